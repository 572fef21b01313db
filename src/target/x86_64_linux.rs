//! Linux on x86-64.

use target_lexicon::{self as lexicon, BinaryFormat, Environment, OperatingSystem, Triple};

use super::{Architecture, ObjectFormat, Target};

pub(super) const NAME: &str = "x86_64-linux";

pub(super) fn target(triple: &Triple) -> Option<Target> {
    let is_meant = matches!(
        triple,
        Triple {
            architecture: lexicon::Architecture::X86_64,
            operating_system: OperatingSystem::Linux,
            environment: Environment::Unknown | Environment::Gnu | Environment::Musl,
            binary_format: BinaryFormat::Elf,
            ..
        }
    );
    is_meant.then(|| Target {
        triple: triple.clone(),
        name: NAME,
        architecture: Architecture::X86_64,
        format: ObjectFormat::Elf,
        pointer_size: 8,
        predefined: &["unix", "linux", "cpu64", "cpux86_64", "endian_little"],
        shared_extension: "so",
    })
}
