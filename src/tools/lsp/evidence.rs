//! What an analysis saw of the files, so as to tell later whether it still holds.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};

use crate::driver::Files;

enum Sight {
    Read { path: PathBuf, bytes: Option<Vec<u8>> },
    Sought { folder: PathBuf, name: String, found: Option<PathBuf> },
}

#[derive(Default)]
pub(super) struct Evidence(RefCell<Vec<Sight>>);

impl Evidence {
    /// Whether `files` would answer every question as it was answered before.
    pub fn holds_in(&self, files: &dyn Files) -> bool {
        self.0.borrow().iter().all(|sight| match sight {
            Sight::Read { path, bytes } => files.read(path).ok() == *bytes,
            Sight::Sought { folder, name, found } => files.find(folder, name) == *found,
        })
    }
}

/// Files whose every use adds to the evidence.
pub(super) struct Witnessed<'a>(pub &'a dyn Files, pub &'a Evidence);

impl Files for Witnessed<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let Witnessed(files, Evidence(sights)) = self;
        let read = files.read(path);
        sights
            .borrow_mut()
            .push(Sight::Read { path: path.into(), bytes: read.as_ref().ok().cloned() });
        read
    }

    fn find(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let Witnessed(files, Evidence(sights)) = self;
        let found = files.find(folder, name);
        let (folder, name) = (folder.to_owned(), name.to_owned());
        sights.borrow_mut().push(Sight::Sought { folder, name, found: found.clone() });
        found
    }
}
