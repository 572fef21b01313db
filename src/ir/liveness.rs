//! Where a variable or a value is live, found for one at a time by walking back from its uses.

use cranelift_entity::SecondaryMap;

use super::{BlockId, Budget, Graph};

pub(crate) struct Liveness<'a> {
    graph: &'a Graph,
    /// The number of the walk, which marks the blocks that it has found.
    pub(crate) walk: u32,
    /// Those at whose start the variable is live.
    pub(crate) blocks: Vec<BlockId>,
    live: SecondaryMap<BlockId, u32>,
    defining: SecondaryMap<BlockId, u32>,
    pending: Vec<BlockId>,
}

impl<'a> Liveness<'a> {
    pub(crate) fn new(graph: &'a Graph) -> Self {
        let (blocks, live, defining, pending) = Default::default();
        Liveness { graph, walk: 0, blocks, live, defining, pending }
    }

    /// Takes a step for each edge that the variable is live on. `users` are the blocks that read it
    /// before they write it.
    pub(crate) fn find(
        &mut self,
        users: &[BlockId],
        writers: &[BlockId],
        budget: &mut Budget,
    ) -> Option<()> {
        self.walk += 1;
        writers.iter().for_each(|&block| self.defining[block] = self.walk);
        self.blocks.clear();
        self.pending.clear();
        self.pending.extend(users);
        while let Some(block) = self.pending.pop() {
            if std::mem::replace(&mut self.live[block], self.walk) != self.walk {
                budget.spend(self.graph.incoming(block).len())?;
                self.blocks.push(block);
                let sources = self.graph.incoming(block).iter().map(|edge| edge.block);
                self.pending.extend(sources.filter(|&from| self.defining[from] != self.walk));
            }
        }
        Some(())
    }

    /// Whether what was last looked for is live at the start of a block.
    pub(crate) fn is_live(&self, block: BlockId) -> bool {
        self.live[block] == self.walk
    }
}
