//! Dead symbol elimination, or global dead code elimination: removes the functions, globals and
//! slots that nothing uses.
//!
//! Budget: none, since the work is linear.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashSet;

use crate::ir::*;
use crate::opt::analysis::call_graph::{Mention, for_each_mention};

pub(crate) fn dead_symbol_elimination(object: &mut Object) {
    let mut pending: Vec<Referent> = roots(object).collect();
    let mut functions = EntitySet::new();
    let mut globals = EntitySet::new();
    let mut slots = FxHashSet::default();
    while let Some(target) = pending.pop() {
        match target {
            Referent::Global(id) if globals.insert(id) => {
                pending.extend(object.globals[id].relocations.iter().map(|to| to.referent));
            }
            Referent::Function(id) if functions.insert(id) => {
                let Some(body) = &object.functions[id].body else { continue };
                for_each_mention(body, |mention| match mention {
                    Mention::Call(id) | Mention::Routine(id) => {
                        pending.push(Referent::Function(id))
                    }
                    Mention::Variable(Variable::Global(id)) => pending.push(Referent::Global(id)),
                    Mention::Variable(Variable::Local(owner, slot)) => {
                        slots.insert((owner, slot));
                    }
                });
            }
            _ => {}
        }
    }
    for (id, function) in object.functions.iter_mut() {
        if !functions.contains(id) {
            (function.body, function.parent) = (None, None);
        }
        for (slot_id, slot) in function.body.iter_mut().flat_map(|body| body.slots.iter_mut()) {
            if slot.debug.is_none() && !slots.contains(&(id, slot_id)) {
                slot.size = 0;
            }
        }
    }
    for (id, global) in object.globals.iter_mut() {
        if global.linkage == Linkage::Local && !globals.contains(id) {
            (global.size, global.bytes, global.relocations) = (0, Vec::new(), Vec::new());
        }
    }
}

/// What is used from outside the object.
fn roots(object: &Object) -> impl Iterator<Item = Referent> {
    let functions = (object.functions.iter())
        .filter(|&(id, function)| function.linkage != Linkage::Local || object.main == Some(id))
        .map(|(id, _)| Referent::Function(id));
    let globals = (object.globals.iter())
        .filter(|(_, global)| global.linkage != Linkage::Local || global.debug.is_some())
        .map(|(id, _)| Referent::Global(id));
    functions.chain(globals)
}
