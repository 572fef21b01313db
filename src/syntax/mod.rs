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

#[cfg(test)]
mod tests {
    use super::token::Kind;
    use super::*;
    use crate::dialect::directives::Directive;
    use crate::dialect::{Construct, Dialect, Mode};

    #[test]
    fn a_mode_changes_the_grammar() {
        static STRICT: Mode =
            Mode { name: "strict", removed_constructs: &[Construct::With], ..Mode::NO_CHANGE };
        static NOTATION: Notation = Notation { modes: &[&STRICT], ..*Dialect::DEFAULT.notation };
        let errors = |text: &str| {
            let (mut sources, mut found) = (Sources::default(), Vec::new());
            let file = sources.add_text("p.pas", text);
            parse(file, &Options::new(&NOTATION), &mut sources, &mut no_includes, &mut found);
            found.len()
        };
        assert_eq!(errors("begin with r do end."), 0);
        assert_eq!(errors("{$mode strict} begin with r do end."), 1);
    }

    #[test]
    fn every_notation_asks_only_what_can_be_obeyed() {
        for notation in Dialect::all().map(|dialect| dialect.notation) {
            let name = notation.name;
            for word in notation.reserved() {
                assert!(
                    Kind::spelt(word).is_some(),
                    "{name} reserves `{word}`, which is no `Kind`"
                );
            }
            let names_modes = matches!(notation.directive("mode"), Some(Directive::Mode));
            assert_eq!(names_modes, !notation.modes.is_empty(), "{name} and its modes");
            let spells_bytes = notation.has(Construct::CharacterCodes)
                || notation.has(Construct::BackslashEscapes);
            assert!(
                spells_bytes || !notation.has(Construct::Units),
                "a compiled unit of {name} cannot hold every string"
            );
        }
    }
}
