//! A file as one sequence of tokens and comments, with the blanks that belong between them.

use std::borrow::Cow;

use super::structure::{Break, Structure};
use super::{Case, Style};
use crate::source::{SourceFile, Span};
use crate::syntax::token::{Kind, Token, Tokens, any_of};

pub(super) struct Piece<'a> {
    pub text: Cow<'a, str>,
    /// None for a comment.
    pub kind: Option<Kind>,
    /// What the author put between the last piece and this one.
    pub gap: &'a str,
    /// Whether a blank stands before it when it does not start a line.
    pub spaced: bool,
    /// Whether it is a binary operator.
    pub infix: bool,
    pub how: Option<Break>,
}

impl Piece<'_> {
    /// How many line ends the author put before it.
    pub fn line_ends(&self) -> usize {
        self.gap.matches('\n').count().max(self.gap.matches('\r').count())
    }
}

/// The pieces of `file`, whose own tokens are `own`.
pub(super) fn pieces<'a>(
    file: &'a SourceFile,
    own: &[Token],
    all: &Tokens,
    structure: &Structure,
    style: &Style,
) -> Vec<Piece<'a>> {
    let mut comments = all.comments.iter().filter(|span| file.contains(span.start)).peekable();
    let mut pieces = Vec::with_capacity(own.len());
    let mut end = 0;
    let mut piece = |span: Span| {
        let range = file.range(span);
        let gap = &file.text[std::mem::replace(&mut end, range.end)..range.start];
        let text = Cow::Borrowed(&file.text[range]);
        Piece { text, kind: None, gap, spaced: true, infix: false, how: None }
    };
    let mut spacing = Spacing::default();
    let mut bodies = structure.bodies.iter().filter(|span| file.contains(span.start)).peekable();
    for (index, &token) in own.iter().enumerate() {
        let mut after_comment = false;
        while let Some(&comment) = comments.next_if(|span| span.start < token.span.start) {
            pieces.push(Piece {
                spaced: spacing.last != Some(Kind::LeftParenthesis),
                ..piece(comment)
            });
            after_comment = true;
        }
        while bodies.next_if(|body| body.end < token.span.start).is_some() {}
        let in_body = bodies.peek().is_some_and(|body| body.touches(token.span.start));
        let mut next = piece(token.span);
        let following = own.get(index + 1).map(|token| token.kind);
        (next.spaced, next.infix) = spacing.pass(token, &next.text, following, in_body);
        next.spaced |= after_comment && !CLINGING.contains(token.kind);
        next.kind = Some(token.kind);
        next.how = structure.breaks.get(&token.span.start).copied().or_else(|| {
            let ends_head = any_of!(Semicolon | Comma | Then | Do | Of | Colon | Becomes);
            (ends_head.contains(token.kind) || following.is_none()).then_some(Break::Never)
        });
        if next.text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') {
            let case = match token.kind {
                _ if is_key_word(token) => style.keywords,
                Kind::Name if !structure.linked.contains(&all.name(token).symbol) => {
                    style.identifiers
                }
                _ => Case::Keep,
            };
            next.text = case.apply(next.text);
        }
        pieces.push(next);
    }
    pieces
}

/// Whether a token is a reserved word, or one that `modern` knows without reserving it.
pub(crate) fn is_key_word(token: Token) -> bool {
    let unreserved = any_of!(
        Absolute
            | External
            | Finalization
            | Forward
            | Implementation
            | Initialization
            | Interface
            | Otherwise
            | Shl
            | Shr
            | String
            | Unit
            | Uses
            | Xor
    );
    token.kind.is_word() || unreserved.contains(token.word)
}

/// The symbols that no blank stands before.
const CLINGING: crate::syntax::token::Kinds =
    any_of!(Comma | Semicolon | Colon | Period | Range | RightParenthesis | RightBracket);

/// What the tokens so far mean for the blank before the next.
#[derive(Default)]
struct Spacing {
    last: Option<Kind>,
    after_operand: bool,
    /// Whether the last token takes no blank after it.
    attached: bool,
    /// Whether the last token is the `^` of a pointer type or of `^M`.
    after_leading_arrow: bool,
    /// Whether the last token ends a string or `^M`, so that more of them may adjoin.
    in_string: bool,
    /// Whether the last token is a number such as `5.`, which would run into `)` or `..`.
    after_bare_point: bool,
    /// Whether the `<` of the RC8000's `<1..5> * 0` is open.
    in_repeat: bool,
    depth: usize,
}

impl Spacing {
    /// Says whether a blank stands before `token`, and whether it is a binary operator.
    fn pass(
        &mut self,
        token: Token,
        text: &str,
        next: Option<Kind>,
        in_body: bool,
    ) -> (bool, bool) {
        let kind = if self.after_leading_arrow { Kind::Name } else { token.kind };
        let is_leading = !self.after_operand;
        let ends_repeat = self.in_repeat && any_of!(Greater | RightShift).contains(kind);
        let starts_repeat = is_leading && any_of!(Less | LeftShift).contains(kind);
        let is_word_operator = !is_leading && any_of!(Xor | Shl | Shr).contains(token.word);
        let clings = match kind {
            Kind::LeftParenthesis => {
                !is_leading || matches!(self.last, Some(Kind::Procedure | Kind::Function))
            }
            Kind::LeftBracket => !is_leading || self.last == Some(Kind::Array),
            Kind::Arrow => !is_leading,
            Kind::Quoted => self.in_string,
            // The mark of a segmented file in a program heading.
            Kind::Plus => matches!(next, Some(Kind::Comma | Kind::RightParenthesis)),
            _ => CLINGING.contains(kind) || ends_repeat,
        };
        let spaced =
            !(clings || self.attached) || self.after_bare_point && text.starts_with([')', '.']);
        let is_leading_arrow = kind == Kind::Arrow && (is_leading || self.in_string);
        match kind {
            Kind::LeftParenthesis | Kind::LeftBracket => self.depth += 1,
            Kind::RightParenthesis | Kind::RightBracket => {
                self.depth = self.depth.saturating_sub(1)
            }
            _ => {}
        }
        self.attached = match kind {
            Kind::LeftParenthesis | Kind::LeftBracket | Kind::Period | Kind::Range | Kind::At => {
                true
            }
            Kind::Plus | Kind::Minus => is_leading,
            Kind::Not => !text.is_ascii(),
            Kind::Colon => in_body && self.depth > 0,
            _ => is_leading_arrow || starts_repeat,
        };
        let operands = any_of!(
            Name | Integer | Real | Quoted | Nil | String | RightParenthesis | RightBracket | Arrow
        );
        self.after_operand =
            operands.contains(kind) && !is_word_operator && !is_leading_arrow || ends_repeat;
        self.in_string = kind == Kind::Quoted || self.after_leading_arrow;
        self.after_leading_arrow = is_leading_arrow;
        self.after_bare_point = kind == Kind::Real && text.ends_with('.');
        self.in_repeat = starts_repeat || self.in_repeat && !ends_repeat;
        self.last = Some(kind);
        (spaced, !is_leading && spaced && !self.after_operand)
    }
}
