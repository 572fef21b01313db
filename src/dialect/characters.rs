//! The values of `char` on each machine, and the text that stands for them in a source file.

use pasc_abi::conventions::Alphabet;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct CharacterSet {
    pub title: &'static str,
    /// The greatest ordinal number; the least is 0.
    pub last: u8,
    /// What the ordinal numbers mean, in literals as in text files.
    pub alphabet: Alphabet,
}

impl CharacterSet {
    pub const BYTES: CharacterSet =
        CharacterSet { title: "bytes", last: 255, alphabet: Alphabet::Bytes };

    pub const ASCII: CharacterSet =
        CharacterSet { title: "ASCII", last: 127, alphabet: Alphabet::Bytes };

    pub const DISPLAY_CODE: CharacterSet =
        CharacterSet { title: "display code", last: 63, alphabet: Alphabet::AsciiDisplayCode };

    pub const DISPLAY_CODE_WITH_EOL: CharacterSet = CharacterSet {
        title: "display code, eol = 0",
        last: 63,
        alphabet: Alphabet::ScientificDisplayCode,
    };

    /// The ordinal number of a byte of a source or text file. A set without lower case folds it.
    pub fn code(&self, byte: u8) -> Option<u8> {
        self.alphabet.code(byte.into()).filter(|&code| code <= self.last)
    }

    /// A text file's byte for an ordinal number, or `?` for a sign that takes more than one.
    pub fn byte(&self, code: u8) -> u8 {
        match self.alphabet {
            Alphabet::Bytes => code,
            alphabet => alphabet.glyph(code).filter(char::is_ascii).map_or(b'?', |sign| sign as u8),
        }
    }

    /// The ordinal numbers of a literal's characters, unless one is not in this set.
    pub fn encode(&self, text: &[u8]) -> Option<Vec<u8>> {
        match self.alphabet {
            Alphabet::Bytes => text.iter().map(|&byte| self.code(byte)).collect(),
            alphabet => {
                str::from_utf8(text).ok()?.chars().map(|sign| alphabet.code(sign)).collect()
            }
        }
    }
}
