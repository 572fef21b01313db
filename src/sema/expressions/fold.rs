//! Arithmetic on constants, with the results that the program would get.

use crate::dialect::RealFormat;
use crate::typed::{Binary, Constant, Relation};

/// The low `bits` of a number, read as signed or not.
pub(crate) fn wrapped(value: i128, bits: u32, signed: bool) -> i128 {
    let unused = i128::BITS - bits.clamp(1, 64);
    if signed { value << unused >> unused } else { ((value << unused) as u128 >> unused) as i128 }
}

/// The exact result, unless there is none. Shifts are of `bits` bits.
pub(crate) fn integers(operator: Binary, left: i128, right: i128, bits: u32) -> Option<i128> {
    let count = (right & i128::from(bits - 1)) as u32;
    match operator {
        Binary::Add => Some(left + right),
        Binary::Subtract => Some(left - right),
        // Two `qword`s can pass even 127 bits, where only the low ones are of use.
        Binary::Multiply => {
            Some(left.checked_mul(right).unwrap_or(left.wrapping_mul(right) | 1 << 126))
        }
        Binary::Divide => left.checked_div(right),
        Binary::Remainder => left.checked_rem(right),
        Binary::Modulo => (right > 0).then(|| left.rem_euclid(right)),
        Binary::And => Some(left & right),
        Binary::Or => Some(left | right),
        Binary::Xor => Some(left ^ right),
        Binary::ShiftLeft => Some(wrapped(left << count, bits, left <= i64::MAX.into())),
        Binary::ShiftRight => {
            Some(if count == 0 { left } else { wrapped(left, bits, false) >> count })
        }
    }
}

pub(crate) fn reals(operator: Binary, left: f64, right: f64, format: RealFormat) -> Option<f64> {
    let exact = match operator {
        Binary::Add => left + right,
        Binary::Subtract => left - right,
        Binary::Multiply => left * right,
        Binary::Divide => left / right,
        _ => return None,
    };
    Some(rounded(exact, format))
}

/// The nearest value of a format that a double can hold.
pub(crate) fn rounded(value: f64, format: RealFormat) -> f64 {
    match format {
        RealFormat::Single => f64::from(value as f32),
        RealFormat::Rounded(bits) if value.is_finite() => {
            let unit = 1u64 << (f64::MANTISSA_DIGITS - bits);
            f64::from_bits((value.to_bits() + unit / 2) & !(unit - 1))
        }
        _ => value,
    }
}

pub(crate) fn finite(value: f64) -> Option<Constant> {
    value.is_finite().then_some(Constant::Real(value))
}

pub(crate) fn real_from_integer(value: i128, format: RealFormat) -> Constant {
    match format {
        RealFormat::PdpDouble => Constant::RealBits(pasc_abi::pdp::from_integer(value as i64)),
        RealFormat::Single => Constant::Real(f64::from(value as f32)),
        _ => Constant::Real(rounded(value as f64, format)),
    }
}

pub(crate) fn holds<T: PartialOrd + ?Sized>(relation: Relation, left: &T, right: &T) -> bool {
    match relation {
        Relation::Equal => left == right,
        Relation::NotEqual => left != right,
        Relation::Less => left < right,
        Relation::LessOrEqual => left <= right,
        Relation::Greater => left > right,
        Relation::GreaterOrEqual => left >= right,
    }
}

/// Sorts ranges, and joins those that overlap or touch.
pub(crate) fn normalized(mut ranges: Vec<(i64, i64)>) -> Vec<(i64, i64)> {
    ranges.retain(|(low, high)| low <= high);
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let joins = next.0 <= kept.1.saturating_add(1);
        if joins {
            kept.1 = kept.1.max(next.1);
        }
        joins
    });
    ranges
}

pub(crate) fn has_member(ranges: &[(i64, i64)], member: i64) -> bool {
    ranges
        .get(ranges.partition_point(|range| range.1 < member))
        .is_some_and(|range| range.0 <= member)
}

/// The members that `keeps` accepts, given whether each is in `left` and in `right`.
pub(crate) fn combined(
    left: &[(i64, i64)],
    right: &[(i64, i64)],
    keeps: impl Fn(bool, bool) -> bool,
) -> Vec<(i64, i64)> {
    let mut edges: Vec<i128> = left
        .iter()
        .chain(right)
        .flat_map(|&(low, high)| [low.into(), i128::from(high) + 1])
        .collect();
    edges.sort_unstable();
    edges.dedup();
    let pieces = edges.windows(2).map(|edges| (edges[0] as i64, (edges[1] - 1) as i64));
    normalized(
        pieces.filter(|&(low, _)| keeps(has_member(left, low), has_member(right, low))).collect(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_keeps_the_low_bits() {
        assert_eq!(wrapped(300, 8, false), 44);
        assert_eq!(wrapped(200, 8, true), -56);
        assert_eq!(wrapped(-1, 64, false), u64::MAX.into());
    }

    #[test]
    fn set_operations_give_ranges_that_do_not_touch() {
        let (left, right) = ([(1, 5), (9, 9)], [(4, 8)]);
        assert_eq!(combined(&left, &right, |a, b| a || b), [(1, 9)]);
        assert_eq!(combined(&left, &right, |a, b| a && b), [(4, 5)]);
        assert_eq!(combined(&left, &right, |a, b| a && !b), [(1, 3), (9, 9)]);
    }
}
