//! Loop-invariant code motion: hoists what does not change in a loop to before it.
//!
//! What is harmless moves from any block that runs often. A check, a division or a load through a
//! pointer moves only if the first turn is sure to reach it with nothing to show before.
//!
//! Budget: one walk over each loop, of which [`Loops`] lists only the inner ones of a deep nest.

use crate::ir::edit::duplicate::loops_with_preheaders;
use crate::ir::edit::{Cursor, Emit, rewrite};
use crate::ir::*;
use crate::opt::analysis::Context;
use crate::opt::analysis::alias::{Memory, Writes};
use crate::opt::analysis::frequency::{Frequencies, frequencies};
use crate::opt::analysis::induction::{Homes, Nest, homes};

/// Code that runs in fewer turns than this is not worth a register.
const LEAST_SHARE: f32 = 0.2;
/// Few registers outlast a call, so only costly values are kept through more calls than this for
/// each use.
const MOST_CALLS_A_USE: f32 = 2.0;

pub(crate) fn loop_invariant_code_motion(body: &mut Body, context: Context) {
    let (graph, loops) = loops_with_preheaders(body);
    let memory = Memory::new(context, body);
    let frequencies = frequencies(body, &graph, &loops);
    let mut homes = homes(body);
    for id in loops.all.keys() {
        let nest = Nest { graph: &graph, loops: &loops, id };
        let writes = memory.writes(body, nest.blocks());
        let passed = Passed::Nothing;
        Hoister { memory: &memory, nest, writes, homes: &mut homes, passed }
            .run(body, &frequencies);
    }
}

/// The most that a turn may have done before the present instruction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Passed {
    Nothing,
    Store,
    /// A check, a call or an exit: the turn may never get here.
    Obstacle,
}

struct Hoister<'a> {
    memory: &'a Memory<'a>,
    nest: Nest<'a>,
    writes: Writes,
    homes: &'a mut Homes,
    passed: Passed,
}

impl Hoister<'_> {
    fn run(mut self, body: &mut Body, frequencies: &Frequencies) {
        let nest = self.nest;
        let calls: f32 = (nest.blocks().iter())
            .filter(|&&block| {
                body[block].instructions.iter().any(|&it| matches!(body[it], Op::Call(_)))
            })
            .map(|&block| frequencies[block])
            .sum();
        let last_certain = nest.graph.common_dominator(nest.back_edges().map(|back| back.block));
        for &block in nest.blocks() {
            let is_own = nest.loops.innermost(block) == Some(nest.id);
            if is_own && frequencies[block] >= LEAST_SHARE * frequencies[nest.header()] {
                let is_certain = last_certain.is_some_and(|last| nest.graph.dominates(block, last));
                let only_costly = calls > MOST_CALLS_A_USE * frequencies[block];
                self.block(body, block, is_certain, only_costly);
            } else {
                self.passed = Passed::Obstacle;
            }
            if body[block].terminator.edges().iter().any(|edge| !nest.contains(edge.block)) {
                self.passed = Passed::Obstacle;
            }
        }
    }

    fn block(&mut self, body: &mut Body, block: BlockId, is_certain: bool, only_costly: bool) {
        rewrite(body, block, |cursor, value| {
            let passed = if is_certain { self.passed } else { Passed::Obstacle };
            let op = &cursor.body[value];
            let is_costly = op.is_check() || matches!(op, Op::Binary(op, ..) if op.divides());
            if (is_costly || !only_costly) && self.can_move(cursor.body, value, passed) {
                self.homes[value] = Some(self.nest.preheader());
                return cursor.body[self.nest.preheader()].instructions.push(value);
            }
            self.passed = self.passed.max(match op {
                Op::Store(..) | Op::Copy { .. } | Op::Fill { .. } => Passed::Store,
                _ if op.is_check() || matches!(op, Op::Call(_)) => Passed::Obstacle,
                _ => Passed::Nothing,
            });
            if !only_costly {
                self.regroup_address(cursor.body, value);
            }
            cursor.keep(value);
        });
    }

    fn can_move(&self, body: &Body, value: Value, passed: Passed) -> bool {
        let mut is_invariant = true;
        body[value].for_each_operand(|it| is_invariant &= self.nest.is_invariant(self.homes, it));
        if !is_invariant {
            return false;
        }
        match body[value] {
            Op::Binary(op, _, divisor) if op.divides() && body.ty(value) == Type::Int => {
                body.as_int(divisor).is_some_and(|divisor| divisor > 0) || passed == Passed::Nothing
            }
            Op::Load(access) => {
                let location = self.memory.locate(body, access);
                (passed < Passed::Obstacle || self.memory.is_always_there(body, &location))
                    && !self.writes.overlaps(&location)
                    && !self.memory.is_volatile(&location)
            }
            ref op if let Some(callee) = op.direct_callee() => {
                let callee = &self.memory.context.object.functions[callee];
                callee.effects == Effects::Pure && callee.signature.results.len() == 1
            }
            ref op => op.is_pure() || op.is_check() && passed == Passed::Nothing,
        }
    }

    /// Makes `(array + changing) + fixed` into `(array + fixed) + changing`.
    fn regroup_address(&mut self, body: &mut Body, address: Value) {
        let is_invariant = |value| self.nest.is_invariant(self.homes, value);
        if let Op::Binary(Binary::Offset, row, fixed) = body[address]
            && let Op::Binary(Binary::Offset, array, changing) = body[row]
            && is_invariant(array)
            && is_invariant(fixed)
            && !is_invariant(changing)
            && body.as_int(fixed).is_none()
        {
            let preheader = self.nest.preheader();
            let column = Cursor::at_end(body, preheader).binary(Binary::Offset, array, fixed);
            self.homes[column] = Some(preheader);
            body[address] = Op::Binary(Binary::Offset, column, changing);
        }
    }
}
