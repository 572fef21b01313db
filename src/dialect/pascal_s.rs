//! Pascal-S, Wirth's subset for teaching.

use super::Feature::*;
use super::pascal74::PASCAL74;
use super::predeclared::{CORE, LINES, MATHEMATICS, STANDARD_FILES};
use super::{Dialect, ErrorNumbers, features, notation};

pub(super) const PASCAL_S: Dialect = Dialect {
    notation: &notation::PASCAL_S,
    features: &[
        features::WIRTH,
        features::BEFORE_THE_STANDARD,
        &[
            OrdOfAnyOrdinal,
            RoundedIntegers,
            ChangedControlVariables,
            OutputInHeading,
            UncheckedIntegers,
            ZeroedVariables,
            PostMortemDump,
        ],
    ],
    predeclared: &[CORE, MATHEMATICS, STANDARD_FILES, LINES],
    prelude: None,
    error_numbers: Some(ErrorNumbers { manual: "Pascal-S", rows: APPENDIX_C }),
    ..PASCAL74
};

#[rustfmt::skip]
const APPENDIX_C: &[(&str, &str, u32)] = &[
    // Symbols
    ("E0101", "identifier", 2), ("E0101", ")", 4), ("E0101", ":", 5), ("E0101", "", 6),
    ("E0101", "parameter", 7), ("E0101", "of", 8), ("E0101", "(", 9), ("E0101", "type", 10),
    ("E0101", "[", 11), ("E0101", "]", 12), ("E0101", "..", 13), ("E0101", ";", 14),
    ("E0101", "=", 16), ("E0101", ".", 22), ("E0101", "constant", 50), ("E0101", ":=", 51),
    ("E0101", "then", 52), ("E0101", "until", 53), ("E0101", "do", 54), ("E0101", "to", 55),
    ("E0101", "begin", 56), ("E0101", "end", 57), ("E0101", "expression", 58),
    ("E0101", "program", 3), ("E0102", "NoProgramHeading", 3), ("E0102", "BareProgramHeading", 9),
    ("E0102", "BraceComments", 24), ("E0102", "EmptyStrings", 38),
    ("E0102", "RoutineParameters", 7), ("E0102", "ConstantExpressions", 50), ("E0102", "", 6),
    ("E0103", "", 6), ("E0104", "", 24), ("E0105", "", 38), ("E0107", "", 6), ("E0108", "", 21),
    ("E0109", "", 14), ("E0110", ":=", 51), ("E0110", "=", 16), ("E0110", ":", 5),
    ("E0110", ";", 14), ("E0110", "[", 11), ("E0110", "]", 12), ("E0110", ")", 4),
    ("E0110", "..", 13), ("E0110", "then", 52), ("E0110", "do", 54), ("E0110", "", 6),
    ("E0111", "until", 53), ("E0111", "", 57), ("E0112", "", 22), ("E0113", "", 6),
    ("E0114", "", 2),
    // Names
    ("E0201", "own definition", 30), ("E0201", "", 0), ("E0202", "", 1), ("E0203", "a type", 29), ("E0203", "a variable", 37),
    ("E0203", "a value", 44), ("E0203", "", 45), ("E0204", "", 30), ("E0205", "StringValues", 50),
    ("E0205", "StructureEquality", 35), ("E0205", "StructuredResults", 15),
    ("E0205", "SuccOfAnyOrdinal", 48), ("E0205", "BitwiseOperators", 32),
    ("E0205", "NestedResultAssignments", 45), ("E0205", "", 0), ("E0206", "input", 20),
    ("E0206", "output", 20), ("E0206", "", 0), ("E0207", "", 0),
    // Declarations
    ("E0301", "", 25), ("E0302", "number", 21), ("E0303", "", 27),
    ("E0304", "a case selector", 23), ("E0304", "a control variable", 18), ("E0304", "", 27),
    ("E0305", "", 49), ("E0310", "character", 24),
    // Expressions and statements
    ("E0401", "condition", 17), ("E0401", "limit", 19), ("E0401", "index", 26),
    ("E0401", "argument", 36), ("E0401", "width", 43), ("E0401", "case label", 47),
    ("E0401", "", 46), ("E0402", "logic", 32), ("E0402", "division", 34),
    ("E0402", "comparison", 35), ("E0402", "", 33), ("E0403", "a record", 31), ("E0403", "", 28),
    ("E0404", "", 37), ("E0501", "", 39), ("E0502", "", 36), ("E0507", "", 15),
    ("E0508", "read", 40), ("E0508", "readln", 40), ("E0508", "write", 41),
    ("E0508", "writeln", 41), ("E0508", "", 48), ("E0509", "", 42), ("E0601", "", 18),
    ("E0603", "", 1),
];
