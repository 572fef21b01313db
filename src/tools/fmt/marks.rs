//! The listing of the RC8000's Indent: line numbers, and `!` from each `begin` down to its `end`.

use std::fmt::Write;

use crate::source::SourceFile;
use crate::syntax::token::{Kind, Token};

pub(super) fn listing(file: &SourceFile, tokens: &[Token], numbered: bool, marked: bool) -> String {
    let mut lines: Vec<String> =
        file.lines_of_text().map(|(_, text)| text.replace('\t', "        ")).collect();
    if marked {
        for (open, close) in blocks(tokens) {
            let [open, close] =
                [open, close].map(|token| file.locate(token.span.start).line as usize);
            let column = lines[open - 1].bytes().take_while(|&byte| byte == b' ').count();
            lines.iter_mut().take(close - 1).skip(open).for_each(|line| mark(line, column));
        }
    }
    let mut listing = String::new();
    for (index, line) in lines.iter().enumerate() {
        let number = if numbered { format!("{:5}  ", index + 1) } else { String::new() };
        _ = writeln!(listing, "{}", (number + line).trim_end());
    }
    listing
}

/// Puts `!` in a column, unless the line's text has started by then.
fn mark(line: &mut String, column: usize) {
    if line.bytes().take(column + 1).all(|byte| matches!(byte, b' ' | b'!')) {
        line.push_str(&" ".repeat((column + 1).saturating_sub(line.len())));
        line.replace_range(column..=column, "!");
    }
}

/// Each `begin`, `case`, `record` and `repeat` with the word that closes it.
fn blocks(tokens: &[Token]) -> Vec<(Token, Token)> {
    let mut open: Vec<Token> = Vec::new();
    let mut closed = Vec::new();
    for &token in tokens {
        match token.kind {
            // A variant part has no `end` of its own.
            Kind::Case if open.last().is_some_and(|outer| outer.kind == Kind::Record) => {}
            Kind::Begin | Kind::Case | Kind::Record | Kind::Repeat => open.push(token),
            Kind::End | Kind::Until => closed.extend(open.pop().map(|opener| (opener, token))),
            _ => {}
        }
    }
    closed
}
