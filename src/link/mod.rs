//! Linking: from objects and the run-time library to an executable, by one of two routes.
//!
//! [`in_process`] needs no tool, and takes only objects that pasc made. [`with_cc`] takes anything
//! that the system's C compiler does.

mod cc;
mod elf;
mod input;
mod layout;
mod relocate;
mod symbols;

pub(crate) use cc::{Command, find_library, merge_with_cc, shared_with_cc, with_cc};
pub(crate) use symbols::{Global, edit_globals};

/// The run-time library as one object. It needs the C library, and sets itself up.
static RUNTIME_OBJECT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));

/// The same, with an entry point and all that it would take from the C library.
static STANDALONE_OBJECT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/standalone.o"));

#[derive(Debug)]
pub(crate) enum Error {
    /// Symbols that nothing defines, in order and each once.
    Unresolved(Vec<String>),
    /// Any other failure, as a message for the user.
    Failed(String),
}

impl Error {
    fn unresolved(mut names: Vec<String>) -> Error {
        names.sort();
        names.dedup();
        Error::Unresolved(names)
    }

    fn damaged(reason: impl std::fmt::Display) -> Error {
        Error::Failed(format!("an object file is damaged: {reason}"))
    }
}

/// The run-time library with its symbols hidden, so that each shared library keeps to its own copy.
pub(crate) fn runtime_object() -> Vec<u8> {
    let hide = |global: &mut Global| {
        global.is_hidden |= global.is_defined;
        Vec::new()
    };
    edit_globals(RUNTIME_OBJECT, hide).expect("the run-time library is an object")
}

/// Makes a static executable of the objects and of those parts of the library that they reach.
pub(crate) fn in_process(objects: &[&[u8]]) -> Result<Vec<u8>, Error> {
    let inputs = input::Inputs::read(STANDALONE_OBJECT, objects)?;
    let layout = layout::Layout::new(&inputs)?;
    let mut file = elf::write(&inputs, &layout)?;
    relocate::apply(&inputs, &layout, &mut file)?;
    Ok(file)
}
