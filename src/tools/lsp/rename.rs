//! Renames a name wherever it is used, unless that would change what any name means.

use std::collections::BTreeMap;
use std::path::PathBuf;

use lsp_types::{TextEdit, WorkspaceEdit};

use super::navigation::{everywhere, occurrences};
use super::workspace::{Cursor, Workspace};
use super::{Answer, Failure, places};
use crate::driver::{Analysis, externals};
use crate::sema::index::{DefinitionId, DefinitionKind};
use crate::source::{SourceFile, Span};
use crate::tools::{identity, is_users};

/// The places to change in one file, as one of the analyses read it.
struct Changes<'a> {
    file: &'a SourceFile,
    /// By their offsets in the file.
    spans: BTreeMap<u32, Span>,
}

pub(super) fn rename(
    cursor: &Cursor,
    workspace: &mut Workspace,
    name: &str,
) -> Answer<WorkspaceEdit> {
    let id = renamable(cursor, name)?;
    let seen = everywhere(&cursor.document, id, workspace);
    let mut changes: BTreeMap<PathBuf, Changes> = BTreeMap::new();
    for (document, id) in &seen {
        for (span, _) in occurrences(document, *id) {
            let Some(file) = document.analysis.sources.file_of(span) else { continue };
            let entry = changes.entry(identity(file.name.as_ref()));
            let known = entry.or_insert_with(|| Changes { file, spans: BTreeMap::new() });
            let [start, end] = [span.start, span.end].map(|at| at - file.base + known.file.base);
            known.spans.insert(start, Span::new(start, end));
        }
    }
    let mut renamed = workspace.buffers.clone();
    let mut edits = Vec::new();
    for (path, Changes { file, spans }) in &changes {
        let mut text = file.text.to_string();
        spans.values().rev().for_each(|&span| text.replace_range(file.range(span), name));
        renamed.insert(path, file.encoding.encode(&text));
        let edit = |&span| TextEdit::new(places::range(file, span), name.into());
        edits.push((workspace.uri(file), spans.values().map(edit).collect()));
    }
    for (document, _) in &seen {
        let (before, after) = (&document.analysis, workspace.analyse(&document.root, &renamed));
        if meaning(before) != meaning(&after) {
            let reason = format!("`{name}` is reserved, or would clash with another name");
            return Err(Failure::refused(reason));
        }
        if !foreign_symbols(before).eq(foreign_symbols(&after)) {
            return Err(Failure::refused(
                "the name is a symbol in C: declare that with `name` first",
            ));
        }
    }
    Ok(WorkspaceEdit::new(edits.into_iter().collect()))
}

fn renamable(Cursor { document, position }: &Cursor, name: &str) -> Answer<DefinitionId> {
    let (_, id) =
        document.name_at(*position).ok_or_else(|| Failure::refused("there is no name here"))?;
    let defined = &document.index().definitions[id];
    if !is_users(&document.analysis, defined.span) {
        return Err(Failure::refused(format!(
            "`{}` is not declared in these sources",
            defined.name
        )));
    }
    let mut units = document.analysis.modules.iter().filter_map(|module| module.unit());
    if defined.kind == DefinitionKind::Module && units.any(|unit| unit.name.span == defined.span) {
        return Err(Failure::refused("a unit is renamed together with its file"));
    }
    if name.is_empty() || !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return Err(Failure::refused(format!("`{name}` is not a name")));
    }
    Ok(id)
}

/// How many errors there are, and what each name in the text refers to.
fn meaning(analysis: &Analysis) -> (usize, Vec<DefinitionId>) {
    let mut references = analysis.checked.index.references.clone();
    references.sort_by_key(|used| used.span);
    let errors = analysis.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    (errors, references.iter().map(|used| used.definition).collect())
}

fn foreign_symbols(analysis: &Analysis) -> impl Iterator<Item = &str> {
    externals(&analysis.checked.program).map(|(symbol, ..)| symbol)
}
