//! What must be known of instructions before they are moved past a jump, or dropped.

use iced_x86::{
    Decoder, DecoderOptions, FlowControl, Instruction, InstructionInfoFactory, Mnemonic, OpAccess,
    Register,
};
use rustc_hash::FxHashSet;

/// The budget: a register that is not settled within so many instructions is taken to be live.
const FURTHEST: usize = 300;

pub(super) fn instruction_at(code: &[u8], offset: usize) -> Instruction {
    let rest = code.get(offset..).unwrap_or_default();
    Decoder::with_ip(64, rest, offset as u64, DecoderOptions::NONE).decode()
}

/// Whether the code starts with what a register allocator adds: a plain move.
pub(super) fn is_move(code: &[u8]) -> bool {
    use Mnemonic::*;
    matches!(code, [0x48..=0x4f, 0x89 | 0x8b, ..])
        || matches!(
            instruction_at(code, 0).mnemonic(),
            Mov | Movdqa | Movdqu | Movaps | Movups | Vmovdqa | Vmovdqu | Vmovaps | Vmovups
        )
}

/// Whether `setcc r; test r, r; jne` starts at `offset`, and nothing reads `r` afterwards.
pub(super) fn is_needless_flag(code: &[u8], offset: usize) -> bool {
    let set = instruction_at(code, offset);
    let test = instruction_at(code, set.next_ip() as usize);
    let jump = instruction_at(code, test.next_ip() as usize);
    let flag = set.op0_register();
    let is_pattern = flag.is_gpr8()
        && set.op_count() == 1
        && set.rflags_read() != 0
        && test.mnemonic() == Mnemonic::Test
        && [test.op0_register(), test.op1_register()] == [flag; 2]
        && jump.mnemonic() == Mnemonic::Jne;
    let onward = vec![jump.next_ip(), jump.near_branch_target()];
    is_pattern && is_dead(code, flag.full_register(), onward)
}

/// Whether every way from these offsets overwrites the low byte of a register before it reads it.
fn is_dead(code: &[u8], register: Register, mut pending: Vec<u64>) -> bool {
    let (mut factory, mut seen) = (InstructionInfoFactory::new(), FxHashSet::default());
    while let Some(offset) = pending.pop() {
        if !seen.insert(offset) {
            continue;
        }
        let instruction = instruction_at(code, offset as usize);
        let uses = factory.info(&instruction).used_registers().iter();
        let accesses = || uses.clone().filter(|it| it.register().full_register() == register);
        if seen.len() > FURTHEST || accesses().any(|it| it.access() != OpAccess::Write) {
            return false;
        }
        if accesses().next().is_some() {
            continue;
        }
        // Only an argument or a result can be read elsewhere, and each is set after the test.
        match instruction.flow_control() {
            FlowControl::Next | FlowControl::Call | FlowControl::IndirectCall => {
                pending.push(instruction.next_ip());
            }
            FlowControl::UnconditionalBranch => pending.push(instruction.near_branch_target()),
            FlowControl::ConditionalBranch => {
                pending.extend([instruction.next_ip(), instruction.near_branch_target()]);
            }
            FlowControl::Return => {}
            _ if instruction.mnemonic() == Mnemonic::Ud2 => {}
            _ => return false,
        }
    }
    true
}
