//! Control: statements, and every way of leaving one.

mod statement;
mod unwind;
