//! Dialects and machines, as data.
//!
//! A [`Dialect`] is a notation, a machine, a set of features and a table of predeclared names.
//! Other phases ask what it allows, never which it is. The files of this folder are the
//! vocabulary; [`dialects`] and [`modes`] are written in it.

mod characters;
mod checks;
mod comparison;
mod constructs;
mod dialects;
pub(crate) mod directives;
mod features;
mod library;
pub(crate) mod machine;
mod modes;
pub(crate) mod notation;
mod predeclared;

use enumset::EnumSet;
use pasc_abi::conventions::Conventions;

pub(crate) use characters::CharacterSet;
pub(crate) use checks::{Check, CheckLevel, Checks};
pub(crate) use comparison::comparison;
pub(crate) use constructs::Construct;
pub(crate) use features::Feature;
pub(crate) use library::LibraryUnit;
pub(crate) use machine::{ByteOrder, Machine, Pointers, RealFormat, Storage};
pub(crate) use modes::Mode;
use notation::Notation;
pub(crate) use predeclared::{Builtin, Predeclared, StandardFile, StandardType};

use crate::diagnostic::{Diagnostic, ManualNumber};

pub(crate) struct Dialect {
    pub notation: &'static Notation,
    /// The machine that it runs on, unless `--machine host` is given.
    pub machine: &'static Machine,
    pub features: &'static [&'static [Feature]],
    pub predeclared: &'static [&'static [(&'static str, Predeclared)]],
    /// Its other routines. The first unit is the prelude itself, whose interface every module
    /// sees, and the rest are what that uses.
    pub preludes: &'static [LibraryUnit],
    /// What runs its programs, if they do not start by themselves.
    pub operating_system: Option<OperatingSystem>,
    pub limits: Limits,
    pub arithmetic: Arithmetic,
    /// What `--checks default` checks, where no switch says otherwise.
    pub checks: Checks,
    pub conventions: Conventions,
    /// The mode of a program whose heading lists files. `{$mode}` applies on top of it.
    pub mode_of_headings_with_files: Option<&'static Mode>,
    /// Without these, a value written with no width takes as little room as it can.
    pub widths: Option<DefaultWidths>,
    pub error_numbers: Option<ErrorNumbers>,
}

/// A prelude that runs each program by name, as a routine, and serves the routines of its prefix.
/// Programs see nothing else of it, and one build may hold several of them.
#[derive(Clone, Copy)]
pub(crate) struct OperatingSystem {
    /// How many of the first routines in its interface make up the standard prefix.
    pub prefix_length: usize,
    /// What the name of a source file has after that of its program.
    pub source_suffixes: &'static [&'static str],
}

/// The ordinal numbers that a dialect allows, where those are fewer than its machine's.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub greatest_enumerated: Option<i64>,
    pub case_labels: Option<(i128, i128)>,
    pub variant_labels: Option<(i128, i128)>,
}

/// The type in which integer operations are done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    /// Always `integer`.
    Integer,
    /// `integer`, or the long integer type if an operand needs that.
    ByOperandSize,
    /// 64 bits for sums and products, and for bitwise operations the least that holds both operands.
    Widening,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DefaultWidths {
    pub integer: i64,
    pub real: i64,
    pub boolean: i64,
}

/// The numbers that a manual gives to mistakes.
#[derive(Clone, Copy)]
pub(crate) struct ErrorNumbers {
    pub manual: &'static str,
    /// Rows of a diagnostic's code, its detail and the number. An empty detail fits any.
    pub rows: &'static [(&'static str, &'static str, u32)],
}

impl Dialect {
    /// What a dialect has unless it says otherwise.
    const PLAIN: Dialect = Dialect {
        notation: &Notation::PLAIN,
        machine: &machine::NATIVE,
        features: &[],
        predeclared: &[],
        preludes: &[],
        operating_system: None,
        limits: Limits { greatest_enumerated: None, case_labels: None, variant_labels: None },
        arithmetic: Arithmetic::Integer,
        checks: Checks::empty(),
        conventions: Conventions::STANDARD,
        mode_of_headings_with_files: None,
        widths: None,
        error_numbers: None,
    };

    pub fn all() -> impl Iterator<Item = &'static Dialect> + Clone {
        Dialect::ALL.iter().copied()
    }

    /// The dialect that `--dialect` calls `name`, in either letter case.
    pub fn named(name: &str) -> Option<&'static Dialect> {
        Dialect::all().find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }

    pub fn name(&self) -> &'static str {
        self.notation.name
    }

    pub fn features(&self) -> EnumSet<Feature> {
        self.features.iter().flat_map(|list| list.iter().copied()).collect()
    }

    /// The name of the program that a source file with this stem holds.
    pub fn program_in<'a>(&self, stem: &'a str) -> &'a str {
        let suffixes = self.operating_system.map_or(&[][..], |system| system.source_suffixes);
        let shortened = suffixes.iter().find_map(|suffix| stem.strip_suffix(suffix));
        shortened.filter(|rest| !rest.is_empty()).unwrap_or(stem)
    }

    /// Each predeclared name in lower case. A later entry replaces an earlier one.
    pub fn predeclared(&self) -> impl Iterator<Item = (&'static str, Predeclared)> {
        self.predeclared.iter().flat_map(|table| table.iter().copied())
    }

    /// The number that this dialect's manual has for a diagnostic of any phase.
    pub fn manual_number(&self, diagnostic: &Diagnostic) -> Option<ManualNumber> {
        let ErrorNumbers { manual, rows } = self.error_numbers?;
        let row = |wanted: &str| {
            rows.iter().find(|&&(code, detail, _)| code == diagnostic.code.0 && detail == wanted)
        };
        let &(_, _, number) = row(diagnostic.detail).or_else(|| row(""))?;
        Some(ManualNumber { manual, number })
    }
}
