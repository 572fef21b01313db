//! What pasc tells its user about a program.
//!
//! A [`Diagnostic`] is plain data that any phase can make. Each phase declares
//! its stable codes with [`codes!`] and explains them in a Markdown file beside them.

mod explain;
mod render;

use std::fmt;

pub(crate) use render::{Format, render};

use crate::source::Span;

/// The stable name of a kind of mistake: `E` for an error or `W` for a warning, and four digits.
///
/// `E01` is syntax, `E02` to `E06` meaning, and `E07` building and linking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Code(pub &'static str);

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The codes of one phase, and the text from which `pasc explain` takes their explanations.
pub(crate) struct Catalogue {
    pub codes: &'static [Code],
    pub explanations: &'static str,
}

/// Declares a phase's codes as constants, and a `CATALOGUE` of them all.
///
/// ```text
/// codes! {
///     explained in "codes.md";
///     UNKNOWN_NAME = "E0201",
///     UNUSED_NAME = "W0201",
/// }
/// ```
macro_rules! codes {
    (explained in $file:literal; $($(#[$doc:meta])* $name:ident = $code:literal),* $(,)?) => {
        $($(#[$doc])* pub(crate) const $name: $crate::diagnostic::Code = $crate::diagnostic::Code($code);)*

        pub(crate) const CATALOGUE: $crate::diagnostic::Catalogue =
            $crate::diagnostic::Catalogue { codes: &[$($name),*], explanations: include_str!($file) };
    };
}
pub(crate) use codes;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Severity {
    Warning,
    Error,
}

/// A stretch of source and a few words to write under it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Label {
    pub span: Span,
    pub text: String,
}

/// The number that a dialect's manual gives to a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ManualNumber {
    /// Whose number it is, as in "Pascal-S".
    pub manual: &'static str,
    pub number: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    /// One line in lower case with no full stop; source text stands in backquotes.
    pub message: String,
    /// The place of the mistake, or [`Span::NONE`].
    pub span: Span,
    /// The words under `span`; may be empty.
    pub label: String,
    /// Other places that bear on the mistake, in any file.
    pub related: Vec<Label>,
    /// Facts that explain the mistake.
    pub notes: Vec<String>,
    /// Ways to mend it.
    pub help: Vec<String>,
    /// Tells the cases of one code apart, for finding `manual_number`; may be empty.
    pub detail: &'static str,
    pub manual_number: Option<ManualNumber>,
}

impl Diagnostic {
    /// An error or a warning, as the first letter of `code` says.
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: if code.0.starts_with('W') { Severity::Warning } else { Severity::Error },
            code,
            message: message.into(),
            span,
            label: String::new(),
            related: Vec::new(),
            notes: Vec::new(),
            help: Vec::new(),
            detail: "",
            manual_number: None,
        }
    }

    pub fn label(mut self, text: impl Into<String>) -> Diagnostic {
        self.label = text.into();
        self
    }

    /// Points at a second place, unless that is [`Span::NONE`].
    pub fn related(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        if !span.is_none() {
            self.related.push(Label { span, text: text.into() });
        }
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Diagnostic {
        self.help.push(text.into());
        self
    }

    pub fn detail(mut self, detail: &'static str) -> Diagnostic {
        self.detail = detail;
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
