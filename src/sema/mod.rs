//! Names, types and layout: from syntax trees to one typed [`Program`](typed::Program).

pub(crate) mod index;
pub(crate) mod typed;

use crate::diagnostic::Diagnostic;
use crate::dialect::{CheckLevel, Dialect, Machine};
use crate::source::{Sources, Symbol};
use crate::syntax::ast;

/// One module to check.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub module: &'a ast::Module,
    pub dialect: &'static Dialect,
    pub origin: typed::Origin,
    /// In lower case: what `uses` calls a unit, or a host calls a program.
    pub name: Symbol,
}

#[derive(Clone, Copy)]
pub(crate) struct Options {
    pub machine: &'static Machine,
    pub checks: CheckLevel,
    /// Whether the routines of a prefix are C functions rather than the built-in host's.
    pub external_prefix: bool,
    /// Whether to fill [`Checked::index`].
    pub index: bool,
}

pub(crate) struct Checked {
    /// Fit to be lowered only if no error was reported.
    pub program: typed::Program,
    pub index: index::Index,
}

/// Checks modules that each stand after those they use.
pub(crate) fn check(_: &[Input], _: &Options, _: &Sources, _: &mut Vec<Diagnostic>) -> Checked {
    unimplemented!()
}

/// The typed tree of the user's modules, as `--emit ast` shows it.
pub(crate) fn print(_: &typed::Program) -> String {
    unimplemented!()
}
