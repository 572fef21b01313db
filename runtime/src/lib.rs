//! The run-time library of compiled Pascal programs. It needs no C library.
#![cfg_attr(not(test), no_std)]

extern crate alloc;

pub mod abi;
mod alarm;
mod global;
mod heap;
mod host;
mod number;
mod random;
mod string;
mod system;
mod text;
mod fault;
mod file;
mod maths;
pub mod pdp;
mod profile;
mod shadow;
mod terminal;

/// Where pasc's build script finds these sources.
#[cfg(not(feature = "embedded"))]
pub const SOURCE_DIR: &str = env!("CARGO_MANIFEST_DIR");
