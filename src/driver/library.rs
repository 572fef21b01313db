//! The Pascal text that ships inside pasc.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::dialect::MODERN;
use crate::source::{Sources, Symbol};
use crate::syntax::ast::{self, DeclarationKind};
use crate::syntax::{self, no_includes};

/// A unit of `library/`. All are written in `modern`.
pub(super) struct LibraryUnit {
    pub name: &'static str,
    pub text: &'static str,
    /// Whether it holds a dialect's predeclared routines, rather than being there for `uses`.
    pub is_prelude: bool,
}

/// A long unit keeps its bodies in `parts`, which are files in a folder of its name.
macro_rules! unit {
    ($name:literal, prelude: $is_prelude:literal $(, parts: $($part:literal),+)?) => {
        LibraryUnit {
            name: $name,
            text: concat!(
                include_str!(concat!("../../library/", $name, ".pas")),
                $($(include_str!(concat!("../../library/", $name, "/", $part, ".inc")),)+ "end.",)?
            ),
            is_prelude: $is_prelude,
        }
    };
}

static UNITS: &[LibraryUnit] = &[
    unit!("modern", prelude: true),
    unit!("pascal74", prelude: true),
    unit!("rc8000", prelude: true),
    unit!("solo", prelude: true),
    unit!("solodisk", prelude: true),
    unit!("svs", prelude: true),
    unit!("crt", prelude: false),
    unit!("math", prelude: false),
    unit!("sysutils", prelude: false, parts: "strings", "reals", "pictures", "format", "time", "files"),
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

pub(super) fn find(name: &str) -> Option<&'static LibraryUnit> {
    UNITS.iter().find(|unit| unit.name == name)
}

/// The units that a program may name in `uses`.
pub(super) fn offered() -> impl Iterator<Item = &'static LibraryUnit> {
    UNITS.iter().filter(|unit| !unit.is_prelude)
}

/// The offered unit whose interface declares `name`.
pub(super) fn declaring(name: Symbol) -> Option<&'static str> {
    static HOMES: LazyLock<FxHashMap<Symbol, &str>> = LazyLock::new(|| {
        offered().flat_map(|unit| unit.names().into_iter().map(|name| (name, unit.name))).collect()
    });
    HOMES.get(&name).copied()
}

impl LibraryUnit {
    fn names(&self) -> Vec<Symbol> {
        let mut sources = Sources::default();
        let file = sources.add_text(self.name, self.text);
        let options = syntax::Options::new(MODERN.notation);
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
}
