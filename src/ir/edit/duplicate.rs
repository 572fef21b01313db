//! Copying blocks and adding new ones, for the passes that reshape control flow.
//!
//! Blocks can be copied freely once no value of theirs is used elsewhere. [`demote`] sees to that by
//! sending such values through new slots, which SSA construction turns back into values afterwards.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::{Cursor, Emit, rewrite};
use crate::ir::pattern::scaled;
use crate::ir::*;

/// How many levels of an address are computed again at each use, which multiplies them.
const DEEPEST_ADDRESS: u32 = 8;

/// For the blocks that are to be copied, the first block of the group that is copied together.
pub(crate) type Regions = SecondaryMap<BlockId, Option<BlockId>>;

/// A new slot for one value, and the access to it.
pub(crate) fn temporary(function: FunctionId, body: &mut Body, format: Format) -> Access {
    let slot = body.slots.push(Slot::new(format.bytes(), format.bytes() as u32));
    let base = body.constant(Op::Address(Variable::Local(function, slot)), Type::Int);
    Access { base, offset: 0, format, class: Class::ANY }
}

/// Leaves no value of a region in use outside it.
pub(crate) fn demote(function: FunctionId, body: &mut Body, regions: &Regions) {
    let mut demotion =
        Demotion { function, regions, homes: SecondaryMap::new(), slots: FxHashMap::default() };
    let order = reverse_postorder(body);
    for &block in &order {
        let mut is_affected = false;
        let mut look = |operand| is_affected |= demotion.is_foreign(operand, block);
        body[block].instructions.iter().for_each(|&value| body[value].for_each_operand(&mut look));
        body[block].terminator.for_each_operand(look);
        if is_affected {
            demotion.fetch_operands(body, block);
        }
        if regions[block].is_some() {
            for &value in body[block].parameters.iter().chain(&body[block].instructions) {
                demotion.homes[value] = Some(block);
            }
        }
    }
    let mut slots: Vec<_> = demotion.slots.into_iter().collect();
    slots.sort_unstable_by_key(|&(value, _)| value);
    for (value, slot) in slots {
        if let Some(home) = demotion.homes[value] {
            Cursor::at_end(body, home).store(slot, value);
        }
    }
}

struct Demotion<'a> {
    function: FunctionId,
    regions: &'a Regions,
    homes: SecondaryMap<Value, Option<BlockId>>,
    slots: FxHashMap<Value, Access>,
}

impl Demotion<'_> {
    fn is_foreign(&self, value: Value, user: BlockId) -> bool {
        self.homes[value].is_some_and(|home| self.regions[home] != self.regions[user])
    }

    fn fetch_operands(&mut self, body: &mut Body, block: BlockId) {
        rewrite(body, block, |cursor, value| {
            let mut op = std::mem::replace(&mut cursor.body[value], Op::Parameter);
            op.map_operands(|operand| self.fetch(cursor, operand, 0));
            cursor.body[value] = op;
            cursor.keep(value);
        });
        let mut terminator = std::mem::take(&mut body[block].terminator);
        terminator.map_operands(|operand| self.fetch(&mut Cursor::at_end(body, block), operand, 0));
        body[block].terminator = terminator;
    }

    /// Addresses are computed again, since one that went through a slot could point anywhere.
    fn fetch(&mut self, cursor: &mut Cursor, value: Value, depth: u32) -> Value {
        if !self.is_foreign(value, cursor.block) {
            return value;
        }
        let ty = cursor.body.ty(value);
        let is_address = matches!(cursor.body[value], Op::Binary(Binary::Offset, ..));
        if depth < DEEPEST_ADDRESS
            && (is_address || depth > 0 && scaled(cursor.body, value).is_some())
        {
            let mut op = cursor.body[value].clone();
            op.map_operands(|operand| self.fetch(cursor, operand, depth + 1));
            return cursor.emit(op, ty);
        }
        let slot = (self.slots.entry(value))
            .or_insert_with(|| temporary(self.function, cursor.body, Format::holding(ty)));
        cursor.load(*slot)
    }
}

/// What stands for the originals in a copy.
#[derive(Default)]
pub(crate) struct Copies {
    pub(crate) values: FxHashMap<Value, Value>,
    pub(crate) blocks: FxHashMap<BlockId, BlockId>,
}

impl Copies {
    pub(crate) fn value(&self, original: Value) -> Value {
        self.values.get(&original).copied().unwrap_or(original)
    }

    /// Copies blocks, each of which comes after its dominators. Their edges still lead to the originals.
    pub(crate) fn of(body: &mut Body, blocks: &[BlockId]) -> Copies {
        let mut copies = Copies::default();
        for &original in blocks {
            let mut block = body[original].clone();
            for value in block.parameters.iter_mut().chain(&mut block.instructions) {
                let mut instruction = body.values[*value].clone();
                instruction.op.map_operands(|operand| copies.value(operand));
                let copy = body.values.push(instruction);
                copies.values.insert(std::mem::replace(value, copy), copy);
            }
            block.terminator.map_operands(|operand| copies.value(operand));
            copies.blocks.insert(original, body.blocks.push(block));
        }
        copies
    }

    /// Copies a loop. Nothing leads to the copy yet.
    pub(crate) fn of_loop(body: &mut Body, blocks: &[BlockId]) -> Copies {
        let copies = Copies::of(body, blocks);
        for original in blocks {
            for edge in body[copies.blocks[original]].terminator.edges_mut() {
                edge.block = copies.blocks.get(&edge.block).copied().unwrap_or(edge.block);
            }
        }
        copies
    }
}

/// Gives an edge its own copy of the block that it leads to.
pub(crate) fn copy_target(body: &mut Body, incoming: Incoming) -> BlockId {
    let original = body[incoming].block;
    let copy = Copies::of(body, &[original]).blocks[&original];
    body[incoming].block = copy;
    copy
}

/// Puts an empty block on an edge.
pub(crate) fn split_edge(body: &mut Body, incoming: Incoming) -> BlockId {
    let block = body.add_block();
    let edge = std::mem::replace(&mut body[incoming], block.into());
    body[block].cold = body[incoming.block].cold || body[edge.block].cold;
    (body[block].place, body[block].terminator) =
        (body[incoming.block].place, Terminator::Jump(edge));
    block
}

/// Makes the dominator of each loop's header a *preheader*: a block that only jumps to the header,
/// and the only one outside the loop that does.
pub(crate) fn loops_with_preheaders(body: &mut Body) -> (Graph, Loops) {
    let graph = Graph::new(body);
    let loops = Loops::new(&graph);
    let count = body.blocks.len();
    for &Loop { header, .. } in loops.all.values() {
        let mut entries = graph.incoming(header).to_vec();
        entries.retain(|entry| !graph.dominates(header, entry.block));
        match entries[..] {
            [entry] if matches!(body[entry.block].terminator, Terminator::Jump(_)) => {}
            [entry] => _ = split_edge(body, entry),
            _ => {
                let block = body.add_block();
                let arguments = (body[header].parameters.clone().into_iter())
                    .map(|parameter| body.add_parameter(block, body.ty(parameter)))
                    .collect();
                body[block].terminator = Terminator::Jump(Edge { block: header, arguments });
                (body[block].place, body[block].cold) = (body[header].place, body[header].cold);
                entries.into_iter().for_each(|entry| body[entry].block = block);
            }
        }
    }
    if body.blocks.len() == count {
        return (graph, loops);
    }
    let graph = Graph::new(body);
    let loops = Loops::new(&graph);
    (graph, loops)
}
