//! Linux on x86-64.

use target_lexicon::{self as lexicon, BinaryFormat, Environment, OperatingSystem, Triple};

use super::{Architecture, FileNames, ObjectFormat, Target};

const NAME: &str = "x86_64-linux";

/// What `--cpu` calls the processors that the code runs on unless it is asked to use the host's.
pub(crate) const BASELINE_CPU: &str = "x86-64-v2";

pub(super) fn usual() -> Target {
    NAME.parse().ok().as_ref().and_then(target).expect("its name is one of its triples")
}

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
        files: FileNames {
            executable: ("", ""),
            object: ("", ".o"),
            static_library: ("lib", ".a"),
            shared_library: ("lib", ".so"),
        },
    })
}
