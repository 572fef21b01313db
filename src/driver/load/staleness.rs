//! Holds compiled modules to what they were built with.

use std::path::Path;

use super::order::{self, Uses};
use crate::diagnostic::Diagnostic;
use crate::driver::codes;
use crate::driver::compiled::{Compiled, Fingerprint};
use crate::driver::read::{Module, Used};
use crate::source::Span;
use crate::typed::Origin;

/// Gives each of the user's units its fingerprint. Each stands after those that its interface uses.
pub(super) fn take_fingerprints(modules: &mut [Module]) {
    for position in 0..modules.len() {
        let module = &modules[position];
        let Some(unit) = module.unit().filter(|_| module.origin != Origin::Library) else {
            continue;
        };
        let stored = module.compiled.as_ref().and_then(|unit| unit.manifest.interface.as_ref());
        let public = module.uses.iter().filter(|used| used.in_interface);
        let rests_on = public.filter_map(|used| modules[used.unit].fingerprint);
        let computed = || Fingerprint::new(&unit.interface_text, rests_on);
        modules[position].fingerprint = Some(stored.map_or_else(computed, |it| it.fingerprint));
    }
}

/// An error for each unit whose interface is not the one that `object` was compiled against.
pub(super) fn changed_interfaces(
    object: &Compiled,
    uses: &[Used],
    modules: &[Module],
) -> Vec<Diagnostic> {
    let has_changed = |used: &&Used| {
        let recorded = object.manifest.uses.iter().find(|it| used.name == it.name.as_str());
        recorded.is_some_and(|it| it.fingerprint != modules[used.unit].fingerprint)
    };
    let change = |used: &Used| format!("the interface of unit `{}` has changed", used.name);
    uses.iter().filter(has_changed).map(|used| stale(&object.path, &change(used))).collect()
}

/// A compiled program starts the units that it knew of, in the order that it knew. That serves as
/// long as each comes after those that it uses, or else is in a cycle with them.
pub(super) fn changed_uses(
    program: &Path,
    known: &[Used],
    modules: &[Module],
    graph: &[Uses],
) -> Vec<Diagnostic> {
    let mut ranks = vec![None; modules.len()];
    for (rank, used) in known.iter().enumerate() {
        ranks[used.unit] = Some(rank);
    }
    let change = |user: usize| {
        let is_served = |used: &&Used| {
            ranks[used.unit].is_some()
                && (ranks[used.unit] < ranks[user] || order::reaches(graph, used.unit, user))
        };
        let new = modules[user].uses.iter().find(|used| !is_served(used))?;
        Some(format!("unit `{}` now uses `{}`", modules[user].name, new.name))
    };
    let users =
        known.iter().map(|used| used.unit).filter(|&it| modules[it].origin != Origin::Library);
    users.filter_map(change).map(|change| stale(program, &change)).collect()
}

fn stale(object: &Path, change: &str) -> Diagnostic {
    let source = object.with_extension("pas");
    let message = format!("`{}` is out of date: {change}", object.display());
    Diagnostic::new(codes::STALE_UNIT, Span::NONE, message)
        .help(format!("compile it again, as with `pasc build -c {}`", source.display()))
}
