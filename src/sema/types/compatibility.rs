//! Which values suit which types: in an assignment (ISO 7185, 6.4.6), and as a `var` argument.

use super::Relations;
use crate::dialect::Feature;
use crate::dialect::notation::Switch;
use crate::typed::*;

/// How a value becomes one of another type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Way {
    AsItIs,
    /// The two types have one layout.
    Relabel,
    Ordinal,
    IntegerToReal,
    Real,
    Set,
    Address,
    Text,
    /// Text to a pointer to its characters.
    TextAddress,
    /// A procedural variable stands for a call of it.
    Call,
}

impl Relations<'_> {
    pub fn way(&self, value: &Expression, target: TypeId) -> Option<Way> {
        let source = value.ty;
        let is_nil = value.constant() == Some(&Constant::Nil);
        match (&self.types[source].kind, &self.types[target].kind) {
            (TypeKind::Error, _) | (_, TypeKind::Error) => Some(Way::AsItIs),
            (TypeKind::Set(_), TypeKind::Set(_)) => {
                self.sets_mix(source, target).then_some(Way::Set)
            }
            _ if source == target => Some(Way::AsItIs),
            (TypeKind::Ordinal(from), TypeKind::Ordinal(to)) => {
                (from.class == to.class).then_some(Way::Ordinal)
            }
            (_, TypeKind::Real(_)) if self.types.is_integer(source) => {
                self.has(Feature::IntegersAsReals).then_some(Way::IntegerToReal)
            }
            (TypeKind::Real(_), TypeKind::Real(_)) => Some(Way::Real),
            (_, TypeKind::ShortString(_) | TypeKind::LongString)
                if self.serves_as_string(value) =>
            {
                Some(Way::Text)
            }
            _ if self.same_type(source, target) => Some(Way::Relabel),
            (_, TypeKind::Array(_)) if self.is_string_array(target) => {
                self.way_to_string_array(value, target)
            }
            (TypeKind::Pointer(_), TypeKind::Pointer(_)) => (self.types.is_untyped_pointer(source)
                || self.types.is_untyped_pointer(target))
            .then_some(Way::Address),
            (_, TypeKind::DynamicArray(_)) if is_nil => Some(Way::Address),
            _ if is_nil && self.types.is_procedural(target) => Some(Way::Address),
            _ if self.types.is_procedural(source) && self.types.is_untyped_pointer(target) => {
                Some(Way::Address)
            }
            // Where `@routine` is an untyped pointer, it suits any pointer.
            (_, TypeKind::Pointer(_))
                if matches!(value.kind, ExpressionKind::Routine(_))
                    && !self.has(Feature::TypedRoutineAddresses) =>
            {
                Some(Way::Address)
            }
            _ if self.is_char_pointer(target)
                && (self.types.text_of(value).is_some() || self.is_c_string(value)) =>
            {
                Some(Way::TextAddress)
            }
            (TypeKind::Routine(signature), _) if self.types.signature(target).is_none() => {
                let gives_value =
                    signature.result != self.types.standard.void && signature.parameters.is_empty();
                (gives_value && self.types.is_variable(value)).then_some(Way::Call)
            }
            _ => None,
        }
    }

    fn is_c_string(&self, value: &Expression) -> bool {
        let from_zero = self.types.array(value.ty).is_some_and(|array| {
            array.extent == Extent::Open || self.types.range_of_type(array.index).low == 0
        });
        from_zero && self.is_string_array(value.ty) && self.types.is_variable(value)
    }

    fn way_to_string_array(&self, value: &Expression, target: TypeId) -> Option<Way> {
        let wanted = self.types.length(target)?;
        let is_array = self.is_string_array(value.ty);
        let length =
            self.types.fixed_length(value).filter(|_| is_array || value.constant().is_some());
        match length {
            Some(length) if is_array && length == wanted => Some(Way::Relabel),
            Some(length) if value.ty == self.types.standard.literal && length == wanted => {
                Some(Way::Text)
            }
            Some(length) if !is_array && length < wanted && self.has(Feature::PaddedStrings) => {
                Some(Way::Text)
            }
            _ => (self.has(Feature::StringsAsArrays) && !is_array && self.serves_as_string(value))
                .then_some(Way::Text),
        }
    }

    /// Whether a value can stand where a string of varying length is wanted.
    pub fn serves_as_string(&self, value: &Expression) -> bool {
        let ty = value.ty;
        let mixes_freely = !self.has(Feature::SeparateStrings);
        ty == self.types.standard.literal
            || self.types.is_varying_string(ty)
            || (self.types.is_char(ty) && (mixes_freely || value.constant().is_some()))
            || (mixes_freely && (self.is_string_array(ty) || self.is_char_pointer(ty)))
    }

    pub fn is_text_pair(&self, left: &Expression, right: &Expression) -> bool {
        let takes_characters =
            self.has(Feature::PaddedStrings) || self.has(Feature::VaryingStrings);
        let is_text = |value: &Expression| {
            self.is_string(value.ty) || (takes_characters && self.serves_as_string(value))
        };
        is_text(left) && is_text(right)
    }

    /// Whether a `var` parameter of type `ty` can stand for a variable.
    pub fn variable_suits(&self, place: &Expression, ty: TypeId) -> bool {
        let actual = place.ty;
        match (&self.types[ty].kind, &self.types[actual].kind) {
            _ if self.same_type(ty, actual) => true,
            (TypeKind::Untyped, _) | (TypeKind::File(File::Any), TypeKind::File(_)) => true,
            (TypeKind::File(File::Text { .. }), TypeKind::File(File::Text { .. })) => true,
            (TypeKind::OpenString, _) => self.types.is_short_string(actual),
            (TypeKind::ShortString(wanted), TypeKind::ShortString(given)) if wanted == given => {
                true
            }
            (TypeKind::ShortString(_), _) => {
                self.types.is_short_string(actual)
                    && self.has(Feature::StringVariableArguments)
                    && self.switches.at(place.span).get(Switch::StrictVarStrings) != Some(true)
            }
            (TypeKind::Pointer(_), TypeKind::Pointer(_)) => {
                self.types.is_untyped_pointer(ty) || self.types.is_untyped_pointer(actual)
            }
            (TypeKind::Ordinal(wanted), TypeKind::Ordinal(given)) => {
                self.has(Feature::SubrangeVariableArguments) && wanted.class == given.class
            }
            (&TypeKind::Array(Array { extent: Extent::Open, element, .. }), _) => {
                self.fills_open_array(actual, element)
            }
            (TypeKind::Array(Array { extent: Extent::Conformant, .. }), _) => {
                self.nonconformity(actual, ty).is_none()
            }
            // Strings are matched by their length where names alone do not decide.
            (TypeKind::Array(_), TypeKind::Array(_)) => {
                let by_length =
                    self.has(Feature::ShortStringArguments) || self.has(Feature::PaddedStrings);
                by_length
                    && self.is_string_array(ty)
                    && self.is_string_array(actual)
                    && self.types.length(ty) == self.types.length(actual)
            }
            _ => false,
        }
    }
}
