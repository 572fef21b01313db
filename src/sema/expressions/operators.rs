//! The operators but for comparisons (ISO 7185, 6.7.2), and the types of their results.

use super::comparisons::relation;
use super::fold;
use crate::diagnostic::Diagnostic;
use crate::dialect::StandardType::{self};
use crate::dialect::notation::Switch;
use crate::dialect::{Feature, RealFormat};
use crate::sema::Checker;
use crate::sema::codes::BAD_OPERANDS;
use crate::sema::types::TypeTable;
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, UnaryOperator};
use crate::typed::*;

/// Longer strings are joined at run time, so that a few lines cannot fill the memory.
pub(crate) const LONGEST_CONSTANT: usize = 1 << 20;

impl Checker<'_> {
    pub fn unary(
        &mut self,
        operator: UnaryOperator,
        operand: Expression,
        span: Span,
    ) -> Expression {
        let (ty, is_integer) = (operand.ty, self.types.is_integer(operand.ty));
        match operator {
            _ if self.types.is_error(ty) => self.error_at(span),
            UnaryOperator::Plus if self.types.is_number(ty) => Expression { span, ..operand },
            UnaryOperator::Minus if is_integer => {
                let zero = self.integer(0, span);
                let operand = self.as_signed(operand);
                self.integer_operation(Binary::Subtract, zero, operand)
            }
            UnaryOperator::Minus if self.types.is_number(ty) => match operand.constant() {
                Some(&Constant::Real(value)) => {
                    self.constant_node(Constant::Real(-value), ty, span)
                }
                _ => self.node(ExpressionKind::Unary(Unary::Negate, Box::new(operand)), ty, span),
            },
            UnaryOperator::Not if self.types.is_boolean(ty) => match operand.ordinal_value() {
                Some(value) => self.truth(value == 0, span),
                None => self.node(
                    ExpressionKind::Unary(Unary::Not, Box::new(operand)),
                    self.standard.boolean,
                    span,
                ),
            },
            UnaryOperator::Not if is_integer => self.complement(operand, span),
            _ => {
                let (sign, wanted, detail) = match operator {
                    UnaryOperator::Not => ("not", "a Boolean", "logic"),
                    UnaryOperator::Plus => ("+", "a number", "sign"),
                    UnaryOperator::Minus => ("-", "a number", "sign"),
                };
                let message = format!("`{sign}` needs {wanted}, not {}", self.types.quoted(ty));
                self.refuse(Diagnostic::new(BAD_OPERANDS, span, message).detail(detail))
            }
        }
    }

    pub fn truth(&self, value: bool, span: Span) -> Expression {
        self.constant_node(Constant::Ordinal(value.into()), self.standard.boolean, span)
    }

    /// `place` is the operator's own.
    pub fn binary(
        &mut self,
        operator: BinaryOperator,
        place: Span,
        left: Expression,
        right: Expression,
    ) -> Expression {
        use BinaryOperator::*;
        let span = left.span.to(right.span);
        let both = |test: fn(&TypeTable, TypeId) -> bool| {
            test(&self.types, left.ty) && test(&self.types, right.ty)
        };
        if self.types.is_error(left.ty) || self.types.is_error(right.ty) {
            return self.error_at(span);
        }
        if let Some(relation) = relation(operator) {
            return self.comparison(relation, operator, place, left, right);
        }
        let operation = match operator {
            In => return self.membership(place, left, right),
            _ if both(|types, ty| types.set(ty).is_some()) => {
                return self.set_operation(operator, place, left, right);
            }
            Add => Binary::Add,
            Subtract => Binary::Subtract,
            Multiply => Binary::Multiply,
            Divide | Div => Binary::Divide,
            Mod if self.has(Feature::PositiveModulo) => Binary::Modulo,
            Mod => Binary::Remainder,
            And => Binary::And,
            Or => Binary::Or,
            Xor => Binary::Xor,
            ShiftLeft => Binary::ShiftLeft,
            ShiftRight => Binary::ShiftRight,
            _ => return self.bad_operands(operator, place, &left, &right),
        };
        match operator {
            And | Or | Xor if both(TypeTable::is_boolean) => {
                self.logic(operation, place, left, right)
            }
            And | Or | Xor
                if both(TypeTable::is_integer) && !self.has(Feature::BitwiseOperators) =>
            {
                self.bad_operands(operator, place, &left, &right)
            }
            _ if both(TypeTable::is_integer) && operator != Divide => {
                self.integer_operation(operation, left, right)
            }
            Add | Subtract | Multiply | Divide if both(TypeTable::is_number) => {
                self.real_operation(operation, left, right)
            }
            Add | Subtract
                if self.has(Feature::PointerArithmetic)
                    && self.types.pointee(left.ty).is_some()
                    && self.types.is_integer(right.ty) =>
            {
                self.pointer_step(operation, left, right)
            }
            Subtract
                if self.has(Feature::PointerArithmetic)
                    && both(|types, ty| types.pointee(ty).is_some()) =>
            {
                self.pointer_distance(left, right)
            }
            Add if self.relations().serves_as_string(&left)
                && self.relations().serves_as_string(&right) =>
            {
                match self.require(Feature::StringAddition, place) {
                    true => self.concatenation(left, right),
                    false => self.error_at(span),
                }
            }
            _ => self.bad_operands(operator, place, &left, &right),
        }
    }

    pub fn bad_operands(
        &mut self,
        operator: BinaryOperator,
        place: Span,
        left: &Expression,
        right: &Expression,
    ) -> Expression {
        use BinaryOperator::*;
        let (first, second) = (self.types.quoted(left.ty), self.types.quoted(right.ty));
        let message = format!("`{}` does not apply to {first} and {second}", operator.spelling());
        let mut diagnostic = Diagnostic::new(BAD_OPERANDS, place, message)
            .related(left.span, first)
            .related(right.span, second);
        let has_real = [left, right].iter().any(|operand| self.types.real(operand.ty).is_some());
        diagnostic = match operator {
            And | Or | Xor => diagnostic.detail("logic"),
            Div if has_real => diagnostic.detail("division").help("`/` divides reals"),
            Div | Mod => diagnostic.detail("division"),
            In => diagnostic.detail("membership"),
            Power if self.types.is_number(left.ty) => diagnostic.help("add `uses math;`"),
            _ if relation(operator).is_some() => diagnostic.detail("comparison"),
            _ => diagnostic.detail("arithmetic"),
        };
        let diagnostic = self.showing_type(self.showing_type(diagnostic, left.ty), right.ty);
        self.report(diagnostic);
        self.error_at(left.span.to(right.span))
    }

    fn logic(
        &mut self,
        operator: Binary,
        place: Span,
        left: Expression,
        right: Expression,
    ) -> Expression {
        let (span, boolean) = (left.span.to(right.span), self.standard.boolean);
        if let (Some(left), Some(right)) = (left.ordinal_value(), right.ordinal_value()) {
            return self.truth(fold::integers(operator, left, right, 1) != Some(0), span);
        }
        let stops_early = self.has(Feature::ShortCircuit)
            && self.switch(Switch::CompleteBooleans, place) != Some(true);
        let (left, right) = (Box::new(left), Box::new(right));
        let kind = match stops_early && operator != Binary::Xor {
            true => ExpressionKind::ShortCircuit { is_and: operator == Binary::And, left, right },
            false => ExpressionKind::Binary { operator, left, right, wraps: false },
        };
        self.node(kind, boolean, span)
    }

    /// Two numbers as reals of the wider of their types.
    pub fn as_reals(&mut self, left: Expression, right: Expression) -> (Expression, Expression) {
        let width = |&ty: &TypeId| match self.types.real(ty) {
            _ if self.types.is_standard(ty, StandardType::Extended) => 3,
            Some(RealFormat::Double) => 2,
            Some(RealFormat::Single) => 0,
            _ => 1,
        };
        let reals = [left.ty, right.ty].into_iter().filter(|&ty| self.types.real(ty).is_some());
        let ty = reals.max_by_key(width).unwrap_or(self.standard.real);
        let left = self.convert(left, ty, "operand");
        let right =
            if self.types.is_error(left.ty) { right } else { self.convert(right, ty, "operand") };
        (left, right)
    }

    fn real_operation(
        &mut self,
        operator: Binary,
        left: Expression,
        right: Expression,
    ) -> Expression {
        let span = left.span.to(right.span);
        let (left, right) = self.as_reals(left, right);
        let (Some(format), false) = (self.types.real(left.ty), self.types.is_error(right.ty))
        else {
            return self.error_at(span);
        };
        let ty = left.ty;
        if let (Some(&Constant::Real(first)), Some(&Constant::Real(second))) = (left.constant(), right.constant())
            && let Some(result) = fold::reals(operator, first, second, format)
            // `1 / 0` is how a constant gets to be infinite.
            && (result.is_finite() || self.here.in_constant)
        {
            return self.constant_node(Constant::Real(result), ty, span);
        }
        self.node(
            ExpressionKind::Binary {
                operator,
                left: Box::new(left),
                right: Box::new(right),
                wraps: false,
            },
            ty,
            span,
        )
    }

    /// The address in a pointer, and the size of what it points to.
    fn address_and_stride(&mut self, pointer: Expression) -> (Expression, Expression) {
        let size = self.types.pointee(pointer.ty).map_or(0, |pointee| self.types[pointee].size);
        let (long, stride) = (self.long_integer(), self.integer(size.max(1).into(), pointer.span));
        (self.conversion(Conversion::Address, pointer, long), stride)
    }

    pub fn pointer_step(
        &mut self,
        operator: Binary,
        pointer: Expression,
        count: Expression,
    ) -> Expression {
        let ty = pointer.ty;
        let (address, stride) = self.address_and_stride(pointer);
        let count = self.as_signed(count);
        let distance = self.integer_operation(Binary::Multiply, count, stride);
        let moved = self.integer_operation(operator, address, distance);
        self.conversion(Conversion::Address, moved, ty)
    }

    fn pointer_distance(&mut self, left: Expression, right: Expression) -> Expression {
        let ((left, stride), (right, _)) =
            (self.address_and_stride(left), self.address_and_stride(right));
        let bytes = self.integer_operation(Binary::Subtract, left, right);
        self.integer_operation(Binary::Divide, bytes, stride)
    }

    /// Joins two text operands. The result is a long string if either is, or if `string` is one.
    pub fn concatenation(&mut self, left: Expression, right: Expression) -> Expression {
        let span = left.span.to(right.span);
        if let (Some(first), Some(second)) = (self.types.text_of(&left), self.types.text_of(&right))
            && first.len() + second.len() <= LONGEST_CONSTANT
        {
            return self.text_constant([&first[..], &second[..]].concat(), span);
        }
        let ty = if self.types.may_be_long(&left) || self.types.may_be_long(&right) {
            self.types.standard_type(StandardType::LongString)
        } else {
            self.plain_string(span)
        };
        let mut parts = match left.kind {
            ExpressionKind::Concatenate(parts) if left.ty == ty => parts,
            _ => vec![self.without_padding(left)],
        };
        parts.push(self.without_padding(right));
        self.node(ExpressionKind::Concatenate(parts), ty, span)
    }

    /// An array of characters as the string before its first zero. Any other text as it is.
    pub fn without_padding(&mut self, text: Expression) -> Expression {
        if self.types.array(text.ty).is_none() {
            return text;
        }
        let is_short = self.types.length(text.ty).is_some_and(|length| length <= u8::MAX.into());
        let string = self.types.standard_type(if is_short {
            StandardType::ShortString
        } else {
            StandardType::LongString
        });
        self.conversion(Conversion::Text, text, string)
    }
}
