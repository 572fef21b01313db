//! Constant folding and algebraic simplification: rules that replace one pure operation by
//! something simpler, or by its usual form.
//!
//! In the usual form a constant is the right operand and is added, never subtracted; a factor that
//! is a power of two is a shift; and the constant part of an address is its outermost offset.

use crate::ir::edit::Emit;
use crate::ir::evaluate;
use crate::ir::pattern::{constant_operation, scaled, unwrapped};
use crate::ir::*;
use crate::opt::analysis::ranges::{Interval, evident_range};

/// The operands must be in their usual form already.
pub(super) fn fold(out: &mut impl Emit, op: &Op, ty: Type) -> Option<Value> {
    let body = out.body();
    if let Some(number) = evaluate::integer(op, |value| body.as_int(value))
        && ty == Type::Int
    {
        return Some(out.int(number));
    }
    if let Some(constant) = evaluate::real(body, op, ty) {
        return Some(constant);
    }
    match (op, ty) {
        (&Op::Unary(op, operand), _) => unary(out, op, operand, ty),
        (&Op::Binary(op, left, right), Type::Int) => match body.as_int(right) {
            Some(number) => with_constant(out, op, left, number),
            None => binary(out, op, left, right),
        },
        (&Op::Binary(Binary::Div, left, right), Type::F64) => {
            let divisor = evaluate::as_real(body, right)?;
            let is_power_of_two = divisor.to_bits() << 12 == 0 && divisor.recip().is_normal();
            let reciprocal = is_power_of_two.then(|| body.real(divisor.recip(), ty))?;
            Some(out.binary(Binary::Mul, left, reciprocal))
        }
        (&Op::Compare(condition, left, right), _) if body.ty(left) == Type::Int => {
            compare(out, condition, left, right)
        }
        (&Op::Select(condition, then, otherwise), _) => select(out, condition, then, otherwise),
        _ => None,
    }
}

fn is_truth(body: &Body, value: Value) -> bool {
    body.ty(value) == Type::Int && evident_range(body, value).is_within(Interval::TRUTH)
}

fn unary(out: &mut impl Emit, op: Unary, operand: Value, ty: Type) -> Option<Value> {
    let body = out.body();
    match (op, &body[operand]) {
        (Unary::Wrap { bits, signed }, _) => {
            if evident_range(body, operand).is_within(Interval::of_bits(bits, signed)) {
                return Some(operand);
            }
            let inner = unwrapped(body, operand, bits);
            (inner != operand).then(|| out.unary(op, inner))
        }
        (Unary::Negate | Unary::Not | Unary::Reinterpret, &Op::Unary(inner_op, inner))
            if inner_op == op && body.ty(inner) == ty && body.ty(operand) != Type::F32 =>
        {
            Some(inner)
        }
        (Unary::SwapBytes(bytes), &Op::Unary(inner_op, inner)) if inner_op == op => {
            Some(out.reread(inner, Format::integer(bytes.into(), false)))
        }
        (Unary::ResizeReal, &Op::Unary(Unary::ResizeReal, inner)) if ty == Type::F32 => Some(inner),
        _ => None,
    }
}

fn binary(out: &mut impl Emit, op: Binary, left: Value, right: Value) -> Option<Value> {
    use Binary::*;
    let body = out.body();
    match (op, &body[left]) {
        (Add | Mul | And | Or | Xor | Min | Max, Op::Int(_)) => Some(out.binary(op, right, left)),
        (Sub, Op::Int(0)) => Some(out.unary(Unary::Negate, right)),
        (ShiftLeft | ShiftRight | ShiftRightSigned, Op::Int(0)) => Some(left),
        (Sub | Xor, _) if left == right => Some(out.int(0)),
        (And | Or | Min | Max, _) if left == right => Some(left),
        (Sub, &Op::Binary(Add, a, b)) if a == right || b == right => {
            Some(if a == right { b } else { a })
        }
        (Offset, _) => offset(out, left, right),
        _ => None,
    }
}

/// Moves constants out of an address, to where an access can hold them.
fn offset(out: &mut impl Emit, base: Value, bytes: Value) -> Option<Value> {
    let body = out.body();
    let (index, factor) = scaled(body, bytes).unwrap_or((bytes, 1));
    let (inner, constant) = match (constant_operation(body, base), constant_operation(body, index))
    {
        (Some((Binary::Offset, base, constant)), _) => {
            (out.binary(Binary::Offset, base, bytes), constant)
        }
        (_, Some((Binary::Add, index, constant))) => {
            let constant = i32::try_from(constant.checked_mul(factor)?).ok()?;
            let bytes = out.binary_int(Binary::Mul, index, factor);
            (out.binary(Binary::Offset, base, bytes), constant.into())
        }
        _ => return None,
    };
    Some(out.binary_int(Binary::Offset, inner, constant))
}

fn with_constant(out: &mut impl Emit, op: Binary, left: Value, number: i64) -> Option<Value> {
    use Binary::*;
    let body = out.body();
    let is_power_of_two = number > 0 && number & (number - 1) == 0;
    let power = i64::from(number.trailing_zeros());
    Some(match (op, number) {
        (Add | Sub | Offset | Or | Xor | ShiftLeft | ShiftRight | ShiftRightSigned, 0)
        | (Mul | Div | UnsignedDiv | NarrowDiv, 1)
        | (And, -1) => left,
        (Mul | And, 0) | (Or, -1) => out.int(number),
        (Rem, 1) => out.int(0),
        (Sub, _) => out.binary_int(Add, left, number.wrapping_neg()),
        (Mul, -1) => out.unary(Unary::Negate, left),
        (Xor, 1) if let Op::Compare(condition, a, b) = body[left] => {
            (body.ty(a) == Type::Int).then_some(())?;
            out.compare(condition.negated(), a, b)
        }
        (Mul, _) if is_power_of_two => out.binary_int(ShiftLeft, left, power),
        (UnsignedDiv | NarrowDiv, _) if is_power_of_two => out.binary_int(ShiftRight, left, power),
        (UnsignedRem | NarrowRem | Modulo, _) if is_power_of_two => {
            out.binary_int(And, left, number - 1)
        }
        (Mul | ShiftLeft, _) if let Some((operand, factor)) = scaled(body, left) => {
            let product = evaluate::binary(op, factor, number)?;
            out.binary_int(Mul, operand, product)
        }
        (Add | Offset | And | Or | Xor, _) => {
            let (_, operand, first) =
                constant_operation(body, left).filter(|inner| inner.0 == op)?;
            out.binary_int(op, operand, evaluate::binary(op, first, number)?)
        }
        _ => return None,
    })
}

fn compare(out: &mut impl Emit, condition: Condition, left: Value, right: Value) -> Option<Value> {
    let body = out.body();
    if left == right {
        return Some(out.int(evaluate::compare(condition, 0, 0).into()));
    }
    if body.as_int(left).is_some() {
        return Some(out.compare(condition.swapped(), right, left));
    }
    let number = body.as_int(right)?;
    if let Some(truth) =
        evident_range(body, left).compare(condition, Interval::only(number)).single()
    {
        return Some(out.int(truth));
    }
    if is_truth(body, left) {
        let is_same = evaluate::compare(condition, 1, number);
        // A negated bit of a set is left as a test, which a branch can take in.
        let can_negate = matches!(body[left], Op::Compare(_, a, _) if body.ty(a) == Type::Int);
        return match is_same {
            true => Some(left),
            false if can_negate => Some(out.binary_int(Binary::Xor, left, 1)),
            false => None,
        };
    }
    if !matches!(condition, Condition::Equal | Condition::NotEqual) {
        return None;
    }
    match body[left] {
        Op::Binary(Binary::Sub | Binary::Xor, a, b) if number == 0 => {
            Some(out.compare(condition, a, b))
        }
        // Whether a number is even does not depend on its sign.
        Op::Binary(Binary::Rem, a, b) if number == 0 => {
            let divisor = body.as_int(b).filter(|&it| it > 0 && it.count_ones() == 1)?;
            let rest = out.binary_int(Binary::And, a, divisor - 1);
            Some(out.compare(condition, rest, right))
        }
        _ => None,
    }
}

/// The simplest value that is zero exactly when `condition` is, or, with `true`, when it is not.
pub(super) fn bare_condition(body: &Body, condition: Value) -> (Value, bool) {
    match body[condition] {
        Op::Compare(Condition::NotEqual, tested, zero) if body.as_int(zero) == Some(0) => {
            (tested, false)
        }
        Op::Compare(Condition::Equal, tested, zero)
            if body.as_int(zero) == Some(0) && is_truth(body, tested) =>
        {
            (tested, true)
        }
        Op::Binary(Binary::Xor, tested, one) if body.as_int(one) == Some(1) => {
            if is_truth(body, tested) { (tested, true) } else { (condition, false) }
        }
        _ => (condition, false),
    }
}

fn select(out: &mut impl Emit, condition: Value, then: Value, otherwise: Value) -> Option<Value> {
    use Condition::*;
    let body = out.body();
    if let Some(truth) = body.as_int(condition) {
        return Some(if truth != 0 { then } else { otherwise });
    }
    if then == otherwise {
        return Some(then);
    }
    match bare_condition(body, condition) {
        (bare, true) => return Some(out.select(bare, otherwise, then)),
        (bare, false) if bare != condition => return Some(out.select(bare, then, otherwise)),
        _ => {}
    }
    match (body.as_int(then), body.as_int(otherwise)) {
        (Some(1), Some(0)) => return Some(out.compare_int(NotEqual, condition, 0)),
        (Some(0), Some(1)) => return Some(out.compare_int(Equal, condition, 0)),
        _ => {}
    }
    if is_truth(body, condition)
        && constant_operation(body, then) == Some((Binary::Add, otherwise, 1))
    {
        return Some(out.binary(Binary::Add, otherwise, condition));
    }
    let Op::Compare(test, a, b) = body[condition] else { return None };
    let test = match (then, otherwise) {
        _ if body.ty(then) != Type::Int => return None,
        arms if arms == (a, b) => test,
        arms if arms == (b, a) => test.swapped(),
        _ => return None,
    };
    match test {
        Less | LessEqual => Some(out.binary(Binary::Min, then, otherwise)),
        Greater | GreaterEqual => Some(out.binary(Binary::Max, then, otherwise)),
        _ => None,
    }
}
