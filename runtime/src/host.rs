//! Whole files and other programs: the [entry points](pasc_abi::services) that emulated operating
//! systems are written on.
//!
//! Every function is unsafe as its entry is: a path is nil or a C string, and an address has as
//! many bytes as its count says.

use alloc::format;
use alloc::vec::Vec;
use core::ffi::CStr;
use core::mem::MaybeUninit;
use core::ptr::null;

use rustix::fd::{BorrowedFd, OwnedFd};
use rustix::fs::{self, FileType, Mode, OFlags, RawDir, Stat};
use rustix::io::{self, Errno, Result};
use rustix::process::{Pid, WaitOptions, waitpid};

use crate::file::{self, File};
use crate::string::counted::string_new;
use crate::string::view;
use crate::system::{self, Reason};
use crate::{fault, shadow, terminal};

const WRITABLE: Mode = Mode::WUSR.union(Mode::WGRP).union(Mode::WOTH);

unsafe fn c_path<'a>(path: *const u8) -> &'a CStr {
    // SAFETY: the module's contract.
    if path.is_null() { c"" } else { unsafe { CStr::from_ptr(path.cast()) } }
}

/// Acts on a path, and gives the outcome as the entry points do.
unsafe fn at(path: *const u8, action: impl FnOnce(&CStr) -> Result<()>) -> i64 {
    // SAFETY: the module's contract.
    action(unsafe { c_path(path) }).map_or_else(|error| error.raw_os_error().into(), |()| 0)
}

unsafe fn look_up<T: Default>(path: *const u8, fact: impl FnOnce(Stat) -> T) -> T {
    // SAFETY: the module's contract.
    fs::stat(unsafe { c_path(path) }).map(fact).unwrap_or_default()
}

fn open(path: &CStr, flags: OFlags) -> Result<OwnedFd> {
    fs::open(path, flags | OFlags::CLOEXEC, Mode::from_raw_mode(0o666))
}

fn counted(text: &[u8]) -> *mut u8 {
    // SAFETY: the view is a slice's.
    unsafe { string_new(text.as_ptr(), text.len()) }
}

fn write_at(file: &OwnedFd, offset: u64, bytes: &[u8]) -> Result<()> {
    let mut done = 0;
    while done < bytes.len() {
        done += io::retry_on_intr(|| io::pwrite(file, &bytes[done..], offset + done as u64))?;
    }
    Ok(())
}

pub unsafe fn status(path: *const u8) -> u8 {
    let classify = |status: Stat| match FileType::from_raw_mode(status.st_mode) {
        FileType::RegularFile if Mode::from_raw_mode(status.st_mode).intersects(WRITABLE) => 1,
        FileType::RegularFile => 2,
        _ => 3,
    };
    // SAFETY: the module's contract.
    unsafe { look_up(path, classify) }
}

pub unsafe fn size(path: *const u8) -> i64 {
    // SAFETY: the module's contract.
    unsafe { look_up(path, |status| status.st_size) }
}

pub unsafe fn time(path: *const u8) -> i64 {
    // SAFETY: the module's contract.
    unsafe { look_up(path, |status| status.st_mtime) }
}

pub unsafe fn protect(path: *const u8, protected: bool) -> i64 {
    let change = |path: &CStr| {
        let mode = Mode::from_raw_mode(fs::stat(path)?.st_mode);
        fs::chmod(path, if protected { mode - WRITABLE } else { mode | Mode::WUSR })
    };
    // SAFETY: the module's contract.
    unsafe { at(path, change) }
}

pub unsafe fn remove(path: *const u8) -> i64 {
    // SAFETY: the module's contract.
    unsafe { at(path, |path| fs::unlink(path)) }
}

pub unsafe fn rename(path: *const u8, new_path: *const u8) -> i64 {
    // SAFETY: the module's contract.
    unsafe { at(path, |path| fs::rename(path, c_path(new_path))) }
}

pub unsafe fn read(path: *const u8, target: *mut u8, count: usize) -> i64 {
    let fill = |path: &CStr| {
        let file = open(path, OFlags::RDONLY)?;
        let mut done = 0;
        while done < count {
            // SAFETY: the module's contract.
            let rest = unsafe { core::slice::from_raw_parts_mut(target.add(done), count - done) };
            match io::retry_on_intr(|| io::read(&file, &mut *rest))? {
                0 => break,
                more => done += more,
            }
        }
        shadow::written(target, done);
        Ok(())
    };
    // SAFETY: the module's contract.
    unsafe { at(path, fill) }
}

pub unsafe fn patch(path: *const u8, offset: u64, source: *const u8, count: usize) -> i64 {
    // SAFETY: the module's contract.
    unsafe { at(path, |path| write_at(&open(path, OFlags::WRONLY)?, offset, view(source, count))) }
}

pub unsafe fn replace(path: *const u8, source: *const u8, count: usize) -> i64 {
    // SAFETY: the module's contract.
    unsafe { at(path, |path| replace_contents(path, view(source, count))) }
}

fn replace_contents(path: &CStr, contents: &[u8]) -> Result<()> {
    let suffix = format!(".{:x}~", system::entropy());
    let draft = system::c_string(&[path.to_bytes(), suffix.as_bytes()].concat());
    let file = open(&draft, OFlags::WRONLY | OFlags::CREATE | OFlags::EXCL)?;
    fs::stat(path)
        .map_or(Ok(()), |old| fs::fchmod(&file, Mode::from_raw_mode(old.st_mode)))
        .and_then(|()| write_at(&file, 0, contents))
        .and_then(|()| fs::rename(&*draft, path))
        .inspect_err(|_| _ = fs::unlink(&*draft))
}

pub unsafe fn directory_names(path: *const u8) -> *mut u8 {
    let mut names = Vec::new();
    // SAFETY: the module's contract.
    if let Ok(directory) = open(unsafe { c_path(path) }, OFlags::RDONLY | OFlags::DIRECTORY) {
        let mut buffer = [MaybeUninit::uninit(); 4096];
        let mut entries = RawDir::new(directory, &mut buffer);
        while let Some(Ok(entry)) = entries.next() {
            names.push([entry.file_name().to_bytes(), b"/"].concat());
        }
    }
    counted(&names.concat())
}

pub fn error_text(number: i64) -> *mut u8 {
    counted(format!("{}", Reason(Errno::from_raw_os_error(number as i32))).as_bytes())
}

/// The system's form of a list of words that each end in NUL.
fn word_list(words: &[u8]) -> Vec<*const u8> {
    words.split_inclusive(|&byte| byte == 0).map(<[u8]>::as_ptr).chain([null()]).collect()
}

fn become_program(words: &[*const u8]) -> Errno {
    let environment: Vec<_> = fault::environment().iter().copied().chain([null()]).collect();
    let arguments = [words[0].addr(), words.as_ptr().addr(), environment.as_ptr().addr()];
    // SAFETY: both lists hold C strings and end in null.
    unsafe { system::call(system::EXECUTE, arguments) }.err().unwrap_or(Errno::INVAL)
}

pub unsafe fn execute(words: *const u8, length: usize) -> i64 {
    file::hand_over();
    terminal::restore();
    // SAFETY: the module's contract.
    become_program(&word_list(unsafe { view(words, length) })).raw_os_error().into()
}

pub unsafe fn spawn(words: *const u8, length: usize, input: *mut File, output: *mut File) -> i64 {
    file::hand_over();
    // SAFETY: the module's contract; the files are control blocks, and an open one's descriptor
    // lasts beyond this call.
    let (words, streams) = unsafe {
        let stream = |file: *mut File| (*file).descriptor().map(|raw| BorrowedFd::borrow_raw(raw));
        (word_list(view(words, length)), stream(input).zip(stream(output)))
    };
    let status = streams.ok_or(Errno::BADF).and_then(|(input, output)| run(&words, input, output));
    status.unwrap_or_else(|error| -error.raw_os_error()).into()
}

fn run(words: &[*const u8], input: BorrowedFd, output: BorrowedFd) -> Result<i32> {
    // A child that cannot start says why here, which no exit status could.
    let report = fs::memfd_create(c"spawn", fs::MemfdFlags::CLOEXEC)?;
    // SAFETY: the library has one thread, so the child finds it in order.
    let child = unsafe { system::call(system::FORK, []) }?;
    let Some(child) = Pid::from_raw(child as i32) else {
        let moved = rustix::stdio::dup2_stdin(input).and(rustix::stdio::dup2_stdout(output));
        let error = moved.err().unwrap_or_else(|| become_program(words));
        _ = write_at(&report, 0, &[error.raw_os_error() as u8]);
        loop {
            // SAFETY: it ends the child, and touches no memory.
            _ = unsafe { system::call(system::EXIT, [127]) };
        }
    };
    let ending = io::retry_on_intr(|| waitpid(Some(child), WaitOptions::empty()))?;
    let (_, status) = ending.ok_or(Errno::CHILD)?;
    let mut error = [0];
    if io::pread(&report, &mut error, 0)? > 0 {
        return Err(Errno::from_raw_os_error(error[0].into()));
    }
    Ok(status.exit_status().unwrap_or(128 + status.terminating_signal().unwrap_or(0)))
}
