//! Scalar replacement of aggregates: splits the copying and filling of small variables into loads
//! and stores of their fields, which SSA construction can then turn into values.
//!
//! Budget: [`LARGEST_AGGREGATE`], [`MOST_PIECES`] and [`MOST_FIELDS`]. Other copies stay whole.

use rustc_hash::FxHashMap;

use crate::ir::edit::{Cursor, Emit, rewrite};
use crate::ir::pattern::split_address;
use crate::ir::*;
use crate::opt::analysis::Context;
use crate::opt::analysis::alias::{Memory, Reach};

/// In bytes. A larger one is copied faster as a block.
const LARGEST_AGGREGATE: i64 = 128;
/// All the pieces of one copy are in registers at once.
const MOST_PIECES: usize = 12;
/// How many different accesses are noted for a variable, since each is compared with the others.
const MOST_FIELDS: usize = 4 * MOST_PIECES;

/// For the address of each variable that is used only at constant offsets, its accesses.
type Fields = FxHashMap<Value, Option<Vec<Access>>>;

pub(crate) fn scalar_replacement_of_aggregates(body: &mut Body, context: Context) {
    let is_small =
        |size| body.as_int(size).is_some_and(|size| (1..=LARGEST_AGGREGATE).contains(&size));
    let is_candidate = |value| matches!(body[value], Op::Copy { size, .. } | Op::Fill { size, .. } if is_small(size));
    if !body.instructions().any(is_candidate) {
        return;
    }
    let fields = find_fields(&Memory::new(context, body), body);
    for block in body.blocks.keys() {
        rewrite(body, block, |cursor, value| {
            if split(cursor, &fields, value).is_none() {
                cursor.keep(value);
            }
        });
    }
}

fn find_fields(memory: &Memory, body: &Body) -> Fields {
    let mut fields = Fields::default();
    for op in body.instructions().map(|value| &body[value]) {
        memory.for_each_touch(body, op, |location, _| {
            let entry = fields.entry(location.root).or_insert(Some(Vec::new()));
            match (op, entry.as_mut()) {
                _ if !location.is_fixed() || location.reach == Reach::Exposed => *entry = None,
                (Op::Load(access) | Op::Store(access, _), Some(known)) => {
                    if known.len() < MOST_FIELDS && !known.contains(access) {
                        known.push(*access);
                    }
                }
                (Op::Copy { .. } | Op::Fill { .. }, _)
                    if i64::from(location.size) <= LARGEST_AGGREGATE => {}
                _ => *entry = None,
            }
        });
    }
    // Without fields, only a variable that is to vanish gains anything.
    fields.retain(|&root, known| {
        let is_private = memory.range(body, root, None).reach == Reach::Private;
        known.as_ref().is_some_and(|known| is_private || !known.is_empty())
    });
    fields
}

/// One side of a copy.
struct Side<'a> {
    base: Value,
    offset: i32,
    fields: Option<&'a [Access]>,
}

impl<'a> Side<'a> {
    fn new(body: &Body, fields: &'a Fields, address: Value) -> Option<Self> {
        let (base, offset) = split_address(body, address);
        let offset = i32::try_from(offset)
            .ok()
            .filter(|it| it.checked_add(LARGEST_AGGREGATE as i32).is_some())?;
        Some(Side { base, offset, fields: fields.get(&base).and_then(|known| known.as_deref()) })
    }

    /// The offsets from the start of the copy, and the formats.
    fn fields(&self) -> impl Iterator<Item = (i64, Format)> {
        let fields = self.fields.unwrap_or_default().iter();
        fields.map(|field| (i64::from(field.offset) - i64::from(self.offset), field.format))
    }

    fn access(&self, (offset, format): (i64, Format)) -> Access {
        let access = Access {
            base: self.base,
            offset: self.offset + offset as i32,
            format,
            class: Class::ANY,
        };
        let mut same = (self.fields.unwrap_or_default().iter())
            .filter(|field| (field.offset, field.format) == (access.offset, format));
        match (same.next(), same.next()) {
            (Some(field), None) => *field,
            _ => access,
        }
    }
}

/// Covers `size` bytes with the widest fields that fit, and the gaps with the widest formats.
fn pieces(fields: Vec<(i64, Format)>, size: i64) -> Option<Vec<(i64, Format)>> {
    let mut pieces = Vec::new();
    let mut at = 0;
    while at < size {
        let fitting = fields.iter().filter(|it| it.0 == at && at + it.1.bytes() as i64 <= size);
        let format =
            fitting.map(|it| it.1).max_by_key(|format| format.bytes()).unwrap_or_else(|| {
                let next =
                    fields.iter().map(|it| it.0).filter(|&start| start > at).fold(size, i64::min);
                match 1 << (next - at).min(16).ilog2() {
                    16 => Format::Vector(Lane::I64),
                    bytes => Format::integer(bytes, false),
                }
            });
        pieces.push((at, format));
        at += format.bytes() as i64;
    }
    (pieces.len() <= MOST_PIECES).then_some(pieces)
}

fn split(out: &mut Cursor, fields: &Fields, value: Value) -> Option<()> {
    let (Op::Copy { to, size, .. } | Op::Fill { to, size, .. }) = out.body[value] else {
        return None;
    };
    let size = out.body.as_int(size).filter(|size| (1..=LARGEST_AGGREGATE).contains(size))?;
    let to = Side::new(out.body, fields, to)?;
    let (pieces, values): (_, Vec<_>) = match out.body[value] {
        Op::Copy { from, .. } => {
            let from = Side::new(out.body, fields, from)?;
            to.fields.or(from.fields)?;
            let pieces = pieces(to.fields().chain(from.fields()).collect(), size)?;
            // All is read before anything is written, since the two may overlap.
            let values = pieces.iter().map(|&piece| out.load(from.access(piece))).collect();
            (pieces, values)
        }
        Op::Fill { byte, .. } => {
            let word = i64::from_le_bytes([out.body.as_int(byte)? as u8; 8]);
            let word = to.fields.map(|_| out.int(word))?;
            let pieces = pieces(to.fields().collect(), size)?;
            let filled = |&(_, format): &(i64, Format)| match format {
                Format::Vector(_) => {
                    let words = out.emit(Op::Unary(Unary::Splat, word), Type::Vector(Lane::I64));
                    out.reread(words, format)
                }
                _ => out.reread(word, format),
            };
            let values = pieces.iter().map(filled).collect();
            (pieces, values)
        }
        _ => return None,
    };
    for (piece, value) in pieces.into_iter().zip(values) {
        out.store(to.access(piece), value);
    }
    Some(())
}
