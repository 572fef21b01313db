//! Extension elimination: removes the wraps (sign and zero extensions) whose upper bits nothing looks
//! at, as in a sum that is only stored in the end. An analysis of demanded bits finds them.
//!
//! Budget: [`MOST_WALKS`]. If the analysis has not settled by then, all wraps stay.

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::block_ordering;
use crate::ir::edit::duplicate::split_edge;
use crate::ir::edit::{Cursor, Emit, Substitution};
use crate::ir::*;

/// Each walk takes the demands round one more back edge.
const MOST_WALKS: usize = 16;

/// Blocks must be in reverse postorder. Ranges that were found before no longer hold.
pub(crate) fn extension_elimination(body: &mut Body) {
    let is_wrap = |value| matches!(body[value], Op::Unary(Unary::Wrap { .. }, _));
    if !body.instructions().any(is_wrap) {
        return;
    }
    wrap_again_after_loops(body);
    let mut demand = Demand::default();
    if (0..MOST_WALKS).all(|_| demand.spread(body)) {
        return;
    }
    let mut substitution = Substitution::default();
    for value in body.instructions() {
        if let Op::Unary(Unary::Wrap { bits, .. }, operand) = body[value]
            && demand.bits[value] <= bits
        {
            substitution.insert(value, operand);
        }
    }
    substitution.apply(body);
}

/// Gives the uses after a loop a wrap of their own, so that a sum's need not be made in each turn.
fn wrap_again_after_loops(body: &mut Body) {
    if !has_cycle(body) {
        return;
    }
    let graph = Graph::new(body);
    let loops = Loops::new(&graph);
    let sums = wraps_fed_back(body, &graph, &loops);
    if sums.is_empty() {
        return;
    }
    let wrap_outside = |value, block| {
        let &(wrap, home) = sums.get(&value)?;
        (!loops.contains(home, block)).then_some(wrap)
    };
    for &block in graph.preorder() {
        for &incoming in graph.incoming(block) {
            let leaves =
                |&sum: &Value| wrap_outside(sum, block) != wrap_outside(sum, incoming.block);
            if body[incoming].arguments.iter().any(leaves) {
                split_edge(body, incoming);
            }
        }
    }
    for block in body.blocks.keys() {
        let old = std::mem::take(&mut body[block].instructions);
        let mut used = Vec::new();
        let mut note = |value| used.extend(wrap_outside(value, block).map(|wrap| (value, wrap)));
        old.iter().for_each(|&value| body[value].for_each_operand(&mut note));
        body[block].terminator.for_each_operand(&mut note);
        let mut again = FxHashMap::default();
        for (sum, wrap) in used {
            again.entry(sum).or_insert_with(|| Cursor::at_end(body, block).unary(wrap, sum));
        }
        let renamed = |value| again.get(&value).copied().unwrap_or(value);
        old.iter().for_each(|&value| body[value].map_operands(renamed));
        body[block].terminator.map_operands(renamed);
        body[block].instructions.extend(old);
    }
    block_ordering(body);
}

/// The wraps that an innermost loop makes and hands to its next turn.
fn wraps_fed_back(body: &Body, graph: &Graph, loops: &Loops) -> FxHashMap<Value, (Unary, LoopId)> {
    let mut wraps = FxHashMap::default();
    for (id, found) in loops.all.iter().filter(|(_, found)| found.is_innermost) {
        let edges = graph.incoming(found.header).iter();
        let handed: FxHashSet<_> = edges.flat_map(|&edge| &body[edge].arguments).collect();
        for &value in found.blocks.iter().flat_map(|&block| &body[block].instructions) {
            if let Op::Unary(wrap @ Unary::Wrap { .. }, _) = body[value]
                && handed.contains(&value)
            {
                wraps.insert(value, (wrap, id));
            }
        }
    }
    wraps
}

/// How many low bits of each value matter.
#[derive(Default)]
struct Demand {
    bits: SecondaryMap<Value, u8>,
    /// A parameter has gained bits since an edge to it was last looked at.
    is_stale: bool,
    consulted: SecondaryMap<Value, bool>,
}

impl Demand {
    fn raise(&mut self, value: Value, bits: u8) {
        if self.bits[value] < bits {
            self.bits[value] = bits;
            self.is_stale |= self.consulted[value];
        }
    }

    /// One walk backwards; says whether another is needed.
    fn spread(&mut self, body: &Body) -> bool {
        for block in body.blocks.values().rev() {
            block.terminator.inputs().iter().for_each(|&input| self.raise(input, 64));
            for edge in block.terminator.edges() {
                for (&parameter, &argument) in
                    body[edge.block].parameters.iter().zip(&edge.arguments)
                {
                    self.consulted[parameter] = true;
                    self.raise(argument, self.bits[parameter]);
                }
            }
            block.instructions.iter().rev().for_each(|&value| self.instruction(body, value));
        }
        std::mem::take(&mut self.is_stale)
    }

    fn instruction(&mut self, body: &Body, value: Value) {
        use Binary::*;
        let wanted = self.bits[value];
        match body[value] {
            Op::Unary(Unary::Wrap { bits, .. }, operand) => self.raise(operand, wanted.min(bits)),
            Op::Binary(And, operand, mask) if let Some(mask) = body.as_int(mask) => {
                self.raise(operand, wanted.min(64 - mask.leading_zeros() as u8));
            }
            Op::Binary(ShiftLeft, operand, count) => {
                self.raise(operand, wanted);
                self.raise(count, 6);
            }
            Op::Select(condition, then, otherwise) => {
                self.raise(condition, 64);
                self.raise(then, wanted);
                self.raise(otherwise, wanted);
            }
            Op::Store(access, stored) => {
                self.raise(access.base, 64);
                self.raise(stored, access.format.bytes().min(8) as u8 * 8);
            }
            ref op @ (Op::Binary(Add | Sub | Mul | And | Or | Xor, ..)
            | Op::Unary(Unary::Negate | Unary::Not, _)) => {
                op.for_each_operand(|operand| self.raise(operand, wanted));
            }
            ref op => op.for_each_operand(|operand| self.raise(operand, 64)),
        }
    }
}
