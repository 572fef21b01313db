//! How messages and hovers word types, values and entities.

use super::Checker;
use super::scope::{EntityId, Meaning};
use crate::diagnostic::Diagnostic;
use crate::typed::*;

/// "a, b and c"
pub(super) fn list(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

/// "1 argument", "2 arguments"
pub(super) fn counted(count: impl Into<u128>, noun: &str) -> String {
    match count.into() {
        1 => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}

impl Checker<'_> {
    pub fn speller(&self) -> Speller<'_> {
        Speller { types: &self.types, machine: self.machine }
    }

    /// A type in backquotes, or the words for one that has no denoter.
    pub fn quoted(&self, ty: TypeId) -> String {
        match self.types[ty].kind {
            TypeKind::StringLiteral => "a string".into(),
            TypeKind::Void => "no value".into(),
            TypeKind::Untyped => "an untyped variable".into(),
            _ => format!("`{}`", self.speller().ty(ty)),
        }
    }

    /// Points at the declaration of a type that the user wrote.
    pub fn showing_type(&self, diagnostic: Diagnostic, ty: TypeId) -> Diagnostic {
        let span = self.unless_in_library(self.types[ty].span);
        if diagnostic.span.touches(span.start)
            || diagnostic.related.iter().any(|label| label.span == span)
        {
            return diagnostic;
        }
        diagnostic.related(span, format!("{} is declared here", self.quoted(ty)))
    }

    /// The source text of an expression in backquotes, or "this" if it is long.
    pub fn mention(&self, expression: &Expression) -> String {
        let text = self.sources.text(expression.span);
        if text.is_empty() || text.len() > 40 || text.contains(['\n', '\r']) {
            "this".into()
        } else {
            format!("`{text}`")
        }
    }

    /// What an entity is, as in "a constant".
    pub fn kind_of(&self, entity: EntityId) -> &'static str {
        match self.entities[entity].meaning {
            Meaning::Error | Meaning::Unknown(_) => "unknown",
            Meaning::Constant(..) => "a constant",
            Meaning::Type(_) => "a type",
            Meaning::Variable(variable) => match self.variables[variable].kind {
                VariableKind::Parameter(_) => "a parameter",
                _ => "a variable",
            },
            Meaning::Synonym(ref expression)
                if matches!(expression.kind, ExpressionKind::Bound { .. }) =>
            {
                "a bound"
            }
            Meaning::Synonym(_) => "a variable",
            Meaning::Formal(..) => "a parameter",
            Meaning::FormalBound { .. } => "a bound",
            Meaning::Field { .. } => "a field",
            Meaning::Routine(routine) if self.is_function(routine) => "a function",
            Meaning::Routine(_) => "a procedure",
            Meaning::Builtin(_) => "a built-in routine",
            Meaning::Label(_) => "a label",
            Meaning::Module(_) => "a program or unit",
        }
    }
}
