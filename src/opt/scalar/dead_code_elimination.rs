//! Dead code elimination: removes the instructions and block parameters whose values nothing needs.
//!
//! Budget: none, since the work is linear.

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::ir::edit::retain_parameters;
use crate::ir::*;

pub(crate) fn dead_code_elimination(body: &mut Body, object: &Object) {
    let mut needed = vec![false; body.values.len()];
    let mut pending: Vec<Value> = Vec::new();
    // The arguments of each parameter, as lists linked through one vector.
    let mut arguments = Vec::new();
    let mut last_argument = SecondaryMap::<Value, Option<u32>>::new();
    for block in body.blocks.values() {
        pending
            .extend(block.instructions.iter().filter(|&&value| has_effect(object, &body[value])));
        pending.extend(block.terminator.inputs());
        for edge in block.terminator.edges() {
            for (&parameter, &argument) in body[edge.block].parameters.iter().zip(&edge.arguments) {
                let earlier = last_argument[parameter].replace(arguments.len() as u32);
                arguments.push((argument, earlier));
            }
        }
    }
    while let Some(value) = pending.pop() {
        if std::mem::replace(&mut needed[value.index()], true) {
            continue;
        }
        body[value].for_each_operand(|operand| pending.push(operand));
        let mut link = last_argument[value];
        while let Some((argument, earlier)) = link.map(|link| arguments[link as usize]) {
            pending.push(argument);
            link = earlier;
        }
    }
    for block in body.blocks.values_mut() {
        block.instructions.retain(|value| needed[value.index()]);
    }
    retain_parameters(body, |parameter| needed[parameter.index()]);
}

/// Whether the instruction must run even if nothing uses its value.
fn has_effect(object: &Object, op: &Op) -> bool {
    match op {
        Op::Load(_) | Op::CompareMemory { .. } | Op::SecondResult(_) => false,
        Op::Call(call) => match call.callee {
            Callee::Direct(callee) => object.functions[callee].effects != Effects::Pure,
            Callee::Indirect { .. } => true,
        },
        _ => !op.is_pure(),
    }
}
