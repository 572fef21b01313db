//! A recursive-descent parser for the union of all notations.
//!
//! Each function reads one production, which stands above it with its clause of
//! ISO 7185. None fails: it reports what is wrong, builds what it can, and leaves
//! the enclosing list to find the next item. `recovery` decides which reports are
//! only echoes of an earlier one.

mod brackets;
mod declaration;
mod expression;
mod initializer;
mod later;
mod modifiers;
mod module;
mod recovery;
mod routine;
mod statement;
mod types;

use super::ast::{Module, Name, Text};
use super::token::{Kind, Kinds, Literal, Token, Tokens};
use super::{MAX_NESTING, Options, Switches, codes};
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::dialect::notation::Notation;
use crate::source::{Sources, Span, Symbol};

pub(super) fn parse(
    mut tokens: Tokens,
    options: &Options,
    sources: &Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Module {
    let faults = std::mem::take(&mut tokens.faults);
    diagnostics.append(&mut tokens.warnings);
    let mut parser = Parser {
        notation: options.notation,
        sources,
        tokens: &tokens,
        position: 0,
        token: tokens.list[0],
        depth: 0,
        string_is_declared: false,
        reads_index: false,
        in_unit_section: false,
        open_records: 0,
        open_repeats: 0,
        pairs: Vec::new(),
        recovery: recovery::Recovery::default(),
    };
    let mut switches = Switches::new(tokens.settings.clone());
    let kind = parser.module(options, &mut switches);
    let span = parser.since(tokens.list[0].span);
    let damage = parser.finish(faults, options, diagnostics);
    let (mode, libraries) = (tokens.mode, std::mem::take(&mut tokens.libraries));
    let objects = std::mem::take(&mut tokens.objects);
    Module { kind, switches, mode, libraries, objects, damage, tokens, span }
}

struct Parser<'a> {
    notation: &'static Notation,
    sources: &'a Sources,
    tokens: &'a Tokens,
    /// The index of `token`, which is the next to be read.
    position: usize,
    token: Token,
    depth: usize,
    /// Whether `string` is here one of the program's own types, as in many a standard program.
    string_is_declared: bool,
    reads_index: bool,
    /// Whether these are a unit's own statements, which the word `finalization` may end.
    in_unit_section: bool,
    open_records: usize,
    open_repeats: usize,
    /// The brackets that the last statement part has closed, in the order of closing.
    pairs: Vec<brackets::Pair>,
    recovery: recovery::Recovery,
}

impl<'a> Parser<'a> {
    fn has(&self, construct: Construct) -> bool {
        self.tokens.constructs.contains(construct)
    }

    fn at(&self, kind: Kind) -> bool {
        self.token.kind == kind
    }

    fn at_any(&self, kinds: Kinds) -> bool {
        kinds.contains(self.token.kind)
    }

    /// Whether `word` stands here: as a reserved word, or as a name that one of `next` follows.
    fn at_word(&self, word: Kind, next: Kinds) -> bool {
        self.token.word == word && (self.at(word) || next.contains(self.peek(1).kind))
    }

    /// Whether a name stands here that is, in either case, the lower-case `spelling`.
    fn at_name(&self, spelling: &str) -> bool {
        self.at(Kind::Name) && self.spelling().eq_ignore_ascii_case(spelling)
    }

    /// The spelling of the word here.
    fn spelling(&self) -> &'static str {
        self.tokens.name(self.token).spelling.as_str()
    }

    fn peek(&self, distance: usize) -> Token {
        self.tokens.list[(self.position + distance).min(self.tokens.list.len() - 1)]
    }

    fn previous(&self) -> Token {
        self.tokens.list[self.position.saturating_sub(1)]
    }

    fn advance(&mut self) -> Token {
        let passed = self.token;
        self.jump(self.position + 1);
        passed
    }

    fn jump(&mut self, position: usize) {
        self.position = position.min(self.tokens.list.len() - 1);
        self.token = self.tokens.list[self.position];
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, kind: Kind) {
        if !self.eat(kind) {
            self.missing(kind);
        }
    }

    /// The span from `start` to the end of the last token read.
    fn since(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    /// Reports what stands at `span`, unless the notation has `construct`.
    fn require(&mut self, construct: Construct, span: Span) {
        if !self.has(construct) {
            self.refuse(construct, span);
        }
    }

    /// Reads a token that only the notations with `construct` have in this place.
    fn advance_requiring(&mut self, construct: Construct) -> Token {
        self.require(construct, self.token.span);
        self.advance()
    }

    /// Reads one level further in, unless that is too deep.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.depth;
        self.deepen();
        let result = read(self);
        self.depth = outer;
        result
    }

    /// Counts a level that lasts until the innermost [`Self::nested`] ends.
    fn deepen(&mut self) {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            let message = format!("this is nested more than {MAX_NESTING} levels deep");
            self.abandon(Diagnostic::new(codes::LIMIT_EXCEEDED, self.token.span, message));
        }
    }

    /// item { "," item }
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut items = vec![item(self)];
        while self.eat(Kind::Comma) {
            items.push(item(self));
        }
        items
    }

    fn name(&mut self) -> Name {
        if self.at(Kind::Name) {
            return self.word();
        }
        let (empty, span) = (Symbol::intern(""), self.token.span);
        self.missing_name();
        Name { symbol: empty, spelling: empty, span }
    }

    /// Reads the word here as a name, whether or not it is reserved.
    fn word(&mut self) -> Name {
        let token = self.advance();
        self.tokens.name(token)
    }

    fn literal(&mut self) -> &'a Literal {
        let token = self.advance();
        self.tokens.literal(token)
    }

    /// A string that names a file.
    fn text(&mut self) -> Option<Text> {
        let span = self.token.span;
        if let Some(Literal::String(bytes)) = self.at(Kind::Quoted).then(|| self.literal()) {
            return Some(Text { value: String::from_utf8_lossy(bytes).into_owned(), span });
        }
        self.expected("a file name in quotes", "string");
        None
    }
}
