//! SVS Pascal's layout on the MC68000, from Appendix E of its manual.

use std::iter::successors;

use rustc_hash::FxHashSet;

use super::{Rules, bits_needed, place_whole, round_up};
use crate::typed::{Bits, Field, Ordinal, OrdinalClass, Packing, Record, Type, Types};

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

    fn settle(&self, record: &mut Record) {
        let Record { fields, parts, .. } = record;
        let word = |field: &Field| (field.offset, field.variant.map(|id| (id.part, id.variant)));
        // The words in which a variant goes on from the fields before it have nothing to spare.
        let mut shared = FxHashSet::default();
        for field in fields.iter().filter(|field| field.bits.is_some()) {
            for id in successors(field.variant, |id| parts[id.part].within) {
                shared.insert(word(&Field { variant: parts[id.part].within, ..*field }));
            }
        }
        for neighbours in fields.chunk_by_mut(|left, right| word(left) == word(right)) {
            let is_shared = shared.contains(&word(&neighbours[0]));
            let mut bits: Vec<_> =
                neighbours.iter_mut().filter_map(|field| field.bits.as_mut()).collect();
            if !is_shared && bits.first().is_some_and(|first| first.shift == 0) {
                widen(&mut bits);
            }
        }
    }

    fn field_alignment(&self, _: &Type, _: bool) -> u64 {
        2
    }
}

/// Shares out the spare bits of a word among its fields, as E.7 does for the sake of speed.
fn widen(word: &mut [&mut Bits]) {
    let spare = 16 - word.iter().map(|bits| bits.width).sum::<u32>();
    if let [low, high] = word
        && low.width.max(high.width) <= 8
    {
        (low.width, high.shift, high.width) = (8, 8, 8);
    } else if let Some(position) = word.iter().rposition(|bits| bits.signed)
        && spare > 0
    {
        let (signed, later) = word.split_at_mut(position + 1);
        let signed = &mut signed[position];
        for bits in later {
            bits.shift -= signed.width;
        }
        signed.width += spare;
        signed.shift = 16 - signed.width;
    }
}
