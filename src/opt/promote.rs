//! Turns slots into SSA values.
//!
//! A slot is promoted when only its own function names it, and only in loads and stores at constant
//! offsets. Each stretch of bytes that is accessed as a whole, a *cell*, becomes a variable of its
//! own, so a record falls into its fields. A cell holds what a load in its format would give.
//! Parameters go where Cytron's dominance frontiers put them.

use cranelift_entity::{EntityRef, SecondaryMap};
use smallvec::SmallVec;

use super::closures::Captured;
use super::edit::{Cursor, Emit, Journal, Substitution, rewrite, split_address};
use crate::ir::*;

/// A slot with more cells than this is a table, better left in memory.
const MOST_CELLS: usize = 24;

#[derive(Clone, Copy)]
struct Cell {
    offset: i64,
    format: Format,
    /// Its number among the cells of all slots.
    index: usize,
}

impl Cell {
    fn end(self) -> i64 {
        self.offset + self.format.bytes() as i64
    }
}

/// For each slot that can be promoted, its cells.
struct Cells {
    function: FunctionId,
    of_slot: Vec<Option<SmallVec<[Cell; 1]>>>,
    formats: Vec<Format>,
}

/// Says whether anything was promoted. All blocks must be reachable.
pub(super) fn promote(function: FunctionId, body: &mut Body, captured: &Captured) -> bool {
    let cells = Cells::find(function, body, captured);
    if cells.formats.is_empty() {
        return false;
    }
    let graph = Graph::new(body);
    let joins = place_parameters(body, &graph, &cells);
    rename(body, &graph, &cells, &joins);
    for (slot, cells) in body.slots.values_mut().zip(&cells.of_slot) {
        if cells.is_some() {
            slot.size = 0;
        }
    }
    true
}

/// The slot of `function` and the offset in it that `address` is known to be.
pub(super) fn locate(function: FunctionId, body: &Body, address: Value) -> Option<(SlotId, i64)> {
    let (base, offset) = split_address(body, address);
    match body[base] {
        Op::Address(Variable::Local(owner, slot)) if owner == function => Some((slot, offset)),
        _ => None,
    }
}

impl Cells {
    fn find(function: FunctionId, body: &Body, captured: &Captured) -> Self {
        let free = |(id, slot): (SlotId, &Slot)| {
            (slot.size > 0 && slot.debug.is_none() && !captured.contains(&(function, id)))
                .then(SmallVec::new)
        };
        let of_slot: Vec<_> = body.slots.iter().map(free).collect();
        let mut cells = Cells { function, of_slot, formats: Vec::new() };
        if cells.of_slot.iter().all(Option::is_none) {
            return cells;
        }
        for block in body.blocks.values() {
            for &value in &block.instructions {
                match body[value] {
                    Op::Load(access) => cells.note(body, access),
                    Op::Store(access, stored) => {
                        cells.note(body, access);
                        cells.pin(body, stored);
                    }
                    Op::Binary(Binary::Offset, _, bytes) if body.as_int(bytes).is_some() => {}
                    ref op => op.for_each_operand(|operand| cells.pin(body, operand)),
                }
            }
            block.terminator.for_each_operand(|operand| cells.pin(body, operand));
        }
        for cell in cells.of_slot.iter_mut().flatten().flatten() {
            cell.index = cells.formats.len();
            cells.formats.push(cell.format);
        }
        cells
    }

    /// Keeps in memory the slot that `address` points into.
    fn pin(&mut self, body: &Body, address: Value) {
        if let Some((slot, _)) = locate(self.function, body, address) {
            self.of_slot[slot.index()] = None;
        }
    }

    fn note(&mut self, body: &Body, access: Access) {
        let Some((slot, offset)) = locate(self.function, body, access.base) else { return };
        let Some(cells) = &mut self.of_slot[slot.index()] else { return };
        let offset = offset.wrapping_add(access.offset.into());
        let cell = Cell { offset, format: access.format, index: 0 };
        let inside = (0..body.slots[slot].size as i64).contains(&offset);
        if !inside || !add_cell(cells, cell) || cells.len() > MOST_CELLS {
            self.of_slot[slot.index()] = None;
        }
    }

    /// The cell that holds an access, and the access's offset in it.
    fn cell(&self, body: &Body, access: Access) -> Option<(Cell, i64)> {
        let (slot, offset) = locate(self.function, body, access.base)?;
        let offset = offset.wrapping_add(access.offset.into());
        let cells = self.of_slot[slot.index()].as_ref()?;
        let cell = cells.iter().find(|cell| (cell.offset..cell.end()).contains(&offset))?;
        Some((*cell, offset - cell.offset))
    }
}

/// Fails if `new` overlaps a cell, unless one of the two is a scalar that can hold the other.
fn add_cell(cells: &mut SmallVec<[Cell; 1]>, new: Cell) -> bool {
    let holds = |outer: Cell, inner: Cell| {
        let within = outer.offset <= inner.offset && inner.end() <= outer.end();
        let same_size = outer.format.bytes() == inner.format.bytes();
        within && (same_size || outer.format.ty() == Type::Int)
    };
    if let Some(cell) = cells.iter_mut().find(|cell| holds(**cell, new)) {
        // A real that is also copied as an integer is best kept as a real.
        if cell.format.bytes() == new.format.bytes() && new.format.ty() != Type::Int {
            cell.format = new.format;
        }
        return true;
    }
    cells.retain(|cell| !holds(new, *cell));
    let apart = cells.iter().all(|cell| cell.end() <= new.offset || new.end() <= cell.offset);
    cells.push(new);
    apart
}

/// The cells that each block takes as its last parameters.
type Joins = SecondaryMap<BlockId, SmallVec<[u32; 4]>>;

fn place_parameters(body: &mut Body, graph: &Graph, cells: &Cells) -> Joins {
    let mut writers = vec![SmallVec::<[BlockId; 4]>::new(); cells.formats.len()];
    let mut crosses_blocks = vec![false; cells.formats.len()];
    for (id, block) in body.blocks.iter() {
        for &value in &block.instructions {
            let (Op::Load(access) | Op::Store(access, _)) = body[value] else { continue };
            let Some((cell, _)) = cells.cell(body, access) else { continue };
            if writers[cell.index].last() != Some(&id) {
                let is_store = matches!(body[value], Op::Store(..));
                crosses_blocks[cell.index] |=
                    !is_store || access.format.bytes() < cell.format.bytes();
                writers[cell.index].extend(is_store.then_some(id));
            }
        }
    }
    let frontiers = dominance_frontiers(graph);
    let mut joins = Joins::new();
    for (index, mut pending) in writers.into_iter().enumerate() {
        while let Some(block) = pending.pop().filter(|_| crosses_blocks[index]) {
            for &join in &frontiers[block] {
                if joins[join].last() != Some(&(index as u32)) {
                    joins[join].push(index as u32);
                    body.add_parameter(join, cells.formats[index].ty());
                    pending.push(join);
                }
            }
        }
    }
    joins
}

fn dominance_frontiers(graph: &Graph) -> SecondaryMap<BlockId, SmallVec<[BlockId; 2]>> {
    let mut frontiers = SecondaryMap::<BlockId, SmallVec<[BlockId; 2]>>::new();
    for &join in graph.preorder() {
        for incoming in graph.incoming(join) {
            let mut runner = Some(incoming.block);
            while let Some(block) = runner.filter(|_| runner != graph.dominator(join))
                && frontiers[block].last() != Some(&join)
            {
                frontiers[block].push(join);
                runner = graph.dominator(block);
            }
        }
    }
    frontiers
}

fn rename(body: &mut Body, graph: &Graph, cells: &Cells, joins: &Joins) {
    let mut current: Vec<Value> = cells.formats.iter().map(|&format| zero(body, format)).collect();
    let mut journal = Journal::default();
    let mut substitution = Substitution::default();
    for &block in graph.preorder() {
        journal.enter(graph.depth(block), |(index, old)| current[index] = old);
        let parameters = body[block].parameters.iter().rev();
        for (&index, &parameter) in joins[block].iter().rev().zip(parameters) {
            let index = index as usize;
            journal.record((index, std::mem::replace(&mut current[index], parameter)));
        }
        rewrite(body, block, |cursor, value| match cursor.body[value] {
            Op::Load(access) if let Some((cell, offset)) = cells.cell(cursor.body, access) => {
                let mut part = current[cell.index];
                if access.format != cell.format {
                    part = extract(cursor, part, offset, access.format);
                }
                substitution.insert(value, part);
            }
            Op::Store(access, stored)
                if let Some((cell, offset)) = cells.cell(cursor.body, access) =>
            {
                let (old, mut new) = (current[cell.index], substitution.get(stored));
                if access.format.bytes() < cell.format.bytes() {
                    new = insert(cursor, old, offset, access.format, new);
                }
                journal.record((cell.index, old));
                current[cell.index] = cursor.reread(new, cell.format);
            }
            _ => cursor.keep(value),
        });
        for edge in body[block].terminator.edges_mut() {
            edge.arguments.extend(joins[edge.block].iter().map(|&index| current[index as usize]));
        }
    }
    substitution.apply(body);
}

/// The value of a cell that was never stored to.
fn zero(body: &mut Body, format: Format) -> Value {
    match format.ty() {
        ty @ (Type::F32 | Type::F64) => body.real(0.0, ty),
        Type::Vector(_) => {
            let zero = body.int(0);
            let splat = body.add(Op::Unary(Unary::Splat, zero), format.ty(), Place::default());
            body[BlockId::ENTRY].instructions.insert(0, splat);
            splat
        }
        _ => body.int(0),
    }
}

fn extract(cursor: &mut Cursor, whole: Value, offset: i64, format: Format) -> Value {
    if matches!(cursor.body.ty(whole), Type::Vector(_)) {
        return cursor.reread(whole, format);
    }
    let mut bits = cursor.reread(whole, Format::I64);
    if offset > 0 {
        bits = cursor.binary_int(Binary::ShiftRight, bits, offset * 8);
    }
    cursor.reread(bits, format)
}

fn insert(cursor: &mut Cursor, whole: Value, offset: i64, format: Format, part: Value) -> Value {
    let part = cursor.reread(part, Format::integer(format.bytes(), false));
    let part = cursor.binary_int(Binary::ShiftLeft, part, offset * 8);
    let mask = ((1_i64 << (format.bytes() * 8)) - 1) << (offset * 8);
    let whole = cursor.reread(whole, Format::I64);
    let rest = cursor.binary_int(Binary::And, whole, !mask);
    cursor.binary(Binary::Or, rest, part)
}
