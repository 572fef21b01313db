//! The names that can stand at the cursor: fields after `.`, else all that is in scope.

use std::cmp::Reverse;

use lsp_types::{CompletionItem, CompletionItemKind};
use rustc_hash::FxHashSet;

use super::workspace::{Cursor, Document};
use crate::sema::index::{Definition, DefinitionId, DefinitionKind};
use crate::syntax::token::{Kind, Token};

pub(super) fn complete(Cursor { document, position }: &Cursor) -> Vec<CompletionItem> {
    let Some(module) = document.analysis.module_of(document.file().id) else { return Vec::new() };
    let tokens = &module.syntax.tokens;
    let own = tokens.list.iter().filter(|token| document.file().contains(token.span.start));
    let mut before: Vec<Token> =
        own.take_while(|token| token.span.start < *position).copied().collect();
    let strings = before.last().filter(|token| token.kind == Kind::Quoted).map(|token| &token.span);
    if tokens
        .comments
        .iter()
        .chain(strings)
        .any(|span| span.start < *position && *position < span.end)
    {
        return Vec::new();
    }
    before.pop_if(|typed| {
        typed.span.end >= *position && (typed.kind == Kind::Name || typed.kind.is_word())
    });
    if let [designator @ .., Token { kind: Kind::Period, .. }] = before.as_slice() {
        return items(document, members(document, designator)).collect();
    }
    let words = module
        .dialect
        .notation
        .reserved()
        .map(|word| item(word, CompletionItemKind::KEYWORD, None));
    items(document, visible(document, *position)).chain(words).collect()
}

fn item(label: &str, kind: CompletionItemKind, detail: Option<String>) -> CompletionItem {
    CompletionItem { label: label.into(), kind: Some(kind), detail, ..Default::default() }
}

/// An item for each name, of which only the first with a spelling counts.
fn items(document: &Document, names: Vec<DefinitionId>) -> impl Iterator<Item = CompletionItem> {
    let mut seen = FxHashSet::default();
    names.into_iter().filter_map(move |id| {
        let Definition { name, kind, declaration, .. } = &document.index().definitions[id];
        let kind = match kind {
            DefinitionKind::Label => return None,
            DefinitionKind::Procedure | DefinitionKind::Function => CompletionItemKind::FUNCTION,
            DefinitionKind::Field => CompletionItemKind::FIELD,
            DefinitionKind::Variable | DefinitionKind::Parameter => CompletionItemKind::VARIABLE,
            DefinitionKind::Module => CompletionItemKind::MODULE,
            DefinitionKind::Constant => CompletionItemKind::CONSTANT,
            DefinitionKind::Type => CompletionItemKind::STRUCT,
        };
        (!name.as_str().is_empty() && seen.insert(name.as_str().to_ascii_lowercase()))
            .then(|| item(name.as_str(), kind, Some(declaration.clone())))
    })
}

/// The definitions in scope at `position`, the innermost first.
fn visible(document: &Document, position: u32) -> Vec<DefinitionId> {
    let index = document.index();
    let opened = index.opened_records.iter().filter(|(body, _)| body.touches(position));
    let mut found: Vec<(u32, DefinitionId)> =
        opened.flat_map(|(body, fields)| fields.iter().map(|&field| (body.start, field))).collect();
    for (id, defined) in &index.definitions {
        let scope = defined.owner.map(|owner| index.definitions[owner].extent);
        let is_later =
            document.file().contains(defined.span.start) && defined.span.start >= position;
        match scope.filter(|scope| scope.touches(position)) {
            _ if is_later || defined.kind == DefinitionKind::Field => {}
            Some(scope) => found.push((scope.start, id)),
            None if defined.exported => found.push((0, id)),
            None => {}
        }
    }
    found.sort_by_key(|&found| Reverse(found));
    found.into_iter().map(|(_, id)| id).collect()
}

/// What can follow a `.` after these tokens.
fn members(document: &Document, tokens: &[Token]) -> Vec<DefinitionId> {
    let definitions = &document.index().definitions;
    let Some(id) = designated(document, tokens) else { return Vec::new() };
    if definitions[id].kind != DefinitionKind::Module {
        return definitions[id].members.clone();
    }
    let exported =
        definitions.iter().filter(|(_, defined)| defined.owner == Some(id) && defined.exported);
    exported.map(|(member, _)| member).collect()
}

/// The last name of the designator that these tokens end with, such as `b` in `a.b[i]^`.
fn designated(document: &Document, tokens: &[Token]) -> Option<DefinitionId> {
    let mut depth = 0;
    let last = tokens.iter().rposition(|token| {
        match token.kind {
            Kind::RightBracket | Kind::RightParenthesis => depth += 1,
            Kind::LeftBracket | Kind::LeftParenthesis => depth -= 1,
            kind => return depth <= 0 && kind != Kind::Arrow,
        }
        false
    })?;
    let span = Some(tokens[last]).filter(|token| token.kind == Kind::Name)?.span;
    // The checker may not have reached a statement that is still being written.
    document.name_at(span.start).map(|(_, id)| id).or_else(|| {
        let spelling = document.analysis.sources.text(span);
        let is_it = |&id: &DefinitionId| {
            document.index().definitions[id].name.as_str().eq_ignore_ascii_case(spelling)
        };
        visible(document, span.start).into_iter().find(is_it)
    })
}
