//! The shape of a body's control flow: block order, predecessors and dominators.

use cranelift_entity::{EntityRef, SecondaryMap};
use smallvec::SmallVec;

use super::dominators::immediate_dominators;
use super::{BlockId, Body};

/// The blocks that the entry reaches, each before its successors unless an edge closes a cycle.
pub(crate) fn reverse_postorder(body: &Body) -> Vec<BlockId> {
    search(body, |_, _| {})
}

/// Blocks must be in reverse postorder.
pub(crate) fn has_cycle(body: &Body) -> bool {
    body.blocks.iter().any(|(id, block)| block.terminator.edges().iter().any(|it| it.block <= id))
}

/// How many edges lead to each block.
pub(crate) fn count_entries(body: &Body) -> SecondaryMap<BlockId, u32> {
    let mut entries = SecondaryMap::with_capacity(body.blocks.len());
    for edge in body.blocks.values().flat_map(|block| block.terminator.edges()) {
        entries[edge.block] += 1;
    }
    entries
}

/// Searches depth first, telling `discover` of each block but the entry and of the one that led
/// to it. Gives the reverse postorder.
fn search(body: &Body, mut discover: impl FnMut(BlockId, BlockId)) -> Vec<BlockId> {
    let mut order = Vec::with_capacity(body.blocks.len());
    let mut seen = vec![false; body.blocks.len()];
    let mut path = vec![(BlockId::ENTRY, body[BlockId::ENTRY].terminator.edges().iter())];
    while let Some((block, edges)) = path.last_mut() {
        // Taking the last edge first puts the first edge's block first.
        match edges.next_back() {
            Some(edge) if !std::mem::replace(&mut seen[edge.block.index()], true) => {
                discover(edge.block, *block);
                path.push((edge.block, body[edge.block].terminator.edges().iter()));
            }
            Some(_) => {}
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// One edge, named by its block and its index in that block's terminator.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Incoming {
    pub(crate) block: BlockId,
    pub(crate) edge: u32,
}

#[derive(Clone, Default)]
struct Node {
    incoming: SmallVec<[Incoming; 2]>,
    /// The position in reverse postorder.
    rank: u32,
    dominator: Option<BlockId>,
    depth: u32,
    /// The block dominates the `size` blocks from this position in the preorder.
    position: u32,
    size: u32,
}

/// Knows only the blocks that the entry reaches, and is stale once an edge changes.
pub(crate) struct Graph {
    nodes: SecondaryMap<BlockId, Node>,
    preorder: Vec<BlockId>,
}

impl Graph {
    pub(crate) fn new(body: &Body) -> Self {
        let mut numbers = vec![0; body.blocks.len()];
        let (mut discovered, mut parents) = (vec![BlockId::ENTRY], vec![0]);
        let order = search(body, |block, parent| {
            numbers[block.index()] = discovered.len() as u32;
            discovered.push(block);
            parents.push(numbers[parent.index()]);
        });
        let mut graph = Graph { nodes: SecondaryMap::new(), preorder: order.clone() };
        graph.nodes.resize(body.blocks.len());
        for (rank, &block) in (0..).zip(&order) {
            graph.nodes[block].rank = rank;
            for (edge, target) in (0..).zip(body[block].terminator.edges()) {
                graph.nodes[target.block].incoming.push(Incoming { block, edge });
            }
        }
        let dominators = immediate_dominators(&parents, |number| {
            let edges = graph.incoming(discovered[number as usize]).iter();
            edges.map(|edge| numbers[edge.block.index()])
        });
        for (&block, dominator) in discovered.iter().zip(dominators).skip(1) {
            graph.nodes[block].dominator = Some(discovered[dominator as usize]);
        }
        graph.number_tree(&order);
        graph
    }

    fn number_tree(&mut self, order: &[BlockId]) {
        for &block in order.iter().rev() {
            self.nodes[block].size += 1;
            if let Some(dominator) = self.dominator(block) {
                self.nodes[dominator].size += self.nodes[block].size;
            }
        }
        let mut taken = SecondaryMap::<BlockId, u32>::with_default(1);
        for &block in order {
            let Some(dominator) = self.dominator(block) else { continue };
            let position = self.nodes[dominator].position + taken[dominator];
            taken[dominator] += self.nodes[block].size;
            self.nodes[block].position = position;
            self.nodes[block].depth = self.nodes[dominator].depth + 1;
            self.preorder[position as usize] = block;
        }
    }

    /// A walk down the dominator tree, which meets a block after all that jump forward to it.
    pub(crate) fn preorder(&self) -> &[BlockId] {
        &self.preorder
    }

    /// The edges into `block`, in reverse postorder of their sources.
    pub(crate) fn incoming(&self, block: BlockId) -> &[Incoming] {
        &self.nodes[block].incoming
    }

    /// The immediate dominator; the entry has none.
    pub(crate) fn dominator(&self, block: BlockId) -> Option<BlockId> {
        self.nodes[block].dominator
    }

    /// How many blocks strictly dominate this one.
    pub(crate) fn depth(&self, block: BlockId) -> usize {
        self.nodes[block].depth as usize
    }

    /// Every block dominates itself.
    pub(crate) fn dominates(&self, upper: BlockId, lower: BlockId) -> bool {
        let upper = &self.nodes[upper];
        self.nodes[lower].position.wrapping_sub(upper.position) < upper.size
    }

    /// Whether an edge between these blocks closes a cycle.
    pub(crate) fn goes_back(&self, from: BlockId, to: BlockId) -> bool {
        self.nodes[to].rank <= self.nodes[from].rank
    }

    /// The lowest block that dominates all of these.
    pub(crate) fn common_dominator(
        &self,
        blocks: impl Iterator<Item = BlockId>,
    ) -> Option<BlockId> {
        blocks.reduce(|mut upper, lower| {
            while !self.dominates(upper, lower) {
                upper = self.dominator(upper).unwrap_or(BlockId::ENTRY);
            }
            upper
        })
    }
}
