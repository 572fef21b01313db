//! Cuts a module's text into tokens.
//!
//! The lexer knows the tokens of all dialects, and reports those that the notation
//! lacks while still making them. Text that is no token becomes `Kind::Invalid`,
//! which the parser does not report again. Reading stops at `end.`.

mod comment;
mod condition;
mod directive;
mod extent;
mod number;
mod setting;
mod string;
mod symbol;

use std::borrow::Cow;

use enumset::EnumSet;
use rustc_hash::FxHashMap;

pub(crate) use comment::declared_dialect;

use super::token::{Kind, Kinds, Literal, Token, Tokens};
use super::{Extent, Loader, MAX_ERRORS, MAX_WARNINGS, Options, Settings, codes};
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::dialect::notation::{Notation, Switch};
use crate::source::{Encoding, FileId, Sources, Span, Symbol};

pub(super) fn tokenize(
    file: FileId,
    options: &Options,
    sources: &mut Sources,
    loader: &mut Loader,
) -> Tokens {
    let notation = options.notation;
    let size = sources.file(file).text.len().min(Sources::MAX_FILE_SIZE);
    let mut lexer = Lexer {
        notation,
        columns: options.columns,
        sources,
        loader,
        tokens: Tokens {
            list: Vec::with_capacity(size / 5),
            constructs: notation.constructs,
            ..Tokens::default()
        },
        reserved: notation.reserved().filter_map(Kind::spelt).collect(),
        words: FxHashMap::with_capacity_and_hasher(size.isqrt() * 2, Default::default()),
        refused: EnumSet::empty(),
        refused_symbols: Kinds::empty(),
        settings: Settings::default(),
        saved_settings: Vec::new(),
        conditions: condition::Conditions::new(options.predefined, options.defines),
        extent: options.extent,
        implementation: None,
        size: 0,
        finished: false,
    };
    let rest = lexer.read(file, 0);
    lexer.check_conditions_closed();
    let kind = Kind::EndOfText;
    lexer.tokens.list.push(Token { kind, word: kind, starts_line: true, value: 0, span: rest });
    lexer.tokens
}

/// What lasts from one file of a module to the next.
struct Lexer<'a, 'loader> {
    notation: &'static Notation,
    columns: Option<u32>,
    sources: &'a mut Sources,
    loader: &'a mut Loader<'loader>,
    tokens: Tokens,
    reserved: Kinds,
    /// The token for each spelling met so far, so that a word costs one look-up.
    words: FxHashMap<&'static str, Token>,
    /// What has been reported as foreign to the notation; once is enough.
    refused: EnumSet<Construct>,
    refused_symbols: Kinds,
    settings: Settings,
    saved_settings: Vec<Settings>,
    conditions: condition::Conditions,
    extent: Extent,
    /// Where the tokens after `implementation` start, if the extent ends there.
    implementation: Option<usize>,
    /// How many bytes have been read, counting a file each time it is included.
    size: usize,
    finished: bool,
}

impl Lexer<'_, '_> {
    /// Adds the tokens of a file, and returns the part of it that was not read.
    fn read(&mut self, file: FileId, depth: usize) -> Span {
        let source = self.sources.file(file);
        let (whole, base, encoding) = (source.text.clone(), source.base, source.encoding);
        self.size += whole.len();
        if self.size > Sources::MAX_FILE_SIZE {
            let megabytes = Sources::MAX_FILE_SIZE >> 20;
            let message = format!("`{}` takes the source past {megabytes} MB", source.name);
            let error = Diagnostic::new(codes::LIMIT_EXCEEDED, Span::NONE, message);
            self.give_up(error.help("divide the program into units"));
            return Span::new(base, base);
        }
        let text = within_columns(&whole, self.columns);
        self.tokens.settings.push((base, self.settings));
        let mut scanner = Scanner {
            lexer: self,
            text: &text,
            offset: 0,
            base,
            file,
            encoding,
            depth,
            starts_line: true,
        };
        scanner.run();
        scanner.rest()
    }

    fn report(&mut self, error: Diagnostic) {
        self.tokens.faults.push((self.tokens.list.len(), error));
        self.finished |= self.tokens.faults.len() > MAX_ERRORS;
    }

    fn warn(&mut self, warning: Diagnostic) {
        if !self.has_warned_enough() {
            self.tokens.warnings.push(warning);
        }
    }

    fn has_warned_enough(&self) -> bool {
        self.tokens.warnings.len() >= MAX_WARNINGS
    }

    /// Reports an error after which the rest of the text cannot be trusted.
    fn give_up(&mut self, error: Diagnostic) {
        let (kind, span) = (Kind::Invalid, error.span);
        self.report(error);
        self.tokens.list.push(Token { kind, word: kind, starts_line: false, value: 0, span });
        self.finished = true;
    }

    /// Makes the token for a spelling that has not been met before.
    fn learn(&mut self, spelling: &str) -> Token {
        let spelling = Symbol::intern(spelling);
        let folded = Symbol::folded(spelling.as_str());
        let word = Kind::spelt(folded.as_str()).unwrap_or(Kind::Name);
        let kind = if self.reserved.contains(word) { word } else { Kind::Name };
        let symbol = self.notation.significant_length.map_or(folded, |n| folded.truncated(n));
        let value = self.tokens.words.len() as u32;
        self.tokens.words.push((symbol, spelling));
        let token = Token { kind, word, starts_line: false, value, span: Span::NONE };
        self.words.insert(spelling.as_str(), token);
        token
    }
}

/// The text with blanks in place of whatever stands past a column, so that offsets still hold.
pub(crate) fn within_columns(text: &str, columns: Option<u32>) -> Cow<'_, str> {
    let Some(columns) = columns else { return Cow::Borrowed(text) };
    let mut kept = String::with_capacity(text.len());
    let mut column = 0;
    for character in text.chars() {
        column = if matches!(character, '\r' | '\n') { 0 } else { column + 1 };
        if column <= columns {
            kept.push(character);
        } else {
            kept.extend(std::iter::repeat_n(' ', character.len_utf8()));
        }
    }
    Cow::Owned(kept)
}

/// A place in one file.
struct Scanner<'s, 'a, 'loader> {
    lexer: &'s mut Lexer<'a, 'loader>,
    text: &'s str,
    offset: usize,
    base: u32,
    file: FileId,
    encoding: Encoding,
    /// How many includes lead here.
    depth: usize,
    starts_line: bool,
}

/// Ctrl-Z ends a CP/M or DOS file and EM a Solo one, whatever follows.
const END_MARKS: [char; 2] = ['\x1a', '\x19'];

/// Whether a character only separates tokens. NUL pads the pages of old text files.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\0' | '\u{200b}' | '\u{feff}')
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl<'s> Scanner<'s, '_, '_> {
    fn run(&mut self) {
        while !self.lexer.finished {
            self.skip_while(|byte| byte == b' ');
            let Some(&byte) = self.text.as_bytes().get(self.offset) else { return };
            match byte {
                b'\n' | b'\r' => {
                    self.starts_line = true;
                    self.offset += 1;
                }
                b'\t' => self.offset += 1,
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.word(),
                b'0'..=b'9' => self.decimal_number(),
                b'\'' => self.string(),
                _ if END_MARKS.contains(&char::from(byte)) => return,
                _ => self.symbol(byte),
            }
            if self.lexer.extent != Extent::Whole {
                self.stop_after_extent();
            }
        }
    }

    /// The text after the final `end.`, from the first thing that is not a comment.
    fn rest(&mut self) -> Span {
        loop {
            self.offset = self.text.len() - self.ahead().trim_start_matches(is_blank).len();
            if !self.skip_final_comment() {
                break;
            }
        }
        let start = self.offset;
        self.offset += self.ahead().find(END_MARKS).unwrap_or(self.ahead().len());
        self.span(start)
    }

    fn ahead(&self) -> &'s str {
        &self.text[self.offset..]
    }

    /// The byte `distance` ahead, or 0 past the end.
    fn peek(&self, distance: usize) -> u8 {
        self.text.as_bytes().get(self.offset + distance).copied().unwrap_or(0)
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'s str {
        let (start, bytes) = (self.offset, self.text.as_bytes());
        let mut end = start;
        while end < bytes.len() && wanted(bytes[end]) {
            end += 1;
        }
        self.offset = end;
        &self.text[start..end]
    }

    /// The span from the offset `start` to here.
    fn span(&self, start: usize) -> Span {
        Span::new(self.base + start as u32, self.base + self.offset as u32)
    }

    fn has(&self, construct: Construct) -> bool {
        self.lexer.tokens.constructs.contains(construct)
    }

    /// Reports the text from `start` to here, unless the notation has `construct`.
    fn require(&mut self, construct: Construct, start: usize) {
        if !self.has(construct) && self.lexer.refused.insert(construct) {
            let error = codes::not_in_dialect(construct, self.lexer.notation, self.span(start));
            self.lexer.report(error);
        }
    }

    fn push(&mut self, kind: Kind, start: usize) {
        self.push_token(kind, kind, 0, start);
    }

    fn push_literal(&mut self, kind: Kind, literal: Literal, start: usize) {
        self.push_token(kind, kind, self.lexer.tokens.literals.len() as u32, start);
        self.lexer.tokens.literals.push(literal);
    }

    fn push_invalid(&mut self, error: Diagnostic, start: usize) {
        self.lexer.report(error);
        self.push(Kind::Invalid, start);
    }

    fn push_token(&mut self, kind: Kind, word: Kind, value: u32, start: usize) {
        let (starts_line, span) = (std::mem::take(&mut self.starts_line), self.span(start));
        self.lexer.tokens.list.push(Token { kind, word, starts_line, value, span });
    }

    /// identifier = letter { letter | digit }  (6.1.3)
    fn word(&mut self) {
        let start = self.offset;
        let Token { kind, word, value, .. } = self.read_word();
        self.push_token(kind, word, value, start);
    }

    /// `&begin` is a name although `begin` is reserved.
    fn escaped_word(&mut self) {
        let start = self.offset;
        self.offset += 1;
        let value = self.read_word().value;
        self.push_token(Kind::Name, Kind::Name, value, start);
    }

    fn read_word(&mut self) -> Token {
        let start = self.offset;
        self.skip_while(is_name_byte);
        while let Some(letter) = self.unusual_letter() {
            self.offset += letter.len_utf8();
            self.skip_while(is_name_byte);
        }
        let spelling = &self.text[start..self.offset];
        if let Some(&token) = self.lexer.words.get(spelling) {
            return token;
        }
        if spelling.contains('_') {
            let leading = spelling.starts_with('_') && self.has(Construct::Underscores);
            let construct =
                if leading { Construct::LeadingUnderscores } else { Construct::Underscores };
            self.require(construct, start);
        }
        if let Some(letter) = spelling.chars().find(|letter| !letter.is_ascii()) {
            let message = format!("`{letter}` cannot stand in a name");
            let error = Diagnostic::new(codes::STRAY_CHARACTER, self.span(start), message);
            self.lexer.report(error.note("the letters of a name are `a` to `z`, in either case"));
        }
        self.lexer.learn(spelling)
    }

    /// The next character, if it is meant as a letter though it is not an English one.
    fn unusual_letter(&self) -> Option<char> {
        match self.peek(0) {
            b'%' if self.lexer.settings.get(Switch::PercentInNames) == Some(true) => Some('%'),
            0x80.. if self.alternative_in(self.lexer.notation).is_none() => {
                self.ahead().chars().next().filter(|letter| letter.is_alphabetic())
            }
            _ => None,
        }
    }
}
