//! The terminal.

pub fn restore() {}
