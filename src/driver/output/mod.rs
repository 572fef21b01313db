//! Writes outputs whole or not at all, and never over a source.

mod depfile;

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(crate) use depfile::depfile;

use super::options::Artifact;
use super::{codes, files};
use crate::diagnostic::Diagnostic;
use crate::host::{self, Access};
use crate::source::Span;

/// A file with one of these is someone's work, even if this build does not read it.
const SOURCE_EXTENSIONS: &[&str] = &["pas", "pp", "p", "inc", "text", "dpr", "lpr", "c"];

/// An artifact and the file to put it in.
#[derive(Clone)]
pub(crate) struct Output {
    pub artifact: Artifact,
    /// None for standard output.
    pub path: Option<PathBuf>,
}

impl Output {
    /// Refuses a path at which one of `inputs`, or any other source, would be lost.
    pub fn vet(&self, inputs: &[PathBuf]) -> Result<(), Box<Diagnostic>> {
        let Some(path) = &self.path else { return Ok(()) };
        let Ok(old) = fs::metadata(path) else { return Ok(()) };
        let is_source = |path: &Path| {
            let extension = path.extension().unwrap_or_default();
            SOURCE_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
        };
        let reason = if old.is_dir() {
            "it is a folder"
        } else if !old.is_file() {
            return Ok(());
        } else if inputs.iter().any(|input| host::is_same_file(input, path)) {
            "it is an input of this build"
        } else if is_source(path) || fs::canonicalize(path).is_ok_and(|real| is_source(&real)) {
            "it is a source file"
        } else {
            return Ok(());
        };
        Err(Box::new(unwritable(path, reason).help("name another output with `-o`")))
    }

    /// Whether the file has these contents already.
    pub fn holds(&self, bytes: &[u8]) -> bool {
        let holds = |path: &PathBuf| path.is_file() && fs::read(path).is_ok_and(|old| old == bytes);
        self.path.as_ref().is_some_and(holds)
    }

    pub fn write(&self, bytes: &[u8]) -> Result<(), Box<Diagnostic>> {
        let access = match self.artifact {
            Artifact::Executable | Artifact::Sharedlib => Access::Executable,
            _ => Access::Ordinary,
        };
        let (name, written) = match &self.path {
            Some(path) => (path.as_path(), replace(path, bytes, Replacement::Usual(access))),
            None => (Path::new("standard output"), print(bytes)),
        };
        written.map_err(|error| Box::new(unwritable(name, &files::reason(&error))))
    }
}

fn unwritable(path: &Path, reason: &str) -> Diagnostic {
    let message = format!("cannot write `{}`: {reason}", path.display());
    Diagnostic::new(codes::UNWRITABLE, Span::NONE, message)
}

/// Writes to standard output. A reader that has seen enough is no failure.
pub(crate) fn print(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Gives a file new contents in one step. It keeps its permissions.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).map(|old| Replacement::Exact(old.permissions()));
    replace(path, bytes, old.unwrap_or(Replacement::Usual(Access::Ordinary)))
}

enum Replacement {
    Usual(Access),
    Exact(Permissions),
}

fn replace(path: &Path, bytes: &[u8], mode: Replacement) -> io::Result<()> {
    // A device or a pipe, such as `/dev/null`, is written to and stays what it is.
    if fs::metadata(path).is_ok_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| Path::new(".").join(path));
    let folder = path.parent().unwrap_or(&path);
    let access = if let Replacement::Usual(access) = mode { access } else { Access::Private };
    host::uninterrupted(|| {
        let create = |name: &Path| host::create_new(name, access);
        let created = tempfile::Builder::new().prefix(".pasc").make_in(folder, create);
        let (mut file, temporary) = created?.into_parts();
        file.write_all(bytes)?;
        if let Replacement::Exact(permissions) = mode {
            file.set_permissions(permissions)?;
        }
        // A file that is still open for writing cannot be run.
        drop(file);
        temporary.persist(&path).map_err(|failure| failure.error)
    })
}
