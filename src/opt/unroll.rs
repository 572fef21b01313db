//! Replaces a loop of a few turns, known in advance, by one copy of its body for each.

use super::analysis::induction::{Counter, Nest, homes};
use super::duplicate::{Copies, Regions, demote, loops_with_preheaders};
use crate::ir::*;

const MOST_TURNS: i64 = 16;

/// Makes up to `largest` instructions of a loop. Says whether anything changed; promotion must then follow.
pub(super) fn unroll(function: FunctionId, body: &mut Body, largest: usize) -> bool {
    let (graph, loops) = loops_with_preheaders(body);
    let homes = homes(body);
    let mut regions = Regions::new();
    let mut chosen = Vec::new();
    for (id, _) in loops.all.iter().filter(|(_, found)| found.is_innermost) {
        let nest = Nest { graph: &graph, loops: &loops, id };
        if let Some(counter) = nest.counter(body, &homes)
            && let Some(turns) = turns(body, &counter)
            && turns * nest.size(body) <= largest
            && !nest.instructions(body).any(|value| matches!(body[value], Op::Call(_)))
        {
            nest.blocks().iter().for_each(|&block| regions[block] = Some(nest.header()));
            chosen.push((nest, counter.back, turns));
        }
    }
    if chosen.is_empty() {
        return false;
    }
    demote(function, body, &regions);
    for (nest, back, turns) in chosen {
        // Folding then finds that the last copy never goes on to the loop itself.
        let mut entry = nest.entry();
        for _ in 0..turns {
            let copies = Copies::of_loop(body, nest.blocks());
            body[entry].block = copies.blocks[&nest.header()];
            entry = Incoming { block: copies.blocks[&back.block], ..back };
        }
        body[entry].block = nest.header();
    }
    true
}

fn turns(body: &Body, counter: &Counter) -> Option<usize> {
    let last = body.as_int(counter.limit)?.checked_add(counter.slack)?;
    let step = body.as_int(counter.step).filter(|&step| (step > 0) == counter.ascends)?;
    let further = last.checked_sub(body.as_int(counter.first)?)?.checked_div(step)?;
    (0..MOST_TURNS).contains(&further).then(|| further as usize + 1)
}
