//! Passes that take variables out of memory, or spare the copying of them.

mod copy_elision;
mod global_variable_optimisation;
mod scalar_replacement_of_aggregates;
mod ssa_construction;

pub(super) use copy_elision::copy_elision;
pub(super) use global_variable_optimisation::global_variable_optimisation;
pub(super) use scalar_replacement_of_aggregates::scalar_replacement_of_aggregates;
pub(super) use ssa_construction::ssa_construction;
