//! Reading numbers and the names of enumerations.
//!
//! A plain numeral that lies whole in the buffer means the same in every dialect, and is read on
//! the spot. Any other is gathered by its dialect's syntax, so that a report can show it.

use alloc::vec::Vec;

use pasc_abi::conventions::{LineEnds, Numerals};

use super::names;
use crate::file::File;
use crate::file::error::{BOUNDS, Error, FOUND, Result, Wanted};
use crate::file::source::Source;
use crate::number::parse;
use crate::string::view;

/// A decimal numeral of at most 18 digits, with at most a minus sign and a point.
struct Plain {
    value: i64,
    negative: bool,
    decimals: usize,
    /// Its length, with the blanks before it.
    length: usize,
}

/// The plain numeral that `text` starts with, if a blank or line end follows it there.
#[inline(always)]
fn plain(text: &[u8], allows_point: bool) -> Option<Plain> {
    const MOST_DIGITS: usize = 18;
    let mut index = text.iter().position(|&byte| byte > b' ')?;
    let negative = text[index] == b'-';
    index += usize::from(negative);
    let mut value = 0_i64;
    let mut digits = |index: &mut usize| {
        let start = *index;
        while let digit @ 0..=9 = text.get(*index)?.wrapping_sub(b'0') {
            value = value.wrapping_mul(10).wrapping_add(digit.into());
            *index += 1;
        }
        Some(*index - start).filter(|&count| count > 0)
    };
    let whole = digits(&mut index)?;
    let mut decimals = 0;
    if allows_point && text[index] == b'.' {
        index += 1;
        decimals = digits(&mut index)?;
    }
    (text[index] <= b' ' && whole + decimals <= MOST_DIGITS).then_some(Plain {
        value,
        negative,
        decimals,
        length: index,
    })
}

/// Gathers the text of one numeral.
struct Scanner<'a> {
    source: &'a mut Source,
    text: &'a mut Vec<u8>,
    syntax: Numerals,
}

impl Scanner<'_> {
    fn accept(&mut self, fits: impl Fn(u8) -> bool) -> Result<Option<u8>> {
        let byte = self.source.peek()?.filter(|&byte| fits(byte));
        self.text.extend(byte);
        self.source.skip(byte.is_some().into());
        Ok(byte)
    }

    fn one_of(&mut self, choices: &[u8]) -> Result<Option<u8>> {
        self.accept(|byte| choices.contains(&byte))
    }

    /// Accepts all that fit, and tells whether there were any.
    fn all(&mut self, fits: impl Fn(u8) -> bool) -> Result<bool> {
        let start = self.text.len();
        while self.accept(&fits)?.is_some() {}
        Ok(self.text.len() > start)
    }

    fn digits(&mut self, radix: u32) -> Result<bool> {
        self.all(|byte| char::from(byte).is_digit(radix))
    }

    fn word(&mut self) -> Result<bool> {
        self.all(|byte| byte > b' ')
    }

    /// Takes in the rest of the word, for the report.
    fn refuse(&mut self, wanted: Wanted) -> Error {
        self.word().err().unwrap_or(Error::Unreadable(wanted))
    }

    /// Accepts the mark of another base, if one comes, and gives the base.
    fn radix(&mut self) -> Result<u32> {
        let syntax = self.syntax;
        let mark = match syntax {
            Numerals::Extended => self.one_of(b"$&%")?,
            Numerals::Sought if self.one_of(b"#")?.is_some() => {
                Some(self.one_of(b"bohBOH")?.ok_or_else(|| self.refuse(Wanted::Base))?)
            }
            _ => None,
        };
        Ok(match mark.map(|mark| mark.to_ascii_lowercase()) {
            Some(b'%' | b'b') => 2,
            Some(b'&' | b'o') => 8,
            Some(_) => 16,
            None => 10,
        })
    }

    /// `None` if the integer is too large for 64 bits and a sign.
    fn integer(&mut self) -> Result<Option<i128>> {
        if self.syntax == Numerals::Word {
            self.word()?;
            let value = parse::integer(self.text).map(i128::from);
            return match value.or_else(|_| parse::unsigned(self.text).map(i128::from)) {
                Ok(value) => Ok(Some(value)),
                Err(_) if self.text.len() > 2 && self.text[1..].iter().all(u8::is_ascii_digit) => {
                    Ok(None)
                }
                Err(_) => Err(Error::Unreadable(Wanted::Integer)),
            };
        }
        let sign = if self.one_of(b"+-")? == Some(b'-') { -1 } else { 1 };
        let radix = self.radix()?;
        let start = self.text.len();
        if !self.digits(radix)? {
            return Err(self.refuse(Wanted::Integer));
        }
        Ok(parse::digits(self.text, start, radix, u64::MAX)
            .ok()
            .map(|value| sign * i128::from(value)))
    }

    /// Accepts a real by the standard's syntax or near it, and tells whether it was whole.
    fn real_syntax(&mut self) -> Result<bool> {
        self.one_of(b"+-")?;
        let whole = self.digits(10)?;
        let is_lenient = self.syntax == Numerals::Extended;
        let mantissa = match self.one_of(b".")? {
            Some(_) if is_lenient => self.digits(10)? || whole,
            Some(_) => whole && self.digits(10)?,
            None => whole,
        };
        let marks: &[u8] = match self.syntax {
            Numerals::Sought => b"eE'",
            Numerals::WithDoubles => b"eEdD",
            _ => b"eE",
        };
        if !mantissa || self.one_of(marks)?.is_none() {
            return Ok(mantissa);
        }
        self.text.pop();
        self.text.push(b'e');
        self.one_of(b"+-")?;
        self.digits(10)
    }

    fn real(&mut self) -> Result<f64> {
        let is_whole =
            if self.syntax == Numerals::Word { self.word()? } else { self.real_syntax()? };
        match parse::real(self.text) {
            Ok(value) if value.is_infinite() && self.text.iter().any(u8::is_ascii_digit) => {
                Err(Error::Unreadable(Wanted::Smaller))
            }
            Ok(value) if is_whole => Ok(value),
            _ => Err(self.refuse(Wanted::Real)),
        }
    }
}

impl File {
    /// Goes to the start of the next item. `None` at the end of a file that then gives zeros.
    fn scanner(&mut self) -> Result<Option<Scanner<'_>>> {
        let syntax = self.conventions.numerals;
        loop {
            match self.skip_blanks(true)? {
                None if self.conventions.line_ends == LineEnds::Raw => return Ok(None),
                None => return Err(self.past_end()),
                Some(b'0'..=b'9' | b'+' | b'-' | b'#') => break,
                Some(_) if syntax == Numerals::Sought => self.source()?.skip(1),
                Some(_) => break,
            }
        }
        // SAFETY: one scanner exists at a time, and a report looks at the text only after it.
        let text = unsafe { FOUND.borrow() };
        text.clear();
        Ok(Some(Scanner { source: self.source()?, text, syntax }))
    }

    #[cold]
    fn scan_integer(&mut self, low: i64, high: i64) -> Result<i64> {
        let Some(mut scanner) = self.scanner()? else { return Ok(0) };
        BOUNDS.set((low, high));
        let value = scanner.integer()?.and_then(|value| i64::try_from(value).ok());
        value
            .filter(|value| (low..=high).contains(value))
            .ok_or(Error::Unreadable(Wanted::InBounds))
    }

    #[cold]
    fn scan_unsigned(&mut self) -> Result<u64> {
        let Some(mut scanner) = self.scanner()? else { return Ok(0) };
        let value = scanner.integer()?.ok_or(Error::Unreadable(Wanted::Smaller))?;
        if scanner.text[0] == b'-' && (value != 0 || scanner.syntax == Numerals::Word) {
            return Err(Error::Unreadable(Wanted::Unsigned));
        }
        // A numeral in another base is a bit pattern.
        Ok(value as u64)
    }

    #[cold]
    fn scan_real(&mut self) -> Result<f64> {
        // Even Free Pascal gives a zero only once, for the blanks at the end.
        if self.source()?.peek()?.is_none() {
            let is_raw = self.conventions.line_ends == LineEnds::Raw;
            return Err(if is_raw { Error::NoNumeral } else { self.past_end() });
        }
        self.scanner()?.map_or(Ok(0.0), |mut scanner| scanner.real())
    }
}

pub fn read_integer(file: &mut File, low: i64, high: i64) -> i64 {
    file.attempt(0, |file| {
        let source = file.source_to_scan()?;
        if let Some(Plain { value, negative, length, .. }) = plain(source.ready(), false) {
            let value = if negative { -value } else { value };
            if (low..=high).contains(&value) {
                source.skip(length);
                return Ok(value);
            }
        }
        file.scan_integer(low, high)
    })
}

pub fn read_unsigned(file: &mut File) -> u64 {
    file.attempt(0, |file| {
        let source = file.source_to_scan()?;
        match plain(source.ready(), false) {
            Some(Plain { value, negative: false, length, .. }) => {
                source.skip(length);
                Ok(value as u64)
            }
            _ => file.scan_unsigned(),
        }
    })
}

pub fn read_real(file: &mut File) -> f64 {
    file.attempt(0.0, |file| {
        let source = file.source_to_scan()?;
        match plain(source.ready(), true) {
            // Both operands are exact, so the quotient is correctly rounded.
            Some(Plain { value, negative, decimals, length })
                if value < 1 << f64::MANTISSA_DIGITS =>
            {
                source.skip(length);
                let magnitude = value as f64 / 10_i64.pow(decimals as u32) as f64;
                Ok(if negative { -magnitude } else { magnitude })
            }
            _ => file.scan_real(),
        }
    })
}

pub unsafe fn read_name(file: &mut File, list: *const u8, length: usize) -> usize {
    // SAFETY: the entry's contract.
    let list = unsafe { view(list, length) };
    file.attempt(0, |file| {
        let Some(mut scanner) = file.scanner()? else { return Err(Error::PastEnd) };
        match scanner.syntax {
            Numerals::Word => scanner.word()?,
            _ => scanner.all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')?,
        };
        let ordinal = names(list).position(|name| name.eq_ignore_ascii_case(scanner.text));
        ordinal.ok_or_else(|| scanner.refuse(Wanted::Name))
    })
}
