//! What an object from `pasc build -c` says about itself.
//!
//! The manifest is one JSON object in the section [`SECTION`]. Every later release must open
//! what an earlier one wrote: add keys freely, but raise [`FORMAT`] for anything that an earlier
//! release would misread, and go on reading the formats before it.

use std::path::PathBuf;

use object::{Object as _, ObjectSection as _};
use pasc_abi as abi;
use serde_json::{Value, json};

use crate::dialect::{Dialect, Machine, machine};

pub(super) const SECTION: &str = ".pasc.manifest";
pub(super) const FORMAT: u64 = 2;
/// What objects are made for. Those of format 1 do not say so.
pub(super) const TARGET: &str = "x86_64-linux";

/// A compiled unit or program.
pub(super) struct Compiled {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    pub manifest: Manifest,
}

pub(super) struct Manifest {
    /// In format 1 a member of an interface has only the symbol that C knows it by.
    pub format: u64,
    /// In lower case.
    pub name: String,
    /// A program has none.
    pub interface: Option<Interface>,
    pub dialect: &'static Dialect,
    pub machine: &'static Machine,
    /// The units that a unit names, or all that a program initialises, in that order.
    pub uses: Vec<Dependency>,
    pub foreign: Foreign,
}

pub(super) struct Interface {
    pub text: String,
    pub fingerprint: Fingerprint,
}

/// A unit as its user last saw it.
#[derive(Clone)]
pub(super) struct Dependency {
    pub name: String,
    /// The file that the source named for it.
    pub file: Option<String>,
    /// A unit that ships inside pasc has none.
    pub fingerprint: Option<Fingerprint>,
}

/// What some Pascal code needs from outside Pascal.
#[derive(Default)]
pub(super) struct Foreign {
    pub libraries: Vec<String>,
    /// The files that the module's own `{$L}` directives name, as they are written.
    pub objects: Vec<String>,
    /// Each external symbol, with the `FILE:LINE:COL` of its declaration.
    pub symbols: Vec<(String, String)>,
}

/// Changes with an interface, or with any interface that it rests on.
#[derive(Clone, Copy, PartialEq, Eq)]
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

/// Why an object cannot be used.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    NotAnObject,
    Damaged,
    /// It has this format, which a later release defined.
    TooNew(u64),
    /// It needs this version of the run-time library, which a later release has.
    NewerLibrary(u64),
    OtherTarget(String),
}

impl Manifest {
    /// The manifest of an object; none if another compiler made it.
    pub fn of_object(bytes: &[u8]) -> Result<Option<Manifest>, Flaw> {
        let file = object::File::parse(bytes).map_err(|_| Flaw::NotAnObject)?;
        if file.kind() != object::ObjectKind::Relocatable {
            return Err(Flaw::NotAnObject);
        }
        let Some(section) = file.section_by_name(SECTION) else { return Ok(None) };
        Manifest::decode(section.data().map_err(|_| Flaw::Damaged)?).map(Some)
    }

    pub fn encode(&self) -> Vec<u8> {
        let uses = self.uses.iter().map(|used| {
            let fingerprint = used.fingerprint.map(|fingerprint| fingerprint.0);
            json!({ "name": used.name, "file": used.file, "fingerprint": fingerprint })
        });
        let interface = self.interface.as_ref().map(
            |interface| json!({ "text": interface.text, "fingerprint": interface.fingerprint.0 }),
        );
        let manifest = json!({
            "format": self.format,
            "target": TARGET,
            "abi": abi::VERSION,
            "name": self.name,
            "dialect": self.dialect.name(),
            "machine": self.machine.name,
            "interface": interface,
            "uses": uses.collect::<Value>(),
            "libraries": self.foreign.libraries,
            "objects": self.foreign.objects,
            "externals": self.foreign.symbols,
        });
        manifest.to_string().into_bytes()
    }

    fn decode(bytes: &[u8]) -> Result<Manifest, Flaw> {
        let value: Value = serde_json::from_slice(bytes).map_err(|_| Flaw::Damaged)?;
        let format = value["format"].as_u64().filter(|&format| format > 0).ok_or(Flaw::Damaged)?;
        match (format, value["target"].as_str(), value["abi"].as_u64()) {
            _ if format > FORMAT => Err(Flaw::TooNew(format)),
            (1, ..) | (_, Some(TARGET), Some(..=abi::VERSION)) => {
                Manifest::from_json(format, &value).ok_or(Flaw::Damaged)
            }
            (_, Some(TARGET), Some(version)) => Err(Flaw::NewerLibrary(version)),
            (_, Some(target), Some(_)) => Err(Flaw::OtherTarget(target.to_owned())),
            _ => Err(Flaw::Damaged),
        }
    }

    fn from_json(format: u64, value: &Value) -> Option<Manifest> {
        let fingerprint = |value: &Value| value["fingerprint"].as_u64().map(Fingerprint);
        let interface = match &value["interface"] {
            Value::Null => None,
            part => Some(Interface { text: text(&part["text"])?, fingerprint: fingerprint(part)? }),
        };
        let uses = list(&value["uses"], |used| {
            let (name, file) = (text(&used["name"])?, text(&used["file"]));
            Some(Dependency { name, file, fingerprint: fingerprint(used) })
        })?;
        let mut machines = Dialect::all().map(|dialect| dialect.machine).chain([&machine::NATIVE]);
        Some(Manifest {
            format,
            name: text(&value["name"])?,
            interface,
            dialect: Dialect::named(value["dialect"].as_str()?)?,
            machine: machines.find(|machine| value["machine"] == machine.name)?,
            uses,
            foreign: Foreign {
                libraries: list(&value["libraries"], text)?,
                objects: list(&value["objects"], text).unwrap_or_default(),
                symbols: list(&value["externals"], |pair| {
                    Some((text(&pair[0])?, text(&pair[1])?))
                })?,
            },
        })
    }
}

fn text(value: &Value) -> Option<String> {
    value.as_str().map(String::from)
}

fn list<T>(value: &Value, item: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    value.as_array()?.iter().map(item).collect()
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
        assert_eq!(Manifest::decode(br#"{"format": 3}"#).err(), Some(Flaw::TooNew(3)));
        let other = Manifest::decode(br#"{"format": 2, "target": "aarch64-linux", "abi": 2}"#);
        assert_eq!(other.err(), Some(Flaw::OtherTarget("aarch64-linux".into())));
        let later = Manifest::decode(br#"{"format": 2, "target": "x86_64-linux", "abi": 99}"#);
        assert_eq!(later.err(), Some(Flaw::NewerLibrary(99)));
        assert_eq!(Manifest::decode(br#"{"format": 1}"#).err(), Some(Flaw::Damaged));
        assert_eq!(Manifest::decode(br#"{"form"#).err(), Some(Flaw::Damaged));
    }
}
