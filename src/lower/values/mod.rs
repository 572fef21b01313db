//! Values: what an expression yields.
//!
//! An operator, conversion or built-in routine belongs to the file of the type that it works on.
//!
//! | File | Holds |
//! |---|---|
//! | [`scalar`], [`comparison`] | The way from a node to the file for its type |
//! | [`constant`] | Constants of every type, and read-only data |
//! | [`integer`], [`range`] | Ordinals, and what is known of their values |
//! | [`real`], [`set`], [`text`], [`mod@array`], [`dynamic_array`] | One family of types each |
//! | [`counted`] | Who owns a long string, a dynamic array or a file |
//! | [`mod@file`], [`formatted`] | Files, and reading and writing values as text |

mod array;
mod comparison;
mod constant;
mod counted;
mod dynamic_array;
mod file;
mod formatted;
mod integer;
mod range;
mod real;
mod scalar;
mod set;
mod text;

pub(super) use self::constant::Constants;
pub(super) use self::counted::retain;
pub(super) use self::integer::Integer;
pub(super) use self::range::Range;
pub(super) use self::text::holds_bytes;
