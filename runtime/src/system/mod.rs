//! The process and its surroundings: the command line, the environment, the [clock].

pub mod clock;
mod linux_x86_64;
pub mod zone;

use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::CStr;
use core::fmt;

use rustix::fs::{Mode, OFlags, open, readlink};
use rustix::io::Errno;

pub use self::linux_x86_64::{CLOSE, EXECUTE, EXIT, FORK, call, flush_c_streams};
use crate::fault;
use crate::string::{counted, view};

/// The bytes up to the first NUL.
pub fn c_string(bytes: &[u8]) -> CString {
    CString::new(bytes.split(|&byte| byte == 0).next().unwrap_or_default()).unwrap_or_default()
}

/// A file name from a Pascal string, less the blanks and NULs that pad it.
///
/// # Safety
/// As for [`view`].
pub unsafe fn path(name: *const u8, length: usize) -> CString {
    // SAFETY: the caller's promise.
    c_string(c_string(unsafe { view(name, length) }).to_bytes().trim_ascii_end())
}

fn start_up_string(text: &*const u8) -> &'static CStr {
    // SAFETY: the system made these C strings, which last as long as the process.
    unsafe { CStr::from_ptr(text.cast()) }
}

/// A word of the command line; number 0 is the program's name.
pub fn word(index: usize) -> Option<&'static CStr> {
    fault::arguments().get(index).map(start_up_string)
}

/// The value of an environment variable.
pub fn variable(name: &[u8]) -> Option<&'static CStr> {
    fault::environment().iter().map(start_up_string).find_map(|setting| {
        let value = setting.to_bytes_with_nul().strip_prefix(name)?.strip_prefix(b"=")?;
        CStr::from_bytes_with_nul(value).ok()
    })
}

pub fn argument_count() -> usize {
    fault::arguments().len().saturating_sub(1)
}

pub fn argument(index: usize) -> *const u8 {
    word(index).unwrap_or_default().as_ptr().cast()
}

/// Whether the kernel started this program by `name`. `pasc run` may load one into its own process.
fn was_started_as(name: &CStr) -> bool {
    let name = name.to_bytes_with_nul();
    let mut first = alloc::vec![0; name.len()];
    let file = open(c"/proc/self/cmdline", OFlags::RDONLY | OFlags::CLOEXEC, Mode::empty());
    file.and_then(|file| rustix::io::read(file, &mut first[..])).is_ok() && first == name
}

fn made_absolute(name: &[u8]) -> Vec<u8> {
    match rustix::process::getcwd(Vec::new()) {
        Ok(folder) if !name.starts_with(b"/") => [folder.as_bytes(), b"/", name].concat(),
        _ => name.to_vec(),
    }
}

/// The full path of the program's file, or of the name it was given if it has none.
pub fn executable() -> *mut u8 {
    let name = word(0).unwrap_or_default();
    let found = readlink(c"/proc/self/exe", Vec::new()).ok();
    let found =
        found.filter(|path| !path.to_bytes().starts_with(b"/memfd:") && was_started_as(name));
    let path = found.map_or_else(|| made_absolute(name.to_bytes()), CString::into_bytes);
    // SAFETY: these are the path's own bytes.
    unsafe { counted::string_new(path.as_ptr(), path.len()) }
}

pub unsafe fn environment(name: *const u8, length: usize) -> *const u8 {
    // SAFETY: the entry's contract.
    variable(unsafe { view(name, length) }).unwrap_or_default().as_ptr().cast()
}

/// A number that differs from call to call and from process to process.
pub fn entropy() -> u64 {
    let process = rustix::process::getpid().as_raw_pid() as u64;
    (clock::nanoseconds(rustix::time::ClockId::Realtime) as u64).wrapping_add(process << 40)
}

/// A system error in words.
pub struct Reason(pub Errno);

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self.0 {
            Errno::NOENT => "no such file or directory",
            Errno::ACCESS => "permission denied",
            Errno::PERM => "operation not permitted",
            Errno::ISDIR => "it is a directory",
            Errno::NOTDIR => "a part of the path is not a directory",
            Errno::NAMETOOLONG => "the name is too long",
            Errno::LOOP => "too many symbolic links",
            Errno::ROFS => "read-only file system",
            Errno::NOSPC => "no space left on device",
            Errno::DQUOT => "disk quota exceeded",
            Errno::FBIG => "file too large",
            Errno::MFILE | Errno::NFILE => "too many open files",
            Errno::PIPE => "broken pipe",
            Errno::SPIPE => "it is not a regular file",
            Errno::BADF => "the stream is closed",
            Errno::IO => "input/output error",
            Errno::NOMEM => "out of memory",
            Errno::XDEV => "the new name is on another file system",
            Errno::TXTBSY => "it is a running program",
            Errno::NOEXEC => "it is not a program",
            Errno::INVAL => "invalid argument",
            other => return write!(out, "system error {}", other.raw_os_error()),
        })
    }
}
