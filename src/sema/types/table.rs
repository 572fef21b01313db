//! The program's types so far, and the ways to make one more.

use std::ops::{Deref, DerefMut};

use rustc_hash::FxHashMap;

use super::layout;
use crate::dialect::{Machine, RealFormat, StandardType};
use crate::source::{Span, Symbol};
use crate::typed::*;

pub(crate) struct TypeTable {
    all: Types,
    pub machine: &'static Machine,
    pub standard: Standard,
    named: FxHashMap<StandardType, TypeId>,
    /// The set types that expressions have, by base, bounds and packing.
    sets: FxHashMap<(TypeId, i64, i64, Option<bool>), TypeId>,
    /// The types of integer constants that no cast has given one, by the type that each copies.
    numerals: FxHashMap<TypeId, TypeId>,
}

/// The types that every dialect has.
#[derive(Clone, Copy)]
pub(crate) struct Standard {
    pub error: TypeId,
    pub void: TypeId,
    pub untyped: TypeId,
    pub nil: TypeId,
    pub literal: TypeId,
    pub empty_set: TypeId,
    pub integer: TypeId,
    pub real: TypeId,
    pub boolean: TypeId,
    pub char: TypeId,
}

impl Standard {
    fn new(types: &mut Types, machine: &Machine) -> Standard {
        let mut add = |name: &str, kind| {
            let mut ty = layout::laid_out(machine, types, kind, Span::NONE);
            ty.name = (!name.is_empty()).then(|| Symbol::intern(name));
            types.types.push(ty)
        };
        let ordinal = |class, low: i64, high: i64| {
            TypeKind::Ordinal(Ordinal { class, low: low.into(), high: high.into(), signed: false })
        };
        let untyped = add("", TypeKind::Untyped);
        let (least, greatest) = machine.integer_range;
        let integer = add("integer", ordinal(OrdinalClass::Integer, least, greatest));
        let nothing = Set { base: integer, low: 0, high: -1, origin: 0, packed: None };
        Standard {
            error: add("", TypeKind::Error),
            void: add("", TypeKind::Void),
            untyped,
            nil: add("nil", TypeKind::Pointer(untyped)),
            literal: add("", TypeKind::StringLiteral),
            empty_set: add("[]", TypeKind::Set(nothing)),
            integer,
            real: add("real", TypeKind::Real(machine.real)),
            boolean: add("boolean", ordinal(OrdinalClass::Boolean, 0, 1)),
            char: add("char", ordinal(OrdinalClass::Character, 0, machine.characters.last.into())),
        }
    }
}

/// The first of `shortint`, `byte`, `smallint` and so on that holds a range. Free Pascal gives that
/// type to a plain constant, and reads a subrange as one of that type.
pub(crate) fn least_holding(range: Ordinal) -> Ordinal {
    let sizes = [8, 16, 32, 64].into_iter().map(|bits| 1_i128 << bits);
    let bounds = sizes.flat_map(|size| [(-size / 2, size / 2 - 1), (0, size - 1)]);
    let mut types = bounds.map(|(low, high)| Ordinal { low, high, signed: low < 0, ..range });
    types.find(|ty| ty.includes(range)).unwrap_or(range)
}

impl TypeTable {
    pub fn new(machine: &'static Machine) -> TypeTable {
        let mut all = Types::default();
        let standard = Standard::new(&mut all, machine);
        let (named, sets, numerals) = Default::default();
        TypeTable { all, machine, standard, named, sets, numerals }
    }

    pub fn finish(self) -> Types {
        self.all
    }

    /// Makes a type, laid out for the machine.
    pub fn new_type(&mut self, kind: TypeKind, span: Span) -> TypeId {
        let ty = layout::laid_out(self.machine, &self.all, kind, span);
        self.all.types.push(ty)
    }

    /// Makes a type, unless the one that it is made of is faulty.
    pub fn composed_of(&mut self, part: TypeId, kind: TypeKind, span: Span) -> TypeId {
        if self.is_error(part) { part } else { self.new_type(kind, span) }
    }

    pub fn subrange(&mut self, class: OrdinalClass, low: i128, high: i128, span: Span) -> TypeId {
        self.new_type(TypeKind::Ordinal(Ordinal { class, low, high, signed: false }), span)
    }

    /// `packed array [1..length] of element`
    pub fn string_array(&mut self, length: usize, element: TypeId, span: Span) -> TypeId {
        let index = self.subrange(OrdinalClass::Integer, 1, length as i128, span);
        let array = Array { index, element, packed: true, extent: Extent::Fixed, packing: None };
        self.new_type(TypeKind::Array(array), span)
    }

    /// The type of a set expression.
    pub fn set_type(
        &mut self,
        base: TypeId,
        (low, high): (i64, i64),
        packed: Option<bool>,
    ) -> TypeId {
        let (low, high) = if low > high { (0, -1) } else { (low, high) };
        if let Some(&ty) = self.sets.get(&(base, low, high, packed)) {
            return ty;
        }
        let ty =
            self.new_type(TypeKind::Set(Set { base, low, high, origin: 0, packed }), Span::NONE);
        self.sets.insert((base, low, high, packed), ty);
        ty
    }

    pub fn standard_type(&mut self, which: StandardType) -> TypeId {
        if let Some(&ty) = self.named.get(&which) {
            return ty;
        }
        let ty = self.make_standard_type(which);
        self.named.insert(which, ty);
        ty
    }

    fn make_standard_type(&mut self, which: StandardType) -> TypeId {
        let Standard { integer, real, boolean, char, untyped, .. } = self.standard;
        let text = |interactive| TypeKind::File(File::Text { character: char, interactive });
        let (name, kind) = match which {
            StandardType::Integer => return integer,
            StandardType::Real => return real,
            StandardType::Boolean => return boolean,
            StandardType::Char => return char,
            StandardType::Signed(bytes) => return self.sized_integer(bytes, true),
            StandardType::Unsigned(bytes) => return self.sized_integer(bytes, false),
            StandardType::Single if self.machine.real == RealFormat::Single => return real,
            StandardType::Double if self.machine.real == RealFormat::Double => return real,
            StandardType::Alfa(length) => {
                let alfa = self.string_array(length.into(), char, Span::NONE);
                self[alfa].name = Some(Symbol::intern("alfa"));
                return alfa;
            }
            StandardType::PrintableChar => {
                let (class, low, high) = (OrdinalClass::Character, b' '.into(), b'~'.into());
                ("char", TypeKind::Ordinal(Ordinal { class, low, high, signed: false }))
            }
            StandardType::Single => ("single", TypeKind::Real(RealFormat::Single)),
            StandardType::Double => ("double", TypeKind::Real(RealFormat::Double)),
            StandardType::Extended => ("extended", TypeKind::Real(RealFormat::Double)),
            StandardType::Text => ("text", text(false)),
            StandardType::Interactive => ("interactive", text(true)),
            StandardType::Pointer => ("pointer", TypeKind::Pointer(untyped)),
            StandardType::CharPointer => ("pchar", TypeKind::Pointer(char)),
            StandardType::ShortString => ("string", TypeKind::ShortString(u8::MAX)),
            StandardType::LongString => ("ansistring", TypeKind::LongString),
            StandardType::OpenString => ("openstring", TypeKind::OpenString),
            StandardType::AnyFile => ("anyfile", TypeKind::File(File::Any)),
        };
        let ty = self.new_type(kind, Span::NONE);
        self[ty].name = Some(Symbol::intern(name));
        ty
    }

    /// An integer type that takes the same bytes on every machine.
    fn sized_integer(&mut self, bytes: u8, signed: bool) -> TypeId {
        let values = 1i128 << (8 * bytes);
        let low = if signed { -values / 2 } else { 0 };
        let ordinal = Ordinal { class: OrdinalClass::Integer, low, high: low + values - 1, signed };
        if self.ordinal(self.standard.integer) == Some(ordinal) {
            return self.standard.integer;
        }
        let names = if signed {
            ["shortint", "smallint", "longint", "int64"]
        } else {
            ["byte", "word", "longword", "qword"]
        };
        let mut ty = layout::sized_ordinal(self.machine, ordinal, bytes.into());
        ty.name = Some(Symbol::intern(names[bytes.ilog2() as usize]));
        self.all.types.push(ty)
    }

    /// The integer type that holds an address.
    pub fn address_type(&mut self) -> TypeId {
        match self.machine.word_bits() {
            Some(_) => self.standard.integer,
            None => self.standard_type(StandardType::Signed(self.machine.pointers.size() as u8)),
        }
    }

    /// The type with all the values of a class.
    pub fn full_type(&self, class: OrdinalClass) -> TypeId {
        match class {
            OrdinalClass::Integer => self.standard.integer,
            OrdinalClass::Boolean => self.standard.boolean,
            OrdinalClass::Character => self.standard.char,
            OrdinalClass::Enumeration(enumeration) => self[enumeration].ty,
        }
    }

    pub fn is_standard(&self, ty: TypeId, which: StandardType) -> bool {
        self.named.get(&which) == Some(&ty)
    }

    /// A copy of an integer type for plain constants, which tells `5` from `longint(5)`.
    pub fn numeral_type(&mut self, ty: TypeId) -> TypeId {
        let copy = Type { kind: TypeKind::Ordinal(self.range_of_type(ty)), ..self[ty] };
        *self.numerals.entry(ty).or_insert_with(|| self.all.types.push(copy))
    }

    pub fn is_numeral(&self, value: &Expression) -> bool {
        value.constant().is_some() && self.numerals.values().any(|&ty| ty == value.ty)
    }

    /// The range of the type that a value has in Free Pascal.
    pub fn typed_range(&self, value: &Expression) -> Ordinal {
        match self.is_numeral(value) {
            true => least_holding(self.range_of(value)),
            false => self.range_of_type(value.ty),
        }
    }

    pub fn speller(&self) -> Speller<'_> {
        Speller { types: &self.all, machine: self.machine }
    }

    /// A type in backquotes, or the words for one that has no denoter.
    pub fn quoted(&self, ty: TypeId) -> String {
        match self[ty].kind {
            TypeKind::StringLiteral => "a string".into(),
            TypeKind::Void => "no value".into(),
            TypeKind::Untyped => "an untyped variable".into(),
            _ => format!("`{}`", self.speller().ty(ty)),
        }
    }
}

impl Deref for TypeTable {
    type Target = Types;

    fn deref(&self) -> &Types {
        &self.all
    }
}

impl DerefMut for TypeTable {
    fn deref_mut(&mut self) -> &mut Types {
        &mut self.all
    }
}
