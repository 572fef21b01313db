//! Fills in the addresses that the objects left open, by the x86-64 psABI's rules for a static link.

use object::elf;

use super::Error;
use super::input::{Inputs, Relocation};
use super::layout::{BASE, Layout};

pub(super) fn goes_through_table(kind: u32) -> bool {
    matches!(kind, elf::R_X86_64_GOTPCREL | elf::R_X86_64_GOTPCRELX | elf::R_X86_64_REX_GOTPCRELX)
}

pub(super) fn apply(inputs: &Inputs, layout: &Layout, file: &mut [u8]) -> Result<(), Error> {
    for (&target, &offset) in &layout.table {
        file[offset as usize..][..8].copy_from_slice(&layout.address(target).to_le_bytes());
    }
    for (section, placement) in inputs.sections.iter().zip(&layout.placements) {
        let Some(placement) = placement.filter(|_| !section.data.is_empty()) else { continue };
        let bytes = &mut file[placement.offset as usize..][..section.data.len()];
        for relocation in section.relocations() {
            let definition = inputs.symbols[relocation.symbol].definition;
            let target = match layout.table.get(&definition) {
                Some(offset) if goes_through_table(relocation.kind) => BASE + offset,
                _ => layout.address(definition),
            };
            patch(bytes, placement.address, &relocation, target)?;
        }
    }
    Ok(())
}

fn patch(
    bytes: &mut [u8],
    address: u64,
    relocation: &Relocation,
    target: u64,
) -> Result<(), Error> {
    let absolute = (target as i64).wrapping_add(relocation.addend);
    let relative = absolute.wrapping_sub(address.wrapping_add(relocation.offset) as i64);
    let (value, size, fits) = match relocation.kind {
        elf::R_X86_64_64 => (absolute, 8, true),
        elf::R_X86_64_32 => (absolute, 4, u32::try_from(absolute).is_ok()),
        elf::R_X86_64_32S => (absolute, 4, i32::try_from(absolute).is_ok()),
        kind if matches!(kind, elf::R_X86_64_PC32 | elf::R_X86_64_PLT32)
            || goes_through_table(kind) =>
        {
            (relative, 4, i32::try_from(relative).is_ok())
        }
        kind => return Err(Error::damaged(format!("it has a relocation of type {kind}"))),
    };
    if !fits {
        return Err(Error::Failed(
            "the variables of the program's units take more than 2 GiB".into(),
        ));
    }
    let field = bytes.get_mut(relocation.offset as usize..).and_then(|rest| rest.get_mut(..size));
    let field = field.ok_or_else(|| Error::damaged("a relocation lies outside its section"))?;
    field.copy_from_slice(&value.to_le_bytes()[..size]);
    Ok(())
}
