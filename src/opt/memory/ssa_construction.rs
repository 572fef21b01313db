//! SSA construction, or mem2reg: turns slots into SSA values.
//!
//! A slot is promoted when only its own function names it, and only in loads and stores at constant
//! offsets. Each stretch of bytes that is accessed as a whole, a *cell*, becomes a variable of its
//! own, so a record falls into its fields. A cell holds what a load in its format would give.
//! Parameters go where Cytron's dominance frontiers put them, if the cell is live there.
//!
//! Budget: a value costs every later pass something for each edge that it lives on, so those are
//! rationed by [`SHORT_RANGE`] and [`LONG_RANGES`], and joins by [`MOST_PARAMETERS`]. The slots that
//! are not covered stay in memory.

use std::cmp::Reverse;

use cranelift_entity::{EntityRef, SecondaryMap};
use smallvec::SmallVec;

use crate::ir::edit::{Cursor, Emit, Substitution, rewrite};
use crate::ir::pattern::split_address;
use crate::ir::*;
use crate::opt::analysis::nesting::Captured;

/// A slot with more cells than this is a table, better left in memory.
const MOST_CELLS: usize = 24;
/// At one join: far more than there are registers for.
const MOST_PARAMETERS: usize = 48;
/// The edges that any slot may live on, for each block that uses it.
const SHORT_RANGE: usize = 8;
/// The edges that the other slots may live on together, for each instruction of the body.
const LONG_RANGES: usize = 12;
/// The size of all dominance frontiers, for each instruction, since it can be quadratic.
const FRONTIERS: usize = 12;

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
pub(crate) fn ssa_construction(body: &mut Body, function: FunctionId, captured: &Captured) -> bool {
    let mut cells = Cells::find(function, body, captured);
    if cells.formats.is_empty() {
        return false;
    }
    let graph = Graph::new(body);
    let joins = place_parameters(body, &graph, &mut cells);
    rename(body, &graph, &cells, &joins);
    for (slot, cells) in body.slots.values_mut().zip(&cells.of_slot) {
        if cells.is_some() {
            slot.size = 0;
        }
    }
    true
}

/// The slot of `function` and the offset in it that `address` is known to be.
fn locate(function: FunctionId, body: &Body, address: Value) -> Option<(SlotId, i64)> {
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

/// The blocks that read a cell before they write it, and those that write it.
#[derive(Clone, Default)]
struct Mentions {
    users: SmallVec<[BlockId; 4]>,
    writers: SmallVec<[BlockId; 4]>,
}

fn find_mentions(body: &Body, cells: &Cells) -> Vec<Mentions> {
    let mut all = vec![Mentions::default(); cells.formats.len()];
    for (id, block) in body.blocks.iter() {
        for &value in &block.instructions {
            let (Op::Load(access) | Op::Store(access, _)) = body[value] else { continue };
            let Some((cell, _)) = cells.cell(body, access) else { continue };
            let Mentions { users, writers } = &mut all[cell.index];
            if writers.last() != Some(&id) {
                let is_store = matches!(body[value], Op::Store(..));
                let reads = !is_store || access.format.bytes() < cell.format.bytes();
                users.extend((reads && users.last() != Some(&id)).then_some(id));
                writers.extend(is_store.then_some(id));
            }
        }
    }
    all
}

/// Drops from `cells` the slots that the budget does not cover.
fn place_parameters(body: &mut Body, graph: &Graph, cells: &mut Cells) -> Joins {
    let mentions = find_mentions(body, cells);
    let weight = |cells: &[Cell]| -> usize {
        cells
            .iter()
            .map(|it| mentions[it.index].users.len() + mentions[it.index].writers.len())
            .sum()
    };
    let crosses_blocks =
        |cells: &[Cell]| cells.iter().any(|it| !mentions[it.index].users.is_empty());
    let mut slots: Vec<_> = cells
        .of_slot
        .iter_mut()
        .filter(|slot| slot.as_deref().is_some_and(crosses_blocks))
        .collect();
    slots.sort_by_cached_key(|slot| Reverse(slot.as_deref().map(weight)));

    let mut placer = Placer {
        frontiers: dominance_frontiers(graph, Budget::of(body, FRONTIERS)),
        liveness: Liveness::new(graph),
        graph,
        found: Vec::new(),
        last_placed: SecondaryMap::new(),
    };
    let (mut shared, mut joins) = (Budget::of(body, LONG_RANGES), Joins::new());
    for slot in slots {
        let own = slot.as_deref().unwrap_or_default();
        let mut short = Budget::exactly(SHORT_RANGE * weight(own));
        let is_affordable = [&mut shared, &mut short]
            .into_iter()
            .any(|budget| placer.place(own, &mentions, budget).is_some());
        let is_full = |&(join, _): &(BlockId, _)| body[join].parameters.len() >= MOST_PARAMETERS;
        if !is_affordable || placer.found.iter().any(is_full) {
            *slot = None;
            continue;
        }
        for &(join, cell) in &placer.found {
            joins[join].push(cell.index as u32);
            body.add_parameter(join, cell.format.ty());
        }
    }
    joins
}

type Frontiers = SecondaryMap<BlockId, SmallVec<[BlockId; 2]>>;

struct Placer<'a> {
    graph: &'a Graph,
    liveness: Liveness<'a>,
    frontiers: Option<Frontiers>,
    found: Vec<(BlockId, Cell)>,
    last_placed: SecondaryMap<BlockId, u32>,
}

impl Placer<'_> {
    /// Finds the blocks that must take one slot's cells as parameters.
    fn place(&mut self, cells: &[Cell], mentions: &[Mentions], budget: &mut Budget) -> Option<()> {
        self.found.clear();
        for &cell in cells {
            let Mentions { users, writers } = &mentions[cell.index];
            self.liveness.find(users, writers, budget)?;
            let live = &self.liveness;
            let Some(frontiers) = &self.frontiers else {
                let joins = live
                    .blocks
                    .iter()
                    .copied()
                    .filter(|&block| self.graph.incoming(block).len() > 1);
                self.found.extend(joins.map(|join| (join, cell)));
                continue;
            };
            let mut pending = writers.clone();
            while let Some(block) = pending.pop() {
                budget.spend(frontiers[block].len())?;
                for &join in frontiers[block].iter().filter(|&&join| live.is_live(join)) {
                    if std::mem::replace(&mut self.last_placed[join], live.walk) != live.walk {
                        self.found.push((join, cell));
                        pending.push(join);
                    }
                }
            }
        }
        Some(())
    }
}

/// Their size can be quadratic. Without them, every join where a cell is live takes it.
fn dominance_frontiers(graph: &Graph, mut budget: Budget) -> Option<Frontiers> {
    let mut frontiers = Frontiers::new();
    for &join in graph.preorder() {
        for incoming in graph.incoming(join) {
            let mut runner = Some(incoming.block);
            while let Some(block) = runner.filter(|_| runner != graph.dominator(join))
                && frontiers[block].last() != Some(&join)
            {
                budget.spend(1)?;
                frontiers[block].push(join);
                runner = graph.dominator(block);
            }
        }
    }
    Some(frontiers)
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
