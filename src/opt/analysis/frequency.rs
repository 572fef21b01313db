//! Static block frequencies: guesses how often each block runs, for one entry to its function.

use cranelift_entity::SecondaryMap;

use crate::ir::*;

/// How often a loop is taken to turn.
const TURNS: f32 = 8.0;
/// The weight of an edge to a cold block, where an ordinary one has 1.
const COLD: f32 = 0.001;
/// Frequencies multiply, and must not reach infinity.
pub(crate) const HIGHEST_FREQUENCY: f32 = 1e12;

pub(crate) type Frequencies = SecondaryMap<BlockId, f32>;

pub(crate) fn frequencies(body: &Body, graph: &Graph, loops: &Loops) -> Frequencies {
    let mut frequencies = Frequencies::new();
    frequencies[BlockId::ENTRY] = 1.0;
    for &block in graph.preorder() {
        let around = loops.innermost(block);
        if around.is_some_and(|id| loops.all[id].header == block) {
            frequencies[block] *= TURNS;
        }
        // However many exits a loop has, they are taken no more often than it is entered.
        let inherited = graph.dominator(block).map(|mut dominator| {
            let mut ceiling = f32::MAX;
            while let Some(left) =
                loops.innermost(dominator).filter(|&id| !loops.contains(id, block))
            {
                ceiling = frequencies[loops.all[left].header] / TURNS;
                dominator = graph.dominator(loops.all[left].header).unwrap_or(BlockId::ENTRY);
            }
            let is_header = around.is_some_and(|id| loops.all[id].header == block);
            ceiling * if is_header { TURNS } else { 1.0 }
        });
        frequencies[block] =
            frequencies[block].min(inherited.unwrap_or(1.0)).min(HIGHEST_FREQUENCY);
        let weight = |edge: &Edge| match body[edge.block].terminator {
            Terminator::Fail { .. } | Terminator::Unreachable => COLD,
            _ if body[edge.block].cold => COLD,
            _ if around.is_some_and(|id| !loops.contains(id, edge.block)) => 1.0 / (TURNS - 1.0),
            _ => 1.0,
        };
        let edges = body[block].terminator.edges();
        let total: f32 = edges.iter().map(weight).sum();
        for edge in edges.iter().filter(|edge| !graph.goes_back(block, edge.block)) {
            frequencies[edge.block] += frequencies[block] * weight(edge) / total;
        }
    }
    frequencies
}
