//! The optimiser, which also takes the IR from its nested stage to the flat one.
//!
//! [`pipeline`] gives the order of the passes. Each file or folder in [`calls`], [`memory`],
//! [`scalar`] and [`loops`] is one pass: a function of the same name, under a contract that ends
//! with its budget. What several passes need to know is in [`analysis`], and the tools that they
//! edit with are in [`crate::ir::edit`]. To see what a pass does, read its snapshot in
//! `tests/snapshots`.
//!
//! Whatever the passes do, a program that fails does so at the same place, after the same output.

mod analysis;
mod bodies;
mod calls;
mod guard;
mod loops;
mod memory;
mod pipeline;
mod scalar;
#[cfg(test)]
mod tests;

pub(crate) use pipeline::{Level, optimise};
