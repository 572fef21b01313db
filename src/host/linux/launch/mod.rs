//! How `pasc run` becomes the program, which must start as if the shell had started it.

mod inherited;
#[cfg(target_arch = "x86_64")]
mod loader;

use std::convert::Infallible;
use std::ffi::{CString, OsStr, OsString};
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::ptr::null;

use libc::c_char;

unsafe extern "C" {
    static environ: *const *const c_char;
}

/// The most bytes that `ulimit -f` allows a file, even one in memory.
fn file_size_limit() -> Option<u64> {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: the call writes one `rlimit`.
    unsafe { libc::getrlimit(libc::RLIMIT_FSIZE, &mut limit) };
    (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur)
}

/// Runs `build`, which gives an executable or reports why not. No other thread may run yet.
///
/// Where the program may have to be loaded into this very process, a child does the building, so
/// that the program shares nothing with the compiler's threads and memory.
pub(crate) fn prepare_to_execute(
    build: impl FnOnce() -> Option<Vec<u8>>,
) -> io::Result<Option<Vec<u8>>> {
    if file_size_limit().is_none() {
        return Ok(build());
    }
    let (mut reader, mut writer) = io::pipe()?;
    // SAFETY: this is the only thread, so the child finds no lock taken.
    match unsafe { libc::fork() } {
        -1 => Ok(build()),
        0 => {
            drop(reader);
            let is_sent = build().is_some_and(|bytes| writer.write_all(&bytes).is_ok());
            std::process::exit((!is_sent).into())
        }
        child => {
            drop(writer);
            let (mut bytes, mut status) = (Vec::new(), 0);
            reader.read_to_end(&mut bytes)?;
            // SAFETY: the call writes one `int`. It fails if `SIGCHLD` is ignored, and leaves 0.
            unsafe { libc::waitpid(child, &mut status, 0) };
            match ExitStatus::from_raw(status).signal() {
                Some(signal) => Err(io::Error::other(format!("signal {signal} ended its build"))),
                None => Ok((status == 0 && !bytes.is_empty()).then_some(bytes)),
            }
        }
    }
}

/// Replaces this process with an executable that exists only in memory.
pub(crate) fn execute(
    bytes: &[u8],
    name: &OsStr,
    arguments: &[OsString],
) -> io::Result<Infallible> {
    let words = std::iter::once(name).chain(arguments.iter().map(OsString::as_os_str));
    let words = words.map(|word| CString::new(word.as_bytes())).collect::<Result<Vec<_>, _>>()?;
    let pointers: Vec<_> = words.iter().map(|word| word.as_ptr()).chain([null()]).collect();
    let file = in_memory(bytes);
    inherited::restore();
    let refusal = file.map_or_else(std::convert::identity, |file| {
        // SAFETY: both lists are of C strings and end with a null pointer.
        unsafe { libc::fexecve(file.as_raw_fd(), pointers.as_ptr(), environ) };
        io::Error::last_os_error()
    });
    #[cfg(target_arch = "x86_64")]
    if let Some(image) = loader::Image::of(bytes) {
        // SAFETY: as above, and nothing of pasc's is needed again.
        return unsafe { image.start(&pointers, environ) };
    }
    Err(refusal)
}

fn in_memory(bytes: &[u8]) -> io::Result<File> {
    if file_size_limit().is_some_and(|limit| bytes.len() as u64 > limit) {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    // SAFETY: the name is a C string.
    let descriptor = unsafe { libc::memfd_create(c"pasc-run".as_ptr(), libc::MFD_CLOEXEC) };
    if descriptor < 0 {
        return Err(io::Error::last_os_error());
    }
    // SAFETY: the descriptor is open, and nothing else owns it.
    let mut file = unsafe { File::from_raw_fd(descriptor) };
    file.write_all(bytes)?;
    Ok(file)
}
