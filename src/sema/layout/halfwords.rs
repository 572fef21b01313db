//! SVS Pascal's layout on the MC68000, from Appendix E of its manual.

use super::{Rules, bits_needed, place_whole, round_up};
use crate::sema::typed::{Bits, Field, Ordinal, OrdinalClass, Packing, Type, Types};

pub(super) struct Halfwords;

impl Rules for Halfwords {
    fn ordinal(&self, ordinal: Ordinal) -> (u64, bool) {
        if ordinal.class == OrdinalClass::Character {
            return (2, true);
        }
        let (bits, _) = bits_needed(Ordinal { low: ordinal.low.min(-1), ..ordinal });
        (bits.div_ceil(8).next_power_of_two().min(8).into(), true)
    }

    fn alignment(&self, size: u64) -> u64 {
        size.min(2)
    }

    fn set_size(&self, bits: u64) -> u64 {
        if bits <= 8 { 1 } else { bits.div_ceil(16) * 2 }
    }

    fn structure_alignment(&self) -> u64 {
        2
    }

    fn packing(&self, element: Ordinal, packed: bool) -> Option<Packing> {
        let (bits, signed) = bits_needed(element);
        let width = bits.next_power_of_two();
        let first = Bits { container: 1, shift: 0, width, signed };
        (packed && width <= 8).then(|| Packing {
            first,
            per_container: 8 / width,
            descending: false,
        })
    }

    fn place(&self, types: &Types, fields: &mut [Field], start: u64, packed: bool) -> u64 {
        fields.iter_mut().fold(start, |bit, field| {
            let needed = types.ordinal(field.ty).filter(|_| packed).map(bits_needed);
            let Some((width, signed)) = needed.filter(|&(width, _)| width <= 16) else {
                let bit = if packed { round_up(bit, 16) } else { bit };
                return place_whole(field, &types[field.ty], bit);
            };
            let bit = if bit % 16 + u64::from(width) > 16 { round_up(bit, 16) } else { bit };
            field.offset = bit / 16 * 2;
            field.bits = Some(Bits { container: 2, shift: (bit % 16) as u32, width, signed });
            bit.saturating_add(width.into())
        })
    }

    fn field_alignment(&self, _: &Type, _: bool) -> u64 {
        2
    }
}
