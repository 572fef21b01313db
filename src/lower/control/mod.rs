//! Control: statements, and every way of leaving one.

mod scopes;
mod statement;
mod unwind;
mod with;

pub(super) use self::scopes::{Cleanup, Exit, Scope, Scopes};
