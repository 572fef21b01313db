//! The one walk over the typed tree, and questions about the shape of expressions.
//!
//! Only [`Statement::walk`] and [`Expression::for_each_operand`] know which nodes have which
//! children. Their matches are exhaustive, so a new kind of node is entered here and every
//! [`Visitor`] reaches what it holds.

use super::{
    Callee, Constant, Expression, ExpressionKind, Formatted, Statement, StatementKind, VariableId,
};
use crate::dialect::Checks;

/// A pass over statements and expressions in the order of their text. A method that overrides
/// one of these goes on to the node's children by calling its `walk`, or leaves them out.
pub(crate) trait Visitor<'t>: Sized {
    fn statements(&mut self, statements: &'t [Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &'t Statement) {
        statement.walk(self);
    }

    fn expression(&mut self, expression: &'t Expression) {
        expression.walk(self);
    }
}

impl Statement {
    /// Shows a visitor this statement's own expressions and lists of statements.
    pub fn walk<'t>(&'t self, visitor: &mut impl Visitor<'t>) {
        use StatementKind::*;
        match &self.kind {
            Label(_) | Goto(_) | Break | Continue | Return => {}
            Assign { target, value } => {
                visitor.expression(target);
                visitor.expression(value);
            }
            Evaluate(expression) => visitor.expression(expression),
            Write { file, item } => {
                visitor.expression(file);
                item.operands().for_each(|operand| visitor.expression(operand));
            }
            If { arms, otherwise } => {
                for (condition, body) in arms {
                    visitor.expression(condition);
                    visitor.statements(body);
                }
                visitor.statements(otherwise);
            }
            Case { selector, arms, otherwise } => {
                visitor.expression(selector);
                let bodies = arms.iter().map(|arm| &arm.body).chain(otherwise);
                bodies.for_each(|body| visitor.statements(body));
            }
            While { condition: head, body } | With { variable: head, body, .. } => {
                visitor.expression(head);
                visitor.statements(body);
            }
            Repeat { body, condition } => {
                visitor.statements(body);
                visitor.expression(condition);
            }
            For(counting) => {
                visitor.expression(&counting.variable);
                visitor.expression(&counting.first);
                visitor.expression(&counting.last);
                visitor.statements(&counting.body);
            }
        }
    }

    /// Whether this statement, or one within it at any depth, passes a test.
    pub fn any(&self, test: impl Fn(&Statement) -> bool) -> bool {
        struct Search<Test> {
            test: Test,
            is_found: bool,
        }

        impl<Test: Fn(&Statement) -> bool> Visitor<'_> for Search<Test> {
            fn statement(&mut self, statement: &Statement) {
                self.is_found = self.is_found || (self.test)(statement);
                if !self.is_found {
                    statement.walk(self);
                }
            }

            fn expression(&mut self, _: &Expression) {}
        }

        let mut search = Search { test, is_found: false };
        search.statement(self);
        search.is_found
    }
}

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

    /// Shows a visitor this expression's operands.
    pub fn walk<'t>(&'t self, visitor: &mut impl Visitor<'t>) {
        self.for_each_operand(|operand| visitor.expression(operand));
    }

    /// Whether this expression, or an operand at any depth, passes a test.
    pub fn any(&self, test: &impl Fn(&Expression) -> bool) -> bool {
        let mut is_found = test(self);
        self.for_each_operand(|operand| is_found = is_found || operand.any(test));
        is_found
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
