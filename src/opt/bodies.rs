//! Works on all the bodies of an object, in parallel where that pays.

use rayon::prelude::*;

use crate::ir::{Body, FunctionId, Object};

/// For an object of no more values than this, starting threads costs more than it saves.
const LARGEST_SERIAL_OBJECT: usize = 4000;

fn is_worth_threads(object: &Object) -> bool {
    object.bodies().map(|(_, body)| body.values.len()).sum::<usize>() > LARGEST_SERIAL_OBJECT
}

/// Runs `pass` on every body, in parallel. Meanwhile the object has no bodies.
pub(super) fn for_each_body<T: Send>(
    object: &mut Object,
    pass: impl Fn(&Object, FunctionId, &mut Body) -> T + Sync,
) -> Vec<T> {
    let in_parallel = is_worth_threads(object);
    let mut bodies: Vec<_> = (object.functions.iter_mut())
        .filter_map(|(id, function)| Some((id, function.body.take()?)))
        .collect();
    let run = |(id, body): &mut (FunctionId, Body)| {
        #[cfg(test)]
        super::tests::watch::enter(*id);
        pass(object, *id, body)
    };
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
pub(super) fn map_bodies<T: Send>(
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
