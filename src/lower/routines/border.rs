//! The border with C: the names that C knows, and the gates through which it calls Pascal.
//!
//! Control passes the border only with the run-time library's knowledge, which keeps output in
//! order and lets threads take turns. Calls between Pascal routines by name never cross it.

use pasc_abi::threads;

use crate::ir::{self, FunctionId};
use crate::lower::frame::Frame;
use crate::lower::{Entry, Lowering};
use crate::typed::{Linkage, RoutineId, symbol};

impl Lowering<'_> {
    /// Whether control can pass between this object and C.
    pub fn meets_c(&self) -> bool {
        self.options.links_c || self.options.entry != Entry::Program
    }

    /// The linkage of what stands for the member of an interface that has this symbol.
    pub fn offer(&self, member: &str, symbol: String) -> ir::Linkage {
        match symbol::for_c(member).filter(|name| !self.options.withheld.contains(name)) {
            Some(to_c) => ir::Linkage::Offered { symbol, to_c },
            None => ir::Linkage::Exported(symbol),
        }
    }

    /// The function whose address stands for a routine: one that C may call.
    pub fn gate(&mut self, id: RoutineId) -> FunctionId {
        if let Some(gate) = self.functions.gates[id] {
            return gate;
        }
        let (routine, function) = (&self.program.routines[id], self.function(id));
        let linkage = match &routine.linkage {
            Linkage::Foreign { .. } | Linkage::Runtime(_) => return function,
            Linkage::Imported(member) => ir::Linkage::Imported(symbol::of_gate(member)),
            Linkage::Exported(member) if self.options.export => {
                self.offer(member, symbol::of_gate(member))
            }
            _ if self.meets_c() && self.object.functions[function].parent.is_none() => {
                ir::Linkage::Local
            }
            _ => return function,
        };
        let inner = &self.object.functions[function];
        let (name, is_defined_here) = (inner.name.clone(), !linkage.is_defined_elsewhere());
        let gate = ir::Function::new(name, routine.span, inner.signature.clone());
        let gate = self.object.functions.push(ir::Function { linkage, library: true, ..gate });
        self.functions.gates[id] = Some(gate);
        if is_defined_here {
            let count = self.object.functions[gate].signature.parameters.len();
            let mut frame = Frame::new(self, gate, routine.module, None);
            let is_outermost = frame.runtime(&threads::COME_FROM_C, &[]);
            let arguments = (0..count).map(|index| frame.build.parameter(index)).collect();
            let results = frame.build.call(&frame.shared.object, function, arguments);
            frame.runtime(&threads::RETURN_TO_C, &[is_outermost]);
            frame.build.ret(&results);
            frame.finish();
        }
        gate
    }
}

impl Frame<'_, '_> {
    /// Surrounds a call of what may be C.
    pub(super) fn calling_c<T>(&mut self, call: impl FnOnce(&mut Self) -> T) -> T {
        let was_held = self.runtime(&threads::GO_TO_C, &[]);
        let results = call(self);
        self.runtime(&threads::RETURN_FROM_C, &[was_held]);
        results
    }
}
