//! Machine code as text, in Intel's syntax.

use std::ops::Range;

use iced_x86::{Formatter, IntelFormatter};

use super::flags::instruction_at;

pub(in crate::codegen) struct Line {
    pub bytes: Range<usize>,
    pub text: String,
}

/// `data` are the stretches that are no instructions, in order. `name_in` gives the symbol that
/// some bytes refer to.
pub(in crate::codegen) fn disassemble(
    code: &[u8],
    data: &[Range<usize>],
    name_in: impl Fn(&Range<usize>) -> Option<String>,
) -> Vec<Line> {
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
                if let Some(name) = name_in(&bytes) {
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
