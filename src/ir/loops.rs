//! Natural loops: the cycles that are entered at one block only.
//!
//! Of a very deep nest only the inner loops are listed, so that a pass which visits the blocks of
//! every loop takes linear time.

use cranelift_entity::{PrimaryMap, SecondaryMap, entity_impl};

use super::{BlockId, Forest, Graph};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct LoopId(u32);
entity_impl!(LoopId, "loop");

/// The budget for nesting: a loop is not listed if so many lie one within another inside it.
const MOST_NESTED: u32 = 10;

pub(crate) struct Loop {
    pub(crate) header: BlockId,
    pub(crate) parent: Option<LoopId>,
    /// 1 for an outermost loop.
    pub(crate) depth: u32,
    pub(crate) is_innermost: bool,
    /// In the graph's preorder, so the header is first. Those of inner loops are among them.
    pub(crate) blocks: Vec<BlockId>,
}

pub(crate) struct Loops {
    /// A loop comes before those around it.
    pub(crate) all: PrimaryMap<LoopId, Loop>,
    innermost: SecondaryMap<BlockId, Option<LoopId>>,
}

impl Loops {
    pub(crate) fn new(graph: &Graph) -> Self {
        let mut loops = Loops { all: PrimaryMap::new(), innermost: SecondaryMap::new() };
        let mut search = Search::default();
        for &header in graph.preorder().iter().rev() {
            if search.collapse(graph, header) {
                loops.add(header, &search.members, &mut search.heights);
            }
        }
        for id in loops.all.keys().rev() {
            loops.all[id].depth += loops.all[id].parent.map_or(0, |outer| loops.all[outer].depth);
        }
        for &block in graph.preorder() {
            let mut around = loops.innermost[block];
            while let Some(id) = around {
                loops.all[id].blocks.push(block);
                around = loops.all[id].parent;
            }
        }
        loops
    }

    /// `members` are the loop's own blocks, and the headers of the loops directly inside it.
    fn add(
        &mut self,
        header: BlockId,
        members: &[BlockId],
        heights: &mut SecondaryMap<BlockId, u32>,
    ) {
        let below = members.iter().map(|&block| heights[block]).max().unwrap_or(0);
        heights[header] = below + 1;
        if below >= MOST_NESTED {
            return;
        }
        let is_innermost = below == 0;
        let id = self.all.push(Loop {
            header,
            parent: None,
            depth: 1,
            is_innermost,
            blocks: Vec::new(),
        });
        self.innermost[header] = Some(id);
        for &block in members {
            match self.innermost[block] {
                Some(inner) => self.all[inner].parent = Some(id),
                None => self.innermost[block] = Some(id),
            }
        }
    }

    pub(crate) fn innermost(&self, block: BlockId) -> Option<LoopId> {
        self.innermost[block]
    }

    /// The loops that hold `block`, from the inside out.
    pub(crate) fn around(&self, block: BlockId) -> impl Iterator<Item = LoopId> {
        std::iter::successors(self.innermost[block], |&id| self.all[id].parent)
    }

    /// How many loops hold `block`.
    pub(crate) fn depth(&self, block: BlockId) -> u32 {
        self.innermost[block].map_or(0, |id| self.all[id].depth)
    }

    pub(crate) fn contains(&self, id: LoopId, block: BlockId) -> bool {
        self.around(block).find(|&around| around >= id) == Some(id)
    }
}

/// Loops are found from the inside out, and each then counts as the one block of its header.
#[derive(Default)]
struct Search {
    /// The blocks of each outermost loop that has been found, under its header.
    collapsed: Forest<BlockId>,
    /// For a header, how many loops lie one within another in its own, that one included.
    heights: SecondaryMap<BlockId, u32>,
    members: Vec<BlockId>,
}

impl Search {
    /// Walks back from the edges that return to `header`, and says whether there are any.
    fn collapse(&mut self, graph: &Graph, header: BlockId) -> bool {
        let sources = |block| graph.incoming(block).iter().map(|incoming| incoming.block);
        let mut pending: Vec<_> =
            sources(header).filter(|&from| graph.dominates(header, from)).collect();
        let is_loop = !pending.is_empty();
        self.members.clear();
        while let Some(block) = pending.pop() {
            let member = self.collapsed.root(block);
            if member != header {
                self.collapsed.attach(member, header);
                self.members.push(member);
                pending.extend(sources(member));
            }
        }
        is_loop
    }
}
