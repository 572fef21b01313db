//! Operators that a program declares for its own types. Each is a function named by its sign.

use crate::dialect::Feature;
use crate::sema::Checker;
use crate::sema::calls::Argument;
use crate::sema::names::table::Found;
use crate::source::{Span, Symbol};
use crate::syntax::ast::{self, BinaryOperator, UnaryOperator};
use crate::typed::*;

impl Checker<'_> {
    /// Applies a binary operator, with a declared meaning if it has no built-in one.
    pub fn apply(
        &mut self,
        operator: BinaryOperator,
        place: Span,
        left: Expression,
        right: Expression,
    ) -> Expression {
        let span = left.span.to(right.span);
        if operator == BinaryOperator::Power
            || self.is_composite(&left)
            || self.is_composite(&right)
        {
            let operands = [&left, &right];
            if let Some(declared) = self.declared_operator(operator.spelling(), place, &operands) {
                return self.call_operator(declared, vec![left, right], span);
            }
            if operator == BinaryOperator::NotEqual
                && let Some(equality) = self.declared_operator("=", place, &operands)
            {
                let equal = self.call_operator(equality, vec![left, right], span);
                return self.unary(UnaryOperator::Not, equal, span);
            }
        }
        self.binary(operator, place, left, right)
    }

    pub fn apply_prefix(
        &mut self,
        operator: UnaryOperator,
        operand: Expression,
        span: Span,
    ) -> Expression {
        let sign = match operator {
            UnaryOperator::Plus => "+",
            UnaryOperator::Minus => "-",
            UnaryOperator::Not => "not",
        };
        let place = Span::new(span.start, span.start + sign.len() as u32);
        match self
            .is_composite(&operand)
            .then(|| self.declared_operator(sign, place, &[&operand]))
            .flatten()
        {
            Some(declared) => self.call_operator(declared, vec![operand], span),
            None => self.unary(operator, operand, span),
        }
    }

    fn is_composite(&self, value: &Expression) -> bool {
        self.has(Feature::DeclaredOperators)
            && (self.types.record(value.ty).is_some()
                || self.types.element_type(value.ty).is_some())
    }

    fn declared_operator(
        &self,
        sign: &str,
        place: Span,
        operands: &[&Expression],
    ) -> Option<(Found, ast::Name)> {
        let symbol = Symbol::intern(sign);
        let (found, name) =
            (self.peek(symbol)?, ast::Name { symbol, spelling: symbol, span: place });
        self.some_overload_takes(found, name, operands).then_some((found, name))
    }

    fn call_operator(
        &mut self,
        (found, name): (Found, ast::Name),
        operands: Vec<Expression>,
        span: Span,
    ) -> Expression {
        let arguments = operands.into_iter().map(Argument::of).collect();
        self.call_routine(found, name, arguments, span).into_value(self, name.span)
    }
}
