//! Values: what an expression yields, with one file for each family of types.
//!
//! An operator, conversion or built-in routine belongs to the file of the type that it works on.
//! [`scalar`] sends each expression there.

mod array;
mod counted;
mod file;
mod integer;
mod real;
mod scalar;
mod set;
mod text;

pub(super) use self::counted::retain;
pub(super) use self::integer::{Integer, Range};
pub(super) use self::set::bits_of;
pub(super) use self::text::holds_bytes;
