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
    /// That of a shared library's file, without its dot.
    pub shared_extension: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Architecture {
    X86_64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ObjectFormat {
    Elf,
}

/// A triple that means none of the targets.
#[derive(Debug)]
pub(crate) struct Unsupported(Triple);

impl Target {
    pub fn new(triple: Triple) -> Result<Target, Unsupported> {
        TARGETS.iter().find_map(|target| target(&triple)).ok_or(Unsupported(triple))
    }

    /// The system that pasc itself runs on.
    pub fn of_host() -> Result<Target, Unsupported> {
        Target::new(Triple::host())
    }

    /// Cranelift's back end, yet to be given its settings.
    pub fn isa(&self) -> isa::Builder {
        isa::lookup(self.triple.clone()).expect("Cranelift is built with each target's back end")
    }
}

impl Default for Target {
    fn default() -> Target {
        Target::of_host().expect("pasc does not start on any other host")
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

impl fmt::Display for Unsupported {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "pasc cannot make code for `{}`, only for `{}`", self.0, x86_64_linux::NAME)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn target(triple: &str) -> Result<&'static str, String> {
        let made = Target::new(triple.parse().unwrap());
        made.map(|target| target.name).map_err(|error| error.to_string())
    }

    #[test]
    fn a_target_has_several_triples() {
        for triple in ["x86_64-linux", "x86_64-unknown-linux-gnu", "x86_64-unknown-linux-musl"] {
            assert_eq!(target(triple), Ok("x86_64-linux"));
        }
    }

    #[test]
    fn another_processor_system_or_pointer_size_is_refused_by_name() {
        for triple in
            ["i686-unknown-linux-gnu", "x86_64-apple-darwin", "x86_64-unknown-linux-gnux32"]
        {
            let message = format!("pasc cannot make code for `{triple}`, only for `x86_64-linux`");
            assert_eq!(target(triple), Err(message));
        }
    }
}
