//! How a program starts and how it ends, well or badly.
//!
//! A failure arrives as a call of [`fail`] from the library, or as a [trap] in compiled code.
//! Either way it becomes a [`Failure`], which a [`catch`] takes or else a report describes.

mod chain;
mod dump;
mod objects;
mod report;
mod start;
mod trap;

use alloc::vec::Vec;
use core::fmt;
use core::panic::PanicInfo;

pub use pasc_abi::fault::Cause;
use pasc_abi::fault::FAILURE_STATUS;

use crate::global::Global;
use crate::string::{Shown, view};
use crate::sys::{events, process};
use crate::{arch, file, profile, terminal, threads};
use chain::Chain;
use report::{Checked, Failure};
pub use start::{low_memory, register, run, start_library};
pub use trap::faulted;

/// Where the innermost [`catch`] resumes, or 0.
static CATCHER: Global<usize> = Global::new(0);
static AT_EXIT: Global<Vec<*const u8>> = Global::new(Vec::new());
static FAILED_LINE: Global<u32> = Global::new(0);

/// Stops the program: flushes its files, reports `message` with the place and the call chain, and
/// exits 70. The message is a lower-case phrase with no final stop.
#[cold]
#[inline(never)]
pub fn fail(cause: Cause, message: fmt::Arguments) -> ! {
    stop(&Failure { cause, message, value: None, chain: Chain::from_frame(arch::frame()) })
}

/// # Safety
///
/// `message` points to `length` bytes.
pub unsafe fn fail_saying(cause: u8, message: *const u8, length: usize) -> ! {
    // SAFETY: the caller's promise.
    let message = unsafe { view(message, length) };
    fail(Cause::from_number(cause.into()), format_args!("{}", Shown(message)))
}

#[inline(never)]
pub fn fail_check(site: usize, value: i64, low: i64, high: i64) -> ! {
    let chain = Chain::from_frame(arch::frame());
    match chain.innermost_object() {
        Some(object) => stop_at_check(&Checked::new(object, site, Some(value), low, high), chain),
        None => fail(Cause::Other, format_args!("a check failed on the value {value}")),
    }
}

/// Reports a fault in the library itself.
pub fn panicked(panic: &PanicInfo) -> ! {
    let (file, line) = panic.location().map_or(("", 0), |place| (place.file(), place.line()));
    let message = panic.message();
    fail(Cause::Other, format_args!("the run-time library failed at {file}:{line}: {message}"))
}

fn stop_at_check(check: &Checked, chain: Chain) -> ! {
    let message = format_args!("{check}");
    stop(&Failure { cause: check.cause(), message, value: check.value, chain })
}

fn stop(failure: &Failure) -> ! {
    let catcher = CATCHER.get();
    if catcher != 0 {
        FAILED_LINE.set(failure.chain.clone().next().map_or(0, |call| call.line));
        // SAFETY: the catcher is still active, and the frames above it own nothing.
        unsafe { arch::resume(catcher, failure.cause as u8) }
    }
    // A program that has overwritten the library's memory may fail again while its files are
    // flushed, and once more in the report.
    static FAILURES: Global<u32> = Global::new(0);
    if FAILURES.replace(FAILURES.get() + 1) >= 2 {
        process::exit_at_once(FAILURE_STATUS as i32);
    }
    core::mem::forget(AT_EXIT.replace(Vec::new()));
    close_down(|| {
        process::flush_c_streams();
        report::print(failure);
    });
    process::exit(FAILURE_STATUS as i32)
}

/// # Safety
///
/// `routine` is a compiled routine without parameters.
pub unsafe fn at_exit(routine: *const u8) {
    // SAFETY: the reference ends with the statement.
    unsafe { AT_EXIT.borrow().push(routine) };
}

/// A routine may itself halt, so each is taken off the list before it runs.
fn run_exit_routines() {
    CATCHER.set(0);
    // SAFETY: the reference ends before the call, which `at_exit`'s caller vouched for.
    unsafe {
        while let Some(routine) = AT_EXIT.borrow().pop() {
            start::call(routine);
        }
    }
}

/// Ends the program with `status` after flushing its files.
pub fn exit(status: i64) -> ! {
    run_exit_routines();
    let status = if close_down(|| ()) { status } else { FAILURE_STATUS };
    // What C does at exit may wait for threads that call Pascal.
    threads::release();
    process::exit(status as i32)
}

/// Flushes the files when C ends the program, or unloads the library.
pub extern "C" fn finish() {
    threads::finish(|| {
        run_exit_routines();
        if !close_down(|| ()) {
            process::exit_at_once(FAILURE_STATUS as i32);
        }
    });
    events::stop_handling_faults();
}

/// Says whether all output was written. Only the first call does more than `report`.
fn close_down(report: impl FnOnce()) -> bool {
    static CLOSED: Global<bool> = Global::new(false);
    if CLOSED.replace(true) {
        report();
        return true;
    }
    let written = file::shut_down();
    terminal::restore();
    report();
    profile::finish();
    written
}

/// # Safety
///
/// `routine` is a compiled routine that takes one address.
pub unsafe fn catch(routine: *const u8, argument: *mut u8) -> u8 {
    let outer = CATCHER.get();
    // SAFETY: the caller's promise.
    let cause = unsafe { arch::call_resumably(argument, routine, CATCHER.as_ptr()) };
    CATCHER.set(outer);
    cause
}

pub fn failed_line() -> i64 {
    FAILED_LINE.get().into()
}
