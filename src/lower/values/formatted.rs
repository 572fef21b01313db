//! Values as text: what `read` takes from a text file, and what `write` and `str` make.

use pasc_abi::conventions::Precision;
use pasc_abi::{Entry, text};
use smallvec::{SmallVec, smallvec};

use super::integer::Integer;
use super::range::Range;
use super::text::View;
use crate::dialect::{Check, Checks, RealFormat};
use crate::ir::{Condition, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::Purpose;
use crate::lower::types::real_format_of;
use crate::typed::{EnumerationId, Expression, Formatted, Ordinal, OrdinalClass, TypeKind};

/// An entry point that writes a value, and its arguments after the file.
type Writing = (&'static Entry, SmallVec<[Value; 5]>);

impl Frame<'_, '_> {
    pub(super) fn read_value(&mut self, block: Value, whole: &Expression) -> Value {
        let Expression { ty, checks, .. } = *whole;
        let Some(ordinal) = self.types.ordinal(ty) else {
            let number = self.io(&text::READ_REAL, &[block], checks);
            return self.double_as(number, real_format_of(self.types, ty), checks);
        };
        let (value, range) = match ordinal.class {
            OrdinalClass::Character => {
                (self.io(&text::READ_CHARACTER, &[block], checks), Range { low: 0, high: 255 })
            }
            OrdinalClass::Integer if Range::of(ordinal).is_unsigned() => {
                (self.io(&text::READ_UNSIGNED, &[block], checks), Range::UNSIGNED)
            }
            OrdinalClass::Integer => {
                let range =
                    if checks.contains(Check::Range) { Range::of(ordinal) } else { Range::SIGNED };
                let (low, high) = (self.int(range.low as i64), self.int(range.high as i64));
                (self.io(&text::READ_INTEGER, &[block, low, high], checks), range)
            }
            OrdinalClass::Boolean => {
                let names = self.constant_view(b"false true");
                (
                    self.io(&text::READ_NAME, &[block, names.address, names.length], checks),
                    Range { low: 0, high: 1 },
                )
            }
            OrdinalClass::Enumeration(id) => {
                let names = self.names(id);
                let position =
                    self.io(&text::READ_NAME, &[block, names.address, names.length], checks);
                (self.renumber(position, id, false), Range::SIGNED)
            }
        };
        self.narrow(Integer { value, range }, ty, checks).value
    }

    pub(super) fn read_text(&mut self, block: Value, variable: &Expression, checks: Checks) {
        let place = self.place(variable, Purpose::Write);
        match self.types[place.ty].kind {
            TypeKind::LongString => {
                let string = self.io(&text::READ_STRING, &[block], checks);
                self.replace_counted(&place, string);
            }
            TypeKind::Array(_) => self.fill_characters(&place, |frame, room| {
                frame.io(&text::READ_ARRAY, &[block, room.address, room.length], checks);
            }),
            _ => {
                let capacity = self.capacity(&place);
                self.io(&text::READ_SHORT_STRING, &[block, place.address, capacity], checks);
            }
        }
    }

    /// An enumeration's names, with blanks between.
    fn names(&mut self, id: EnumerationId) -> View {
        let names: Vec<_> = self.types[id].members.iter().map(|(name, _)| name.as_str()).collect();
        let names = names.join(" ").into_bytes();
        self.constant_view(&self.program.machine.characters.encode(&names).unwrap_or(names))
    }

    /// Turns an enumerated value into its position among the names, or the reverse.
    fn renumber(&mut self, given: Value, id: EnumerationId, to_position: bool) -> Value {
        let mut result = given;
        for (position, &(_, number)) in (0..).zip(&self.types[id].members) {
            if position != number {
                let (from, to) = if to_position { (number, position) } else { (position, number) };
                let (is_this, to) =
                    (self.build.compare_int(Condition::Equal, given, from), self.int(to));
                result = self.build.select(is_this, to, result);
            }
        }
        result
    }

    pub fn write_item(&mut self, file: &Expression, item: &Formatted, checks: Checks) {
        let block = self.file(file);
        let (entry, mut arguments) = self.writing(item);
        arguments.insert(0, block);
        self.watch_alteration(block, file.ty);
        self.at(item.value.span, |frame| frame.io(entry, &arguments, checks));
    }

    /// The text that `write` would put out. It holds until the next is made.
    pub(super) fn format(&mut self, item: &Formatted) -> View {
        let (entry, mut arguments) = self.writing(item);
        let conventions = self.conventions();
        let block = self.runtime(&text::STR_BEGIN, &[conventions]);
        arguments.insert(0, block);
        self.runtime(entry, &arguments);
        View {
            address: self.runtime(&text::STR_TEXT, &[block]),
            length: self.runtime(&text::STR_LENGTH, &[block]),
        }
    }

    fn writing(&mut self, item: &Formatted) -> Writing {
        let ty = item.value.ty;
        let (entry, mut arguments): Writing = match self.types[ty].kind {
            TypeKind::Real(format) => return self.writing_real(item, format),
            TypeKind::Pointer(pointee)
                if self.types.class(pointee) != Some(OrdinalClass::Character)
                    || item.hexadecimal =>
            {
                self.writing_hexadecimal(&item.value, self.types[ty].size)
            }
            _ if item.hexadecimal => self.writing_hexadecimal(&item.value, 4),
            TypeKind::Ordinal(ordinal) => self.writing_ordinal(&item.value, ordinal),
            ref kind => {
                let text = self.stable_view(&item.value, &item.width);
                let entry = if matches!(kind, TypeKind::Array(_)) {
                    &text::WRITE_ARRAY
                } else {
                    &text::WRITE_STRING
                };
                (entry, smallvec![text.address, text.length])
            }
        };
        arguments.push(self.field_length(item.width.as_ref()));
        (entry, arguments)
    }

    fn writing_hexadecimal(&mut self, value: &Expression, bytes: u64) -> Writing {
        let value = self.scalar(value);
        let value = self.build.wrap(value, 8 * bytes as u8, false);
        (&text::WRITE_HEXADECIMAL, smallvec![value, self.size(2 * bytes)])
    }

    fn writing_ordinal(&mut self, value: &Expression, ordinal: Ordinal) -> Writing {
        let number = self.integer(value);
        let entry = match ordinal.class {
            OrdinalClass::Integer if number.range.is_unsigned() => &text::WRITE_UNSIGNED,
            OrdinalClass::Integer => &text::WRITE_INTEGER,
            OrdinalClass::Boolean => &text::WRITE_BOOLEAN,
            OrdinalClass::Character => &text::WRITE_CHARACTER,
            OrdinalClass::Enumeration(id) => {
                let (position, names) = (self.renumber(number.value, id, true), self.names(id));
                return (&text::WRITE_NAME, smallvec![position, names.address, names.length]);
            }
        };
        (entry, smallvec![number.value])
    }

    fn writing_real(&mut self, item: &Formatted, format: RealFormat) -> Writing {
        let precision = match format {
            RealFormat::Single => Precision::Single,
            _ if item.extended => Precision::Extended,
            _ => Precision::Double,
        };
        let value = self.scalar(&item.value);
        let value = self.as_double(value, format);
        let [width, decimals] =
            [&item.width, &item.decimals].map(|length| self.field_length(length.as_ref()));
        (&text::WRITE_REAL, smallvec![value, width, decimals, self.int(precision as i64)])
    }

    fn field_length(&mut self, length: Option<&Expression>) -> Value {
        match length {
            Some(length) => self.scalar(length),
            None => self.int(text::ABSENT),
        }
    }
}
