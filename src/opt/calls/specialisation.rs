//! Function specialisation: copies a function, with those nested in it, for each routine that it is
//! given as an argument, so that it can call the routine directly.
//!
//! Budget: [`LARGEST_FAMILY`], [`MOST_GROWTH`] and [`MOST_TRIED`]. Other calls stay as they are.

use rustc_hash::FxHashMap;

use crate::ir::edit::Substitution;
use crate::ir::*;
use crate::opt::analysis::nesting::ancestors;

/// The instructions of one function and those nested in it. One direct call does not repay more.
const LARGEST_FAMILY: usize = 1500;
/// How many instructions all the copies may have, since every later pass works on them too.
const MOST_GROWTH: usize = 6000;
/// How many copies are considered, since each takes a look at all functions.
const MOST_TRIED: usize = 500;

/// A callee, and the constants that stand for some of its parameters.
type Key = (FunctionId, Vec<(usize, Op)>);

pub(crate) fn specialisation(object: &mut Object) {
    let mut copies = FxHashMap::<Key, Option<FunctionId>>::default();
    let mut budget = MOST_GROWTH;
    let mut pending: Vec<_> = object.functions.keys().collect();
    while let Some(caller) = pending.pop() {
        let Some(body) = &object.functions[caller].body else { continue };
        let calls: Vec<_> =
            body.instructions().filter_map(|it| Some((it, key(body, it)?))).collect();
        for (value, key) in calls {
            if copies.len() == MOST_TRIED && !copies.contains_key(&key) {
                continue;
            }
            let first_new = object.functions.next_key();
            let copy = *copies.entry(key).or_insert_with_key(|key| copy(object, key, &mut budget));
            pending.extend(object.functions.keys().rev().take_while(|&id| id >= first_new));
            if let (Some(copy), Some(body)) = (copy, &mut object.functions[caller].body)
                && let Op::Call(call) = &mut body[value]
            {
                call.callee = Callee::Direct(copy);
            }
        }
    }
}

fn key(body: &Body, value: Value) -> Option<Key> {
    let Op::Call(call) = &body[value] else { return None };
    let routines: Vec<_> = (call.arguments.iter().enumerate())
        .filter(|&(_, &argument)| matches!(body[argument], Op::Code(_) | Op::Environment(_)))
        .map(|(index, &argument)| (index, body[argument].clone()))
        .collect();
    body[value].direct_callee().filter(|_| !routines.is_empty()).map(|callee| (callee, routines))
}

fn copy(object: &mut Object, (callee, routines): &Key, budget: &mut usize) -> Option<FunctionId> {
    let original = &object.functions[*callee];
    original.body.as_ref().filter(|_| original.debug.is_none())?;
    // The copy must be able to name the variables around the routines as well as its own.
    let mut parents = (routines.iter())
        .filter_map(|(_, op)| match op {
            Op::Code(id) | Op::Environment(id) => object.functions[*id].parent,
            _ => None,
        })
        .chain(original.parent);
    let parent = parents.next();
    let is_member = |id| id == *callee || ancestors(object, id).any(|outer| outer == *callee);
    let family: Vec<_> = object.bodies().filter(|&(id, _)| is_member(id)).collect();
    let size = family.iter().map(|(_, body)| body.size()).sum();
    if parents.any(|other| Some(other) != parent)
        || parent.is_some_and(is_member)
        || size > LARGEST_FAMILY
    {
        return None;
    }
    *budget = budget.checked_sub(size)?;
    let members: Vec<_> = family.into_iter().map(|(id, _)| id).collect();
    let renamed: FxHashMap<_, _> = (members.iter())
        .map(|&id| (id, object.functions.push(object.functions[id].clone())))
        .collect();
    for (&old, &new) in &renamed {
        let function = &mut object.functions[new];
        function.linkage = Linkage::Local;
        function.parent =
            if old == *callee { parent } else { function.parent.map(|id| renamed[&id]) };
        let body = function.body.as_mut()?;
        rename(body, *callee, &renamed);
        let mut substitution = Substitution::default();
        for (index, op) in routines.iter().filter(|_| old == *callee) {
            let constant = body.constant(op.clone(), Type::Int);
            substitution.insert(body[BlockId::ENTRY].parameters[*index], constant);
        }
        substitution.apply(body);
    }
    Some(renamed[callee])
}

/// Makes a body name the copied family. A call of its `head` may bring other routines, so it stays.
fn rename(body: &mut Body, head: FunctionId, renamed: &FxHashMap<FunctionId, FunctionId>) {
    let member = |id| renamed.get(&id).copied().filter(|_| id != head);
    let mut substitution = Substitution::default();
    for value in body.values.keys() {
        let constant = match &mut body[value] {
            Op::Address(Variable::Local(owner, slot)) => {
                renamed.get(owner).map(|&owner| Op::Address(Variable::Local(owner, *slot)))
            }
            Op::Code(id) => member(*id).map(Op::Code),
            Op::Environment(id) => member(*id).map(Op::Environment),
            Op::Call(call) => {
                if let Callee::Direct(callee) = &mut call.callee {
                    *callee = member(*callee).unwrap_or(*callee);
                }
                None
            }
            _ => None,
        };
        if let Some(constant) = constant {
            substitution.insert(value, body.constant(constant, Type::Int));
        }
    }
    substitution.apply(body);
}
