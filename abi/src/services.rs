//! Whole files and other programs, for library text that stands in for an operating system.
//!
//! A path is a C string, as a counted string is; nil is the empty one. An `i64` outcome is 0, or the
//! system's error number.

use super::file::File;

/// What is at a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum PathStatus {
    Absent,
    Writable,
    ReadOnly,
    /// A directory, a device or a pipe.
    NotAFile,
}

entries! {
    macro services_declarations;

    /// The [`PathStatus`] of a path.
    PATH_STATUS: Writes fn path_status(path: *const u8) -> u8;

    /// A file's size in bytes, or 0.
    PATH_SIZE: Writes fn path_size(path: *const u8) -> i64;

    /// When a file last changed, in seconds since 1970, or 0.
    PATH_TIME: Writes fn path_time(path: *const u8) -> i64;

    /// Makes a file read-only, or lets its owner write it.
    PATH_PROTECT: Writes fn path_protect(path: *const u8, protected: bool) -> i64;

    /// Removes a file.
    PATH_REMOVE: Writes fn path_remove(path: *const u8) -> i64;

    /// Gives a file another path.
    PATH_RENAME: Writes fn path_rename(path: *const u8, new_path: *const u8) -> i64;

    /// Reads the first `count` bytes of a file, or as many as it has.
    PATH_READ: Writes fn path_read(path: *const u8, target: *mut u8, count: usize) -> i64;

    /// Writes over a part of a file that exists.
    PATH_PATCH: Writes fn path_patch(path: *const u8, offset: u64, source: *const u8, count: usize) -> i64;

    /// Creates a file or replaces its contents, wholly or not at all.
    PATH_REPLACE: Writes fn path_replace(path: *const u8, source: *const u8, count: usize) -> i64;

    /// The names in a directory, each followed by `/`, as a new counted string.
    DIRECTORY_NAMES: Writes fn directory_names(path: *const u8) -> *mut u8;

    /// An error number in words, as a new counted string.
    ERROR_TEXT: Writes fn error_text(number: i64) -> *mut u8;

    /// Runs a program on two open files, and gives its exit status, 128 more than the signal that
    /// ended it, or an error number negated. `words` are its path and arguments, each followed by NUL.
    SPAWN: Writes fn spawn(words: *const u8, length: usize, input: *mut File, output: *mut File) -> i64;

    /// Becomes the program that `words` name, as for [`SPAWN`]. It returns only with an error number.
    EXECUTE: Writes fn execute(words: *const u8, length: usize) -> i64;
}
