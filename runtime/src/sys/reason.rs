//! Why the system refused something, and the words for it.

use core::fmt;

pub type Result<T> = core::result::Result<T, Reason>;

/// A port adds `number` and `from_number`, which go to and from the system's own numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    NotFound,
    Denied,
    NotPermitted,
    IsDirectory,
    NotDirectory,
    NameTooLong,
    TooManyLinks,
    ReadOnlyDisk,
    DiskFull,
    OverQuota,
    TooLarge,
    TooManyFiles,
    BrokenPipe,
    NotSeekable,
    Closed,
    Device,
    OutOfMemory,
    OtherDisk,
    Running,
    NotProgram,
    Invalid,
    /// By the system's own number.
    Other(i32),
}

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::NotFound => "no such file or directory",
            Self::Denied => "permission denied",
            Self::NotPermitted => "operation not permitted",
            Self::IsDirectory => "it is a directory",
            Self::NotDirectory => "a part of the path is not a directory",
            Self::NameTooLong => "the name is too long",
            Self::TooManyLinks => "too many symbolic links",
            Self::ReadOnlyDisk => "read-only file system",
            Self::DiskFull => "no space left on device",
            Self::OverQuota => "disk quota exceeded",
            Self::TooLarge => "file too large",
            Self::TooManyFiles => "too many open files",
            Self::BrokenPipe => "broken pipe",
            Self::NotSeekable => "it is not a regular file",
            Self::Closed => "the stream is closed",
            Self::Device => "input/output error",
            Self::OutOfMemory => "out of memory",
            Self::OtherDisk => "the new name is on another file system",
            Self::Running => "it is a running program",
            Self::NotProgram => "it is not a program",
            Self::Invalid => "invalid argument",
            Self::Other(number) => return write!(out, "system error {number}"),
        })
    }
}
