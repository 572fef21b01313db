//! Assignment compatibility (ISO 7185, 6.4.6), and the conversions that it calls for.

use super::{Operand, fold};
use crate::diagnostic::Diagnostic;
use crate::dialect::{Check, Feature, RealFormat, StandardType};
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::sema::types::compatibility::Way;
use crate::sema::wording::counted;
use crate::typed::*;

impl Checker<'_> {
    /// What an operand means where a value of type `target` is wanted.
    pub fn coerce(&mut self, operand: Operand, target: TypeId, role: &'static str) -> Expression {
        match (operand, &self.types[target].kind) {
            (Operand::Routine(_, name) | Operand::RoutineAddress(_, name, _), TypeKind::Error) => {
                self.error_at(name.span)
            }
            (Operand::List(_, span), TypeKind::Error) => self.error_at(span),
            (Operand::Value(value), TypeKind::Error) => value,
            (Operand::Routine(found, name), TypeKind::Routine(signature))
                if signature.closure || !self.gives_routine(found) =>
            {
                self.routine_as(found, name, name.span, target)
            }
            (Operand::RoutineAddress(found, name, span), TypeKind::Routine(_)) => {
                self.routine_as(found, name, span, target)
            }
            (Operand::Value(value), TypeKind::Routine(signature)) if signature.closure => {
                self.closure_as(value, target)
            }
            (Operand::List(elements, span), &TypeKind::DynamicArray(element)) => {
                let elements =
                    elements.into_iter().map(|value| self.convert(value, element, role)).collect();
                self.node(ExpressionKind::Array(elements), target, span)
            }
            (operand, _) => {
                let value = self.evaluate(operand);
                self.convert(value, target, role)
            }
        }
    }

    /// `role` tells the places of a mismatch apart, as in "argument".
    pub fn convert(&mut self, value: Expression, target: TypeId, role: &'static str) -> Expression {
        let Some(way) = self.relations().way(&value, target) else {
            return self.mismatch(&value, target, role);
        };
        let span = value.span;
        match way {
            Way::AsItIs => value,
            Way::Relabel => self.relabel(value, target),
            Way::Ordinal => self.ordinal_as(value, target),
            Way::IntegerToReal | Way::Real => self.real_as(value, target),
            Way::Set => self.settle(value, target, true),
            Way::Text => self.text_as(value, target),
            Way::Address => self.address_as(value, target),
            Way::TextAddress if self.types.is_variable(&value) => {
                self.note_change(&value);
                self.node(ExpressionKind::Address(Box::new(value)), target, span)
            }
            Way::TextAddress => {
                let string = self.types.standard_type(StandardType::LongString);
                let text = self.text_as(value, string);
                self.conversion(Conversion::Address, text, target)
            }
            Way::Call => {
                let result = self.call_value(value, Vec::new(), span).into_value(self, span);
                if self.types.is_procedural(result.ty) {
                    self.mismatch(&result, target, role)
                } else {
                    self.convert(result, target, role)
                }
            }
        }
    }

    pub fn conversion(
        &self,
        conversion: Conversion,
        value: Expression,
        target: TypeId,
    ) -> Expression {
        let span = value.span;
        self.node(ExpressionKind::Convert(conversion, Box::new(value)), target, span)
    }

    /// A value or variable as one of another type with its layout.
    pub fn relabel(&self, value: Expression, ty: TypeId) -> Expression {
        let same_pointee = self.types.pointee(ty).is_some()
            && self.types.pointee(ty) == self.types.pointee(value.ty);
        if value.ty == ty || same_pointee || value.constant().is_some() {
            return Expression { ty, ..value };
        }
        let span = value.span;
        self.node(ExpressionKind::Reinterpret(Box::new(value)), ty, span)
    }

    pub fn address_as(&self, value: Expression, ty: TypeId) -> Expression {
        match value.kind {
            ExpressionKind::Constant(Constant::Nil)
            | ExpressionKind::Address(_)
            | ExpressionKind::Routine(_)
                if self.types.ordinal(ty).is_none() =>
            {
                Expression { ty, ..value }
            }
            _ => self.conversion(Conversion::Address, value, ty),
        }
    }

    /// An ordinal value as one of another ordinal type, whose range it must be in.
    pub fn ordinal_as(&mut self, value: Expression, target: TypeId) -> Expression {
        let (range, span) = (self.types.range_of_type(target), value.span);
        let is_whole_word = target == self.standard.integer || target == self.long_integer();
        if is_whole_word && self.forgoes(Feature::UncheckedIntegers) {
            return self.wrapping_as(value, target);
        }
        let Some(number) = value.ordinal_value() else {
            return self.conversion(Conversion::Ordinal, value, target);
        };
        if range.contains(number) {
            return Expression { ty: target, ..value };
        }
        let (spelt, bounds) = (
            self.types.speller().ordinal(range.class, number),
            self.types.speller().range(range.class, range.low, range.high),
        );
        let cause = format!("the value {spelt} is outside {bounds}");
        // Turbo programs give signed constants their bits in hexadecimal.
        if self.here.in_constant && self.has(Feature::WrappedConstants) {
            self.report(
                Diagnostic::new(CERTAIN_FAILURE, span, cause).label("only its low bits are kept"),
            );
            return self.wrapping_as(value, target);
        }
        self.certain_failure(Check::Range, span, cause)
            .unwrap_or_else(|| self.conversion(Conversion::Ordinal, value, target))
    }

    /// An ordinal value as one of another ordinal type, cut to that type's storage.
    pub fn wrapping_as(&self, value: Expression, target: TypeId) -> Expression {
        let Some(number) = value.ordinal_value() else {
            return self.conversion(Conversion::Ordinal, value, target).without(Check::Range);
        };
        let stored = 8 * self.types[target].size as u32;
        let is_word = self.types[target].size == self.types[self.standard.integer].size;
        let bits = self.machine.word_bits().filter(|_| is_word).unwrap_or(stored);
        let number = fold::wrapped(number, bits, self.types.range_of_type(target).signed);
        self.constant_node(Constant::Ordinal(number), target, value.span)
    }

    /// An integer or real as a real of the type `target`.
    pub fn real_as(&mut self, value: Expression, target: TypeId) -> Expression {
        let format = self.types.real(target).unwrap_or(RealFormat::Double);
        let constant = match value.constant() {
            Some(&Constant::Ordinal(number)) => Some(fold::real_from_integer(number, format)),
            Some(&Constant::Real(number)) if format != RealFormat::PdpDouble => {
                Some(Constant::Real(fold::rounded(number, format)))
            }
            _ => None,
        };
        match (constant, self.types.real(value.ty)) {
            (Some(constant), _) => self.constant_node(constant, target, value.span),
            (None, Some(own)) if own == format => Expression { ty: target, ..value },
            (None, Some(_)) => self.conversion(Conversion::Real, value, target),
            (None, None) => self.conversion(Conversion::IntegerToReal, value, target),
        }
    }

    /// A text operand as a string or an array of characters.
    pub fn text_as(&mut self, value: Expression, target: TypeId) -> Expression {
        let Some(codes) =
            self.types.text_of(&value).filter(|_| self.types.array(value.ty).is_none())
        else {
            return self.conversion(Conversion::Text, value, target);
        };
        let mut codes = codes.to_vec();
        match (&self.types[target].kind, self.types.length(target)) {
            (&TypeKind::ShortString(capacity), _) => {
                if codes.len() > capacity.into() && self.has(Feature::ConstantsInRange) {
                    let message = format!(
                        "this string has {} characters, and there is room for {capacity}",
                        codes.len()
                    );
                    return self.refuse(
                        Diagnostic::new(BAD_STRING, value.span, message).detail("too long"),
                    );
                }
                codes.truncate(capacity.into());
            }
            // The filling of a large array is left to run time, so that it takes no room here.
            (_, Some(length)) if length > 1 << 20 => {
                return self.conversion(Conversion::Text, value, target);
            }
            (_, Some(length)) => {
                let blank =
                    self.machine.characters.code(b' ').filter(|_| self.has(Feature::PaddedStrings));
                codes.resize(length as usize, blank.unwrap_or(0));
            }
            _ => {}
        }
        self.constant_node(Constant::Text(codes.into()), target, value.span)
    }

    /// Reports a value that does not suit the type that is wanted.
    pub fn mismatch(
        &mut self,
        value: &Expression,
        wanted: TypeId,
        role: &'static str,
    ) -> Expression {
        if self.types.is_error(value.ty) || self.types.is_error(wanted) {
            return self.error_at(value.span);
        }
        if self.types.is_integer(value.ty)
            && self.types.real(wanted).is_some()
            && !self.require(Feature::IntegersAsReals, value.span)
        {
            return self.error_at(value.span);
        }
        let found = match self.types.text_of(value).filter(|_| value.ty == self.standard.literal) {
            Some(codes) => format!("a string of {}", counted(codes.len() as u64, "character")),
            None => self.types.quoted(value.ty),
        };
        let expected = self.types.quoted(wanted);
        let mut diagnostic = Diagnostic::new(
            TYPE_MISMATCH,
            value.span,
            format!("expected {expected}, found {found}"),
        )
        .detail(role);
        if self.types.speller().definition(wanted) == self.types.speller().definition(value.ty) {
            diagnostic =
                diagnostic.note("each type denoter makes a new type, however like another it is");
            diagnostic = diagnostic.help("give the type one name, and use that in both places");
        } else if self.types.is_integer(wanted) && self.types.real(value.ty).is_some() {
            let divides =
                matches!(value.kind, ExpressionKind::Binary { operator: Binary::Divide, .. });
            diagnostic = diagnostic.help(if divides {
                "`/` gives a real; `div` divides integers"
            } else {
                "`trunc` or `round` makes an integer of a real"
            });
        } else if value.ty == self.standard.literal && self.relations().is_string_array(wanted) {
            diagnostic = diagnostic.help("a string must have just as many characters as the array");
        }
        let diagnostic = self.showing_type(self.showing_type(diagnostic, wanted), value.ty);
        self.refuse(diagnostic)
    }
}
