//! Whole files and other programs: the [entry points](pasc_abi::services) that `sysutils` and
//! the emulated operating systems are written on.
//!
//! Every function is unsafe as its entry is: a path is nil or a C string, and an address has as
//! many bytes as its count says.

use alloc::format;
use alloc::vec::Vec;
use core::ffi::CStr;

use pasc_abi::services::PathStatus;

use crate::file::{self, File};
use crate::string::counted::string_of;
use crate::string::view;
use crate::sys::{self, Contents, Direction, Handle, Reason, Result, Status, process, with_file};
use crate::{shadow, terminal};

unsafe fn c_path<'a>(path: *const u8) -> &'a CStr {
    // SAFETY: the module's contract.
    if path.is_null() { c"" } else { unsafe { CStr::from_ptr(path.cast()) } }
}

/// As the entry points give it.
fn outcome(result: Result<()>) -> i64 {
    result.map_or_else(|reason| reason.number().into(), |()| 0)
}

unsafe fn look_up(path: *const u8) -> Option<Status> {
    // SAFETY: the module's contract.
    sys::path::status(unsafe { c_path(path) }).ok()
}

pub unsafe fn path_status(path: *const u8) -> u8 {
    // SAFETY: the module's contract.
    let status = match unsafe { look_up(path) } {
        None => PathStatus::Absent,
        Some(Status { is_file: false, .. }) => PathStatus::NotAFile,
        Some(Status { is_writable: false, .. }) => PathStatus::ReadOnly,
        Some(_) => PathStatus::Writable,
    };
    status as u8
}

pub unsafe fn path_size(path: *const u8) -> i64 {
    // SAFETY: the module's contract.
    unsafe { look_up(path) }.map_or(0, |status| status.size)
}

pub unsafe fn path_time(path: *const u8) -> i64 {
    // SAFETY: the module's contract.
    unsafe { look_up(path) }.map_or(0, |status| status.time)
}

pub unsafe fn path_protect(path: *const u8, protected: bool) -> i64 {
    // SAFETY: the module's contract.
    outcome(sys::path::protect(unsafe { c_path(path) }, protected))
}

pub unsafe fn path_remove(path: *const u8) -> i64 {
    // SAFETY: the module's contract.
    outcome(sys::path::remove(unsafe { c_path(path) }))
}

pub unsafe fn path_rename(path: *const u8, new_path: *const u8) -> i64 {
    // SAFETY: the module's contract.
    outcome(unsafe { sys::path::rename(c_path(path), c_path(new_path)) })
}

pub unsafe fn path_read(path: *const u8, target: *mut u8, count: usize) -> i64 {
    let fill = |file: Handle| {
        let mut done = 0;
        while done < count {
            // SAFETY: the module's contract.
            let rest =
                unsafe { core::slice::from_raw_parts_mut(target.add(done).cast(), count - done) };
            match file.read(rest, None)? {
                0 => break,
                more => done += more,
            }
        }
        shadow::written(target, done);
        Ok(())
    };
    // SAFETY: the module's contract.
    outcome(with_file(unsafe { c_path(path) }, Direction::Read, Contents::Keep, fill))
}

pub unsafe fn path_patch(path: *const u8, offset: u64, source: *const u8, count: usize) -> i64 {
    // SAFETY: the module's contract.
    let (path, bytes) = unsafe { (c_path(path), view(source, count)) };
    let patch = |file: Handle| file.write(bytes, Some(offset));
    outcome(with_file(path, Direction::Write, Contents::Keep, patch))
}

pub unsafe fn path_replace(path: *const u8, source: *const u8, count: usize) -> i64 {
    // SAFETY: the module's contract.
    outcome(unsafe { sys::path::replace(c_path(path), view(source, count)) })
}

pub unsafe fn directory_names(path: *const u8) -> *mut u8 {
    let mut names = Vec::new();
    let add = |name: &CStr| names.extend(name.to_bytes().iter().chain(b"/"));
    // SAFETY: the module's contract.
    _ = sys::path::list(unsafe { c_path(path) }, add);
    string_of(&names)
}

pub fn error_text(number: i64) -> *mut u8 {
    string_of(format!("{}", Reason::from_number(number as i32)).as_bytes())
}

pub unsafe fn execute(words: *const u8, length: usize) -> i64 {
    file::hand_over();
    terminal::restore();
    // SAFETY: the module's contract.
    process::become_program(unsafe { view(words, length) }).number().into()
}

pub unsafe fn spawn(words: *const u8, length: usize, input: *mut File, output: *mut File) -> i64 {
    file::hand_over();
    // SAFETY: the module's contract; the files are control blocks.
    let (words, streams) =
        unsafe { (view(words, length), (*input).handle().zip((*output).handle())) };
    let run = |(input, output)| process::run(words, input, output);
    streams.ok_or(Reason::Closed).and_then(run).unwrap_or_else(|reason| -reason.number()).into()
}
