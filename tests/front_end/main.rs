//! Reading sources, reporting their mistakes, and the tools that are built on both.

#[path = "../support/mod.rs"]
mod support;

mod explain;
mod fmt;
mod listings;
mod lsp;
mod messages;
mod mutations;
mod samples;
mod saved_files;
