//! The codes of the tools' own errors.

use std::io;
use std::path::Path;

use crate::diagnostic::{Diagnostic, codes};
use crate::driver;
use crate::source::Span;

codes! {
    explained in "codes.md";
    NOT_FORMATTED = "E0790",
}

/// The error for a file that cannot be read or written.
pub(super) fn file_error(verb: &str, path: &Path, error: &io::Error) -> Box<Diagnostic> {
    let code = if verb == "read" { driver::codes::UNREADABLE } else { driver::codes::UNWRITABLE };
    let message = format!("cannot {verb} `{}`: {}", path.display(), driver::reason(error));
    Box::new(Diagnostic::new(code, Span::NONE, message))
}
