//! One mistake, one message.
//!
//! Every error passes through here, and is dropped if it may be an echo:
//!
//! - on the line of the last error, or within a few tokens of it, it always is;
//! - once an error has left it doubtful what kind of list is being read, so is one
//!   that only says that an item or a word is out of place, until statements go well again
//!   or the next routine starts;
//! - after any such doubt, so is a `begin` or `end` without its partner.
//!
//! Reported or not, an error marks the tokens that it spoils for the checker.

use std::ops::Range;

use enumset::EnumSet;

use super::Parser;
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::source::{SourceFile, Span};
use crate::syntax::token::{Kind, Kinds, any_of};
use crate::syntax::{Damage, MAX_ERRORS, MAX_WARNINGS, Options, codes};

/// An error this many tokens or fewer after the last is taken for its echo.
const ECHO_DISTANCE: usize = 2;

/// So many tokens of statements without an error show that the parser has found its place.
const SURE_DISTANCE: usize = 12;

/// More errors at one token than all the open constructs can find: a list is making no progress.
const MAX_STALLS: usize = 10 * super::MAX_NESTING;

/// How far ahead a missing token is looked for.
const SEARCH_DISTANCE: usize = 40;

/// The words that start a part of a block.
pub(super) const PART_WORDS: Kinds =
    any_of!(Label | Const | Type | Var | Value | Procedure | Function | Begin | Implementation);

/// The words that start a statement.
pub(super) const STATEMENT_WORDS: Kinds =
    any_of!(Begin | If | Case | While | Repeat | For | With | Goto);

#[derive(Default)]
pub(super) struct Recovery {
    /// Each error, with the index of the token at which it was found.
    errors: Vec<(usize, Diagnostic)>,
    warnings: Vec<Diagnostic>,
    /// Where the last error was found, echo or not.
    last: Option<usize>,
    /// How many errors in a row were found at that same token.
    stalls: usize,
    /// Where a construct of another dialect was last read.
    last_refusal: Option<usize>,
    /// Where the innermost statement, case, field or definition starts.
    item: usize,
    /// Whether the parser may have lost its place in this routine.
    pub doubtful: bool,
    ever_doubtful: bool,
    /// Whether the innermost statement or declaration part holds an error.
    pub faulty: bool,
    refused: EnumSet<Construct>,
    spoiled: Vec<Range<usize>>,
    /// Where reading was given up.
    abandoned: Option<usize>,
}

impl Parser<'_> {
    /// Notes that an item of a list starts here.
    pub(super) fn start_item(&mut self) -> Span {
        self.recovery.item = self.position;
        self.token.span
    }

    pub(super) fn spoil(&mut self, tokens: Range<usize>) {
        if self.recovery.spoiled.last() != Some(&tokens) {
            self.recovery.spoiled.push(tokens);
        }
    }

    /// Whether the last error is so near that another would be its echo.
    pub(super) fn near_error(&self) -> bool {
        self.recovery.last.is_some_and(|last| self.position <= last + ECHO_DISTANCE)
            || self.on_line_of_error()
    }

    fn on_line_of_error(&self) -> bool {
        self.recovery.last.is_some_and(|last| {
            let since = &self.tokens.list[last.min(self.position)..=self.position][1..];
            !since.iter().any(|token| token.starts_line)
        })
    }

    pub(super) fn last_error(&self) -> Option<usize> {
        self.recovery.last
    }

    pub(super) fn item_start(&self) -> usize {
        self.recovery.item
    }

    pub(super) fn doubt(&mut self) {
        self.recovery.doubtful = true;
        self.recovery.ever_doubtful = true;
    }

    /// Ends a doubt, at a statement's `;`, if enough has been read well since the last error.
    pub(super) fn regain_confidence(&mut self) {
        if self.recovery.last.is_some_and(|last| self.position > last + SURE_DISTANCE) {
            self.recovery.doubtful = false;
        }
    }

    /// Records an error unless it is an echo, and says which.
    fn record(&mut self, error: Diagnostic, is_echo: bool) -> bool {
        let reported = !(is_echo || self.near_error() || self.at(Kind::Invalid));
        let is_stalled = self.recovery.last.replace(self.position) == Some(self.position);
        self.recovery.stalls = if is_stalled { self.recovery.stalls + 1 } else { 0 };
        self.spoil(self.recovery.item..self.position);
        if self.recovery.stalls > MAX_STALLS && self.recovery.abandoned.is_none() {
            self.stop();
        }
        if reported && self.recovery.abandoned.is_none() {
            self.recovery.errors.push((self.position, error));
            if self.recovery.errors.len() > MAX_ERRORS {
                self.stop();
            }
        }
        reported
    }

    pub(super) fn warn(&mut self, warning: Diagnostic) {
        if self.recovery.warnings.len() < MAX_WARNINGS {
            self.recovery.warnings.push(warning);
        }
    }

    /// Reports a mistake whose mend is certain, so that the tree is what the author meant.
    pub(super) fn slip(&mut self, error: Diagnostic) {
        self.record(error, false);
    }

    /// Reports a mistake inside an item.
    pub(super) fn error(&mut self, error: Diagnostic) -> bool {
        let is_misplaced = self.position <= self.recovery.item + 1
            || self.token.kind.is_word()
            || self.at_any(any_of!(Invalid | EndOfText));
        let reported = self.record(error, is_misplaced && self.recovery.doubtful);
        self.recovery.faulty = true;
        if is_misplaced {
            self.doubt();
        }
        reported
    }

    /// Reports that brackets do not pair, which casts doubt on every scope.
    pub(super) fn structural_error(&mut self, error: Diagnostic) {
        self.record(error, self.recovery.ever_doubtful);
        self.spoil(0..self.tokens.list.len());
        self.doubt();
    }

    /// Reports an error past which nothing useful can be said.
    pub(super) fn abandon(&mut self, error: Diagnostic) {
        if self.recovery.abandoned.is_none() {
            self.recovery.errors.push((self.position, error));
            self.stop();
        }
    }

    fn stop(&mut self) {
        self.recovery.abandoned = Some(self.position);
        self.spoil(0..self.tokens.list.len());
        self.jump(usize::MAX);
    }

    /// Gives up at a part of Object Pascal; `what` is plural.
    pub(super) fn unsupported(&mut self, what: &str) {
        self.abandon(codes::not_supported(what, self.token.span));
    }

    /// Reports a construct that the notation lacks, the first time that it is met.
    #[cold]
    pub(super) fn refuse(&mut self, construct: Construct, span: Span) {
        let error = codes::not_in_dialect(construct, self.notation, span);
        // A refused construct is read in full, so one on a later line is no echo of it.
        let follows_refusal = self.recovery.last == self.recovery.last_refusal;
        if follows_refusal && !self.on_line_of_error() {
            self.recovery.last = None;
        }
        let is_doubtful = self.recovery.doubtful && !follows_refusal;
        self.recovery.last_refusal = (!is_doubtful).then_some(self.position);
        let is_echo = self.recovery.refused.contains(construct) || is_doubtful;
        if self.record(error, is_echo) {
            self.recovery.refused.insert(construct);
        }
        self.recovery.faulty = true;
    }

    /// The error that `what` was expected here.
    pub(super) fn expectation(&self, what: &str, detail: &'static str) -> Diagnostic {
        let found = match self.token.kind {
            Kind::Name => format!("`{}`", self.spelling()),
            kind => kind.description(),
        };
        let message = format!("expected {what}, found {found}");
        let at_end = self.at(Kind::EndOfText) && self.position > 0;
        let span = if at_end { self.previous().span.after() } else { self.token.span };
        let error = Diagnostic::new(codes::EXPECTED, span, message).detail(detail);
        match self.misspelt_word(self.recovery.item) {
            Some(word) if self.position <= self.recovery.item + 1 => {
                let span = self.tokens.list[self.recovery.item].span;
                error.related(span, format!("did you mean `{word}`?"))
            }
            _ => error,
        }
    }

    #[cold]
    pub(super) fn expected(&mut self, what: &str, detail: &'static str) {
        self.error(self.expectation(what, detail));
    }

    /// Reports `what` as expected, unless the line has ended and so only `last` can be.
    pub(super) fn expected_on_line(&mut self, what: &str, last: Kind) {
        if !self.token.starts_line && !self.at(Kind::Semicolon) {
            self.expected(what, last.spelling());
        }
    }

    /// The error for a missing token, which points at the end of a line if it belongs there.
    pub(super) fn absence(&self, kind: Kind) -> Diagnostic {
        let mut error = self.expectation(&kind.description(), kind.spelling());
        if self.token.starts_line && self.position > 0 {
            error.span = self.previous().span.after();
            error.label = format!("add {} here", kind.description());
        }
        error
    }

    /// Reports that a token is missing, and passes it if it follows soon.
    #[cold]
    pub(super) fn missing(&mut self, kind: Kind) {
        if self.wrong_symbol(kind) {
            return;
        }
        let misspelt = self.misspelt_word(self.position) == Some(kind.spelling());
        self.error(self.absence(kind));
        let stops = PART_WORDS | STATEMENT_WORDS | any_of!(Semicolon | Becomes | End | Until);
        let ahead = (0..SEARCH_DISTANCE).map(|distance| self.peek(distance).kind);
        let found = ahead.take_while(|&next| next == kind || !stops.contains(next));
        match found.into_iter().position(|next| next == kind) {
            Some(distance) => self.skip(distance + 1),
            None if self.peek(1).kind == kind && !self.at(Kind::End) => self.skip(2),
            None if misspelt => self.skip(1),
            None => {}
        }
    }

    /// Reads one of `=`, `:=` and `:` in place of another, if one stands here.
    pub(super) fn wrong_symbol(&mut self, meant: Kind) -> bool {
        let split = self.at(Kind::Colon) && self.peek(1).kind == Kind::Equal;
        let help = match (self.token.kind, meant) {
            (Kind::Colon, Kind::Becomes) if split => "`:=` has no blank inside it",
            (Kind::Equal | Kind::Colon, Kind::Becomes) => "`:=` assigns, and `=` compares",
            (Kind::Becomes, Kind::Equal) => "`=` defines and compares, and `:=` assigns",
            (Kind::Colon, Kind::Equal) => "a constant or a type is defined with `=`",
            (Kind::Equal | Kind::Becomes, Kind::Colon) => "a type follows its names after `:`",
            _ => return false,
        };
        let mut error = self.expectation(&meant.description(), meant.spelling()).help(help);
        error.code = codes::WRONG_SYMBOL;
        self.error(error);
        self.jump(self.position + 1 + usize::from(split));
        true
    }

    #[cold]
    pub(super) fn missing_name(&mut self) {
        let mut error = self.expectation("a name", "identifier");
        let is_reserved = self.token.kind.is_word() && self.at_declared_name();
        if is_reserved {
            let word = self.token.kind.spelling();
            error = error.note(format!("`{word}` is a reserved word in {}", self.notation.title));
        }
        self.error(error);
        if is_reserved || self.at_any(any_of!(Integer | Real | Quoted | Invalid)) {
            self.advance();
        }
    }

    /// Whether what follows this token shows that it is meant to be declared.
    pub(super) fn at_declared_name(&self) -> bool {
        any_of!(Comma | Colon | Equal).contains(self.peek(1).kind)
    }

    /// The reserved word that the name at `position` is one slip of the finger from.
    fn misspelt_word(&self, position: usize) -> Option<&'static str> {
        let token = self.tokens.list[position];
        let name = (token.kind == Kind::Name).then(|| self.tokens.name(token).symbol.as_str())?;
        let is_near = |word: &&str| {
            word.len().abs_diff(name.len()) <= 1 && strsim::osa_distance(word, name) == 1
        };
        self.notation.reserved().filter(|word| word.len() >= 4).find(is_near)
    }

    /// Passes tokens that the last error has made meaningless.
    pub(super) fn skip(&mut self, count: usize) {
        for _ in 0..count {
            if self.token.kind.is_word() || self.at(Kind::Invalid) {
                self.doubt();
            }
            self.advance();
        }
        self.recovery.last = Some(self.position.saturating_sub(1));
        self.spoil(self.recovery.item..self.position);
    }

    pub(super) fn skip_to(&mut self, stops: Kinds) {
        let stops = stops | Kind::EndOfText;
        let ahead = &self.tokens.list[self.position..];
        self.skip(ahead.iter().take_while(|token| !stops.contains(token.kind)).count());
    }

    /// Reads the `;` after a declaration, or else passes to the next one.
    pub(super) fn end_declaration(&mut self) {
        if self.eat(Kind::Semicolon) {
            return;
        }
        let error = self.absence(Kind::Semicolon);
        let at_next = self.at_any(PART_WORDS) || self.at(Kind::Name) && self.at_declared_name();
        if at_next && self.token.starts_line && !self.near_error() && !self.recovery.doubtful {
            return self.slip(error);
        }
        self.error(error);
        self.doubt();
        self.skip_to(PART_WORDS | Kind::Semicolon);
        self.eat(Kind::Semicolon);
    }

    /// Hands over the lexer's errors and the parser's in the order of the text.
    pub(super) fn finish(
        mut self,
        faults: Vec<(usize, Diagnostic)>,
        options: &Options,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Damage {
        let read = self.recovery.abandoned.unwrap_or(usize::MAX);
        let mut errors: Vec<_> = faults.into_iter().filter(|&(at, _)| at <= read).collect();
        self.recovery.spoiled.extend(errors.iter().map(|&(at, _)| at..at));
        errors.append(&mut self.recovery.errors);
        errors.sort_by_key(|&(at, _)| at);
        let mut errors: Vec<Diagnostic> = errors.into_iter().map(|(_, error)| error).collect();
        let file = errors.first().and_then(|error| self.sources.file_of(error.span));
        if options.columns.is_none() && file.is_some_and(has_sequence_numbers) {
            errors.truncate(1);
            errors[0].help.push(
                "columns 73 to 80 seem to hold card sequence numbers; `--columns 72` ignores them"
                    .to_owned(),
            );
            self.stop();
        }
        if errors.len() > MAX_ERRORS {
            errors.truncate(MAX_ERRORS);
            errors[MAX_ERRORS - 1].notes.push(format!("pasc stops at {MAX_ERRORS} syntax errors"));
            self.stop();
        }
        // After an error a word may have been misread, or have been refused already.
        diagnostics.append(if errors.is_empty() {
            &mut self.recovery.warnings
        } else {
            &mut errors
        });
        self.damage()
    }

    /// The spoiled tokens as spans, each within one file.
    fn damage(&mut self) -> Damage {
        self.recovery.spoiled.sort_by_key(|tokens| tokens.start);
        let file = |span| self.sources.file_of(span).map(|file| file.id);
        let mut spans: Vec<Span> = Vec::new();
        let mut done = 0;
        for tokens in &self.recovery.spoiled {
            let end = (tokens.end + 1).min(self.tokens.list.len());
            for index in tokens.start.max(done)..end {
                let span = self.tokens.list[index].span;
                match spans.last_mut() {
                    Some(last) if index == done && file(*last) == file(span) => {
                        *last = last.to(span)
                    }
                    _ => spans.push(span),
                }
                done = index + 1;
            }
        }
        Damage { spans }
    }
}

/// Whether most lines end in a digit at about column 80.
fn has_sequence_numbers(file: &SourceFile) -> bool {
    let lines = (1..=file.line_count()).map(|line| file.line_text(line).trim_end());
    let (cards, others): (Vec<&str>, Vec<&str>) =
        lines.filter(|line| !line.is_empty()).partition(|line| {
            (73..=90).contains(&line.chars().count())
                && line.ends_with(|last: char| last.is_ascii_digit())
        });
    cards.len() > others.len()
}
