//! The programmer's tools, built on the compiler's own front end.

pub(crate) mod codes;
pub(crate) mod fmt;
pub(crate) mod listing;
pub(crate) mod lsp;
pub(crate) mod xref;

use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::driver::{self, Analysis, Disk, Files};
use crate::source::Span;
use crate::typed::Origin;

/// The disk, with other contents laid over some of its files.
#[derive(Clone, Default)]
struct Buffers(FxHashMap<PathBuf, Rc<[u8]>>);

impl Buffers {
    fn insert(&mut self, path: &Path, bytes: Vec<u8>) {
        self.0.insert(identity(path), bytes.into());
    }
}

impl Files for Buffers {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0.get(&identity(path)).map_or_else(|| Disk.read(path), |bytes| Ok(bytes.to_vec()))
    }

    fn find(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let exact = folder.join(name);
        if self.0.contains_key(&identity(&exact)) { Some(exact) } else { Disk.find(folder, name) }
    }
}

/// One path for all the ways to name a file.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// Whether `span` lies in the user's own sources, and not in a library or a compiled unit.
fn is_users(analysis: &Analysis, span: Span) -> bool {
    let module = analysis.sources.file_of(span).and_then(|file| analysis.module_of(file.id));
    module.is_some_and(|module| module.origin == Origin::Source)
}

fn print(text: &str) -> Result<(), Box<Diagnostic>> {
    driver::print(text.as_bytes())
        .map_err(|error| codes::file_error("write", Path::new("<stdout>"), &error))
}
