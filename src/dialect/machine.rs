//! The machines whose semantics a dialect keeps: what a program can observe of its numbers,
//! characters and storage.

use super::characters::CharacterSet;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Machine {
    /// As `--machine` and compiled units name it.
    pub name: &'static str,
    /// As prose names it.
    pub title: &'static str,
    /// The values of `integer`.
    pub integer_range: (i64, i64),
    /// Where an overflow that no check reports wraps around, rather than being undefined.
    pub overflow_wraps: bool,
    pub real: RealFormat,
    pub characters: &'static CharacterSet,
    /// The greatest member of a set; the least is then 0. Without it a set has any bounds.
    pub set_limit: Option<i64>,
    pub byte_order: ByteOrder,
    pub pointers: Pointers,
    pub storage: Storage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ByteOrder {
    Little,
    Big,
}

/// How an address is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pointers {
    /// In 8 bytes.
    Full,
    /// In 4 bytes, so all of a program's memory lies in the low 2 GiB.
    Low,
}

impl Pointers {
    pub fn size(self) -> u64 {
        if self == Pointers::Low { 4 } else { 8 }
    }
}

/// How a real is stored, and how each result is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RealFormat {
    Single,
    Double,
    /// A double, rounded to so many significant bits after each operation.
    Rounded(u32),
    /// The PDP-11's D format, computed in software.
    PdpDouble,
}

impl RealFormat {
    pub fn size(self) -> u64 {
        if self == RealFormat::Single { 4 } else { 8 }
    }
}

/// The rules by which variables are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Storage {
    /// C's layout. `packed` removes a record's padding and splits no byte.
    C,
    /// An ordinal takes one or two 16-bit words, or a byte if it fits a signed one.
    /// `packed` fills words from their lowest bit.
    Halfwords,
    /// An ordinal takes one signed 16-bit word, but a character in an array takes a byte.
    Words16,
    /// An ordinal takes one word of so many bits, held sign-extended in 4 or 8 bytes.
    /// `packed` fills words from their highest bit.
    Words { bits: u32, character_bits: u32 },
}

impl Machine {
    /// The width of a word that is narrower than the bytes that hold it.
    pub fn word_bits(&self) -> Option<u32> {
        match self.storage {
            Storage::Words { bits, .. } => Some(bits),
            _ => None,
        }
    }
}

/// The target's own numbers and layout, which `--machine host` asks for.
pub(crate) static NATIVE: Machine = Machine {
    name: "host",
    title: "host",
    integer_range: (i32::MIN as i64, i32::MAX as i64),
    overflow_wraps: false,
    real: RealFormat::Double,
    characters: &CharacterSet::BYTES,
    set_limit: None,
    byte_order: ByteOrder::Little,
    pointers: Pointers::Full,
    storage: Storage::C,
};

pub(crate) static MC68000: Machine = Machine {
    name: "mc68000",
    title: "MC68000",
    integer_range: (i16::MIN as i64, i16::MAX as i64),
    overflow_wraps: true,
    real: RealFormat::Single,
    characters: &CharacterSet::BYTES,
    set_limit: Some(2031),
    byte_order: ByteOrder::Big,
    pointers: Pointers::Low,
    storage: Storage::Halfwords,
};

pub(crate) static PDP11: Machine = Machine {
    name: "pdp11",
    title: "PDP-11/45",
    integer_range: (i16::MIN as i64, i16::MAX as i64),
    overflow_wraps: true,
    real: RealFormat::PdpDouble,
    characters: &CharacterSet::ASCII,
    set_limit: Some(127),
    byte_order: ByteOrder::Little,
    // No program can see a pointer's size: `univ` refuses types that hold one.
    pointers: Pointers::Full,
    storage: Storage::Words16,
};

pub(crate) static RC8000: Machine = Machine {
    name: "rc8000",
    title: "RC8000",
    integer_range: (-(1 << 23), (1 << 23) - 1),
    overflow_wraps: true,
    real: RealFormat::Rounded(35),
    characters: &CharacterSet::ASCII,
    set_limit: Some(143),
    byte_order: ByteOrder::Little,
    pointers: Pointers::Full,
    storage: Storage::Words { bits: 24, character_bits: 8 },
};

const CDC: Machine = Machine {
    name: "cdc6000",
    title: "CDC 6000",
    integer_range: (1 - (1 << 48), (1 << 48) - 1),
    // Sums go on into the rest of the 60-bit word.
    overflow_wraps: false,
    real: RealFormat::Rounded(48),
    characters: &CharacterSet::DISPLAY_CODE,
    set_limit: Some(58),
    byte_order: ByteOrder::Little,
    pointers: Pointers::Full,
    storage: Storage::Words { bits: 60, character_bits: 6 },
};

pub(crate) static CDC6000: Machine = CDC;

/// The same computer with the character set that ETH used in 1972.
pub(crate) static CDC6000_ETH: Machine =
    Machine { name: "cdc6000-eth", characters: &CharacterSet::DISPLAY_CODE_WITH_EOL, ..CDC };
