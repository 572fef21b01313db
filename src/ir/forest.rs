//! Sets that only ever merge, each known by one of its members.

use cranelift_entity::{EntityRef, SecondaryMap};

pub(crate) struct Forest<K: EntityRef> {
    links: SecondaryMap<K, Option<K>>,
}

impl<K: EntityRef> Default for Forest<K> {
    fn default() -> Self {
        Forest { links: SecondaryMap::new() }
    }
}

impl<K: EntityRef> Forest<K> {
    /// The member that stands for this one's set.
    pub(crate) fn root(&mut self, mut member: K) -> K {
        while let Some(next) = self.links[member] {
            // Halving the path keeps the next search short.
            let further = self.links[next].unwrap_or(next);
            (self.links[member], member) = (Some(further), further);
        }
        member
    }

    /// Merges the set of one root into that of another.
    pub(crate) fn attach(&mut self, root: K, to: K) {
        self.links[root] = Some(to);
    }
}
