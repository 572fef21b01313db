//! Tail recursion elimination: turns a function's last calls of itself into a loop.
//!
//! The loop leaves no frames for a report's call chain, so only a function that cannot fail gets one.
//! It counts its turns, so that endless recursion is still reported.
//!
//! Budget: none, since the work is linear.

use crate::ir::edit::{Cursor, Emit};
use crate::ir::*;
use crate::opt::analysis::Context;
use crate::opt::analysis::alias::for_each_exposed;

/// More frames than the stack can hold.
const MOST_TURNS: i64 = 1 << 27;

/// A loop that goes on for too long fails at the site `overflow`.
pub(crate) fn tail_recursion_elimination(body: &mut Body, context: Context, overflow: SiteId) {
    let Context { object, facts, id } = context;
    let function = &object.functions[id];
    let is_plain = function.signature.parameters.iter().all(|it| matches!(it, Parameter::Value(_)));
    if facts.summary(&Callee::Direct(id)).can_fail || function.debug.is_some() || !is_plain {
        return;
    }
    let tails: Vec<_> =
        body.blocks.keys().filter(|&block| ends_in_tail_call(id, body, block)).collect();
    if tails.is_empty() || frame_outlives_turn(context, body) {
        return;
    }
    let header = body.add_block();
    body[header] = std::mem::take(&mut body[BlockId::ENTRY]);
    let mut arguments: Values = (function.signature.parameters.iter())
        .map(|parameter| body.add_parameter(BlockId::ENTRY, parameter.ty()))
        .collect();
    arguments.push(body.int(MOST_TURNS));
    let room = body.add_parameter(header, Type::Int);
    let place = Place { span: function.span, inlined: None };
    body[BlockId::ENTRY].terminator = Terminator::Jump(Edge { block: header, arguments });
    body[BlockId::ENTRY].place = place;
    for tail in tails {
        let block = if tail == BlockId::ENTRY { header } else { tail };
        let Some(Op::Call(call)) = body[block].instructions.pop().map(|last| &body[last]) else {
            continue;
        };
        let mut arguments = Values::from_slice(&call.arguments);
        let mut cursor = Cursor { body, block, place };
        let left = cursor.binary_int(Binary::Add, room, -1);
        cursor.emit(Op::Check { condition: left, site: overflow }, Type::Void);
        arguments.push(left);
        body[block].terminator = Terminator::Jump(Edge { block: header, arguments });
    }
}

/// Whether the next turn could see this turn's slots, through a pointer or a nested function.
fn frame_outlives_turn(Context { object, facts, id }: Context, body: &Body) -> bool {
    let mut outlives = body.slots.keys().any(|slot| facts.captured.contains(&(id, slot)));
    for_each_exposed(object, body, |variable| {
        outlives |= matches!(variable, Variable::Local(owner, _) if owner == id);
    });
    outlives
}

fn ends_in_tail_call(function: FunctionId, body: &Body, block: BlockId) -> bool {
    let Some(&call) = body[block].instructions.last() else { return false };
    if body[call].direct_callee() != Some(function) {
        return false;
    }
    match &body[block].terminator {
        Terminator::Return(results) => results.iter().all(|&result| result == call),
        Terminator::Jump(edge)
            if let Terminator::Return(results) = &body[edge.block].terminator =>
        {
            let mut passed = body[edge.block].parameters.iter().zip(&edge.arguments);
            body[edge.block].instructions.is_empty()
                && results.iter().all(|result| passed.any(|pair| pair == (result, &call)))
        }
        _ => false,
    }
}
