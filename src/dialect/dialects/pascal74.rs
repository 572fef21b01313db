//! Pascal 6000-3.4, the language that the Pascal-S system is written in.

use pasc_abi::conventions::Conventions;

use super::pascal72::{PASCAL_6000, PASCAL72};
use crate::dialect::constructs::{self, adding};
use crate::dialect::directives::{self, Directive::*};
use crate::dialect::library::prelude;
use crate::dialect::notation::{ARROW, AT_SIGN, Notation, Switch};
use crate::dialect::predeclared::{
    CORE, FILES, HEAP, LINES, MATHEMATICS, PACKING, STANDARD_FILES, USER_MANUAL,
};
use crate::dialect::{DefaultWidths, Dialect, Predeclared, StandardType, features, machine};

pub(super) static PASCAL74: Dialect = Dialect {
    notation: &NOTATION,
    machine: &machine::CDC6000,
    features: &[features::WIRTH, features::USER_MANUAL, features::BEFORE_THE_STANDARD, PASCAL_6000],
    predeclared: &[
        CORE,
        MATHEMATICS,
        STANDARD_FILES,
        LINES,
        FILES,
        HEAP,
        PACKING,
        USER_MANUAL,
        &[("alfa", Predeclared::Type(StandardType::Alfa(10)))],
    ],
    preludes: &[prelude!("pascal74")],
    conventions: Conventions::CDC_WITH_LINES,
    widths: Some(DefaultWidths { integer: 10, real: 22, boolean: 10 }),
    ..PASCAL72
};

const NOTATION: Notation = Notation {
    name: "pascal74",
    title: "Pascal 6000",
    constructs: adding! { constructs::USER_MANUAL;
        TextAfterProgram, SegmentedFiles, RoutineParameterGroups,
    },
    significant_length: Some(10),
    alternative_symbols: &[ARROW, AT_SIGN],
    switches: &[("t", Switch::RangeChecks), ("l", Switch::Listing)],
    directives: DIRECTIVES,
    ..Notation::PLAIN
};

/// `P` asks for a dump after a failure, which changes only the report.
const DIRECTIVES: directives::Table = &[("p+", Idle)];
