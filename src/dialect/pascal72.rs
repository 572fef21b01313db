//! The Revised Report of 1972, as Pascal 6000 ran it.

use enumset::enum_set;
use pasc_runtime::abi::conventions::Conventions;

use super::Check::*;
use super::Feature::*;
use super::predeclared::{CORE, FILES, HEAP, MATHEMATICS, PACKING, STANDARD_FILES};
use super::{
    Arithmetic, DefaultWidths, Dialect, Predeclared, StandardType, features, machine, notation,
};

pub(super) const PASCAL72: Dialect = Dialect {
    notation: &notation::PASCAL72,
    machine: &machine::CDC6000_ETH,
    features: &[
        features::WIRTH,
        features::BEFORE_THE_STANDARD,
        &[
            LikeArraysAndPointers,
            LikeRecords,
            SetLogic,
            StructureEquality,
            UndeclaredLabels,
            UnlistedStandardFiles,
            NewSetsTags,
            UndefinedAfterLoops,
        ],
    ],
    predeclared: &[
        CORE,
        MATHEMATICS,
        STANDARD_FILES,
        FILES,
        HEAP,
        PACKING,
        &[("alfa", Predeclared::Type(StandardType::Alfa(10))), ("eol", Predeclared::Character(0))],
    ],
    prelude: None,
    arithmetic: Arithmetic::Integer,
    checks: enum_set!(Index | Range | SetMember | Nil | Divisor | RealDomain | Case | InputOutput),
    conventions: Conventions::CDC_WITH_EOL,
    conventions_with_heading_files: None,
    widths: Some(DefaultWidths { integer: 10, real: 20, boolean: 10 }),
    error_numbers: None,
};
