//! Choosing among routines of one name.
//!
//! Each argument has a cost for each parameter, and the routine with the least total is chosen.
//! Of equals it is the one in the nearest scope, and there the one declared first.

use super::Checker;
use super::calls::Argument;
use super::codes::NO_OVERLOAD;
use super::conversions::Way;
use super::expressions::Operand;
use super::index::Role;
use super::scope::{Found, Meaning};
use crate::diagnostic::Diagnostic;
use crate::dialect::{Builtin, RealFormat};
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

pub(super) enum Choice {
    Routine(RoutineId),
    Builtin(Builtin),
    Reported,
}

/// The value keeps its kind and loses nothing.
const WIDENING: u32 = 10;
/// The value keeps its kind, but may not fit.
const NARROWING: u32 = 100;
const CHANGE_OF_KIND: u32 = 1000;

impl Checker<'_> {
    /// The routines that a name can mean, and the built-in one behind them.
    fn candidates(&self, mut found: Found, name: ast::Name) -> (Vec<RoutineId>, Option<Builtin>) {
        let mut routines = Vec::new();
        loop {
            if let Meaning::Builtin(builtin) = self.entities[found.entity].meaning {
                return (routines, Some(builtin));
            }
            let here = self.routines_in(found.scope, name.symbol);
            let sees_outer =
                here.iter().any(|&routine| self.routine_facts[routine].is_open_overload);
            routines.extend(here.into_iter().rev());
            let outer = self.scopes[found.scope].parent.filter(|_| sees_outer);
            match outer.and_then(|outer| self.scopes.find(outer, name.symbol, &self.entities)) {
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
                let is_variable = parameters().any(|parameter| parameter.mode == Mode::Variable);
                let operand =
                    std::mem::replace(&mut argument.operand, Operand::List(Vec::new(), span));
                argument.operand = Operand::Value(if is_variable {
                    self.place(operand)
                } else {
                    self.evaluate(operand)
                });
            }
        }
        if arguments.iter().any(|argument| matches!(&argument.operand, Operand::Value(value) if self.is_error(value.ty))) {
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
                && std::iter::zip(values, parameters)
                    .all(|(value, parameter)| self.value_cost(value, parameter.ty).is_some())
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
            Operand::Value(value) => self.speller().ty(value.ty),
            Operand::List(..) => "[…]".into(),
            _ => "routine".into(),
        };
        let types: Vec<String> = arguments.iter().map(describe).collect();
        let message = format!("no `{}` takes the arguments ({})", name.spelling, types.join(", "));
        let mut diagnostic = Diagnostic::new(NO_OVERLOAD, span, message);
        for &routine in routines.iter().take(8) {
            let heading = self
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
            Operand::Value(value) if parameter.mode == Mode::Variable => {
                let cost = if value.ty == ty {
                    0
                } else if ty == self.standard.untyped {
                    CHANGE_OF_KIND
                } else {
                    WIDENING + self.precision_cost(value.ty, ty)
                };
                (self.is_variable(value) && self.variable_suits(value, ty)).then_some(cost)
            }
            Operand::Value(value) => self.value_cost(value, ty),
            Operand::List(..) if parameter.mode == Mode::Variable => None,
            Operand::List(elements, _) => match (self.element_type(ty), self.types.set(ty)) {
                (Some(element), _) if self.variant_record_library(element).is_some() => {
                    Some(WIDENING)
                }
                (Some(element), _) if self.types.length(ty).is_none() => {
                    let costs = elements.iter().map(|value| self.value_cost(value, element));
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
                let mut routines = self.routines_in(found.scope, name.symbol).into_iter();
                match self.types.signature(ty) {
                    Some(_) => routines
                        .any(|routine| self.suits(self.signature_of(routine), ty))
                        .then_some(0),
                    None => Some(CHANGE_OF_KIND),
                }
            }
            Operand::Type(..) | Operand::Module(..) => None,
        }
    }

    /// The order of the real types.
    fn precision(&self, ty: TypeId) -> u32 {
        u32::from(self.types.real(ty) != Some(RealFormat::Single))
            + u32::from(self.has_extended_values(ty))
    }

    /// Doubles may stand for `extended`s without a conversion, but their own type suits them better.
    fn precision_cost(&self, given: TypeId, wanted: TypeId) -> u32 {
        u32::from(self.has_extended_values(given) != self.has_extended_values(wanted))
    }

    /// The best type for a value is the least that holds all of the value's own.
    fn ordinal_cost(&self, value: &Expression, ty: TypeId) -> u32 {
        let (given, wanted) = (self.typed_range(value), self.range_of_type(ty));
        let bytes = |range: Ordinal| (range.high - range.low).max(1).ilog2() / 8;
        let change_of_sign = u32::from((given.low < 0) != (wanted.low < 0));
        if (given.low, given.high) == (wanted.low, wanted.high) {
            0
        } else if wanted.includes(given) {
            WIDENING + 2 * (bytes(wanted) - bytes(given)) + change_of_sign
        } else if wanted.includes(self.range_of(value)) {
            NARROWING / 2 + 2 * bytes(wanted).abs_diff(bytes(given)) + change_of_sign
        } else {
            // Of two types that may not hold it, the wider is the safer.
            NARROWING + 2 * (8 - bytes(wanted)) + u32::from(wanted.low >= 0)
        }
    }

    fn value_cost(&self, value: &Expression, ty: TypeId) -> Option<u32> {
        match self.types[ty].kind {
            _ if value.ty == ty => return Some(0),
            TypeKind::Untyped => return Some(2 * CHANGE_OF_KIND),
            TypeKind::OpenString => return self.serves_as_string(value).then_some(NARROWING),
            TypeKind::File(File::Any) => return self.types.file(value.ty).map(|_| WIDENING),
            TypeKind::Array(Array { extent: Extent::Conformant, .. }) => {
                return self.variable_suits(value, ty).then_some(WIDENING);
            }
            TypeKind::Array(Array { extent: Extent::Open, element, .. }) => {
                let is_text = value.ty == self.standard.literal && self.is_char(element);
                return match self.fills_open_array(value.ty, element) {
                    true => Some(WIDENING + self.precision_cost(value.ty, ty)),
                    false => (is_text || self.way(value, element).is_some())
                        .then_some(2 * CHANGE_OF_KIND),
                };
            }
            _ => {}
        }
        let is_long = matches!(self.types[ty].kind, TypeKind::LongString);
        Some(match self.way(value, ty)? {
            Way::AsItIs | Way::Relabel | Way::Set => 1,
            Way::Ordinal => self.ordinal_cost(value, ty),
            Way::Real => match self.precision(ty).checked_sub(self.precision(value.ty)) {
                Some(gain) => WIDENING + gain,
                None => NARROWING + self.precision(value.ty) - self.precision(ty),
            },
            Way::IntegerToReal => CHANGE_OF_KIND + self.precision(ty),
            Way::Address => NARROWING,
            Way::Text if self.is_char(value.ty) || self.types.array(ty).is_some() => {
                CHANGE_OF_KIND + u32::from(is_long)
            }
            Way::Text => {
                let may_be_long =
                    matches!(
                        self.types[value.ty].kind,
                        TypeKind::LongString | TypeKind::Pointer(_)
                    ) || self.fixed_length(value).is_some_and(|length| length > u8::MAX.into());
                if may_be_long && !is_long { NARROWING } else { WIDENING + u32::from(is_long) }
            }
            Way::TextAddress | Way::Call => 2 * CHANGE_OF_KIND,
        })
    }
}
