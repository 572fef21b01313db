//! Reading and writing text, and `str` and `val`.
//!
//! Characters are codes in the file's [alphabet](super::conventions::Alphabet); a string is its
//! address and length, one code to a byte.

use super::conventions::{Conventions, Precision};
use super::file::File;

/// The width or fraction length of a write parameter that has none.
pub const ABSENT: i64 = i64::MIN;

crossing_enums!(Precision);

entries! {
    macro text_declarations;

    /// Writes a signed integer.
    WRITE_INTEGER: Writes fn write_integer(file: &mut File, value: i64, width: i64);

    /// Writes a `qword`.
    WRITE_UNSIGNED: Writes fn write_unsigned(file: &mut File, value: u64, width: i64);

    /// Writes a value as `digits` hexadecimal digits; a narrower field keeps the last of them.
    WRITE_HEXADECIMAL: Writes fn write_hexadecimal(
        file: &mut File, value: u64, digits: usize, width: i64,
    );

    /// Writes a real, in fixed-point form if `fraction` is present.
    WRITE_REAL: Writes fn write_real(
        file: &mut File, value: f64, width: i64, fraction: i64, precision: Precision,
    );

    /// Writes a Boolean.
    WRITE_BOOLEAN: Writes fn write_boolean(file: &mut File, value: u8, width: i64);

    /// Writes a character.
    WRITE_CHARACTER: Writes fn write_character(file: &mut File, code: u8, width: i64);

    /// Writes a string of varying length, or a literal in a dialect that has such strings.
    WRITE_STRING: Writes fn write_string(
        file: &mut File, text: *const u8, length: usize, width: i64,
    );

    /// Writes an array of characters, or a literal in a dialect where literals are such arrays.
    WRITE_ARRAY: Writes fn write_array(file: &mut File, text: *const u8, length: usize, width: i64);

    /// Writes name number `ordinal` of an enumeration's blank-separated `names`, left-justified.
    WRITE_NAME: Writes fn write_name(
        file: &mut File, ordinal: usize, names: *const u8, length: usize, width: i64,
    );

    /// `writeln`.
    WRITE_LINE: Writes fn write_line(file: &mut File);

    /// `page`.
    PAGE: Writes fn page(file: &mut File);

    /// Reads an integer, which must lie between the bounds.
    READ_INTEGER: Writes fn read_integer(file: &mut File, low: i64, high: i64) -> i64;

    /// Reads a `qword`.
    READ_UNSIGNED: Writes fn read_unsigned(file: &mut File) -> u64;

    /// Reads a real.
    READ_REAL: Writes fn read_real(file: &mut File) -> f64;

    /// Reads a character.
    READ_CHARACTER: Writes fn read_character(file: &mut File) -> u8;

    /// Reads the rest of the line, as far as it fits, into a short string.
    READ_SHORT_STRING: Writes fn read_short_string(file: &mut File, string: *mut u8, capacity: usize);

    /// Reads the rest of the line, as far as it fits, into an array of characters, and pads it.
    READ_ARRAY: Writes fn read_array(file: &mut File, array: *mut u8, length: usize);

    /// Reads the rest of the line as a new counted string.
    READ_STRING: Writes fn read_string(file: &mut File) -> *mut u8;

    /// Reads one of an enumeration's blank-separated `names`, and gives its number.
    READ_NAME: Writes fn read_name(file: &mut File, names: *const u8, length: usize) -> usize;

    /// `readln`.
    READ_LINE: Writes fn read_line(file: &mut File);

    /// `eoln`.
    EOLN: Writes fn eoln(file: &mut File) -> bool;

    /// Begins `str`, once its arguments are evaluated: gives an empty text file to write to.
    STR_BEGIN: Writes fn str_begin(conventions: &Conventions) -> *mut File;

    /// The characters written since [`STR_BEGIN`], which hold until its next call.
    STR_TEXT: Writes fn str_text(file: &mut File) -> *const u8;

    /// How many they are.
    STR_LENGTH: Writes fn str_length(file: &mut File) -> usize;

    /// A new counted string with what Free Pascal's `str` makes of a double that was widened to an
    /// `extended`. A negative `fraction` is none.
    STR_WIDENED: Writes fn str_widened(value: f64, width: i64, fraction: i64) -> *mut u8;

    /// `val` for a signed integer; 0 if the text is faulty.
    VAL_INTEGER: Writes fn val_integer(text: *const u8, length: usize) -> i64;

    /// `val` for an unsigned integer.
    VAL_UNSIGNED: Writes fn val_unsigned(text: *const u8, length: usize) -> u64;

    /// `val` for a real.
    VAL_REAL: Writes fn val_real(text: *const u8, length: usize) -> f64;

    /// The place of the fault in the last `val`, counted from 1, or 0 if it had none.
    VAL_CODE: Writes fn val_code() -> usize;

    /// Passes blanks and line ends, and tells whether the file ends there.
    SEEK_EOF: Writes fn seek_eof(file: &mut File) -> bool;

    /// Passes blanks, and tells whether the line ends there.
    SEEK_EOLN: Writes fn seek_eoln(file: &mut File) -> bool;

    /// Whether a segment ends here. This and the next two make the file segmented.
    EOS: Writes fn eos(file: &mut File) -> bool;

    /// Goes to the start of the segment `distance` away from this one.
    GET_SEGMENT: Writes fn get_segment(file: &mut File, distance: i64);

    /// Ends the segment that is being written.
    PUT_SEGMENT: Writes fn put_segment(file: &mut File);
}
