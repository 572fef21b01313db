//! The codes of syntax errors, and the messages that the lexer and the parser share.

use crate::diagnostic::{Code, Diagnostic, codes};
use crate::dialect::Construct;
use crate::dialect::Dialect;
use crate::dialect::notation::Notation;
use crate::source::Span;

codes! {
    explained in "codes.md";
    /// The detail is what was expected: a token's spelling, or a word such as `type`.
    EXPECTED = "E0101",
    /// The detail is the construct's name.
    NOT_IN_DIALECT = "E0102",
    NOT_SUPPORTED = "E0103",
    STRAY_CHARACTER = "E0104",
    UNCLOSED_STRING = "E0105",
    UNCLOSED_COMMENT = "E0106",
    MALFORMED_LITERAL = "E0107",
    NUMBER_TOO_LARGE = "E0108",
    SEMICOLON_BEFORE_ELSE = "E0109",
    /// The detail is the spelling of the symbol that was meant.
    WRONG_SYMBOL = "E0110",
    /// The detail is the spelling of the closing word.
    UNCLOSED_BRACKET = "E0111",
    EARLY_END = "E0112",
    CHAINED_COMPARISON = "E0113",
    TYPE_NAME_NEEDED = "E0114",
    INCLUDE_FAILED = "E0115",
    FAULTY_DIRECTIVE = "E0116",
    LIMIT_EXCEEDED = "E0117",

    UNKNOWN_DIRECTIVE = "W0101",
    NOT_OBEYED = "W0102",
    REMARK = "W0103",
}

/// The error for a construct that `notation` lacks.
pub(super) fn not_in_dialect(construct: Construct, notation: &Notation, span: Span) -> Diagnostic {
    foreign(NOT_IN_DIALECT, construct.description(), notation, span, |other| other.has(construct))
        .detail(construct.name())
}

/// The report of `what`, which is only in the notations that `has` picks out.
pub(super) fn foreign(
    code: Code,
    what: &str,
    notation: &Notation,
    span: Span,
    has: impl Fn(&Notation) -> bool,
) -> Diagnostic {
    let error = Diagnostic::new(code, span, format!("{what} is not in {}", notation.title));
    let others = Dialect::all().map(|dialect| dialect.notation).filter(|other| has(other));
    let names: Vec<String> = others.map(|other| format!("`{}`", other.name)).collect();
    match names.as_slice() {
        [] => error,
        [only] => error.note(format!("it is in the dialect {only}")),
        [most @ .., last] => {
            error.note(format!("it is in the dialects {} and {last}", most.join(", ")))
        }
    }
}

/// The error for a part of Object Pascal or Turbo Pascal that no dialect has; `what` is plural.
pub(crate) fn not_supported(what: &str, span: Span) -> Diagnostic {
    not_compiled(what, span).note(
        "objects, classes, generics, exceptions, inline assembler and the `graph` unit are outside \
         its dialects",
    )
}

/// The error for something of other compilers that no dialect has.
pub(super) fn not_compiled(what: &str, span: Span) -> Diagnostic {
    Diagnostic::new(NOT_SUPPORTED, span, format!("pasc does not compile {what}"))
}

/// The warning for a directive or a word, as it is `written`, that has no effect.
pub(crate) fn not_obeyed(written: &str, span: Span) -> Diagnostic {
    const LONGEST: usize = 60;
    let line = written.lines().next().unwrap_or_default();
    let shown = &line[..line.floor_char_boundary(LONGEST)];
    let mark = if shown.len() < written.len() { "…" } else { "" };
    Diagnostic::new(NOT_OBEYED, span, format!("pasc does not obey `{shown}{mark}`"))
}
