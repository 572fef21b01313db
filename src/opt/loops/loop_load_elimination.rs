//! Loop load elimination, a kind of predictive commoning: hands what one turn of a loop stores to the
//! next turn's load in a register, as from `a[i]` to `a[i - 1]`. That takes a trip through memory off
//! the loop's critical path.
//!
//! Budget: [`LARGEST_LOOP`]. Other loops keep their loads.

use crate::ir::edit::duplicate::loops_with_preheaders;
use crate::ir::edit::{Cursor, Emit, Substitution};
use crate::ir::*;
use crate::opt::analysis::Context;
use crate::opt::analysis::alias::{Direction, Memory};
use crate::opt::analysis::induction::{Nest, homes};
use crate::opt::analysis::scalar_evolution::{Counted, Slope};

/// In instructions. Each load takes a walk over the loop.
const LARGEST_LOOP: usize = 200;

pub(crate) fn loop_load_elimination(body: &mut Body, context: Context) {
    let (graph, loops) = loops_with_preheaders(body);
    let (memory, homes) = (Memory::new(context, body), homes(body));
    let mut substitution = Substitution::default();
    for (id, _) in loops.all.iter().filter(|(_, found)| found.is_innermost) {
        let nest = Nest { graph: &graph, loops: &loops, id };
        let Some(counted) =
            Counted::new(body, nest, &homes).filter(|_| nest.size(body) <= LARGEST_LOOP)
        else {
            continue;
        };
        // The first turn's load moves to before the loop, so nothing may stand in its way.
        let certain = (body[nest.header()].instructions.iter().copied())
            .take_while(|&value| !body[value].is_check() && !matches!(body[value], Op::Call(_)));
        let pairs: Vec<_> = certain
            .filter_map(|value| match body[value] {
                Op::Load(access) => {
                    Some((value, access, last_stored(&memory, body, &counted, access)?))
                }
                _ => None,
            })
            .collect();
        for (load, access, stored) in pairs {
            let Counted { counter, .. } = counted;
            let mut before = Cursor::at_end(body, nest.preheader());
            before.place = before.body.values[load].place;
            let base = counted.evaluate(&mut before, access.base, counter.first);
            let first = before.load(Access { base, ..access });
            let next = Cursor::at_end(body, counter.back.block).reread(stored, access.format);
            body[nest.entry()].arguments.push(first);
            body[counter.back].arguments.push(next);
            substitution.insert(load, body.add_parameter(nest.header(), access.format.ty()));
        }
    }
    substitution.apply(body);
}

/// The value that every turn leaves where the next one makes this access.
fn last_stored(memory: &Memory, body: &Body, counted: &Counted, load: Access) -> Option<Value> {
    let Slope { constant, factor: None } = counted.slope(body, load.base)? else { return None };
    let distance = i32::try_from(constant.checked_mul(body.as_int(counted.counter.step)?)?).ok()?;
    (u64::from(distance.unsigned_abs()) >= load.format.bytes()).then_some(())?;
    let wanted = Access { offset: load.offset.checked_add(distance)?, ..load };
    let mut array = memory.range(body, load.base, None);
    array.class = load.class;
    let mut found = None;
    for &block in counted.nest.blocks() {
        for op in body[block].instructions.iter().map(|&value| &body[value]) {
            match *op {
                Op::Store(access, stored) if access == wanted && found.is_none() => {
                    counted.nest.graph.dominates(block, counted.counter.back.block).then_some(())?;
                    found = Some(stored);
                }
                _ if memory.touches(body, op, &array, Direction::Write) => return None,
                _ => {}
            }
        }
    }
    found
}
