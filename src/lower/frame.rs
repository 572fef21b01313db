//! The state of one function under construction, and small pieces of code that all parts need.

use pasc_abi::{self as abi, Effect, Scalar};

use super::control::Scopes;
use super::emit::Emit;
use super::places::Aliases;
use super::{Lowering, Options};
use crate::ir::{self, Builder, Effects, FunctionId, Type, Value};
use crate::source::Sources;
use crate::typed::{Conduct, Module, ModuleId, Origin, Program, RoutineId, Types};

/// What is fixed while one function is built. Questions that depend on no more are its methods.
pub(super) struct Context<'p> {
    pub program: &'p Program,
    pub sources: &'p Sources,
    pub options: &'p Options,
    /// Of the module that the code belongs to.
    pub conduct: &'p Conduct,
    pub in_library: bool,
    /// Missing in a gate, and in the code that starts the program.
    pub routine: Option<RoutineId>,
}

pub(super) struct Frame<'l, 'p> {
    pub shared: &'l mut Lowering<'p>,
    pub context: Context<'p>,
    /// The parts of the context that nearly every line needs.
    pub program: &'p Program,
    pub types: &'p Types,
    pub build: Builder,
    pub aliases: Aliases<'p>,
    pub scopes: Scopes<'p>,
    /// Whether no file has been used yet in the present source statement.
    pub begins_statement: bool,
}

impl<'l, 'p> Frame<'l, 'p> {
    pub fn new(
        shared: &'l mut Lowering<'p>,
        function: FunctionId,
        module: ModuleId,
        routine: Option<RoutineId>,
    ) -> Self {
        let Lowering { program, sources, options, .. } = *shared;
        let Module { conduct, origin, .. } = &program.modules[module];
        let in_library = *origin == Origin::Library;
        Frame {
            context: Context { program, sources, options, conduct, in_library, routine },
            program,
            types: &program.types,
            build: Builder::new(&shared.object, function),
            shared,
            aliases: Aliases::default(),
            scopes: Scopes::default(),
            begins_statement: true,
        }
    }

    pub fn finish(self) {
        self.build.finish(&mut self.shared.object);
    }

    /// The address of these bytes in read-only data.
    pub fn bytes(&mut self, bytes: &[u8]) -> Value {
        let global = self.shared.constant_bytes(bytes.to_vec(), 1);
        self.global(global)
    }

    /// Calls the run-time library. An entry without a result gives zero.
    pub fn runtime(&mut self, entry: &abi::Entry, arguments: &[Value]) -> Value {
        let function = self.shared.import(entry);
        let results = self.build.call(&self.shared.object, function, arguments.to_vec());
        if entry.effect == Effect::Diverges {
            self.build.unreachable();
        }
        results.first().copied().unwrap_or_else(|| self.int(0))
    }
}

impl Lowering<'_> {
    pub fn import(&mut self, entry: &abi::Entry) -> FunctionId {
        *self.imports.entry(*entry).or_insert_with(|| {
            let ty = |scalar: &Scalar| if *scalar == Scalar::Real { Type::F64 } else { Type::Int };
            let signature = ir::Signature {
                parameters: entry.parameters.iter().map(ty).map(ir::Parameter::Value).collect(),
                results: entry.result.iter().map(ty).collect(),
                may_be_variadic: false,
            };
            let effects = match entry.effect {
                Effect::Pure => Effects::Pure,
                Effect::Fallible | Effect::Reads => Effects::RuntimeReadingArguments,
                Effect::Writes => Effects::Runtime,
                Effect::CallsBack | Effect::Diverges => Effects::Anything,
            };
            let mut function = ir::Function::import(entry.symbol, signature, effects);
            function.cold = entry.effect == Effect::Diverges;
            self.object.functions.push(function)
        })
    }
}

impl Emit for Frame<'_, '_> {
    fn builder(&mut self) -> &mut Builder {
        &mut self.build
    }
}
