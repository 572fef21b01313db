//! The layout of machines that address words: the CDC 6000 and the RC8000.
//!
//! A word lies in the low bits of 4 or 8 bytes, and is packed from its highest bit down.

use super::{Rules, bits_needed, place_whole};
use crate::typed::{Bits, Field, Ordinal, OrdinalClass, Packing, Types};

pub(super) struct Words {
    pub bits: u32,
    pub character_bits: u32,
    pub set_limit: u64,
}

impl Words {
    fn bytes(&self) -> u32 {
        self.bits.div_ceil(8).next_power_of_two()
    }

    /// The bits of a packed ordinal that follows `used` bits of its word, if it fits the rest.
    fn part_of_word(&self, ordinal: Ordinal, used: u32) -> Option<Bits> {
        let (width, signed) = match ordinal.class {
            OrdinalClass::Character => (self.character_bits, false),
            _ => bits_needed(ordinal),
        };
        let shift = self.bits.checked_sub(used + width)?;
        (width < self.bits).then_some(Bits { container: self.bytes(), shift, width, signed })
    }
}

impl Rules for Words {
    fn ordinal(&self, _: Ordinal) -> (u64, bool) {
        (self.bytes().into(), true)
    }

    fn alignment(&self, size: u64) -> u64 {
        size.min(self.bytes().into())
    }

    fn set_size(&self, _: u64) -> u64 {
        (self.set_limit + 1).div_ceil(self.bits.into()) * u64::from(self.bytes())
    }

    fn packing(&self, element: Ordinal, packed: bool) -> Option<Packing> {
        let first = self.part_of_word(element, 0).filter(|_| packed)?;
        let per_container = self.bits / first.width;
        (per_container > 1).then_some(Packing { first, per_container, descending: true })
    }

    fn place(&self, types: &Types, fields: &mut [Field], start: u64, packed: bool) -> u64 {
        let stored = 8 * u64::from(self.bytes());
        fields.iter_mut().fold(start, |bit, field| {
            let (word, used) = (bit / stored, (bit % stored) as u32);
            // The CDC's `integer` takes its whole word, unlike a subrange with the same bounds.
            let is_integer = types[field.ty].name.is_some_and(|name| name == "integer");
            let ordinal = types.ordinal(field.ty).filter(|_| packed && !is_integer);
            let placed = ordinal.and_then(|ordinal| {
                let here = self.part_of_word(ordinal, used).map(|bits| (word, bits));
                here.or_else(|| Some((word + 1, self.part_of_word(ordinal, 0)?)))
            });
            let Some((word, bits)) = placed else {
                return place_whole(field, &types[field.ty], super::round_up(bit, stored));
            };
            (field.offset, field.bits) = (word * stored / 8, Some(bits));
            word.saturating_mul(stored).saturating_add((self.bits - bits.shift).into())
        })
    }

    fn field_alignment(&self, _: &crate::typed::Type, _: bool) -> u64 {
        self.bytes().into()
    }
}
