//! Variables that are read before anything gives them a value.

use rustc_hash::FxHashSet;

use super::{Subject, is_simple};
use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::sema::codes::UNSET_VARIABLE;
use crate::source::Span;
use crate::typed::*;

pub(super) fn find(subject: Subject) -> impl Iterator<Item = Diagnostic> {
    let (set, suspects, depth) = Default::default();
    let mut reading = Reading { subject, set, suspects, has_label: false, depth };
    reading.statements(&subject.body.statements);
    let mut reported = FxHashSet::default();
    let first_reads = reading.suspects.into_iter().filter(move |it| reported.insert(it.variable));
    first_reads.map(move |suspect| {
        let Variable { name, span, .. } = subject.declared.variables[suspect.variable];
        let message = format!("`{name}` is read before it is given a value");
        Diagnostic::new(UNSET_VARIABLE, suspect.span, message).related(span, "it is declared here")
    })
}

/// A read of a variable that nothing before it in the text sets.
struct Suspect {
    variable: VariableId,
    span: Span,
    /// Whether the first turn of the enclosing loops may pass it by.
    may_wait: bool,
}

#[derive(Clone, Copy, Default)]
struct Depth {
    loops: u32,
    /// Whether the text at hand is under a condition within a loop.
    is_conditional: bool,
}

/// A walk over one body in the order of its text.
struct Reading<'c> {
    subject: Subject<'c>,
    set: FxHashSet<VariableId>,
    suspects: Vec<Suspect>,
    /// After a label, text order says nothing of the order of events.
    has_label: bool,
    depth: Depth,
}

impl Visitor<'_> for Reading<'_> {
    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Assign { target, value } => {
                self.read(value);
                self.write(target);
            }
            // The first condition or the selector is read before anything is decided.
            StatementKind::If { arms, .. } => {
                arms.iter().take(1).for_each(|(condition, _)| self.read(condition));
                self.perhaps(|this| statement.walk(this));
            }
            StatementKind::Case { selector, .. } => {
                self.read(selector);
                self.perhaps(|this| statement.walk(this));
            }
            StatementKind::While { condition, body } => {
                self.read(condition);
                self.looping(|this| this.statements(body));
            }
            StatementKind::Repeat { .. } => self.looping(|this| statement.walk(this)),
            StatementKind::For(counting) => {
                self.read(&counting.first);
                self.read(&counting.last);
                self.write(&counting.variable);
                self.looping(|this| this.statements(&counting.body));
            }
            StatementKind::With { variable, body, .. } => {
                self.write(variable);
                self.statements(body);
            }
            StatementKind::Label(_) => self.has_label = true,
            _ => statement.walk(self),
        }
    }

    fn expression(&mut self, expression: &Expression) {
        self.read(expression);
    }
}

impl Reading<'_> {
    fn perhaps(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = self.depth;
        self.depth.is_conditional = outer.loops > 0;
        walk(self);
        self.depth = outer;
    }

    fn looping(&mut self, walk: impl FnOnce(&mut Self)) {
        let (outer, earlier) = (self.depth, self.suspects.len());
        self.depth = Depth { loops: outer.loops + 1, is_conditional: outer.loops > 0 };
        walk(self);
        self.depth = outer;
        if outer.loops == 0 {
            let within = self.suspects.split_off(earlier);
            let stands =
                |suspect: &Suspect| !(suspect.may_wait && self.set.contains(&suspect.variable));
            let standing: Vec<Suspect> = within.into_iter().filter(stands).collect();
            self.suspects.extend(standing);
        }
    }

    fn write(&mut self, place: &Expression) {
        match &place.kind {
            &ExpressionKind::Variable(variable) => {
                self.set.insert(variable);
            }
            ExpressionKind::Reinterpret(inner) => self.write(inner),
            _ => self.read(place),
        }
    }

    fn read(&mut self, expression: &Expression) {
        let declared = self.subject.declared;
        match &expression.kind {
            &ExpressionKind::Variable(variable)
                if !self.has_label
                    && !self.set.contains(&variable)
                    && self.is_watched(variable) =>
            {
                self.suspects.push(Suspect {
                    variable,
                    span: expression.span,
                    may_wait: self.depth.is_conditional,
                });
            }
            ExpressionKind::Address(place) => self.write(place),
            ExpressionKind::ShortCircuit { left, right, .. } => {
                self.read(left);
                self.perhaps(|this| this.read(right));
            }
            ExpressionKind::Call { callee, arguments } => {
                let ty = match *callee {
                    Callee::Routine(routine) => declared.routines[routine].ty,
                    Callee::Value(_, ty) | Callee::Retyped(_, ty) => ty,
                };
                let parameters =
                    declared.types.signature(ty).map_or(&[][..], |signature| &signature.parameters);
                for (argument, parameter) in std::iter::zip(arguments, parameters) {
                    if parameter.mode == ParameterMode::Variable {
                        self.write(argument)
                    } else {
                        self.read(argument)
                    }
                }
            }
            _ => expression.walk(self),
        }
    }

    /// Whether only this body can give a variable its first value.
    fn is_watched(&self, variable: VariableId) -> bool {
        let declared = self.subject.declared;
        let Variable { ty, kind, span, owner, .. } = &declared.variables[variable];
        let starts_unset =
            matches!(kind, VariableKind::Local | VariableKind::Static { initial: None, .. });
        let facts = self.subject.facts[variable];
        starts_unset
            && !span.is_none()
            && *owner == Some(self.subject.routine)
            && is_simple(&declared.types[*ty])
            && facts.changed_elsewhere.is_none()
            && !facts.is_overlaid
            && !self.subject.features.contains(Feature::ZeroedVariables)
    }
}
