//! Decides whether a loop can be vectorised, and on what conditions.
//!
//! All its elements must have one size, which is that of the lanes. A lane holds only the low bits
//! of a 64-bit integer. That is enough for sums, products and stores; to be compared, a value must
//! be *exact*, which is to say known to fit.

use rustc_hash::{FxHashMap, FxHashSet};

use super::VECTOR_BYTES;
use crate::ir::pattern::unwrapped;
use crate::ir::*;
use crate::opt::analysis::alias::{Location, Memory};
use crate::opt::analysis::ranges::Interval;
use crate::opt::analysis::scalar_evolution::{Counted, Slope};

/// Each is a test that runs whenever the loop is entered.
pub(super) const MOST_HAZARDS: usize = 6;
/// A loop that computes so few values in so few lanes would spend much of its time on its own
/// test, so it is interleaved: one turn takes several vectors.
const MOST_VALUES_INTERLEAVED: usize = 8;
const MOST_LANES_INTERLEAVED: i64 = 4;
const INTERLEAVED_VECTORS: i64 = 2;
/// A vector loop that is known to turn less often does not repay its guard.
const FEWEST_TURNS: i64 = 2;
/// How far into an expression to look for a proof that it is exact; each level doubles the work.
const DEEPEST_EXPRESSION: u32 = 4;

/// An access that moves on by one element in each turn.
#[derive(Clone, Copy)]
pub(super) struct Stream {
    pub(super) access: Access,
    location: Location,
    is_store: bool,
}

/// A parameter of the loop that gathers a term from each turn, in an order that does not matter.
pub(super) struct Reduction {
    pub(super) position: usize,
    pub(super) op: Binary,
    pub(super) term: Value,
    /// What is done to the total after each term.
    pub(super) wrap: Option<Unary>,
}

pub(super) struct Plan<'a> {
    pub(super) counted: Counted<'a>,
    /// The format of the integers, whose signedness says how lanes compare.
    pub(super) format: Format,
    /// The values that the vector loop computes.
    pub(super) needed: FxHashSet<Value>,
    pub(super) reductions: Vec<Reduction>,
    /// Pairs of accesses, in their order, that must be found far enough apart.
    pub(super) hazards: Vec<(Stream, Stream)>,
    /// Values from before the loop that must be found to fit in a lane.
    pub(super) bounded: Vec<(Value, Interval)>,
    /// How many vectors one turn takes.
    pub(super) repeats: i64,
    /// The ranges that checks have confined values to so far.
    checked: FxHashMap<Value, Interval>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(memory: &Memory, body: &Body, counted: Counted<'a>) -> Option<Self> {
        let counter = counted.counter;
        (body.as_int(counter.step)? == if counter.ascends { 1 } else { -1 }).then_some(())?;
        let streams = streams(memory, body, &counted)?;
        let is_integer = |format: &Format| format.ty() == Type::Int;
        let loaded =
            streams.iter().filter(|it| !it.is_store).map(|it| it.access.format).find(is_integer);
        let mut plan = Plan {
            counted,
            format: loaded.unwrap_or(Format::integer(streams.first()?.access.format.bytes(), true)),
            needed: FxHashSet::default(),
            reductions: Vec::new(),
            hazards: Vec::new(),
            bounded: Vec::new(),
            repeats: 1,
            checked: FxHashMap::default(),
        };
        streams.iter().all(|it| it.access.format.bytes() == plan.format.bytes()).then_some(())?;
        plan.find_hazards(&streams)?;
        plan.instructions(body)?;
        plan.find_reductions(body)?;
        if plan.needed.len() <= MOST_VALUES_INTERLEAVED
            && plan.lane_count() <= MOST_LANES_INTERLEAVED
        {
            plan.repeats = INTERLEAVED_VECTORS;
        }
        let turns = body.as_int(counter.first).zip(body.as_int(counter.limit));
        let is_short = turns.is_some_and(|(a, b)| {
            a.abs_diff(b) < (FEWEST_TURNS * plan.lane_count() * plan.repeats) as u64
        });
        (!is_short).then_some(plan)
    }

    pub(super) fn lane_count(&self) -> i64 {
        VECTOR_BYTES / self.format.bytes() as i64
    }

    fn bits(&self) -> u8 {
        self.format.bytes() as u8 * 8
    }

    /// The integers that are exact in a lane.
    pub(super) fn room(&self) -> Interval {
        Interval::of_format(self.format)
    }

    fn find_hazards(&mut self, streams: &[Stream]) -> Option<()> {
        for (index, &later) in streams.iter().enumerate() {
            for &earlier in streams[..index].iter().filter(|it| it.is_store || later.is_store) {
                if earlier.access.base == later.access.base {
                    let distance =
                        i64::from(later.access.offset) - i64::from(earlier.access.offset);
                    let ahead = if self.counted.counter.ascends { distance } else { -distance };
                    (!(1..VECTOR_BYTES).contains(&ahead)).then_some(())?;
                } else if earlier.location.overlaps(&later.location) {
                    self.hazards.push((earlier, later));
                }
            }
        }
        (self.hazards.len() <= MOST_HAZARDS).then_some(())
    }

    fn instructions(&mut self, body: &Body) -> Option<()> {
        let mut has_stored = false;
        for value in self.counted.nest.instructions(body) {
            match body[value] {
                Op::Store(_, stored) => {
                    has_stored = true;
                    self.need(body, stored)?;
                }
                Op::CheckRange { value, low, high, .. } if !has_stored => {
                    let range = Interval::new(body.as_int(low)?, body.as_int(high)?);
                    self.check(body, value, range)?;
                }
                // A division may fault, even if its result is not needed here.
                Op::Binary(op, ..) if op.divides() && body.ty(value) == Type::Int => return None,
                // What is loaded must be read before any later store.
                Op::Load(_) => self.need(body, value)?,
                ref op => op.is_pure().then_some(())?,
            }
        }
        Some(())
    }

    fn check(&mut self, body: &Body, value: Value, range: Interval) -> Option<()> {
        if self.is_overflow_check(body, value, range) {
            let Op::Binary(_, left, right) = body[value] else { return None };
            self.need_exact(body, left)?;
            self.need_exact(body, right)?;
            self.need(body, value)?;
        } else {
            range.meet(self.room())?;
            self.need_exact(body, value)?;
        }
        self.checked.insert(value, range);
        Some(())
    }

    /// Whether the check is that a sum or a difference fits in a lane.
    pub(super) fn is_overflow_check(&self, body: &Body, value: Value, range: Interval) -> bool {
        range == self.room()
            && self.format.is_signed()
            && !self.counted.is_invariant(value)
            && matches!(body[value], Op::Binary(Binary::Add | Binary::Sub, ..))
    }

    fn find_reductions(&mut self, body: &Body) -> Option<()> {
        let Counted { nest, counter, .. } = self.counted;
        let carried = body[nest.header()].parameters.iter().zip(&body[counter.back].arguments);
        for (position, (&total, &next)) in carried.enumerate().filter(|it| it.0 != counter.position)
        {
            let bare = unwrapped(body, next, 1);
            let wrap = match body[next] {
                Op::Unary(wrap @ Unary::Wrap { bits, .. }, _) if bits <= self.bits() => Some(wrap),
                _ => (bare == next).then_some(None)?,
            };
            let Op::Binary(op, left, right) = body[bare] else { return None };
            let term = if left == total { right } else { (right == total).then_some(left)? };
            let is_modular = wrap.is_some() || self.bits() == 64;
            match op {
                _ if body.ty(total) != Type::Int => return None,
                Binary::Add | Binary::Or | Binary::Xor if is_modular => self.need(body, term)?,
                Binary::Min | Binary::Max if wrap.is_none() => {
                    self.need_exact(body, term)?;
                    self.bounded.push((body[nest.entry()].arguments[position], self.room()));
                }
                _ => return None,
            }
            self.reductions.push(Reduction { position, op, term, wrap });
        }
        Some(())
    }

    /// Notes that a value is wanted in lanes, and fails if it cannot be had.
    fn need(&mut self, body: &Body, value: Value) -> Option<()> {
        use Binary::*;
        let fits = match body.ty(value) {
            Type::Int => true,
            ty => Format::holding(ty).bytes() == self.format.bytes(),
        };
        if !fits || self.counted.is_invariant(value) || !self.needed.insert(value) {
            return fits.then_some(());
        }
        let is_real = body.ty(value) != Type::Int;
        match body[value] {
            Op::Load(_) => Some(()),
            Op::Parameter => (value == self.counted.counter.value).then_some(()),
            Op::Unary(Unary::Wrap { bits, .. }, a) if bits >= self.bits() => self.need(body, a),
            Op::Unary(Unary::Negate | Unary::Not | Unary::Sqrt, a) => self.need(body, a),
            Op::Unary(Unary::Abs, a) if is_real || self.format.is_signed() && self.bits() < 64 => {
                self.need_exact(body, a)
            }
            Op::Binary(Mul, ..) if !is_real && !matches!(self.bits(), 16 | 32) => None,
            Op::Binary(Add | Sub | Mul | Div | And | Or | Xor, a, b) => {
                self.need(body, a).and_then(|()| self.need(body, b))
            }
            Op::Binary(op @ (ShiftLeft | ShiftRight | ShiftRightSigned), a, count) => {
                body.as_int(count).filter(|it| (0..self.bits().into()).contains(it))?;
                match op {
                    ShiftLeft => self.need(body, a),
                    ShiftRight if self.format.is_signed() && self.bits() < 64 => None,
                    _ if op == ShiftRightSigned && !self.format.is_signed() => None,
                    _ => self.need_exact(body, a),
                }
            }
            Op::Compare(condition, ..) if condition.is_unsigned() => None,
            Op::Binary(Min | Max, a, b) | Op::Compare(_, a, b) => {
                self.need_exact(body, a).and_then(|()| self.need_exact(body, b))
            }
            Op::Select(condition, a, b) => {
                self.need_exact(body, condition)?;
                self.need(body, a).and_then(|()| self.need(body, b))
            }
            _ => None,
        }
    }

    fn need_exact(&mut self, body: &Body, value: Value) -> Option<()> {
        self.need(body, value)?;
        (body.ty(value) != Type::Int
            || self.bits() == 64
            || self.is_exact(body, value, DEEPEST_EXPRESSION))
        .then_some(())
    }

    fn is_exact(&mut self, body: &Body, value: Value, depth: u32) -> bool {
        let room = self.room();
        match body[value] {
            _ if self.checked.get(&value).is_some_and(|range| range.is_within(room)) => true,
            Op::Int(number) => room.contains(number),
            _ if self.counted.is_invariant(value) => {
                self.bounded.push((value, room));
                true
            }
            Op::Parameter => {
                let counter = self.counted.counter;
                self.bounded.extend([(counter.first, room), (counter.limit, room)]);
                self.bits() >= 32
            }
            Op::Load(access) => access.format == self.format,
            Op::Unary(Unary::Wrap { bits, signed }, _) => Interval::of_bits(bits, signed) == room,
            Op::Compare(..) => true,
            Op::Binary(
                Binary::Min | Binary::Max | Binary::ShiftRight | Binary::ShiftRightSigned,
                ..,
            ) => true,
            Op::Binary(Binary::And, _, mask) if let Some(mask) = body.as_int(mask) => {
                mask >= 0 && room.contains(mask)
            }
            Op::Binary(Binary::And | Binary::Or | Binary::Xor, a, b) | Op::Select(_, a, b) => {
                depth > 0 && self.is_exact(body, a, depth - 1) && self.is_exact(body, b, depth - 1)
            }
            _ => false,
        }
    }
}

/// All the loop's accesses, if each is a stream.
fn streams(memory: &Memory, body: &Body, counted: &Counted) -> Option<Vec<Stream>> {
    let mut streams = Vec::new();
    for op in counted.nest.instructions(body).map(|value| &body[value]) {
        let (&Op::Load(access) | &Op::Store(access, _)) = op else { continue };
        let size = access.format.bytes() as i64;
        (size < VECTOR_BYTES && counted.slope(body, access.base)? == Slope::of(size))
            .then_some(())?;
        let mut location = memory.range(body, access.base, None);
        location.class = access.class;
        let is_store = matches!(op, Op::Store(..));
        streams.push(Stream { access, location, is_store });
    }
    Some(streams)
}
