//! The optimiser, which also takes the IR from its nested stage to the flat one.

mod closures;
mod edit;
mod flow;
mod promote;
mod prune;
mod sweep;

use rayon::prelude::*;

use crate::ir::{self, Body, FunctionId, Module, Stage};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Level {
    /// `-O0`: only what makes the build quicker.
    Minimal,
    /// `-O2`.
    Full,
}

/// Leaves the module flat.
pub(crate) fn optimise(module: &mut Module, _level: Level) {
    verify(module, Stage::Nested, "lowering");
    for_each_body(module, |_, _, body| flow::order(body));
    prune::prune(module);
    let captured = closures::captured_slots(module);
    for_each_body(module, |_, id, body| {
        promote::promote(id, body, &captured);
    });
    closures::convert(module);
    for_each_body(module, |module, _, body| {
        sweep::sweep(module, body);
        flow::straighten(body);
    });
    prune::prune(module);
    verify(module, Stage::Flat, "optimising");
}

fn verify(module: &Module, stage: Stage, after: &str) {
    if cfg!(debug_assertions)
        && let Err(fault) = ir::verify(module, stage)
    {
        panic!("faulty IR after {after}: {fault}");
    }
}

/// Runs `pass` on every body, in parallel. Meanwhile the module has no bodies.
fn for_each_body(module: &mut Module, pass: impl Fn(&Module, FunctionId, &mut Body) + Sync) {
    /// With fewer values than this, starting threads costs more than it saves.
    const WORTH_THREADS: usize = 2000;
    let mut bodies: Vec<_> = (module.functions.iter_mut())
        .filter_map(|(id, function)| Some((id, function.body.take()?)))
        .collect();
    if bodies.iter().map(|(_, body)| body.values.len()).sum::<usize>() < WORTH_THREADS {
        bodies.iter_mut().for_each(|(id, body)| pass(module, *id, body));
    } else {
        bodies.par_iter_mut().for_each(|(id, body)| pass(module, *id, body));
    }
    for (id, body) in bodies {
        module.functions[id].body = Some(body);
    }
}
