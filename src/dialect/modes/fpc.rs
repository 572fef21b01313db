//! Free Pascal's own mode.

use super::Mode;
use crate::dialect::Feature::*;

pub(in crate::dialect) static FPC: Mode =
    Mode { name: "fpc", added_features: &[DeclaredResultsHold], ..Mode::NO_CHANGE };
