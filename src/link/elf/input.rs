//! Reads the objects of a link, binds their symbols, and finds the sections that are needed.

use std::collections::hash_map::Entry;
use std::ops::Range;

use object::read::elf::{FileHeader as _, SectionHeader as _, Sym as _};
use object::{LittleEndian as Le, SectionIndex, elf};
use rustc_hash::FxHashMap;

use super::Error;

pub(super) const ENTRY_POINT: &[u8] = b"_start";

/// The sections and symbols of all objects, each in one numbering.
#[derive(Default)]
pub(super) struct Inputs<'a> {
    pub sections: Vec<Section<'a>>,
    pub symbols: Vec<Symbol<'a>>,
    globals: FxHashMap<&'a [u8], usize>,
}

pub(super) struct Section<'a> {
    pub name: &'a [u8],
    /// Where it goes in the executable; `None` if it is left out.
    pub kind: Option<Kind>,
    pub data: &'a [u8],
    pub size: u64,
    pub align: u64,
    relocations: &'a [elf::Rela64<Le>],
    /// Those of its object.
    symbols: Range<usize>,
}

/// The executable's sections, in its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Code,
    Constants,
    Constructors,
    Data,
    Zeros,
    Debug,
}

pub(super) struct Symbol<'a> {
    pub name: &'a [u8],
    pub raw: &'a elf::Sym64<Le>,
    pub definition: Definition,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Definition {
    Within { section: usize, offset: u64 },
    ConstructorsStart,
    ConstructorsEnd,
    Missing,
}

pub(super) struct Relocation {
    pub offset: u64,
    pub kind: u32,
    pub symbol: usize,
    pub addend: i64,
}

impl Section<'_> {
    pub fn relocations(&self) -> impl Iterator<Item = Relocation> {
        self.relocations.iter().map(|raw| Relocation {
            offset: raw.r_offset.get(Le),
            kind: raw.r_type(Le, false),
            symbol: self.symbols.start + raw.r_sym(Le, false) as usize,
            addend: raw.r_addend.get(Le),
        })
    }
}

impl<'a> Inputs<'a> {
    pub fn read(library: &'a [u8], objects: &[&'a [u8]]) -> Result<Self, Error> {
        let mut inputs = Inputs::default();
        inputs.add(library).map_err(Error::damaged)?;
        let library_sections = inputs.sections.len();
        for object in objects {
            inputs.add(object).map_err(Error::damaged)?;
        }
        inputs.bind()?;
        inputs.drop_unreached(library_sections)?;
        Ok(inputs)
    }

    pub fn global(&self, name: &[u8]) -> Definition {
        match (self.globals.get(name), name) {
            (Some(&symbol), _) => self.symbols[symbol].definition,
            (None, b"__init_array_start") => Definition::ConstructorsStart,
            (None, b"__init_array_end") => Definition::ConstructorsEnd,
            (None, _) => Definition::Missing,
        }
    }

    /// Whether a symbol is a definition that no other one replaces.
    pub fn prevails(&self, symbol: usize) -> bool {
        let Symbol { name, raw, .. } = self.symbols[symbol];
        raw.is_local() || self.globals.get(name) == Some(&symbol)
    }

    fn add(&mut self, data: &'a [u8]) -> Result<(), Box<dyn std::error::Error>> {
        let header = elf::FileHeader64::<Le>::parse(data)?;
        let sections = header.sections(Le, data)?;
        let symbols = sections.symbols(Le, data, elf::SHT_SYMTAB)?;
        let (first_section, first_symbol) = (self.sections.len(), self.symbols.len());
        for section in sections.iter() {
            let name = sections.section_name(Le, section)?;
            let align = section.sh_addralign(Le).max(1);
            if !align.is_power_of_two() || align > super::layout::PAGE_SIZE {
                return Err("a section has an impossible alignment".into());
            }
            self.sections.push(Section {
                name,
                kind: classify(section, name),
                data: section.data(Le, data)?,
                size: section.sh_size(Le),
                align,
                relocations: &[],
                symbols: first_symbol..first_symbol + symbols.len(),
            });
        }
        for section in sections.iter() {
            if let Some((relocations, _)) = section.rela(Le, data)? {
                let SectionIndex(target) = section.info_link(Le);
                let target = self.sections.get_mut(first_section + target);
                target.ok_or("a relocation names no section")?.relocations = relocations;
            }
        }
        for (index, raw) in symbols.enumerate() {
            let definition = match symbols.symbol_section(Le, raw, index)? {
                Some(SectionIndex(section)) if section < sections.len() => Definition::Within {
                    section: first_section + section,
                    offset: raw.st_value(Le),
                },
                _ => Definition::Missing,
            };
            self.symbols.push(Symbol { name: symbols.symbol_name(Le, raw)?, raw, definition });
        }
        Ok(())
    }

    /// Gives every global symbol the definition that prevails: the strong one, or else the first.
    fn bind(&mut self) -> Result<(), Error> {
        for (index, symbol) in self.symbols.iter().enumerate() {
            if symbol.raw.is_local() || symbol.definition == Definition::Missing {
                continue;
            }
            match self.globals.entry(symbol.name) {
                Entry::Vacant(entry) => _ = entry.insert(index),
                Entry::Occupied(_) if symbol.raw.is_weak() => {}
                Entry::Occupied(mut entry) if self.symbols[*entry.get()].raw.is_weak() => {
                    entry.insert(index);
                }
                Entry::Occupied(_) => {
                    let name = String::from_utf8_lossy(symbol.name);
                    return Err(Error::Failed(format!("`{name}` is defined more than once")));
                }
            }
        }
        for index in 0..self.symbols.len() {
            if !self.symbols[index].raw.is_local() {
                self.symbols[index].definition = self.global(self.symbols[index].name);
            }
        }
        Ok(())
    }

    /// Keeps the program's own sections whole, and of the library's only what they lead to.
    fn drop_unreached(&mut self, library_sections: usize) -> Result<(), Error> {
        let mut pending: Vec<usize> = (library_sections..self.sections.len()).collect();
        if let Definition::Within { section, .. } = self.global(ENTRY_POINT) {
            pending.push(section);
        }
        let mut reached = vec![false; self.sections.len()];
        let mut missing = Vec::new();
        while let Some(index) = pending.pop() {
            let section = &self.sections[index];
            if std::mem::replace(&mut reached[index], true) || section.kind.is_none() {
                continue;
            }
            for relocation in section.relocations() {
                if !section.symbols.contains(&relocation.symbol) {
                    return Err(Error::damaged("a relocation names no symbol"));
                }
                let symbol = &self.symbols[relocation.symbol];
                match symbol.definition {
                    Definition::Within { section, .. } if !reached[section] => {
                        pending.push(section)
                    }
                    Definition::Missing if !symbol.raw.is_weak() => {
                        missing.push(String::from_utf8_lossy(symbol.name).into_owned());
                    }
                    _ => {}
                }
            }
        }
        for (section, reached) in self.sections.iter_mut().zip(reached) {
            section.kind = section.kind.filter(|_| reached);
        }
        if missing.is_empty() { Ok(()) } else { Err(Error::unresolved(missing)) }
    }
}

fn classify(section: &elf::SectionHeader64<Le>, name: &[u8]) -> Option<Kind> {
    let has = |flag| section.sh_flags(Le) & u64::from(flag) != 0;
    match section.sh_type(Le) {
        elf::SHT_INIT_ARRAY => Some(Kind::Constructors),
        elf::SHT_NOBITS => Some(Kind::Zeros),
        elf::SHT_PROGBITS if has(elf::SHF_EXECINSTR) => Some(Kind::Code),
        elf::SHT_PROGBITS if has(elf::SHF_WRITE) => Some(Kind::Data),
        elf::SHT_PROGBITS if has(elf::SHF_ALLOC) => Some(Kind::Constants),
        elf::SHT_PROGBITS if name.starts_with(b".debug_") => Some(Kind::Debug),
        _ => None,
    }
}
