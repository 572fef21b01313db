//! Puts code, data and tables together as a relocatable ELF object.
//!
//! Code refers to everything by distance, and only what C is meant to use can be seen from outside a
//! shared library. So the object suits those, and position-independent executables.

use cranelift_entity::SecondaryMap;
use object::write::{self, Object as File, Relocation, SectionId, SymbolId, SymbolSection};
use object::{Architecture, BinaryFormat, Endianness, RelocationFlags, SectionFlags, SectionKind};
use object::{SymbolFlags, SymbolKind, SymbolScope, elf};
use pasc_abi::fault::tables::ALIGNMENT;
use rustc_hash::FxHashMap;

use super::function::{Compiled, Reference};
use super::symbols::{Area, Helper, Symbol};
use super::target::{self, FUNCTION_ALIGNMENT, PADDING};
use super::translate::frame_size;
use super::{Unit, dwarf, tables, unwind};
use crate::ir::{FunctionId, Linkage, Target};

/// Runs before anything that may fail and so need the tables.
const REGISTRATION_SECTION: &str = ".init_array.00099";
/// 101 is the earliest priority that a C program may ask for. Among equals the names decide.
const START_SECTION: &str = ".init_array.000101";

/// A 4-byte distance is taken from the end of its field.
const FROM_FIELD_END: i64 = -4;

/// Who can see a symbol: its binding and its visibility.
type Reach = (u8, u8);
const LOCAL: Reach = (elf::STB_LOCAL, elf::STV_DEFAULT);
const HIDDEN: Reach = (elf::STB_GLOBAL, elf::STV_HIDDEN);
const SHARED: Reach = (elf::STB_WEAK, elf::STV_HIDDEN);
const PUBLIC: Reach = (elf::STB_GLOBAL, elf::STV_DEFAULT);
/// The linker refuses to move such a variable away from the code that uses it.
const IMMOVABLE: Reach = (elf::STB_GLOBAL, elf::STV_PROTECTED);

/// What a symbol stands for.
#[derive(Clone, Copy)]
struct Stretch {
    section: SectionId,
    start: u64,
    size: u64,
}

pub(super) fn write(unit: &Unit, functions: &[Compiled]) -> Vec<u8> {
    let mut writer = Writer::new(unit);
    let placed = writer.place_code(functions);
    writer.place_stubs(functions);
    writer.place_data();
    writer.link_code(&placed);
    writer.link_data();
    let tables = writer.add_tables(&placed);
    writer.add_start_up(tables);
    writer.add_exception_frames(&placed);
    if let Some(directory) = &unit.options.debug {
        dwarf::write(unit, directory, &placed, &mut writer);
    }
    for (name, bytes) in &unit.options.sections {
        let section = writer.add_section(name, SectionKind::Other, bytes.clone(), 1);
        writer.file.section_mut(section).flags =
            SectionFlags::Elf { sh_flags: elf::SHF_EXCLUDE.into() };
    }
    // Without it, linkers make the stack executable.
    writer.add_section(".note.GNU-stack", SectionKind::Other, Vec::new(), 1);

    let Writer { mut file, text, code, code_alignment, .. } = writer;
    file.set_section_data(text, code, code_alignment as u64);
    file.write().expect("ELF can express all of this")
}

pub(super) struct Writer<'a> {
    unit: &'a Unit<'a>,
    file: File<'static>,
    pub text: SectionId,
    code: Vec<u8>,
    code_alignment: usize,
    areas: [SectionId; Area::ALL.len()],
    starts: SecondaryMap<FunctionId, Option<u64>>,
    stubs: FxHashMap<Symbol, u64>,
    /// The symbols that other objects see or define.
    globals: FxHashMap<&'a str, SymbolId>,
}

impl<'a> Writer<'a> {
    fn new(unit: &'a Unit) -> Self {
        let mut file = File::new(BinaryFormat::Elf, Architecture::X86_64, Endianness::Little);
        let mut section = |name: &str, kind| file.add_section(Vec::new(), name.into(), kind);
        let text = section(".text", SectionKind::Text);
        let areas = Area::ALL.map(|area| {
            let kind = match area {
                Area::Constants => SectionKind::ReadOnlyData,
                Area::Data => SectionKind::Data,
                Area::Zeros => SectionKind::UninitializedData,
            };
            section(area.section_name(), kind)
        });
        let (starts, stubs, globals) = Default::default();
        Writer {
            unit,
            file,
            text,
            code: Vec::new(),
            code_alignment: 1,
            areas,
            starts,
            stubs,
            globals,
        }
    }

    pub fn add_section(
        &mut self,
        name: &str,
        kind: SectionKind,
        bytes: Vec<u8>,
        align: u64,
    ) -> SectionId {
        let section = self.file.add_section(Vec::new(), name.into(), kind);
        self.file.set_section_data(section, bytes, align);
        section
    }

    fn add_symbol(&mut self, name: &'a str, (binding, visibility): Reach, stretch: Stretch) {
        let is_code = stretch.section == self.text;
        let kind = if is_code { elf::STT_FUNC } else { elf::STT_OBJECT };
        let is_local = binding == elf::STB_LOCAL;
        let symbol = self.file.add_symbol(write::Symbol {
            name: name.replace('\0', "").into(),
            value: stretch.start,
            size: stretch.size,
            kind: if is_code { SymbolKind::Text } else { SymbolKind::Data },
            scope: if is_local { SymbolScope::Compilation } else { SymbolScope::Dynamic },
            weak: binding == elf::STB_WEAK,
            section: SymbolSection::Section(stretch.section),
            flags: SymbolFlags::Elf { st_info: binding << 4 | kind, st_other: visibility },
        });
        if !is_local {
            self.globals.insert(name, symbol);
        }
    }

    fn define(&mut self, symbol: Symbol, stretch: Stretch) {
        let Unit { object, storage, .. } = self.unit;
        let reach = match symbol.linkage(object) {
            Some(Linkage::Exported(_)) => HIDDEN,
            Some(Linkage::Shared(_)) => SHARED,
            Some(Linkage::Offered { symbol, .. }) => {
                self.add_symbol(symbol, HIDDEN, stretch);
                if stretch.section == self.text || storage.may_be_moved {
                    PUBLIC
                } else {
                    IMMOVABLE
                }
            }
            _ => LOCAL,
        };
        self.add_symbol(symbol.name(object), reach, stretch);
    }

    /// The offset of code that no other object can supply instead.
    fn own_code(&self, symbol: Symbol) -> Option<u64> {
        match symbol {
            Symbol::Function(id) => self.starts[id],
            _ => self.stubs.get(&symbol).copied(),
        }
    }

    pub fn within(&mut self, section: SectionId, offset: i64) -> (SymbolId, i64) {
        (self.file.section_symbol(section), offset)
    }

    /// A symbol of the object and an offset from it.
    pub fn resolve(&mut self, symbol: Symbol, addend: i64) -> (SymbolId, i64) {
        if let Some(start) = self.own_code(symbol) {
            return self.within(self.text, start as i64 + addend);
        }
        if let Symbol::Area(area) = symbol {
            return self.within(self.areas[area as usize], addend);
        }
        let name = symbol.name(self.unit.object);
        let is_pascals = matches!(symbol.linkage(self.unit.object), Some(Linkage::Imported(_)));
        let (binding, st_other) = if is_pascals { HIDDEN } else { PUBLIC };
        let import = || {
            self.file.add_symbol(write::Symbol {
                name: name.replace('\0', "").into(),
                value: 0,
                size: 0,
                kind: SymbolKind::Unknown,
                scope: SymbolScope::Dynamic,
                weak: false,
                section: SymbolSection::Undefined,
                flags: SymbolFlags::Elf { st_info: binding << 4, st_other },
            })
        };
        (*self.globals.entry(name).or_insert_with(import), addend)
    }

    pub fn relocate(
        &mut self,
        section: SectionId,
        offset: u64,
        r_type: u32,
        (symbol, addend): (SymbolId, i64),
    ) {
        let relocation =
            Relocation { offset, symbol, addend, flags: RelocationFlags::Elf { r_type } };
        self.file.add_relocation(section, relocation).expect("ELF has this relocation");
    }

    fn append_code(&mut self, code: &[u8], alignment: usize) -> u64 {
        let start = self.code.len().next_multiple_of(alignment);
        self.code_alignment = self.code_alignment.max(alignment);
        self.code.resize(start, PADDING);
        self.code.extend_from_slice(code);
        start as u64
    }

    fn place_code<'f>(&mut self, functions: &'f [Compiled]) -> Vec<(u64, &'f Compiled)> {
        let place = |function: &'f Compiled| {
            let start = self.append_code(&function.code, function.alignment);
            let size = function.code.len() as u64;
            self.define(Symbol::Function(function.id), Stretch { section: self.text, start, size });
            self.starts[function.id] = Some(start);
            (start, function)
        };
        functions.iter().map(place).collect()
    }

    fn add_stub(&mut self, name: &'a str, reach: Reach, code: &[u8]) -> u64 {
        let start = self.append_code(code, FUNCTION_ALIGNMENT);
        self.add_symbol(
            name,
            reach,
            Stretch { section: self.text, start, size: code.len() as u64 },
        );
        start
    }

    fn place_stubs(&mut self, functions: &[Compiled]) {
        for &Reference { symbol, .. } in functions.iter().flat_map(|function| &function.references)
        {
            if let (Symbol::Variadic(stack), None) = (symbol, self.stubs.get(&symbol)) {
                let code = target::variadic_stub(stack);
                let start = self.add_stub(symbol.name(self.unit.object), LOCAL, &code);
                self.stubs.insert(symbol, start);
            }
        }
    }

    fn place_data(&mut self) {
        let Unit { object, storage, .. } = self.unit;
        for (area, (section, extent)) in
            Area::ALL.into_iter().zip(self.areas.into_iter().zip(storage.extents))
        {
            match area {
                Area::Zeros => _ = self.file.append_section_bss(section, extent.size, extent.align),
                _ => {
                    self.file.set_section_data(section, vec![0; extent.size as usize], extent.align)
                }
            }
        }
        for (id, global) in &object.globals {
            let Some((area, offset)) = storage.home(id) else { continue };
            let section = self.areas[area as usize];
            if area != Area::Zeros && global.size > 0 {
                let bytes = &mut self.file.section_mut(section).data_mut()[offset as usize..];
                bytes[..global.bytes.len()].copy_from_slice(&global.bytes);
            }
            if global.linkage != Linkage::Local || !global.constant && global.size > 0 {
                self.define(
                    Symbol::Global(id),
                    Stretch { section, start: offset, size: global.size },
                );
            }
        }
    }

    fn refer_from_code(&mut self, field: u64, symbol: Symbol, addend: i64) {
        if let Some(start) = self.own_code(symbol) {
            let distance = (start as i64 + addend - field as i64) as i32;
            return self.code[field as usize..][..4].copy_from_slice(&distance.to_le_bytes());
        }
        let kind = match symbol {
            Symbol::Area(_) | Symbol::Global(_) => elf::R_X86_64_PC32,
            _ => elf::R_X86_64_PLT32,
        };
        let target = self.resolve(symbol, addend);
        self.relocate(self.text, field, kind, target);
    }

    fn link_code(&mut self, functions: &[(u64, &Compiled)]) {
        for (start, function) in functions {
            for &Reference { offset, symbol, addend, through_table } in &function.references {
                let field = start + u64::from(offset);
                if through_table {
                    let target = self.resolve(symbol, addend);
                    self.relocate(self.text, field, elf::R_X86_64_REX_GOTPCRELX, target);
                } else {
                    self.refer_from_code(field, symbol, addend);
                }
            }
        }
    }

    fn add_exception_frames(&mut self, functions: &[(u64, &Compiled)]) {
        let (bytes, fields) = unwind::exception_frames(&*self.unit.isa, functions);
        let section =
            self.add_section(".eh_frame", SectionKind::Elf(elf::SHT_X86_64_UNWIND), bytes, 8);
        self.file.section_mut(section).flags =
            SectionFlags::Elf { sh_flags: elf::SHF_ALLOC.into() };
        for (field, &(start, _)) in fields.into_iter().zip(functions) {
            let code = self.within(self.text, start as i64);
            self.relocate(section, field, elf::R_X86_64_PC32, code);
        }
    }

    fn link_data(&mut self) {
        let Unit { object, storage, .. } = self.unit;
        for (id, global) in object.globals.iter().filter(|(_, global)| global.size > 0) {
            let Some((area, start)) = storage.home(id) else { continue };
            for relocation in &global.relocations {
                let (symbol, offset) = match relocation.target {
                    Target::Function(function) => (Symbol::Function(function), 0),
                    Target::Global(global) => storage.address(object, global),
                };
                let target = self.resolve(symbol, offset + relocation.addend);
                self.relocate(
                    self.areas[area as usize],
                    start + relocation.offset,
                    elf::R_X86_64_64,
                    target,
                );
            }
        }
    }

    fn add_tables(&mut self, functions: &[(u64, &Compiled)]) -> SectionId {
        let tables = tables::write(self.unit, functions, self.code.len() as u64);
        let section = self.add_section(
            ".rodata.pasc",
            SectionKind::ReadOnlyData,
            tables.bytes,
            ALIGNMENT as u64,
        );
        let code = self.within(self.text, 0);
        self.relocate(section, tables::CODE_FIELD, elf::R_X86_64_PC32, code);
        for (field, symbol, offset) in tables.globals {
            let global = self.resolve(symbol, offset);
            self.relocate(section, field, elf::R_X86_64_PC32, global);
        }
        section
    }

    /// The constructors, and the `main` of a program.
    fn add_start_up(&mut self, tables: SectionId) {
        let object = self.unit.object;
        let stub = target::constructor_stub();
        let start = self.add_stub("pasc.register", LOCAL, &stub.code);
        let [first, second, function] = stub.fields.map(|field| start + field);
        let tables = self.within(tables, FROM_FIELD_END);
        self.relocate(self.text, first, elf::R_X86_64_PC32, tables);
        self.refer_from_code(second, Symbol::Area(Area::Zeros), FROM_FIELD_END);
        self.refer_from_code(function, Symbol::Helper(Helper::Register), FROM_FIELD_END);
        self.add_constructors(REGISTRATION_SECTION, &[start]);

        let constructors =
            object.functions.iter().filter(|(_, each)| each.linkage == Linkage::Constructor);
        let constructors: Vec<_> = constructors.filter_map(|(id, _)| self.starts[id]).collect();
        if !constructors.is_empty() {
            self.add_constructors(START_SECTION, &constructors);
        }

        let Some(main) = object.main else { return };
        let bodies = object.functions.values().filter_map(|function| function.body.as_ref());
        let largest_frame = bodies.map(frame_size).max().unwrap_or(0);
        let stub = target::main_stub(object.low_memory.into(), largest_frame as u32);
        let start = self.add_stub("main", PUBLIC, &stub.code);
        let [program, function] = stub.fields.map(|field| start + field);
        self.refer_from_code(program, Symbol::Function(main), FROM_FIELD_END);
        self.refer_from_code(function, Symbol::Helper(Helper::Run), FROM_FIELD_END);
    }

    fn add_constructors(&mut self, name: &str, starts: &[u64]) {
        let section = self.add_section(
            name,
            SectionKind::Elf(elf::SHT_INIT_ARRAY),
            vec![0; 8 * starts.len()],
            8,
        );
        let sh_flags = (elf::SHF_ALLOC | elf::SHF_WRITE).into();
        self.file.section_mut(section).flags = SectionFlags::Elf { sh_flags };
        for (field, &start) in (0..).step_by(8).zip(starts) {
            let code = self.within(self.text, start as i64);
            self.relocate(section, field, elf::R_X86_64_64, code);
        }
    }
}
