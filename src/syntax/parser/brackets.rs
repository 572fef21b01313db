//! Finds by indentation which `begin` lacks its `end`, and which `end` its `begin`.
//!
//! The grammar notices only where the count comes out wrong, which may be pages
//! later. But one missing word shifts every enclosing pair by a level, so following
//! the shifted pairs inwards leads to it.

use super::Parser;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::codes;
use crate::syntax::token::Kind;

/// The indices of an opening word and of the word that closed it.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    open: usize,
    close: usize,
}

const TAB_WIDTH: usize = 8;

/// Past this many tokens into a line, a token's indentation is unknown.
const LONGEST_LINE: usize = 100;

impl Parser<'_> {
    /// Reads the word that closes the one at the index `open`.
    pub(super) fn close(&mut self, open: usize, closer: Kind) -> Span {
        if self.at(closer) {
            self.pairs.push(Pair { open, close: self.position });
            return self.advance().span;
        }
        self.unclosed(open, closer);
        self.previous().span.after()
    }

    /// The index of the word that the last closing word matched.
    pub(super) fn last_opening(&self) -> Option<usize> {
        self.pairs.last().map(|pair| pair.open)
    }

    /// The indentation of the line that holds the token at `index`.
    pub(super) fn indentation(&self, index: usize) -> Option<usize> {
        let mut before = self.tokens.list[..=index].iter().rev().take(LONGEST_LINE);
        let first = before.find(|token| token.starts_line)?.span;
        let file = self.sources.file_of(first)?;
        let line = file.line_text(file.locate(first.start).line);
        Some(line.chars().take_while(|blank| blank.is_whitespace()).fold(0, |width, blank| {
            if blank == '\t' { (width + 1).next_multiple_of(TAB_WIDTH) } else { width + 1 }
        }))
    }

    /// The indentations of a pair's two lines, if the closing word starts its own.
    fn indentations(&self, pair: Pair) -> Option<(usize, usize)> {
        let both = self.indentation(pair.open).zip(self.indentation(pair.close));
        both.filter(|_| self.tokens.list[pair.close].starts_line)
    }

    fn span_at(&self, index: usize) -> Span {
        self.tokens.list[index].span
    }

    /// Reports that the word at the index `open`, or one inside it, is not closed.
    #[cold]
    pub(super) fn unclosed(&mut self, open: usize, closer: Kind) {
        let mut culprit = Pair { open, close: self.position };
        for &pair in self.pairs.iter().rev().take_while(|pair| pair.close > open) {
            if let Some((opened, closed)) = self.indentations(pair)
                && pair.open > culprit.open
                && closed < opened
                && Some(closed) == self.indentation(culprit.open)
            {
                culprit = pair;
            }
        }
        let opener = self.tokens.list[culprit.open].word;
        let closer =
            if culprit.open == open { closer } else { self.tokens.list[culprit.close].kind };
        let message = format!("this {} has no {}", opener.description(), closer.description());
        let error = Diagnostic::new(codes::UNCLOSED_BRACKET, self.span_at(culprit.open), message)
            .detail(closer.spelling());
        self.structural_error(if culprit.open != open {
            let text = "by its indentation, this closes something further out";
            error.related(self.span_at(culprit.close), text)
        } else if self.at(Kind::EndOfText) {
            error.related(self.previous().span.after(), "the file ends here")
        } else {
            error.related(self.token.span, "it is still open here")
        });
    }

    /// The `end` of the last statement part that by its indentation has no `begin`.
    pub(super) fn surplus_end(&self) -> Option<Span> {
        let is_shifted =
            |pair| self.indentations(pair).is_some_and(|(opened, closed)| closed > opened);
        let mut culprit = self.pairs.last().copied().filter(|&pair| is_shifted(pair))?;
        for &pair in self.pairs.iter().rev().skip(1) {
            if pair.open > culprit.open
                && is_shifted(pair)
                && self.indentation(pair.open) == self.indentation(culprit.close)
            {
                culprit = pair;
            }
        }
        Some(self.span_at(culprit.close))
    }

    /// Reports that the last statement part has ended while statements still follow.
    #[cold]
    pub(super) fn early_end(&mut self) {
        let Some(&last) = self.pairs.last() else {
            return self.structural_error(self.expectation("`begin`", "begin"));
        };
        let error = match self.surplus_end() {
            Some(end) => Diagnostic::new(codes::EARLY_END, end, "this `end` has no `begin`")
                .note("by its indentation, it was not meant to close what it does"),
            None => {
                let message = "this `end` closes the block, but more follows";
                Diagnostic::new(codes::EARLY_END, self.span_at(last.close), message)
                    .related(self.span_at(last.open), "the block's statements begin here")
            }
        };
        self.structural_error(error.detail("."));
    }
}
