//! Warns where a directive asks for another layout than the one that stored data must keep.

use crate::dialect::directives::Packed;
use crate::sema::Checker;
use crate::source::Span;
use crate::syntax::codes::not_obeyed;
use crate::typed::{TypeId, TypeKind};

/// The types that one directive governs follow one another, so its warning is a recent one.
const RECENT: usize = 20;

impl Checker<'_> {
    /// Looks at a type that the denoter at `span` has just made.
    pub fn warn_of_packing(&mut self, ty: TypeId, span: Span) {
        let (packed, instead) = match &self.types[ty].kind {
            TypeKind::Record(record) if !record.packed => {
                (Packed::Records, "fields are aligned as in C, unless the record is `packed`")
            }
            TypeKind::Record(_) => (Packed::Bits, "`packed` leaves a field its whole bytes"),
            TypeKind::Array(array) if array.packed => {
                (Packed::Bits, "`packed` leaves an element its whole bytes")
            }
            TypeKind::Ordinal(_) => (Packed::Enumerations, "an enumeration takes 4 bytes"),
            TypeKind::Set(_) => (Packed::Sets, "a set takes 4 bytes, or 32 or more"),
            _ => return,
        };
        let Some(asked) = self.here.input.module.switches.at(span).packing(packed) else { return };
        let differs = packed != Packed::Records || self.types[ty].alignment > asked.size.into();
        let mut recent = self.diagnostics.iter().rev().take(RECENT);
        if differs && !recent.any(|earlier| earlier.span == asked.span) {
            let warning = not_obeyed(self.sources.text(asked.span), asked.span);
            self.report(warning.related(span, "it would change this type").note(instead));
        }
    }
}
