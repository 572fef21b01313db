//! Invariants and induction variables: what stays the same in a loop, and what counts its turns.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

use crate::ir::pattern::{constant_operation, unwrapped};
use crate::ir::*;

/// The instructions that step a `for` loop: an addition, a wrap and a store.
const LONGEST_STEP: usize = 3;

/// The block of each value; constants have none.
pub(crate) type Homes = SecondaryMap<Value, Option<BlockId>>;

pub(crate) fn homes(body: &Body) -> Homes {
    let mut homes = Homes::with_capacity(body.values.len());
    for (id, block) in body.blocks.iter() {
        for &value in block.parameters.iter().chain(&block.instructions) {
            homes[value] = Some(id);
        }
    }
    homes
}

/// A loop that has a preheader.
#[derive(Clone, Copy)]
pub(crate) struct Nest<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) loops: &'a Loops,
    pub(crate) id: LoopId,
}

impl<'a> Nest<'a> {
    pub(crate) fn header(&self) -> BlockId {
        self.loops.all[self.id].header
    }

    pub(crate) fn preheader(&self) -> BlockId {
        self.graph.dominator(self.header()).unwrap_or(BlockId::ENTRY)
    }

    /// The edge from the preheader.
    pub(crate) fn entry(&self) -> Incoming {
        Incoming { block: self.preheader(), edge: 0 }
    }

    pub(crate) fn blocks(&self) -> &'a [BlockId] {
        &self.loops.all[self.id].blocks
    }

    pub(crate) fn contains(&self, block: BlockId) -> bool {
        self.loops.contains(self.id, block)
    }

    pub(crate) fn back_edges(&self) -> impl Iterator<Item = Incoming> {
        let edges = self.graph.incoming(self.header()).iter().copied();
        edges.filter(|edge| self.contains(edge.block))
    }

    pub(crate) fn exits(&self, body: &Body) -> Vec<Incoming> {
        let edges = self.blocks().iter().flat_map(|&block| {
            (0..body[block].terminator.edges().len() as u32)
                .map(move |edge| Incoming { block, edge })
        });
        edges.filter(|&edge| !self.contains(body[edge].block)).collect()
    }

    pub(crate) fn instructions<'b>(
        &self,
        body: &'b Body,
    ) -> impl Iterator<Item = Value> + use<'a, 'b> {
        self.blocks().iter().flat_map(|&block| body[block].instructions.iter().copied())
    }

    pub(crate) fn size(&self, body: &Body) -> usize {
        self.blocks().iter().map(|&block| body[block].instructions.len() + 1).sum()
    }

    pub(crate) fn is_invariant(&self, homes: &Homes, value: Value) -> bool {
        homes[value].is_none_or(|home| !self.contains(home))
    }

    /// The parameter of the header that the loop's one back edge steps and tests.
    pub(crate) fn counter(&self, body: &Body, homes: &Homes) -> Option<Counter> {
        let mut back_edges = self.back_edges();
        let (Some(back), None) = (back_edges.next(), back_edges.next()) else { return None };
        let Terminator::Branch(condition, edges) = &body[back.block].terminator else {
            return None;
        };
        let Op::Compare(test, left, right) = body[*condition] else { return None };
        if body.ty(left) != Type::Int || self.contains(edges[1 - back.edge as usize].block) {
            return None;
        }
        let test = if back.edge == 0 { test } else { test.negated() };
        let (test, next, limit) = match self.is_invariant(homes, right) {
            true => (test, left, right),
            false => (test.swapped(), right, left),
        };
        let position = body[back].arguments.iter().position(|&argument| argument == next)?;
        let value = body[self.header()].parameters[position];
        let step = match body[next] {
            Op::Binary(Binary::Add, a, b) if a == value => b,
            Op::Binary(Binary::Add, a, b) if b == value => a,
            _ => return None,
        };
        let (ascends, slack) = match test {
            Condition::LessEqual => (true, 0),
            Condition::Less => (true, -1),
            Condition::GreaterEqual => (false, 0),
            Condition::Greater => (false, 1),
            _ => return None,
        };
        let first = body[self.entry()].arguments[position];
        (self.is_invariant(homes, limit) && self.is_invariant(homes, step)).then_some(Counter {
            value,
            position,
            first,
            step,
            limit,
            slack,
            ascends,
            back,
        })
    }
}

/// A loop goes on while `value + step` has not passed `limit + slack`.
#[derive(Clone, Copy)]
pub(crate) struct Counter {
    pub(crate) value: Value,
    /// Among the header's parameters.
    pub(crate) position: usize,
    pub(crate) first: Value,
    pub(crate) step: Value,
    pub(crate) limit: Value,
    pub(crate) slack: i64,
    /// Whether the limit is an upper one.
    pub(crate) ascends: bool,
    pub(crate) back: Incoming,
}

/// The tests `counter < last` after which a loop only steps the counter by one and turns again,
/// and likewise downwards.
pub(crate) fn tests_before_steps(body: &Body, graph: &Graph) -> FxHashSet<Value> {
    let test_of = |(id, block): (BlockId, &Block)| {
        let Terminator::Branch(condition, [onward, _]) = &block.terminator else { return None };
        let Op::Compare(test, counter, _) = body[*condition] else { return None };
        let step = match test {
            Condition::Less => 1,
            Condition::Greater => -1,
            _ => return None,
        };
        let back = match &body[onward.block].terminator {
            _ if graph.goes_back(id, onward.block) => onward,
            Terminator::Jump(back) if body[onward.block].instructions.len() <= LONGEST_STEP => back,
            _ => return None,
        };
        let position = body[back.block].parameters.iter().position(|&value| value == counter)?;
        let next = unwrapped(body, back.arguments[position], 1);
        (constant_operation(body, next) == Some((Binary::Add, counter, step))).then_some(*condition)
    };
    body.blocks.iter().filter_map(test_of).collect()
}
