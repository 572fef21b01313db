//! Sets pieces in lines: indents them, wraps those that are too long, and aligns comments.
//!
//! Within a statement the author's line breaks are kept. A break that is added
//! depends only on its own line, so that a second run finds nothing to change.

use unicode_width::UnicodeWidthStr;

use super::Style;
use super::pieces::Piece;
use super::structure::Break;
use crate::syntax::token::Kind;

pub(super) fn lay_out(pieces: &[Piece], style: &Style, line_end: &str) -> String {
    let mut setter =
        Setter { pieces, style, lines: Vec::new(), base: 0, hang: 0, brackets: Vec::new() };
    let starts = starts(pieces);
    let mut first = 0;
    while first < pieces.len() {
        first = setter.line(first, &starts);
    }
    let mut text = String::new();
    for run in setter.lines.chunk_by(|above, below| above.is_remarked() && below.is_remarked()) {
        let widths = run.iter().map(|line| line.code.width());
        let column = widths.filter(|&width| width <= style.width * 2 / 3).max().unwrap_or(0);
        for Line { code, remark } in run {
            text.push_str(code);
            if !remark.is_empty() {
                let is_aligned = !remark.contains(['\r', '\n']);
                let padding = if is_aligned { column.saturating_sub(code.width()) } else { 0 };
                text.push_str(&" ".repeat(padding));
                text.push_str(remark);
            }
            text.push_str(line_end);
        }
    }
    text
}

#[derive(Default)]
struct Line {
    code: String,
    /// The comments that end the line, each after a blank.
    remark: String,
}

impl Line {
    fn is_remarked(&self) -> bool {
        !self.remark.is_empty()
    }
}

/// How a piece starts a line.
#[derive(Clone, Copy)]
struct Start {
    /// None if the line continues a statement or declaration.
    level: Option<usize>,
    after_blank_line: bool,
}

/// For each piece, how it starts a line whatever the line's length.
fn starts(pieces: &[Piece]) -> Vec<Option<Start>> {
    let mut starts = Vec::with_capacity(pieces.len());
    let mut after_opening = true;
    // A group is a token with the comments before it.
    for group in pieces.split_inclusive(|piece| piece.kind.is_some()) {
        let [comments @ .., token] = group else { continue };
        let is_first = starts.is_empty();
        let (level, is_forced) = match token.how {
            Some(Break::Line(level) | Break::Paragraph(level) | Break::Closing(level)) => {
                (Some(level), true)
            }
            Some(Break::IfLong(level)) => (Some(level), false),
            Some(Break::Aligned) => (None, true),
            _ => (is_first.then_some(0), false),
        };
        let is_closing = matches!(token.how, Some(Break::Closing(_)));
        let mut needs_blank_line = matches!(token.how, Some(Break::Paragraph(_)))
            && group.iter().all(|piece| piece.line_ends() < 2);
        let mut has_started = false;
        for (index, piece) in group.iter().enumerate() {
            let is_token = index == comments.len();
            let is_joined = token.how == Some(Break::Never) && comments.is_empty();
            let starts_line = piece.line_ends() > 0 && !is_joined
                || is_token && is_forced && !has_started
                || starts.is_empty();
            let is_at_edge =
                after_opening && !has_started || is_token && is_closing || level.is_none();
            let after_blank_line = piece.line_ends() > 1 && !is_at_edge || needs_blank_line;
            let level = level.map(|level| level + usize::from(is_closing && !is_token));
            starts.push(starts_line.then_some(Start { level, after_blank_line }));
            needs_blank_line &= !starts_line;
            has_started |= starts_line;
        }
        after_opening = token.kind.is_some_and(|kind| {
            use Kind::{Begin, Const, Do, Else, Of, Record, Repeat, Then, Type, Var};
            matches!(kind, Begin | Repeat | Record | Of | Then | Else | Do | Const | Type | Var)
        });
    }
    starts
}

/// An open parenthesis or bracket.
struct Bracket {
    /// The indentation of the lines inside it.
    inner: usize,
    /// The indentation of the line that holds it.
    outer: usize,
}

struct Setter<'a> {
    pieces: &'a [Piece<'a>],
    style: &'a Style,
    lines: Vec<Line>,
    /// The indentation of the statement or declaration being set.
    base: usize,
    /// How much further the lines that continue it are indented.
    hang: usize,
    brackets: Vec<Bracket>,
}

impl Setter<'_> {
    /// Sets the line that starts with the piece `first`, and returns the first of the next.
    fn line(&mut self, first: usize, starts: &[Option<Start>]) -> usize {
        let piece = &self.pieces[first];
        let level = match (starts[first], piece.how) {
            (Some(start), _) => start.level,
            (None, Some(Break::IfLong(level))) => Some(level),
            (None, _) => None,
        };
        if starts[first].is_some_and(|start| start.after_blank_line) && first > 0 {
            self.lines.push(Line::default());
        }
        let indentation = self.indentation(piece, level);
        let end = self.end_of_line(first, indentation, level.is_none(), starts);
        let mut line = Line { code: " ".repeat(indentation), remark: String::new() };
        if piece.kind.is_none() && piece.text.contains(['\r', '\n']) {
            // Its other lines stay as they are, so the first must too.
            let kept = piece.gap.rsplit(['\r', '\n']).next().unwrap_or_default();
            line.code = kept.replace(|blank| !matches!(blank, ' ' | '\t'), "");
        }
        let pieces = &self.pieces[first..end];
        let code =
            pieces.iter().rposition(|piece| piece.kind.is_some()).unwrap_or(pieces.len() - 1);
        for (index, piece) in pieces.iter().enumerate() {
            let text = if index <= code { &mut line.code } else { &mut line.remark };
            if index > code || index > 0 && piece.spaced {
                text.push(' ');
            }
            text.push_str(&piece.text);
            match piece.kind {
                Some(Kind::LeftParenthesis | Kind::LeftBracket) => {
                    let column = text.width();
                    let is_aligned =
                        index < code && column <= indentation + self.style.width * 2 / 5;
                    let inner = if is_aligned { column } else { indentation + self.hang };
                    self.brackets.push(Bracket { inner, outer: indentation });
                }
                Some(Kind::RightParenthesis | Kind::RightBracket) => drop(self.brackets.pop()),
                _ => {}
            }
        }
        self.lines.push(line);
        end
    }

    fn indentation(&mut self, first: &Piece, level: Option<usize>) -> usize {
        let step = self.style.indent;
        if let Some(level) = level {
            // What continues the head of a statement must not look like its body.
            let governs = first.kind.is_some_and(|kind| kind.is_word() && kind != Kind::Uses);
            (self.base, self.hang) = (level * step, if governs { 2 * step } else { step });
            return self.base;
        }
        match (self.brackets.last(), first.kind) {
            _ if step == 0 => 0,
            (Some(open), Some(Kind::RightParenthesis | Kind::RightBracket)) => open.outer,
            (Some(open), _) => open.inner,
            (None, _) => self.base + self.hang,
        }
    }

    fn end_of_line(
        &self,
        first: usize,
        indentation: usize,
        continues: bool,
        starts: &[Option<Start>],
    ) -> usize {
        let mut column = indentation + self.pieces[first].text.width();
        let mut depth = nesting(&self.pieces[first]);
        let mut body = None;
        let mut best: Option<((isize, u8), usize)> = None;
        for (index, piece) in self.pieces.iter().enumerate().skip(first + 1) {
            if let Some(start) = starts[index] {
                // A statement that runs over several lines starts on one of its own.
                let is_unfinished = start.level.is_none() && piece.how != Some(Break::Aligned);
                return body.filter(|_| is_unfinished && piece.kind.is_some()).unwrap_or(index);
            }
            let before = &self.pieces[index - 1];
            if matches!(piece.how, Some(Break::IfLong(_))) && before.kind.is_some() {
                if continues {
                    return index;
                }
                body = Some(index);
            }
            if let Some(cost) = break_cost(before).map(|cost| (depth, cost))
                && piece.kind.is_some()
                && piece.how.is_none()
                && (self.style.width / 3 + indentation..=self.style.width).contains(&column)
                && best.is_none_or(|(least, _)| cost <= least)
            {
                best = Some((cost, index));
            }
            depth += nesting(piece);
            column += usize::from(piece.spaced) + piece.text.width();
            if column > self.style.width
                && piece.kind.is_some()
                && let Some(end) = body.or(best.map(|(_, index)| index))
            {
                return end;
            }
        }
        self.pieces.len()
    }
}

fn nesting(piece: &Piece) -> isize {
    match piece.kind {
        Some(Kind::LeftParenthesis | Kind::LeftBracket) => 1,
        Some(Kind::RightParenthesis | Kind::RightBracket) => -1,
        _ => 0,
    }
}

/// How poor a place to break a line it is after `piece`, if it is one at all.
fn break_cost(piece: &Piece) -> Option<u8> {
    match piece.kind? {
        Kind::Semicolon => Some(0),
        Kind::Comma => Some(1),
        Kind::Or => Some(2),
        Kind::And => Some(3),
        Kind::Plus | Kind::Minus if piece.infix => Some(4),
        _ => piece.infix.then_some(5),
    }
}
