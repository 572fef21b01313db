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
        used.recorded.as_ref().is_some_and(|it| it.fingerprint != modules[used.unit].fingerprint)
    };
    let change = |used: &Used| format!("the interface of unit `{}` has changed", used.name);
    uses.iter().filter(has_changed).map(|used| stale(&object.path, &change(used))).collect()
}

/// A compiled program starts the units that it knew of, in the order that it knew. Gives an error
/// if its source would now do otherwise.
pub(super) fn changed_start(
    program: &Compiled,
    known: &[Used],
    modules: &[Module],
    graph: &[Uses],
) -> Option<Diagnostic> {
    let is_own = |&unit: &usize| modules[unit].origin != Origin::Library;
    let then: Vec<usize> = known.iter().map(|used| used.unit).filter(is_own).collect();
    let mut ranks = vec![usize::MAX; modules.len()];
    for (rank, used) in known.iter().enumerate() {
        ranks[used.unit] = rank;
    }
    // With a unit missing, positions in the manifest are not those in `known`.
    let named =
        program.manifest.named.as_ref().filter(|_| known.len() == program.manifest.uses.len());
    let may_be_later = |used: &Used| program.manifest.named.is_some() && is_own(&used.unit);
    for &user in &then {
        let is_new = |used: &&Used| {
            ranks[used.unit] == usize::MAX || ranks[used.unit] > ranks[user] && !may_be_later(used)
        };
        if let Some(new) = modules[user].uses.iter().find(is_new) {
            let change = format!("unit `{}` now uses `{}`", modules[user].name, new.name);
            return Some(stale(&program.path, &change));
        }
    }
    let roots: Vec<usize> = named?.iter().filter_map(|&it| Some(known.get(it)?.unit)).collect();
    let now: Vec<usize> = order::of_start(graph, &roots).into_iter().filter(is_own).collect();
    if now == then {
        return None;
    }
    let change = match then.iter().find(|unit| !now.contains(unit)) {
        Some(&dropped) => format!("nothing uses unit `{}` any more", modules[dropped].name),
        None => "its units now start in another order".to_owned(),
    };
    Some(stale(&program.path, &change))
}

fn stale(object: &Path, change: &str) -> Diagnostic {
    let source = object.with_extension("pas");
    let message = format!("`{}` is out of date: {change}", object.display());
    Diagnostic::new(codes::STALE_UNIT, Span::NONE, message)
        .help(format!("compile it again, as with `pasc build -c {}`", source.display()))
}
