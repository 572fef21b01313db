//! Jump threading: an edge that decides the branch at the end of a small block gets a copy of that
//! block, without the branch. This dissolves Boolean variables, and tests that follow from others.
//!
//! Budget: [`LARGEST_BLOCK`], [`MOST_PARAMETERS`], [`MOST_EDGES`] and [`MOST_COPIED`]. Other edges
//! keep the branch.

use smallvec::SmallVec;

use crate::ir::edit::duplicate::{Regions, copy_target, demote};
use crate::ir::evaluate;
use crate::ir::*;
use crate::opt::analysis::ranges::{Interval, evident_range};

/// In instructions. One branch less does not repay a longer copy.
const LARGEST_BLOCK: usize = 8;
/// A block's parameters and edges are copied too, and each way into it is tried against them.
const MOST_PARAMETERS: usize = 64;
const MOST_EDGES: usize = 1024;
/// How many instructions the copies of one block may have in all.
const MOST_COPIED: usize = 48;
/// How many blocks above an edge are searched for tests, since each edge has a search of its own.
const LOOK_BACK: usize = 4;

/// Says whether anything changed; SSA construction must then follow.
pub(crate) fn jump_threading(body: &mut Body, function: FunctionId) -> bool {
    let graph = Graph::new(body);
    let mut regions = Regions::new();
    let mut threads = Vec::new();
    for &id in graph.preorder() {
        let (block, incoming) = (&body[id], graph.incoming(id));
        if incoming.len() < 2
            || block.instructions.len() > LARGEST_BLOCK
            || block.parameters.len() > MOST_PARAMETERS
            || !(2..=MOST_EDGES).contains(&block.terminator.edges().len())
            || block.cold
            // A second way into a loop would make it irreducible.
            || incoming.iter().any(|edge| graph.goes_back(edge.block, id))
        {
            continue;
        }
        let decided =
            incoming.iter().filter_map(|&edge| Some((edge, outcome(body, &graph, edge)?)));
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

/// The intervals of a few values; a later entry overrides an earlier one.
#[derive(Default)]
struct Known(SmallVec<[(Value, Interval); 8]>);

impl Known {
    fn of(&self, body: &Body, value: Value) -> Interval {
        let known = self.0.iter().rfind(|known| known.0 == value);
        known.map_or_else(|| evident_range(body, value), |known| known.1)
    }

    /// Takes in the test that sends control along an edge.
    fn assume(&mut self, body: &Body, edge: Incoming) {
        let Terminator::Branch(condition, _) = body[edge.block].terminator else { return };
        let (test, value, other) = match body[condition] {
            Op::Compare(test, left, right) if body.ty(left) == Type::Int => {
                self.0.push((condition, Interval::only((edge.edge == 0).into())));
                (test, left, self.of(body, right))
            }
            _ => (Condition::NotEqual, condition, Interval::only(0)),
        };
        let test = if edge.edge == 0 { test } else { test.negated() };
        self.0.extend(self.of(body, value).satisfying(test, other).map(|range| (value, range)));
    }

    fn compute(&mut self, body: &Body, value: Value) {
        let of = |value| self.of(body, value);
        let range = match body[value] {
            Op::Unary(op, operand) => of(operand).unary(op),
            Op::Binary(op, left, right) => {
                let exact = of(left).single().zip(of(right).single());
                let exact = exact.and_then(|(left, right)| evaluate::binary(op, left, right));
                exact.map_or(of(left).binary(op, of(right)), Interval::only)
            }
            Op::Compare(test, left, right) => of(left).compare(test, of(right)),
            _ => return,
        };
        self.0.push((value, range));
    }
}

fn outcome(body: &Body, graph: &Graph, incoming: Incoming) -> Option<Outcome> {
    let (edge, block) = (&body[incoming], &body[body[incoming].block]);
    let mut known = Known::default();
    let only_way_to = |edge: &Incoming| match graph.incoming(edge.block) {
        &[only] => Some(only),
        _ => None,
    };
    for edge in std::iter::successors(Some(incoming), only_way_to).take(LOOK_BACK) {
        known.assume(body, edge);
    }
    for (&parameter, &argument) in block.parameters.iter().zip(&edge.arguments) {
        known.0.push((parameter, known.of(body, argument)));
    }
    for &value in block.instructions.iter().filter(|&&value| body.ty(value) == Type::Int) {
        known.compute(body, value);
    }
    let tested = *block.terminator.inputs().first()?;
    if let Some(number) = known.of(body, tested).single() {
        return Some(Outcome::Edge(evaluate::edge_taken(&block.terminator, number)));
    }
    let given = edge.arguments[block.parameters.iter().position(|&it| it == tested)?];
    let is_bare =
        block.instructions.is_empty() && matches!(block.terminator, Terminator::Branch(..));
    (is_bare && matches!(body[given], Op::Compare(..))).then_some(Outcome::Fused)
}
