//! Source text and places in it.
//!
//! Every file of a compilation is decoded to UTF-8 and given its own range of
//! one 32-bit address space, so that a [`Span`] is two numbers and still says
//! which file it lies in. Nothing here reads a file: the driver hands over bytes.

mod encoding;
mod file;
mod span;
mod symbol;

pub(crate) use encoding::Encoding;
pub(crate) use file::{FileId, Location, SourceFile, Sources};
pub(crate) use span::Span;
pub(crate) use symbol::Symbol;
