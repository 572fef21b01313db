//! Scopes for what a walk down the dominator tree learns.

/// Undoes what a walk down the dominator tree did in blocks that do not dominate the present one.
pub(crate) struct Journal<T> {
    entries: Vec<T>,
    /// How many entries there were at the start of each block on the path from the entry.
    scopes: Vec<usize>,
}

impl<T> Default for Journal<T> {
    fn default() -> Self {
        Journal { entries: Vec::new(), scopes: Vec::new() }
    }
}

impl<T> Journal<T> {
    pub(crate) fn enter(&mut self, depth: usize, undo: impl FnMut(T)) {
        self.leave(depth, undo);
        self.scopes.push(self.entries.len());
    }

    pub(crate) fn leave(&mut self, depth: usize, undo: impl FnMut(T)) {
        if let Some(&length) = self.scopes.get(depth) {
            self.entries.drain(length..).rev().for_each(undo);
            self.scopes.truncate(depth);
        }
    }

    pub(crate) fn depth(&self) -> usize {
        self.scopes.len()
    }

    pub(crate) fn record(&mut self, entry: T) {
        self.entries.push(entry);
    }
}
