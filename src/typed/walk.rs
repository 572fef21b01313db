//! Questions about the shape of expressions, and walks over their parts.

use super::{Callee, Constant, Expression, ExpressionKind, Formatted, VariableId};
use crate::dialect::Checks;

impl Expression {
    pub fn constant(&self) -> Option<&Constant> {
        if let ExpressionKind::Constant(constant) = &self.kind { Some(constant) } else { None }
    }

    pub fn ordinal_value(&self) -> Option<i128> {
        if let Some(&Constant::Ordinal(value)) = self.constant() { Some(value) } else { None }
    }

    /// The variable that it is the whole of, by name.
    pub fn entire_variable(&self) -> Option<VariableId> {
        if let ExpressionKind::Variable(variable) = self.kind { Some(variable) } else { None }
    }

    /// The same operation with some checks off.
    pub fn without(mut self, checks: impl Into<Checks>) -> Expression {
        self.checks -= checks.into();
        self
    }

    /// Calls `visit` on each operand, in order of evaluation.
    pub fn for_each_operand<'a>(&'a self, mut visit: impl FnMut(&'a Expression)) {
        use ExpressionKind::*;
        match &self.kind {
            Error | Constant(_) | Variable(_) | Routine(_) => {}
            Field { record: operand, .. }
            | Bound { array: operand, .. }
            | Dereference(operand)
            | Buffer(operand)
            | Reinterpret(operand)
            | Address(operand)
            | Size(operand)
            | Convert(_, operand)
            | Unary(_, operand) => visit(operand),
            Element { array: left, index: right }
            | In { member: left, set: right }
            | Binary { left, right, .. }
            | ShortCircuit { left, right, .. }
            | Compare { left, right, .. }
            | SetOperation { left, right, .. } => {
                visit(left);
                visit(right);
            }
            Concatenate(operands) | Array(operands) | Intrinsic(_, operands) => {
                operands.iter().for_each(visit)
            }
            Set(parts) => parts
                .iter()
                .flat_map(|(low, high)| [Some(low), high.as_ref()])
                .flatten()
                .for_each(visit),
            Call { callee, arguments } => {
                if let Callee::Value(value, _) = callee {
                    visit(value);
                }
                arguments.iter().for_each(visit);
            }
            Format(item) => item.operands().for_each(visit),
        }
    }
}

impl Formatted {
    pub fn operands(&self) -> impl Iterator<Item = &Expression> {
        [Some(&self.value), self.width.as_ref(), self.decimals.as_ref()].into_iter().flatten()
    }
}
