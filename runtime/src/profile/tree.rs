//! The tree of call chains, with the time spent at the end of each.
//!
//! A recursive call goes back to the node of the activation that is under way. So no routine
//! occurs twice in a chain, and the tree stays small however deep the program goes.

use alloc::vec::Vec;

pub struct Routine {
    /// Its name, a blank, and its place.
    pub label: &'static [u8],
    pub calls: u64,
    /// Ticks in its own statements, and between its outermost calls and their returns.
    pub own: u64,
    pub total: u64,
    /// While it is active: its node, its activations and when the first began.
    node: usize,
    activations: usize,
    since: u64,
}

pub struct Node {
    pub routine: usize,
    pub parent: Option<usize>,
    pub own: u64,
    /// The routines that were called from here, each with its node if it has one below this.
    callees: Vec<Callee>,
}

#[derive(Clone, Copy)]
struct Callee {
    label: *const u8,
    routine: usize,
    node: Option<usize>,
}

pub struct Tree {
    pub routines: Vec<Routine>,
    pub nodes: Vec<Node>,
    /// The callees of nothing: the main program, and units' initialisations.
    roots: Vec<Callee>,
    /// The node of each activation.
    stack: Vec<usize>,
    /// When time was last given to a node.
    charged: u64,
}

impl Tree {
    pub const EMPTY: Tree = Tree {
        routines: Vec::new(),
        nodes: Vec::new(),
        roots: Vec::new(),
        stack: Vec::new(),
        charged: 0,
    };

    fn charge(&mut self, now: u64) {
        let spent = now.saturating_sub(core::mem::replace(&mut self.charged, now));
        if let Some(node) = self.stack.last().map(|&node| &mut self.nodes[node]) {
            node.own += spent;
            self.routines[node.routine].own += spent;
        }
    }

    fn callees(&mut self) -> &mut Vec<Callee> {
        match self.stack.last() {
            Some(&node) => &mut self.nodes[node].callees,
            None => &mut self.roots,
        }
    }

    /// The position of a routine among the present node's callees.
    fn callee(&mut self, label: &'static [u8]) -> usize {
        let known = self.callees().iter().position(|callee| callee.label == label.as_ptr());
        known.unwrap_or_else(|| {
            let routine = self.routines.iter().position(|it| it.label.as_ptr() == label.as_ptr());
            let routine = routine.unwrap_or_else(|| {
                let new = Routine {
                    label,
                    calls: 0,
                    own: 0,
                    total: 0,
                    node: 0,
                    activations: 0,
                    since: 0,
                };
                self.routines.push(new);
                self.routines.len() - 1
            });
            self.callees().push(Callee { label: label.as_ptr(), routine, node: None });
            self.callees().len() - 1
        })
    }

    pub fn enter(&mut self, label: &'static [u8], now: u64) {
        self.charge(now);
        let position = self.callee(label);
        let Callee { routine, node, .. } = self.callees()[position];
        if self.routines[routine].activations == 0 {
            let node = node.unwrap_or_else(|| {
                let parent = self.stack.last().copied();
                self.nodes.push(Node { routine, parent, own: 0, callees: Vec::new() });
                self.nodes.len() - 1
            });
            self.callees()[position].node = Some(node);
            (self.routines[routine].node, self.routines[routine].since) = (node, now);
        }
        let routine = &mut self.routines[routine];
        routine.calls += 1;
        routine.activations += 1;
        self.stack.push(routine.node);
    }

    /// Ends the latest activation, and gives its routine's label.
    fn pop(&mut self, now: u64) -> Option<*const u8> {
        let routine = &mut self.routines[self.nodes[self.stack.pop()?].routine];
        routine.activations -= 1;
        if routine.activations == 0 {
            routine.total += now.saturating_sub(routine.since);
        }
        Some(routine.label.as_ptr())
    }

    /// Also ends later activations, which a failure that was caught has left behind.
    pub fn leave(&mut self, label: *const u8, now: u64) {
        self.charge(now);
        while self.pop(now).is_some_and(|ended| ended != label) {}
    }

    pub fn leave_all(&mut self, now: u64) {
        self.leave(core::ptr::null(), now);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recursion_is_folded_and_its_time_counted_once() {
        static LABELS: [&[u8]; 3] = [b"main p:1", b"even p:2", b"odd p:3"];
        let [main, even, odd] = LABELS;
        let mut tree = Tree::EMPTY;
        for (label, now) in [(main, 0), (even, 1), (odd, 3), (even, 7)] {
            tree.enter(label, now);
        }
        tree.leave(even.as_ptr(), 15);
        tree.leave_all(31);
        let figures: Vec<_> = tree.routines.iter().map(|it| (it.calls, it.own, it.total)).collect();
        assert_eq!(figures, [(1, 1, 31), (2, 2 + 8, 30), (1, 4 + 16, 28)]);
        assert_eq!(tree.nodes.len(), 3);
    }
}
