//! The relocations of x86-64, by its psABI's rules for a static link.

use object::elf;

use super::relocate::Field;
use super::{Error, Processor};

/// `int3`.
const PADDING: u8 = 0xcc;

pub(super) static PROCESSOR: Processor =
    Processor { number: elf::EM_X86_64, padding: PADDING, goes_through_table, patch };

fn goes_through_table(kind: u32) -> bool {
    matches!(kind, elf::R_X86_64_GOTPCREL | elf::R_X86_64_GOTPCRELX | elf::R_X86_64_REX_GOTPCRELX)
}

fn patch(field: Field, kind: u32, absolute: i64) -> Result<(), Error> {
    let relative = absolute.wrapping_sub(field.address as i64);
    match kind {
        elf::R_X86_64_64 => field.write(Some(absolute.to_le_bytes())),
        elf::R_X86_64_32 => field.write(u32::try_from(absolute).ok().map(u32::to_le_bytes)),
        elf::R_X86_64_32S => field.write(i32::try_from(absolute).ok().map(i32::to_le_bytes)),
        _ if matches!(kind, elf::R_X86_64_PC32 | elf::R_X86_64_PLT32)
            || goes_through_table(kind) =>
        {
            field.write(i32::try_from(relative).ok().map(i32::to_le_bytes))
        }
        _ => Err(Error::damaged(format!("it has a relocation of type {kind}"))),
    }
}
