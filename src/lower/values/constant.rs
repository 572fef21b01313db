//! Constants, as operands and as bytes laid out as the machine has them.

use pasc_abi::string;
use rustc_hash::FxHashMap;

use super::set::bits_of;
use crate::dialect::{ByteOrder, RealFormat};
use crate::ir::{self, Global, GlobalId, Referent, Relocation, Type, Value};
use crate::lower::Lowering;
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::Home;
use crate::lower::types::scalar_type;
use crate::typed::{Array, Bits, Constant, TypeId, TypeKind};

/// The read-only data so far, by its bytes and alignment.
#[derive(Default)]
pub(crate) struct Constants(FxHashMap<(Vec<u8>, u32), GlobalId>);

/// The first bytes of a variable; the rest are zero.
struct Image {
    bytes: Vec<u8>,
    relocations: Vec<Relocation>,
    order: ByteOrder,
}

impl Image {
    fn new(order: ByteOrder) -> Image {
        Image { bytes: Vec::new(), relocations: Vec::new(), order }
    }

    fn put(&mut self, offset: u64, bytes: &[u8]) {
        if bytes.iter().any(|&byte| byte != 0) {
            let end = offset as usize + bytes.len();
            self.bytes.resize(self.bytes.len().max(end), 0);
            // Packed components share their bytes.
            self.bytes[offset as usize..end]
                .iter_mut()
                .zip(bytes)
                .for_each(|(old, new)| *old |= new);
        }
    }

    /// Stores a number of any size, given from its lowest byte up.
    fn put_number(&mut self, offset: u64, bytes: &mut [u8]) {
        if self.order == ByteOrder::Big {
            bytes.reverse();
        }
        self.put(offset, bytes);
    }

    fn put_integer(&mut self, offset: u64, size: u64, number: u64) {
        self.put_number(offset, &mut number.to_le_bytes()[..size.min(8) as usize]);
    }
}

impl Lowering<'_> {
    /// Gives a static variable the bytes that it starts with.
    pub fn preset(&mut self, global: GlobalId, initial: &Constant, ty: TypeId, order: ByteOrder) {
        let mut image = Image::new(order);
        self.encode(initial, ty, 0, &mut image);
        let global = &mut self.object.globals[global];
        (global.bytes, global.relocations) = (image.bytes, image.relocations);
    }

    pub(super) fn constant_bytes(&mut self, bytes: Vec<u8>, alignment: u32) -> GlobalId {
        *self.constants.0.entry((bytes, alignment)).or_insert_with_key(|(bytes, _)| {
            let global = Global::constant("constant", bytes.clone(), alignment);
            self.object.globals.push(Global { size: global.size.max(1), ..global })
        })
    }

    /// A constant in read-only data.
    pub fn constant_data(&mut self, constant: &Constant, ty: TypeId) -> GlobalId {
        let mut image = Image::new(self.machine.byte_order);
        self.encode(constant, ty, 0, &mut image);
        let alignment = self.types[ty].alignment.max(1) as u32;
        if image.bytes.is_empty() {
            let zeros = Global::zeroed("zeros", self.types[ty].size.max(1), alignment);
            return self.object.globals.push(Global { constant: true, ..zeros });
        }
        image.bytes.resize(image.bytes.len().max(self.types[ty].size as usize), 0);
        if image.relocations.is_empty() {
            return self.constant_bytes(image.bytes, alignment);
        }
        let global = Global::constant("constant", image.bytes, alignment);
        self.object.globals.push(Global { relocations: image.relocations, ..global })
    }

    /// What a constant that is held as an address points to, unless it is nil.
    fn constant_pointer(&mut self, constant: &Constant, ty: TypeId) -> Option<(Referent, i64)> {
        let header = |length: usize| {
            [0, 0, string::CONSTANT_COUNT, length as i64].map(i64::to_le_bytes).concat()
        };
        let elements = string::HEADER_SIZE as i64;
        match (constant, &self.types[ty].kind) {
            (Constant::Routine(id), _) => Some((Referent::Function(self.gate(*id)), 0)),
            (Constant::Address(id), _) => match self.home(*id) {
                Home::Storage(ir::Variable::Global(global)) => Some((Referent::Global(global), 0)),
                _ => None,
            },
            (Constant::Text(text), TypeKind::LongString) if text.is_empty() => None,
            (Constant::Text(text), _) => {
                let bytes = [&header(text.len())[..], text, &[0]].concat();
                Some((Referent::Global(self.constant_bytes(bytes, 8)), elements))
            }
            (Constant::Array(runs), &TypeKind::DynamicArray(element)) if !runs.is_empty() => {
                let values = runs.iter().flat_map(|(count, value)| (0..*count).map(move |_| value));
                let (mut image, mut end) = (Image::new(self.machine.byte_order), elements as u64);
                image.put(0, &header(values.clone().count()));
                for value in values {
                    self.encode(value, element, end, &mut image);
                    end += self.types[element].size;
                }
                let Image { bytes, relocations, .. } = image;
                let global =
                    Global { bytes, relocations, ..Global::zeroed("elements", end + 1, 8) };
                Some((Referent::Global(self.object.globals.push(global)), elements))
            }
            _ => None,
        }
    }

    fn encode(&mut self, constant: &Constant, ty: TypeId, offset: u64, image: &mut Image) {
        let size = self.types[ty].size;
        match (constant, &self.types[ty].kind) {
            (Constant::Ordinal(number), _) => image.put_integer(offset, size, *number as u64),
            (Constant::RealBits(bits), _) => image.put_integer(offset, size, *bits),
            (Constant::Real(number), TypeKind::Real(RealFormat::Single)) => {
                image.put_integer(offset, size, (*number as f32).to_bits().into());
            }
            (Constant::Real(number), _) => image.put_integer(offset, size, number.to_bits()),
            (Constant::Set(ranges), TypeKind::Set(set)) => {
                let words = (set.origin..).step_by(64).map(|first| bits_of(ranges, first));
                let mut bytes: Vec<_> =
                    words.flat_map(u64::to_le_bytes).take(size as usize).collect();
                image.put_number(offset, &mut bytes);
            }
            (Constant::Text(text), TypeKind::ShortString(_) | TypeKind::OpenString) => {
                image.put(offset, &[&[text.len() as u8], &text[..]].concat());
            }
            (Constant::Text(text), TypeKind::StringLiteral) => image.put(offset, text),
            (Constant::Text(text), TypeKind::Array(array)) => {
                for (position, &code) in (0..).zip(text.iter()) {
                    self.encode_element(
                        &Constant::Ordinal(code.into()),
                        *array,
                        position,
                        offset,
                        image,
                    );
                }
            }
            (Constant::Array(runs), TypeKind::Array(array)) => {
                let mut start = 0;
                for (count, value) in runs.iter() {
                    if !value.is_zeros(self.types, array.element) {
                        for position in start..start + count {
                            self.encode_element(value, *array, position, offset, image);
                        }
                    }
                    start += count;
                }
            }
            (Constant::Record(values), TypeKind::Record(record)) => {
                for (position, value) in values.iter() {
                    let field = &record.fields[*position];
                    match field.bits {
                        Some(bits) => {
                            self.encode_bits(value, field.ty, bits, offset + field.offset, image)
                        }
                        None => self.encode(value, field.ty, offset + field.offset, image),
                    }
                }
            }
            _ => {
                if let Some((target, addend)) = self.constant_pointer(constant, ty) {
                    image.bytes.resize(image.bytes.len().max((offset + size) as usize), 0);
                    image.relocations.push(Relocation { offset, referent: target, addend });
                }
            }
        }
    }

    fn encode_element(
        &mut self,
        value: &Constant,
        array: Array,
        position: u64,
        offset: u64,
        image: &mut Image,
    ) {
        let Some(packing) = array.packing else {
            let offset = offset + position * self.types[array.element].size;
            return self.encode(value, array.element, offset, image);
        };
        let (first, per_container) = (packing.first, u64::from(packing.per_container));
        let distance = (position % per_container) as u32 * first.width;
        let shift =
            if packing.descending { first.shift - distance } else { first.shift + distance };
        let offset = offset + position / per_container * u64::from(first.container);
        self.encode_bits(value, array.element, Bits { shift, ..first }, offset, image);
    }

    fn encode_bits(
        &mut self,
        value: &Constant,
        ty: TypeId,
        bits: Bits,
        offset: u64,
        image: &mut Image,
    ) {
        let number = match (value, self.types.set(ty)) {
            (Constant::Ordinal(number), _) => *number as u64,
            (Constant::Set(ranges), Some(set)) => bits_of(ranges, set.origin),
            _ => 0,
        };
        let container = (number & u64::MAX >> (64 - bits.width.max(1))) << bits.shift;
        let unused = self.machine.word_bits().map_or(0, |word| 64 - word);
        let extended = (container << unused) as i64 >> unused;
        image.put_integer(offset, bits.container.into(), extended as u64);
    }
}

impl Frame<'_, '_> {
    /// The address of these bytes in read-only data.
    pub fn bytes(&mut self, bytes: &[u8]) -> Value {
        let global = self.shared.constant_bytes(bytes.to_vec(), 1);
        self.global(global)
    }

    pub(super) fn constant_scalar(&mut self, constant: &Constant, ty: TypeId) -> Value {
        match constant {
            Constant::Ordinal(number) => self.int(*number as i64),
            Constant::Real(number) if self.types.real(ty) == Some(RealFormat::PdpDouble) => {
                let double = self.build.real(*number, Type::F64);
                self.double_as(double, RealFormat::PdpDouble, Default::default())
            }
            Constant::Real(number) => {
                self.build.real(*number, scalar_type(self.types, ty).unwrap_or(Type::F64))
            }
            Constant::RealBits(bits) => self.int(*bits as i64),
            _ => match self.shared.constant_pointer(constant, ty) {
                Some((Referent::Function(function), _)) => self.build.code(function),
                Some((Referent::Global(global), offset)) => {
                    let address = self.global(global);
                    self.build.offset(address, offset)
                }
                None => self.int(0),
            },
        }
    }
}
