//! Loads and stores of scalars: the one place that knows of byte order and packed bits.

use super::{Packed, Place};
use crate::dialect::ByteOrder;
use crate::ir::{Binary, Builder, Class, Format, Type, Unary, Value};
use crate::lower::frame::Frame;
use crate::lower::types::{is_handle, scalar_format};
use crate::typed::Types;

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

/// Where and how some bytes are read as one number.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub address: Value,
    pub format: Format,
    pub order: ByteOrder,
    pub class: Class,
}

impl Cell {
    pub fn load(self, build: &mut Builder) -> Value {
        let Cell { address, format, class, .. } = self;
        let bytes = format.bytes();
        if self.order == ByteOrder::Little || bytes == 1 {
            return build.load(format, address, class);
        }
        let raw = build.load(Format::integer(bytes, false), address, class);
        let value = build.unary(Unary::SwapBytes(bytes as u8), raw);
        match format.ty() {
            Type::Int if format.is_signed() => build.wrap(value, 8 * bytes as u8, true),
            Type::Int => value,
            real => build.convert(Unary::Reinterpret, value, real),
        }
    }

    pub fn store(self, build: &mut Builder, mut value: Value) {
        let Cell { address, format, class, .. } = self;
        let bytes = format.bytes();
        if self.order == ByteOrder::Little || bytes == 1 {
            return build.store(format, address, class, value);
        }
        if format.ty() != Type::Int {
            value = build.convert(Unary::Reinterpret, value, Type::Int);
        }
        let raw = build.unary(Unary::SwapBytes(bytes as u8), value);
        build.store(Format::integer(bytes, false), address, class, raw);
    }
}

impl Packed {
    /// The bits of its container that a packed component has.
    pub fn mask(self, build: &mut Builder) -> Value {
        let ones = build.int((u64::MAX >> (64 - self.bits.width.max(1))) as i64);
        build.binary(Binary::ShiftLeft, ones, self.shift)
    }
}

impl Place {
    /// The cell that holds a scalar, or the container of a packed one.
    pub fn cell(&self, types: &Types) -> Cell {
        let Place { address, order, ty, class, .. } = *self;
        if let Some(Packed { bits, .. }) = self.packed {
            let format = Format::integer(bits.container.into(), false);
            return Cell { address, format, order, class };
        }
        let format = scalar_format(types, ty).expect("only a scalar is loaded or stored");
        let order = if is_handle(types, ty) { ByteOrder::Little } else { order };
        Cell { address, format, order, class }
    }

    /// The cell of one byte of a string.
    pub fn byte_cell(&self, address: Value) -> Cell {
        Cell { address, format: Format::U8, order: ByteOrder::Little, class: self.class }
    }
}

impl Frame<'_, '_> {
    pub fn load(&mut self, place: &Place) -> Value {
        let value = place.cell(self.types).load(&mut self.build);
        let Some(Packed { bits, shift }) = place.packed else { return value };
        let shifted = self.build.binary(Binary::ShiftRight, value, shift);
        self.build.wrap(shifted, bits.width as u8, bits.signed)
    }

    pub fn store(&mut self, place: &Place, value: Value) {
        let cell = place.cell(self.types);
        let Some(packed) = place.packed else { return cell.store(&mut self.build, value) };
        let (container, mask) = (cell.load(&mut self.build), packed.mask(&mut self.build));
        let shifted = self.build.binary(Binary::ShiftLeft, value, packed.shift);
        let changes = self.build.binary(Binary::Xor, container, shifted);
        let changes = self.build.binary(Binary::And, changes, mask);
        let mut container = self.build.binary(Binary::Xor, container, changes);
        if let Some(bits) = self.program.machine.word_bits() {
            container = self.build.wrap(container, bits as u8, true);
        }
        cell.store(&mut self.build, container);
    }
}
