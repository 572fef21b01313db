//! Takes a function from what Cranelift made of it to what runs.

use super::patch::{join_comparison_and_jump, make_position_independent};
use super::pieces::{Input, TABLE_ENTRY};
use super::tighten::{Tightened, tighten};
use super::unwind;
use crate::codegen::Backend;
use crate::codegen::function::{Compiled, Output, Row};
use crate::codegen::translate::{Check, Role, Test};

pub(super) fn finish(backend: &Backend, output: &Output, compiled: &mut Compiled) {
    let Compiled { code, traps, references, data, .. } = compiled;
    for trap in traps {
        let Some(start) = trap.comparison else { continue };
        if join_comparison_and_jump(code, start as usize, trap.offset as usize).is_none() {
            debug_assert!(false, "no comparison at {start:#x} in {code:02x?}");
            trap.comparison = None;
        }
    }
    for reference in references {
        make_position_independent(backend.object, code, reference)
            .expect("Cranelift takes an address by `lea` or `movabs`");
    }
    let mut returns = Vec::new();
    for (stretch, _, origin) in output.stretches() {
        let end = stretch.end as usize;
        match origin.role {
            Role::Return => returns.extend(unwind::final_return(&code[..end])),
            Role::Table(entries) => data.push(end - entries * TABLE_ENTRY..end),
            _ => {}
        }
    }
    data.extend(Some(output.end_of_instructions()..code.len()).filter(|it| !it.is_empty()));
    compiled.unwinding = unwind::prologue(&*backend.isa, &output.code.buffer.unwind_info);
    if backend.options.optimise {
        rewrite(output, compiled, &mut returns);
    }
    compiled.unwinding.extend(returns.into_iter().flat_map(unwind::around_return));
}

/// Lays the code out again, and moves all that has an offset in it along.
fn rewrite(output: &Output, compiled: &mut Compiled, returns: &mut Vec<u32>) {
    let (mut tables, mut flag_tests) = (Vec::new(), Vec::new());
    for (code, _, origin) in output.stretches() {
        match origin.role {
            Role::Table(entries) => tables.push(entries),
            Role::Check(Check { test: Test::Overflow, .. }) => flag_tests.push(code.start as usize),
            _ => {}
        }
    }
    let relocations: Vec<_> = compiled.references.iter().map(|each| each.offset as usize).collect();
    let input = Input {
        code: &mut compiled.code,
        end: output.end_of_instructions(),
        alignment: compiled.alignment,
        relocations: &relocations,
        tables: &tables,
        flag_tests: &flag_tests,
    };
    let Some(tightened) = tighten(input) else {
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
    carry_over(&tightened, returns, |offset| offset);
    // A copy of a comparison has the operands of the original.
    let comparisons = compiled.traps.iter_mut().filter_map(|trap| trap.comparison.as_mut());
    comparisons.for_each(|offset| *offset = tightened.moved(*offset as usize) as u32);
    for (offset, _) in &mut compiled.unwinding {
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
