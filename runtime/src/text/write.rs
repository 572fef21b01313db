//! Writing values in fields, and `str`.

use alloc::boxed::Box;
use core::ptr::null_mut;

use pasc_abi::conventions::{Alphabet, Booleans, Conventions, Precision, Widths};
use pasc_abi::file::Kind;
use pasc_abi::text::ABSENT;

use super::names;
use crate::emulate::alarm;
use crate::fault::{Cause, fail};
use crate::file::sink::Sink;
use crate::file::{File, Held, State};
use crate::global::Global;
use crate::number::decimal::Decimal;
use crate::number::integer;
use crate::number::real::{Field, Output, Writer};
use crate::string::{counted, view};

impl File {
    #[inline(always)]
    pub(super) fn write(&mut self, action: impl FnOnce(&mut Sink, &Conventions)) {
        self.attempt((), |file| {
            loop {
                if let State::Writing(sink) = &mut file.state {
                    action(sink, &file.conventions);
                    return sink.settle();
                }
                file.extend()?;
            }
        });
    }

    /// A width or fraction length, if it is present and the conventions allow it.
    #[inline]
    fn measure(&self, count: i64, what: &str) -> Option<i64> {
        if count < 1 && count != ABSENT {
            self.check_small_measure(count, what);
        }
        (count != ABSENT).then_some(count)
    }

    #[cold]
    fn check_small_measure(&self, count: i64, what: &str) {
        let least = match self.conventions.widths {
            Widths::Positive => 1,
            Widths::Unsigned => 0,
            Widths::CutsArrays | Widths::Grows => return,
        };
        if count < least {
            alarm::raise(alarm::Event::NegativeWidth);
            fail(Cause::Range, format_args!("{what} {count} is less than {least}"));
        }
    }

    #[inline]
    fn width(&self, width: i64) -> Option<i64> {
        self.measure(width, "field width")
    }

    /// Writes ASCII, or the file's codes, at the right of a field that may cut it.
    #[inline(always)]
    fn write_field(&mut self, text: &[u8], are_codes: bool, width: Option<i64>, cuts: bool) {
        let width = width.unwrap_or(text.len() as i64);
        let text = if cuts { &text[..text.len().min(width.max(0) as usize)] } else { text };
        self.write(|sink, conventions| {
            sink.repeat(b' ', width.saturating_sub(text.len() as i64));
            match conventions.alphabet {
                alphabet if are_codes && alphabet != Alphabet::Bytes => {
                    write_codes(sink, alphabet, text)
                }
                _ => sink.bytes(text),
            }
        });
    }

    #[inline]
    fn write_number(&mut self, negative: bool, magnitude: u64, width: i64) {
        let width = self.width(width).unwrap_or(0);
        self.write(|sink, _| {
            let length = usize::from(negative) + integer::digit_count(magnitude);
            sink.repeat(b' ', width.saturating_sub(length as i64));
            sink.write_with(|room| integer::format(room, negative, magnitude).len());
        });
    }

    #[inline]
    fn write_text(&mut self, text: &[u8], width: i64, is_array: bool) {
        let cuts = match self.conventions.widths {
            Widths::Positive => true,
            Widths::Unsigned => width != 0,
            Widths::CutsArrays => is_array,
            Widths::Grows => false,
        };
        self.write_field(text, true, self.width(width), cuts);
    }
}

#[inline(never)]
fn write_codes(sink: &mut Sink, alphabet: Alphabet, codes: &[u8]) {
    for &code in codes {
        let glyph = alphabet.glyph(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        sink.write_with(|room: &mut [u8; 4]| glyph.encode_utf8(room).len());
    }
}

pub fn write_integer(file: &mut File, value: i64, width: i64) {
    file.write_number(value < 0, value.unsigned_abs(), width);
}

pub fn write_unsigned(file: &mut File, value: u64, width: i64) {
    file.write_number(false, value, width);
}

pub fn write_hexadecimal(file: &mut File, value: u64, digits: usize, width: i64) {
    let text: [u8; 16] = core::array::from_fn(|index| {
        b"0123456789ABCDEF"[(value >> (60 - 4 * index)) as usize & 15]
    });
    let width = file.width(width);
    let shown = width.unwrap_or(i64::MAX).clamp(0, digits.min(text.len()) as i64) as usize;
    file.write_field(&text[text.len() - shown..], false, width, false);
}

impl File {
    #[inline]
    fn write_real(&mut self, field: Field) {
        /// Too large to clear for every number.
        static DIGITS: Global<Decimal> = Global::new(Decimal::ZERO);
        self.write(|output, conventions| {
            // SAFETY: only this function uses the digits, and it does not call itself.
            let decimal = unsafe { DIGITS.borrow() };
            Writer { output, decimal, format: conventions.reals }.write(field);
        });
    }
}

pub fn write_real(file: &mut File, value: f64, width: i64, fraction: i64, precision: Precision) {
    let width = file.width(width);
    let fraction = file.measure(fraction, "fraction length").filter(|&fraction| fraction >= 0);
    file.write_real(Field { value, width, fraction, precision, is_exact: false });
}

pub fn str_widened(value: f64, width: i64, fraction: i64) -> *mut u8 {
    let (width, fraction) = (Some(width), Some(fraction).filter(|&fraction| fraction >= 0));
    // SAFETY: the file is never freed, and the text is its own.
    unsafe {
        let file = &mut *str_begin(&Conventions::TURBO);
        let precision = Precision::Extended;
        file.write_real(Field { value, width, fraction, precision, is_exact: true });
        counted::string_new(str_text(file), str_length(file))
    }
}

pub fn write_boolean(file: &mut File, value: u8, width: i64) {
    let text = match (file.conventions.booleans, value) {
        (Booleans::Lower, 0) => "false",
        (Booleans::Lower, _) => "true",
        (Booleans::Upper, 0) => "FALSE",
        (Booleans::Upper, _) => "TRUE",
        (Booleans::Capitalised, 0) => "False",
        (Booleans::Capitalised, 1) => "True",
        (Booleans::Capitalised, _) => "UNDEF",
    };
    file.write_field(
        text.as_bytes(),
        false,
        file.width(width),
        file.conventions.widths == Widths::Positive,
    );
}

pub fn write_character(file: &mut File, code: u8, width: i64) {
    file.write_field(&[code], true, file.width(width), false);
}

pub unsafe fn write_string(file: &mut File, text: *const u8, length: usize, width: i64) {
    // SAFETY: the entry's contract.
    file.write_text(unsafe { view(text, length) }, width, false);
}

pub unsafe fn write_array(file: &mut File, text: *const u8, length: usize, width: i64) {
    // SAFETY: the entry's contract.
    file.write_text(unsafe { view(text, length) }, width, true);
}

pub unsafe fn write_name(
    file: &mut File,
    ordinal: usize,
    list: *const u8,
    length: usize,
    width: i64,
) {
    // SAFETY: the entry's contract.
    let Some(name) = names(unsafe { view(list, length) }).nth(ordinal) else {
        fail(Cause::Range, format_args!("{} is no value of the enumeration", ordinal as i64))
    };
    let width = file.width(width).unwrap_or(0);
    file.write(|sink, _| {
        sink.bytes(name);
        sink.repeat(b' ', width.saturating_sub(name.len() as i64));
    });
}

pub fn write_line(file: &mut File) {
    file.write(|sink, _| sink.bytes(b"\n"));
}

pub fn page(file: &mut File) {
    file.write(|sink, conventions| {
        if conventions.page_ends_line && sink.line_is_open() {
            sink.bytes(b"\n");
        }
        sink.bytes(b"\x0C");
    });
}

pub fn str_begin(conventions: &Conventions) -> *mut File {
    static TEXT: Global<*mut File> = Global::new(null_mut());
    if TEXT.get().is_null() {
        let mut file = Box::new(File::new(Kind::Text, 0, conventions, b"str"));
        file.state = State::Writing(Held::Own(Box::new(Sink::new(None, None))));
        TEXT.set(Box::into_raw(file));
    }
    // SAFETY: the file is never freed, and the last `str` is over.
    let file = unsafe { &mut *TEXT.get() };
    file.conventions = *conventions;
    file.write(|sink, _| sink.clear());
    file
}

fn str_result(file: &File) -> &[u8] {
    if let State::Writing(sink) = &file.state { sink.pending() } else { &[] }
}

pub fn str_text(file: &mut File) -> *const u8 {
    str_result(file).as_ptr()
}

pub fn str_length(file: &mut File) -> usize {
    str_result(file).len()
}
