//! Compiler switches such as `{$R-}`, answered by position.

use crate::dialect::directives::Packed;
use crate::dialect::notation::Switch;
use crate::source::Span;

/// The switches that the source has set at one place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    on: enumset::EnumSet<Switch>,
    off: enumset::EnumSet<Switch>,
    /// A bit for each letter that is on and means nothing, which only `{$ifopt}` can tell.
    idle: u32,
    /// By [`Packed`].
    packings: [Option<Packing>; 4],
}

/// A directive that asks for a layout which is not pasc's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Packing {
    /// In bytes.
    pub size: u8,
    pub span: Span,
}

fn letter_bit(name: &str) -> u32 {
    if let &[letter @ b'a'..=b'z'] = name.as_bytes() { 1 << (letter - b'a') } else { 0 }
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

    pub fn packing(self, packed: Packed) -> Option<Packing> {
        self.packings[packed as usize]
    }

    pub(super) fn pack(&mut self, packed: Packed, packing: Option<Packing>) {
        self.packings[packed as usize] = packing;
    }

    pub(super) fn is_idle_on(self, letter: &str) -> bool {
        self.idle & letter_bit(letter) != 0
    }

    pub(super) fn set_idle(&mut self, name: &str, on: bool) {
        self.idle = if on { self.idle | letter_bit(name) } else { self.idle & !letter_bit(name) };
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
