//! The PDP-11's D-format reals, exactly.
//!
//! A real is four 16-bit words, the most significant first: a sign, an exponent in excess 128 and
//! the 55 bits that follow the leading 1 of a fraction 0.1f. An exponent of 0 means zero. Results
//! round to the nearest, ties away from zero. Values here are the eight bytes in little-endian
//! order, and `None` is overflow.

const FRACTION_BITS: u32 = 56;
const EXCESS: i32 = 128;

/// The number ±`magnitude` · 2^`scale`.
#[derive(Clone, Copy)]
struct Wide {
    negative: bool,
    magnitude: u128,
    scale: i32,
}

/// Turns the order in memory into that of significance, and back.
fn reverse_words(bits: u64) -> u64 {
    const EVEN_WORDS: u64 = 0x0000_FFFF_0000_FFFF;
    ((bits & EVEN_WORDS) << 16 | (bits >> 16) & EVEN_WORDS).rotate_left(32)
}

impl Wide {
    fn unpack(real: u64) -> Self {
        let bits = reverse_words(real);
        let hidden = 1 << (FRACTION_BITS - 1);
        let exponent = i32::from((bits >> (FRACTION_BITS - 1)) as u8);
        Self {
            negative: bits >> 63 != 0 && exponent != 0,
            magnitude: if exponent == 0 { 0 } else { (hidden | bits & (hidden - 1)).into() },
            scale: exponent - EXCESS - FRACTION_BITS as i32,
        }
    }

    /// Shifts the magnitude until it has exactly `bits` bits, dropping any that fall off.
    fn with_length(self, bits: u32) -> Self {
        let excess = (128 - self.magnitude.leading_zeros()) as i32 - bits as i32;
        Self { magnitude: shift_right(self.magnitude, excess), scale: self.scale + excess, ..self }
    }

    fn pack(self) -> Option<u64> {
        if self.magnitude == 0 {
            return Some(0);
        }
        let mut rounded = self.with_length(FRACTION_BITS + 1);
        rounded.magnitude += 1;
        let rounded = rounded.with_length(FRACTION_BITS);
        let exponent = rounded.scale + FRACTION_BITS as i32 + EXCESS;
        if exponent < 1 {
            return Some(0);
        }
        let exponent = u64::from(u8::try_from(exponent).ok()?) << (FRACTION_BITS - 1);
        let fraction = rounded.magnitude as u64 - (1 << (FRACTION_BITS - 1));
        Some(reverse_words(u64::from(self.negative) << 63 | exponent | fraction))
    }

    fn signed(self, magnitude: u128) -> i128 {
        if self.negative { -(magnitude as i128) } else { magnitude as i128 }
    }
}

fn shift_right(value: u128, places: i32) -> u128 {
    let distance = places.unsigned_abs();
    if places < 0 { value.unbounded_shl(distance) } else { value.unbounded_shr(distance) }
}

pub fn add(left: u64, right: u64) -> Option<u64> {
    let (left, right) = (Wide::unpack(left), Wide::unpack(right));
    // An operand that loses bits here is too small to reach the rounding bit.
    let scale = left.scale.max(right.scale) - 64;
    let aligned = |wide: Wide| wide.signed(shift_right(wide.magnitude, scale - wide.scale));
    let sum = aligned(left) + aligned(right);
    Wide { negative: sum < 0, magnitude: sum.unsigned_abs(), scale }.pack()
}

pub fn multiply(left: u64, right: u64) -> Option<u64> {
    let (left, right) = (Wide::unpack(left), Wide::unpack(right));
    let negative = left.negative != right.negative;
    Wide { negative, magnitude: left.magnitude * right.magnitude, scale: left.scale + right.scale }
        .pack()
}

/// Also `None` for a zero divisor.
pub fn divide(left: u64, right: u64) -> Option<u64> {
    let (left, right) = (Wide::unpack(left), Wide::unpack(right));
    let magnitude = (left.magnitude << 64).checked_div(right.magnitude)?;
    let negative = left.negative != right.negative;
    Wide { negative, magnitude, scale: left.scale - right.scale - 64 }.pack()
}

/// -1, 0 or 1.
pub fn compare(left: u64, right: u64) -> i64 {
    let key = |real: u64| match Wide::unpack(real) {
        Wide { magnitude: 0, .. } => 0,
        wide => wide.signed(reverse_words(abs(real)).into()),
    };
    key(left).cmp(&key(right)) as i64
}

const SIGN: u64 = 0x8000;

pub fn negate(value: u64) -> u64 {
    if Wide::unpack(value).magnitude == 0 { 0 } else { value ^ SIGN }
}

pub fn abs(value: u64) -> u64 {
    value & !SIGN
}

/// The whole part, held to the range of 64 bits.
pub fn trunc(value: u64) -> i64 {
    let wide = Wide::unpack(value);
    let whole = shift_right(wide.magnitude, -wide.scale.min(64));
    wide.signed(whole.min(i64::MAX as u128)) as i64
}

pub fn from_integer(value: i64) -> u64 {
    let wide = Wide { negative: value < 0, magnitude: value.unsigned_abs().into(), scale: 0 };
    wide.pack().unwrap_or_default()
}

/// The nearest real to an unsigned literal such as `12.5E-3`.
pub fn from_decimal(literal: &str) -> Option<u64> {
    /// Leaves room to multiply by ten.
    const WORKING_BITS: u32 = 120;
    let (digits, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
    let mut tens = exponent.parse::<i64>().ok()?;
    let mut magnitude = 0_u128;
    let mut after_point = false;
    for digit in digits.chars() {
        if digit == '.' {
            after_point = true;
        } else if magnitude >> WORKING_BITS == 0 {
            magnitude = magnitude * 10 + u128::from(digit.to_digit(10)?);
            tens = tens.saturating_sub(after_point.into());
        } else {
            tens = tens.saturating_add((!after_point).into());
        }
    }
    let mut wide = Wide { negative: false, magnitude, scale: 0 };
    for _ in 0..tens.unsigned_abs().min(100) {
        wide = wide.with_length(WORKING_BITS);
        wide.magnitude = if tens < 0 { wide.magnitude / 10 } else { wide.magnitude * 10 };
    }
    wide.pack()
}

/// Exact, unless the value is out of range.
pub fn from_double(value: f64) -> Option<u64> {
    let (fraction, exponent) = libm::frexp(Some(value).filter(|value| value.is_finite())?);
    let magnitude = libm::scalbn(fraction.abs(), FRACTION_BITS as i32) as u64;
    let scale = exponent - FRACTION_BITS as i32;
    Wide { negative: value < 0.0, magnitude: magnitude.into(), scale }.pack()
}

/// The nearest double.
pub fn to_double(value: u64) -> f64 {
    let wide = Wide::unpack(value);
    libm::scalbn(wide.signed(wide.magnitude) as i64 as f64, wide.scale)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(real: u64) -> [u16; 4] {
        [0, 16, 32, 48].map(|shift| (real >> shift) as u16)
    }

    #[test]
    fn one_and_a_tenth_have_the_handbooks_words() {
        assert_eq!(words(from_integer(1)), [0o40200, 0, 0, 0]);
        assert_eq!(words(from_integer(-10)), [0o141040, 0, 0, 0]);
        let tenth = divide(from_integer(1), from_integer(10)).unwrap();
        assert_eq!(words(tenth), [0o37314, 0o146314, 0o146314, 0o146315]);
        assert_eq!(from_double(-10.0), Some(from_integer(-10)));
        assert_eq!(from_decimal("0.1"), Some(tenth));
        assert_eq!(from_decimal("100E-3"), Some(tenth));
    }

    #[test]
    fn integers_of_56_bits_are_exact_and_ties_round_away_from_zero() {
        let large = from_integer(1 << 56);
        assert_eq!(trunc(add(large, from_integer(-1)).unwrap()), (1 << 56) - 1);
        assert_eq!(trunc(add(large, from_integer(1)).unwrap()), (1 << 56) + 2);
        assert_eq!(trunc(add(negate(large), from_integer(-1)).unwrap()), -(1 << 56) - 2);
        assert_eq!(
            trunc(multiply(from_integer(-123_456), from_integer(789)).unwrap()),
            -97_406_784
        );
    }

    #[test]
    fn the_largest_real_overflows_and_the_smallest_vanishes() {
        let largest = 0xFFFF_FFFF_FFFF_7FFF;
        assert_eq!(to_double(largest), 2_f64.powi(127));
        assert_eq!(add(largest, largest), None);
        assert_eq!(divide(0o200, from_integer(2)), Some(0));
        assert_eq!(from_decimal("1E39"), None);
    }

    #[test]
    fn any_word_with_a_zero_exponent_is_zero() {
        assert_eq!(compare(0x1234_807F, 0), 0);
        assert_eq!(compare(from_integer(-2), from_integer(-1)), -1);
        assert_eq!(compare(from_integer(65_537), from_integer(65_536)), 1);
    }
}
