//! RC8000 Pascal, from Regnecentralen's guide of 1981.

use enumset::enum_set;
use pasc_abi::conventions::Conventions;

use super::Check::*;
use super::Feature::*;
use super::predeclared::{
    CORE, FILES, HEAP, LINES, MATHEMATICS, PACKING, STANDARD_FILES, USER_MANUAL,
};
use super::{
    Arithmetic, Builtin, DefaultWidths, Dialect, Predeclared, StandardType, features, machine,
    notation,
};

pub(super) const RC8000: Dialect = Dialect {
    notation: &notation::RC8000,
    machine: &machine::RC8000,
    features: &[
        features::WIRTH,
        features::USER_MANUAL,
        features::BEFORE_THE_STANDARD,
        &[
            LikePointers,
            PaddedStrings,
            StructureEquality,
            RepeatedHeadings,
            SubrangeVariableArguments,
            BoundedIndices,
            StaticFiles,
            ConstantsInRange,
            OutputInHeading,
            CharacterFilesAreText,
            PackedCharacterFilesAreText,
        ],
    ],
    predeclared: &[
        CORE,
        MATHEMATICS,
        STANDARD_FILES,
        LINES,
        FILES,
        HEAP,
        PACKING,
        USER_MANUAL,
        &[
            ("iso", Predeclared::Type(StandardType::Char)),
            ("char", Predeclared::Type(StandardType::PrintableChar)),
            ("dispose", Predeclared::Routine(Builtin::DisposeFromHere)),
        ],
    ],
    prelude: Some("rc8000"),
    arithmetic: Arithmetic::Integer,
    checks: enum_set!(Index | Range | SetMember | Nil | Divisor | RealDomain | InputOutput),
    conventions: Conventions::RC8000,
    conventions_with_heading_files: None,
    widths: Some(DefaultWidths { integer: 8, real: 14, boolean: 6 }),
    error_numbers: None,
};
