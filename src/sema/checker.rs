//! The checker's state, and the few operations that every part of it uses.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use enumset::EnumSet;
use rustc_hash::FxHashMap;

use super::codes::*;
use super::declarations::routines::RoutineFacts;
use super::index::build::Occurrences;
use super::modules::ModuleFacts;
use super::modules::operating_system::Served;
use super::names::declared::Declared;
use super::names::predeclared::Predeclarations;
use super::names::table::{EntityId, Names, ScopeId};
use super::statements::labels::LabelFacts;
use super::types::{Relations, TypeTable, table::Standard};
use super::{Checked, Input, Options, index, lints};
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::notation::Switch;
use crate::dialect::{Check, CheckLevel, Checks, Dialect, Feature, Machine};
use crate::source::{Sources, Span, Symbol};
use crate::syntax::ast;
use crate::typed::*;

/// The most operators and selectors in one statement or declaration. It bounds the depth of the
/// typed tree, which later phases walk by recursion.
const MAX_OPERATIONS: u32 = 100_000;

pub(crate) struct Checker<'a> {
    pub inputs: &'a [Input<'a>],
    pub options: Options<'a>,
    pub machine: &'static Machine,
    pub sources: &'a Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub here: Context<'a>,

    pub types: TypeTable,
    pub modules: PrimaryMap<ModuleId, Module>,
    pub routines: PrimaryMap<RoutineId, Routine>,
    pub variables: PrimaryMap<VariableId, Variable>,
    pub labels: PrimaryMap<LabelId, Label>,
    pub main: Option<RoutineId>,
    pub program_parameters: Vec<ProgramParameter>,

    /// A copy of the table's, since nearly every rule names one.
    pub standard: Standard,
    pub names: Names,
    pub predeclarations: Predeclarations,
    pub module_facts: PrimaryMap<ModuleId, ModuleFacts<'a>>,
    pub routine_facts: PrimaryMap<RoutineId, RoutineFacts<'a>>,
    pub variable_facts: SecondaryMap<VariableId, VariableFacts>,
    pub label_facts: PrimaryMap<LabelId, LabelFacts>,
    /// Pointer and dynamic array types whose domains may be defined later in the same type part.
    pub open_pointers: Vec<(TypeId, &'a ast::Type, ScopeId)>,
    /// Library routines that are used, and whose bodies are yet to be checked.
    pub needed: Vec<RoutineId>,
    /// The bytes that each routine's variables take; `None` is for the static ones.
    pub storage: FxHashMap<Option<RoutineId>, u64>,
    pub served: Served,
    /// The `external` routines that may turn out to be Pascal's own.
    pub pascal_externals: Vec<RoutineId>,
    /// Kept only if an index is wanted.
    pub occurrences: Option<Occurrences>,
    operations: u32,
}

/// Where in the program the checker is.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub input: Input<'a>,
    pub module: ModuleId,
    pub features: EnumSet<Feature>,
    pub scope: ScopeId,
    pub routine: Option<RoutineId>,
    /// The module, routine or record that new names belong to.
    pub owner: Option<EntityId>,
    pub in_interface: bool,
    /// The type name whose definition is at hand.
    pub defining: Option<Symbol>,
    /// Whether the expression at hand must be a constant.
    pub in_constant: bool,
    pub in_loop: bool,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct VariableFacts {
    /// Why it cannot be assigned to, as in "a constant parameter".
    pub read_only: Option<&'static str>,
    /// For an alias, whether it stands for a component of a packed variable.
    pub is_packed_component: bool,
    /// The `for` statement that it controls just now.
    pub controls: Option<Span>,
    /// A place where a routine other than its owner may change it.
    pub changed_elsewhere: Option<Span>,
    /// Whether anything checked so far may change it.
    pub changed: bool,
    /// Whether an `absolute` variable shares its storage.
    pub is_overlaid: bool,
}

impl<'a> Checker<'a> {
    pub fn new(inputs: &'a [Input<'a>], options: Options<'a>, sources: &'a Sources) -> Checker<'a> {
        let types = TypeTable::new(options.machine);
        let standard = types.standard;
        let mut names = Names::default();
        let here = Context {
            input: inputs[0],
            module: ModuleId::new(0),
            features: EnumSet::empty(),
            scope: names.root_scope(),
            routine: None,
            owner: None,
            in_interface: false,
            defining: None,
            in_constant: false,
            in_loop: false,
        };
        Checker {
            inputs,
            options,
            machine: options.machine,
            sources,
            diagnostics: Vec::new(),
            here,
            types,
            modules: PrimaryMap::new(),
            routines: PrimaryMap::new(),
            variables: PrimaryMap::new(),
            labels: PrimaryMap::new(),
            main: None,
            program_parameters: Vec::new(),
            standard,
            names,
            predeclarations: Predeclarations::default(),
            module_facts: PrimaryMap::new(),
            routine_facts: PrimaryMap::new(),
            variable_facts: SecondaryMap::new(),
            label_facts: PrimaryMap::new(),
            open_pointers: Vec::new(),
            needed: Vec::new(),
            storage: FxHashMap::default(),
            served: Served::default(),
            pascal_externals: Vec::new(),
            occurrences: options.index.then(Occurrences::default),
            operations: 0,
        }
    }

    pub fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) -> Checked {
        let is_called = |routine| self.routine_facts[routine].is_needed;
        let unused = lints::unused_names(self.declared(), is_called);
        self.diagnostics.extend(unused);
        let extent = |routine| self.routine_facts[routine].extent;
        let index = (self.occurrences.as_ref())
            .map(|found| index::build::build(self.declared(), self.inputs, extent, found))
            .unwrap_or_default();
        // Warnings reason from what a program does not do, which an error leaves in doubt.
        if self.diagnostics.iter().any(Diagnostic::is_error) {
            self.diagnostics.retain(Diagnostic::is_error);
        }
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics.append(&mut self.diagnostics);
        let program = Program {
            machine: self.machine,
            types: self.types.finish(),
            modules: self.modules,
            start_order: self.options.start_order.iter().copied().map(ModuleId::new).collect(),
            routines: self.routines,
            variables: self.variables,
            labels: self.labels,
            main: self.main,
            parameters: self.program_parameters,
        };
        Checked { program, index }
    }

    /// Runs `action` in a changed context.
    pub fn within<T>(
        &mut self,
        change: impl FnOnce(&mut Context<'a>),
        action: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.here;
        change(&mut self.here);
        let result = action(self);
        self.here = outer;
        result
    }

    pub fn relations(&self) -> Relations<'_> {
        let switches = &self.here.input.module.switches;
        Relations { types: &self.types, features: self.here.features, switches }
    }

    pub fn declared(&self) -> Declared<'_> {
        let Checker { names, types, modules, routines, variables, .. } = self;
        Declared { names, types, modules, routines, variables }
    }

    pub fn signature_of(&self, routine: RoutineId) -> &Signature {
        self.declared().signature_of(routine)
    }

    pub fn dialect(&self) -> &'static Dialect {
        self.here.input.dialect
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.here.features.contains(feature)
    }

    /// Whether a feature that leaves a check out holds, which none does under full checks.
    pub fn forgoes(&self, feature: Feature) -> bool {
        self.has(feature) && self.options.checks != CheckLevel::Full
    }

    pub fn switch(&self, switch: Switch, span: Span) -> Option<bool> {
        self.here.input.module.switches.at(span).get(switch)
    }

    /// The run-time checks that are on at a place.
    pub fn checks(&self, span: Span) -> Checks {
        use Check::*;
        let usual = self.dialect().checks;
        let mut checks = match self.options.checks {
            CheckLevel::Full if self.here.input.origin != Origin::Library => {
                usual | Index | Range | SetMember | Nil | Overflow | Divisor | RealDomain | Tag
            }
            _ => usual,
        };
        let settings = self.here.input.module.switches.at(span);
        for (switch, governed) in [
            (Switch::RangeChecks, Index | Range | SetMember | (usual & StringLength)),
            (Switch::ThoroughChecks, Index | Range),
            (Switch::OverflowChecks, Overflow.into()),
            (Switch::IoChecks, InputOutput.into()),
            (Switch::RealChecks, RealOverflow.into()),
            (Switch::ReferenceChecks, Nil | Tag),
        ] {
            match settings.get(switch) {
                Some(true) => checks |= governed,
                Some(false) => checks -= governed,
                None => {}
            }
        }
        // Whether a failed `reset` stops the program is part of what the program means.
        if self.options.checks == CheckLevel::None { checks & InputOutput } else { checks }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        if let Some(first) = self.same_misuse(&diagnostic) {
            *first = first.clone().related(diagnostic.span, "and here");
        } else if diagnostic.is_error() || self.here.input.origin == Origin::Source {
            self.diagnostics.push(diagnostic);
        }
    }

    /// A recent report of just the same misuse. A declaration or the choice of dialect is then the
    /// likely mistake, and one error with all the places says so best.
    fn same_misuse(&mut self, new: &Diagnostic) -> Option<&mut Diagnostic> {
        const RECENT: usize = 20;
        const MISUSES: [Code; 6] =
            [WRONG_KIND_OF_NAME, NOT_IN_DIALECT, UNKNOWN_FIELD, BAD_SELECTOR, READ_ONLY, BAD_CAST];
        if !MISUSES.contains(&new.code) {
            return None;
        }
        let mut recent = self.diagnostics.iter_mut().rev().take(RECENT);
        recent.find(|old| {
            old.message.eq_ignore_ascii_case(&new.message) && old.related.len() < RECENT
        })
    }

    /// Reports a mistake, and gives the expression that stands in for it.
    pub fn refuse(&mut self, diagnostic: Diagnostic) -> Expression {
        let span = diagnostic.span;
        self.report(diagnostic);
        self.error_at(span)
    }

    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) -> Expression {
        self.refuse(Diagnostic::new(code, span, message))
    }

    pub fn error_at(&self, span: Span) -> Expression {
        self.node(ExpressionKind::Error, self.standard.error, span)
    }

    /// Whether the dialect has `feature`; if not, says so.
    pub fn require(&mut self, feature: Feature, span: Span) -> bool {
        if !self.has(feature) {
            let has_it = |dialect: &Dialect| dialect.features().contains(feature);
            let diagnostic =
                self.not_in_dialect(NOT_IN_DIALECT, span, feature.description(), has_it);
            self.report(diagnostic.detail(feature.key()));
        }
        self.has(feature)
    }

    pub fn not_in_dialect(
        &self,
        code: Code,
        span: Span,
        subject: &str,
        has_it: impl Fn(&Dialect) -> bool,
    ) -> Diagnostic {
        let title = self.dialect().notation.title;
        let diagnostic = Diagnostic::new(code, span, format!("{subject} is not in {title}"));
        let others: Vec<String> = (Dialect::all().filter(|dialect| has_it(dialect)))
            .map(|dialect| format!("`{}`", dialect.name()))
            .collect();
        if others.is_empty() {
            return diagnostic;
        }
        diagnostic.note(format!("it is in {}", super::wording::list(&others, "and")))
    }

    /// Reports an operation on constants that is sure to fail `check`. Where the program may go
    /// on to fail when it gets there this is a warning; otherwise the result stands in for it.
    pub fn certain_failure(
        &mut self,
        check: Check,
        span: Span,
        cause: String,
    ) -> Option<Expression> {
        if self.here.in_constant || self.has(Feature::ConstantsInRange) {
            let detail = match check {
                Check::Index => "index",
                Check::Divisor => "divisor",
                _ => "",
            };
            return Some(self.refuse(Diagnostic::new(OUT_OF_RANGE, span, cause).detail(detail)));
        }
        if self.checks(span).contains(check) {
            let warning = Diagnostic::new(CERTAIN_FAILURE, span, cause);
            self.report(warning.label("the program stops if it gets here"));
        }
        None
    }

    pub fn start_counting_operations(&mut self) {
        self.operations = 0;
    }

    /// Counts one operator or selector, and tells whether there was room for it.
    pub fn count_operation(&mut self, span: Span) -> bool {
        self.operations = self.operations.saturating_add(1);
        if self.operations == MAX_OPERATIONS + 1 {
            let message =
                format!("more than {MAX_OPERATIONS} operations in one statement or declaration");
            self.error(TOO_LARGE, span, message);
        }
        self.operations <= MAX_OPERATIONS
    }

    pub fn node(&self, kind: ExpressionKind, ty: TypeId, span: Span) -> Expression {
        Expression { kind, ty, span, checks: self.checks(span) }
    }

    pub fn constant_node(&self, constant: Constant, ty: TypeId, span: Span) -> Expression {
        Expression { kind: ExpressionKind::Constant(constant), ty, span, checks: Checks::empty() }
    }

    pub fn variable_node(&self, variable: VariableId, span: Span) -> Expression {
        self.node(ExpressionKind::Variable(variable), self.variables[variable].ty, span)
    }

    /// A statement that is part of another, and so is no step of its own.
    pub fn action(&self, kind: StatementKind, span: Span) -> Statement {
        Statement { kind, span, checks: self.checks(span), counts: false }
    }

    /// Makes a variable of the current routine.
    pub fn new_variable(
        &mut self,
        name: Symbol,
        span: Span,
        ty: TypeId,
        kind: VariableKind,
    ) -> VariableId {
        let is_local = matches!(kind, VariableKind::Local | VariableKind::Static { .. });
        let (module, owner) = (self.here.module, self.here.routine);
        let variable = self.variables.push(Variable { name, span, ty, module, owner, kind });
        if let Some(owner) = owner.filter(|_| is_local) {
            self.routines[owner].locals.push(variable);
        }
        variable
    }

    pub fn temporary(&mut self, ty: TypeId, span: Span, kind: VariableKind) -> VariableId {
        self.new_variable(Symbol::intern(""), span, ty, kind)
    }
}
