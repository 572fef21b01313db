//! Jump threading: an edge whose arguments decide the branch at the end of a small block gets a
//! copy of that block, without the branch. This is what dissolves Boolean variables and results.

use rustc_hash::FxHashMap;

use super::duplicate::{Regions, copy_target, demote};
use super::evaluate;
use crate::ir::*;

const LARGEST_BLOCK: usize = 8;
/// How many instructions the copies of one block may have in all.
const MOST_COPIED: usize = 48;

/// Says whether anything changed; promotion must then follow.
pub(super) fn thread(function: FunctionId, body: &mut Body) -> bool {
    let graph = Graph::new(body);
    let mut regions = Regions::new();
    let mut threads = Vec::new();
    for &id in graph.preorder() {
        let (block, incoming) = (&body[id], graph.incoming(id));
        if block.parameters.is_empty()
            || block.instructions.len() > LARGEST_BLOCK
            || block.terminator.edges().len() < 2
            // A second way into a loop would make it irreducible.
            || incoming.iter().any(|edge| graph.goes_back(edge.block, id))
        {
            continue;
        }
        let decided = incoming.iter().filter_map(|&edge| Some((edge, outcome(body, edge)?)));
        for thread in decided.take(MOST_COPIED / block.instructions.len().max(1)) {
            regions[id] = Some(id);
            threads.push(thread);
        }
    }
    if threads.is_empty() {
        return false;
    }
    demote(function, body, &regions);
    // Later blocks first, so that a block's own edges are redirected before it is copied.
    for (incoming, outcome) in threads.into_iter().rev() {
        let copy = copy_target(body, incoming);
        if let Outcome::Edge(edge) = outcome {
            body[copy].terminator = Terminator::Jump(body[copy].terminator.edges()[edge].clone());
        }
    }
    true
}

enum Outcome {
    Edge(usize),
    /// The branch remains, but joins the comparison that it tests.
    Fused,
}

fn outcome(body: &Body, incoming: Incoming) -> Option<Outcome> {
    let (edge, block) = (&body[incoming], &body[body[incoming].block]);
    let tested = *block.terminator.inputs().first()?;
    let given = |value| Some(edge.arguments[block.parameters.iter().position(|&it| it == value)?]);
    let mut numbers = FxHashMap::default();
    let number = |numbers: &FxHashMap<Value, i64>, value| {
        body.as_int(given(value).unwrap_or(value)).or_else(|| numbers.get(&value).copied())
    };
    for &value in block.instructions.iter().filter(|&&value| body.ty(value) == Type::Int) {
        let result = evaluate::integer(&body[value], |operand| number(&numbers, operand));
        numbers.extend(result.map(|result| (value, result)));
    }
    if let Some(number) = number(&numbers, tested) {
        return Some(Outcome::Edge(evaluate::edge_taken(&block.terminator, number)));
    }
    let is_bare =
        block.instructions.is_empty() && matches!(block.terminator, Terminator::Branch(..));
    (is_bare && matches!(body[given(tested)?], Op::Compare(..))).then_some(Outcome::Fused)
}
