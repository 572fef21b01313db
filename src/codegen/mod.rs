//! Code generation: from flat IR, through Cranelift, to one ELF object.

use crate::ir::Module;
use crate::source::Sources;

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub optimise: bool,
    /// Whether the code may use all of this processor, rather than x86-64-v2.
    pub native: bool,
    /// The folder that source names are relative to, if the object is to carry DWARF.
    pub debug: Option<String>,
    /// Further sections, by name, which take no memory in the program.
    pub sections: Vec<(String, Vec<u8>)>,
}

pub(crate) type Error = crate::diagnostic::Diagnostic;

pub(crate) fn compile(_: &Module, _: &Sources, _: &Options) -> Result<Vec<u8>, Box<Error>> {
    unimplemented!()
}

pub(crate) fn clif(_: &Module, _: &Sources, _: &Options) -> Result<String, Box<Error>> {
    unimplemented!()
}

pub(crate) fn assembly(_: &Module, _: &Sources, _: &Options) -> Result<String, Box<Error>> {
    unimplemented!()
}
