//! What a name is, where it is declared and where it is used.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::protocol;
use super::workspace::{Cursor, Document, Workspace};
use crate::sema::index::{Definition, DefinitionId, DefinitionKind, Role};
use crate::source::Span;
use crate::tools::{identity, is_users};

pub(super) fn hover(Cursor { document, position }: &Cursor) -> Value {
    let Some((span, id)) = document.name_at(*position) else { return Value::Null };
    let text = format!("```pascal\n{}\n```", document.index().definitions[id].declaration);
    json!({
        "contents": { "kind": "markdown", "value": text },
        "range": protocol::range(document.file(), span),
    })
}

/// The declaration of the name at the cursor; from a declaration, the heading that completes it.
pub(super) fn definition(Cursor { document, position }: &Cursor, workspace: &Workspace) -> Value {
    let Some((span, id)) = document.name_at(*position) else { return Value::Null };
    let declared = document.index().definitions[id].span;
    let completion = occurrences(document, id).find(|&(_, role)| role == Some(Role::Repeated));
    let target = completion.filter(|_| span == declared).map_or(declared, |(span, _)| span);
    workspace.location(&document.analysis, target).unwrap_or(Value::Null)
}

/// Each place of a name in the user's files, with its role unless it is the declaration.
pub(super) fn occurrences(
    document: &Document,
    id: DefinitionId,
) -> impl Iterator<Item = (Span, Option<Role>)> {
    let uses = document.index().references.iter().filter(move |used| used.definition == id);
    [(document.index().definitions[id].span, None)]
        .into_iter()
        .chain(uses.map(|used| (used.span, Some(used.role))))
        .filter(|&(span, _)| is_users(&document.analysis, span))
}

pub(super) fn highlights(Cursor { document, position }: &Cursor) -> Value {
    let Some((_, id)) = document.name_at(*position) else { return Value::Null };
    let here = occurrences(document, id).filter(|(span, _)| document.file().contains(span.start));
    here.map(|(span, role)| {
        let kind = if role == Some(Role::Assigned) { 3 } else { 2 };
        json!({ "range": protocol::range(document.file(), span), "kind": kind })
    })
    .collect()
}

/// The same definition in each program and unit around that can see it.
pub(super) fn everywhere(
    document: &Document,
    id: DefinitionId,
    workspace: &mut Workspace,
) -> Vec<(Document, DefinitionId)> {
    let mut found = vec![(document.clone(), id)];
    let Definition { name, span, .. } = document.index().definitions[id];
    let Some(file) = document.analysis.sources.file_of(span) else { return found };
    let modules = &document.analysis.modules;
    let is_program = modules.iter().any(|module| module.file == file.id && module.unit().is_none());
    if is_program || !is_users(&document.analysis, span) {
        return found;
    }
    let path = identity(file.name.as_ref());
    for root in workspace.files_that_mention(name.as_str(), &path) {
        if root != document.root
            && let Some(other) = workspace.seen_from(&root, &path)
            && let Some((_, id)) = other.name_at(span.start - file.base + other.file().base)
        {
            found.push((other, id));
        }
    }
    found
}

pub(super) fn references(
    cursor: &Cursor,
    workspace: &mut Workspace,
    with_declaration: bool,
) -> Value {
    let Some((_, id)) = cursor.document.name_at(cursor.position) else { return Value::Null };
    let mut places = BTreeMap::new();
    for (document, id) in everywhere(&cursor.document, id, workspace) {
        for (span, _) in
            occurrences(&document, id).filter(|(_, role)| role.is_some() || with_declaration)
        {
            let Some(file) = document.analysis.sources.file_of(span) else { continue };
            let key = (workspace.uri(file), span.start - file.base);
            places.extend(workspace.location(&document.analysis, span).map(|place| (key, place)));
        }
    }
    places.into_values().collect()
}

/// The definitions in a document that belong in an outline.
fn outlined(document: &Document) -> impl Iterator<Item = (DefinitionId, &Definition)> {
    document.index().definitions.iter().filter(|(_, defined)| {
        use DefinitionKind::{Label, Module, Parameter};
        document.file().contains(defined.span.start)
            && !defined.name.as_str().is_empty()
            && !matches!(defined.kind, Module | Label | Parameter)
    })
}

pub(super) fn document_symbols(document: &Document) -> Value {
    let listed: BTreeMap<DefinitionId, &Definition> = outlined(document).collect();
    let mut children: BTreeMap<Option<DefinitionId>, Vec<DefinitionId>> = BTreeMap::new();
    for (&id, defined) in &listed {
        children
            .entry(defined.owner.filter(|owner| listed.contains_key(owner)))
            .or_default()
            .push(id);
    }
    outline(document, None, &children)
}

fn outline(
    document: &Document,
    owner: Option<DefinitionId>,
    children: &BTreeMap<Option<DefinitionId>, Vec<DefinitionId>>,
) -> Value {
    let symbol = |&id: &DefinitionId| {
        let Definition { name, kind, span, extent, declaration, .. } =
            &document.index().definitions[id];
        // A routine that was announced earlier has its name outside its body.
        let named =
            if extent.touches(span.start) { *span } else { Span::new(extent.start, extent.start) };
        json!({
            "name": name.as_str(),
            "detail": declaration,
            "kind": symbol_kind(*kind),
            "range": protocol::range(document.file(), *extent),
            "selectionRange": protocol::range(document.file(), named),
            "children": outline(document, Some(id), children),
        })
    };
    children.get(&owner).into_iter().flatten().map(symbol).collect()
}

pub(super) fn workspace_symbols(workspace: &mut Workspace, query: &str) -> Value {
    let query = query.to_ascii_lowercase();
    let mut symbols = Vec::new();
    for document in workspace.open_documents() {
        for (_, Definition { name, kind, span, .. }) in outlined(&document) {
            if name.as_str().to_ascii_lowercase().contains(&query)
                && let Some(location) = workspace.location(&document.analysis, *span)
            {
                symbols.push(json!({ "name": name.as_str(), "kind": symbol_kind(*kind), "location": location }));
            }
        }
    }
    symbols.into()
}

/// The protocol's `SymbolKind`.
fn symbol_kind(kind: DefinitionKind) -> u8 {
    match kind {
        DefinitionKind::Module => 2,
        DefinitionKind::Field => 8,
        DefinitionKind::Procedure | DefinitionKind::Function => 12,
        DefinitionKind::Variable | DefinitionKind::Parameter => 13,
        DefinitionKind::Constant | DefinitionKind::Label => 14,
        DefinitionKind::Type => 23,
    }
}
