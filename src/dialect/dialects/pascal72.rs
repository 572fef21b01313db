//! The Revised Report of 1972, as Pascal 6000 ran it.

use enumset::enum_set;
use pasc_abi::conventions::Conventions;

use crate::dialect::Check::*;
use crate::dialect::Feature::*;
use crate::dialect::constructs::{self, adding};
use crate::dialect::notation::{ARROW, CORE_WORDS, Notation, WIRTH_WORDS};
use crate::dialect::predeclared::{CORE, FILES, MATHEMATICS, PACKING, STANDARD_FILES};
use crate::dialect::{Builtin, DefaultWidths, Dialect, Feature, Predeclared, features, machine};

/// What the CDC's compilers of 1972 and 1974 have in common, where the reports are silent.
pub(super) const PASCAL_6000: &[Feature] = &[
    LikeArrays,
    LikePointers,
    LikeRecords,
    SubrangeVariableArguments,
    NestedResultAssignments,
    CharacterFilesAreText,
    PackedCharacterFilesAreText,
    UncheckedIntegers,
    UndefinedAfterLoops,
];

pub(super) static PASCAL72: Dialect = Dialect {
    notation: &NOTATION,
    machine: &machine::CDC6000_ETH,
    features: &[
        features::WIRTH,
        features::BEFORE_THE_STANDARD,
        PASCAL_6000,
        &[
            StringsOfAnyBounds,
            StringValues,
            SuccOfAnyOrdinal,
            SetLogic,
            StructureEquality,
            UndeclaredLabels,
            UnlistedStandardFiles,
            AssignedResults,
            NewSetsTags,
        ],
    ],
    predeclared: &[
        CORE,
        MATHEMATICS,
        STANDARD_FILES,
        FILES,
        PACKING,
        &[
            ("new", Predeclared::Routine(Builtin::New)),
            ("eol", Predeclared::Character(0)),
            ("alfaleng", Predeclared::Integer(10)),
        ],
    ],
    checks: enum_set!(Index | Range | SetMember | Nil | Divisor | RealDomain | Case | InputOutput),
    conventions: Conventions::CDC_WITH_EOL,
    widths: Some(DefaultWidths { integer: 10, real: 20, boolean: 10 }),
    ..Dialect::PLAIN
};

const NOTATION: Notation = Notation {
    name: "pascal72",
    title: "the Revised Report",
    constructs: adding! { constructs::WIRTH;
        NoProgramHeading, TextAfterProgram, FileSpecifiers, LargeLabels, BareVariants,
        RoutineParameterGroups,
    },
    reserved_words: &[CORE_WORDS, WIRTH_WORDS],
    significant_length: Some(10),
    alternative_symbols: &[
        ARROW,
        ("∨", "or"),
        ("∧", "and"),
        ("¬", "not"),
        ("≠", "<>"),
        ("≤", "<="),
        ("≥", ">="),
    ],
    ..Notation::PLAIN
};
