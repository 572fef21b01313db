//! Alias analysis: which memory an instruction touches, and whether two such places can overlap.
//!
//! An address is a chain of offsets from a *root*, which is a variable or an unknown pointer.
//! Unknown pointers reach the heap and the *exposed* variables: those whose address is used for
//! anything but an access. Within one root, strides and offsets tell places apart.

use rustc_hash::FxHashSet;

use super::Context;
use super::effects::{Footprint, Summary};
use crate::ir::pattern::split_address;
use crate::ir::*;

/// How many of a loop's writes are kept exactly, since each question is put to them all.
const MOST_LISTED_WRITES: usize = 32;

/// Who can get at a place.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Reach {
    /// It is never written.
    Constant,
    /// Only this activation of the function, by name.
    Private,
    /// Any function, by name.
    Shared,
    /// Any pointer.
    Exposed,
}

/// `size` bytes at `base + offset`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Location {
    pub(crate) root: Value,
    pub(crate) variable: Option<Variable>,
    pub(crate) reach: Reach,
    pub(crate) base: Value,
    /// `base` lies a multiple of this from the root.
    pub(crate) stride: u32,
    pub(crate) offset: i64,
    pub(crate) size: u32,
    pub(crate) class: Class,
    /// The root is an argument of the function.
    given: bool,
    /// The root is a slot of the function, to which no argument can point.
    own: bool,
    /// The root may be a variable that the program's facts do not know to be exposed.
    pub(super) blurred: bool,
}

/// The size of a place that may stretch any distance either way.
const UNBOUNDED: u32 = u32::MAX;

impl Location {
    /// Where both depend on one SSA value, it must be the same in both: not of two turns of a loop.
    pub(crate) fn overlaps(&self, other: &Location) -> bool {
        if !self.class.meets(other.class) {
            return false;
        }
        if self.root != other.root {
            return self.reach == Reach::Exposed
                && other.reach == Reach::Exposed
                && (self.variable.is_none() || other.variable.is_none())
                && !(self.given && other.own || self.own && other.given);
        }
        if self.size == UNBOUNDED || other.size == UNBOUNDED {
            return true;
        }
        let (distance, size) = (other.offset.wrapping_sub(self.offset), i64::from(self.size));
        match i64::from(gcd(self.stride, other.stride)) {
            stride if stride == 0 || self.base == other.base => {
                distance < size && -i64::from(other.size) < distance
            }
            stride => {
                let distance = distance.rem_euclid(stride);
                distance < size || distance + i64::from(other.size) > stride
            }
        }
    }

    /// Whether it lies at a known offset in a variable.
    pub(crate) fn is_fixed(&self) -> bool {
        self.variable.is_some() && self.base == self.root
    }

    pub(crate) fn is_same(&self, other: &Location) -> bool {
        (self.base, self.offset, self.size) == (other.base, other.offset, other.size)
    }
}

fn gcd(mut one: u32, mut other: u32) -> u32 {
    while other != 0 {
        (one, other) = (other, one % other);
    }
    one
}

/// The root of an address, and a number that divides the distance to it.
fn trace(body: &Body, mut address: Value) -> (Value, u32) {
    let mut stride = 0;
    while let Op::Binary(Binary::Offset, base, bytes) = body[address] {
        let factor = match body[bytes] {
            Op::Binary(Binary::Mul, _, factor) => body.as_int(factor),
            Op::Binary(Binary::ShiftLeft, _, count) => body.as_int(count).map(|n| 1 << (n & 63)),
            _ => body.as_int(bytes),
        };
        stride = gcd(stride, factor.and_then(|factor| factor.try_into().ok()).unwrap_or(1));
        address = base;
    }
    (address, stride)
}

/// The variable that an address is known to point into.
pub(crate) fn variable_of(body: &Body, mut address: Value) -> Option<Variable> {
    loop {
        match body[address] {
            Op::Binary(Binary::Offset, base, _) => address = base,
            Op::Address(variable) => return Some(variable),
            _ => return None,
        }
    }
}

/// Visits the variables whose addresses this body lets out of sight.
pub(crate) fn for_each_exposed(object: &Object, body: &Body, mut visit: impl FnMut(Variable)) {
    let mut expose = |value| variable_of(body, value).into_iter().for_each(&mut visit);
    for block in body.blocks.values() {
        for &value in &block.instructions {
            match body[value] {
                Op::Store(_, operand) | Op::Binary(Binary::Offset, _, operand) => expose(operand),
                Op::Load(_) | Op::Compare(..) | Op::Check { .. } => {}
                Op::Copy { .. } | Op::Fill { .. } | Op::CompareMemory { .. } => {}
                ref op if imported_effects(object, op).is_some_and(only_borrows) => {}
                ref op => op.for_each_operand(&mut expose),
            }
        }
        block.terminator.for_each_operand(&mut expose);
    }
}

/// What a call may do, if it is one of the run-time library.
fn imported_effects(object: &Object, op: &Op) -> Option<Effects> {
    let effects = object.functions[op.direct_callee()?].effects;
    (effects != Effects::Anything).then_some(effects)
}

fn only_borrows(effects: Effects) -> bool {
    effects != Effects::RuntimeKeepingArguments
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Read,
    Write,
}

/// Alias analysis for one body. It is stale once an address goes through a new parameter or select.
pub(crate) struct Memory<'a> {
    pub(crate) context: Context<'a>,
    exposed_here: FxHashSet<Variable>,
    /// A pass has sent the address of a shared variable through a parameter or a select.
    blurs: bool,
    arguments: FxHashSet<Value>,
}

impl<'a> Memory<'a> {
    pub(crate) fn new(context: Context<'a>, body: &Body) -> Self {
        let mut exposed_here = FxHashSet::default();
        for_each_exposed(context.object, body, |variable| _ = exposed_here.insert(variable));
        let mut memory = Memory {
            context,
            exposed_here: FxHashSet::default(),
            blurs: false,
            arguments: body[BlockId::ENTRY].parameters.iter().copied().collect(),
        };
        memory.blurs = exposed_here.iter().any(|&variable| memory.reach(variable) == Reach::Shared);
        Memory { exposed_here, ..memory }
    }

    fn reach(&self, variable: Variable) -> Reach {
        let Context { object, facts, id } = self.context;
        match variable {
            Variable::Global(global) if object.globals[global].constant => Reach::Constant,
            _ if self.exposed_here.contains(&variable) => Reach::Exposed,
            Variable::Local(owner, slot)
                if owner == id && !facts.captured.contains(&(id, slot)) =>
            {
                Reach::Private
            }
            _ if facts.exposed.contains(&variable) => Reach::Exposed,
            _ => Reach::Shared,
        }
    }

    pub(crate) fn locate(&self, body: &Body, access: Access) -> Location {
        let mut location = self.range(body, access.base, Some(access.format.bytes() as i64));
        location.offset = location.offset.wrapping_add(access.offset.into());
        location.class = access.class;
        location
    }

    pub(crate) fn range(&self, body: &Body, address: Value, size: Option<i64>) -> Location {
        let (base, offset) = split_address(body, address);
        let (root, stride) = trace(body, base);
        let variable = variable_of(body, root);
        Location {
            root,
            variable,
            reach: variable.map_or(Reach::Exposed, |variable| self.reach(variable)),
            base,
            stride,
            offset,
            size: size.and_then(|size| size.try_into().ok()).unwrap_or(UNBOUNDED),
            class: Class::ANY,
            given: variable.is_none() && self.arguments.contains(&root),
            own: matches!(variable, Some(Variable::Local(owner, _)) if owner == self.context.id),
            blurred: self.blurs,
        }
    }

    /// Whether a place can be read at any time without a fault.
    pub(crate) fn is_always_there(&self, body: &Body, location: &Location) -> bool {
        let size = match location.variable {
            Some(Variable::Global(id)) => self.context.object.globals[id].size,
            Some(Variable::Local(_, slot)) if location.own => body.slots[slot].size,
            Some(outer) => self.context.facts.sizes.get(&outer).copied().unwrap_or(0),
            None => 0,
        };
        location.is_fixed()
            && (0..=size as i64 - i64::from(location.size)).contains(&location.offset)
    }

    /// Whether a place may change while the function does nothing to it.
    pub(crate) fn is_volatile(&self, location: &Location) -> bool {
        matches!(location.variable, Some(Variable::Global(_)))
            && self.context.facts.volatile.overlaps(location)
    }

    /// Whether anything may look at the place after a failure.
    pub(crate) fn outlasts_failure(&self, location: &Location) -> bool {
        location.reach == Reach::Exposed
            || self.context.object.catches_failures
                && matches!(location.variable, Some(Variable::Global(_)))
    }

    /// Whether a debugger or a post-mortem dump may look at the place.
    pub(crate) fn is_watched(&self, location: &Location) -> bool {
        match location.variable {
            Some(variable) => self.context.facts.described.contains(&variable),
            None => !self.context.facts.described.is_empty(),
        }
    }

    /// Visits the places that an instruction names. A call also touches what its summary says.
    pub(crate) fn for_each_touch(
        &self,
        body: &Body,
        op: &Op,
        mut visit: impl FnMut(Location, Direction),
    ) {
        let range = |address, size| self.range(body, address, body.as_int(size));
        match *op {
            Op::Load(access) => visit(self.locate(body, access), Direction::Read),
            Op::Store(access, _) => visit(self.locate(body, access), Direction::Write),
            Op::Copy { to, from, size } => {
                visit(range(from, size), Direction::Read);
                visit(range(to, size), Direction::Write);
            }
            Op::Fill { to, size, .. } => visit(range(to, size), Direction::Write),
            Op::CompareMemory { left, right, size } => {
                visit(range(left, size), Direction::Read);
                visit(range(right, size), Direction::Read);
            }
            Op::Call(ref call) => {
                let writes = match imported_effects(self.context.object, op) {
                    None | Some(Effects::Pure) => return,
                    Some(Effects::RuntimeReadingArguments) => false,
                    Some(_) => true,
                };
                for &argument in &call.arguments {
                    if variable_of(body, argument).is_some() {
                        visit(self.range(body, argument, None), Direction::Read);
                        if writes {
                            visit(self.range(body, argument, None), Direction::Write);
                        }
                    }
                }
            }
            _ => {}
        }
    }

    pub(crate) fn summary(&self, op: &Op) -> Option<&'a Summary> {
        let Op::Call(call) = op else { return None };
        Some(self.context.facts.summary(&call.callee))
    }

    /// Whether an instruction may touch `location` in this mode.
    pub(crate) fn touches(
        &self,
        body: &Body,
        op: &Op,
        location: &Location,
        mode: Direction,
    ) -> bool {
        let mut found = self.summary(op).is_some_and(|summary| summary[mode].overlaps(location));
        self.for_each_touch(body, op, |touched, how| {
            found |= how == mode && touched.overlaps(location);
        });
        found
    }

    /// All that these blocks may write.
    pub(crate) fn writes(&self, body: &Body, blocks: &[BlockId]) -> Writes {
        let mut writes = Writes::default();
        for &value in blocks.iter().flat_map(|&block| &body[block].instructions) {
            if body[value].is_pure() || matches!(body[value], Op::Load(_)) {
                continue;
            }
            if let Some(summary) = self.summary(&body[value]) {
                writes.others.merge(&summary.writes);
            }
            self.for_each_touch(body, &body[value], |location, mode| match mode {
                Direction::Write if writes.listed.len() < MOST_LISTED_WRITES => {
                    writes.listed.push(location)
                }
                Direction::Write => writes.others.add(&location),
                Direction::Read => {}
            });
        }
        writes
    }
}

/// What a loop may write: the first few places exactly, and the others roughly.
#[derive(Default)]
pub(crate) struct Writes {
    listed: Vec<Location>,
    others: Footprint,
}

impl Writes {
    /// The location's address must not change in the loop.
    pub(crate) fn overlaps(&self, location: &Location) -> bool {
        self.others.overlaps(location) || self.listed.iter().any(|write| write.overlaps(location))
    }
}
