//! Calls of C functions that take any number of arguments, such as `printf`.

use super::Argument;
use crate::diagnostic::Diagnostic;
use crate::dialect::StandardType;
use crate::sema::Checker;
use crate::sema::codes::{NOT_FOR_C, TYPE_MISMATCH};
use crate::sema::expressions::Operand;
use crate::source::Span;
use crate::typed::*;

impl Checker<'_> {
    /// The signature of one call, if the routine is variadic and gets further arguments.
    pub fn extended_signature(
        &mut self,
        ty: TypeId,
        arguments: &mut Vec<Argument>,
        span: Span,
    ) -> Option<TypeId> {
        let declared = self.types.signature(ty)?;
        let (spelling, fixed) = (declared.variadic?, declared.parameters.len());
        let mut signature = Some(declared).filter(|_| arguments.len() > fixed)?.clone();
        let mut extras = arguments.split_off(fixed);
        self.refuse_formats(&extras);
        let values = match (spelling, &mut extras[..]) {
            (Extras::Listed, _) => {
                extras.into_iter().map(|extra| self.evaluate(extra.operand)).collect()
            }
            (_, [Argument { operand: Operand::List(values, _), .. }]) => std::mem::take(values),
            _ => {
                let message =
                    "the values for an `array of const` stand together in square brackets";
                vec![self.error(TYPE_MISMATCH, extras[0].span, message)]
            }
        };
        for value in values {
            let value = self.promoted(value);
            signature.parameters.push(Parameter::unnamed(value.ty, span));
            arguments.push(Argument::of(value));
        }
        Some(self.types.new_type(TypeKind::Routine(signature), span))
    }

    /// A value as C passes it where no parameter is declared.
    fn promoted(&mut self, value: Expression) -> Expression {
        let is_long_double = self.types.is_standard(value.ty, StandardType::Extended)
            && self.types.is_variable(&value);
        let wanted = match &self.types[value.ty].kind {
            TypeKind::Real(_) if is_long_double => return self.refuse_extended(value.span),
            TypeKind::Real(_) => StandardType::Double,
            TypeKind::StringLiteral
            | TypeKind::LongString
            | TypeKind::ShortString(_)
            | TypeKind::OpenString => {
                let string = self.types.standard_type(StandardType::LongString);
                let text = if self.types[value.ty].holds_counted {
                    value
                } else {
                    self.text_as(value, string)
                };
                let pointer = self.types.standard_type(StandardType::CharPointer);
                return self.conversion(Conversion::Address, text, pointer);
            }
            TypeKind::Array(_) if self.types.is_variable(&value) => {
                self.note_change(&value);
                let (pointer, span) = (self.types.standard_type(StandardType::Pointer), value.span);
                return self.node(ExpressionKind::Address(Box::new(value)), pointer, span);
            }
            TypeKind::Error | TypeKind::Ordinal(_) | TypeKind::Pointer(_) => return value,
            TypeKind::Routine(signature) if !signature.closure => return value,
            TypeKind::Record(_) if !self.types[value.ty].holds_file => return value,
            _ => {
                let message =
                    format!("C cannot take {} as a further argument", self.types.quoted(value.ty));
                let help = "pass a number, a string, a record or an address";
                return self.refuse(
                    Diagnostic::new(NOT_FOR_C, value.span, message).help(help).detail("further"),
                );
            }
        };
        let wanted = self.types.standard_type(wanted);
        self.convert(value, wanted, "argument")
    }
}
