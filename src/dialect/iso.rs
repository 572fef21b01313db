//! ISO 7185:1990, level 1, and nothing else.

use enumset::enum_set;
use pasc_abi::conventions::Conventions;

use super::Check::*;
use super::Feature::*;
use super::predeclared::{
    CORE, FILES, HEAP, LINES, MATHEMATICS, PACKING, STANDARD_FILES, USER_MANUAL,
};
use super::{Arithmetic, DefaultWidths, Dialect, features, machine, notation};

pub(crate) const ISO: Dialect = Dialect {
    notation: &notation::ISO,
    machine: &machine::NATIVE,
    features: &[
        features::WIRTH,
        features::USER_MANUAL,
        &[
            NestedResultAssignments,
            StrictScopes,
            CongruentSections,
            PlacedLabels,
            AssignedResults,
            CompleteVariants,
            PackedSetsDiffer,
            ShortCircuit,
            PositiveModulo,
            UndefinedAfterLoops,
        ],
    ],
    predeclared: &[CORE, MATHEMATICS, STANDARD_FILES, LINES, FILES, HEAP, PACKING, USER_MANUAL],
    prelude: None,
    arithmetic: Arithmetic::Integer,
    checks: enum_set!(
        Index | Range | SetMember | Nil | Overflow | Divisor | RealDomain | Case | InputOutput
    ),
    conventions: Conventions::STANDARD,
    conventions_with_heading_files: None,
    widths: Some(DefaultWidths { integer: 11, real: 22, boolean: 5 }),
    error_numbers: None,
};
