//! Translates a function of flat IR to Cranelift's, instruction by instruction.
//!
//! The translation is right for any processor, and picks the shapes that Cranelift turns into good
//! code: comparisons stand next to their branches, and addresses are a base, a scaled index and a
//! displacement.

mod arithmetic;
mod calls;
mod checks;
mod constants;
mod control;
mod division;
mod memory;

use cranelift_codegen::ir::{self as clif, types};
use cranelift_entity::packed_option::PackedOption;
use cranelift_entity::{EntityRef, SecondaryMap};
use cranelift_frontend::{FuncInstBuilder, FunctionBuilder};
use rustc_hash::FxHashMap;

pub(super) use checks::{Check, Test, zero_divisor_site};

use super::symbols::Symbol;
use super::{Backend, Result, Scratch, function};
use crate::ir::{BlockId, Body, FunctionId, Lane, Op, Place, SlotId, Terminator, Type, Value};

/// The most that a routine's variables may take, well within the reach of a displacement.
const LARGEST_FRAME: u64 = 1 << 30;

/// Where some code comes from. Cranelift carries an origin's index as a source location.
pub(super) struct Origin {
    pub place: Place,
    /// Whether a report may name this place, which then needs its column.
    pub can_fail: bool,
    pub role: Role,
}

/// What must be known of some code once it is compiled.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Ordinary,
    /// It traps if this check fails.
    Check(Check),
    /// It jumps through a table of so many entries, the default's included.
    Table(usize),
    /// It ends with the instruction that returns.
    Return,
}

pub(super) struct Translation {
    pub origins: Vec<Origin>,
    pub slots: SecondaryMap<SlotId, Option<clif::StackSlot>>,
}

/// Leaves the function in `scratch.context`.
pub(super) fn translate(
    backend: &Backend,
    scratch: &mut Scratch,
    id: FunctionId,
    body: &Body,
) -> Result<Translation> {
    if frame_size(body) > LARGEST_FRAME {
        return Err(function::too_large(backend, id, "its variables take more than 1 GiB"));
    }
    let output = &mut scratch.context.func;
    output.name = clif::UserFuncName::User(Symbol::Function(id).to_cranelift());
    output.signature = calls::signature(backend, &backend.object.functions[id].signature);
    let mut translator = Translator {
        backend,
        body,
        slots: create_slots(body, output),
        builder: FunctionBuilder::new(output, &mut scratch.builder),
        values: SecondaryMap::with_capacity(body.values.len()),
        needs: needs(body),
        origins: Vec::new(),
        block: BlockId::ENTRY,
        place: Place::default(),
        loops: constants::LoopHomes::new(body, backend.options.optimise),
        constants: constants::Constants::default(),
        functions: FxHashMap::default(),
        memory_comparisons: FxHashMap::default(),
    };
    translator.create_blocks();
    body.blocks.keys().for_each(|block| translator.block(block));
    let Translator { mut builder, origins, slots, .. } = translator;
    // The IR is in SSA form already, so the builder has no variables that would wait for this.
    builder.seal_all_blocks();
    builder.finalize(backend.isa.frontend_config());
    Ok(Translation { origins, slots })
}

struct Translator<'a> {
    backend: &'a Backend<'a>,
    body: &'a Body,
    builder: FunctionBuilder<'a>,
    values: SecondaryMap<Value, PackedOption<clif::Value>>,
    needs: Vec<Need>,
    slots: SecondaryMap<SlotId, Option<clif::StackSlot>>,
    origins: Vec<Origin>,
    block: BlockId,
    place: Place,
    loops: constants::LoopHomes,
    constants: constants::Constants,
    functions: FxHashMap<Symbol, clif::FuncRef>,
    memory_comparisons: FxHashMap<Value, memory::Difference>,
}

impl<'a> Translator<'a> {
    fn ins(&mut self) -> FuncInstBuilder<'_, 'a> {
        self.builder.ins()
    }

    /// Each block gets the Cranelift block of its own number.
    fn create_blocks(&mut self) {
        for block in self.body.blocks.values() {
            let made = self.builder.create_block();
            for &parameter in &block.parameters {
                let ty = clif_type(self.body.ty(parameter));
                self.values[parameter] = self.builder.append_block_param(made, ty).into();
            }
        }
    }

    fn start_block(&mut self, block: clif::Block, cold: bool) {
        if cold || self.body[self.block].cold && self.block != BlockId::ENTRY {
            self.builder.set_cold_block(block);
        }
        self.builder.switch_to_block(block);
    }

    fn block(&mut self, id: BlockId) {
        let block = &self.body[id];
        self.block = id;
        self.start_block(clif_block(id), false);
        self.constants.forget_nearby();
        for &value in &block.instructions {
            let instruction = &self.body.values[value];
            let can_fail = matches!(instruction.op, Op::Call(_));
            self.set_origin(instruction.place, can_fail, Role::Ordinary);
            if let Some(result) = self.instruction(value, &instruction.op, instruction.ty) {
                self.values[value] = result.into();
            }
        }
        self.set_origin(block.place, false, Role::Ordinary);
        self.loops.leave(id, self.builder.current_block());
        self.terminator(&block.terminator);
    }

    /// Says where the code that follows comes from.
    fn set_origin(&mut self, place: Place, can_fail: bool, role: Role) {
        self.place = place;
        let goes_on = |last: &Origin| {
            last.place == place && matches!(last.role, Role::Ordinary) && last.can_fail >= can_fail
        };
        if !matches!(role, Role::Ordinary) || !self.origins.last().is_some_and(goes_on) {
            self.builder.set_srcloc(clif::SourceLoc::new(self.origins.len() as u32));
            self.origins.push(Origin { place, can_fail, role });
        }
    }

    fn instruction(&mut self, value: Value, op: &Op, ty: Type) -> Option<clif::Value> {
        match *op {
            Op::Unary(op, operand) => return Some(self.unary(op, operand, ty)),
            Op::Binary(op, left, right) => return Some(self.binary(op, left, right, ty)),
            Op::Compare(..) if self.needs[value.index()] == Need::Condition && ty == Type::Int => {}
            Op::Compare(condition, left, right) => {
                return Some(self.truth_value(condition, left, right));
            }
            Op::Select(condition, then, otherwise) => {
                return Some(self.select(condition, then, otherwise));
            }
            Op::Load(access) => return Some(self.load(access)),
            Op::Store(access, stored) => self.store(access, stored),
            Op::Copy { to, from, size } => self.copy(to, from, size),
            Op::Fill { to, byte, size } => self.fill(to, byte, size),
            Op::CompareMemory { left, right, size } => {
                return Some(self.compare_memory(value, left, right, size));
            }
            Op::Call(ref call) => return self.call(call),
            Op::SecondResult(call) => return Some(self.second_result(call)),
            Op::Check { condition, site } => self.check(condition, site),
            Op::CheckRange { value, low, high, site } => self.check_range(value, low, high, site),
            Op::Checked { op, left, right, site } => {
                return Some(self.checked(op, left, right, site));
            }
            Op::Int(_)
            | Op::Real(_)
            | Op::Address(_)
            | Op::Code(_)
            | Op::Environment(_)
            | Op::Parameter => {
                unreachable!("{op:?} stands in no block")
            }
        }
        None
    }

    fn value(&mut self, value: Value) -> clif::Value {
        self.values[value].expand().unwrap_or_else(|| self.constant(value))
    }
}

/// About how many bytes a function's variables take.
pub(super) fn frame_size(body: &Body) -> u64 {
    let own = body.slots.values().filter(|slot| slot.within.is_none());
    own.fold(0, |total, slot| total.saturating_add(slot.size))
}

/// Small slots come first, where their displacements are short.
fn create_slots(
    body: &Body,
    output: &mut clif::Function,
) -> SecondaryMap<SlotId, Option<clif::StackSlot>> {
    let mut own: Vec<_> =
        body.slots.iter().filter(|(_, slot)| slot.within.is_none() && slot.size > 0).collect();
    own.sort_by_key(|(_, slot)| slot.size);
    let mut slots = SecondaryMap::new();
    for (id, slot) in own {
        let align = slot.align.clamp(1, 16).ilog2() as u8;
        let data =
            clif::StackSlotData::new(clif::StackSlotKind::ExplicitSlot, slot.size as u32, align);
        slots[id] = Some(output.create_sized_stack_slot(data));
    }
    slots
}

/// The most that the uses of a value ask of it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    /// It only decides branches, checks and selections, so a comparison needs no value of its own.
    Condition,
    Operand,
    /// It is passed to a block, and so has a register however an address is made of it.
    Argument,
}

fn needs(body: &Body) -> Vec<Need> {
    let mut needs = vec![Need::Condition; body.values.len()];
    let mut raise = |value: Value, need| needs[value.index()] = needs[value.index()].max(need);
    for block in body.blocks.values() {
        for &value in &block.instructions {
            match body[value] {
                Op::Check { .. } => {}
                Op::Select(_, then, otherwise) => {
                    [then, otherwise].into_iter().for_each(|each| raise(each, Need::Operand))
                }
                ref op => op.for_each_operand(|each| raise(each, Need::Operand)),
            }
        }
        if !matches!(block.terminator, Terminator::Branch(..)) {
            block.terminator.inputs().iter().for_each(|&each| raise(each, Need::Operand));
        }
        let arguments = block.terminator.edges().iter().flat_map(|edge| &edge.arguments);
        arguments.for_each(|&each| raise(each, Need::Argument));
    }
    needs
}

fn clif_block(block: BlockId) -> clif::Block {
    clif::Block::new(block.index())
}

fn clif_type(ty: Type) -> clif::Type {
    match ty {
        Type::Void => types::INVALID,
        Type::Int => types::I64,
        Type::F32 => types::F32,
        Type::F64 => types::F64,
        Type::Vector(Lane::I8) => types::I8X16,
        Type::Vector(Lane::I16) => types::I16X8,
        Type::Vector(Lane::I32) => types::I32X4,
        Type::Vector(Lane::I64) => types::I64X2,
        Type::Vector(Lane::F32) => types::F32X4,
        Type::Vector(Lane::F64) => types::F64X2,
    }
}
