//! Delphi, as Free Pascal follows it.

use super::Mode;
use crate::dialect::Construct::*;
use crate::dialect::Feature::*;
use crate::dialect::notation::Switch;

pub(in crate::dialect) static DELPHI: Mode = Mode {
    name: "delphi",
    removed_constructs: &[NestedComments],
    added_features: &[NamesAreCalls, RoutineVariablesAsAddresses, ImplicitDereference],
    switches: &[(Switch::LongStrings, true)],
    ..Mode::NO_CHANGE
};
