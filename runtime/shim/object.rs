//! The root of the run-time object: what a program without `std` must add to the library.
#![no_std]

#[cfg(target_os = "linux")]
#[path = "sys/linux/finish.rs"]
mod finish;

#[panic_handler]
fn panic(panic: &core::panic::PanicInfo) -> ! {
    pasc_runtime::abi::fault::panicked(panic)
}
