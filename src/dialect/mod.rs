//! Dialects and machines, as data.

mod characters;
mod checks;
pub(crate) mod machine;
pub(crate) mod notation;

pub(crate) use characters::CharacterSet;
pub(crate) use checks::{Check, CheckLevel, Checks};
pub(crate) use machine::{ByteOrder, Machine, RealFormat, Storage};
