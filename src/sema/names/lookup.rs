//! Declaring names and looking them up (ISO 7185, 6.2.2).

use super::table::{Entity, EntityId, Found, Meaning, ScopeId, ScopeKind};
use crate::diagnostic::Diagnostic;
use crate::dialect::{Dialect, Feature, Predeclared};
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::sema::index::Role;
use crate::source::{Span, Symbol};
use crate::syntax::ast::Name;
use crate::typed::{Expression, ModuleId, Origin, TypeId};

/// A search for a similar name reads every name in view, so only the first mistakes get one.
const MOST_SUGGESTIONS: usize = 50;

/// A name that stands in no source text.
pub(crate) fn made_up(text: &str) -> Name {
    Name { symbol: Symbol::folded(text), spelling: Symbol::intern(text), span: Span::NONE }
}

impl Checker<'_> {
    pub fn new_entity(&mut self, name: Name, meaning: Meaning) -> EntityId {
        let exported = self.here.in_interface;
        self.names.entities.push(Entity {
            symbol: name.symbol,
            spelling: name.spelling,
            span: name.span,
            meaning,
            owner: self.here.owner,
            exported,
            used: exported || name.span.is_none() || self.here.input.origin != Origin::Source,
            overloads: None,
        })
    }

    /// Declares a name in the current scope. After two declarations its uses go unchecked.
    pub fn declare(&mut self, name: Name, meaning: Meaning) -> EntityId {
        self.declare_in(self.here.scope, name, meaning)
    }

    pub fn declare_in(&mut self, scope: ScopeId, name: Name, meaning: Meaning) -> EntityId {
        let entity = self.new_entity(name, meaning);
        if let Some(&earlier) = self.names[scope].names.get(&name.symbol) {
            let Meaning::Unknown(position) = self.names[earlier].meaning else {
                self.report_duplicate(name, earlier);
                if self.names[earlier].span != name.span
                    && self.names[scope].kind == ScopeKind::Block
                {
                    self.names[earlier].meaning = Meaning::Error;
                }
                return entity;
            };
            self.point_to_later_declaration(position, name, entity);
        } else if let Some(&used) = self.names[scope].borrowed.get(&name.symbol) {
            let message = format!("`{}` is used before this block defines it", name.spelling);
            self.report(
                Diagnostic::new(USED_BEFORE_DEFINITION, used, message)
                    .related(name.span, "it is defined here")
                    .note(
                        "a definition hides an outer one throughout its block, not just after it",
                    ),
            );
        }
        self.names[scope].names.insert(name.symbol, entity);
        entity
    }

    pub fn report_duplicate(&mut self, name: Name, earlier: EntityId) {
        let first = &self.names[earlier];
        let message = format!("`{}` is already declared", name.spelling);
        let mut diagnostic = Diagnostic::new(DUPLICATE_NAME, name.span, message)
            .related(first.span, "the first declaration");
        if let Some(length) = self.dialect().notation.significant_length
            && !first.spelling.as_str().eq_ignore_ascii_case(name.spelling.as_str())
        {
            diagnostic =
                diagnostic.note(format!("only the first {length} characters of a name count"));
        }
        self.report(diagnostic);
    }

    /// Rewrites the report of an unknown name that has turned out to be declared further down.
    fn point_to_later_declaration(&mut self, position: usize, name: Name, entity: EntityId) {
        let Some(earlier) = self.diagnostics.get(position) else { return };
        let (span, spelling) = (earlier.span, name.spelling);
        let is_routine = matches!(self.names[entity].meaning, Meaning::Routine(_));
        let is_own = span.start > name.span.start;
        let message = match is_own {
            true => format!("`{spelling}` is used in its own definition"),
            false => format!("`{spelling}` is used before it is declared"),
        };
        let diagnostic = Diagnostic::new(UNKNOWN_NAME, span, message)
            .related(name.span, "it is declared here")
            .detail(if is_own { "own definition" } else { "" });
        self.diagnostics[position] = match is_routine && !is_own {
            true => {
                diagnostic.help("put its heading, followed by `forward;`, before the first use")
            }
            false => diagnostic,
        };
    }

    /// The nearest scope that declarations of a block go to.
    pub fn block_scope(&self) -> ScopeId {
        let mut chain = self.names.chain(self.here.scope);
        chain.find(|&scope| self.names[scope].kind == ScopeKind::Block).unwrap_or(self.here.scope)
    }

    /// Looks a name up without taking that as a use of it.
    pub fn peek(&self, symbol: Symbol) -> Option<Found> {
        let mut found = self.names.find(self.here.scope, symbol)?;
        // Only the standard lets a field or parameter hide the type of its neighbours.
        while !self.has(Feature::StrictScopes)
            && matches!(self.names[found.scope].kind, ScopeKind::Fields | ScopeKind::Formals)
        {
            found = self.names.find(self.names[found.scope].parent?, symbol)?;
        }
        Some(found)
    }

    /// Looks up a use of a name, and reports it if it is unknown.
    pub fn resolve(&mut self, name: Name) -> Option<Found> {
        let Some(found) = self.peek(name.symbol) else {
            self.report_unknown(name);
            return None;
        };
        if matches!(self.names[found.entity].meaning, Meaning::Error | Meaning::Unknown(_)) {
            return None;
        }
        if self.has(Feature::StrictScopes) {
            self.note_borrowing(name, found.scope);
        }
        self.note_use(found.entity, name.span, Role::Used);
        Some(found)
    }

    fn note_borrowing(&mut self, name: Name, owner: ScopeId) {
        let mut scope = self.here.scope;
        while let Some(parent) = self.names[scope].parent.filter(|_| scope != owner) {
            self.names[scope].borrowed.entry(name.symbol).or_insert(name.span);
            scope = parent;
        }
    }

    /// The module that `name` stands for where it comes before a dot.
    pub fn module_named(&self, name: Name) -> Option<ModuleId> {
        let mut visible = self.module_facts[self.here.module].visible.iter();
        visible.find(|&&(symbol, _)| symbol == name.symbol).map(|&(_, module)| module)
    }

    /// Looks up `qualifier.name`.
    pub fn resolve_in(&mut self, module: ModuleId, qualifier: Name, name: Name) -> Option<Found> {
        self.note_use(self.module_facts[module].entity, qualifier.span, Role::Used);
        let facts = &self.module_facts[module];
        let view = if module == self.here.module { facts.scope } else { facts.view };
        let found = self.names.find(view, name.symbol);
        match found {
            Some(found) => self.note_use(found.entity, name.span, Role::Used),
            None => {
                let message =
                    format!("`{}` does not declare `{}`", qualifier.spelling, name.spelling);
                let diagnostic = Diagnostic::new(UNKNOWN_NAME, name.span, message);
                let diagnostic = self.suggesting(diagnostic, name, std::iter::once(view));
                self.report(diagnostic);
            }
        }
        found
    }

    pub fn note_use(&mut self, entity: EntityId, span: Span, role: Role) {
        if matches!(role, Role::Used | Role::Assigned) {
            self.names[entity].used = true;
            self.warn_of_stand_in(entity, span);
        }
        if let Some(occurrences) = &mut self.occurrences {
            occurrences.note(entity, span, role);
        }
    }

    fn report_unknown(&mut self, name: Name) {
        let is_lost = |scope: ScopeId| self.names[scope].kind == ScopeKind::Lost;
        if self.names.chain(self.here.scope).any(is_lost) {
            return;
        }
        let diagnostic = self.describe_unknown(name);
        let entity = self.new_entity(name, Meaning::Unknown(self.diagnostics.len()));
        self.report(diagnostic);
        // One missing declaration gets one message, however many routines it is missed in.
        let scope = self.module_facts[self.here.module].scope;
        let block = self.block_scope();
        self.names[scope].names.entry(name.symbol).or_insert(entity);
        self.names[block].names.entry(name.symbol).or_insert(entity);
    }

    fn describe_unknown(&self, name: Name) -> Diagnostic {
        let spelling = name.spelling;
        let meaning_in = |dialect: &Dialect| {
            dialect.predeclared().find(|&(text, _)| name.symbol == text).map(|(_, meaning)| meaning)
        };
        if let Some(Predeclared::File(_)) = meaning_in(self.dialect()) {
            return self.unlisted_file(name);
        }
        let diagnostic = if Dialect::all().any(|dialect| meaning_in(dialect).is_some()) {
            let has_it = |dialect: &Dialect| meaning_in(dialect).is_some();
            self.not_in_dialect(UNKNOWN_NAME, name.span, &format!("`{spelling}`"), has_it)
                .label("and the program does not declare it")
        } else {
            Diagnostic::new(UNKNOWN_NAME, name.span, format!("`{spelling}` is not declared"))
        };
        self.suggesting(diagnostic, name, self.names.chain(self.here.scope))
    }

    /// Adds the name in `scopes` that is most like `name`, if one is like it.
    pub fn suggesting(
        &self,
        diagnostic: Diagnostic,
        name: Name,
        scopes: impl Iterator<Item = ScopeId>,
    ) -> Diagnostic {
        if self.diagnostics.len() >= MOST_SUGGESTIONS {
            return diagnostic;
        }
        match self.names.most_like(name.symbol.as_str(), scopes) {
            Some(spelling) => diagnostic.help(format!("did you mean `{spelling}`?")),
            None => diagnostic,
        }
    }

    /// Reports a name of one kind where another is `wanted`, as in "a type".
    pub fn report_wrong_kind(&mut self, name: Name, entity: EntityId, wanted: &'static str) {
        let message =
            format!("`{}` is {}, not {wanted}", name.spelling, self.declared().kind_of(entity));
        let declared = self.declaration_span(entity);
        let diagnostic = Diagnostic::new(WRONG_KIND_OF_NAME, name.span, message);
        self.report(diagnostic.related(declared, "it is declared here").detail(wanted));
    }

    pub fn refuse_type(&mut self, ty: TypeId, name: Name, wanted: &'static str) -> Expression {
        let message = format!("`{}` is a type, not {wanted}", name.spelling);
        let diagnostic = Diagnostic::new(WRONG_KIND_OF_NAME, name.span, message).detail(wanted);
        self.refuse(self.showing_type(diagnostic, ty))
    }

    /// Where the user can see an entity's declaration, if anywhere.
    pub fn declaration_span(&self, entity: EntityId) -> Span {
        self.unless_in_library(self.names[entity].span)
    }

    pub fn unless_in_library(&self, span: Span) -> Span {
        let holds = |input: &&crate::sema::Input| input.module.span.touches(span.start);
        let origin = self.inputs.iter().find(holds).map(|input| input.origin);
        if origin == Some(Origin::Library) { Span::NONE } else { span }
    }
}
