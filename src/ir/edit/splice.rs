//! The mechanics of inlining: copies a callee's body into the place of a call.

use cranelift_entity::packed_option::PackedOption;
use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;

use super::Substitution;
use crate::ir::*;

/// Replaces each of the direct calls in `callees` by the body given for it.
pub(crate) fn inline_calls(caller: FunctionId, body: &mut Body, callees: &FxHashMap<Value, &Body>) {
    let mut substitution = Substitution::default();
    for first in body.blocks.keys() {
        if !body[first].instructions.iter().any(|value| callees.contains_key(value)) {
            continue;
        }
        let Block { instructions, terminator, place, cold, parameters } =
            std::mem::take(&mut body[first]);
        body[first] = Block { parameters, cold, ..Block::default() };
        let mut current = first;
        for value in instructions {
            match body[value] {
                Op::SecondResult(call) if callees.contains_key(&call) => {
                    let result = body[current].parameters.get(1).copied();
                    let result =
                        result.unwrap_or_else(|| body.add_parameter(current, body.ty(value)));
                    substitution.insert(value, result);
                }
                _ if let Some(callee) = callees.get(&value) => {
                    current = splice(caller, body, current, value, callee);
                    if body.ty(value) != Type::Void {
                        let result = body[current].parameters.first().copied();
                        let result =
                            result.unwrap_or_else(|| body.add_parameter(current, body.ty(value)));
                        substitution.insert(value, result);
                    }
                }
                _ => body[current].instructions.push(value),
            }
        }
        (body[current].terminator, body[current].place) = (terminator, place);
    }
    substitution.apply(body);
}

/// Ends `block` with a jump to a copy of `callee`, and gives the block where that returns its results.
fn splice(
    caller: FunctionId,
    body: &mut Body,
    block: BlockId,
    call: Value,
    callee: &Body,
) -> BlockId {
    let (Op::Call(details), Some(id)) = (&body[call], body[call].direct_callee()) else {
        unreachable!("only direct calls are inlined")
    };
    let arguments = details.arguments.iter().copied().collect();
    let (cold, call_place) = (body[block].cold, body.values[call].place);
    let onward = body.blocks.push(Block { cold, ..Block::default() });
    let link = body.inlined.push(Inlined { callee: id, call: call_place });
    let place = |place: Place| {
        let inner = place.inlined.map_or(0, |inner| 1 + inner.index());
        Place { inlined: Some(InlinedId::new(link.index() + inner)), ..place }
    };
    for inner in callee.inlined.values() {
        body.inlined.push(Inlined { call: place(inner.call), ..*inner });
    }
    let first_block = body.blocks.len();
    let mut copier = Copier { caller, id, callee, values: SecondaryMap::new() };
    for original in callee.blocks.values() {
        let mut copy = original.clone();
        for value in copy.parameters.iter_mut().chain(&mut copy.instructions) {
            let mut instruction = callee.values[*value].clone();
            instruction.op.map_operands(|operand| copier.value(body, operand));
            instruction.place = place(instruction.place);
            *value = copier.value(body, *value);
            body.values[*value] = instruction;
        }
        copy.terminator.map_operands(|operand| copier.value(body, operand));
        for edge in copy.terminator.edges_mut() {
            edge.block = BlockId::new(first_block + edge.block.index());
        }
        if let Terminator::Return(results) = &copy.terminator {
            for &result in &results[body[onward].parameters.len()..] {
                body.add_parameter(onward, body.ty(result));
            }
            copy.terminator = Terminator::Jump(Edge { block: onward, arguments: results.clone() });
        }
        (copy.place, copy.cold) = (place(copy.place), copy.cold || cold);
        body.blocks.push(copy);
    }
    body[block].terminator = Terminator::Jump(Edge { block: BlockId::new(first_block), arguments });
    body[block].place = call_place;
    onward
}

struct Copier<'a> {
    caller: FunctionId,
    id: FunctionId,
    callee: &'a Body,
    values: SecondaryMap<Value, PackedOption<Value>>,
}

impl Copier<'_> {
    /// The copy of a value, which is made empty if its block has not been copied yet.
    fn value(&mut self, body: &mut Body, original: Value) -> Value {
        if let Some(copy) = self.values[original].expand() {
            return copy;
        }
        let ty = self.callee.ty(original);
        let copy = match self.callee[original] {
            Op::Address(Variable::Local(owner, slot)) if owner == self.id => {
                let slot = body.slots.push(self.callee.slots[slot].clone());
                body.constant(Op::Address(Variable::Local(self.caller, slot)), ty)
            }
            ref op if op.is_constant() => body.constant(op.clone(), ty),
            _ => body.add(Op::Parameter, ty, Place::default()),
        };
        self.values[original] = copy.into();
        copy
    }
}
