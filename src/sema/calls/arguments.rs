//! Passing one argument to one parameter (ISO 7185, 6.6.3).

use std::fmt::Display;

use super::Argument;
use crate::diagnostic::Diagnostic;
use crate::dialect::notation::Switch;
use crate::dialect::{Check, CheckLevel, Feature, StandardType};
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::sema::expressions::Operand;
use crate::sema::names::table::Meaning;
use crate::source::{Span, Symbol};
use crate::typed::*;

impl Checker<'_> {
    pub fn pass(&mut self, argument: Argument, parameter: &Parameter) -> Expression {
        let ty = parameter.ty;
        if self.types.is_error(ty) {
            return self.error_at(argument.span);
        }
        if parameter.mode == ParameterMode::Variable {
            return self.pass_variable(argument, parameter);
        }
        let operand = match argument.operand {
            Operand::List(elements, span) if self.types.is_open_array(ty) => {
                return self.array_constructor(elements, ty, span);
            }
            operand if self.types.signature(ty).is_some() || self.types.is_dynamic_array(ty) => {
                return self.coerce(operand, ty, "argument");
            }
            operand => operand,
        };
        let value = self.evaluate(operand);
        match self.types[ty].kind {
            _ if self.types.is_error(value.ty) => value,
            _ if parameter.universal => self.pass_universal(value, ty),
            TypeKind::Array(Array { extent: Extent::Conformant, .. }) => {
                self.pass_conformant_value(value, ty)
            }
            TypeKind::Array(Array { extent: Extent::Open, element, .. }) => {
                match self.as_array(value) {
                    array if self.relations().fills_open_array(array.ty, element) => array,
                    only if self.relations().way(&only, element).is_some() => {
                        let span = only.span;
                        self.array_constructor(vec![only], ty, span)
                    }
                    other => self.mismatch(&other, ty, "argument"),
                }
            }
            TypeKind::Untyped => {
                let value = self.settled(value);
                self.as_array(value)
            }
            TypeKind::File(File::Any) if self.types.file(value.ty).is_some() => value,
            TypeKind::OpenString => {
                let string = self.types.standard_type(StandardType::ShortString);
                if self.types.is_short_string(value.ty) {
                    value
                } else {
                    self.convert(value, string, "argument")
                }
            }
            _ if self.has(Feature::ShortStringArguments)
                && self.relations().is_string_array(ty)
                && self.relations().is_string(value.ty) =>
            {
                self.pass_any_length(value, ty)
            }
            TypeKind::Ordinal(_) if self.has(Feature::CheckedArguments) => {
                self.pass_checked(value, ty)
            }
            _ => self.convert(value, ty, "argument"),
        }
    }

    /// A string constant as an array of its characters. Any other value as it is.
    fn as_array(&mut self, value: Expression) -> Expression {
        match self.types.text_of(&value).filter(|_| value.ty == self.standard.literal) {
            Some(codes) => Expression {
                ty: self.types.string_array(codes.len(), self.standard.char, value.span),
                ..value
            },
            None => value,
        }
    }

    fn array_constructor(
        &mut self,
        elements: Vec<Expression>,
        ty: TypeId,
        span: Span,
    ) -> Expression {
        let element = self.types.element_type(ty).unwrap_or(self.standard.error);
        let library = self.variant_record_library(element);
        let convert = |value: Expression| match library {
            Some(library) if !self.types.is_error(value.ty) => {
                let span = value.span;
                self.call_library(library, "VarRecOf", vec![value], span)
            }
            _ => self.convert(value, element, "argument"),
        };
        let elements = elements.into_iter().map(convert).collect();
        self.node(ExpressionKind::Array(elements), ty, span)
    }

    /// The element type of `array of const`.
    pub fn variant_record_type(&mut self, span: Span) -> TypeId {
        match self.peek(Symbol::intern("tvarrec")).map(|found| &self.names[found.entity].meaning) {
            Some(&Meaning::Type(ty)) => ty,
            _ => {
                self.refuse(
                    Diagnostic::new(
                        UNKNOWN_NAME,
                        span,
                        "`array of const` needs the type `TVarRec`",
                    )
                    .help("add `uses sysutils;`"),
                )
                .ty
            }
        }
    }

    /// The library unit that makes any value into an `element`, if that is its `TVarRec`.
    pub fn variant_record_library(&self, element: TypeId) -> Option<ModuleId> {
        let name = self.types[element].name.filter(|&name| name == "TVarRec")?;
        let declares = |module: &Module| {
            module.origin == Origin::Library && module.types.contains(&(name, element))
        };
        self.modules.iter().find(|(_, module)| declares(module)).map(|(module, _)| module)
    }

    fn pass_conformant_value(&mut self, value: Expression, schema: TypeId) -> Expression {
        let value = self.as_array(value);
        if self.types.conformant(value.ty).is_some() && !self.has(Feature::ConformantValuesPassedOn)
        {
            let message = "a conformant array cannot be passed on by value";
            return self.refuse(
                Diagnostic::new(TYPE_MISMATCH, value.span, message)
                    .help("make the parameter `var`"),
            );
        }
        self.require_conformity(value, schema)
    }

    fn require_conformity(&mut self, array: Expression, schema: TypeId) -> Expression {
        let Some(cause) = self.relations().nonconformity(array.ty, schema) else { return array };
        let message =
            format!("{} does not conform to the parameter: {cause}", self.mention(&array));
        let diagnostic = Diagnostic::new(TYPE_MISMATCH, array.span, message)
            .related(self.types[schema].span, "the parameter's type");
        self.refuse(self.showing_type(diagnostic, array.ty))
    }

    /// The arguments for one section of conformant arrays share its bounds, and so their type.
    pub fn require_one_schema(
        &mut self,
        previous: &Expression,
        argument: &Expression,
        parameter: &Parameter,
    ) {
        let are_equal_strings =
            [previous, argument].iter().all(|it| self.relations().is_string_array(it.ty))
                && [previous, argument].iter().any(|it| it.constant().is_some())
                && self.types.length(previous.ty) == self.types.length(argument.ty);
        if self.types.conformant(parameter.ty).is_some()
            && !self.relations().same_type(previous.ty, argument.ty)
            && !are_equal_strings
        {
            let message = "the arguments for one conformant array schema must have the same type";
            let diagnostic = Diagnostic::new(TYPE_MISMATCH, argument.span, message)
                .label(self.types.quoted(argument.ty));
            self.report(diagnostic.related(previous.span, self.types.quoted(previous.ty)));
        }
    }

    fn pass_universal(&mut self, value: Expression, ty: TypeId) -> Expression {
        let value = match self.types.set(value.ty) {
            Some(_) => self.settled(value),
            None => self.as_array(value),
        };
        if self.types.ordinal(ty).is_some()
            && self.types.ordinal(value.ty).is_some()
            && !self.types.is_variable(&value)
        {
            return self.wrapping_as(value, ty);
        }
        let (given, wanted) = (&self.types[value.ty], &self.types[ty]);
        if given.holds_pointer || given.size != wanted.size {
            let message = format!(
                "a `univ` parameter of {} bytes cannot stand for {}",
                wanted.size,
                self.types.quoted(value.ty)
            );
            let label = if given.holds_pointer {
                "this holds a pointer".into()
            } else {
                format!("this has {} bytes", given.size)
            };
            return self.refuse(Diagnostic::new(BAD_CAST, value.span, message).label(label));
        }
        let span = value.span;
        self.node(ExpressionKind::Reinterpret(Box::new(value)), ty, span)
    }

    /// A longer string is passed where it lies, and a shorter one as a padded copy.
    fn pass_any_length(&mut self, value: Expression, ty: TypeId) -> Expression {
        match self.types.fixed_length(&value) >= self.types.length(ty) && value.constant().is_none()
        {
            true => self.relabel(value, ty),
            false => self.text_as(value, ty),
        }
    }

    fn pass_checked(&mut self, value: Expression, ty: TypeId) -> Expression {
        let is_checked = self.options.checks != CheckLevel::None
            && self.switch(Switch::ReferenceChecks, value.span) != Some(false);
        let mut argument = self.convert(value, ty, "argument");
        if is_checked && matches!(argument.kind, ExpressionKind::Convert(..)) {
            argument.checks |= Check::Range;
        }
        argument
    }

    /// What an argument means where it must be written as a variable access.
    pub fn designator(&mut self, argument: Argument, user: impl Display) -> Expression {
        let place = self.place(argument.operand);
        if argument.is_designator
            || !self.types.is_variable(&place)
            || self.has(Feature::ParenthesizedVariables)
        {
            return place;
        }
        let diagnostic =
            Diagnostic::new(VARIABLE_NEEDED, argument.span, format!("{user} needs a variable"));
        self.refuse(diagnostic.label("this is only its value"))
    }

    fn pass_variable(&mut self, argument: Argument, parameter: &Parameter) -> Expression {
        let user = format_args!("the `var` parameter `{}`", parameter.name);
        let (place, ty) = (self.designator(argument, user), parameter.ty);
        if !self.has(Feature::ThreatenedControlVariables) {
            self.protect_control_variable(&place);
        }
        if !self.require_writable(&place, user) {
            return self.error_at(place.span);
        }
        if self.is_packed_component(&place) && ty != self.standard.untyped {
            self.require(Feature::PackedVariableArguments, place.span);
        } else if self.types.tagged_part(&place).is_some() {
            self.require(Feature::TagArguments, place.span);
        }
        if parameter.universal {
            return self.pass_universal(place, ty);
        }
        if self.types.conformant(ty).is_some() {
            return self.require_conformity(place, ty);
        }
        if !self.relations().variable_suits(&place, ty) {
            let message = format!(
                "{user} is of type {}, and the variable must be too",
                self.types.quoted(ty)
            );
            let label = format!("its type is {}", self.types.quoted(place.ty));
            let diagnostic =
                Diagnostic::new(BAD_VARIABLE_ARGUMENT, place.span, message).label(label);
            let diagnostic =
                diagnostic.related(self.unless_in_library(parameter.span), "the parameter");
            return self.refuse(self.showing_type(self.showing_type(diagnostic, ty), place.ty));
        }
        let takes_any = self.types[ty].size == 0
            || matches!(
                self.types[ty].kind,
                TypeKind::File(_) | TypeKind::Ordinal(_) | TypeKind::Real(_)
            );
        if takes_any { place } else { self.relabel(place, ty) }
    }
}
