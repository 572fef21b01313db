//! The IR's function for each routine and each entry point of the run-time library.
//!
//! One is declared at its first mention, so an object names only those that it uses.

use std::rc::Rc;

use cranelift_entity::SecondaryMap;
use pasc_abi::{self as abi, Effect, Scalar};
use rustc_hash::FxHashMap;

use super::convention::{Convention, Style};
use crate::ir::{self, Effects, FunctionId, Type, Value};
use crate::lower::Lowering;
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::typed::{Linkage, Origin, RoutineId, TypeId};

#[derive(Default)]
pub(crate) struct Functions {
    routines: SecondaryMap<RoutineId, Option<FunctionId>>,
    entries: FxHashMap<abi::Entry, FunctionId>,
    /// Those through which C calls routines.
    pub(super) gates: SecondaryMap<RoutineId, Option<FunctionId>>,
    pub(super) conventions: FxHashMap<(TypeId, Style), Rc<Convention>>,
}

impl Functions {
    pub fn imports(&self, entry: &abi::Entry) -> bool {
        self.entries.contains_key(entry)
    }
}

impl Lowering<'_> {
    /// The function for a routine.
    pub(super) fn function(&mut self, id: RoutineId) -> FunctionId {
        if let Some(function) = self.functions.routines[id] {
            return function;
        }
        let function = match &self.program.routines[id].linkage {
            Linkage::Runtime(symbol) if let Some(entry) = abi::find(symbol) => self.import(entry),
            _ => self.declare(id),
        };
        self.functions.routines[id] = Some(function);
        function
    }

    fn declare(&mut self, id: RoutineId) -> FunctionId {
        let routine = &self.program.routines[id];
        let signature = self.convention(id).signature();
        let mut function = match &routine.linkage {
            Linkage::Imported(symbol) | Linkage::Runtime(symbol) => {
                ir::Function::import(symbol, signature, Effects::Anything)
            }
            Linkage::Foreign { symbol, .. } => ir::Function {
                linkage: ir::Linkage::Foreign(symbol.clone()),
                ..ir::Function::import(symbol, signature, Effects::Anything)
            },
            linkage => {
                let mut function =
                    ir::Function::new(routine.name.as_str(), routine.span, signature);
                if let (Linkage::Exported(symbol), true) = (linkage, self.options.export) {
                    function.linkage = ir::Linkage::Exported(symbol.clone());
                }
                let parent = routine.parent.filter(|&parent| Some(parent) != self.program.main);
                function.parent = parent.map(|parent| self.function(parent));
                function
            }
        };
        function.library = self.program.modules[routine.module].origin == Origin::Library;
        self.object.functions.push(function)
    }

    fn import(&mut self, entry: &abi::Entry) -> FunctionId {
        *self.functions.entries.entry(*entry).or_insert_with(|| {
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

impl Frame<'_, '_> {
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
