//! What is particular to ELF in an object.

use object::write::{self, SectionId};
use object::{SectionFlags, SectionKind, SymbolFlags, elf};

use super::{Field, File, Format, Stage};
use crate::codegen::debug;
use crate::codegen::function::Compiled;

pub(super) static FORMAT: Format =
    Format { tables_section: ".rodata.pasc", add_constructors, add_unwinding, exclude, pin };

fn add_constructors(file: &mut File, stage: Stage) -> SectionId {
    let name = match stage {
        Stage::Registration => ".init_array.00099",
        // 101 is the earliest priority that a C program may ask for. Among equals the names decide.
        Stage::Start => ".init_array.000101",
    };
    let section = file.add_section(name, SectionKind::Elf(elf::SHT_INIT_ARRAY), Vec::new(), 1);
    set_flags(file.object.section_mut(section), elf::SHF_ALLOC | elf::SHF_WRITE);
    section
}

fn add_unwinding(file: &mut File, functions: &[(u64, &Compiled)]) {
    let backend = file.backend;
    let (bytes, fields) = debug::exception_frames(&*backend.isa, functions);
    let kind = SectionKind::Elf(backend.processor.unwind_section_type);
    let section =
        file.add_section(".eh_frame", kind, bytes, backend.options.target.pointer_size.into());
    set_flags(file.object.section_mut(section), elf::SHF_ALLOC);
    for (field, &(start, _)) in fields.into_iter().zip(functions) {
        let code = file.code_at(start);
        file.relocate(section, field, Field::Distance, code);
    }
}

fn exclude(section: &mut write::Section) {
    set_flags(section, elf::SHF_EXCLUDE);
}

fn set_flags(section: &mut write::Section, flags: u32) {
    section.flags = SectionFlags::Elf { sh_flags: flags.into() };
}

fn pin(variable: &mut write::Symbol) {
    let st_info = elf::STB_GLOBAL << 4 | elf::STT_OBJECT;
    variable.flags = SymbolFlags::Elf { st_info, st_other: elf::STV_PROTECTED };
}
