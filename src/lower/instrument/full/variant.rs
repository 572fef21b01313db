//! Inactive variants, and the variants that the long form of `new` fixes.

use std::ops::Range;

use pasc_abi::fault::Cause;
use pasc_abi::shadow::{self, FIXED, VARIANT_PLANE};

use super::defined::Shadow;
use super::{fill_plane, in_plane};
use crate::dialect::{Check, Checks};
use crate::ir::{Binary, Builder, Condition, Format, Value};
use crate::lower::Lowering;
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Place, Purpose, class, enclosing_variants};
use crate::lower::types::record_of;
use crate::typed::{
    Constant, Expression, ExpressionKind, Field, Record, TypeId, TypeKind, Types, VariantId,
};

/// Where a variant part lies in its record.
#[derive(Clone)]
pub(crate) struct PartLayout {
    /// The byte whose counterpart tells the active variant. A part with none to spare is not
    /// followed.
    state: Option<u64>,
    /// The bytes that only its variants have.
    extent: Range<u64>,
}

/// What stands for a variant in its part's state. Beyond 127 variants, some share a number.
fn number(variant: usize) -> i64 {
    variant as i64 % i64::from(FIXED - 1) + 1
}

fn bytes_of(types: &Types, field: &Field) -> Range<u64> {
    field.offset
        ..field.offset + field.bits.map_or(types[field.ty].size, |bits| bits.container.into())
}

/// The variants that the constants of a long form select, outermost first.
fn selected(record: &Record, tags: &[Expression]) -> Vec<VariantId> {
    let mut chain = Vec::new();
    for tag in tags {
        let ExpressionKind::Constant(Constant::Ordinal(value)) = tag.kind else { break };
        let Some(part) = part_within(record, chain.last().copied()) else { break };
        let has_value =
            |labels: &Vec<_>| labels.iter().any(|&(low, high)| (low..=high).contains(&value));
        let Some(variant) = record.parts[part].variants.iter().position(has_value) else { break };
        chain.push(VariantId { part, variant });
    }
    chain
}

fn part_within(record: &Record, variant: Option<VariantId>) -> Option<usize> {
    record.parts.iter().position(|part| part.within == variant)
}

impl Lowering<'_> {
    pub(super) fn has_variants(&mut self, ty: TypeId) -> bool {
        if let Some(&known) = self.notes.varying.get(&ty) {
            return known;
        }
        let found = match &self.types[ty].kind {
            TypeKind::Array(array) => self.has_variants(array.element),
            TypeKind::Record(record) => {
                !record.parts.is_empty() || record.fields.iter().any(|it| self.has_variants(it.ty))
            }
            _ => false,
        };
        *self.notes.varying.entry(ty).or_insert(found)
    }

    fn part_layout(&mut self, ty: TypeId, record: &Record, part: usize) -> PartLayout {
        if !self.notes.part_layouts.contains_key(&ty) {
            let layouts = self.lay_out_parts(record);
            self.notes.part_layouts.insert(ty, layouts);
        }
        self.notes.part_layouts[&ty][part].clone()
    }

    fn lay_out_parts(&mut self, record: &Record) -> Vec<PartLayout> {
        let types = self.types;
        // The bytes of a field that has variants of its own are not this record's to use.
        let nested = record.fields.iter().filter(|field| self.has_variants(field.ty));
        let mut taken: Vec<_> = nested.map(|field| bytes_of(types, field)).collect();
        let mut layouts = Vec::new();
        for (position, part) in record.parts.iter().enumerate() {
            let around: Vec<_> = enclosing_variants(record, part.within).collect();
            let (mut start, mut end) = (0, 0);
            for field in &record.fields {
                if field.variant.is_none_or(|variant| around.contains(&variant)) {
                    start = start.max(bytes_of(types, field).end);
                } else if enclosing_variants(record, field.variant).any(|it| it.part == position) {
                    end = end.max(bytes_of(types, field).end);
                }
            }
            let tag = part.tag.map_or(0..0, |tag| bytes_of(types, &record.fields[tag]));
            let after_taken = taken.iter().map(|bytes| bytes.end).filter(|&byte| byte < end);
            let is_free = |byte: &u64| !taken.iter().any(|bytes| bytes.contains(byte));
            let state = tag.chain((0..end).take(1)).chain(after_taken).find(is_free);
            taken.extend(state.map(|byte| byte..byte + 1));
            layouts.push(PartLayout { state, extent: start..end.max(start) });
        }
        layouts
    }
}

impl Frame<'_, '_> {
    /// The address of a part's state, if it is followed.
    fn state_of(&mut self, record: &Place, part: usize) -> Option<Value> {
        if !self.context.is_watched() || record.shadow != Shadow::Plane {
            return None;
        }
        let offset =
            self.shared.part_layout(record.ty, record_of(self.types, record.ty), part).state?;
        let address = self.build.offset(record.address, offset as i64);
        Some(in_plane(&mut self.build, VARIANT_PLANE, address))
    }

    /// Notes that nothing is known of a variable's variants.
    pub fn forget_variants(&mut self, place: &Place) {
        if place.shadow == Shadow::Plane && self.shared.has_variants(place.ty) {
            let size = self.size_of(place);
            fill_plane(&mut self.build, VARIANT_PLANE, place.address, size, 0);
        }
    }

    /// Checks that a field's variant is active, or makes it so where that is allowed.
    pub fn enter_variants(
        &mut self,
        record: &Place,
        field: &Field,
        purpose: Purpose,
        checks: Checks,
    ) {
        let declaration = record_of(self.types, record.ty);
        let is_strict = self.context.is_watched() && !self.context.conduct.overlays_variants;
        for id in enclosing_variants(declaration, field.variant) {
            let state = if is_strict { self.state_of(record, id.part) } else { None };
            match (declaration.parts[id.part].tag, state) {
                (Some(_), Some(state)) => {
                    let present = load_state(&mut self.build, state);
                    let is_free = self.build.compare_int(
                        Condition::NotEqual,
                        present,
                        i64::from(FIXED) | number(id.variant),
                    );
                    self.when(is_free, |frame| frame.check_tag(record, field, id));
                }
                (Some(_), None) if is_strict || checks.contains(Check::Tag) => {
                    self.check_tag(record, field, id)
                }
                (None, Some(state)) if purpose == Purpose::Read => {
                    self.check_state(state, field, id)
                }
                (None, Some(state)) => {
                    let variant = self.int(number(id.variant));
                    self.activate(record, id.part, state, variant);
                }
                (_, None) => {}
            }
            if let (Some(state), Purpose::Reference) = (state, purpose) {
                self.pin(state);
            }
        }
    }

    fn check_tag(&mut self, record: &Place, field: &Field, id: VariantId) {
        let declaration = record_of(self.types, record.ty);
        let part = &declaration.parts[id.part];
        let Some(position) = part.tag else { return };
        let (tag, name) = (self.field(record, position), declaration.fields[position].name);
        self.require_as(&tag, || {
            format!("field `{}` is not in the active variant: `{name}` is undefined", field.name)
        });
        let value = self.load(&tag);
        let is_selected = self.is_among(value, &part.variants[id.variant]);
        let site = self.variant_site(field.name, name, part.tag_type);
        self.check_showing(is_selected, value, site);
    }

    fn check_state(&mut self, state: Value, field: &Field, id: VariantId) {
        let present = load_state(&mut self.build, state);
        let active = self.build.binary_int(Binary::And, present, (!FIXED).into());
        let wanted = number(id.variant).into();
        let is_possible = self.is_among(active, &[(0, 0), (wanted, wanted)]);
        self.insist(
            is_possible,
            Cause::Variant,
            format!("field `{}` is not in the active variant", field.name),
        );
    }

    fn activate(&mut self, record: &Place, part: usize, state: Value, variant: Value) {
        let Range { start, end } =
            self.shared.part_layout(record.ty, record_of(self.types, record.ty), part).extent;
        let present = load_state(&mut self.build, state);
        let changes = self.build.compare(Condition::NotEqual, present, variant);
        self.when(changes, |frame| {
            let first = frame.build.offset(record.address, start as i64);
            let size =
                frame.size(if frame.context.conduct.overlays_variants { 0 } else { end - start });
            frame.runtime(&shadow::SELECT, &[state, variant, first, size]);
        });
    }

    /// Comes after an assignment to a field, which may be a tag.
    pub fn watch_tag(&mut self, record: &Place, field: usize) {
        let parts = &record_of(self.types, record.ty).parts;
        let Some(part) = parts.iter().position(|part| part.tag == Some(field)) else { return };
        let Some(state) = self.state_of(record, part) else { return };
        let tag = self.field(record, field);
        let (value, mut variant) = (self.load(&tag), self.int(0));
        for (position, labels) in parts[part].variants.iter().enumerate() {
            let (is_selected, number) = (self.is_among(value, labels), self.int(number(position)));
            variant = self.build.select(is_selected, number, variant);
        }
        self.activate(record, part, state, variant);
    }

    /// Notes the variants that `new` has chosen.
    pub fn fix_variants(&mut self, variable: &Place, tags: &[Expression]) {
        let Some(record) = self.types.record(variable.ty) else { return };
        for VariantId { part, variant } in selected(record, tags) {
            if let Some(state) = self.state_of(variable, part) {
                let fixed = self.int(i64::from(FIXED) | number(variant));
                self.build.store(Format::U8, state, class::SHADOW, fixed);
            }
        }
    }

    /// Checks that `dispose` names the variants that `new` did.
    pub fn require_same_variants(&mut self, variable: &Place, tags: &[Expression]) {
        const CAUSE: &str = "`dispose` must name just the variants that the variable was given";
        let Some(record) = self.types.record(variable.ty) else { return };
        let chain = selected(record, tags);
        let mut fixed = None;
        for &VariantId { part, variant } in &chain {
            let Some(state) = self.state_of(variable, part) else { continue };
            let present = load_state(&mut self.build, state);
            // After the short form of `new`, it is enough that these variants are active.
            let fixed = *fixed
                .get_or_insert_with(|| self.build.binary_int(Binary::And, present, FIXED.into()));
            let wanted = self.build.binary_int(Binary::Or, fixed, number(variant));
            let is_known = self.build.binary(Binary::Or, present, fixed);
            let active = self.build.select(is_known, present, wanted);
            let is_same = self.build.compare(Condition::Equal, active, wanted);
            self.insist(is_same, Cause::Variant, CAUSE);
        }
        self.require_unfixed(variable, part_within(record, chain.last().copied()), CAUSE.into());
    }

    /// Checks that a variable that is used whole was not made by the long form of `new`.
    pub fn require_complete(&mut self, place: &Place, variable: &Expression) {
        if let (ExpressionKind::Dereference(_), Some(record)) =
            (&variable.kind, self.types.record(place.ty))
            && self.context.is_watched()
        {
            let subject = self.context.subject("variable", variable);
            let cause =
                format!("{subject} cannot be used as a whole, since `new` chose its variant");
            self.at(variable.span, |frame| {
                frame.require_unfixed(place, part_within(record, None), cause)
            });
        }
    }

    fn require_unfixed(&mut self, record: &Place, part: Option<usize>, cause: String) {
        if let Some(state) = part.and_then(|part| self.state_of(record, part)) {
            let present = load_state(&mut self.build, state);
            let is_free = self.build.compare_int(Condition::Less, present, FIXED.into());
            self.insist(is_free, Cause::Variant, cause);
        }
    }
}

fn load_state(build: &mut Builder, state: Value) -> Value {
    build.load(Format::U8, state, class::SHADOW)
}
