//! Free Pascal's mode for Object Pascal, which is what `modern` is without a mode.

use super::Mode;

pub(in crate::dialect) static OBJFPC: Mode = Mode { name: "objfpc", ..Mode::NO_CHANGE };
