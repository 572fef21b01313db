//! Loop versioning: takes checks out of counted loops.
//!
//! A check on a value that moves in step with the counter passes in every turn if it passes in the
//! first and the last. Where a [`Guard`] finds that so, a copy of the loop without those checks runs.
//! Otherwise the loop runs as it is, and fails where and when it should.
//!
//! Budget: [`LARGEST_LOOP`] and [`INSTRUCTIONS_A_CHECK`]. Other loops keep their checks.

use crate::ir::edit::duplicate::{Copies, Regions, demote, loops_with_preheaders};
use crate::ir::*;
use crate::opt::analysis::induction::{Nest, homes};
use crate::opt::analysis::ranges::Interval;
use crate::opt::analysis::scalar_evolution::{Counted, Slope};
use crate::opt::guard::Guard;

/// In instructions. The program grows by as many.
const LARGEST_LOOP: usize = 200;
/// To repay its size, a copy must shed one check in so many instructions.
const INSTRUCTIONS_A_CHECK: usize = 24;
/// With these limits no value with a slope can wrap round between its ends.
const STEEPEST: i64 = 1 << 28;
const FACTORS: Interval = Interval::new(0, 1 << 20);
const BOUNDS: Interval = Interval::new(-1 << 62, 1 << 62);

/// Says whether anything changed; SSA construction must then follow.
pub(crate) fn loop_versioning(body: &mut Body, function: FunctionId) -> bool {
    let (graph, loops) = loops_with_preheaders(body);
    let nests = loops.all.keys().map(|id| Nest { graph: &graph, loops: &loops, id });
    let before = homes(body);
    let chosen: Vec<_> = nests
        .filter(|&nest| is_candidate(body, nest))
        .filter_map(|nest| Counted::new(body, nest, &before))
        .filter(|it| guarded_checks(body, it).len() * INSTRUCTIONS_A_CHECK >= it.nest.size(body))
        .map(|counted| counted.nest)
        .collect();
    if chosen.is_empty() {
        return false;
    }
    let mut regions = Regions::new();
    for nest in &chosen {
        nest.blocks().iter().for_each(|&block| regions[block] = Some(nest.header()));
    }
    demote(function, body, &regions);
    let after = homes(body);
    for nest in chosen {
        if let Some(counted) = Counted::new(body, nest, &after) {
            version(body, &counted);
        }
    }
    true
}

fn is_candidate(body: &Body, nest: Nest) -> bool {
    let calls = |&block: &BlockId| {
        !body[block].cold
            && body[block].instructions.iter().any(|&it| matches!(body[it], Op::Call(_)))
    };
    nest.loops.all[nest.id].is_innermost
        && !body[nest.header()].cold
        && nest.size(body) <= LARGEST_LOOP
        && !nest.blocks().iter().any(calls)
}

/// The checks that a guard can answer for.
fn guarded_checks(body: &Body, counted: &Counted) -> Vec<Value> {
    let is_gentle = |Slope { constant, factor }| {
        constant.unsigned_abs() <= (STEEPEST / factor.map_or(1, |_| FACTORS.high)) as u64
    };
    let can_guard = |&check: &Value| match body[check] {
        Op::Check { condition, .. } => counted.is_invariant(condition),
        Op::CheckRange { value, low, high, .. } => {
            counted.is_invariant(low)
                && counted.is_invariant(high)
                && counted.slope(body, value).is_some_and(is_gentle)
        }
        _ => false,
    };
    counted.nest.instructions(body).filter(can_guard).collect()
}

fn version(body: &mut Body, counted: &Counted) {
    let checks = guarded_checks(body, counted);
    let copies = Copies::of_loop(body, counted.nest.blocks());
    let shed: Vec<_> = checks.iter().map(|&check| copies.value(check)).collect();
    for original in counted.nest.blocks() {
        body[copies.blocks[original]].instructions.retain(|value| !shed.contains(value));
    }
    let mut guard = Guard::new(body, counted);
    for check in checks {
        match guard.cursor.body[check] {
            Op::Check { condition, .. } => guard.require(condition),
            Op::CheckRange { value, low, high, .. } => {
                guard_range(&mut guard, counted, value, low, high)
            }
            _ => {}
        }
    }
    guard.cursor.body[guard.fallback].cold = true;
    let entry = Edge { block: copies.blocks[&counted.nest.header()], ..guard.entry() };
    guard.finish(entry);
}

fn guard_range(guard: &mut Guard, counted: &Counted, value: Value, low: Value, high: Value) {
    let Some(slope) = counted.slope(guard.cursor.body, value) else { return };
    if let Some(factor) = slope.factor {
        guard.require_within(factor, FACTORS);
    }
    let ends =
        if slope.constant < 0 { [guard.most, guard.least] } else { [guard.least, guard.most] };
    let [least, most] = ends.map(|at| counted.evaluate(&mut guard.cursor, value, at));
    guard.require_order(low, least);
    guard.require_order(most, high);
    if slope.constant != 0 {
        guard.require_within(least, BOUNDS);
    }
}
