//! The code of one function: blocks, their edges, stack slots and source places.

use std::ops::{Index, IndexMut};

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{FunctionId, Incoming, Instruction, Op, SiteId, Type, Value, debug};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct BlockId(u32);
entity_impl!(BlockId, "b");

impl BlockId {
    /// No edge leads to the entry block.
    pub(crate) const ENTRY: BlockId = BlockId(0);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct SlotId(u32);
entity_impl!(SlotId, "s");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct InlinedId(u32);
entity_impl!(InlinedId, "inlined");

/// Where an instruction comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
pub(crate) struct Place {
    pub(crate) span: Span,
    /// The inlined call that brought it here; `None` for the function's own code.
    pub(crate) inlined: Option<InlinedId>,
}

/// A call that was replaced by its callee's code: one link of a call chain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inlined {
    pub(crate) callee: FunctionId,
    pub(crate) call: Place,
}

/// A variable in a function's frame. It starts undefined.
#[derive(Clone)]
pub(crate) struct Slot {
    pub(crate) size: u64,
    pub(crate) align: u32,
    /// A variable with a description stays in memory, and is up to date at every call and check.
    pub(crate) debug: Option<debug::Variable>,
    /// In flat IR, a described variable that nested functions share lies at this offset in another slot.
    /// It then takes no space, and no instruction names it.
    pub(crate) within: Option<(SlotId, u64)>,
}

impl Slot {
    pub(crate) fn new(size: u64, align: u32) -> Self {
        Slot { size, align, debug: None, within: None }
    }
}

pub(crate) type Values = SmallVec<[Value; 4]>;

/// A jump to `block`, with a value for each of its parameters.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) struct Edge {
    pub(crate) block: BlockId,
    pub(crate) arguments: Values,
}

impl From<BlockId> for Edge {
    fn from(block: BlockId) -> Self {
        Edge { block, arguments: Values::new() }
    }
}

/// The values `low..=high` of a switch take the edge of this index.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Case {
    pub(crate) low: i64,
    pub(crate) high: i64,
    pub(crate) edge: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) enum Terminator {
    Jump(Edge),
    /// Takes the first edge if the condition is not zero.
    Branch(Value, [Edge; 2]),
    /// The cases are sorted and disjoint. Any other value takes edge 0.
    Switch {
        value: Value,
        cases: Vec<Case>,
        edges: Vec<Edge>,
    },
    Return(Values),
    /// Stops the program; the site may show `value`.
    Fail {
        site: SiteId,
        value: Option<Value>,
    },
    #[default]
    Unreachable,
}

impl Terminator {
    pub(crate) fn edges(&self) -> &[Edge] {
        match self {
            Terminator::Jump(edge) => std::slice::from_ref(edge),
            Terminator::Branch(_, edges) => edges,
            Terminator::Switch { edges, .. } => edges,
            Terminator::Return(_) | Terminator::Fail { .. } | Terminator::Unreachable => &[],
        }
    }

    pub(crate) fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Terminator::Jump(edge) => std::slice::from_mut(edge),
            Terminator::Branch(_, edges) => edges,
            Terminator::Switch { edges, .. } => edges,
            Terminator::Return(_) | Terminator::Fail { .. } | Terminator::Unreachable => &mut [],
        }
    }

    /// The values it reads, apart from the arguments of its edges.
    pub(crate) fn inputs(&self) -> &[Value] {
        match self {
            Terminator::Branch(value, _) | Terminator::Switch { value, .. } => {
                std::slice::from_ref(value)
            }
            Terminator::Return(values) => values,
            Terminator::Fail { value, .. } => value.as_slice(),
            Terminator::Jump(_) | Terminator::Unreachable => &[],
        }
    }

    pub(crate) fn inputs_mut(&mut self) -> &mut [Value] {
        match self {
            Terminator::Branch(value, _) | Terminator::Switch { value, .. } => {
                std::slice::from_mut(value)
            }
            Terminator::Return(values) => values,
            Terminator::Fail { value, .. } => value.as_mut_slice(),
            Terminator::Jump(_) | Terminator::Unreachable => &mut [],
        }
    }

    pub(crate) fn for_each_operand(&self, visit: impl FnMut(Value)) {
        let arguments = self.edges().iter().flat_map(|edge| &edge.arguments);
        self.inputs().iter().chain(arguments).copied().for_each(visit);
    }

    pub(crate) fn map_operands(&mut self, mut map: impl FnMut(Value) -> Value) {
        for input in self.inputs_mut() {
            *input = map(*input);
        }
        for argument in self.edges_mut().iter_mut().flat_map(|edge| &mut edge.arguments) {
            *argument = map(*argument);
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Block {
    pub(crate) parameters: Vec<Value>,
    pub(crate) instructions: Vec<Value>,
    pub(crate) terminator: Terminator,
    /// The terminator's place.
    pub(crate) place: Place,
    /// Seldom run: kept out of the way, and not worth growing.
    pub(crate) cold: bool,
}

/// Indexed by a [`Value`] it gives the operation, by a [`BlockId`] the block, and by an
/// [`Incoming`] the edge.
#[derive(Clone, Default)]
pub(crate) struct Body {
    /// Also holds values that are no longer in any block.
    pub(crate) values: PrimaryMap<Value, Instruction>,
    pub(crate) blocks: PrimaryMap<BlockId, Block>,
    /// In flat IR, a slot that is no longer used has size 0.
    pub(crate) slots: PrimaryMap<SlotId, Slot>,
    pub(crate) inlined: PrimaryMap<InlinedId, Inlined>,
    constants: FxHashMap<(Op, Type), Value>,
}

impl Body {
    /// Makes a value without putting it in a block.
    pub(crate) fn add(&mut self, op: Op, ty: Type, place: Place) -> Value {
        self.values.push(Instruction { op, ty, place })
    }

    /// Equal constants are one value.
    pub(crate) fn constant(&mut self, op: Op, ty: Type) -> Value {
        *self.constants.entry((op, ty)).or_insert_with_key(|(op, _)| {
            self.values.push(Instruction { op: op.clone(), ty, place: Place::default() })
        })
    }

    pub(crate) fn int(&mut self, number: i64) -> Value {
        self.constant(Op::Int(number), Type::Int)
    }

    /// A constant of type `F32` or `F64`, rounded to that type.
    pub(crate) fn real(&mut self, number: f64, ty: Type) -> Value {
        let rounded = if ty == Type::F32 { f64::from(number as f32) } else { number };
        self.constant(Op::Real(rounded.to_bits()), ty)
    }

    pub(crate) fn as_int(&self, value: Value) -> Option<i64> {
        match self[value] {
            Op::Int(number) => Some(number),
            _ => None,
        }
    }

    pub(crate) fn ty(&self, value: Value) -> Type {
        self.values[value].ty
    }

    /// How many instructions and terminators the blocks hold.
    pub(crate) fn size(&self) -> usize {
        self.blocks.values().map(|block| block.instructions.len() + 1).sum()
    }

    /// The instructions of all blocks.
    pub(crate) fn instructions(&self) -> impl Iterator<Item = Value> {
        self.blocks.values().flat_map(|block| block.instructions.iter().copied())
    }

    /// Visits every use of a value.
    pub(crate) fn for_each_operand(&self, mut visit: impl FnMut(Value)) {
        for block in self.blocks.values() {
            for &value in &block.instructions {
                self[value].for_each_operand(&mut visit);
            }
            block.terminator.for_each_operand(&mut visit);
        }
    }

    pub(crate) fn map_operands(&mut self, mut map: impl FnMut(Value) -> Value) {
        for block in self.blocks.values_mut() {
            for &value in &block.instructions {
                self.values[value].op.map_operands(&mut map);
            }
            block.terminator.map_operands(&mut map);
        }
    }

    pub(crate) fn add_block(&mut self) -> BlockId {
        self.blocks.push(Block::default())
    }

    pub(crate) fn add_parameter(&mut self, block: BlockId, ty: Type) -> Value {
        let parameter = self.add(Op::Parameter, ty, Place::default());
        self[block].parameters.push(parameter);
        parameter
    }
}

impl Index<Value> for Body {
    type Output = Op;

    fn index(&self, value: Value) -> &Op {
        &self.values[value].op
    }
}

impl IndexMut<Value> for Body {
    fn index_mut(&mut self, value: Value) -> &mut Op {
        &mut self.values[value].op
    }
}

impl Index<Incoming> for Body {
    type Output = Edge;

    fn index(&self, incoming: Incoming) -> &Edge {
        &self[incoming.block].terminator.edges()[incoming.edge as usize]
    }
}

impl IndexMut<Incoming> for Body {
    fn index_mut(&mut self, incoming: Incoming) -> &mut Edge {
        &mut self[incoming.block].terminator.edges_mut()[incoming.edge as usize]
    }
}

impl Index<BlockId> for Body {
    type Output = Block;

    fn index(&self, block: BlockId) -> &Block {
        &self.blocks[block]
    }
}

impl IndexMut<BlockId> for Body {
    fn index_mut(&mut self, block: BlockId) -> &mut Block {
        &mut self.blocks[block]
    }
}
