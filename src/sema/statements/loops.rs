//! The `for` statement (ISO 7185, 6.8.3.9), and `for … in`.

use crate::diagnostic::Diagnostic;
use crate::dialect::{Check, Feature, StandardType};
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::sema::expressions::Operand;
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

impl Checker<'_> {
    pub fn for_statement(&mut self, header: &ast::For, span: Span) -> Vec<Statement> {
        let variable = self.control_variable(header.variable);
        let (first, last, downwards) = match &header.range {
            ast::ForRange::Count { first, last, downward } => {
                let is_ordinal =
                    self.require_ordinal(variable.ty, variable.span, "a control variable");
                let ty = if is_ordinal { variable.ty } else { self.standard.error };
                (self.limit(first, ty), self.limit(last, ty), *downward)
            }
            ast::ForRange::In(collection) => match self.operand(collection) {
                Operand::Type(ty, name) => {
                    match self.require_ordinal(ty, name.span, "a type to loop over") {
                        true => {
                            let (first, last) = self.extremes(ty, name.span);
                            (self.require_class(first, variable.ty), last, false)
                        }
                        false => (self.error_at(span), self.error_at(span), false),
                    }
                }
                operand => {
                    let collection = self.evaluate(operand);
                    return self.for_each(variable, collection, header, span);
                }
            },
        };
        let body = self.controlled_body(&variable, header, span);
        vec![self.counting(variable, (first, last), downwards, body, span)]
    }

    pub fn counting(
        &self,
        variable: Expression,
        (first, last): (Expression, Expression),
        downwards: bool,
        body: Vec<Statement>,
        span: Span,
    ) -> Statement {
        let ending = if self.has(Feature::CountsPastLimit) {
            Ending::Past
        } else if self.has(Feature::UndefinedAfterLoops) {
            Ending::Undefined
        } else {
            Ending::Last
        };
        self.action(
            StatementKind::For(Box::new(ForLoop {
                variable,
                first,
                last,
                downwards,
                ending,
                body,
            })),
            span,
        )
    }

    fn limit(&mut self, limit: &ast::Expression, ty: TypeId) -> Expression {
        let limit = self.value(limit);
        self.require_class(limit, ty)
    }

    fn require_class(&mut self, limit: Expression, ty: TypeId) -> Expression {
        if self.types.class(limit.ty) == self.types.class(ty) {
            limit
        } else {
            self.mismatch(&limit, ty, "limit")
        }
    }

    /// The least and greatest values of an ordinal type.
    pub fn extremes(&self, ty: TypeId, span: Span) -> (Expression, Expression) {
        let Ordinal { low, high, .. } = self.types.range_of_type(ty);
        (
            self.constant_node(Constant::Ordinal(low), ty, span),
            self.constant_node(Constant::Ordinal(high), ty, span),
        )
    }

    fn control_variable(&mut self, name: ast::Name) -> Expression {
        let operand = self.named(name);
        let place = self.place(operand);
        if !self.require_assignable(&place, "`for`") {
            return self.error_at(name.span);
        }
        let Some(variable) = place.entire_variable() else {
            return self.error(
                BAD_CONTROL_VARIABLE,
                name.span,
                "a control variable must be a whole variable, not a part of one",
            );
        };
        if self.is_own_value_parameter(variable) {
            self.require(Feature::ParameterControlVariables, name.span);
        } else if !self.is_own_variable(variable) {
            self.require(Feature::OuterControlVariables, name.span);
        } else if let Some(threat) = self.variable_facts[variable].changed_elsewhere
            && !self.has(Feature::ThreatenedControlVariables)
        {
            let message = format!(
                "`{}` controls a loop, so no routine of this block may change it",
                name.spelling
            );
            self.report(
                Diagnostic::new(CONTROL_VARIABLE_CHANGED, name.span, message)
                    .related(threat, "this can change it"),
            );
        }
        place
    }

    fn controlled_body(
        &mut self,
        variable: &Expression,
        header: &ast::For,
        span: Span,
    ) -> Vec<Statement> {
        let Some(variable) = variable.entire_variable() else {
            return self.loop_body(&header.body);
        };
        let start = Span::new(span.start, header.variable.span.end.max(span.start));
        let outer = self.variable_facts[variable].controls.replace(start);
        let body = self.loop_body(&header.body);
        self.variable_facts[variable].controls = outer;
        body
    }

    /// Reports a change of a variable that controls an enclosing loop.
    pub fn protect_control_variable(&mut self, place: &Expression) {
        let controls =
            place.entire_variable().and_then(|variable| self.variable_facts[variable].controls);
        if let Some(header) = controls.filter(|_| !self.has(Feature::ChangedControlVariables)) {
            let message = format!(
                "{} controls this loop, and cannot be changed within it",
                self.mention(place)
            );
            let diagnostic = Diagnostic::new(CONTROL_VARIABLE_CHANGED, place.span, message)
                .related(header, "the loop");
            self.report(diagnostic.help("use a `while` loop to step by hand"));
        }
    }

    /// `for variable in collection`, as a loop that counts through its indices or possible members.
    fn for_each(
        &mut self,
        variable: Expression,
        collection: Expression,
        header: &ast::For,
        span: Span,
    ) -> Vec<Statement> {
        let mut collection = self.settled(collection);
        if self.types.text_of(&collection).is_some() {
            let string = self.types.standard_type(StandardType::LongString);
            collection = self.text_as(collection, string);
        }
        let (place, set) = (collection.span, self.types.set(collection.ty));
        if set.is_none()
            && self.types.element_type(collection.ty).is_none()
            && !self.types.is_varying_string(collection.ty)
        {
            self.bad_selector(&collection, "an array, a string or a set", None);
            return self.controlled_body(&variable, header, span);
        }
        // The loop goes over a set or a string as it was at the start.
        let ty = collection.ty;
        if set.is_some() {
            collection = self.conversion(Conversion::Set, collection, ty);
        } else if self.types.is_varying_string(ty) {
            let copy = match self.types[ty].kind {
                TypeKind::OpenString => self.types.standard_type(StandardType::LongString),
                _ => ty,
            };
            collection = self.conversion(Conversion::Text, collection, copy);
        }
        self.selecting_once(
            collection,
            |_| false,
            span,
            |this, collection| {
                let (first, last) = match set {
                    Some(set) => {
                        let base = this.types.range_of_type(set.base);
                        let end =
                            |end: i128| this.constant_node(Constant::Ordinal(end), set.base, place);
                        (end(base.low.max(set.low.into())), end(base.high.min(set.high.into())))
                    }
                    None if this.types.is_varying_string(collection.ty) => {
                        (this.integer(1, place), this.length_of(collection.clone(), place))
                    }
                    None => (
                        this.bound(collection.clone(), false, place),
                        this.bound(collection.clone(), true, place),
                    ),
                };
                let counter_type =
                    if this.types.is_integer(last.ty) { this.long_integer() } else { last.ty };
                let counter = this.temporary(counter_type, place, VariableKind::Local);
                let counter = this.variable_node(counter, place);
                let current = match set {
                    Some(_) => counter.clone(),
                    None => this.element(collection.clone(), counter.clone(), place),
                };
                let mut body = vec![this.store(variable.clone(), current, place)];
                body.append(&mut this.controlled_body(&variable, header, span));
                if set.is_some() {
                    let is_member = this.membership(place, counter.clone(), collection);
                    body = vec![this.action(
                        StatementKind::If { arms: vec![(is_member, body)], otherwise: Vec::new() },
                        span,
                    )];
                }
                let mut statement = this.counting(counter, (first, last), false, body, span);
                statement.checks -= Check::Range;
                vec![statement]
            },
        )
    }
}
