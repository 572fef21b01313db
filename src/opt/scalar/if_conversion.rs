//! If-conversion: replaces a branch around a little arithmetic by selects, which cannot be
//! mispredicted.
//!
//! Budget: [`MOST_COST`] and [`LONGEST_ARM`]. Other branches stay.

use crate::ir::edit::{Cursor, Emit};
use crate::ir::*;

/// The most that the two arms and their selects may cost, in simple instructions. Both arms will
/// always run, so more would be slower than a branch that is mostly foreseen.
const MOST_COST: usize = 6;
/// A multiplication takes about as long as so many additions.
const MULTIPLICATION_COST: usize = 3;
/// Some instructions cost nothing, but a longer arm is not worth adding up.
const LONGEST_ARM: usize = 2 * MOST_COST;
/// How far into two addresses to look for a difference; each level doubles the work.
const DEEPEST_ADDRESS: u32 = 4;

/// One way from a branch to the join.
struct Arm {
    instructions: Vec<Value>,
    /// A last store, which the other arm must match.
    store: Option<(Access, Value)>,
    onward: Edge,
}

/// Says whether anything changed.
pub(crate) fn if_conversion(body: &mut Body) -> bool {
    let entries = count_entries(body);
    let mut changed = false;
    // Backwards, so that inner branches go first.
    for id in body.blocks.keys().rev() {
        let Terminator::Branch(condition, edges) = &body[id].terminator else { continue };
        let [then, otherwise] = edges.each_ref().map(|edge| arm(body, edge, entries[edge.block]));
        if !body[id].cold && is_worthwhile(body, *condition, &then, &otherwise) {
            join(body, id, *condition, then, otherwise);
            changed = true;
        }
    }
    changed
}

fn arm(body: &Body, edge: &Edge, entries: u32) -> Arm {
    let block = &body[edge.block];
    match &block.terminator {
        Terminator::Jump(onward)
            if entries == 1
                && block.parameters.is_empty()
                && block.instructions.len() <= LONGEST_ARM
                && !block.cold =>
        {
            let mut instructions = block.instructions.clone();
            let store = match instructions.last().map(|&last| &body[last]) {
                Some(&Op::Store(access, stored)) => Some((access, stored)),
                _ => None,
            };
            instructions.truncate(instructions.len() - usize::from(store.is_some()));
            Arm { instructions, store, onward: onward.clone() }
        }
        _ => Arm { instructions: Vec::new(), store: None, onward: edge.clone() },
    }
}

/// What it costs to run an instruction whose result may not be wanted, if that is harmless.
fn cost(body: &Body, value: Value) -> Option<usize> {
    match body[value] {
        _ if body.ty(value) != Type::Int => None,
        Op::Binary(op, ..) if op.divides() => None,
        Op::Binary(Binary::Mul, ..) => Some(MULTIPLICATION_COST),
        Op::Binary(Binary::Offset, ..) | Op::Unary(Unary::Wrap { .. }, _) => Some(0),
        Op::Load(access) => matches!(body[access.base], Op::Address(Variable::Global(_)))
            .then_some(1)
            .filter(|_| access.offset == 0),
        ref op => op.is_pure().then_some(1),
    }
}

/// Whether two values are computed alike.
fn is_same(body: &Body, one: Value, other: Value, depth: u32) -> bool {
    one == other
        || match (&body[one], &body[other]) {
            (&Op::Binary(op, a, b), &Op::Binary(same, c, d)) if op == same && depth > 0 => {
                is_same(body, a, c, depth - 1) && is_same(body, b, d, depth - 1)
            }
            _ => false,
        }
}

fn is_worthwhile(body: &Body, condition: Value, then: &Arm, otherwise: &Arm) -> bool {
    if then.onward.block != otherwise.onward.block {
        return false;
    }
    let mut choices: Vec<_> = (then.onward.arguments.iter().copied())
        .zip(otherwise.onward.arguments.iter().copied())
        .filter(|(one, other)| one != other)
        .collect();
    match (then.store, otherwise.store) {
        (None, None) => {}
        (Some((one, a)), Some((other, b)))
            if one == (Access { base: one.base, ..other })
                && is_same(body, one.base, other.base, DEEPEST_ADDRESS) =>
        {
            choices.push((a, b));
        }
        _ => return false,
    }
    // The processor selects only among integers, but has a minimum and a maximum of reals.
    let can_select = |&(a, b): &(Value, Value)| match body[condition] {
        _ if body.ty(a) == Type::Int => true,
        Op::Compare(Condition::Less | Condition::Greater, left, right) => {
            (left, right) == (a, b) || (right, left) == (a, b)
        }
        _ => false,
    };
    let costs = then.instructions.iter().chain(&otherwise.instructions).map(|&it| cost(body, it));
    choices.iter().all(can_select)
        && costs.sum::<Option<usize>>().is_some_and(|cost| cost + choices.len() <= MOST_COST)
}

fn join(body: &mut Body, block: BlockId, condition: Value, then: Arm, otherwise: Arm) {
    let place = body[block].place;
    for edge in std::mem::take(&mut body[block].terminator).edges() {
        if edge.block != then.onward.block {
            body[edge.block] = Block::default();
        }
    }
    body[block].instructions.extend(then.instructions.into_iter().chain(otherwise.instructions));
    let mut cursor = Cursor { body, block, place };
    let mut choose = |a, b| if a == b { a } else { cursor.select(condition, a, b) };
    let pairs = then.onward.arguments.iter().zip(&otherwise.onward.arguments);
    let arguments = pairs.map(|(&a, &b)| choose(a, b)).collect();
    if let (Some((access, a)), Some((_, b))) = (then.store, otherwise.store) {
        let chosen = choose(a, b);
        cursor.store(access, chosen);
    }
    body[block].terminator = Terminator::Jump(Edge { block: then.onward.block, arguments });
}
