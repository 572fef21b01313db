//! What operations make of constants. `None` leaves an operation to the running program.

use super::*;

pub(crate) fn unary(op: Unary, a: i64) -> Option<i64> {
    Some(match op {
        Unary::Negate => a.wrapping_neg(),
        Unary::Abs => a.wrapping_abs(),
        Unary::Not => !a,
        Unary::Wrap { bits, signed: true } => a << (64 - bits) >> (64 - bits),
        Unary::Wrap { bits, signed: false } => a & i64::MAX >> (63 - bits),
        Unary::SwapBytes(bytes) => ((a as u64).swap_bytes() >> (64 - 8 * bytes)) as i64,
        Unary::TrailingZeros => a.trailing_zeros().into(),
        _ => return None,
    })
}

pub(crate) fn binary(op: Binary, a: i64, b: i64) -> Option<i64> {
    let (unsigned_a, unsigned_b) = (a as u64, b as u64);
    Some(match op {
        Binary::Add | Binary::Offset => a.wrapping_add(b),
        Binary::Sub => a.wrapping_sub(b),
        Binary::Mul => a.wrapping_mul(b),
        Binary::Div => a.checked_div(b)?,
        Binary::Rem => a.checked_rem(b)?,
        Binary::Modulo => (b > 0).then(|| a.rem_euclid(b))?,
        Binary::UnsignedDiv | Binary::NarrowDiv => unsigned_a.checked_div(unsigned_b)? as i64,
        Binary::UnsignedRem | Binary::NarrowRem => unsigned_a.checked_rem(unsigned_b)? as i64,
        Binary::And => a & b,
        Binary::Or => a | b,
        Binary::Xor => a ^ b,
        Binary::ShiftLeft => a << (b & 63),
        Binary::ShiftRight => (unsigned_a >> (b & 63)) as i64,
        Binary::ShiftRightSigned => a >> (b & 63),
        Binary::Min => a.min(b),
        Binary::Max => a.max(b),
    })
}

pub(crate) fn checked(op: Checked, a: i64, b: i64) -> Option<i64> {
    let unsigned = |op: fn(u64, u64) -> Option<u64>| op(a as u64, b as u64).map(|it| it as i64);
    match op {
        Checked::Add => a.checked_add(b),
        Checked::Sub => a.checked_sub(b),
        Checked::Mul => a.checked_mul(b),
        Checked::UnsignedAdd => unsigned(u64::checked_add),
        Checked::UnsignedSub => unsigned(u64::checked_sub),
        Checked::UnsignedMul => unsigned(u64::checked_mul),
    }
}

pub(crate) fn compare(condition: Condition, a: i64, b: i64) -> bool {
    use Condition::*;
    match condition {
        Below | BelowEqual | Above | AboveEqual => order(condition, a as u64, b as u64),
        _ => order(condition, a, b),
    }
}

fn order<T: PartialOrd>(condition: Condition, a: T, b: T) -> bool {
    match condition {
        Condition::Equal => a == b,
        Condition::NotEqual => a != b,
        Condition::Less | Condition::Below => a < b,
        Condition::LessEqual | Condition::BelowEqual => a <= b,
        Condition::Greater | Condition::Above => a > b,
        Condition::GreaterEqual | Condition::AboveEqual => a >= b,
    }
}

/// The value of a pure operation of type `Int`, given those of its operands.
pub(crate) fn integer(op: &Op, known: impl Fn(Value) -> Option<i64>) -> Option<i64> {
    match *op {
        Op::Unary(op, a) => unary(op, known(a)?),
        Op::Binary(op, a, b) => binary(op, known(a)?, known(b)?),
        Op::Compare(condition, a, b) => Some(compare(condition, known(a)?, known(b)?).into()),
        Op::Select(condition, a, b) => known(if known(condition)? != 0 { a } else { b }),
        _ => None,
    }
}

pub(crate) fn as_real(body: &Body, value: Value) -> Option<f64> {
    match body[value] {
        Op::Real(bits) => Some(f64::from_bits(bits)),
        _ => None,
    }
}

/// The constant that a pure operation on or to reals gives. Rounding an exact `f64` result again
/// to `F32` is harmless for these operations.
pub(crate) fn real(body: &mut Body, op: &Op, ty: Type) -> Option<Value> {
    let real = |value| as_real(body, value);
    let number = match (op, ty) {
        (&Op::Compare(condition, a, b), Type::Int) => {
            let holds = order(condition, real(a)?, real(b)?);
            return Some(body.int(holds.into()));
        }
        (&Op::Unary(Unary::Reinterpret, a), Type::Int) if body.ty(a) == Type::F64 => {
            let bits = real(a)?.to_bits();
            return Some(body.int(bits as i64));
        }
        (&Op::Unary(Unary::Reinterpret, a), Type::F64) => f64::from_bits(body.as_int(a)? as u64),
        (&Op::Unary(Unary::IntToReal, a), Type::F64) => body.as_int(a)? as f64,
        (&Op::Unary(Unary::IntToReal, a), Type::F32) => f64::from(body.as_int(a)? as f32),
        (&Op::Unary(op, a), Type::F32 | Type::F64) => match op {
            Unary::Negate => -real(a)?,
            Unary::Abs => real(a)?.abs(),
            Unary::Sqrt => real(a)?.sqrt(),
            Unary::ResizeReal => real(a)?,
            _ => return None,
        },
        (&Op::Binary(op, a, b), Type::F32 | Type::F64) => match op {
            Binary::Add => real(a)? + real(b)?,
            Binary::Sub => real(a)? - real(b)?,
            Binary::Mul => real(a)? * real(b)?,
            Binary::Div => real(a)? / real(b)?,
            _ => return None,
        },
        _ => return None,
    };
    // Which NaN an operation gives is the processor's to say.
    (!number.is_nan()).then(|| body.real(number, ty))
}

/// The edge of a branch or switch that `number` takes.
pub(crate) fn edge_taken(terminator: &Terminator, number: i64) -> usize {
    match terminator {
        Terminator::Switch { cases, .. } => {
            let case = cases.get(cases.partition_point(|case| case.high < number));
            case.filter(|case| case.low <= number).map_or(0, |case| case.edge)
        }
        _ => usize::from(number == 0),
    }
}

/// What a load finds in a constant global.
pub(crate) fn load(body: &mut Body, global: &Global, offset: i64, format: Format) -> Option<Value> {
    let (start, size) = (u64::try_from(offset).ok()?, format.bytes());
    let is_relocated = |it: &Relocation| it.offset < start + size && start < it.offset + 8;
    if size > 8 || start + size > global.size || global.relocations.iter().any(is_relocated) {
        return None;
    }
    let byte = |at| i64::from(global.bytes.get(at as usize).copied().unwrap_or(0));
    let bits = (start..start + size).rev().fold(0, |bits, at| bits << 8 | byte(at));
    match format {
        Format::F32 => None,
        Format::F64 => Some(body.constant(Op::Real(bits as u64), Type::F64)),
        Format::I64 => Some(body.int(bits)),
        _ => {
            let wrap = Unary::Wrap { bits: size as u8 * 8, signed: format.is_signed() };
            Some(body.int(unary(wrap, bits)?))
        }
    }
}
