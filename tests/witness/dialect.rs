//! What each dialect lets a generated program say.

use crate::types::Type::{self, *};

pub struct Dialect {
    pub name: &'static str,
    pub maxint: i128,
    /// The types that it cannot have.
    pub lacks: &'static [Type],
    /// `break`, bit operators, 64-bit expressions, casts, long strings and units.
    pub is_modern: bool,
    /// `goto` and `with`.
    pub is_whole: bool,
    pub nests_routines: bool,
    pub has_function_parameters: bool,
    /// Whether one variant may be read through another.
    pub overlays: bool,
    /// Whether value parameters are constants, and functions have no effects.
    pub is_strict: bool,
    /// What stands before the declarations, and first among the routines.
    pub heading: &'static str,
    pub helpers: &'static str,
    /// Gives `g1`, `g2` and `g3` values that the compiler cannot know.
    pub reading: &'static str,
    /// What stands before and after a number to print it on a line.
    pub printing: [&'static str; 2],
    /// What it writes for some of the standard's symbols.
    pub spellings: &'static [(&'static str, &'static str)],
}

pub const ISO: Dialect = Dialect {
    name: "iso",
    maxint: i32::MAX as i128,
    lacks: &[],
    is_modern: false,
    is_whole: true,
    nests_routines: true,
    has_function_parameters: true,
    overlays: false,
    is_strict: false,
    heading: "program witness(input, output);\n",
    helpers: "",
    reading: "read(g1, g2, g3)",
    printing: ["writeln(", ":1)"],
    spellings: &[],
};

pub const MODERN: Dialect = Dialect {
    name: "modern",
    is_modern: true,
    overlays: true,
    heading: "program witness;\n",
    ..ISO
};

const PASCAL74: Dialect = Dialect {
    name: "pascal74",
    lacks: &[LargeSet],
    has_function_parameters: false,
    overlays: true,
    ..ISO
};

pub const HISTORICAL: [Dialect; 6] = [
    PASCAL74,
    Dialect { name: "rc8000", maxint: (1 << 23) - 1, ..PASCAL74 },
    Dialect { name: "svs", maxint: i16::MAX as i128, lacks: &[Short, Shorts, Packed], ..PASCAL74 },
    Dialect {
        name: "pascal72",
        lacks: &[SmallSet, LargeSet, Word],
        heading: "",
        helpers: "function bit(b: boolean): integer; begin if b then bit := 1 else bit := 0 end;\n",
        spellings: &[("ord(", "bit("), ("dispose(", "new(")],
        printing: ["write(", ":1, eol)"],
        ..PASCAL74
    },
    Dialect {
        name: "pascal-s",
        lacks: &[
            Subrange, Byte, Short, Tiny, Word, SmallSet, LargeSet, Bytes, Shorts, Record, Packed,
            Records, Link,
        ],
        is_whole: false,
        overlays: false,
        ..PASCAL74
    },
    Dialect {
        name: "sequential",
        maxint: i16::MAX as i128,
        lacks: &[
            Subrange, Short, Real, Word, SmallSet, LargeSet, Row, Shorts, Reals, Grid, Record,
            Packed, Records,
        ],
        is_whole: false,
        nests_routines: false,
        overlays: false,
        is_strict: true,
        heading: "procedure read(var c: char); procedure write(c: char);\nprogram witness;\n",
        helpers: "procedure take(var n: integer); var c: char; begin read(c); n := ord (c) end;\n\
            function bit(b: boolean): integer; begin if b then bit := 1 else bit := 0 end;\n\
            procedure show(n: integer);\nbegin\n  if abs(n div 10) > 0 then show(n div 10);\n  \
            if n < 0 then write('-'); write(chr(48 + abs(n mod 10)))\nend;\n",
        reading: "take(g1); take(g2); take(g3)",
        printing: ["begin show(", "); write(' ') end"],
        spellings: &[
            ("[", "(. "),
            ("]", " .)"),
            ("^", "@"),
            ("ord(", "bit("),
            ("dispose(", "new("),
        ],
        ..PASCAL74
    },
];
