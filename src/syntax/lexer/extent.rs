//! Stops reading a unit where the [`Extent`] that was asked for ends.

use super::Scanner;
use crate::syntax::Extent;
use crate::syntax::token::Kind;

impl Scanner<'_, '_, '_> {
    pub(super) fn stop_after_extent(&mut self) {
        if self.lexer.implementation.is_none() && self.has_opened_implementation() {
            self.lexer.implementation = Some(self.lexer.tokens.list.len());
        }
        let Some(start) = self.lexer.implementation else { return };
        self.lexer.finished |= match &self.lexer.tokens.list[start..] {
            [] => self.lexer.extent == Extent::Interface,
            [only] => only.word != Kind::Uses,
            [.., last] => last.kind == Kind::Semicolon,
        };
    }

    /// Where the word is not reserved, an interface may also declare it as a name.
    fn has_opened_implementation(&mut self) -> bool {
        let list = &self.lexer.tokens.list;
        let [first, .., before, last] = list[..] else { return false };
        let is_in_place = first.word == Kind::Unit
            && last.word == Kind::Implementation
            && (before.kind == Kind::Semicolon || before.word == Kind::Interface)
            && last.span.end == self.span(self.offset).end;
        if !is_in_place {
            return false;
        }
        let offset = self.offset;
        let next = (self.rest().start - self.base) as usize;
        self.offset = offset;
        !self.text[next..].starts_with([':', ',', '='])
    }
}
