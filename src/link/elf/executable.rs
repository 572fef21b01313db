//! Writes the executable: its headers, its sections as yet unrelocated, and a table of symbols
//! for debuggers and profilers.

use object::read::elf::Sym as _;
use object::write::elf::{FileHeader, ProgramHeader, SectionHeader, Sym, Writer};
use object::{Endianness, LittleEndian as Le, elf};

use super::input::{Definition, ENTRY_POINT, Inputs, Kind, Symbol};
use super::layout::{BASE, Layout, Output, PAGE_SIZE, permissions};
use super::{Error, Processor};

pub(super) fn write(
    processor: &Processor,
    inputs: &Inputs,
    layout: &Layout,
) -> Result<Vec<u8>, Error> {
    let segments = segments(&layout.outputs);
    let symbols = symbols(inputs, layout);
    let contents_end =
        layout.outputs.last().map_or(0, |last| last.offset + last.file_size()) as usize;

    let mut file = Vec::new();
    let mut writer = Writer::new(Endianness::Little, true, &mut file);
    writer.reserve_file_header();
    writer.reserve_program_headers(segments.len() as u32);
    writer.reserve_until(contents_end);
    let sections: Vec<_> = (layout.outputs.iter())
        .map(|output| (writer.add_section_name(output.name), writer.reserve_section_index()))
        .collect();
    let entries: Vec<_> = (symbols.iter())
        .map(|&(symbol, output)| {
            let section = Some(sections[output].1);
            writer.reserve_symbol_index(section);
            Sym {
                name: Some(writer.add_string(symbol.name)),
                section,
                st_info: symbol.raw.st_info,
                st_other: symbol.raw.st_other,
                st_shndx: 0,
                st_value: layout.address(symbol.definition),
                st_size: symbol.raw.st_size(Le),
            }
        })
        .collect();
    writer.reserve_symtab_section_index();
    writer.reserve_symtab();
    writer.reserve_strtab_section_index();
    writer.reserve_strtab();
    writer.reserve_shstrtab_section_index();
    writer.reserve_shstrtab();
    writer.reserve_section_headers();

    let header = FileHeader {
        os_abi: elf::ELFOSABI_SYSV,
        abi_version: 0,
        e_type: elf::ET_EXEC,
        e_machine: processor.number,
        e_entry: layout.address(inputs.global(ENTRY_POINT)),
        e_flags: 0,
    };
    writer.write_file_header(&header).map_err(|error| Error::Failed(error.to_string()))?;
    writer.write_align_program_headers();
    segments.iter().for_each(|segment| writer.write_program_header(segment));
    writer.pad_until(contents_end);
    writer.write_null_symbol();
    entries.iter().for_each(|entry| writer.write_symbol(entry));
    writer.write_strtab();
    writer.write_shstrtab();
    writer.write_null_section_header();
    for (output, (name, _)) in layout.outputs.iter().zip(sections) {
        writer.write_section_header(&SectionHeader { name: Some(name), ..section_header(output) });
    }
    let locals = symbols.iter().filter(|(symbol, _)| symbol.raw.is_local()).count();
    writer.write_symtab_section_header(1 + locals as u32);
    writer.write_strtab_section_header();
    writer.write_shstrtab_section_header();

    copy_contents(processor, inputs, layout, &mut file);
    Ok(file)
}

fn copy_contents(processor: &Processor, inputs: &Inputs, layout: &Layout, file: &mut [u8]) {
    for code in layout.outputs.iter().filter(|output| output.kind == Kind::Code) {
        file[code.offset as usize..][..code.size as usize].fill(processor.padding);
    }
    for (section, placement) in inputs.sections.iter().zip(&layout.placements) {
        if let Some(placement) = placement.filter(|_| !section.data.is_empty()) {
            file[placement.offset as usize..][..section.data.len()].copy_from_slice(section.data);
        }
    }
}

fn segments(outputs: &[Output]) -> Vec<ProgramHeader> {
    let segment = |p_type, p_flags, p_offset, p_filesz, p_memsz| {
        let address = if p_type == elf::PT_LOAD { BASE + p_offset } else { 0 };
        let (p_vaddr, p_paddr, p_align) = (address, address, PAGE_SIZE);
        ProgramHeader { p_type, p_flags, p_offset, p_vaddr, p_paddr, p_filesz, p_memsz, p_align }
    };
    let groups = outputs.chunk_by(|a, b| permissions(a.kind) == permissions(b.kind));
    let loaded = groups.filter_map(|group| {
        let (first, last) = (group.first()?, group.last()?);
        // The first segment takes in the headers.
        let start = first.offset - first.offset % PAGE_SIZE;
        let before_last = last.offset - start;
        let (stored, size) = (before_last + last.file_size(), before_last + last.size);
        Some(segment(elf::PT_LOAD, permissions(first.kind)?, start, stored, size))
    });
    loaded.chain([segment(elf::PT_GNU_STACK, elf::PF_R | elf::PF_W, 0, 0, 0)]).collect()
}

/// The functions and variables that were kept, local ones first, each with its output section.
fn symbols<'a>(inputs: &'a Inputs, layout: &Layout) -> Vec<(&'a Symbol<'a>, usize)> {
    let mut symbols: Vec<_> = (inputs.symbols.iter().enumerate())
        .filter(|(_, symbol)| matches!(symbol.raw.st_type(), elf::STT_FUNC | elf::STT_OBJECT))
        .filter(|(_, symbol)| !symbol.name.starts_with(b".L"))
        .filter_map(|(index, symbol)| match symbol.definition {
            Definition::Within { section, .. } if inputs.prevails(index) => {
                Some((symbol, layout.placements[section]?.output))
            }
            _ => None,
        })
        .collect();
    symbols.sort_by_key(|(symbol, _)| !symbol.raw.is_local());
    symbols
}

fn section_header(output: &Output) -> SectionHeader {
    let (sh_type, flags) = match output.kind {
        Kind::Code => (elf::SHT_PROGBITS, elf::SHF_ALLOC | elf::SHF_EXECINSTR),
        Kind::Constructors => (elf::SHT_INIT_ARRAY, elf::SHF_ALLOC | elf::SHF_WRITE),
        Kind::Constants => (elf::SHT_PROGBITS, elf::SHF_ALLOC),
        Kind::Data => (elf::SHT_PROGBITS, elf::SHF_ALLOC | elf::SHF_WRITE),
        Kind::Zeros => (elf::SHT_NOBITS, elf::SHF_ALLOC | elf::SHF_WRITE),
        Kind::Debug => (elf::SHT_PROGBITS, 0),
    };
    SectionHeader {
        name: None,
        sh_type,
        sh_flags: flags.into(),
        sh_addr: output.address(),
        sh_offset: output.offset,
        sh_size: output.size,
        sh_link: 0,
        sh_info: 0,
        sh_addralign: output.align,
        sh_entsize: if output.kind == Kind::Constructors { 8 } else { 0 },
    }
}
