//! `while`, `repeat` and `for`.

use super::scopes::Scope;
use crate::dialect::{Check, Checks};
use crate::ir::{BlockId, Builder, Condition, Format, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Purpose, class};
use crate::lower::values::{Integer, Range};
use crate::typed::{Ending, Expression, ForLoop, Statement};

impl<'p> Frame<'_, 'p> {
    pub(super) fn while_statement(&mut self, condition: &Expression, body: &'p [Statement]) {
        let [test, turn, end] = [(); 3].map(|()| self.build.block());
        self.enter(test);
        self.branch(condition, turn, end);
        self.build.switch_to(turn);
        self.loop_body(body, test, end);
        self.build.switch_to(end);
    }

    pub(super) fn repeat_statement(&mut self, body: &'p [Statement], condition: &Expression) {
        let [turn, test, end] = [(); 3].map(|()| self.build.block());
        self.enter(turn);
        self.loop_body(body, test, end);
        self.build.switch_to(test);
        self.branch(condition, end, turn);
        self.build.switch_to(end);
    }

    pub(super) fn for_statement(&mut self, it: &'p ForLoop, checks: Checks) {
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

    /// One turn of a loop, which ends with a jump to `next`.
    fn loop_body(&mut self, body: &'p [Statement], next: BlockId, end: BlockId) {
        self.step();
        self.scoped(|frame| {
            frame.scopes.open(Scope::Loop { next, end });
            frame.statements(body);
        });
        self.build.jump(next);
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
