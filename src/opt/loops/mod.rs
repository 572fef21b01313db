//! Passes on the loops of one body.
//!
//! Most work on a [`Nest`](super::analysis::induction::Nest), a loop with a preheader. Loop rotation
//! comes first, since the others expect the test at the bottom.

mod loop_invariant_code_motion;
mod loop_load_elimination;
mod loop_rotation;
mod loop_unrolling;
mod loop_vectorisation;
mod loop_versioning;
mod scalar_promotion;

pub(super) use loop_invariant_code_motion::loop_invariant_code_motion;
pub(super) use loop_load_elimination::loop_load_elimination;
pub(super) use loop_rotation::loop_rotation;
pub(super) use loop_unrolling::loop_unrolling;
pub(super) use loop_vectorisation::loop_vectorisation;
pub(super) use loop_versioning::loop_versioning;
pub(super) use scalar_promotion::scalar_promotion;
