//! The system that the code is made for: its processor, its operating system and their rules.
//!
//! A [`Machine`](crate::dialect::Machine) is what a program sees; a [`Target`] is what runs it.

use target_lexicon::{Architecture, BinaryFormat, Environment, OperatingSystem, Triple, Vendor};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Target {
    pub triple: Triple,
    /// As compiled units name it.
    pub name: &'static str,
    /// The symbols by which `{$ifdef}` tells it from others.
    pub predefined: &'static [&'static str],
}

impl Default for Target {
    fn default() -> Target {
        let triple = Triple {
            architecture: Architecture::X86_64,
            vendor: Vendor::Unknown,
            operating_system: OperatingSystem::Linux,
            environment: Environment::Gnu,
            binary_format: BinaryFormat::Elf,
        };
        let predefined = &["unix", "linux", "cpu64", "cpux86_64", "endian_little"];
        Target { triple, name: "x86_64-linux", predefined }
    }
}
