//! Terminators: jumps, branches, and switches as tables or as searches.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{self as clif, BlockArg, InstBuilder};
use smallvec::SmallVec;

use super::checks::TRAP;
use super::{Role, Translator, clif_block};
use crate::ir::{Case, Edge, Format, Op, Terminator, Unary, Value};

/// Fewer cases than this are tried one by one.
const FEWEST_FOR_TABLE: usize = 4;
/// A table may have so many entries for each case that it serves.
const ENTRIES_PER_CASE: u64 = 12;

type Arguments = SmallVec<[BlockArg; 4]>;

/// A switch on its way to becoming blocks.
struct Switch {
    value: clif::Value,
    /// Whether the value's low 32 bits, as a signed number, are all of it.
    narrow: bool,
    /// A block without parameters for each edge. The first is the default.
    targets: Vec<clif::Block>,
}

impl Translator<'_> {
    pub(super) fn terminator(&mut self, terminator: &Terminator) {
        match terminator {
            Terminator::Jump(edge) => self.jump(edge),
            Terminator::Branch(condition, edges) => self.branch(*condition, edges),
            Terminator::Switch { value, cases, edges } => self.switch(*value, cases, edges),
            Terminator::Return(results) => {
                let results: SmallVec<[_; 2]> =
                    results.iter().map(|&each| self.value(each)).collect();
                self.set_origin(self.place, false, Role::Return);
                self.ins().return_(&results);
            }
            &Terminator::Fail { site, value } => self.fail(site, value),
            Terminator::Unreachable => _ = self.ins().trap(TRAP),
        }
    }

    fn arguments(&mut self, edge: &Edge) -> Arguments {
        edge.arguments.iter().map(|&argument| self.value(argument).into()).collect()
    }

    fn jump(&mut self, edge: &Edge) {
        let arguments = self.arguments(edge);
        self.ins().jump(clif_block(edge.block), &arguments);
    }

    /// Cranelift lays a branch's second target out first. That should be the one that stays in the
    /// loop, or else the one that comes first in the source; a loop's own back edge goes first.
    fn branch(&mut self, condition: Value, edges: &[Edge; 2]) {
        let rank = |edge: &Edge| {
            let depth = self.loops.depth(edge.block).min(self.loops.depth(self.block));
            (
                edge.block <= self.block,
                self.body[edge.block].cold,
                std::cmp::Reverse(depth),
                edge.block,
            )
        };
        let negated = rank(&edges[0]) < rank(&edges[1]);
        let (taken, next) = (&edges[usize::from(negated)], &edges[usize::from(!negated)]);
        let detours =
            [taken, next].map(|edge| self.needs_detour(edge).then(|| self.builder.create_block()));
        let [taken_call, next_call] =
            [(taken, detours[0]), (next, detours[1])].map(|(edge, detour)| match detour {
                Some(block) => (block, Arguments::new()),
                None => (clif_block(edge.block), self.arguments(edge)),
            });
        let condition = self.condition(condition, negated);
        self.ins().brif(condition, taken_call.0, &taken_call.1, next_call.0, &next_call.1);
        for (edge, detour) in [taken, next].into_iter().zip(detours) {
            if let Some(block) = detour {
                self.start_branch(block);
                self.jump(edge);
            }
        }
    }

    /// Constants for the way out of a loop are made on that way, and not in every turn.
    fn needs_detour(&self, edge: &Edge) -> bool {
        self.loops.depth(edge.block) < self.loops.depth(self.block)
            && edge.arguments.iter().any(|&argument| self.body[argument].is_constant())
    }

    fn switch(&mut self, value: Value, cases: &[Case], edges: &[Edge]) {
        let narrow = match self.body[value] {
            Op::Load(access) => access.format.bytes() < 4 || access.format == Format::I32,
            Op::Unary(Unary::Wrap { bits, signed }, _) => bits < 32 || bits == 32 && signed,
            _ => false,
        };
        let targets = (edges.iter())
            .map(|edge| {
                if edge.arguments.is_empty() {
                    clif_block(edge.block)
                } else {
                    self.builder.create_block()
                }
            })
            .collect();
        let switch = Switch { value: self.value(value), narrow, targets };
        self.search(&switch, cases);
        for (edge, &block) in
            edges.iter().zip(&switch.targets).filter(|(edge, _)| !edge.arguments.is_empty())
        {
            self.start_branch(block);
            self.jump(edge);
        }
    }

    /// Starts a block that the one before it does not dominate.
    fn start_branch(&mut self, block: clif::Block) {
        self.start_block(block, false);
        self.constants.forget_nearby();
    }

    fn search(&mut self, switch: &Switch, cases: &[Case]) {
        let [first, .., last] = cases else { return self.try_each(switch, cases) };
        if cases.len() < FEWEST_FOR_TABLE {
            return self.try_each(switch, cases);
        }
        if last.high.abs_diff(first.low) < ENTRIES_PER_CASE * cases.len() as u64 {
            return self.table(switch, cases, first.low, last.high);
        }
        let (lower, upper) = cases.split_at(cases.len() / 2);
        let (lower_block, upper_block) = (self.builder.create_block(), self.builder.create_block());
        let border = self.int(upper[0].low);
        let is_upper = self.ins().icmp(IntCC::SignedGreaterThanOrEqual, switch.value, border);
        self.ins().brif(is_upper, upper_block, &[], lower_block, &[]);
        for (block, cases) in [(lower_block, lower), (upper_block, upper)] {
            self.start_branch(block);
            self.search(switch, cases);
        }
    }

    fn is_within(&mut self, value: clif::Value, low: i64, high: i64) -> clif::Value {
        if low == high {
            let only = self.int(low);
            return self.ins().icmp(IntCC::Equal, value, only);
        }
        let (biased, span) =
            (self.add_constant(value, low.wrapping_neg()), self.int(high.wrapping_sub(low)));
        self.ins().icmp(IntCC::UnsignedLessThanOrEqual, biased, span)
    }

    fn try_each(&mut self, switch: &Switch, cases: &[Case]) {
        for case in cases {
            let (fits, next) =
                (self.is_within(switch.value, case.low, case.high), self.builder.create_block());
            self.ins().brif(fits, switch.targets[case.edge], &[], next, &[]);
            self.start_block(next, false);
        }
        self.ins().jump(switch.targets[0], &[]);
    }

    fn table(&mut self, switch: &Switch, cases: &[Case], low: i64, high: i64) {
        // A few more entries save a subtraction.
        let low = if (0..8).contains(&low) { 0 } else { low };
        // Cranelift checks an index of 32 bits.
        if !(switch.narrow && i32::try_from(low).is_ok() && i32::try_from(high).is_ok()) {
            let (fits, inside) =
                (self.is_within(switch.value, low, high), self.builder.create_block());
            self.ins().brif(fits, inside, &[], switch.targets[0], &[]);
            self.start_block(inside, false);
        }
        let mut entries = vec![switch.targets[0]; high.abs_diff(low) as usize + 1];
        for case in cases {
            entries[case.low.abs_diff(low) as usize..=case.high.abs_diff(low) as usize]
                .fill(switch.targets[case.edge]);
        }
        let dfg = &mut self.builder.func.dfg;
        let entries: Vec<_> = entries.into_iter().map(|block| dfg.block_call(block, &[])).collect();
        let data = clif::JumpTableData::new(dfg.block_call(switch.targets[0], &[]), &entries);
        let table = self.builder.create_jump_table(data);
        let index = self.add_constant(switch.value, low.wrapping_neg());
        let index = self.ins().ireduce(I32, index);
        self.set_origin(self.place, false, Role::Table(entries.len() + 1));
        self.ins().br_table(index, table);
        self.set_origin(self.place, false, Role::Ordinary);
    }
}
