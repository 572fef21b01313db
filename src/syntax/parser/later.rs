//! Recognises Object Pascal, so as to refuse it by name.
//!
//! No dialect reserves its words, so each counts only where no use of an ordinary name could go
//! on in the same way.

use super::Parser;
use super::expression::is_operator;
use super::recovery::STATEMENT_WORDS;
use crate::syntax::token::{Kind, any_of};

const CLASSES: &str = "objects and classes";

impl Parser<'_> {
    fn lower_case_name(&self) -> Option<String> {
        self.at(Kind::Name).then(|| self.spelling().to_ascii_lowercase())
    }

    pub(super) fn object_pascal_declaration(&self) -> Option<&'static str> {
        // `[` opens the specifier of a file variable.
        if self.at_declared_name() || self.peek(1).kind == Kind::LeftBracket {
            return None;
        }
        match self.lower_case_name()?.as_str() {
            "constructor" | "destructor" | "class" | "property" => Some(CLASSES),
            "generic" => Some("generics"),
            "asm" => Some("inline assembler"),
            "exports" => Some("libraries and packages"),
            _ => None,
        }
    }

    pub(super) fn object_pascal_type(&self) -> Option<&'static str> {
        let next = self.peek(1);
        let is_defined = any_of!(Equal | Packed).contains(self.previous().kind);
        let opens = match next.kind {
            Kind::Name => {
                next.word != Kind::Absolute && !is_operator(next) && !self.name_is_qualified()
            }
            Kind::Of | Kind::End | Kind::Procedure | Kind::Function | Kind::Var => is_defined,
            Kind::LeftParenthesis => true,
            _ => false,
        };
        let what = match opens.then(|| self.lower_case_name())??.as_str() {
            "object" | "class" | "interface" => CLASSES,
            "specialize" => "generics",
            _ => return None,
        };
        (!self.at_subrange()).then_some(what)
    }

    /// Whether a word such as `deprecated` follows this name, and is no first member of a class.
    fn name_is_qualified(&self) -> bool {
        self.modifier_follows() && any_of!(Semicolon | Quoted | Equal).contains(self.peek(2).kind)
    }

    /// Whether a call or a cast stands here, and then `..`.
    fn at_subrange(&self) -> bool {
        let stops = any_of!(Range | Colon | Semicolon | End | EndOfText);
        let mut ahead = self.tokens.list[self.position..].iter().map(|token| token.kind);
        ahead.find(|&kind| stops.contains(kind)) == Some(Kind::Range)
    }

    pub(super) fn object_pascal_statement(&self) -> Option<&'static str> {
        let next = self.peek(1);
        let ends_call = any_of!(Otherwise | Finalization).contains(next.word);
        if !(STATEMENT_WORDS | Kind::Name).contains(next.kind) || ends_call {
            return None;
        }
        match self.lower_case_name()?.as_str() {
            "try" | "raise" => Some("exceptions"),
            "asm" => Some("inline assembler"),
            "inherited" => Some(CLASSES),
            _ => None,
        }
    }
}
