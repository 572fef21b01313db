//! The routines on ordinal values (ISO 7185, 6.6.6.4), and those that step them or give their bounds.

use super::{Call, Site};
use crate::dialect::{Builtin, Check, Feature, StandardType};
use crate::sema::Checker;
use crate::sema::expressions::Operand;
use crate::sema::statements::assignments::is_repeatable;
use crate::source::Span;
use crate::typed::*;

impl Checker<'_> {
    pub(super) fn ordinal_function(
        &mut self,
        builtin: Builtin,
        value: Expression,
        site: Site,
    ) -> Option<Expression> {
        let is_ord = matches!(builtin, Builtin::Ord | Builtin::LongOrd);
        if is_ord && self.types.pointee(value.ty).is_some() {
            let ty = self.types.address_type();
            return self
                .require(Feature::OrdOfPointers, site.span)
                .then(|| self.conversion(Conversion::Address, value, ty));
        }
        let wants_integer = matches!(builtin, Builtin::Chr | Builtin::Odd);
        if !self
            .types
            .class(value.ty)
            .is_some_and(|class| class == OrdinalClass::Integer || !wants_integer)
        {
            return self.unsuitable(
                &value,
                if wants_integer { "an integer" } else { "an ordinal value" },
                site,
            );
        }
        let (is_char, span) = (self.types.is_char(value.ty), site.span);
        match builtin {
            Builtin::Ord => {
                (is_char || self.require(Feature::OrdOfAnyOrdinal, span)).then(|| self.ord(value))
            }
            Builtin::LongOrd => {
                let long = self.long_integer();
                Some(self.wrapping_as(value, long))
            }
            Builtin::Chr => Some(self.ordinal_result(value, self.standard.char)),
            Builtin::Odd => {
                let (zero, one) = (self.integer(0, span), self.integer(1, span));
                let bit = self.integer_operation(Binary::And, value, one);
                Some(self.compare_ordinals(Relation::NotEqual, bit, zero))
            }
            _ => (is_char || self.require(Feature::SuccOfAnyOrdinal, span)).then(|| {
                let one = self.integer(1, span);
                self.stepped(
                    if builtin == Builtin::Succ { Binary::Add } else { Binary::Subtract },
                    value,
                    one,
                )
            }),
        }
    }

    fn ord(&mut self, value: Expression) -> Expression {
        let is_byte = self.types[value.ty].size == 1 && !self.types.range_of_type(value.ty).signed;
        let ty = if self.types.is_integer(value.ty) {
            value.ty
        } else if is_byte && self.has(Feature::ByteResults) {
            self.types.standard_type(StandardType::Unsigned(1))
        } else {
            self.standard.integer
        };
        self.wrapping_as(value, ty)
    }

    /// The value of type `ty` that has an ordinal number.
    fn ordinal_result(&mut self, number: Expression, ty: TypeId) -> Expression {
        if self.types.is_error(number.ty) {
            number
        } else if self.forgoes(Feature::UncheckedOrdinalFunctions) {
            self.wrapping_as(number, ty)
        } else {
            self.ordinal_as(number, ty)
        }
    }

    /// The ordinal value that lies `distance` after or before another.
    fn stepped(&mut self, operator: Binary, value: Expression, distance: Expression) -> Expression {
        let class = self.types.range_of(&value).class;
        if class == OrdinalClass::Integer {
            let result = self.integer_operation(operator, value, distance);
            return if self.forgoes(Feature::UncheckedOrdinalFunctions) {
                result.without(Check::Overflow)
            } else {
                result
            };
        }
        let number = self.ord(value);
        let number = self.integer_operation(operator, number, distance);
        self.ordinal_result(number, self.types.full_type(class))
    }

    /// `inc` or `dec`
    pub(super) fn increment(
        &mut self,
        upwards: bool,
        call: Call,
        site: Site,
    ) -> Option<Vec<Statement>> {
        let mut arguments = self.plain_arguments(call, 1..=2)?;
        let variable = self.changed_variable(arguments.next()?, site)?;
        let distance = match arguments.next() {
            Some(distance) => self.integer_argument(distance, site)?,
            None => self.integer(1, site.span),
        };
        let is_pointer = self.types.pointee(variable.ty).is_some();
        if !is_pointer && self.types.ordinal(variable.ty).is_none() {
            return self.unsuitable(&variable, "an ordinal variable", site);
        }
        let operator = if upwards { Binary::Add } else { Binary::Subtract };
        Some(self.selecting_once(variable, is_repeatable, site.span, |this, variable| {
            let old = variable.clone();
            let new = if is_pointer {
                this.pointer_step(operator, old, distance)
            } else {
                this.stepped(operator, old, distance)
            };
            vec![this.store(variable, Expression { span: site.span, ..new }, site.span)]
        }))
    }

    /// `include` or `exclude`
    pub(super) fn inclusion(
        &mut self,
        includes: bool,
        call: Call,
        site: Site,
    ) -> Option<Vec<Statement>> {
        let mut arguments = self.plain_arguments(call, 2..=2)?;
        let set = self.changed_variable(arguments.next()?, site)?;
        let member = self.sound_value(arguments.next()?)?;
        let Some(Set { base, .. }) = self.types.set(set.ty) else {
            return self.unsuitable(&set, "a set", site);
        };
        if self.types.class(member.ty) != self.types.class(base) {
            self.mismatch(&member, base, "argument");
            return None;
        }
        let span = member.span;
        let single = self.set_constructor(vec![(member, None)], span);
        Some(self.selecting_once(set, is_repeatable, site.span, |this, set| {
            let operator = if includes { SetOperator::Union } else { SetOperator::Difference };
            let value = this.combine_sets(operator, set.clone(), single);
            vec![this.store(set, value, site.span)]
        }))
    }

    /// An argument that may be a type, as a value of which only the type is to be used.
    pub(super) fn specimen(&mut self, call: Call) -> Option<Expression> {
        let argument = self.plain_arguments(call, 1..=1)?.next()?;
        let specimen = match argument.operand {
            Operand::Type(ty, ..) => Expression { ty, ..self.error_at(argument.span) },
            operand => self.place(operand),
        };
        (!self.types.is_error(specimen.ty)).then_some(specimen)
    }

    /// `low` or `high`
    pub(super) fn extreme(&mut self, upper: bool, call: Call, site: Site) -> Option<Expression> {
        let (specimen, span) = (self.specimen(call)?, site.span);
        let is_value = !matches!(specimen.kind, ExpressionKind::Error);
        let pick = |(low, high)| if upper { high } else { low };
        Some(match self.types[specimen.ty].kind {
            TypeKind::Ordinal(_) => pick(self.extremes(specimen.ty, span)),
            TypeKind::Set(Set { base, .. }) => pick(self.extremes(base, span)),
            TypeKind::ShortString(capacity) => {
                self.integer(if upper { capacity.into() } else { 0 }, span)
            }
            TypeKind::OpenString if upper && is_value => {
                let size = self.node(
                    ExpressionKind::Size(Box::new(specimen)),
                    self.standard.integer,
                    span,
                );
                let one = self.integer(1, span);
                self.integer_operation(Binary::Subtract, size, one)
            }
            TypeKind::OpenString if !upper => self.integer(0, span),
            TypeKind::LongString | TypeKind::StringLiteral if !upper => self.integer(1, span),
            TypeKind::LongString | TypeKind::StringLiteral if is_value => {
                self.length_of(specimen, span)
            }
            TypeKind::Array(_) => self.bound(specimen, upper, span),
            TypeKind::DynamicArray(_) if is_value || !upper => self.bound(specimen, upper, span),
            _ => {
                return self.unsuitable(&specimen, "an ordinal, an array, a string or a set", site);
            }
        })
    }

    /// A bound of any kind of array.
    pub fn bound(&mut self, array: Expression, upper: bool, span: Span) -> Expression {
        let ty = match self.types.array(array.ty) {
            Some(Array { extent: Extent::Fixed, index, .. }) => {
                let (low, high) = self.extremes(index, span);
                let bound = if upper { high } else { low };
                return bound
                    .ordinal_value()
                    .filter(|_| self.types.is_integer(index))
                    .map_or(bound, |value| self.integer(value, span));
            }
            Some(Array { extent: Extent::Conformant, index, .. }) => index,
            _ if !upper => return self.integer(0, span),
            _ => self.long_integer(),
        };
        self.node(ExpressionKind::Bound { array: Box::new(array), upper }, ty, span)
    }
}
