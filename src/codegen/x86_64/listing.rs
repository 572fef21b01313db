//! Machine code as text, in Intel's syntax.

use std::ops::Range;

use cranelift_codegen::binemit::Reloc;
use iced_x86::{Formatter, IntelFormatter};

use super::flags::instruction_at;
use crate::codegen::Backend;
use crate::codegen::function::Compiled;
use crate::codegen::processor::Line;

pub(super) fn disassemble(backend: &Backend, function: &Compiled) -> Vec<Line> {
    let Compiled { code, data, .. } = function;
    let mut formatter = IntelFormatter::new();
    let options = formatter.options_mut();
    options.set_hex_prefix("0x");
    options.set_hex_suffix("");
    options.set_uppercase_hex(false);
    options.set_space_after_operand_separator(true);
    options.set_branch_leading_zeros(false);
    options.set_show_branch_size(false);
    options.set_small_hex_numbers_in_decimal(false);
    let (mut lines, mut data, mut offset) = (Vec::new(), data.iter().peekable(), 0);
    while offset < code.len() {
        while data.next_if(|stretch| stretch.end <= offset).is_some() {}
        let line = match data.peek().filter(|stretch| stretch.contains(&offset)) {
            Some(stretch) => {
                Line { bytes: offset..stretch.end.min(offset + 8), text: "(data)".into() }
            }
            None => {
                let (instruction, mut text) = (instruction_at(code, offset), String::new());
                let bytes = offset..offset + instruction.len().max(1);
                formatter.format(&instruction, &mut text);
                // The distance to a symbol is still zero, and so reads as the instruction's end.
                if let Some(name) = symbol_in(backend, function, &bytes) {
                    text = text.replace(&format!("{:#x}", bytes.end), &name);
                }
                Line { bytes, text }
            }
        };
        offset = line.bytes.end;
        lines.push(line);
    }
    lines
}

/// What the instruction with these bytes refers to.
fn symbol_in(backend: &Backend, function: &Compiled, bytes: &Range<usize>) -> Option<String> {
    let next = function.references.partition_point(|it| (it.offset as usize) < bytes.start);
    let reference = function.references.get(next).filter(|it| (it.offset as usize) < bytes.end)?;
    let name = reference.symbol.name(backend.object);
    Some(match reference.addend + (bytes.end - reference.offset as usize) as i64 {
        _ if reference.kind == Reloc::X86GOTPCRel4 => format!("{name}@GOT"),
        0 => name.to_owned(),
        offset => format!("{name}{offset:+}"),
    })
}
