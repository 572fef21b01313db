//! From a place to its fields and elements, and to the bounds and sizes that these depend on.

use smallvec::SmallVec;

use super::{Packed, Place};
use crate::ir::{Binary, Builder, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::types::{array_of, record_of};
use crate::typed::{Bits, Extent, Packing, Record, TypeKind, VariantId};

impl Frame<'_, '_> {
    pub fn field(&mut self, record: &Place, position: usize) -> Place {
        let field = &record_of(self.types, record.ty).fields[position];
        let address = self.build.offset(record.address, field.offset as i64);
        let mut place = record.part(address, field.ty);
        place.packed = field.bits.map(|bits| Packed { bits, shift: self.int(bits.shift.into()) });
        place
    }

    /// A character of a string, which takes one byte even where a character variable takes more.
    pub(super) fn as_byte(&mut self, place: Place) -> Place {
        let bits = Bits { container: 1, shift: 0, width: 8, signed: false };
        let packed = (self.types[place.ty].size > 1).then(|| Packed { bits, shift: self.int(0) });
        Place { packed, ..place }
    }

    /// The first and last index of an array.
    pub fn bounds(&mut self, place: &Place) -> (Value, Value) {
        let array = array_of(self.types, place.ty);
        if array.extent != Extent::Fixed {
            return place.bounds[0];
        }
        let index = self.types.ordinal(array.index).expect("an index is ordinal");
        (self.int(index.low as i64), self.int(index.high as i64))
    }

    /// The number of an array's elements.
    pub fn count(&mut self, array: &Place) -> Value {
        let (low, high) = self.bounds(array);
        let span = self.minus(high, low);
        self.plus(span, 1)
    }

    /// The most characters that a short string can hold.
    pub fn capacity(&mut self, string: &Place) -> Value {
        match self.types[string.ty].kind {
            TypeKind::ShortString(capacity) => self.int(capacity.into()),
            _ => string.bounds[0].1,
        }
    }

    /// A variable's size in bytes.
    pub fn size_of(&mut self, place: &Place) -> Value {
        if place.bounds.is_empty() {
            return self.size(self.types[place.ty].size);
        }
        let Some(array) = self.types.array(place.ty) else {
            return self.plus(place.bounds[0].1, 1);
        };
        let count = self.count(place);
        let (count, size) = if let Some(Packing { first, per_container, .. }) = array.packing {
            let rounded = self.plus(count, i64::from(per_container) - 1);
            let containers =
                self.build.binary_int(Binary::UnsignedDiv, rounded, per_container.into());
            (containers, self.int(first.container.into()))
        } else {
            (count, self.size_of(&place.first_element(self.types)))
        };
        self.build.binary(Binary::Mul, count, size)
    }

    /// The element at a position, which is counted from 0.
    pub fn element(&mut self, array: &Place, position: Value) -> Place {
        let mut element = array.first_element(self.types);
        if let Some(packing) = array_of(self.types, array.ty).packing {
            let (container, shift) = packed_position(&mut self.build, packing, position);
            element.address = self.item(array.address, container, packing.first.container.into());
            element.packed = Some(Packed { bits: packing.first, shift });
        } else if element.bounds.is_empty() {
            element.address = self.item(array.address, position, self.types[element.ty].size);
        } else {
            let stride = self.size_of(&element);
            let bytes = self.build.binary(Binary::Mul, position, stride);
            element.address = self.build.binary(Binary::Offset, array.address, bytes);
        }
        element
    }
}

/// The number of an element's container, and its shift there.
fn packed_position(build: &mut Builder, packing: Packing, position: Value) -> (Value, Value) {
    let per_container = i64::from(packing.per_container);
    let first = i64::from(packing.first.shift);
    let step = i64::from(packing.first.width) * if packing.descending { -1 } else { 1 };
    if let Some(position) = build.as_int(position) {
        let shift = first + position.rem_euclid(per_container) * step;
        return (build.int(position.div_euclid(per_container)), build.int(shift));
    }
    let container = build.binary_int(Binary::UnsignedDiv, position, per_container);
    let before = build.binary_int(Binary::Mul, container, per_container);
    let within = build.binary(Binary::Sub, position, before);
    let distance = build.binary_int(Binary::Mul, within, step);
    (container, build.plus(distance, first))
}

/// A variant and those around it, outermost first.
pub(crate) fn enclosing_variants(
    record: &Record,
    innermost: Option<VariantId>,
) -> impl Iterator<Item = VariantId> + use<> {
    let chain = std::iter::successors(innermost, |id| record.parts[id.part].within);
    chain.collect::<SmallVec<[_; 2]>>().into_iter().rev()
}
