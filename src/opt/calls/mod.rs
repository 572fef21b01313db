//! Passes that change which functions there are, how they nest, and how they call one another.

mod closure_conversion;
mod dead_argument_elimination;
mod dead_symbol_elimination;
mod inlining;
mod lambda_lifting;
mod specialisation;
mod tail_recursion_elimination;

pub(super) use closure_conversion::closure_conversion;
pub(super) use dead_argument_elimination::dead_argument_elimination;
pub(super) use dead_symbol_elimination::dead_symbol_elimination;
pub(super) use inlining::{Recursion, inlining};
pub(super) use lambda_lifting::lambda_lifting;
pub(super) use specialisation::specialisation;
pub(super) use tail_recursion_elimination::tail_recursion_elimination;
