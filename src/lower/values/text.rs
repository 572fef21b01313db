//! Characters, their arrays and strings of both kinds. All are read through a [`View`].

use pasc_abi::string;

use super::comparison::{holds, unsigned};
use super::counted::retain;
use crate::dialect::{ByteOrder, Check};
use crate::ir::{Binary, Class, Condition, Format, Show, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::instrument::define_byte;
use crate::lower::places::{Place, Purpose, has_effects, is_same_variable, is_variable};
use crate::lower::types::{array_of, ordinal_of};
use crate::typed::{
    Array, Conduct, Constant, Conversion, Expression, ExpressionKind, Extent, Relation, TypeId,
    TypeKind, Types,
};

/// Longer packed arrays are compared through their characters.
const MOST_WORDS_COMPARED: u64 = 4;

/// Characters of a byte each.
#[derive(Clone, Copy)]
pub(crate) struct View {
    pub address: Value,
    pub length: Value,
}

impl Frame<'_, '_> {
    /// The text of a text operand, which holds until a variable changes or the scope ends.
    pub fn view(&mut self, operand: &Expression) -> View {
        self.guarded_view(operand, false)
    }

    /// A view that the evaluation of `later` expressions cannot change.
    pub fn stable_view<'e>(
        &mut self,
        operand: &Expression,
        later: impl IntoIterator<Item = &'e Expression>,
    ) -> View {
        let is_threatened = !matches!(operand.kind, ExpressionKind::Constant(_))
            && later.into_iter().any(|later| has_effects(self.program, later));
        self.guarded_view(operand, is_threatened)
    }

    /// A view that must be used before anything else is evaluated.
    pub fn fleeting_view(&mut self, operand: &Expression) -> View {
        match &operand.kind {
            ExpressionKind::Format(item) => self.format(item),
            ExpressionKind::Convert(Conversion::Text, inner)
                if matches!(inner.kind, ExpressionKind::Format(_))
                    && self.types.array(operand.ty).is_none() =>
            {
                let text = self.fleeting_view(inner);
                self.cut(text, operand)
            }
            _ => self.view(operand),
        }
    }

    fn guarded_view(&mut self, operand: &Expression, is_threatened: bool) -> View {
        let copies = is_threatened && is_variable(operand) && self.types[operand.ty].size > 0;
        self.at(operand.span, |frame| match (&operand.kind, &frame.types[operand.ty].kind) {
            (ExpressionKind::Constant(Constant::Text(text)), _) => frame.constant_view(text),
            (ExpressionKind::Constant(Constant::Ordinal(code)), _) => {
                frame.constant_view(&[*code as u8])
            }
            (_, TypeKind::Ordinal(_)) => {
                let (code, address) = (frame.scalar(operand), frame.scratch(1, 1));
                frame.build.store(Format::U8, address, Class::ANY, code);
                View { address, length: frame.int(1) }
            }
            (_, TypeKind::Pointer(_)) => {
                let (address, limit) = (frame.scalar(operand), frame.int(i64::MAX));
                View { address, length: frame.runtime(&string::C_LENGTH, &[address, limit]) }
            }
            (
                ExpressionKind::Convert(Conversion::Text, inner),
                TypeKind::LongString | TypeKind::ShortString(_),
            ) => {
                let text = frame.guarded_view(inner, is_threatened);
                frame.cut(text, operand)
            }
            (_, TypeKind::LongString) => {
                let address =
                    if copies { frame.borrow_new(operand) } else { frame.scalar(operand) };
                View { address, length: frame.length(address) }
            }
            _ => {
                let place = if copies { frame.materialise(operand) } else { frame.whole(operand) };
                frame.require_characters(&place, operand);
                let mut text = frame.view_of(&place);
                if is_terminated(frame.types, frame.context.conduct, operand.ty) {
                    text.length = frame.runtime(&string::C_LENGTH, &[text.address, text.length]);
                }
                text
            }
        })
    }

    pub fn constant_view(&mut self, text: &[u8]) -> View {
        View { address: self.bytes(text), length: self.size(text.len() as u64) }
    }

    /// As much of a text as the result of a conversion holds.
    fn cut(&mut self, text: View, conversion: &Expression) -> View {
        let TypeKind::ShortString(capacity) = self.types[conversion.ty].kind else { return text };
        if conversion.checks.contains(Check::StringLength) {
            let cause = "a string of {value} characters does not fit one of {high}";
            let site = self.site(Check::StringLength, cause, Show::Integer);
            self.check_between(text.length, 0, capacity.into(), site);
            return text;
        }
        let length = match self.build.as_int(text.length) {
            Some(length) => self.int(length.min(capacity.into())),
            None => self.build.binary_int(Binary::Min, text.length, capacity.into()),
        };
        View { length, ..text }
    }

    /// The text of a string or character array.
    pub fn view_of(&mut self, place: &Place) -> View {
        match self.types[place.ty].kind {
            TypeKind::LongString => {
                let address = self.load(place);
                View { address, length: self.length(address) }
            }
            TypeKind::Array(_) => {
                let length = self.count(place);
                if holds_bytes(self.types, place) {
                    return View { address: place.address, length };
                }
                let address = self.room_for(length);
                self.repeat(length, |frame, position| {
                    let element = frame.element(place, position);
                    let (code, byte) = (frame.load(&element), frame.item(address, position, 1));
                    frame.build.store(Format::U8, byte, Class::ANY, code);
                });
                View { address, length }
            }
            _ => {
                let length = place.byte_cell(place.address).load(&mut self.build);
                View { address: self.build.offset(place.address, 1), length }
            }
        }
    }

    /// So many bytes that last as long as the scope.
    fn room_for(&mut self, length: Value) -> Value {
        if let Some(length) = self.build.as_int(length) {
            return self.scratch(length as u64, 1);
        }
        let empty = self.int(0);
        let room = self.runtime(&string::STRING_RESIZE, &[empty, length]);
        self.hold(room)
    }

    /// Has `fill` write the bytes of a character array, given their address and number.
    pub(super) fn fill_characters(&mut self, array: &Place, fill: impl FnOnce(&mut Self, View)) {
        let length = self.count(array);
        if holds_bytes(self.types, array) {
            return fill(self, View { address: array.address, length });
        }
        let address = self.room_for(length);
        fill(self, View { address, length });
        let (zero, size) = (self.int(0), self.size_of(array));
        self.build.fill(array.address, zero, size);
        self.repeat(length, |frame, position| {
            let byte = frame.item(address, position, 1);
            let code = frame.build.load(Format::U8, byte, Class::ANY);
            let element = frame.element(array, position);
            frame.store(&element, code);
        });
        self.define(array);
    }

    /// Assigns the conversion of a text operand to a character array.
    pub fn assign_characters(&mut self, target: &Place, conversion: &Expression) {
        let ExpressionKind::Convert(_, operand) = &conversion.kind else { return };
        let text = self.view(operand);
        self.fill_characters(target, |frame, room| {
            let padding = frame.int(0);
            frame.runtime(
                &string::ARRAY_ASSIGN,
                &[room.address, room.length, text.address, text.length, padding],
            );
        });
    }

    pub fn assign_short(&mut self, target: &Place, value: &Expression) {
        let text = self.fleeting_view(value);
        self.store_short(target, text);
    }

    pub fn store_short(&mut self, target: &Place, text: View) {
        let capacity = self.capacity(target);
        let Some((length, capacity)) =
            self.build.as_int(text.length).zip(self.build.as_int(capacity))
        else {
            self.runtime(
                &string::SHORT_ASSIGN,
                &[target.address, capacity, text.address, text.length],
            );
            return;
        };
        let (characters, length) =
            (self.build.offset(target.address, 1), self.int(length.min(capacity)));
        self.build.copy(characters, text.address, length);
        self.set_short_length(target, length);
    }

    pub(super) fn set_short_length(&mut self, string: &Place, length: Value) {
        let (capacity, length) =
            (self.capacity(string), self.build.binary_int(Binary::Max, length, 0));
        let length = self.build.binary(Binary::Min, length, capacity);
        string.byte_cell(string.address).store(&mut self.build, length);
        self.define(string);
    }

    fn append_short(&mut self, string: &Place, text: View) {
        let capacity = self.capacity(string);
        if self.build.as_int(text.length) != Some(1) {
            self.runtime(
                &string::SHORT_APPEND,
                &[string.address, capacity, text.address, text.length],
            );
            return;
        }
        let length = self.view_of(string).length;
        let has_room = self.build.compare(Condition::Less, length, capacity);
        self.when(has_room, |frame| {
            let (code, length) =
                (frame.build.load(Format::U8, text.address, Class::ANY), frame.plus(length, 1));
            let last = frame.item(string.address, length, 1);
            string.byte_cell(last).store(&mut frame.build, code);
            define_byte(&mut frame.build, string, last);
            string.byte_cell(string.address).store(&mut frame.build, length);
        });
    }

    fn append_long(&mut self, string: Value, text: View) -> Value {
        if self.build.as_int(text.length) == Some(1) {
            let code = self.build.load(Format::U8, text.address, Class::ANY);
            return self.runtime(&string::STRING_PUSH, &[string, code]);
        }
        self.runtime(&string::STRING_APPEND, &[string, text.address, text.length])
    }

    /// Joins text operands in a fresh short string.
    pub fn concatenate_short(&mut self, target: &Place, parts: &[Expression]) {
        for (position, part) in parts.iter().enumerate() {
            let text = self.fleeting_view(part);
            if position == 0 {
                self.store_short(target, text)
            } else {
                self.append_short(target, text)
            }
        }
    }

    /// Joins text operands in a new long string.
    pub(super) fn concatenate_long(&mut self, parts: &[Expression]) -> Value {
        let texts = self.views(parts);
        let nothing = self.constant_view(&[]);
        let [left, right] = [0, 1].map(|position| texts.get(position).copied().unwrap_or(nothing));
        let start = self.runtime(
            &string::STRING_CONCAT,
            &[left.address, left.length, right.address, right.length],
        );
        texts.into_iter().skip(2).fold(start, |string, text| self.append_long(string, text))
    }

    fn views(&mut self, parts: &[Expression]) -> Vec<View> {
        let last_effect = parts.iter().rposition(|part| has_effects(self.program, part));
        let parts = parts.iter().enumerate();
        parts
            .map(|(position, part)| self.guarded_view(part, Some(position) < last_effect))
            .collect()
    }

    /// Does `s := s + ...` in place, if this assignment is one.
    pub fn append(&mut self, target: &Expression, mut value: &Expression) -> bool {
        let is_long = matches!(self.types[target.ty].kind, TypeKind::LongString);
        if let (ExpressionKind::Convert(Conversion::Text, inner), TypeKind::ShortString(_)) =
            (&value.kind, &self.types[target.ty].kind)
            && !value.checks.contains(Check::StringLength)
        {
            value = inner;
        }
        let ExpressionKind::Concatenate(parts) = &value.kind else { return false };
        let [first, rest @ ..] = &parts[..] else { return false };
        let calls = rest.iter().any(|part| has_effects(self.program, part));
        // A second addition might read the string that the first has changed.
        let is_plain = |part: &Expression| {
            matches!(part.kind, ExpressionKind::Constant(_))
                || self.types.ordinal(part.ty).is_some()
        };
        let is_direct = rest.iter().skip(1).all(is_plain);
        let is_safe = if is_long {
            !(calls && self.aliases.may_move(self.types, target))
        } else {
            is_direct && !calls
        };
        if !is_safe || !is_same_variable(target, first) {
            return false;
        }
        let place = self.place(target, Purpose::Write);
        if !is_long {
            self.require(&place, first);
            self.views(rest).into_iter().for_each(|text| self.append_short(&place, text));
            return true;
        }
        let mut string = self.load(&place);
        let holding = self.scopes.mark();
        if calls {
            retain(&mut self.build, string);
            self.hold(string);
        }
        let texts = if is_direct {
            self.views(rest)
        } else {
            let address = self.concatenate_long(rest);
            vec![View { address: self.hold(address), length: self.length(address) }]
        };
        if calls {
            // Unless a function changed the variable, this makes our reference the only one again.
            self.scopes.cancel(holding);
            let present = self.load(&place);
            self.release(present);
        }
        for text in texts {
            string = self.append_long(string, text);
        }
        self.store(&place, string);
        true
    }

    pub(super) fn compare_texts(
        &mut self,
        relation: Relation,
        left: &Expression,
        right: &Expression,
    ) -> Value {
        if let Some(result) = self.compare_packed(relation, left, right) {
            return result;
        }
        let (left, right) = (self.stable_view(left, [right]), self.view(right));
        let lengths = [left, right].map(|text| self.build.as_int(text.length));
        if lengths.contains(&Some(0)) {
            return self.build.compare(unsigned(relation), left.length, right.length);
        }
        let order = if left.length == right.length {
            self.build.compare_memory(left.address, right.address, left.length)
        } else if matches!(relation, Relation::Equal | Relation::NotEqual) {
            let lengths_differ = self.build.compare(Condition::NotEqual, left.length, right.length);
            let length = if lengths[0].is_some() { left.length } else { right.length };
            let comparing = self.build.block();
            self.unless(lengths_differ, lengths_differ, comparing, |frame| {
                frame.build.compare_memory(left.address, right.address, length)
            })
        } else {
            self.order_views(left, right)
        };
        holds(&mut self.build, relation, order)
    }

    pub(super) fn order_views(&mut self, left: View, right: View) -> Value {
        self.runtime(&string::COMPARE, &[left.address, left.length, right.address, right.length])
    }

    /// Compares arrays whose words hold their characters from the highest bits down, as numbers.
    fn compare_packed(
        &mut self,
        relation: Relation,
        left: &Expression,
        right: &Expression,
    ) -> Option<Value> {
        let form = |operand: &Expression| {
            self.types.array(operand.ty)?.packing.zip(self.types.length(operand.ty))
        };
        let (packing, length) = form(left).filter(|&left| Some(left) == form(right))?;
        let per_word = u64::from(packing.per_container);
        if !packing.descending || length > MOST_WORDS_COMPARED * per_word {
            return None;
        }
        let operands = [self.stable(left, [right]), self.whole(right)];
        self.require_characters(&operands[0], left);
        self.require_characters(&operands[1], right);
        let mut result = None;
        for start in (0..length.div_ceil(per_word)).rev().map(|word| word * per_word) {
            let more = (per_word.min(length - start) - 1) as u32 * packing.first.width;
            let [left, right] = [0, 1].map(|side| {
                let position = self.size(start);
                let mut word = self.element(&operands[side], position);
                if let Some(packed) = &mut word.packed {
                    packed.bits.width += more;
                    packed.shift = self.plus(packed.shift, -i64::from(more));
                }
                self.load(&word)
            });
            let here = self.build.compare(unsigned(relation), left, right);
            result = Some(result.map_or(here, |later| {
                let is_tied = self.build.compare(Condition::Equal, left, right);
                self.build.select(is_tied, later, here)
            }));
        }
        result
    }
}

/// Whether an array's text ends before its first zero: where zeros pad arrays, one that is
/// indexed from 0 is taken for a string of C's.
fn is_terminated(types: &Types, conduct: &Conduct, ty: TypeId) -> bool {
    let starts_at_zero = |array: Array| {
        array.extent == Extent::Open
            || (array.extent == Extent::Fixed && ordinal_of(types, array.index).low == 0)
    };
    !conduct.conventions.pads_with_blanks && types.array(ty).is_some_and(starts_at_zero)
}

/// Whether a character array's elements are its bytes, in order.
pub(crate) fn holds_bytes(types: &Types, place: &Place) -> bool {
    let array = array_of(types, place.ty);
    let Some(packing) = array.packing else { return types[array.element].size == 1 };
    let is_in_order =
        packing.per_container == 1 || packing.descending == (place.order == ByteOrder::Big);
    packing.first.width == 8 && packing.per_container == packing.first.container && is_in_order
}
