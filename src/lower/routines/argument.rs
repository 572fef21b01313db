//! Arguments: the order in which they are evaluated, and the values that each becomes.

use smallvec::smallvec;

use super::convention::{Convention, Passing, Style};
use crate::dialect::{ByteOrder, Check, RealFormat};
use crate::ir::{Type, Value, Values};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Aliases, Place, Purpose, has_effects, is_variable};
use crate::lower::types::{conformant_dimensions, is_counted, scalar_type, signature_of};
use crate::lower::values::{Integer, Range};
use crate::typed::{
    Constant, Conversion, Expression, ExpressionKind, Extent, Parameter, ParameterMode, Program,
    RoutineId, Signature, TypeId, TypeKind,
};

/// One argument, and what its evaluation must know of the call.
struct Argument<'a> {
    value: &'a Expression,
    parameter: &'a Parameter,
    later: &'a [Expression],
    style: Style,
}

/// A variable that the callee works on through a stand-in.
pub(super) struct Substitution {
    pub variable: Place,
    pub stand_in: Place,
}

impl Frame<'_, '_> {
    /// Evaluates a call's arguments, and gives the values of each in order of declaration.
    pub(super) fn arguments(
        &mut self,
        arguments: &[Expression],
        signature: &Signature,
        convention: &Convention,
    ) -> (Vec<Values>, Vec<Substitution>) {
        let mut substitutions = Vec::new();
        let mut groups = vec![Values::new(); arguments.len()];
        let order = order_of_evaluation(self.program, &self.aliases, arguments, signature);
        let is_in_order = order.is_sorted();
        for position in order {
            let (value, parameter) = (&arguments[position], &signature.parameters[position]);
            let later = &arguments[if is_in_order { position + 1 } else { 0 }..];
            let argument = Argument { value, parameter, later, style: convention.style };
            groups[position] =
                self.pass(&argument, &convention.parameters[position], &mut substitutions);
        }
        (groups, substitutions)
    }

    /// Gives a routine that is called with another signature just the arguments that it takes.
    pub(super) fn complete_arguments(&mut self, groups: &mut Vec<Values>, routine: RoutineId) {
        let parameters = &signature_of(self.types, self.program.routines[routine].ty).parameters;
        groups.resize(parameters.len(), Values::new());
        let passings = &self.shared.convention(routine).parameters;
        for ((group, parameter), passing) in groups.iter_mut().zip(parameters).zip(passings) {
            let slots = passing.slots();
            if group
                .iter()
                .map(|&value| self.build.ty(value))
                .eq(slots.iter().map(|slot| slot.ty()))
            {
                continue;
            }
            *group = slots.into_iter().map(|slot| self.zero_of(slot.ty())).collect();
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
                if parameter.mode == ParameterMode::Variable {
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
            Integer { value, range }.confine(self, allowed, |frame| {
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
            ParameterMode::Variable => {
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
            ParameterMode::Constant => self.place(value, Purpose::Read),
            ParameterMode::Value => self.stable(value, later),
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
    pub(super) fn longest_string(&mut self, ty: TypeId) -> Place {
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
        let is_copied = mode == ParameterMode::Value
            || mode == ParameterMode::Constant && scalar_type(types, ty).is_some();
        let value = match &arguments[position].kind {
            ExpressionKind::Convert(Conversion::Text, inner) => inner,
            _ => &arguments[position],
        };
        let is_open = types.array(ty).is_some_and(|array| array.extent == Extent::Open);
        let lends_elements =
            mode == ParameterMode::Variable && is_open && is_counted(types, value.ty);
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
