//! Sets, as rows of 64-bit words. A set of a few words stays in registers.

use std::ops::Range as Span;

use smallvec::{SmallVec, smallvec};

use super::integer::Integer;
use super::range::Range;
use crate::dialect::{ByteOrder, Check, Checks};
use crate::ir::{Binary, Builder, Condition, Format, SiteId, Unary, Value};
use crate::lower::emit::{Emit, MOST_UNROLLED_TURNS};
use crate::lower::frame::Frame;
use crate::lower::places::{
    Cell, Place, Purpose, has_effects, is_same_variable, is_threatened, is_variable,
};
use crate::lower::types::scalar_type;
use crate::typed::{
    Constant, Conversion, Expression, ExpressionKind, Relation, Set, SetOperator, TypeId, Types,
};

/// The most words of a set that is kept in registers. Loops over them must be unrolled.
const FEW_WORDS: i64 = MOST_UNROLLED_TURNS;

/// The value of a set expression.
struct Members {
    layout: Layout,
    words: Words,
}

enum Words {
    Registers(SmallVec<[Value; FEW_WORDS as usize]>),
    Memory(Place),
}

#[derive(Clone, Copy)]
struct Layout {
    ty: TypeId,
    set: Set,
    size: i64,
}

impl Layout {
    fn of(types: &Types, ty: TypeId) -> Layout {
        let set = types.set(ty).expect("the type is a set");
        Layout { ty, set, size: types[ty].size as i64 }
    }

    fn words(self) -> i64 {
        (self.size + 7) / 8
    }

    fn range(self) -> Range {
        Range { low: self.set.low.into(), high: self.set.high.into() }
    }

    fn word_of(self, member: i64) -> i64 {
        (member - self.set.origin).div_euclid(64)
    }

    /// The member that the lowest bit of a word stands for.
    fn first_of(self, word: i64) -> i64 {
        self.set.origin + 64 * word
    }

    /// Visits some words by their index. That of a last, partial word is a constant.
    fn for_words<E: Emit>(
        self,
        emit: &mut E,
        words: Span<i64>,
        mut visit: impl FnMut(&mut E, Value),
    ) {
        let whole = self.size / 8;
        let count = emit.int(words.end.min(whole) - words.start);
        emit.repeat(count, |emit, turn| {
            let index = emit.plus(turn, words.start);
            visit(emit, index);
        });
        if words.contains(&whole) {
            let index = emit.int(whole);
            visit(emit, index);
        }
    }
}

/// The bits for these members, in a word whose lowest bit stands for `first`.
pub(crate) fn bits_of(ranges: &[(i64, i64)], first: i64) -> u64 {
    let below = |member: i64| match member.saturating_sub(first) {
        ..=0 => 0,
        64.. => u64::MAX,
        count => (1 << count) - 1,
    };
    ranges.iter().fold(0, |bits, &(low, high)| bits | below(high.saturating_add(1)) & !below(low))
}

impl Frame<'_, '_> {
    /// A set that fits one register.
    pub(super) fn set_word(&mut self, expression: &Expression) -> Value {
        let (members, first) = (self.members(expression), self.int(0));
        self.word(&members, first)
    }

    pub fn assign_set(&mut self, target: &Place, value: &Expression) {
        match self.members(value).words {
            Words::Memory(source) => self.copy(target, &source),
            Words::Registers(words) => {
                for (index, word) in (0..).zip(words) {
                    let index = self.int(index);
                    self.store_word(target, index, word);
                }
                self.define(target);
            }
        }
    }

    fn members(&mut self, expression: &Expression) -> Members {
        self.at(expression.span, |frame| frame.evaluate_set(expression))
    }

    /// Members that the evaluation of a later operand cannot change.
    fn stable_members(&mut self, expression: &Expression, later: &Expression) -> Members {
        let layout = Layout::of(self.types, expression.ty);
        if layout.words() > FEW_WORDS && is_threatened(self.program, expression, [later]) {
            return Members { layout, words: Words::Memory(self.materialise(expression)) };
        }
        self.members(expression)
    }

    fn evaluate_set(&mut self, expression: &Expression) -> Members {
        let layout = Layout::of(self.types, expression.ty);
        let words = match &expression.kind {
            ExpressionKind::Constant(Constant::Set(ranges)) if layout.words() <= FEW_WORDS => {
                let bits = (0..layout.words()).map(|word| bits_of(ranges, layout.first_of(word)));
                Words::Registers(bits.map(|bits| self.int(bits as i64)).collect())
            }
            ExpressionKind::Set(parts) => return self.construct(parts, layout, expression.checks),
            ExpressionKind::Convert(Conversion::Set, operand) => {
                let source = self.members(operand);
                return self.convert_set(&source, layout, expression.checks);
            }
            ExpressionKind::SetOperation { operator, left, right } => {
                let (left, right) = (self.stable_members(left, right), self.members(right));
                let mut result = self.blank(layout);
                layout.for_words(self, 0..layout.words(), |frame, index| {
                    let word = frame.combine(*operator, &left, &right, index);
                    frame.put_word(&mut result, index, word);
                });
                return result;
            }
            _ if scalar_type(self.types, layout.ty).is_some() => {
                Words::Registers(smallvec![self.other_scalar(expression)])
            }
            _ => self.stored_words(expression, layout),
        };
        Members { layout, words }
    }

    fn stored_words(&mut self, expression: &Expression, layout: Layout) -> Words {
        let place = self.whole(expression);
        if layout.words() > FEW_WORDS {
            return Words::Memory(place);
        }
        let indices: SmallVec<[_; FEW_WORDS as usize]> =
            (0..layout.words()).map(|index| self.int(index)).collect();
        Words::Registers(indices.into_iter().map(|index| self.load_word(&place, index)).collect())
    }

    fn combine(
        &mut self,
        operator: SetOperator,
        left: &Members,
        right: &Members,
        index: Value,
    ) -> Value {
        let (left, mut right) = (self.word(left, index), self.word(right, index));
        let op = match operator {
            SetOperator::Union => Binary::Or,
            SetOperator::Intersection => Binary::And,
            SetOperator::SymmetricDifference => Binary::Xor,
            SetOperator::Difference => {
                right = self.build.unary(Unary::Not, right);
                Binary::And
            }
        };
        self.build.binary(op, left, right)
    }

    /// Room for a set whose every word is still to be given.
    fn blank(&mut self, layout: Layout) -> Members {
        let words = if layout.words() <= FEW_WORDS {
            Words::Registers(smallvec![self.int(0); layout.words().max(1) as usize])
        } else {
            Words::Memory(self.temporary(layout.ty))
        };
        Members { layout, words }
    }

    fn empty_set(&mut self, layout: Layout) -> Members {
        let members = self.blank(layout);
        if let Words::Memory(place) = &members.words {
            self.zero(place.address, layout.size as u64);
        }
        members
    }

    fn word(&mut self, members: &Members, index: Value) -> Value {
        match &members.words {
            Words::Registers(words) => {
                let word = self.build.as_int(index).and_then(|index| words.get(index as usize));
                word.copied().unwrap_or_else(|| self.int(0))
            }
            Words::Memory(place) => self.load_word(place, index),
        }
    }

    fn put_word(&mut self, members: &mut Members, index: Value, word: Value) {
        match &mut members.words {
            Words::Registers(words) => {
                words[self.build.as_int(index).expect("few words are unrolled") as usize] = word;
            }
            Words::Memory(place) => self.store_word(place, index, word),
        }
    }

    /// The cells that hold one word of a stored set, each with the number of its lowest bit.
    fn cells(&mut self, place: &Place, index: Value) -> SmallVec<[(Cell, i64); 3]> {
        let size = self.types[place.ty].size as i64;
        let bytes = self.build.as_int(index).map_or(8, |index| (size - 8 * index).min(8));
        let start = self.build.as_int(index).map(|index| self.int(8 * index));
        let start = start.unwrap_or_else(|| self.build.binary_int(Binary::Mul, index, 8));
        let mut cells = SmallVec::new();
        let mut done = 0;
        for piece in [8, 4, 2, 1].into_iter().filter(|piece| bytes & piece != 0) {
            let position = self.plus(start, done);
            cells.push((self.set_cell(place, position, piece), 8 * done));
            done += piece;
        }
        cells
    }

    /// So many bytes of a stored set, from the byte at this position up from its lowest.
    fn set_cell(&mut self, place: &Place, mut position: Value, bytes: i64) -> Cell {
        if place.order == ByteOrder::Big {
            let last = self.int(self.types[place.ty].size as i64 - bytes);
            position = self.minus(last, position);
        }
        let (format, class) = (Format::integer(bytes as u64, false), place.class);
        Cell { address: self.item(place.address, position, 1), format, order: place.order, class }
    }

    fn load_word(&mut self, place: &Place, index: Value) -> Value {
        if place.packed.is_some() {
            return self.load(place);
        }
        let mut word = None;
        for (cell, shift) in self.cells(place, index) {
            let piece = cell.load(&mut self.build);
            word = Some(word.map_or(piece, |lower| {
                let piece = self.build.binary_int(Binary::ShiftLeft, piece, shift);
                self.build.binary(Binary::Or, lower, piece)
            }));
        }
        word.unwrap_or_else(|| self.int(0))
    }

    fn store_word(&mut self, place: &Place, index: Value, word: Value) {
        if place.packed.is_some() {
            return self.store(place, word);
        }
        for (cell, shift) in self.cells(place, index) {
            let piece = if shift == 0 {
                word
            } else {
                self.build.binary_int(Binary::ShiftRight, word, shift)
            };
            cell.store(&mut self.build, piece);
        }
    }

    fn member_site(&mut self, layout: Layout) -> SiteId {
        let cause = "set member {value} is outside {low}..{high}";
        self.typed_site(Check::SetMember, cause, layout.set.base)
    }

    /// A member's bit number, and 1 or 0 for whether the set has room for it.
    /// The number is harmless where it has not.
    fn locate(&mut self, mut member: Integer, layout: Layout, checks: Checks) -> (Value, Value) {
        if checks.contains(Check::SetMember) {
            member = member.confine(self, layout.range(), |frame| frame.member_site(layout));
        }
        let number = self.plus(member.value, -layout.set.origin);
        if member.range.fits(layout.range()) {
            return (number, self.int(1));
        }
        let is_inside = self.is_among(member.value, &[(layout.range().low, layout.range().high)]);
        let zero = self.int(0);
        (self.build.select(is_inside, number, zero), is_inside)
    }

    /// The byte of a stored set that holds a bit, and the bit's number in it.
    fn bit_cell(&mut self, place: &Place, number: Value) -> (Cell, Value) {
        let position = self.build.binary_int(Binary::ShiftRight, number, 3);
        (self.set_cell(place, position, 1), self.build.binary_int(Binary::And, number, 7))
    }

    fn change_stored(&mut self, place: &Place, (number, bit): (Value, Value), includes: bool) {
        let (cell, shift) = self.bit_cell(place, number);
        let (old, bit) =
            (cell.load(&mut self.build), self.build.binary(Binary::ShiftLeft, bit, shift));
        let (op, mask) = if includes {
            (Binary::Or, bit)
        } else {
            (Binary::And, self.build.unary(Unary::Not, bit))
        };
        let new = self.build.binary(op, old, mask);
        cell.store(&mut self.build, new);
    }

    fn construct(
        &mut self,
        parts: &[(Expression, Option<Expression>)],
        layout: Layout,
        checks: Checks,
    ) -> Members {
        let mut members = self.empty_set(layout);
        for (first, last) in parts {
            let low = self.integer(first);
            let high = last.as_ref().map(|last| self.integer(last));
            self.at(first.span, |frame| match high {
                Some(high) => frame.include_range(&mut members, [low, high], checks),
                None => frame.include(&mut members, low, checks),
            });
        }
        members
    }

    fn include(&mut self, members: &mut Members, member: Integer, checks: Checks) {
        let (number, bit) = self.locate(member, members.layout, checks);
        let words = match &mut members.words {
            Words::Memory(place) => return self.change_stored(place, (number, bit), true),
            Words::Registers(words) => words,
        };
        let bit = self.build.binary(Binary::ShiftLeft, bit, number);
        if let [word] = &mut words[..] {
            *word = self.build.binary(Binary::Or, *word, bit);
            return;
        }
        let (home, zero) = (self.build.binary_int(Binary::ShiftRight, number, 6), self.int(0));
        for (index, word) in (0..).zip(words) {
            let is_home = self.build.compare_int(Condition::Equal, home, index);
            let addition = self.build.select(is_home, bit, zero);
            *word = self.build.binary(Binary::Or, *word, addition);
        }
    }

    fn include_range(&mut self, members: &mut Members, ends: [Integer; 2], checks: Checks) {
        let layout = members.layout;
        let Set { low, high, origin, .. } = layout.set;
        if checks.contains(Check::SetMember) {
            let is_empty = self.build.compare(Condition::Greater, ends[0].value, ends[1].value);
            for end in ends {
                let harmless = self.int(low);
                let value = self.build.select(is_empty, harmless, end.value);
                Integer { value, ..end }
                    .confine(self, layout.range(), |frame| frame.member_site(layout));
            }
        }
        let first = self.clamp(ends[0].value, low, high.saturating_add(1));
        let last = self.clamp(ends[1].value, low.saturating_sub(1), high);
        let ends = [self.plus(first, -origin), self.plus(last, 1 - origin)];
        layout.for_words(self, 0..layout.words(), |frame, index| {
            let start = frame.build.binary_int(Binary::Mul, index, 64);
            let [before, through] = ends.map(|end| {
                let count = frame.build.binary(Binary::Sub, end, start);
                low_bits(&mut frame.build, count)
            });
            let from = frame.build.unary(Unary::Not, before);
            let (old, range) =
                (frame.word(members, index), frame.build.binary(Binary::And, from, through));
            let new = frame.build.binary(Binary::Or, old, range);
            frame.put_word(members, index, new);
        });
    }

    fn convert_set(&mut self, source: &Members, to: Layout, checks: Checks) -> Members {
        let from = source.layout;
        let (low, high) = (from.set.low.max(to.set.low), from.set.high.min(to.set.high));
        let kept = if low <= high { from.word_of(low)..from.word_of(high) + 1 } else { 0..0 };
        let mask = |index| bits_of(&[(low, high)], from.first_of(index)) as i64;
        let loses = !from.range().fits(to.range());
        let edges: SmallVec<[i64; 2]> =
            kept.clone().take(1).chain(kept.clone().skip(1).last()).collect();
        if loses && checks.contains(Check::SetMember) {
            for outside in [0..kept.start, kept.end..from.words()] {
                from.for_words(self, outside, |frame, index| {
                    frame.check_absent(source, index, -1, to)
                });
            }
            for &edge in &edges {
                let index = self.int(edge);
                self.check_absent(source, index, !mask(edge), to);
            }
        }
        let mut result = self.empty_set(to);
        let mut carry = |frame: &mut Self, index, mask| {
            let mut word = frame.word(source, index);
            if loses && mask != -1 {
                word = frame.build.binary_int(Binary::And, word, mask);
            }
            let index = frame.plus(index, to.word_of(from.set.origin));
            frame.put_word(&mut result, index, word);
        };
        for &edge in &edges {
            let index = self.int(edge);
            carry(self, index, mask(edge));
        }
        from.for_words(self, kept.start + 1..kept.end - 1, |frame, index| carry(frame, index, -1));
        result
    }

    /// Fails if a word has one of these bits, which are for members outside another set's range.
    fn check_absent(&mut self, source: &Members, index: Value, mask: i64, to: Layout) {
        let word = self.word(source, index);
        let strays = self.build.binary_int(Binary::And, word, mask);
        let (bad, good) = (self.build.cold_block(), self.build.block());
        self.build.branch(strays, bad, good);
        self.build.switch_to(bad);
        let (bit, start) = (
            self.build.unary(Unary::TrailingZeros, strays),
            self.build.binary_int(Binary::Mul, index, 64),
        );
        let number = self.build.binary(Binary::Add, start, bit);
        let (member, site) = (self.plus(number, source.layout.set.origin), self.member_site(to));
        self.check_between(member, to.set.low, to.set.high, site);
        self.enter(good);
    }

    pub(super) fn compare_sets(
        &mut self,
        relation: Relation,
        left: &Expression,
        right: &Expression,
    ) -> Value {
        let (mut left, mut right) = (self.stable_members(left, right), self.members(right));
        if matches!(relation, Relation::Greater | Relation::GreaterOrEqual) {
            std::mem::swap(&mut left, &mut right);
        }
        let mut is_empty = |operator| {
            let (layout, none) = (left.layout, self.int(0));
            let whole = self.int(layout.size / 8);
            let add = |frame: &mut Self, index, so_far| {
                let word = frame.combine(operator, &left, &right, index);
                frame.build.binary(Binary::Or, so_far, word)
            };
            let mut any = self.fold(whole, none, add);
            if layout.size % 8 != 0 {
                any = add(self, whole, any);
            }
            self.build.compare_int(Condition::Equal, any, 0)
        };
        match relation {
            Relation::Equal => is_empty(SetOperator::SymmetricDifference),
            Relation::LessOrEqual | Relation::GreaterOrEqual => is_empty(SetOperator::Difference),
            Relation::NotEqual => {
                let is_equal = is_empty(SetOperator::SymmetricDifference);
                self.build.compare_int(Condition::Equal, is_equal, 0)
            }
            Relation::Less | Relation::Greater => {
                let [is_within, is_equal] =
                    [SetOperator::Difference, SetOperator::SymmetricDifference].map(is_empty);
                self.build.compare(Condition::Greater, is_within, is_equal)
            }
        }
    }

    pub(super) fn membership(
        &mut self,
        member: &Expression,
        set: &Expression,
        checks: Checks,
    ) -> Value {
        let layout = Layout::of(self.types, set.ty);
        let mut member = self.integer(member);
        if checks.contains(Check::SetMember) {
            member = member.confine(self, layout.range(), |frame| frame.member_site(layout));
        }
        self.is_member(member, set)
    }

    fn is_member(&mut self, member: Integer, set: &Expression) -> Value {
        let layout = Layout::of(self.types, set.ty);
        match &set.kind {
            ExpressionKind::Constant(Constant::Set(ranges))
                if let Some(test) = is_listed(&mut self.build, member, ranges) =>
            {
                test
            }
            ExpressionKind::Set(parts) => self.is_part(member.value, parts),
            ExpressionKind::Convert(Conversion::Set, inner)
                if Layout::of(self.types, inner.ty).range().fits(layout.range()) =>
            {
                self.is_member(member, inner)
            }
            _ => {
                let (number, is_inside) = self.locate(member, layout, Checks::empty());
                let is_stored = is_variable(set) && scalar_type(self.types, set.ty).is_none();
                let (bits, shift) = if is_stored || layout.words() > 1 {
                    let place = self.whole(set);
                    let (cell, shift) = self.bit_cell(&place, number);
                    (cell.load(&mut self.build), shift)
                } else {
                    (self.set_word(set), number)
                };
                let shifted = self.build.binary(Binary::ShiftRight, bits, shift);
                self.build.binary(Binary::And, shifted, is_inside)
            }
        }
    }

    fn is_part(&mut self, member: Value, parts: &[(Expression, Option<Expression>)]) -> Value {
        let mut any = self.int(0);
        for (first, last) in parts {
            let first = self.scalar(first);
            let test = if let Some(last) = last {
                let last = self.scalar(last);
                let from = self.build.compare(Condition::GreaterEqual, member, first);
                let through = self.build.compare(Condition::LessEqual, member, last);
                self.build.binary(Binary::And, from, through)
            } else {
                self.build.compare(Condition::Equal, member, first)
            };
            any = self.build.binary(Binary::Or, any, test);
        }
        any
    }

    /// Does `s := s + [x]` or `s := s - [x]` in place, if this assignment is one to a large set.
    pub fn change_members(&mut self, target: &Expression, value: &Expression) -> bool {
        let ExpressionKind::SetOperation { operator, left, right } = &value.kind else {
            return false;
        };
        let ExpressionKind::Set(parts) = &right.kind else { return false };
        let [(member, None)] = &parts[..] else { return false };
        let applies = matches!(operator, SetOperator::Union | SetOperator::Difference)
            && self.types[target.ty].size > 8
            && is_same_variable(target, left)
            && !has_effects(self.program, member);
        if applies {
            let place = self.place(target, Purpose::Write);
            self.require(&place, left);
            let number = self.integer(member);
            let layout = Layout::of(self.types, target.ty);
            let bit = self.at(member.span, |frame| frame.locate(number, layout, right.checks));
            self.change_stored(&place, bit, *operator == SetOperator::Union);
        }
        applies
    }
}

/// A word with so many low bits set, for a count of any size or sign.
fn low_bits(build: &mut Builder, count: Value) -> Value {
    let (all, shift) = (build.int(-1), build.binary_int(Binary::Max, count, 0));
    let high_bits = build.binary(Binary::ShiftLeft, all, shift);
    let some = build.unary(Unary::Not, high_bits);
    let is_full = build.compare_int(Condition::GreaterEqual, count, 64);
    build.select(is_full, all, some)
}

/// Tests a constant set without a table, where that is short.
fn is_listed(build: &mut Builder, member: Integer, ranges: &[(i64, i64)]) -> Option<Value> {
    match *ranges {
        [(first, _), _, .., (_, last)] if last.abs_diff(first) < 64 => {
            let is_inside = build.is_among(member.value, &[(first.into(), last.into())]);
            let (bits, shift) = (
                build.int(bits_of(ranges, first) as i64),
                build.plus(member.value, first.wrapping_neg()),
            );
            let shifted = build.binary(Binary::ShiftRight, bits, shift);
            Some(build.binary(Binary::And, shifted, is_inside))
        }
        [] | [_] | [_, _] => {
            let ranges: SmallVec<[_; 2]> =
                ranges.iter().map(|&(low, high)| (low.into(), high.into())).collect();
            Some(build.is_among(member.value, &ranges))
        }
        _ => None,
    }
}
