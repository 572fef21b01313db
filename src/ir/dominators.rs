//! Immediate dominators by the method of Lengauer and Tarjan, which is nearly linear on any graph.
//!
//! Vertices go by their numbers in a depth-first preorder, so the root is 0.

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Vertex {
    semidominator: u32,
    /// In the forest of the vertices done so far, whose paths get shortened.
    ancestor: u32,
    /// The vertex of least semidominator on the path that was skipped.
    least: u32,
    /// The vertices that this one is the semidominator of, as a linked list.
    first: u32,
    next: u32,
}

/// `parents` has each vertex's parent in the depth-first tree.
pub(super) fn immediate_dominators<Sources: Iterator<Item = u32>>(
    parents: &[u32],
    sources: impl Fn(u32) -> Sources,
) -> Vec<u32> {
    let count = parents.len() as u32;
    let vertex =
        |own| Vertex { semidominator: own, ancestor: NONE, least: own, first: NONE, next: NONE };
    let mut forest = Forest { vertices: (0..count).map(vertex).collect(), path: Vec::new() };
    let mut dominators = vec![0; parents.len()];
    for own in (1..count).rev() {
        let candidates = sources(own).map(|source| {
            let least = forest.least_above(source);
            forest.at(least).semidominator
        });
        let (semidominator, parent) = (candidates.min().unwrap_or(0), parents[own as usize]);
        let next = std::mem::replace(&mut forest.at(semidominator).first, own);
        *forest.at(own) = Vertex { semidominator, ancestor: parent, next, ..*forest.at(own) };
        let mut waiting = std::mem::replace(&mut forest.at(parent).first, NONE);
        while waiting != NONE {
            let least = forest.least_above(waiting);
            dominators[waiting as usize] =
                if forest.at(least).semidominator < parent { least } else { parent };
            waiting = forest.at(waiting).next;
        }
    }
    for (own, vertex) in forest.vertices.iter().enumerate().skip(1) {
        if dominators[own] != vertex.semidominator {
            dominators[own] = dominators[dominators[own] as usize];
        }
    }
    dominators
}

struct Forest {
    vertices: Vec<Vertex>,
    path: Vec<u32>,
}

impl Forest {
    fn at(&mut self, number: u32) -> &mut Vertex {
        &mut self.vertices[number as usize]
    }

    /// The vertex of least semidominator on the way up to, but not including, the root of its tree.
    fn least_above(&mut self, start: u32) -> u32 {
        let mut top = start;
        while self.at(top).ancestor != NONE {
            self.path.push(top);
            top = self.at(top).ancestor;
        }
        let Some(mut upper) = self.path.pop() else { return start };
        while let Some(lower) = self.path.pop() {
            let (above, own) = (self.at(upper).least, self.at(lower).least);
            if self.at(above).semidominator < self.at(own).semidominator {
                self.at(lower).least = above;
            }
            (self.at(lower).ancestor, upper) = (top, lower);
        }
        self.at(start).least
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::ir::*;

    fn reaches_without(body: &Body, target: BlockId, barred: BlockId) -> bool {
        let mut body = body.clone();
        body[barred].terminator = Terminator::Unreachable;
        target != barred && reverse_postorder(&body).contains(&target)
    }

    proptest! {
        #[test]
        fn a_block_dominates_those_that_cannot_be_reached_without_it(
            targets in prop::collection::vec([1..14_u32, 1..14], 14),
        ) {
            let mut body = Body::default();
            let condition = body.int(0);
            for pair in targets {
                let edges = pair.map(|number| BlockId::from_u32(number).into());
                body.blocks.push(Block { terminator: Terminator::Branch(condition, edges), ..Block::default() });
            }
            let graph = Graph::new(&body);
            for &upper in graph.preorder() {
                for &lower in graph.preorder() {
                    prop_assert_eq!(graph.dominates(upper, lower), !reaches_without(&body, lower, upper));
                }
            }
        }
    }
}
