//! Sequential Pascal's layout on the PDP-11: 16-bit words with no padding between them.

use super::Rules;
use crate::typed::{Bits, Ordinal, OrdinalClass, Packing};

pub(super) struct Words16;

impl Rules for Words16 {
    fn ordinal(&self, _: Ordinal) -> (u64, bool) {
        (2, true)
    }

    fn alignment(&self, size: u64) -> u64 {
        size.min(2)
    }

    fn set_size(&self, _: u64) -> u64 {
        16
    }

    fn packing(&self, element: Ordinal, _: bool) -> Option<Packing> {
        let first = Bits { container: 1, shift: 0, width: 8, signed: false };
        (element.class == OrdinalClass::Character).then_some(Packing {
            first,
            per_container: 1,
            descending: false,
        })
    }
}
