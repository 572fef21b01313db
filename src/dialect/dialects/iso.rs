//! ISO 7185:1990, level 1, and nothing else.

use enumset::enum_set;
use pasc_abi::conventions::Conventions;

use crate::dialect::Check::*;
use crate::dialect::Feature::*;
use crate::dialect::constructs::{self, adding};
use crate::dialect::notation::{ARROW, AT_SIGN, LEFT_DIGRAPH, Notation, RIGHT_DIGRAPH};
use crate::dialect::predeclared::{
    CORE, FILES, HEAP, LINES, MATHEMATICS, PACKING, STANDARD_FILES, USER_MANUAL,
};
use crate::dialect::{DefaultWidths, Dialect, features, machine};

pub(super) static ISO: Dialect = Dialect {
    notation: &NOTATION,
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
    checks: enum_set!(
        Index | Range | SetMember | Nil | Overflow | Divisor | RealDomain | Case | InputOutput
    ),
    conventions: Conventions::STANDARD,
    widths: Some(DefaultWidths { integer: 11, real: 22, boolean: 5 }),
    ..Dialect::PLAIN
};

const NOTATION: Notation = Notation {
    name: "iso",
    title: "ISO 7185",
    constructs: adding! { constructs::USER_MANUAL;
        MixedCommentBrackets, BareProgramHeading, RoutineParameterLists, ConformantArrays,
    },
    alternative_symbols: &[ARROW, AT_SIGN, LEFT_DIGRAPH, RIGHT_DIGRAPH],
    ..Notation::PLAIN
};
