//! The Pascal text that ships inside pasc.

/// A unit of `library/`. All are written in `modern`.
pub(super) struct LibraryUnit {
    pub name: &'static str,
    pub text: &'static str,
    /// Whether it holds a dialect's predeclared routines, rather than being there for `uses`.
    pub is_prelude: bool,
}

macro_rules! unit {
    ($name:literal, prelude: $is_prelude:literal) => {
        LibraryUnit {
            name: $name,
            text: include_str!(concat!("../../library/", $name, ".pas")),
            is_prelude: $is_prelude,
        }
    };
}

pub(super) static UNITS: &[LibraryUnit] = &[
    unit!("modern", prelude: true),
    unit!("pascal74", prelude: true),
    unit!("rc8000", prelude: true),
    unit!("solo", prelude: true),
    unit!("solodisk", prelude: true),
    unit!("svs", prelude: true),
    unit!("crt", prelude: false),
    unit!("math", prelude: false),
    unit!("sysutils", prelude: false),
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
