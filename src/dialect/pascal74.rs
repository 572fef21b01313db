//! Pascal 6000-3.4, the language that the Pascal-S system is written in.

use pasc_abi::conventions::Conventions;

use super::pascal72::{PASCAL_6000, PASCAL72};
use super::predeclared::{
    CORE, FILES, HEAP, LINES, MATHEMATICS, PACKING, STANDARD_FILES, USER_MANUAL,
};
use super::{DefaultWidths, Dialect, Predeclared, StandardType, features, machine, notation};

pub(super) const PASCAL74: Dialect = Dialect {
    notation: &notation::PASCAL74,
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
    prelude: Some("pascal74"),
    conventions: Conventions::CDC_WITH_LINES,
    widths: Some(DefaultWidths { integer: 10, real: 22, boolean: 10 }),
    ..PASCAL72
};
