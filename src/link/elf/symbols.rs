//! Changes the global symbols of an object, and nothing else in it.

use object::read::elf::{FileHeader as _, SectionHeader as _, Sym as _};
use object::{LittleEndian as Le, U32, U64, bytes_of, bytes_of_slice, elf};

use crate::link::{Edit, Global};

pub(super) fn edit_globals(object: &[u8], edit: &mut Edit) -> Option<Vec<u8>> {
    let header = elf::FileHeader64::<Le>::parse(object).ok()?;
    let sections = header.sections(Le, object).ok()?;
    let table = sections.symbols(Le, object, elf::SHT_SYMTAB).ok()?;
    let mut names = sections.section(table.string_section()).ok()?.data(Le, object).ok()?.to_vec();
    let (mut symbols, mut added) = (table.symbols().to_vec(), Vec::new());
    for symbol in symbols.iter_mut().filter(|symbol| !symbol.is_local()) {
        let Ok(name) = str::from_utf8(table.symbol_name(Le, symbol).ok()?) else { continue };
        let is_hidden = symbol.st_visibility() == elf::STV_HIDDEN;
        let mut global =
            Global { name: name.to_owned(), is_defined: !symbol.is_undefined(Le), is_hidden };
        let (original, others) = (*symbol, edit(&mut global));
        for (position, global) in [global].into_iter().chain(others).enumerate() {
            let mut entry = original;
            if global.name != name {
                entry.st_name = U32::new(Le, names.len() as u32);
                names.extend(global.name.bytes().chain([0]));
            }
            if global.is_hidden {
                entry.st_other = elf::STV_HIDDEN;
            }
            if position == 0 { *symbol = entry } else { added.push(entry) }
        }
    }
    symbols.extend(added);

    // Both tables go to the end, where they have room.
    let mut edited = object.to_vec();
    for (index, data) in
        [(table.section(), bytes_of_slice(&symbols)), (table.string_section(), &names)]
    {
        let mut section = *sections.section(index).ok()?;
        edited.resize(edited.len().next_multiple_of(8), 0);
        (section.sh_offset, section.sh_size) =
            (U64::new(Le, edited.len() as u64), U64::new(Le, data.len() as u64));
        edited.extend_from_slice(data);
        let start = header.e_shoff(Le) as usize + index.0 * size_of_val(&section);
        edited[start..][..size_of_val(&section)].copy_from_slice(bytes_of(&section));
    }
    Some(edited)
}
