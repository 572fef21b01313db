//! Passes on the values and branches of one body, whether it has loops or not.

mod block_ordering;
mod control_flow_simplification;
mod dead_code_elimination;
mod extension_elimination;
mod if_conversion;
mod jump_threading;
mod range_propagation;
mod value_numbering;

pub(super) use block_ordering::block_ordering;
pub(super) use control_flow_simplification::control_flow_simplification;
pub(super) use dead_code_elimination::dead_code_elimination;
pub(super) use extension_elimination::extension_elimination;
pub(super) use if_conversion::if_conversion;
pub(super) use jump_threading::jump_threading;
pub(super) use range_propagation::{Division, range_propagation};
pub(super) use value_numbering::{Reuse, value_numbering};
