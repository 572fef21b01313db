//! Integer division, which for a constant divisor is a multiplication by its reciprocal.
//!
//! The method is that of Granlund and Montgomery, "Division by Invariant Integers using
//! Multiplication": if `m * d` exceeds `2^p` by at most `2^(p - bits)`, then `x * m >> p` is `x / d`
//! for every `x` of so many bits.

use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{self as clif, InstBuilder};

use super::{Test, Translator, zero_divisor_site};
use crate::ir::{Binary, Value};

/// The multiplier `m` and the shift `p` for the least `p` from `least` on. `m` may have 65 bits.
fn reciprocal(divisor: u64, bits: u32, least: u32) -> (u128, u32) {
    let divisor = u128::from(divisor);
    let with_shift = |shift: u32| {
        let below_power = u128::MAX >> (128 - shift);
        let excess = divisor - 1 - below_power % divisor;
        (excess <= 1 << (shift - bits)).then_some((below_power / divisor + 1, shift))
    };
    (least..=128).find_map(with_shift).expect("the excess is less than the divisor")
}

impl Translator<'_> {
    pub(super) fn division(&mut self, op: Binary, left: Value, right: Value) -> clif::Value {
        let result = match self.body.as_int(right) {
            Some(divisor) if divisor != 0 => {
                let dividend = self.value(left);
                if matches!(op, Binary::Modulo | Binary::UnsignedRem | Binary::NarrowRem)
                    && divisor.count_ones() == 1
                {
                    let mask = self.int(divisor.wrapping_sub(1));
                    return self.ins().band(dividend, mask);
                }
                self.divide_by_constant(op, dividend, divisor)
            }
            _ => self.divide_by_variable(op, left, right),
        };
        if op != Binary::Modulo {
            return result;
        }
        let (sign, divisor) = (self.ins().sshr_imm_u(result, 63), self.value(right));
        let correction = self.ins().band(sign, divisor);
        self.ins().iadd(result, correction)
    }

    fn divide_by_variable(&mut self, op: Binary, left: Value, right: Value) -> clif::Value {
        let narrow = matches!(op, Binary::NarrowDiv | Binary::NarrowRem);
        let [x, y] = [left, right]
            .map(|value| if narrow { self.low_part(value, I32) } else { self.value(value) });
        let site = zero_divisor_site(self.backend.object);
        let result = self.trapping(site, Test::Condition, |this| match op {
            Binary::Div => this.ins().sdiv(x, y),
            Binary::Rem | Binary::Modulo => this.ins().srem(x, y),
            Binary::UnsignedDiv | Binary::NarrowDiv => this.ins().udiv(x, y),
            _ => this.ins().urem(x, y),
        });
        self.extend(result, false)
    }

    fn divide_by_constant(
        &mut self,
        op: Binary,
        dividend: clif::Value,
        divisor: i64,
    ) -> clif::Value {
        let quotient = match op {
            _ if divisor == 1 => dividend,
            Binary::Div | Binary::Rem | Binary::Modulo => {
                let quotient = self.signed_quotient(dividend, divisor.unsigned_abs());
                if divisor < 0 { self.ins().ineg(quotient) } else { quotient }
            }
            _ if divisor.count_ones() == 1 => {
                self.ins().ushr_imm_u(dividend, i64::from(divisor.trailing_zeros()))
            }
            Binary::NarrowDiv | Binary::NarrowRem => self.narrow_quotient(dividend, divisor as u64),
            _ => self.unsigned_quotient(dividend, divisor as u64),
        };
        if matches!(op, Binary::Div | Binary::UnsignedDiv | Binary::NarrowDiv) {
            return quotient;
        }
        let product = self.multiply(quotient, divisor);
        self.ins().isub(dividend, product)
    }

    fn shift_right(&mut self, value: clif::Value, count: u32, signed: bool) -> clif::Value {
        match (i64::from(count), signed) {
            (0, _) => value,
            (count, true) => self.ins().sshr_imm_u(value, count),
            (count, false) => self.ins().ushr_imm_u(value, count),
        }
    }

    fn narrow_quotient(&mut self, dividend: clif::Value, divisor: u64) -> clif::Value {
        match reciprocal(divisor, 32, 32) {
            (multiplier, shift @ ..64) if multiplier < 1 << 32 => {
                let product = self.multiply(dividend, multiplier as i64);
                self.shift_right(product, shift, false)
            }
            _ => {
                let (multiplier, shift) = reciprocal(divisor, 32, 64);
                let multiplier = self.int(multiplier as i64);
                let high = self.ins().umulhi(dividend, multiplier);
                self.shift_right(high, shift - 64, false)
            }
        }
    }

    fn unsigned_quotient(&mut self, dividend: clif::Value, divisor: u64) -> clif::Value {
        let (multiplier, shift) = reciprocal(divisor, 64, 64);
        let low_bits = self.int(multiplier as i64);
        let high = self.ins().umulhi(dividend, low_bits);
        if multiplier < 1 << 64 {
            return self.shift_right(high, shift - 64, false);
        }
        // The multiplier's top bit adds the dividend; the sum is halved before it can overflow.
        let difference = self.ins().isub(dividend, high);
        let half = self.shift_right(difference, 1, false);
        let mean = self.ins().iadd(half, high);
        self.shift_right(mean, shift - 65, false)
    }

    fn signed_quotient(&mut self, dividend: clif::Value, divisor: u64) -> clif::Value {
        if divisor == 1 {
            return dividend;
        }
        let sign = self.shift_right(dividend, 63, true);
        if divisor.is_power_of_two() {
            let rounding = self.shift_right(sign, 64 - divisor.ilog2(), false);
            let rounded = self.ins().iadd(dividend, rounding);
            return self.shift_right(rounded, divisor.ilog2(), true);
        }
        let (multiplier, shift) = reciprocal(divisor, 63, 64);
        let wrapped = self.int(multiplier as i64);
        let mut high = self.ins().smulhi(dividend, wrapped);
        if multiplier >= 1 << 63 {
            high = self.ins().iadd(high, dividend);
        }
        let floor = self.shift_right(high, shift - 64, true);
        self.ins().isub(floor, sign)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reciprocals_are_the_published_ones() {
        assert_eq!(reciprocal(10, 32, 32), (0xcccc_cccd, 35));
        assert_eq!(reciprocal(7, 32, 32), (0x1_2492_4925, 35));
        assert_eq!(reciprocal(10, 63, 64), (0x6666_6666_6666_6667, 66));
        assert_eq!(reciprocal(7, 64, 64), (0x1_2492_4924_9249_2493, 67));
    }
}
