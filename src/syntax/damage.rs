//! The stretches of a module in which a later phase's complaints would only echo a syntax error.

use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// What syntax errors have made unreliable.
///
/// A faulty statement spoils itself. A faulty declaration spoils the rest of its
/// block, since any use of a name there may mean what was lost.
#[derive(Debug, Default)]
pub(crate) struct Damage {
    pub(super) spans: Vec<Span>,
}

impl Damage {
    /// Whether the tree is what the source says.
    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    /// Whether a later phase's `diagnostic` should be dropped. Warnings always are,
    /// because they reason from what the whole program does not do.
    pub fn explains(&self, diagnostic: &Diagnostic) -> bool {
        !self.is_empty()
            && (!diagnostic.is_error()
                || self.spans.iter().any(|span| span.touches(diagnostic.span.start)))
    }
}
