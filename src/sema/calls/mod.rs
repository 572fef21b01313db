//! Calls, and routines as values (ISO 7185, 6.7.3, 6.8.2.3 and 6.6.3.4).

mod arguments;
pub(crate) mod builtins;
pub(crate) mod overloads;
mod variadic;

use std::fmt::Display;

use self::builtins::Call;
use self::overloads::Choice;
use super::Checker;
use super::codes::*;
use super::expressions::Operand;
use super::names::table::{Found, Meaning};
use super::wording::wrong_count;
use crate::diagnostic::Diagnostic;
use crate::dialect::{Feature, StandardType};
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

pub(crate) struct Argument<'e> {
    pub operand: Operand,
    pub span: Span,
    /// Whether it is written as a variable access could be: `(v)` and `+v` are not.
    pub is_designator: bool,
    pub format: Option<&'e ast::Format>,
}

impl Argument<'_> {
    pub fn of(value: Expression) -> Self {
        Argument {
            span: value.span,
            operand: Operand::Value(value),
            is_designator: true,
            format: None,
        }
    }
}

/// What a call comes to.
pub(crate) enum Outcome {
    /// Of the void type, for a procedure.
    Value(Expression),
    Statements(Vec<Statement>),
}

impl Outcome {
    /// The call as part of an expression. `callee` is the place of the routine's name.
    pub fn into_value(self, checker: &mut Checker, callee: Span) -> Expression {
        match self {
            Outcome::Value(value) if value.ty != checker.standard.void => value,
            _ => {
                let message = format!(
                    "{} is a procedure, and gives no value",
                    checker.mention(&checker.error_at(callee))
                );
                checker
                    .refuse(Diagnostic::new(WRONG_KIND_OF_NAME, callee, message).detail("a value"))
            }
        }
    }
}

impl Checker<'_> {
    pub fn call(
        &mut self,
        callee: &ast::Expression,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Outcome {
        let callee = self.operand(callee);
        let routine =
            if let Operand::Routine(found, name) = callee { Some((found, name)) } else { None };
        let arguments = self.arguments(routine, arguments);
        match callee {
            Operand::Routine(found, name) => self.call_routine(found, name, arguments, span),
            Operand::Type(ty, name) => self.call_type(ty, name, arguments, span),
            Operand::Value(value) => self.call_value(value, arguments, span),
            other => {
                let value = self.evaluate(other);
                self.call_value(value, arguments, span)
            }
        }
    }

    fn arguments<'e>(
        &mut self,
        routine: Option<(Found, ast::Name)>,
        arguments: &'e [ast::Argument],
    ) -> Vec<Argument<'e>> {
        let argument = |(position, argument): (usize, &'e ast::Argument)| {
            let value = &argument.value;
            let word =
                routine.and_then(|(found, name)| self.option_word(found, name, position, value));
            Argument {
                operand: word.map_or_else(|| self.operand(value), Operand::Value),
                span: value.span,
                is_designator: !matches!(
                    value.kind,
                    ast::ExpressionKind::Parenthesized(_) | ast::ExpressionKind::Unary(..)
                ),
                format: argument.format.as_deref(),
            }
        };
        arguments.iter().enumerate().map(argument).collect()
    }

    /// A word such as `lock` in `close(f, lock)`, which no declaration can hide.
    fn option_word(
        &self,
        found: Found,
        routine: ast::Name,
        position: usize,
        argument: &ast::Expression,
    ) -> Option<Expression> {
        let (ast::ExpressionKind::Name(word), true) =
            (&argument.kind, self.has(Feature::OptionWords))
        else {
            return None;
        };
        let mut routines = self
            .names
            .routines_in(found.scope, routine.symbol)
            .into_iter()
            .filter(|&it| self.is_in_library(it));
        routines.find_map(|routine| {
            let ty = self.signature_of(routine).parameters.get(position)?.ty;
            let OrdinalClass::Enumeration(id) = self.types.class(ty)? else { return None };
            let member = self.types[id]
                .members
                .iter()
                .find(|member| member.0.as_str().eq_ignore_ascii_case(word.symbol.as_str()))?;
            Some(self.constant_node(Constant::Ordinal(member.1.into()), ty, word.span))
        })
    }

    pub fn is_in_library(&self, routine: RoutineId) -> bool {
        self.modules[self.routines[routine].module].origin == Origin::Library
    }

    fn call_type(
        &mut self,
        ty: TypeId,
        name: ast::Name,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Outcome {
        Outcome::Value(match self.values(Call { name, arguments, span }) {
            Some([value]) => self.cast(value, ty, span),
            None => self.error_at(span),
        })
    }

    pub fn call_routine(
        &mut self,
        found: Found,
        name: ast::Name,
        mut arguments: Vec<Argument>,
        span: Span,
    ) -> Outcome {
        let routine = match self.choose(found, name, &mut arguments, span) {
            Choice::Builtin(builtin) => {
                return self.builtin(builtin, Call { name, arguments, span });
            }
            Choice::Routine(routine) => routine,
            Choice::Reported => return Outcome::Value(self.error_at(span)),
        };
        let Routine { mut ty, span: declared, .. } = self.routines[routine];
        let mut callee = self.callee(routine);
        if matches!(self.routines[routine].linkage, Linkage::Foreign { .. })
            && let Some(extended) = self.extended_signature(ty, &mut arguments, span)
        {
            (callee, ty) = (Callee::Retyped(routine, extended), extended);
        }
        let call =
            self.invoke(callee, ty, format_args!("`{}`", name.spelling), declared, arguments, span);
        self.warn_of_nested_callbacks(routine, &call);
        Outcome::Value(call)
    }

    /// Calls a routine parameter or a procedural value.
    pub fn call_value(
        &mut self,
        callee: Expression,
        mut arguments: Vec<Argument>,
        span: Span,
    ) -> Outcome {
        let Some(signature) = self.types.signature(callee.ty) else {
            let is_indexed = self.types.element_type(callee.ty).is_some()
                || self.relations().is_string(callee.ty);
            let help = is_indexed.then(|| "an index stands in square brackets".into());
            self.bad_selector(&callee, "a procedure or function", help);
            return Outcome::Value(self.error_at(span));
        };
        let ty = match signature.unspecified {
            true => self.signature_from(&mut arguments, signature.result, span),
            false => self.extended_signature(callee.ty, &mut arguments, span).unwrap_or(callee.ty),
        };
        let (mention, declared) = (self.mention(&callee), self.types[callee.ty].span);
        Outcome::Value(self.invoke(
            Callee::Value(Box::new(callee), ty),
            ty,
            &mention,
            declared,
            arguments,
            span,
        ))
    }

    /// The signature that a call implies, where a routine parameter declares none.
    fn signature_from(
        &mut self,
        arguments: &mut Vec<Argument>,
        result: TypeId,
        span: Span,
    ) -> TypeId {
        let mut parameters = Vec::new();
        for argument in std::mem::take(arguments) {
            let value = self.evaluate(argument.operand);
            let ty = match (
                self.types.class(value.ty),
                self.types.set(value.ty),
                self.types.text_of(&value),
            ) {
                (Some(class), ..) => self.types.full_type(class),
                (_, Some(_), _) => self.settled(value.clone()).ty,
                (.., Some(codes)) => self.types.string_array(codes.len(), self.standard.char, span),
                _ if self.types[value.ty].holds_file => {
                    self.error(MISPLACED_FILE, value.span, "a file cannot be passed by value").ty
                }
                _ => value.ty,
            };
            parameters.push(Parameter::unnamed(ty, span));
            arguments.push(Argument { format: argument.format, ..Argument::of(value) });
        }
        self.types.new_type(
            TypeKind::Routine(Signature {
                parameters,
                result,
                closure: true,
                unspecified: false,
                variadic: None,
            }),
            span,
        )
    }

    fn invoke(
        &mut self,
        callee: Callee,
        ty: TypeId,
        mention: impl Display,
        declared: Span,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Expression {
        let Some(Signature { parameters, result, variadic, .. }) =
            self.types.signature(ty).cloned()
        else {
            return self.error_at(span);
        };
        self.refuse_formats(&arguments);
        let least = parameters
            .iter()
            .rposition(|parameter| parameter.default.is_none())
            .map_or(0, |last| last + 1);
        if !(least..=parameters.len()).contains(&arguments.len()) {
            let is_open = variadic.is_some() && arguments.len() < least;
            let most = if is_open { usize::MAX } else { parameters.len() };
            let mut diagnostic = wrong_count(mention, least..=most, arguments.len(), span);
            if variadic.is_some() && !is_open {
                diagnostic =
                    diagnostic.note("`varargs` counts only in a heading that is `external` itself");
            }
            return self.refuse(
                diagnostic.related(self.unless_in_library(declared), "it is declared here"),
            );
        }
        let mut given = arguments.into_iter();
        let mut arguments: Vec<Expression> = Vec::with_capacity(parameters.len());
        for parameter in &parameters {
            let argument = match (given.next(), &parameter.default) {
                (Some(argument), _) => self.pass(argument, parameter),
                (None, default) => {
                    self.constant_node(default.clone().unwrap_or(Constant::Nil), parameter.ty, span)
                }
            };
            if let Some(previous) = arguments.last().filter(|_| parameter.continues_section) {
                self.require_one_schema(previous, &argument, parameter);
            }
            arguments.push(argument);
        }
        self.node(ExpressionKind::Call { callee, arguments }, result, span)
    }

    pub fn refuse_formats(&mut self, arguments: &[Argument]) {
        if let Some(format) = arguments.iter().find_map(|argument| argument.format) {
            self.error(
                MISPLACED_FORMAT,
                format.span,
                "only a value that is written as text can have a field width",
            );
        }
    }

    /// Whether a name is of a function whose result is a procedural value.
    pub fn gives_routine(&self, found: Found) -> bool {
        matches!(self.names[found.entity].meaning, Meaning::Routine(routine) if self.types.is_procedural(self.signature_of(routine).result))
    }

    /// The routine of a name as a value of the routine type `wanted`.
    pub fn routine_as(
        &mut self,
        found: Found,
        name: ast::Name,
        span: Span,
        wanted: TypeId,
    ) -> Expression {
        let candidates = self.names.routines_in(found.scope, name.symbol);
        let suitable = candidates
            .iter()
            .copied()
            .find(|&routine| self.relations().suits(self.signature_of(routine), wanted));
        let is_predeclared = |&routine: &RoutineId| {
            self.is_in_library(routine) && !self.has(Feature::ProceduralValues)
        };
        match (suitable, candidates.first()) {
            _ if candidates.iter().all(is_predeclared) => self.refuse_predeclared(name),
            (Some(routine), _) => self.routine_value(routine, wanted, span),
            (None, Some(&routine)) => self.routine_mismatch(
                self.routines[routine].ty,
                self.routines[routine].span,
                wanted,
                span,
            ),
            (None, None) => self.error_at(span),
        }
    }

    fn refuse_predeclared(&mut self, name: ast::Name) -> Expression {
        let message = format!("`{}` is built in, and cannot be passed or stored", name.spelling);
        self.refuse(
            Diagnostic::new(ROUTINE_MISMATCH, name.span, message)
                .help("declare a routine that calls it")
                .detail("built in"),
        )
    }

    /// `@routine`, where no particular type is wanted.
    pub fn routine_address(&mut self, found: Found, name: ast::Name, span: Span) -> Expression {
        let Some(&routine) = self.names.routines_in(found.scope, name.symbol).last() else {
            return self.refuse_predeclared(name);
        };
        let ty = if self.has(Feature::TypedRoutineAddresses) {
            self.routines[routine].ty
        } else {
            self.types.standard_type(StandardType::Pointer)
        };
        self.routine_value(routine, ty, span)
    }

    /// Whether a routine stands within another than the main program.
    pub fn is_nested(&self, routine: RoutineId) -> bool {
        let parent = self.routines[routine].parent;
        parent.is_some() && parent != self.main
    }

    fn routine_value(&mut self, routine: RoutineId, ty: TypeId, span: Span) -> Expression {
        let Routine { name, ref linkage, .. } = self.routines[routine];
        let is_closure = self.types.signature(ty).is_some_and(|signature| signature.closure);
        if !is_closure && self.is_nested(routine) {
            let message =
                format!("`{name}` is nested in another routine, so an address cannot stand for it");
            return self.refuse(
                Diagnostic::new(ROUTINE_MISMATCH, span, message)
                    .help("move it to the outer level")
                    .detail("nested"),
            );
        }
        if is_closure && matches!(linkage, Linkage::Foreign { reversed: true, .. }) {
            let message = format!("`{name}` is `cexternal`, and cannot be passed");
            return self
                .refuse(Diagnostic::new(ROUTINE_MISMATCH, span, message).detail("cexternal"));
        }
        self.need(routine);
        self.node(ExpressionKind::Routine(routine), ty, span)
    }

    /// A routine parameter as the argument for another.
    pub fn closure_as(&mut self, value: Expression, wanted: TypeId) -> Expression {
        match self.types.signature(value.ty).filter(|signature| signature.closure) {
            Some(signature) if self.relations().suits(signature, wanted) => {
                Expression { ty: wanted, ..value }
            }
            Some(_) => {
                self.routine_mismatch(value.ty, self.types[value.ty].span, wanted, value.span)
            }
            None if self.types.is_error(value.ty) => value,
            None => self.error(
                ROUTINE_MISMATCH,
                value.span,
                format!("expected the name of a routine, found {}", self.types.quoted(value.ty)),
            ),
        }
    }

    fn routine_mismatch(
        &mut self,
        actual: TypeId,
        declared: Span,
        wanted: TypeId,
        span: Span,
    ) -> Expression {
        let (expected, found) =
            (self.types.speller().definition(wanted), self.types.speller().definition(actual));
        let mut diagnostic = Diagnostic::new(
            ROUTINE_MISMATCH,
            span,
            format!("expected `{expected}`, found `{found}`"),
        )
        .related(self.unless_in_library(self.types[wanted].span), "the routine that is wanted")
        .related(self.unless_in_library(declared), "the routine that is given");
        if self.types.signature(wanted).is_some_and(|wanted| wanted.unspecified) {
            diagnostic = diagnostic.note("a routine that is passed can have only value parameters");
        }
        self.refuse(diagnostic)
    }
}
