//! Modes: the changes to its dialect that a module's own text asks for. One file a mode.

mod delphi;
mod fpc;
mod iso;
mod objfpc;
mod standard_heading;
mod tp;

use enumset::EnumSet;
use pasc_abi::conventions::Conventions;

pub(super) use delphi::DELPHI;
pub(super) use fpc::FPC;
pub(super) use iso::ISO;
pub(super) use objfpc::OBJFPC;
pub(super) use standard_heading::STANDARD_HEADING;
pub(super) use tp::TP;

use super::notation::Switch;
use super::{Construct, Feature};

#[derive(Debug)]
pub(crate) struct Mode {
    /// As `{$mode}` spells it.
    pub name: &'static str,
    pub added_constructs: &'static [Construct],
    pub removed_constructs: &'static [Construct],
    pub added_features: &'static [Feature],
    pub removed_features: &'static [Feature],
    /// The switches that it sets, from where it stands.
    pub switches: &'static [(Switch, bool)],
    /// Those of the module's files, if not the dialect's.
    pub conventions: Option<Conventions>,
}

impl Mode {
    pub const NO_CHANGE: Mode = Mode {
        name: "",
        added_constructs: &[],
        removed_constructs: &[],
        added_features: &[],
        removed_features: &[],
        switches: &[],
        conventions: None,
    };

    pub fn constructs(&self, before: EnumSet<Construct>) -> EnumSet<Construct> {
        (before - EnumSet::from_iter(self.removed_constructs.iter().copied()))
            | EnumSet::from_iter(self.added_constructs.iter().copied())
    }

    pub fn features(&self, before: EnumSet<Feature>) -> EnumSet<Feature> {
        (before - EnumSet::from_iter(self.removed_features.iter().copied()))
            | EnumSet::from_iter(self.added_features.iter().copied())
    }
}
