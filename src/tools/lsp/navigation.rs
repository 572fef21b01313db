//! What a name is, where it is declared and where it is used.

use std::collections::BTreeMap;

use lsp_types::{DocumentHighlight, DocumentHighlightKind, DocumentSymbol, Hover, HoverContents};
use lsp_types::{Location, MarkupContent, MarkupKind, OneOf, SymbolKind, WorkspaceSymbol};

use super::places;
use super::workspace::{Cursor, Document, Workspace};
use crate::sema::index::{Definition, DefinitionId, DefinitionKind, Role};
use crate::source::Span;
use crate::tools::{identity, is_users};

pub(super) fn hover(Cursor { document, position }: &Cursor) -> Option<Hover> {
    let (span, id) = document.name_at(*position)?;
    let value = format!("```pascal\n{}\n```", document.index().definitions[id].declaration);
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value }),
        range: Some(places::range(document.file(), span)),
    })
}

/// The declaration of the name at the cursor; from a declaration, the heading that completes it.
pub(super) fn definition(
    Cursor { document, position }: &Cursor,
    workspace: &Workspace,
) -> Option<Location> {
    let (span, id) = document.name_at(*position)?;
    let declared = document.index().definitions[id].span;
    let completion = occurrences(document, id).find(|&(_, role)| role == Some(Role::Repeated));
    let target = completion.filter(|_| span == declared).map_or(declared, |(span, _)| span);
    workspace.location(&document.analysis, target)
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

pub(super) fn highlights(Cursor { document, position }: &Cursor) -> Option<Vec<DocumentHighlight>> {
    let (_, id) = document.name_at(*position)?;
    let here = occurrences(document, id).filter(|(span, _)| document.file().contains(span.start));
    let highlight = |(span, role)| {
        let kind = match role {
            Some(Role::Assigned) => DocumentHighlightKind::WRITE,
            _ => DocumentHighlightKind::READ,
        };
        DocumentHighlight { range: places::range(document.file(), span), kind: Some(kind) }
    };
    Some(here.map(highlight).collect())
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
) -> Option<Vec<Location>> {
    let (_, id) = cursor.document.name_at(cursor.position)?;
    let mut found = BTreeMap::new();
    for (document, id) in everywhere(&cursor.document, id, workspace) {
        for (span, _) in
            occurrences(&document, id).filter(|(_, role)| role.is_some() || with_declaration)
        {
            let Some(file) = document.analysis.sources.file_of(span) else { continue };
            let key = (workspace.uri(file).as_str().to_owned(), span.start - file.base);
            found.extend(workspace.location(&document.analysis, span).map(|place| (key, place)));
        }
    }
    Some(found.into_values().collect())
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

pub(super) fn document_symbols(document: &Document) -> Vec<DocumentSymbol> {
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
) -> Vec<DocumentSymbol> {
    let symbol = |&id: &DefinitionId| {
        let Definition { name, kind, span, extent, declaration, .. } =
            &document.index().definitions[id];
        // A routine that was announced earlier has its name outside its body.
        let named =
            if extent.touches(span.start) { *span } else { Span::new(extent.start, extent.start) };
        #[expect(deprecated, reason = "the structure cannot be made without that member")]
        DocumentSymbol {
            name: name.as_str().into(),
            detail: Some(declaration.clone()),
            kind: symbol_kind(*kind),
            range: places::range(document.file(), *extent),
            selection_range: places::range(document.file(), named),
            children: Some(outline(document, Some(id), children)),
            tags: None,
            deprecated: None,
        }
    };
    children.get(&owner).into_iter().flatten().map(symbol).collect()
}

pub(super) fn workspace_symbols(workspace: &mut Workspace, query: &str) -> Vec<WorkspaceSymbol> {
    let query = query.to_ascii_lowercase();
    let mut symbols = Vec::new();
    for document in workspace.open_documents() {
        for (_, Definition { name, kind, span, .. }) in outlined(&document) {
            if name.as_str().to_ascii_lowercase().contains(&query)
                && let Some(location) = workspace.location(&document.analysis, *span)
            {
                symbols.push(WorkspaceSymbol {
                    name: name.as_str().into(),
                    kind: symbol_kind(*kind),
                    location: OneOf::Left(location),
                    tags: None,
                    container_name: None,
                    data: None,
                });
            }
        }
    }
    symbols
}

fn symbol_kind(kind: DefinitionKind) -> SymbolKind {
    match kind {
        DefinitionKind::Module => SymbolKind::MODULE,
        DefinitionKind::Field => SymbolKind::FIELD,
        DefinitionKind::Procedure | DefinitionKind::Function => SymbolKind::FUNCTION,
        DefinitionKind::Variable | DefinitionKind::Parameter => SymbolKind::VARIABLE,
        DefinitionKind::Constant | DefinitionKind::Label => SymbolKind::CONSTANT,
        DefinitionKind::Type => SymbolKind::STRUCT,
    }
}
