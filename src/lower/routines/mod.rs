//! Routines: how they are declared, entered and called.
//!
//! | File | Holds |
//! |---|---|
//! | [`function`] | The function that stands for each, and calls of the run-time library |
//! | [`convention`], [`aggregate`] | How parameters and results travel, and records among them |
//! | [`body`] | The callee's side: entry and return |
//! | [`call`], [`argument`] | The caller's side |
//! | [`border`] | Calls to and from C |
//! | [`start`] | What runs before the main program |

mod aggregate;
mod argument;
mod body;
mod border;
mod call;
mod convention;
mod function;
mod start;

pub(super) use self::function::Functions;
