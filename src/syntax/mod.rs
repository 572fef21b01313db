//! From text to a syntax tree.

pub(crate) mod ast;
mod damage;
mod switches;

pub(crate) use damage::Damage;
pub(crate) use switches::{Settings, Switches};
