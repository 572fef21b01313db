//! Compiles one function, and keeps what the object, its tables and its DWARF need to know of it.

use std::ops::Range;

use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{self as clif, ExternalName};
use cranelift_codegen::{CodegenError, CompiledCode, Context, FinalizedRelocTarget};
use cranelift_entity::SecondaryMap;

use super::symbols::{Helper, Symbol};
use super::target::{self, Tightened};
use super::translate::{self, Check, Origin, Role, Test, Translation};
use super::unwind::{self, Frame};
use super::{ROUTINE_TOO_LARGE, Result, Unit};
use crate::diagnostic::Diagnostic;
use crate::ir::{Body, FunctionId, InlinedId, SlotId};
use crate::source::Location;

pub(super) struct Compiled {
    pub id: FunctionId,
    pub code: Vec<u8>,
    pub alignment: usize,
    pub references: Vec<Reference>,
    /// In order; the first is the prologue's, at the heading.
    pub rows: Vec<Row>,
    pub traps: Vec<Trap>,
    /// Each slot's distance from the frame pointer.
    pub slots: SecondaryMap<SlotId, Option<i32>>,
    pub frame: Frame,
    /// The jump tables and constants among the instructions, in order.
    pub data: Vec<Range<usize>>,
}

/// Four bytes of code that hold the distance from themselves to `symbol + addend`.
#[derive(Clone, Copy)]
pub(super) struct Reference {
    pub offset: u32,
    pub symbol: Symbol,
    pub addend: i64,
    /// The distance is to the symbol's entry in the global offset table instead.
    pub through_table: bool,
}

/// The code from `offset` up to the next row comes from one place.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub offset: u32,
    pub location: Option<Location>,
    pub inlined: Option<InlinedId>,
}

#[derive(Clone, Copy)]
pub(super) struct Trap {
    pub offset: u32,
    /// Where the offending value was compared, if the report shows it.
    pub comparison: Option<u32>,
    pub check: Check,
}

pub(super) fn compile(
    unit: &Unit,
    context: &mut Context,
    id: FunctionId,
    body: &Body,
) -> Result<Compiled> {
    let translation = translate::translate(unit, &mut context.func, id, body)?;
    let isa = unit.isa_for(body);
    match context.compile(isa, &mut ControlPlane::default()).map_err(|error| error.inner) {
        Ok(_) => {}
        Err(CodegenError::ImplLimitExceeded | CodegenError::CodeTooLarge) => {
            return Err(too_large(unit, id, "its code is more than one function can hold"));
        }
        Err(error) => panic!("Cranelift refused this function: {error:?}\n{}", context.func),
    }
    let machine = context.take_compiled_code().expect("the function has just been compiled");
    let mut code = machine.code_buffer().to_vec();
    let mut compiled = Compiled {
        id,
        traps: traps(&machine, &translation.origins, &mut code),
        references: references(unit, &machine, &context.func, &mut code)
            .expect("Cranelift takes an address by `lea` or `movabs`"),
        code,
        alignment: target::FUNCTION_ALIGNMENT.max(machine.buffer.alignment as usize),
        rows: rows(unit, id, &machine, &translation.origins),
        slots: slots(&machine, &translation, body),
        frame: Frame {
            prologue: unwind::prologue(isa, &machine.buffer.unwind_info),
            ..Frame::default()
        },
        data: Vec::new(),
    };
    for (code, _, origin) in stretches(&machine, &translation.origins) {
        let end = code.end as usize;
        match origin.role {
            Role::Return if target::returns_at(&compiled.code, end - 1) => {
                compiled.frame.returns.push(code.end - 1)
            }
            Role::Table(entries) => compiled.data.push(end - entries * target::TABLE_ENTRY..end),
            _ => {}
        }
    }
    compiled.data.extend(
        Some(end_of_instructions(&machine)..compiled.code.len()).filter(|it| !it.is_empty()),
    );
    if unit.options.optimise {
        tighten(&mut compiled, &machine, &translation.origins);
    }
    Ok(compiled)
}

fn end_of_instructions(machine: &CompiledCode) -> usize {
    machine.buffer.get_srclocs_sorted().last().map_or(0, |last| last.end as usize)
}

fn tighten(compiled: &mut Compiled, machine: &CompiledCode, origins: &[Origin]) {
    let (mut tables, mut flag_tests) = (Vec::new(), Vec::new());
    for (code, _, origin) in stretches(machine, origins) {
        match origin.role {
            Role::Table(entries) => tables.push(entries),
            Role::Check(Check { test: Test::Overflow, .. }) => flag_tests.push(code.start as usize),
            _ => {}
        }
    }
    let relocations: Vec<_> = compiled.references.iter().map(|each| each.offset as usize).collect();
    let input = target::Input {
        code: &mut compiled.code,
        end: end_of_instructions(machine),
        alignment: compiled.alignment,
        relocations: &relocations,
        tables: &tables,
        flag_tests: &flag_tests,
    };
    let Some(tightened) = target::tighten(input) else {
        return debug_assert!(false, "not understood: {:02x?}", compiled.code);
    };
    let (mut rows, mut last_row) = (Vec::new(), None);
    for (bytes, start) in tightened.instructions() {
        let row = compiled.rows.partition_point(|row| row.offset as usize <= bytes.start) - 1;
        if last_row.replace(row) != Some(row) {
            rows.push(Row { offset: start as u32, ..compiled.rows[row] });
        }
    }
    compiled.rows = rows;
    carry_over(&tightened, &mut compiled.references, |reference| &mut reference.offset);
    carry_over(&tightened, &mut compiled.traps, |trap| &mut trap.offset);
    carry_over(&tightened, &mut compiled.frame.returns, |offset| offset);
    // A copy of a comparison has the operands of the original.
    let comparisons = compiled.traps.iter_mut().filter_map(|trap| trap.comparison.as_mut());
    comparisons.for_each(|offset| *offset = tightened.moved(*offset as usize) as u32);
    for (offset, _) in &mut compiled.frame.prologue {
        *offset = tightened.moved(*offset as usize - 1) as u32 + 1;
    }
    for stretch in &mut compiled.data {
        let start = tightened.moved(stretch.start);
        *stretch = start..start + stretch.len();
    }
    (compiled.code, compiled.alignment) = (tightened.code, tightened.alignment);
}

/// Gives every copy of an instruction the entries that the original had.
fn carry_over<T: Copy>(
    tightened: &Tightened,
    entries: &mut Vec<T>,
    offset: impl Fn(&mut T) -> &mut u32,
) {
    let offsets: Vec<_> = entries.iter_mut().map(|entry| *offset(entry) as usize).collect();
    let copy = |(index, moved): (usize, usize)| {
        let mut entry = entries[index];
        *offset(&mut entry) = moved as u32;
        entry
    };
    *entries = tightened.copies(&offsets).map(copy).collect();
}

pub(super) fn too_large(unit: &Unit, id: FunctionId, reason: &str) -> Box<Diagnostic> {
    let function = &unit.object.functions[id];
    let message = format!("`{}` is too large to compile", function.name);
    Box::new(Diagnostic::new(ROUTINE_TOO_LARGE, function.span, message).label(reason))
}

/// The stretches of machine code, each with the origin that it was given.
fn stretches<'a>(
    machine: &'a CompiledCode,
    origins: &'a [Origin],
) -> impl Iterator<Item = (Range<u32>, usize, &'a Origin)> {
    machine.buffer.get_srclocs_sorted().iter().filter_map(|stretch| {
        let index = stretch.loc.bits() as usize;
        Some((stretch.start..stretch.end, index, origins.get(index)?))
    })
}

/// `None` if an instruction that has to be patched is not the one expected.
fn references(
    unit: &Unit,
    machine: &CompiledCode,
    function: &clif::Function,
    code: &mut [u8],
) -> Option<Vec<Reference>> {
    let symbol = |target: &FinalizedRelocTarget| match target {
        FinalizedRelocTarget::ExternalName(ExternalName::User(name)) => {
            Symbol::from_cranelift(&function.params.user_named_funcs()[*name])
        }
        // Cranelift copies a structure that is passed on the stack.
        FinalizedRelocTarget::ExternalName(ExternalName::LibCall(clif::LibCall::Memcpy)) => {
            Symbol::Helper(Helper::Copy)
        }
        other => unreachable!("x86-64-v2 needs no {other:?}"),
    };
    (machine.buffer.relocs().iter())
        .map(|each| {
            let (mut field, symbol, mut addend) =
                (each.offset as usize, symbol(&each.target), each.addend);
            // That call's address is absolute, which no position-independent program can have.
            if each.kind == Reloc::Abs8 {
                (field, addend) = (target::make_relative(code, field)?, addend - 4);
            }
            let through_table = symbol.is_far(unit.object) && !target::is_call(code, field);
            if through_table {
                target::make_load(code, field)?;
            }
            Some(Reference { offset: field as u32, symbol, addend, through_table })
        })
        .collect()
}

fn rows(unit: &Unit, id: FunctionId, machine: &CompiledCode, origins: &[Origin]) -> Vec<Row> {
    let heading = unit.sources.locate(unit.object.functions[id].span);
    let mut rows = vec![Row { offset: 0, location: heading, inlined: None }];
    let line = |row: &Row| (row.location.map(|at| (at.file, at.line)), row.inlined);
    for (code, _, origin) in stretches(machine, origins) {
        let location = unit.sources.locate(origin.place.span);
        let row = Row { offset: code.start, location, inlined: origin.place.inlined };
        let last = &rows[rows.len() - 1];
        let adds_nothing =
            line(last) == line(&row) && (last.location == location || !origin.can_fail);
        if rows.len() == 1
            || origin.can_fail && !adds_nothing
            || location.is_some() && !adds_nothing
        {
            rows.push(row);
        }
    }
    rows
}

/// A check's origin has two stretches: the comparison with its jump, and later the trap.
fn traps(machine: &CompiledCode, origins: &[Origin], code: &mut [u8]) -> Vec<Trap> {
    let mut first_stretches = vec![None; origins.len()];
    let mut offsets = machine.buffer.traps().iter().map(|trap| trap.offset).peekable();
    let mut traps = Vec::new();
    for (stretch, index, origin) in stretches(machine, origins) {
        let Role::Check(check) = origin.role else { continue };
        let first = first_stretches[index].get_or_insert(stretch.clone()).clone();
        while let Some(offset) = offsets.next_if(|&offset| offset < stretch.end) {
            if offset >= stretch.start {
                let (start, end) = (first.start as usize, first.end as usize);
                let shows_value = matches!(check.test, Test::Range(_))
                    && target::join_comparison_and_jump(code, start, end, offset as usize)
                        .is_some();
                debug_assert_eq!(
                    shows_value,
                    matches!(check.test, Test::Range(_)),
                    "{:02x?}",
                    &code[start..end]
                );
                traps.push(Trap { offset, comparison: shows_value.then_some(first.start), check });
            }
        }
    }
    traps
}

fn slots(
    machine: &CompiledCode,
    translation: &Translation,
    body: &Body,
) -> SecondaryMap<SlotId, Option<i32>> {
    let mut slots = SecondaryMap::new();
    let Some(frame) = machine.buffer.frame_layout() else { return slots };
    for (id, slot) in body.slots.iter().filter(|(_, slot)| slot.debug.is_some()) {
        let (home, within) = slot.within.unwrap_or((id, 0));
        slots[id] = translation.slots[home].map(|home| {
            frame.stackslots[home].offset as i32 - frame.frame_to_fp_offset as i32 + within as i32
        });
    }
    slots
}
