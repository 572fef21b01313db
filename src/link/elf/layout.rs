//! Gives every section of the executable its place in the file and in memory.

use object::elf;
use rustc_hash::FxHashMap;

use super::input::{Definition, Inputs, Kind, Section};
use super::{Error, Processor};

pub(super) const PAGE_SIZE: u64 = 0x1000;

/// The address of the file's first byte. Every loaded byte lies at this distance from its offset.
pub(super) const BASE: u64 = 0x40_0000;

/// Room for the file header and the program headers.
const HEADERS_SIZE: u64 = 0x200;

/// Half of the address space, which leaves the program room to run.
const LARGEST_IMAGE: u64 = 1 << 46;

/// A section of the executable.
pub(super) struct Output<'a> {
    pub name: &'a [u8],
    pub kind: Kind,
    pub offset: u64,
    pub size: u64,
    pub align: u64,
}

impl Output<'_> {
    /// Debugging information refers to itself by offsets, as if each section were at 0.
    pub fn address(&self) -> u64 {
        if self.kind == Kind::Debug { 0 } else { BASE + self.offset }
    }

    pub fn file_size(&self) -> u64 {
        if self.kind == Kind::Zeros { 0 } else { self.size }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Placement {
    /// An index in [`Layout::outputs`].
    pub output: usize,
    /// In the file.
    pub offset: u64,
    pub address: u64,
}

pub(super) struct Layout<'a> {
    pub outputs: Vec<Output<'a>>,
    /// For each input section that is kept.
    pub placements: Vec<Option<Placement>>,
    /// The global offset table: for each target, the offset in the file of a word with its address.
    pub table: FxHashMap<Definition, u64>,
}

impl<'a> Layout<'a> {
    pub fn new(processor: &Processor, inputs: &Inputs<'a>) -> Result<Self, Error> {
        let mut kept: Vec<_> = (inputs.sections.iter().enumerate())
            .filter_map(|(index, section)| Some((section.kind?, index, section)))
            .collect();
        kept.sort_by_key(|&(kind, _, section)| {
            (kind, output_name(kind, section), priority(section))
        });

        let mut layout = Layout {
            outputs: Vec::new(),
            placements: vec![None; inputs.sections.len()],
            table: FxHashMap::default(),
        };
        for group in kept.chunk_by(|a, b| output_name(a.0, a.2) == output_name(b.0, b.2)) {
            let (kind, _, first) = group[0];
            let align = group.iter().map(|(.., section)| section.align).max().unwrap_or(1);
            let offset = layout.next_offset(kind).next_multiple_of(align);
            let mut output =
                Output { name: output_name(kind, first), kind, offset, size: 0, align };
            for &(_, index, section) in group {
                let start = output.size.next_multiple_of(section.align);
                output.size = start.saturating_add(section.size);
                if output.size > LARGEST_IMAGE {
                    return Err(Error::Failed(
                        "the program's variables do not fit in memory".into(),
                    ));
                }
                let (offset, address) = (offset + start, output.address() + start);
                layout.placements[index] =
                    Some(Placement { output: layout.outputs.len(), offset, address });
            }
            if kind == Kind::Constants {
                layout.append_table(processor, inputs, &mut output);
            }
            layout.outputs.push(output);
        }
        Ok(layout)
    }

    fn next_offset(&self, kind: Kind) -> u64 {
        let Some(last) = self.outputs.last() else { return HEADERS_SIZE };
        let end = last.offset + last.file_size();
        let starts_segment =
            permissions(kind).is_some_and(|own| Some(own) != permissions(last.kind));
        if starts_segment { end.next_multiple_of(PAGE_SIZE) } else { end }
    }

    fn append_table(&mut self, processor: &Processor, inputs: &Inputs, constants: &mut Output) {
        let code = inputs.sections.iter().filter(|section| section.kind == Some(Kind::Code));
        for relocation in code.flat_map(Section::relocations) {
            if (processor.goes_through_table)(relocation.kind) {
                self.table.entry(inputs.symbols[relocation.symbol].definition).or_insert_with(
                    || {
                        constants.size = constants.size.next_multiple_of(8) + 8;
                        constants.offset + constants.size - 8
                    },
                );
            }
        }
    }

    pub fn address(&self, definition: Definition) -> u64 {
        let constructors = || self.outputs.iter().find(|output| output.kind == Kind::Constructors);
        match definition {
            Definition::Within { section, offset } => self.placements[section]
                .map_or(0, |placement| placement.address.wrapping_add(offset)),
            Definition::ConstructorsStart => constructors().map_or(0, Output::address),
            Definition::ConstructorsEnd => constructors().map_or(0, |all| all.address() + all.size),
            Definition::Missing => 0,
        }
    }
}

/// Those of the segment that such a section is loaded with.
pub(super) fn permissions(kind: Kind) -> Option<u32> {
    match kind {
        Kind::Code => Some(elf::PF_R | elf::PF_X),
        Kind::Constants => Some(elf::PF_R),
        Kind::Constructors | Kind::Data | Kind::Zeros => Some(elf::PF_R | elf::PF_W),
        Kind::Debug => None,
    }
}

fn output_name<'a>(kind: Kind, section: &Section<'a>) -> &'a [u8] {
    match kind {
        Kind::Code => b".text",
        Kind::Constructors => b".init_array",
        Kind::Constants => b".rodata",
        Kind::Data => b".data",
        Kind::Zeros => b".bss",
        Kind::Debug => section.name,
    }
}

/// Constructors in `.init_array.N` run in the order of N, before those without a number.
fn priority(section: &Section) -> u32 {
    let number = section.name.strip_prefix(b".init_array.");
    number.and_then(|digits| str::from_utf8(digits).ok()?.parse().ok()).unwrap_or(u32::MAX)
}
