//! Linking.

use std::path::{Path, PathBuf};

pub(crate) static RUNTIME_OBJECT: &[u8] = &[];

#[derive(Debug)]
pub(crate) enum Error {
    /// Symbols that nothing defines.
    Unresolved(Vec<String>),
    /// Any other failure, as a message for the user.
    Failed(String),
}

pub(crate) fn in_process(_objects: &[&[u8]]) -> Result<Vec<u8>, Error> {
    unimplemented!()
}

pub(crate) struct Command<'a> {
    pub inputs: &'a [PathBuf],
    pub library_paths: &'a [PathBuf],
    pub libraries: &'a [String],
    pub debug: bool,
    pub scratch: &'a Path,
    pub output: &'a Path,
}

pub(crate) fn with_cc(_command: &Command) -> Result<String, Error> {
    unimplemented!()
}
