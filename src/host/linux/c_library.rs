//! The C library that pasc itself runs with.

use std::ffi::CString;

/// Whether it defines this symbol.
pub(crate) fn is_in_c_library(name: &str) -> bool {
    let Ok(name) = CString::new(name) else { return false };
    // SAFETY: both names end with a zero, and the address that is found is not used.
    [c"libc.so.6", c"libm.so.6"].into_iter().any(|library| unsafe {
        let library = libc::dlopen(library.as_ptr(), libc::RTLD_LAZY);
        !library.is_null() && !libc::dlsym(library, name.as_ptr()).is_null()
    })
}
