//! Numerals as `val` reads them. A fault is the index of the first byte that does not fit.

use crate::global::Global;
use crate::string::view;

/// Passes leading blanks and a sign; gives the index after them, and whether the sign is a minus.
fn sign(text: &[u8]) -> (usize, bool) {
    let start = text.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    match text.get(start) {
        Some(&sign @ (b'+' | b'-')) => (start + 1, sign == b'-'),
        _ => (start, false),
    }
}

/// The value of the digits from `start` on, which may not pass `limit`.
pub fn digits(text: &[u8], start: usize, radix: u32, limit: u64) -> Result<u64, usize> {
    if start >= text.len() {
        return Err(start);
    }
    (start..text.len()).try_fold(0_u64, |value, index| {
        let digit = char::from(text[index]).to_digit(radix);
        let value =
            digit.and_then(|digit| value.checked_mul(radix.into())?.checked_add(digit.into()));
        value.filter(|&value| value <= limit).ok_or(index)
    })
}

/// Passes the mark of a base, and gives the index after it and the base.
fn base(text: &[u8], start: usize) -> (usize, u32) {
    match text[start..] {
        [b'$' | b'x' | b'X', ..] => (start + 1, 16),
        [b'0', b'x' | b'X', ..] => (start + 2, 16),
        [b'&', ..] => (start + 1, 8),
        [b'%', ..] => (start + 1, 2),
        _ => (start, 10),
    }
}

/// A numeral in another base is a bit pattern, so `decimal_limit` does not bind it. A NUL ends it.
fn magnitude(text: &[u8], start: usize, decimal_limit: u64) -> Result<u64, usize> {
    let (start, radix) = base(text, start);
    let end = text.iter().position(|&byte| byte == 0).unwrap_or(text.len());
    digits(&text[..end], start, radix, if radix == 10 { decimal_limit } else { u64::MAX })
}

pub fn integer(text: &[u8]) -> Result<i64, usize> {
    let (start, negative) = sign(text);
    let value = magnitude(text, start, i64::MAX as u64 + u64::from(negative))? as i64;
    Ok(if negative { value.wrapping_neg() } else { value })
}

pub fn unsigned(text: &[u8]) -> Result<u64, usize> {
    match sign(text) {
        // Free Pascal objects to the sign at the first digit that counts.
        (start, true) => {
            let (start, _) = base(text, start);
            let last = text.len() - 1;
            Err((start..last).find(|&index| text[index] != b'0').unwrap_or(last.max(start)))
        }
        (start, false) => magnitude(text, start, u64::MAX),
    }
}

/// The nearest double. Digits may be missing on either side of the point, and after an exponent's
/// sign; `inf` and `nan` are numerals too.
pub fn real(text: &[u8]) -> Result<f64, usize> {
    let (start, negative) = sign(text);
    let signed = |value: f64| if negative { -value } else { value };
    for (name, value) in [(b"inf", f64::INFINITY), (b"nan", f64::NAN)] {
        if text[start..].eq_ignore_ascii_case(name) {
            return Ok(signed(value));
        }
    }
    let after_digits =
        |from: usize| from + text[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let mut end = after_digits(start);
    if text.get(end) == Some(&b'.') {
        end = after_digits(end + 1);
    }
    let mut valued_end = end;
    if matches!(text.get(end), Some(b'e' | b'E')) {
        let exponent =
            end + 1 + usize::from(matches!(text.get(end + 1).ok_or(end + 1)?, b'+' | b'-'));
        end = after_digits(exponent);
        if end > exponent {
            valued_end = end;
        }
    }
    if end < text.len() || end == start {
        return Err(end);
    }
    let numeral = str::from_utf8(&text[start..valued_end]).unwrap_or_default();
    Ok(signed(numeral.parse().unwrap_or(0.0)))
}

/// Where the last `val` found its fault, counted from 1; 0 if it had none.
static FAULT: Global<usize> = Global::new(0);

unsafe fn val<T: Default>(
    text: *const u8,
    length: usize,
    parse: fn(&[u8]) -> Result<T, usize>,
) -> T {
    // SAFETY: the entries' contract.
    let result = parse(unsafe { view(text, length) });
    FAULT.set(result.as_ref().err().map_or(0, |index| index + 1));
    result.unwrap_or_default()
}

pub unsafe fn val_integer(text: *const u8, length: usize) -> i64 {
    // SAFETY: the entry's contract.
    unsafe { val(text, length, integer) }
}

pub unsafe fn val_unsigned(text: *const u8, length: usize) -> u64 {
    // SAFETY: the entry's contract.
    unsafe { val(text, length, unsigned) }
}

pub unsafe fn val_real(text: *const u8, length: usize) -> f64 {
    // SAFETY: the entry's contract.
    unsafe { val(text, length, real) }
}

pub fn val_code() -> usize {
    FAULT.get()
}
