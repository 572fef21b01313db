//! `pasc fmt`: lays a source out afresh, and changes nothing but blanks and letter case.
//!
//! The tree says where lines start (`structure`), neighbouring tokens say where
//! blanks stand (`pieces`), and `lines` sets them. The result is read again, and
//! is used only if it has the same tokens and comments.

mod lines;
mod marks;
mod pieces;
mod structure;

use std::borrow::Cow;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum, ValueHint};

pub(super) use pieces::is_key_word;

use super::{codes, print};
use crate::diagnostic::Diagnostic;
use crate::driver::{self, Disk, Files, Language, Messages, Module, Reporter};
use crate::source::{Encoding, SourceFile, Sources, Span};
use crate::syntax::token::{Kind, Token};
use crate::syntax::{self, is_blank};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The files to rewrite; with none, standard input goes to standard output
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,

    /// Write nothing: show what would change, and exit 1 if anything would
    #[arg(long, conflicts_with_all = ["lines", "marks"])]
    check: bool,

    /// Write nothing: print a listing with line numbers
    #[arg(long)]
    lines: bool,

    /// Write nothing: print a listing with `!` from each begin to its end
    #[arg(long)]
    marks: bool,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    language: Language,

    #[command(flatten)]
    messages: Messages,
}

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Style", about = None, long_about = None)]
pub(super) struct Style {
    /// How many blanks each level is indented
    #[arg(long, value_name = "N", default_value_t = Style::USUAL.indent, value_parser = count(0, 16))]
    pub indent: usize,

    /// Wrap code that passes column N
    #[arg(long, value_name = "N", default_value_t = Style::USUAL.width, value_parser = count(30, 10_000))]
    pub width: usize,

    /// The letter case of reserved words
    #[arg(long, value_name = "CASE", default_value = "keep")]
    pub keywords: Case,

    /// The letter case of all other names
    #[arg(long, value_name = "CASE", default_value = "keep")]
    pub identifiers: Case,

    /// Leave lines and indentation as they are
    #[arg(long)]
    pub keep_layout: bool,
}

fn count(least: u64, most: u64) -> clap::builder::RangedU64ValueParser<usize> {
    clap::builder::RangedU64ValueParser::new().range(least..=most)
}

impl Style {
    pub const USUAL: Style = Style {
        indent: 2,
        width: 100,
        keywords: Case::Keep,
        identifiers: Case::Keep,
        keep_layout: false,
    };
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Case {
    Keep,
    Lower,
    Upper,
}

impl Case {
    fn apply(self, word: Cow<'_, str>) -> Cow<'_, str> {
        match self {
            Case::Keep => word,
            Case::Lower => word.to_ascii_lowercase().into(),
            Case::Upper => word.to_ascii_uppercase().into(),
        }
    }
}

const STANDARD_INPUT: &str = "<stdin>";

pub(crate) fn run(arguments: &Arguments) -> ExitCode {
    let mut reporter = Reporter::new(&arguments.messages);
    let standard_input = [PathBuf::from("-")];
    let paths = if arguments.files.is_empty() { &standard_input[..] } else { &arguments.files };
    let mut differs = false;
    for path in paths {
        match arguments.format_file(path) {
            Ok(changed) => differs |= changed,
            Err(Refusal { errors, sources }) => _ = reporter.report(&errors, &sources),
        }
    }
    ExitCode::from(u8::from(reporter.failed() || differs && arguments.check))
}

impl Arguments {
    /// Does to one file what was asked, and says whether its layout differs from ours.
    fn format_file(&self, path: &Path) -> Result<bool, Refusal> {
        let is_piped = path == Path::new("-");
        let path = if is_piped { Path::new(STANDARD_INPUT) } else { path };
        let failure = |verb, error| Refusal::from(codes::file_error(verb, path, &error));
        let old = if is_piped { read_standard_input() } else { Disk.read(path) }
            .map_err(|error| failure("read", error))?;
        let formatted = format(path, &old, &self.language, &self.style, &Disk)?;
        let new = formatted.file().encoding.encode(&formatted.file().text);
        let written = if self.lines || self.marks {
            let listing =
                marks::listing(formatted.file(), &formatted.tokens(), self.lines, self.marks);
            return print(&listing).map(|()| false).map_err(Refusal::from);
        } else if self.check {
            let (before, _) = Encoding::decode(old.clone());
            let changes = similar::TextDiff::from_lines(&*before, &*formatted.file().text);
            let name = path.display().to_string();
            driver::print(changes.unified_diff().header(&name, &name).to_string().as_bytes())
        } else if is_piped {
            driver::print(&new)
        } else if new != old {
            driver::write_atomically(path, &new)
        } else {
            Ok(())
        };
        written.map(|()| new != old).map_err(|error| failure("write", error))
    }
}

fn read_standard_input() -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::io::stdin().take(Sources::MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Why a file is left as it is.
pub(super) struct Refusal {
    errors: Vec<Diagnostic>,
    sources: Sources,
}

impl From<Box<Diagnostic>> for Refusal {
    fn from(error: Box<Diagnostic>) -> Refusal {
        Refusal { errors: vec![*error], sources: Sources::default() }
    }
}

/// A file that has no syntax error.
pub(super) struct Parsed {
    sources: Sources,
    module: Module,
}

impl Parsed {
    fn read(
        path: &Path,
        bytes: Vec<u8>,
        language: &Language,
        others: &dyn Files,
    ) -> Result<Parsed, Refusal> {
        match driver::read_alone(path, bytes, language, others) {
            (sources, Ok(module)) if !module.diagnostics.iter().any(Diagnostic::is_error) => {
                Ok(Parsed { sources, module })
            }
            (sources, Ok(module)) => Err(Refusal { errors: module.diagnostics, sources }),
            (sources, Err(error)) => Err(Refusal { errors: vec![*error], sources }),
        }
    }

    pub fn file(&self) -> &SourceFile {
        self.sources.file(self.module.file)
    }

    /// The tokens of the file itself, without those of its includes.
    fn tokens(&self) -> Vec<Token> {
        let is_own =
            |token: &Token| token.kind != Kind::EndOfText && self.file().contains(token.span.start);
        self.module.syntax.tokens.list.iter().copied().filter(is_own).collect()
    }

    fn laid_out(&self, style: &Style) -> String {
        let (file, own, module) = (self.file(), self.tokens(), &self.module.syntax);
        let structure = structure::Structure::of(&module.kind, &own);
        let pieces = pieces::pieces(file, &own, &module.tokens, &structure, style);
        let rest = &file.text[own.last().map_or(0, |last| file.range(last.span).end)..];
        if style.keep_layout {
            return pieces
                .iter()
                .flat_map(|piece| [piece.gap, &piece.text])
                .chain([rest])
                .collect();
        }
        let text = lines::lay_out(&pieces, style, file.line_end());
        if rest.chars().all(is_blank) {
            return text;
        }
        text.trim_end_matches(['\r', '\n']).to_owned() + rest
    }

    fn has_same_text_as(&self, other: &Parsed) -> bool {
        let [ours, theirs] = [self, other].map(|parsed| &parsed.module.syntax.tokens);
        let texts = |one: Span, two: Span| (self.sources.text(one), other.sources.text(two));
        ours.list.len() == theirs.list.len()
            && ours.comments.len() == theirs.comments.len()
            && ours.list.iter().zip(&theirs.list).all(|(one, two)| {
                let (ours, theirs) = texts(one.span, two.span);
                ours == theirs || one.kind != Kind::Quoted && ours.eq_ignore_ascii_case(theirs)
            })
            && ours.comments.iter().zip(&theirs.comments).all(|(&one, &two)| {
                let (ours, theirs) = texts(one, two);
                ours == theirs
            })
    }
}

/// What the file at `path`, which holds `bytes`, is when laid out in `style`.
pub(super) fn format(
    path: &Path,
    bytes: &[u8],
    language: &Language,
    style: &Style,
    others: &dyn Files,
) -> Result<Parsed, Refusal> {
    let unsafe_to_change = |reason: &str| {
        let message = format!("`{}` is left as it is: {reason}", path.display());
        Refusal::from(Box::new(Diagnostic::new(codes::NOT_FORMATTED, Span::NONE, message)))
    };
    let (text, encoding) = Encoding::decode(bytes.to_vec());
    if encoding.encode(&text) != bytes {
        return Err(unsafe_to_change("it is not valid in its encoding"));
    }
    // Sequence numbers have no place once lines move.
    let text = syntax::within_columns(&text, language.columns);
    let language = Language { columns: None, ..language.clone() };
    let old = Parsed::read(path, encoding.encode(&text), &language, others)?;
    let new = Parsed::read(path, encoding.encode(&old.laid_out(style)), &language, others);
    new.ok()
        .filter(|new| new.has_same_text_as(&old))
        .ok_or_else(|| unsafe_to_change("a new layout would change its meaning"))
}
