//! Gives the code and the data to `cranelift-object`, which lays them out and relocates them.
//!
//! All is declared without a name, and gets its name in the finished file. A module of Cranelift's
//! holds a name to one thing of one type, but routines may share a name, a function may have two,
//! and a program may declare an external in several ways.

use cranelift_codegen::ir::Signature;
use cranelift_entity::SecondaryMap;
use cranelift_module::{DataDescription, DataId, FuncId, Module, ModuleReloc, ModuleRelocTarget};
use cranelift_object::{ObjectBuilder, ObjectModule};
use rustc_hash::FxHashMap;

use super::file::{File, Stretch};
use super::{Format, Reach};
use crate::codegen::Backend;
use crate::codegen::function::{Compiled, Reference};
use crate::codegen::processor::{Program, Stub};
use crate::codegen::symbols::{Area, Symbol};
use crate::codegen::translate::frame_size;
use crate::ir::{FunctionId, Linkage, Referent};

const ONCE: &str = "each thing is declared and defined once";

/// Where the code has come to lie.
pub(super) struct Code<'f> {
    /// Each function with its offset, in order.
    pub functions: Vec<(u64, &'f Compiled)>,
    /// That of the functions and of the stubs that they call.
    pub size: u64,
    /// The offset of the constructor that registers the tables.
    pub registration: u64,
}

/// A function or a stub.
struct Piece<'p, 'a> {
    /// By which code refers to it.
    symbol: Option<Symbol>,
    name: (&'a str, Reach),
    code: &'p [u8],
    alignment: usize,
    references: &'p [Reference],
}

pub(super) fn lay_out<'a, 'f>(
    backend: &'a Backend<'a>,
    format: &'static Format,
    functions: &'f [Compiled],
) -> (File<'a>, Code<'f>) {
    let called = variadic_stubs(backend, functions);
    let registration = (backend.processor.registration_stub)();
    let main = main_stub(backend);
    let pieces: Vec<_> = (functions.iter().map(|function| Piece::function(backend, function)))
        .chain(called.iter().map(|(symbol, stub)| Piece {
            symbol: Some(*symbol),
            ..Piece::stub(backend, stub, Reach::of_definition(backend, *symbol))
        }))
        .chain([Piece::stub(backend, &registration, ("pasc.register", Reach::Local))])
        .chain(main.iter().map(|main| Piece::stub(backend, main, ("main", Reach::Public))))
        .collect();

    let mut contents = Contents::new(backend);
    let ids: Vec<_> = pieces.iter().map(|piece| contents.declare_code(piece)).collect();
    pieces.iter().zip(&ids).for_each(|(piece, &id)| contents.define_code(id, piece));
    Area::ALL.into_iter().for_each(|area| contents.define_area(area, format));
    let (mut file, stretches) = contents.finish(format, &pieces, &ids);

    for pair in stretches.windows(2) {
        let gap = (pair[0].start + pair[0].size) as usize..pair[1].start as usize;
        file.object.section_mut(pair[0].section).data_mut()[gap].fill(backend.processor.padding);
    }
    let (described, start_up) = stretches.split_at(functions.len() + called.len());
    let code = Code {
        functions: described.iter().map(|stretch| stretch.start).zip(functions).collect(),
        size: described.last().map_or(0, |last| last.start + last.size),
        registration: start_up[0].start,
    };
    (file, code)
}

/// Those that the functions call, each once.
fn variadic_stubs(backend: &Backend, functions: &[Compiled]) -> Vec<(Symbol, Stub)> {
    let mut stubs = Vec::new();
    for &Reference { symbol, .. } in functions.iter().flat_map(|function| &function.references) {
        if let Symbol::Variadic(stack) = symbol
            && stubs.iter().all(|&(other, _)| other != symbol)
        {
            stubs.push((symbol, (backend.processor.variadic_stub)(stack)));
        }
    }
    stubs
}

fn main_stub(Backend { object, processor, .. }: &Backend) -> Option<Stub> {
    let bodies = object.functions.values().filter_map(|function| function.body.as_ref());
    Some((processor.main_stub)(Program {
        body: object.main?,
        needs_low_memory: object.low_memory,
        largest_frame: bodies.map(frame_size).max().unwrap_or(0) as u32,
    }))
}

impl<'p, 'a> Piece<'p, 'a> {
    fn function(backend: &Backend<'a>, function: &'p Compiled) -> Self {
        let &Compiled { id, ref code, alignment, ref references, .. } = function;
        let name = Reach::of_definition(backend, Symbol::Function(id));
        Piece { symbol: Some(Symbol::Function(id)), name, code, alignment, references }
    }

    fn stub(
        backend: &Backend,
        Stub { code, references }: &'p Stub,
        name: (&'a str, Reach),
    ) -> Self {
        let alignment = backend.processor.function_alignment;
        Piece { symbol: None, name, code, alignment, references }
    }
}

struct Contents<'a> {
    backend: &'a Backend<'a>,
    module: ObjectModule,
    areas: [DataId; Area::ALL.len()],
    functions: SecondaryMap<FunctionId, Option<FuncId>>,
    stubs: FxHashMap<Symbol, FuncId>,
    /// The code that other objects see, and the imports.
    by_name: FxHashMap<&'a str, ModuleRelocTarget>,
    /// All else that is referred to by name, of which the file may yet define some.
    imports: Vec<(Symbol, DataId)>,
}

impl<'a> Contents<'a> {
    fn new(backend: &'a Backend<'a>) -> Self {
        let libcalls = cranelift_module::default_libcall_names();
        let builder = ObjectBuilder::new(backend.isa.clone(), "pascal", libcalls);
        let mut module = ObjectModule::new(builder.expect("`object` knows every target"));
        let areas = Area::ALL.map(|area| {
            let is_writable = matches!(area, Area::Data | Area::Zeros);
            module.declare_anonymous_data(is_writable, false).expect(ONCE)
        });
        let (functions, stubs, by_name, imports) = Default::default();
        Contents { backend, module, areas, functions, stubs, by_name, imports }
    }

    fn declare_code(&mut self, piece: &Piece<'_, 'a>) -> FuncId {
        // The code is compiled already, so nothing looks at this.
        let signature = Signature::new(self.backend.isa.default_call_conv());
        let id = self.module.declare_anonymous_function(&signature).expect(ONCE);
        match piece.symbol {
            Some(Symbol::Function(function)) => self.functions[function] = Some(id),
            Some(stub) => _ = self.stubs.insert(stub, id),
            None => {}
        }
        if let (name, Reach::Hidden | Reach::Shared | Reach::Public) = piece.name {
            self.by_name.insert(name, id.into());
        }
        id
    }

    fn resolve(&mut self, symbol: Symbol) -> ModuleRelocTarget {
        let own = match symbol {
            Symbol::Area(area) => return self.areas[area as usize].into(),
            Symbol::Function(function) => self.functions[function],
            _ => self.stubs.get(&symbol).copied(),
        };
        own.map_or_else(|| self.import(symbol), Into::into)
    }

    fn import(&mut self, symbol: Symbol) -> ModuleRelocTarget {
        let declare = || {
            // An import needs a name, and its number is one that no other has. An undefined symbol
            // is the same for code and for data.
            let (name, import) =
                (self.imports.len().to_string(), cranelift_module::Linkage::Import);
            let id = self.module.declare_data(&name, import, true, false).expect(ONCE);
            self.imports.push((symbol, id));
            id.into()
        };
        self.by_name.entry(symbol.name(self.backend.object)).or_insert_with(declare).clone()
    }

    fn define_code(&mut self, id: FuncId, piece: &Piece) {
        let relocation = |&Reference { offset, kind, symbol, addend }: &Reference| ModuleReloc {
            offset,
            kind,
            name: self.resolve(symbol),
            addend,
        };
        let relocations: Vec<_> = piece.references.iter().map(relocation).collect();
        let alignment = piece.alignment as u64;
        self.module.define_function_bytes(id, alignment, piece.code, &relocations).expect(ONCE);
    }

    fn define_area(&mut self, area: Area, format: &Format) {
        let extent = self.backend.storage.extents[area as usize];
        let mut data = DataDescription::new();
        data.set_align(extent.align);
        match area {
            Area::Constants | Area::Data => self.fill(&mut data, area, extent.size),
            Area::Zeros => data.define_zeroinit(extent.size as usize),
            // The tables say where the code lies, and so are added once that is known.
            Area::Tables => {
                data.define(Box::default());
                data.set_custom_section(format.tables_section);
            }
        }
        self.module.define_data(self.areas[area as usize], &data).expect(ONCE);
    }

    fn fill(&mut self, data: &mut DataDescription, area: Area, size: u64) {
        let Backend { object, storage, .. } = self.backend;
        let mut bytes = vec![0; size as usize];
        for (id, global) in object.globals.iter().filter(|(_, global)| global.size > 0) {
            let Some((_, start)) = storage.home(id).filter(|&(home, _)| home == area) else {
                continue;
            };
            bytes[start as usize..][..global.bytes.len()].copy_from_slice(&global.bytes);
            for relocation in &global.relocations {
                let (symbol, offset) = match relocation.referent {
                    Referent::Function(function) => (Symbol::Function(function), 0),
                    Referent::Global(global) => storage.address(object, global),
                };
                let address = data.import_global_value(self.resolve(symbol));
                let field = (start + relocation.offset) as u32;
                data.write_data_addr(field, address, offset + relocation.addend);
            }
        }
        data.define(bytes.into());
    }

    /// The file with the imports and the code named, and where each piece lies in it.
    fn finish(
        self,
        format: &'static Format,
        pieces: &[Piece<'_, 'a>],
        ids: &[FuncId],
    ) -> (File<'a>, Vec<Stretch>) {
        let (backend, product) = (self.backend, self.module.finish());
        let areas = self.areas.map(|area| product.data_symbol(area));
        let code: Vec<_> = ids.iter().map(|&id| product.function_symbol(id)).collect();
        let imports: Vec<_> =
            self.imports.iter().map(|&(symbol, id)| (symbol, product.data_symbol(id))).collect();
        let mut file = File::new(backend, format, product.object, areas);
        for (symbol, id) in imports {
            file.name(id, symbol.name(backend.object), Reach::of_import(backend, symbol));
        }
        for (&Piece { symbol, name: (name, reach), .. }, &id) in pieces.iter().zip(&code) {
            file.name(id, name, reach);
            // Calls go to the hidden symbol, so that no other library's can take their place.
            if let Some(Linkage::Offered { to_c, .. }) =
                symbol.and_then(|symbol| symbol.linkage(backend.object))
            {
                file.define(to_c, Reach::Public, file.stretch(id));
            }
        }
        let stretches = code.into_iter().map(|id| file.stretch(id)).collect();
        (file, stretches)
    }
}
