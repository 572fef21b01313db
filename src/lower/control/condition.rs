//! Booleans as control: tests that end in a branch, and operators that may skip an operand.

use crate::ir::{BlockId, Condition, Type, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::typed::{Constant, Expression, ExpressionKind, Unary};

impl Frame<'_, '_> {
    /// Ends the present block with a test of a Boolean.
    pub fn branch(&mut self, condition: &Expression, then: BlockId, otherwise: BlockId) {
        match &condition.kind {
            ExpressionKind::Constant(Constant::Ordinal(truth)) => {
                self.build.jump(if *truth == 0 { otherwise } else { then });
            }
            ExpressionKind::Unary(Unary::Not, operand) => self.branch(operand, otherwise, then),
            ExpressionKind::ShortCircuit { is_and, left, right } => {
                let next = self.build.block();
                let targets = if *is_and { [next, otherwise] } else { [then, next] };
                self.branch(left, targets[0], targets[1]);
                self.build.switch_to(next);
                self.branch(right, then, otherwise);
            }
            _ => self.at(condition.span, |frame| {
                let truth = frame.scoped(|frame| frame.scalar(condition));
                frame.build.branch(truth, then, otherwise);
            }),
        }
    }

    pub fn short_circuit(&mut self, is_and: bool, left: &Expression, right: &Expression) -> Value {
        let [undecided, decided, end] = [(); 3].map(|()| self.build.block());
        let result = self.build.block_parameter(end, Type::Int);
        let targets = if is_and { [undecided, decided] } else { [decided, undecided] };
        self.branch(left, targets[0], targets[1]);
        self.build.switch_to(decided);
        let answer = self.int((!is_and).into());
        self.build.jump_with(end, &[answer]);
        self.build.switch_to(undecided);
        let right = self.scoped(|frame| frame.integer(right));
        let answer = if right.range.is_within(0, 1) {
            right.value
        } else {
            self.build.compare_int(Condition::NotEqual, right.value, 0)
        };
        self.build.jump_with(end, &[answer]);
        self.build.switch_to(end);
        result
    }
}
