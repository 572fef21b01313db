//! Names in expressions, and the selectors that follow them (ISO 7185, 6.5).

use super::Operand;
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::dialect::{Check, Feature, StandardType};
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::sema::index::Role;
use crate::sema::names::table::{Found, Meaning, ScopeKind};
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

/// An expression that was made for a declaration, as used at `span`.
fn moved(mut expression: Expression, span: Span) -> Expression {
    expression.span = span;
    if let ExpressionKind::Reinterpret(inner) = expression.kind {
        expression.kind = ExpressionKind::Reinterpret(Box::new(moved(*inner, span)));
    }
    expression
}

impl Checker<'_> {
    pub fn named(&mut self, name: ast::Name) -> Operand {
        if self.peek(name.symbol).is_none() {
            // The word has no declaration to be found.
            if name.symbol == "string" && self.here.input.module.has(Construct::PlainStrings) {
                return Operand::Type(self.plain_string(name.span), name);
            }
            if let Some(module) = self.module_named(name) {
                return Operand::Module(module, name);
            }
        }
        let found = self.resolve(name);
        self.meaning_at(found, name, name.span)
    }

    fn meaning_at(&mut self, found: Option<Found>, name: ast::Name, span: Span) -> Operand {
        let Some(found) = found else { return Operand::Value(self.error_at(span)) };
        Operand::Value(match (&self.names[found.entity].meaning, self.names[found.scope].kind) {
            (&Meaning::Type(ty), _) => return Operand::Type(ty, name),
            (Meaning::Routine(_) | Meaning::Builtin(_), _) => {
                return Operand::Routine(found, ast::Name { span, ..name });
            }
            (Meaning::Constant(ty, constant), _) => self.constant_node(constant.clone(), *ty, span),
            (&Meaning::Variable(variable), _) => self.variable_node(variable, span),
            (Meaning::Synonym(expression), _) => moved((**expression).clone(), span),
            (&Meaning::Field { position, .. }, ScopeKind::With(_, alias)) => {
                self.field_of(self.variable_node(alias, span), position, span)
            }
            (Meaning::Error | Meaning::Unknown(_), _) => self.error_at(span),
            _ => {
                self.report_wrong_kind(name, found.entity, "a value");
                self.error_at(span)
            }
        })
    }

    /// The module that an expression before a dot names. Only a record of its name hides it.
    fn qualifier(&self, expression: &ast::Expression) -> Option<(ModuleId, ast::Name)> {
        let ast::ExpressionKind::Name(name) = expression.kind else { return None };
        let module = self.module_named(name)?;
        let has_fields = |found: Found| {
            self.declared().type_of(found.entity).is_some_and(|ty| self.types.record(ty).is_some())
        };
        let is_type = |found: Found| matches!(self.names[found.entity].meaning, Meaning::Type(_));
        let is_hidden =
            self.peek(name.symbol).is_some_and(|found| has_fields(found) && !is_type(found));
        let can_qualify = self.here.input.module.has(Construct::QualifiedNames);
        (can_qualify && !is_hidden).then_some((module, name))
    }

    /// `record.field` or `unit.name`
    pub fn selected(&mut self, record: &ast::Expression, name: ast::Name, span: Span) -> Operand {
        if let Some((module, qualifier)) = self.qualifier(record) {
            let found = self.resolve_in(module, qualifier, name);
            return self.meaning_at(found, name, span);
        }
        let mut record = self.value(record);
        if self.has(Feature::ImplicitDereference) && self.types.pointee(record.ty).is_some() {
            let span = record.span;
            record = self.dereference(record, span);
        }
        if self.types.record(record.ty).is_none() {
            let points_to_record =
                self.types.pointee(record.ty).is_some_and(|ty| self.types.record(ty).is_some());
            let help = points_to_record
                .then(|| format!("follow the pointer first: `^.{}`", name.spelling));
            return Operand::Value(self.bad_selector(&record, "a record", help));
        }
        Operand::Value(match self.field_named(record.ty, name) {
            Some((position, _)) => self.field_of(record, position, span),
            None => self.error_at(span),
        })
    }

    pub fn bad_selector(
        &mut self,
        value: &Expression,
        wanted: &'static str,
        help: Option<String>,
    ) -> Expression {
        if self.types.is_error(value.ty) {
            return self.error_at(value.span);
        }
        let message = format!("{} is not {wanted}", self.mention(value));
        let label = format!("its type is {}", self.types.quoted(value.ty));
        let mut diagnostic =
            Diagnostic::new(BAD_SELECTOR, value.span, message).label(label).detail(wanted);
        diagnostic.help.extend(help);
        self.refuse(diagnostic)
    }

    /// Looks up a field of a record type, and reports it if there is none.
    pub fn field_named(&mut self, record: TypeId, name: ast::Name) -> Option<(usize, Field)> {
        let scope = *self.names.field_scopes.get(&record)?;
        let entity = self.names[scope].names.get(&name.symbol).copied();
        if let Some(entity) = entity
            && let Meaning::Field { position, .. } = self.names[entity].meaning
        {
            self.note_use(entity, name.span, Role::Used);
            return Some((position, self.types.record(record)?.fields[position]));
        }
        let message = format!("{} has no field `{}`", self.types.quoted(record), name.spelling);
        let diagnostic = self.suggesting(
            Diagnostic::new(UNKNOWN_FIELD, name.span, message),
            name,
            std::iter::once(scope),
        );
        self.report(self.showing_type(diagnostic, record));
        None
    }

    pub fn field_of(&self, record: Expression, field: usize, span: Span) -> Expression {
        let ty = self
            .types
            .record(record.ty)
            .map_or(self.standard.error, |record| record.fields[field].ty);
        self.node(ExpressionKind::Field { record: Box::new(record), field }, ty, span)
    }

    pub fn indexed(
        &mut self,
        array: &ast::Expression,
        indices: &[ast::Expression],
        span: Span,
    ) -> Expression {
        let mut array = self.value(array);
        for (number, index) in indices.iter().enumerate() {
            let index = self.value(index);
            let span =
                if number + 1 == indices.len() { span } else { span_until(span, index.span) };
            array = if number == 0 || self.count_operation(span) {
                self.element(array, index, span)
            } else {
                self.error_at(span)
            };
        }
        array
    }

    pub fn element(&mut self, mut array: Expression, index: Expression, span: Span) -> Expression {
        let (integer, char) = (self.standard.integer, self.standard.char);
        let (index_type, element) = match self.types[array.ty].kind {
            TypeKind::Array(Array { index, element, packed, .. }) => {
                if packed {
                    self.require(Feature::PackedIndexing, span);
                }
                (index, element)
            }
            TypeKind::DynamicArray(element) => (integer, element),
            TypeKind::ShortString(_) | TypeKind::OpenString | TypeKind::LongString => {
                (integer, char)
            }
            TypeKind::StringLiteral if self.has(Feature::IndexedLiterals) => {
                let string = self.types.standard_type(StandardType::LongString);
                array = self.convert(array, string, "");
                (integer, char)
            }
            TypeKind::Pointer(element)
                if self.has(Feature::PointerArithmetic) && element != self.standard.untyped =>
            {
                (integer, element)
            }
            _ => return self.bad_selector(&array, "an array", None),
        };
        if self.types.class(index.ty) != self.types.class(index_type) {
            self.mismatch(&index, index_type, "index");
            return self.error_at(span);
        }
        if let (Some(value), Some(_)) = (index.ordinal_value(), self.types.length(array.ty))
            && let bounds = self.types.range_of_type(index_type)
            && !bounds.contains(value)
        {
            let (value, bounds) = (
                self.types.speller().ordinal(bounds.class, value),
                self.types.speller().range(bounds.class, bounds.low, bounds.high),
            );
            if let Some(error) = self.certain_failure(
                Check::Index,
                index.span,
                format!("the index {value} is outside {bounds}"),
            ) {
                return error;
            }
        }
        self.node(
            ExpressionKind::Element { array: Box::new(array), index: Box::new(index) },
            element,
            span,
        )
    }

    pub fn dereference(&mut self, operand: Expression, span: Span) -> Expression {
        let is_call = matches!(operand.kind, ExpressionKind::Call { .. });
        if is_call && !self.here.input.module.has(Construct::SelectorsOnResults) {
            return self.error(
                VARIABLE_NEEDED,
                operand.span,
                "`^` needs a variable, not a function's result",
            );
        }
        match self.types[operand.ty].kind {
            TypeKind::Pointer(pointee)
                if operand.constant() != Some(&Constant::Nil)
                    || operand.ty != self.standard.nil =>
            {
                self.node(ExpressionKind::Dereference(Box::new(operand)), pointee, span)
            }
            TypeKind::File(File::Text { character: component, .. } | File::Typed(component)) => {
                self.node(ExpressionKind::Buffer(Box::new(operand)), component, span)
            }
            _ => self.bad_selector(&operand, "a pointer or a file with components", None),
        }
    }

    /// `@variable` or `@routine`
    pub fn address(&mut self, expression: &ast::Expression, span: Span) -> Operand {
        match self.operand(expression) {
            Operand::Routine(found, name) => Operand::RoutineAddress(found, name, span),
            operand => {
                let place = self.evaluate(operand);
                if self.has(Feature::RoutineVariablesAsAddresses)
                    && self.types.is_procedural(place.ty)
                {
                    let pointer = self.types.standard_type(StandardType::Pointer);
                    return Operand::Value(self.cast(place, pointer, span));
                }
                Operand::Value(self.address_of(place, span))
            }
        }
    }

    pub fn address_of(&mut self, place: Expression, span: Span) -> Expression {
        if !self.require_variable(&place, "`@`") {
            return self.error_at(span);
        }
        if self.is_packed_component(&place) && !self.has(Feature::PackedVariableArguments) {
            let diagnostic = Diagnostic::new(
                VARIABLE_NEEDED,
                place.span,
                "a component of a packed variable has no address",
            );
            return self.refuse(diagnostic.detail("packed"));
        }
        self.note_change(&place);
        let pointer = self.types.standard_type(StandardType::Pointer);
        self.node(ExpressionKind::Address(Box::new(place)), pointer, span)
    }

    /// The result variable of the enclosing function that a routine's name stands for.
    pub fn enclosing_result(&self, found: Found, name: ast::Name) -> Option<VariableId> {
        let mut routines = self.names.routines_in(found.scope, name.symbol).into_iter();
        self.routines[routines.find(|&routine| self.routine_facts[routine].is_active)?].result
    }

    /// A function's name as a value within it: its result, unless it is a call of itself.
    pub fn result_read_as(&mut self, found: Found, name: ast::Name) -> Option<Expression> {
        let result =
            self.enclosing_result(found, name).filter(|_| self.has(Feature::ResultVariables))?;
        let takes_nothing = self.variables[result]
            .owner
            .is_some_and(|owner| self.signature_of(owner).parameters.is_empty());
        let is_call = self.has(Feature::NamesAreCalls)
            || (self.has(Feature::UnsetNamesAreCalls) && !self.variable_facts[result].changed);
        let is_simple = !matches!(
            self.types[self.variables[result].ty].kind,
            TypeKind::Array(_) | TypeKind::Record(_)
        );
        (!(takes_nothing && is_call && is_simple)).then(|| self.variable_node(result, name.span))
    }
}

fn span_until(whole: Span, last: Span) -> Span {
    Span::new(whole.start, last.end.max(whole.start))
}
