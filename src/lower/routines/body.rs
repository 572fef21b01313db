//! Routines, from the inside: what they do on entry and on return.

use pasc_abi as abi;

use super::convention::{Convention, Passing, Returning};
use crate::ir::{Binary, Format, Value, Values};
use crate::lower::control::{Cleanup, Exit, Scope};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Place, class};
use crate::lower::types::is_managed;
use crate::lower::{Entry, Lowering};
use crate::typed::{Body, ParameterMode, Routine, RoutineId, TypeKind, VariableId, VariableKind};

impl<'p> Lowering<'p> {
    pub fn define_routine(&mut self, id: RoutineId, body: &'p Body) {
        let routine = &self.program.routines[id];
        let function = self.function(id);
        let is_main = self.program.main == Some(id);
        let start = (is_main && self.options.entry == Entry::Program).then(|| self.define_start());
        if start.is_some() {
            self.object.main = Some(function);
        }
        self.describe_routine(id, function);
        let convention = self.convention(id);

        let mut frame = Frame::new(self, function, routine.module, Some(id));
        if let Some(start) = start {
            frame.build.call(&frame.shared.object, start, Vec::new());
        }
        if frame.program.modules[routine.module].initialization == Some(id) {
            frame.start_shadow();
        }
        frame.time_activation(routine);
        frame.prologue(id, routine, &convention);
        frame.body(body);
        frame.epilogue(id, routine, &convention);
        frame.finish();
    }
}

impl Frame<'_, '_> {
    fn prologue(&mut self, id: RoutineId, routine: &Routine, convention: &Convention) {
        let has_hidden = convention.has_result_address();
        let mut next = usize::from(has_hidden);
        for (&parameter, passing) in routine.parameters.iter().zip(&convention.parameters) {
            let end = next + passing.slots().len();
            let values: Values = (next..end).map(|index| self.build.parameter(index)).collect();
            self.receive(parameter, passing, &values);
            next = end;
        }
        if let Some(result) = routine.result {
            let place = if has_hidden {
                let ty = self.program.variables[result].ty;
                let place = self.context.place_at(self.build.parameter(0), ty);
                self.refer(result, place)
            } else {
                self.allocate_variable(result)
            };
            self.begin_variable(&place);
        }
        for &local in &routine.locals {
            if matches!(self.program.variables[local].kind, VariableKind::Local)
                && Some(local) != routine.result
            {
                let place = self.allocate_variable(local);
                self.begin_variable(&place);
                self.possess(&place);
            }
        }
        self.prepare_landing(id);
    }

    /// Has what a variable owns given up when the routine ends.
    fn possess(&mut self, place: &Place) {
        if is_managed(self.types, place.ty) {
            self.scopes.defer(Cleanup::Parts(place.address, place.ty));
        }
    }

    fn receive(&mut self, id: VariableId, passing: &Passing, values: &[Value]) {
        let variable = &self.program.variables[id];
        let is_copy = matches!(variable.kind, VariableKind::Parameter(ParameterMode::Value));
        let place = match passing {
            Passing::Scalar(_) => {
                let place = self.allocate_variable(id);
                self.store(&place, values[0]);
                place
            }
            Passing::Closure { .. } => {
                let closure = self.allocate_closure(id);
                for (position, &value) in (0..).zip(values) {
                    let address = self.build.offset(closure, 8 * position);
                    self.build.store(Format::I64, address, class::BOOKKEEPING, value);
                }
                return;
            }
            Passing::Registers(pieces) => {
                let place = self.allocate_variable(id);
                self.store_pieces(&place, pieces, values);
                place
            }
            Passing::Address { .. } | Passing::Stack(_) => {
                let argument = self.argument_at(id, values);
                if !is_copy {
                    self.refer(id, argument);
                    return;
                }
                if !argument.bounds.is_empty() {
                    let copy = self.copy_unbounded(argument);
                    self.refer(id, copy);
                    return;
                }
                let place = self.allocate_variable(id);
                self.copy_value(&place, &argument);
                place
            }
        };
        if is_copy && self.types[place.ty].holds_counted {
            self.retain_within(&place);
            self.possess(&place);
        }
    }

    /// The place that an address and its bounds describe.
    fn argument_at(&mut self, id: VariableId, values: &[Value]) -> Place {
        let mut place = self.context.place_at(values[0], self.program.variables[id].ty);
        match values[1..] {
            [last] => place.bounds.push((self.int(0), last)),
            ref bounds => place.bounds.extend(bounds.chunks(2).map(|pair| (pair[0], pair[1]))),
        }
        place
    }

    fn copy_value(&mut self, target: &Place, source: &Place) {
        if matches!(self.types[target.ty].kind, TypeKind::ShortString(_) | TypeKind::OpenString) {
            let text = self.view_of(source);
            self.store_short(target, text);
        } else {
            self.copy(target, source);
        }
    }

    /// Copies a value parameter whose size only the argument tells. An array's copy is a dynamic
    /// array, which no `release` can take away.
    fn copy_unbounded(&mut self, argument: Place) -> Place {
        if self.types.array(argument.ty).is_none() {
            let copy = self.longest_string(argument.ty);
            self.copy_value(&copy, &argument);
            return copy;
        }
        let address = if self.types[argument.ty].holds_counted {
            let (mut innermost, mut count) = (argument.clone(), self.int(1));
            while !innermost.bounds.is_empty() {
                let length = self.count(&innermost);
                count = self.build.binary(Binary::Mul, count, length);
                innermost = innermost.first_element(self.types);
            }
            self.counted_copy(argument.address, count, innermost.ty)
        } else {
            let size = self.size_of(&argument);
            self.runtime(&abi::string::STRING_NEW, &[argument.address, size])
        };
        self.scopes.defer(Cleanup::Reference(address));
        let copy = Place { address, ..argument.clone() };
        self.copy_state(&copy, &argument);
        copy
    }

    fn epilogue(&mut self, id: RoutineId, routine: &Routine, convention: &Convention) {
        let result = routine.result.map(|result| self.variable(result));
        if let Some(result) = &result {
            self.require_result(result, routine.name);
            if self.types[result.ty].holds_counted {
                self.scopes.open(Scope::IfUnwinding(Cleanup::Parts(result.address, result.ty)));
            }
        }
        let results = match (&convention.result, &result) {
            (Returning::Scalar(_), Some(result)) => Values::from_slice(&[self.load(result)]),
            (Returning::Registers(pieces), Some(result)) => self.load_pieces(result, pieces),
            (Returning::Memory { gives_address_back: true }, Some(result)) => {
                Values::from_slice(&[result.address])
            }
            _ => Values::new(),
        };
        self.leave(Exit::Return);
        self.build.ret(&results);

        if self.land(id) {
            self.leave(Exit::Unwind);
            let types = convention.signature().results;
            let results: Values = types.into_iter().map(|ty| self.zero_of(ty)).collect();
            self.build.ret(&results);
        }
    }
}
