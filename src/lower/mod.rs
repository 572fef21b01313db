//! Lowering: from the typed tree to the nested IR.
//!
//! This is where a machine stops mattering. Byte order, packing, word sizes and real formats all
//! become plain 64-bit operations, and what the run-time library does becomes calls.
//!
//! [`Lowering`] holds what a whole program shares, and a [`Frame`] builds one function. An
//! expression is asked for in the form that its user needs: a scalar, a branch, a
//! [`Place`](places::Place), the members of a set or a view of text.
//!
//! | Folder | Holds |
//! |---|---|
//! | [`values`] | What expressions yield |
//! | [`places`] | Variables, their components, loads, stores and assignment |
//! | [`control`] | Statements, and the ways out of them |
//! | [`routines`] | Declarations, entry and return, calls, and the border with C |
//! | [`instrument`] | What only watches the program: reports, full checks, profiles, debugging |

mod control;
mod emit;
mod frame;
mod instrument;
mod places;
mod routines;
mod survey;
mod types;
mod values;

use cranelift_entity::SecondaryMap;
use pasc_abi::{self as abi, Entry as RuntimeEntry};
use rustc_hash::{FxHashMap, FxHashSet};

use self::instrument::PartLayout;
use self::places::Home;
use self::survey::Survey;
use crate::dialect::{CheckLevel, Machine};
use crate::ir::{self, FunctionId, GlobalId};
use crate::source::Sources;
use crate::target::Target;
use crate::typed::{
    LabelId, Linkage, Origin, Program, RoutineId, TypeId, Types, VariableId, symbol,
};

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
    lowering.object.catches_failures = lowering.imports.contains_key(&abi::fault::CATCH);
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
    functions: SecondaryMap<RoutineId, Option<FunctionId>>,
    gates: SecondaryMap<RoutineId, Option<FunctionId>>,
    homes: SecondaryMap<VariableId, Option<Home>>,
    /// Where a routine finds the label that a nested one jumps to.
    landings: FxHashMap<RoutineId, ir::Variable>,
    imports: FxHashMap<RuntimeEntry, FunctionId>,
    /// Globals that are known by a symbol, and read-only ones by their bytes and alignment.
    symbols: FxHashMap<String, GlobalId>,
    constants: FxHashMap<(Vec<u8>, u32), GlobalId>,
    shows: FxHashMap<TypeId, ir::Show>,
    descriptions: FxHashMap<TypeId, ir::debug::TypeId>,
    /// The labels of each routine that nested ones jump to.
    nonlocal_labels: FxHashMap<RoutineId, Vec<LabelId>>,
    /// For full checks: the flags that say whether variables are defined, whether types have
    /// variants at any depth, and where records' variant parts lie.
    flags: SecondaryMap<VariableId, Option<ir::Variable>>,
    varying: FxHashMap<TypeId, bool>,
    part_layouts: FxHashMap<TypeId, Vec<PartLayout>>,
}

impl<'p> Lowering<'p> {
    fn new(program: &'p Program, sources: &'p Sources, options: &'p Options) -> Self {
        let is_partial = options.entry != Entry::Program
            || options.export
            || program.modules.values().any(|module| module.origin == Origin::Interface);
        let mut object = ir::Object::default();
        object.low_memory = program.machine.pointer_size == 4;
        object.debug.big_endian = program.machine.byte_order == crate::dialect::ByteOrder::Big;
        let mut nonlocal_labels = FxHashMap::<_, Vec<_>>::default();
        for (id, label) in program.labels.iter().filter(|(_, label)| label.nonlocal) {
            nonlocal_labels.entry(label.owner).or_default().push(id);
        }
        Lowering {
            program,
            types: &program.types,
            machine: program.machine,
            sources,
            options,
            is_partial,
            survey: Survey::of(program, is_partial),
            object,
            functions: SecondaryMap::new(),
            gates: SecondaryMap::new(),
            homes: SecondaryMap::new(),
            landings: FxHashMap::default(),
            imports: FxHashMap::default(),
            symbols: FxHashMap::default(),
            constants: FxHashMap::default(),
            shows: FxHashMap::default(),
            descriptions: FxHashMap::default(),
            flags: SecondaryMap::new(),
            varying: FxHashMap::default(),
            part_layouts: FxHashMap::default(),
            nonlocal_labels,
        }
    }
}
