//! The C library's heap, and an end that needs none.

/// Has the C library's heap grow in large steps, in few enough arenas for a limit on memory.
/// By default a thread's arena grows a page at a time, with a system call for each.
/// No other thread may run yet.
pub(crate) fn tune_heap() {
    #[cfg(target_env = "gnu")]
    for (parameter, value) in
        [(libc::M_TOP_PAD, 64 << 20), (libc::M_MMAP_THRESHOLD, 16 << 20), (libc::M_ARENA_MAX, 8)]
    {
        // SAFETY: no other thread runs yet, and a value that is refused changes nothing.
        unsafe { libc::mallopt(parameter, value) };
    }
}

/// Writes to standard error and exits 1, without allocating.
pub(crate) fn exit_saying(message: &str) -> ! {
    // SAFETY: the bytes are valid for their length.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(1)
    }
}
