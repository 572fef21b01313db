//! `--emit asm`: a function's final machine code, with its symbols and lines of source.

use std::fmt::Write;

use super::Backend;
use super::function::Compiled;
use super::processor::Line;

pub(super) fn list(backend: &Backend, function: &Compiled) -> String {
    let (mut listing, mut rows, mut shown) = (String::new(), function.rows.iter().peekable(), None);
    for Line { bytes, text } in (backend.processor.disassemble)(backend, function) {
        while let Some(row) = rows.next_if(|row| row.offset as usize <= bytes.start) {
            if let Some(at) = row.location
                && shown.replace((at.file, at.line)) != Some((at.file, at.line))
            {
                _ = writeln!(listing, "; {}:{}", backend.sources.file(at.file).name, at.line);
            }
        }
        let digits: String =
            function.code[bytes.clone()].iter().map(|it| format!("{it:02x}")).collect();
        _ = writeln!(listing, "{:6x}  {digits:22} {text}", bytes.start);
    }
    listing
}
