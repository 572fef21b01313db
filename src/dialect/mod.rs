//! Dialects and machines, as data.
//!
//! A [`Dialect`] is a notation, a machine, a set of features and a table of predeclared names.
//! Other phases ask what it allows, never which it is.

mod characters;
mod checks;
mod comparison;
pub(crate) mod directives;
mod features;
mod iso;
pub(crate) mod machine;
mod modern;
pub(crate) mod notation;
mod pascal72;
mod pascal74;
mod pascal_s;
mod predeclared;
mod rc8000;
mod sequential;
mod svs;

use enumset::EnumSet;
use pasc_abi::conventions::Conventions;

pub(crate) use characters::CharacterSet;
pub(crate) use checks::{Check, CheckLevel, Checks};
pub(crate) use comparison::comparison;
pub(crate) use features::Feature;
pub(crate) use iso::ISO;
pub(crate) use machine::{ByteOrder, Machine, RealFormat, Storage};
pub(crate) use modern::MODERN;
use notation::Notation;
pub(crate) use predeclared::{Builtin, Predeclared, StandardFile, StandardType};

use crate::diagnostic::{Diagnostic, ManualNumber};

pub(crate) struct Dialect {
    pub notation: &'static Notation,
    /// The machine that it runs on, unless `--machine host` is given.
    pub machine: &'static Machine,
    pub features: &'static [&'static [Feature]],
    pub predeclared: &'static [&'static [(&'static str, Predeclared)]],
    /// The library unit whose interface every module sees.
    pub prelude: Option<&'static str>,
    pub arithmetic: Arithmetic,
    /// What `--checks default` checks, where no switch says otherwise.
    pub checks: Checks,
    pub conventions: Conventions,
    /// The conventions of a program whose heading lists files, where they differ.
    pub conventions_with_heading_files: Option<Conventions>,
    /// Without these, a value written with no width takes as little room as it can.
    pub widths: Option<DefaultWidths>,
    pub error_numbers: Option<ErrorNumbers>,
}

/// The type in which integer operations are done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    /// Always `integer`.
    Integer,
    /// `integer`, or the long integer type if an operand needs that.
    ByOperandSize,
    /// 64 bits, as Free Pascal does it.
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
    pub const ALL: [&'static Dialect; 8] = [
        &MODERN,
        &ISO,
        &pascal72::PASCAL72,
        &pascal74::PASCAL74,
        &pascal_s::PASCAL_S,
        &sequential::SEQUENTIAL,
        &rc8000::RC8000,
        &svs::SVS,
    ];

    /// The dialect that `--dialect` calls `name`, in either letter case.
    pub fn named(name: &str) -> Option<&'static Dialect> {
        Dialect::ALL.into_iter().find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }

    pub fn name(&self) -> &'static str {
        self.notation.name
    }

    pub fn features(&self) -> EnumSet<Feature> {
        self.features.iter().flat_map(|list| list.iter().copied()).collect()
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
