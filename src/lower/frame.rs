//! The state of one function under construction.

use super::control::Scopes;
use super::emit::Emit;
use super::places::Aliases;
use super::{Lowering, Options};
use crate::ir::{Builder, FunctionId};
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
}

impl Emit for Frame<'_, '_> {
    fn builder(&mut self) -> &mut Builder {
        &mut self.build
    }
}
