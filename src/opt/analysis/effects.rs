//! Escape and mod/ref analysis of the whole program: which variables are exposed, and what each
//! function reads and writes.
//!
//! They speak of what the program does, so they stay true while passes rewrite single bodies.

use std::ops::Index;

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::alias::{Direction, Location, Memory, Reach, for_each_exposed};
use super::call_graph::CallGraph;
use super::nesting::{Captured, captured_slots};
use crate::ir::*;
use crate::opt::bodies::map_bodies;

/// A fixed size keeps the merging of summaries linear in the number of calls.
const FOOTPRINT_WORDS: usize = 8;
/// Slots are numbered from here, so that in most programs they share no bit with a global.
const FIRST_SLOT_BIT: usize = 300;
/// A prime, so that the first slots of different functions seldom share a bit.
const BITS_A_FUNCTION: usize = 37;

/// A set of places, of a fixed size. Variables share bits where there are too many,
/// so it may hold more than was put in.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Footprint {
    /// Variables touched by name. The first word is for the function's private slots.
    variables: [u64; FOOTPRINT_WORDS],
    /// The regions touched through unknown pointers.
    pointed: Class,
    /// The regions touched by name in exposed variables.
    exposed: Class,
}

fn variable_bit(variable: Variable, reach: Reach) -> (usize, u64) {
    let number = match variable {
        Variable::Global(id) => id.index(),
        Variable::Local(owner, slot) => {
            FIRST_SLOT_BIT + owner.index() * BITS_A_FUNCTION + slot.index()
        }
    };
    (
        if reach == Reach::Private { 0 } else { 1 + number / 64 % (FOOTPRINT_WORDS - 1) },
        1 << (number % 64),
    )
}

impl Footprint {
    const ALL_EXPOSED: Footprint =
        Footprint { variables: [0; FOOTPRINT_WORDS], pointed: Class::ANY, exposed: Class(0) };

    pub(crate) fn add(&mut self, location: &Location) {
        match (location.variable, location.reach) {
            (_, Reach::Constant) => {}
            (None, _) => self.pointed = self.pointed.or(location.class),
            (Some(variable), reach) => {
                let (word, bit) = variable_bit(variable, reach);
                self.variables[word] |= bit;
                if reach == Reach::Exposed {
                    self.exposed = self.exposed.or(location.class);
                }
            }
        }
    }

    pub(crate) fn merge(&mut self, other: &Footprint) {
        self.variables.iter_mut().zip(other.variables).for_each(|(word, more)| *word |= more);
        self.pointed = self.pointed.or(other.pointed);
        self.exposed = self.exposed.or(other.exposed);
    }

    pub(crate) fn overlaps(&self, location: &Location) -> bool {
        match (location.variable, location.reach) {
            (_, Reach::Constant) => false,
            // The pointer may have come from a variable that was not exposed when this set was made.
            (None, _) if location.blurred => !self.is_empty(),
            (None, _) => self.pointed.or(self.exposed).meets(location.class),
            (Some(variable), reach) => {
                let (word, bit) = variable_bit(variable, reach);
                self.variables[word] & bit != 0
                    || reach == Reach::Exposed && self.pointed.meets(location.class)
            }
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Footprint::default()
    }
}

/// What a call may do, as far as its caller can tell.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Summary {
    pub(crate) reads: Footprint,
    pub(crate) writes: Footprint,
    /// It may report an error, other than that memory has run out.
    pub(crate) can_fail: bool,
}

impl Summary {
    fn of_import(effects: Effects) -> Summary {
        let all = Footprint::ALL_EXPOSED;
        match effects {
            Effects::Pure => Summary::default(),
            _ => Summary { reads: all, writes: all, can_fail: true },
        }
    }

    fn merge(&mut self, other: &Summary) {
        self.reads.merge(&other.reads);
        self.writes.merge(&other.writes);
        self.can_fail |= other.can_fail;
    }

    /// Whether a second call with the same arguments can only repeat the first.
    pub(crate) fn is_repeatable(&self) -> bool {
        self.reads.is_empty() && self.writes.is_empty()
    }
}

impl Index<Direction> for Summary {
    type Output = Footprint;

    fn index(&self, mode: Direction) -> &Footprint {
        match mode {
            Direction::Read => &self.reads,
            Direction::Write => &self.writes,
        }
    }
}

pub(crate) struct Facts {
    pub(crate) calls: CallGraph,
    pub(crate) captured: Captured,
    /// The size of each captured slot.
    pub(crate) sizes: FxHashMap<Variable, u64>,
    pub(crate) exposed: FxHashSet<Variable>,
    /// The variables that a signal handler may write at any time.
    pub(crate) volatile: Footprint,
    pub(crate) described: FxHashSet<Variable>,
    summaries: SecondaryMap<FunctionId, Summary>,
    /// Of a call whose callee is not known.
    unknown: Summary,
}

impl Facts {
    pub(crate) fn new(object: &Object) -> Self {
        let captured = captured_slots(object);
        let size = |&(owner, slot): &(FunctionId, SlotId)| {
            let body = object.functions[owner].body.as_ref()?;
            Some((Variable::Local(owner, slot), body.slots[slot].size))
        };
        let mut facts = Facts {
            calls: CallGraph::new(object),
            sizes: captured.iter().filter_map(size).collect(),
            captured,
            volatile: Footprint::default(),
            exposed: exposed_variables(object),
            described: described_variables(object),
            summaries: SecondaryMap::new(),
            unknown: Summary::of_import(Effects::Anything),
        };
        facts.summarise(object);
        facts
    }

    pub(crate) fn summary(&self, callee: &Callee) -> &Summary {
        match callee {
            Callee::Direct(function) => &self.summaries[*function],
            Callee::Indirect { .. } => &self.unknown,
        }
    }

    fn summarise(&mut self, object: &Object) {
        let own =
            map_bodies(object, |id, body| own_effects(Context { object, facts: self, id }, body));
        let mut calls_unknown = SecondaryMap::<FunctionId, bool>::new();
        for (id, function) in
            object.functions.iter().filter(|(_, function)| function.body.is_none())
        {
            self.summaries[id] = Summary::of_import(function.effects);
            calls_unknown[id] = function.effects == Effects::Anything;
        }
        for (id, effects) in own {
            (self.summaries[id], calls_unknown[id]) = effects;
        }
        for members in &self.calls.components {
            let (mut summary, mut unknown) = (Summary::default(), false);
            for &id in members.iter().chain(members.iter().flat_map(|&id| &self.calls.callees[id]))
            {
                summary.merge(&self.summaries[id]);
                unknown |= calls_unknown[id];
            }
            members
                .iter()
                .for_each(|&id| (self.summaries[id], calls_unknown[id]) = (summary, unknown));
        }
        for (id, _) in object.bodies().filter(|&(id, _)| self.calls.open.contains(id)) {
            self.unknown.merge(&self.summaries[id]);
            if object.meets_c && self.calls.taken.contains(id) {
                let variables = self.summaries[id].writes.variables;
                self.volatile.merge(&Footprint { variables, ..Footprint::default() });
            }
        }
        for id in object.functions.keys().filter(|&id| calls_unknown[id]) {
            self.summaries[id].merge(&self.unknown);
        }
    }
}

/// What a body does without its callees' bodies, and whether it makes a call that could go anywhere.
fn own_effects(context: Context, body: &Body) -> (Summary, bool) {
    let memory = Memory::new(context, body);
    let (mut summary, mut calls_unknown) = (Summary::default(), false);
    for block in body.blocks.values() {
        summary.can_fail |= matches!(block.terminator, Terminator::Fail { .. });
        for op in block.instructions.iter().map(|&value| &body[value]) {
            memory.for_each_touch(body, op, |location, mode| match mode {
                Direction::Read => summary.reads.add(&location),
                Direction::Write => summary.writes.add(&location),
            });
            summary.can_fail |= op.is_check();
            match op.direct_callee().map(|callee| &context.object.functions[callee]) {
                Some(callee) if callee.body.is_none() => {
                    let mut effects = Summary::of_import(callee.effects);
                    effects.can_fail &= !block.cold;
                    summary.merge(&effects);
                    calls_unknown |= callee.effects == Effects::Anything;
                }
                Some(_) => {}
                None => calls_unknown |= matches!(op, Op::Call(_)),
            }
        }
    }
    (summary.reads.variables[0], summary.writes.variables[0]) = (0, 0);
    (summary, calls_unknown)
}

fn exposed_variables(object: &Object) -> FxHashSet<Variable> {
    let mut exposed = FxHashSet::default();
    for (_, body) in object.bodies() {
        for_each_exposed(object, body, |variable| _ = exposed.insert(variable));
    }
    for (id, global) in object.globals.iter() {
        if global.linkage != Linkage::Local {
            exposed.insert(Variable::Global(id));
        }
        for relocation in &global.relocations {
            if let Referent::Global(target) = relocation.referent {
                exposed.insert(Variable::Global(target));
            }
        }
    }
    exposed
}

fn described_variables(object: &Object) -> FxHashSet<Variable> {
    let globals = object.globals.iter().filter(|(_, global)| global.debug.is_some());
    let slots = object.bodies().flat_map(|(id, body)| {
        let described = body.slots.iter().filter(|(_, slot)| slot.debug.is_some());
        described.map(move |(slot, _)| Variable::Local(id, slot))
    });
    globals.map(|(id, _)| Variable::Global(id)).chain(slots).collect()
}
