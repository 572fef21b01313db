//! Types, each with its layout on the program's machine.

use std::ops::{Index, IndexMut};

use cranelift_entity::{PrimaryMap, entity_impl};

use crate::dialect::RealFormat;
use crate::source::{Span, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TypeId(u32);
entity_impl!(TypeId, "type");

#[derive(Default)]
pub(crate) struct Types {
    pub types: PrimaryMap<TypeId, Type>,
    pub enumerations: PrimaryMap<EnumerationId, Enumeration>,
}

pub(crate) struct Type {
    pub kind: TypeKind,
    /// The first name that it was given.
    pub name: Option<Symbol>,
    /// Where it was written, or named if it has a name.
    pub span: Span,
    /// In bytes, and a multiple of `alignment`. Zero where only the actual parameter tells.
    pub size: u64,
    pub alignment: u64,
    /// Whether it is or has a component that is a file.
    pub holds_file: bool,
    /// Whether it is or has a component that is a long string or dynamic array.
    pub holds_counted: bool,
    /// Whether it is or has a component that is a pointer.
    pub holds_pointer: bool,
}

pub(crate) enum TypeKind {
    /// The type of something already reported. A program that is lowered has none.
    Error,
    /// The type of a procedure call.
    Void,
    Ordinal(Ordinal),
    Real(RealFormat),
    /// To a type, or to [`TypeKind::Untyped`] for `pointer` and `nil`.
    Pointer(TypeId),
    Set(Set),
    Array(Array),
    Record(Record),
    File(File),
    /// A length byte, and room for so many characters of a byte each.
    ShortString(u8),
    /// A short string parameter whose capacity is the actual parameter's.
    OpenString,
    /// A pointer to counted bytes that are copied on write; `nil` is the empty string.
    LongString,
    /// A string constant that has not been converted to another type. It is a text operand.
    StringLiteral,
    /// A pointer to counted elements, indexed from 0; `nil` is the empty array.
    DynamicArray(TypeId),
    /// A routine, or a value that can be called.
    Routine(Signature),
    /// What an untyped parameter or pointer stands for: bytes at an address.
    Untyped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ordinal {
    pub class: OrdinalClass,
    /// The least and greatest values. Only `qword` and its subranges go beyond an `i64`.
    pub low: i128,
    pub high: i128,
    /// Whether its bytes in memory are read as two's complement.
    pub signed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OrdinalClass {
    Integer,
    Boolean,
    Character,
    Enumeration(EnumerationId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct EnumerationId(u32);
entity_impl!(EnumerationId, "enumeration");

pub(crate) struct Enumeration {
    /// The type that has all its values.
    pub ty: TypeId,
    /// The names as declared, with their ordinal numbers in ascending order.
    pub members: Vec<(Symbol, i64)>,
}

/// One integer of the type's size in the machine's byte order, of which bit `n` stands for
/// the member `origin + n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Set {
    /// An ordinal type of the members' class; `low` and `high` give their range.
    pub base: TypeId,
    pub low: i64,
    pub high: i64,
    /// A multiple of 64 at or below `low`.
    pub origin: i64,
    /// Missing for a constructor, which suits packed and unpacked sets alike.
    pub packed: Option<bool>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Array {
    /// An ordinal type. For a fixed array its range is the array's.
    pub index: TypeId,
    pub element: TypeId,
    pub packed: bool,
    pub extent: Extent,
    /// Missing where each element is stored as its type is, one after another.
    pub packing: Option<Packing>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Fixed,
    /// A parameter with the actual array's bounds. Its element may be conformant in turn.
    Conformant,
    /// A parameter with the actual array's length, indexed from 0.
    Open,
}

/// Ordinal elements stored in fewer bits than their type takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Packing {
    /// The first element of each container.
    pub first: Bits,
    pub per_container: u32,
    /// Whether later elements lie in lower bits.
    pub descending: bool,
}

/// Some bits of an integer, its container, which is stored in the machine's byte order.
///
/// On a word machine a store leaves the container sign-extended from the word's width,
/// so that an overlay can read it as an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bits {
    /// The container's size in bytes: 1, 2, 4 or 8.
    pub container: u32,
    pub shift: u32,
    pub width: u32,
    pub signed: bool,
}

pub(crate) struct Record {
    /// In order of declaration, those of all variants included.
    pub fields: Vec<Field>,
    /// An outer part stands before those within its variants.
    pub parts: Vec<VariantPart>,
    pub packed: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Field {
    /// As its declaration spells it.
    pub name: Symbol,
    pub ty: TypeId,
    /// In bytes from the start of the record, to the field or to its container.
    pub offset: u64,
    pub bits: Option<Bits>,
    /// The innermost variant that it belongs to.
    pub variant: Option<VariantId>,
}

/// A variant, by positions in [`Record::parts`] and [`VariantPart::variants`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VariantId {
    pub part: usize,
    pub variant: usize,
}

pub(crate) struct VariantPart {
    /// The position of its tag field, if it has one.
    pub tag: Option<usize>,
    pub tag_type: TypeId,
    pub within: Option<VariantId>,
    /// The labels of each variant, as ranges.
    pub variants: Vec<Vec<(i128, i128)>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum File {
    /// Lines of this character type.
    Text {
        character: TypeId,
        interactive: bool,
    },
    Typed(TypeId),
    Untyped,
    /// A parameter of a library routine that takes a file of any type.
    Any,
}

#[derive(Clone, Debug)]
pub(crate) struct Signature {
    pub parameters: Vec<Parameter>,
    /// [`TypeKind::Void`] for a procedure.
    pub result: TypeId,
    /// Whether a value of this type has an environment beside its code, as a routine parameter
    /// does. Otherwise it is the address of code that follows the target's C convention.
    pub closure: bool,
    /// A routine parameter whose own parameters are not declared. Each call then carries a
    /// signature made from its arguments.
    pub unspecified: bool,
    /// A C function that takes more arguments than these. Each call of it carries a signature too.
    pub variadic: Option<Extras>,
}

/// How a call writes the further arguments of a variadic function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extras {
    /// After the others, for `varargs`.
    Listed,
    /// In square brackets, for `array of const`.
    Bracketed,
}

#[derive(Clone, Debug)]
pub(crate) struct Parameter {
    /// As its declaration spells it.
    pub name: Symbol,
    pub span: Span,
    pub ty: TypeId,
    pub mode: ParameterMode,
    /// Any argument of the same size will do.
    pub universal: bool,
    /// Whether it shares a section, and so a type denoter, with the parameter before it.
    pub continues_section: bool,
    pub default: Option<super::Constant>,
}

impl Parameter {
    /// A value parameter that a call implies.
    pub fn unnamed(ty: TypeId, span: Span) -> Parameter {
        let (name, mode) = (Symbol::intern(""), ParameterMode::Value);
        Parameter {
            name,
            span,
            ty,
            mode,
            universal: false,
            continues_section: false,
            default: None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ParameterMode {
    /// The routine has its own copy, which it may change.
    Value,
    /// The routine does not change it. An array, record, short string or untyped argument is
    /// passed by its address and never copied, so the routine sees later changes to it.
    Constant,
    /// The routine works on the caller's variable.
    Variable,
}

impl Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.types[id]
    }
}

impl IndexMut<TypeId> for Types {
    fn index_mut(&mut self, id: TypeId) -> &mut Type {
        &mut self.types[id]
    }
}

impl Index<EnumerationId> for Types {
    type Output = Enumeration;

    fn index(&self, id: EnumerationId) -> &Enumeration {
        &self.enumerations[id]
    }
}

impl Types {
    pub fn ordinal(&self, id: TypeId) -> Option<Ordinal> {
        if let TypeKind::Ordinal(ordinal) = self[id].kind { Some(ordinal) } else { None }
    }

    pub fn class(&self, id: TypeId) -> Option<OrdinalClass> {
        self.ordinal(id).map(|ordinal| ordinal.class)
    }

    pub fn real(&self, id: TypeId) -> Option<RealFormat> {
        if let TypeKind::Real(format) = self[id].kind { Some(format) } else { None }
    }

    pub fn pointee(&self, id: TypeId) -> Option<TypeId> {
        if let TypeKind::Pointer(pointee) = self[id].kind { Some(pointee) } else { None }
    }

    pub fn set(&self, id: TypeId) -> Option<Set> {
        if let TypeKind::Set(set) = self[id].kind { Some(set) } else { None }
    }

    pub fn array(&self, id: TypeId) -> Option<Array> {
        if let TypeKind::Array(array) = self[id].kind { Some(array) } else { None }
    }

    pub fn conformant(&self, id: TypeId) -> Option<Array> {
        self.array(id).filter(|array| array.extent == Extent::Conformant)
    }

    pub fn record(&self, id: TypeId) -> Option<&Record> {
        if let TypeKind::Record(record) = &self[id].kind { Some(record) } else { None }
    }

    pub fn file(&self, id: TypeId) -> Option<File> {
        if let TypeKind::File(file) = self[id].kind { Some(file) } else { None }
    }

    pub fn signature(&self, id: TypeId) -> Option<&Signature> {
        if let TypeKind::Routine(signature) = &self[id].kind { Some(signature) } else { None }
    }

    /// The number of elements of a fixed array.
    pub fn length(&self, id: TypeId) -> Option<u64> {
        let array = self.array(id).filter(|array| array.extent == Extent::Fixed)?;
        self.ordinal(array.index).map(Ordinal::count)
    }
}

impl Ordinal {
    /// How many values it has, or `u64::MAX` if that is more.
    pub fn count(self) -> u64 {
        u64::try_from(self.high - self.low + 1).unwrap_or(u64::MAX)
    }

    pub fn contains(self, value: i128) -> bool {
        (self.low..=self.high).contains(&value)
    }

    pub fn includes(self, other: Ordinal) -> bool {
        self.low <= other.low && other.high <= self.high
    }
}
