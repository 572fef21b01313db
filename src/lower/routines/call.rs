//! Calls, from the caller's side.

use smallvec::smallvec;

use super::convention::{Convention, Passing, Returning, Style};
use crate::dialect::{ByteOrder, Check, RealFormat};
use crate::ir::{self, Format, Type, Value, Values};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Aliases, Place, Purpose, class};
use crate::lower::survey::{has_effects, is_variable};
use crate::lower::types::{conformant_dimensions, is_counted, scalar_type, signature_of};
use crate::lower::values::{Integer, Range};
use crate::typed::{
    Callee, Constant, Conversion, Expression, ExpressionKind, Extent, Mode, Origin, Parameter,
    Program, RoutineId, Signature, TypeId, TypeKind,
};

/// The routines without a file parameter whose failure `ioresult` tells of.
const DIRECTORY_ROUTINES: [&str; 3] = ["chdir", "mkdir", "rmdir"];

enum Recipient {
    Routine(RoutineId),
    Value { code: Value, environment: Option<Value> },
}

/// One argument, and what its evaluation must know of the call.
struct Argument<'a> {
    value: &'a Expression,
    parameter: &'a Parameter,
    later: &'a [Expression],
    style: Style,
}

/// A variable that the callee works on through a stand-in.
struct Substitution {
    variable: Place,
    stand_in: Place,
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
        let convention = Convention::of(self.types, &self.context.options.target, signature, style);

        let outside = self.scopes.mark();
        let mut substitutions = Vec::new();
        let mut groups = vec![Values::new(); arguments.len()];
        let order = order_of_evaluation(self.program, &self.aliases, arguments, signature);
        let is_in_order = order.is_sorted();
        for position in order {
            let (value, parameter) = (&arguments[position], &signature.parameters[position]);
            let later = &arguments[if is_in_order { position + 1 } else { 0 }..];
            let argument = Argument { value, parameter, later, style };
            groups[position] =
                self.pass(&argument, &convention.parameters[position], &mut substitutions);
        }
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
    fn closure(&mut self, value: &Expression, is_for_c: bool) -> [Value; 2] {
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

    /// Gives a routine that is called with another signature just the arguments that it takes.
    fn complete_arguments(&mut self, groups: &mut Vec<Values>, routine: RoutineId) {
        let parameters = &signature_of(self.types, self.program.routines[routine].ty).parameters;
        groups.resize(parameters.len(), Values::new());
        let passings = self.shared.convention(routine).parameters;
        for ((group, parameter), passing) in groups.iter_mut().zip(parameters).zip(passings) {
            let slots = passing.slots();
            if group
                .iter()
                .map(|&value| self.build.ty(value))
                .eq(slots.iter().map(|slot| slot.ty()))
            {
                continue;
            }
            let zero =
                |ty| if ty == Type::Int { self.build.int(0) } else { self.build.real(0.0, ty) };
            *group = slots.into_iter().map(ir::Parameter::ty).map(zero).collect();
            if matches!(passing, Passing::Address { .. } | Passing::Stack(_)) {
                group[0] = self.temporary(parameter.ty).address;
                self.zero(group[0], self.types[parameter.ty].size);
            }
        }
    }

    fn pass(
        &mut self,
        argument: &Argument,
        passing: &Passing,
        substitutions: &mut Vec<Substitution>,
    ) -> Values {
        let Argument { value, later, .. } = *argument;
        let mut values = match passing {
            Passing::Scalar(ty) => {
                let scalar = self.stable_scalar(value, later);
                let widens = self.build.ty(scalar) == Type::F32 && *ty == Type::F64;
                smallvec![if widens { self.as_double(scalar, RealFormat::Single) } else { scalar }]
            }
            Passing::Closure { has_environment } => {
                Values::from_slice(&self.closure(value, !has_environment))
            }
            Passing::Address { .. } => self.pass_address(argument, substitutions),
            Passing::Registers(pieces) => {
                let record = self.whole(value);
                self.load_pieces(&record, pieces)
            }
            Passing::Stack(size) => {
                let record = self.stable(value, later);
                smallvec![self.padded(&record, (*size).into())]
            }
        };
        values.truncate(passing.slots().len());
        values
    }

    fn pass_address(
        &mut self,
        argument: &Argument,
        substitutions: &mut Vec<Substitution>,
    ) -> Values {
        let Argument { value, parameter, .. } = *argument;
        match self.types[parameter.ty].kind {
            TypeKind::Array(array) if array.extent == Extent::Open => {
                let (address, length) = self.open_array(argument, array.element);
                smallvec![address, self.plus(length, -1)]
            }
            TypeKind::Array(array) if array.extent == Extent::Conformant => {
                if self.types.array(value.ty).is_none() {
                    let text = self.stable_view(value, argument.later);
                    return smallvec![text.address, self.int(1), text.length];
                }
                let mut place = self.argument_place(argument);
                let mut values: Values = smallvec![place.address];
                for formal in conformant_dimensions(self.types, parameter.ty) {
                    let (low, high) = self.bounds(&place);
                    if value.checks.contains(Check::Range) {
                        self.at(value.span, |frame| frame.check_bounds([low, high], formal.index));
                    }
                    values.extend([low, high]);
                    place = place.first_element(self.types);
                }
                values
            }
            TypeKind::OpenString | TypeKind::ShortString(_) => self.pass_short_string(argument),
            _ => {
                let variable = self.argument_place(argument);
                if matches!(self.types[parameter.ty].kind, TypeKind::Untyped)
                    && let Some(address) = variable.first_byte(&mut self.build)
                {
                    return smallvec![address];
                }
                let is_swapped = matches!(argument.style, Style::Foreign { .. })
                    && variable.order == ByteOrder::Big
                    && scalar_type(self.types, parameter.ty).is_some();
                let is_resized = self.types.ordinal(parameter.ty).is_some()
                    && self.types[parameter.ty].size != self.types[variable.ty].size;
                if variable.packed.is_none() && !is_swapped && !is_resized {
                    return smallvec![variable.address];
                }
                let ty = if scalar_type(self.types, parameter.ty).is_some() {
                    parameter.ty
                } else {
                    variable.ty
                };
                let mut stand_in = self.temporary(ty);
                if is_swapped {
                    stand_in.order = ByteOrder::Little;
                }
                self.assign_from(&stand_in, &variable);
                let address = stand_in.address;
                if parameter.mode == Mode::Variable {
                    substitutions.push(Substitution { variable, stand_in });
                }
                smallvec![address]
            }
        }
    }

    /// Checks that a conformant array's index type has room for an argument's bounds.
    fn check_bounds(&mut self, bounds: [Value; 2], index: TypeId) {
        let allowed = Range::of_type(self.types, index);
        for value in bounds {
            let range = self
                .build
                .as_int(value)
                .map_or(Range::SIGNED, |it| Range { low: it.into(), high: it.into() });
            self.confine(Integer { value, range }, allowed, |frame| {
                frame.typed_site(
                    Check::Range,
                    "array bound {value} is outside {low}..{high}",
                    index,
                )
            });
        }
    }

    fn argument_place(&mut self, argument: &Argument) -> Place {
        let Argument { value, parameter, later, .. } = *argument;
        match parameter.mode {
            Mode::Variable => {
                let place = self.place(value, Purpose::Reference);
                self.require_complete(&place, value);
                let is_typed = !matches!(self.types[parameter.ty].kind, TypeKind::Untyped);
                if !is_typed && !matches!(value.kind, ExpressionKind::Dereference(_)) {
                    self.forget_variants(&place);
                }
                if argument.style == Style::Runtime && is_typed {
                    self.define(&place);
                }
                place
            }
            Mode::Constant => self.place(value, Purpose::Read),
            Mode::Value => self.stable(value, later),
        }
    }

    /// The address and capacity of a short string.
    fn pass_short_string(&mut self, argument: &Argument) -> Values {
        let value = argument.value;
        let capacity = |ty: TypeId| {
            if let TypeKind::ShortString(it) = self.types[ty].kind { Some(it) } else { None }
        };
        if let ExpressionKind::Convert(Conversion::Text, inner) = &value.kind
            && capacity(inner.ty).is_some_and(|inner| Some(inner) <= capacity(value.ty))
        {
            // The callee reads no further than the length.
            return self.pass_short_string(&Argument { value: inner, ..*argument });
        }
        if matches!(self.types[value.ty].kind, TypeKind::ShortString(_) | TypeKind::OpenString) {
            let string = self.argument_place(argument);
            return smallvec![string.address, self.capacity(&string)];
        }
        let (text, string) =
            (self.fleeting_view(value), self.longest_string(argument.parameter.ty));
        self.store_short(&string, text);
        smallvec![string.address, self.capacity(&string)]
    }

    /// Fresh storage for an open string of any length.
    pub fn longest_string(&mut self, ty: TypeId) -> Place {
        let address = self.scratch(1 + u64::from(u8::MAX), 1);
        let bounds = smallvec![(self.int(0), self.int(u8::MAX.into()))];
        Place { bounds, ..self.context.place_at(address, ty) }
    }

    /// The address and number of the elements that an open array gets.
    fn open_array(&mut self, argument: &Argument, element: TypeId) -> (Value, Value) {
        let Argument { value, later, .. } = *argument;
        match (&value.kind, &self.types[value.ty].kind) {
            (ExpressionKind::Array(elements), _) => {
                (self.row(elements, element), self.size(elements.len() as u64))
            }
            _ if value.ty == element => (self.argument_place(argument).address, self.int(1)),
            (ExpressionKind::Constant(Constant::Nil), _) => (self.int(0), self.int(0)),
            (_, TypeKind::DynamicArray(_)) => {
                let elements = self.stable_scalar(value, later);
                (elements, self.length(elements))
            }
            (_, TypeKind::Array(_)) => {
                let array = self.argument_place(argument);
                (array.address, self.count(&array))
            }
            (
                _,
                TypeKind::StringLiteral
                | TypeKind::LongString
                | TypeKind::ShortString(_)
                | TypeKind::OpenString,
            ) => {
                let text = self.stable_view(value, later);
                (text.address, text.length)
            }
            _ if is_variable(value) => (self.argument_place(argument).address, self.int(1)),
            _ => (self.row(std::slice::from_ref(value), element), self.int(1)),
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

/// From left to right, but a variable that a later argument might move is located after that.
fn order_of_evaluation(
    program: &Program,
    aliases: &Aliases,
    arguments: &[Expression],
    signature: &Signature,
) -> Vec<usize> {
    let types = &program.types;
    let mut order: Vec<_> = (0..arguments.len()).collect();
    let acts = |value| has_effects(program, value);
    let moves = |position: usize| {
        let Parameter { mode, ty, .. } = signature.parameters[position];
        let is_copied =
            mode == Mode::Value || mode == Mode::Constant && scalar_type(types, ty).is_some();
        let value = match &arguments[position].kind {
            ExpressionKind::Convert(Conversion::Text, inner) => inner,
            _ => &arguments[position],
        };
        let is_open = types.array(ty).is_some_and(|array| array.extent == Extent::Open);
        let lends_elements = mode == Mode::Variable && is_open && is_counted(types, value.ty);
        lends_elements || !is_copied && aliases.may_move(types, value)
    };
    if order.iter().any(|&position| moves(position)) {
        let last_act = arguments.iter().rposition(acts);
        order.sort_by_cached_key(|&position| {
            (moves(position) && Some(position) < last_act).then(|| !acts(&arguments[position]))
        });
    }
    order
}
