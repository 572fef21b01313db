//! What pasc needs of the processor that it runs on, where that is an x86-64.

pub(super) const PAGE_SIZE: u64 = 4096;

/// Cranelift's names for what this processor has beyond the baseline.
pub(crate) fn processor_features() -> impl Iterator<Item = &'static str> {
    use std::arch::is_x86_feature_detected as has;
    let features = [
        ("has_avx", has!("avx")),
        ("has_avx2", has!("avx2")),
        ("has_bmi1", has!("bmi1")),
        ("has_bmi2", has!("bmi2")),
        ("has_lzcnt", has!("lzcnt")),
        ("has_avx512f", has!("avx512f")),
        ("has_avx512vl", has!("avx512vl")),
        ("has_avx512dq", has!("avx512dq")),
    ];
    features.into_iter().filter_map(|(name, present)| present.then_some(name))
}

/// Jumps to `entry` with `words` on top of the stack, as the System V ABI starts a process.
///
/// # Safety
///
/// The code at `entry` is mapped, expects those words, and never returns.
pub(super) unsafe fn enter(entry: u64, words: &[u64]) -> ! {
    // SAFETY: the words go below the stack's top, and the caller vouches for the code.
    unsafe {
        std::arch::asm!(
            "sub rsp, rdi",
            "and rsp, -16",
            "mov rdi, rsp",
            "rep movsq",
            "jmp rax",
            in("rdi") size_of_val(words),
            in("rax") entry,
            in("rcx") words.len(),
            in("rdx") 0,
            in("rsi") words.as_ptr(),
            options(noreturn),
        )
    }
}
