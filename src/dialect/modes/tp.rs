//! Turbo Pascal 7, as Free Pascal follows it.

use super::Mode;
use crate::dialect::Construct::*;
use crate::dialect::Feature::*;

pub(in crate::dialect) static TP: Mode = Mode {
    name: "tp",
    removed_constructs: &[NestedComments],
    added_features: &[
        NamesAreCalls,
        RoutineVariablesAsAddresses,
        DeclaredResultsHold,
        ChangedControlVariables,
    ],
    ..Mode::NO_CHANGE
};
