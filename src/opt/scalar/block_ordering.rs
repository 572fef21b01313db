//! Block ordering: numbers the blocks in reverse postorder, which drops the unreachable ones.
//! Other passes that move edges end with it.
//!
//! Budget: none, since the work is linear.

use cranelift_entity::{EntityRef, PrimaryMap};

use crate::ir::*;

pub(crate) fn block_ordering(body: &mut Body) {
    let order = reverse_postorder(body);
    if order.iter().copied().eq(body.blocks.keys()) {
        return;
    }
    let mut numbers = vec![BlockId::ENTRY; body.blocks.len()];
    let mut blocks = PrimaryMap::with_capacity(order.len());
    for old in order {
        numbers[old.index()] = blocks.push(std::mem::take(&mut body[old]));
    }
    for edge in blocks.values_mut().flat_map(|block| block.terminator.edges_mut()) {
        edge.block = numbers[edge.block.index()];
    }
    body.blocks = blocks;
}
