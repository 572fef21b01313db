//! The intermediate representation: what lowering makes, the optimiser rewrites and code generation reads.
//!
//! An [`Object`] holds what goes into one object file. A function's [`Body`] is a graph of blocks in
//! SSA form with block parameters, and may be irreducible. The IR has two stages:
//!
//! - **Nested**, as lowering makes it with a [`Builder`]. Every Pascal variable is a [`Global`] or a
//!   [`Slot`], read and written through its address, and a nested function names the slots of the
//!   functions around it.
//! - **Flat**, as the optimiser leaves it. No function has a parent or names another's slot,
//!   every block is reachable, and a value is defined before any block of a higher number uses it.
//!
//! Beside the data stand the views of a body's shape ([`Graph`], [`Loops`], [`Liveness`]), what
//! operations make of constants ([`evaluate`]), and the tools that match ([`pattern`]) and change
//! ([`edit`]) instructions. Nothing here knows a dialect or a machine.

mod body;
mod budget;
mod builder;
pub(crate) mod debug;
mod dominators;
pub(crate) mod edit;
pub(crate) mod evaluate;
mod forest;
mod graph;
mod instruction;
mod journal;
mod liveness;
mod loops;
mod object;
pub(crate) mod pattern;
mod print;
mod verify;

pub(crate) use body::*;
pub(crate) use budget::*;
pub(crate) use builder::*;
pub(crate) use forest::*;
pub(crate) use graph::*;
pub(crate) use instruction::*;
pub(crate) use journal::*;
pub(crate) use liveness::*;
pub(crate) use loops::*;
pub(crate) use object::*;
pub(crate) use print::*;
pub(crate) use verify::{Stage, verify};
