//! Arithmetic and conversions of ordinals.
//!
//! Each value comes with the range that it is known to lie in, so that a check or a wrap that can
//! do nothing is never made.

use super::range::{Range, Width};
use crate::dialect::{Check, Checks};
use crate::ir::{self, Builder, Checked, Condition, Show, SiteId, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Purpose, is_variable};
use crate::lower::types::ordinal_of;
use crate::typed::{
    Binary, Constant, Conversion, Expression, ExpressionKind, Intrinsic, OrdinalClass, TypeId,
    Unary,
};

/// An ordinal in 64 bits, which are unsigned if its range goes beyond an `i64`.
#[derive(Clone, Copy)]
pub(crate) struct Integer {
    pub value: Value,
    pub range: Range,
}

impl Integer {
    /// Keeps so many low bits, unless no others can be set.
    fn wrap(self, build: &mut Builder, width: Width) -> Integer {
        if self.range.fits(width.range()) {
            return self;
        }
        let value = build.wrap(self.value, width.bits as u8, width.signed);
        Integer { value, range: width.range() }
    }

    /// Checks that it lies in a range.
    pub fn confine<E: Emit>(
        self,
        emit: &mut E,
        target: Range,
        site: impl FnOnce(&mut E) -> SiteId,
    ) -> Integer {
        let Integer { value, range } = self;
        if range.fits(target) {
            return self;
        }
        let site = site(emit);
        if range.is_unsigned() && target.is_unsigned() {
            let is_inside = emit.is_among(value, &[(target.low.max(0), target.high)]);
            emit.check_showing(is_inside, value, site);
        } else {
            // Read as signed, an unsigned number beyond the range is negative or still too large.
            let allowed = target.within(range.register()).within(Range::SIGNED);
            emit.check_between(value, allowed.low as i64, allowed.high as i64, site);
        }
        Integer { value, range: range.within(target) }
    }
}

/// What is done about a result that does not fit its type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Overflow {
    Fails,
    Wraps(Width),
    /// The register's bits stand, because nothing is promised or because the user wraps them.
    Stands,
}

impl Frame<'_, '_> {
    pub fn integer(&mut self, expression: &Expression) -> Integer {
        self.at(expression.span, |frame| frame.evaluate_integer(expression, None))
    }

    /// `wrapped` is the width that the user will wrap the result to.
    fn evaluate_integer(&mut self, expression: &Expression, wrapped: Option<Width>) -> Integer {
        let Expression { ty, checks, .. } = *expression;
        let overflow = |frame: &Self, wraps: bool| {
            let width = Range::of_type(frame.types, ty).width();
            match wraps {
                _ if checks.contains(Check::Overflow) => Overflow::Fails,
                true => Overflow::Wraps(width),
                false => Overflow::Stands,
            }
        };
        // Where a sum may go on beyond `maxint`, so may a square.
        let unary_wraps =
            self.program.machine.overflow_wraps || self.program.machine.word_bits().is_none();
        match &expression.kind {
            ExpressionKind::Constant(Constant::Ordinal(number)) => Integer {
                value: self.int(*number as i64),
                range: Range { low: *number, high: *number },
            },
            _ if is_variable(expression) => {
                let place = self.place(expression, Purpose::Read);
                let value = self.read(&place, expression);
                Integer { value, range: self.context.loaded_range(&place) }
            }
            ExpressionKind::Convert(Conversion::Ordinal, operand) => {
                let number = self.integer(operand);
                self.narrow(number, ty, checks)
            }
            ExpressionKind::Binary { operator, left, right, wraps } => {
                let overflow = overflow(self, *wraps);
                self.integer_binary(*operator, [left, right], expression, overflow, wrapped)
            }
            ExpressionKind::Unary(Unary::Not, operand) => {
                let number = self.integer(operand);
                self.not(number, ty)
            }
            ExpressionKind::Unary(_, operand) => {
                let number = self.integer(operand);
                self.absolute(number, ty, overflow(self, unary_wraps))
            }
            ExpressionKind::Intrinsic(Intrinsic::Square, operands) => {
                let number = self.integer(&operands[0]);
                self.ring(Binary::Multiply, number, number, ty, overflow(self, unary_wraps))
            }
            ExpressionKind::Compare { .. }
            | ExpressionKind::ShortCircuit { .. }
            | ExpressionKind::In { .. } => {
                Integer { value: self.other_scalar(expression), range: Range { low: 0, high: 1 } }
            }
            _ => Integer {
                value: self.other_scalar(expression),
                range: self.context.storage(ty).range(),
            },
        }
    }

    /// Gives a number another ordinal type.
    pub fn narrow(&mut self, number: Integer, ty: TypeId, checks: Checks) -> Integer {
        let target = Range::of_type(self.types, ty);
        if !checks.contains(Check::Range) {
            return self.wrap_to_storage(number, ty);
        }
        number.confine(self, target, |frame| {
            let show = match frame.shared.show(ty) {
                Show::Integer | Show::Unsigned => sign_show(number.range),
                show => show,
            };
            frame.site(Check::Range, &outside("value", target), show)
        })
    }

    pub fn wrap_to_storage(&mut self, number: Integer, ty: TypeId) -> Integer {
        number.wrap(&mut self.build, self.context.storage(ty))
    }

    fn not(&mut self, number: Integer, ty: TypeId) -> Integer {
        let ordinal = ordinal_of(self.types, ty);
        if ordinal.class == OrdinalClass::Boolean {
            let value = self.build.compare_int(Condition::Equal, number.value, 0);
            return Integer { value, range: Range { low: 0, high: 1 } };
        }
        let value = self.build.unary(ir::Unary::Not, number.value);
        let range = Range { low: !number.range.high, high: !number.range.low };
        Integer { value, range }.wrap(&mut self.build, Range::of(ordinal).width())
    }

    fn absolute(&mut self, number: Integer, ty: TypeId, overflow: Overflow) -> Integer {
        if number.range.low >= 0 {
            return number;
        }
        let range = Range { low: 0, high: number.range.magnitude() };
        let value = self.build.unary(ir::Unary::Abs, number.value);
        self.settle(Integer { value, range }, ty, overflow)
    }

    fn integer_binary(
        &mut self,
        operator: Binary,
        operands: [&Expression; 2],
        whole: &Expression,
        overflow: Overflow,
        wrapped: Option<Width>,
    ) -> Integer {
        let is_ring = matches!(operator, Binary::Add | Binary::Subtract | Binary::Multiply);
        // Sums and products that all wrap alike need do so only once, at the end.
        let width = if let (true, Overflow::Wraps(width)) = (is_ring, overflow) {
            Some(width)
        } else {
            None
        };
        let [left, right] = operands
            .map(|operand| self.at(operand.span, |frame| frame.evaluate_integer(operand, width)));
        match operator {
            _ if is_ring => {
                let is_deferred = width.is_some() && width == wrapped;
                let overflow = if is_deferred { Overflow::Stands } else { overflow };
                self.ring(operator, left, right, whole.ty, overflow)
            }
            Binary::Divide | Binary::Remainder | Binary::Modulo => {
                self.division(operator, left, right, whole, overflow)
            }
            Binary::ShiftLeft | Binary::ShiftRight => self.shift(operator, left, right, whole.ty),
            _ => self.bitwise(operator, left, right, whole.ty),
        }
    }

    /// Adds, subtracts or multiplies.
    fn ring(
        &mut self,
        operator: Binary,
        left: Integer,
        right: Integer,
        ty: TypeId,
        overflow: Overflow,
    ) -> Integer {
        let (a, b) = (left.range, right.range);
        let (plain, checked, range) = match operator {
            Binary::Add => {
                let range = Range { low: a.low + b.low, high: a.high + b.high };
                (ir::Binary::Add, [Checked::Add, Checked::UnsignedAdd], range)
            }
            Binary::Subtract => {
                let range = Range { low: a.low - b.high, high: a.high - b.low };
                (ir::Binary::Sub, [Checked::Sub, Checked::UnsignedSub], range)
            }
            _ => (ir::Binary::Mul, [Checked::Mul, Checked::UnsignedMul], a.times(b)),
        };
        let register = Range::of_type(self.types, ty).register();
        let result = if range.fits(register) {
            Integer { value: self.build.binary(plain, left.value, right.value), range }
        } else if overflow == Overflow::Fails {
            let site = self.register_overflow_site(register);
            let checked = checked[usize::from(register.is_unsigned())];
            let value = self.build.checked(checked, left.value, right.value, site);
            Integer { value, range: range.within(register) }
        } else {
            Integer { value: self.build.binary(plain, left.value, right.value), range: register }
        };
        self.settle(result, ty, overflow)
    }

    fn register_overflow_site(&mut self, register: Range) -> SiteId {
        let Range { low, high } = register;
        let cause = format!("integer overflow: the result is outside {low}..{high}");
        self.site(Check::Overflow, &cause, Show::Integer)
    }

    /// Deals with a result that may not fit its type.
    fn settle(&mut self, result: Integer, ty: TypeId, overflow: Overflow) -> Integer {
        let target = Range::of_type(self.types, ty);
        match overflow {
            Overflow::Fails => result.confine(self, target, |frame| {
                let cause = outside("integer overflow:", target);
                frame.site(Check::Overflow, &cause, sign_show(result.range))
            }),
            Overflow::Wraps(width) => result.wrap(&mut self.build, width),
            Overflow::Stands if result.range.fits(target.register()) => result,
            Overflow::Stands => Integer { range: target.register(), ..result },
        }
    }

    fn division(
        &mut self,
        operator: Binary,
        left: Integer,
        mut right: Integer,
        whole: &Expression,
        overflow: Overflow,
    ) -> Integer {
        let is_unsigned = Range::of_type(self.types, whole.ty).is_unsigned();
        if whole.checks.contains(Check::Divisor) {
            if operator == Binary::Modulo && !is_unsigned {
                right = right.confine(self, Range { low: 1, ..Range::SIGNED }, |frame| {
                    let cause = "the divisor of `mod` is {value}, and must be positive";
                    frame.site(Check::Divisor, cause, Show::Integer)
                });
            } else if right.range.contains(0) {
                let site = self.site(Check::Divisor, "division by zero", Show::Integer);
                self.build.check(right.value, site);
            }
        }
        let (a, b) = (left.range, right.range);
        let remainder = (b.magnitude() - 1).max(0);
        let (op, range) = match operator {
            Binary::Divide if is_unsigned => (ir::Binary::UnsignedDiv, Range::UNSIGNED),
            _ if is_unsigned => (ir::Binary::UnsignedRem, Range::UNSIGNED),
            Binary::Divide if b.low >= 0 => {
                let least = b.low.max(1);
                (ir::Binary::Div, Range { low: a.low.min(0) / least, high: a.high.max(0) / least })
            }
            Binary::Divide => (ir::Binary::Div, Range { low: -a.magnitude(), high: a.magnitude() }),
            Binary::Modulo if b.low > 0 => (ir::Binary::Modulo, Range { low: 0, high: remainder }),
            Binary::Modulo => {
                (ir::Binary::Modulo, Range { low: -2 * remainder - 1, high: remainder })
            }
            _ => (
                ir::Binary::Rem,
                Range { low: a.low.clamp(-remainder, 0), high: a.high.clamp(0, remainder) },
            ),
        };
        let may_trap =
            !is_unsigned && b.contains(-1) && !a.is_within(-Range::SIGNED.high, Range::SIGNED.high);
        let value = if may_trap {
            self.divide_least(op, left.value, right.value, overflow)
        } else {
            self.build.binary(op, left.value, right.value)
        };
        let range = if is_unsigned { range } else { range.within(Range::SIGNED) };
        self.settle(Integer { value, range }, whole.ty, overflow)
    }

    /// Divides where the processor might trap on the least integer and -1.
    fn divide_least(
        &mut self,
        op: ir::Binary,
        left: Value,
        right: Value,
        overflow: Overflow,
    ) -> Value {
        let (zero, one) = (self.int(0), self.int(1));
        let negates = self.build.compare_int(Condition::Equal, right, -1);
        let divisor = self.build.select(negates, one, right);
        let result = self.build.binary(op, left, divisor);
        if op != ir::Binary::Div {
            return result;
        }
        let negand = self.build.select(negates, left, zero);
        let negative = if overflow == Overflow::Fails {
            let site = self.register_overflow_site(Range::SIGNED);
            self.build.checked(Checked::Sub, zero, negand, site)
        } else {
            self.build.unary(ir::Unary::Negate, negand)
        };
        self.build.select(negates, negative, result)
    }

    fn bitwise(&mut self, operator: Binary, left: Integer, right: Integer, ty: TypeId) -> Integer {
        let (a, b) = (left.range, right.range);
        let op = match operator {
            Binary::And => ir::Binary::And,
            Binary::Or => ir::Binary::Or,
            _ => ir::Binary::Xor,
        };
        let masks = [a, b].into_iter().filter(|range| op == ir::Binary::And && range.low >= 0);
        let range = match masks.map(|range| range.high).min() {
            Some(high) => Range { low: 0, high },
            None => Range { low: a.low.min(b.low), high: a.high.max(b.high) }.width().range(),
        };
        let value = self.build.binary(op, left.value, right.value);
        self.settle(Integer { value, range }, ty, Overflow::Stands)
    }

    fn shift(&mut self, operator: Binary, left: Integer, right: Integer, ty: TypeId) -> Integer {
        let width = Range::of_type(self.types, ty).width();
        let bits = i128::from(width.bits);
        let count = if right.range.is_within(0, bits - 1) {
            right
        } else {
            let value = self.build.binary_int(ir::Binary::Modulo, right.value, bits as i64);
            Integer { value, range: Range { low: 0, high: bits - 1 } }
        };
        let shifted = if operator == Binary::ShiftLeft {
            let factors = Range { low: 1 << count.range.low, high: 1 << count.range.high };
            let value = self.build.binary(ir::Binary::ShiftLeft, left.value, count.value);
            Integer { value, range: left.range.times(factors) }
        } else {
            let left = left.wrap(&mut self.build, Width { signed: false, ..width });
            let value = self.build.binary(ir::Binary::ShiftRight, left.value, count.value);
            Integer { value, range: Range { low: 0, high: left.range.high >> count.range.low } }
        };
        shifted.wrap(&mut self.build, width)
    }
}

/// The cause for a value that is not in a range. The check's own bounds may have been cut to
/// fit a register, so these are spelt out where that can be.
fn outside(subject: &str, range: Range) -> String {
    if range.is_unsigned() || range.low < 0 {
        format!("{subject} {{value}} is outside {}..{}", range.low, range.high)
    } else {
        format!("{subject} {{value}} is outside {{low}}..{{high}}")
    }
}

fn sign_show(range: Range) -> Show {
    if range.is_unsigned() { Show::Unsigned } else { Show::Integer }
}
