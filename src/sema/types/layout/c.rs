//! C's layout, with Free Pascal's sizes for what C lacks.

use super::{Rules, bits_needed, place_whole};
use crate::typed::{Field, Ordinal, OrdinalClass, Type, Types};

pub(super) struct C;

impl Rules for C {
    fn ordinal(&self, ordinal: Ordinal) -> (u64, bool) {
        if let OrdinalClass::Enumeration(_) = ordinal.class {
            return (4, true);
        }
        let (bits, signed) = bits_needed(ordinal);
        let size = u64::from(bits.div_ceil(8).next_power_of_two());
        // Only `qword` needs all 64 bits for its magnitude.
        (size, signed || (size == 8 && bits < 64))
    }

    fn alignment(&self, size: u64) -> u64 {
        size
    }

    fn set_size(&self, bits: u64) -> u64 {
        if bits <= 32 { 4 } else { bits.div_ceil(64) * 8 }
    }

    fn place(&self, types: &Types, fields: &mut [Field], start: u64, packed: bool) -> u64 {
        fields.iter_mut().fold(start, |bit, field| {
            let ty = &types[field.ty];
            if self.field_alignment(ty, packed) == ty.alignment {
                return place_whole(field, ty, bit);
            }
            field.offset = bit / 8;
            bit.saturating_add(ty.size.saturating_mul(8))
        })
    }

    /// The run-time library holds files and counted values by aligned references.
    fn field_alignment(&self, ty: &Type, packed: bool) -> u64 {
        if packed && !ty.holds_file && !ty.holds_counted { 1 } else { ty.alignment }
    }

    fn aligns_variants(&self) -> bool {
        true
    }
}
