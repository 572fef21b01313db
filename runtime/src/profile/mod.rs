//! Profiles and step counts, which are printed when the program ends, well or badly.

mod report;
mod tree;

use alloc::ffi::CString;
use alloc::format;

use self::tree::Tree;
use crate::arch::ticks;
use crate::global::Global;
use crate::string::{Shown, view};
use crate::sys::{Clock, Contents, Direction, Handle, Result, c_string, clock, with_file};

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
    FOLDED_PATH.set(Some(c_string(unsafe { view(path, length) })));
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
    clock::now(Clock::Steady).as_nanos() as u64
}

/// Prints what was counted, if anything was.
pub fn finish() {
    let say = |text: &str| _ = Handle::ERROR.write(text.as_bytes(), None);
    if let Some((first_time, first_tick)) = BEGINNING.get() {
        let (mut tree, now) = (TREE.replace(Tree::EMPTY), ticks());
        tree.leave_all(now);
        let tick =
            (nanoseconds() - first_time) as f64 / now.saturating_sub(first_tick).max(1) as f64;
        say(&report::table(&tree, tick));
        if let Some(path) = FOLDED_PATH.replace(None)
            && let Err(reason) = write_file(&path, report::folded_stacks(&tree, tick).as_bytes())
        {
            say(&format!("error: cannot write '{}': {reason}\n", Shown(path.to_bytes())));
        }
    }
    if REPORTS_STEPS.get() {
        let steps = STEPS.get();
        say(&format!("{steps} step{}\n", if steps == 1 { "" } else { "s" }));
    }
}

fn write_file(path: &CString, bytes: &[u8]) -> Result<()> {
    with_file(path, Direction::Write, Contents::Replace, |file| file.write(bytes, None))
}
