//! The values of typed constants, initialised variables and `value` parts.

use crate::sema::Checker;
use crate::sema::codes::BAD_INITIALIZER;
use crate::sema::wording::counted;
use crate::source::Span;
use crate::syntax::ast::{self, Initializer};
use crate::typed::*;

impl Checker<'_> {
    /// Gives `None` for what has been reported.
    pub fn initializer(&mut self, initializer: &Initializer, ty: TypeId) -> Option<Constant> {
        self.start_counting_operations();
        let span = initializer.span();
        match (initializer, &self.types[ty].kind) {
            (_, TypeKind::Error) => None,
            _ if self.types[ty].holds_file => {
                self.bad_initializer(span, "a file cannot be given a value".into())
            }
            (Initializer::Value(value), _) => self.constant_of_type(value, ty),
            (Initializer::List(items, _), &TypeKind::Array(array)) => match &items[..] {
                [
                    only @ Initializer::Value(ast::Expression {
                        kind: ast::ExpressionKind::String(text),
                        ..
                    }),
                ] if self.types.is_char(array.element) && text.len() > 1 => {
                    self.initializer(only, ty)
                }
                _ => self.array_initializer(items, array, span),
            },
            (Initializer::List(items, _), TypeKind::Record(_)) => {
                let mut values = Vec::new();
                self.fields_in_order(items, ty, None, span, &mut values)?;
                Some(Constant::Record(values.into()))
            }
            (Initializer::Record(fields, _), TypeKind::Record(_)) => {
                self.fields_by_name(fields, ty)
            }
            (Initializer::List(items, _), _) if items.len() == 1 => self.initializer(&items[0], ty),
            _ => self.bad_initializer(
                span,
                format!("a value of type {} is not written like this", self.types.quoted(ty)),
            ),
        }
    }

    fn bad_initializer<T>(&mut self, span: Span, message: String) -> Option<T> {
        self.error(BAD_INITIALIZER, span, message);
        None
    }

    fn array_initializer(
        &mut self,
        items: &[Initializer],
        array: Array,
        span: Span,
    ) -> Option<Constant> {
        let index = self.types.ordinal(array.index)?;
        let (mut runs, mut given) = (Vec::with_capacity(items.len()), 0u64);
        for item in items {
            let (count, item) = match item {
                Initializer::Repeat { low, high, value, .. } => (
                    self.repetition(low, high, array.index, index.low + i128::from(given))?,
                    &**value,
                ),
                _ => (1, item),
            };
            runs.push((count, self.initializer(item, array.element)?));
            given = given.saturating_add(count);
        }
        if given != index.count() {
            let message = format!(
                "the array has {}, but this gives {given}",
                counted(index.count(), "element")
            );
            return self.bad_initializer(span, message);
        }
        Some(Constant::Array(runs.into()))
    }

    /// How many elements `<low..high> *` stands for. It must start at the index `next`.
    fn repetition(
        &mut self,
        low: &ast::Expression,
        high: &ast::Expression,
        index: TypeId,
        next: i128,
    ) -> Option<u64> {
        let bounds = (self.constant_of_type(low, index)?, self.constant_of_type(high, index)?);
        match bounds {
            (Constant::Ordinal(first), Constant::Ordinal(last))
                if first == next && last >= first =>
            {
                u64::try_from(last - first + 1).ok()
            }
            _ => {
                let next = self.types.speller().constant(&Constant::Ordinal(next), index);
                self.bad_initializer(
                    low.span.to(high.span),
                    format!("this range must go upwards from the next index, {next}"),
                )
            }
        }
    }

    /// `(x: a; y: b)`
    fn fields_by_name(
        &mut self,
        fields: &[(ast::Name, Initializer)],
        ty: TypeId,
    ) -> Option<Constant> {
        let mut values: Vec<(usize, Constant)> = Vec::with_capacity(fields.len());
        for (name, value) in fields {
            let (position, field) = self.field_named(ty, *name)?;
            if values.last().is_some_and(|&(last, _)| last >= position) {
                return self.bad_initializer(
                    name.span,
                    "fields are given once each, in the order of their declaration".into(),
                );
            }
            values.push((position, self.initializer(value, field.ty)?));
        }
        Some(Constant::Record(values.into()))
    }

    /// `(a, b, tag: (c, d))`, for the fields of one variant or of the whole record.
    fn fields_in_order(
        &mut self,
        items: &[Initializer],
        ty: TypeId,
        variant: Option<VariantId>,
        span: Span,
        values: &mut Vec<(usize, Constant)>,
    ) -> Option<()> {
        let record = self.types.record(ty)?;
        let part = record.parts.iter().position(|part| part.within == variant);
        let tag = part.and_then(|part| record.parts[part].tag);
        let fixed: Vec<(usize, TypeId)> = (record.fields.iter().enumerate())
            .filter(|&(position, field)| field.variant == variant && Some(position) != tag)
            .map(|(position, field)| (position, field.ty))
            .collect();
        let wanted = fixed.len() + usize::from(part.is_some());
        if items.len() != wanted {
            let message =
                format!("this needs {}, but has {}", counted(wanted as u64, "value"), items.len());
            return self.bad_initializer(span, message);
        }
        for (&(position, field_type), item) in fixed.iter().zip(items) {
            values.push((position, self.initializer(item, field_type)?));
        }
        let Some((part, last)) = part.zip(items.last()) else { return Some(()) };
        let Initializer::Variant { tag: label, fields, span } = last else {
            return self
                .bad_initializer(last.span(), "a variant is written as `label: (values)`".into());
        };
        let value = self.constant_of_type(label, self.types.record(ty)?.parts[part].tag_type)?;
        let variant = self.selected_variant(ty, part, &value, label.span)?;
        values.extend(tag.map(|tag| (tag, value)));
        self.fields_in_order(fields, ty, Some(variant), *span, values)
    }

    /// The variant of a record's variant part that a tag value selects.
    pub fn selected_variant(
        &mut self,
        record: TypeId,
        part: usize,
        tag: &Constant,
        span: Span,
    ) -> Option<VariantId> {
        let (&Constant::Ordinal(value), variants) =
            (tag, &self.types.record(record)?.parts[part].variants)
        else {
            return None;
        };
        let selects = |labels: &Vec<(i128, i128)>| {
            labels.iter().any(|&(low, high)| (low..=high).contains(&value))
        };
        let variant = variants.iter().position(selects);
        if variant.is_none() {
            self.error(crate::sema::codes::BAD_VARIANT, span, "no variant has this label");
        }
        Some(VariantId { part, variant: variant? })
    }

    /// The value whose bytes are all zero.
    pub fn zero(&self, ty: TypeId, span: Span) -> Expression {
        self.constant_node(self.types.zero_constant(ty), ty, span)
    }
}
