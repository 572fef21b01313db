//! `--emit asm`: a function's final machine code, with its symbols and lines of source.

use std::fmt::Write;
use std::ops::Range;

use super::Unit;
use super::function::Compiled;
use super::target::{self, Line};

pub(super) fn list(unit: &Unit, function: &Compiled) -> String {
    let name_in = |bytes: &Range<usize>| {
        let next = function.references.partition_point(|it| (it.offset as usize) < bytes.start);
        let reference =
            function.references.get(next).filter(|it| (it.offset as usize) < bytes.end)?;
        let name = reference.symbol.name(unit.object);
        Some(match reference.addend + (bytes.end - reference.offset as usize) as i64 {
            _ if reference.through_table => format!("{name}@GOT"),
            0 => name.to_owned(),
            offset => format!("{name}{offset:+}"),
        })
    };
    let (mut listing, mut rows, mut shown) = (String::new(), function.rows.iter().peekable(), None);
    for Line { bytes, text } in target::disassemble(&function.code, &function.data, name_in) {
        while let Some(row) = rows.next_if(|row| row.offset as usize <= bytes.start) {
            if let Some(at) = row.location
                && shown.replace((at.file, at.line)) != Some((at.file, at.line))
            {
                _ = writeln!(listing, "; {}:{}", unit.sources.file(at.file).name, at.line);
            }
        }
        let digits: String =
            function.code[bytes.clone()].iter().map(|it| format!("{it:02x}")).collect();
        _ = writeln!(listing, "{:6x}  {digits:22} {text}", bytes.start);
    }
    listing
}
