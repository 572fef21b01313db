//! The routines on strings and dynamic arrays that take arguments of many types.

use super::{Call, Site};
use crate::dialect::{Feature, StandardType};
use crate::sema::Checker;
use crate::sema::calls::Argument;
use crate::sema::types::table::least_holding;
use crate::source::Span;
use crate::typed::*;

impl Checker<'_> {
    pub(super) fn length(&mut self, sequence: Expression, site: Site) -> Option<Expression> {
        if !self.relations().serves_as_string(&sequence)
            && self.types.element_type(sequence.ty).is_none()
        {
            return self.unsuitable(&sequence, "a string or an array", site);
        }
        let length = self.length_of(sequence, site.span);
        Some(self.as_size(length))
    }

    /// A constant length or size has the type that a variable one has.
    pub(super) fn as_size(&mut self, count: Expression) -> Expression {
        if !self.has(Feature::LongConstantSizes) || count.constant().is_none() {
            return count;
        }
        Expression { ty: self.long_integer(), ..count }
    }

    /// The number of characters of any text, or of elements of any array.
    pub fn length_of(&mut self, mut sequence: Expression, span: Span) -> Expression {
        if let Some(length) =
            self.types.fixed_length(&sequence).or(self.types.is_char(sequence.ty).then_some(1))
        {
            return self.integer(length.into(), span);
        }
        if self.types.element_type(sequence.ty).is_some() {
            let long = self.long_integer();
            let mut end = |upper| {
                let bound = self.bound(sequence.clone(), upper, span);
                self.wrapping_as(bound, long)
            };
            let (high, low) = (end(true), end(false));
            let one = self.integer(1, span);
            let before = self.integer_operation(Binary::Subtract, low, one);
            return self.integer_operation(Binary::Subtract, high, before);
        }
        if self.relations().is_char_pointer(sequence.ty) {
            let string = self.types.standard_type(StandardType::LongString);
            sequence = self.text_as(sequence, string);
        }
        let ty = if !self.types.is_short_string(sequence.ty) {
            self.long_integer()
        } else if self.has(Feature::ByteResults) {
            self.types.standard_type(StandardType::Unsigned(1))
        } else {
            self.standard.integer
        };
        self.node(ExpressionKind::Bound { array: Box::new(sequence), upper: true }, ty, span)
    }

    pub(super) fn set_length(&mut self, call: Call, site: Site) -> Option<Expression> {
        let mut arguments = self.plain_arguments(call, 2..=usize::MAX)?;
        let variable = self.changed_variable(arguments.next()?, site)?;
        let mut ty = variable.ty;
        let mut operands = vec![variable];
        for length in self.sound_values(arguments)? {
            ty = match self.types[ty].kind {
                TypeKind::DynamicArray(element) => element,
                _ if self.types.is_varying_string(ty) && operands.len() == 1 => self.standard.char,
                _ => {
                    return self.unsuitable(
                        &Expression { ty, ..length },
                        "a string or a dynamic array for each length",
                        site,
                    );
                }
            };
            operands.push(self.require_integer(length, site)?);
        }
        Some(self.intrinsic(Intrinsic::SetLength, operands, self.standard.void, site.span))
    }

    pub(super) fn concat(&mut self, call: Call, site: Site) -> Option<Expression> {
        let arguments = self.plain_arguments(call, 1..=usize::MAX)?;
        let mut parts = self.sound_values(arguments)?;
        if let Some(stray) = parts.iter().find(|part| !self.relations().serves_as_string(part)) {
            return self.unsuitable(stray, "strings", site);
        }
        if parts.len() == 1 {
            parts.push(self.text_constant(Vec::new(), site.span));
        }
        parts.into_iter().reduce(|left, right| self.concatenation(left, right))
    }

    /// `copy` of a dynamic array: of all of it, of the rest from an index, or of so many elements.
    pub(super) fn slice(&mut self, call: Call, site: Site) -> Option<Expression> {
        let arguments = self.plain_arguments(call, 1..=3)?;
        let mut values = self.sound_values(arguments)?.into_iter();
        let array = values.next()?;
        if !self.types.is_dynamic_array(array.ty) {
            return self.unsuitable(&array, "a dynamic array, or a string and two integers", site);
        }
        let ty = array.ty;
        let mut operands = vec![array];
        for default in [0, i64::MAX / 2] {
            let operand = values.next().unwrap_or_else(|| self.integer(default.into(), site.span));
            operands.push(self.require_integer(operand, site)?);
        }
        Some(self.intrinsic(Intrinsic::Slice, operands, ty, site.span))
    }

    pub(super) fn str(&mut self, call: Call, site: Site) -> Option<Vec<Statement>> {
        self.require_count(&call, 2..=2)?;
        self.refuse_formats(&call.arguments[1..]);
        let mut arguments = call.arguments.into_iter();
        let item = arguments.next()?;
        self.format_into(arguments.next()?, vec![item], site)
    }

    /// `writestr(string, item...)`
    pub(super) fn write_string(&mut self, mut call: Call, site: Site) -> Option<Vec<Statement>> {
        self.require_count(&call, 2..=usize::MAX)?;
        self.refuse_formats(&call.arguments[..1]);
        let items = call.arguments.split_off(1);
        self.format_into(call.arguments.pop()?, items, site)
    }

    fn format_into(
        &mut self,
        target: Argument,
        items: Vec<Argument>,
        site: Site,
    ) -> Option<Vec<Statement>> {
        let string = self.types.standard_type(StandardType::LongString);
        let format = |item| {
            let item = Box::new(self.formatted(item, site)?);
            Some(self.node(ExpressionKind::Format(item), string, site.span))
        };
        let texts: Vec<Expression> = items.into_iter().map(format).collect::<Option<_>>()?;
        let target = self.changed_variable(target, site)?;
        if !self.relations().is_string(target.ty) {
            return self.unsuitable(&target, "a string variable", site);
        }
        let text = texts.into_iter().reduce(|left, right| self.concatenation(left, right))?;
        Some(vec![self.store(target, text, site.span)])
    }

    pub(super) fn val(&mut self, call: Call, site: Site) -> Option<Vec<Statement>> {
        let mut arguments = self.plain_arguments(call, 2..=3)?;
        let text = self.sound_value(arguments.next()?)?;
        let number = self.changed_variable(arguments.next()?, site)?;
        let (parser, detail) = match self.types.ordinal(number.ty) {
            Some(Ordinal { class: OrdinalClass::Enumeration(id), .. }) => {
                let members = self.types[id].members.iter();
                let list: String =
                    members.map(|(name, number)| format!(" {name}={number}")).collect();
                ("ParseName", Some(self.text_constant((list + " ").into_bytes(), site.span)))
            }
            _ if !self.types.is_number(number.ty) => {
                return self.unsuitable(&number, "a variable for a number", site);
            }
            Some(range) if !least_holding(range).signed => ("ParseUnsigned", None),
            Some(_) => {
                ("ParseInteger", Some(self.integer(self.types[number.ty].size.into(), site.span)))
            }
            None => ("ParseReal", None),
        };
        let mut value =
            self.call_prelude(parser, [text].into_iter().chain(detail).collect(), site.span);
        if !self.types.is_number(number.ty) {
            value = self.wrapping_as(value, number.ty);
        }
        let mut statements = vec![self.store(number, value, site.span)];
        if let Some(argument) = arguments.next() {
            let code = self
                .changed_variable(argument, site)
                .and_then(|code| self.require_integer(code, site))?;
            let fault = self.call_prelude("ParseFault", Vec::new(), site.span);
            statements.push(self.store(code, fault, site.span));
        }
        Some(statements)
    }
}
