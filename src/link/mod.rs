//! Linking: from objects and the run-time library to an executable, by one of two routes.
//!
//! [`in_process`] needs no tool, and takes only objects that pasc made. [`with_cc`] takes anything
//! that the system's C compiler does. What differs between object formats is a [`Format`].

mod archive;
mod cc;
mod elf;

use ar_archive_writer::ArchiveKind;

pub(crate) use cc::{Command, find_library, library_name, merge_with_cc, shared_with_cc, with_cc};

use crate::target::{ObjectFormat, Target};

/// The run-time library as one object. It needs the C library, and sets itself up.
static RUNTIME_OBJECT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));

/// The same, with an entry point and all that it would take from the C library.
static STANDALONE_OBJECT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/standalone.o"));

/// How one object format is recognised, edited and linked.
struct Format {
    /// What its objects, executables and shared libraries all start with.
    magic: &'static [u8],
    is_object: fn(&Target, &[u8]) -> bool,
    edit_globals: fn(&[u8], &mut Edit) -> Option<Vec<u8>>,
    link: Linker,
    archive: ArchiveKind,
    /// What makes the C compiler link an executable.
    executable_options: &'static [&'static str],
    /// Likewise a shared library, in which nothing is left unresolved.
    shared_options: &'static [&'static str],
    /// Likewise one relocatable object, with no library in it.
    merge_options: &'static [&'static str],
}

/// Makes a static executable.
type Linker = fn(&Target, library: &[u8], objects: &[&[u8]]) -> Result<Vec<u8>, Error>;

fn format(target: &Target) -> &'static Format {
    match target.format {
        ObjectFormat::Elf => &elf::FORMAT,
    }
}

/// One global symbol, as it is to be.
#[derive(Clone)]
pub(crate) struct Global {
    pub name: String,
    pub is_defined: bool,
    /// Whether it stays within the executable or shared library that it is linked into.
    pub is_hidden: bool,
}

/// May change a symbol, and gives any further ones that stand for the same thing.
type Edit<'a> = dyn FnMut(&mut Global) -> Vec<Global> + 'a;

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

/// Whether a file starts as the target's objects, executables and shared libraries do.
pub(crate) fn is_machine_code(target: &Target, bytes: &[u8]) -> bool {
    bytes.starts_with(format(target).magic)
}

/// Whether a file is a relocatable object for the target.
pub(crate) fn is_object(target: &Target, bytes: &[u8]) -> bool {
    (format(target).is_object)(target, bytes)
}

/// Changes the global symbols of an object, and nothing else in it. `None` if it is damaged.
pub(crate) fn edit_globals(target: &Target, object: &[u8], edit: &mut Edit) -> Option<Vec<u8>> {
    (format(target).edit_globals)(object, edit)
}

/// The run-time library with its symbols hidden, so that each shared library keeps to its own copy.
fn runtime_object(target: &Target) -> Vec<u8> {
    let mut hide = |global: &mut Global| {
        global.is_hidden |= global.is_defined;
        Vec::new()
    };
    edit_globals(target, RUNTIME_OBJECT, &mut hide).expect("the run-time library is an object")
}

/// Makes a static executable of the objects and of those parts of the library that they reach.
pub(crate) fn in_process(target: &Target, objects: &[&[u8]]) -> Result<Vec<u8>, Error> {
    (format(target).link)(target, STANDALONE_OBJECT, objects)
}

/// Makes a static library of one object and the run-time library.
pub(crate) fn static_library(target: &Target, units: &[u8]) -> Result<Vec<u8>, Error> {
    let members = [("units.o", units), ("pasc-runtime.o", &runtime_object(target))];
    archive::archive(format(target).archive, &members)
        .map_err(|error| Error::Failed(error.to_string()))
}
