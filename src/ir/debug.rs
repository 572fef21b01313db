//! Descriptions of the program for debuggers and the post-mortem dump.
//!
//! Lowering attaches them to functions, slots and globals under `-g`, and where a dialect always
//! dumps. The dump lists every described variable of a simple type; DWARF gets them all.

use std::sync::Arc;

use cranelift_entity::{PrimaryMap, entity_impl};

use super::{FunctionId, SlotId};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TypeId(u32);
entity_impl!(TypeId, "t");

#[derive(Default)]
pub(crate) struct Info {
    /// Types may refer to each other in any order, so a pointer can precede its target.
    pub(crate) types: PrimaryMap<TypeId, Type>,
    /// Scalars lie in memory with their most significant byte first.
    pub(crate) big_endian: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Function {
    /// The routine whose variables this one sees. Unlike the IR's parent, it outlives flattening.
    pub(crate) parent: Option<FunctionId>,
    pub(crate) result: Option<TypeId>,
}

/// Variables are listed in the order of their spans.
#[derive(Clone)]
pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) ty: TypeId,
    pub(crate) is_parameter: bool,
    /// The slot holds the variable's address, as a native pointer, and not its value.
    pub(crate) indirect: bool,
}

#[derive(Clone)]
pub(crate) struct Type {
    pub(crate) name: Option<String>,
    /// In bytes; 0 where it is known only at run time.
    pub(crate) size: u64,
    pub(crate) kind: Kind,
}

#[derive(Clone)]
pub(crate) enum Kind {
    /// The low `bits` of the stored word hold the value. A subrange is described as its base type
    /// with its own name and size.
    Ordinal {
        bits: u8,
        signed: bool,
        style: Style,
    },
    Real(RealEncoding),
    /// `None` for an untyped pointer or a routine.
    Pointer(Option<TypeId>),
    Array {
        index: TypeId,
        low: Bound,
        high: Bound,
        element: TypeId,
        /// From one element to the next.
        stride_bits: u64,
    },
    /// The fields of variants overlap.
    Record(Vec<Field>),
    /// Member `n` is bit `n - first`, counted from the lowest bit of the first byte.
    Set {
        element: TypeId,
        first: i64,
        last: i64,
    },
    /// A length byte, then the characters.
    ShortString,
    /// A pointer to characters that end in a zero byte; nil is the empty string.
    CountedString,
    /// A pointer to the first element, or nil; the 64-bit length lies `length_offset` bytes from it.
    DynamicArray {
        element: TypeId,
        length_offset: i64,
    },
    /// Nothing that a debugger could show but as bytes: a file, or a packing that it cannot follow.
    Opaque,
}

#[derive(Clone)]
pub(crate) enum Style {
    Integer,
    Boolean,
    /// A character of the target's own code.
    Char,
    /// An enumeration, or the characters of another code with their quotes.
    Names(Arc<[String]>),
    /// An enumeration that does not simply count from 0.
    Numbered(Vec<(String, i64)>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RealEncoding {
    /// Single or double, by size.
    Ieee,
    /// The PDP-11's D format.
    Pdp11,
}

#[derive(Clone, Copy)]
pub(crate) enum Bound {
    Constant(i64),
    /// The bound of a conformant or open array, in a described ordinal slot of this function.
    Slot(FunctionId, SlotId),
}

#[derive(Clone)]
pub(crate) struct Field {
    pub(crate) name: String,
    pub(crate) ty: TypeId,
    /// In bytes from the start of the record.
    pub(crate) offset: u64,
    /// For a packed field: its lowest bit, counted from the lowest bit of that byte, and its width.
    pub(crate) bits: Option<(u32, u32)>,
}
