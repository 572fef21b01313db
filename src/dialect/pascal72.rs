//! The Revised Report of 1972, as Pascal 6000 ran it.

use enumset::enum_set;
use pasc_abi::conventions::Conventions;

use super::Check::*;
use super::Feature::*;
use super::predeclared::{CORE, FILES, MATHEMATICS, PACKING, STANDARD_FILES};
use super::{
    Arithmetic, Builtin, DefaultWidths, Dialect, Feature, Predeclared, features, machine, notation,
};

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

pub(super) const PASCAL72: Dialect = Dialect {
    notation: &notation::PASCAL72,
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
    prelude: None,
    arithmetic: Arithmetic::Integer,
    checks: enum_set!(Index | Range | SetMember | Nil | Divisor | RealDomain | Case | InputOutput),
    conventions: Conventions::CDC_WITH_EOL,
    conventions_with_heading_files: None,
    widths: Some(DefaultWidths { integer: 10, real: 20, boolean: 10 }),
    error_numbers: None,
};
