//! Copy elision: lets a function read a value parameter where the caller keeps it, if nothing could
//! tell.
//!
//! Budget: [`MOST_COPIES`] in a function. Its other parameters are copied.

use crate::ir::edit::Substitution;
use crate::ir::*;
use crate::opt::analysis::Context;
use crate::opt::analysis::alias::{Direction, Memory, Reach};

/// Each copy takes a walk over the body.
const MOST_COPIES: usize = 16;

pub(crate) fn copy_elision(body: &mut Body, context: Context) {
    let entry = &body[BlockId::ENTRY];
    let is_of_parameter = |&copy: &Value| match body[copy] {
        Op::Copy { to, from, .. } => body[to].is_constant() && entry.parameters.contains(&from),
        _ => false,
    };
    let copies: Vec<Value> = entry.instructions.iter().copied().filter(is_of_parameter).collect();
    if copies.is_empty() {
        return;
    }
    let memory = Memory::new(context, body);
    let mut substitution = Substitution::default();
    for copy in copies.into_iter().take(MOST_COPIES) {
        if let Op::Copy { to, from, size } = body[copy]
            && is_needless(&memory, body, copy, (to, from, size))
        {
            body[BlockId::ENTRY].instructions.retain(|&value| value != copy);
            substitution.insert(to, from);
        }
    }
    substitution.apply(body);
}

/// Whether the copy is never changed, and nothing that is read of it changes in the original.
fn is_needless(
    memory: &Memory,
    body: &Body,
    copy: Value,
    (to, from, size): (Value, Value, Value),
) -> bool {
    let Context { facts, id, .. } = memory.context;
    let (local, original) = (memory.range(body, to, None), memory.range(body, from, None));
    let is_whole = matches!(local.variable, Some(Variable::Local(_, slot))
        if local.reach == Reach::Private && body.as_int(size) == Some(body.slots[slot].size as i64));
    if !is_whole || facts.described.contains(&local.variable.expect("it is a slot")) {
        return false;
    }
    let writes = &facts.summary(&Callee::Direct(id)).writes;
    let mut is_needless = true;
    for value in body.instructions().filter(|&value| value != copy) {
        memory.for_each_touch(body, &body[value], |location, mode| {
            let mut read = original;
            read.class = location.class;
            is_needless &=
                location.root != to || mode == Direction::Read && !writes.overlaps(&read);
        });
    }
    is_needless
}
