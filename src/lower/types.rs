//! What lowering asks of types.
//!
//! Those named `…_of` are for types whose kind the checker has made sure of.

use crate::dialect::RealFormat;
use crate::ir::{Format, Type};
use crate::typed::{Array, Ordinal, Record, Signature, TypeId, TypeKind, Types};

/// The type of a value that fits one register, if this type's do.
pub(super) fn scalar_type(types: &Types, ty: TypeId) -> Option<Type> {
    scalar_format(types, ty).map(Format::ty)
}

/// How a scalar lies in memory, but for its byte order.
pub(super) fn scalar_format(types: &Types, ty: TypeId) -> Option<Format> {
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

/// Whether a variable of this type must start as zeros, and be released when it dies.
pub(super) fn is_managed(types: &Types, ty: TypeId) -> bool {
    types[ty].holds_counted || types[ty].holds_file
}

/// The arrays that a parameter's type leaves without bounds, outermost first.
pub(super) fn conformant_dimensions(types: &Types, ty: TypeId) -> impl Iterator<Item = Array> {
    std::iter::successors(types.conformant(ty), |array| types.conformant(array.element))
}

/// Whether it is a long string or dynamic array.
pub(super) fn is_counted(types: &Types, ty: TypeId) -> bool {
    matches!(types[ty].kind, TypeKind::LongString | TypeKind::DynamicArray(_))
}

pub(super) fn dynamic_element(types: &Types, ty: TypeId) -> Option<TypeId> {
    if let TypeKind::DynamicArray(element) = types[ty].kind { Some(element) } else { None }
}

pub(super) fn ordinal_of(types: &Types, ty: TypeId) -> Ordinal {
    types.ordinal(ty).expect("the type is ordinal")
}

pub(super) fn real_format_of(types: &Types, ty: TypeId) -> RealFormat {
    types.real(ty).expect("the type is real")
}

pub(super) fn pointee_of(types: &Types, ty: TypeId) -> TypeId {
    types.pointee(ty).expect("only a pointer has a variable")
}

pub(super) fn array_of(types: &Types, ty: TypeId) -> Array {
    types.array(ty).expect("only an array has elements")
}

pub(super) fn record_of(types: &Types, ty: TypeId) -> &Record {
    types.record(ty).expect("only a record has fields")
}

pub(super) fn signature_of(types: &Types, ty: TypeId) -> &Signature {
    types.signature(ty).expect("a routine has a signature")
}
