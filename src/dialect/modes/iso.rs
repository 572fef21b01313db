//! ISO 7185, as Free Pascal follows it.

use super::Mode;
use crate::dialect::Construct::*;
use crate::dialect::Feature::*;

pub(in crate::dialect) static ISO: Mode = Mode {
    name: "iso",
    added_constructs: &[MixedCommentBrackets],
    removed_constructs: &[NestedComments],
    added_features: &[NamesAreCalls, DeclaredResultsHold, PositiveModulo],
    removed_features: &[RoundsToEven],
    ..Mode::NO_CHANGE
};
