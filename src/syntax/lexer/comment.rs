//! Comments: where each kind ends, and which of them are directives.

use std::ops::Range;

use enumset::EnumSet;

use super::{Scanner, is_blank};
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::source::{SourceFile, Span};
use crate::syntax::ast::Text;
use crate::syntax::codes;

/// A way to write a comment.
#[derive(Clone, Copy)]
struct Brackets {
    open: &'static str,
    /// Empty if the line's end closes the comment.
    close: &'static str,
    construct: Construct,
}

const BRACKETS: [Brackets; 5] = [
    Brackets { open: "{", close: "}", construct: Construct::BraceComments },
    Brackets { open: "(*", close: "*)", construct: Construct::StarComments },
    Brackets { open: "//", close: "", construct: Construct::LineComments },
    Brackets { open: "\"", close: "\"", construct: Construct::QuoteComments },
    Brackets { open: "æ", close: "å", construct: Construct::BraceComments },
];

impl Brackets {
    fn opening(text: &str) -> Option<Brackets> {
        BRACKETS.into_iter().find(|brackets| text.starts_with(brackets.open))
    }

    /// Where the bracket stands that closes the comment at the start of `text`.
    fn closing(self, text: &str, constructs: EnumSet<Construct>) -> Option<Range<usize>> {
        if self.close.is_empty() {
            let end = text.find(['\r', '\n']).unwrap_or(text.len());
            return Some(end..end);
        }
        let (open, close) = (self.open.as_bytes(), self.close.as_bytes());
        let mixed = constructs.contains(Construct::MixedCommentBrackets);
        let nested = constructs.contains(Construct::NestedComments);
        let mut depth = 1;
        let mut at = open.len();
        loop {
            let is_bracket = |&byte: &u8| matches!(byte, b'{' | b'}' | b'(' | b'*' | b'"' | 0xc3);
            at += text.as_bytes()[at..].iter().position(is_bracket)?;
            let ahead = &text.as_bytes()[at..];
            let closer = match ahead {
                [b'}', ..] if mixed => Some(1),
                [b'*', b')', ..] if mixed => Some(2),
                _ => ahead.starts_with(close).then_some(close.len()),
            };
            match closer {
                Some(length) if depth == 1 => return Some(at..at + length),
                Some(_) => depth -= 1,
                None if nested && ahead.starts_with(open) && !ahead.starts_with(b"(*)") => {
                    depth += 1
                }
                None => {}
            }
            at += 1;
        }
    }

    /// The text after the `$` of a directive, given the comment without its closing bracket.
    fn directive(self, comment: &str) -> Option<&str> {
        comment[self.open.len()..].strip_prefix('$').filter(|_| !self.close.is_empty())
    }
}

impl<'s> Scanner<'s, '_, '_> {
    /// Reads the comment ahead  (6.1.8), and obeys it if it is a directive.
    pub(super) fn comment(&mut self) {
        let start = self.offset;
        if let Some(directive) = self.skip_comment() {
            self.directive(directive, start);
        }
        self.lexer.tokens.comments.push(self.span(start));
    }

    /// Passes the comment ahead, and returns its text after `$` if it is a directive.
    pub(super) fn skip_comment(&mut self) -> Option<&'s str> {
        let (start, text) = (self.offset, self.ahead());
        let brackets = Brackets::opening(text)?;
        self.offset += brackets.open.len();
        // The directive that chooses a dialect is written in the same way for all of them.
        if !self.ahead().get(..8).is_some_and(|word| word.eq_ignore_ascii_case("$dialect")) {
            self.require(brackets.construct, start);
        }
        let closing = brackets.closing(text, self.lexer.tokens.constructs).or_else(|| {
            // A standard program may leave an opening bracket unpaired inside a comment.
            self.lexer.tokens.constructs.remove(Construct::NestedComments);
            brackets.closing(text, self.lexer.tokens.constructs)
        });
        let Some(closing) = closing else {
            let message = "this comment is never closed";
            let error = Diagnostic::new(codes::UNCLOSED_COMMENT, self.span(start), message);
            self.lexer.give_up(error.label(format!("no `{}` follows", brackets.close)));
            self.offset = self.text.len();
            return None;
        };
        self.offset = start + closing.end;
        brackets.directive(&text[..closing.start])
    }

    /// Passes a whole comment after the final `end.`, if there is one ahead.
    pub(super) fn skip_final_comment(&mut self) -> bool {
        let closing = Brackets::opening(self.ahead())
            .filter(|brackets| self.has(brackets.construct))
            .and_then(|brackets| brackets.closing(self.ahead(), self.lexer.tokens.constructs));
        self.offset += closing.as_ref().map_or(0, |closing| closing.end);
        closing.is_some()
    }
}

/// The name in a `{$dialect NAME}` that stands before the file's first token.
pub(crate) fn declared_dialect(file: &SourceFile) -> Option<Text> {
    let mut text = &*file.text;
    loop {
        text = text.trim_start_matches(is_blank);
        let brackets = Brackets::opening(text)?;
        let closing = brackets.closing(text, enumset::EnumSet::empty())?;
        let directive = brackets.directive(&text[..closing.start]);
        if let Some((word, name)) = directive.and_then(|text| text.split_once(is_blank))
            && word.eq_ignore_ascii_case("dialect")
        {
            let start = file.base + (file.text.len() - text.len()) as u32;
            let span = Span::new(start, start + closing.end as u32);
            return Some(Text { value: name.trim().to_ascii_lowercase(), span });
        }
        text = &text[closing.end..];
    }
}
