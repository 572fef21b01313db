//! Fills in the addresses that the objects left open.

use super::input::Inputs;
use super::layout::{BASE, Layout};
use super::{Error, Processor};

/// The place of a relocation.
pub(super) struct Field<'a> {
    /// From there to the end of its section.
    bytes: &'a mut [u8],
    pub address: u64,
}

impl Field<'_> {
    /// `value` is `None` if it does not fit.
    pub fn write<const SIZE: usize>(self, value: Option<[u8; SIZE]>) -> Result<(), Error> {
        let too_far = "the variables of the program's units take more than 2 GiB";
        let value = value.ok_or_else(|| Error::Failed(too_far.into()))?;
        let field = self.bytes.first_chunk_mut();
        *field.ok_or_else(|| Error::damaged("a relocation lies outside its section"))? = value;
        Ok(())
    }
}

pub(super) fn apply(
    processor: &Processor,
    inputs: &Inputs,
    layout: &Layout,
    file: &mut [u8],
) -> Result<(), Error> {
    for (&target, &offset) in &layout.table {
        file[offset as usize..][..8].copy_from_slice(&layout.address(target).to_le_bytes());
    }
    for (section, placement) in inputs.sections.iter().zip(&layout.placements) {
        let Some(placement) = placement.filter(|_| !section.data.is_empty()) else { continue };
        let bytes = &mut file[placement.offset as usize..][..section.data.len()];
        for relocation in section.relocations() {
            let definition = inputs.symbols[relocation.symbol].definition;
            let target = match layout.table.get(&definition) {
                Some(offset) if (processor.goes_through_table)(relocation.kind) => BASE + offset,
                _ => layout.address(definition),
            };
            let field = Field {
                bytes: bytes.get_mut(relocation.offset as usize..).unwrap_or_default(),
                address: placement.address.wrapping_add(relocation.offset),
            };
            let value = (target as i64).wrapping_add(relocation.addend);
            (processor.patch)(field, relocation.kind, value)?;
        }
    }
    Ok(())
}
