//! `pasc`, a native-code Pascal compiler.
//!
//! The public surface is the command line; this library exists to serve it.
//! Each module is one phase and imports only from those listed before it.

mod host;

mod source;

mod diagnostic;

mod dialect;

mod target;

mod syntax;

mod typed;

mod sema;

mod ir;

mod lower;

mod opt;

mod codegen;

mod link;

mod driver;

mod tools;

mod cli;

#[doc(hidden)]
pub mod probe;

pub use cli::{Allocator, main};
