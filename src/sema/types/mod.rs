//! Types: making them from denoters, laying them out, and what can be asked of them.
//!
//! [`TypeTable`] and [`Relations`] know nothing of the checker.

pub(crate) mod compatibility;
pub(crate) mod costs;
mod denoters;
pub(crate) mod layout;
mod packing_directives;
mod queries;
mod records;
pub(crate) mod relations;
pub(crate) mod signatures;
pub(crate) mod table;

pub(crate) use relations::Relations;
pub(crate) use table::TypeTable;
