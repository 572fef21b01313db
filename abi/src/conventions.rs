//! How a dialect's files behave, as plain data.
//!
//! A dialect holds one [`Conventions`]. Lowering puts its [bytes](Conventions::as_bytes) in
//! read-only data, and each file keeps the conventions it was made with. Compiled units hold those
//! bytes, so a new rule is a new variant of a field's type, and never a new field.

/// The rules for one dialect's files. Default field widths are the compiler's business.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Conventions {
    /// The most lines that `output` may have, or 0 for no limit.
    pub line_limit: u32,
    /// The most characters that a line of `output` may have, or 0 for no limit.
    pub line_length_limit: u32,
    /// Whether the first character of each line of `output` steers the printer instead of showing.
    pub carriage_control: bool,
    pub alphabet: Alphabet,
    pub line_ends: LineEnds,
    pub access: Access,
    pub numerals: Numerals,
    pub widths: Widths,
    pub booleans: Booleans,
    pub errors: ErrorCodes,
    pub reals: FloatingPointForm,
    /// Whether `page` first ends an unfinished line.
    pub page_ends_line: bool,
    /// Whether a report also quotes the old system's own message.
    pub quotes_alarms: bool,
    /// Whether `read` fills the rest of a character array with blanks rather than NULs.
    pub pads_with_blanks: bool,
}

/// What the ordinal number of a character means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Alphabet {
    /// The byte in the file.
    Bytes,
    /// CDC display code with the scientific symbols, where 0 is `eol`.
    ScientificDisplayCode,
    /// CDC display code with the 64-character subset of ASCII.
    AsciiDisplayCode,
}

impl Alphabet {
    /// The characters in order of their codes; `None` for [`Alphabet::Bytes`].
    pub const fn glyphs(self) -> Option<&'static str> {
        match self {
            Self::Bytes => None,
            Self::ScientificDisplayCode => {
                Some("\nABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.'[]:≠{∨∧↑}<>≤≥¬;")
            }
            Self::AsciiDisplayCode => {
                Some(":ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%\"_!&'?<>@\\^;")
            }
        }
    }

    /// The code of a character, if it has one. Lower case folds to display code.
    #[inline]
    pub fn code(self, character: char) -> Option<u8> {
        let Some(glyphs) = self.glyphs() else { return u8::try_from(character).ok() };
        let character = match (self, character) {
            (_, '\t') => ' ',
            (Self::ScientificDisplayCode, '^') => '↑',
            (Self::AsciiDisplayCode, '↑') => '^',
            (Self::AsciiDisplayCode, '{') => '_',
            (Self::AsciiDisplayCode, '}') => '?',
            (Self::AsciiDisplayCode, '~') => '!',
            _ => character.to_ascii_uppercase(),
        };
        glyphs.chars().position(|glyph| glyph == character).map(|code| code as u8)
    }

    /// The character that a code stands for, if any.
    #[inline]
    pub fn glyph(self, code: u8) -> Option<char> {
        match self.glyphs() {
            Some(glyphs) => glyphs.chars().nth(code.into()),
            None => Some(code.into()),
        }
    }
}

/// What a program sees at the end of a line, and of a text file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum LineEnds {
    /// A blank. The last line always has an end, and reading past it is an error.
    Blank,
    /// As `Blank`, but `eoln` is true at the end of the file, and `readln` does nothing there.
    LenientBlank,
    /// As `Blank`, but the character is a line feed: `eol`.
    Character,
    /// A line feed. Past the end of the file, `read` gives Ctrl-Z, empty strings and zeros.
    Raw,
}

/// What a file that is not text allows once it is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Access {
    /// Reading after `reset`, writing after `rewrite`.
    Sequential,
    /// As `Sequential`, and also writing once reading has reached the end, even of a text file.
    Extensible,
    /// Both, anywhere; `read` and `write` each move on by one component.
    Random,
    /// Both, anywhere; after `seek`, `get` fetches the component sought and `put` replaces it.
    Window,
}

/// The numbers that `read` accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Numerals {
    /// Pascal's own syntax, up to the first character that does not fit it.
    Standard,
    /// As `Standard`, with `D` too before an exponent.
    WithDoubles,
    /// A whole blank-delimited word, in the syntax of `val`.
    Word,
    /// As `Standard`, with the forms of `val` too: `$FF`, `.5`, `1.`.
    Extended,
    /// As `Standard` after skipping whatever cannot start a number, with `#b`, `#o` and `#h`, and
    /// `'` before an exponent. `read` of a character skips control characters.
    Sought,
}

/// What a field too narrow for its value does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Widths {
    /// Strings and Booleans are cut. Widths and fraction lengths below 1 are errors.
    Positive,
    /// Strings are cut unless the width is 0. A negative width is an error.
    Unsigned,
    /// Character arrays are cut; everything else grows.
    CutsArrays,
    /// Every field grows.
    Grows,
}

/// How `true` is spelt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Booleans {
    Lower,
    Upper,
    /// `True`, `False`, and `UNDEF` for a value that is neither.
    Capitalised,
}

/// What counts as an error of input or output, and what `ioresult` reports under `{$I-}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum ErrorCodes {
    /// Turbo Pascal's number for the first error, which stops all I/O until it is fetched.
    Sticky,
    /// UCSD Pascal's number for the last statement. A closed file may be closed again, and its
    /// `eof` is true.
    Latest,
}

/// How a real is written when no fraction length is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct FloatingPointForm {
    pub style: RealStyle,
    /// The character before the exponent.
    pub exponent_mark: u8,
    /// The least number of digits in the exponent.
    pub exponent_digits: u8,
    /// Blanks kept before the sign's place.
    pub margin: u8,
    /// Digits after the point whatever the width, with no place kept for a sign; 0 to fill the width.
    pub fraction_digits: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum RealStyle {
    /// Every digit is exact, and halves round away from zero.
    Exact,
    /// As `Exact`; infinities and NaN are rows of `+`, `-` and `?`, and a default field
    /// shows only the digits that are sure.
    ExactWithRows,
    /// Free Pascal's: the [`Precision`] limits the digits and sets the exponent's.
    Limited,
}

/// The type of a real that is written, which decides how many digits it shows by default.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Precision {
    Single,
    Double,
    /// A double, laid out as Free Pascal lays out an `extended`.
    Extended,
}

impl Conventions {
    /// ISO 7185.
    pub const STANDARD: Self = Self {
        line_limit: 0,
        line_length_limit: 0,
        carriage_control: false,
        alphabet: Alphabet::Bytes,
        line_ends: LineEnds::Blank,
        access: Access::Sequential,
        numerals: Numerals::Standard,
        widths: Widths::Positive,
        booleans: Booleans::Lower,
        errors: ErrorCodes::Sticky,
        reals: FloatingPointForm {
            style: RealStyle::Exact,
            exponent_mark: b'e',
            exponent_digits: 2,
            margin: 0,
            fraction_digits: 0,
        },
        page_ends_line: true,
        quotes_alarms: false,
        pads_with_blanks: true,
    };

    /// Turbo Pascal, as Free Pascal keeps it.
    pub const TURBO: Self = Self {
        line_ends: LineEnds::Raw,
        access: Access::Random,
        numerals: Numerals::Word,
        widths: Widths::Grows,
        booleans: Booleans::Upper,
        reals: FloatingPointForm { style: RealStyle::Limited, ..FloatingPointForm::CAPITAL },
        pads_with_blanks: false,
        ..Self::STANDARD
    };

    /// Turbo's formats with the standard's lines, for a program whose heading lists files.
    pub const TURBO_WITH_STANDARD_LINES: Self =
        Self { line_ends: LineEnds::LenientBlank, numerals: Numerals::Extended, ..Self::TURBO };

    /// Pascal 6000 in 1972, where `eol` is a character.
    pub const CDC_WITH_EOL: Self = Self {
        alphabet: Alphabet::ScientificDisplayCode,
        line_ends: LineEnds::Character,
        reals: FloatingPointForm { margin: 1, ..FloatingPointForm::CAPITAL },
        ..Self::CDC_WITH_LINES
    };

    /// Pascal 6000-3.4.
    pub const CDC_WITH_LINES: Self = Self {
        alphabet: Alphabet::AsciiDisplayCode,
        access: Access::Extensible,
        widths: Widths::Unsigned,
        booleans: Booleans::Upper,
        reals: FloatingPointForm { margin: 1, exponent_digits: 3, ..FloatingPointForm::CAPITAL },
        ..Self::STANDARD
    };

    /// The RC8000's zones.
    pub const RC8000: Self = Self {
        numerals: Numerals::Sought,
        widths: Widths::Unsigned,
        reals: FloatingPointForm {
            exponent_mark: b'\'',
            exponent_digits: 3,
            fraction_digits: 7,
            ..FloatingPointForm::CAPITAL
        },
        page_ends_line: false,
        quotes_alarms: true,
        ..Self::STANDARD
    };

    /// UCSD Pascal, as SVS keeps it.
    pub const UCSD: Self = Self {
        line_ends: LineEnds::LenientBlank,
        access: Access::Window,
        numerals: Numerals::WithDoubles,
        widths: Widths::CutsArrays,
        booleans: Booleans::Capitalised,
        errors: ErrorCodes::Latest,
        reals: FloatingPointForm { style: RealStyle::ExactWithRows, ..FloatingPointForm::CAPITAL },
        page_ends_line: false,
        ..Self::STANDARD
    };

    /// Whether closing a closed file does nothing, and its `eof` is true.
    pub fn forgives_closed_files(&self) -> bool {
        match self.errors {
            ErrorCodes::Sticky => false,
            ErrorCodes::Latest => true,
        }
    }

    /// The alignment that the library needs of [`Self::as_bytes`].
    pub const ALIGNMENT: usize = align_of::<Self>();

    /// The form in which the library takes these conventions.
    pub fn as_bytes(&self) -> &[u8] {
        const { assert!(size_of::<Self>() == 2 * 4 + 16) };
        // SAFETY: the size asserted above is the sum of the fields', so there is no padding.
        unsafe { core::slice::from_raw_parts(core::ptr::from_ref(self).cast(), size_of::<Self>()) }
    }
}

impl FloatingPointForm {
    const CAPITAL: Self = Self { exponent_mark: b'E', ..Conventions::STANDARD.reals };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn display_code_has_64_characters_in_the_manuals_order() {
        for alphabet in [Alphabet::ScientificDisplayCode, Alphabet::AsciiDisplayCode] {
            let codes = ['a', 'Z', '0', ' ', '<', ';'].map(|glyph| alphabet.code(glyph));
            assert_eq!(codes, [1, 26, 27, 45, 58, 63].map(Some));
            assert_eq!(alphabet.glyph(64), None);
        }
    }
}
