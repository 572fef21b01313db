//! Routines: how they are declared, entered and called, from Pascal, from C and at the start.

mod aggregate;
mod body;
mod border;
mod call;
mod convention;
mod start;
