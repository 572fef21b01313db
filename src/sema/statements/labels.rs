//! Labels and `goto` (ISO 7185, 6.8.1 and 6.8.2.4).

use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::sema::Checker;
use crate::sema::codes::{BAD_JUMP, BAD_LABEL};
use crate::sema::index::Role;
use crate::sema::names::table::{EntityId, Meaning};
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

#[derive(Default)]
pub(crate) struct LabelFacts {
    /// Where it is put on a statement, and the text from which a jump may reach it.
    placed: Option<(Span, Span)>,
    /// Each `goto`, and whether it is in a nested routine.
    jumps: Vec<(Span, bool)>,
}

/// Calls `visit` on each label within a statement.
fn for_each_label(statement: &ast::Statement, visit: &mut dyn FnMut(ast::Label)) {
    use ast::StatementKind::*;
    let inner: Vec<&ast::Statement> = match &statement.kind {
        Labelled(label, statement) => {
            visit(*label);
            vec![statement]
        }
        Compound(body) | Repeat { body, .. } => body.statements.iter().collect(),
        If { branches, otherwise } => {
            branches.iter().map(|branch| &branch.body).chain(otherwise.as_deref()).collect()
        }
        Case(case) => case
            .arms
            .iter()
            .map(|arm| &arm.body)
            .chain(case.otherwise.iter().flat_map(|it| &it.statements))
            .collect(),
        While { body, .. } | With { body, .. } => vec![body],
        For(header) => vec![&header.body],
        Empty | Assignment { .. } | Call(_) | Goto(_) | Error => Vec::new(),
    };
    inner.into_iter().for_each(|statement| for_each_label(statement, visit));
}

impl Checker<'_> {
    pub fn new_label(&mut self, owner: RoutineId) -> LabelId {
        self.label_facts.push(LabelFacts::default());
        self.labels.push(Label { owner, nonlocal: false })
    }

    pub fn declare_label(&mut self, name: ast::Label) {
        match self.here.routine {
            Some(owner) => {
                let label = self.new_label(owner);
                self.declare(name, Meaning::Label(label));
            }
            None => {
                self.error(BAD_LABEL, name.span, "only a program or a routine can declare a label");
                self.declare(name, Meaning::Error);
            }
        }
    }

    /// Where a label need not be declared, putting it on a statement declares it.
    pub fn declare_implicit_labels(&mut self, body: &ast::Compound) {
        if !self.has(Feature::UndeclaredLabels) {
            return;
        }
        for statement in &body.statements {
            for_each_label(statement, &mut |label| {
                if !self.names[self.here.scope].names.contains_key(&label.symbol) {
                    self.declare_label(label);
                }
            });
        }
    }

    fn label_named(&mut self, name: ast::Label, role: Role) -> Option<LabelId> {
        let entity = self.peek(name.symbol).map(|found| found.entity);
        match entity.map(|entity| (entity, &self.names[entity].meaning)) {
            Some((entity, &Meaning::Label(label))) => {
                self.note_use(entity, name.span, role);
                return Some(label);
            }
            Some((_, Meaning::Error | Meaning::Unknown(_))) => {}
            Some((entity, _)) => self.report_wrong_kind(name, entity, "a label"),
            None => {
                let message = format!("the label {} is not declared", name.spelling);
                let diagnostic =
                    Diagnostic::new(BAD_LABEL, name.span, message).detail("undeclared");
                self.report(
                    diagnostic.help(format!("add `label {};` to the block", name.spelling)),
                );
                self.declare_in(self.block_scope(), name, Meaning::Error);
            }
        }
        None
    }

    pub fn place_label(&mut self, name: ast::Label, region: Span) -> Option<Statement> {
        let label = self.label_named(name, Role::Placed)?;
        if Some(self.labels[label].owner) != self.here.routine {
            let message = format!("the label {} belongs to an outer block", name.spelling);
            self.report(Diagnostic::new(BAD_LABEL, name.span, message).detail("undeclared"));
            return None;
        }
        if let Some((first, _)) = self.label_facts[label].placed.replace((name.span, region)) {
            let message = format!("the label {} is on two statements", name.spelling);
            self.report(
                Diagnostic::new(BAD_LABEL, name.span, message)
                    .related(first, "the first")
                    .detail("twice"),
            );
        }
        Some(self.action(StatementKind::Label(label), name.span))
    }

    pub fn goto(&mut self, name: ast::Label, span: Span) -> Option<Statement> {
        let label = self.label_named(name, Role::Used)?;
        let is_nonlocal = Some(self.labels[label].owner) != self.here.routine;
        self.labels[label].nonlocal |= is_nonlocal;
        self.label_facts[label].jumps.push((span, is_nonlocal));
        Some(self.action(StatementKind::Goto(label), span))
    }

    /// Checks the current block's labels against the jumps to them. `body` is its statement part.
    pub fn check_labels(&mut self, body: Span) {
        let own = |&entity: &EntityId| match self.names[entity].meaning {
            Meaning::Label(label) if Some(self.labels[label].owner) == self.here.routine => {
                Some((entity, label))
            }
            _ => None,
        };
        let labels: Vec<_> = self.names[self.here.scope].names.values().filter_map(own).collect();
        for (entity, label) in labels {
            let LabelFacts { placed, jumps } = std::mem::take(&mut self.label_facts[label]);
            let (name, declared) = (self.names[entity].spelling, self.names[entity].span);
            let Some((place, region)) = placed else {
                if !jumps.is_empty() || self.has(Feature::PlacedLabels) {
                    let diagnostic = Diagnostic::new(
                        BAD_LABEL,
                        declared,
                        format!("the label {name} is on no statement"),
                    );
                    self.report(
                        diagnostic
                            .related(
                                jumps.first().map_or(Span::NONE, |jump| jump.0),
                                "a jump to it",
                            )
                            .detail("unplaced"),
                    );
                }
                continue;
            };
            for (jump, is_nonlocal) in jumps {
                let reaches = if is_nonlocal { region == body } else { region.touches(jump.start) };
                if !reaches && !self.has(Feature::JumpsIntoStatements) {
                    let diagnostic =
                        Diagnostic::new(BAD_JUMP, jump, "this jumps into a structured statement");
                    self.report(diagnostic.related(place, "the label is here"));
                }
            }
        }
    }
}
