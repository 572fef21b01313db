//! What is known of an ordinal before the program runs: the range that it lies in.

use crate::lower::frame::Context;
use crate::lower::places::Place;
use crate::lower::types::ordinal_of;
use crate::typed::{Ordinal, Program, TypeId, Types};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Range {
    pub low: i128,
    pub high: i128,
}

/// How many low bits of a number are kept, and whether the highest is a sign.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Width {
    pub bits: u32,
    pub signed: bool,
}

impl Range {
    pub const SIGNED: Range = Range { low: i64::MIN as i128, high: i64::MAX as i128 };
    pub const UNSIGNED: Range = Range { low: 0, high: u64::MAX as i128 };

    pub fn of(ordinal: Ordinal) -> Range {
        Range { low: ordinal.low, high: ordinal.high }
    }

    pub fn of_type(types: &Types, ty: TypeId) -> Range {
        Range::of(ordinal_of(types, ty))
    }

    pub fn is_within(self, low: i128, high: i128) -> bool {
        low <= self.low && self.high <= high
    }

    pub(super) fn fits(self, other: Range) -> bool {
        self.is_within(other.low, other.high)
    }

    pub(super) fn contains(self, value: i128) -> bool {
        (self.low..=self.high).contains(&value)
    }

    pub fn is_unsigned(self) -> bool {
        self.high > Range::SIGNED.high
    }

    /// All that a register holds when it is read as values of this range are.
    pub(super) fn register(self) -> Range {
        if self.is_unsigned() { Range::UNSIGNED } else { Range::SIGNED }
    }

    pub(super) fn magnitude(self) -> i128 {
        self.low.abs().max(self.high.abs())
    }

    /// What is left of this range after a check against another.
    pub(super) fn within(self, other: Range) -> Range {
        let clamp = |bound: i128| bound.clamp(other.low, other.high);
        Range { low: clamp(self.low), high: clamp(self.high) }
    }

    /// The fewest bits that hold every value.
    pub(super) fn width(self) -> Width {
        let digits = |number: i128| i128::BITS - number.max(!number).leading_zeros();
        let signed = self.low < 0;
        Width { bits: (digits(self.low).max(digits(self.high)) + u32::from(signed)).max(1), signed }
    }

    pub(super) fn times(self, other: Range) -> Range {
        let [a, b] =
            [self.low, self.high].map(|x| [other.low, other.high].map(|y| x.saturating_mul(y)));
        Range { low: a[0].min(a[1]).min(b[0]).min(b[1]), high: a[0].max(a[1]).max(b[0]).max(b[1]) }
    }
}

impl Width {
    pub(super) fn range(self) -> Range {
        let low = if self.signed { -(1 << (self.bits - 1)) } else { 0 };
        Range { low, high: low + (1 << self.bits) - 1 }
    }
}

impl Context<'_> {
    /// The bits that a variable of an ordinal type holds.
    pub(super) fn storage(&self, ty: TypeId) -> Width {
        let Program { types, machine, .. } = self.program;
        let bits = 8 * types[ty].size.clamp(1, 8) as u32;
        let word = machine.word_bits().filter(|_| !self.in_library);
        Width {
            bits: word.map_or(bits, |word| word.min(bits)),
            signed: ordinal_of(types, ty).signed,
        }
    }

    /// The range of what a load from this place gives. A subrange's declaration proves nothing: the
    /// variable may never have been set, or been written through a cast or without checks.
    pub(super) fn loaded_range(&self, place: &Place) -> Range {
        match place.packed {
            Some(packed) => Width { bits: packed.bits.width, signed: packed.bits.signed }.range(),
            None => self.storage(place.ty).range(),
        }
    }
}
