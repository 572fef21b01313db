//! Reading sources, reporting their mistakes, and the tools that are built on both.

#[path = "../support/mod.rs"]
mod support;

mod directives;
mod explain;
mod fmt;
mod later_words;
mod listings;
mod lsp;
mod messages;
mod mutations;
mod samples;
mod saved_files;
