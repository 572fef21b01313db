//! SVS Pascal 2.0 for the MC68000.

use enumset::enum_set;
use pasc_abi::conventions::Conventions;

use crate::dialect::Feature::*;
use crate::dialect::Predeclared::{File, Routine, Type};
use crate::dialect::constructs::{self, adding};
use crate::dialect::directives::{self, Directive::*, never, only};
use crate::dialect::library::prelude;
use crate::dialect::notation::{
    CORE_WORDS, LEFT_DIGRAPH, Notation, RIGHT_DIGRAPH, Switch, WIRTH_WORDS,
};
use crate::dialect::predeclared::{CORE, LINES, MATHEMATICS, STANDARD_FILES, USER_MANUAL};
use crate::dialect::{
    Arithmetic, Builtin, Check, Dialect, ErrorNumbers, StandardFile, StandardType, features,
    machine,
};

pub(super) static SVS: Dialect = Dialect {
    notation: &NOTATION,
    machine: &machine::MC68000,
    features: &[
        features::WIRTH,
        features::USER_MANUAL,
        &[
            VaryingStrings,
            NestedResultAssignments,
            TagArguments,
            JumpsIntoStatements,
            ParameterControlVariables,
            ThreatenedControlVariables,
            ChangedControlVariables,
            PointerText,
            BitwiseOperators,
            OrdOfPointers,
            ReadingStrings,
            UnlistedStandardFiles,
            ConstantsInRange,
            BoundedIndices,
            ShortCircuit,
            PackedCharacterFilesAreText,
            UncheckedIntegers,
            UncheckedOrdinalFunctions,
            UncheckedRounding,
            OptionWords,
            IgnoredProgramParameters,
            ExternalsFindPascal,
            CapitalExternals,
            ReversedCArguments,
            SeparateStrings,
            ZeroedGlobals,
            OverlaidVariants,
            RawMemory,
        ],
    ],
    predeclared: &[
        CORE,
        MATHEMATICS,
        STANDARD_FILES,
        LINES,
        USER_MANUAL,
        &[
            ("longint", Type(StandardType::Signed(4))),
            ("double", Type(StandardType::Double)),
            ("text", Type(StandardType::Text)),
            ("interactive", Type(StandardType::Interactive)),
            ("stderr", File(StandardFile::Error)),
            ("get", Routine(Builtin::Get)),
            ("put", Routine(Builtin::Put)),
            ("new", Routine(Builtin::NewOrNil)),
            ("dispose", Routine(Builtin::DisposeAndClear)),
            ("ord4", Routine(Builtin::LongOrd)),
            ("pointer", Routine(Builtin::ToPointer)),
            ("sizeof", Routine(Builtin::SizeOf)),
            ("length", Routine(Builtin::Length)),
            ("concat", Routine(Builtin::Concat)),
            ("exit", Routine(Builtin::ExitRoutine)),
        ],
    ],
    preludes: &[prelude!("svs")],
    arithmetic: Arithmetic::ByOperandSize,
    checks: enum_set!(
        Check::Index
            | Check::Range
            | Check::StringLength
            | Check::Nil
            | Check::Divisor
            | Check::InputOutput
    ),
    conventions: Conventions::UCSD,
    error_numbers: Some(ErrorNumbers { manual: "SVS Pascal", rows: APPENDIX_A }),
    ..Dialect::PLAIN
};

const NOTATION: Notation = Notation {
    name: "svs",
    title: "SVS Pascal",
    constructs: adding! { constructs::USER_MANUAL;
        Underscores, LeadingUnderscores, DollarNumbers, DoubleExponents,
        EmptyStrings, BackslashEscapes, BareProgramHeading, Units, UntypedFiles, BoundedStrings,
        External, RoutineParameterLists, CaseOtherwise, CaseOtherwiseColon, AddressOperator,
        HexadecimalOutput,
    },
    reserved_words: &[
        CORE_WORDS,
        WIRTH_WORDS,
        "implementation interface otherwise program string unit uses",
    ],
    significant_length: Some(31),
    alternative_symbols: &[LEFT_DIGRAPH, RIGHT_DIGRAPH],
    switches: &[
        ("r", Switch::RangeChecks),
        ("i", Switch::IoChecks),
        ("n", Switch::RealChecks),
        ("l", Switch::Listing),
        ("%", Switch::PercentInNames),
    ],
    directives: DIRECTIVES,
    ..Notation::PLAIN
};

/// Chapter 9 of the manual.
const DIRECTIVES: directives::Table = &[
    ("i include", Include),
    ("u", UnitFile),
    ("c+", only("on", "every routine gets its code")),
    ("e", never("errors go to standard error")),
    ("l", never("`--emit listing` makes a listing")),
    // Hardware reals, UCSD's leave to use `goto`, the stack's guard, prompts, progress, segments
    ("f+ g+ m+ p+ q+ s+ s", Idle),
];

#[rustfmt::skip]
const APPENDIX_A: &[(&str, &str, u32)] = &[
    // A.1: symbols
    ("E0108", "", 12), ("E0302", "number", 12), ("E0102", "BareDecimalPoints", 11),
    ("E0107", "exponent", 13), ("E0105", "", 14), ("E0104", "", 15), ("E0107", "", 15),
    ("E0102", "TextAfterProgram", 17), ("E0106", "", 18),
    // A.2: syntax
    ("E0101", "", 20), ("E0102", "", 20), ("E0103", "", 20), ("E0109", "", 20), ("E0110", "", 20),
    ("E0113", "", 20), ("E0102", "FreeDeclarationOrder", 22), ("E0101", "parameter", 23),
    ("E0101", "constant", 24), ("E0301", "", 24), ("E0102", "ConstantExpressions", 24),
    ("E0101", "type", 25), ("E0101", "expression", 27), ("E0101", "identifier", 29),
    ("E0114", "", 29), ("E0101", "(", 31), ("E0101", ")", 32), ("E0101", "[", 33),
    ("E0102", "PlainStrings", 33), ("E0101", "]", 34), ("E0101", ":", 35), ("E0101", ";", 36),
    ("E0112", ";", 36), ("E0101", "=", 37), ("E0110", "=", 37), ("E0101", ",", 38),
    ("E0101", ":=", 40), ("E0110", ":=", 40), ("E0101", "program", 41),
    ("E0102", "NoProgramHeading", 41), ("E0101", "of", 42), ("E0101", "begin", 43),
    ("E0101", "end", 44), ("E0111", "end", 44), ("E0101", "then", 45), ("E0101", "until", 46),
    ("E0111", "until", 46), ("E0101", "do", 47), ("E0101", "to", 48), ("E0101", ".", 51),
    ("E0112", ".", 51), ("E0101", "implementation", 52), ("E0101", "interface", 53),
    // A.3: meaning
    ("E0202", "", 100), ("E0203", "", 101), ("E0201", "", 102), ("E0204", "", 102),
    ("E0303", "", 105), ("E0304", "a tag type", 109), ("E0308", "", 110),
    ("E0304", "an index type", 112), ("E0305", "an index type", 113), ("E0505", "", 114),
    ("E0205", "RepeatedHeadings", 116), ("E0506", "", 116), ("E0205", "StructuredResults", 118),
    ("E0507", "", 118), ("E0507", "missing", 120), ("E0509", "", 121), ("E0508", "", 122),
    ("E0504", "", 123), ("E0501", "", 124), ("E0401", "argument", 125), ("E0502", "", 125),
    ("E0503", "", 126), ("E0402", "membership", 127), ("E0402", "", 131), ("E0205", "", 131),
    ("E0402", "logic", 132), ("E0401", "condition", 132), ("E0403", "an array", 135),
    ("E0401", "index", 136), ("E0403", "a record", 137), ("E0403", "", 138),
    ("E0601", "", 139),
    ("E0304", "a control variable", 139), ("E0304", "a bound", 143), ("E0304", "a set's member", 133),
    ("E0304", "a set's base type", 164), ("E0304", "a case selector", 166),
    ("E0304", "", 140), ("E0401", "label", 142), ("E0401", "", 144),
    ("E0207", "", 147), ("E0508", "read", 148), ("E0508", "readln", 148), ("E0404", "", 149),
    ("E0603", "", 150), ("E0503", "built in", 154), ("E0604", "twice", 155),
    ("E0604", "unplaced", 157), ("E0604", "", 157), ("E0604", "undeclared", 158),
    ("E0307", "", 161), ("E0101", "directive", 162), ("E0404", "packed", 163),
    ("E0205", "PackedVariableArguments", 165), ("E0310", "", 167), ("E0310", "too long", 168),
    ("E0302", "", 169), ("E0203", "a result", 171), ("E0205", "OuterControlVariables", 172),
    ("E0606", "", 176), ("E0503", "cexternal", 177), ("E0102", "LargeLabels", 178),
    ("E0703", "", 190),
    // A.4, A.5: limits and files
    ("E0306", "", 301), ("E0707", "", 404), ("E0115", "", 405),
];
