//! From text to a syntax tree.
//!
//! The lexer cuts a file and its includes into tokens, obeying directives as it
//! goes. The parser reads the union of all notations, refuses by name what the one
//! in force lacks, and recovers from mistakes. Neither does any I/O.

pub(crate) mod ast;
pub(crate) mod codes;
mod damage;
mod interface;
mod lexer;
mod parser;
mod switches;
pub(crate) mod token;

pub(crate) use damage::Damage;
pub(crate) use lexer::{declared_dialect, is_blank, within_columns};
pub(crate) use switches::{Packing, Settings, Switches};

use crate::diagnostic::Diagnostic;
use crate::dialect::notation::Notation;
use crate::source::{FileId, Sources};

/// How deep routines, types, statements and expressions may nest, all counted together.
pub(crate) const MAX_NESTING: usize = 1000;

/// A module with more syntax errors than this is read no further.
const MAX_ERRORS: usize = 50;

/// The lexer and the parser each keep so many warnings about a module, and no more.
const MAX_WARNINGS: usize = 1000;

/// How to read a file.
#[derive(Clone, Copy)]
pub(crate) struct Options<'a> {
    pub notation: &'static Notation,
    /// How many columns of each line count, as on punched cards.
    pub columns: Option<u32>,
    /// The symbols that `{$ifdef}` finds defined, besides the compiler's own.
    pub defines: &'a [String],
    /// Those that name the [target](crate::target::Target::predefined).
    pub predefined: &'a [&'a str],
    pub extent: Extent,
}

/// How much of a unit to read. Nothing after that is looked at, not even its includes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// Up to the word `implementation`.
    Interface,
    /// Also the `uses` after that word.
    Uses,
    Whole,
}

impl Options<'_> {
    pub fn new(notation: &'static Notation) -> Self {
        Options { notation, columns: None, defines: &[], predefined: &[], extent: Extent::Whole }
    }
}

/// Adds the file that `{$I name}` means in the given file, or says why it cannot.
pub(crate) type Loader<'a> = dyn FnMut(&str, FileId, &mut Sources) -> Result<FileId, String> + 'a;

/// The loader for text that has no files beside it.
pub(crate) fn no_includes(_: &str, _: FileId, _: &mut Sources) -> Result<FileId, String> {
    Err("there is no such file".to_owned())
}

/// Reads a program or a unit. There is a tree whatever the text holds.
pub(crate) fn parse(
    file: FileId,
    options: &Options,
    sources: &mut Sources,
    loader: &mut Loader,
    diagnostics: &mut Vec<Diagnostic>,
) -> ast::Module {
    parser::parse(lexer::tokenize(file, options, sources, loader), options, sources, diagnostics)
}
