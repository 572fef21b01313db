//! What memory is known to hold at a point, for redundant load elimination and store-to-load
//! forwarding.

use crate::ir::*;
use crate::opt::analysis::alias::{Direction, Location, Memory, Writes};

/// Knowing more than this would cost time, and more registers than there are.
pub(super) const MOST_KNOWN: usize = 24;

#[derive(Clone, Copy)]
struct Known {
    location: Location,
    format: Format,
    value: Value,
    /// Whether `value` is what a load gives, and not only equal to it in its low bits.
    is_extended: bool,
}

#[derive(Clone, Default)]
pub(super) struct Available(Vec<Known>);

impl Available {
    /// A value with the same bytes as the location, and whether it is what a load in `format` gives.
    pub(super) fn find(&self, location: &Location, format: Format) -> Option<(Value, bool)> {
        let known = self.0.iter().rfind(|known| known.location.is_same(location))?;
        Some((known.value, known.is_extended && known.format == format))
    }

    pub(super) fn loaded(&mut self, location: Location, format: Format, value: Value) {
        self.0.retain(|known| !known.location.is_same(&location));
        self.add(Known { location, format, value, is_extended: true });
    }

    pub(super) fn stored(&mut self, location: Location, format: Format, value: Value) {
        self.0.retain(|known| {
            !known.location.overlaps(&location) && !known.location.is_same(&location)
        });
        self.add(Known { location, format, value, is_extended: format.bytes() >= 8 });
    }

    fn add(&mut self, known: Known) {
        if self.0.len() == MOST_KNOWN {
            self.0.remove(0);
        }
        self.0.push(known);
    }

    /// Forgets what an instruction may overwrite. A load after a call is cheaper than a register
    /// that is kept through it.
    pub(super) fn survive(&mut self, memory: &Memory, body: &Body, op: &Op) {
        if matches!(op, Op::Call(_)) {
            self.0.retain(|known| body[known.value].is_constant());
        }
        self.0.retain(|known| !memory.touches(body, op, &known.location, Direction::Write));
    }

    pub(super) fn survive_loop(&mut self, writes: &Writes) {
        self.0.retain(|known| !writes.overlaps(&known.location));
    }

    /// What is known on all the edges into `block`. Where values differ, it gains a parameter.
    pub(super) fn merge(
        body: &mut Body,
        block: BlockId,
        sources: &[(Incoming, &Available)],
        may_add_parameters: bool,
    ) -> Available {
        let [(_, first), others @ ..] = sources else { return Available::default() };
        let mut merged = Vec::with_capacity(first.0.len());
        let mut values = Vec::new();
        for &(mut known) in &first.0 {
            values.clear();
            values.push(known.value);
            for (_, source) in others {
                let same = |it: &&Known| it.location.is_same(&known.location);
                match source.0.iter().find(same) {
                    Some(other) if other.format == known.format => {
                        known.is_extended &= other.is_extended;
                        known.location.class = known.location.class.or(other.location.class);
                        values.push(other.value);
                    }
                    _ => break,
                }
            }
            let differ = values.iter().any(|&value| value != known.value);
            if values.len() < sources.len() || differ && !may_add_parameters {
                continue;
            }
            if differ {
                known.value = body.add_parameter(block, known.format.ty());
                for (&(incoming, _), &value) in sources.iter().zip(&values) {
                    body[incoming].arguments.push(value);
                }
            }
            merged.push(known);
        }
        Available(merged)
    }
}
