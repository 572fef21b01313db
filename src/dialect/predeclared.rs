//! What a predeclared name can stand for, and the names that most dialects share.
//!
//! Only what cannot be written in Pascal is here. The rest is in a dialect's prelude.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Predeclared {
    Type(StandardType),
    /// A type that only stands in for the one of this name, with what that one would be.
    StandIn(StandardType, &'static str),
    Boolean(bool),
    /// The greatest value of an integer type.
    Greatest(StandardType),
    Integer(i64),
    /// A character, by its ordinal number.
    Character(u8),
    Nil,
    File(StandardFile),
    Routine(Builtin),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum StandardType {
    /// The machine's own.
    Integer,
    Real,
    Boolean,
    Char,
    /// The characters from the blank to `~`. Such a subrange serves in strings as `Char` does.
    PrintableChar,
    /// Two's complement in so many bytes, on every machine.
    Signed(u8),
    Unsigned(u8),
    Single,
    Double,
    /// A double that is written with the digits of Free Pascal's `extended`.
    Extended,
    Text,
    /// A text file that does not read ahead.
    Interactive,
    /// A packed array of so many characters.
    Alfa(u8),
    Pointer,
    CharPointer,
    ShortString,
    LongString,
    OpenString,
    /// As a parameter's type, any file.
    AnyFile,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StandardFile {
    Input,
    Output,
    Error,
}

/// A routine that the checker itself knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    Abs,
    Sqr,
    Sqrt,
    Sin,
    Cos,
    Exp,
    Ln,
    Arctan,
    Trunc,
    Round,
    /// An integer as a real.
    Float,

    Ord,
    /// An ordinal number or address as a long integer.
    LongOrd,
    Chr,
    Succ,
    Pred,
    Odd,
    Inc,
    Dec,
    Low,
    High,
    Include,
    Exclude,

    Reset,
    Rewrite,
    Get,
    Put,
    Eof,
    Eoln,
    Page,
    Read,
    Readln,
    Write,
    Writeln,

    New,
    /// As `New`, but exhausted memory gives `nil`.
    NewOrNil,
    Dispose,
    /// As `Dispose`, but it passes over `nil` and leaves the pointer `nil`.
    DisposeAndClear,
    /// Frees a variable and all that were made after it.
    DisposeFromHere,
    Pack,
    Unpack,
    SizeOf,
    /// The value of a type whose bytes are all zero.
    Default,
    Addr,
    Assigned,
    /// An address as a pointer.
    ToPointer,

    Length,
    SetLength,
    Concat,
    /// Of a dynamic array; that of a string is in a prelude.
    Copy,
    /// Likewise.
    Insert,
    Delete,
    Str,
    WriteStr,
    Val,

    Break,
    Continue,
    /// `exit` and `exit(value)`
    Exit,
    /// `exit(routine)`
    ExitRoutine,
}

use Builtin::*;
use Predeclared::{Boolean, File, Greatest, Routine, Type};

pub(super) type Table = &'static [(&'static str, Predeclared)];

/// What every dialect has.
pub(super) const CORE: Table = &[
    ("integer", Type(StandardType::Integer)),
    ("real", Type(StandardType::Real)),
    ("boolean", Type(StandardType::Boolean)),
    ("char", Type(StandardType::Char)),
    ("false", Boolean(false)),
    ("true", Boolean(true)),
    ("abs", Routine(Abs)),
    ("trunc", Routine(Trunc)),
    ("ord", Routine(Ord)),
    ("chr", Routine(Chr)),
    ("succ", Routine(Succ)),
    ("pred", Routine(Pred)),
];

pub(super) const MATHEMATICS: Table = &[
    ("sqr", Routine(Sqr)),
    ("sqrt", Routine(Sqrt)),
    ("sin", Routine(Sin)),
    ("cos", Routine(Cos)),
    ("exp", Routine(Exp)),
    ("ln", Routine(Ln)),
    ("arctan", Routine(Arctan)),
    ("odd", Routine(Odd)),
];

pub(super) const STANDARD_FILES: Table = &[
    ("input", File(StandardFile::Input)),
    ("output", File(StandardFile::Output)),
    ("read", Routine(Read)),
    ("write", Routine(Write)),
    ("eof", Routine(Eof)),
];

/// Lines, and `round`, which came with them in 1974.
pub(super) const LINES: Table = &[
    ("readln", Routine(Readln)),
    ("writeln", Routine(Writeln)),
    ("eoln", Routine(Eoln)),
    ("round", Routine(Round)),
];

pub(super) const FILES: Table = &[
    ("text", Type(StandardType::Text)),
    ("reset", Routine(Reset)),
    ("rewrite", Routine(Rewrite)),
    ("get", Routine(Get)),
    ("put", Routine(Put)),
];

pub(super) const HEAP: Table = &[("new", Routine(New)), ("dispose", Routine(Dispose))];

pub(super) const PACKING: Table = &[("pack", Routine(Pack)), ("unpack", Routine(Unpack))];

/// What Jensen and Wirth's User Manual adds, but for lines.
pub(super) const USER_MANUAL: Table =
    &[("maxint", Greatest(StandardType::Integer)), ("page", Routine(Page))];
