//! Record types and their variant parts (ISO 7185, 6.4.3.3).

use cranelift_entity::EntityRef;

use super::layout;
use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::sema::names::table::{EntityId, Meaning, ScopeKind};
use crate::sema::statements::cases::LabelTable;
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

/// A record type that is being made.
struct Draft {
    ty: TypeId,
    record: Record,
}

impl<'a> Checker<'a> {
    pub fn record(&mut self, packed: bool, fields: &'a ast::FieldList, span: Span) -> TypeId {
        let ty = self.types.new_type(TypeKind::Error, span);
        let mut draft =
            Draft { ty, record: Record { fields: Vec::new(), parts: Vec::new(), packed } };
        let scope = self.names.open_scope(self.here.scope, ScopeKind::Fields);
        self.within(|here| here.scope = scope, |this| this.field_list(&mut draft, fields, None));
        self.types[ty] =
            layout::laid_out(self.machine, &self.types, TypeKind::Record(draft.record), span);
        self.names.field_scopes.insert(ty, scope);
        ty
    }

    /// Makes a type's name the owner of the fields that were declared since `first`.
    pub fn adopt_fields(&mut self, first: EntityId, owner: EntityId) {
        for entity in (first.index()..owner.index()).map(EntityId::new) {
            if let Meaning::Field { .. } = self.names[entity].meaning {
                self.names[entity].owner = Some(owner);
            }
        }
    }

    fn field_list(
        &mut self,
        draft: &mut Draft,
        list: &'a ast::FieldList,
        variant: Option<VariantId>,
    ) {
        for group in &list.fixed {
            let ty = self.component(&group.ty);
            if variant.is_some() && self.types[ty].holds_counted {
                self.error(
                    BAD_VARIANT,
                    group.ty.span,
                    "a variant cannot hold a long string or a dynamic array",
                );
            }
            for &name in &group.names {
                self.field(draft, name, ty, variant);
            }
        }
        if let Some(part) = &list.variant_part {
            self.variant_part(draft, part, variant);
        }
    }

    fn field(
        &mut self,
        draft: &mut Draft,
        name: ast::Name,
        ty: TypeId,
        variant: Option<VariantId>,
    ) -> usize {
        let position = draft.record.fields.len();
        draft.record.fields.push(Field { name: name.spelling, ty, offset: 0, bits: None, variant });
        let entity = self.declare(name, Meaning::Field { record: draft.ty, position });
        self.names[entity].used = true;
        position
    }

    fn variant_part(
        &mut self,
        draft: &mut Draft,
        part: &'a ast::VariantPart,
        within: Option<VariantId>,
    ) {
        let tag_type = self.ordinal_denoter(&part.tag_type, "a tag type");
        let tag = part.tag.map(|name| self.field(draft, name, tag_type, within));
        let position = draft.record.parts.len();
        draft.record.parts.push(VariantPart { tag, tag_type, within, variants: Vec::new() });
        let mut table = LabelTable::new(tag_type);
        for (number, variant) in part.variants.iter().enumerate() {
            let labels = self.case_labels(&variant.labels, &mut table);
            draft.record.parts[position].variants.push(labels);
            self.field_list(
                draft,
                &variant.fields,
                Some(VariantId { part: position, variant: number }),
            );
        }
        self.report_repeated_labels(&mut table);
        if table.is_sound {
            self.check_coverage(&table, part.tag_type.span);
        }
    }

    /// Checks a variant part's labels, which are in order, against its tag type.
    fn check_coverage(&mut self, table: &LabelTable, tag_span: Span) {
        let Some(tag) = self.types.ordinal(table.selector) else { return };
        let is_complete = self.has(Feature::CompleteVariants);
        let allowed =
            self.dialect().limits.variant_labels.or(is_complete.then_some((tag.low, tag.high)));
        if let Some((low, high)) = allowed
            && let Some(stray) =
                table.labels.iter().find(|label| label.low < low || label.high > high)
        {
            let message = format!(
                "a variant's label must be within {}",
                self.types.speller().range(tag.class, low, high)
            );
            self.error(BAD_VARIANT, stray.span, message);
            return;
        }
        let missing = table
            .labels
            .iter()
            .fold(tag.low, |next, label| if label.low == next { label.high + 1 } else { next });
        if is_complete && missing <= tag.high {
            let value = self.types.speller().ordinal(tag.class, missing);
            let diagnostic = Diagnostic::new(
                BAD_VARIANT,
                tag_span,
                format!("no variant has the label `{value}`"),
            );
            self.report(diagnostic.help(format!(
                "every value of the tag type needs one, even if empty: `{value}: ()`"
            )));
        }
    }
}
