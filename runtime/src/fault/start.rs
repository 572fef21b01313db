//! Start-up: the command line, and the call of the main program.

use core::ptr::null;

use pasc_abi::fault::tables::Header;

use super::{Cause, objects, signal, stack, system};
use crate::global::Global;
use crate::threads;

static ARGUMENTS: Global<*const *const u8> = Global::new(null());
static ENVIRONMENT: Global<*const *const u8> = Global::new(null());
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
    unsafe { objects::add(tables, registration.cast()) };
    if ARGUMENTS.replace(arguments).is_null() {
        ENVIRONMENT.set(environment);
    }
}

pub fn start_library() -> bool {
    signal::handle_faults();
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
    signal::handle_failed_writes();
    let Some(top) = stack::make(low_memory, largest_frame) else {
        super::fail(Cause::Stack, format_args!("no memory for the program's stack"))
    };
    // SAFETY: the stack is a fresh mapping of whole pages.
    unsafe { system::switch_stack(program, enter, top) }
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
    (on_stack || system::is_readable(address))
        .then(|| unsafe { (address as *const usize).read_unaligned() })
}

fn strings(list: &Global<*const *const u8>) -> &'static [*const u8] {
    let first = list.get();
    if first.is_null() {
        return &[];
    }
    // SAFETY: the list ends with a null pointer, and lasts as long as the process.
    unsafe {
        let length = (0..).take_while(|&index| !(*first.add(index)).is_null()).count();
        core::slice::from_raw_parts(first, length)
    }
}

/// The command line as C strings, the program's name first.
pub fn arguments() -> &'static [*const u8] {
    strings(&ARGUMENTS)
}

/// The environment as C strings of the form `NAME=value`.
pub fn environment() -> &'static [*const u8] {
    strings(&ENVIRONMENT)
}

/// Whether everything that Pascal code can point to must lie in the low 2 GiB.
pub fn low_memory() -> bool {
    LOW_MEMORY.get()
}
