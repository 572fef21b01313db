//! The optimiser, which also takes the IR from its nested stage to the flat one.
//!
//! Each file is one pass, and [`optimise`] gives their order. Passes work on nested IR for as long
//! as they can, because there an outer routine's variable is as easy to follow as a global. Whatever
//! they do, a program that fails does so at the same place, after the same output.

mod analysis;
mod available;
mod carry;
mod checks;
mod closures;
mod divide;
mod duplicate;
mod edit;
mod evaluate;
mod flow;
mod fold;
mod guard;
mod hoist;
mod inline;
mod narrow;
mod parameters;
mod promote;
mod prune;
mod registers;
mod rotate;
mod selects;
mod simplify;
mod specialise;
mod splice;
mod split;
mod sweep;
mod tail;
mod thread;
mod uncopy;
mod unroll;
mod variables;
mod vectorise;
mod version;

use pasc_abi::fault::Cause;
use rayon::prelude::*;

use self::analysis::bounds::Bounds;
use self::analysis::calls::CallGraph;
use self::analysis::effects::Facts;
use self::checks::Division;
use self::inline::Recursion;
use crate::ir::{self, Body, FunctionId, Object, Show, Stage};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Level {
    /// `-O0`: only what makes the build quicker.
    Minimal,
    /// `-O2`.
    Full,
}

/// What a pass on one body knows of the rest of the program, whose bodies it cannot see.
#[derive(Clone, Copy)]
struct Context<'a> {
    object: &'a Object,
    facts: &'a Facts,
    id: FunctionId,
}

/// Leaves the object flat.
pub(crate) fn optimise(object: &mut Object, level: Level) {
    verify(object, Stage::Nested, "lowering");
    object.functions.values_mut().flat_map(|function| &mut function.body).for_each(flow::order);
    prune::prune(object);
    let captured = closures::captured_slots(object);
    for_each_body(object, |object, id, body| {
        promote::promote(id, body, &captured);
        simplify::simplify_values(object, body);
        tidy(object, body);
    });
    if level == Level::Full {
        expose_calls(object);
        let bounds = merge_functions(object);
        improve_loops(object, &bounds);
    }
    closures::convert(object);
    prune::prune(object);
    verify(object, Stage::Flat, "optimising");
}

/// Finds out what calls are given, so that more of them are direct and cheap.
fn expose_calls(object: &mut Object) {
    regroup(object);
    specialise::specialise(object);
    prune::prune(object);
    parameters::drop_parameters(object, &CallGraph::new(object));
    variables::simplify_variables(object, &Facts::new(object));
    with_facts(object, "exposing calls", |context, body| {
        uncopy::uncopy_parameters(context, body);
        simplify::simplify(context, body);
        tidy(context.object, body);
    });
}

/// Inlines, in two rounds, since the first shows what is small and what recursion is left.
fn merge_functions(object: &mut Object) -> Bounds {
    regroup(object);
    inline::inline(object, Recursion::Keep);
    regroup(object);
    object.functions.values_mut().flat_map(|function| &mut function.body).for_each(flow::order);
    variables::simplify_variables(object, &Facts::new(object));
    let unknown = Bounds::default();
    let (facts, observed) = with_facts(object, "inlining", |context, body| {
        make_scalars(context, body);
        let observed = checks::apply_ranges(context, &unknown, body, Division::Keep);
        repair(context, body);
        observed
    });
    let bounds = Bounds::gather(object, &facts, observed);
    let overflow = object.site(Cause::Stack, "stack overflow", Show::Integer);
    with_facts(object, "looping tail calls", |context, body| {
        if context.facts.calls.is_recursive(context.id) {
            checks::apply_ranges(context, &bounds, body, Division::Keep);
            tidy(context.object, body);
            tail::loop_tail_calls(context, body, overflow);
        }
    });
    regroup(object);
    let changed = inline::inline(object, Recursion::Unfold);
    regroup(object);
    with_facts(object, "unfolding recursion", |context, body| {
        if changed.contains(context.id) {
            make_scalars(context, body);
            checks::apply_ranges(context, &bounds, body, Division::Keep);
            repair(context, body);
        }
    });
    bounds
}

fn make_scalars(context: Context, body: &mut Body) {
    flow::straighten(body);
    simplify::simplify_values(context.object, body);
    flow::order(body);
    split::split_copies(context, body);
    repair(context, body);
}

fn improve_loops(object: &mut Object, bounds: &Bounds) {
    with_facts(object, "improving loops", |context, body| {
        let object = context.object;
        remove_branches(context, body);
        if flow::has_cycle(body) {
            if rotate::rotate(context.id, body) {
                repair(context, body);
            }
            if registers::keep_in_registers(context, body) {
                repair(context, body);
                remove_branches(context, body);
            }
            checks::apply_ranges(context, bounds, body, Division::Keep);
            repair(context, body);
            remove_branches(context, body);
            if unroll::unroll(context.id, body, 100) {
                repair(context, body);
                make_scalars(context, body);
            }
            hoist::hoist(context, body);
            if version::version_loops(context.id, body, 200) {
                repair(context, body);
                remove_branches(context, body);
                hoist::hoist(context, body);
            }
            vectorise::vectorise(context, body, 60);
            carry::carry_stores(context, body);
        }
        checks::apply_ranges(context, bounds, body, Division::Expand);
        repair(context, body);
        narrow::drop_unseen_wraps(body);
        tidy(object, body);
    });
}

fn remove_branches(context: Context, body: &mut Body) {
    for _ in 0..4 {
        let selected = selects::make_selects(body);
        if selected {
            flow::straighten(body);
        }
        if !thread::thread(context.id, body) && !selected {
            break;
        }
        repair(context, body);
    }
}

/// What follows a pass that leaves new slots or chances behind.
fn repair(context: Context, body: &mut Body) {
    flow::order(body);
    if promote::promote(context.id, body, &context.facts.captured) {
        sweep::sweep(context.object, body);
    }
    flow::straighten(body);
    simplify::simplify(context, body);
    tidy(context.object, body);
}

fn tidy(object: &Object, body: &mut Body) {
    flow::order(body);
    sweep::sweep(object, body);
    flow::straighten(body);
}

/// Drops the functions that are no longer used, and moves the others as far out as they can go.
fn regroup(object: &mut Object) {
    prune::prune(object);
    closures::lift(object);
}

fn verify(object: &Object, stage: Stage, after: &str) {
    if cfg!(debug_assertions)
        && let Err(fault) = ir::verify(object, stage)
    {
        panic!("faulty IR after {after}: {fault}");
    }
}

/// Runs `pass` on every body with fresh facts.
fn with_facts<T: Send>(
    object: &mut Object,
    name: &str,
    pass: impl Fn(Context, &mut Body) -> T + Sync,
) -> (Facts, Vec<T>) {
    let facts = Facts::new(object);
    let results =
        for_each_body(object, |object, id, body| pass(Context { object, facts: &facts, id }, body));
    verify(object, Stage::Nested, name);
    (facts, results)
}

/// For a small object, starting threads costs more than it saves.
fn is_worth_threads(object: &Object) -> bool {
    object.bodies().map(|(_, body)| body.values.len()).sum::<usize>() > 4000
}

/// Runs `pass` on every body, in parallel. Meanwhile the object has no bodies.
fn for_each_body<T: Send>(
    object: &mut Object,
    pass: impl Fn(&Object, FunctionId, &mut Body) -> T + Sync,
) -> Vec<T> {
    let in_parallel = is_worth_threads(object);
    let mut bodies: Vec<_> = (object.functions.iter_mut())
        .filter_map(|(id, function)| Some((id, function.body.take()?)))
        .collect();
    let run = |(id, body): &mut (FunctionId, Body)| pass(object, *id, body);
    let results = match in_parallel {
        true => bodies.par_iter_mut().map(run).collect(),
        false => bodies.iter_mut().map(run).collect(),
    };
    for (id, body) in bodies {
        object.functions[id].body = Some(body);
    }
    results
}

/// Looks at every body, in parallel.
fn map_bodies<T: Send>(
    object: &Object,
    look: impl Fn(FunctionId, &Body) -> T + Sync,
) -> Vec<(FunctionId, T)> {
    let bodies: Vec<_> = object.bodies().collect();
    let run = |&(id, body): &(FunctionId, &Body)| (id, look(id, body));
    match is_worth_threads(object) {
        true => bodies.par_iter().map(run).collect(),
        false => bodies.iter().map(run).collect(),
    }
}
