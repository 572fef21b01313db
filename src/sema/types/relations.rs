//! When two types count as the same (ISO 7185, 6.4.5 and 6.6.3.6 to 6.6.3.8), and which are strings.

use enumset::EnumSet;

use super::TypeTable;
use crate::dialect::{Feature, StandardType};
use crate::syntax::Switches;
use crate::typed::*;

/// Recursive types can be alike without end. So many steps with no difference settle it.
const MOST_STEPS: u32 = 2000;

/// The types as one module's rules relate them.
#[derive(Clone, Copy)]
pub(crate) struct Relations<'t> {
    pub types: &'t TypeTable,
    pub features: EnumSet<Feature>,
    pub switches: &'t Switches,
}

impl Relations<'_> {
    pub(super) fn has(&self, feature: Feature) -> bool {
        self.features.contains(feature)
    }

    /// Whether two types are one, or are alike in a way that the dialect takes for that.
    pub fn same_type(&self, a: TypeId, b: TypeId) -> bool {
        self.alike(a, b, &mut 0)
    }

    fn alike(&self, a: TypeId, b: TypeId, steps: &mut u32) -> bool {
        *steps += 1;
        if a == b || *steps > MOST_STEPS {
            return true;
        }
        let by_shape = self.has(Feature::LikeArrays);
        let by_referent = self.has(Feature::LikePointers);
        match (&self.types[a].kind, &self.types[b].kind) {
            (TypeKind::Error, _) | (_, TypeKind::Error) => true,
            (TypeKind::Real(x), TypeKind::Real(y)) => x == y,
            (TypeKind::ShortString(x), TypeKind::ShortString(y)) => x == y,
            (TypeKind::Ordinal(x), TypeKind::Ordinal(y)) => {
                by_shape
                    && (x.class, x.low, x.high) == (y.class, y.low, y.high)
                    && self.types[a].size == self.types[b].size
            }
            (TypeKind::Set(x), TypeKind::Set(y)) => {
                by_shape
                    && (x.low, x.high) == (y.low, y.high)
                    && self.types.class(x.base) == self.types.class(y.base)
            }
            (TypeKind::Array(x), TypeKind::Array(y)) => {
                let range = |index| {
                    self.types.ordinal(index).map(|range| (range.class, range.low, range.high))
                };
                let both_open = x.extent == Extent::Open && y.extent == Extent::Open;
                let both_fixed = x.extent == Extent::Fixed && y.extent == Extent::Fixed;
                (both_open || (by_shape && both_fixed && range(x.index) == range(y.index)))
                    && x.packing == y.packing
                    && self.alike(x.element, y.element, steps)
            }
            (&TypeKind::DynamicArray(x), &TypeKind::DynamicArray(y)) => self.alike(x, y, steps),
            (&TypeKind::Pointer(x), &TypeKind::Pointer(y))
            | (&TypeKind::File(File::Typed(x)), &TypeKind::File(File::Typed(y))) => {
                by_referent && self.alike(x, y, steps)
            }
            (TypeKind::File(x), TypeKind::File(y)) => x == y,
            (TypeKind::Record(x), TypeKind::Record(y)) => {
                self.has(Feature::LikeRecords)
                    && self.types[a].size == self.types[b].size
                    && x.fields.len() == y.fields.len()
                    && std::iter::zip(&x.fields, &y.fields).all(|(x, y)| {
                        (x.offset, x.bits, x.variant) == (y.offset, y.bits, y.variant)
                            && self.alike(x.ty, y.ty, steps)
                    })
            }
            (TypeKind::Routine(x), TypeKind::Routine(y)) => {
                x.closure == y.closure && self.congruent_in(x, y, steps)
            }
            _ => false,
        }
    }

    /// Whether two routines take the same parameters and give the same result.
    pub fn congruent(&self, a: &Signature, b: &Signature) -> bool {
        self.congruent_in(a, b, &mut 0)
    }

    fn congruent_in(&self, a: &Signature, b: &Signature, steps: &mut u32) -> bool {
        self.alike(a.result, b.result, steps) && self.same_parameters_in(a, b, steps)
    }

    /// Whether two routines cannot be overloads. `extended` counts apart from the double that it is.
    pub fn same_parameters(&self, a: &Signature, b: &Signature) -> bool {
        self.same_parameters_in(a, b, &mut 0)
            && std::iter::zip(&a.parameters, &b.parameters).all(|(x, y)| {
                self.types.has_extended_values(x.ty) == self.types.has_extended_values(y.ty)
            })
    }

    fn same_parameters_in(&self, a: &Signature, b: &Signature, steps: &mut u32) -> bool {
        let by_section = self.has(Feature::CongruentSections);
        a.parameters.len() == b.parameters.len()
            && std::iter::zip(&a.parameters, &b.parameters).all(|(x, y)| {
                x.mode == y.mode
                    && (!by_section || x.continues_section == y.continues_section)
                    && self.same_parameter_type(x.ty, y.ty, steps)
            })
    }

    fn same_parameter_type(&self, a: TypeId, b: TypeId, steps: &mut u32) -> bool {
        match (self.types.conformant(a), self.types.conformant(b)) {
            (Some(x), Some(y)) => {
                x.packed == y.packed
                    && self.alike(x.index, y.index, steps)
                    && self.same_parameter_type(x.element, y.element, steps)
            }
            _ => self.alike(a, b, steps),
        }
    }

    /// Whether a routine with the signature `actual` can stand for a value of type `wanted`.
    pub fn suits(&self, actual: &Signature, wanted: TypeId) -> bool {
        self.types.signature(wanted).is_some_and(|wanted| match wanted.unspecified {
            true => {
                self.same_type(actual.result, wanted.result)
                    && actual.parameters.iter().all(|it| it.mode == ParameterMode::Value)
            }
            false => self.congruent(actual, wanted),
        })
    }

    /// Why an array of type `actual` cannot be passed for a conformant `formal`, if it cannot.
    pub fn nonconformity(&self, actual: TypeId, formal: TypeId) -> Option<String> {
        let Some(schema) = self.types.conformant(formal) else {
            let why = || {
                format!(
                    "its components are {}, not {}",
                    self.types.quoted(actual),
                    self.types.quoted(formal)
                )
            };
            return (!self.same_type(actual, formal)).then(why);
        };
        let Some(array) = self.types.array(actual).filter(|array| array.extent != Extent::Open)
        else {
            return Some(format!("{} is not an array with bounds", self.types.quoted(actual)));
        };
        let (bounds, allowed) =
            (self.types.ordinal(array.index)?, self.types.ordinal(schema.index)?);
        if array.packed != schema.packed {
            Some("one is packed and the other is not".into())
        } else if bounds.class != allowed.class
            || (array.extent == Extent::Fixed && !allowed.includes(bounds))
        {
            Some(format!("its bounds are not values of {}", self.types.quoted(schema.index)))
        } else {
            self.nonconformity(array.element, schema.element)
        }
    }

    /// Whether a value of type `actual` can be passed as an open array of `element`.
    pub fn fills_open_array(&self, actual: TypeId, element: TypeId) -> bool {
        let is_packed_into_words = self
            .types
            .array(actual)
            .and_then(|array| array.packing)
            .is_some_and(|it| it.per_container > 1);
        !is_packed_into_words
            && self.types.element_type(actual).is_some_and(|own| self.same_type(own, element))
    }

    /// Whether two types are compatible set types.
    pub fn sets_mix(&self, a: TypeId, b: TypeId) -> bool {
        let (Some(x), Some(y)) = (self.types.set(a), self.types.set(b)) else { return false };
        let packings_differ = self.has(Feature::PackedSetsDiffer)
            && x.packed.zip(y.packed).is_some_and(|(x, y)| x != y);
        [a, b].contains(&self.types.standard.empty_set)
            || (self.types.class(x.base) == self.types.class(y.base) && !packings_differ)
    }

    /// Whether a type is an array of characters that the dialect takes as a string.
    pub fn is_string_array(&self, ty: TypeId) -> bool {
        let Some(array) = self.types.array(ty) else { return false };
        if array.element != self.types.standard.char
            && !self.types.is_standard(array.element, StandardType::PrintableChar)
        {
            return false;
        }
        let from_one = |index: Ordinal| {
            index.class == OrdinalClass::Integer && index.low == 1 && index.high > 1
        };
        self.has(Feature::UnpackedStrings)
            || (array.packed
                && array.extent == Extent::Fixed
                && (self.has(Feature::StringsOfAnyBounds)
                    || self.types.ordinal(array.index).is_some_and(from_one)))
    }

    /// Whether a type is a string of any kind, a literal's included.
    pub fn is_string(&self, ty: TypeId) -> bool {
        ty == self.types.standard.literal
            || self.types.is_varying_string(ty)
            || self.is_string_array(ty)
    }

    /// Whether a type is a pointer that stands for the text that it points to.
    pub fn is_char_pointer(&self, ty: TypeId) -> bool {
        self.has(Feature::PointerArithmetic)
            && self.types.pointee(ty) == Some(self.types.standard.char)
    }
}
