//! Statements.

use super::scopes::{Exit, Scope};
use crate::dialect::{Check, Checks};
use crate::ir::{BlockId, Builder, Condition, Format, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Purpose, class};
use crate::lower::values::{Integer, Range};
use crate::typed::{Body, CaseArm, Ending, Expression, ForLoop, Statement, StatementKind};

impl<'p> Frame<'_, 'p> {
    /// Makes a routine's statements, and goes on where every return from them arrives.
    pub fn body(&mut self, body: &'p Body) {
        // Only the statements tell which keepers they need, so the code to empty those comes last.
        let is_labelled = self.shared.survey.may_be_entered(self.context.routine, &body.statements);
        let opening = is_labelled.then(|| (self.build.current_block(), self.build.block()));
        if let Some((_, first)) = opening {
            self.build.switch_to(first);
        }
        let end = self.build.block();
        self.build.span = body.begin;
        self.scoped(|frame| {
            frame.scopes.open(Scope::Body { end });
            frame.statements(&body.statements);
        });
        self.build.span = body.end;
        self.build.jump(end);
        if let Some((prologue, first)) = opening {
            self.build.switch_to(prologue);
            self.at(body.begin, |frame| {
                for keeper in std::mem::take(&mut frame.scopes.keepers) {
                    frame.zero(keeper.address, keeper.size);
                    frame.scopes.defer(keeper.cleanup);
                }
                frame.build.jump(first);
            });
        }
        self.build.switch_to(end);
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
            StatementKind::While { condition, body } => {
                let [test, turn, end] = [(); 3].map(|()| self.build.block());
                self.enter(test);
                self.branch(condition, turn, end);
                self.build.switch_to(turn);
                self.loop_body(body, test, end);
                self.build.switch_to(end);
            }
            StatementKind::Repeat { body, condition } => {
                let [turn, test, end] = [(); 3].map(|()| self.build.block());
                self.enter(turn);
                self.loop_body(body, test, end);
                self.build.switch_to(test);
                self.branch(condition, end, turn);
                self.build.switch_to(end);
            }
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

    /// One turn of a loop, which ends with a jump to `next`.
    fn loop_body(&mut self, body: &'p [Statement], next: BlockId, end: BlockId) {
        self.step();
        self.scoped(|frame| {
            frame.scopes.open(Scope::Loop { next, end });
            frame.statements(body);
        });
        self.build.jump(next);
    }

    fn for_statement(&mut self, it: &'p ForLoop, checks: Checks) {
        let ty = it.variable.ty;
        let variable = self.place(&it.variable, Purpose::Write);
        let limit = |frame: &mut Self, limit| {
            let number = frame.scoped(|frame| frame.integer(limit));
            if checks.contains(Check::Range) { number } else { frame.wrap_to_storage(number, ty) }
        };
        let first = limit(self, &it.first);
        if it.ending == Ending::Past {
            self.write(&variable, first.value);
        }
        let last = limit(self, &it.last);
        let [start, turn, next, step, spent, over, end] = [(); 7].map(|()| self.build.block());

        let is_empty = precedes(&mut self.build, last, first, it.downwards);
        self.build.branch(is_empty, over, start);
        self.build.switch_to(start);
        self.at(it.first.span, |frame| frame.narrow(first, ty, checks));
        let last = self.at(it.last.span, |frame| frame.narrow(last, ty, checks));
        self.write(&variable, first.value);
        let kept = self.shared.survey.may_be_entered(self.context.routine, &it.body).then(|| {
            let slot = self.scratch(8, 8);
            self.build.store(Format::I64, slot, class::BOOKKEEPING, last.value);
            slot
        });
        self.enter(turn);
        self.loop_body(&it.body, next, end);

        self.build.switch_to(next);
        let variable = self.place(&it.variable, Purpose::Write);
        let value =
            kept.map_or(last.value, |slot| self.build.load(Format::I64, slot, class::BOOKKEEPING));
        let present =
            Integer { value: self.load(&variable), range: Range::of_type(self.types, ty) };
        let has_more = precedes(&mut self.build, present, Integer { value, ..last }, it.downwards);
        self.build.branch(has_more, step, spent);
        for (block, successor) in [(step, turn), (spent, over)] {
            self.build.switch_to(block);
            if block == step || it.ending == Ending::Past {
                let stepped = self.plus(present.value, if it.downwards { -1 } else { 1 });
                self.store(&variable, stepped);
            }
            self.build.jump(successor);
        }
        self.build.switch_to(over);
        if it.ending == Ending::Undefined && self.context.is_full() {
            let variable = self.place(&it.variable, Purpose::Write);
            self.undefine(&variable);
        }
        self.enter(end);
    }
}

/// Whether one number comes before another in a loop's direction.
fn precedes(build: &mut Builder, earlier: Integer, later: Integer, downwards: bool) -> Value {
    let ranges = [earlier.range, later.range];
    let is_unsigned =
        ranges.iter().any(|range| range.is_unsigned()) && ranges.iter().all(|range| range.low >= 0);
    let condition = if is_unsigned { Condition::Below } else { Condition::Less };
    build.compare(
        if downwards { condition.swapped() } else { condition },
        earlier.value,
        later.value,
    )
}
