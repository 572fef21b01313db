//! Readies compiled units for a link: one of format 1 gets today's symbols, and any loses the names
//! that are withheld from C.

use rustc_hash::{FxHashMap, FxHashSet};

use super::c_names::{self, Member};
use super::compiled::Compiled;
use crate::link::{Global, edit_globals};
use crate::target::Target;
use crate::typed::{Program, symbol};

pub(super) struct Upgrader<'a> {
    members: FxHashMap<String, Vec<Member<'a>>>,
    withheld: &'a FxHashSet<String>,
}

impl<'a> Upgrader<'a> {
    pub fn new(program: &'a Program, withheld: &'a FxHashSet<String>) -> Self {
        let mut members = FxHashMap::<_, Vec<_>>::default();
        c_names::members(program)
            .for_each(|member| members.entry(member.c_name.clone()).or_default().push(member));
        Upgrader { members, withheld }
    }

    /// `None` if the object is damaged.
    pub fn upgrade(&self, target: &Target, object: &Compiled) -> Option<Vec<u8>> {
        let manifest = &object.manifest;
        edit_globals(target, &object.bytes, &mut |global| {
            let others =
                if manifest.format == 1 { self.rename(object, global) } else { Vec::new() };
            if global.is_defined && self.withheld.contains(&global.name) {
                (global.name, global.is_hidden) =
                    (format!("{}.{}", global.name, manifest.name), true);
            }
            others
        })
    }

    /// In format 1, one symbol served Pascal and C, and calls as well as procedural values.
    fn rename(&self, object: &Compiled, global: &mut Global) -> Vec<Global> {
        let manifest = &object.manifest;
        global.is_hidden |= global.name.starts_with("pasc.");
        let is_meant = |member: &&Member| match global.is_defined {
            true => symbol::unit_of(member.symbol) == manifest.name,
            false => manifest.uses.iter().any(|used| symbol::unit_of(member.symbol) == used.name),
        };
        let Some(member) = self.members.get(&global.name).into_iter().flatten().find(is_meant)
        else {
            return Vec::new();
        };
        let gate = member.is_routine.then(|| symbol::of_gate(member.symbol));
        let hidden = |name| Global { name, is_hidden: true, is_defined: global.is_defined };
        if global.is_defined {
            return gate.into_iter().chain([member.symbol.to_owned()]).map(hidden).collect();
        }
        *global = hidden(gate.unwrap_or_else(|| member.symbol.to_owned()));
        Vec::new()
    }
}
