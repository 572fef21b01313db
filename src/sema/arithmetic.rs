//! The operators but for comparisons (ISO 7185, 6.7.2), and the types of their results.

use super::Checker;
use super::codes::BAD_OPERANDS;
use super::comparisons::relation;
use super::fold;
use crate::diagnostic::Diagnostic;
use crate::dialect::StandardType::{self, Signed, Unsigned};
use crate::dialect::notation::Switch;
use crate::dialect::{Arithmetic, Check, Feature, RealFormat};
use crate::source::Span;
use crate::syntax::ast::{BinaryOperator, UnaryOperator};
use crate::typed::*;

fn is_qword(range: Ordinal) -> bool {
    range.high > i64::MAX.into()
}

/// Free Pascal adds and compares as unsigned where a `qword` meets anything but an `int64`.
pub(super) fn is_unsigned_pair(left: Ordinal, right: Ordinal) -> bool {
    (is_qword(left) || is_qword(right)) && left.low.min(right.low) >= i32::MIN.into()
}

/// The first of `shortint`, `byte`, `smallint` and so on that holds a range. Free Pascal gives that
/// type to a plain constant, and reads a subrange as one of that type.
pub(super) fn least_holding(range: Ordinal) -> Ordinal {
    let sizes = [8, 16, 32, 64].into_iter().map(|bits| 1_i128 << bits);
    let bounds = sizes.flat_map(|size| [(-size / 2, size / 2 - 1), (0, size - 1)]);
    let mut types = bounds.map(|(low, high)| Ordinal { low, high, signed: low < 0, ..range });
    types.find(|ty| ty.includes(range)).unwrap_or(range)
}

/// Longer strings are joined at run time, so that a few lines cannot fill the memory.
pub(super) const LONGEST_CONSTANT: usize = 1 << 20;

impl Checker<'_> {
    pub fn unary(
        &mut self,
        operator: UnaryOperator,
        operand: Expression,
        span: Span,
    ) -> Expression {
        let (ty, is_integer) = (operand.ty, self.is_integer(operand.ty));
        match operator {
            _ if self.is_error(ty) => self.error_at(span),
            UnaryOperator::Plus if self.is_number(ty) => Expression { span, ..operand },
            UnaryOperator::Minus if is_integer => {
                let zero = self.integer(0, span);
                let operand = self.as_signed(operand);
                self.integer_operation(Binary::Subtract, zero, operand)
            }
            UnaryOperator::Minus if self.is_number(ty) => match operand.constant() {
                Some(&Constant::Real(value)) => {
                    self.constant_node(Constant::Real(-value), ty, span)
                }
                _ => self.node(ExpressionKind::Unary(Unary::Negate, Box::new(operand)), ty, span),
            },
            UnaryOperator::Not if self.is_boolean(ty) => match operand.ordinal_value() {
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
                let message = format!("`{sign}` needs {wanted}, not {}", self.quoted(ty));
                self.refuse(Diagnostic::new(BAD_OPERANDS, span, message).detail(detail))
            }
        }
    }

    fn complement(&mut self, operand: Expression, span: Span) -> Expression {
        if !self.require(Feature::BitwiseOperators, span) {
            return self.error_at(span);
        }
        let (range, size) = (self.range_of(&operand), self.types[operand.ty].size as u8);
        let ty = match (self.has(Feature::ComplementsKeepSize), operand.ordinal_value()) {
            (true, Some(value)) => {
                let is_unsigned = is_qword(self.typed_range(&operand));
                let ty = self.standard_type(if is_unsigned { Unsigned(8) } else { Signed(8) });
                let inverse = Constant::Ordinal(fold::wrapped(!value, 64, !is_unsigned));
                return self.constant_node(inverse, ty, span);
            }
            (false, Some(value)) => return self.integer(fold::wrapped(!value, 64, true), span),
            (true, None) => {
                self.standard_type(if range.signed { Signed(size) } else { Unsigned(size) })
            }
            (false, None) => self.arithmetic_type(Binary::Xor, range, range),
        };
        self.node(ExpressionKind::Unary(Unary::Not, Box::new(operand)), ty, span)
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
        let both = |test: fn(&Self, TypeId) -> bool| test(self, left.ty) && test(self, right.ty);
        if self.is_error(left.ty) || self.is_error(right.ty) {
            return self.error_at(span);
        }
        if let Some(relation) = relation(operator) {
            return self.comparison(relation, operator, place, left, right);
        }
        let operation = match operator {
            In => return self.membership(place, left, right),
            _ if both(|this, ty| this.types.set(ty).is_some()) => {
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
            And | Or | Xor if both(Self::is_boolean) => self.logic(operation, place, left, right),
            And | Or | Xor if both(Self::is_integer) && !self.has(Feature::BitwiseOperators) => {
                self.bad_operands(operator, place, &left, &right)
            }
            _ if both(Self::is_integer) && operator != Divide => {
                self.integer_operation(operation, left, right)
            }
            Add | Subtract | Multiply | Divide if both(Self::is_number) => {
                self.real_operation(operation, left, right)
            }
            Add | Subtract
                if self.has(Feature::PointerArithmetic)
                    && self.types.pointee(left.ty).is_some()
                    && self.is_integer(right.ty) =>
            {
                self.pointer_step(operation, left, right)
            }
            Subtract
                if self.has(Feature::PointerArithmetic)
                    && both(|this, ty| this.types.pointee(ty).is_some()) =>
            {
                self.pointer_distance(left, right)
            }
            Add if self.serves_as_string(&left) && self.serves_as_string(&right) => {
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
        let (first, second) = (self.quoted(left.ty), self.quoted(right.ty));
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
            Power if self.is_number(left.ty) => diagnostic.help("add `uses math;`"),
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

    /// A copy of an integer type for plain constants, which tells `5` from `longint(5)`.
    pub fn numeral_type(&mut self, ty: TypeId) -> TypeId {
        if !self.has(Feature::NarrowestIntegerConstants) {
            return ty;
        }
        let copy = Type { kind: TypeKind::Ordinal(self.range_of_type(ty)), ..self.types[ty] };
        *self.numeral_types.entry(ty).or_insert_with(|| self.types.types.push(copy))
    }

    fn is_numeral(&self, value: &Expression) -> bool {
        value.constant().is_some() && self.numeral_types.values().any(|&ty| ty == value.ty)
    }

    /// The range of the type that a value has in Free Pascal.
    pub fn typed_range(&self, value: &Expression) -> Ordinal {
        match self.is_numeral(value) {
            true => least_holding(self.range_of(value)),
            false => self.range_of_type(value.ty),
        }
    }

    /// The range by which an operand sizes an operation. Where a constant counts by its value, one
    /// that a cast has given 64 bits does not.
    pub fn operand_range(&self, operand: &Expression) -> Ordinal {
        let is_long = self.types[operand.ty].size == 8 && !self.is_numeral(operand);
        match self.has(Feature::NarrowestIntegerConstants) && !is_long {
            true => self.range_of(operand),
            false => self.range_of_type(operand.ty),
        }
    }

    fn operand_ranges(
        &self,
        operator: Binary,
        left: &Expression,
        right: &Expression,
    ) -> [Ordinal; 2] {
        [(left, right), (right, left)].map(|(operand, other)| match operator {
            Binary::ShiftLeft | Binary::ShiftRight => self.typed_range(operand),
            // A constant adapts to a `qword`, whatever its type.
            _ if is_qword(self.typed_range(other)) => self.range_of(operand),
            _ => self.operand_range(operand),
        })
    }

    /// The type in which an operation on integers of these ranges is done.
    pub fn arithmetic_type(&mut self, operator: Binary, left: Ordinal, right: Ordinal) -> TypeId {
        let first_holding = |this: &mut Self, candidates: &[StandardType], operands: &[Ordinal]| {
            let mut types = candidates
                .iter()
                .map(|&candidate| this.standard_type(candidate))
                .collect::<Vec<_>>()
                .into_iter();
            let holding = types.find(|&ty| {
                operands.iter().all(|&operand| this.range_of_type(ty).includes(operand))
            });
            holding.unwrap_or_else(|| this.long_integer())
        };

        let candidates: &[StandardType] = match (self.dialect().arithmetic, operator) {
            (Arithmetic::Integer, _) => return self.standard.integer,
            (Arithmetic::ByOperandSize, _) => &[StandardType::Integer],
            (_, Binary::ShiftLeft | Binary::ShiftRight) => {
                let candidates: &[_] =
                    if left.signed { &[Signed(4), Signed(8)] } else { &[Unsigned(4), Unsigned(8)] };
                return first_holding(self, candidates, &[left]);
            }
            (_, Binary::And | Binary::Or | Binary::Xor) => &[
                Unsigned(1),
                Signed(1),
                Unsigned(2),
                Signed(2),
                Signed(4),
                Unsigned(4),
                Signed(8),
                Unsigned(8),
            ],
            (_, Binary::Add | Binary::Subtract | Binary::Multiply)
                if is_unsigned_pair(left, right) =>
            {
                return self.standard_type(Unsigned(8));
            }
            _ if is_qword(left) || is_qword(right) => &[Unsigned(8)],
            (_, Binary::Multiply)
                if left.high.saturating_mul(right.high) > i64::MAX.into()
                    && !left.signed
                    && !right.signed =>
            {
                &[Unsigned(8)]
            }
            _ => &[],
        };
        first_holding(self, candidates, &[left, right])
    }

    /// A `qword` as the `int64` with its bits, unless it is a constant. Any other integer as it is.
    pub fn as_signed(&mut self, value: Expression) -> Expression {
        if !is_qword(self.range_of(&value)) || value.constant().is_some() {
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
        if self.range_of_type(ty).signed && !is_shift {
            (left, right) = (self.as_signed(left), self.as_signed(right));
        }
        // A negative operand of an unsigned operation counts modulo 2^64, and so always overflows.
        let is_modular = is_qword(self.range_of_type(ty))
            && [&left, &right].iter().any(|operand| self.range_of(operand).low < 0);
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
        if self.range_of_type(ty).contains(exact) {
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
            format!("this result is too large for {}", self.quoted(ty)),
        )
    }

    /// Two numbers as reals of the wider of their types.
    pub fn as_reals(&mut self, left: Expression, right: Expression) -> (Expression, Expression) {
        let width = |&ty: &TypeId| match self.types.real(ty) {
            _ if self.is_standard(ty, StandardType::Extended) => 3,
            Some(RealFormat::Double) => 2,
            Some(RealFormat::Single) => 0,
            _ => 1,
        };
        let reals = [left.ty, right.ty].into_iter().filter(|&ty| self.types.real(ty).is_some());
        let ty = reals.max_by_key(width).unwrap_or(self.standard.real);
        let left = self.convert(left, ty, "operand");
        let right = if self.is_error(left.ty) { right } else { self.convert(right, ty, "operand") };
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
        let (Some(format), false) = (self.types.real(left.ty), self.is_error(right.ty)) else {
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
        if let (Some(first), Some(second)) = (self.text_of(&left), self.text_of(&right))
            && first.len() + second.len() <= LONGEST_CONSTANT
        {
            return self.text_constant([&first[..], &second[..]].concat(), span);
        }
        let is_long = |operand: &Expression| match self.types[operand.ty].kind {
            TypeKind::LongString | TypeKind::Pointer(_) => true,
            _ => self.fixed_length(operand).is_some_and(|length| length > u8::MAX.into()),
        };
        let ty = if is_long(&left) || is_long(&right) {
            self.standard_type(StandardType::LongString)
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
        let string = self.standard_type(if is_short {
            StandardType::ShortString
        } else {
            StandardType::LongString
        });
        self.conversion(Conversion::Text, text, string)
    }
}
