//! Start-up: what each object announces, and the call of the main program.

use pasc_abi::fault::tables::Header;

use super::{Cause, objects};
use crate::global::Global;
use crate::sys::{events, memory, process, stack};
use crate::{arch, threads};

static LOW_MEMORY: Global<bool> = Global::new(false);

/// # Safety
///
/// The lists are those of the process, `tables` an object's, and `registration` its own memory.
pub unsafe fn register(
    _count: i64,
    arguments: *const *const u8,
    environment: *const *const u8,
    tables: *const Header,
    registration: *mut u8,
) {
    // SAFETY: the caller's promise.
    unsafe {
        objects::add(tables, registration.cast());
        process::remember_start(arguments, environment);
    }
}

pub fn start_library() -> bool {
    events::handle_faults();
    threads::guard_forks();
    threads::acquire()
}

/// # Safety
///
/// `program` is a compiled routine without parameters.
pub unsafe fn run(program: *const u8, low_memory: bool, largest_frame: usize) {
    unsafe extern "C" fn enter(program: *const u8) -> ! {
        // SAFETY: the promise of `run`'s caller.
        unsafe { call(program) };
        super::exit(0)
    }

    LOW_MEMORY.set(low_memory);
    start_library();
    events::handle_failed_writes();
    let Some(top) = stack::make(low_memory, largest_frame) else {
        super::fail(Cause::Stack, format_args!("no memory for the program's stack"))
    };
    // SAFETY: the stack is a fresh mapping of whole pages.
    unsafe { arch::switch_stack(program, enter, top) }
}

/// # Safety
///
/// `routine` is a compiled routine without parameters.
pub(super) unsafe fn call(routine: *const u8) {
    // SAFETY: the caller's promise.
    unsafe { core::mem::transmute::<*const u8, extern "C" fn()>(routine)() }
}

/// The word at an address that a failed program gave, if there is one to read.
pub(super) fn word_at(address: usize) -> Option<usize> {
    let stack = stack::extent();
    let on_stack = address >= stack.start && address.saturating_add(8) <= stack.end;
    // SAFETY: the memory is readable.
    (on_stack || memory::is_readable(address))
        .then(|| unsafe { (address as *const usize).read_unaligned() })
}

/// Whether everything that Pascal code can point to must lie in the low 2 GiB.
pub fn low_memory() -> bool {
    LOW_MEMORY.get()
}
