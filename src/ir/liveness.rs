//! Where a variable or a value is live, found for one at a time by walking back from its uses.

use cranelift_entity::SecondaryMap;

use super::{BlockId, Body, Budget, Graph, Value};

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

/// Whether following all of a body's values along the edges that they live on is within a budget.
pub(crate) fn live_ranges_fit(body: &Body, mut budget: Budget) -> bool {
    let mut homes = SecondaryMap::<Value, Option<BlockId>>::with_capacity(body.values.len());
    let mut uses = Vec::new();
    for (id, block) in body.blocks.iter() {
        block.parameters.iter().chain(&block.instructions).for_each(|&it| homes[it] = Some(id));
        let mut note = |value| {
            uses.extend(homes[value].filter(|&home| home != id).map(|home| (value, home, id)));
        };
        block.instructions.iter().for_each(|&value| body[value].for_each_operand(&mut note));
        block.terminator.for_each_operand(note);
    }
    uses.sort_unstable();
    let graph = Graph::new(body);
    let mut liveness = Liveness::new(&graph);
    uses.chunk_by(|one, other| one.0 == other.0).all(|uses| {
        let users: Vec<_> = uses.iter().map(|&(.., user)| user).collect();
        liveness.find(&users, &[uses[0].1], &mut budget).is_some()
    })
}
