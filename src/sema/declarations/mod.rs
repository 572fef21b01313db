//! What a block declares: constants, types, variables and routines.

mod externals;
mod initializers;
pub(crate) mod out_parameters;
mod parts;
pub(crate) mod routines;
