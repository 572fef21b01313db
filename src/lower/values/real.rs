//! Arithmetic and conversions of reals, in each machine's format.

use pasc_abi::maths;

use super::comparison::{holds, signed};
use super::integer::Integer;
use super::range::Range;
use crate::dialect::{Check, Checks, RealFormat};
use crate::ir::{self, Builder, Condition, Show, Type, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::types::real_format_of;
use crate::typed::{Binary, Conversion, Expression, Relation, Unary};

/// The least magnitude that does not fit an `i64`.
const BEYOND_INTEGERS: f64 = 9_223_372_036_854_775_808.0;

/// The least number whose exponential does not fit an 80-bit `extended`.
const BEYOND_EXPONENTIALS: f64 = 16384.0 * std::f64::consts::LN_2;

impl Frame<'_, '_> {
    pub(super) fn real_binary(
        &mut self,
        operator: Binary,
        operands: [Value; 2],
        whole: &Expression,
    ) -> Value {
        let (op, entry) = match operator {
            Binary::Add => (ir::Binary::Add, &maths::PDP_ADD),
            Binary::Subtract => (ir::Binary::Sub, &maths::PDP_SUBTRACT),
            Binary::Multiply => (ir::Binary::Mul, &maths::PDP_MULTIPLY),
            _ => (ir::Binary::Div, &maths::PDP_DIVIDE),
        };
        let format = real_format_of(self.types, whole.ty);
        if format == RealFormat::PdpDouble {
            return self.runtime(entry, &operands);
        }
        let [left, right] = operands;
        if operator == Binary::Divide && whole.checks.contains(Check::RealDomain) {
            let is_divisor = compare_real(&mut self.build, Condition::NotEqual, right, 0.0);
            let site = self.site(Check::Divisor, "division by zero", Show::Integer);
            self.build.check(is_divisor, site);
        }
        let result = self.build.binary(op, left, right);
        self.finish_real(result, format, whole.checks)
    }

    /// Of all the operations on reals, the standard calls only this one's overflow an error.
    pub(super) fn real_square(&mut self, operand: Value, whole: &Expression) -> Value {
        let square = self.real_binary(Binary::Multiply, [operand; 2], whole);
        if self.context.is_watched() && self.build.ty(square) != Type::Int {
            let [was_finite, is_finite] =
                [operand, square].map(|value| is_finite(&mut self.build, value));
            let stays_finite = self.build.compare(Condition::Equal, was_finite, is_finite);
            let site = self.site(Check::RealOverflow, "real overflow", Show::Integer);
            self.build.check(stays_finite, site);
        }
        square
    }

    pub(super) fn real_unary(
        &mut self,
        operator: Unary,
        operand: Value,
        whole: &Expression,
    ) -> Value {
        let format = real_format_of(self.types, whole.ty);
        let is_pdp = format == RealFormat::PdpDouble;
        let entry = match operator {
            Unary::Negate if is_pdp => return self.runtime(&maths::PDP_NEGATE, &[operand]),
            Unary::Absolute if is_pdp => return self.runtime(&maths::PDP_ABS, &[operand]),
            Unary::Negate | Unary::Not => return self.build.unary(ir::Unary::Negate, operand),
            Unary::Absolute => return self.build.unary(ir::Unary::Abs, operand),
            Unary::SquareRoot => None,
            Unary::Sine => Some(&maths::SIN),
            Unary::Cosine => Some(&maths::COS),
            Unary::Exponential => Some(&maths::EXP),
            Unary::Logarithm => Some(&maths::LN),
            Unary::Arctangent => Some(&maths::ARCTAN),
        };
        let operand = self.as_double(operand, format);
        if whole.checks.contains(Check::RealDomain) {
            self.check_domain(operator, operand);
        }
        let result = match entry {
            Some(entry) => self.runtime(entry, &[operand]),
            None => self.build.unary(ir::Unary::Sqrt, operand),
        };
        let may_overflow = operator == Unary::Exponential;
        self.double_as(result, format, if may_overflow { whole.checks } else { Checks::empty() })
    }

    /// A double's bits are ordered as its value is, so a range check can show it.
    fn check_domain(&mut self, operator: Unary, operand: Value) {
        let (operand, least, cause) = match operator {
            Unary::SquareRoot => {
                // Adding zero makes a negative zero positive.
                let zero = self.build.real(0.0, Type::F64);
                let operand = self.build.binary(ir::Binary::Add, operand, zero);
                (operand, 0, "the argument of `sqrt` is {value}, and must not be negative")
            }
            Unary::Logarithm => {
                (operand, 1, "the argument of `ln` is {value}, and must be positive")
            }
            Unary::Exponential => return self.check_exponential(operand),
            _ => return,
        };
        let bits = self.build.convert(ir::Unary::Reinterpret, operand, Type::Int);
        let site = self.site(Check::RealDomain, cause, Show::Real);
        self.check_between(bits, least, i64::MAX, site);
    }

    /// Fails where even an `extended` cannot hold the exponential.
    fn check_exponential(&mut self, operand: Value) {
        let fits = compare_real(&mut self.build, Condition::Less, operand, BEYOND_EXPONENTIALS);
        let site = self.site(Check::RealOverflow, "real overflow in `exp`", Show::Integer);
        self.build.check(fits, site);
    }

    /// Rounds and checks the result of an operation.
    fn finish_real(&mut self, mut value: Value, format: RealFormat, checks: Checks) -> Value {
        if let RealFormat::Rounded(precision @ ..f64::MANTISSA_DIGITS) = format {
            // A carry out of the fraction raises the exponent, just as rounding should.
            let unit = 1 << (f64::MANTISSA_DIGITS - precision);
            let bits = self.build.convert(ir::Unary::Reinterpret, value, Type::Int);
            let raised = self.plus(bits, unit / 2);
            let rounded = self.build.binary_int(ir::Binary::And, raised, -unit);
            value = self.build.convert(ir::Unary::Reinterpret, rounded, Type::F64);
        }
        if checks.contains(Check::RealOverflow) {
            let is_finite = is_finite(&mut self.build, value);
            let site = self.site(Check::RealOverflow, "real overflow", Show::Integer);
            self.build.check(is_finite, site);
        }
        value
    }

    pub fn as_double(&mut self, value: Value, format: RealFormat) -> Value {
        match format {
            RealFormat::Single => self.build.convert(ir::Unary::ResizeReal, value, Type::F64),
            RealFormat::PdpDouble => self.runtime(&maths::PDP_TO_DOUBLE, &[value]),
            RealFormat::Double | RealFormat::Rounded(_) => value,
        }
    }

    /// The nearest real of a format to a double.
    pub fn double_as(&mut self, mut value: Value, format: RealFormat, checks: Checks) -> Value {
        match format {
            RealFormat::Single => {
                value = self.build.convert(ir::Unary::ResizeReal, value, Type::F32)
            }
            RealFormat::PdpDouble => return self.runtime(&maths::PDP_FROM_DOUBLE, &[value]),
            RealFormat::Double | RealFormat::Rounded(_) => {}
        }
        self.finish_real(value, format, checks)
    }

    pub(super) fn convert_real(&mut self, operand: &Expression, whole: &Expression) -> Value {
        let (from, to) =
            (real_format_of(self.types, operand.ty), real_format_of(self.types, whole.ty));
        let value = self.scalar(operand);
        if from == to {
            return value;
        }
        let double = self.as_double(value, from);
        let narrows = to == RealFormat::Single;
        self.double_as(double, to, if narrows { whole.checks } else { Checks::empty() })
    }

    pub(super) fn integer_to_real(&mut self, number: Integer, format: RealFormat) -> Value {
        let op = if number.range.is_unsigned() {
            ir::Unary::UnsignedToReal
        } else {
            ir::Unary::IntToReal
        };
        match format {
            RealFormat::PdpDouble => self.runtime(&maths::PDP_FROM_INTEGER, &[number.value]),
            RealFormat::Single => self.build.convert(op, number.value, Type::F32),
            RealFormat::Rounded(bits) if !number.range.is_within(-(1 << bits), 1 << bits) => {
                let value = self.build.convert(op, number.value, Type::F64);
                self.finish_real(value, format, Checks::empty())
            }
            _ => self.build.convert(op, number.value, Type::F64),
        }
    }

    pub(super) fn real_to_integer(
        &mut self,
        how: Conversion,
        operand: &Expression,
        whole: &Expression,
    ) -> Value {
        let format = real_format_of(self.types, operand.ty);
        let real = self.scalar(operand);
        let is_checked = whole.checks.contains(Check::Range);
        let (value, is_number) = if format == RealFormat::PdpDouble && how == Conversion::Truncate {
            (self.runtime(&maths::PDP_TRUNC, &[real]), self.int(1))
        } else {
            let real = self.as_double(real, format);
            let magnitude = self.build.unary(ir::Unary::Abs, real);
            if is_checked {
                let bits = self.build.convert(ir::Unary::Reinterpret, magnitude, Type::Int);
                let cause = "a real of magnitude {value} is too large for an integer";
                let site =
                    self.shared.object.site(pasc_abi::fault::Cause::Range, cause, Show::Real);
                self.check_between(bits, 0, BEYOND_INTEGERS.to_bits() as i64 - 1, site);
            }
            (
                whole_number(&mut self.build, how, real),
                compare_real(&mut self.build, Condition::Less, magnitude, BEYOND_INTEGERS),
            )
        };
        let target = Range::of_type(self.types, whole.ty);
        if is_checked {
            let range = Range { low: i64::MIN.into(), high: i64::MAX.into() };
            return self.narrow(Integer { value, range }, whole.ty, whole.checks).value;
        }
        let is_inside = self.is_among(value, &[(target.low, target.high)]);
        let fits = self.build.binary(ir::Binary::And, is_number, is_inside);
        let least = self.int(target.low as i64);
        self.build.select(fits, value, least)
    }

    pub(super) fn compare_reals(
        &mut self,
        relation: Relation,
        left: &Expression,
        right: &Expression,
    ) -> Value {
        let operands = [self.scalar(left), self.scalar(right)];
        if real_format_of(self.types, left.ty) == RealFormat::PdpDouble {
            let order = self.runtime(&maths::PDP_COMPARE, &operands);
            return holds(&mut self.build, relation, order);
        }
        self.build.compare(signed(relation), operands[0], operands[1])
    }
}

fn compare_real(build: &mut Builder, condition: Condition, value: Value, number: f64) -> Value {
    let number = build.real(number, build.ty(value));
    build.compare(condition, value, number)
}

fn is_finite(build: &mut Builder, value: Value) -> Value {
    let magnitude = build.unary(ir::Unary::Abs, value);
    compare_real(build, Condition::Less, magnitude, f64::INFINITY)
}

fn whole_number(build: &mut Builder, how: Conversion, mut real: Value) -> Value {
    if how == Conversion::RoundToEven {
        real = build.unary(ir::Unary::Nearest, real);
    }
    let whole = build.convert(ir::Unary::RealToInt, real, Type::Int);
    if how != Conversion::Round {
        return whole;
    }
    // Twice the fraction is exact, and reaches 1 just where the number rounds outwards.
    let truncated = build.unary(ir::Unary::Truncate, real);
    let fraction = build.binary(ir::Binary::Sub, real, truncated);
    let twice = build.binary(ir::Binary::Add, fraction, fraction);
    let step = build.convert(ir::Unary::RealToInt, twice, Type::Int);
    build.binary(ir::Binary::Add, whole, step)
}
