//! Statements in sequence, the way from each kind to its code, and `if` and `case`.

use super::scopes::{Exit, Scope};
use crate::dialect::{Check, Checks};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::values::Range;
use crate::typed::{Body, CaseArm, Expression, Statement, StatementKind};

impl<'p> Frame<'_, 'p> {
    /// Makes a routine's statements, and goes on where every return from them arrives.
    pub fn body(&mut self, body: &'p Body) {
        let end = self.build.block();
        self.build.span = body.begin;
        self.providing_keepers(&body.statements, |frame| {
            frame.scoped(|frame| {
                frame.scopes.open(Scope::Body { end });
                frame.statements(&body.statements);
            });
            frame.build.span = body.end;
            frame.enter(end);
        });
    }

    pub(super) fn statements(&mut self, statements: &'p [Statement]) {
        for statement in statements {
            self.at(statement.span, |frame| frame.scoped(|frame| frame.statement(statement)));
        }
    }

    fn statement(&mut self, statement: &'p Statement) {
        if statement.counts {
            self.begins_statement = true;
            self.step();
        }
        match &statement.kind {
            StatementKind::Assign { target, value } => self.assignment(target, value),
            StatementKind::Evaluate(expression) => self.evaluate(expression),
            StatementKind::Write { file, item } => self.write_item(file, item, statement.checks),
            StatementKind::If { arms, otherwise } => self.if_statement(arms, otherwise),
            StatementKind::Case { selector, arms, otherwise } => {
                self.case_statement(selector, arms, otherwise.as_deref(), statement.checks);
            }
            StatementKind::While { condition, body } => self.while_statement(condition, body),
            StatementKind::Repeat { body, condition } => self.repeat_statement(body, condition),
            StatementKind::For(it) => self.for_statement(it, statement.checks),
            StatementKind::With { alias, variable, follows, body } => {
                self.with_statement(*alias, variable, *follows, body)
            }
            StatementKind::Label(label) => {
                let block = self.scopes.label(*label, &mut self.build);
                self.enter(block);
            }
            StatementKind::Goto(label)
                if Some(self.program.labels[*label].owner) != self.context.routine =>
            {
                self.jump_out(*label)
            }
            StatementKind::Goto(label) => self.leave(Exit::Goto(*label)),
            StatementKind::Break => self.leave(Exit::Break),
            StatementKind::Continue => self.leave(Exit::Continue),
            StatementKind::Return => self.leave(Exit::Return),
        }
    }

    fn if_statement(
        &mut self,
        arms: &'p [(Expression, Vec<Statement>)],
        otherwise: &'p [Statement],
    ) {
        let end = self.build.block();
        for (position, (condition, body)) in arms.iter().enumerate() {
            let is_last = position + 1 == arms.len() && otherwise.is_empty();
            let (then, next) = (self.build.block(), if is_last { end } else { self.build.block() });
            self.branch(condition, then, next);
            self.build.switch_to(then);
            self.statements(body);
            self.build.jump(end);
            self.build.switch_to(next);
            if is_last {
                return;
            }
        }
        self.statements(otherwise);
        self.enter(end);
    }

    fn case_statement(
        &mut self,
        selector: &Expression,
        arms: &'p [CaseArm],
        otherwise: Option<&'p [Statement]>,
        checks: Checks,
    ) {
        let value = self.scoped(|frame| frame.scalar(selector));
        let fails = otherwise.is_none() && checks.contains(Check::Case);
        let blocks: Vec<_> = arms.iter().map(|_| self.build.block()).collect();
        let default = if fails { self.build.cold_block() } else { self.build.block() };
        let end = self.build.block();
        let mut cases = Vec::new();
        for (arm, &block) in arms.iter().zip(&blocks) {
            for &(low, high) in &arm.labels {
                // The upper half of the `qword`s lies below zero in a register.
                let halves =
                    [(low, high.min(Range::SIGNED.high)), (low.max(Range::SIGNED.high + 1), high)];
                let halves = halves.into_iter().filter(|(low, high)| low <= high);
                cases.extend(halves.map(|(low, high)| (low as i64, high as i64, block)));
            }
        }
        self.build.switch(value, &cases, default);
        for (arm, block) in arms.iter().zip(blocks) {
            self.build.switch_to(block);
            self.statements(&arm.body);
            self.build.jump(end);
        }
        self.build.switch_to(default);
        if fails {
            let site =
                self.typed_site(Check::Case, "no case label fits the value {value}", selector.ty);
            self.at(selector.span, |frame| frame.build.fail(site, Some(value)));
        }
        self.statements(otherwise.unwrap_or_default());
        self.enter(end);
    }
}
