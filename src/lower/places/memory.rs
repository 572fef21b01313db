//! Loads and stores of scalars: the one place that knows of byte order and packed bits.

use super::{Packed, Place};
use crate::dialect::{ByteOrder, RealFormat};
use crate::ir::{Binary, Class, Format, Type, Unary, Value};
use crate::lower::frame::Frame;
use crate::typed::{TypeId, TypeKind, Types};

/// The regions of memory. Types play no part: any bytes may be seen as any type.
pub(crate) mod class {
    use crate::ir::Class;

    /// The program's variables, with the elements of its long strings and dynamic arrays.
    pub const DATA: Class = Class(1);
    /// The two words before a counted value's elements.
    pub const COUNT: Class = Class(1 << 1);
    pub const LENGTH: Class = Class(1 << 2);
    /// All that the program can come by the address of.
    pub const REACHABLE: Class = DATA.or(COUNT).or(LENGTH);

    /// Lowering's own variables.
    pub const BOOKKEEPING: Class = Class(1 << 3);
    /// The allocator's state.
    pub const HEAP: Class = Class(1 << 4);
    /// The state of full checks.
    pub const SHADOW: Class = Class(1 << 5);
    pub const STEPS: Class = Class(1 << 6);
}

/// The type of a value that fits one register, if this type's do.
pub(crate) fn scalar_type(types: &Types, ty: TypeId) -> Option<Type> {
    scalar_format(types, ty).map(Format::ty)
}

/// How a scalar lies in memory, but for its byte order.
pub(crate) fn scalar_format(types: &Types, ty: TypeId) -> Option<Format> {
    let size = types[ty].size;
    match &types[ty].kind {
        TypeKind::Ordinal(ordinal) => Some(Format::integer(size, ordinal.signed)),
        TypeKind::Real(RealFormat::Single) => Some(Format::F32),
        TypeKind::Real(RealFormat::PdpDouble) => Some(Format::I64),
        TypeKind::Real(_) => Some(Format::F64),
        TypeKind::Routine(signature) if signature.closure => None,
        TypeKind::Pointer(_) | TypeKind::Routine(_) => Some(Format::integer(size, false)),
        TypeKind::Set(_) if matches!(size, 1 | 2 | 4 | 8) => Some(Format::integer(size, false)),
        TypeKind::File(_) | TypeKind::LongString | TypeKind::DynamicArray(_) => Some(Format::I64),
        _ => None,
    }
}

/// Whether the run-time library reads values of this type, which so have the target's byte order.
pub(super) fn is_handle(types: &Types, ty: TypeId) -> bool {
    matches!(types[ty].kind, TypeKind::File(_) | TypeKind::LongString | TypeKind::DynamicArray(_))
}

/// Where and how some bytes are read as one number.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub address: Value,
    pub format: Format,
    pub order: ByteOrder,
    pub class: Class,
}

impl Frame<'_, '_> {
    /// The cell that holds a scalar, or the container of a packed one.
    pub fn cell(&self, place: &Place) -> Cell {
        let Place { address, order, ty, class, .. } = *place;
        if let Some(Packed { bits, .. }) = place.packed {
            let format = Format::integer(bits.container.into(), false);
            return Cell { address, format, order, class };
        }
        let format = scalar_format(self.types, ty).expect("only a scalar is loaded or stored");
        let order = if is_handle(self.types, ty) { ByteOrder::Little } else { order };
        Cell { address, format, order, class }
    }

    pub fn load(&mut self, place: &Place) -> Value {
        let value = self.load_cell(self.cell(place));
        let Some(Packed { bits, shift }) = place.packed else { return value };
        let shifted = self.build.binary(Binary::ShiftRight, value, shift);
        self.build.wrap(shifted, bits.width as u8, bits.signed)
    }

    pub fn store(&mut self, place: &Place, value: Value) {
        let cell = self.cell(place);
        let Some(packed) = place.packed else { return self.store_cell(cell, value) };
        let (container, mask) = (self.load_cell(cell), self.mask(packed));
        let shifted = self.build.binary(Binary::ShiftLeft, value, packed.shift);
        let changes = self.build.binary(Binary::Xor, container, shifted);
        let changes = self.build.binary(Binary::And, changes, mask);
        let mut container = self.build.binary(Binary::Xor, container, changes);
        if let Some(bits) = self.machine.word_bits() {
            container = self.build.wrap(container, bits as u8, true);
        }
        self.store_cell(cell, container);
    }

    /// The bits of its container that a packed component has.
    pub fn mask(&mut self, packed: Packed) -> Value {
        let ones = self.int((u64::MAX >> (64 - packed.bits.width.max(1))) as i64);
        self.build.binary(Binary::ShiftLeft, ones, packed.shift)
    }

    pub fn load_cell(&mut self, cell: Cell) -> Value {
        let Cell { address, format, class, .. } = cell;
        let bytes = format.bytes();
        if cell.order == ByteOrder::Little || bytes == 1 {
            return self.build.load(format, address, class);
        }
        let raw = self.build.load(Format::integer(bytes, false), address, class);
        let value = self.build.unary(Unary::SwapBytes(bytes as u8), raw);
        match format.ty() {
            Type::Int if format.is_signed() => self.build.wrap(value, 8 * bytes as u8, true),
            Type::Int => value,
            real => self.build.convert(Unary::Reinterpret, value, real),
        }
    }

    pub fn store_cell(&mut self, cell: Cell, mut value: Value) {
        let Cell { address, format, class, .. } = cell;
        let bytes = format.bytes();
        if cell.order == ByteOrder::Little || bytes == 1 {
            return self.build.store(format, address, class, value);
        }
        if format.ty() != Type::Int {
            value = self.build.convert(Unary::Reinterpret, value, Type::Int);
        }
        let raw = self.build.unary(Unary::SwapBytes(bytes as u8), value);
        self.build.store(Format::integer(bytes, false), address, class, raw);
    }

    /// The cell of one byte of a string.
    pub fn byte_cell(&self, string: &Place, address: Value) -> Cell {
        Cell { address, format: Format::U8, order: ByteOrder::Little, class: string.class }
    }
}
