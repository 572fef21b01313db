//! Functions that may end without a result.

use super::{Subject, is_simple};
use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::sema::codes::{MISSING_RESULT, UNSET_RESULT};
use crate::typed::*;

/// What statements do about a function's result, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Course {
    /// Every path sets it, or goes where it cannot be followed.
    Settled,
    Open,
    /// Some path leaves the function without it.
    Returns,
}

pub(super) fn find(subject: Subject) -> Option<Diagnostic> {
    let Subject { declared, body, .. } = subject;
    let Routine { name, span, result, .. } = declared.routines[subject.routine];
    let result = result?;
    let facts = subject.facts[result];
    if !facts.changed {
        let is_error = subject.features.contains(Feature::AssignedResults);
        let code = if is_error { MISSING_RESULT } else { UNSET_RESULT };
        let diagnostic = Diagnostic::new(code, span, format!("`{name}` never sets its result"));
        return Some(diagnostic.help(format!("assign to its name: `{name} := …`")));
    }
    let may_be_unset = facts.changed_elsewhere.is_none()
        && is_simple(&declared.types[declared.variables[result].ty])
        && subject.course(&body.statements, result) != Course::Settled;
    may_be_unset.then(|| {
        Diagnostic::new(UNSET_RESULT, span, format!("`{name}` may end without setting its result"))
            .related(body.end, "some path gets here with none")
    })
}

impl Subject<'_> {
    fn course(&self, statements: &[Statement], result: VariableId) -> Course {
        let mut courses =
            statements.iter().map(|statement| self.statement_course(statement, result));
        courses.find(|&course| course != Course::Open).unwrap_or(Course::Open)
    }

    fn statement_course(&self, statement: &Statement, result: VariableId) -> Course {
        let worst = |bodies: &mut dyn Iterator<Item = &Vec<Statement>>| {
            bodies.map(|body| self.course(body, result)).max().unwrap_or(Course::Open)
        };
        let settled_if = |is_settled| if is_settled { Course::Settled } else { Course::Open };
        let may_skip = |body| self.course(body, result).max(Course::Open);
        match &statement.kind {
            StatementKind::Assign { target, value } => {
                settled_if(target.entire_variable() == Some(result) || self.passes(value, result))
            }
            StatementKind::Evaluate(call) => {
                settled_if(self.passes(call, result) || self.halts(call))
            }
            StatementKind::If { arms, otherwise } => {
                worst(&mut arms.iter().map(|arm| &arm.1).chain([otherwise]))
            }
            StatementKind::Case { arms, otherwise, .. } => {
                worst(&mut arms.iter().map(|arm| &arm.body).chain(otherwise))
            }
            StatementKind::While { condition, .. } if condition.ordinal_value() == Some(1) => {
                Course::Settled
            }
            StatementKind::Repeat { condition, .. } if condition.ordinal_value() == Some(0) => {
                Course::Settled
            }
            StatementKind::While { body, .. } => may_skip(body),
            StatementKind::For(counting) if counting.variable.entire_variable() == Some(result) => {
                Course::Settled
            }
            StatementKind::For(counting) => may_skip(&counting.body),
            StatementKind::Repeat { body, .. } | StatementKind::With { body, .. } => {
                self.course(body, result)
            }
            StatementKind::Goto(_) => Course::Settled,
            StatementKind::Return => Course::Returns,
            StatementKind::Write { .. }
            | StatementKind::Label(_)
            | StatementKind::Break
            | StatementKind::Continue => Course::Open,
        }
    }

    fn passes(&self, call: &Expression, variable: VariableId) -> bool {
        let ExpressionKind::Call { arguments, .. } = &call.kind else { return false };
        arguments.iter().any(|argument| {
            self.declared.types.outermost(argument).entire_variable() == Some(variable)
        })
    }

    fn halts(&self, call: &Expression) -> bool {
        let ExpressionKind::Call { callee: Callee::Routine(routine), .. } = call.kind else {
            return false;
        };
        let Routine { name, module, .. } = self.declared.routines[routine];
        self.declared.modules[module].origin == Origin::Library
            && ["halt", "runerror"].iter().any(|stop| name.as_str().eq_ignore_ascii_case(stop))
    }
}
