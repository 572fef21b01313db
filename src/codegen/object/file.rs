//! An object whose code and data are in place, and the means to add symbols and sections to it.

use object::write::{self, Relocation, SectionId, StandardSection, SymbolId, SymbolSection};
use object::{RelocationEncoding, RelocationFlags, RelocationKind, SectionKind};
use object::{SymbolFlags, SymbolKind, SymbolScope};
use rustc_hash::FxHashMap;

use super::{Format, Reach};
use crate::codegen::Backend;
use crate::codegen::symbols::{Area, Symbol};

pub(in crate::codegen) struct File<'a> {
    pub(super) backend: &'a Backend<'a>,
    pub(super) format: &'static Format,
    pub(super) object: write::Object<'static>,
    text: SectionId,
    /// Symbols that each take up a section.
    areas: [SymbolId; Area::ALL.len()],
    /// The symbols that other objects see or define.
    globals: FxHashMap<&'a str, SymbolId>,
}

/// What a symbol stands for.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub section: SectionId,
    pub start: u64,
    pub size: u64,
}

/// A symbol of the file, and an offset from it.
type Address = (SymbolId, i64);

/// What a linker is to write of an address.
#[derive(Clone, Copy)]
pub(in crate::codegen) enum Field {
    /// All of it, in so many bytes.
    Address { size: u8 },
    /// Its distance from the field, in four bytes.
    Distance,
}

impl<'a> File<'a> {
    pub(super) fn new(
        backend: &'a Backend<'a>,
        format: &'static Format,
        mut object: write::Object<'static>,
        areas: [SymbolId; Area::ALL.len()],
    ) -> Self {
        // As that of its section, such a symbol hides no variable from a debugger.
        for area in areas {
            let symbol = object.symbol_mut(area);
            (symbol.name, symbol.kind, symbol.size) = (Vec::new(), SymbolKind::Section, 0);
        }
        let text = object.section_id(StandardSection::Text);
        File { backend, format, object, text, areas, globals: FxHashMap::default() }
    }

    pub(super) fn section(&self, area: Area) -> SectionId {
        self.stretch(self.areas[area as usize]).section
    }

    pub fn add_section(
        &mut self,
        name: &str,
        kind: SectionKind,
        bytes: Vec<u8>,
        align: u64,
    ) -> SectionId {
        let section = self.object.add_section(Vec::new(), name.into(), kind);
        self.object.set_section_data(section, bytes, align);
        section
    }

    pub(super) fn stretch(&self, defined: SymbolId) -> Stretch {
        let &write::Symbol { section, value: start, size, .. } = self.object.symbol(defined);
        Stretch { section: section.id().expect("the symbol is defined"), start, size }
    }

    /// Gives a symbol its name and its reach.
    pub(super) fn name(&mut self, id: SymbolId, name: &'a str, reach: Reach) {
        let symbol = self.object.symbol_mut(id);
        symbol.name.clear();
        symbol.name.extend(name.bytes().filter(|&byte| byte != 0));
        symbol.weak = reach == Reach::Shared;
        symbol.scope = match reach {
            Reach::Local => SymbolScope::Compilation,
            Reach::Hidden | Reach::Shared => SymbolScope::Linkage,
            Reach::Public | Reach::Pinned => SymbolScope::Dynamic,
        };
        if reach == Reach::Pinned {
            (self.format.pin)(symbol);
        }
        if reach != Reach::Local {
            self.globals.insert(name, id);
        }
    }

    /// A symbol that is yet to be named.
    fn add_symbol(&mut self) -> SymbolId {
        self.object.add_symbol(write::Symbol {
            name: Vec::new(),
            value: 0,
            size: 0,
            kind: SymbolKind::Unknown,
            scope: SymbolScope::Unknown,
            weak: false,
            section: SymbolSection::Undefined,
            flags: SymbolFlags::None,
        })
    }

    /// Names a stretch. What has so far been imported under that name comes to mean it.
    pub(super) fn define(&mut self, name: &'a str, reach: Reach, stretch: Stretch) {
        let known = if reach == Reach::Local { None } else { self.globals.get(name).copied() };
        let imported = known.filter(|&id| self.object.symbol(id).is_undefined());
        let id = imported.unwrap_or_else(|| self.add_symbol());
        self.name(id, name, reach);
        let is_code = stretch.section == self.text;
        self.object.symbol_mut(id).kind = if is_code { SymbolKind::Text } else { SymbolKind::Data };
        self.object.set_symbol_data(id, stretch.section, stretch.start, stretch.size);
    }

    pub fn within(&mut self, section: SectionId, offset: i64) -> Address {
        (self.object.section_symbol(section), offset)
    }

    pub fn code_at(&mut self, offset: u64) -> Address {
        self.within(self.text, offset as i64)
    }

    /// The address of data: an area, or a global that is known by its name.
    pub fn resolve(&mut self, data: Symbol, offset: i64) -> Address {
        if let Symbol::Area(area) = data {
            return (self.areas[area as usize], offset);
        }
        let name = data.name(self.backend.object);
        let id = self.globals.get(name).copied().unwrap_or_else(|| {
            let id = self.add_symbol();
            self.name(id, name, Reach::of_import(self.backend, data));
            id
        });
        (id, offset)
    }

    pub fn relocate(&mut self, section: SectionId, offset: u64, field: Field, address: Address) {
        let (kind, size) = match field {
            Field::Address { size } => (RelocationKind::Absolute, 8 * size),
            Field::Distance => (RelocationKind::Relative, 32),
        };
        let flags = RelocationFlags::Generic { kind, encoding: RelocationEncoding::Generic, size };
        let (symbol, addend) = address;
        let relocation = Relocation { offset, symbol, addend, flags };
        self.object.add_relocation(section, relocation).expect("every format has this relocation");
    }
}
