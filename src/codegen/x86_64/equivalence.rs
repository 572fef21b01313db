//! Checks the rewriter against `iced-x86`, on every function that a debug build of pasc compiles.
//!
//! The code before and after is walked side by side along every way that it can run. Apart from
//! jumps and the savings that the rewriter may make, both must do the same instructions.

use iced_x86::{Code, FlowControl, Instruction, Mnemonic, OpKind, Register};
use rustc_hash::{FxHashMap, FxHashSet};

use super::decode::decode;
use super::flags::instruction_at;
use super::pieces::{Input, TABLE_ENTRY, word};
use super::tighten::Tightened;

/// Panics at the first difference.
pub(super) fn verify(old: &[u8], input: &Input, tightened: &Tightened) {
    let new = &tightened.code[..];
    let tables = find_tables(old, input);
    let copies: FxHashSet<_> =
        tightened.instructions().map(|(bytes, to)| (bytes.start, to)).collect();
    let (mut pending, mut seen) = (vec![(0, 0)], FxHashSet::default());
    while let Some(pair) = pending.pop() {
        if !seen.insert(pair) {
            continue;
        }
        let (mut before, after) = (next_to_run(old, pair.0), next_to_run(new, pair.1));
        let differ = |before: Instruction| format!("`{before}` became `{after}` in {old:02x?}");
        if before == Instruction::default() && after == before {
            continue;
        }
        if after.flow_control() == FlowControl::ConditionalBranch {
            let condition = before.condition_code();
            if before.flow_control() == FlowControl::Next {
                before = next_to_run(old, next_to_run(old, before.next_ip()).next_ip());
                assert_eq!(before.mnemonic(), Mnemonic::Jne, "{}", differ(before));
            }
            let (mut ways, mut turned) = ([before.near_branch_target(), before.next_ip()], after);
            if condition != after.condition_code() {
                turned.negate_condition_code();
                ways.reverse();
            }
            assert_eq!(condition, turned.condition_code(), "{}", differ(before));
            pending.extend(ways.into_iter().zip([after.near_branch_target(), after.next_ip()]));
            continue;
        }
        let next_field = input.relocations.partition_point(|&at| (at as u64) < before.ip());
        let is_linked =
            input.relocations.get(next_field).is_some_and(|&at| (at as u64) < before.next_ip());
        assert!(
            copies.contains(&(before.ip() as usize, after.ip() as usize)),
            "{}",
            differ(before)
        );
        assert_eq!(essence(before), essence(after), "{}", differ(before));
        if before.is_ip_rel_memory_operand() && !is_linked {
            let [from, to] = [before, after].map(|it| it.ip_rel_memory_address() as usize);
            let size = before.memory_size().size();
            assert_eq!(old[from..from + size], new[to..to + size], "{}", differ(before));
            assert!(size < 16 || from % 16 == to % 16, "{}", differ(before));
            let entry = |code, table: usize, at| {
                table.wrapping_add_signed(word(code, table + at) as isize) as u64
            };
            let entries = (0..tables.get(&from).copied().unwrap_or(0)).map(|it| it * TABLE_ENTRY);
            pending.extend(entries.map(|at| (entry(old, from, at), entry(new, to, at))));
        }
        if matches!(
            before.flow_control(),
            FlowControl::Next | FlowControl::Call | FlowControl::IndirectCall
        ) {
            pending.push((before.next_ip(), after.next_ip()));
        }
    }
}

/// The number of entries of the table at each offset. On the way, checks our decoder's lengths.
fn find_tables(code: &[u8], input: &Input) -> FxHashMap<usize, usize> {
    let (mut tables, mut counts, mut offset) = (FxHashMap::default(), input.tables.iter(), 0);
    while offset < input.end {
        let instruction = instruction_at(code, offset);
        assert_eq!(
            decode(&code[offset..]).map(|it| it.length),
            Some(instruction.len()),
            "{instruction}"
        );
        offset += instruction.len();
        if instruction.flow_control() == FlowControl::IndirectBranch {
            let count = *counts.next().expect("each dispatch has a table");
            tables.insert(offset, count);
            offset += count * TABLE_ENTRY;
        }
    }
    tables
}

/// The first instruction from here on that does more than jump or waste time.
fn next_to_run(code: &[u8], mut offset: u64) -> Instruction {
    let mut passed = FxHashSet::default();
    loop {
        let instruction = instruction_at(code, offset as usize);
        let next = instruction_at(code, instruction.next_ip() as usize);
        let sets_stack =
            |it: Instruction, how| it.mnemonic() == how && it.op0_register() == Register::RSP;
        offset = match instruction.mnemonic() {
            // An endless loop that does nothing.
            _ if !passed.insert(offset) => return Instruction::default(),
            Mnemonic::Jmp if instruction.op0_kind() == OpKind::NearBranch64 => {
                instruction.near_branch_target()
            }
            Mnemonic::Nop => instruction.next_ip(),
            _ if sets_stack(instruction, Mnemonic::Add) && sets_stack(next, Mnemonic::Mov) => {
                next.ip()
            }
            _ => return instruction,
        };
    }
}

/// An instruction as text, whatever its encoding and its place.
fn essence(mut instruction: Instruction) -> String {
    if instruction.is_ip_rel_memory_operand() {
        instruction.set_memory_displacement64(0);
    } else if instruction.code() == Code::Call_rel32_64 {
        instruction.set_near_branch64(0);
    }
    instruction.to_string()
}
