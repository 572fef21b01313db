//! The run-time library of compiled Pascal programs. It needs no C library.
//!
//! Only `sys` knows the operating system, and only it and `arch` the processor.
//!
//! Without the feature `library` the crate only says where its sources are, and builds anywhere.
#![cfg_attr(not(test), no_std)]

extern crate alloc;

pub use pasc_abi::{SOURCE_DIR as ABI_SOURCE_DIR, pdp};

/// Where pasc's build script finds these sources.
pub const SOURCE_DIR: &str = env!("CARGO_MANIFEST_DIR");

#[cfg(feature = "library")]
pub mod abi;
#[cfg(feature = "library")]
mod arch;
#[cfg(feature = "library")]
mod emulate;
#[cfg(feature = "library")]
mod entries;
#[cfg(feature = "library")]
mod fault;
#[cfg(feature = "library")]
mod file;
#[cfg(feature = "library")]
mod global;
#[cfg(feature = "library")]
mod heap;
#[cfg(feature = "library")]
mod number;
#[cfg(feature = "library")]
mod process;
#[cfg(feature = "library")]
mod profile;
#[cfg(feature = "library")]
mod services;
#[cfg(feature = "library")]
mod shadow;
#[cfg(feature = "library")]
mod string;
#[cfg(feature = "library")]
mod sys;
#[cfg(feature = "library")]
mod terminal;
#[cfg(feature = "library")]
mod text;
#[cfg(feature = "library")]
mod threads;
