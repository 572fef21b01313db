//! Intervals of signed integers, and what each operation makes of them.

use crate::ir::{Binary, Condition, Format, Unary};

/// `low..=high`, which is never empty.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Interval {
    pub(crate) low: i64,
    pub(crate) high: i64,
}

impl Default for Interval {
    fn default() -> Self {
        Interval::ALL
    }
}

impl Interval {
    pub(crate) const ALL: Interval = Interval::new(i64::MIN, i64::MAX);
    pub(crate) const NATURAL: Interval = Interval::new(0, i64::MAX);
    pub(crate) const TRUTH: Interval = Interval::new(0, 1);

    pub(crate) const fn new(low: i64, high: i64) -> Self {
        Interval { low, high }
    }

    pub(crate) fn only(number: i64) -> Self {
        Interval::new(number, number)
    }

    /// What 1 to 63 bits can hold.
    pub(crate) fn of_bits(bits: u8, signed: bool) -> Self {
        let high = i64::MAX >> (63 - bits + u8::from(signed));
        Interval::new(if signed { !high } else { 0 }, high)
    }

    pub(crate) fn of_format(format: Format) -> Self {
        match format.bytes() {
            bytes @ ..8 => Interval::of_bits(bytes as u8 * 8, format.is_signed()),
            _ => Interval::ALL,
        }
    }

    pub(crate) fn single(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub(crate) fn contains(self, number: i64) -> bool {
        self.low <= number && number <= self.high
    }

    pub(crate) fn is_within(self, other: Interval) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub(crate) fn join(self, other: Interval) -> Interval {
        Interval::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub(crate) fn meet(self, other: Interval) -> Option<Interval> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        (low <= high).then_some(Interval::new(low, high))
    }

    /// What is left after wrapping to the bits that hold `room`.
    pub(crate) fn wrapped(self, room: Interval) -> Interval {
        if self.is_within(room) { self } else { room }
    }

    /// The result of an operation that is monotonic in each operand, unless it can overflow.
    fn corners(self, other: Interval, op: impl Fn(i64, i64) -> Option<i64>) -> Option<Interval> {
        let (a, b) = (op(self.low, other.low)?, op(self.low, other.high)?);
        let (c, d) = (op(self.high, other.low)?, op(self.high, other.high)?);
        Some(Interval::new(a.min(b).min(c).min(d), a.max(b).max(c).max(d)))
    }

    /// The result of `Add`, `Sub` or `Mul`, unless it can overflow.
    pub(crate) fn exactly(self, op: Binary, other: Interval) -> Option<Interval> {
        match op {
            Binary::Add => Some(Interval::new(
                self.low.checked_add(other.low)?,
                self.high.checked_add(other.high)?,
            )),
            Binary::Sub => self.corners(other, i64::checked_sub),
            _ => self.corners(other, i64::checked_mul),
        }
    }

    /// The greatest absolute value, if it can be held.
    pub(crate) fn magnitude(self) -> Option<i64> {
        Some(self.low.checked_abs()?.max(self.high.abs()))
    }

    pub(crate) fn unary(self, op: Unary) -> Interval {
        let result = match op {
            Unary::Negate => Interval::only(0).exactly(Binary::Sub, self),
            Unary::Abs => self.magnitude().map(|high| Interval::new(self.low.max(0), high)),
            Unary::Not => Some(Interval::new(!self.high, !self.low)),
            Unary::Wrap { bits, signed } => Some(self.wrapped(Interval::of_bits(bits, signed))),
            Unary::SwapBytes(bytes @ ..8) => Some(Interval::of_bits(bytes * 8, false)),
            Unary::TrailingZeros => Some(Interval::new(0, 64)),
            _ => None,
        };
        result.unwrap_or_default()
    }

    pub(crate) fn binary(self, op: Binary, other: Interval) -> Interval {
        self.try_binary(op, other).unwrap_or_default()
    }

    fn try_binary(self, op: Binary, other: Interval) -> Option<Interval> {
        use Binary::*;
        let natural = self.low >= 0 && other.low >= 0;
        let count = other.wrapped(Interval::new(0, 63));
        match op {
            Add | Sub | Mul => self.exactly(op, other),
            Div | UnsignedDiv | NarrowDiv if op == Div || natural => match other.low {
                1.. => self.corners(other, i64::checked_div),
                _ if natural => Some(Interval::new(0, self.high)),
                _ => self.magnitude().map(|most| Interval::new(-most, most)),
            },
            Rem | UnsignedRem | NarrowRem if op == Rem || natural => {
                let most = (other.magnitude()? - 1).max(0);
                Some(Interval::new(self.low.clamp(-most, 0), self.high.clamp(0, most)))
            }
            Modulo | UnsignedRem if op == Modulo || other.low >= 0 => {
                let most = other.high.max(1) - 1;
                Some(Interval::new(0, if self.low >= 0 { most.min(self.high) } else { most }))
            }
            And if natural => Some(Interval::new(0, self.high.min(other.high))),
            And if self.low >= 0 => Some(Interval::new(0, self.high)),
            And if other.low >= 0 => Some(Interval::new(0, other.high)),
            And | Or | Xor => {
                let both = self.join(other);
                let spare = (both.high.max(!both.low).max(1)).leading_zeros();
                let high = i64::MAX >> (spare - 1);
                Some(Interval::new(if natural { 0 } else { !high }, high))
            }
            ShiftLeft => self.corners(count, |a, n| (a << n >> n == a).then_some(a << n)),
            ShiftRight if self.low < 0 => {
                (count.low > 0).then(|| Interval::new(0, (u64::MAX >> count.low) as i64))
            }
            ShiftRight | ShiftRightSigned => self.corners(count, |a, n| Some(a >> n)),
            Min => Some(Interval::new(self.low.min(other.low), self.high.min(other.high))),
            Max => Some(Interval::new(self.low.max(other.low), self.high.max(other.high))),
            _ => None,
        }
    }

    /// The part of this interval that can stand in `condition` to some number of `other`.
    pub(crate) fn satisfying(self, condition: Condition, other: Interval) -> Option<Interval> {
        use Condition::*;
        match condition {
            Equal => self.meet(other),
            NotEqual => match other.single() {
                Some(number) if number == self.low => self.satisfying(Greater, other),
                Some(number) if number == self.high => self.satisfying(Less, other),
                _ => Some(self),
            },
            Less => self.meet(Interval::new(i64::MIN, other.high.checked_sub(1)?)),
            LessEqual => self.meet(Interval::new(i64::MIN, other.high)),
            Greater => self.meet(Interval::new(other.low.checked_add(1)?, i64::MAX)),
            GreaterEqual => self.meet(Interval::new(other.low, i64::MAX)),
            _ if other.low < 0 => Some(self),
            Below => self.meet(Interval::NATURAL)?.satisfying(Less, other),
            BelowEqual => self.meet(Interval::NATURAL)?.satisfying(LessEqual, other),
            _ if self.low < 0 => Some(self),
            Above => self.satisfying(Greater, other),
            AboveEqual => self.satisfying(GreaterEqual, other),
        }
    }

    pub(crate) fn compare(self, condition: Condition, other: Interval) -> Interval {
        let can = |condition| self.satisfying(condition, other).is_some();
        match (can(condition), can(condition.negated())) {
            (true, true) => Interval::TRUTH,
            (holds, _) => Interval::only(holds.into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::ir::evaluate;

    /// An interval and a number in it, near the places where arithmetic changes its ways.
    fn sample() -> impl Strategy<Value = (Interval, i64)> {
        let edges = prop::sample::select(vec![0, 64, 1 << 31, -1 << 31, 1 << 32, i64::MIN]);
        let number = (edges, -5..5_i64).prop_map(|(edge, near): (i64, _)| edge.wrapping_add(near));
        [number.clone(), number.clone(), number].prop_map(|mut numbers| {
            numbers.sort_unstable();
            (Interval::new(numbers[0], numbers[2]), numbers[1])
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(4000))]

        #[test]
        fn results_lie_in_their_intervals((left, a) in sample(), (right, b) in sample()) {
            use {Binary::*, Condition::*};
            for op in [
                Add, Sub, Mul, Div, Rem, Modulo, UnsignedDiv, UnsignedRem, And, Or, Xor, ShiftLeft,
                ShiftRight, ShiftRightSigned, Min, Max,
            ] {
                let result = evaluate::binary(op, a, b);
                prop_assert!(result.is_none_or(|it| left.binary(op, right).contains(it)), "{op:?}");
            }
            let wrap = |bits, signed| Unary::Wrap { bits, signed };
            for op in [Unary::Negate, Unary::Abs, Unary::Not, wrap(32, true), wrap(6, false)] {
                prop_assert!(evaluate::unary(op, a).is_some_and(|it| left.unary(op).contains(it)));
            }
            for test in [Equal, Less, LessEqual, Below, BelowEqual] {
                let holds = evaluate::compare(test, a, b);
                prop_assert!(left.compare(test, right).contains(holds.into()), "{test:?}");
                let test = if holds { test } else { test.negated() };
                prop_assert!(left.satisfying(test, right).is_some_and(|part| part.contains(a)));
            }
        }
    }
}
