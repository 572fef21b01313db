//! Routines whose bodies are elsewhere: in C, in the run-time library or in another module.

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::dialect::{Feature, StandardType};
use crate::sema::Checker;
use crate::sema::codes::{BAD_STRING, HEADING_MISMATCH, NOT_FOR_C};
use crate::source::{Span, Symbol};
use crate::syntax::ast;
use crate::syntax::codes::NOT_OBEYED;
use crate::typed::*;

impl Checker<'_> {
    pub fn external(&mut self, routine: RoutineId, external: &ast::External) {
        let finds_pascal = self.has(Feature::ExternalsFindPascal) && !external.is_cexternal;
        let in_capitals = self.has(Feature::CapitalExternals) && !external.is_cexternal;
        let spelling = self.routines[routine].name.as_str();
        let usual = if in_capitals { spelling.to_uppercase() } else { spelling.to_owned() };
        let symbol = external.name.as_ref().and_then(|name| self.link_name(name)).unwrap_or(usual);
        let library = external.library.as_ref().and_then(|library| self.link_name(library));
        let linkage = if self.here.input.origin == Origin::Library && symbol.starts_with("pasc_") {
            Linkage::Runtime(symbol)
        } else {
            self.require_c_types(routine);
            let reversed = external.is_cexternal && self.has(Feature::ReversedCArguments);
            Linkage::Foreign { symbol, library, reversed }
        };
        // A unit's users saw a plain heading, so the unit must define the symbol that they expect.
        if !self.here.in_interface && matches!(self.routines[routine].linkage, Linkage::Exported(_))
        {
            let Routine { name, span, ty, .. } = self.routines[routine];
            let name =
                ast::Name { symbol: self.routine_facts[routine].symbol, spelling: name, span };
            let foreign = self.new_routine(name, ty, self.routine_facts[routine].formals, linkage);
            self.forward_calls(routine, foreign);
        } else {
            self.routines[routine].linkage = linkage;
        }
        if finds_pascal {
            self.pascal_externals.push(routine);
        }
    }

    /// Refuses a heading from which an `extended` can be reached.
    fn require_c_types(&mut self, routine: RoutineId) {
        let (mut pending, mut seen) = (vec![self.routines[routine].ty], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            match &self.types[ty].kind {
                _ if !seen.insert(ty) => {}
                _ if self.types.is_standard(ty, StandardType::Extended) => {
                    self.refuse_extended(self.routines[routine].span);
                    return;
                }
                TypeKind::Pointer(inner) | TypeKind::Array(Array { element: inner, .. }) => {
                    pending.push(*inner)
                }
                TypeKind::Record(record) => pending.extend(record.fields.iter().map(|it| it.ty)),
                TypeKind::Routine(signature) => {
                    pending.extend(
                        signature.parameters.iter().map(|it| it.ty).chain([signature.result]),
                    );
                }
                _ => {}
            }
        }
    }

    /// C takes a routine parameter as a bare address, which leaves a nested routine's surroundings out.
    pub fn warn_of_nested_callbacks(&mut self, callee: RoutineId, call: &Expression) {
        let is_c = matches!(self.routines[callee].linkage, Linkage::Foreign { .. })
            && !self.pascal_externals.contains(&callee);
        let (true, ExpressionKind::Call { arguments, .. }) = (is_c, &call.kind) else { return };
        for argument in arguments {
            let ExpressionKind::Routine(passed) = argument.kind else { continue };
            if self.is_nested(passed) {
                let name = self.routines[passed].name;
                let message = format!("C calls `{name}` without the routine that it is nested in");
                let warning = Diagnostic::new(NOT_OBEYED, argument.span, message)
                    .note("it cannot reach that routine's variables")
                    .help("move it to the outer level");
                self.report(warning);
            }
        }
    }

    pub fn refuse_extended(&mut self, span: Span) -> Expression {
        let message = "`extended` cannot pass between Pascal and C";
        self.refuse(
            Diagnostic::new(NOT_FOR_C, span, message)
                .note("it is a double here, and C's `long double` is not")
                .help("use `double`"),
        )
    }

    /// The name of a symbol or library, in the target's characters.
    fn link_name(&mut self, expression: &ast::Expression) -> Option<String> {
        let value = self.constant(expression);
        let codes =
            self.types.text_of(&value).filter(|codes| !codes.is_empty() && !codes.contains(&0));
        if codes.is_none() && !self.types.is_error(value.ty) {
            self.error(
                BAD_STRING,
                value.span,
                "a name for the linker is a string of one or more characters",
            );
        }
        // Under another alphabet the literal's own bytes are the name.
        match &expression.kind {
            ast::ExpressionKind::String(bytes) => {
                codes.map(|_| String::from_utf8_lossy(bytes).into_owned())
            }
            _ => codes.map(|codes| String::from_utf8_lossy(&codes).into_owned()),
        }
    }

    /// Binds each `external` routine that may name a Pascal one to it, if there is one.
    pub fn bind_externals(&mut self) {
        for routine in std::mem::take(&mut self.pascal_externals) {
            let Some(target) = self.outer_level_routine(self.routine_facts[routine].symbol) else {
                continue;
            };
            if self.is_callable_as(target, self.routines[routine].ty) {
                self.routines[routine].linkage = Linkage::Internal;
                self.forward_calls(routine, target);
            } else {
                let Routine { name, span, .. } = self.routines[routine];
                let message = format!("this heading of `{name}` differs from its definition");
                self.report(
                    Diagnostic::new(HEADING_MISMATCH, span, message)
                        .related(self.routines[target].span, "the definition"),
                );
            }
        }
    }

    /// A routine of the main program's own block or of a unit's interface.
    fn outer_level_routine(&self, symbol: Symbol) -> Option<RoutineId> {
        let modules = self
            .module_facts
            .iter()
            .filter(|&(module, _)| self.modules[module].origin != Origin::Library);
        modules.flat_map(|(_, facts)| self.names.routines_in(facts.scope, symbol)).find(
            |&routine| match self.routines[routine].linkage {
                Linkage::Exported(_) | Linkage::Imported(_) => true,
                Linkage::Internal => {
                    self.main.is_some() && self.routines[routine].parent == self.main
                }
                _ => false,
            },
        )
    }

    /// Whether a call by the signature `ty` hands a routine what it expects, whatever the types
    /// are called.
    pub fn is_callable_as(&self, routine: RoutineId, ty: TypeId) -> bool {
        let Some(caller) = self.types.signature(ty) else { return false };
        let callee = self.signature_of(routine);
        let shape =
            |ty: TypeId| (std::mem::discriminant(&self.types[ty].kind), self.types[ty].size);
        let by_address = |parameter: &Parameter| match parameter.mode {
            ParameterMode::Variable => true,
            ParameterMode::Constant => {
                matches!(self.types[parameter.ty].kind, TypeKind::Array(_) | TypeKind::Record(_))
            }
            ParameterMode::Value => false,
        };
        shape(caller.result) == shape(callee.result)
            && caller.parameters.len() == callee.parameters.len()
            && std::iter::zip(&caller.parameters, &callee.parameters).all(|(given, taken)| {
                match by_address(given) {
                    true => {
                        by_address(taken) && self.types[given.ty].size == self.types[taken.ty].size
                    }
                    false => !by_address(taken) && shape(given.ty) == shape(taken.ty),
                }
            })
    }

    /// Gives `routine` a body that hands its arguments on to `target`.
    pub fn forward_calls(&mut self, routine: RoutineId, target: RoutineId) {
        let Routine { module, span, ty, .. } = self.routines[routine];
        self.within(
            |here| (here.module, here.routine) = (module, Some(routine)),
            |this| this.make_parameters(routine),
        );
        self.need(target);
        let arguments = self.routines[routine]
            .parameters
            .iter()
            .map(|&parameter| self.variable_node(parameter, span))
            .collect();
        let kind = ExpressionKind::Call { callee: Callee::Retyped(target, ty), arguments };
        let call = self.node(kind, self.signature_of(routine).result, span);
        let statement = match self.routines[routine].result {
            Some(result) => {
                StatementKind::Assign { target: self.variable_node(result, span), value: call }
            }
            None => StatementKind::Evaluate(call),
        };
        self.give_body(routine, vec![self.action(statement, span)]);
    }
}
