//! The procedures that leave a loop or a routine.

use super::{Call, Site};
use crate::sema::Checker;
use crate::sema::codes::MISPLACED_EXIT;
use crate::sema::expressions::Operand;
use crate::typed::*;

impl Checker<'_> {
    /// `break` or `continue`
    pub(super) fn loop_exit(
        &mut self,
        breaks: bool,
        call: Call,
        site: Site,
    ) -> Option<Vec<Statement>> {
        self.require_count(&call, 0..=0)?;
        if !self.here.in_loop {
            self.error(MISPLACED_EXIT, site.span, format!("{} is not within a loop", site));
        }
        Some(vec![self.action(
            if breaks { StatementKind::Break } else { StatementKind::Continue },
            site.span,
        )])
    }

    /// `exit` or `exit(value)`
    pub(super) fn exit(&mut self, call: Call, site: Site) -> Option<Vec<Statement>> {
        let mut statements = Vec::new();
        if let Some(argument) = self.plain_arguments(call, 0..=1)?.next() {
            let Some(result) = self.current_result() else {
                self.error(MISPLACED_EXIT, argument.span, "only a function can exit with a value");
                return None;
            };
            let target = self.variable_node(result, site.span);
            let value = self.coerce(argument.operand, target.ty, "assignment");
            self.variable_facts[result].changed = true;
            statements.push(self.action(StatementKind::Assign { target, value }, site.span));
        }
        statements.push(self.action(StatementKind::Return, site.span));
        Some(statements)
    }

    /// `exit(name)`, of the routine at hand, of one that encloses it, or of the program.
    pub(super) fn exit_routine(&mut self, call: Call, site: Site) -> Option<Vec<Statement>> {
        let argument = self.plain_arguments(call, 1..=1)?.next()?;
        let named = match argument.operand {
            Operand::Routine(found, name) => {
                self.names.routines_in(found.scope, name.symbol).first().copied()
            }
            Operand::Module(module, _) => self.main.filter(|_| module == self.here.module),
            Operand::Value(value) if self.types.is_error(value.ty) => return None,
            _ => None,
        };
        let Some(routine) = named.filter(|&routine| self.routine_facts[routine].is_active) else {
            self.error(
                MISPLACED_EXIT,
                argument.span,
                "`exit` needs the name of the program or of a routine that it is within",
            );
            return None;
        };
        if Some(routine) == self.here.routine {
            return Some(vec![self.action(StatementKind::Return, site.span)]);
        }
        let label =
            self.routine_facts[routine].exit_label.unwrap_or_else(|| self.new_label(routine));
        self.routine_facts[routine].exit_label = Some(label);
        self.labels[label].nonlocal = true;
        Some(vec![self.action(StatementKind::Goto(label), site.span)])
    }
}
