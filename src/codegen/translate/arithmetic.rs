//! Operations on numbers and vectors, comparisons and selections.

use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::types::{F32, F64, I32, I64};
use cranelift_codegen::ir::{self as clif, Endianness, InstBuilder, MemFlagsData};

use super::{Translator, clif_type};
use crate::ir::{Binary, Condition, Op, Type, Unary, Value};

impl Translator<'_> {
    pub(super) fn unary(&mut self, op: Unary, operand: Value, ty: Type) -> clif::Value {
        let (from, to) = (clif_type(self.body.ty(operand)), clif_type(ty));
        let real = to.lane_type().is_float();
        let x = match op {
            Unary::Wrap { bits, signed } => return self.wrap(operand, bits, signed),
            Unary::SwapBytes(bytes) => {
                self.low_part(operand, clif::Type::int_with_byte_size(bytes.into()).unwrap_or(I64))
            }
            Unary::Splat if !real => self.low_part(operand, to.lane_type()),
            _ => self.value(operand),
        };
        match op {
            Unary::Negate if real => self.ins().fneg(x),
            Unary::Negate => self.ins().ineg(x),
            Unary::Abs if real => self.ins().fabs(x),
            Unary::Abs => self.ins().iabs(x),
            Unary::Not => self.ins().bnot(x),
            Unary::Wrap { .. } => unreachable!("handled above"),
            Unary::SwapBytes(_) => {
                let swapped = self.ins().bswap(x);
                self.extend(swapped, false)
            }
            Unary::TrailingZeros => self.ins().ctz(x),
            Unary::Sqrt => self.ins().sqrt(x),
            Unary::Truncate => self.ins().trunc(x),
            Unary::Nearest => self.ins().nearest(x),
            Unary::IntToReal => self.ins().fcvt_from_sint(to, x),
            Unary::UnsignedToReal => self.ins().fcvt_from_uint(to, x),
            Unary::RealToInt => self.ins().fcvt_to_sint_sat(to, x),
            Unary::ResizeReal if from == to => x,
            Unary::ResizeReal if to == F64 => self.ins().fpromote(to, x),
            Unary::ResizeReal => self.ins().fdemote(to, x),
            Unary::Reinterpret if (from, to) == (I64, F32) => {
                let low = self.ins().ireduce(I32, x);
                self.reinterpret(low, to)
            }
            Unary::Reinterpret if (from, to) == (F32, I64) => {
                let low = self.reinterpret(x, I32);
                self.extend(low, false)
            }
            Unary::Reinterpret => self.reinterpret(x, to),
            Unary::Splat => self.ins().splat(to, x),
            Unary::AnyLane => {
                let any = self.ins().vany_true(x);
                self.extend(any, false)
            }
            Unary::Extract(lane) => {
                let element = self.ins().extractlane(x, lane);
                if real { element } else { self.extend(element, true) }
            }
        }
    }

    fn clif_type_of(&self, value: clif::Value) -> clif::Type {
        self.builder.func.dfg.value_type(value)
    }

    fn reinterpret(&mut self, value: clif::Value, to: clif::Type) -> clif::Value {
        if self.clif_type_of(value) == to {
            return value;
        }
        self.ins().bitcast(to, MemFlagsData::new().with_endianness(Endianness::Little), value)
    }

    /// From any integer type to 64 bits.
    pub(super) fn extend(&mut self, value: clif::Value, signed: bool) -> clif::Value {
        match self.clif_type_of(value) {
            I64 => value,
            _ if signed => self.ins().sextend(I64, value),
            _ => self.ins().uextend(I64, value),
        }
    }

    /// The low bits of an integer, as that type.
    pub(super) fn low_part(&mut self, value: Value, ty: clif::Type) -> clif::Value {
        match self.body.as_int(value) {
            _ if ty == I64 => self.value(value),
            Some(number) => self.ins().iconst(ty, number & ((1 << ty.bits()) - 1)),
            None => {
                let whole = self.value(value);
                self.ins().ireduce(ty, whole)
            }
        }
    }

    pub(super) fn wrap(&mut self, operand: Value, bits: u8, signed: bool) -> clif::Value {
        if let Some(ty) = clif::Type::int(bits.into()) {
            let low = self.low_part(operand, ty);
            return self.extend(low, signed);
        }
        let value = self.value(operand);
        if !signed && bits < 32 {
            return self.ins().band_imm_u(value, (1 << bits) - 1);
        }
        let unused = 64 - i64::from(bits);
        let high = self.ins().ishl_imm_u(value, unused);
        if signed {
            self.ins().sshr_imm_u(high, unused)
        } else {
            self.ins().ushr_imm_u(high, unused)
        }
    }

    pub(super) fn binary(
        &mut self,
        op: Binary,
        left: Value,
        right: Value,
        ty: Type,
    ) -> clif::Value {
        use Binary::*;
        let real = clif_type(ty).lane_type().is_float();
        match (op, self.body.as_int(right)) {
            (Offset, _) => return self.offset(left, right),
            (Div | Rem | Modulo | UnsignedDiv | UnsignedRem | NarrowDiv | NarrowRem, _)
                if !real =>
            {
                return self.division(op, left, right);
            }
            (Mul, Some(factor)) => {
                let value = self.value(left);
                return self.multiply(value, factor);
            }
            (Add, Some(number)) => return self.plus(left, number),
            (Sub, Some(number)) => return self.plus(left, number.wrapping_neg()),
            _ => {}
        }
        let (x, y) = (self.value(left), self.value(right));
        let ins = self.ins();
        match op {
            Add if real => ins.fadd(x, y),
            Sub if real => ins.fsub(x, y),
            Mul if real => ins.fmul(x, y),
            Add => ins.iadd(x, y),
            Sub => ins.isub(x, y),
            Mul => ins.imul(x, y),
            Div => ins.fdiv(x, y),
            And => ins.band(x, y),
            Or => ins.bor(x, y),
            Xor => ins.bxor(x, y),
            ShiftLeft => ins.ishl(x, y),
            ShiftRight => ins.ushr(x, y),
            ShiftRightSigned => ins.sshr(x, y),
            Min => ins.smin(x, y),
            Max => ins.smax(x, y),
            Rem | Modulo | UnsignedDiv | UnsignedRem | NarrowDiv | NarrowRem | Offset => {
                unreachable!("{op:?} takes integers")
            }
        }
    }

    pub(super) fn multiply(&mut self, value: clif::Value, factor: i64) -> clif::Value {
        match factor {
            1 => value,
            2.. if factor.count_ones() == 1 => {
                self.ins().ishl_imm_u(value, i64::from(factor.ilog2()))
            }
            // One addition with a shifted operand.
            3.. if (factor - 1).count_ones() == 1
                && factor.ilog2() <= self.backend.processor.largest_shift =>
            {
                let scaled = self.multiply(value, factor - 1);
                self.ins().iadd(value, scaled)
            }
            _ => {
                let factor = self.int(factor);
                self.ins().imul(value, factor)
            }
        }
    }

    /// 1 or 0, or a vector's mask.
    pub(super) fn truth_value(
        &mut self,
        condition: Condition,
        left: Value,
        right: Value,
    ) -> clif::Value {
        let outcome = self.compare(condition, left, right, false);
        if self.clif_type_of(outcome).is_vector() { outcome } else { self.extend(outcome, false) }
    }

    /// A value that is not zero if the condition holds or, when `negated`, if it does not.
    pub(super) fn condition(&mut self, value: Value, negated: bool) -> clif::Value {
        if let Op::Compare(condition, left, right) = self.body[value] {
            return self.compare(condition, left, right, negated);
        }
        let value = self.value(value);
        if negated { self.ins().icmp_imm_u(IntCC::Equal, value, 0) } else { value }
    }

    fn compare(
        &mut self,
        condition: Condition,
        left: Value,
        right: Value,
        negated: bool,
    ) -> clif::Value {
        let (integer, real) = codes(condition);
        let (integer, real) =
            if negated { (integer.complement(), real.complement()) } else { (integer, real) };
        if self.body.as_int(right) == Some(0)
            && let Some(&difference) = self.memory_comparisons.get(&left)
        {
            if matches!(condition, Condition::Equal | Condition::NotEqual) {
                return self.ins().icmp_imm_u(integer, difference.bits, 0);
            } else if integer != integer.unsigned() {
                return self.ins().icmp(
                    integer.unsigned(),
                    difference.order[0],
                    difference.order[1],
                );
            }
        }
        let (x, y) = (self.value(left), self.value(right));
        match self.clif_type_of(x).lane_type().is_float() {
            true => self.ins().fcmp(real, x, y),
            false => self.ins().icmp(integer, x, y),
        }
    }

    pub(super) fn select(
        &mut self,
        condition: Value,
        then: Value,
        otherwise: Value,
    ) -> clif::Value {
        let (x, y) = (self.value(then), self.value(otherwise));
        if let Type::Vector(_) = self.body.ty(condition) {
            let mask = self.value(condition);
            let mask = self.reinterpret(mask, self.clif_type_of(x));
            return self.ins().bitselect(mask, x, y);
        }
        let condition = self.condition(condition, false);
        self.ins().select(condition, x, y)
    }
}

fn codes(condition: Condition) -> (IntCC, FloatCC) {
    match condition {
        Condition::Equal => (IntCC::Equal, FloatCC::Equal),
        Condition::NotEqual => (IntCC::NotEqual, FloatCC::NotEqual),
        Condition::Less => (IntCC::SignedLessThan, FloatCC::LessThan),
        Condition::LessEqual => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
        Condition::Greater => (IntCC::SignedGreaterThan, FloatCC::GreaterThan),
        Condition::GreaterEqual => (IntCC::SignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual),
        Condition::Below => (IntCC::UnsignedLessThan, FloatCC::LessThan),
        Condition::BelowEqual => (IntCC::UnsignedLessThanOrEqual, FloatCC::LessThanOrEqual),
        Condition::Above => (IntCC::UnsignedGreaterThan, FloatCC::GreaterThan),
        Condition::AboveEqual => (IntCC::UnsignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual),
    }
}
