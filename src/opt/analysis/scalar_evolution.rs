//! Scalar evolution: values that change by a fixed amount for each step of a loop's counter.

use super::induction::{Counter, Homes, Nest};
use crate::ir::edit::Emit;
use crate::ir::pattern::scaled;
use crate::ir::*;

/// How far into an expression to look; each level may double the work.
const DEEPEST_EXPRESSION: u32 = 8;

/// A loop with a counter.
#[derive(Clone, Copy)]
pub(crate) struct Counted<'a> {
    pub(crate) nest: Nest<'a>,
    pub(crate) homes: &'a Homes,
    pub(crate) counter: Counter,
}

/// What a value gains when the counter gains 1: `constant`, times `factor` if there is one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Slope {
    pub(crate) constant: i64,
    pub(crate) factor: Option<Value>,
}

impl Slope {
    pub(crate) fn of(constant: i64) -> Self {
        Slope { constant, factor: None }
    }

    fn times(self, number: i64) -> Option<Slope> {
        Some(Slope { constant: self.constant.checked_mul(number)?, ..self })
    }

    fn plus(self, other: Slope) -> Option<Slope> {
        match (self.constant, other.constant) {
            (0, _) => Some(other),
            (_, 0) => Some(self),
            (a, b) if self.factor == other.factor => {
                Some(Slope { constant: a.checked_add(b)?, ..self })
            }
            _ => None,
        }
    }
}

impl<'a> Counted<'a> {
    pub(crate) fn new(body: &Body, nest: Nest<'a>, homes: &'a Homes) -> Option<Self> {
        Some(Counted { nest, homes, counter: nest.counter(body, homes)? })
    }

    pub(crate) fn is_invariant(&self, value: Value) -> bool {
        self.nest.is_invariant(self.homes, value)
    }

    pub(crate) fn slope(&self, body: &Body, value: Value) -> Option<Slope> {
        self.slope_within(body, value, DEEPEST_EXPRESSION)
    }

    fn slope_within(&self, body: &Body, value: Value, depth: u32) -> Option<Slope> {
        if value == self.counter.value || self.is_invariant(value) {
            return Some(Slope::of((value == self.counter.value).into()));
        }
        let depth = depth.checked_sub(1)?;
        let slope = |operand| self.slope_within(body, operand, depth);
        match body[value] {
            _ if let Some((operand, factor)) = scaled(body, value) => slope(operand)?.times(factor),
            Op::Unary(Unary::Negate, operand) => slope(operand)?.times(-1),
            Op::Binary(Binary::Add | Binary::Offset, a, b) => slope(a)?.plus(slope(b)?),
            Op::Binary(Binary::Sub, a, b) => slope(a)?.plus(slope(b)?.times(-1)?),
            Op::Binary(Binary::Mul, a, b) => {
                let (changing, factor) = if self.is_invariant(b) { (a, b) } else { (b, a) };
                let Slope { constant, factor: None } = slope(changing)? else { return None };
                self.is_invariant(factor).then_some(Slope { constant, factor: Some(factor) })
            }
            _ => None,
        }
    }

    /// Computes what a value with a slope is when the counter is `at`.
    pub(crate) fn evaluate(&self, out: &mut impl Emit, value: Value, at: Value) -> Value {
        if value == self.counter.value {
            return at;
        }
        if self.is_invariant(value) {
            return value;
        }
        let mut op = out.body()[value].clone();
        op.map_operands(|operand| self.evaluate(out, operand, at));
        out.emit(op, Type::Int)
    }

    /// Computes the furthest value that the counter can have after its first turn.
    pub(crate) fn last(&self, out: &mut impl Emit) -> Value {
        out.binary_int(Binary::Add, self.counter.limit, self.counter.slack)
    }
}
