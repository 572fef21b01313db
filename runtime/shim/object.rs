//! The root of the run-time object: what a program without `std` must add to the library.
#![no_std]

#[panic_handler]
fn panic(panic: &core::panic::PanicInfo) -> ! {
    pasc_runtime::abi::fault::panicked(panic)
}

/// With this priority it runs after the destructors of C, which may still call Pascal.
#[used]
#[unsafe(link_section = ".fini_array.00100")]
static FINISH: extern "C" fn() = pasc_runtime::abi::fault::finish;
