//! The typed tree: a checked program with nothing left to look up.
//!
//! Names are resolved, layouts are fixed and every conversion is explicit. What a dialect
//! decides is written into the nodes, so a reader needs only the [`Machine`]. Operands and
//! arguments are evaluated from left to right.

mod constant;
mod expression;
mod print;
mod spell;
mod statement;
pub(crate) mod symbol;
mod types;
mod walk;

use cranelift_entity::{PrimaryMap, entity_impl};
use pasc_abi::conventions::Conventions;

pub(crate) use constant::*;
pub(crate) use expression::*;
pub(crate) use print::print;
pub(crate) use spell::Speller;
pub(crate) use statement::*;
pub(crate) use types::*;
pub(crate) use walk::Visitor;

use crate::dialect::Machine;
pub(crate) use crate::dialect::StandardFile;
use crate::source::{Span, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ModuleId(u32);
entity_impl!(ModuleId, "module");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct RoutineId(u32);
entity_impl!(RoutineId, "routine");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct VariableId(u32);
entity_impl!(VariableId, "variable");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct LabelId(u32);
entity_impl!(LabelId, "label");

pub(crate) struct Program {
    pub machine: &'static Machine,
    pub types: Types,
    /// Each stands after those that its interface uses.
    pub modules: PrimaryMap<ModuleId, Module>,
    /// The same, in the order in which they are initialised.
    pub start_order: Vec<ModuleId>,
    /// A routine stands before those nested in it.
    pub routines: PrimaryMap<RoutineId, Routine>,
    pub variables: PrimaryMap<VariableId, Variable>,
    pub labels: PrimaryMap<LabelId, Label>,
    /// The main program's block, which runs after every module's initialisation.
    /// A compilation of units alone has none.
    pub main: Option<RoutineId>,
    /// The file variables in the program heading, in order. A standard file is among them only
    /// if it is segmented or named there, and takes no argument of the command line.
    pub parameters: Vec<ProgramParameter>,
}

impl Program {
    pub fn empty(machine: &'static Machine) -> Program {
        Program {
            machine,
            types: Types::default(),
            modules: PrimaryMap::new(),
            start_order: Vec::new(),
            routines: PrimaryMap::new(),
            variables: PrimaryMap::new(),
            labels: PrimaryMap::new(),
            main: None,
            parameters: Vec::new(),
        }
    }
}

pub(crate) struct Module {
    pub name: Symbol,
    pub span: Span,
    pub origin: Origin,
    /// Runs once, before the main program; imported if the module is compiled already.
    pub initialization: Option<RoutineId>,
    /// Runs after the main program or `halt`, in reverse order.
    pub finalization: Option<RoutineId>,
    /// The constants and types of a unit's interface, in order, for a C header.
    pub constants: Vec<(Symbol, TypeId, Constant)>,
    pub types: Vec<(Symbol, TypeId)>,
    pub conduct: Conduct,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The user's text.
    Source,
    /// Text that ships inside pasc. Each object gets its own copy of the routines it uses,
    /// but all share one copy of the variables.
    Library,
    /// A compiled unit, of which only the interface is in view.
    Interface,
}

/// What a module's dialect asks of its code at run time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conduct {
    /// For the files that it makes. A library module has those of the program that it serves.
    pub conventions: Conventions,
    /// Every variable, function result and new heap variable starts as zero bytes.
    /// Such a variable counts as defined.
    pub zeroes_variables: bool,
    /// Global variables count as defined from the start. (They are zero in every dialect.)
    pub defines_globals: bool,
    /// A failure lists the variables, with or without `-g`.
    pub dumps_variables: bool,
    /// Programs may read one variant of a record through another, even under full checks.
    pub overlays_variants: bool,
    /// Programs can reach a variable's bytes by `@`, casts or untyped parameters.
    pub has_raw_memory: bool,
    /// A failed check names the switch that turns it off.
    pub names_switches: bool,
}

pub(crate) struct ProgramParameter {
    pub variable: VariableId,
    /// What the file is called when the command line has no argument for it.
    pub name: Symbol,
    /// The file's name where the heading gives one; it then takes no argument of the command line.
    pub external_name: Option<Vec<u8>>,
    pub segmented: bool,
    pub permission: Permission,
}

/// How a program may change a file that it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Permission {
    Read,
    Extend,
    Rewrite,
}

pub(crate) struct Routine {
    /// As its declaration spells it. A main program or initialisation has its module's name.
    pub name: Symbol,
    /// Its name in the heading.
    pub span: Span,
    pub module: ModuleId,
    /// The routine whose variables and labels it can reach. For an outer-level routine that is
    /// the main program's block, whose variables are all static and need no environment.
    pub parent: Option<RoutineId>,
    /// A [`TypeKind::Routine`].
    pub ty: TypeId,
    /// One for each parameter of the signature; empty where there is no body.
    pub parameters: Vec<VariableId>,
    pub result: Option<VariableId>,
    /// The other variables that it owns, static ones among them, in order of declaration.
    pub locals: Vec<VariableId>,
    pub linkage: Linkage,
    /// Missing for an imported routine, and for a library routine that nothing uses.
    pub body: Option<Body>,
}

pub(crate) struct Body {
    pub statements: Vec<Statement>,
    /// The words `begin` and `end`.
    pub begin: Span,
    pub end: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Linkage {
    Internal,
    /// Defined here, and offered under this symbol with the target's C convention.
    Exported(String),
    /// Defined by a compiled unit under this symbol, with the target's C convention.
    Imported(String),
    /// Declared `external`: written in C, or exported by another Pascal object.
    Foreign {
        symbol: String,
        /// The library that the declaration names.
        library: Option<String>,
        /// C lists the parameters in the opposite order.
        reversed: bool,
    },
    /// An entry point of the run-time library, by its symbol.
    Runtime(String),
}

pub(crate) struct Variable {
    /// As its declaration spells it; empty for a temporary.
    pub name: Symbol,
    pub span: Span,
    pub ty: TypeId,
    pub module: ModuleId,
    /// Missing at the outer level of a unit.
    pub owner: Option<RoutineId>,
    pub kind: VariableKind,
}

pub(crate) enum VariableKind {
    /// Lives as long as the program. What `initial` leaves out is zero.
    Static {
        initial: Option<Constant>,
        linkage: Linkage,
    },
    /// Lives for one activation of its owner. A function's result is one too.
    Local,
    Parameter(ParameterMode),
    /// Stands for the variable that an enclosing [`StatementKind::With`] selected.
    Alias,
    StandardFile(StandardFile),
}

pub(crate) struct Label {
    pub owner: RoutineId,
    /// Whether a nested routine jumps to it.
    pub nonlocal: bool,
}
