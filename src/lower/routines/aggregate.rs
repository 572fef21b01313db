//! Records that travel by value as C's structures do.
//!
//! The target decides how. This file describes a record to it, and takes the record apart and puts
//! it together as the target says.

use crate::ir::{Class, Format, Type, Value, Values};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::instrument::Shadow;
use crate::lower::places::Place;
use crate::lower::types::scalar_type;
use crate::target::Target;
use crate::target::abi::{self, Aggregate, Bank, Piece};
use crate::typed::{TypeId, TypeKind, Types};

pub(super) fn c_scalar(ty: Type) -> abi::Type {
    abi::Type::Scalar(bank(ty))
}

/// A structured type as C sees it. One that is no structure to C always travels in memory.
pub(super) fn c_aggregate(
    types: &Types,
    target: &Target,
    ty: TypeId,
    is_structure: bool,
) -> abi::Type {
    let (size, alignment) = (types[ty].size, types[ty].alignment);
    let leaves = (is_structure && size <= target.largest_in_registers()).then(|| {
        let mut leaves = Vec::new();
        for_each_leaf(types, ty, 0, &mut |leaf| {
            // Variants within variants repeat the same few leaves very often.
            if !leaves.contains(&leaf) {
                leaves.push(leaf);
            }
        });
        leaves
    });
    abi::Type::Aggregate(Aggregate { size, alignment, leaves })
}

/// What C has no type for, such as packed bits or a short string, counts as bytes.
fn for_each_leaf(types: &Types, ty: TypeId, offset: u64, visit: &mut dyn FnMut(Piece)) {
    let byte = |offset| Piece { offset, size: 1, bank: Bank::Integer };
    let size = types[ty].size;
    match (&types[ty].kind, scalar_type(types, ty)) {
        _ if size == 0 => {}
        (_, Some(scalar)) => visit(Piece { offset, size, bank: bank(scalar) }),
        (TypeKind::Record(record), _) => {
            for field in &record.fields {
                match field.bits {
                    Some(_) => visit(byte(offset + field.offset)),
                    None => for_each_leaf(types, field.ty, offset + field.offset, visit),
                }
            }
        }
        (TypeKind::Array(array), _) if array.packing.is_none() => {
            let stride = types[array.element].size.max(1) as usize;
            for start in (offset..offset + size).step_by(stride) {
                for_each_leaf(types, array.element, start, visit);
            }
        }
        _ => (offset..offset + size).map(byte).for_each(visit),
    }
}

fn bank(ty: Type) -> Bank {
    if ty == Type::Int { Bank::Integer } else { Bank::Real }
}

fn piece_format(piece: &Piece) -> Format {
    match piece.bank {
        Bank::Integer => Format::integer(piece.size, true),
        Bank::Real if piece.size == Format::F32.bytes() => Format::F32,
        Bank::Real => Format::F64,
    }
}

pub(super) fn piece_type(piece: &Piece) -> Type {
    piece_format(piece).ty()
}

/// How many bytes these pieces reach over.
fn reach(pieces: &[Piece]) -> u64 {
    pieces.last().map_or(0, |last| last.offset + last.size)
}

impl Frame<'_, '_> {
    /// The address of a record's bytes, followed by enough others to make up a size.
    pub(super) fn padded(&mut self, record: &Place, size: u64) -> Value {
        if self.types[record.ty].size == size {
            return record.address;
        }
        let (copy, bytes) = (self.scratch(size, 8), self.size_of(record));
        self.zero(copy, size);
        self.build.copy(copy, record.address, bytes);
        copy
    }

    pub(super) fn load_pieces(&mut self, record: &Place, pieces: &[Piece]) -> Values {
        let start = self.padded(record, reach(pieces));
        let load = |piece: &Piece| {
            let address = self.build.offset(start, piece.offset as i64);
            self.build.load(piece_format(piece), address, Class::ANY)
        };
        pieces.iter().map(load).collect()
    }

    pub(super) fn store_pieces(&mut self, record: &Place, pieces: &[Piece], values: &[Value]) {
        let start = self.scratch(reach(pieces), 8);
        for (piece, &value) in pieces.iter().zip(values) {
            let address = self.build.offset(start, piece.offset as i64);
            self.build.store(piece_format(piece), address, Class::ANY, value);
        }
        self.copy(
            record,
            &Place { shadow: Shadow::None, ..self.context.place_at(start, record.ty) },
        );
    }
}
