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
    error_numbers: Some(ErrorNumbers { manual: "Pascal-S", rows: &[("E0201", "", 0)] }),
    ..PASCAL74
};
