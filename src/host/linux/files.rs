//! Files' identities, permissions and names.

use std::ffi::OsString;
use std::fs::{self, File, OpenOptions};
use std::io;
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

/// Who may do what with a new file, as far as the user's settings allow.
#[derive(Clone, Copy)]
pub(crate) enum Access {
    Private,
    Ordinary,
    Executable,
}

/// Opens a file for writing, which must not exist yet.
pub(crate) fn create_new(path: &Path, access: Access) -> io::Result<File> {
    let mode = match access {
        Access::Private => 0o600,
        Access::Ordinary => 0o666,
        Access::Executable => 0o777,
    };
    OpenOptions::new().write(true).create_new(true).mode(mode).open(path)
}

/// Whether both paths lead to one file, by whatever links.
pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    let identity = |path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
    identity(one).is_some_and(|one| identity(other) == Some(one))
}

pub(crate) fn path_from_bytes(bytes: Vec<u8>) -> PathBuf {
    OsString::from_vec(bytes).into()
}
