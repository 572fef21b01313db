//! Ranges that hold across functions: of parameters, of results and of what globals hold.
//!
//! One round of range analysis observes them in every body, and the next round may rely on them.

use rustc_hash::FxHashMap;

use super::Interval;
use crate::ir::pattern::scaled;
use crate::ir::*;
use crate::opt::analysis::alias::Location;
use crate::opt::analysis::effects::Facts;

#[derive(Default)]
pub(crate) struct ProgramRanges {
    parameters: FxHashMap<(FunctionId, usize), Interval>,
    results: FxHashMap<FunctionId, Interval>,
    /// For a global that is only written by whole elements of one format; `None` for any other.
    globals: FxHashMap<GlobalId, Option<(Format, Interval)>>,
}

/// The global of which an access is one whole element, if the global is taken as a row of such.
fn element_of(body: &Body, access: Access) -> Option<GlobalId> {
    let size = access.format.bytes() as i64;
    let mut address = access.base;
    while let Op::Binary(Binary::Offset, base, bytes) = body[address] {
        let factor = scaled(body, bytes).map_or(1, |(_, factor)| factor);
        address = (factor % size == 0).then_some(base)?;
    }
    match body[address] {
        Op::Address(Variable::Global(id)) if i64::from(access.offset) % size == 0 => Some(id),
        _ => None,
    }
}

impl ProgramRanges {
    pub(crate) fn parameter(&self, function: FunctionId, index: usize) -> Interval {
        self.parameters.get(&(function, index)).copied().unwrap_or_default()
    }

    pub(crate) fn result(&self, function: FunctionId) -> Interval {
        self.results.get(&function).copied().unwrap_or_default()
    }

    pub(crate) fn load(&self, body: &Body, access: Access) -> Interval {
        match element_of(body, access).and_then(|id| *self.globals.get(&id)?) {
            Some((format, range)) if format == access.format => range,
            _ => Interval::of_format(access.format),
        }
    }

    pub(crate) fn observe_argument(&mut self, callee: FunctionId, index: usize, range: Interval) {
        let known = self.parameters.entry((callee, index)).or_insert(range);
        *known = known.join(range);
    }

    pub(crate) fn observe_result(&mut self, function: FunctionId, range: Interval) {
        let known = self.results.entry(function).or_insert(range);
        *known = known.join(range);
    }

    /// `stored` is the access and the value's range, if the write is a store.
    pub(crate) fn observe_write(
        &mut self,
        body: &Body,
        location: &Location,
        stored: Option<(Access, Interval)>,
    ) {
        let Some(Variable::Global(id)) = location.variable else { return };
        let element = stored.filter(|&(access, _)| element_of(body, access).is_some());
        let held = element.map(|(Access { format, .. }, range)| {
            (format, range.wrapped(Interval::of_format(format)).join(Interval::only(0)))
        });
        self.observe_global(id, held);
    }

    fn observe_global(&mut self, id: GlobalId, held: Option<(Format, Interval)>) {
        let known = self.globals.entry(id).or_insert(held);
        *known = match (*known, held) {
            (Some((format, old)), Some((other, new))) if format == other => {
                Some((format, old.join(new)))
            }
            _ => None,
        };
    }

    /// Joins what was seen in all bodies, and drops what unseen code could make untrue.
    pub(crate) fn gather(
        object: &Object,
        facts: &Facts,
        observed: impl IntoIterator<Item = ProgramRanges>,
    ) -> ProgramRanges {
        let mut all = ProgramRanges::default();
        for part in observed {
            for ((callee, index), range) in part.parameters {
                all.observe_argument(callee, index, range);
            }
            all.results.extend(part.results);
            part.globals.into_iter().for_each(|(id, held)| all.observe_global(id, held));
        }
        all.parameters.retain(|&(function, _), _| !facts.calls.open.contains(function));
        all.globals.retain(|&id, _| {
            let variable = Variable::Global(id);
            let is_hidden =
                !facts.exposed.contains(&variable) && !facts.described.contains(&variable);
            is_hidden && object.globals[id].bytes.is_empty()
        });
        all
    }
}
