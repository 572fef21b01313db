//!
pub(crate) mod notation;
