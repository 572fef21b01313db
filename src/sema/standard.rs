//! The types and other entities that a dialect predeclares.

use rustc_hash::FxHashMap;

use super::codes::STAND_IN;
use super::names::made_up;
use super::scope::{EntityId, Meaning, ScopeId};
use super::{Checker, layout};
use crate::diagnostic::Diagnostic;
use crate::dialect::{
    Arithmetic, Dialect, Feature, Machine, Predeclared, RealFormat, StandardType,
};
use crate::source::{Span, Symbol};
use crate::typed::*;

pub(super) struct Standard {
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
    named: FxHashMap<StandardType, TypeId>,
    /// The set types that expressions have, by base, bounds and packing.
    pub sets: FxHashMap<(TypeId, i64, i64, Option<bool>), TypeId>,
    files: [Option<VariableId>; 3],
    scopes: Vec<(&'static str, ScopeId)>,
    /// The types that are not what they say, until the first use of each is warned of.
    stand_ins: Vec<(EntityId, &'static str)>,
}

impl Standard {
    pub fn new(types: &mut Types, machine: &Machine) -> Standard {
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
            named: FxHashMap::default(),
            sets: FxHashMap::default(),
            files: [None; 3],
            scopes: Vec::new(),
            stand_ins: Vec::new(),
        }
    }
}

impl Checker<'_> {
    /// Makes a type, laid out for the machine.
    pub fn new_type(&mut self, kind: TypeKind, span: Span) -> TypeId {
        let ty = layout::laid_out(self.machine, &self.types, kind, span);
        self.types.types.push(ty)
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

    pub fn standard_type(&mut self, which: StandardType) -> TypeId {
        if let Some(&ty) = self.standard.named.get(&which) {
            return ty;
        }
        let ty = self.make_standard_type(which);
        self.standard.named.insert(which, ty);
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
                self.types[alfa].name = Some(Symbol::intern("alfa"));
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
        self.types[ty].name = Some(Symbol::intern(name));
        ty
    }

    /// An integer type that takes the same bytes on every machine.
    fn sized_integer(&mut self, bytes: u8, signed: bool) -> TypeId {
        let values = 1i128 << (8 * bytes);
        let low = if signed { -values / 2 } else { 0 };
        let ordinal = Ordinal { class: OrdinalClass::Integer, low, high: low + values - 1, signed };
        if self.types.ordinal(self.standard.integer) == Some(ordinal) {
            return self.standard.integer;
        }
        let names = if signed {
            ["shortint", "smallint", "longint", "int64"]
        } else {
            ["byte", "word", "longword", "qword"]
        };
        let mut ty = layout::sized_ordinal(self.machine, ordinal, bytes.into());
        ty.name = Some(Symbol::intern(names[bytes.ilog2() as usize]));
        self.types.types.push(ty)
    }

    /// The widest type in which the dialect does signed arithmetic.
    pub fn long_integer(&mut self) -> TypeId {
        match self.dialect().arithmetic {
            Arithmetic::Integer => self.standard.integer,
            Arithmetic::ByOperandSize => self.standard_type(StandardType::Signed(4)),
            Arithmetic::Widening => self.standard_type(StandardType::Signed(8)),
        }
    }

    /// The type with all the values of a class.
    pub fn full_type(&self, class: OrdinalClass) -> TypeId {
        match class {
            OrdinalClass::Integer => self.standard.integer,
            OrdinalClass::Boolean => self.standard.boolean,
            OrdinalClass::Character => self.standard.char,
            OrdinalClass::Enumeration(enumeration) => self.types[enumeration].ty,
        }
    }

    pub fn is_standard(&self, ty: TypeId, which: StandardType) -> bool {
        self.standard.named.get(&which) == Some(&ty)
    }

    pub fn standard_file(&mut self, file: StandardFile) -> VariableId {
        if let Some(variable) = self.standard.files[file as usize] {
            return variable;
        }
        let name = Symbol::intern(["input", "output", "stderr"][file as usize]);
        let ty = self.standard_type(StandardType::Text);
        let (module, kind) = (self.here.module, VariableKind::StandardFile(file));
        let variable =
            self.variables.push(Variable { name, span: Span::NONE, ty, module, owner: None, kind });
        self.standard.files[file as usize] = Some(variable);
        variable
    }

    /// The scope of the current dialect's predeclared names.
    pub fn standard_scope(&mut self) -> ScopeId {
        let dialect = self.dialect();
        if let Some(&(_, scope)) =
            self.standard.scopes.iter().find(|(name, _)| *name == dialect.name())
        {
            return scope;
        }
        let scope = self.scopes.root();
        for (name, predeclared) in dialect.predeclared() {
            // Where a heading must list the standard files, that is what declares them.
            if matches!(predeclared, Predeclared::File(_))
                && !self.has(Feature::UnlistedStandardFiles)
            {
                continue;
            }
            let (name, meaning) = (made_up(name), self.meaning_of(predeclared, dialect));
            let entity = self.new_entity(name, meaning);
            self.entities[entity].exported = true;
            self.entities[entity].owner = None;
            self.scopes[scope].names.insert(name.symbol, entity);
            if let Predeclared::StandIn(_, meant) = predeclared {
                self.standard.stand_ins.push((entity, meant));
            }
        }
        self.standard.scopes.push((dialect.name(), scope));
        scope
    }

    pub fn warn_of_stand_in(&mut self, entity: EntityId, span: Span) {
        let stand_ins = &mut self.standard.stand_ins;
        if let Some(position) = stand_ins.iter().position(|&(it, _)| it == entity)
            && self.here.input.origin == Origin::Source
        {
            let (name, meant) = (self.entities[entity].spelling, stand_ins.remove(position).1);
            let message = format!("`{name}` is a `double` in pasc, and not {meant}");
            let warning = Diagnostic::new(STAND_IN, span, message);
            self.report(warning.note("results may differ, and other compilers' files are misread"));
        }
    }

    fn meaning_of(&mut self, predeclared: Predeclared, dialect: &Dialect) -> Meaning {
        let ordinal = |ty, value: i128| Meaning::Constant(ty, Constant::Ordinal(value));
        match predeclared {
            Predeclared::Type(which) | Predeclared::StandIn(which, _) => {
                Meaning::Type(self.standard_type(which))
            }
            Predeclared::Boolean(value) => ordinal(self.standard.boolean, value.into()),
            Predeclared::Greatest(which) => {
                let ty = self.standard_type(which);
                ordinal(ty, self.types.ordinal(ty).map_or(0, |range| range.high))
            }
            Predeclared::Integer(value) => ordinal(self.standard.integer, value.into()),
            Predeclared::Character(code) => {
                // `--machine host` keeps the character, not its number.
                let byte = dialect.machine.characters.byte(code);
                ordinal(
                    self.standard.char,
                    self.machine.characters.code(byte).unwrap_or(code).into(),
                )
            }
            Predeclared::Nil => Meaning::Constant(self.standard.nil, Constant::Nil),
            Predeclared::File(file) => Meaning::Variable(self.standard_file(file)),
            Predeclared::Routine(builtin) => Meaning::Builtin(builtin),
        }
    }
}
