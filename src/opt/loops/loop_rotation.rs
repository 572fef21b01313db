//! Loop rotation: turns a loop that tests at its top into one that tests at its bottom, behind a copy
//! of the test.
//!
//! Budget: [`LARGEST_TEST`]. Other loops keep their test at the top.

use rustc_hash::FxHashSet;

use crate::ir::edit::duplicate::{Regions, copy_target, demote};
use crate::ir::*;
use crate::opt::analysis::induction::{Nest, tests_before_steps};

/// In instructions. One jump less in each turn does not repay a longer copy.
const LARGEST_TEST: usize = 32;

/// Says whether anything changed; SSA construction must then follow.
pub(crate) fn loop_rotation(body: &mut Body, function: FunctionId) -> bool {
    let graph = Graph::new(body);
    let loops = Loops::new(&graph);
    let for_tests = tests_before_steps(body, &graph);
    let mut regions = Regions::new();
    let mut entries = Vec::new();
    for id in loops.all.keys() {
        let nest = Nest { graph: &graph, loops: &loops, id };
        let mut outside =
            graph.incoming(nest.header()).iter().filter(|it| !nest.contains(it.block));
        if let (Some(&entry), None) = (outside.next(), outside.next())
            && tests_at_top(body, nest, &for_tests)
        {
            regions[nest.header()] = Some(nest.header());
            entries.push(entry);
        }
    }
    if entries.is_empty() {
        return false;
    }
    demote(function, body, &regions);
    // Later loops come first, so a header's own edges are redirected before it is copied.
    for entry in entries {
        copy_target(body, entry);
    }
    true
}

fn tests_at_top(body: &Body, nest: Nest, for_tests: &FxHashSet<Value>) -> bool {
    let can_leave = |block: BlockId| {
        body[block].terminator.edges().iter().any(|edge| {
            !nest.contains(edge.block)
                && !matches!(body[edge.block].terminator, Terminator::Fail { .. })
        })
    };
    // The step of a `for` loop stands in a block of its own, after the test.
    let is_step = |block: BlockId| match nest.graph.incoming(block) {
        [only] => body[only.block].terminator.inputs().iter().any(|test| for_tests.contains(test)),
        _ => false,
    };
    let header = &body[nest.header()];
    matches!(header.terminator, Terminator::Branch(..))
        && can_leave(nest.header())
        && !header.cold
        && header.instructions.len() <= LARGEST_TEST
        && !header.instructions.iter().any(|&it| matches!(body[it], Op::Store(..) | Op::Call(_)))
        && !nest.back_edges().any(|back| can_leave(back.block) || is_step(back.block))
}
