//! The exact decimal digits of a double.

use super::integer::{digit_count, fill_digits};

/// No double has more significant digits.
const MOST_DIGITS: usize = 767;
/// How many digits [`Decimal::set_quickly`] finds at least.
const QUICK_DIGITS: i64 = 18;

const LIMB_DIGITS: usize = 9;
const LIMB: u64 = 10_u64.pow(LIMB_DIGITS as u32);

/// The magnitude 0.d₁d₂… · 10^`point`. Zero has no digits; others start and end with no zero.
pub struct Decimal {
    digits: [u8; MOST_DIGITS + LIMB_DIGITS],
    count: usize,
    pub point: i64,
    /// Whether digits that are not all zeros were left out.
    cut: bool,
}

/// How many digits a caller will keep.
#[derive(Clone, Copy)]
pub enum Keep {
    Significant(i64),
    AfterPoint(i64),
}

impl Decimal {
    pub const ZERO: Self = Self { digits: [0; _], count: 0, point: 0, cut: false };

    /// Finds the digits of a finite value that are to be kept, and at least one more.
    pub fn set(&mut self, value: f64, keep: Keep) {
        const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
        (self.count, self.point, self.cut) = (0, 1, false);
        let bits = value.abs().to_bits();
        if bits == 0 {
            return;
        }
        let (biased, fraction) = (bits >> FRACTION_BITS, bits & ((1 << FRACTION_BITS) - 1));
        let mantissa = fraction | u64::from(biased != 0) << FRACTION_BITS;
        let zeros = mantissa.trailing_zeros();
        let exponent = biased.max(1) as i64 - 1075 + i64::from(zeros);
        if self.set_quickly(mantissa >> zeros, exponent, keep).is_none() {
            self.set_fully(mantissa >> zeros, exponent);
        }
        self.trim();
    }

    /// The usual case, in which `mantissa` · 2^`exponent`, scaled to a whole number, fits 128 bits.
    fn set_quickly(&mut self, mantissa: u64, exponent: i64, keep: Keep) -> Option<()> {
        // The place of the point, or one less: 78913 / 2^18 is log10(2).
        let point = (((i64::from(mantissa.ilog2()) + exponent) * 78913) >> 18) + 1;
        let tens = match keep {
            Keep::Significant(count) if count < QUICK_DIGITS => count + 1 - point,
            Keep::AfterPoint(count) if count.saturating_add(point) < QUICK_DIGITS => count + 1,
            _ => return None,
        };
        let fives = 5_u64.checked_pow(tens.max(0).try_into().ok()?)?;
        let product = u128::from(mantissa) * u128::from(fives);
        let twos = exponent + tens.max(0);
        let scaled = match u32::try_from(-twos) {
            Ok(shift) => {
                self.cut = product.trailing_zeros() < shift;
                product.unbounded_shr(shift)
            }
            Err(_) if twos < product.leading_zeros().into() => product << twos,
            Err(_) => return None,
        };
        let scaled = u64::try_from(scaled).ok()?;
        self.count = digit_count(scaled);
        self.point = self.count as i64 - tens.max(0);
        fill_digits(&mut self.digits[..self.count], scaled);
        Some(())
    }

    /// Multiplies out in base 10^9, using 2^-n = 5^n / 10^n.
    fn set_fully(&mut self, mantissa: u64, exponent: i64) {
        let mut limbs = [0_u32; MOST_DIGITS / LIMB_DIGITS + 1];
        (limbs[0], limbs[1]) = ((mantissa % LIMB) as u32, (mantissa / LIMB) as u32);
        let mut used = 1 + usize::from(limbs[1] != 0);
        let (base, most_steps) = if exponent < 0 { (5_u64, 13) } else { (2, 30) };
        let mut left = exponent.unsigned_abs() as u32;
        while left > 0 {
            let steps = left.min(most_steps);
            let factor = base.pow(steps);
            let (mut index, mut carry) = (0, 0);
            while index < used || carry > 0 {
                carry += u64::from(limbs[index]) * factor;
                limbs[index] = (carry % LIMB) as u32;
                carry /= LIMB;
                index += 1;
            }
            (used, left) = (index, left - steps);
        }
        self.count = digit_count(limbs[used - 1].into()) + (used - 1) * LIMB_DIGITS;
        for (digits, &limb) in self.digits[..self.count].rchunks_mut(LIMB_DIGITS).zip(&limbs) {
            fill_digits(digits, limb.into());
        }
        (self.point, self.cut) = (self.count as i64 + exponent.min(0), false);
    }

    fn trim(&mut self) {
        self.count =
            self.digits().iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1);
        if self.count == 0 {
            self.point = 1;
        }
    }

    pub fn digits(&self) -> &[u8] {
        &self.digits[..self.count]
    }

    pub fn nearest_double(&self) -> f64 {
        let digits = str::from_utf8(self.digits()).unwrap_or_default();
        alloc::format!("0.{digits}e{}", self.point).parse().unwrap_or(f64::NAN)
    }

    /// How many of the digits are kept; it may be negative, or more than there are.
    pub fn kept(&self, keep: Keep) -> i64 {
        match keep {
            Keep::Significant(count) => count,
            Keep::AfterPoint(count) => count.saturating_add(self.point),
        }
    }

    /// Adds one to the last digit kept if `goes_up` says so of the digits dropped; tells if it did.
    pub fn round_by(&mut self, keep: Keep, goes_up: impl FnOnce(&[u8]) -> bool) -> bool {
        let kept = self.kept(keep);
        if kept >= self.count as i64 {
            return false;
        }
        let up = kept >= 0 && goes_up(&self.digits()[kept as usize..]);
        (self.count, self.cut) = (kept.max(0) as usize, false);
        match self.digits().iter().rposition(|&digit| digit != b'9') {
            _ if !up => self.trim(),
            Some(last) => (self.digits[last], self.count) = (self.digits[last] + 1, last + 1),
            None => (self.digits[0], self.count, self.point) = (b'1', 1, self.point + 1),
        }
        up
    }

    pub fn round_half_up(&mut self, keep: Keep) -> bool {
        self.round_by(keep, |dropped| dropped[0] >= b'5')
    }

    pub fn round_half_even(&mut self, count: usize) -> bool {
        let is_odd = self.digits().get(count - 1).is_some_and(|digit| digit % 2 == 1);
        let tie_goes_up = self.cut || is_odd;
        self.round_by(Keep::Significant(count as i64), |dropped| match dropped {
            b"5" => tie_goes_up,
            _ => dropped[0] >= b'5',
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rounded(value: f64, count: usize) -> (String, i64) {
        let mut decimal = Decimal::ZERO;
        decimal.set(value, Keep::Significant(count as i64));
        decimal.round_half_even(count);
        (String::from_utf8_lossy(decimal.digits()).into_owned(), decimal.point)
    }

    #[test]
    fn digits_agree_with_rust_at_every_size() {
        let mut state = 1_u64;
        let mut values = vec![f64::MAX, f64::MIN_POSITIVE, 5e-324, f64::from_bits((1 << 53) - 1)];
        for _ in 0..3000 {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let everyday = (state >> 40) as f64 / 10_f64.powi((state >> 20 & 31) as i32 - 12);
            values.extend([f64::from_bits(state >> 1), everyday, (state >> 50) as f64 / 64.0]);
        }
        for value in values.into_iter().filter(|value| value.is_normal() || *value == 5e-324) {
            for count in [1, 3, 10, 17, 18, 21, 800] {
                let text = format!("{value:.*e}", count - 1).replace('.', "");
                let (digits, exponent) = text.split_once('e').unwrap();
                let point = exponent.parse::<i64>().unwrap() + 1;
                assert_eq!(rounded(value, count), (digits.trim_end_matches('0').into(), point));
            }
        }
    }
}
