//! Loop unrolling: replaces a loop of a few turns, known in advance, by one copy of its body for each.
//!
//! Budget: [`MOST_TURNS`] and [`LARGEST_UNROLLED`]. Other loops stay loops.

use crate::ir::edit::duplicate::{Copies, Regions, demote, loops_with_preheaders};
use crate::ir::*;
use crate::opt::analysis::induction::{Counter, Nest, homes};

/// A longer loop is better left to vectorisation.
const MOST_TURNS: i64 = 16;
/// The instructions of all the copies of one loop. In more, the tests saved hardly count.
const LARGEST_UNROLLED: usize = 100;

/// Says whether anything changed; SSA construction must then follow.
pub(crate) fn loop_unrolling(body: &mut Body, function: FunctionId) -> bool {
    let (graph, loops) = loops_with_preheaders(body);
    let homes = homes(body);
    let mut regions = Regions::new();
    let mut chosen = Vec::new();
    for (id, _) in loops.all.iter().filter(|(_, found)| found.is_innermost) {
        let nest = Nest { graph: &graph, loops: &loops, id };
        if let Some(counter) = nest.counter(body, &homes)
            && let Some(turns) = turns(body, &counter)
            && turns * nest.size(body) <= LARGEST_UNROLLED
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
