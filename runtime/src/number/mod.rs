//! Numbers to text and back, with no thought of files.

pub mod decimal;
pub mod integer;
pub mod parse;
pub mod real;
