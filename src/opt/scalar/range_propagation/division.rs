//! Strength reduction of division: a multiplication by the reciprocal, or a cheaper division, where
//! the operands' ranges are known.

use crate::ir::edit::Emit;
use crate::ir::*;
use crate::opt::analysis::ranges::Interval;

/// A cheaper form of `Div`, `Rem` or `Modulo`, if there is one.
pub(super) fn divide(
    out: &mut impl Emit,
    op: Binary,
    (dividend, range): (Value, Interval),
    (divisor, divisors): (Value, Interval),
) -> Option<Value> {
    if op != Binary::Div && range.low >= 0 && range.high < divisors.low {
        return Some(dividend);
    }
    if let Some(number @ 3..) = divisors.single()
        && number.count_ones() > 1
        && let Some(quotient) = quotient(out, dividend, range, number, op == Binary::Modulo)
    {
        if op == Binary::Div {
            return Some(quotient);
        }
        let product = out.binary_int(Binary::Mul, quotient, number);
        return Some(out.binary(Binary::Sub, dividend, product));
    }
    if let (Binary::Modulo, Some(number @ 3..), ..0) = (op, divisors.single(), range.low)
        && Reciprocal::find(range, number, false).is_some()
        && number.count_ones() > 1
    {
        let rest = divide(out, Binary::Rem, (dividend, range), (divisor, divisors))?;
        let is_negative = out.compare_int(Condition::Less, rest, 0);
        let raised = out.binary(Binary::Add, rest, divisor);
        return Some(out.select(is_negative, raised, rest));
    }
    let both = range.join(divisors);
    let narrow = both.is_within(Interval::of_format(Format::U32)) && divisors.single().is_none();
    let unsigned = match (op, narrow) {
        (Binary::Div, true) => Binary::NarrowDiv,
        (Binary::Div, false) => Binary::UnsignedDiv,
        (_, true) => Binary::NarrowRem,
        (_, false) => Binary::UnsignedRem,
    };
    (both.low >= 0).then(|| out.binary(unsigned, dividend, divisor))
}

/// `(dividend * factor + bias) >> shift`.
#[derive(Debug)]
struct Reciprocal {
    factor: i64,
    bias: i64,
    shift: i64,
}

impl Reciprocal {
    /// One that never overflows in `range`. It gives the floor of the quotient; without `floor`
    /// it has no bias, and gives one less than the truncated quotient of a negative number.
    fn find(range: Interval, divisor: i64, floor: bool) -> Option<Reciprocal> {
        let (divisor, most) = (i128::from(divisor), i128::from(range.magnitude()?));
        (1..63).find_map(|shift| {
            let factor = (1 << shift) / divisor + 1;
            let excess = factor * divisor - (1 << shift);
            let below = if floor { -i128::from(range.low.min(0)) } else { 0 };
            let bias = (below * excess + divisor - 1) / divisor;
            let is_exact = most * excess + bias * divisor < 1 << shift;
            let fits = most * factor + bias <= i64::MAX.into();
            (is_exact && fits).then_some(Reciprocal {
                factor: factor as i64,
                bias: bias as i64,
                shift,
            })
        })
    }
}

fn quotient(
    out: &mut impl Emit,
    dividend: Value,
    range: Interval,
    divisor: i64,
    floor: bool,
) -> Option<Value> {
    let Reciprocal { factor, bias, shift } = Reciprocal::find(range, divisor, floor)?;
    let product = out.binary_int(Binary::Mul, dividend, factor);
    let biased = out.binary_int(Binary::Add, product, bias);
    let quotient = out.binary_int(Binary::ShiftRightSigned, biased, shift);
    if floor || range.low >= 0 {
        return Some(quotient);
    }
    let sign = out.binary_int(Binary::ShiftRightSigned, dividend, 63);
    Some(out.binary(Binary::Sub, quotient, sign))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reciprocals_are_exact_at_the_ends_of_their_ranges() {
        let ranges = [Format::I32, Format::U32, Format::I16, Format::U8].map(Interval::of_format);
        for divisor in [3, 7, 10, 25, 641, 10_000, 127_773, 1_000_003, 2_147_483_647_i64] {
            for (range, floor) in ranges.into_iter().flat_map(|it| [(it, true), (it, false)]) {
                let Some(found) = Reciprocal::find(range, divisor, floor) else { continue };
                let multiples = [range.low, 0, range.high].map(|end| end / divisor * divisor);
                let near = multiples.into_iter().flat_map(|it| it - 2..it + 3);
                for number in near.chain([range.low, range.high]).filter(|&it| range.contains(it)) {
                    let result = (number * found.factor + found.bias) >> found.shift;
                    let expected = match floor {
                        true => number.div_euclid(divisor),
                        false => number / divisor - i64::from(number < 0),
                    };
                    assert_eq!(result, expected, "{number} by {divisor} with {found:?}");
                }
            }
        }
        assert!(Reciprocal::find(ranges[0], 7, false).is_some());
    }
}
