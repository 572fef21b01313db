//! A `readln(s)` that follows `read(n)`, and so gets just the end of that line.

use super::Subject;
use crate::diagnostic::Diagnostic;
use crate::sema::codes::LEFTOVER_LINE;
use crate::sema::types::TypeTable;
use crate::source::Span;
use crate::typed::*;

pub(super) fn find(subject: Subject) -> Vec<Diagnostic> {
    let mut lines =
        Lines { types: subject.declared.types, last_number: None, warnings: Vec::new() };
    lines.statements(&subject.body.statements);
    lines.warnings
}

struct Lines<'c> {
    types: &'c TypeTable,
    /// A `read` of a number that has left its line unfinished.
    last_number: Option<Span>,
    warnings: Vec<Diagnostic>,
}

impl Visitor<'_> for Lines<'_> {
    fn statement(&mut self, statement: &Statement) {
        let earlier = self.last_number.take();
        match &statement.kind {
            StatementKind::Assign { target, value }
                if is(value, Intrinsic::Read) && self.types.is_number(target.ty) =>
            {
                self.last_number = Some(statement.span);
            }
            StatementKind::Write { .. } => self.last_number = earlier,
            StatementKind::Evaluate(call) if is(call, Intrinsic::WriteLine) => {
                self.last_number = earlier
            }
            StatementKind::Evaluate(call) if is(call, Intrinsic::ReadText) && statement.counts => {
                self.warnings.extend(earlier.map(|number| warning(statement.span, number)));
            }
            _ => statement.walk(self),
        }
    }

    fn expression(&mut self, _: &Expression) {}
}

/// Whether an expression, but for one conversion, is a use of `wanted`.
fn is(expression: &Expression, wanted: Intrinsic) -> bool {
    let inner = match &expression.kind {
        ExpressionKind::Convert(_, inner) => inner,
        _ => expression,
    };
    matches!(inner.kind, ExpressionKind::Intrinsic(intrinsic, _) if intrinsic == wanted)
}

fn warning(string: Span, number: Span) -> Diagnostic {
    Diagnostic::new(LEFTOVER_LINE, string, "this gets only what follows the number on its line")
        .related(number, "this leaves the end of the line unread")
        .help("read the number with `readln`, if the string is on the next line")
}
