//! The line table.

use gimli::LineEncoding;
use gimli::write::{LineProgram, LineString};

use super::{Describer, code_address};
use crate::codegen::function::{Compiled, Row};
use crate::source::{FileId, Location};

/// DWARF 4 has no way to write an empty name.
fn line_string(text: &str) -> LineString {
    LineString::String(if text.is_empty() { ".".into() } else { text.replace('\0', "").into() })
}

impl Describer<'_> {
    pub(super) fn start_lines(&mut self, directory: &str, source: &str) {
        let (directory, source) = (line_string(directory), line_string(source));
        let encoding = self.dwarf.unit.encoding();
        self.dwarf.unit.line_program =
            LineProgram::new(encoding, LineEncoding::default(), directory, None, source, None);
    }

    pub(super) fn file(&mut self, file: FileId) -> gimli::write::FileId {
        let (program, name) =
            (&mut self.dwarf.unit.line_program, &self.backend.sources.file(file).name);
        let add = || program.add_file(line_string(name), program.default_directory(), None);
        *self.files.entry(file).or_insert_with(add)
    }

    /// Only routines of the library are inlined here, and their code counts as that of the call.
    fn own_location(&self, function: &Compiled, row: &Row) -> Option<Location> {
        let (Some(inlined), Some(body)) =
            (row.inlined, &self.backend.object.functions[function.id].body)
        else {
            return row.location;
        };
        let calls = std::iter::successors(Some(body.inlined[inlined].call), |call| {
            Some(body.inlined[call.inlined?].call)
        });
        self.backend.sources.locate(calls.last()?.span)
    }

    pub(super) fn lines(&mut self, start: u64, function: &Compiled) {
        let mut rows: Vec<_> = (function.rows.iter())
            .filter_map(|row| Some((row.offset, self.own_location(function, row)?)))
            .collect();
        // A debugger stops at every row, so there is one to a line. The code that stores the
        // parameters has the heading's place, and so becomes part of the prologue.
        let body = rows.iter().position(|row| row.1 != rows[0].1).unwrap_or(1).min(rows.len());
        let mut statements = rows.split_off(body);
        statements.dedup_by_key(|(_, location)| (location.file, location.line));
        rows.truncate(1);

        self.dwarf.unit.line_program.begin_sequence(Some(code_address(start)));
        for (index, (offset, location)) in rows.into_iter().chain(statements).enumerate() {
            let file = self.file(location.file);
            let program = &mut self.dwarf.unit.line_program;
            let row = program.row();
            (row.address_offset, row.file) = (offset.into(), file);
            (row.line, row.column) = (location.line.into(), location.column.into());
            row.prologue_end = index == 1;
            program.generate_row();
        }
        self.dwarf.unit.line_program.end_sequence(function.code.len() as u64);
    }
}
