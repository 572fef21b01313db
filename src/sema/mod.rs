//! Names, types and layout: from syntax trees to one typed [`Program`](typed::Program).
//!
//! The [`Checker`] reads the interfaces of all units, and then the rest of each module, from top
//! to bottom. Whatever is wrong gets one diagnostic and the error type, about which nothing more
//! is said.

mod calls;
mod checker;
pub(crate) mod codes;
mod declarations;
mod expressions;
pub(crate) mod index;
mod lints;
mod modules;
mod names;
mod statements;
mod types;
mod wording;

use checker::Checker;

use crate::diagnostic::Diagnostic;
use crate::dialect::{CheckLevel, Dialect, Machine};
use crate::source::{Sources, Symbol};
use crate::syntax::ast;
use crate::typed;

/// One module to check.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub module: &'a ast::Module,
    pub dialect: &'static Dialect,
    pub origin: typed::Origin,
    /// In lower case: what `uses` calls a unit, or an operating system calls a program.
    pub name: Symbol,
    /// Where the units that it names stand among the inputs. A missing one has been reported.
    pub units: &'a [(Symbol, usize)],
}

#[derive(Clone, Copy)]
pub(crate) struct Options<'a> {
    /// The positions of the inputs, in the order in which they are initialised.
    pub start_order: &'a [usize],
    /// The position of the one that the build is of.
    pub principal: usize,
    pub machine: &'static Machine,
    pub checks: CheckLevel,
    /// Whether the routines of a prefix are C functions rather than the operating system's.
    pub external_prefix: bool,
    /// Whether to fill [`Checked::index`].
    pub index: bool,
}

pub(crate) struct Checked {
    /// Fit to be lowered only if no error was reported.
    pub program: typed::Program,
    pub index: index::Index,
}

/// Checks modules, each of which stands after those that its interface uses.
pub(crate) fn check(
    inputs: &[Input],
    options: &Options,
    sources: &Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Checked {
    if inputs.is_empty() {
        return Checked {
            program: typed::Program::empty(options.machine),
            index: Default::default(),
        };
    }
    let mut checker = Checker::new(inputs, *options, sources);
    for &input in inputs {
        checker.interface(input);
    }
    for module in checker.modules.keys() {
        checker.implementation(module);
    }
    checker.start_operating_system();
    checker.bind_externals();
    checker.check_needed_library_routines();
    checker.finish(diagnostics)
}
