//! Gives constants their registers.
//!
//! One that fits in an instruction is made afresh for each use. The others, such as reals and the
//! base of the globals, are made before the outermost loop that can keep them in a register, or
//! else once between two calls.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::{self as clif, InstBuilder, types::I64};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::Translator;
use crate::codegen::symbols::Symbol;
use crate::ir::{BlockId, Body, Graph, Loops, Op, Type, Value};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Constant {
    Int(i64),
    F32(u32),
    F64(u64),
    Symbol(Symbol),
    Slot(clif::StackSlot),
}

#[derive(Default)]
pub(super) struct Constants {
    nearby: FxHashMap<Constant, clif::Value>,
    hoisted: FxHashMap<(BlockId, Constant), clif::Value>,
    symbols: Symbols,
}

/// What the function has declared for each symbol and offset.
type Symbols = FxHashMap<(Symbol, i64), clif::GlobalValue>;

impl Constants {
    /// For a new block, and after a call, across which a constant is cheaper made again than kept.
    pub fn forget_nearby(&mut self) {
        self.nearby.clear();
    }
}

/// For each block of a loop without calls, the block before the loop where its constants are made.
#[derive(Default)]
pub(super) struct LoopHomes {
    homes: SecondaryMap<BlockId, Option<BlockId>>,
    depths: SecondaryMap<BlockId, u32>,
    /// The Cranelift block in which each finished block's terminator starts.
    ends: SecondaryMap<BlockId, Option<clif::Block>>,
}

impl LoopHomes {
    pub fn new(body: &Body, optimise: bool) -> Self {
        let mut result = LoopHomes::default();
        let goes_back = |(id, block): (BlockId, &crate::ir::Block)| {
            block.terminator.edges().iter().any(|edge| edge.block <= id)
        };
        if !optimise || !body.blocks.iter().any(goes_back) {
            return result;
        }
        let graph = Graph::new(body);
        let loops = Loops::new(&graph);
        let calls = |block: &BlockId| {
            let block = &body[*block];
            !block.cold
                && block.instructions.iter().any(|&value| matches!(body[value], Op::Call(_)))
        };
        // Outer loops come later, and take over their inner loops' blocks.
        for each in loops.all.values().filter(|each| !each.blocks.iter().any(calls)) {
            for &block in each.blocks.iter().filter(|&&block| !body[block].cold) {
                result.homes[block] = graph.dominator(each.header);
            }
        }
        body.blocks.keys().for_each(|block| result.depths[block] = loops.depth(block));
        result
    }

    pub fn leave(&mut self, block: BlockId, end: Option<clif::Block>) {
        self.ends[block] = end;
    }

    pub fn depth(&self, block: BlockId) -> u32 {
        self.depths[block]
    }
}

impl Translator<'_> {
    pub(super) fn constant(&mut self, value: Value) -> clif::Value {
        match (&self.body[value], self.body.ty(value)) {
            (&Op::Int(number), _) => self.int(number),
            (&Op::Real(bits), Type::F32) => {
                self.kept(Constant::F32((f64::from_bits(bits) as f32).to_bits()))
            }
            (&Op::Real(bits), _) => self.kept(Constant::F64(bits)),
            (Op::Address(_), _) => self.address_value(value),
            (&Op::Code(function), _) => {
                let function = self.function_reference(function);
                self.ins().func_addr(I64, function)
            }
            (op, _) => unreachable!("{value} is used before {op:?} defines it"),
        }
    }

    pub(super) fn int(&mut self, number: i64) -> clif::Value {
        match self.backend.processor.immediates.contains(&number) {
            true => self.ins().iconst(I64, number),
            false => self.kept(Constant::Int(number)),
        }
    }

    /// A constant that is worth keeping in a register.
    pub(super) fn kept(&mut self, constant: Constant) -> clif::Value {
        let home = self.loops.homes[self.block];
        let Constants { nearby, hoisted, symbols } = &mut self.constants;
        match home.and_then(|home| Some((home, self.loops.ends[home]?))) {
            None => *nearby
                .entry(constant)
                .or_insert_with(|| make(self.builder.cursor(), symbols, constant)),
            // The builder only appends, and that block is finished.
            Some((home, end)) => *hoisted.entry((home, constant)).or_insert_with(|| {
                make(FuncCursor::new(self.builder.func).at_last_inst(end), symbols, constant)
            }),
        }
    }

    pub(super) fn symbol_address(&mut self, symbol: Symbol, offset: i64) -> clif::Value {
        address(self.builder.cursor(), &mut self.constants.symbols, symbol, offset)
    }
}

fn make(mut cursor: FuncCursor, symbols: &mut Symbols, constant: Constant) -> clif::Value {
    match constant {
        Constant::Int(number) => cursor.ins().iconst(I64, number),
        Constant::F32(bits) => cursor.ins().f32const(f32::from_bits(bits)),
        Constant::F64(bits) => cursor.ins().f64const(f64::from_bits(bits)),
        Constant::Symbol(symbol) => address(cursor, symbols, symbol, 0),
        Constant::Slot(slot) => cursor.ins().stack_addr(I64, slot, 0),
    }
}

fn address(
    mut cursor: FuncCursor,
    symbols: &mut Symbols,
    symbol: Symbol,
    offset: i64,
) -> clif::Value {
    let global = *symbols.entry((symbol, offset)).or_insert_with(|| {
        let name = cursor.func.declare_imported_user_function(symbol.to_cranelift());
        cursor.func.create_global_value(clif::GlobalValueData::Symbol {
            name: clif::ExternalName::User(name),
            offset: offset.into(),
            colocated: true,
            tls: false,
        })
    });
    cursor.ins().symbol_value(I64, global)
}
