//! The operating system, as the rest of the library sees it.
//!
//! A port is a folder here that has the items listed below, over the types that this file defines.
//! Paths are C strings, and times are [`Duration`](core::time::Duration)s.
//!
//! The system calls back in three cases: [`crate::fault::faulted`] when an instruction faults;
//! `suspend`, `resume` and `restore` of [`crate::terminal`] when the user stops or ends the program;
//! and [`crate::file::shut_down_quietly`] when its output is closed.

#[cfg(target_os = "linux")]
mod linux;
mod reason;

use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::CStr;

#[cfg(target_os = "linux")]
use self::linux as port;
pub use self::port::handle::Handle;
pub use self::reason::{Reason, Result};

pub mod clock {
    pub use super::port::clock::{now, sleep};
    pub use super::port::zone::zone_offset;
}

pub mod events {
    pub use super::port::handlers::{
        handle_failed_writes, handle_faults, handle_termination, stop_handling_faults,
    };
}

pub mod memory {
    pub use super::port::memory::{
        HUGE_PAGE, PAGE, address_limit, discard, is_readable, map, map_at, prefer_huge_pages,
        remap, reserve_at, unmap,
    };
}

pub mod path {
    pub use super::port::path::{list, open, protect, remove, rename, replace, status, temporary};
}

pub mod process {
    pub use super::port::process::{
        become_program, entropy, executable, exit, exit_at_once, flush_c_streams, remember_start,
        run, variable, word, word_count,
    };
}

pub mod stack {
    pub use super::port::stack::{GUARD_SIZE, extent, make, trim};
}

pub mod terminal {
    pub use super::port::terminal::{LineMode, screen_size};
}

pub mod thread {
    pub use super::port::thread::{
        around_forks, is_alone, own_identity, prepare, stop_preparing, wait, wake_one,
    };
}

#[derive(Clone, Copy)]
pub enum Clock {
    /// From the beginning of 1970, in UTC.
    Calendar,
    /// It never goes back.
    Steady,
    /// The processor time that the program has used.
    Processor,
}

/// Which way a file is opened.
#[derive(Clone, Copy)]
pub enum Direction {
    Read,
    Write,
    Both,
}

/// What opening does with a file's contents.
#[derive(Clone, Copy)]
pub enum Contents {
    Keep,
    /// All writes go to the end.
    Extend,
    /// The file is emptied, or created.
    Replace,
}

#[derive(Clone, Copy)]
pub enum Position {
    Start,
    End,
    /// So many bytes before the present one.
    Back(usize),
}

/// What is at a path.
#[derive(Clone, Copy)]
pub struct Status {
    pub is_file: bool,
    pub is_directory: bool,
    pub is_writable: bool,
    pub size: i64,
    /// When it last changed, in seconds since 1970.
    pub time: i64,
}

/// Why the processor refused an instruction.
#[derive(Clone, Copy)]
pub enum Fault {
    /// It is undefined, as the one that a failed check jumps to is.
    Instruction,
    Division,
    /// It used this address, unless that was so wild that the processor does not tell it.
    Access(Option<usize>),
}

/// The bytes up to the first NUL.
pub fn c_string(bytes: &[u8]) -> CString {
    CString::new(bytes.split(|&byte| byte == 0).next().unwrap_or_default()).unwrap_or_default()
}

/// Opens a file for one action.
pub fn with_file<T>(
    path: &CStr,
    direction: Direction,
    contents: Contents,
    action: impl FnOnce(Handle) -> Result<T>,
) -> Result<T> {
    path::open(path, direction, contents)?.use_once(action)
}

impl Handle {
    /// Appends at most `most` bytes, as [`Handle::read`] would fill them.
    pub fn read_more(self, bytes: &mut Vec<u8>, most: usize, offset: Option<u64>) -> Result<usize> {
        bytes.reserve(most);
        let count = self.read(&mut bytes.spare_capacity_mut()[..most], offset)?;
        // SAFETY: the system has filled that many more bytes.
        unsafe { bytes.set_len(bytes.len() + count) };
        Ok(count)
    }

    /// Closes the file after one action.
    fn use_once<T>(self, action: impl FnOnce(Handle) -> Result<T>) -> Result<T> {
        let result = action(self);
        let closed = self.close();
        result.and_then(|value| closed.map(|()| value))
    }
}
