//! Loop vectorisation: runs counted loops over arrays 128 bits at a time.
//!
//! A vector loop is put before the scalar one, and does as many turns as it safely can, but never
//! the last. The scalar loop does the rest, and so gives the values that are used afterwards. If a
//! check would fail in some lane, the vector loop stops before it stores, and the scalar one reports
//! the failure. Reals are never added up in another order, so results do not change.
//!
//! Budget: [`LARGEST_LOOP`] and [`plan::MOST_HAZARDS`]. Other loops stay scalar.

mod lanes;
mod plan;

use self::lanes::Lanes;
use self::plan::{Plan, Stream};
use crate::ir::edit::duplicate::loops_with_preheaders;
use crate::ir::edit::{Cursor, Emit};
use crate::ir::*;
use crate::opt::analysis::Context;
use crate::opt::analysis::alias::Memory;
use crate::opt::analysis::induction::{Nest, homes};
use crate::opt::analysis::scalar_evolution::Counted;
use crate::opt::guard::Guard;

const VECTOR_BYTES: i64 = 16;
/// In instructions. The vectors of a longer loop would not fit in the registers.
const LARGEST_LOOP: usize = 60;

pub(crate) fn loop_vectorisation(body: &mut Body, context: Context) {
    let (graph, loops) = loops_with_preheaders(body);
    let mut analyses = None;
    for (id, _) in loops.all.iter().filter(|(_, found)| found.blocks.len() == 1) {
        let nest = Nest { graph: &graph, loops: &loops, id };
        let (memory, homes) =
            analyses.get_or_insert_with(|| (Memory::new(context, body), homes(body)));
        if nest.size(body) <= LARGEST_LOOP
            && !body[nest.preheader()].cold
            && let Some(counted) = Counted::new(body, nest, homes)
            && let Some(plan) = Plan::new(memory, body, counted)
        {
            prepend_vector_loop(context.id, body, &plan);
        }
    }
}

fn prepend_vector_loop(function: FunctionId, body: &mut Body, plan: &Plan) {
    let (counter, lanes) = (plan.counted.counter, plan.lane_count());
    let turn = lanes * plan.repeats;
    let step = if counter.ascends { turn } else { -turn };
    let mut guard = Guard::new(body, &plan.counted);
    let last = if counter.ascends { guard.most } else { guard.least };
    let limit = guard.cursor.binary_int(Binary::Add, last, -step);
    let test = if counter.ascends { Condition::LessEqual } else { Condition::GreaterEqual };
    let is_long_enough = guard.cursor.compare(test, counter.first, limit);
    guard.require(is_long_enough);
    for &(earlier, later) in &plan.hazards {
        require_apart(&mut guard, &plan.counted, earlier, later);
    }
    for &(value, range) in &plan.bounded {
        guard.require_within(value, range);
    }
    let (scalar_entry, before, place) = (guard.entry(), guard.cursor.block, guard.cursor.place);
    let [header, after] = [(); 2].map(|()| body.blocks.push(Block { place, ..Block::default() }));
    let position = body.add_parameter(header, Type::Int);
    let mut out = Lanes::new(function, plan, Cursor { body, block: header, place }, before, after);
    let entry = out.start(&scalar_entry);
    let mut at = position;
    for _ in 0..plan.repeats {
        at = out.turn(at);
    }
    let goes_on = out.cursor.compare(test, at, limit);
    let edges = [out.edge(header, at), out.exit(at)];
    let end = out.cursor.block;
    out.finish(scalar_entry);
    body[before].terminator = Terminator::Jump(entry);
    body[end].terminator = Terminator::Branch(goes_on, edges);
}

/// The later access must not touch what the earlier one touches in a later turn of the same vector.
fn require_apart(guard: &mut Guard, counted: &Counted, earlier: Stream, later: Stream) {
    let out = &mut guard.cursor;
    let [mut behind, mut ahead] = [earlier, later].map(|stream| {
        let base = counted.evaluate(out, stream.access.base, counted.counter.first);
        out.binary_int(Binary::Offset, base, stream.access.offset.into())
    });
    if !counted.counter.ascends {
        std::mem::swap(&mut behind, &mut ahead);
    }
    let is_not_ahead = out.compare(Condition::BelowEqual, ahead, behind);
    let end = out.binary_int(Binary::Offset, behind, VECTOR_BYTES);
    let is_beyond = out.compare(Condition::AboveEqual, ahead, end);
    let is_apart = out.binary(Binary::Or, is_not_ahead, is_beyond);
    guard.require(is_apart);
}
