//! Addresses, loads and stores, and operations on blocks of memory.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I8X16, I16, I32, I64};
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData};
use cranelift_entity::EntityRef;
use smallvec::SmallVec;

use super::constants::Constant;
use super::{Need, Translator, clif_type};
use crate::codegen::symbols::{Area, Helper, Symbol};
use crate::ir::{Access, Binary, Format, Op, Type, Value, Variable};

/// Blocks up to these sizes are handled without a call.
const INLINE_COPY: i64 = 128;
const INLINE_FILL: i64 = 256;
const INLINE_COMPARISON: i64 = 32;

/// How many additions of constants are looked through.
const LOOK_BACK: usize = 4;

#[derive(Clone, Copy)]
enum Base {
    Value(Value),
    Symbol(Symbol),
    Slot(clif::StackSlot),
}

/// An address that is not yet in a register.
#[derive(Clone, Copy)]
struct Address {
    base: Base,
    displacement: i64,
}

/// How two short blocks of memory compare. Cranelift drops the parts that go unused.
#[derive(Clone, Copy)]
pub(super) struct Difference {
    /// Zero if they are equal.
    pub bits: clif::Value,
    /// Two unsigned numbers that are in the same order.
    pub order: [clif::Value; 2],
}

/// An access that faults is reported from its signal, so Cranelift need not list it.
fn flags() -> MemFlagsData {
    MemFlagsData::new().with_notrap()
}

impl Translator<'_> {
    /// Splits a value into another and a constant added to it.
    pub(super) fn without_constant(&self, mut value: Value) -> (Value, i64) {
        let mut sum = 0i64;
        for _ in 0..LOOK_BACK {
            let Op::Binary(op, left, right) = self.body[value] else { break };
            if self.needs[value.index()] == Need::Argument {
                break;
            }
            match (op, self.body.as_int(right)) {
                (Binary::Add | Binary::Offset, Some(number)) => sum = sum.wrapping_add(number),
                (Binary::Sub, Some(number)) => sum = sum.wrapping_sub(number),
                _ => break,
            }
            value = left;
        }
        (value, sum)
    }

    fn address(&self, value: Value) -> Address {
        let (value, displacement) = self.without_constant(value);
        let (base, offset) = match self.body[value] {
            Op::Address(Variable::Global(global)) => {
                let (symbol, offset) = self.backend.storage.address(self.backend.object, global);
                (Base::Symbol(symbol), offset)
            }
            Op::Address(Variable::Local(_, slot)) => match self.slots[slot] {
                Some(slot) => (Base::Slot(slot), 0),
                // A variable of no size can be anywhere.
                None => (Base::Symbol(Symbol::Area(Area::Zeros)), 0),
            },
            _ => (Base::Value(value), 0),
        };
        Address { base, displacement: displacement.wrapping_add(offset) }
    }

    fn base_register(&mut self, base: Base) -> clif::Value {
        match base {
            Base::Value(value) if self.needs[value.index()] == Need::Argument => {
                let address = self.value(value);
                self.ins().bitcast(I64, MemFlagsData::new(), address)
            }
            Base::Value(value) => self.value(value),
            Base::Symbol(symbol) => self.kept(Constant::Symbol(symbol)),
            Base::Slot(slot) => self.kept(Constant::Slot(slot)),
        }
    }

    pub(super) fn add_constant(&mut self, value: clif::Value, number: i64) -> clif::Value {
        if number == 0 {
            return value;
        }
        let number = self.int(number);
        self.ins().iadd(value, number)
    }

    /// Hides a sum from Cranelift, which would else add it up again as part of each larger sum
    /// or address, and keep its terms in registers for that.
    pub(super) fn sealed(&mut self, value: Value) -> clif::Value {
        let number = self.value(value);
        match self.body[value] {
            Op::Binary(Binary::Add | Binary::Sub, ..) => {
                self.ins().bitcast(I64, MemFlagsData::new(), number)
            }
            _ => number,
        }
    }

    /// `value + number`, in one instruction at most.
    pub(super) fn plus(&mut self, value: Value, number: i64) -> clif::Value {
        let (value, constant) = self.without_constant(value);
        let value = self.sealed(value);
        self.add_constant(value, constant.wrapping_add(number))
    }

    /// The address of a variable, or of a part of it, in a register.
    pub(super) fn address_value(&mut self, value: Value) -> clif::Value {
        /// Whatever lies further from its symbol may be beyond the reach of a relocation.
        const NEAR: i64 = 1 << 28;
        let Address { base, displacement } = self.address(value);
        match (base, displacement) {
            (Base::Symbol(symbol), 0..NEAR) if !symbol.is_far(self.backend.object) => {
                self.symbol_address(symbol, displacement)
            }
            (Base::Slot(slot), 0..NEAR) => self.ins().stack_addr(I64, slot, displacement as i32),
            _ => {
                let base = self.base_register(base);
                self.add_constant(base, displacement)
            }
        }
    }

    /// `address + bytes`, as `(base + (index << shift)) + displacement`, which Cranelift folds into
    /// each access or else computes at once.
    pub(super) fn offset(&mut self, address: Value, bytes: Value) -> clif::Value {
        let Address { base, mut displacement } = self.address(address);
        let mut sum = self.base_register(base);
        let (bytes, constant) = self.without_constant(bytes);
        displacement = displacement.wrapping_add(constant);
        if let Some(number) = self.body.as_int(bytes) {
            return self.add_constant(sum, displacement.wrapping_add(number));
        }
        let index = match self.scaled(bytes) {
            Some((index, shift)) => {
                let (index, constant) = self.without_constant(index);
                displacement = displacement.wrapping_add(constant << shift);
                let index = self.value(index);
                self.ins().ishl_imm_u(index, shift)
            }
            None => self.sealed(bytes),
        };
        sum = self.ins().iadd(sum, index);
        self.add_constant(sum, displacement)
    }

    /// An index and a shift that the processor can apply to it.
    fn scaled(&self, bytes: Value) -> Option<(Value, i64)> {
        let Op::Binary(op, index, right) = self.body[bytes] else { return None };
        let shift = match (op, self.body.as_int(right)?) {
            (Binary::ShiftLeft, shift) => shift,
            (Binary::Mul, size) if size.count_ones() == 1 => size.trailing_zeros().into(),
            _ => return None,
        };
        (0..=self.backend.processor.largest_shift.into()).contains(&shift).then_some((index, shift))
    }

    /// The register and the displacement for an access of `value + offset` and a little beyond.
    fn operand(&mut self, value: Value, offset: i32) -> (clif::Value, i32) {
        const FAR: i64 = i32::MAX as i64 - INLINE_FILL;
        let Address { base, displacement } = self.address(value);
        let displacement = displacement.wrapping_add(offset.into());
        match base {
            // This one Cranelift folds into the access.
            Base::Slot(slot) if (0..1 << 28).contains(&displacement) => {
                (self.ins().stack_addr(I64, slot, 0), displacement as i32)
            }
            _ if (-FAR..FAR).contains(&displacement) => {
                (self.base_register(base), displacement as i32)
            }
            _ => {
                let base = self.base_register(base);
                (self.add_constant(base, displacement), 0)
            }
        }
    }

    pub(super) fn load(&mut self, access: Access) -> clif::Value {
        let (base, offset) = self.operand(access.base, access.offset);
        let ins = self.ins();
        match access.format {
            Format::I8 => ins.sload8(I64, flags(), base, offset),
            Format::U8 => ins.uload8(I64, flags(), base, offset),
            Format::I16 => ins.sload16(I64, flags(), base, offset),
            Format::U16 => ins.uload16(I64, flags(), base, offset),
            Format::I32 => ins.sload32(flags(), base, offset),
            Format::U32 => ins.uload32(flags(), base, offset),
            format => ins.load(clif_type(format.ty()), flags(), base, offset),
        }
    }

    pub(super) fn store(&mut self, access: Access, value: Value) {
        let stored = match (
            access.format.ty(),
            clif::Type::int_with_byte_size(access.format.bytes() as u16),
        ) {
            (Type::Int, Some(narrow @ (I8 | I16 | I32))) => self.low_part(value, narrow),
            _ => self.value(value),
        };
        let (base, offset) = self.operand(access.base, access.offset);
        self.ins().store(flags(), stored, base, offset);
    }

    fn short_size(&self, size: Value, limit: i64) -> Option<i32> {
        self.body.as_int(size).filter(|size| (0..=limit).contains(size)).map(|size| size as i32)
    }

    pub(super) fn copy(&mut self, to: Value, from: Value, size: Value) {
        let Some(size) = self.short_size(size, INLINE_COPY) else {
            let arguments = [to, from, size].map(|value| self.value(value));
            self.call_helper(Helper::Copy, &arguments);
            return;
        };
        let ((to, to_offset), (from, from_offset)) = (self.operand(to, 0), self.operand(from, 0));
        // The two may overlap, so everything is read before anything is written.
        let loaded: SmallVec<[_; 8]> = pieces(size, I8X16)
            .map(|(ty, offset)| (self.ins().load(ty, flags(), from, from_offset + offset), offset))
            .collect();
        for (piece, offset) in loaded {
            self.ins().store(flags(), piece, to, to_offset + offset);
        }
    }

    pub(super) fn fill(&mut self, to: Value, byte: Value, size: Value) {
        let (Some(size), Some(byte)) = (self.short_size(size, INLINE_FILL), self.body.as_int(byte))
        else {
            let arguments = [to, byte, size].map(|value| self.value(value));
            self.call_helper(Helper::Fill, &arguments);
            return;
        };
        let (to, start) = self.operand(to, 0);
        let mut vector = None;
        for (ty, offset) in pieces(size, I8X16) {
            let bytes = if ty == I8X16 {
                *vector.get_or_insert_with(|| {
                    let constant =
                        self.builder.func.dfg.constants.insert([byte as u8; 16][..].into());
                    self.ins().vconst(I8X16, constant)
                })
            } else {
                self.ins()
                    .iconst(ty, (u64::from_ne_bytes([byte as u8; 8]) >> (64 - ty.bits())) as i64)
            };
            self.ins().store(flags(), bytes, to, start + offset);
        }
    }

    pub(super) fn compare_memory(
        &mut self,
        result: Value,
        left: Value,
        right: Value,
        size: Value,
    ) -> clif::Value {
        let (above, below) = match self.short_size(size, INLINE_COMPARISON) {
            Some(0) => return self.int(0),
            Some(size) => {
                let difference = self.difference(left, right, size);
                self.memory_comparisons.insert(result, difference);
                let [left, right] = difference.order;
                let above = self.ins().icmp(IntCC::UnsignedGreaterThan, left, right);
                (above, self.ins().icmp(IntCC::UnsignedLessThan, left, right))
            }
            None => {
                let arguments = [left, right, size].map(|value| self.value(value));
                let call = self.call_helper(Helper::Compare, &arguments);
                let order = self.builder.func.dfg.first_result(call);
                let order = self.ins().ireduce(I32, order);
                let above = self.ins().icmp_imm_s(IntCC::SignedGreaterThan, order, 0);
                (above, self.ins().icmp_imm_s(IntCC::SignedLessThan, order, 0))
            }
        };
        let sign = self.ins().isub(above, below);
        self.ins().sextend(I64, sign)
    }

    fn difference(&mut self, left: Value, right: Value, size: i32) -> Difference {
        let blocks = [self.operand(left, 0), self.operand(right, 0)];
        let mut difference: Option<Difference> = None;
        for (ty, offset) in pieces(size, I64).rev() {
            let [left, right] = blocks.map(|(base, start)| {
                let piece = self.ins().load(ty, flags(), base, start + offset);
                if ty == I64 { piece } else { self.ins().uextend(I64, piece) }
            });
            let bits = self.ins().bxor(left, right);
            let order = [left, right].map(|piece| self.ins().bswap(piece));
            difference = Some(match difference {
                None => Difference { bits, order },
                Some(later) => Difference {
                    bits: self.ins().bor(bits, later.bits),
                    order: [0, 1]
                        .map(|side| self.ins().select(bits, order[side], later.order[side])),
                },
            });
        }
        difference.expect("the blocks are not empty")
    }
}

/// Types no wider than `widest`, and their offsets, that cover `size` bytes. The last may overlap
/// the one before.
fn pieces(size: i32, widest: clif::Type) -> impl DoubleEndedIterator<Item = (clif::Type, i32)> {
    let fitting = move |size: i32| {
        [widest, I64, I32, I16].into_iter().find(|ty| ty.bytes() as i32 <= size).unwrap_or(I8)
    };
    let (whole, width) = (fitting(size), fitting(size).bytes() as i32);
    let rest = fitting(((size % width) as u32).next_power_of_two() as i32);
    let last = (size % width != 0).then(|| (rest, size - rest.bytes() as i32));
    (0..size / width).map(move |index| (whole, index * width)).chain(last)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_cover_every_byte_and_no_other() {
        for size in 0..100 {
            let covered = pieces(size, I8X16)
                .fold(0u128, |bits, (ty, offset)| bits | ((1 << ty.bytes()) - 1) << offset);
            assert_eq!(covered, (1 << size) - 1);
        }
    }
}
