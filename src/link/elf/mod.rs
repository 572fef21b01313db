//! Linking ELF objects, as Linux loads them.
//!
//! The in-process link reads and binds its inputs, lays them out, writes the executable and
//! relocates it. What differs between processors is a [`Processor`].

mod executable;
mod input;
mod layout;
mod relocate;
mod symbols;
mod x86_64;

use ar_archive_writer::ArchiveKind;
use object::read::elf::FileHeader as _;
use object::{LittleEndian as Le, elf};

use super::{Error, Format};
use crate::target::{Architecture, Target};

pub(super) static FORMAT: Format = Format {
    magic: &elf::ELFMAG,
    is_object,
    edit_globals: symbols::edit_globals,
    link,
    archive: ArchiveKind::Gnu,
    // At a fixed address, variables lie low enough for the machines whose pointers have 4 bytes.
    executable_options: &["-no-pie", "-Wl,--gc-sections"],
    shared_options: &["-shared", "-fPIC", "-Wl,-z,defs", "-Wl,--gc-sections"],
    merge_options: &["-r", "-nostdlib", "-fPIC"],
};

/// What a processor's supplement to ELF says of a static link.
struct Processor {
    /// Its number in a file's header.
    number: u16,
    /// What lies between functions. It traps.
    padding: u8,
    /// Whether a relocation of this type wants the address of its symbol's entry in the global
    /// offset table.
    goes_through_table: fn(u32) -> bool,
    patch: fn(relocate::Field, kind: u32, value: i64) -> Result<(), Error>,
}

fn processor(target: &Target) -> &'static Processor {
    match target.architecture {
        Architecture::X86_64 => &x86_64::PROCESSOR,
    }
}

fn is_object(target: &Target, bytes: &[u8]) -> bool {
    elf::FileHeader64::<Le>::parse(bytes).is_ok_and(|header| {
        (header.e_type(Le), header.e_machine(Le)) == (elf::ET_REL, processor(target).number)
            && header.sections(Le, bytes).is_ok()
    })
}

fn link(target: &Target, library: &[u8], objects: &[&[u8]]) -> Result<Vec<u8>, Error> {
    if !objects.iter().all(|object| is_object(target, object)) {
        let architecture = target.architecture;
        return Err(Error::damaged(format!("it is not a relocatable object for {architecture}")));
    }
    let processor = processor(target);
    let inputs = input::Inputs::read(library, objects)?;
    let layout = layout::Layout::new(processor, &inputs)?;
    let mut file = executable::write(processor, &inputs, &layout)?;
    relocate::apply(processor, &inputs, &layout, &mut file)?;
    Ok(file)
}
