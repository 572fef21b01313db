//! Dead argument elimination: drops the parameters that a function does not use, and, by
//! interprocedural constant propagation, those for which all calls give one constant.
//!
//! Budget: none, since the work is linear.

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::ir::edit::Substitution;
use crate::ir::*;
use crate::opt::analysis::call_graph::CallGraph;
use crate::opt::bodies::for_each_body;

#[derive(Clone, PartialEq)]
enum Given {
    Nothing,
    Constant(Op),
    Various,
}

/// Whether a constant means the same in every function.
fn is_universal(object: &Object, op: &Op) -> bool {
    match *op {
        Op::Int(_) | Op::Real(_) | Op::Address(Variable::Global(_)) => true,
        Op::Code(function) | Op::Environment(function) => {
            object.functions[function].parent.is_none()
        }
        _ => false,
    }
}

/// What is known of parameters by their positions is stale afterwards.
pub(crate) fn dead_argument_elimination(object: &mut Object) {
    let given = arguments(object, &CallGraph::new(object));
    let dropped =
        |id: FunctionId, index: usize| given[id].get(index).is_some_and(|it| *it != Given::Various);
    for_each_body(object, |_, id, body| {
        let mut substitution = Substitution::default();
        let parameters = std::mem::take(&mut body[BlockId::ENTRY].parameters);
        for (index, parameter) in parameters.into_iter().enumerate() {
            match given[id].get(index) {
                Some(Given::Constant(op)) => {
                    substitution.insert(parameter, body.constant(op.clone(), body.ty(parameter)));
                }
                Some(Given::Nothing) => {}
                _ => body[BlockId::ENTRY].parameters.push(parameter),
            }
        }
        for &value in body.blocks.values().flat_map(|block| &block.instructions) {
            if let Op::Call(call) = &mut body.values[value].op
                && let Callee::Direct(callee) = call.callee
            {
                let mut indices = 0..;
                call.arguments.retain(|_| !indices.next().is_some_and(|it| dropped(callee, it)));
            }
        }
        substitution.apply(body);
    });
    for (id, function) in object.functions.iter_mut() {
        let mut indices = 0..;
        function.signature.parameters.retain(|_| !indices.next().is_some_and(|it| dropped(id, it)));
    }
}

/// What the parameters of each function that may change are given; `Nothing` for an unused one.
fn arguments(object: &Object, calls: &CallGraph) -> SecondaryMap<FunctionId, Vec<Given>> {
    let mut given = SecondaryMap::<FunctionId, Vec<Given>>::new();
    for (id, _) in object.bodies().filter(|&(id, _)| !calls.open.contains(id)) {
        let function = &object.functions[id];
        let is_plain = |parameter: &Parameter| matches!(parameter, Parameter::Value(_));
        if function.debug.is_none() && function.signature.parameters.iter().all(is_plain) {
            given[id] = vec![Given::Nothing; function.signature.parameters.len()];
        }
    }
    for (id, body) in object.bodies() {
        for value in body.instructions() {
            let (Op::Call(call), Some(callee)) = (&body[value], body[value].direct_callee()) else {
                continue;
            };
            for (index, (known, &argument)) in
                given[callee].iter_mut().zip(&call.arguments).enumerate()
            {
                let op = &body[argument];
                match known {
                    _ if callee == id && body[BlockId::ENTRY].parameters[index] == argument => {}
                    Given::Nothing if is_universal(object, op) => {
                        *known = Given::Constant(op.clone())
                    }
                    Given::Constant(same) if same == op => {}
                    _ => *known = Given::Various,
                }
            }
        }
    }
    for (id, body) in
        object.bodies().filter(|(_, body)| !body[BlockId::ENTRY].parameters.is_empty())
    {
        let mut is_used = vec![false; body.values.len()];
        body.for_each_operand(|operand| is_used[operand.index()] = true);
        for (known, parameter) in given[id].iter_mut().zip(&body[BlockId::ENTRY].parameters) {
            match known {
                _ if !is_used[parameter.index()] => *known = Given::Nothing,
                Given::Nothing => *known = Given::Various,
                _ => {}
            }
        }
    }
    given
}
