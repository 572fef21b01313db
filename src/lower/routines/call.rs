//! Calls, from the caller's side.

use super::argument::Substitution;
use super::convention::{Convention, Returning, Style};
use crate::dialect::{Check, RealFormat};
use crate::ir::{Format, Value, Values};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Place, Purpose, class};
use crate::lower::types::{scalar_type, signature_of};
use crate::typed::{
    Callee, Constant, Expression, ExpressionKind, Origin, Program, RoutineId, Signature, TypeId,
};

/// They take no file, yet `ioresult` tells of their failure.
const DIRECTORY_ROUTINES: [&str; 3] = ["chdir", "mkdir", "rmdir"];

enum Recipient {
    Routine(RoutineId),
    Value { code: Value, environment: Option<Value> },
}

impl Frame<'_, '_> {
    /// Makes a call. A scalar result is returned, and owned; any other goes to `destination`.
    pub fn call(&mut self, whole: &Expression, destination: Option<&Place>) -> Value {
        let ExpressionKind::Call { callee, arguments } = &whole.kind else {
            unreachable!("the expression is a call")
        };
        let (recipient, ty) = match callee {
            Callee::Routine(id) => (Recipient::Routine(*id), self.program.routines[*id].ty),
            Callee::Retyped(id, ty) => (Recipient::Routine(*id), *ty),
            Callee::Value(value, ty) => (self.routine_value(value), *ty),
        };
        let routine = if let Recipient::Routine(id) = recipient { Some(id) } else { None };
        let style = routine.map_or(Style::Public, |id| self.shared.style(id));
        let signature = signature_of(self.types, ty);
        let convention = self.shared.convention_for(ty, style);

        let outside = self.scopes.mark();
        let (mut groups, substitutions) = self.arguments(arguments, signature, &convention);
        if let (Callee::Retyped(id, _), None) = (callee, signature.variadic) {
            self.complete_arguments(&mut groups, *id);
        }
        Convention::arrange(style, &mut groups);
        let hidden = destination.filter(|_| convention.has_result_address());
        let values =
            hidden.map(|place| place.address).into_iter().chain(groups.into_iter().flatten());
        let values = values.collect();

        let checks = if reports_io(self.program, routine, signature) {
            whole.checks
        } else {
            Check::InputOutput.into()
        };
        let results =
            self.with_io_checks(checks, |frame| frame.invoke(&recipient, &convention, values));
        // What the callee did to its variable parameters stands even if it left by a jump.
        for Substitution { variable, stand_in } in substitutions {
            self.assign_from(&variable, &stand_in);
        }
        if self.shared.survey.reach(self.program, routine).jumps_to.is_some() {
            self.follow_jump();
        }
        self.unpin_since(outside);
        self.receive_result(&results, &convention, whole.ty, destination)
    }

    fn routine_value(&mut self, value: &Expression) -> Recipient {
        if scalar_type(self.types, value.ty).is_some() {
            return Recipient::Value { code: self.follow(value, value.checks), environment: None };
        }
        let [code, environment] = self.closure(value, false);
        Recipient::Value { code, environment: Some(environment) }
    }

    /// The code and environment of a routine that is passed as a parameter.
    pub(super) fn closure(&mut self, value: &Expression, is_for_c: bool) -> [Value; 2] {
        match &value.kind {
            ExpressionKind::Routine(id) | ExpressionKind::Constant(Constant::Routine(id)) => {
                let function =
                    if is_for_c { self.shared.gate(*id) } else { self.shared.function(*id) };
                [self.build.code(function), self.build.environment(function)]
            }
            ExpressionKind::Convert(_, inner) | ExpressionKind::Reinterpret(inner) => {
                self.closure(inner, is_for_c)
            }
            _ if scalar_type(self.types, value.ty).is_some() => [self.scalar(value), self.int(0)],
            _ => {
                let place = self.place(value, Purpose::Read);
                [0, 8].map(|offset| {
                    let address = self.build.offset(place.address, offset);
                    self.build.load(Format::I64, address, class::BOOKKEEPING)
                })
            }
        }
    }

    fn invoke(
        &mut self,
        recipient: &Recipient,
        convention: &Convention,
        arguments: Vec<Value>,
    ) -> Values {
        let may_be_c = match recipient {
            Recipient::Routine(_) => matches!(convention.style, Style::Foreign { .. }),
            Recipient::Value { environment, .. } => {
                environment.is_none() || self.shared.survey.takes_foreign
            }
        };
        let call = |frame: &mut Self| match *recipient {
            Recipient::Routine(id) if convention.is_variadic => {
                let function = frame.shared.function(id);
                let code = frame.build.code(function);
                frame.build.call_indirect(code, None, convention.signature(), arguments)
            }
            Recipient::Routine(id) => {
                let function = frame.shared.function(id);
                frame.build.call(&frame.shared.object, function, arguments)
            }
            Recipient::Value { code, environment } => {
                frame.build.call_indirect(code, environment, convention.signature(), arguments)
            }
        };
        if may_be_c && self.shared.meets_c() { self.calling_c(call) } else { call(self) }
    }

    fn receive_result(
        &mut self,
        results: &[Value],
        convention: &Convention,
        ty: TypeId,
        destination: Option<&Place>,
    ) -> Value {
        match (&convention.result, results, destination) {
            (Returning::Scalar(_), &[result, ..], _) => {
                match (convention.style, self.types.real(ty)) {
                    (Style::Internal, _) => result,
                    (Style::Runtime, Some(format)) if format != RealFormat::PdpDouble => {
                        self.double_as(result, format, Default::default())
                    }
                    _ => self.wrap_to_format(result, ty),
                }
            }
            (Returning::Registers(pieces), _, Some(destination)) => {
                self.store_pieces(destination, pieces, results);
                destination.address
            }
            _ => self.int(0),
        }
    }
}

/// Whether a routine is one of the library's whose failure `ioresult` can tell of.
fn reports_io(program: &Program, routine: Option<RoutineId>, signature: &Signature) -> bool {
    let Some(routine) = routine.map(|id| &program.routines[id]) else { return false };
    program.modules[routine.module].origin == Origin::Library
        && (signature.parameters.iter().any(|parameter| program.types.file(parameter.ty).is_some())
            || DIRECTORY_ROUTINES
                .iter()
                .any(|name| routine.name.as_str().eq_ignore_ascii_case(name)))
}
