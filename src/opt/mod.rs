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

use pasc_runtime::abi::fault::Cause;
use rayon::prelude::*;

use self::analysis::bounds::Bounds;
use self::analysis::calls::CallGraph;
use self::analysis::effects::Facts;
use self::checks::Division;
use self::inline::Recursion;
use crate::ir::{self, Body, FunctionId, Module, Show, Stage};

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
    module: &'a Module,
    facts: &'a Facts,
    id: FunctionId,
}

/// Leaves the module flat.
pub(crate) fn optimise(module: &mut Module, level: Level) {
    verify(module, Stage::Nested, "lowering");
    module.functions.values_mut().flat_map(|function| &mut function.body).for_each(flow::order);
    prune::prune(module);
    let captured = closures::captured_slots(module);
    for_each_body(module, |module, id, body| {
        promote::promote(id, body, &captured);
        simplify::simplify_values(module, body);
        tidy(module, body);
    });
    if level == Level::Full {
        expose_calls(module);
        let bounds = merge_functions(module);
        improve_loops(module, &bounds);
    }
    closures::convert(module);
    prune::prune(module);
    verify(module, Stage::Flat, "optimising");
}

/// Finds out what calls are given, so that more of them are direct and cheap.
fn expose_calls(module: &mut Module) {
    regroup(module);
    specialise::specialise(module);
    prune::prune(module);
    parameters::drop_parameters(module, &CallGraph::new(module));
    variables::simplify_variables(module, &Facts::new(module));
    with_facts(module, "exposing calls", |context, body| {
        uncopy::uncopy_parameters(context, body);
        simplify::simplify(context, body);
        tidy(context.module, body);
    });
}

/// Inlines, in two rounds, since the first shows what is small and what recursion is left.
fn merge_functions(module: &mut Module) -> Bounds {
    regroup(module);
    inline::inline(module, Recursion::Keep);
    regroup(module);
    module.functions.values_mut().flat_map(|function| &mut function.body).for_each(flow::order);
    variables::simplify_variables(module, &Facts::new(module));
    let unknown = Bounds::default();
    let (facts, observed) = with_facts(module, "inlining", |context, body| {
        make_scalars(context, body);
        let observed = checks::apply_ranges(context, &unknown, body, Division::Keep);
        repair(context, body);
        observed
    });
    let bounds = Bounds::gather(module, &facts, observed);
    let overflow = module.site(Cause::Stack, "stack overflow", Show::Integer);
    with_facts(module, "looping tail calls", |context, body| {
        if context.facts.calls.is_recursive(context.id) {
            checks::apply_ranges(context, &bounds, body, Division::Keep);
            tidy(context.module, body);
            tail::loop_tail_calls(context, body, overflow);
        }
    });
    regroup(module);
    let changed = inline::inline(module, Recursion::Unfold);
    regroup(module);
    with_facts(module, "unfolding recursion", |context, body| {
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
    simplify::simplify_values(context.module, body);
    flow::order(body);
    split::split_copies(context, body);
    repair(context, body);
}

fn improve_loops(module: &mut Module, bounds: &Bounds) {
    with_facts(module, "improving loops", |context, body| {
        let module = context.module;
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
        tidy(module, body);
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
        sweep::sweep(context.module, body);
    }
    flow::straighten(body);
    simplify::simplify(context, body);
    tidy(context.module, body);
}

fn tidy(module: &Module, body: &mut Body) {
    flow::order(body);
    sweep::sweep(module, body);
    flow::straighten(body);
}

/// Drops the functions that are no longer used, and moves the others as far out as they can go.
fn regroup(module: &mut Module) {
    prune::prune(module);
    closures::lift(module);
}

fn verify(module: &Module, stage: Stage, after: &str) {
    if cfg!(debug_assertions)
        && let Err(fault) = ir::verify(module, stage)
    {
        panic!("faulty IR after {after}: {fault}");
    }
}

/// Runs `pass` on every body with fresh facts.
fn with_facts<T: Send>(
    module: &mut Module,
    name: &str,
    pass: impl Fn(Context, &mut Body) -> T + Sync,
) -> (Facts, Vec<T>) {
    let facts = Facts::new(module);
    let results =
        for_each_body(module, |module, id, body| pass(Context { module, facts: &facts, id }, body));
    verify(module, Stage::Nested, name);
    (facts, results)
}

/// For a small module, starting threads costs more than it saves.
fn is_worth_threads(module: &Module) -> bool {
    module.bodies().map(|(_, body)| body.values.len()).sum::<usize>() > 4000
}

/// Runs `pass` on every body, in parallel. Meanwhile the module has no bodies.
fn for_each_body<T: Send>(
    module: &mut Module,
    pass: impl Fn(&Module, FunctionId, &mut Body) -> T + Sync,
) -> Vec<T> {
    let in_parallel = is_worth_threads(module);
    let mut bodies: Vec<_> = (module.functions.iter_mut())
        .filter_map(|(id, function)| Some((id, function.body.take()?)))
        .collect();
    let run = |(id, body): &mut (FunctionId, Body)| pass(module, *id, body);
    let results = match in_parallel {
        true => bodies.par_iter_mut().map(run).collect(),
        false => bodies.iter_mut().map(run).collect(),
    };
    for (id, body) in bodies {
        module.functions[id].body = Some(body);
    }
    results
}

/// Looks at every body, in parallel.
fn map_bodies<T: Send>(
    module: &Module,
    look: impl Fn(FunctionId, &Body) -> T + Sync,
) -> Vec<(FunctionId, T)> {
    let bodies: Vec<_> = module.bodies().collect();
    let run = |&(id, body): &(FunctionId, &Body)| (id, look(id, body));
    match is_worth_threads(module) {
        true => bodies.par_iter().map(run).collect(),
        false => bodies.iter().map(run).collect(),
    }
}
