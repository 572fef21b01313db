//! The system that the code is made for: its processor, its operating system and their rules.
//!
//! A [`Machine`](crate::dialect::Machine) is what a program sees; a [`Target`] is what runs it.
//! A phase finds its folder for a target by a `match` on [`Architecture`] or [`ObjectFormat`], so a
//! new variant of either shows each place that has to learn of it.

pub(crate) mod abi;
mod x86_64_linux;

use std::fmt;

use cranelift_codegen::isa;
use target_lexicon::Triple;

pub(crate) use x86_64_linux::BASELINE_CPU;

/// Each gives its target for the triples that mean it.
const TARGETS: [fn(&Triple) -> Option<Target>; 1] = [x86_64_linux::target];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Target {
    pub triple: Triple,
    /// As compiled units name it.
    pub name: &'static str,
    pub architecture: Architecture,
    pub format: ObjectFormat,
    /// In bytes.
    pub pointer_size: u8,
    /// The symbols by which `{$ifdef}` tells it from others.
    pub predefined: &'static [&'static str],
    pub files: FileNames,
}

/// What stands around the stem in the name of each kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FileNames {
    pub executable: Affixes,
    pub object: Affixes,
    pub static_library: Affixes,
    pub shared_library: Affixes,
}

/// What comes before, and what after.
pub(crate) type Affixes = (&'static str, &'static str);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Architecture {
    X86_64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ObjectFormat {
    Elf,
}

impl Target {
    /// None if pasc cannot make code for it.
    pub fn new(triple: &Triple) -> Option<Target> {
        TARGETS.iter().find_map(|target| target(triple))
    }

    /// Cranelift's back end, yet to be given its settings.
    pub fn isa(&self) -> isa::Builder {
        isa::lookup(self.triple.clone()).expect("Cranelift is built with each target's back end")
    }
}

impl Default for Target {
    /// The host, or for a host that is no target the one whose run-time library pasc has.
    fn default() -> Target {
        Target::new(&Triple::host()).unwrap_or_else(x86_64_linux::usual)
    }
}

impl fmt::Display for Architecture {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Architecture::X86_64 => "x86-64",
        })
    }
}

impl fmt::Display for ObjectFormat {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            ObjectFormat::Elf => "ELF",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn target(triple: &str) -> Option<&'static str> {
        Target::new(&triple.parse().unwrap()).map(|target| target.name)
    }

    #[test]
    fn a_target_has_several_triples() {
        for triple in ["x86_64-linux", "x86_64-unknown-linux-gnu", "x86_64-unknown-linux-musl"] {
            assert_eq!(target(triple), Some("x86_64-linux"));
        }
    }

    #[test]
    fn another_processor_system_or_pointer_size_is_no_target() {
        for triple in
            ["i686-unknown-linux-gnu", "x86_64-apple-darwin", "x86_64-unknown-linux-gnux32"]
        {
            assert_eq!(target(triple), None);
        }
    }
}
