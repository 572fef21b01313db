//! The budget of the thorough register allocator, whose time is quadratic in two measures.
//!
//! A function that is over it gets the quick allocator of `-O0`.

use cranelift_entity::SecondaryMap;

use crate::ir::{BlockId, Body, Budget, Forest, Graph, Liveness, Op, Value};

/// The edges that values may live on, for each instruction.
const LIVE_EDGES: usize = 40;
/// The sum of the squares of the webs' sizes.
const WEBS: usize = 25_000_000;
/// A check against two bounds that vary passes along so many edges.
const EDGES_OF_CHECK: usize = 2;
/// A body of fewer blocks cannot be over either by much.
const FEW_BLOCKS: usize = 200;

pub(super) fn is_affordable(body: &Body) -> bool {
    let (checks, crossings) = branching_checks(body);
    let mut budget = Budget::of(body, LIVE_EDGES);
    body.blocks.len() + EDGES_OF_CHECK * checks < FEW_BLOCKS
        || cost_of_webs(body) <= WEBS
            && budget.spend(EDGES_OF_CHECK * crossings).is_some()
            && live_ranges_fit(body, budget)
}

/// How many checks become blocks because their bounds vary, and how often a value lives across one.
fn branching_checks(body: &Body) -> (usize, usize) {
    let (mut checks, mut crossings) = (0, 0);
    let mut checks_before = SecondaryMap::<Value, usize>::with_capacity(body.values.len());
    for block in body.blocks.values() {
        for &value in block.parameters.iter().chain(&block.instructions) {
            body[value].for_each_operand(|operand| {
                if !body[operand].is_constant() {
                    crossings += checks - std::mem::replace(&mut checks_before[operand], checks);
                }
            });
            checks_before[value] = checks;
            if let Op::CheckRange { low, high, .. } = body[value] {
                checks += usize::from(body.as_int(low).and(body.as_int(high)).is_none());
            }
        }
    }
    (checks, crossings)
}

/// A web is the values that edges pass to one another. The allocator takes it as one live range,
/// and goes over all of that each time it splits off a piece.
fn cost_of_webs(body: &Body) -> usize {
    let (mut webs, mut sizes) = (Forest::default(), SecondaryMap::<Value, usize>::with_default(1));
    let mut cost = 0;
    for edge in body.blocks.values().flat_map(|block| block.terminator.edges()) {
        let pairs = body[edge.block].parameters.iter().zip(&edge.arguments);
        for (&parameter, &argument) in pairs.filter(|&(_, &it)| !body[it].is_constant()) {
            let (one, other) = (webs.root(parameter), webs.root(argument));
            if one != other {
                cost += 2 * sizes[one] * sizes[other];
                sizes[one] += sizes[other];
                webs.attach(other, one);
            }
        }
    }
    cost
}

/// Whether following all of a body's values along the edges that they live on is within a budget.
fn live_ranges_fit(body: &Body, mut budget: Budget) -> bool {
    let mut homes = SecondaryMap::<Value, Option<BlockId>>::with_capacity(body.values.len());
    let mut uses = Vec::new();
    for (id, block) in body.blocks.iter() {
        block.parameters.iter().chain(&block.instructions).for_each(|&it| homes[it] = Some(id));
        let mut note = |value| {
            uses.extend(homes[value].filter(|&home| home != id).map(|home| (value, home, id)));
        };
        block.instructions.iter().for_each(|&value| body[value].for_each_operand(&mut note));
        block.terminator.for_each_operand(note);
    }
    uses.sort_unstable();
    let graph = Graph::new(body);
    let mut liveness = Liveness::new(&graph);
    uses.chunk_by(|one, other| one.0 == other.0).all(|uses| {
        let users: Vec<_> = uses.iter().map(|&(.., user)| user).collect();
        liveness.find(&users, &[uses[0].1], &mut budget).is_some()
    })
}
