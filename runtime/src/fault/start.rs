//! Start-up: the command line, and the stack that the main program runs on.

use core::ops::Range;
use core::ptr::{null, null_mut};

use rustix::mm::{MapFlags, MprotectFlags, ProtFlags, mmap_anonymous, mprotect};
use rustix::process::{Resource, getrlimit};

use super::{Cause, objects, signal, system};
use crate::abi::fault::{PROBE_INTERVAL_LOG2, tables::Header};
use crate::global::Global;

/// Enough for recursion a million deep, and little enough that endless recursion soon ends.
const STACK_SIZE: usize = 512 << 20;
/// The kernel offers one gibibyte of low memory, which C may want a part of.
const LOW_STACK_SIZE: usize = 256 << 20;
/// No frame can step over this much.
pub(super) const GUARD_SIZE: usize = 4 << PROBE_INTERVAL_LOG2;
const MAP_32BIT: MapFlags = MapFlags::from_bits_retain(0x40);

static ARGUMENTS: Global<*const *const u8> = Global::new(null());
static ENVIRONMENT: Global<*const *const u8> = Global::new(null());
static LOW_MEMORY: Global<bool> = Global::new(false);
static STACK_BOTTOM: Global<usize> = Global::new(0);
static STACK_TOP: Global<usize> = Global::new(0);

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
        signal::handle_faults();
    }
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
    signal::handle_failed_writes();
    let Some(stack) = map_stack(low_memory, largest_frame) else {
        super::fail(Cause::Stack, format_args!("no memory for the program's stack"))
    };
    STACK_BOTTOM.set(stack.start);
    STACK_TOP.set(stack.end);
    // SAFETY: the stack is a fresh mapping of whole pages.
    unsafe { system::switch_stack(program, enter, stack.end) }
}

/// # Safety
///
/// `routine` is a compiled routine without parameters.
pub(super) unsafe fn call(routine: *const u8) {
    // SAFETY: the caller's promise.
    unsafe { core::mem::transmute::<*const u8, extern "C" fn()>(routine)() }
}

/// Pages cost nothing until they are touched, so the stack is as large as limits leave room for.
fn map_stack(low_memory: bool, largest_frame: usize) -> Option<Range<usize>> {
    let limit = |resource| getrlimit(resource).current.map(|bytes| bytes as usize);
    let (wanted, placement) = match low_memory {
        true => (LOW_STACK_SIZE, MAP_32BIT),
        false => (STACK_SIZE.max(limit(Resource::Stack).unwrap_or(0)), MapFlags::empty()),
    };
    let room = [Resource::As, Resource::Data].into_iter().filter_map(limit).min();
    let mut size = wanted
        .min(room.map_or(usize::MAX, |room| room / 4))
        .max(2 * GUARD_SIZE)
        .saturating_add(largest_frame);
    let flags = MapFlags::PRIVATE | MapFlags::NORESERVE | MapFlags::STACK | placement;
    while size >= 2 * GUARD_SIZE {
        size -= size % GUARD_SIZE;
        // SAFETY: the kernel chooses an unused address, and the guard is part of that mapping.
        unsafe {
            if let Ok(start) =
                mmap_anonymous(null_mut(), size, ProtFlags::READ | ProtFlags::WRITE, flags)
            {
                mprotect(start, GUARD_SIZE, MprotectFlags::empty()).ok()?;
                return Some(start as usize + GUARD_SIZE..start as usize + size);
            }
        }
        size /= 2;
    }
    None
}

/// Empty when the main program is not Pascal's.
pub(super) fn stack() -> Range<usize> {
    STACK_BOTTOM.get()..STACK_TOP.get()
}

/// The word at an address that a failed program gave, if there is one to read.
pub(super) fn word_at(address: usize) -> Option<usize> {
    let stack = stack();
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
