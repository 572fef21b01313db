//! DWARF 4 for debuggers: lines, routines, variables, types and frames.
//!
//! Every described variable lies in memory for its routine's whole life, so each has one location.
//! The shipped library gets frames but no lines, and a debugger steps over it.

mod frames;
mod lines;
mod types;

use cranelift_entity::SecondaryMap;
use gimli::write::{
    Address, AttributeValue, DwarfUnit, EndianVec, Expression, RelocateWriter, Relocation,
    RelocationTarget, Sections, UnitEntryId,
};
use gimli::{DwAt, DwTag, Encoding, Format, LittleEndian, constants::*};
use object::SectionKind;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use frames::exception_frames;

use super::Backend;
use super::function::Compiled;
use super::object::{Field, File};
use super::symbols::Symbol;
use crate::ir::{FunctionId, GlobalId, Linkage, Object, SlotId, debug};
use crate::source::{FileId, Span};

/// `functions` come with their offsets in the code, in that order.
pub(super) fn write(
    backend: &Backend,
    directory: &str,
    functions: &[(u64, &Compiled)],
    file: &mut File,
) {
    let address_size = backend.options.target.pointer_size;
    let mut describer = Describer {
        backend,
        dwarf: DwarfUnit::new(Encoding { format: Format::Dwarf32, version: 4, address_size }),
        files: FxHashMap::default(),
        routines: SecondaryMap::new(),
        enclosing: backend
            .object
            .functions
            .values()
            .filter_map(|each| each.debug.as_ref()?.parent)
            .collect(),
        slots: FxHashMap::default(),
        types: SecondaryMap::new(),
        pending_types: Vec::new(),
        references: SecondaryMap::new(),
        pending_targets: Vec::new(),
        globals: Vec::new(),
    };
    describer.compilation_unit(directory, functions);

    let mut sections =
        Sections::new(Section { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() });
    describer.dwarf.write(&mut sections).expect("the entries are well formed");
    frames::table(&*backend.isa, functions, DW_EH_PE_absptr, code_address)
        .write_debug_frame(&mut sections.debug_frame)
        .expect("the frames are well formed");
    add_sections(&sections, &describer.globals, file);
}

fn described_globals(object: &Object) -> impl Iterator<Item = (GlobalId, &debug::Variable)> {
    object.globals.iter().filter_map(|(id, global)| Some((id, global.debug.as_ref()?)))
}

/// Symbol 0 is the object's code; the others are the describer's globals.
fn code_address(offset: u64) -> Address {
    Address::Symbol { symbol: 0, addend: offset as i64 }
}

/// Leaves on the stack the frame pointer of the latest call of the routine with this code.
///
/// In Pascal, gdb reads an outer routine's variable in the selected frame, whatever static link it
/// is given. So the variable's own location follows the frame pointers out to the right one.
fn find_frame(backend: &Backend, location: &mut Expression, start: u64, size: u64) {
    location.op_breg(backend.processor.frame_pointer, 0);
    location.op_breg(backend.processor.instruction_pointer, 0);
    let test = location.next_index();
    // Comparisons are signed, so this one measures from the middle of the code.
    location.op_addr(code_address(start + size / 2));
    location.op(DW_OP_minus);
    location.op(DW_OP_abs);
    location.op_constu(size / 2);
    location.op(DW_OP_le);
    let if_found = location.op_bra();
    location.op(DW_OP_dup);
    location.op_deref();
    location.op(DW_OP_swap);
    location.op_plus_uconst(backend.options.target.pointer_size.into());
    location.op_deref();
    let again = location.op_skip();
    location.set_target(again, test);
    location.set_target(if_found, location.next_index());
}

#[derive(Clone)]
struct Section {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<Relocation>,
}

impl RelocateWriter for Section {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}

fn add_sections(sections: &Sections<Section>, globals: &[Symbol], file: &mut File) {
    let mut added = Vec::new();
    let Ok(()) = sections.for_each(|id, section| {
        if !section.bytes.slice().is_empty() {
            let bytes = section.bytes.slice().to_vec();
            added.push((id, file.add_section(id.name(), SectionKind::Debug, bytes, 1), section));
        }
        Ok::<(), std::convert::Infallible>(())
    });
    for &(_, owner, section) in &added {
        for &Relocation { offset, size, target, addend, .. } in &section.relocations {
            let target = match target {
                RelocationTarget::Symbol(0) => file.code_at(addend as u64),
                RelocationTarget::Symbol(index) => file.resolve(globals[index - 1], addend),
                RelocationTarget::Section(wanted) => {
                    let found = added.iter().find(|(id, ..)| *id == wanted);
                    file.within(found.expect("nothing refers to an empty section").1, addend)
                }
            };
            file.relocate(owner, offset as u64, Field::Address { size }, target);
        }
    }
}

struct Describer<'a> {
    backend: &'a Backend<'a>,
    dwarf: DwarfUnit,
    files: FxHashMap<FileId, gimli::write::FileId>,
    routines: SecondaryMap<FunctionId, Option<UnitEntryId>>,
    /// The routines that have others nested in them.
    enclosing: FxHashSet<FunctionId>,
    slots: FxHashMap<(FunctionId, SlotId), UnitEntryId>,
    types: SecondaryMap<debug::TypeId, Option<UnitEntryId>>,
    /// Types that have an entry, still empty.
    pending_types: Vec<(debug::TypeId, UnitEntryId)>,
    /// How long strings and dynamic arrays are described as elements of an array.
    references: SecondaryMap<debug::TypeId, Option<UnitEntryId>>,
    /// What those references lead to, still empty.
    pending_targets: Vec<(debug::TypeId, UnitEntryId)>,
    globals: Vec<Symbol>,
}

impl<'a> Describer<'a> {
    fn add(&mut self, parent: UnitEntryId, tag: DwTag) -> UnitEntryId {
        self.dwarf.unit.add(parent, tag)
    }

    fn set(&mut self, entry: UnitEntryId, attribute: DwAt, value: AttributeValue) {
        self.dwarf.unit.get_mut(entry).set(attribute, value);
    }

    fn set_text(&mut self, entry: UnitEntryId, attribute: DwAt, text: &str) {
        let text = self.dwarf.strings.add(text.replace('\0', ""));
        self.set(entry, attribute, AttributeValue::StringRef(text));
    }

    fn set_type(&mut self, entry: UnitEntryId, ty: debug::TypeId) {
        let ty = self.type_entry(ty);
        self.set(entry, DW_AT_type, AttributeValue::UnitRef(ty));
    }

    fn set_code(&mut self, entry: UnitEntryId, start: u64, size: u64) {
        self.set(entry, DW_AT_low_pc, AttributeValue::Address(code_address(start)));
        self.set(entry, DW_AT_high_pc, AttributeValue::Udata(size));
    }

    fn declare(&mut self, parent: UnitEntryId, tag: DwTag, name: &str, span: Span) -> UnitEntryId {
        let entry = self.add(parent, tag);
        self.set_text(entry, DW_AT_name, name);
        if let Some(location) = self.backend.sources.locate(span) {
            let file = self.file(location.file);
            self.set(entry, DW_AT_decl_file, AttributeValue::FileIndex(Some(file)));
            self.set(entry, DW_AT_decl_line, AttributeValue::Udata(location.line.into()));
        }
        entry
    }

    fn compilation_unit(&mut self, directory: &str, functions: &[(u64, &Compiled)]) {
        let Backend { object, sources, .. } = *self.backend;
        let code_size = functions.last().map_or(0, |(start, last)| start + last.code.len() as u64);
        let own: Vec<_> = (functions.iter().copied())
            .filter(|(_, each)| {
                !object.functions[each.id].library && !object.functions[each.id].span.is_none()
            })
            .collect();
        let principal = object.main.or(own.last().map(|(_, last)| last.id));
        let source = principal.and_then(|id| sources.file_of(object.functions[id].span));
        let name = source.or(sources.files().first()).map_or("?", |file| &file.name);

        let root = self.dwarf.unit.root();
        self.start_lines(directory, name);
        self.set_text(root, DW_AT_producer, concat!("pasc ", env!("CARGO_PKG_VERSION")));
        self.set_text(root, DW_AT_name, name);
        self.set_text(root, DW_AT_comp_dir, directory);
        self.set(root, DW_AT_language, AttributeValue::Language(DW_LANG_Pascal83));
        self.set(
            root,
            DW_AT_identifier_case,
            AttributeValue::IdentifierCase(DW_ID_case_insensitive),
        );
        self.set_code(root, 0, code_size);

        // A routine's entry holds those of the routines nested in it.
        let mut outer_first = own.clone();
        outer_first.sort_by_key(|(_, each)| self.depth(each.id));
        outer_first.into_iter().for_each(|(start, function)| self.routine(start, function));
        own.iter().for_each(|&(start, function)| self.lines(start, function));
        self.global_variables(&own);
        loop {
            if let Some((ty, entry)) = self.pending_types.pop() {
                self.describe_type(ty, entry);
            } else if let Some((ty, entry)) = self.pending_targets.pop() {
                self.describe_target(ty, entry);
            } else {
                break;
            }
        }
    }

    fn parent(&self, function: FunctionId) -> Option<FunctionId> {
        self.backend.object.functions[function].debug.as_ref()?.parent
    }

    fn depth(&self, function: FunctionId) -> usize {
        std::iter::successors(self.parent(function), |&outer| self.parent(outer)).count()
    }

    /// A program may have a variable of its own name, which is the one that `print` should find.
    fn routine_name(&self, id: FunctionId) -> &'a str {
        let object = self.backend.object;
        let name = &object.functions[id].name;
        let mut globals = described_globals(object);
        let is_hidden = object.main == Some(id)
            && globals.any(|(_, global)| global.name.eq_ignore_ascii_case(name));
        if is_hidden { "program" } else { name }
    }

    fn routine(&mut self, start: u64, compiled: &Compiled) {
        let (id, object) = (compiled.id, self.backend.object);
        let function = &object.functions[id];
        let parent = self.parent(id).and_then(|parent| self.routines[parent]);
        let parent = parent.unwrap_or(self.dwarf.unit.root());
        let entry = self.declare(parent, DW_TAG_subprogram, self.routine_name(id), function.span);
        self.routines[id] = Some(entry);
        self.set_code(entry, start, compiled.code.len() as u64);
        let mut frame_base = Expression::new();
        frame_base.op_breg(self.backend.processor.frame_pointer, 0);
        self.set(entry, DW_AT_frame_base, AttributeValue::Exprloc(frame_base));
        if object.main == Some(id) {
            self.set(entry, DW_AT_main_subprogram, AttributeValue::FlagPresent);
        }
        if function.linkage != Linkage::Local {
            self.set(entry, DW_AT_external, AttributeValue::FlagPresent);
        }
        if let Some(result) = function.debug.as_ref().and_then(|debug| debug.result) {
            self.set_type(entry, result);
        }

        let slots = function.body.iter().flat_map(|body| &body.slots);
        let mut variables: Vec<_> =
            slots.filter_map(|(slot, each)| Some((slot, each.debug.as_ref()?))).collect();
        variables.sort_by_key(|(_, variable)| variable.span);
        for (slot, variable) in variables {
            let location = compiled.slots[slot].map(|offset| {
                let mut location = Expression::new();
                if self.enclosing.contains(&id) {
                    find_frame(self.backend, &mut location, start, compiled.code.len() as u64);
                    location.op_consts(offset.into());
                    location.op(DW_OP_plus);
                } else {
                    location.op_fbreg(offset.into());
                }
                location
            });
            let described = self.variable(entry, variable, location);
            self.slots.insert((id, slot), described);
        }
    }

    fn global_variables(&mut self, routines: &[(u64, &Compiled)]) {
        let Backend { object, sources, .. } = *self.backend;
        let file_of = |span| sources.locate(span).map(|location| location.file);
        let mut outermost: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (_, each) in routines.iter().filter(|(_, each)| self.parent(each.id).is_none()) {
            let file = file_of(object.functions[each.id].span);
            outermost.entry(file).or_default().extend(self.routines[each.id]);
        }
        let mut bearers: FxHashMap<_, usize> = FxHashMap::default();
        for (_, variable) in described_globals(object) {
            *bearers.entry(variable.name.to_ascii_lowercase()).or_default() += 1;
        }
        for (id, variable) in described_globals(object) {
            let entry = self.global_variable(self.dwarf.unit.root(), id, variable);
            self.set(entry, DW_AT_external, AttributeValue::FlagPresent);
            // Where modules share a name, each one's routines must find their own variable first.
            if bearers[&variable.name.to_ascii_lowercase()] > 1 {
                for &routine in outermost.get(&file_of(variable.span)).into_iter().flatten() {
                    if !self.declares(routine, &variable.name) {
                        self.global_variable(routine, id, variable);
                    }
                }
            }
        }
    }

    fn declares(&self, routine: UnitEntryId, name: &str) -> bool {
        let unit = &self.dwarf.unit;
        unit.get(routine).children().any(|&child| match unit.get(child).get(DW_AT_name) {
            Some(&AttributeValue::StringRef(text)) => {
                self.dwarf.strings.get(text).eq_ignore_ascii_case(name.as_bytes())
            }
            _ => false,
        })
    }

    fn global_variable(
        &mut self,
        owner: UnitEntryId,
        id: GlobalId,
        variable: &debug::Variable,
    ) -> UnitEntryId {
        let (symbol, addend) = self.backend.storage.address(self.backend.object, id);
        self.globals.push(symbol);
        let mut location = Expression::new();
        location.op_addr(Address::Symbol { symbol: self.globals.len(), addend });
        self.variable(owner, variable, Some(location))
    }

    fn variable(
        &mut self,
        owner: UnitEntryId,
        variable: &debug::Variable,
        location: Option<Expression>,
    ) -> UnitEntryId {
        let tag = if variable.is_parameter { DW_TAG_formal_parameter } else { DW_TAG_variable };
        let entry = self.declare(owner, tag, &variable.name, variable.span);
        self.set_type(entry, variable.ty);
        if let Some(mut location) = location {
            if variable.indirect {
                location.op_deref();
            }
            self.set(entry, DW_AT_location, AttributeValue::Exprloc(location));
        }
        entry
    }
}
