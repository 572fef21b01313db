//! Special symbols, the other ways that dialects write them, and stray characters.

use super::{Scanner, is_blank};
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::dialect::Dialect;
use crate::dialect::notation::Notation;
use crate::syntax::codes;
use crate::syntax::token::Kind;

impl Scanner<'_, '_, '_> {
    /// special-symbol  (6.1.2), or whatever else starts with `first`.
    pub(super) fn symbol(&mut self, first: u8) {
        let start = self.offset;
        let (kind, length) = match (first, self.peek(1)) {
            (b'{', _) | (b'(', b'*') | (b'/', b'/') => return self.comment(),
            (b'(', b'.') | (b'.', b')') => return self.unusual_symbol(),
            (b':', b'=') => (Kind::Becomes, 2),
            (b'.', b'.') => (Kind::Range, 2),
            (b'<', b'>') => (Kind::NotEqual, 2),
            (b'<', b'=') => (Kind::LessOrEqual, 2),
            (b'>', b'=') => (Kind::GreaterOrEqual, 2),
            (b'<', b'<') => (Kind::LeftShift, 2),
            (b'>', b'>') => (Kind::RightShift, 2),
            (b'>', b'<') => (Kind::Crossed, 2),
            (b'*', b'*') => (Kind::DoubleStar, 2),
            (b'+', b'=') => (Kind::PlusBecomes, 2),
            (b'-', b'=') => (Kind::MinusBecomes, 2),
            (b'*', b'=') => (Kind::StarBecomes, 2),
            (b'/', b'=') => (Kind::SlashBecomes, 2),
            (b';', _) => (Kind::Semicolon, 1),
            (b',', _) => (Kind::Comma, 1),
            (b':', _) => (Kind::Colon, 1),
            (b'(', _) => (Kind::LeftParenthesis, 1),
            (b')', _) => (Kind::RightParenthesis, 1),
            (b'[', _) => (Kind::LeftBracket, 1),
            (b']', _) => (Kind::RightBracket, 1),
            (b'+', _) => (Kind::Plus, 1),
            (b'-', _) => (Kind::Minus, 1),
            (b'*', _) => (Kind::Star, 1),
            (b'/', _) => (Kind::Slash, 1),
            (b'=', _) => (Kind::Equal, 1),
            (b'<', _) => (Kind::Less, 1),
            (b'>', _) => (Kind::Greater, 1),
            (b'^', _) => (Kind::Arrow, 1),
            (b'.', _) => {
                let previous = self.lexer.tokens.list.last();
                self.lexer.finished = previous.is_some_and(|token| token.kind == Kind::End);
                (Kind::Period, 1)
            }
            _ => return self.unusual_symbol(),
        };
        self.offset += length;
        self.push(kind, start);
    }

    /// The spelling ahead and the usual one, if it is an alternative symbol of `notation`.
    pub(super) fn alternative_in(
        &self,
        notation: &Notation,
    ) -> Option<(&'static str, &'static str)> {
        let mut symbols = notation.alternative_symbols.iter().copied();
        symbols.find(|(spelling, _)| self.ahead().starts_with(spelling))
    }

    /// Reads a character whose meaning depends on the notation.
    fn unusual_symbol(&mut self) {
        let start = self.offset;
        match self.alternative_in(self.lexer.notation) {
            Some((_, "{")) => return self.comment(),
            Some((spelling, usual)) => {
                let Some(kind) = Kind::spelt(usual) else { return self.stray_character() };
                self.offset += spelling.len();
                return self.push(kind, start);
            }
            None => {}
        }
        match (self.peek(0), self.peek(1)) {
            (b'"', _) if self.has(Construct::QuoteComments) => self.comment(),
            (b'"', _) | (b'#', b'0'..=b'9' | b'$') => self.string(),
            (b'@', _) => {
                self.offset += 1;
                self.push(Kind::At, start);
            }
            (b'&', b'a'..=b'z' | b'A'..=b'Z' | b'_') if self.has(Construct::EscapedNames) => {
                self.escaped_word();
            }
            _ if self.unusual_letter().is_some() => self.word(),
            _ => {
                if !self.prefixed_number() && !self.foreign_symbol() {
                    self.stray_character();
                }
            }
        }
    }

    /// Reads a symbol as another dialect writes it, if there is one ahead.
    fn foreign_symbol(&mut self) -> bool {
        let known = Dialect::all()
            .map(|dialect| dialect.notation)
            .find_map(|other| self.alternative_in(other));
        let Some((spelling, usual)) = known else { return false };
        let Some(kind) = Kind::spelt(usual) else { return false };
        let start = self.offset;
        self.offset += spelling.len();
        if self.lexer.refused_symbols.insert(kind) {
            let what = format!("`{spelling}` for `{usual}`");
            let error = codes::foreign(
                codes::NOT_IN_DIALECT,
                &what,
                self.lexer.notation,
                self.span(start),
                |other| other.alternative_symbols.contains(&(spelling, usual)),
            );
            self.lexer.report(error.detail("AlternativeSymbol"));
        }
        self.push(kind, start);
        true
    }

    fn stray_character(&mut self) {
        let start = self.offset;
        let Some(character) = self.ahead().chars().next() else { return };
        self.offset += character.len_utf8();
        if is_blank(character) {
            return;
        }
        let shown = if character.is_control() {
            format!("the control character U+{:04X}", u32::from(character))
        } else {
            format!("`{character}`")
        };
        let error = |message| Diagnostic::new(codes::STRAY_CHARACTER, self.span(start), message);
        let stray = error(format!("{shown} has no meaning here"));
        let error = match character {
            '‘' | '’' | '“' | '”' | '„' | '´' | '`' => {
                let error = error(format!("{shown} is a typographic quote"));
                self.skip_typographic_string();
                error.help("write a string between plain apostrophes: `'text'`")
            }
            '–' | '—' | '−' => {
                error(format!("{shown} is a typographic dash")).help("write `-`")
            }
            '…' => error(format!("{shown} is a typographic ellipsis")).help("write `..`"),
            '!' if self.peek(0) == b'=' => stray.help("\"not equal\" is written `<>`"),
            '%' => stray.help("the remainder of a division is written `mod`"),
            '|' => stray.help("\"or\" is written `or`"),
            '}' => stray.note("no comment is open"),
            _ if character.is_control() && self.ahead().contains('\0') => {
                return self.lexer.give_up(error("this is not a text file".to_owned()));
            }
            _ => stray,
        };
        self.push_invalid(error, start);
    }

    fn skip_typographic_string(&mut self) {
        let ends = ['‘', '’', '“', '”', '´', '`', '\'', '"', '\r', '\n'];
        let end = self.ahead().char_indices().find(|(_, character)| ends.contains(character));
        self.offset += match end {
            Some((distance, '\r' | '\n')) => distance,
            Some((distance, quote)) => distance + quote.len_utf8(),
            None => self.ahead().len(),
        };
    }
}
