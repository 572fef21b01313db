//! Files and directories by their names.

use alloc::format;
use core::ffi::CStr;
use core::mem::MaybeUninit;

use rustix::fs::{self, FileType, Mode, OFlags, RawDir};
use rustix::io::retry_on_intr;

use super::process::{entropy, variable};
use crate::sys::{Contents, Direction, Handle, Result, Status, c_string};

/// The permissions of a new file, before the user's mask.
const SHARED: u32 = 0o666;
const PRIVATE: u32 = 0o600;
const WRITABLE: Mode = Mode::WUSR.union(Mode::WGRP).union(Mode::WOTH);

pub(super) fn open_with(path: &CStr, flags: OFlags, mode: u32) -> Result<Handle> {
    let flags = flags | OFlags::CLOEXEC | OFlags::NOCTTY;
    Handle::adopt(retry_on_intr(|| fs::open(path, flags, Mode::from_raw_mode(mode)))?)
}

pub fn open(path: &CStr, direction: Direction, contents: Contents) -> Result<Handle> {
    let direction = match direction {
        Direction::Read => OFlags::RDONLY,
        Direction::Write => OFlags::WRONLY,
        Direction::Both => OFlags::RDWR,
    };
    let contents = match contents {
        Contents::Keep => OFlags::empty(),
        Contents::Extend => OFlags::APPEND,
        Contents::Replace => OFlags::CREATE | OFlags::TRUNC,
    };
    open_with(path, direction | contents, SHARED)
}

/// A file that goes both ways and has no name, which therefore leaves nothing behind.
pub fn temporary() -> Result<Handle> {
    let folder = variable(b"TMPDIR").filter(|folder| !folder.is_empty()).unwrap_or(c"/tmp");
    open_with(folder, OFlags::RDWR | OFlags::TMPFILE, PRIVATE).or_else(|_| {
        // Not every file system makes nameless files.
        let name = format!("/pasc-{:x}", entropy());
        let path = c_string(&[folder.to_bytes(), name.as_bytes()].concat());
        let file = open_with(&path, OFlags::RDWR | OFlags::CREATE | OFlags::EXCL, PRIVATE)?;
        remove(&path).map(|()| file)
    })
}

pub fn status(path: &CStr) -> Result<Status> {
    let status = fs::stat(path)?;
    let kind = FileType::from_raw_mode(status.st_mode);
    Ok(Status {
        is_file: kind.is_file(),
        is_directory: kind.is_dir(),
        is_writable: Mode::from_raw_mode(status.st_mode).intersects(WRITABLE),
        size: status.st_size,
        time: status.st_mtime,
    })
}

fn permissions(path: &CStr) -> Result<Mode> {
    Ok(Mode::from_raw_mode(fs::stat(path)?.st_mode))
}

/// Makes a file read-only, or lets its owner write it.
pub fn protect(path: &CStr, protected: bool) -> Result<()> {
    let mode = permissions(path)?;
    Ok(fs::chmod(path, if protected { mode - WRITABLE } else { mode | Mode::WUSR })?)
}

pub fn remove(path: &CStr) -> Result<()> {
    Ok(fs::unlink(path)?)
}

pub fn rename(path: &CStr, new_path: &CStr) -> Result<()> {
    Ok(fs::rename(path, new_path)?)
}

/// Creates a file or replaces its contents, wholly or not at all. It keeps its permissions.
pub fn replace(path: &CStr, contents: &[u8]) -> Result<()> {
    let suffix = format!(".{:x}~", entropy());
    let draft = c_string(&[path.to_bytes(), suffix.as_bytes()].concat());
    let fill = |file: Handle| {
        if let Ok(mode) = permissions(path) {
            fs::fchmod(file.descriptor(), mode)?;
        }
        file.write(contents, None)
    };
    open_with(&draft, OFlags::WRONLY | OFlags::CREATE | OFlags::EXCL, SHARED)?
        .use_once(fill)
        .and_then(|()| rename(&draft, path))
        .inspect_err(|_| _ = remove(&draft))
}

/// Gives `visit` each name in a directory.
pub fn list(path: &CStr, mut visit: impl FnMut(&CStr)) -> Result<()> {
    open_with(path, OFlags::RDONLY | OFlags::DIRECTORY, 0)?.use_once(|directory| {
        let mut buffer = [MaybeUninit::uninit(); 4096];
        let mut entries = RawDir::new(directory.descriptor(), &mut buffer);
        while let Some(entry) = entries.next() {
            visit(entry?.file_name());
        }
        Ok(())
    })
}
