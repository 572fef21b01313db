//! What a program gets that shows itself to be standard, by listing files in its heading.
//!
//! No directive names it.

use pasc_abi::conventions::Conventions;

use super::Mode;
use crate::dialect::Feature::*;

pub(in crate::dialect) static STANDARD_HEADING: Mode = Mode {
    added_features: &[UndefinedAfterLoops, UnsetNamesAreCalls, DeclaredResultsHold],
    removed_features: &[NarrowestRealConstants, ZeroedGlobals, OverlaidVariants],
    conventions: Some(Conventions::TURBO_WITH_STANDARD_LINES),
    ..Mode::NO_CHANGE
};
