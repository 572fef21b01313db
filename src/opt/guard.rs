//! Tests before a loop that choose between it and a faster version of it, such as a vector loop.

use crate::ir::edit::{Cursor, Emit};
use crate::ir::*;
use crate::opt::analysis::ranges::Interval;
use crate::opt::analysis::scalar_evolution::Counted;

/// Counters within this range leave room for any sum that a guard computes.
const MODEST: Interval = Interval::new(-1 << 31, 1 << 31);

/// A chain of tests from a loop's preheader. Whichever fails leads to the loop as it is.
pub(crate) struct Guard<'a> {
    pub(crate) cursor: Cursor<'a>,
    /// Jumps to the loop.
    pub(crate) fallback: BlockId,
    /// The counter's least and greatest values.
    pub(crate) least: Value,
    pub(crate) most: Value,
}

impl<'a> Guard<'a> {
    /// Starts by making sure that the counter goes the way that its test expects, and not far.
    pub(crate) fn new(body: &'a mut Body, counted: &Counted) -> Self {
        let (preheader, counter) = (counted.nest.preheader(), counted.counter);
        let (terminator, place) =
            (std::mem::take(&mut body[preheader].terminator), body[preheader].place);
        let fallback = body.blocks.push(Block { terminator, place, ..Block::default() });
        let mut cursor = Cursor::at_end(body, preheader);
        let last = counted.last(&mut cursor);
        let (least, most) =
            if counter.ascends { (counter.first, last) } else { (last, counter.first) };
        let mut guard = Guard { cursor, fallback, least, most };
        guard.require_order(least, most);
        let steps = if counter.ascends {
            Interval::new(0, MODEST.high)
        } else {
            Interval::new(MODEST.low, 0)
        };
        guard.require_within(counter.step, steps);
        let (low, high) = (guard.cursor.int(MODEST.low), guard.cursor.int(MODEST.high));
        guard.require_order(low, least);
        guard.require_order(most, high);
        guard
    }

    pub(crate) fn require(&mut self, condition: Value) {
        let Cursor { body, block, place } = &mut self.cursor;
        let next = body.blocks.push(Block { place: *place, ..Block::default() });
        body[*block].terminator =
            Terminator::Branch(condition, [next.into(), self.fallback.into()]);
        *block = next;
    }

    pub(crate) fn require_order(&mut self, lower: Value, upper: Value) {
        let holds = self.cursor.compare(Condition::LessEqual, lower, upper);
        self.require(holds);
    }

    pub(crate) fn require_within(&mut self, value: Value, range: Interval) {
        let (low, high) = (self.cursor.int(range.low), self.cursor.int(range.high));
        self.require_order(low, value);
        self.require_order(value, high);
    }

    /// The edge into the loop as it is.
    pub(crate) fn entry(&self) -> Edge {
        self.cursor.body[Incoming { block: self.fallback, edge: 0 }].clone()
    }

    pub(crate) fn finish(self, edge: Edge) {
        self.cursor.body[self.cursor.block].terminator = Terminator::Jump(edge);
    }
}
