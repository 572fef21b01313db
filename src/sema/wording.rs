//! Phrases that many messages share.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::Checker;
use super::codes::ARGUMENT_COUNT;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::typed::*;

/// "a, b and c"
pub(crate) fn list(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

/// "1 argument", "2 arguments"
pub(crate) fn counted(count: impl Into<u128>, noun: &str) -> String {
    match count.into() {
        1 => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}

impl Checker<'_> {
    /// Points at the declaration of a type that the user wrote.
    pub fn showing_type(&self, diagnostic: Diagnostic, ty: TypeId) -> Diagnostic {
        let span = self.unless_in_library(self.types[ty].span);
        if diagnostic.span.touches(span.start)
            || diagnostic.related.iter().any(|label| label.span == span)
        {
            return diagnostic;
        }
        diagnostic.related(span, format!("{} is declared here", self.types.quoted(ty)))
    }

    /// The source text of an expression in backquotes, or "this" if it is long.
    pub fn mention(&self, expression: &Expression) -> String {
        let text = self.sources.text(expression.span);
        if text.is_empty() || text.len() > 40 || text.contains(['\n', '\r']) {
            "this".into()
        } else {
            format!("`{text}`")
        }
    }
}

pub(crate) fn wrong_count(
    mention: impl Display,
    wanted: RangeInclusive<usize>,
    given: usize,
    span: Span,
) -> Diagnostic {
    let (least, most) = wanted.into_inner();
    let takes = match most {
        0 => "no arguments".into(),
        usize::MAX => format!("at least {}", counted(least as u64, "argument")),
        _ if least == most => counted(most as u64, "argument"),
        _ => format!("{least} to {most} arguments"),
    };
    Diagnostic::new(ARGUMENT_COUNT, span, format!("{mention} takes {takes}, but gets {given}"))
}
