//! Control: statements, and every way of leaving one.
//!
//! | File | Holds |
//! |---|---|
//! | [`statement`] | Sequences, `if` and `case`, and the way to the other files |
//! | [`loops`], [`with`] | Those statements |
//! | [`condition`] | Booleans that decide where control goes |
//! | [`scopes`] | The stack of exit scopes, through which all leaving goes |
//! | [`unwind`] | How a jump passes from a routine to its callers |

mod condition;
mod loops;
mod scopes;
mod statement;
mod unwind;
mod with;

pub(super) use self::scopes::{Cleanup, Exit, Scope, Scopes};
pub(super) use self::unwind::Landings;
