//! Pages of memory. New ones can be read and written, and hold zeros.

use linux_raw_sys::general::{__NR_rt_sigprocmask, kernel_sigset_t};
use rustix::io::Errno;
use rustix::mm::{self, Advice, MapFlags, MremapFlags, ProtFlags};
use rustix::process::{Resource, getrlimit};

use super::processor::call;
pub use super::processor::{HUGE_PAGE, PAGE};

/// Maps pages at the hint if they are free there, and else where the kernel likes.
pub(super) fn map_with(hint: usize, size: usize, flags: MapFlags) -> Option<*mut u8> {
    let (access, flags) = (ProtFlags::READ | ProtFlags::WRITE, flags - MapFlags::FIXED);
    // SAFETY: without `MAP_FIXED` no mapping is replaced.
    let pages = unsafe { mm::mmap_anonymous(hint as _, size, access, MapFlags::PRIVATE | flags) };
    Some(pages.ok()?.cast())
}

fn map_exactly(address: usize, size: usize, flags: MapFlags) -> bool {
    let Some(pages) = map_with(address, size, flags) else { return false };
    if pages.addr() != address {
        // SAFETY: these pages were just mapped, and are unused.
        unsafe { unmap(pages, size) };
    }
    pages.addr() == address
}

/// Maps pages anywhere.
pub fn map(size: usize) -> Option<*mut u8> {
    map_with(0, size, MapFlags::empty())
}

/// Maps pages just there, if nothing else is.
pub fn map_at(address: usize, size: usize) -> bool {
    map_exactly(address, size, MapFlags::empty())
}

/// As [`map_at`], for far more than the computer has: only pages that are written cost memory.
pub fn reserve_at(address: usize, size: usize) -> bool {
    map_exactly(address, size, MapFlags::NORESERVE)
}

/// Gives pages back, and says whether the system took them.
///
/// # Safety
/// They were mapped here, and are used no more.
pub unsafe fn unmap(pages: *mut u8, size: usize) -> bool {
    // SAFETY: the caller's promise.
    unsafe { mm::munmap(pages.cast(), size) }.is_ok()
}

/// A mapping of another size with the same contents, perhaps elsewhere.
///
/// # Safety
/// The pages are all of one [`map`], and on success are used no more.
pub unsafe fn remap(pages: *mut u8, size: usize, new_size: usize) -> Option<*mut u8> {
    // SAFETY: the caller's promise.
    Some(unsafe { mm::mremap(pages.cast(), size, new_size, MremapFlags::MAYMOVE) }.ok()?.cast())
}

/// Has whole pages cost nothing, and hold zeros again.
///
/// # Safety
/// They were mapped here, and nothing needs their contents.
pub unsafe fn discard(pages: *mut u8, size: usize) {
    // SAFETY: the caller's promise.
    _ = unsafe { mm::madvise(pages.cast(), size, Advice::LinuxDontNeed) };
}

/// Says that all of these pages will be used.
pub fn prefer_huge_pages(pages: *mut u8, size: usize) {
    // SAFETY: this advice does not change the contents.
    _ = unsafe { mm::madvise(pages.cast(), size, Advice::LinuxHugepage) };
}

pub(super) fn limit(resource: Resource) -> Option<usize> {
    getrlimit(resource).current.map(|bytes| bytes as usize)
}

/// The most memory that the process may map.
pub fn address_limit() -> Option<usize> {
    [Resource::As, Resource::Data].into_iter().filter_map(limit).min()
}

/// Whether the eight bytes at `address` can be read.
pub fn is_readable(address: usize) -> bool {
    let arguments = [usize::MAX, address, 0, size_of::<kernel_sigset_t>()];
    // SAFETY: the kernel reads the signal set, and then refuses the operation, which is not one.
    address != 0 && unsafe { call(__NR_rt_sigprocmask, arguments) } != Err(Errno::FAULT)
}
