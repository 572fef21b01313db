//! Lowering: from the typed tree to the IR.

use crate::dialect::CheckLevel;
use crate::ir;
use crate::sema::typed::Program;
use crate::source::Sources;

/// How the object's code is first entered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Entry {
    /// At the main program, which first initialises every unit.
    #[default]
    Program,
    /// At a C `main`, before which the loader initialises every unit.
    Constructor,
    /// From another object.
    None,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub entry: Entry,
    /// Whether the interfaces of units become global symbols.
    pub export: bool,
    pub checks: CheckLevel,
    pub debug: bool,
    /// Whether the executable has the C library in it.
    pub links_c: bool,
    pub profile: bool,
    /// The file that the program writes its folded stacks to. It implies `profile`.
    pub folded_stacks: Option<String>,
    pub steps: bool,
    pub max_steps: Option<u64>,
    pub carriage_control: bool,
    pub line_limit: Option<u64>,
    pub line_length: Option<u64>,
}

pub(crate) fn lower(_program: &Program, _sources: &Sources, _options: &Options) -> ir::Module {
    unimplemented!()
}
