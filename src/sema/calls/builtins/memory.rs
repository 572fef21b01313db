//! The heap (ISO 7185, 6.6.5.3), `pack` and `unpack` (6.6.5.4), sizes and addresses.

use super::{Call, Site};
use crate::dialect::Construct;
use crate::dialect::{Builtin, Check, Feature, StandardType};
use crate::sema::Checker;
use crate::sema::calls::{Argument, Outcome};
use crate::sema::codes::{BAD_BUILTIN_ARGUMENT, BAD_VARIANT, NOT_CONSTANT};
use crate::sema::expressions::Operand;
use crate::sema::statements::assignments::is_fixed_place;
use crate::typed::*;

/// A tag value of long-form `new` or `dispose`, with the position of its tag field if it has one.
type Tag = (Expression, Option<usize>);

impl Checker<'_> {
    fn domain(&mut self, pointer: &Expression, site: Site) -> Option<TypeId> {
        match self.types.pointee(pointer.ty).filter(|&domain| domain != self.standard.untyped) {
            Some(domain) => (!self.types.is_error(domain)).then_some(domain),
            None => self.unsuitable(pointer, "a pointer to some type", site),
        }
    }

    fn tags<'e>(
        &mut self,
        domain: TypeId,
        arguments: impl Iterator<Item = Argument<'e>>,
    ) -> Option<Vec<Tag>> {
        let (mut tags, mut within) = (Vec::new(), None);
        for argument in arguments {
            // The standard has a constant here, not an expression that has a constant value.
            let is_plain = !self.sources.text(argument.span).starts_with('(')
                || self.here.input.module.has(Construct::ConstantExpressions);
            let value = self.sound_value(argument)?;
            let part = self.types.record(domain).and_then(|record| {
                record.parts.iter().enumerate().find(|(_, part)| part.within == within)
            });
            let Some((part, &VariantPart { tag, tag_type, .. })) = part else {
                self.error(
                    BAD_VARIANT,
                    value.span,
                    "there is no variant part for this value to select from",
                );
                return None;
            };
            let Some(constant) = value.constant().filter(|_| is_plain) else {
                self.error(NOT_CONSTANT, value.span, "a variant is selected by a constant");
                return None;
            };
            if self.types.class(value.ty) != self.types.class(tag_type) {
                self.mismatch(&value, tag_type, "argument");
                return None;
            }
            // Before the standard a value could select no variant, and so none of their fields.
            let selects = self.types.record(domain)?.parts[part]
                .variants
                .iter()
                .flatten()
                .any(|label| (Some(label.0)..=Some(label.1)).contains(&value.ordinal_value()));
            if !selects && !self.has(Feature::CompleteVariants) {
                within = Some(VariantId { part, variant: usize::MAX });
            } else {
                within = Some(self.selected_variant(domain, part, constant, value.span)?);
            }
            tags.push((Expression { ty: tag_type, ..value }, tag));
        }
        Some(tags)
    }

    /// `new`, which Free Pascal also has as a function of a pointer type.
    pub(super) fn allocation(
        &mut self,
        may_give_nil: bool,
        call: Call,
        site: Site,
    ) -> Option<Outcome> {
        let intrinsic = if may_give_nil { Intrinsic::NewOrNil } else { Intrinsic::New };
        if let ([Argument { operand: Operand::Type(..), .. }], true) =
            (&call.arguments[..], self.has(Feature::NewAsFunction))
        {
            let specimen = self.specimen(call)?;
            self.domain(&specimen, site)?;
            return Some(Outcome::Value(self.intrinsic(
                intrinsic,
                Vec::new(),
                specimen.ty,
                site.span,
            )));
        }
        let mut arguments = self.plain_arguments(call, 1..=usize::MAX)?;
        let pointer = self.changed_variable(arguments.next()?, site)?;
        let domain = self.domain(&pointer, site)?;
        let tags = self.tags(domain, arguments)?;
        let value = self.intrinsic(
            intrinsic,
            tags.iter().map(|tag| tag.0.clone()).collect(),
            pointer.ty,
            site.span,
        );
        if tags.is_empty() || !self.has(Feature::NewSetsTags) {
            return Some(Outcome::Statements(vec![self.store(pointer, value, site.span)]));
        }
        Some(Outcome::Statements(self.selecting_once(
            pointer,
            is_fixed_place,
            site.span,
            |this, pointer| {
                let record = this.dereference(pointer.clone(), site.span);
                let mut statements = vec![this.store(pointer, value, site.span)];
                for (value, field) in tags {
                    let tag = field.map(|field| this.field_of(record.clone(), field, site.span));
                    statements.extend(tag.map(|tag| this.store(tag, value, site.span)));
                }
                statements
            },
        )))
    }

    pub(super) fn disposal(
        &mut self,
        builtin: Builtin,
        call: Call,
        site: Site,
    ) -> Option<Vec<Statement>> {
        let mut arguments = self.plain_arguments(call, 1..=usize::MAX)?;
        let pointer = match builtin {
            Builtin::DisposeAndClear => self.changed_variable(arguments.next()?, site)?,
            _ => self.sound_value(arguments.next()?)?,
        };
        let domain = self.domain(&pointer, site)?;
        let tags = self.tags(domain, arguments)?.into_iter().map(|(value, _)| value);
        let operands =
            |pointer: &Expression| std::iter::once(pointer.clone()).chain(tags).collect();
        Some(match builtin {
            Builtin::DisposeFromHere => {
                vec![self.perform(Intrinsic::DisposeFromHere, vec![pointer], site.span)]
            }
            Builtin::DisposeAndClear => {
                self.selecting_once(pointer, is_fixed_place, site.span, |this, pointer| {
                    let nil = this.zero(pointer.ty, site.span);
                    let is_set = this.compare(
                        Relation::NotEqual,
                        Comparison::Unsigned,
                        pointer.clone(),
                        nil.clone(),
                    );
                    // The pointer may lie in the variable that it points to, so it is cleared first.
                    let old = this.temporary(pointer.ty, site.span, VariableKind::Local);
                    let old = this.variable_node(old, site.span);
                    let body = vec![
                        this.store(old.clone(), pointer.clone(), site.span),
                        this.store(pointer, nil, site.span),
                        this.perform(Intrinsic::Dispose, operands(&old), site.span),
                    ];
                    vec![this.action(
                        StatementKind::If { arms: vec![(is_set, body)], otherwise: Vec::new() },
                        site.span,
                    )]
                })
            }
            _ => vec![self.perform(Intrinsic::Dispose, operands(&pointer), site.span)],
        })
    }

    /// `pack(unpacked, index, packed)` or `unpack(packed, unpacked, index)`
    pub(super) fn transfer(&mut self, packs: bool, call: Call, site: Site) -> Option<Expression> {
        let mut arguments = self.plain_arguments(call, 3..=3)?;
        let (first, second, third) = (arguments.next()?, arguments.next()?, arguments.next()?);
        let (unpacked, index, packed) = if packs {
            (
                self.designated(first, site)?,
                self.sound_value(second)?,
                self.changed_variable(third, site)?,
            )
        } else {
            let packed = self.designated(first, site)?;
            (self.changed_variable(second, site)?, self.sound_value(third)?, packed)
        };
        let mut array = |value: &Expression, is_packed: bool, wanted| {
            let array = self
                .types
                .array(value.ty)
                .filter(|array| array.packed == is_packed && array.extent != Extent::Open);
            array.or_else(|| self.unsuitable(value, wanted, site))
        };
        let (loose, tight) = (
            array(&unpacked, false, "an array that is not packed")?,
            array(&packed, true, "a packed array")?,
        );
        if self.types.class(index.ty) != self.types.class(loose.index) {
            self.mismatch(&index, loose.index, "index");
            return None;
        }
        if !self.relations().same_type(loose.element, tight.element)
            || self.types[loose.element].holds_file
        {
            let message = format!(
                "{} needs arrays whose components are of one type that can be assigned",
                site
            );
            self.error(BAD_BUILTIN_ARGUMENT, site.span, message);
            return None;
        }
        let intrinsic = if packs { Intrinsic::Pack } else { Intrinsic::Unpack };
        Some(self.intrinsic(
            intrinsic,
            vec![unpacked, index, packed],
            self.standard.void,
            site.span,
        ))
    }

    pub(super) fn size_of(&mut self, call: Call, site: Site) -> Option<Expression> {
        let specimen = self.specimen(call)?;
        let specimen = self.settled(specimen);
        let size = self
            .types
            .text_of(&specimen)
            .filter(|_| specimen.ty == self.standard.literal)
            .map_or(self.types[specimen.ty].size, |text| text.len() as u64);
        let is_open = matches!(
            self.types[specimen.ty].kind,
            TypeKind::OpenString
                | TypeKind::Array(Array { extent: Extent::Open | Extent::Conformant, .. })
        );
        if is_open && self.types.is_variable(&specimen) {
            let long = self.long_integer();
            return Some(self.node(ExpressionKind::Size(Box::new(specimen)), long, site.span));
        }
        Some(self.integer(size.into(), site.span))
    }

    /// `default(type)`
    pub(super) fn default_value(&mut self, specimen: Expression, site: Site) -> Option<Expression> {
        let ty = &self.types[specimen.ty];
        if !matches!(specimen.kind, ExpressionKind::Error) || ty.holds_file || ty.size == 0 {
            return self.unsuitable(&specimen, "the name of a type that can be assigned", site);
        }
        Some(self.zero(specimen.ty, site.span))
    }

    pub(super) fn assigned(&mut self, reference: Expression, site: Site) -> Option<Expression> {
        let ty = reference.ty;
        if self.types.pointee(ty).is_none()
            && !self.types.is_procedural(ty)
            && !self.types.is_dynamic_array(ty)
        {
            return self.unsuitable(&reference, "a pointer or a procedural value", site);
        }
        Some(self.compare(
            Relation::NotEqual,
            Comparison::Unsigned,
            reference,
            self.zero(ty, site.span),
        ))
    }

    /// `pointer(address)`
    pub(super) fn pointer_from(&mut self, address: Expression, site: Site) -> Option<Expression> {
        let (address, pointer) =
            (self.require_integer(address, site)?, self.types.standard_type(StandardType::Pointer));
        Some(self.conversion(Conversion::Address, address, pointer).without(Check::Range))
    }
}
