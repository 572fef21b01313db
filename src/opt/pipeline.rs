//! The order of the passes.
//!
//! They work on nested IR for as long as they can, because there an outer routine's variable is as
//! easy to follow as a global.

use pasc_abi::fault::Cause;

use super::analysis::Context;
use super::analysis::effects::Facts;
use super::analysis::nesting::captured_slots;
use super::analysis::ranges::ProgramRanges;
use super::bodies::for_each_body;
use super::calls::*;
use super::loops::*;
use super::memory::*;
use super::scalar::*;
use crate::ir::{self, Body, Object, Show, Stage, has_cycle};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Level {
    /// `-O0`: only what makes the build quicker.
    Minimal,
    /// `-O2`.
    Full,
}

/// Each round of [`remove_branches`] may lay bare the branches of one more level of nesting.
const MOST_BRANCH_ROUNDS: usize = 4;

/// A plain call of a pass, or of a group of them, which changes its first argument.
/// The tests see that argument before and after.
macro_rules! run {
    ($step:ident($subject:ident $(, $argument:expr)*)) => {{
        #[cfg(test)]
        let watch = super::tests::watch::Watch::before($subject);
        let result = $step($subject $(, $argument)*);
        #[cfg(test)]
        watch.after($subject, line!());
        result
    }};
}

/// Leaves the object flat.
pub(crate) fn optimise(object: &mut Object, level: Level) {
    verify(object, Stage::Nested, "lowering");
    enter_ssa(object);
    if level == Level::Full {
        expose_calls(object);
        let ranges = inline_calls(object);
        reduce_recursion(object, &ranges);
        optimise_bodies(object, &ranges);
    }
    flatten(object);
    verify(object, Stage::Flat, "flattening");
}

/// Turns the variables that lowering left in slots into values.
fn enter_ssa(object: &mut Object) {
    for_each_body(object, |_, _, body| run!(block_ordering(body)));
    run!(dead_symbol_elimination(object));
    let captured = captured_slots(object);
    for_each_body(object, |object, id, body| {
        run!(ssa_construction(body, id, &captured));
        run!(fold(body, object));
    });
}

/// Finds out what calls are given, so that more of them are direct and cheap.
fn expose_calls(object: &mut Object) {
    run!(regroup(object));
    run!(specialisation(object));
    run!(dead_symbol_elimination(object));
    run!(dead_argument_elimination(object));
    run!(global_variable_optimisation(object));
    with_facts(object, "exposing calls", |body, context| {
        run!(copy_elision(body, context));
        run!(value_numbering(body, Reuse::Memory(context)));
        run!(tidy(body, context.object));
    });
}

/// Gives the ranges that then hold between the functions that are left.
fn inline_calls(object: &mut Object) -> ProgramRanges {
    run!(regroup(object));
    run!(inlining(object, Recursion::Keep));
    run!(regroup(object));
    for_each_body(object, |_, _, body| run!(block_ordering(body)));
    run!(global_variable_optimisation(object));
    let unknown = ProgramRanges::default();
    let (facts, observed) = with_facts(object, "inlining", |body, context| {
        run!(make_scalars(body, context));
        let observed = run!(range_propagation(body, context, &unknown, Division::Keep));
        run!(repair(body, context));
        observed
    });
    ProgramRanges::gather(object, &facts, observed)
}

/// Inlines again, now that it is plain what is small and what recursion is left.
fn reduce_recursion(object: &mut Object, ranges: &ProgramRanges) {
    let overflow = object.site(Cause::Stack, "stack overflow", Show::Integer);
    with_facts(object, "eliminating tail recursion", |body, context| {
        if context.facts.calls.is_recursive(context.id) {
            run!(range_propagation(body, context, ranges, Division::Keep));
            run!(tidy(body, context.object));
            run!(tail_recursion_elimination(body, context, overflow));
        }
    });
    run!(regroup(object));
    let changed = run!(inlining(object, Recursion::Unfold));
    run!(regroup(object));
    with_facts(object, "unfolding recursion", |body, context| {
        if changed.contains(context.id) {
            run!(make_scalars(body, context));
            run!(range_propagation(body, context, ranges, Division::Keep));
            run!(repair(body, context));
        }
    });
}

/// The last work on each body, which now has all that it will take in.
fn optimise_bodies(object: &mut Object, ranges: &ProgramRanges) {
    with_facts(object, "optimising bodies", |body, context| {
        run!(remove_branches(body, context));
        if has_cycle(body) {
            run!(optimise_loops(body, context, ranges));
        }
        run!(range_propagation(body, context, ranges, Division::Expand));
        run!(repair(body, context));
        run!(extension_elimination(body));
        run!(tidy(body, context.object));
    });
}

fn optimise_loops(body: &mut Body, context: Context, ranges: &ProgramRanges) {
    if run!(loop_rotation(body, context.id)) {
        run!(repair(body, context));
    }
    if run!(scalar_promotion(body, context)) {
        run!(repair(body, context));
        run!(remove_branches(body, context));
    }
    run!(range_propagation(body, context, ranges, Division::Keep));
    run!(repair(body, context));
    run!(remove_branches(body, context));
    if run!(loop_unrolling(body, context.id)) {
        run!(repair(body, context));
        run!(make_scalars(body, context));
    }
    run!(loop_invariant_code_motion(body, context));
    if run!(loop_versioning(body, context.id)) {
        run!(repair(body, context));
        run!(remove_branches(body, context));
        run!(loop_invariant_code_motion(body, context));
    }
    run!(loop_vectorisation(body, context));
    run!(loop_load_elimination(body, context));
}

/// Leaves no function nested in another.
fn flatten(object: &mut Object) {
    let needs = run!(lambda_lifting(object));
    run!(closure_conversion(object, &needs, fold));
    run!(dead_symbol_elimination(object));
}

// The groups of passes that run at several places.

/// Drops the functions that are no longer used, and moves the others as far out as they can go.
fn regroup(object: &mut Object) {
    run!(dead_symbol_elimination(object));
    run!(lambda_lifting(object));
}

/// Takes records and arrays apart, once their addresses are plain to see.
fn make_scalars(body: &mut Body, context: Context) {
    run!(control_flow_simplification(body));
    run!(value_numbering(body, Reuse::Values(context.object)));
    run!(block_ordering(body));
    run!(scalar_replacement_of_aggregates(body, context));
    run!(repair(body, context));
}

fn remove_branches(body: &mut Body, context: Context) {
    for _ in 0..MOST_BRANCH_ROUNDS {
        let converted = run!(if_conversion(body));
        if converted {
            run!(control_flow_simplification(body));
        }
        let threaded = run!(jump_threading(body, context.id));
        if !converted && !threaded {
            break;
        }
        run!(repair(body, context));
    }
}

/// What follows a pass that leaves new slots or chances behind.
fn repair(body: &mut Body, context: Context) {
    run!(block_ordering(body));
    if run!(ssa_construction(body, context.id, &context.facts.captured)) {
        run!(dead_code_elimination(body, context.object));
    }
    run!(control_flow_simplification(body));
    run!(value_numbering(body, Reuse::Memory(context)));
    run!(tidy(body, context.object));
}

/// What can be simplified with no facts about the program.
fn fold(body: &mut Body, object: &Object) {
    run!(value_numbering(body, Reuse::Values(object)));
    run!(tidy(body, object));
}

/// What follows a pass that leaves dead code behind.
fn tidy(body: &mut Body, object: &Object) {
    run!(block_ordering(body));
    run!(dead_code_elimination(body, object));
    run!(control_flow_simplification(body));
}

/// Runs `passes` on every body with fresh facts.
fn with_facts<T: Send>(
    object: &mut Object,
    name: &str,
    passes: impl Fn(&mut Body, Context) -> T + Sync,
) -> (Facts, Vec<T>) {
    let facts = Facts::new(object);
    let results = for_each_body(object, |object, id, body| {
        passes(body, Context { object, facts: &facts, id })
    });
    verify(object, Stage::Nested, name);
    (facts, results)
}

fn verify(object: &Object, stage: Stage, after: &str) {
    if cfg!(debug_assertions)
        && let Err(fault) = ir::verify(object, stage)
    {
        panic!("faulty IR after {after}: {fault}");
    }
}
