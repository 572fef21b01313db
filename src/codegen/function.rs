//! Compiles one function, and keeps what the object, its tables and its DWARF need to know of it.

use std::ops::Range;

use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{self as clif, ExternalName};
use cranelift_codegen::{CodegenError, CompiledCode, FinalizedRelocTarget};
use cranelift_entity::SecondaryMap;
use gimli::write::CallFrameInstruction;

use super::symbols::{Helper, Symbol};
use super::translate::{self, Check, Origin, Role, Test, Translation};
use super::{Backend, ROUTINE_TOO_LARGE, Result, Scratch};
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
    /// What an unwinder must know from each offset on, in order.
    pub unwinding: Vec<(u32, CallFrameInstruction)>,
    /// The jump tables and constants among the instructions, in order.
    pub data: Vec<Range<usize>>,
}

/// A field of the code that the linker fills in, from the address `symbol + addend`.
#[derive(Clone, Copy)]
pub(super) struct Reference {
    pub offset: u32,
    pub kind: Reloc,
    pub symbol: Symbol,
    pub addend: i64,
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

/// What Cranelift made of a function, and where each part of that comes from.
pub(super) struct Output {
    pub code: CompiledCode,
    origins: Vec<Origin>,
}

impl Output {
    /// The stretches of code in order, each with its origin and the index of that.
    pub fn stretches(&self) -> impl Iterator<Item = (Range<u32>, usize, &Origin)> {
        self.code.buffer.get_srclocs_sorted().iter().filter_map(|stretch| {
            let index = stretch.loc.bits() as usize;
            Some((stretch.start..stretch.end, index, self.origins.get(index)?))
        })
    }

    /// Only constants follow.
    pub fn end_of_instructions(&self) -> usize {
        self.code.buffer.get_srclocs_sorted().last().map_or(0, |last| last.end as usize)
    }
}

pub(super) fn compile(
    backend: &Backend,
    scratch: &mut Scratch,
    id: FunctionId,
    body: &Body,
) -> Result<Compiled> {
    let Translation { origins, slots: homes } = translate::translate(backend, scratch, id, body)?;
    let context = &mut scratch.context;
    let isa = backend.isa_for(body);
    match context.compile(isa, &mut ControlPlane::default()).map_err(|error| error.inner) {
        Ok(_) => {}
        Err(CodegenError::ImplLimitExceeded | CodegenError::CodeTooLarge) => {
            return Err(too_large(backend, id, "its code is more than one function can hold"));
        }
        Err(error) => panic!("Cranelift refused this function: {error:?}\n{}", context.func),
    }
    let code = context.take_compiled_code().expect("the function has just been compiled");
    let output = Output { code, origins };
    let mut compiled = Compiled {
        id,
        code: output.code.code_buffer().to_vec(),
        alignment: backend.processor.function_alignment.max(output.code.buffer.alignment as usize),
        references: references(&output, &context.func),
        rows: rows(backend, id, &output),
        traps: traps(&output),
        slots: slots(&output, &homes, body),
        unwinding: Vec::new(),
        data: Vec::new(),
    };
    (backend.processor.finish)(backend, &output, &mut compiled);
    Ok(compiled)
}

pub(super) fn too_large(backend: &Backend, id: FunctionId, reason: &str) -> Box<Diagnostic> {
    let function = &backend.object.functions[id];
    let message = format!("`{}` is too large to compile", function.name);
    Box::new(Diagnostic::new(ROUTINE_TOO_LARGE, function.span, message).label(reason))
}

fn references(output: &Output, function: &clif::Function) -> Vec<Reference> {
    let symbol = |target: &FinalizedRelocTarget| match target {
        FinalizedRelocTarget::ExternalName(ExternalName::User(name)) => {
            Symbol::from_cranelift(&function.params.user_named_funcs()[*name])
        }
        // Cranelift copies a structure that is passed on the stack.
        FinalizedRelocTarget::ExternalName(ExternalName::LibCall(clif::LibCall::Memcpy)) => {
            Symbol::Helper(Helper::Copy)
        }
        other => unreachable!("the baseline needs no {other:?}"),
    };
    (output.code.buffer.relocs().iter())
        .map(|each| Reference {
            offset: each.offset,
            kind: each.kind,
            symbol: symbol(&each.target),
            addend: each.addend,
        })
        .collect()
}

fn rows(backend: &Backend, id: FunctionId, output: &Output) -> Vec<Row> {
    let heading = backend.sources.locate(backend.object.functions[id].span);
    let mut rows = vec![Row { offset: 0, location: heading, inlined: None }];
    let line = |row: &Row| (row.location.map(|at| (at.file, at.line)), row.inlined);
    for (code, _, origin) in output.stretches() {
        let location = backend.sources.locate(origin.place.span);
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
fn traps(output: &Output) -> Vec<Trap> {
    let mut first_stretches = vec![None; output.origins.len()];
    let mut offsets = output.code.buffer.traps().iter().map(|trap| trap.offset).peekable();
    let mut traps = Vec::new();
    for (stretch, index, origin) in output.stretches() {
        let Role::Check(check) = origin.role else { continue };
        let first = *first_stretches[index].get_or_insert(stretch.start);
        let comparison = matches!(check.test, Test::Range(_)).then_some(first);
        while let Some(offset) = offsets.next_if(|&offset| offset < stretch.end) {
            if offset >= stretch.start {
                traps.push(Trap { offset, comparison, check });
            }
        }
    }
    traps
}

fn slots(
    output: &Output,
    homes: &SecondaryMap<SlotId, Option<clif::StackSlot>>,
    body: &Body,
) -> SecondaryMap<SlotId, Option<i32>> {
    let mut slots = SecondaryMap::new();
    let Some(frame) = output.code.buffer.frame_layout() else { return slots };
    for (id, slot) in body.slots.iter().filter(|(_, slot)| slot.debug.is_some()) {
        let (home, within) = slot.within.unwrap_or((id, 0));
        slots[id] = homes[home].map(|home| {
            frame.stackslots[home].offset as i32 - frame.frame_to_fp_offset as i32 + within as i32
        });
    }
    slots
}
