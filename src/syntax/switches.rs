//! Compiler switches such as `{$R-}`, answered by position.

use crate::dialect::notation::Switch;
use crate::source::Span;

/// The switches that the source has set at one place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    on: enumset::EnumSet<Switch>,
    off: enumset::EnumSet<Switch>,
}

impl Settings {
    /// `None` when the source has not said, so that the default or the command line rules.
    pub fn get(self, switch: Switch) -> Option<bool> {
        (self.on | self.off).contains(switch).then(|| self.on.contains(switch))
    }

    pub(super) fn set(&mut self, switch: Switch, on: bool) {
        let (add, remove) =
            if on { (&mut self.on, &mut self.off) } else { (&mut self.off, &mut self.on) };
        add.insert(switch);
        remove.remove(switch);
    }
}

/// The settings throughout a module.
#[derive(Debug, Default)]
pub(crate) struct Switches {
    /// Each position from which new settings hold, in order. Every file has an entry at its start.
    changes: Vec<(u32, Settings)>,
}

impl Switches {
    pub(super) fn new(mut changes: Vec<(u32, Settings)>) -> Switches {
        changes.sort_by_key(|&(position, _)| position);
        Switches { changes }
    }

    pub(super) fn set_everywhere(&mut self, switch: Switch, on: bool) {
        self.changes.iter_mut().for_each(|(_, settings)| settings.set(switch, on));
    }

    pub fn ever_turn_on(&self, switch: Switch) -> bool {
        self.changes.iter().any(|(_, settings)| settings.get(switch) == Some(true))
    }

    /// The settings where `span` starts.
    pub fn at(&self, span: Span) -> Settings {
        let passed = self.changes.partition_point(|&(position, _)| position <= span.start);
        self.changes[..passed].last().map_or_else(Settings::default, |&(_, settings)| settings)
    }
}
