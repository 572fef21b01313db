//! What pasc needs of the computer that it runs on, beyond what Rust offers on every system.
//!
//! The names below are the whole interface. A port gives them in a folder of its own, and the rest
//! of the compiler uses neither `libc` nor `std::os`.

#[cfg(target_os = "linux")]
mod linux;
#[cfg(target_arch = "x86_64")]
mod x86_64;

#[cfg(target_os = "linux")]
pub(crate) use linux::{
    c_library::is_in_c_library,
    files::{Access, create_new, is_same_file, path_from_bytes},
    interrupt::uninterrupted,
    launch::{execute, prepare_to_execute},
    memory::{exit_saying, tune_heap},
};
#[cfg(target_arch = "x86_64")]
pub(crate) use x86_64::processor_features;

/// On another processor, `--cpu native` adds nothing to the target's baseline.
#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn processor_features() -> impl Iterator<Item = &'static str> {
    std::iter::empty()
}
