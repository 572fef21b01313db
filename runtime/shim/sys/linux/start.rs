//! How a program without the C library starts and ends.

#[cfg(target_arch = "x86_64")]
#[path = "x86_64.rs"]
mod processor;

pub use processor::exit;

type Strings = *const *const u8;
type Constructor = extern "C" fn(usize, Strings, Strings);

unsafe extern "C" {
    static __init_array_start: Constructor;
    static __init_array_end: Constructor;
    fn main(count: usize, arguments: Strings, environment: Strings) -> i32;
}

unsafe extern "C" fn start(stack: *const usize) -> ! {
    // SAFETY: the kernel leaves the count and the two lists on the stack, and the linker
    // defines the bounds of the constructors.
    unsafe {
        let (count, arguments) = (*stack, stack.add(1) as Strings);
        let environment = arguments.add(count + 1);
        let mut constructor = &raw const __init_array_start;
        while constructor < &raw const __init_array_end {
            constructor.read_volatile()(count, arguments, environment);
            constructor = constructor.wrapping_add(1);
        }
        exit(main(count, arguments, environment))
    }
}
