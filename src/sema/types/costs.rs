//! What it costs to pass a value as one of another type, for the choice among overloads.

use super::Relations;
use super::compatibility::Way;
use crate::dialect::RealFormat;
use crate::typed::*;

/// The value keeps its kind and loses nothing.
pub(crate) const WIDENING: u32 = 10;
/// The value keeps its kind, but may not fit.
const NARROWING: u32 = 100;
pub(crate) const CHANGE_OF_KIND: u32 = 1000;

impl Relations<'_> {
    pub fn value_cost(&self, value: &Expression, ty: TypeId) -> Option<u32> {
        match self.types[ty].kind {
            _ if value.ty == ty => return Some(0),
            TypeKind::Untyped => return Some(2 * CHANGE_OF_KIND),
            TypeKind::OpenString => return self.serves_as_string(value).then_some(NARROWING),
            TypeKind::File(File::Any) => return self.types.file(value.ty).map(|_| WIDENING),
            TypeKind::Array(Array { extent: Extent::Conformant, .. }) => {
                return self.variable_suits(value, ty).then_some(WIDENING);
            }
            TypeKind::Array(Array { extent: Extent::Open, element, .. }) => {
                let is_text =
                    value.ty == self.types.standard.literal && self.types.is_char(element);
                return match self.fills_open_array(value.ty, element) {
                    true => Some(WIDENING + self.precision_cost(value.ty, ty)),
                    false => (is_text || self.way(value, element).is_some())
                        .then_some(2 * CHANGE_OF_KIND),
                };
            }
            _ => {}
        }
        let is_long = matches!(self.types[ty].kind, TypeKind::LongString);
        Some(match self.way(value, ty)? {
            Way::AsItIs | Way::Relabel | Way::Set => 1,
            Way::Ordinal => self.ordinal_cost(value, ty),
            Way::Real => match self.precision(ty).checked_sub(self.precision(value.ty)) {
                Some(gain) => WIDENING + gain,
                None => NARROWING + self.precision(value.ty) - self.precision(ty),
            },
            Way::IntegerToReal => CHANGE_OF_KIND + self.precision(ty),
            Way::Address => NARROWING,
            Way::Text if self.types.is_char(value.ty) || self.types.array(ty).is_some() => {
                CHANGE_OF_KIND + u32::from(is_long)
            }
            Way::Text if !is_long && self.types.may_be_long(value) => NARROWING,
            Way::Text => WIDENING + u32::from(is_long),
            Way::TextAddress | Way::Call => 2 * CHANGE_OF_KIND,
        })
    }

    /// The order of the real types.
    fn precision(&self, ty: TypeId) -> u32 {
        u32::from(self.types.real(ty) != Some(RealFormat::Single))
            + u32::from(self.types.has_extended_values(ty))
    }

    /// Doubles may stand for `extended`s without a conversion, but their own type suits them better.
    pub fn precision_cost(&self, given: TypeId, wanted: TypeId) -> u32 {
        u32::from(self.types.has_extended_values(given) != self.types.has_extended_values(wanted))
    }

    /// The best type for a value is the least that holds all of the value's own.
    fn ordinal_cost(&self, value: &Expression, ty: TypeId) -> u32 {
        let (given, wanted) = (self.types.typed_range(value), self.types.range_of_type(ty));
        let bytes = |range: Ordinal| (range.high - range.low).max(1).ilog2() / 8;
        let change_of_sign = u32::from((given.low < 0) != (wanted.low < 0));
        if (given.low, given.high) == (wanted.low, wanted.high) {
            0
        } else if wanted.includes(given) {
            WIDENING + 2 * (bytes(wanted) - bytes(given)) + change_of_sign
        } else if wanted.includes(self.types.range_of(value)) {
            NARROWING / 2 + 2 * bytes(wanted).abs_diff(bytes(given)) + change_of_sign
        } else {
            // Of two types that may not hold it, the wider is the safer.
            NARROWING + 2 * (8 - bytes(wanted)) + u32::from(wanted.low >= 0)
        }
    }
}
