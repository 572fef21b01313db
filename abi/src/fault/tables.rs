//! What an object tells the library about its code, for the day that it fails.
//!
//! The tables are one read-only block that starts with a [`Header`]. Nothing reads them, and so
//! nothing loads them, until a report is due.

use core::marker::PhantomData;

/// Compiled units hold tables, so a release that changes them must still read this version.
pub const VERSION: u32 = 1;

/// The alignment of the block.
pub const ALIGNMENT: usize = 8;

/// Something that the compiler copies into the tables byte for byte.
///
/// # Safety
///
/// The type has no padding, and no alignment above [`ALIGNMENT`].
pub unsafe trait Record: Copy {
    fn as_bytes(records: &[Self]) -> &[u8] {
        // SAFETY: without padding, every byte is initialised.
        unsafe { core::slice::from_raw_parts(records.as_ptr().cast(), size_of_val(records)) }
    }
}

// SAFETY: a byte is neither padded nor aligned.
unsafe impl Record for u8 {}
// SAFETY: it is two 32-bit words.
unsafe impl<T: Copy> Record for List<T> {}

macro_rules! records {
    ($($(#[$doc:meta])* struct $name:ident { $($(#[$note:meta])* $field:ident: $type:ty,)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(C)]
        pub struct $name { $($(#[$note])* pub $field: $type,)* }

        const _: () = assert!(size_of::<$name>() == 0 $(+ size_of::<$type>())*);
        // SAFETY: the assertion rules out padding, and no field is wider than 64 bits.
        unsafe impl Record for $name {}
    )*};
}

/// So many records at this offset from the header.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct List<T> {
    pub offset: u32,
    pub length: u32,
    element: PhantomData<T>,
}

impl<T> List<T> {
    pub const EMPTY: Self = Self::new(0, 0);

    pub const fn new(offset: u32, length: u32) -> Self {
        List { offset, length, element: PhantomData }
    }
}

/// UTF-8.
pub type Text = List<u8>;

/// How a value is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
pub enum Notation {
    Signed,
    Unsigned,
    Boolean,
    Char,
    /// By its position in a list of names.
    Named,
    Real,
    PdpReal,
    Pointer,
    ShortString,
    CountedString,
}

/// The scope of no code: the caller of a routine that was not inlined.
pub const NO_SCOPE: u32 = u32::MAX;

records! {
    struct Header {
        version: u32,
        /// The object's code, as a distance from this field.
        code: i32,
        code_size: u32,
        /// Whether variables have their most significant byte first.
        big_endian: u32,
        /// In the order of their code.
        routines: List<Routine>,
        sites: List<Site>,
        checks: List<Check>,
        globals: List<Variable>,
    }

    struct Routine {
        /// An offset in the object's code. Those of rows and traps count from here.
        start: u32,
        scopes: List<Scope>,
        /// In order. The first is the prologue, whose place is the heading.
        rows: List<Row>,
        traps: List<Trap>,
        variables: List<Variable>,
    }

    /// The part of one routine, perhaps an inlined one, that lies in one file.
    struct Scope {
        routine: Text,
        /// Empty for code that the user did not write, which reports leave out.
        file: Text,
        caller: Place,
    }

    struct Place {
        /// An index in the routine's scopes, or [`NO_SCOPE`].
        scope: u32,
        line: u32,
        column: u32,
    }

    /// The code from `offset` up to the next row comes from `place`.
    struct Row {
        offset: u32,
        place: Place,
    }

    /// The undefined instruction that a failed check jumps to.
    struct Trap {
        offset: u32,
        /// The offset of the comparison that held the value, or 0 if there is none to show.
        comparison: u32,
        /// An index in the header's checks.
        check: u32,
    }

    struct Check {
        low: i64,
        high: i64,
        /// An index in the header's sites.
        site: u32,
        /// Whether `low` was taken from the value before the comparison.
        biased: u32,
    }

    struct Site {
        /// A [`Cause`](super::Cause).
        cause: u32,
        /// In it `{value}`, `{low}` and `{high}` stand for the check's operands.
        message: Text,
        style: Style,
    }

    struct Style {
        notation: Notation,
        names: List<Text>,
    }

    /// A variable that the post-mortem dump shows.
    struct Variable {
        /// A distance from the frame pointer or, for a global, from this field.
        location: i32,
        name: Text,
        style: Style,
        size: u16,
        /// How many of an ordinal's low bits hold its value.
        bits: u8,
        /// Whether the location holds the variable's address.
        indirect: bool,
    }
}
