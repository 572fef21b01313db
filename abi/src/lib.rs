//! The contract between compiled code and the run-time library.
#![no_std]

pub use pasc_runtime::abi::*;
pub use pasc_runtime::pdp;
