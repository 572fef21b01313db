//! Range analysis: an interval for each integer, narrowed by the branches and checks above a use.
//!
//! A walk down the dominator tree computes each value's interval from its operands'. Loops are
//! solved optimistically: the walk is repeated, with ever wider guesses for the parameters of their
//! headers, until no back edge brings anything new.
//!
//! [`interval`] has the arithmetic, and [`interprocedural`] carries ranges between functions.

mod interprocedural;
mod interval;

use cranelift_entity::SecondaryMap;

pub(crate) use self::interprocedural::ProgramRanges;
pub(crate) use self::interval::Interval;
use crate::ir::pattern::constant_operation;
use crate::ir::*;

/// After so many walks a parameter that still grows is given up; each walk covers the body.
const PATIENCE: u32 = 5;
/// After so many, the parameters of all loops are given up.
const LAST_GUESS: u32 = 2 * PATIENCE;
/// The budget. Past it, every block is taken to run, with any values for its parameters.
const MOST_WALKS: u32 = 3 * PATIENCE;
/// How many levels of `and`, `or` and `not` are looked into; each may double the work.
const DEEPEST_CONDITION: u32 = 2;
/// In a longer switch, looking for each edge's cases would take quadratic time.
const MOST_CASES: usize = 64;

#[derive(Clone, Default)]
struct Parameter {
    /// What forward edges have brought in this walk.
    forward: Option<Interval>,
    /// What back edges brought in the last walk, and have brought in this one.
    back: Option<Interval>,
    next_back: Option<Interval>,
    guess: Option<Interval>,
}

pub(crate) struct Ranges<'a> {
    program: &'a ProgramRanges,
    graph: &'a Graph,
    current: SecondaryMap<Value, Interval>,
    journal: Journal<(Value, Interval)>,
    parameters: SecondaryMap<Value, Parameter>,
    /// The last walk that took an edge to the block.
    reached: SecondaryMap<BlockId, u32>,
    reached_backwards: SecondaryMap<BlockId, bool>,
    walk: u32,
    is_settled: bool,
    has_given_up: bool,
}

fn join(known: Option<Interval>, more: Option<Interval>) -> Option<Interval> {
    known.into_iter().chain(more).reduce(Interval::join)
}

impl<'a> Ranges<'a> {
    /// Solves the loops. The caller then makes the last walk, over the graph's preorder, with
    /// [`enter`](Self::enter), [`step`](Self::step) and [`leave`](Self::leave).
    pub(crate) fn solve(
        program: &'a ProgramRanges,
        id: FunctionId,
        body: &Body,
        graph: &'a Graph,
    ) -> Self {
        let mut ranges = Ranges {
            program,
            graph,
            current: SecondaryMap::with_capacity(body.values.len()),
            journal: Journal::default(),
            parameters: SecondaryMap::new(),
            reached: SecondaryMap::new(),
            reached_backwards: SecondaryMap::new(),
            walk: 1,
            is_settled: false,
            has_given_up: false,
        };
        for (index, &parameter) in body[BlockId::ENTRY].parameters.iter().enumerate() {
            ranges.current[parameter] = program.parameter(id, index);
        }
        let has_back_edge = |&block: &BlockId| {
            graph.incoming(block).iter().any(|it| graph.goes_back(it.block, block))
        };
        let headers: Vec<_> = graph.preorder().iter().copied().filter(has_back_edge).collect();
        ranges.has_given_up =
            !headers.is_empty() && !(0..MOST_WALKS).any(|_| ranges.guess_holds(body, &headers));
        ranges.is_settled = true;
        ranges
    }

    fn guess_holds(&mut self, body: &Body, headers: &[BlockId]) -> bool {
        let mut skipped = Vec::new();
        for &block in self.graph.preorder() {
            if self.enter(body, block) {
                body[block].instructions.iter().for_each(|&value| self.step(body, value));
                self.leave(body, block);
            } else {
                skipped.push(block);
            }
        }
        let mut holds = !skipped.into_iter().any(|block| self.reached_backwards[block]);
        for &value in headers.iter().flat_map(|&header| &body[header].parameters) {
            let parameter = &mut self.parameters[value];
            parameter.back = parameter.next_back.take();
            if self.walk == LAST_GUESS {
                (parameter.guess, holds) = (Some(Interval::ALL), false);
            }
            let Some(back) = parameter.back else { continue };
            if !parameter.guess.is_some_and(|guess| back.is_within(guess)) {
                let wider = widen(parameter.guess.unwrap_or(back), back);
                parameter.guess = Some(if self.walk < PATIENCE { wider } else { Interval::ALL });
                holds = false;
            }
        }
        self.walk += 1;
        holds
    }

    /// Says whether the block can run; if not, the walk goes on to the next.
    pub(crate) fn enter(&mut self, body: &Body, block: BlockId) -> bool {
        self.journal.enter(self.graph.depth(block), |(value, old)| self.current[value] = old);
        if block == BlockId::ENTRY {
            return true;
        }
        if self.has_given_up {
            body[block].parameters.iter().for_each(|&value| self.current[value] = Interval::ALL);
            return true;
        }
        if self.reached[block] != self.walk && !self.reached_backwards[block] {
            return false;
        }
        let mut outside = (self.graph.incoming(block).iter())
            .filter(|incoming| !self.graph.dominates(block, incoming.block));
        if let (Some(incoming), None) = (outside.next(), outside.next()) {
            self.assume_edge(body, &body[incoming.block].terminator, incoming.edge as usize);
        }
        for &value in &body[block].parameters {
            let parameter = &mut self.parameters[value];
            let others = if self.is_settled { parameter.back } else { parameter.guess };
            parameter.guess = join(parameter.forward.take(), others);
            self.current[value] = parameter.guess.unwrap_or_default();
        }
        true
    }

    /// Takes in one instruction.
    pub(crate) fn step(&mut self, body: &Body, value: Value) {
        match body[value] {
            Op::Check { condition, .. } => {
                _ = self.assume(body, condition, true, DEEPEST_CONDITION)
            }
            Op::CheckRange { value, low, high, .. } => {
                self.assume_order(body, Condition::GreaterEqual, value, low);
                self.assume_order(body, Condition::LessEqual, value, high);
            }
            _ if body.ty(value) == Type::Int => self.current[value] = self.compute(body, value),
            _ => {}
        }
    }

    /// Passes the intervals of arguments along the edges that can be taken.
    pub(crate) fn leave(&mut self, body: &Body, block: BlockId) {
        let terminator = &body[block].terminator;
        for (index, edge) in terminator.edges().iter().enumerate() {
            self.supposing(|ranges| {
                if !ranges.assume_edge(body, terminator, index) {
                    return;
                }
                let goes_back = ranges.graph.goes_back(block, edge.block);
                match goes_back {
                    false => ranges.reached[edge.block] = ranges.walk,
                    true if ranges.graph.dominates(edge.block, block) => {}
                    true => ranges.reached_backwards[edge.block] = true,
                }
                for (&value, &argument) in body[edge.block].parameters.iter().zip(&edge.arguments) {
                    let range = Some(ranges.of(body, argument));
                    let parameter = &mut ranges.parameters[value];
                    let side =
                        if goes_back { &mut parameter.next_back } else { &mut parameter.forward };
                    *side = join(*side, range);
                }
            });
        }
    }

    /// Whether the edge of this index can be taken from the present point.
    pub(crate) fn can_take(&mut self, body: &Body, terminator: &Terminator, edge: usize) -> bool {
        self.supposing(|ranges| ranges.assume_edge(body, terminator, edge))
    }

    /// Forgets afterwards what `suppose` assumes.
    fn supposing<T>(&mut self, suppose: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.journal.depth();
        self.journal.enter(depth, |_| {});
        let result = suppose(self);
        self.journal.leave(depth, |(value, old)| self.current[value] = old);
        result
    }

    /// The interval of a value at the present point.
    pub(crate) fn of(&self, body: &Body, value: Value) -> Interval {
        let known = self.current[value];
        match body[value] {
            Op::Int(number) => Interval::only(number),
            // Its operand may have been narrowed since.
            Op::Binary(Binary::Add, operand, addend) if let Some(addend) = body.as_int(addend) => {
                let now = self.current[operand].binary(Binary::Add, Interval::only(addend));
                known.meet(now).unwrap_or(known)
            }
            _ => known,
        }
    }

    /// Records what is known of a value that the walk has not seen.
    pub(crate) fn define(&mut self, value: Value, range: Interval) {
        self.current[value] = range;
    }

    fn compute(&mut self, body: &Body, value: Value) -> Interval {
        let of = |value| self.of(body, value);
        match body[value] {
            Op::Unary(op, operand) if body.ty(operand) == Type::Int => of(operand).unary(op),
            Op::Binary(Binary::Mul, left, right) if left == right => {
                let square = of(left).exactly(Binary::Mul, of(left));
                square.and_then(|square| square.meet(Interval::NATURAL)).unwrap_or_default()
            }
            Op::Binary(op, left, right) => of(left).binary(op, of(right)),
            Op::Compare(condition, left, right) => of(left).compare(condition, of(right)),
            Op::Select(condition, then, otherwise) => {
                let [then, otherwise] = [(then, true), (otherwise, false)].map(|(arm, truth)| {
                    self.supposing(|it| {
                        it.assume(body, condition, truth, DEEPEST_CONDITION)
                            .then(|| it.of(body, arm))
                    })
                });
                join(then, otherwise).unwrap_or_default()
            }
            Op::Load(access) => self.program.load(body, access),
            Op::CompareMemory { .. } => Interval::new(-1, 1),
            Op::Checked { op, left, right, .. } => checked(op, of(left), of(right)),
            ref op => {
                op.direct_callee().map_or(Interval::ALL, |callee| self.program.result(callee))
            }
        }
    }

    /// Says whether the edge can be taken.
    fn assume_edge(&mut self, body: &Body, terminator: &Terminator, edge: usize) -> bool {
        match *terminator {
            Terminator::Branch(condition, _) => {
                self.assume(body, condition, edge == 0, DEEPEST_CONDITION)
            }
            Terminator::Switch { value, ref cases, .. }
                if edge > 0 && cases.len() <= MOST_CASES =>
            {
                let own = cases.iter().filter(|case| case.edge == edge);
                let hull =
                    own.map(|case| Interval::new(case.low, case.high)).reduce(Interval::join);
                self.narrow(body, value, hull.and_then(|hull| hull.meet(self.of(body, value))))
            }
            _ => true,
        }
    }

    /// Says whether the condition can have this truth. It is looked into for `depth` levels.
    fn assume(&mut self, body: &Body, condition: Value, truth: bool, depth: u32) -> bool {
        let test = if truth { Condition::NotEqual } else { Condition::Equal };
        let range = self.of(body, condition).satisfying(test, Interval::only(0));
        let is_truth = |value| self.of(body, value).is_within(Interval::TRUTH);
        let inner = match body[condition] {
            Op::Compare(test, left, right) if body.ty(left) == Type::Int => {
                self.assume_order(body, if truth { test } else { test.negated() }, left, right)
            }
            Op::Binary(op, left, right)
                if depth > 0 && op == if truth { Binary::And } else { Binary::Or } =>
            {
                self.assume(body, left, truth, depth - 1)
                    && self.assume(body, right, truth, depth - 1)
            }
            Op::Binary(Binary::Xor, operand, one)
                if depth > 0 && body.as_int(one) == Some(1) && is_truth(operand) =>
            {
                self.assume(body, operand, !truth, depth - 1)
            }
            _ => true,
        };
        inner && self.narrow(body, condition, range)
    }

    fn assume_order(&mut self, body: &Body, test: Condition, left: Value, right: Value) -> bool {
        let (lefts, rights) = (self.of(body, left), self.of(body, right));
        self.narrow(body, left, lefts.satisfying(test, rights))
            && self.narrow(body, right, rights.satisfying(test.swapped(), lefts))
    }

    /// Says whether anything is left.
    fn narrow(&mut self, body: &Body, value: Value, range: Option<Interval>) -> bool {
        let Some(range) = range else { return false };
        if body[value].is_constant() {
            return true;
        }
        self.set(value, range);
        if let Some((Binary::Add, operand, addend)) = constant_operation(body, value)
            && let Some(shifted) = range.exactly(Binary::Sub, Interval::only(addend))
        {
            self.set(operand, shifted);
        }
        true
    }

    fn set(&mut self, value: Value, range: Interval) {
        let old = self.current[value];
        if let Some(new) = old.meet(range).filter(|&new| new != old) {
            self.journal.record((value, old));
            self.current[value] = new;
        }
    }
}

/// What an integer's own operation says of its range.
pub(crate) fn evident_range(body: &Body, value: Value) -> Interval {
    match body[value] {
        Op::Int(number) => Interval::only(number),
        Op::Load(access) => Interval::of_format(access.format),
        Op::Compare(..) => Interval::TRUTH,
        Op::Unary(op, _) => Interval::ALL.unary(op),
        Op::Binary(Binary::And | Binary::Or, a, b)
            if matches!((&body[a], &body[b]), (Op::Compare(..), Op::Compare(..))) =>
        {
            Interval::TRUTH
        }
        Op::Binary(op, _, right) if let Some(number) = body.as_int(right) => {
            Interval::ALL.binary(op, Interval::only(number))
        }
        _ => Interval::ALL,
    }
}

/// The plain operation that a checked one does, and whether it is unsigned.
pub(crate) fn unchecked(op: Checked) -> (Binary, bool) {
    match op {
        Checked::Add => (Binary::Add, false),
        Checked::Sub => (Binary::Sub, false),
        Checked::Mul => (Binary::Mul, false),
        Checked::UnsignedAdd => (Binary::Add, true),
        Checked::UnsignedSub => (Binary::Sub, true),
        Checked::UnsignedMul => (Binary::Mul, true),
    }
}

fn checked(op: Checked, left: Interval, right: Interval) -> Interval {
    match op {
        Checked::Add => {
            Interval::new(left.low.saturating_add(right.low), left.high.saturating_add(right.high))
        }
        Checked::Sub => {
            Interval::new(left.low.saturating_sub(right.high), left.high.saturating_sub(right.low))
        }
        _ => left.binary(unchecked(op).0, right),
    }
}

/// Moves each end of `guess` that `seen` passes out to where a type would end.
fn widen(guess: Interval, seen: Interval) -> Interval {
    let lows = [guess.low, 0, i32::MIN.into()].into_iter().filter(|&low| low <= guess.low);
    let highs = [guess.high, i32::MAX.into()].into_iter().filter(|&high| high >= guess.high);
    Interval::new(
        lows.filter(|&low| low <= seen.low).max().unwrap_or(i64::MIN),
        highs.filter(|&high| high >= seen.high).min().unwrap_or(i64::MAX),
    )
}
