//! Lowering: from the typed tree to the nested IR.
//!
//! This is where a machine stops mattering. Byte order, packing, word sizes and real formats all
//! become plain 64-bit operations, and what the run-time library does becomes calls. Of the target
//! it asks only how C passes records.
//!
//! [`Lowering`] holds what a whole program shares, and a [`Frame`](frame::Frame) builds one
//! function. An expression is asked for in the form that its user needs: a scalar, a branch, a
//! [`Place`](places::Place), the members of a set or a view of text.
//!
//! | Folder | Holds |
//! |---|---|
//! | [`values`] | What expressions yield |
//! | [`places`] | Variables, their components, loads, stores and assignment |
//! | [`control`] | Statements, and the ways out of them |
//! | [`routines`] | Declarations, entry and return, calls, and the border with C |
//! | [`instrument`] | What only watches the program: reports, full checks, profiles, debugging |
//!
//! All of them draw on [`survey`] for facts about the whole program, on [`types`] for facts about
//! types, and on [`emit`] for small pieces of code.

mod control;
mod emit;
mod frame;
mod instrument;
mod places;
mod routines;
mod survey;
mod types;
mod values;

use pasc_abi as abi;
use rustc_hash::FxHashSet;

use self::control::Landings;
use self::instrument::Notes;
use self::places::Storage;
use self::routines::Functions;
use self::survey::Survey;
use self::values::Constants;
use crate::dialect::{ByteOrder, CheckLevel, Machine, Pointers};
use crate::ir;
use crate::source::Sources;
use crate::target::Target;
use crate::typed::{Linkage, Origin, Program, Types, symbol};

/// How the object's code is first entered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Entry {
    /// At the main program, which first initialises every unit.
    #[default]
    Program,
    /// At a C `main`, before which the loader initialises every unit.
    Constructor,
    /// From another object.
    None,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub target: Target,
    pub entry: Entry,
    /// Whether the interfaces of units become global symbols.
    pub export: bool,
    /// The names that C is not given, because something else has them.
    pub withheld: FxHashSet<String>,
    pub checks: CheckLevel,
    pub debug: bool,
    /// Whether the executable has the C library in it.
    pub links_c: bool,
    pub profile: bool,
    /// The file that the program writes its folded stacks to. It implies `profile`.
    pub folded_stacks: Option<String>,
    pub steps: bool,
    pub max_steps: Option<u64>,
    pub carriage_control: bool,
    pub line_limit: Option<u64>,
    pub line_length: Option<u64>,
}

pub(crate) fn lower(program: &Program, sources: &Sources, options: &Options) -> ir::Object {
    let mut lowering = Lowering::new(program, sources, options);
    lowering.export_variables();
    for (id, routine) in &program.routines {
        if let Some(body) = &routine.body {
            lowering.define_routine(id, body);
        }
        if options.export
            && matches!(&routine.linkage, Linkage::Exported(it) if symbol::for_c(it).is_some())
        {
            lowering.gate(id);
        }
    }
    if options.entry == Entry::Constructor {
        let start = lowering.define_start();
        lowering.object.functions[start].linkage = ir::Linkage::Constructor;
    }
    lowering.object.meets_c = lowering.meets_c();
    lowering.object.catches_failures = lowering.functions.imports(&abi::fault::CATCH);
    lowering.object
}

/// The object so far, and what each part of the program has become in it.
struct Lowering<'p> {
    program: &'p Program,
    types: &'p Types,
    machine: &'static Machine,
    sources: &'p Sources,
    options: &'p Options,
    /// Whether other Pascal objects may be linked with this one.
    is_partial: bool,
    survey: Survey,
    object: ir::Object,
    // Each of these is open only to its own folder.
    constants: Constants,
    storage: Storage,
    landings: Landings,
    functions: Functions,
    notes: Notes,
}

impl<'p> Lowering<'p> {
    fn new(program: &'p Program, sources: &'p Sources, options: &'p Options) -> Self {
        let is_partial = options.entry != Entry::Program
            || options.export
            || program.modules.values().any(|module| module.origin == Origin::Interface);
        let mut object = ir::Object::default();
        object.low_memory = program.machine.pointers == Pointers::Low;
        object.debug.big_endian = program.machine.byte_order == ByteOrder::Big;
        Lowering {
            program,
            types: &program.types,
            machine: program.machine,
            sources,
            options,
            is_partial,
            survey: Survey::of(program, is_partial),
            object,
            constants: Constants::default(),
            storage: Storage::default(),
            landings: Landings::of(program),
            functions: Functions::default(),
            notes: Notes::default(),
        }
    }
}
