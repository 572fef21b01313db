//! Places: where variables and their components are, and how values get in and out of them.

mod assign;
mod heap;
mod memory;
mod route;
mod statics;

use smallvec::SmallVec;

pub(super) use self::assign::is_threatened;
pub(super) use self::memory::{Cell, class};
pub(super) use self::route::Aliases;
use super::Lowering;
use super::emit::Emit;
use super::frame::{Context, Frame};
use super::instrument::{Shadow, wiping};
use super::types::{array_of, record_of, scalar_type};
use super::values::Integer;
use crate::dialect::{ByteOrder, Check, Checks};
use crate::ir::{self, Binary, Builder, Class, Format, Value};
use crate::typed::{
    Bits, Expression, Extent, Linkage, Packing, Record, TypeId, TypeKind, Types, VariableId,
    VariableKind, VariantId,
};

#[derive(Clone)]
pub(super) struct Place {
    /// Of the variable, or of the container that it is packed in.
    pub address: Value,
    pub ty: TypeId,
    pub packed: Option<Packed>,
    /// What the type leaves open: the index range of each conformant dimension or of an open
    /// array, or zero and the capacity of an open string.
    pub bounds: SmallVec<[(Value, Value); 1]>,
    pub order: ByteOrder,
    pub class: Class,
    pub shadow: Shadow,
}

/// Which bits of its container a packed component has.
#[derive(Clone, Copy)]
pub(super) struct Packed {
    pub bits: Bits,
    /// Stands in for `bits.shift`, since an element's is known only at run time.
    pub shift: Value,
}

/// What a place is selected for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Read,
    /// To change it, or to take its address.
    Write,
    /// For a `with` statement or a variable parameter.
    Reference,
}

/// How any function finds a variable.
#[derive(Clone)]
pub(super) enum Home {
    Storage(ir::Variable),
    /// A place whose values are kept in these slots, in the order of [`Place::values`].
    Reference(Box<Place>, Vec<ir::Variable>),
}

impl Place {
    fn values(&mut self) -> impl Iterator<Item = &mut Value> {
        let shift = self.packed.as_mut().map(|packed| &mut packed.shift);
        let bounds = self.bounds.iter_mut().flat_map(|(low, high)| [low, high]);
        let flag = if let Shadow::Flag(flag) = &mut self.shadow { Some(flag) } else { None };
        [&mut self.address].into_iter().chain(shift).chain(bounds).chain(flag)
    }

    /// A component of this place.
    pub fn part(&self, address: Value, ty: TypeId) -> Place {
        Place { address, ty, packed: None, bounds: SmallVec::new(), ..*self }
    }

    /// The same bytes as another type.
    pub fn recast(&self, ty: TypeId) -> Place {
        Place { packed: self.packed, ..self.part(self.address, ty) }
    }

    pub fn first_element(&self, types: &Types) -> Place {
        let mut element = self.part(self.address, array_of(types, self.ty).element);
        element.bounds.extend(self.bounds.iter().skip(1).copied());
        element
    }

    /// The address of a variable's first byte, unless it shares that byte.
    pub fn first_byte(&self, build: &mut Builder) -> Option<Value> {
        let Some(Packed { bits, shift }) = self.packed else { return Some(self.address) };
        if bits.width % 8 != 0 || bits.shift % 8 != 0 {
            return None;
        }
        let mut position = build.binary_int(Binary::ShiftRight, shift, 3);
        if self.order == ByteOrder::Big {
            let last = build.int((bits.container - bits.width / 8).into());
            position = build.minus(last, position);
        }
        Some(build.item(self.address, position, 1))
    }
}

impl Lowering<'_> {
    /// A number that nothing but its name reaches is kept in the target's order on every machine.
    pub fn order_of(&self, id: VariableId) -> ByteOrder {
        let variable = &self.program.variables[id];
        let is_number = matches!(
            self.types[variable.ty].kind,
            TypeKind::Ordinal(_) | TypeKind::Real(_) | TypeKind::Pointer(_)
        );
        if is_number && self.is_private(id) && !self.describes(variable.module) {
            ByteOrder::Little
        } else {
            self.machine.byte_order
        }
    }

    /// Whether every use of a variable names it, and is in view.
    pub fn is_private(&self, id: VariableId) -> bool {
        !self.survey.addressed.contains(id)
            && match &self.program.variables[id].kind {
                VariableKind::Static { linkage: Linkage::Foreign { .. }, .. } => false,
                VariableKind::Static { .. } => !self.is_partial,
                _ => true,
            }
    }
}

impl Context<'_> {
    /// A variable of this type at an address.
    pub fn place_at(&self, address: Value, ty: TypeId) -> Place {
        let order = self.program.machine.byte_order;
        let shadow = if self.is_full() { Shadow::Plane } else { Shadow::None };
        let (packed, bounds, class) = (None, SmallVec::new(), class::REACHABLE);
        Place { address, ty, packed, bounds, order, class, shadow }
    }
}

impl<'p> Frame<'_, 'p> {
    /// Fresh storage in the frame, for use until the scope ends.
    pub fn temporary(&mut self, ty: TypeId) -> Place {
        let address = self.scratch(self.types[ty].size, self.types[ty].alignment);
        let place = self.context.place_at(address, ty);
        if scalar_type(self.types, ty).is_some() {
            return Place { shadow: Shadow::None, ..place };
        }
        self.scopes.defer(wiping(self.types, &place));
        place
    }

    pub fn variable(&mut self, id: VariableId) -> Place {
        if let Some(place) = self.aliases.places.get(&id) {
            return place.clone();
        }
        match self.shared.home(id) {
            Home::Storage(storage) => {
                let address = self.build.address(storage);
                let place = self.context.place_at(address, self.program.variables[id].ty);
                Place { order: self.shared.order_of(id), shadow: self.shadow_of(id), ..place }
            }
            Home::Reference(mut place, slots) => {
                for (value, slot) in place.values().zip(slots) {
                    let address = self.build.address(slot);
                    *value = self.build.load(Format::I64, address, class::BOOKKEEPING);
                }
                *place
            }
        }
    }

    /// Keeps a place in slots, for code that its values do not dominate.
    pub fn stow(&mut self, id: VariableId, mut place: Place) -> Vec<ir::Variable> {
        let mut slots = Vec::new();
        for &mut value in place.values() {
            let slot = self.build.slot(ir::Slot::new(8, 8));
            let address = self.build.address(slot);
            self.build.store(Format::I64, address, class::BOOKKEEPING, value);
            slots.push(slot);
        }
        self.shared.homes[id] = Some(Home::Reference(Box::new(place), slots.clone()));
        slots
    }

    /// The address that a pointer holds, for use.
    pub fn follow(&mut self, pointer: &Expression, checks: Checks) -> Value {
        let address = self.scalar(pointer);
        if checks.contains(Check::Nil) {
            let site = self.nil_site(pointer);
            self.build.check(address, site);
        }
        address
    }

    pub fn field(&mut self, record: &Place, position: usize) -> Place {
        let field = &record_of(self.types, record.ty).fields[position];
        let address = self.build.offset(record.address, field.offset as i64);
        let mut place = record.part(address, field.ty);
        place.packed = field.bits.map(|bits| Packed { bits, shift: self.int(bits.shift.into()) });
        place
    }

    /// A character of a string, which takes one byte even where a character variable takes more.
    pub fn as_byte(&mut self, place: Place) -> Place {
        let bits = Bits { container: 1, shift: 0, width: 8, signed: false };
        let packed = (self.types[place.ty].size > 1).then(|| Packed { bits, shift: self.int(0) });
        Place { packed, ..place }
    }

    pub fn check_index(&mut self, number: Integer, index: &Expression, bounds: (Value, Value)) {
        let known = self.build.as_int(bounds.0).zip(self.build.as_int(bounds.1));
        if !known.is_some_and(|(low, high)| number.range.is_within(low.into(), high.into())) {
            let site = self.index_site(index.ty);
            self.at(index.span, |frame| {
                frame.build.check_range(number.value, bounds.0, bounds.1, site);
            });
        }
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

/// A variant and those around it, outermost first.
pub(super) fn enclosing_variants(
    record: &Record,
    innermost: Option<VariantId>,
) -> impl Iterator<Item = VariantId> + use<> {
    let chain = std::iter::successors(innermost, |id| record.parts[id.part].within);
    chain.collect::<SmallVec<[_; 2]>>().into_iter().rev()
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
