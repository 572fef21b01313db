//! The IR of one object file: its functions, its static data and the texts of its checks.

use std::sync::Arc;

use cranelift_entity::{PrimaryMap, entity_impl};
use pasc_abi::fault::Cause;
use rustc_hash::FxHashMap;

use super::{Body, Type, debug};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FunctionId(u32);
entity_impl!(FunctionId, "f");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct GlobalId(u32);
entity_impl!(GlobalId, "g");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct SiteId(u32);
entity_impl!(SiteId, "site");

#[derive(Default)]
pub(crate) struct Object {
    pub(crate) functions: PrimaryMap<FunctionId, Function>,
    pub(crate) globals: PrimaryMap<GlobalId, Global>,
    pub(crate) sites: PrimaryMap<SiteId, Site>,
    /// The main program, which runs once. A library has none.
    pub(crate) main: Option<FunctionId>,
    /// The program keeps its stack, heap and buffers in the low 2 GiB.
    pub(crate) low_memory: bool,
    /// C may make a signal handler of any function whose address is taken.
    pub(crate) meets_c: bool,
    /// The program may catch a failure, and go on with its globals as they then are.
    pub(crate) catches_failures: bool,
    pub(crate) debug: debug::Info,
    known_sites: FxHashMap<Site, SiteId>,
}

impl Object {
    pub(crate) fn bodies(&self) -> impl Iterator<Item = (FunctionId, &Body)> {
        self.functions.iter().filter_map(|(id, function)| Some((id, function.body.as_ref()?)))
    }

    /// Equal sites share one identifier.
    pub(crate) fn site(&mut self, kind: Cause, cause: impl Into<String>, show: Show) -> SiteId {
        let site = Site { kind, cause: cause.into(), show };
        *self.known_sites.entry(site).or_insert_with_key(|site| self.sites.push(site.clone()))
    }
}

/// Who else can see a function or a global.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) enum Linkage {
    /// Nobody: the optimiser may change or drop it.
    Local,
    /// Defined here under this symbol, for other Pascal objects.
    Exported(String),
    /// As `Exported`, and C knows it by a second symbol.
    Offered { symbol: String, to_c: String },
    /// As `Exported`, but several objects may define it, and then share one definition.
    Shared(String),
    /// Defined under this symbol by another Pascal object, or by the run-time library.
    Imported(String),
    /// Defined under this symbol by C, perhaps in a shared library.
    Foreign(String),
    /// A function that the loader runs before a C program's `main`.
    Constructor,
}

impl Linkage {
    pub(crate) fn is_defined_elsewhere(&self) -> bool {
        matches!(self, Linkage::Imported(_) | Linkage::Foreign(_))
    }
}

#[derive(Clone)]
pub(crate) struct Function {
    /// As a call chain shows it; need not be unique.
    pub(crate) name: String,
    /// The heading, where a stack overflow is reported.
    pub(crate) span: Span,
    pub(crate) linkage: Linkage,
    pub(crate) signature: Signature,
    /// The function that this one is nested in. Routines of the outermost level have none.
    pub(crate) parent: Option<FunctionId>,
    /// Part of the shipped library: a failure inside is reported at the user's call.
    pub(crate) library: bool,
    /// What an imported function may do. For the others the optimiser finds out.
    pub(crate) effects: Effects,
    /// An imported function that never returns, or is seldom called: code that calls it is cold.
    pub(crate) cold: bool,
    /// A function with a description keeps its own frame: it is never inlined.
    pub(crate) debug: Option<debug::Function>,
    /// Absent when imported, and when the optimiser found the function unused.
    /// The entry stays then, for the call chains of its inlined copies.
    pub(crate) body: Option<Body>,
}

impl Function {
    /// A local function of the outermost level, still without a body.
    pub(crate) fn new(name: impl Into<String>, span: Span, signature: Signature) -> Self {
        Function {
            name: name.into(),
            span,
            linkage: Linkage::Local,
            signature,
            parent: None,
            library: false,
            effects: Effects::Anything,
            cold: false,
            debug: None,
            body: None,
        }
    }

    pub(crate) fn import(symbol: &str, signature: Signature, effects: Effects) -> Self {
        let linkage = Linkage::Imported(symbol.to_owned());
        Function { linkage, effects, ..Function::new(symbol, Span::NONE, signature) }
    }
}

/// What a call of an imported function may do.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Effects {
    /// The result depends on the arguments alone, and the call cannot fail.
    Pure,
    /// May fail, and may read and write the runtime's state, imported globals, the heap and what its
    /// arguments point to. It neither calls the program back nor keeps or returns an argument's address.
    Runtime,
    /// As `Runtime`, but writes to no variable that an argument points to.
    RuntimeReadingArguments,
    /// As `Runtime`, but may keep or return an argument's address.
    RuntimeKeepingArguments,
    /// Foreign code, which may also call exported functions and those whose address was taken.
    Anything,
}

/// Every function follows the target's C convention.
///
/// C's narrow integers travel as [`Type::Int`]: the sender's value is already extended, and lowering
/// wraps what it receives from C, whose upper bits are undefined.
#[derive(Clone, PartialEq, Eq, Hash, Debug, Default)]
pub(crate) struct Signature {
    pub(crate) parameters: Vec<Parameter>,
    /// At most two.
    pub(crate) results: Vec<Type>,
    /// The callee may be a C function with `...`, which must be told that reals are in registers.
    pub(crate) may_be_variadic: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Parameter {
    Value(Type),
    /// So many bytes, a multiple of 8, copied onto the stack as C passes a large structure.
    /// The argument is the original's address, and the parameter the copy's.
    Stack(u32),
}

impl Parameter {
    pub(crate) fn ty(self) -> Type {
        match self {
            Parameter::Value(ty) => ty,
            Parameter::Stack(_) => Type::Int,
        }
    }
}

/// Static data.
#[derive(Clone)]
pub(crate) struct Global {
    pub(crate) name: String,
    pub(crate) linkage: Linkage,
    pub(crate) size: u64,
    pub(crate) align: u32,
    /// The first bytes; the rest, up to `size`, are zero.
    pub(crate) bytes: Vec<u8>,
    pub(crate) relocations: Vec<Relocation>,
    /// Never written.
    pub(crate) constant: bool,
    /// A variable with a description stays in memory, and is up to date at every call and check.
    pub(crate) debug: Option<debug::Variable>,
}

impl Global {
    /// A local variable that starts as zeros.
    pub(crate) fn zeroed(name: impl Into<String>, size: u64, align: u32) -> Self {
        Global {
            name: name.into(),
            linkage: Linkage::Local,
            size,
            align,
            bytes: Vec::new(),
            relocations: Vec::new(),
            constant: false,
            debug: None,
        }
    }

    pub(crate) fn constant(name: impl Into<String>, bytes: Vec<u8>, align: u32) -> Self {
        let size = bytes.len() as u64;
        Global { bytes, constant: true, ..Global::zeroed(name, size, align) }
    }
}

/// Eight bytes of a global that hold an address.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Relocation {
    pub(crate) offset: u64,
    pub(crate) referent: Referent,
    pub(crate) addend: i64,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Referent {
    Function(FunctionId),
    Global(GlobalId),
}

/// What a failed check says. Its place is that of the instruction.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Site {
    pub(crate) kind: Cause,
    /// The cause, in which `{value}`, `{low}` and `{high}` stand for the check's operands.
    pub(crate) cause: String,
    pub(crate) show: Show,
}

/// How a report writes the offending value and its bounds.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Show {
    Integer,
    Unsigned,
    /// The value is the bits of an `f64`.
    Real,
    /// A character of the target's own code.
    Char,
    /// By position in this list: Booleans, enumerations and characters of other codes.
    /// A value outside the list is written as a number.
    Names(Arc<[String]>),
}
