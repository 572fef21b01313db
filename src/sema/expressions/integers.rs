//! Operations on integers, and the types in which each dialect does them.

use super::fold;
use crate::dialect::StandardType::{self, Signed, Unsigned};
use crate::dialect::{Arithmetic, Check, Feature};
use crate::sema::Checker;
use crate::source::Span;
use crate::typed::*;

fn is_qword(range: Ordinal) -> bool {
    range.high > i64::MAX.into()
}

/// Free Pascal adds and compares as unsigned where a `qword` meets anything but an `int64`.
pub(crate) fn is_unsigned_pair(left: Ordinal, right: Ordinal) -> bool {
    (is_qword(left) || is_qword(right)) && left.low.min(right.low) >= i32::MIN.into()
}

impl Checker<'_> {
    /// The widest type in which the dialect does signed arithmetic.
    pub fn long_integer(&mut self) -> TypeId {
        match self.dialect().arithmetic {
            Arithmetic::Integer => self.standard.integer,
            Arithmetic::ByOperandSize => self.types.standard_type(StandardType::Signed(4)),
            Arithmetic::Widening => self.types.standard_type(StandardType::Signed(8)),
        }
    }

    /// The range by which an operand sizes an operation. Where a constant counts by its value, one
    /// that a cast has given 64 bits does not.
    pub fn operand_range(&self, operand: &Expression) -> Ordinal {
        let is_long = self.types[operand.ty].size == 8 && !self.types.is_numeral(operand);
        match self.has(Feature::NarrowestIntegerConstants) && !is_long {
            true => self.types.range_of(operand),
            false => self.types.range_of_type(operand.ty),
        }
    }

    fn operand_ranges(
        &self,
        operator: Binary,
        left: &Expression,
        right: &Expression,
    ) -> [Ordinal; 2] {
        [(left, right), (right, left)].map(|(operand, other)| match operator {
            Binary::ShiftLeft | Binary::ShiftRight => self.types.typed_range(operand),
            // A constant adapts to a `qword`, whatever its type.
            _ if is_qword(self.types.typed_range(other)) => self.types.range_of(operand),
            _ => self.operand_range(operand),
        })
    }

    /// The type in which an operation on integers of these ranges is done.
    pub fn arithmetic_type(&mut self, operator: Binary, left: Ordinal, right: Ordinal) -> TypeId {
        match self.dialect().arithmetic {
            Arithmetic::Integer => self.standard.integer,
            Arithmetic::ByOperandSize => {
                self.first_holding(&[StandardType::Integer], &[left, right])
            }
            Arithmetic::Widening => self.widened_type(operator, left, right),
        }
    }

    fn widened_type(&mut self, operator: Binary, left: Ordinal, right: Ordinal) -> TypeId {
        let candidates: &[StandardType] = match operator {
            Binary::ShiftLeft | Binary::ShiftRight => {
                let candidates =
                    if left.signed { [Signed(4), Signed(8)] } else { [Unsigned(4), Unsigned(8)] };
                return self.first_holding(&candidates, &[left]);
            }
            Binary::And | Binary::Or | Binary::Xor => &[
                Unsigned(1),
                Signed(1),
                Unsigned(2),
                Signed(2),
                Signed(4),
                Unsigned(4),
                Signed(8),
                Unsigned(8),
            ],
            Binary::Add | Binary::Subtract | Binary::Multiply if is_unsigned_pair(left, right) => {
                return self.types.standard_type(Unsigned(8));
            }
            _ if is_qword(left) || is_qword(right) => &[Unsigned(8)],
            Binary::Multiply
                if left.high.saturating_mul(right.high) > i64::MAX.into()
                    && !left.signed
                    && !right.signed =>
            {
                &[Unsigned(8)]
            }
            _ => &[],
        };
        self.first_holding(candidates, &[left, right])
    }

    /// The first of the candidates that holds all the operands, or else the long integer type.
    fn first_holding(&mut self, candidates: &[StandardType], operands: &[Ordinal]) -> TypeId {
        for &candidate in candidates {
            let ty = self.types.standard_type(candidate);
            if operands.iter().all(|&operand| self.types.range_of_type(ty).includes(operand)) {
                return ty;
            }
        }
        self.long_integer()
    }

    /// A `qword` as the `int64` with its bits, unless it is a constant. Any other integer as it is.
    pub fn as_signed(&mut self, value: Expression) -> Expression {
        if !is_qword(self.types.range_of(&value)) || value.constant().is_some() {
            return value;
        }
        let long = self.long_integer();
        self.wrapping_as(value, long)
    }

    pub fn overflow_wraps(&self) -> bool {
        self.machine.overflow_wraps || self.has(Feature::WrappedOverflow)
    }

    pub fn integer_operation(
        &mut self,
        operator: Binary,
        mut left: Expression,
        mut right: Expression,
    ) -> Expression {
        let span = left.span.to(right.span);
        let wraps = self.overflow_wraps();
        let is_division = matches!(operator, Binary::Divide | Binary::Remainder | Binary::Modulo);
        if let Some(divisor) = right
            .ordinal_value()
            .filter(|&it| is_division && fold::integers(operator, 0, it, 1).is_none())
        {
            let cause = if divisor == 0 {
                "this divides by zero"
            } else {
                "`mod` needs a positive divisor"
            };
            if let Some(error) = self.certain_failure(Check::Divisor, span, cause.into()) {
                return error;
            }
        }
        let [first, second] = self.operand_ranges(operator, &left, &right);
        let ty = self.arithmetic_type(operator, first, second);
        if let (Some(first), Some(second)) = (left.ordinal_value(), right.ordinal_value())
            && let Some(exact) = fold::integers(operator, first, second, 64)
            && let Some(folded) = self.integer_result(exact, ty, wraps, span)
        {
            return folded;
        }
        let is_shift = matches!(operator, Binary::ShiftLeft | Binary::ShiftRight);
        if self.types.range_of_type(ty).signed && !is_shift {
            (left, right) = (self.as_signed(left), self.as_signed(right));
        }
        // A negative operand of an unsigned operation counts modulo 2^64, and so always overflows.
        let is_modular = is_qword(self.types.range_of_type(ty))
            && [&left, &right].iter().any(|operand| self.types.range_of(operand).low < 0);
        let result = self.node(
            ExpressionKind::Binary {
                operator,
                left: Box::new(left),
                right: Box::new(right),
                wraps,
            },
            ty,
            span,
        );
        if is_modular { result.without(Check::Overflow) } else { result }
    }

    /// The constant for an exact result, unless the program is to find its overflow itself.
    pub fn integer_result(
        &mut self,
        exact: i128,
        ty: TypeId,
        wraps: bool,
        span: Span,
    ) -> Option<Expression> {
        if self.has(Feature::ExactIntegerConstants)
            && (i64::MIN.into()..=u64::MAX.into()).contains(&exact)
        {
            return Some(self.integer(exact, span));
        }
        let constant = self.constant_node(Constant::Ordinal(exact), ty, span);
        if self.types.range_of_type(ty).contains(exact) {
            return Some(constant);
        }
        if wraps && !self.checks(span).contains(Check::Overflow) {
            return Some(self.wrapping_as(constant, ty));
        }
        if wraps && !self.here.in_constant && self.has(Feature::ConstantsInRange) {
            return None;
        }
        self.certain_failure(
            Check::Overflow,
            span,
            format!("this result is too large for {}", self.types.quoted(ty)),
        )
    }

    pub fn complement(&mut self, operand: Expression, span: Span) -> Expression {
        if !self.require(Feature::BitwiseOperators, span) {
            return self.error_at(span);
        }
        let (range, size) = (self.types.range_of(&operand), self.types[operand.ty].size as u8);
        let ty = match (self.has(Feature::ComplementsKeepSize), operand.ordinal_value()) {
            (true, Some(value)) => {
                let is_unsigned = is_qword(self.types.typed_range(&operand));
                let ty =
                    self.types.standard_type(if is_unsigned { Unsigned(8) } else { Signed(8) });
                let inverse = Constant::Ordinal(fold::wrapped(!value, 64, !is_unsigned));
                return self.constant_node(inverse, ty, span);
            }
            (false, Some(value)) => return self.integer(fold::wrapped(!value, 64, true), span),
            (true, None) => {
                self.types.standard_type(if range.signed { Signed(size) } else { Unsigned(size) })
            }
            (false, None) => self.arithmetic_type(Binary::Xor, range, range),
        };
        self.node(ExpressionKind::Unary(Unary::Not, Box::new(operand)), ty, span)
    }
}
