//! `insert` and `delete` on dynamic arrays, as loops that move the later elements.

use super::{Call, Site};
use crate::sema::Checker;
use crate::sema::calls::Argument;
use crate::sema::statements::assignments::is_fixed_place;
use crate::source::Span;
use crate::typed::*;

impl Checker<'_> {
    /// `insert(element, array, index)`, where an index out of range means the nearer end.
    pub(super) fn insertion(&mut self, call: Call, site: Site) -> Option<Vec<Statement>> {
        let mut arguments = self.plain_arguments(call, 3..=3)?;
        let (new, span) = (arguments.next()?, site.span);
        let (array, element) = self.dynamic_array(arguments.next()?, site)?;
        let new = self.coerce(new.operand, element, "argument");
        let index = self.integer_argument(arguments.next()?, site)?;
        Some(self.selecting_once(array, is_fixed_place, span, |this, array| {
            let mut out = Vec::new();
            let new = this.kept(new, element, &mut out);
            let (long, length) = (this.long_integer(), this.length_of(array.clone(), span));
            let (index, length) =
                (this.kept(index, long, &mut out), this.kept(length, long, &mut out));
            let (zero, one) = (this.integer(0, span), this.integer(1, span));
            out.push(this.limited(&index, Relation::Less, zero));
            out.push(this.limited(&index, Relation::Greater, length.clone()));
            let longer = this.integer_operation(Binary::Add, length.clone(), one.clone());
            out.push(this.perform(Intrinsic::SetLength, vec![array.clone(), longer], span));
            let after = this.integer_operation(Binary::Add, index.clone(), one);
            let back = this.integer(-1, span);
            out.push(this.shift(&array, (length, after), back, span));
            let place = this.element(array, index, span);
            out.push(this.store(place, new, span));
            out
        }))
    }

    /// `delete(array, index, count)`, of as many of those elements as there are.
    pub(super) fn deletion(&mut self, call: Call, site: Site) -> Option<Vec<Statement>> {
        let (mut arguments, span) = (self.plain_arguments(call, 3..=3)?, site.span);
        let (array, _) = self.dynamic_array(arguments.next()?, site)?;
        let (index, count) = (
            self.integer_argument(arguments.next()?, site)?,
            self.integer_argument(arguments.next()?, site)?,
        );
        Some(self.selecting_once(array, is_fixed_place, span, |this, array| {
            let (mut out, long) = (Vec::new(), this.long_integer());
            let (index, count) =
                (this.kept(index, long, &mut out), this.kept(count, long, &mut out));
            let (zero, one, length) =
                (this.integer(0, span), this.integer(1, span), this.length_of(array.clone(), span));
            let rest = this.integer_operation(Binary::Subtract, length.clone(), index.clone());
            out.push(this.limited(&count, Relation::Greater, rest));
            let shorter = this.integer_operation(Binary::Subtract, length.clone(), count.clone());
            let last = this.integer_operation(Binary::Subtract, shorter.clone(), one);
            let body = vec![
                // Other variables may share the elements, and must keep them as they are.
                this.perform(Intrinsic::SetLength, vec![array.clone(), length], span),
                this.shift(&array, (index.clone(), last), count.clone(), span),
                this.perform(Intrinsic::SetLength, vec![array, shorter], span),
            ];
            let left =
                Box::new(this.compare_ordinals(Relation::GreaterOrEqual, index, zero.clone()));
            let right = Box::new(this.compare_ordinals(Relation::Greater, count, zero));
            let exists = this.node(
                ExpressionKind::ShortCircuit { is_and: true, left, right },
                this.standard.boolean,
                span,
            );
            out.push(this.action(
                StatementKind::If { arms: vec![(exists, body)], otherwise: Vec::new() },
                span,
            ));
            out
        }))
    }

    /// A dynamic array that is to change, and the type of its elements.
    fn dynamic_array(&mut self, argument: Argument, site: Site) -> Option<(Expression, TypeId)> {
        let array = self.changed_variable(argument, site)?;
        match self.types[array.ty].kind {
            TypeKind::DynamicArray(element) => Some((array, element)),
            _ => self.unsuitable(&array, "a dynamic array, or strings and integers", site),
        }
    }

    /// Appends a statement that stores a value in a new variable, and gives that variable.
    fn kept(&mut self, value: Expression, ty: TypeId, out: &mut Vec<Statement>) -> Expression {
        let span = value.span;
        let variable = self.temporary(ty, span, VariableKind::Local);
        let variable = self.variable_node(variable, span);
        out.push(self.store(variable.clone(), value, span));
        variable
    }

    /// `if variable < limit then variable := limit`, or with another relation.
    fn limited(&mut self, variable: &Expression, beyond: Relation, limit: Expression) -> Statement {
        let is_beyond = self.compare_ordinals(beyond, variable.clone(), limit.clone());
        let arms = vec![(is_beyond, vec![self.store(variable.clone(), limit, variable.span)])];
        self.action(StatementKind::If { arms, otherwise: Vec::new() }, variable.span)
    }

    /// `for i := first to last do array[i] := array[i + distance]`, downwards for a constant
    /// negative distance.
    fn shift(
        &mut self,
        array: &Expression,
        range: (Expression, Expression),
        distance: Expression,
        span: Span,
    ) -> Statement {
        let long = self.long_integer();
        let counter = self.temporary(long, span, VariableKind::Local);
        let counter = self.variable_node(counter, span);
        let downwards = distance.ordinal_value().is_some_and(i128::is_negative);
        let source = self.integer_operation(Binary::Add, counter.clone(), distance);
        let (target, value) = (
            self.element(array.clone(), counter.clone(), span),
            self.element(array.clone(), source, span),
        );
        let body = vec![self.store(target, value, span)];
        self.counting(counter, range, downwards, body, span)
    }
}
