//! Uses the C library where the program has one, without needing it.

/// The address of a symbol of the C library as a `$type`, which is `None` if nothing defines it.
macro_rules! weak {
    ($name:literal: $type:ty) => {{
        let address: *const ();
        // SAFETY: the table holds null or the symbol's address, and the type is the one in C.
        unsafe {
            core::arch::asm!(
                concat!(".weak ", $name),
                concat!("mov {}, qword ptr [rip + ", $name, "@GOTPCREL]"),
                out(reg) address,
                options(pure, nostack, nomem, preserves_flags),
            );
            core::mem::transmute::<*const (), Option<$type>>(address)
        }
    }};
}

pub(crate) use weak;
