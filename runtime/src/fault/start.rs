//! Start-up: the command line, and the stack that the main program runs on.

use core::ops::Range;
use core::ptr::null_mut;
use core::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize, Ordering::Relaxed};

use rustix::mm::{MapFlags, MprotectFlags, ProtFlags, mmap_anonymous, mprotect};
use rustix::process::{Resource, getrlimit};

use super::{Cause, objects, signal, system};
use crate::abi::fault::{PROBE_INTERVAL_LOG2, tables::Header};

const STACK_SIZE: usize = 1 << 30;
/// The heap shares the one gibibyte that the kernel offers in low memory.
const LOW_STACK_SIZE: usize = 256 << 20;
/// No frame can step over this much.
pub(super) const GUARD_SIZE: usize = 4 << PROBE_INTERVAL_LOG2;
const MAP_32BIT: MapFlags = MapFlags::from_bits_retain(0x40);

static ARGUMENTS: AtomicPtr<*const u8> = AtomicPtr::new(null_mut());
static ENVIRONMENT: AtomicPtr<*const u8> = AtomicPtr::new(null_mut());
static LOW_MEMORY: AtomicBool = AtomicBool::new(false);
static STACK_BOTTOM: AtomicUsize = AtomicUsize::new(0);
static STACK_TOP: AtomicUsize = AtomicUsize::new(0);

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
    if ARGUMENTS.swap(arguments.cast_mut(), Relaxed).is_null() {
        ENVIRONMENT.store(environment.cast_mut(), Relaxed);
        signal::handle_faults();
    }
}

/// # Safety
///
/// `program` is a compiled routine without parameters.
pub unsafe fn run(program: *const u8, low_memory: bool) {
    unsafe extern "C" fn enter(program: *const u8) -> ! {
        // SAFETY: the promise of `run`'s caller.
        unsafe { core::mem::transmute::<*const u8, extern "C" fn()>(program)() };
        super::exit(0)
    }

    LOW_MEMORY.store(low_memory, Relaxed);
    signal::survive_file_size_limit();
    let Some(stack) = map_stack(low_memory) else {
        super::fail(Cause::Stack, format_args!("no memory for the program's stack"))
    };
    STACK_BOTTOM.store(stack.start, Relaxed);
    STACK_TOP.store(stack.end, Relaxed);
    // SAFETY: the stack is a fresh mapping of whole pages.
    unsafe { system::switch_stack(program, enter, stack.end) }
}

/// Pages cost nothing until they are touched, so the stack is as large as limits leave room for.
fn map_stack(low_memory: bool) -> Option<Range<usize>> {
    let limit = |resource| getrlimit(resource).current.map(|bytes| bytes as usize);
    let (wanted, placement) = match low_memory {
        true => (LOW_STACK_SIZE, MAP_32BIT),
        false => (STACK_SIZE.max(limit(Resource::Stack).unwrap_or(0)), MapFlags::empty()),
    };
    let room = [Resource::As, Resource::Data].into_iter().filter_map(limit).min();
    let mut size = wanted.min(room.map_or(usize::MAX, |room| room / 4)).max(2 * GUARD_SIZE);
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
    STACK_BOTTOM.load(Relaxed)..STACK_TOP.load(Relaxed)
}

/// The word at an address that a failed program gave, if there is one to read.
pub(super) fn word_at(address: usize) -> Option<usize> {
    let stack = stack();
    let on_stack = address >= stack.start && address.saturating_add(8) <= stack.end;
    // SAFETY: the memory is readable.
    (on_stack || system::is_readable(address))
        .then(|| unsafe { (address as *const usize).read_unaligned() })
}

fn strings(list: &AtomicPtr<*const u8>) -> &'static [*const u8] {
    let first = list.load(Relaxed);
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
    LOW_MEMORY.load(Relaxed)
}
