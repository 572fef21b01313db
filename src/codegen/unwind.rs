//! Tells unwinders how to find each function's caller: for C++ exceptions, debuggers and profilers.

use cranelift_codegen::isa::TargetIsa;
use cranelift_codegen::isa::unwind::UnwindInst;
use gimli::write::{
    Address, CallFrameInstruction, EhFrame, EndianVec, FrameDescriptionEntry, FrameTable,
};
use gimli::{LittleEndian, Register, constants};

use super::function::Compiled;
use super::target::{FRAME_POINTER, STACK_POINTER};

const WORD: i32 = 8;
/// The return address and the caller's frame pointer.
const LINK: i32 = 2 * WORD;

/// How a function's frame changes.
#[derive(Default)]
pub(super) struct Frame {
    /// What holds from each offset of the prologue on.
    pub prologue: Vec<(u32, CallFrameInstruction)>,
    /// The offsets of the instructions that return, before which the frame is gone.
    pub returns: Vec<u32>,
}

pub(super) fn prologue(
    isa: &dyn TargetIsa,
    steps: &[(u32, UnwindInst)],
) -> Vec<(u32, CallFrameInstruction)> {
    use CallFrameInstruction::{CfaOffset, CfaRegister, Offset};
    let (mut rules, mut saved_from) = (Vec::new(), 0);
    for (offset, step) in steps {
        let mut add = |rule| rules.push((*offset, rule));
        match *step {
            UnwindInst::PushFrameRegs { .. } => {
                add(CfaOffset(LINK));
                add(Offset(FRAME_POINTER, -LINK));
            }
            UnwindInst::DefineNewFrame { offset_downward_to_clobbers, .. } => {
                saved_from = -LINK - offset_downward_to_clobbers as i32;
                add(CfaRegister(FRAME_POINTER));
            }
            UnwindInst::SaveReg { clobber_offset, reg } => {
                let register = isa.map_regalloc_reg_to_dwarf(reg.into()).expect("DWARF numbers it");
                add(Offset(Register(register), saved_from + clobber_offset as i32));
            }
            _ => {}
        }
    }
    rules
}

/// `address` gives the address of an offset in the object's code.
pub(super) fn table(
    isa: &dyn TargetIsa,
    functions: &[(u64, &Compiled)],
    encoding: constants::DwEhPe,
    address: impl Fn(u64) -> Address,
) -> FrameTable {
    let mut table = FrameTable::default();
    let mut common = isa.create_systemv_cie().expect("the target follows System V");
    common.fde_address_encoding = encoding;
    let common = table.add_cie(common);
    for &(start, Compiled { code, frame, .. }) in functions {
        let mut entry = FrameDescriptionEntry::new(address(start), code.len() as u32);
        frame
            .prologue
            .iter()
            .cloned()
            .for_each(|(offset, rule)| entry.add_instruction(offset, rule));
        for &offset in &frame.returns {
            entry.add_instruction(offset, CallFrameInstruction::RememberState);
            entry.add_instruction(offset, CallFrameInstruction::Cfa(STACK_POINTER, WORD));
            entry.add_instruction(offset + 1, CallFrameInstruction::RestoreState);
        }
        table.add_fde(common, entry);
    }
    table
}

/// The section `.eh_frame`, and for each function the field that takes the distance to it.
pub(super) fn exception_frames(
    isa: &dyn TargetIsa,
    functions: &[(u64, &Compiled)],
) -> (Vec<u8>, Vec<u64>) {
    /// A record's length and its link to the common one come before the address.
    const ADDRESS_FIELD: usize = 8;
    let encoding = constants::DwEhPe(constants::DW_EH_PE_pcrel.0 | constants::DW_EH_PE_sdata4.0);
    let mut section = EhFrame(EndianVec::new(LittleEndian));
    table(isa, functions, encoding, |_| Address::Constant(0))
        .write_eh_frame(&mut section)
        .expect("frames can be described");
    let bytes = section.0.into_vec();
    let next = |&start: &usize| {
        Some(start + 4 + u32::from_le_bytes(*bytes[start..].first_chunk()?) as usize)
    };
    let records = std::iter::successors(Some(0), next).skip(1).take(functions.len());
    let fields = records.map(|start| (start + ADDRESS_FIELD) as u64).collect();
    (bytes, fields)
}
