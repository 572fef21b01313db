//! Natural loops: the cycles that are entered at one block only.

use cranelift_entity::{PrimaryMap, SecondaryMap, entity_impl};

use super::{BlockId, Graph};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct LoopId(u32);
entity_impl!(LoopId, "loop");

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
        for &header in graph.preorder().iter().rev() {
            loops.find(graph, header);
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

    /// Walks back from the edges that return to `header`, stepping over the loops found before.
    fn find(&mut self, graph: &Graph, header: BlockId) {
        let sources = |block| graph.incoming(block).iter().map(|incoming| incoming.block);
        let mut pending: Vec<_> =
            sources(header).filter(|&from| graph.dominates(header, from)).collect();
        if pending.is_empty() {
            return;
        }
        let found = Loop { header, parent: None, depth: 1, is_innermost: true, blocks: Vec::new() };
        let id = self.all.push(found);
        self.innermost[header] = Some(id);
        while let Some(block) = pending.pop() {
            match self.around(block).last() {
                None => {
                    self.innermost[block] = Some(id);
                    pending.extend(sources(block));
                }
                Some(inner) if inner != id => {
                    self.all[inner].parent = Some(id);
                    self.all[id].is_innermost = false;
                    pending.extend(sources(self.all[inner].header));
                }
                Some(_) => {}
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
