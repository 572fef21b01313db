//! Puts code, data and tables together as a relocatable object.
//!
//! `cranelift-object` lays out and relocates the code and the data (`contents`). Its product is
//! then a [`File`], to which the rest is added: what rests on that layout, and what the crate has
//! no words for. What differs between object formats is a [`Format`].
//!
//! Code refers to everything by distance, and only what C is meant to use can be seen from outside a
//! shared library. So the object suits those, and position-independent executables.

mod contents;
mod elf;
mod file;
mod tables;

use object::SectionKind;
use object::write::{self, SectionId};

pub(super) use file::{Field, File};

use super::function::Compiled;
use super::symbols::{Area, Symbol};
use super::{Backend, debug};
use crate::ir::Linkage;
use crate::target::ObjectFormat;

/// What `object` cannot say in the same way for every format.
struct Format {
    tables_section: &'static str,
    /// Adds an empty section for the addresses of functions that the loader runs.
    add_constructors: fn(&mut File, Stage) -> SectionId,
    /// Adds what unwinders need. The functions come with their offsets in the code.
    add_unwinding: fn(&mut File, &[(u64, &Compiled)]),
    /// Has linkers leave a section out.
    exclude: fn(&mut write::Section),
    /// Has linkers refuse to move a public variable away from the code that uses it.
    pin: fn(&mut write::Symbol),
}

/// When a constructor runs. Both come before any of C's.
#[derive(Clone, Copy)]
enum Stage {
    /// Before anything that may fail and so need the tables.
    Registration,
    Start,
}

/// Who can see a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    Local,
    /// The other objects of an executable or a shared library.
    Hidden,
    /// The same, and they may define it too.
    Shared,
    Public,
    /// Public, but the variable must stay where it is.
    Pinned,
}

impl Reach {
    /// The name under which Pascal objects know a definition, and its reach.
    fn of_definition<'a>(backend: &Backend<'a>, symbol: Symbol) -> (&'a str, Reach) {
        match symbol.linkage(backend.object) {
            Some(Linkage::Exported(name) | Linkage::Offered { symbol: name, .. }) => {
                (name, Reach::Hidden)
            }
            Some(Linkage::Shared(name)) => (name, Reach::Shared),
            _ => (symbol.name(backend.object), Reach::Local),
        }
    }

    fn of_import(backend: &Backend, symbol: Symbol) -> Reach {
        let is_pascals = matches!(symbol.linkage(backend.object), Some(Linkage::Imported(_)));
        if is_pascals { Reach::Hidden } else { Reach::Public }
    }
}

pub(super) fn write<'a>(backend: &'a Backend<'a>, functions: &[Compiled]) -> Vec<u8> {
    let format = match backend.options.target.format {
        ObjectFormat::Elf => &elf::FORMAT,
    };
    let (mut file, code) = contents::lay_out(backend, format, functions);
    name_variables(&mut file);
    add_tables(&mut file, &code);
    add_constructors(&mut file, Stage::Registration, &[code.registration]);
    let starts_up = |(_, function): &&(u64, &Compiled)| {
        backend.object.functions[function.id].linkage == Linkage::Constructor
    };
    let starts: Vec<_> = code.functions.iter().filter(starts_up).map(|&(start, _)| start).collect();
    if !starts.is_empty() {
        add_constructors(&mut file, Stage::Start, &starts);
    }
    (format.add_unwinding)(&mut file, &code.functions);
    if let Some(directory) = &backend.options.debug {
        debug::write(backend, directory, &code.functions, &mut file);
    }
    for (name, bytes) in &backend.options.sections {
        let section = file.add_section(name, SectionKind::Other, bytes.clone(), 1);
        (format.exclude)(file.object.section_mut(section));
    }
    file.object.write().expect("the format can express all of this")
}

/// Gives a symbol to each global that other objects use, or that a debugger may look for.
fn name_variables(file: &mut File) {
    let Backend { object, storage, .. } = file.backend;
    for (id, global) in &object.globals {
        if let Some((area, start)) = storage.home(id)
            && (global.linkage != Linkage::Local || !global.constant && global.size > 0)
        {
            let stretch = file::Stretch { section: file.section(area), start, size: global.size };
            let (name, reach) = Reach::of_definition(file.backend, Symbol::Global(id));
            file.define(name, reach, stretch);
            if let Linkage::Offered { to_c, .. } = &global.linkage {
                let reach = if storage.may_be_moved { Reach::Public } else { Reach::Pinned };
                file.define(to_c, reach, stretch);
            }
        }
    }
}

fn add_tables(file: &mut File, code: &contents::Code) {
    let tables = tables::write(file.backend, &code.functions, code.size);
    let section = file.section(Area::Tables);
    file.object.append_section_data(section, &tables.bytes, 1);
    let start = file.code_at(0);
    file.relocate(section, tables::CODE_FIELD, Field::Distance, start);
    for (field, symbol, offset) in tables.globals {
        let global = file.resolve(symbol, offset);
        file.relocate(section, field, Field::Distance, global);
    }
}

fn add_constructors(file: &mut File, stage: Stage, starts: &[u64]) {
    let section = (file.format.add_constructors)(file, stage);
    let size = file.backend.options.target.pointer_size;
    for &start in starts {
        let field = file.object.append_section_data(section, &vec![0; size.into()], size.into());
        let code = file.code_at(start);
        file.relocate(section, field, Field::Address { size }, code);
    }
}
