//! Choosing among routines of one name.
//!
//! Each argument has a cost for each parameter, and the routine with the least total is chosen.
//! Of equals it is the one in the nearest scope, and there the one declared first.

use super::Argument;
use crate::diagnostic::Diagnostic;
use crate::dialect::Builtin;
use crate::sema::Checker;
use crate::sema::codes::NO_OVERLOAD;
use crate::sema::expressions::Operand;
use crate::sema::index::Role;
use crate::sema::names::table::{Found, Meaning};
use crate::sema::types::costs::{CHANGE_OF_KIND, WIDENING};
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

pub(crate) enum Choice {
    Routine(RoutineId),
    Builtin(Builtin),
    Reported,
}

impl Checker<'_> {
    /// The routines that a name can mean, and the built-in one behind them.
    fn candidates(&self, mut found: Found, name: ast::Name) -> (Vec<RoutineId>, Option<Builtin>) {
        let mut routines = Vec::new();
        loop {
            if let Meaning::Builtin(builtin) = self.names[found.entity].meaning {
                return (routines, Some(builtin));
            }
            let here = self.names.routines_in(found.scope, name.symbol);
            let sees_outer =
                here.iter().any(|&routine| self.routine_facts[routine].is_open_overload);
            routines.extend(here.into_iter().rev());
            let outer = self.names[found.scope].parent.filter(|_| sees_outer);
            match outer.and_then(|outer| self.names.find(outer, name.symbol)) {
                Some(next) => found = next,
                None => return (routines, None),
            }
        }
    }

    pub fn choose(
        &mut self,
        found: Found,
        name: ast::Name,
        arguments: &mut [Argument],
        span: Span,
    ) -> Choice {
        let (routines, builtin) = self.candidates(found, name);
        match (&routines[..], builtin) {
            (&[only], None) => return Choice::Routine(only),
            ([], Some(builtin)) => return Choice::Builtin(builtin),
            _ => {}
        }
        for (position, argument) in arguments.iter_mut().enumerate() {
            let parameters = || {
                routines
                    .iter()
                    .filter_map(|&routine| self.signature_of(routine).parameters.get(position))
            };
            if parameters().all(|parameter| self.types.signature(parameter.ty).is_none())
                && !matches!(argument.operand, Operand::List(..))
            {
                let is_variable =
                    parameters().any(|parameter| parameter.mode == ParameterMode::Variable);
                let operand =
                    std::mem::replace(&mut argument.operand, Operand::List(Vec::new(), span));
                argument.operand = Operand::Value(if is_variable {
                    self.place(operand)
                } else {
                    self.evaluate(operand)
                });
            }
        }
        if arguments.iter().any(|argument| matches!(&argument.operand, Operand::Value(value) if self.types.is_error(value.ty))) {
            return Choice::Reported;
        }
        let costs = routines
            .iter()
            .filter_map(|&routine| Some((self.call_cost(routine, arguments)?, routine)));
        match (costs.min_by_key(|&(cost, _)| cost), builtin) {
            (Some((_, routine)), _) => {
                if let Some(entity) = self.routine_facts[routine].entity {
                    self.note_use(entity, name.span, Role::Used);
                }
                Choice::Routine(routine)
            }
            (None, Some(builtin)) => Choice::Builtin(builtin),
            (None, None) => self.report_no_overload(name, &routines, arguments, span),
        }
    }

    pub fn some_overload_takes(
        &self,
        found: Found,
        name: ast::Name,
        values: &[&Expression],
    ) -> bool {
        self.candidates(found, name).0.into_iter().any(|routine| {
            let parameters = &self.signature_of(routine).parameters;
            parameters.len() == values.len()
                && std::iter::zip(values, parameters).all(|(value, parameter)| {
                    self.relations().value_cost(value, parameter.ty).is_some()
                })
        })
    }

    fn report_no_overload(
        &mut self,
        name: ast::Name,
        routines: &[RoutineId],
        arguments: &[Argument],
        span: Span,
    ) -> Choice {
        let describe = |argument: &Argument| match &argument.operand {
            Operand::Value(value) => self.types.speller().ty(value.ty),
            Operand::List(..) => "[…]".into(),
            _ => "routine".into(),
        };
        let types: Vec<String> = arguments.iter().map(describe).collect();
        let message = format!("no `{}` takes the arguments ({})", name.spelling, types.join(", "));
        let mut diagnostic = Diagnostic::new(NO_OVERLOAD, span, message);
        for &routine in routines.iter().take(8) {
            let heading = self
                .types
                .speller()
                .heading(self.routines[routine].name.as_str(), self.signature_of(routine));
            diagnostic = diagnostic.note(format!("there is `{heading}`"));
        }
        self.report(diagnostic);
        Choice::Reported
    }

    fn call_cost(&self, routine: RoutineId, arguments: &[Argument]) -> Option<u32> {
        let (given, left_out) =
            self.signature_of(routine).parameters.split_at_checked(arguments.len())?;
        let defaults: u32 = left_out
            .iter()
            .map(|parameter| parameter.default.as_ref().map(|_| 1))
            .sum::<Option<u32>>()?;
        let mut costs = std::iter::zip(arguments, given)
            .map(|(argument, parameter)| self.argument_cost(&argument.operand, parameter));
        costs.try_fold(defaults, |total, cost| Some(total.saturating_add(cost?)))
    }

    fn argument_cost(&self, operand: &Operand, parameter: &Parameter) -> Option<u32> {
        let ty = parameter.ty;
        match operand {
            Operand::Value(value) if parameter.mode == ParameterMode::Variable => {
                let cost = if value.ty == ty {
                    0
                } else if ty == self.standard.untyped {
                    CHANGE_OF_KIND
                } else {
                    WIDENING + self.relations().precision_cost(value.ty, ty)
                };
                (self.types.is_variable(value) && self.relations().variable_suits(value, ty))
                    .then_some(cost)
            }
            Operand::Value(value) => self.relations().value_cost(value, ty),
            Operand::List(..) if parameter.mode == ParameterMode::Variable => None,
            Operand::List(elements, _) => match (self.types.element_type(ty), self.types.set(ty)) {
                (Some(element), _) if self.variant_record_library(element).is_some() => {
                    Some(WIDENING)
                }
                (Some(element), _) if self.types.length(ty).is_none() => {
                    let costs =
                        elements.iter().map(|value| self.relations().value_cost(value, element));
                    let mut costs = costs.collect::<Option<Vec<_>>>()?;
                    // Each way of converting counts once, however long the list is.
                    costs.sort_unstable();
                    costs.dedup();
                    Some(costs.iter().sum::<u32>().max(1))
                }
                (_, Some(set)) => elements
                    .iter()
                    .all(|value| self.types.class(value.ty) == self.types.class(set.base))
                    .then_some(0),
                _ => None,
            },
            &Operand::Routine(found, name) | &Operand::RoutineAddress(found, name, _) => {
                let mut routines = self.names.routines_in(found.scope, name.symbol).into_iter();
                match self.types.signature(ty) {
                    Some(_) => routines
                        .any(|routine| self.relations().suits(self.signature_of(routine), ty))
                        .then_some(0),
                    None => Some(CHANGE_OF_KIND),
                }
            }
            Operand::Type(..) | Operand::Module(..) => None,
        }
    }
}
