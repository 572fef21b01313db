//! The programmer's tools, built on the compiler's own front end.

pub(crate) mod codes;
pub(crate) mod fmt;

use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::driver::{self, Disk, Files};

/// The disk, with other contents laid over some of its files.
#[derive(Clone, Default)]
struct Buffers(FxHashMap<PathBuf, Rc<[u8]>>);

impl Buffers {
    fn insert(&mut self, path: &Path, bytes: Vec<u8>) {
        self.0.insert(path.to_owned(), bytes.into());
    }
}

impl Files for Buffers {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0.get(path).map_or_else(|| Disk.read(path), |bytes| Ok(bytes.to_vec()))
    }

    fn find(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let exact = folder.join(name);
        if self.0.contains_key(&exact) { Some(exact) } else { Disk.find(folder, name) }
    }
}

fn print(text: &str) -> Result<(), Box<Diagnostic>> {
    driver::print(text.as_bytes())
        .map_err(|error| codes::file_error("write", Path::new("<stdout>"), &error))
}
