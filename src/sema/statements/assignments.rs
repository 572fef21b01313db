//! What is a variable, what may change one, and the assignment statement (ISO 7185, 6.8.2.2).

use std::fmt::Display;

use crate::diagnostic::Diagnostic;
use crate::dialect::{Check, Feature};
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::sema::expressions::Operand;
use crate::sema::types::layout;
use crate::source::{Span, Symbol};
use crate::syntax::ast;
use crate::typed::*;

/// Whether a variable access selects the same variable whatever happens between two uses.
pub(crate) fn is_fixed_place(place: &Expression) -> bool {
    match &place.kind {
        ExpressionKind::Variable(_) => true,
        ExpressionKind::Field { record: inner, .. } | ExpressionKind::Reinterpret(inner) => {
            is_fixed_place(inner)
        }
        ExpressionKind::Element { array, index } => {
            index.constant().is_some() && is_fixed_place(array)
        }
        _ => false,
    }
}

/// Whether an expression is cheap to evaluate again, and has no effect.
pub(crate) fn is_repeatable(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Variable(_) | ExpressionKind::Constant(_) => true,
        ExpressionKind::Field { record: inner, .. }
        | ExpressionKind::Reinterpret(inner)
        | ExpressionKind::Dereference(inner) => is_repeatable(inner),
        ExpressionKind::Element { array, index } => is_repeatable(array) && is_repeatable(index),
        _ => false,
    }
}

impl Checker<'_> {
    /// `user` starts the sentence "… needs a variable".
    pub fn require_variable(&mut self, value: &Expression, user: impl Display) -> bool {
        if self.types.is_error(value.ty) {
            return false;
        }
        if !self.types.is_variable(value) {
            let label = match value.kind {
                ExpressionKind::Constant(_) => "this is a constant",
                ExpressionKind::Call { .. } => "this is a call of a function",
                ExpressionKind::Bound { .. } => "this is an array's bound",
                _ => "this is a value",
            };
            self.report(
                Diagnostic::new(VARIABLE_NEEDED, value.span, format!("{user} needs a variable"))
                    .label(label)
                    .detail(Symbol::intern(&user.to_string()).as_str()),
            );
        }
        self.types.is_variable(value)
    }

    pub fn is_packed_component(&self, place: &Expression) -> bool {
        let is_packed = |whole: &Expression| match &self.types[whole.ty].kind {
            TypeKind::Array(array) => array.packed,
            TypeKind::Record(record) => record.packed,
            _ => false,
        };
        let mut wholes =
            std::iter::successors(self.types.container(place), |place| self.types.container(place));
        let alias = self.types.outermost(place).entire_variable();
        wholes.any(is_packed)
            || alias.is_some_and(|alias| self.variable_facts[alias].is_packed_component)
    }

    /// Why `place` cannot be assigned to, as in "a constant parameter".
    pub fn read_only(&self, place: &Expression) -> Option<&'static str> {
        self.types
            .outermost(place)
            .entire_variable()
            .and_then(|variable| self.variable_facts[variable].read_only)
    }

    /// What an operand means where a variable is wanted.
    pub fn place(&mut self, operand: Operand) -> Expression {
        if let Operand::Routine(found, name) = operand
            && let Some(result) =
                self.enclosing_result(found, name).filter(|_| self.has(Feature::ResultVariables))
        {
            return self.variable_node(result, name.span);
        }
        self.evaluate(operand)
    }

    /// Checks that `place` is a variable which a `var` parameter could stand for.
    pub fn require_writable(&mut self, place: &Expression, user: impl Display) -> bool {
        if !self.require_variable(place, user) {
            return false;
        }
        let mut whole = self.types.outermost(place);
        // Where every value parameter is a constant, so is what one points to.
        while let (ExpressionKind::Dereference(pointer), true) =
            (&whole.kind, self.has(Feature::ConstantValueParameters))
        {
            whole = self.types.outermost(pointer);
        }
        if let Some(what) = self.read_only(whole) {
            let declared = whole
                .entire_variable()
                .map_or(Span::NONE, |variable| self.variables[variable].span);
            let message = format!("{} is {what}, and cannot be changed", self.mention(whole));
            self.report(
                Diagnostic::new(READ_ONLY, place.span, message)
                    .related(declared, "it is declared here"),
            );
        }
        self.note_change(place);
        true
    }

    /// Checks that the statement at hand may store into `place`.
    pub fn require_assignable(&mut self, place: &Expression, user: impl Display) -> bool {
        self.protect_control_variable(place);
        self.require_writable(place, user)
    }

    pub fn note_change(&mut self, place: &Expression) {
        let whole = self.types.outermost(place);
        let Some(variable) = whole.entire_variable() else { return };
        if let Some(occurrences) = &mut self.occurrences {
            occurrences.note_assignment(whole.span, place.span);
        }
        let is_foreign = self.variables[variable].owner != self.here.routine;
        let facts = &mut self.variable_facts[variable];
        facts.changed = true;
        if is_foreign {
            facts.changed_elsewhere.get_or_insert(place.span);
        }
    }

    /// Makes statements that use `place` more than once, while selecting it only once.
    pub fn selecting_once(
        &mut self,
        place: Expression,
        is_stable: fn(&Expression) -> bool,
        span: Span,
        make: impl FnOnce(&mut Self, Expression) -> Vec<Statement>,
    ) -> Vec<Statement> {
        if is_stable(&place) {
            return make(self, place);
        }
        let alias = self.temporary(place.ty, place.span, VariableKind::Alias);
        let body = make(self, self.variable_node(alias, place.span));
        vec![self.action(StatementKind::With { alias, variable: place, follows: true, body }, span)]
    }

    /// `target := value`, for a target that has been checked.
    pub fn store(&mut self, target: Expression, value: Expression, span: Span) -> Statement {
        let value = match self.types[target.ty].kind {
            TypeKind::OpenString if self.relations().serves_as_string(&value) => value,
            _ => self.convert(value, target.ty, "assignment"),
        };
        self.action(StatementKind::Assign { target, value }, span)
    }

    pub fn assignment(
        &mut self,
        target: &ast::Expression,
        operator: Option<ast::BinaryOperator>,
        value: &ast::Expression,
        span: Span,
    ) -> Vec<Statement> {
        let target = self.target(target);
        let operand = self.operand(value);
        let value = match operator {
            None if !matches!(self.types[target.ty].kind, TypeKind::OpenString) => {
                self.coerce(operand, target.ty, "assignment")
            }
            _ => self.evaluate(operand),
        };
        if !self.require_assignable(&target, "an assignment") || !self.require_copyable(&target) {
            return Vec::new();
        }
        if let Some(operator) = operator {
            return self.selecting_once(target, is_repeatable, span, |this, target| {
                let value = this.apply(operator, span, target.clone(), value);
                vec![this.store(target, value, span)]
            });
        }
        if self.has(Feature::TagsClearVariants) && self.types.tagged_part(&target).is_some() {
            return self.tag_assignment(target, value, span);
        }
        match self.types[target.ty].kind {
            TypeKind::OpenString => vec![self.store(target, value, span)],
            _ => vec![self.action(StatementKind::Assign { target, value }, span)],
        }
    }

    fn target(&mut self, target: &ast::Expression) -> Expression {
        let (found, name) = match self.operand(target) {
            Operand::Routine(found, name) => (found, name),
            Operand::Type(ty, name) => {
                return self.refuse_type(ty, name, "a variable to assign to");
            }
            Operand::Value(value)
                if self.types.signature(value.ty).is_some_and(|signature| signature.closure) =>
            {
                return self.error(
                    VARIABLE_NEEDED,
                    value.span,
                    "a routine parameter cannot be assigned to",
                );
            }
            operand => return self.evaluate(operand),
        };
        let Some(result) = self.enclosing_result(found, name) else {
            if self.declared().kind_of(found.entity) != "a function" {
                self.report_wrong_kind(name, found.entity, "a variable to assign to");
                return self.error_at(name.span);
            }
            let message =
                format!("the result of `{}` can be set only within that function", name.spelling);
            return self.refuse(
                Diagnostic::new(WRONG_KIND_OF_NAME, name.span, message).detail("a result"),
            );
        };
        if self.variables[result].owner != self.here.routine {
            self.require(Feature::NestedResultAssignments, name.span);
        }
        self.variable_node(result, name.span)
    }

    fn require_copyable(&mut self, target: &Expression) -> bool {
        let (code, message) = match self.types[target.ty].kind {
            _ if self.types[target.ty].holds_file => {
                (MISPLACED_FILE, "a file cannot be assigned, alone or within another variable")
            }
            TypeKind::Untyped => {
                (TYPE_MISMATCH, "an untyped variable must be cast before it is assigned to")
            }
            _ if self.types.is_open_array(target.ty) => {
                (TYPE_MISMATCH, "an open array cannot be assigned as a whole")
            }
            _ => return true,
        };
        self.error(code, target.span, message);
        false
    }

    /// Stores a tag, and clears its variant part if that could hold a stale pointer.
    fn tag_assignment(
        &mut self,
        target: Expression,
        value: Expression,
        span: Span,
    ) -> Vec<Statement> {
        let stale: Vec<(usize, TypeId)> =
            self.types.tagged_part(&target).map_or(Vec::new(), |(record, part)| {
                let fields = record
                    .fields
                    .iter()
                    .enumerate()
                    .filter(|(_, field)| layout::is_within(record, field.variant, part));
                fields.map(|(position, field)| (position, field.ty)).collect()
            });
        let holds_pointer = stale.iter().any(|&(_, ty)| self.types[ty].holds_pointer);
        let (record, tag) = match target.kind {
            ExpressionKind::Field { record, field } if holds_pointer => (*record, field),
            _ => return vec![self.action(StatementKind::Assign { target, value }, span)],
        };
        self.selecting_once(record, is_fixed_place, span, |this, record| {
            let field = |position| this.field_of(record.clone(), position, span);
            let clearings = stale
                .iter()
                .map(|&(position, ty)| (field(position).without(Check::Tag), this.zero(ty, span)));
            let stores = std::iter::once((field(tag), value)).chain(clearings);
            stores
                .map(|(target, value)| this.action(StatementKind::Assign { target, value }, span))
                .collect()
        })
    }
}
