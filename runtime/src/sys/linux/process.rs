//! This process and others: the command line, the environment, running programs, and ending.

use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::{CStr, c_int, c_void};
use core::ptr::{null, null_mut};

use linux_raw_sys::general::{__NR_execve, __NR_exit_group, __NR_fork};
use rustix::fs::{self, MemfdFlags};
use rustix::io::{self, Errno};
use rustix::process::{Pid, WaitOptions, getcwd, getpid, waitpid};
use rustix::stdio::{dup2_stdin, dup2_stdout};

use super::clock::now;
use super::processor::{call, weak};
use crate::global::Global;
use crate::sys::{Clock, Contents, Direction, Handle, Reason, Result, with_file};

/// C strings, and then null.
type Strings = *const *const u8;

static ARGUMENTS: Global<Strings> = Global::new(null());
static ENVIRONMENT: Global<Strings> = Global::new(null());

unsafe extern "C" {
    /// The C library's, which flushes C's files, or else that of the start-up code.
    pub safe fn exit(status: i32) -> !;
}

/// Takes what the loader gave to a constructor.
///
/// # Safety
/// The lists are those of the process.
pub unsafe fn remember_start(arguments: Strings, environment: Strings) {
    if ARGUMENTS.replace(arguments).is_null() {
        ENVIRONMENT.set(environment);
    }
}

fn strings(list: &Global<Strings>) -> &'static [*const u8] {
    let first = list.get();
    if first.is_null() {
        return &[];
    }
    // SAFETY: the list ends with a null pointer, and lasts as long as the process.
    unsafe {
        let length = (0..).take_while(|&index| !(*first.add(index)).is_null()).count();
        core::slice::from_raw_parts(first, length)
    }
}

fn start_up_string(text: &*const u8) -> &'static CStr {
    // SAFETY: the system made these C strings, which last as long as the process.
    unsafe { CStr::from_ptr(text.cast()) }
}

/// A word of the command line; number 0 is the program's name.
pub fn word(index: usize) -> Option<&'static CStr> {
    strings(&ARGUMENTS).get(index).map(start_up_string)
}

pub fn word_count() -> usize {
    strings(&ARGUMENTS).len()
}

/// The value of an environment variable.
pub fn variable(name: &[u8]) -> Option<&'static CStr> {
    strings(&ENVIRONMENT).iter().map(start_up_string).find_map(|setting| {
        let value = setting.to_bytes_with_nul().strip_prefix(name)?.strip_prefix(b"=")?;
        CStr::from_bytes_with_nul(value).ok()
    })
}

/// The full path of the program's file, or of the name it was given if it has none.
pub fn executable() -> Vec<u8> {
    let name = word(0).unwrap_or_default();
    let found = fs::readlink(c"/proc/self/exe", Vec::new()).ok();
    let found =
        found.filter(|path| !path.to_bytes().starts_with(b"/memfd:") && was_started_as(name));
    found.map_or_else(|| made_absolute(name.to_bytes()), CString::into_bytes)
}

/// Whether the kernel started this program by `name`. `pasc run` may load one into its own process.
fn was_started_as(name: &CStr) -> bool {
    let (name, mut first) = (name.to_bytes_with_nul(), Vec::new());
    let read = |file: Handle| file.read_more(&mut first, name.len(), None);
    with_file(c"/proc/self/cmdline", Direction::Read, Contents::Keep, read).is_ok() && first == name
}

fn made_absolute(name: &[u8]) -> Vec<u8> {
    match getcwd(Vec::new()) {
        Ok(folder) if !name.starts_with(b"/") => [folder.as_bytes(), b"/", name].concat(),
        _ => name.to_vec(),
    }
}

/// A number that differs from call to call and from process to process.
pub fn entropy() -> u64 {
    (now(Clock::Calendar).as_nanos() as u64).wrapping_add((getpid().as_raw_pid() as u64) << 40)
}

/// Has the C library, if the program has one, write what its streams hold.
pub fn flush_c_streams() {
    if let Some(fflush) = weak!("fflush": unsafe extern "C" fn(*mut c_void) -> c_int) {
        // SAFETY: null means all streams.
        unsafe { fflush(null_mut()) };
    }
}

/// Ends the process without running anything more.
pub fn exit_at_once(status: i32) -> ! {
    loop {
        // SAFETY: the call touches no memory.
        _ = unsafe { call(__NR_exit_group, [status as usize]) };
    }
}

/// Replaces this program with another, or says why not. `words` are its path and its arguments,
/// each followed by NUL.
pub fn become_program(words: &[u8]) -> Reason {
    execute(words).into()
}

fn execute(words: &[u8]) -> Errno {
    let words = words.split_inclusive(|&byte| byte == 0).map(<[u8]>::as_ptr);
    let words: Vec<_> = words.chain([null()]).collect();
    let environment: Vec<_> = strings(&ENVIRONMENT).iter().copied().chain([null()]).collect();
    let arguments = [words[0].addr(), words.as_ptr().addr(), environment.as_ptr().addr()];
    // SAFETY: both lists hold C strings and end in null.
    unsafe { call(__NR_execve, arguments) }.err().unwrap_or(Errno::INVAL)
}

/// Runs a program, named as for [`become_program`], on two files. Gives its exit status, or 128
/// more than the signal that ended it.
pub fn run(words: &[u8], input: Handle, output: Handle) -> Result<i32> {
    // A child that cannot start says why here, which no exit status could.
    let report = fs::memfd_create(c"spawn", MemfdFlags::CLOEXEC)?;
    // SAFETY: the library has one thread, so the child finds it in order.
    let child = unsafe { call(__NR_fork, []) }?;
    let Some(child) = Pid::from_raw(child as i32) else {
        let moved = dup2_stdin(input.descriptor()).and(dup2_stdout(output.descriptor()));
        let errno = moved.err().unwrap_or_else(|| execute(words));
        _ = io::pwrite(&report, &[errno.raw_os_error() as u8], 0);
        exit_at_once(127)
    };
    let ending = io::retry_on_intr(|| waitpid(Some(child), WaitOptions::empty()))?;
    let (_, status) = ending.ok_or(Errno::CHILD)?;
    let mut errno = [0];
    if io::pread(&report, &mut errno, 0)? > 0 {
        return Err(Reason::from_number(errno[0].into()));
    }
    Ok(status.exit_status().unwrap_or(128 + status.terminating_signal().unwrap_or(0)))
}
