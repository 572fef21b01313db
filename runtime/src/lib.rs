//! The run-time library of compiled Pascal programs. It needs no C library.
#![cfg_attr(not(test), no_std)]

extern crate alloc;

pub mod abi;
mod alarm;
mod fault;
mod file;
mod global;
mod heap;
mod host;
mod maths;
mod number;
pub mod pdp;
mod profile;
mod random;
mod shadow;
mod string;
mod system;
mod terminal;
mod text;
mod threads;
mod weak;

/// Where pasc's build script finds these sources.
#[cfg(not(feature = "embedded"))]
pub const SOURCE_DIR: &str = env!("CARGO_MANIFEST_DIR");
