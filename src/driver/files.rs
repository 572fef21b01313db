//! Reading files, and finding the ones that a source names.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use super::options::InputKind;
use crate::source::Sources;

/// The largest object file that is read.
const MAX_OBJECT_SIZE: u64 = 1 << 30;

/// Where the front end gets its files: the disk, or an editor's buffers laid over it.
pub(crate) trait Files {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// The file that `name` means in `folder`. Sources come from systems that ignore letter
    /// case, so a name in another case will do where there is no exact match.
    fn find(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let exact = folder.join(name);
        if exact.is_file() {
            return Some(exact);
        }
        let mut path = folder.to_owned();
        for part in Path::new(&name.replace('\\', "/")).components() {
            match part {
                Component::Normal(part) if !path.join(part).exists() => {
                    let entries = fs::read_dir(Path::new(".").join(&path)).ok()?;
                    let names = entries.flatten().map(|entry| entry.file_name());
                    path.push(names.filter(|name| name.eq_ignore_ascii_case(part)).min()?);
                }
                _ => path.push(part),
            }
        }
        path.is_file().then_some(path)
    }
}

pub(crate) struct Disk;

impl Files for Disk {
    /// Stops just past the limit on size, so that a device without end is refused like a long file.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let limit = match InputKind::of(path) {
            InputKind::Object => MAX_OBJECT_SIZE,
            _ => Sources::MAX_FILE_SIZE as u64,
        };
        let file = File::open(path)?;
        let mut bytes = Vec::with_capacity(file.metadata()?.len().min(limit) as usize + 1);
        if file.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
            return Err(io::Error::other(format!("it is larger than {} MiB", limit >> 20)));
        }
        Ok(bytes)
    }
}

/// The folders in which `user` finds the files that it names, in order.
pub(super) fn folders<'a>(
    user: &'a Path,
    search_path: &'a [PathBuf],
) -> impl Iterator<Item = &'a Path> {
    user.parent().into_iter().chain(search_path.iter().map(PathBuf::as_path))
}

/// An error of the system as the end of a message: in lower case, and without its number.
pub(crate) fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    let mut characters = text.split(" (os error").next().unwrap_or_default().chars();
    characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect()
}
