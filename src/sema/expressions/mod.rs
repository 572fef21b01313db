//! Expressions (ISO 7185, 6.7): literals, and the way to each other kind.

mod casts;
pub(crate) mod comparisons;
pub(crate) mod conversions;
mod declared_operators;
mod designators;
pub(crate) mod fold;
pub(crate) mod integers;
pub(crate) mod operators;
mod sets;

use super::Checker;
use super::codes::*;
use super::names::table::Found;
use crate::diagnostic::Diagnostic;
use crate::dialect::{Feature, RealFormat, StandardType};
use crate::source::{Span, Symbol};
use crate::syntax::ast::{self, BinaryOperator};
use crate::typed::*;

/// A piece of an expression whose meaning still depends on where it stands.
pub(crate) enum Operand {
    Value(Expression),
    Type(TypeId, ast::Name),
    /// A routine's name, which may be a call, a function's result or the routine itself.
    Routine(Found, ast::Name),
    /// `@routine`, where the type that is wanted chooses among overloads.
    RoutineAddress(Found, ast::Name, Span),
    /// `[a, b]`, which may be a set or an array.
    List(Vec<Expression>, Span),
    Module(ModuleId, ast::Name),
}

fn is_logical(expression: &ast::Expression) -> bool {
    let ast::ExpressionKind::Binary(_, operations) = &expression.kind else { return false };
    operations
        .iter()
        .any(|operation| matches!(operation.operator, BinaryOperator::And | BinaryOperator::Or))
}

impl Checker<'_> {
    pub fn value(&mut self, expression: &ast::Expression) -> Expression {
        let operand = self.operand(expression);
        self.evaluate(operand)
    }

    /// Checks an expression where a value of type `ty` is wanted.
    pub fn value_of_type(
        &mut self,
        expression: &ast::Expression,
        ty: TypeId,
        role: &'static str,
    ) -> Expression {
        let operand = self.operand(expression);
        self.coerce(operand, ty, role)
    }

    pub fn operand(&mut self, expression: &ast::Expression) -> Operand {
        use ast::ExpressionKind::*;
        let span = expression.span;
        Operand::Value(match &expression.kind {
            Name(name) => return self.named(*name),
            Field(record, name) => return self.selected(record, *name, span),
            Address(variable) => return self.address(variable, span),
            Set(elements) if elements.iter().all(|element| element.high.is_none()) => {
                return Operand::List(
                    elements.iter().map(|element| self.value(&element.low)).collect(),
                    span,
                );
            }
            Set(elements) => {
                let part = |element: &ast::Element| {
                    (self.value(&element.low), element.high.as_ref().map(|high| self.value(high)))
                };
                let parts = elements.iter().map(part).collect();
                self.set_constructor(parts, span)
            }
            &Integer { value, decimal } => self.integer_literal(value, decimal, span),
            &Real { value, text, double } => self.real_literal(value, text, double, span),
            String(bytes) => self.string_literal(bytes, span),
            Nil => self.constant_node(Constant::Nil, self.standard.nil, span),
            Index(array, indices) => self.indexed(array, indices, span),
            Dereference(pointer) => {
                let pointer = self.value(pointer);
                self.dereference(pointer, span)
            }
            Call(callee, arguments) => {
                self.call(callee, arguments, span).into_value(self, callee.span)
            }
            Parenthesized(inner) => Expression { span, ..self.value(inner) },
            Unary(operator, operand) => {
                let operand = self.value(operand);
                self.apply_prefix(*operator, operand, span)
            }
            Binary(first, operations) => self.chain(first, operations),
            Error => self.error_at(span),
        })
    }

    /// What an operand means where any value will do.
    pub fn evaluate(&mut self, operand: Operand) -> Expression {
        match operand {
            Operand::Value(value)
                if self.types.signature(value.ty).is_some_and(|signature| signature.closure) =>
            {
                let span = value.span;
                self.call_value(value, Vec::new(), span).into_value(self, span)
            }
            Operand::Value(value) => value,
            Operand::Routine(found, name) => match self.result_read_as(found, name) {
                Some(result) => result,
                None => self
                    .call_routine(found, name, Vec::new(), name.span)
                    .into_value(self, name.span),
            },
            Operand::RoutineAddress(found, name, span) => self.routine_address(found, name, span),
            Operand::List(members, span) => self
                .set_constructor(members.into_iter().map(|member| (member, None)).collect(), span),
            Operand::Type(ty, name) => self.refuse_type(ty, name, "a value"),
            Operand::Module(module, name) => {
                self.report_wrong_kind(name, self.module_facts[module].entity, "a value");
                self.error_at(name.span)
            }
        }
    }

    fn chain(&mut self, first: &ast::Expression, operations: &[ast::Operation]) -> Expression {
        let reported = self.diagnostics.len();
        let mut left = self.value(first);
        for operation in operations {
            let right = self.value(&operation.operand);
            left = match self.count_operation(operation.operator_span) {
                true => self.apply(operation.operator, operation.operator_span, left, right),
                false => self.error_at(right.span),
            };
        }
        let compares = operations.iter().any(|operation| {
            super::expressions::comparisons::relation(operation.operator).is_some()
        });
        if compares
            && (is_logical(first)
                || operations.iter().any(|operation| is_logical(&operation.operand)))
            && let Some(mistake) =
                self.diagnostics[reported..].iter_mut().find(|it| it.code == BAD_OPERANDS)
        {
            mistake.help = vec![
                "`and` and `or` bind tighter than comparisons: write `(a < b) and (c < d)`".into(),
            ];
        }
        left
    }

    fn integer_literal(&mut self, value: u64, decimal: bool, span: Span) -> Expression {
        let long = self.long_integer();
        let greatest = self.types.range_of_type(long).high;
        let value = i128::from(value);
        // A number in another base spells the bits of a word, its sign among them.
        if !decimal && value > greatest && value <= 2 * greatest + 1 {
            return self.integer(value - 2 * (greatest + 1), span);
        }
        if value > greatest && !self.has(Feature::ExactIntegerConstants) {
            let message = format!("this number is too large: the greatest integer is {greatest}");
            return self.refuse(Diagnostic::new(OUT_OF_RANGE, span, message).detail("number"));
        }
        self.integer(value, span)
    }

    /// An integer constant, of the first of the dialect's arithmetic types that holds it.
    pub fn integer(&mut self, value: i128, span: Span) -> Expression {
        let mut ty = self.standard.integer;
        if !self.types.range_of_type(ty).contains(value) {
            ty = if value > i64::MAX.into() {
                self.types.standard_type(StandardType::Unsigned(8))
            } else {
                self.long_integer()
            };
        }
        if self.has(Feature::NarrowestIntegerConstants) {
            ty = self.types.numeral_type(ty);
        }
        self.constant_node(Constant::Ordinal(value), ty, span)
    }

    fn real_literal(&mut self, value: f64, text: Symbol, double: bool, span: Span) -> Expression {
        let ty = self.types.standard_type(match self.has(Feature::NarrowestRealConstants) {
            _ if double => StandardType::Double,
            false => StandardType::Real,
            true if f64::from(value as f32) == value => StandardType::Single,
            true => StandardType::Extended,
        });
        let constant = match self.types.real(ty) {
            Some(RealFormat::PdpDouble) => {
                pasc_abi::pdp::from_decimal(text.as_str()).map(Constant::RealBits)
            }
            Some(RealFormat::Single) => {
                fold::finite(text.as_str().parse().map_or(value, |single: f32| single.into()))
            }
            format => format.and_then(|format| fold::finite(fold::rounded(value, format))),
        };
        match constant {
            Some(constant) => self.constant_node(constant, ty, span),
            None => {
                let message = format!("this number is too large for {}", self.types.quoted(ty));
                self.refuse(Diagnostic::new(OUT_OF_RANGE, span, message).detail("number"))
            }
        }
    }

    fn string_literal(&mut self, bytes: &[u8], span: Span) -> Expression {
        let characters = self.machine.characters;
        let Some(codes) = characters.encode(bytes) else {
            let message = format!("this holds a character that is not in {}", characters.title);
            return self.refuse(Diagnostic::new(BAD_STRING, span, message).detail("character"));
        };
        if codes.len() > 1 {
            self.require_even_length(codes.len() as u64, span);
        }
        self.text_constant(codes, span)
    }

    /// A string constant, or a character if it has just one.
    pub fn text_constant(&self, codes: Vec<u8>, span: Span) -> Expression {
        match codes[..] {
            [code] => self.constant_node(Constant::Ordinal(code.into()), self.standard.char, span),
            _ => self.constant_node(Constant::Text(codes.into()), self.standard.literal, span),
        }
    }

    /// Checks an expression that must be constant. The result is a constant or an error.
    pub fn constant(&mut self, expression: &ast::Expression) -> Expression {
        let value = self.within(|here| here.in_constant = true, |this| this.value(expression));
        let value = self.settled(value);

        self.require_constant(value)
    }

    pub fn constant_of_type(
        &mut self,
        expression: &ast::Expression,
        ty: TypeId,
    ) -> Option<Constant> {
        let value = self.within(
            |here| here.in_constant = true,
            |this| this.value_of_type(expression, ty, "initial value"),
        );
        if let ExpressionKind::Convert(Conversion::Address, text) = &value.kind
            && let Some(Constant::Text(codes)) = text.constant()
        {
            return Some(Constant::Address(self.zero_terminated(codes, value.span)));
        }
        self.require_constant(value).constant().cloned()
    }

    /// A static copy of a string, for a constant character pointer to point at.
    fn zero_terminated(&mut self, codes: &[u8], span: Span) -> VariableId {
        let ty = self.types.string_array(codes.len() + 1, self.standard.char, span);
        let initial = Some(Constant::Text(codes.iter().copied().chain([0]).collect()));
        self.temporary(ty, span, VariableKind::Static { initial, linkage: Linkage::Internal })
    }

    fn require_constant(&mut self, value: Expression) -> Expression {
        let is_static =
            |variable| matches!(self.variables[variable].kind, VariableKind::Static { .. });
        let constant = match &value.kind {
            ExpressionKind::Constant(_) | ExpressionKind::Error => return value,
            &ExpressionKind::Routine(routine) => Some(Constant::Routine(routine)),
            ExpressionKind::Address(place) => {
                place.entire_variable().filter(|&it| is_static(it)).map(Constant::Address)
            }
            _ => None,
        };
        match constant {
            Some(constant) => self.constant_node(constant, value.ty, value.span),
            None if self.types.is_error(value.ty) => self.error_at(value.span),
            None if matches!(&value.kind, ExpressionKind::Concatenate(parts)
                if parts.iter().all(|part| self.types.text_of(part).is_some())) =>
            {
                let most = super::expressions::operators::LONGEST_CONSTANT;
                let message = format!(
                    "a constant that is joined with `+` can have at most {most} characters"
                );
                self.error(TOO_LARGE, value.span, message)
            }
            None => {
                let message = format!("{} is not a constant", self.mention(&value));
                self.refuse(
                    Diagnostic::new(NOT_CONSTANT, value.span, message)
                        .label("its value is known only when the program runs"),
                )
            }
        }
    }

    /// `subject` starts the sentence "… must be within 1..255".
    pub fn integer_constant(
        &mut self,
        expression: &ast::Expression,
        range: std::ops::RangeInclusive<i64>,
        subject: &str,
    ) -> Option<i64> {
        let value = self.constant(expression);
        let number = value.ordinal_value().filter(|_| self.types.is_integer(value.ty));
        let number = number
            .and_then(|number| i64::try_from(number).ok())
            .filter(|number| range.contains(number));
        if number.is_none() && !self.types.is_error(value.ty) {
            let message =
                format!("{subject} must be an integer within {}..{}", range.start(), range.end());
            self.error(OUT_OF_RANGE, value.span, message);
        }
        number
    }
}
