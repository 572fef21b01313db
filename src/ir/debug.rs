//! Descriptions of the program for debuggers and the post-mortem dump.

#[derive(Default)]
pub(crate) struct Info {}

#[derive(Clone)]
pub(crate) struct Function {}

#[derive(Clone)]
pub(crate) struct Variable {}
