//! The units that ship inside pasc, and who may use them.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::dialect::machine::NATIVE;
use crate::dialect::{Dialect, LibraryUnit, Machine};
use crate::source::{Sources, Symbol};
use crate::syntax::ast::{self, DeclarationKind};
use crate::syntax::{self, no_includes};

/// The unit of this name in `library/units`. A long one keeps its bodies in `parts`, which are
/// files in a folder of its name.
macro_rules! unit {
    ($name:literal $(, parts: $($part:literal),+)?) => {
        LibraryUnit {
            name: $name,
            text: concat!(
                include_str!(concat!("../../library/units/", $name, ".pas")),
                $($(include_str!(concat!("../../library/units/", $name, "/", $part, ".inc")),)+ "end.",)?
            ),
        }
    };
}

/// The units that are there for `uses`, each with the machines on which it works.
static UNITS: &[(LibraryUnit, &[&Machine])] = &[
    (unit!("crt"), &[&NATIVE]),
    (unit!("math"), &[&NATIVE]),
    (
        unit!("sysutils", parts: "strings", "reals", "pictures", "format", "time", "files"),
        &[&NATIVE],
    ),
];

/// Units of Turbo and Free Pascal that programs ask for and pasc does not have.
pub(super) const OUTSIDE: &[&str] = &[
    "baseunix",
    "classes",
    "contnrs",
    "dateutils",
    "dos",
    "fgl",
    "forms",
    "graph",
    "keyboard",
    "objects",
    "printer",
    "strings",
    "strutils",
    "unix",
    "variants",
    "video",
    "wincrt",
    "windows",
];

/// Every unit of the library.
pub(super) fn all() -> impl Iterator<Item = &'static LibraryUnit> {
    preludes().chain(shipped())
}

fn preludes() -> impl Iterator<Item = &'static LibraryUnit> {
    Dialect::all().flat_map(|dialect| dialect.preludes)
}

pub(super) fn is_prelude(name: &str) -> bool {
    preludes().any(|unit| unit.name == name)
}

pub(super) fn find(name: &str) -> Option<&'static LibraryUnit> {
    all().find(|unit| unit.name == name)
}

/// The units that are there for `uses` on some machine.
pub(super) fn shipped() -> impl Iterator<Item = &'static LibraryUnit> {
    UNITS.iter().map(|(unit, _)| unit)
}

/// The unit that `uses name` may mean on a machine.
pub(super) fn offered(name: &str, machine: &Machine) -> Option<&'static LibraryUnit> {
    let row =
        UNITS.iter().find(|(unit, machines)| unit.name == name && machines.contains(&machine));
    row.map(|(unit, _)| unit)
}

/// The shipped unit whose interface declares `name`.
pub(super) fn declaring(name: Symbol) -> Option<&'static str> {
    static HOMES: LazyLock<FxHashMap<Symbol, &str>> = LazyLock::new(|| {
        shipped().flat_map(|unit| names(unit).into_iter().map(|name| (name, unit.name))).collect()
    });
    HOMES.get(&name).copied()
}

fn names(unit: &LibraryUnit) -> Vec<Symbol> {
    let mut sources = Sources::default();
    let file = sources.add_text(unit.name, unit.text);
    let options = syntax::Options::new(Dialect::OF_LIBRARY.notation);
    let module = syntax::parse(file, &options, &mut sources, &mut no_includes, &mut Vec::new());
    let ast::ModuleKind::Unit(unit) = module.kind else { return Vec::new() };
    let mut names = Vec::new();
    for declaration in unit.interface.declarations {
        match declaration.kind {
            DeclarationKind::Constants(part) => names.extend(part.iter().map(|it| it.name)),
            DeclarationKind::Types(part) => names.extend(part.iter().map(|it| it.name)),
            DeclarationKind::Variables(part) => {
                names.extend(part.iter().flat_map(|it| &it.names).map(|it| it.name));
            }
            DeclarationKind::Routine(routine) => names.push(routine.name),
            _ => {}
        }
    }
    names.iter().map(|name| name.symbol).collect()
}
