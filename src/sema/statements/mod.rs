//! Statements (ISO 7185, 6.8), but for those with files of their own.

pub(crate) mod assignments;
pub(crate) mod cases;
pub(crate) mod labels;
mod loops;

use super::Checker;
use super::calls::Outcome;
use super::codes::*;
use super::expressions::Operand;
use super::names::table::ScopeKind;
use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::dialect::notation::Switch;
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

impl Checker<'_> {
    /// Appends the statements of a sequence to `out`.
    pub fn sequence(&mut self, compound: &ast::Compound, out: &mut Vec<Statement>) {
        for statement in &compound.statements {
            self.statement(statement, compound.span, out);
        }
    }

    /// The statement that a structured one governs.
    pub fn governed(&mut self, statement: &ast::Statement) -> Vec<Statement> {
        let mut out = Vec::new();
        self.statement(statement, statement.span, &mut out);
        out
    }

    /// `region` is the text from which a jump may reach the statement's label.
    fn statement(&mut self, statement: &ast::Statement, region: Span, out: &mut Vec<Statement>) {
        self.start_counting_operations();
        let (span, first) = (statement.span, out.len());
        let single = |this: &Self, kind| vec![this.action(kind, span)];
        let mut made = match &statement.kind {
            ast::StatementKind::Empty | ast::StatementKind::Error => return,
            ast::StatementKind::Compound(compound) => return self.sequence(compound, out),
            ast::StatementKind::Labelled(label, statement) => {
                out.extend(self.place_label(*label, region));
                return self.statement(statement, region, out);
            }
            ast::StatementKind::Assignment { target, operator, value } => {
                self.assignment(target, *operator, value, span)
            }
            ast::StatementKind::Call(call) => self.procedure_statement(call),
            ast::StatementKind::Goto(label) => self.goto(*label, span).into_iter().collect(),
            ast::StatementKind::If { branches, otherwise } => {
                let kind = self.if_statement(branches, otherwise.as_deref());
                single(self, kind)
            }
            ast::StatementKind::Case(case) => self.case_statement(case, span),
            ast::StatementKind::While { condition, body } => {
                let condition = self.condition(condition);
                let body = self.loop_body(body);
                single(self, StatementKind::While { condition, body })
            }
            ast::StatementKind::Repeat { body: sequence, condition } => {
                let mut body = Vec::new();
                self.within(|here| here.in_loop = true, |this| this.sequence(sequence, &mut body));
                let condition = self.condition(condition);
                single(self, StatementKind::Repeat { body, condition })
            }
            ast::StatementKind::For(header) => self.for_statement(header, span),
            ast::StatementKind::With { records, body } => self.with_statement(records, body, span),
        };
        out.append(&mut made);
        if let Some(statement) = out.get_mut(first) {
            statement.counts = true;
        }
    }

    pub fn loop_body(&mut self, body: &ast::Statement) -> Vec<Statement> {
        self.within(|here| here.in_loop = true, |this| this.governed(body))
    }

    fn condition(&mut self, condition: &ast::Expression) -> Expression {
        self.start_counting_operations();
        self.value_of_type(condition, self.standard.boolean, "condition")
    }

    fn procedure_statement(&mut self, call: &ast::Expression) -> Vec<Statement> {
        let span = call.span;
        let outcome = match &call.kind {
            ast::ExpressionKind::Call(callee, arguments) => self.call(callee, arguments, span),
            _ => match self.operand(call) {
                Operand::Routine(found, name) => self.call_routine(found, name, Vec::new(), span),
                Operand::Value(value) if self.types.signature(value.ty).is_some() => {
                    self.call_value(value, Vec::new(), span)
                }
                Operand::Type(ty, name) => {
                    Outcome::Value(self.refuse_type(ty, name, "a procedure"))
                }
                other => Outcome::Value(self.evaluate(other)),
            },
        };
        let value = match outcome {
            Outcome::Statements(statements) => return statements,
            Outcome::Value(value) => value,
        };
        match value.kind {
            _ if self.is_assertion(&value)
                && self.switch(Switch::Assertions, span) == Some(false) =>
            {
                return Vec::new();
            }
            _ if value.ty == self.standard.void || self.types.is_error(value.ty) => {}
            ExpressionKind::Call { .. } => {
                self.require(Feature::DiscardedResults, span);
            }
            _ => {
                let message = format!("{} is a value, not a statement", self.mention(&value));
                let mut diagnostic =
                    Diagnostic::new(WRONG_KIND_OF_NAME, span, message).detail("a procedure");
                if self.types.is_variable(&value) {
                    diagnostic = diagnostic.help("an assignment goes on with `:=` and a value");
                }
                self.report(diagnostic);
            }
        }
        vec![self.action(StatementKind::Evaluate(value), span)]
    }

    fn is_assertion(&self, call: &Expression) -> bool {
        matches!(call.kind, ExpressionKind::Call { callee: Callee::Routine(routine), .. }
            if self.is_in_library(routine) && self.routine_facts[routine].symbol == "assert")
    }

    /// Checks one of several statements of which only one runs. `was_set` tells whether anything
    /// before them may set the function's result, and `is_set` gathers whether any of them may.
    pub fn alternative<T>(
        &mut self,
        (was_set, is_set): &mut (bool, bool),
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let Some(result) = self.current_result() else { return check(self) };
        self.variable_facts[result].changed = *was_set;
        let checked = check(self);
        *is_set |= self.variable_facts[result].changed;
        self.variable_facts[result].changed = *is_set;
        checked
    }

    pub fn before_alternatives(&self) -> (bool, bool) {
        let is_set =
            self.current_result().is_some_and(|result| self.variable_facts[result].changed);
        (is_set, is_set)
    }

    pub fn current_result(&self) -> Option<VariableId> {
        self.routines[self.here.routine?].result
    }

    fn if_statement(
        &mut self,
        branches: &[ast::Branch],
        otherwise: Option<&ast::Statement>,
    ) -> StatementKind {
        let mut state = self.before_alternatives();
        let mut arm = |branch: &ast::Branch| {
            self.alternative(&mut state, |this| {
                (this.condition(&branch.condition), this.governed(&branch.body))
            })
        };
        let arms = branches.iter().map(&mut arm).collect();
        let otherwise = otherwise.map_or(Vec::new(), |otherwise| {
            self.alternative(&mut state, |this| this.governed(otherwise))
        });
        StatementKind::If { arms, otherwise }
    }

    fn with_statement(
        &mut self,
        records: &[ast::Expression],
        body: &ast::Statement,
        span: Span,
    ) -> Vec<Statement> {
        let outer = self.here.scope;
        let mut opened = Vec::new();
        for record in records {
            let operand = self.operand(record);
            let variable = self.place(operand);
            let fields = self
                .names
                .field_scopes
                .get(&variable.ty)
                .copied()
                .filter(|_| self.count_operation(record.span));
            let kind = match fields {
                Some(fields) => {
                    let alias = self.alias_for(&variable);
                    if let Some(occurrences) = &mut self.occurrences {
                        occurrences.note_opening(body.span, fields);
                    }
                    opened.push((alias, variable));
                    ScopeKind::With(fields, alias)
                }
                None => {
                    if self.types.record(variable.ty).is_none() {
                        self.bad_selector(&variable, "a record", None);
                    }
                    ScopeKind::Lost
                }
            };
            self.here.scope = self.names.open_scope(self.here.scope, kind);
        }
        let body = self.governed(body);
        self.here.scope = outer;
        let nest = |body, (alias, variable)| {
            vec![self.action(StatementKind::With { alias, variable, follows: false, body }, span)]
        };
        opened.into_iter().rev().fold(body, nest)
    }

    fn alias_for(&mut self, record: &Expression) -> VariableId {
        let alias = self.temporary(record.ty, record.span, VariableKind::Alias);
        let read_only = self.read_only(record).map(|_| "a field of a constant");
        self.variable_facts[alias].read_only = if self.types.is_variable(record) {
            read_only
        } else {
            Some("a field of a function's result")
        };
        self.variable_facts[alias].is_packed_component = self.is_packed_component(record);
        if let Some(variable) = self.types.outermost(record).entire_variable() {
            self.variable_facts[variable].changed = true;
        }
        alias
    }
}
