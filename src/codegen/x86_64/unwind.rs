//! How a function's frame changes as it runs, as DWARF's rules for finding the caller.

use cranelift_codegen::isa::TargetIsa;
use cranelift_codegen::isa::unwind::UnwindInst;
use gimli::write::CallFrameInstruction as Rule;
use gimli::{Register, X86_64};

const WORD: i32 = 8;
/// The return address and the caller's frame pointer.
const LINK: i32 = 2 * WORD;

/// What holds from each offset of the prologue on.
pub(super) fn prologue(isa: &dyn TargetIsa, steps: &[(u32, UnwindInst)]) -> Vec<(u32, Rule)> {
    let (mut rules, mut saved_from) = (Vec::new(), 0);
    for (offset, step) in steps {
        let mut add = |rule| rules.push((*offset, rule));
        match *step {
            UnwindInst::PushFrameRegs { .. } => {
                add(Rule::CfaOffset(LINK));
                add(Rule::Offset(X86_64::RBP, -LINK));
            }
            UnwindInst::DefineNewFrame { offset_downward_to_clobbers, .. } => {
                saved_from = -LINK - offset_downward_to_clobbers as i32;
                add(Rule::CfaRegister(X86_64::RBP));
            }
            UnwindInst::SaveReg { clobber_offset, reg } => {
                let register = isa.map_regalloc_reg_to_dwarf(reg.into()).expect("DWARF numbers it");
                add(Rule::Offset(Register(register), saved_from + clobber_offset as i32));
            }
            _ => {}
        }
    }
    rules
}

/// The offset of the `ret`, if the code ends by leaving its frame and returning.
pub(super) fn final_return(code: &[u8]) -> Option<u32> {
    // pop rbp; ret
    code.ends_with(&[0x5d, 0xc3]).then(|| code.len() as u32 - 1)
}

/// The frame is gone at the `ret` with this offset, and back for whatever follows it.
pub(super) fn around_return(offset: u32) -> [(u32, Rule); 3] {
    [
        (offset, Rule::RememberState),
        (offset, Rule::Cfa(X86_64::RSP, WORD)),
        (offset + 1, Rule::RestoreState),
    ]
}
