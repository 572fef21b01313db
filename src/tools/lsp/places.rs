//! Places as the protocol writes them: lines from 0, and columns in UTF-16 units.

use lsp_types::{Position, Range};
use serde_json::Value;

use crate::source::{SourceFile, Span};

pub(super) fn range(file: &SourceFile, span: Span) -> Range {
    let place = |offset: usize| {
        let line = file.locate(file.base + offset as u32).line;
        let before = &file.text[file.line_range(line).start..offset];
        Position::new(line - 1, before.encode_utf16().count() as u32)
    };
    let offsets = file.range(span);
    Range::new(place(offsets.start), place(offsets.end))
}

/// The position in `file` of one of the protocol's. Past the end of a line means at its end.
pub(super) fn position(file: &SourceFile, place: &Value) -> Option<u32> {
    let line = u32::try_from(place["line"].as_u64()?).ok()?.saturating_add(1);
    let mut units = place["character"].as_u64()?;
    let offsets = file.line_range(line);
    let passed = file.text[offsets.clone()].chars().map_while(|character| {
        units = units.checked_sub(character.len_utf16() as u64)?;
        Some(character.len_utf8())
    });
    Some(file.base + (offsets.start + passed.sum::<usize>()) as u32)
}
