//! Type casts: `t(value)`.

use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::sema::Checker;
use crate::sema::codes::BAD_CAST;
use crate::source::Span;
use crate::typed::*;

impl Checker<'_> {
    /// A cast of a variable to a type of its size is a variable too.
    pub fn cast(&mut self, value: Expression, target: TypeId, span: Span) -> Expression {
        if !self.require(Feature::Casts, span)
            || self.types.is_error(value.ty)
            || self.types.is_error(target)
        {
            return self.error_at(span);
        }
        let value = self.settled(value);
        let (source, size) = (value.ty, self.types[target].size);
        let same_size = size > 0 && self.types[source].size == size;
        let is_overlay = same_size && self.types.is_variable(&value);
        let is_address = |ty| self.types.pointee(ty).is_some() || self.types.is_procedural(ty);
        let is_counted =
            matches!(self.types[source].kind, TypeKind::LongString | TypeKind::DynamicArray(_));
        let is_ordinal = |ty| self.types.ordinal(ty).is_some();

        let cast = if source == self.standard.untyped {
            self.relabel(value, target)
        } else if is_counted
            && is_address(target)
            && !(is_overlay && self.types.is_untyped_pointer(target))
        {
            self.address_as(value, target)
        } else if is_ordinal(source) && is_ordinal(target) {
            if is_overlay { self.relabel(value, target) } else { self.wrapping_as(value, target) }
        } else if (is_address(source) || is_ordinal(source))
            && (is_address(target) || is_ordinal(target))
            && self.types.text_of(&value).is_none()
        {
            if is_overlay { self.relabel(value, target) } else { self.address_as(value, target) }
        } else if self.relations().way(&value, target).is_some() {
            self.convert(value, target, "cast")
        } else if same_size && !self.types[source].holds_file && !self.types[target].holds_file {
            self.node(ExpressionKind::Reinterpret(Box::new(value)), target, span)
        } else {
            let message = format!(
                "{} cannot be cast to {}",
                self.types.quoted(source),
                self.types.quoted(target)
            );
            let mut diagnostic = Diagnostic::new(BAD_CAST, span, message);
            if self.types.real(source).is_some() && is_ordinal(target) {
                diagnostic = diagnostic.help("`trunc` or `round` makes an integer of a real");
            } else if self.types[source].size > 0 && !same_size {
                diagnostic = diagnostic
                    .note(format!("their sizes are {} and {size} bytes", self.types[source].size));
            }
            self.refuse(diagnostic)
        };
        Expression { span, ..cast }
    }
}
