//! The forms in which reals are written.

use pasc_abi::conventions::{FloatingPointForm, Precision, RealStyle};

use super::decimal::{Decimal, Keep};
use super::integer::{digit_count, fill_digits};

/// Where text goes.
pub trait Output {
    fn bytes(&mut self, bytes: &[u8]);

    /// Writes nothing if `count` is below 1.
    fn repeat(&mut self, byte: u8, count: i64);
}

/// A real with the field that it is to fill.
#[derive(Clone, Copy)]
pub struct Field {
    pub value: f64,
    pub width: Option<i64>,
    /// The digits after the point, which ask for fixed-point form.
    pub fraction: Option<i64>,
    pub precision: Precision,
    /// Whether an `extended` is known to be just this double, rather than a real near it.
    pub is_exact: bool,
}

/// The digits that Free Pascal finds, and the length of its exponent.
fn limits(precision: Precision) -> (i64, u8) {
    match precision {
        Precision::Single => (10, 2),
        Precision::Double => (17, 3),
        Precision::Extended => (21, 4),
    }
}

/// Writes reals in one dialect's format.
pub struct Writer<'a, O> {
    pub output: &'a mut O,
    pub decimal: &'a mut Decimal,
    pub format: FloatingPointForm,
}

impl<O: Output> Writer<'_, O> {
    pub fn write(&mut self, field: Field) {
        let (significant, exponent_digits) = limits(field.precision);
        if self.format.style == RealStyle::Limited {
            self.format.exponent_digits = exponent_digits;
        }
        let shown = match (self.format.style, field.precision) {
            (RealStyle::ExactWithRows, Precision::Single) => 7,
            (RealStyle::ExactWithRows, _) => 16,
            _ => significant,
        };
        let width = field.width.unwrap_or(shown + self.trimmings() - 1);
        if !field.value.is_finite() {
            self.special(field.value, width);
        } else if self.format.style == RealStyle::Limited {
            self.limited(field, width);
        } else {
            self.exact(field, width);
        }
    }

    /// The characters of the floating-point form that are not digits after the point.
    fn trimmings(&self) -> i64 {
        " 1.E+".len() as i64 + i64::from(self.format.exponent_digits + self.format.margin)
    }

    fn special(&mut self, value: f64, width: i64) {
        let (name, row) = match value {
            f64::INFINITY => ("+Inf", b'+'),
            f64::NEG_INFINITY => ("-Inf", b'-'),
            _ => ("Nan", b'?'),
        };
        if self.format.style == RealStyle::ExactWithRows {
            self.output.repeat(row, width.max(1));
        } else {
            self.pad(width, name.len() as i64);
            self.output.bytes(name.as_bytes());
        }
    }

    fn exact(&mut self, Field { value, fraction, .. }: Field, width: i64) {
        let decimals = match self.format.fraction_digits {
            0 => width.saturating_sub(self.trimmings()).max(1),
            digits => digits.into(),
        };
        let keep = fraction.map_or(Keep::Significant(decimals + 1), Keep::AfterPoint);
        self.decimal.set(value, keep);
        self.decimal.round_half_up(keep);
        let negative = value < 0.0 && !self.decimal.digits().is_empty();
        match fraction {
            Some(fraction) => self.fixed(negative, width, Some(fraction)),
            None => self.floating(negative, width, decimals),
        }
    }

    /// Free Pascal rounds twice, and builds the text in a short string.
    fn limited(&mut self, field: Field, width: i64) {
        const LONGEST: i64 = 255;
        const LONGEST_FRACTION: i64 = 216;
        let Field { value, fraction, precision, .. } = field;
        let (significant, _) = limits(precision);
        let known = self.known_digits(field);
        self.decimal.set(value, Keep::Significant(known));
        let went_up = self.decimal.round_half_even(known as usize);
        let zeros = if went_up { 0 } else { known - self.decimal.digits().len() as i64 };
        let goes_up = |dropped: &[u8]| dropped[0] >= b'5' || is_nearly_half(dropped, zeros);
        let negative = value.is_sign_negative();
        if let Some(fraction) = fraction.map(|fraction| fraction.min(LONGEST_FRACTION)) {
            let fraction_part = Some(fraction).filter(|&fraction| fraction > 0);
            if self.fixed_length(negative, fraction_part) <= LONGEST {
                self.decimal.round_by(Keep::AfterPoint(fraction), goes_up);
                return self.fixed(negative, width, fraction_part);
            }
        }
        let decimals = width.saturating_sub(self.trimmings()).clamp(1, significant - 1);
        self.decimal.round_by(Keep::Significant(decimals + 1), goes_up);
        self.floating(negative, width, decimals);
    }

    /// How many digits are taken from the value. A double that stands for an `extended` has 17, unless
    /// it is whole, or is what a numeral of 15 digits gives: the `extended` would be nearer to that.
    fn known_digits(&mut self, Field { value, fraction, precision, is_exact, .. }: Field) -> i64 {
        const SURE: i64 = f64::DIGITS as i64;
        let (significant, _) = limits(precision);
        if precision != Precision::Extended || is_exact {
            return significant;
        }
        let shows_few = fraction.is_some_and(|fraction| {
            fraction < SURE && value.abs() < 10_u64.pow((SURE - 1 - fraction) as u32) as f64
        });
        let is_whole = (1e15..u64::MAX as f64).contains(&value.abs());
        if !shows_few && !is_whole {
            self.decimal.set(value, Keep::Significant(SURE));
            self.decimal.round_half_even(SURE as usize);
            if self.decimal.nearest_double() == value.abs() {
                return SURE;
            }
        }
        if value.abs() < 1e17 { 17 } else { significant }
    }

    fn fixed_length(&self, negative: bool, fraction: Option<i64>) -> i64 {
        let after_whole = fraction.map_or(0, |fraction| fraction.saturating_add(1));
        after_whole.saturating_add(i64::from(negative) + self.decimal.point.max(1))
    }

    /// Writes the rounded digits, with no point if there is no `fraction`.
    fn fixed(&mut self, negative: bool, width: i64, fraction: Option<i64>) {
        self.pad(width, self.fixed_length(negative, fraction));
        self.output.repeat(b'-', negative.into());
        let point = self.decimal.point;
        self.digits(point.min(1) - 1, point.max(1));
        if let Some(fraction) = fraction {
            self.output.bytes(b".");
            self.digits(point, fraction);
        }
    }

    fn floating(&mut self, negative: bool, width: i64, decimals: i64) {
        let FloatingPointForm { exponent_mark, exponent_digits, fraction_digits, margin, .. } =
            self.format;
        let exponent = self.decimal.point - 1;
        let sign_place = i64::from(negative || fraction_digits == 0);
        self.pad(width, self.trimmings() - 1 + sign_place + decimals);
        self.output.repeat(b' ', margin.into());
        self.output.repeat(if negative { b'-' } else { b' ' }, sign_place);
        self.digits(0, 1);
        self.output.bytes(b".");
        self.digits(1, decimals);
        let mut text = [exponent_mark, if exponent < 0 { b'-' } else { b'+' }, 0, 0, 0, 0];
        let end = 2 + digit_count(exponent.unsigned_abs()).max(exponent_digits.into());
        fill_digits(&mut text[2..end], exponent.unsigned_abs());
        self.output.bytes(&text[..end]);
    }

    fn pad(&mut self, width: i64, length: i64) {
        self.output.repeat(b' ', width.saturating_sub(length));
    }

    /// Writes `count` digits from place `start` on; those before the first and after the last are 0.
    fn digits(&mut self, start: i64, count: i64) {
        let before = (-start).clamp(0, count);
        let rest = self.decimal.digits().get(start.max(0) as usize..).unwrap_or_default();
        let shown = &rest[..rest.len().min((count - before) as usize)];
        self.output.repeat(b'0', before);
        self.output.bytes(shown);
        self.output.repeat(b'0', count - before - shown.len() as i64);
    }
}

/// Free Pascal's second rounding takes 499…98x for a half, so that 2.675 prints as 2.68. The `zeros`
/// that follow the digits count among them.
fn is_nearly_half(dropped: &[u8], zeros: i64) -> bool {
    match (dropped, zeros) {
        ([b'4', nines @ .., b'8' | b'9', _], 0) | ([b'4', nines @ .., b'8' | b'9'], 1) => {
            !nines.is_empty() && nines.iter().all(|&digit| digit == b'9')
        }
        _ => false,
    }
}
