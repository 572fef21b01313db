//! Control flow simplification: skips empty blocks, joins chains of blocks, and drops the parameters
//! that have only one value. It leaves the blocks ordered.
//!
//! Budget: [`MOST_ROUNDS`] of looking for such parameters. The rest is linear.

use cranelift_entity::SecondaryMap;

use super::block_ordering;
use crate::ir::edit::{Substitution, retain_parameters};
use crate::ir::*;

/// Each round walks all edges, and sees through one more level of loops.
const MOST_ROUNDS: usize = 4;

pub(crate) fn control_flow_simplification(body: &mut Body) {
    block_ordering(body);
    let mut substitution = Substitution::default();
    drop_trivial_parameters(body, &mut substitution);
    substitution.apply(body);
    if skip_empty_blocks(body) {
        block_ordering(body);
    }
    let mut substitution = Substitution::default();
    if join_chains(body, &mut substitution) {
        block_ordering(body);
        substitution.apply(body);
    }
}

/// Finds the parameters that get one value only, perhaps by way of each other.
fn drop_trivial_parameters(body: &mut Body, substitution: &mut Substitution) {
    #[derive(Clone, Copy, Default, PartialEq)]
    enum Given {
        #[default]
        Nothing,
        Only(Value),
        Several,
    }
    let mut found = false;
    for _ in 0..MOST_ROUNDS {
        let mut given = SecondaryMap::<Value, Given>::new();
        for edge in body.blocks.values().flat_map(|block| block.terminator.edges()) {
            for (&parameter, &argument) in body[edge.block].parameters.iter().zip(&edge.arguments) {
                let argument = substitution.get(argument);
                given[parameter] = match given[parameter] {
                    known if argument == parameter || known == Given::Only(argument) => known,
                    Given::Nothing => Given::Only(argument),
                    _ => Given::Several,
                };
            }
        }
        let mut progress = false;
        for &parameter in body.blocks.values().flat_map(|block| &block.parameters) {
            if let Given::Only(argument) = given[parameter]
                && substitution.get(parameter) == parameter
                && substitution.get(argument) != parameter
            {
                substitution.insert(parameter, substitution.get(argument));
                progress = true;
            }
        }
        if !progress {
            break;
        }
        found = true;
    }
    if found {
        retain_parameters(body, |parameter| substitution.get(parameter) == parameter);
    }
}

/// The empty blocks that only pass their parameters on, or have none.
fn forwarders(body: &Body) -> SecondaryMap<BlockId, bool> {
    let mut forwards = SecondaryMap::new();
    let mut owners = SecondaryMap::<Value, Option<BlockId>>::new();
    let mut have_parameters = false;
    for (id, block) in body.blocks.iter().skip(1) {
        if let Terminator::Jump(edge) = &block.terminator
            && block.instructions.is_empty()
            && edge.block != id
            && block.cold <= body[edge.block].cold
        {
            forwards[id] = true;
            have_parameters |= !block.parameters.is_empty();
            block.parameters.iter().for_each(|&parameter| owners[parameter] = Some(id));
        }
    }
    for (id, block) in body.blocks.iter().filter(|_| have_parameters) {
        let mut note = |operand| match owners[operand] {
            Some(owner) if owner != id => forwards[owner] = false,
            _ => {}
        };
        block.instructions.iter().for_each(|&value| body[value].for_each_operand(&mut note));
        block.terminator.for_each_operand(note);
    }
    forwards
}

fn skip_empty_blocks(body: &mut Body) -> bool {
    let forwards = forwarders(body);
    let mut changed = false;
    // Backwards, so that a block's own edge has skipped all it can before others take it over.
    for id in body.blocks.keys().rev() {
        let mut terminator = std::mem::take(&mut body[id].terminator);
        for edge in terminator.edges_mut() {
            let target = &body[edge.block];
            if let (true, Terminator::Jump(onward)) = (forwards[edge.block], &target.terminator) {
                *edge = follow(edge, target, onward);
                changed = true;
            }
        }
        if let [first, others @ ..] = terminator.edges()
            && !matches!(terminator, Terminator::Jump(_))
            && others.iter().all(|other| other == first)
        {
            terminator = Terminator::Jump(first.clone());
        }
        body[id].terminator = terminator;
    }
    changed
}

/// The one edge that does what `edge` to the empty block `through` and its edge `onward` do.
fn follow(edge: &Edge, through: &Block, onward: &Edge) -> Edge {
    let pass = |&argument: &Value| {
        let position = through.parameters.iter().position(|&parameter| parameter == argument);
        position.map_or(argument, |position| edge.arguments[position])
    };
    Edge { block: onward.block, arguments: onward.arguments.iter().map(pass).collect() }
}

fn join_chains(body: &mut Body, substitution: &mut Substitution) -> bool {
    let entries = count_entries(body);
    let mut changed = false;
    for id in body.blocks.keys() {
        while let Terminator::Jump(edge) = &body[id].terminator
            && entries[edge.block] == 1
        {
            let edge = edge.clone();
            let next = std::mem::take(&mut body[edge.block]);
            for (&parameter, &argument) in next.parameters.iter().zip(&edge.arguments) {
                substitution.insert(parameter, argument);
            }
            let block = &mut body[id];
            block.instructions.extend(next.instructions);
            block.cold |= next.cold && id != BlockId::ENTRY;
            (block.terminator, block.place) = (next.terminator, next.place);
            changed = true;
        }
    }
    changed
}
