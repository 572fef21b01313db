//! Scalar promotion: keeps globals, outer variables and other fixed places in registers while a loop
//! runs.
//!
//! The place is read into a new slot before the loop and written back on the way out. Around the
//! instructions that may touch it otherwise, it is written back and read again; if those are too
//! frequent, it is left alone. SSA construction then does the rest.
//!
//! Budget: [`MOST_IN_A_LOOP`], the most used first. Other places stay in memory.

use rustc_hash::FxHashMap;

use crate::ir::edit::duplicate::{loops_with_preheaders, split_edge, temporary};
use crate::ir::edit::{Cursor, Emit, rewrite};
use crate::ir::*;
use crate::opt::analysis::Context;
use crate::opt::analysis::alias::{Direction, Location, Memory, Reach};
use crate::opt::analysis::frequency::{Frequencies, frequencies};
use crate::opt::analysis::induction::{Homes, Nest, homes};

/// About as many as there are registers. Each also takes a walk over the loop.
const MOST_IN_A_LOOP: usize = 12;
/// A place that is used in fewer turns than this is not worth a register.
const LEAST_SHARE: f32 = 0.15;
/// What it costs, in accesses, to hold an integer through a call: a few registers outlast one.
const INTEGER_CALL_COST: f32 = 0.3;
/// No register for reals does, so a real is stored and loaded again.
const REAL_CALL_COST: f32 = 2.0;

/// A place that a loop accesses at an address that does not change.
struct Candidate {
    access: Access,
    location: Location,
    /// How often it is accessed.
    weight: f32,
    is_stored: bool,
    /// Whether every turn reads or writes it, and writes it, before anything can fail.
    is_reached: bool,
    is_overwritten: bool,
    /// The one inner loop that holds all its accesses, and should take it instead.
    inner: Option<LoopId>,
}

/// Says whether anything changed; SSA construction must then follow.
pub(crate) fn scalar_promotion(body: &mut Body, context: Context) -> bool {
    let (graph, loops) = loops_with_preheaders(body);
    let memory = Memory::new(context, body);
    let frequencies = frequencies(body, &graph, &loops);
    let homes = homes(body);
    let first_new = body.values.next_key();
    let mut kept = FxHashMap::<LoopId, Vec<Location>>::default();
    for id in loops.all.keys().rev() {
        let nest = Nest { graph: &graph, loops: &loops, id };
        let keeper = Keeper { memory: &memory, nest, frequencies: &frequencies };
        let mut taken = loops.all[id].parent.map(|outer| kept[&outer].clone()).unwrap_or_default();
        for candidate in keeper.candidates(body, &homes, first_new) {
            if !taken.iter().any(|other| other.overlaps(&candidate.location))
                && keeper.is_worthwhile(body, &candidate)
            {
                keeper.keep(body, &candidate);
                taken.push(candidate.location);
            }
        }
        kept.insert(id, taken);
    }
    kept.values().any(|locations| !locations.is_empty())
}

struct Keeper<'a> {
    memory: &'a Memory<'a>,
    nest: Nest<'a>,
    frequencies: &'a Frequencies,
}

impl Candidate {
    fn is_accessed_by(&self, op: &Op) -> bool {
        let (Op::Load(access) | Op::Store(access, _)) = op else { return false };
        *access == self.access
    }
}

impl Keeper<'_> {
    /// The heaviest first. Addresses from `first_new` on are those of this pass's own slots.
    fn candidates(&self, body: &Body, homes: &Homes, first_new: Value) -> Vec<Candidate> {
        let nest = self.nest;
        let mut candidates: Vec<Candidate> = Vec::new();
        let mut positions = FxHashMap::default();
        let (mut can_fail, mut calls) = (false, false);
        for &block in nest.blocks() {
            let inner = nest.loops.around(block).take_while(|&id| id != nest.id).last();
            for op in body[block].instructions.iter().map(|&value| &body[value]) {
                calls |= matches!(op, Op::Call(_));
                can_fail |= op.is_check() || calls;
                let (&Op::Load(access) | &Op::Store(access, _)) = op else { continue };
                if access.base >= first_new || !nest.is_invariant(homes, access.base) {
                    continue;
                }
                let position = *positions.entry(access).or_insert(candidates.len());
                if position == candidates.len() {
                    candidates.push(Candidate {
                        access,
                        location: self.memory.locate(body, access),
                        weight: 0.0,
                        is_stored: false,
                        is_reached: false,
                        is_overwritten: false,
                        inner,
                    });
                }
                let candidate = &mut candidates[position];
                let is_certain = block == nest.header() && !can_fail;
                candidate.is_reached |= is_certain;
                candidate.is_overwritten |= is_certain && matches!(op, Op::Store(..));
                candidate.weight += self.frequencies[block];
                candidate.is_stored |= matches!(op, Op::Store(..));
                candidate.inner = candidate.inner.filter(|&id| Some(id) == inner);
            }
            can_fail |= (body[block].terminator.edges().iter())
                .any(|edge| matches!(body[edge.block].terminator, Terminator::Fail { .. }));
        }
        candidates.retain(|candidate| {
            let location = &candidate.location;
            let is_seen = self.memory.is_watched(location)
                || can_fail && self.memory.outlasts_failure(location);
            // A call may free what a pointer points to, and that memory may be read-only.
            let is_there = if self.memory.is_always_there(body, location) {
                !candidate.is_stored || location.reach != Reach::Constant
            } else {
                candidate.is_reached && !calls && candidate.is_overwritten == candidate.is_stored
            };
            is_there
                && !self.memory.is_volatile(location)
                && candidate.inner.is_none()
                && candidate.weight >= LEAST_SHARE * self.frequencies[nest.header()]
                && !(candidate.is_stored && is_seen)
        });
        candidates.sort_by(|one, other| other.weight.total_cmp(&one.weight));
        candidates.truncate(MOST_IN_A_LOOP);
        candidates
    }

    /// Whether the place must be written back before an instruction, and read again after it.
    fn conflict(&self, body: &Body, candidate: &Candidate, op: &Op) -> (bool, bool) {
        if op.is_pure() || op.is_check() || candidate.is_accessed_by(op) {
            return (false, false);
        }
        let touches = |mode| self.memory.touches(body, op, &candidate.location, mode);
        let writes = touches(Direction::Write);
        (candidate.is_stored && (writes || touches(Direction::Read)), writes)
    }

    fn is_worthwhile(&self, body: &Body, candidate: &Candidate) -> bool {
        let is_integer = candidate.access.format.ty() == Type::Int;
        let call_cost = if is_integer { INTEGER_CALL_COST } else { REAL_CALL_COST };
        let mut cost = self.frequencies[self.nest.preheader()];
        for &block in self.nest.blocks() {
            for op in body[block].instructions.iter().map(|&value| &body[value]) {
                let each = match self.conflict(body, candidate, op) {
                    (false, false) if matches!(op, Op::Call(_)) => call_cost,
                    (before, after) => f32::from(u8::from(before) + u8::from(after)),
                };
                cost += each * self.frequencies[block];
            }
            if cost >= candidate.weight {
                return false;
            }
        }
        true
    }

    fn keep(&self, body: &mut Body, candidate: &Candidate) {
        let (place, nest) = (candidate.access, self.nest);
        let slot = temporary(self.memory.context.id, body, place.format);
        let transfer = |cursor: &mut Cursor, from, to| {
            let value = cursor.load(from);
            cursor.store(to, value);
        };
        transfer(&mut Cursor::at_end(body, nest.preheader()), place, slot);
        for &block in nest.blocks() {
            let mut is_stale = false;
            rewrite(body, block, |cursor, value| {
                if !matches!(cursor.body[value], Op::SecondResult(_))
                    && std::mem::take(&mut is_stale)
                {
                    transfer(cursor, place, slot);
                }
                let (before, after) = self.conflict(cursor.body, candidate, &cursor.body[value]);
                if before {
                    transfer(cursor, slot, place);
                }
                is_stale |= after;
                if let Op::Load(access) | Op::Store(access, _) = &mut cursor.body[value]
                    && *access == place
                {
                    *access = slot;
                }
                cursor.keep(value);
            });
            if is_stale {
                transfer(&mut Cursor::at_end(body, block), place, slot);
            }
        }
        for exit in nest.exits(body).into_iter().filter(|_| candidate.is_stored) {
            if !matches!(body[body[exit].block].terminator, Terminator::Fail { .. })
                || !body[body[exit].block].instructions.is_empty()
            {
                let block = split_edge(body, exit);
                transfer(&mut Cursor::at_end(body, block), slot, place);
            }
        }
    }
}
