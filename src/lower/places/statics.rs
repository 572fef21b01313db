//! Static storage: the variables that last as long as the program, and data known by a symbol.

use super::variable::Home;
use crate::ir::{self, Global, GlobalId};
use crate::lower::Lowering;
use crate::typed::{Constant, Linkage, Origin, VariableId, VariableKind};

impl Lowering<'_> {
    pub fn home(&mut self, id: VariableId) -> Home {
        if let Some(home) = &self.storage.homes[id] {
            return home.clone();
        }
        let global = match &self.program.variables[id].kind {
            VariableKind::StandardFile(standard) => self.standard_file(*standard),
            VariableKind::Static { initial, linkage } => {
                return self.define_variable(id, initial.as_ref(), linkage);
            }
            _ => unreachable!("a routine gives its own variables their homes"),
        };
        self.storage.homes[id].insert(Home::Storage(ir::Variable::Global(global))).clone()
    }

    /// Makes the variables that must exist even if this object never uses them.
    pub fn export_variables(&mut self) {
        for (id, variable) in &self.program.variables {
            if let VariableKind::Static { linkage, .. } = &variable.kind {
                let is_exported = self.options.export && matches!(linkage, Linkage::Exported(_));
                if is_exported || self.describes(variable.module) {
                    self.home(id);
                }
            }
        }
    }

    fn define_variable(
        &mut self,
        id: VariableId,
        initial: Option<&Constant>,
        linkage: &Linkage,
    ) -> Home {
        let variable = &self.program.variables[id];
        let (ty, module) = (&self.types[variable.ty], &self.program.modules[variable.module]);
        let mut global =
            Global::zeroed(variable.name.as_str(), ty.size, ty.alignment.max(1) as u32);
        global.linkage = match linkage {
            _ if module.origin == Origin::Library
                && variable.owner.is_none()
                && self.is_partial =>
            {
                ir::Linkage::Shared(
                    format!("pasc.{}.{}", module.name, variable.name).to_lowercase(),
                )
            }
            Linkage::Exported(symbol) if self.options.export => self.offer(symbol, symbol.clone()),
            Linkage::Internal | Linkage::Exported(_) => ir::Linkage::Local,
            Linkage::Imported(symbol) | Linkage::Runtime(symbol) => {
                ir::Linkage::Imported(symbol.clone())
            }
            Linkage::Foreign { symbol, .. } => ir::Linkage::Foreign(symbol.clone()),
        };
        let is_defined_here = !global.linkage.is_defined_elsewhere();
        global.debug = self.describe_variable(id).filter(|_| is_defined_here);
        let global = self.object.globals.push(global);
        self.flag_static(id);
        // The initial value may hold the variable's own address.
        let home =
            self.storage.homes[id].insert(Home::Storage(ir::Variable::Global(global))).clone();
        if let Some(initial) = initial.filter(|_| is_defined_here) {
            self.preset(global, initial, variable.ty, self.order_of(id));
        }
        home
    }

    fn named_data(
        &mut self,
        symbol: &str,
        size: u64,
        linkage: impl FnOnce(String) -> ir::Linkage,
    ) -> GlobalId {
        if let Some(&global) = self.storage.symbols.get(symbol) {
            return global;
        }
        let global =
            Global { linkage: linkage(symbol.to_owned()), ..Global::zeroed(symbol, size, 8) };
        *self.storage.symbols.entry(symbol.to_owned()).or_insert(self.object.globals.push(global))
    }

    /// Zeroed data that all of a program's objects share.
    pub fn common_data(&mut self, symbol: &str, size: u64) -> GlobalId {
        let is_partial = self.is_partial;
        self.named_data(symbol, size, |symbol| {
            if is_partial { ir::Linkage::Shared(symbol) } else { ir::Linkage::Local }
        })
    }

    /// Data of the run-time library.
    pub fn imported_data(&mut self, symbol: &str, size: u64) -> GlobalId {
        self.named_data(symbol, size, ir::Linkage::Imported)
    }
}
