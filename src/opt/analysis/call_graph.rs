//! The call graph, with its cycles.

use cranelift_entity::{EntityRef, EntitySet, SecondaryMap};

use crate::ir::*;

/// What a body names.
pub(crate) enum Mention {
    Call(FunctionId),
    /// The address or the environment of a function.
    Routine(FunctionId),
    Variable(Variable),
}

pub(crate) fn for_each_mention(body: &Body, mut visit: impl FnMut(Mention)) {
    for callee in body.instructions().filter_map(|value| body[value].direct_callee()) {
        visit(Mention::Call(callee));
    }
    body.for_each_operand(|operand| match body[operand] {
        Op::Code(function) | Op::Environment(function) => visit(Mention::Routine(function)),
        Op::Address(variable) => visit(Mention::Variable(variable)),
        _ => {}
    });
}

pub(crate) struct CallGraph {
    /// The direct callees that have bodies, once for each call.
    pub(crate) callees: SecondaryMap<FunctionId, Vec<FunctionId>>,
    pub(crate) call_counts: SecondaryMap<FunctionId, u32>,
    /// The functions that can be entered other than by a direct call.
    pub(crate) open: EntitySet<FunctionId>,
    /// Those of them whose address is taken.
    pub(crate) taken: EntitySet<FunctionId>,
    /// The strongly connected components, each before those that call it.
    pub(crate) components: Vec<Vec<FunctionId>>,
    component_of: SecondaryMap<FunctionId, usize>,
    call_themselves: EntitySet<FunctionId>,
}

impl CallGraph {
    pub(crate) fn new(object: &Object) -> Self {
        let mut graph = CallGraph {
            callees: SecondaryMap::new(),
            call_counts: SecondaryMap::new(),
            open: EntitySet::new(),
            taken: EntitySet::new(),
            components: Vec::new(),
            component_of: SecondaryMap::with_default(usize::MAX),
            call_themselves: EntitySet::new(),
        };
        for (id, body) in object.bodies() {
            if object.functions[id].linkage != Linkage::Local && object.main != Some(id) {
                graph.open.insert(id);
            }
            for_each_mention(body, |mention| match mention {
                Mention::Call(callee) if object.functions[callee].body.is_some() => {
                    graph.callees[id].push(callee);
                    graph.call_counts[callee] += 1;
                    if callee == id {
                        graph.call_themselves.insert(id);
                    }
                }
                Mention::Routine(function) => graph.take(function),
                _ => {}
            });
        }
        for relocation in object.globals.values().flat_map(|global| &global.relocations) {
            if let Referent::Function(function) = relocation.referent {
                graph.take(function);
            }
        }
        graph.find_components(object);
        graph
    }

    fn take(&mut self, function: FunctionId) {
        self.open.insert(function);
        self.taken.insert(function);
    }

    /// Gabow's path-based search, without recursion.
    fn find_components(&mut self, object: &Object) {
        let mut positions = vec![None; object.functions.len()];
        let (mut unassigned, mut boundaries) = (Vec::new(), Vec::new());
        let mut path: Vec<_> = object.bodies().map(|(id, _)| (id, 0)).collect();
        while let Some((function, next)) = path.pop() {
            if next == 0 {
                if let Some(position) = positions[function.index()] {
                    if self.component_of[function] == usize::MAX {
                        boundaries.truncate(boundaries.partition_point(|&at| at <= position));
                    }
                    continue;
                }
                positions[function.index()] = Some(unassigned.len());
                boundaries.push(unassigned.len());
                unassigned.push(function);
            }
            if let Some(&callee) = self.callees[function].get(next) {
                path.extend([(function, next + 1), (callee, 0)]);
            } else if let Some(start) =
                boundaries.pop_if(|start| Some(*start) == positions[function.index()])
            {
                let members = unassigned.split_off(start);
                members.iter().for_each(|&id| self.component_of[id] = self.components.len());
                self.components.push(members);
            }
        }
    }

    pub(crate) fn in_one_cycle(&self, one: FunctionId, other: FunctionId) -> bool {
        self.component_of[one] == self.component_of[other]
    }

    /// Whether direct calls lead from the function back to it.
    pub(crate) fn is_recursive(&self, function: FunctionId) -> bool {
        self.components[self.component_of[function]].len() > 1
            || self.call_themselves.contains(function)
    }

    /// The functions with bodies, callees first.
    pub(crate) fn bottom_up(&self) -> impl DoubleEndedIterator<Item = FunctionId> {
        self.components.iter().flat_map(|members| members.iter().rev().copied())
    }
}
