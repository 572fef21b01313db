//! Dynamic arrays: making, copying and slicing them, and `setlength`, which serves strings too.

use pasc_abi::string;

use crate::ir::{Binary, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Place, Purpose};
use crate::lower::types::{dynamic_element, is_counted};
use crate::typed::{Expression, TypeId};

impl Frame<'_, '_> {
    pub(super) fn new_dynamic_array(&mut self, elements: &[Expression], ty: TypeId) -> Value {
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

    pub(super) fn set_length(&mut self, variable: &Expression, lengths: &[Expression]) {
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
