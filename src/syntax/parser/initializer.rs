//! The values of typed constants, initialised variables and the RC8000's `value` part.

use super::Parser;
use crate::dialect::Construct;
use crate::syntax::ast::{ExpressionKind, Initializer};
use crate::syntax::token::{Kind, any_of};

impl Parser<'_> {
    /// initializer = constant | "(" item { "," item } ")"
    ///             | "(" identifier ":" initializer { ";" identifier ":" initializer } ")"
    pub(super) fn initializer(&mut self) -> Initializer {
        if !self.at(Kind::LeftParenthesis) || self.opens_operand() {
            let value = self.expression();
            if !matches!(value.kind, ExpressionKind::Nil | ExpressionKind::Set(_)) {
                self.check_constant(&value);
            }
            return Initializer::Value(value);
        }
        let start = self.token.span;
        let names_field = self.peek(1).kind == Kind::Name && self.peek(2).kind == Kind::Colon;
        if !names_field || self.has(Construct::ValuePart) {
            return Initializer::List(self.initializer_list(), self.since(start));
        }
        self.advance();
        let mut fields = Vec::new();
        while self.at(Kind::Name) {
            let name = self.name();
            self.expect(Kind::Colon);
            fields.push((name, self.nested(Self::initializer)));
            if !self.eat(Kind::Semicolon) {
                break;
            }
        }
        self.expect(Kind::RightParenthesis);
        Initializer::Record(fields, self.since(start))
    }

    /// Whether the `(` here belongs to an expression, as in `(a + b) * c`.
    fn opens_operand(&self) -> bool {
        let mut depth = 0;
        for (distance, token) in self.tokens.list[self.position..].iter().enumerate() {
            match token.kind {
                Kind::LeftParenthesis | Kind::LeftBracket => depth += 1,
                Kind::RightParenthesis if depth == 1 => {
                    return super::expression::is_operator(self.peek(distance + 1));
                }
                Kind::RightParenthesis | Kind::RightBracket => depth -= 1,
                Kind::Comma if depth > 1 => {}
                Kind::Comma | Kind::Colon | Kind::Semicolon => break,
                _ => {}
            }
        }
        false
    }

    fn initializer_list(&mut self) -> Vec<Initializer> {
        self.expect(Kind::LeftParenthesis);
        if self.eat(Kind::RightParenthesis) {
            return Vec::new();
        }
        let items = self.list(|parser| parser.nested(Self::initializer_item));
        self.expect(Kind::RightParenthesis);
        items
    }

    /// item = initializer | "<" constant ".." constant ">" "*" initializer
    ///      | constant ":" "(" [ item { "," item } ] ")"
    fn initializer_item(&mut self) -> Initializer {
        let start = self.token.span;
        if self.at_any(any_of!(Less | LeftShift)) {
            let doubled = self.advance_requiring(Construct::ValuePart).kind == Kind::LeftShift;
            let low = self.bound();
            self.expect(Kind::Range);
            let high = self.signed_factor();
            self.check_constant(&high);
            self.expect(if doubled { Kind::RightShift } else { Kind::Greater });
            self.expect(Kind::Star);
            let value = Box::new(self.initializer());
            return Initializer::Repeat { low, high, value, span: self.since(start) };
        }
        match self.initializer() {
            Initializer::Value(tag) if self.at(Kind::Colon) => {
                self.advance_requiring(Construct::ValuePart);
                Initializer::Variant {
                    tag,
                    fields: self.initializer_list(),
                    span: self.since(start),
                }
            }
            item => item,
        }
    }
}
