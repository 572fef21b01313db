//! Text one character at a time: `read` of a character, the buffer variable, `eoln` and `eof`.

use pasc_abi::conventions::{Alphabet, Conventions, LineEnds, Numerals};
use pasc_abi::file::Kind;

use crate::file::error::{Error, FOUND, Result, Wanted};
use crate::file::source::Source;
use crate::file::{File, State};

const CONTROL_Z: u8 = 26;
/// The letters that the RC8000 has in place of `[\]` and `{|}`.
const NATIONAL_LETTERS: [(char, u8); 6] =
    [('Æ', b'['), ('Ø', b'\\'), ('Å', b']'), ('æ', b'{'), ('ø', b'|'), ('å', b'}')];

/// What was read last, which is what an interactive file's `eoln` and `eof` tell of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recent {
    Nothing,
    LineEnd,
    End,
    /// A number or string, with a look at the character after it.
    Lookahead,
}

pub fn is_plain(kind: Kind, conventions: &Conventions) -> bool {
    kind == Kind::Text
        && conventions.alphabet == Alphabet::Bytes
        && conventions.numerals != Numerals::Sought
}

/// The character at the position.
#[derive(Clone, Copy)]
pub(super) struct Upcoming {
    pub code: u8,
    /// The number of bytes that it takes.
    pub length: usize,
    pub ends_line: bool,
}

#[inline]
fn line_end(conventions: &Conventions) -> u8 {
    match conventions.line_ends {
        LineEnds::Blank | LineEnds::LenientBlank => b' ',
        LineEnds::Character | LineEnds::Raw => b'\n',
    }
}

/// Decodes the UTF-8 at the position, which starts with `first`, and gives its code and length.
fn translate(
    source: &mut Source,
    first: u8,
    code: impl Fn(char) -> Option<u8>,
) -> Result<(u8, usize)> {
    let length = first.leading_ones().clamp(1, 4) as usize;
    let ready = if length == 1 { source.ready() } else { source.look_ahead(length)? };
    let bytes = &ready[..length.min(ready.len())];
    let character = str::from_utf8(bytes).ok().and_then(|text| text.chars().next());
    character.and_then(code).map(|code| (code, length)).ok_or_else(|| {
        FOUND.set(bytes.into());
        Error::Unreadable(Wanted::Character)
    })
}

fn national_code(character: char) -> Option<u8> {
    NATIONAL_LETTERS.iter().find(|(letter, _)| *letter == character).map(|&(_, code)| code)
}

impl File {
    pub(super) fn upcoming(&mut self) -> Result<Option<Upcoming>> {
        let conventions = self.conventions;
        let source = self.source()?;
        let Some(byte) = source.peek()? else { return Ok(None) };
        let ends_line = byte == b'\n';
        let first = if ends_line { line_end(&conventions) } else { byte };
        let (code, length) = match conventions.alphabet {
            Alphabet::Bytes if first.is_ascii() || conventions.numerals != Numerals::Sought => {
                (first, 1)
            }
            Alphabet::Bytes => translate(source, first, national_code)?,
            alphabet if ends_line => (alphabet.code(first.into()).unwrap_or_default(), 1),
            alphabet => translate(source, first, |character| alphabet.code(character))?,
        };
        Ok(Some(Upcoming { code, length, ends_line }))
    }

    /// The next byte, if it is at hand and is all there is to the next character.
    #[inline]
    fn plain_byte(&self) -> Option<u8> {
        let State::Reading(source) = &self.state else { return None };
        let byte = *source.ready().first().filter(|_| self.is_plain)?;
        Some(if byte == b'\n' { line_end(&self.conventions) } else { byte })
    }

    #[inline]
    fn window_code(&self) -> u8 {
        // SAFETY: a text file's window has 8 bytes.
        unsafe { *self.window }
    }

    #[inline]
    fn set_window(&mut self, code: u8) {
        // SAFETY: a text file's window has 8 bytes, and is aligned.
        unsafe { self.window.cast::<u64>().write(code.into()) }
    }

    #[cold]
    pub(super) fn past_end(&mut self) -> Error {
        match self.source().and_then(|source| Ok(source.is_at_end()?)) {
            Ok(true) => Error::PastEnd,
            Ok(false) => Error::PastSegment,
            Err(error) => error,
        }
    }

    /// Moves past a character. The program may have changed it in the buffer variable.
    #[inline(never)]
    fn take_character(&mut self) -> Result<u8> {
        let loaded = core::mem::take(&mut self.loaded);
        let is_interactive = self.kind == Kind::Interactive;
        let Some(Upcoming { code, length, ends_line }) = self.upcoming()? else {
            return match core::mem::replace(&mut self.recent, Recent::End) {
                recent if is_interactive && recent != Recent::End => Ok(b' '),
                _ if self.conventions.line_ends == LineEnds::Raw => Ok(CONTROL_Z),
                _ => Err(self.past_end()),
            };
        };
        self.source()?.skip(length);
        self.recent = if ends_line { Recent::LineEnd } else { Recent::Nothing };
        if is_interactive {
            self.set_window(code);
        }
        Ok(if loaded { self.window_code() } else { code })
    }

    #[inline]
    fn next_character(&mut self) -> Result<u8> {
        match self.plain_byte() {
            Some(byte) => {
                self.source()?.skip(1);
                Ok(if core::mem::take(&mut self.loaded) { self.window_code() } else { byte })
            }
            None => self.take_character(),
        }
    }

    /// For an interactive file, what it remembers; `None` if the next character is what counts.
    #[inline]
    fn remembered(&self) -> Option<Recent> {
        Some(self.recent)
            .filter(|&recent| self.kind == Kind::Interactive && recent != Recent::Lookahead)
    }
}

/// Fills the buffer variable of a file that is being read.
#[inline]
pub fn load(file: &mut File) -> Result<()> {
    if file.loaded || file.remembered().is_some() {
        return Ok(());
    }
    let code = match file.plain_byte() {
        Some(byte) => Some(byte),
        None => file.upcoming()?.map(|upcoming| upcoming.code),
    };
    file.set_window(code.or_else(|| file.conventions.alphabet.code(' ')).unwrap_or_default());
    file.loaded = code.is_some();
    Ok(())
}

#[inline]
pub fn is_at_end(file: &mut File) -> Result<bool> {
    match file.remembered() {
        Some(recent) => Ok(recent == Recent::End),
        None => Ok(file.source()?.is_at_end()?),
    }
}

#[inline]
pub fn get(file: &mut File) {
    file.attempt(0, File::next_character);
}

pub fn put(file: &mut File) {
    super::write::write_character(file, file.window_code(), pasc_abi::text::ABSENT);
}

pub fn read_character(file: &mut File) -> u8 {
    file.attempt(0, |file| {
        if !file.is_plain && file.conventions.numerals == Numerals::Sought {
            while file
                .source()?
                .peek()?
                .is_some_and(|byte| byte.is_ascii_control() && byte != b'\n')
            {
                file.take_character()?;
            }
        }
        file.next_character()
    })
}

pub fn eoln(file: &mut File) -> bool {
    file.attempt(true, |file| {
        let remembered = file.remembered();
        let is_strict = matches!(file.conventions.line_ends, LineEnds::Blank | LineEnds::Character);
        let source = file.source()?;
        if let Some(recent) = remembered {
            return Ok(recent != Recent::Nothing);
        }
        match source.peek()? {
            Some(byte) => Ok(byte == b'\n'),
            None if is_strict && source.is_at_end()? => Err(Error::PastEnd),
            None => Ok(true),
        }
    })
}
