//! The little of a C library that a Pascal program needs when it is linked without one:
//! the entry point, `exit`, and the functions that compilers call on memory.
//!
//! It is built alone, and can use no other crate.
#![no_std]
#![no_main]
// The loops in `memory` must not become calls of the functions that they define.
#![no_builtins]

#[cfg(target_arch = "x86_64")]
#[path = "arch/x86_64.rs"]
mod arch;
mod memory;
#[cfg(target_os = "linux")]
#[path = "sys/linux/start.rs"]
mod sys;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    sys::exit(70)
}
