//! Writes the body of a vector loop, by a plan that has made sure that it can.

use rustc_hash::FxHashMap;

use super::VECTOR_BYTES;
use super::plan::{Plan, Reduction};
use crate::ir::edit::duplicate::temporary;
use crate::ir::edit::{Cursor, Emit};
use crate::ir::*;
use crate::opt::analysis::ranges::Interval;

pub(super) struct Lanes<'a> {
    function: FunctionId,
    plan: &'a Plan<'a>,
    pub(super) cursor: Cursor<'a>,
    /// The blocks just before and just after the vector loop.
    before: BlockId,
    after: BlockId,
    /// The vector for each scalar of the present turn; a comparison's is its mask.
    vectors: FxHashMap<Value, Value>,
    /// The counter in each lane, if it is needed.
    counters: Option<Value>,
    /// The partial totals of the reductions.
    totals: Vec<Value>,
}

impl<'a> Lanes<'a> {
    pub(super) fn new(
        function: FunctionId,
        plan: &'a Plan<'a>,
        cursor: Cursor<'a>,
        before: BlockId,
        after: BlockId,
    ) -> Self {
        let vectors = FxHashMap::default();
        Lanes { function, plan, cursor, before, after, vectors, counters: None, totals: Vec::new() }
    }

    fn vector_type(&self, scalar: Type) -> Type {
        Type::Vector(match (scalar, self.plan.format.bytes()) {
            (Type::F32, _) => Lane::F32,
            (Type::F64, _) => Lane::F64,
            (_, 1) => Lane::I8,
            (_, 2) => Lane::I16,
            (_, 4) => Lane::I32,
            _ => Lane::I64,
        })
    }

    /// How the counter of a turn's lowest lane differs from the one that the turn starts with.
    fn lowest_lane(&self) -> i64 {
        if self.plan.counted.counter.ascends { 0 } else { 1 - self.plan.lane_count() }
    }

    fn splat(&mut self, scalar: Value) -> Value {
        let ty = self.vector_type(self.cursor.body.ty(scalar));
        Cursor::at_end(self.cursor.body, self.before).emit(Op::Unary(Unary::Splat, scalar), ty)
    }

    fn splat_int(&mut self, number: i64) -> Value {
        let number = self.cursor.int(number);
        self.splat(number)
    }

    /// Gives the header its parameters after the counter, and makes the edge into it.
    pub(super) fn start(&mut self, scalar_entry: &Edge) -> Edge {
        let (header, counter) = (self.cursor.block, self.plan.counted.counter);
        let ty = self.vector_type(Type::Int);
        let mut arguments = Values::from_slice(&[counter.first]);
        self.cursor.body.add_parameter(self.after, Type::Int);
        for reduction in &self.plan.reductions {
            arguments.push(match reduction.op {
                Binary::Min | Binary::Max => self.splat(scalar_entry.arguments[reduction.position]),
                _ => self.splat_int(0),
            });
            self.totals.push(self.cursor.body.add_parameter(header, ty));
            self.cursor.body.add_parameter(self.after, ty);
        }
        if self.plan.needed.contains(&counter.value) {
            arguments.push(self.first_counters());
            self.counters = Some(self.cursor.body.add_parameter(header, ty));
        }
        Edge { block: header, arguments }
    }

    fn first_counters(&mut self) -> Value {
        let (plan, lowest) = (self.plan, self.lowest_lane());
        let format = Format::holding(self.vector_type(Type::Int));
        let all = temporary(self.function, self.cursor.body, format);
        let mut out = Cursor::at_end(self.cursor.body, self.before);
        for lane in 0..plan.lane_count() {
            let counter = out.binary_int(Binary::Add, plan.counted.counter.first, lowest + lane);
            let offset = (lane * VECTOR_BYTES / plan.lane_count()) as i32;
            out.store(Access { offset, format: plan.format, ..all }, counter);
        }
        out.load(all)
    }

    /// The edge back to the header, with the counter at `at`.
    pub(super) fn edge(&self, block: BlockId, at: Value) -> Edge {
        let mut edge = Edge { block, ..self.exit(at) };
        edge.arguments.extend(self.counters);
        edge
    }

    pub(super) fn exit(&self, at: Value) -> Edge {
        Edge { block: self.after, arguments: [at].into_iter().chain(self.totals.clone()).collect() }
    }

    /// Does one vector's worth of turns from the counter `at`, and gives the next counter.
    pub(super) fn turn(&mut self, at: Value) -> Value {
        let (plan, counted) = (self.plan, self.plan.counted);
        self.vectors.clear();
        self.vectors.extend(self.counters.map(|counters| (counted.counter.value, counters)));
        let lowest = self.cursor.binary_int(Binary::Add, at, self.lowest_lane());
        let mut failures = None;
        for value in self.cursor.body[counted.nest.header()].instructions.clone() {
            self.cursor.place = self.cursor.body.values[value].place;
            match self.cursor.body[value] {
                Op::Store(access, stored) => {
                    self.leave_if(failures.take(), at);
                    let (access, stored) = (self.widen(access, lowest), self.vector(stored));
                    self.cursor.store(access, stored);
                }
                Op::Load(access) => {
                    let access = self.widen(access, lowest);
                    self.vectors.insert(value, self.cursor.load(access));
                }
                Op::CheckRange { value, low, high, .. } => {
                    let failed = self.failures(value, low, high);
                    failures = failures
                        .map(|it| self.cursor.binary(Binary::Or, it, failed))
                        .or(Some(failed));
                }
                _ if plan.needed.contains(&value) => {
                    let vector = self.compute(value);
                    self.vectors.insert(value, vector);
                }
                _ => {}
            }
        }
        self.leave_if(failures, at);
        for (index, reduction) in plan.reductions.iter().enumerate() {
            let term = self.vector(reduction.term);
            self.totals[index] = self.binary(reduction.op, self.totals[index], term);
        }
        let step = if counted.counter.ascends { plan.lane_count() } else { -plan.lane_count() };
        if let Some(counters) = self.counters {
            let steps = self.splat_int(step);
            self.counters = Some(self.cursor.binary(Binary::Add, counters, steps));
        }
        self.cursor.binary_int(Binary::Add, at, step)
    }

    fn widen(&mut self, access: Access, at: Value) -> Access {
        let base = self.plan.counted.evaluate(&mut self.cursor, access.base, at);
        Access { base, format: Format::holding(self.vector_type(access.format.ty())), ..access }
    }

    fn vector(&mut self, scalar: Value) -> Value {
        match self.vectors.get(&scalar) {
            None => self.splat(scalar),
            Some(&mask) if matches!(self.cursor.body[scalar], Op::Compare(..)) => {
                self.cursor.unary(Unary::Negate, mask)
            }
            Some(&vector) => vector,
        }
    }

    fn compute(&mut self, scalar: Value) -> Value {
        match self.cursor.body[scalar] {
            Op::Unary(Unary::Wrap { .. }, operand) => self.vector(operand),
            Op::Unary(op, operand) => {
                let operand = self.vector(operand);
                self.cursor.unary(op, operand)
            }
            Op::Binary(op, left, right) => {
                let is_shift =
                    matches!(op, Binary::ShiftLeft | Binary::ShiftRight | Binary::ShiftRightSigned);
                let (left, right) =
                    (self.vector(left), if is_shift { right } else { self.vector(right) });
                self.binary(op, left, right)
            }
            Op::Compare(condition, left, right) => {
                let (left, right) = (self.vector(left), self.vector(right));
                self.compare(condition, left, right)
            }
            Op::Select(condition, then, otherwise) => {
                let mask = match (&self.cursor.body[condition], self.vectors.get(&condition)) {
                    (Op::Compare(..), Some(&mask)) => mask,
                    _ => {
                        let (tested, zero) = (self.vector(condition), self.splat_int(0));
                        self.compare(Condition::NotEqual, tested, zero)
                    }
                };
                let (then, otherwise) = (self.vector(then), self.vector(otherwise));
                self.cursor.select(mask, then, otherwise)
            }
            _ => unreachable!("the plan needs only what has a vector form"),
        }
    }

    fn binary(&mut self, op: Binary, left: Value, right: Value) -> Value {
        if self.plan.format.is_signed() || !matches!(op, Binary::Min | Binary::Max) {
            return self.cursor.binary(op, left, right);
        }
        let condition = if op == Binary::Min { Condition::Less } else { Condition::Greater };
        let mask = self.compare(condition, left, right);
        self.cursor.select(mask, left, right)
    }

    fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        let ty = self.vector_type(Type::Int);
        let is_unsigned = self.cursor.body.ty(left) == ty && !self.plan.format.is_signed();
        let condition = if is_unsigned { condition.unsigned() } else { condition };
        self.cursor.emit(Op::Compare(condition, left, right), ty)
    }

    /// A mask of the lanes in which a check fails.
    fn failures(&mut self, checked: Value, low: Value, high: Value) -> Value {
        let (body, room) = (&*self.cursor.body, self.plan.room());
        let range = Interval::new(
            body.as_int(low).unwrap_or(room.low),
            body.as_int(high).unwrap_or(room.high),
        );
        let is_overflow_check = self.plan.is_overflow_check(body, checked, range);
        let result = self.vector(checked);
        if let (Op::Binary(op, left, right), true) =
            (self.cursor.body[checked].clone(), is_overflow_check)
        {
            // Without overflow, the result is below the left operand just when the right one says so.
            let (left, right, zero) = (self.vector(left), self.vector(right), self.splat_int(0));
            let lowers = if op == Binary::Add { Condition::Less } else { Condition::Greater };
            let should_fall = self.compare(lowers, right, zero);
            let falls = self.compare(Condition::Less, result, left);
            return self.cursor.binary(Binary::Xor, should_fall, falls);
        }
        let (low, high) =
            (self.splat_int(range.low.max(room.low)), self.splat_int(range.high.min(room.high)));
        let below = self.compare(Condition::Less, result, low);
        let above = self.compare(Condition::Greater, result, high);
        self.cursor.binary(Binary::Or, below, above)
    }

    /// Leaves the turns from `at` to the scalar loop if any lane of the mask is set.
    fn leave_if(&mut self, mask: Option<Value>, at: Value) {
        let Some(mask) = mask else { return };
        let any = self.cursor.emit(Op::Unary(Unary::AnyLane, mask), Type::Int);
        let exit = self.exit(at);
        let Cursor { body, block, place } = &mut self.cursor;
        let next = body.blocks.push(Block { place: *place, ..Block::default() });
        (body[*block].terminator, body[*block].place) =
            (Terminator::Branch(any, [exit, next.into()]), *place);
        *block = next;
    }

    /// Adds up the reductions' lanes, and goes on to the scalar loop.
    pub(super) fn finish(self, mut scalar_entry: Edge) {
        let (plan, mut out) = (self.plan, Cursor::at_end(self.cursor.body, self.after));
        let parameters = out.body[self.after].parameters.clone();
        scalar_entry.arguments[plan.counted.counter.position] = parameters[0];
        for (&Reduction { position, op, wrap, .. }, &totals) in
            plan.reductions.iter().zip(&parameters[1..])
        {
            let total = (0..plan.lane_count() as u8).fold(
                scalar_entry.arguments[position],
                |total, lane| {
                    let part = out.emit(Op::Unary(Unary::Extract(lane), totals), Type::Int);
                    let part = out.reread(part, plan.format);
                    out.binary(op, total, part)
                },
            );
            scalar_entry.arguments[position] = wrap.map_or(total, |wrap| out.unary(wrap, total));
        }
        out.body[self.after].terminator = Terminator::Jump(scalar_entry);
    }
}
