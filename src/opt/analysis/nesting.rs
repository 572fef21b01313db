//! Free variables: what nested functions need of the functions around them.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

use super::call_graph::{Mention, for_each_mention};
use crate::ir::*;

/// The slots that functions other than their owners name.
pub(crate) type Captured = FxHashSet<(FunctionId, SlotId)>;

pub(crate) fn ancestors(object: &Object, function: FunctionId) -> impl Iterator<Item = FunctionId> {
    std::iter::successors(object.functions[function].parent, |&id| object.functions[id].parent)
}

pub(crate) fn captured_slots(object: &Object) -> Captured {
    let mut captured = Captured::default();
    for (id, function) in object.functions.iter().filter(|(_, function)| function.parent.is_some())
    {
        let Some(body) = &function.body else { continue };
        body.for_each_operand(|operand| match body[operand] {
            Op::Address(Variable::Local(owner, slot)) if owner != id => {
                captured.insert((owner, slot));
            }
            _ => {}
        });
    }
    captured
}

/// For each function, the functions around it whose frames it needs, itself or for its callees.
pub(crate) type NeededFrames = SecondaryMap<FunctionId, Vec<FunctionId>>;

pub(crate) fn needed_frames(object: &Object) -> NeededFrames {
    let mut users = SecondaryMap::<FunctionId, Vec<FunctionId>>::new();
    let mut pending = Vec::new();
    for (id, function) in object.functions.iter().filter(|(_, function)| function.parent.is_some())
    {
        let Some(body) = &function.body else { continue };
        for_each_mention(body, |mention| match mention {
            Mention::Call(callee) | Mention::Routine(callee) => users[callee].push(id),
            Mention::Variable(Variable::Local(owner, _)) => pending.push((id, owner)),
            Mention::Variable(Variable::Global(_)) => {}
        });
        // A debugger shows the variables of the routines around, whether they are used or not.
        pending.extend(function.parent.filter(|_| function.debug.is_some()).map(|to| (id, to)));
    }
    let mut needs = NeededFrames::new();
    while let Some((function, owner)) = pending.pop() {
        if function != owner && !needs[function].contains(&owner) {
            needs[function].push(owner);
            pending.extend(users[function].iter().map(|&user| (user, owner)));
        }
    }
    needs
}
