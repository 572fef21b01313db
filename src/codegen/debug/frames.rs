//! Tells unwinders how to find each function's caller: for C++ exceptions, debuggers and profilers.

use cranelift_codegen::isa::TargetIsa;
use gimli::write::{Address, EhFrame, EndianVec, FrameDescriptionEntry, FrameTable};
use gimli::{LittleEndian, constants};

use crate::codegen::function::Compiled;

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
    for &(start, Compiled { code, unwinding, .. }) in functions {
        let mut entry = FrameDescriptionEntry::new(address(start), code.len() as u32);
        for (offset, rule) in unwinding {
            entry.add_instruction(*offset, rule.clone());
        }
        table.add_fde(common, entry);
    }
    table
}

/// The section `.eh_frame`, and for each function the field that takes the distance to it.
pub(in crate::codegen) fn exception_frames(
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
