//! What an object from `pasc build -c` says about itself.
//!
//! The manifest is one JSON object in the section [`SECTION`]. Every later release must open
//! what an earlier one wrote: add keys freely, but raise [`FORMAT`] for anything that an earlier
//! release would misread, and go on reading the formats before it.

use std::path::PathBuf;

use object::{Object as _, ObjectSection as _};
use pasc_abi as abi;
use serde::{Deserialize, Serialize};

use crate::dialect::{Dialect, Machine};
use crate::target::Target;

pub(super) const SECTION: &str = ".pasc.manifest";
pub(super) const FORMAT: u64 = 2;

/// A compiled unit or program.
pub(super) struct Compiled {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    pub manifest: Manifest,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Manifest {
    /// In format 1 a member of an interface has only the symbol that C knows it by.
    pub format: u64,
    /// In lower case.
    pub name: String,
    /// A program has none.
    pub interface: Option<Interface>,
    #[serde(with = "dialect_by_name")]
    pub dialect: &'static Dialect,
    #[serde(with = "machine_by_name")]
    pub machine: &'static Machine,
    /// The units that a unit names, or all that a program initialises, in that order.
    pub uses: Vec<Dependency>,
    /// For a program, the positions in `uses` of those that it names itself. Earlier releases,
    /// which had no cycles, left this out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub named: Option<Vec<usize>>,
    #[serde(flatten)]
    pub foreign: Foreign,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Interface {
    pub text: String,
    pub fingerprint: Fingerprint,
}

/// A unit as its user last saw it.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Dependency {
    pub name: String,
    /// The file that the source named for it.
    pub file: Option<String>,
    /// A unit that ships inside pasc has none.
    pub fingerprint: Option<Fingerprint>,
}

/// What some Pascal code needs from outside Pascal.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Foreign {
    pub libraries: Vec<String>,
    /// The files that the module's own `{$L}` directives name, as they are written.
    #[serde(default)]
    pub objects: Vec<String>,
    /// Each external symbol, with the `FILE:LINE:COL` of its declaration.
    #[serde(rename = "externals")]
    pub symbols: Vec<(String, String)>,
}

/// Changes with an interface, or with any interface that it rests on.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Fingerprint(u64);

impl Fingerprint {
    /// FNV-1a, because the hash must stay the same in every release.
    pub fn new(text: &str, uses: impl Iterator<Item = Fingerprint>) -> Fingerprint {
        let bytes = text.bytes().chain(uses.flat_map(|used| used.0.to_le_bytes()));
        Fingerprint(bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
        }))
    }
}

/// The keys that say whether the others can be read. Format 1 has no target or ABI.
#[derive(Deserialize)]
struct Versions {
    format: u64,
    target: Option<String>,
    abi: Option<u64>,
    dialect: Option<String>,
}

/// Why an object cannot be used.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    NotAnObject,
    Damaged,
    /// It has this format, which a later release defined.
    TooNew(u64),
    /// It needs this version of the run-time library, which a later release has.
    NewerLibrary(u64),
    /// It is in this dialect, which a later release has.
    NewDialect(String),
    OtherTarget(String),
}

impl Manifest {
    /// The manifest of an object; none if another compiler made it.
    pub fn of_object(bytes: &[u8], target: &Target) -> Result<Option<Manifest>, Flaw> {
        let file = object::File::parse(bytes).map_err(|_| Flaw::NotAnObject)?;
        if file.kind() != object::ObjectKind::Relocatable {
            return Err(Flaw::NotAnObject);
        }
        let Some(section) = file.section_by_name(SECTION) else { return Ok(None) };
        Manifest::decode(section.data().map_err(|_| Flaw::Damaged)?, target).map(Some)
    }

    pub fn encode(&self, target: &Target) -> Vec<u8> {
        #[derive(Serialize)]
        struct Stored<'a> {
            target: &'a str,
            abi: u64,
            #[serde(flatten)]
            manifest: &'a Manifest,
        }
        let stored = Stored { target: target.name, abi: abi::VERSION, manifest: self };
        serde_json::to_vec(&stored).expect("all keys are strings")
    }

    fn decode(bytes: &[u8], ours: &Target) -> Result<Manifest, Flaw> {
        let Versions { format, target, abi, dialect } =
            serde_json::from_slice(bytes).or(Err(Flaw::Damaged))?;
        let new_dialect = dialect.filter(|name| Dialect::named(name).is_none());
        match (format, target, abi) {
            _ if format > FORMAT => Err(Flaw::TooNew(format)),
            _ if let Some(name) = new_dialect => Err(Flaw::NewDialect(name)),
            (2.., Some(target), Some(_)) if target != ours.name => Err(Flaw::OtherTarget(target)),
            (2.., Some(_), Some(version)) if version > abi::VERSION => {
                Err(Flaw::NewerLibrary(version))
            }
            (1, ..) | (2.., Some(_), Some(_)) => {
                serde_json::from_slice(bytes).or(Err(Flaw::Damaged))
            }
            _ => Err(Flaw::Damaged),
        }
    }
}

mod dialect_by_name {
    use serde::{Deserialize, Deserializer, Serializer, de};

    use crate::dialect::Dialect;

    pub fn serialize<S: Serializer>(dialect: &Dialect, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(dialect.name())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<&'static Dialect, D::Error> {
        Dialect::named(&String::deserialize(from)?).ok_or(de::Error::custom("no such dialect"))
    }
}

mod machine_by_name {
    use serde::{Deserialize, Deserializer, Serializer, de};

    use crate::dialect::{Dialect, Machine};

    pub fn serialize<S: Serializer>(machine: &Machine, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(machine.name)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<&'static Machine, D::Error> {
        let name = String::deserialize(from)?;
        let mut machines = Dialect::all().map(|dialect| dialect.machine);
        machines.find(|machine| machine.name == name).ok_or(de::Error::custom("no such machine"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fingerprints_are_fnv_1a() {
        assert_eq!(Fingerprint::new("foobar", [].into_iter()).0, 0x8594_4171_f739_67e8);
    }

    #[test]
    fn a_later_format_is_told_from_damage() {
        let decode = |bytes: &[u8]| Manifest::decode(bytes, &Target::default());
        assert_eq!(decode(br#"{"format": 3}"#).err(), Some(Flaw::TooNew(3)));
        let other = decode(br#"{"format": 2, "target": "aarch64-linux", "abi": 2}"#);
        assert_eq!(other.err(), Some(Flaw::OtherTarget("aarch64-linux".into())));
        let later = decode(br#"{"format": 2, "target": "x86_64-linux", "abi": 99}"#);
        assert_eq!(later.err(), Some(Flaw::NewerLibrary(99)));
        let dialect = decode(br#"{"format": 2, "dialect": "modula"}"#);
        assert_eq!(dialect.err(), Some(Flaw::NewDialect("modula".into())));
        assert_eq!(decode(br#"{"format": 1}"#).err(), Some(Flaw::Damaged));
        assert_eq!(decode(br#"{"form"#).err(), Some(Flaw::Damaged));
    }
}
