//! The size of each type and the place of each component, by a machine's [`Storage`].
//!
//! Stored data depends on all of this: a change here makes old `file of T` data unreadable.
//! Sizes saturate, so that a type which is too large can be reported once it is made.

mod c;
mod halfwords;
mod words;
mod words16;

use crate::dialect::{Machine, Storage};
use crate::source::Span;
use crate::typed::*;

/// What differs between kinds of storage.
trait Rules {
    /// An ordinal's bytes, and whether they are read as two's complement.
    fn ordinal(&self, ordinal: Ordinal) -> (u64, bool);

    /// The alignment of a number or pointer of this size.
    fn alignment(&self, size: u64) -> u64;

    /// The bytes for a set with so many bits from its origin on.
    fn set_size(&self, bits: u64) -> u64;

    /// The least alignment of a set, string, array or record.
    fn structure_alignment(&self) -> u64 {
        1
    }

    /// How an array stores ordinal elements in less room than their type takes, if it does.
    fn packing(&self, _element: Ordinal, _packed: bool) -> Option<Packing> {
        None
    }

    /// Places the fields that follow one another in a record or variant, from bit `start` of the
    /// record, and gives the bit after them.
    fn place(&self, types: &Types, fields: &mut [Field], start: u64, _packed: bool) -> u64 {
        fields.iter_mut().fold(start, |bit, field| place_whole(field, &types[field.ty], bit))
    }

    /// Adjusts a record's fields within their containers, once all are placed.
    fn settle(&self, _record: &mut Record) {}

    /// The alignment that a field asks of its record.
    fn field_alignment(&self, ty: &Type, _packed: bool) -> u64 {
        ty.alignment
    }

    /// Whether all variants start at the alignment of the strictest, as in a C union.
    fn aligns_variants(&self) -> bool {
        false
    }
}

fn with_rules<T>(machine: &Machine, action: impl FnOnce(&dyn Rules) -> T) -> T {
    match machine.storage {
        Storage::C => action(&c::C),
        Storage::Halfwords => action(&halfwords::Halfwords),
        Storage::Words16 => action(&words16::Words16),
        Storage::Words { bits, character_bits } => {
            let set_limit = machine.set_limit.unwrap_or(0).unsigned_abs();
            action(&words::Words { bits, character_bits, set_limit })
        }
    }
}

fn round_up(size: u64, alignment: u64) -> u64 {
    size.checked_next_multiple_of(alignment).unwrap_or(u64::MAX)
}

/// Places a field in whole bytes at or after `bit`, and gives the bit after it.
fn place_whole(field: &mut Field, ty: &Type, bit: u64) -> u64 {
    field.offset = round_up(bit.div_ceil(8), ty.alignment);
    field.offset.saturating_add(ty.size).saturating_mul(8)
}

/// The fewest bits that hold every value, and whether one of them is a sign.
fn bits_needed(ordinal: Ordinal) -> (u32, bool) {
    let magnitude = ordinal.high.max(!ordinal.low).max(0);
    let signed = ordinal.low < 0;
    ((i128::BITS - magnitude.leading_zeros() + u32::from(signed)).max(1), signed)
}

fn plain(kind: TypeKind, span: Span, (size, alignment): (u64, u64)) -> Type {
    let (holds_file, holds_counted, holds_pointer) = (false, false, false);
    Type { kind, name: None, span, size, alignment, holds_file, holds_counted, holds_pointer }
}

/// An ordinal type of a given size.
pub(crate) fn sized_ordinal(machine: &Machine, ordinal: Ordinal, size: u64) -> Type {
    let alignment = with_rules(machine, |rules| rules.alignment(size));
    plain(TypeKind::Ordinal(ordinal), Span::NONE, (size, alignment))
}

/// Makes a type, filling in all that `kind` says of its storage.
pub(crate) fn laid_out(machine: &Machine, types: &Types, mut kind: TypeKind, span: Span) -> Type {
    let measures = with_rules(machine, |rules| measure(rules, machine, types, &mut kind));
    let components: Vec<&Type> = match &kind {
        TypeKind::Array(array) => vec![&types[array.element]],
        TypeKind::Record(record) => record.fields.iter().map(|field| &types[field.ty]).collect(),
        _ => Vec::new(),
    };
    let holds = |is: bool, component_holds: fn(&Type) -> bool| {
        is || components.iter().any(|ty| component_holds(ty))
    };
    Type {
        holds_file: holds(matches!(kind, TypeKind::File(_)), |ty| ty.holds_file),
        holds_counted: holds(
            matches!(kind, TypeKind::LongString | TypeKind::DynamicArray(_)),
            |ty| ty.holds_counted,
        ),
        holds_pointer: holds(matches!(kind, TypeKind::Pointer(_)), |ty| ty.holds_pointer),
        ..plain(kind, span, measures)
    }
}

/// The size and alignment.
fn measure(rules: &dyn Rules, machine: &Machine, types: &Types, kind: &mut TypeKind) -> (u64, u64) {
    let scalar = |size| (size, rules.alignment(size));
    let structure = |size, alignment: u64| {
        let alignment = alignment.max(rules.structure_alignment());
        (round_up(size, alignment), alignment)
    };
    match kind {
        TypeKind::Error
        | TypeKind::Void
        | TypeKind::OpenString
        | TypeKind::StringLiteral
        | TypeKind::Untyped => (0, 1),
        TypeKind::Ordinal(ordinal) => {
            let size;
            (size, ordinal.signed) = rules.ordinal(*ordinal);
            scalar(size)
        }
        TypeKind::Real(format) => scalar(format.size()),
        TypeKind::Routine(signature) if signature.closure => (16, 8),
        TypeKind::Pointer(_) | TypeKind::Routine(_) => scalar(machine.pointers.size()),
        TypeKind::File(_) | TypeKind::LongString | TypeKind::DynamicArray(_) => scalar(8),
        TypeKind::ShortString(capacity) => structure(u64::from(*capacity) + 1, 1),
        TypeKind::Set(set) => {
            set.origin = if machine.set_limit.is_some() { 0 } else { set.low.div_euclid(64) * 64 };
            let size =
                rules.set_size(set.high.max(set.origin).abs_diff(set.origin).saturating_add(1));
            (size, rules.alignment(1 << size.trailing_zeros().min(3)))
        }
        TypeKind::Array(array) => {
            let element = &types[array.element];
            let ordinal = types.ordinal(array.element);
            array.packing = ordinal.and_then(|ordinal| rules.packing(ordinal, array.packed));
            let length = match array.extent {
                Extent::Fixed => types.ordinal(array.index).map_or(0, Ordinal::count),
                Extent::Conformant | Extent::Open => 0,
            };
            match array.packing {
                Some(packing) => {
                    let container = u64::from(packing.first.container);
                    let containers = length.div_ceil(packing.per_container.into());
                    structure(containers.saturating_mul(container), rules.alignment(container))
                }
                None => structure(length.saturating_mul(element.size), element.alignment),
            }
        }
        TypeKind::Record(record) => {
            let (end, alignment) = RecordLayout::new(rules, types, record).place(record, None, 0);
            rules.settle(record);
            structure(end.div_ceil(8), alignment)
        }
    }
}

/// A record's fields and variant parts, grouped by the variant that they stand in.
struct RecordLayout<'a> {
    rules: &'a dyn Rules,
    types: &'a Types,
    /// Each variant's own fields are neighbours, and its tag field is the last of them.
    runs: rustc_hash::FxHashMap<Option<(usize, usize)>, Run>,
}

#[derive(Clone, Default)]
struct Run {
    fields: std::ops::Range<usize>,
    part: Option<usize>,
}

impl<'a> RecordLayout<'a> {
    fn new(rules: &'a dyn Rules, types: &'a Types, record: &Record) -> RecordLayout<'a> {
        let key = |variant: Option<VariantId>| variant.map(|id| (id.part, id.variant));
        let mut runs = rustc_hash::FxHashMap::default();
        for (position, field) in record.fields.iter().enumerate() {
            let new = Run { fields: position..position, part: None };
            runs.entry(key(field.variant)).or_insert(new).fields.end = position + 1;
        }
        for (position, part) in record.parts.iter().enumerate() {
            runs.entry(key(part.within)).or_default().part = Some(position);
        }
        RecordLayout { rules, types, runs }
    }

    /// Places a variant, or the whole record, from bit `start`. Gives its end and its alignment.
    fn place(
        &self,
        record: &mut Record,
        variant: Option<(usize, usize)>,
        start: u64,
    ) -> (u64, u64) {
        let run = self.runs.get(&variant).cloned().unwrap_or_default();
        let (fields, packed) = (&mut record.fields[run.fields], record.packed);
        let end = self.rules.place(self.types, fields, start, packed);
        let alignment = self.alignment(fields.iter(), packed);
        let Some(part) = run.part else { return (end, alignment) };

        let mut start = end;
        if self.rules.aligns_variants() {
            let inner = record.fields.iter().filter(|field| is_within(record, field.variant, part));
            start = round_up(end, 8 * self.alignment(inner, packed));
        }
        (0..record.parts[part].variants.len()).fold(
            (end, alignment),
            |(end, alignment), variant| {
                let placed = self.place(record, Some((part, variant)), start);
                (end.max(placed.0), alignment.max(placed.1))
            },
        )
    }

    fn alignment<'f>(&self, fields: impl Iterator<Item = &'f Field>, packed: bool) -> u64 {
        let alignment = |ty: TypeId| self.rules.field_alignment(&self.types[ty], packed);
        fields.map(|field| alignment(field.ty)).max().unwrap_or(1)
    }
}

/// Whether a variant belongs to a variant part, at any depth.
pub(crate) fn is_within(record: &Record, variant: Option<VariantId>, part: usize) -> bool {
    std::iter::successors(variant, |id| record.parts[id.part].within).any(|id| id.part == part)
}
