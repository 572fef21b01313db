//! The program's surroundings as Pascal code takes them: the command line, the environment and
//! the [clock].

pub mod clock;

use crate::string::{counted, view};
use crate::sys::process::{self, variable, word, word_count};

pub fn argument_count() -> usize {
    word_count().saturating_sub(1)
}

pub fn argument(index: usize) -> *const u8 {
    word(index).unwrap_or_default().as_ptr().cast()
}

pub fn executable() -> *mut u8 {
    counted::string_of(&process::executable())
}

pub unsafe fn environment(name: *const u8, length: usize) -> *const u8 {
    // SAFETY: the entry's contract.
    variable(unsafe { view(name, length) }).unwrap_or_default().as_ptr().cast()
}
