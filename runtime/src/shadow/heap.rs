//! Which dynamic variables are alive.
//!
//! No address is used twice, so a dangling pointer stays one for ever; pages whose variables are
//! all dead go back to the system. Only when too much dead memory is stuck among the living does
//! the heap reuse addresses again, and from then on a pointer dangles only until its reuse.

use alloc::vec::Vec;
use core::ops::Range;

use pasc_abi::heap::GRAIN;
use pasc_abi::shadow::{UNDEFINED_PLANE, VARIANT_PLANE};

use super::{clear, drop_pages, plane, references};
use crate::fault::{self, Cause, fail};
use crate::global::Global;

/// A bit for each grain, set while it is alive.
const LIVE_BITS: usize = 0x48 << 40;
/// For each chunk, the number of its grains that are alive.
const LIVE_COUNTS: usize = 0x49 << 40;
pub(super) const TABLES: [usize; 2] = [LIVE_BITS, LIVE_COUNTS];

const WORD_GRAINS: usize = u64::BITS as usize;
/// So much memory has one page of bits.
const CHUNK: usize = super::PAGE * 8 * GRAIN;
/// The most dead memory that is kept from reuse.
const MOST_DEAD: usize = 256 << 20;

struct Ledger {
    /// The tables cover these addresses. All that the heap has handed out above them is alive.
    known: Range<usize>,
    /// Bytes that are dead, in chunks that are not.
    dead: usize,
    is_reusing: bool,
    /// What `release` has freed already, in ascending order.
    released: Vec<Range<usize>>,
}

static LEDGER: Global<Ledger> =
    Global::new(Ledger { known: 0..0, dead: 0, is_reusing: false, released: Vec::new() });

fn ledger() -> &'static mut Ledger {
    // SAFETY: each function of this module's interface takes the reference once, and calls no other.
    unsafe { LEDGER.borrow() }
}

fn live_word(grain: usize) -> &'static mut u64 {
    // SAFETY: `start` mapped the table, which has room for every address of the heap.
    unsafe { &mut *(LIVE_BITS as *mut u64).add(grain / WORD_GRAINS) }
}

fn live_count(address: usize) -> &'static mut usize {
    // SAFETY: as for `live_word`.
    unsafe { &mut *(LIVE_COUNTS as *mut usize).add(address / CHUNK) }
}

/// Cuts a range at the multiples of a size.
fn pieces(range: Range<usize>, size: usize) -> impl Iterator<Item = Range<usize>> {
    let piece = move |start: usize| start..range.end.min((start / size + 1) * size);
    core::iter::successors(Some(piece(range.start)), move |last| Some(piece(last.end)))
        .take_while(|piece| !piece.is_empty())
}

/// Sets or clears the bits for part of one chunk, and says how many changed.
fn set_live(addresses: Range<usize>, is_live: bool) -> usize {
    let change = |grains: Range<usize>| {
        let mask = u64::MAX >> (WORD_GRAINS - grains.len()) << (grains.start % WORD_GRAINS);
        let word = live_word(grains.start);
        let changes = mask & if is_live { !*word } else { *word };
        *word ^= changes;
        changes.count_ones() as usize
    };
    pieces(addresses.start / GRAIN..addresses.end.div_ceil(GRAIN), WORD_GRAINS).map(change).sum()
}

impl Ledger {
    fn is_live(&self, address: usize) -> bool {
        let grain = address / GRAIN;
        !self.known.contains(&address) || *live_word(grain) >> (grain % WORD_GRAINS) & 1 != 0
    }

    fn revive(addresses: Range<usize>) {
        for piece in pieces(addresses, CHUNK) {
            *live_count(piece.start) += set_live(piece.clone(), true);
        }
    }

    /// Enters the variables that were made since the last call.
    fn catch_up(&mut self, used: Range<usize>) {
        let fresh = self.known.end.max(used.start)..used.end;
        if !fresh.is_empty() {
            self.known = used;
            Self::revive(fresh);
        }
    }

    fn kill(&mut self, addresses: Range<usize>) {
        for piece in pieces(addresses, CHUNK) {
            let (chunk, count) = (piece.start / CHUNK * CHUNK, live_count(piece.start));
            let killed = if *count == 0 { 0 } else { set_live(piece, false) };
            *count -= killed;
            self.dead += killed * GRAIN;
            if killed > 0 && *count == 0 && chunk + CHUNK <= self.known.end && !self.is_reusing {
                self.dead = self.dead.saturating_sub(CHUNK);
                Self::give_up(chunk);
            }
        }
        let is_short_of_addresses = fault::low_memory() && self.known.len() > MOST_DEAD;
        self.is_reusing |= self.dead > MOST_DEAD || is_short_of_addresses;
    }

    fn give_up(chunk: usize) {
        for start in [chunk, UNDEFINED_PLANE.of(chunk), VARIANT_PLANE.of(chunk)] {
            drop_pages(start, CHUNK);
        }
        drop_pages(LIVE_BITS + chunk / GRAIN / 8, super::PAGE);
    }
}

pub fn is_live(address: usize) -> bool {
    ledger().is_live(address)
}

/// Notes that the heap has handed out a block.
pub fn allocated(block: usize, size: usize) {
    if ledger().known.contains(&block) {
        Ledger::revive(block..block + size);
        clear(plane(UNDEFINED_PLANE, block, size));
        clear(plane(VARIANT_PLANE, block, size));
    }
}

/// Notes the end of a variable in a heap that has `used` these addresses, and says whether its
/// block may serve again.
pub fn disposed(block: usize, size: usize, used: Range<usize>) -> bool {
    let ledger = ledger();
    if !ledger.is_live(block) {
        fail(Cause::Pointer, format_args!("the variable has been disposed of already"));
    }
    if !used.contains(&block) {
        fail(Cause::Pointer, format_args!("dispose of a variable that `new` did not make"));
    }
    if references::is_pinned(block) {
        references::refuse(Cause::Pointer, "the variable is disposed of", "it");
    }
    ledger.catch_up(used);
    ledger.kill(block..block + size);
    ledger.is_reusing
}

/// Notes the end of every variable from a mark up, and says whether their addresses may serve again.
pub fn released(mark: usize, used: Range<usize>) -> bool {
    let ledger = ledger();
    ledger.catch_up(used.clone());
    let (mut start, mut end) = (mark, used.end);
    while let Some(done) = ledger.released.pop_if(|done| done.end >= mark) {
        ledger.kill(done.end..end);
        (start, end) = (start.min(done.start), done.start);
    }
    ledger.kill(mark..end);
    if ledger.is_reusing {
        ledger.released.clear();
    } else {
        ledger.released.push(start..used.end);
    }
    ledger.is_reusing
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_end_at_multiples() {
        assert_eq!(pieces(5..21, 8).collect::<Vec<_>>(), [5..8, 8..16, 16..21]);
        assert_eq!(pieces(8..8, 8).count(), 0);
    }
}
