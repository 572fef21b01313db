//! Arrays and records as wholes: bounds, `pack`, equality and dynamic arrays.

use pasc_abi::string;

use super::scalar::holds;
use crate::dialect::{Check, Checks, RealFormat};
use crate::ir::{Binary, Condition, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Place, Purpose};
use crate::lower::types::{dynamic_element, is_counted, scalar_type};
use crate::typed::{Expression, ExpressionKind, Extent, Intrinsic, Relation, TypeId, TypeKind};

impl Frame<'_, '_> {
    pub fn bound(&mut self, array: &Expression, upper: bool) -> Value {
        match self.types[array.ty].kind {
            TypeKind::Array(_) => {
                let place = self.shape_of(array);
                let (low, high) = self.bounds(&place);
                if upper { high } else { low }
            }
            TypeKind::DynamicArray(_) if upper => {
                let elements = self.scalar(array);
                let length = self.length(elements);
                self.plus(length, -1)
            }
            TypeKind::DynamicArray(_) => self.int(0),
            _ if upper => self.view(array).length,
            _ => self.int(1),
        }
    }

    /// A place with the bounds of this variable, for which no index need be evaluated.
    pub fn shape_of(&mut self, variable: &Expression) -> Place {
        let is_conformant =
            |ty| self.types.array(ty).is_some_and(|it| it.extent == Extent::Conformant);
        match &variable.kind {
            ExpressionKind::Element { array, .. } if is_conformant(variable.ty) => {
                let array = self.shape_of(array);
                array.first_element(self.types)
            }
            _ => self.place(variable, Purpose::Read),
        }
    }

    /// `pack` and `unpack`.
    pub fn transfer(&mut self, intrinsic: Intrinsic, operands: &[Expression], checks: Checks) {
        let packs = intrinsic == Intrinsic::Pack;
        let purposes =
            if packs { [Purpose::Read, Purpose::Write] } else { [Purpose::Write, Purpose::Read] };
        let unpacked = self.route(&operands[0], purposes[0]);
        let index = self.integer(&operands[1]);
        let packed = self.place(&operands[2], purposes[1]);
        let unpacked = self.arrive(unpacked);
        let (low, high) = self.bounds(&unpacked);
        let count = self.count(&packed);
        if checks.contains(Check::Index) {
            self.check_index(index, &operands[1], (low, high));
            let end = self.build.binary(Binary::Add, index.value, count);
            let last = self.plus(end, -1);
            let cause = "the packed array reaches index {value}, which is outside {low}..{high}";
            let site = self.typed_site(Check::Index, cause, operands[1].ty);
            self.build.check_range(last, low, high, site);
        }
        let first = self.minus(index.value, low);
        self.repeat(count, |frame, position| {
            let moved = frame.build.binary(Binary::Add, first, position);
            let elements = [frame.element(&unpacked, moved), frame.element(&packed, position)];
            let [source, target] = if packs { [0, 1] } else { [1, 0] }.map(|side| &elements[side]);
            frame.require_as(source, || "a component that is to be moved is undefined".into());
            frame.assign_from(target, source);
        });
    }

    pub fn compare_structures(
        &mut self,
        relation: Relation,
        left: &Expression,
        right: &Expression,
    ) -> Value {
        let (left, right) = (self.stable(left, [right]), self.whole(right));
        let differs = self.differs(&left, &right);
        holds(&mut self.build, relation, differs)
    }

    /// Zero if two variables of one type are equal. Padding plays no part.
    fn differs(&mut self, left: &Place, right: &Place) -> Value {
        let types = self.types;
        let none = self.int(0);
        match &types[left.ty].kind {
            TypeKind::Real(format) if *format != RealFormat::PdpDouble => {
                self.scalars_differ(left, right)
            }
            TypeKind::ShortString(_) | TypeKind::LongString => {
                let (left, right) = (self.view_of(left), self.view_of(right));
                self.order_views(left, right)
            }
            _ if scalar_type(types, left.ty).is_some() => self.scalars_differ(left, right),
            TypeKind::Array(array)
                if array.packing.is_some() || types.ordinal(array.element).is_none() =>
            {
                let count = self.count(left);
                self.fold(count, none, |frame, position, so_far| {
                    let (left, right) =
                        (frame.element(left, position), frame.element(right, position));
                    let differs = frame.differs(&left, &right);
                    frame.build.binary(Binary::Or, so_far, differs)
                })
            }
            TypeKind::Record(record) => {
                let varying = record.fields.iter().filter(|field| field.variant.is_some());
                let start = varying.map(|field| field.offset).min();
                let mut so_far = start.map_or(none, |start| self.bytes_differ(left, right, start));
                for (position, field) in record.fields.iter().enumerate() {
                    if field.variant.is_none() {
                        let (left, right) =
                            (self.field(left, position), self.field(right, position));
                        let differs = self.differs(&left, &right);
                        so_far = self.build.binary(Binary::Or, so_far, differs);
                    }
                }
                so_far
            }
            _ => self.bytes_differ(left, right, 0),
        }
    }

    fn scalars_differ(&mut self, left: &Place, right: &Place) -> Value {
        let (left, right) = (self.load(left), self.load(right));
        self.build.compare(Condition::NotEqual, left, right)
    }

    fn bytes_differ(&mut self, left: &Place, right: &Place, start: u64) -> Value {
        let size = self.size_of(left);
        let size = self.plus(size, -(start as i64));
        let [left, right] =
            [left, right].map(|place| self.build.offset(place.address, start as i64));
        self.build.compare_memory(left, right, size)
    }

    /// Gives the elements of a fresh array their values.
    pub fn fill_elements(&mut self, array: &Place, elements: &[Expression]) {
        for (position, value) in (0..).zip(elements) {
            let position = self.int(position);
            let element = self.element(array, position);
            self.initialise(&element, value);
        }
    }

    /// The address of a row of temporaries that have these values.
    pub fn row(&mut self, elements: &[Expression], ty: TypeId) -> Value {
        let size = self.types[ty].size;
        let row = self.scratch(size * elements.len() as u64, self.types[ty].alignment);
        for (position, value) in (0..).zip(elements) {
            let address = self.build.offset(row, position * size as i64);
            let element = self.context.place_at(address, ty);
            self.initialise(&element, value);
            self.possess_for_now(&element);
        }
        row
    }

    pub fn new_dynamic_array(&mut self, elements: &[Expression], ty: TypeId) -> Value {
        let element =
            dynamic_element(self.types, ty).expect("only a dynamic array is made of elements");
        let (row, count) = (self.row(elements, element), self.size(elements.len() as u64));
        self.counted_copy(row, count, element)
    }

    /// A new dynamic array with a copy of a row of elements.
    pub fn counted_copy(&mut self, row: Value, count: Value, element: TypeId) -> Value {
        let empty = self.int(0);
        let copy = self.resize(empty, count, element);
        let size = self.types[element].size;
        let bytes = self.build.binary_int(Binary::Mul, count, size as i64);
        self.build.copy(copy, row, bytes);
        if self.types[element].holds_counted {
            self.repeat(count, |frame, position| {
                let address = frame.item(copy, position, size);
                frame.retain_within(&frame.context.place_at(address, element));
            });
        }
        copy
    }

    fn resize(&mut self, array: Value, length: Value, element: TypeId) -> Value {
        let (size, shape) = (self.size(self.types[element].size), self.shape(element));
        self.runtime(&string::ARRAY_RESIZE, &[array, length, size, shape])
    }

    pub fn set_length(&mut self, variable: &Expression, lengths: &[Expression]) {
        let route = self.route(variable, Purpose::Write);
        let lengths: Vec<_> = lengths.iter().map(|length| self.scalar(length)).collect();
        let place = self.arrive(route);
        self.set_lengths(&place, &lengths);
    }

    fn set_lengths(&mut self, place: &Place, lengths: &[Value]) {
        let Some((&length, inner)) = lengths.split_first() else { return };
        if !is_counted(self.types, place.ty) {
            return self.set_short_length(place, length);
        }
        let old = self.load(place);
        let Some(element) = dynamic_element(self.types, place.ty) else {
            let new = self.runtime(&string::STRING_RESIZE, &[old, length]);
            return self.store(place, new);
        };
        let new = self.resize(old, length, element);
        self.store(place, new);
        if !inner.is_empty() {
            self.repeat(length, |frame, position| {
                let address = frame.item(new, position, frame.types[element].size);
                frame.set_lengths(&frame.context.place_at(address, element), inner);
            });
        }
    }

    pub fn slice(&mut self, operands: &[Expression]) -> Value {
        let element =
            dynamic_element(self.types, operands[0].ty).expect("only a dynamic array is sliced");
        let array = self.stable_scalar(&operands[0], &operands[1..]);
        let (start, count) = (self.scalar(&operands[1]), self.scalar(&operands[2]));
        let size = self.size(self.types[element].size);
        self.runtime(&string::ARRAY_SLICE, &[array, start, count, size])
    }
}
