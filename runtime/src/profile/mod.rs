//! Profiles and step counts, which are printed when the program ends, well or badly.

mod report;
mod tree;

use alloc::ffi::CString;
use alloc::format;

use rustix::fs::{Mode, OFlags};
use rustix::time::ClockId;

use self::tree::Tree;
use crate::file::descriptor::Descriptor;
use crate::global::Global;
use crate::string::{Shown, view};
use crate::system::{self, Reason};

#[cfg_attr(feature = "embedded", unsafe(export_name = "pasc_steps"), used)]
static STEPS: Global<u64> = Global::new(0);
static REPORTS_STEPS: Global<bool> = Global::new(false);
static FOLDED_PATH: Global<Option<CString>> = Global::new(None);
static TREE: Global<Tree> = Global::new(Tree::EMPTY);
/// The clock and the processor's counter when the first routine began.
static BEGINNING: Global<Option<(u64, u64)>> = Global::new(None);

pub fn report_steps() {
    REPORTS_STEPS.set(true);
}

/// # Safety
/// `path` points to `length` bytes.
pub unsafe fn fold_stacks(path: *const u8, length: usize) {
    // SAFETY: the caller's promise.
    FOLDED_PATH.set(Some(system::c_string(unsafe { view(path, length) })));
}

/// # Safety
/// `routine` points to `length` bytes that never change.
pub unsafe fn enter(routine: *const u8, length: usize) {
    if BEGINNING.get().is_none() {
        BEGINNING.set(Some((nanoseconds(), ticks())));
    }
    // SAFETY: the caller's promise; the tree does not use the static itself.
    unsafe { TREE.borrow().enter(view(routine, length), ticks()) }
}

pub fn leave(routine: *const u8) {
    // SAFETY: the tree does not use the static itself.
    unsafe { TREE.borrow() }.leave(routine, ticks());
}

fn nanoseconds() -> u64 {
    let now = rustix::time::clock_gettime(ClockId::Monotonic);
    now.tv_sec as u64 * 1_000_000_000 + now.tv_nsec as u64
}

/// A steady count that is cheaper to read than the clock.
fn ticks() -> u64 {
    // SAFETY: every x86-64 processor has the instruction, and it touches no memory.
    #[cfg(target_arch = "x86_64")]
    return unsafe { core::arch::x86_64::_rdtsc() };
    #[cfg(not(target_arch = "x86_64"))]
    nanoseconds()
}

/// Prints what was counted, if anything was.
pub fn finish() {
    let say = |text: &str| _ = Descriptor::ERROR.write(text.as_bytes(), None);
    if let Some((first_time, first_tick)) = BEGINNING.get() {
        let (mut tree, now) = (TREE.replace(Tree::EMPTY), ticks());
        tree.leave_all(now);
        let tick =
            (nanoseconds() - first_time) as f64 / now.saturating_sub(first_tick).max(1) as f64;
        say(&report::table(&tree, tick));
        if let Some(path) = FOLDED_PATH.replace(None)
            && let Err(error) = write_file(&path, report::folded_stacks(&tree, tick).as_bytes())
        {
            say(&format!("error: cannot write '{}': {}\n", Shown(path.to_bytes()), Reason(error)));
        }
    }
    if REPORTS_STEPS.get() {
        let steps = STEPS.get();
        say(&format!("{steps} step{}\n", if steps == 1 { "" } else { "s" }));
    }
}

fn write_file(path: &CString, mut bytes: &[u8]) -> rustix::io::Result<()> {
    let flags = OFlags::WRONLY | OFlags::CREATE | OFlags::TRUNC | OFlags::CLOEXEC;
    let file = rustix::fs::open(path.as_c_str(), flags, Mode::from_raw_mode(0o666))?;
    while !bytes.is_empty() {
        bytes = &bytes[rustix::io::retry_on_intr(|| rustix::io::write(&file, bytes))?..];
    }
    Ok(())
}
