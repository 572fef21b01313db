//! Programs that an operating system runs by name, and the prefix through which they call it.
//!
//! Each program becomes an outer-level routine. The main program is made here: it tells the
//! system, the dialect's prelude, of each program and then starts it.

use crate::diagnostic::Diagnostic;
use crate::dialect::StandardType;
use crate::sema::Checker;
use crate::sema::calls::{Argument, Outcome};
use crate::sema::codes::UNBOUND_PREFIX_ROUTINE;
use crate::sema::names::table::{Meaning, ScopeKind};
use crate::source::{Span, Symbol};
use crate::syntax::ast;
use crate::typed::*;

#[derive(Default)]
pub(crate) struct Served {
    /// Each program with the name that the system knows it by.
    programs: Vec<(Symbol, RoutineId)>,
    /// The system's routine for each prefix routine that it can serve.
    bindings: rustc_hash::FxHashMap<RoutineId, Option<RoutineId>>,
}

impl<'a> Checker<'a> {
    pub fn served_program(&mut self, program: &'a ast::Program, name: ast::Name) {
        let first = self.routines.len();
        self.declaration_list(&program.prefix);
        let prefix: Vec<RoutineId> = self.routines.keys().skip(first).collect();
        self.bind_prefix(&prefix);
        for entity in self.names[self.here.scope].names.clone().into_values() {
            self.names[entity].used = true;
        }

        let groups = program.heading.as_ref().map_or(&[][..], |heading| &heading.parameters);
        let (parameters, formals) = self.parameter_list(groups);
        let signature = Signature {
            parameters,
            result: self.standard.void,
            closure: false,
            unspecified: false,
            variadic: None,
        };
        let ty = self.types.new_type(TypeKind::Routine(signature), name.span);
        let routine = self.new_routine(name, ty, formals, Linkage::Internal);
        self.here.scope = self.names.open_scope(self.here.scope, ScopeKind::Block);
        self.block(routine, &program.block);
        self.served.programs.push((self.here.input.name, routine));
    }

    fn bind_prefix(&mut self, prefix: &[RoutineId]) {
        let system = self.prelude();
        let length = self.dialect().operating_system.map_or(0, |it| it.prefix_length);
        let is_offered = |(_, routine): &(_, &Routine)| Some(routine.module) == system;
        let offered: Vec<RoutineId> =
            self.routines.iter().filter(is_offered).map(|(id, _)| id).take(length).collect();
        for (position, &routine) in prefix.iter().enumerate() {
            if self.options.external_prefix {
                let symbol = self.routines[routine].name.to_string();
                self.routines[routine].linkage =
                    Linkage::Foreign { symbol, library: None, reversed: false };
            } else {
                let fits =
                    |&served: &RoutineId| self.is_callable_as(served, self.routines[routine].ty);
                self.served.bindings.insert(routine, offered.get(position).copied().filter(fits));
            }
        }
    }

    /// What a call of `routine` reaches: for a prefix routine, the system's routine in its place.
    pub fn callee(&mut self, routine: RoutineId) -> Callee {
        match self.served.bindings.get(&routine) {
            Some(&Some(served)) => {
                self.need(served);
                return Callee::Retyped(served, self.routines[routine].ty);
            }
            Some(None) if self.routines[routine].body.is_none() => self.leave_unbound(routine),
            _ => {}
        }
        self.need(routine);
        Callee::Routine(routine)
    }

    /// Makes a prefix routine that the system cannot serve stop the program.
    fn leave_unbound(&mut self, routine: RoutineId) {
        let Routine { name, span, .. } = self.routines[routine];
        let message = format!("the host has no routine like `{name}` in this place of its prefix");
        let warning = Diagnostic::new(UNBOUND_PREFIX_ROUTINE, span, message)
            .label("a call of it stops the program");
        self.report(warning.help("supply the routines in C, with `--prefix external`"));
        // With no place of its own, the failure is reported at the call.
        let span = Span::NONE;
        let call = self.within(
            |here| here.routine = Some(routine),
            |this| {
                this.make_parameters(routine);
                let name = this.name_literal(name, span);
                this.call_prelude("unbound", vec![name], span)
            },
        );
        self.give_body(routine, vec![self.action(StatementKind::Evaluate(call), span)]);
    }

    fn name_literal(&self, name: Symbol, span: Span) -> Expression {
        self.constant_node(
            Constant::Text(name.as_str().as_bytes().into()),
            self.standard.literal,
            span,
        )
    }

    pub fn start_operating_system(&mut self) {
        let programs = std::mem::take(&mut self.served.programs);
        let Some(&(_, entry)) = programs.first() else { return };
        let span = Span::NONE;
        (self.here.module, self.here.routine) = (self.routines[entry].module, None);
        let main = self.module_routine(Linkage::Internal);
        (self.main, self.here.routine) = (Some(main), Some(main));
        let mut calls = Vec::new();
        if self.options.external_prefix {
            let types: Vec<TypeId> =
                self.signature_of(entry).parameters.iter().map(|parameter| parameter.ty).collect();
            let arguments = types.into_iter().map(|ty| {
                let variable = self.temporary(
                    ty,
                    span,
                    VariableKind::Static { initial: None, linkage: Linkage::Internal },
                );
                self.variable_node(variable, span)
            });
            let kind = ExpressionKind::Call {
                callee: Callee::Routine(entry),
                arguments: arguments.collect(),
            };
            calls.push(self.node(kind, self.standard.void, span));
        } else {
            let pointer = self.types.standard_type(StandardType::Pointer);
            for (name, program) in programs {
                let arguments = vec![
                    self.name_literal(name, span),
                    self.node(ExpressionKind::Routine(program), pointer, span),
                ];
                calls.push(self.call_prelude("enrol", arguments, span));
            }
            calls.push(self.call_prelude("boot", Vec::new(), span));
        }
        let statements = calls
            .into_iter()
            .map(|call| self.action(StatementKind::Evaluate(call), span))
            .collect();
        self.give_body(main, statements);
    }

    /// Calls a routine of the prelude, whether or not its interface shows it.
    pub fn call_prelude(
        &mut self,
        name: &str,
        arguments: Vec<Expression>,
        span: Span,
    ) -> Expression {
        match self.prelude() {
            Some(prelude) => self.call_library(prelude, name, arguments, span),
            None => self.error(
                crate::sema::codes::UNKNOWN_NAME,
                span,
                format!("the library lacks `{name}`"),
            ),
        }
    }

    pub fn call_library(
        &mut self,
        module: ModuleId,
        name: &str,
        arguments: Vec<Expression>,
        span: Span,
    ) -> Expression {
        let name = ast::Name { span, ..crate::sema::names::lookup::made_up(name) };
        let scope = self.module_facts[module].scope;
        match self.names.find(scope, name.symbol) {
            Some(found) if matches!(self.names[found.entity].meaning, Meaning::Routine(_)) => {
                let arguments = arguments.into_iter().map(Argument::of).collect();
                match self.call_routine(found, name, arguments, span) {
                    Outcome::Value(call) => call,
                    Outcome::Statements(_) => self.error_at(span),
                }
            }
            _ => self.error(
                crate::sema::codes::UNKNOWN_NAME,
                span,
                format!("the library lacks `{}`", name.spelling),
            ),
        }
    }
}
