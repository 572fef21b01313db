//! Programs and units: their scopes, what they import, and their own statements.
//!
//! Every interface is checked before any implementation, so implementations may use one
//! another's units in a cycle.

mod heading;
pub(crate) mod operating_system;

use cranelift_entity::EntityRef;
use enumset::EnumSet;
use pasc_abi::conventions::Conventions;

use super::checker::Context;
use super::index::Role;
use super::names::lookup::made_up;
use super::names::table::{EntityId, Meaning, ScopeId, ScopeKind};
use super::{Checker, Input};
use crate::dialect::{Feature, Mode};
use crate::source::{Span, Symbol};
use crate::syntax::ast;
use crate::typed::*;

pub(crate) struct ModuleFacts<'a> {
    /// Where the checker is at its outer level.
    context: Context<'a>,
    pub entity: EntityId,
    pub scope: ScopeId,
    /// What it exports, for qualified names.
    pub view: ScopeId,
    /// The modules that can qualify a name in it.
    pub visible: Vec<(Symbol, ModuleId)>,
    /// Which of `input` and `output` it may use, by [`StandardFile`].
    pub listed_files: [bool; 3],
}

/// The modes that a module's own text asks for. A later one has the last word.
fn modes_of(input: Input) -> impl Iterator<Item = &'static Mode> {
    let lists_files = match &input.module.kind {
        ast::ModuleKind::Program(program) => {
            program.heading.as_ref().is_some_and(|heading| !heading.files.is_empty())
        }
        ast::ModuleKind::Unit(_) => false,
    };
    let by_heading = input.dialect.mode_of_headings_with_files.filter(|_| lists_files);
    by_heading.into_iter().chain(input.module.mode)
}

fn name_of(input: Input) -> ast::Name {
    match &input.module.kind {
        ast::ModuleKind::Program(program) => match &program.heading {
            Some(heading) => heading.name,
            None => made_up(input.name.as_str()),
        },
        ast::ModuleKind::Unit(unit) => unit.name,
    }
}

fn features_of(input: Input) -> EnumSet<Feature> {
    modes_of(input).fold(input.dialect.features(), |before, mode| mode.features(before))
}

impl<'a> Checker<'a> {
    /// Opens a module, and checks what others can see of it.
    pub fn interface(&mut self, input: Input<'a>) {
        let name = name_of(input);
        self.here.input = input;
        self.here.features = features_of(input);
        (self.here.routine, self.here.owner) = (None, None);
        self.here.module = self.modules.push(Module {
            name: name.spelling,
            span: name.span,
            origin: input.origin,
            initialization: None,
            finalization: None,
            constants: Vec::new(),
            types: Vec::new(),
            conduct: self.conduct(),
        });
        self.open_module_scope(name);
        if let ast::ModuleKind::Unit(unit) = &input.module.kind {
            self.import(&unit.interface.uses);
            self.within(
                |here| here.in_interface = true,
                |this| this.declaration_list(&unit.interface.declarations),
            );
        }
    }

    /// Checks the rest of a unit, or all of a program.
    pub fn implementation(&mut self, module: ModuleId) {
        self.here = self.module_facts[module].context;
        let input = self.here.input;
        match &input.module.kind {
            ast::ModuleKind::Program(program) if input.dialect.operating_system.is_some() => {
                self.served_program(program, name_of(input));
            }
            ast::ModuleKind::Program(program) => self.program(program),
            ast::ModuleKind::Unit(unit) => self.unit(unit),
        }
    }

    fn conduct(&self) -> Conduct {
        Conduct {
            conventions: self.conventions(),
            zeroes_variables: self.has(Feature::ZeroedVariables),
            defines_globals: self.has(Feature::ZeroedGlobals),
            dumps_variables: self.has(Feature::PostMortemDump),
            overlays_variants: self.has(Feature::OverlaidVariants),
            names_switches: self.has(Feature::SwitchesInReports),
            has_raw_memory: self.has(Feature::RawMemory),
        }
    }

    fn conventions(&self) -> Conventions {
        let mut input = self.here.input;
        if input.origin == Origin::Library {
            input = self.inputs[self.options.principal];
        }
        let special = modes_of(input).filter_map(|mode| mode.conventions).last();
        Conventions {
            alphabet: self.machine.characters.alphabet,
            ..special.unwrap_or(input.dialect.conventions)
        }
    }

    fn open_module_scope(&mut self, name: ast::Name) {
        let module = self.here.module;
        let mut outer = self.standard_scope();
        let mut visible = vec![(name.symbol, module)];
        if let Some(prelude) = self.prelude().filter(|_| self.dialect().operating_system.is_none())
        {
            outer =
                self.names.open_scope(outer, ScopeKind::Import(self.module_facts[prelude].scope));
            self.module_facts[prelude].view = outer;
            visible.push((Symbol::intern("system"), prelude));
        }
        let scope = self.names.open_scope(outer, ScopeKind::Block);
        let nothing = self.names.root_scope();
        let view = self.names.open_scope(nothing, ScopeKind::Import(scope));
        let entity = self.new_entity(name, Meaning::Module(module));
        self.names[entity].used = true;
        let listed_files = [self.has(Feature::UnlistedStandardFiles); 3];
        (self.here.scope, self.here.owner) = (scope, Some(entity));
        let context = self.here;
        self.module_facts.push(ModuleFacts { context, entity, scope, view, visible, listed_files });
    }

    /// The current dialect's prelude, unless that is the module at hand.
    pub fn prelude(&self) -> Option<ModuleId> {
        let name = self.dialect().preludes.first()?.name;
        let mut modules = self.module_facts.iter();
        let is_it = |module, facts: &ModuleFacts| {
            facts.context.input.name == name && self.modules[module].origin == Origin::Library
        };
        modules.find(|&(module, facts)| is_it(module, facts)).map(|(module, _)| module)
    }

    /// Puts the interfaces of `units` just outside the module's own scope.
    fn import(&mut self, units: &[ast::UsedUnit]) {
        let own = self.here.module;
        for &ast::UsedUnit { name, .. } in units {
            let position = self.here.input.units.iter().find(|unit| unit.0 == name.symbol);
            let kind = match position.map(|unit| ModuleId::new(unit.1)) {
                Some(module) => {
                    let ModuleFacts { entity, scope, .. } = self.module_facts[module];
                    self.note_use(entity, name.span, Role::Used);
                    self.module_facts[own].visible.push((name.symbol, module));
                    ScopeKind::Import(scope)
                }
                None if name.symbol == "system" => continue,
                // Whoever looked for the unit has reported it.
                None => ScopeKind::Lost,
            };
            let scope = self.module_facts[own].scope;
            let outer = self.names[scope].parent.map(|outer| self.names.open_scope(outer, kind));
            self.names[scope].parent = outer;
        }
    }

    fn program(&mut self, program: &'a ast::Program) {
        self.import(&program.uses);
        let main = self.module_routine(Linkage::Internal);
        self.main = Some(main);
        self.here.routine = Some(main);
        self.routine_facts[main].is_active = true;
        let files = program.heading.as_ref().map_or(&[][..], |heading| &heading.files);
        self.declare_standard_files(program.heading.as_ref());
        let prologue = self.declarations(&program.block.declarations);
        self.bind_program_parameters(files);
        self.body(main, prologue, &program.block.body);
    }

    fn unit(&mut self, unit: &'a ast::Unit) {
        let origin = self.here.input.origin;
        if let Some(part) = unit.implementation.as_ref().filter(|_| origin != Origin::Interface) {
            self.import(&part.uses);
            self.declarations(&part.declarations);
        }
        let module = self.here.module;
        self.modules[module].initialization =
            self.unit_section("init", unit.initialization.as_ref());
        self.modules[module].finalization = self.unit_section("fini", unit.finalization.as_ref());
    }

    /// A compiled unit always has both sections, since its users cannot see whether it needs them.
    fn unit_section(
        &mut self,
        role: &str,
        section: Option<&'a ast::Compound>,
    ) -> Option<RoutineId> {
        let symbol = format!("pasc.{role}.{}", self.here.input.name);
        let linkage = match self.here.input.origin {
            Origin::Interface => return Some(self.module_routine(Linkage::Imported(symbol))),
            Origin::Library => section.map(|_| Linkage::Internal)?,
            Origin::Source => Linkage::Exported(symbol),
        };
        let routine = self.module_routine(linkage);
        match section {
            Some(section) => self.within(
                |here| here.routine = Some(routine),
                |this| this.body(routine, Vec::new(), section),
            ),
            None => self.give_body(routine, Vec::new()),
        }
        Some(routine)
    }

    /// Makes a parameterless procedure that bears the module's name.
    pub fn module_routine(&mut self, linkage: Linkage) -> RoutineId {
        let module = &self.modules[self.here.module];
        let name =
            ast::Name { symbol: self.here.input.name, spelling: module.name, span: module.span };
        let signature = Signature {
            parameters: Vec::new(),
            result: self.standard.void,
            closure: false,
            unspecified: false,
            variadic: None,
        };
        let ty = self.types.new_type(TypeKind::Routine(signature), Span::NONE);
        let formals = self.names.root_scope();
        self.new_routine(name, ty, formals, linkage)
    }

    /// The linker's name for something in the interface of the unit at hand.
    pub fn interface_linkage(&self, name: ast::Name, overload: usize) -> Linkage {
        let (unit, name) = (self.here.input.name, name.spelling.as_str().to_lowercase());
        let symbol = symbol::of_member(unit.as_str(), &name, overload);
        match self.here.input.origin {
            Origin::Source if self.here.in_interface => Linkage::Exported(symbol),
            Origin::Interface => Linkage::Imported(symbol),
            _ => Linkage::Internal,
        }
    }
}
