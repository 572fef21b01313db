//! Routine declarations and their blocks (ISO 7185, 6.6.1 and 6.6.2).

use super::out_parameters;
use crate::diagnostic::Diagnostic;
use crate::dialect::{Checks, Feature};
use crate::sema::checker::{Checker, Context};
use crate::sema::codes::*;
use crate::sema::index::Role;
use crate::sema::lints::{self, Subject};
use crate::sema::names::lookup::made_up;
use crate::sema::names::table::{EntityId, Meaning, ScopeId, ScopeKind};
use crate::sema::types::signatures::Usage;
use crate::source::{Span, Symbol};
use crate::syntax::ast::{self, RoutineBody};
use crate::typed::*;

pub(crate) struct RoutineFacts<'a> {
    pub symbol: Symbol,
    pub entity: Option<EntityId>,
    /// The scope of the names in its parameter list.
    pub formals: ScopeId,
    /// Its whole text.
    pub extent: Span,
    /// Whether a later declaration must complete it.
    pub awaits_body: bool,
    /// Whether the checker is within its block.
    pub is_active: bool,
    /// Whether routines of its name in outer scopes stay in view.
    pub is_open_overload: bool,
    /// Whether something other than itself uses it.
    pub is_needed: bool,
    /// A library routine's block, which is checked only if it is needed.
    pub deferred: Option<(Context<'a>, &'a ast::Block)>,
    /// What an operator calls its result.
    pub result_name: Option<ast::Name>,
    /// Their positions.
    pub out_parameters: Vec<usize>,
    /// The label at its end, if a nested routine leaves it.
    pub exit_label: Option<LabelId>,
}

fn is_operator(declaration: &ast::Routine) -> bool {
    declaration.result_name.is_some()
        || !declaration
            .name
            .symbol
            .as_str()
            .starts_with(|first: char| first.is_alphabetic() || first == '_')
}

impl<'a> Checker<'a> {
    pub fn routine(&mut self, declaration: &'a ast::Routine) {
        self.start_counting_operations();
        let routine = self.heading(declaration);
        let facts = &mut self.routine_facts[routine];
        facts.is_open_overload |=
            declaration.signature.directives.overload || is_operator(declaration);
        facts.result_name = declaration.result_name;
        if declaration.signature.parameters.is_some() {
            facts.out_parameters = out_parameters::positions(&declaration.signature);
        }
        facts.extent = declaration.span;
        facts.awaits_body = false;
        match &declaration.body {
            RoutineBody::Forward(_) | RoutineBody::Elsewhere => facts.awaits_body = true,
            RoutineBody::External(external) => self.external(routine, external),
            RoutineBody::Block(block)
                if self.here.input.origin == Origin::Library && self.here.routine.is_none() =>
            {
                facts.deferred = Some((self.here, block));
            }
            RoutineBody::Block(block) => self.block(routine, block),
        }
    }

    /// The routine that a heading declares or completes.
    fn heading(&mut self, declaration: &'a ast::Routine) -> RoutineId {
        let (name, signature) = (declaration.name, &declaration.signature);
        let earlier = self.names.routines_in(self.here.scope, name.symbol);
        let completes = !self.here.in_interface
            && matches!(declaration.body, RoutineBody::Block(_) | RoutineBody::External(_));
        let awaiting: Vec<RoutineId> = earlier
            .iter()
            .copied()
            .filter(|&routine| completes && self.routine_facts[routine].awaits_body)
            .collect();
        let overloads = self.has(Feature::Overloading)
            && (signature.directives.overload
                || is_operator(declaration)
                || earlier.len() > 1
                || self.here.input.origin == Origin::Library);
        if let [only] = awaiting[..]
            && signature.parameters.is_none()
            && signature.result.is_none()
            && (!overloads || self.signature_of(only).parameters.is_empty())
        {
            if self.declared().is_function(only) != signature.is_function {
                self.report_heading_mismatch(declaration, only);
            }
            return self.completed(only, name);
        }

        let is_external = matches!(declaration.body, RoutineBody::External(_));
        let (ty, formals) =
            self.signature(signature, if is_external { Usage::C } else { Usage::Pascal });
        let Some(written) = self.types.signature(ty) else {
            unreachable!("a signature makes a routine type")
        };
        let twin = earlier
            .iter()
            .copied()
            .find(|&other| self.relations().same_parameters(written, self.signature_of(other)));
        let completed = twin
            .filter(|twin| awaiting.contains(twin))
            .or(awaiting.first().copied().filter(|_| !overloads));
        if let Some(routine) = completed {
            let agrees = self.relations().congruent(written, self.signature_of(routine));
            if self.require(Feature::RepeatedHeadings, signature.span)
                && !(agrees && self.repeat_formals(routine, formals))
            {
                self.report_heading_mismatch(declaration, routine);
            }
            return self.completed(routine, name);
        }

        let routine =
            self.new_routine(name, ty, formals, self.interface_linkage(name, earlier.len()));
        let entity = if !earlier.is_empty() && twin.is_none() && self.has(Feature::Overloading) {
            let entity = self.new_entity(name, Meaning::Routine(routine));
            self.names[entity].overloads =
                self.names[self.here.scope].names.insert(name.symbol, entity);
            entity
        } else {
            self.declare(name, Meaning::Routine(routine))
        };
        self.routine_facts[routine].entity = Some(entity);
        for formal in Vec::from_iter(self.names[formals].names.values().copied()) {
            self.names[formal].owner = Some(entity);
        }
        routine
    }

    fn completed(&mut self, routine: RoutineId, name: ast::Name) -> RoutineId {
        if let Some(entity) = self.routine_facts[routine].entity {
            self.note_use(entity, name.span, Role::Repeated);
        }
        routine
    }

    /// Takes the names of a repeated parameter list for those of the first, if they are the same.
    fn repeat_formals(&mut self, routine: RoutineId, repeated: ScopeId) -> bool {
        let first = self.routine_facts[routine].formals;
        let names: Vec<_> =
            self.names[repeated].names.iter().map(|(&symbol, &entity)| (symbol, entity)).collect();
        names.into_iter().all(|(symbol, again)| {
            let Some(&original) = self.names[first].names.get(&symbol) else { return false };
            let repeated = std::mem::replace(&mut self.names[again].meaning, Meaning::Error);
            self.note_use(original, self.names[again].span, Role::Repeated);
            match (repeated, &self.names[original].meaning) {
                (Meaning::Formal(position, _), &Meaning::Formal(first, _)) => position == first,
                _ => true,
            }
        })
    }

    fn report_heading_mismatch(&mut self, declaration: &ast::Routine, earlier: RoutineId) {
        let name = declaration.name.spelling;
        let heading = self.types.speller().heading(name.as_str(), self.signature_of(earlier));
        let message = format!("this heading of `{name}` differs from the first");
        let diagnostic = Diagnostic::new(HEADING_MISMATCH, declaration.heading_span, message);
        self.report(
            diagnostic.related(self.routines[earlier].span, format!("that one is `{heading}`")),
        );
    }

    pub fn report_missing_bodies(&mut self) {
        let latest = self.names[self.here.scope].names.keys();
        let routines: Vec<RoutineId> =
            latest.flat_map(|&symbol| self.names.routines_in(self.here.scope, symbol)).collect();
        for routine in routines {
            if self.routine_facts[routine].awaits_body {
                let Routine { name, span, .. } = self.routines[routine];
                self.error(
                    MISSING_BODY,
                    span,
                    format!("`{name}` is announced, but its body never comes"),
                );
            }
        }
    }

    pub fn new_routine(
        &mut self,
        name: ast::Name,
        ty: TypeId,
        formals: ScopeId,
        linkage: Linkage,
    ) -> RoutineId {
        self.routine_facts.push(RoutineFacts {
            symbol: name.symbol,
            entity: None,
            formals,
            extent: name.span,
            awaits_body: false,
            is_active: false,
            is_open_overload: self.here.input.origin == Origin::Library,
            is_needed: false,
            deferred: None,
            result_name: None,
            out_parameters: Vec::new(),
            exit_label: None,
        });
        self.routines.push(Routine {
            name: name.spelling,
            span: name.span,
            module: self.here.module,
            parent: self.here.routine,
            ty,
            parameters: Vec::new(),
            result: None,
            locals: Vec::new(),
            linkage,
            body: None,
        })
    }

    /// Notes that the program calls a routine or takes its address.
    pub fn need(&mut self, routine: RoutineId) {
        let facts = &mut self.routine_facts[routine];
        if !facts.is_active && !std::mem::replace(&mut facts.is_needed, true) {
            self.needed.push(routine);
        }
    }

    pub fn check_needed_library_routines(&mut self) {
        while let Some(routine) = self.needed.pop() {
            if let Some((context, block)) = self.routine_facts[routine].deferred.take() {
                self.within(|here| *here = context, |this| this.block(routine, block));
            }
        }
    }

    pub fn block(&mut self, routine: RoutineId, block: &'a ast::Block) {
        let outer = self.here;
        self.here = Context {
            routine: Some(routine),
            owner: self.routine_facts[routine].entity.or(outer.owner),
            in_interface: false,
            in_loop: false,
            ..outer
        };
        self.routine_facts[routine].is_active = true;
        self.make_parameters(routine);
        self.declare_result(routine);
        self.here.scope = self.names.open_scope(self.here.scope, ScopeKind::Block);
        self.declare_parameters(routine);
        let mut prologue = self.empty_out_parameters(routine);
        prologue.extend(self.declarations(&block.declarations));
        self.body(routine, prologue, &block.body);
        self.routine_facts[routine].is_active = false;
        self.here = outer;
    }

    /// Makes the variables for the parameters and result of the current routine.
    pub fn make_parameters(&mut self, routine: RoutineId) {
        let Signature { parameters, result, .. } = self.signature_of(routine).clone();
        for Parameter { name, span, ty, mode, .. } in parameters {
            let variable = self.new_variable(name, span, ty, VariableKind::Parameter(mode));
            match mode {
                ParameterMode::Constant => {
                    self.variable_facts[variable].read_only = Some("a constant parameter")
                }
                ParameterMode::Value => self.reserve(Some(routine), ty, span),
                ParameterMode::Variable => {}
            }
            self.routines[routine].parameters.push(variable);
        }
        if result != self.standard.void {
            let Routine { name, span, module, .. } = self.routines[routine];
            self.reserve(Some(routine), result, span);
            let variable = Variable {
                name,
                span,
                ty: result,
                module,
                owner: Some(routine),
                kind: VariableKind::Local,
            };
            self.routines[routine].result = Some(self.variables.push(variable));
        }
    }

    /// Declares `Result` in a scope of its own, so that the block may redeclare it.
    fn declare_result(&mut self, routine: RoutineId) {
        let Some(result) =
            self.routines[routine].result.filter(|_| self.has(Feature::ResultVariables))
        else {
            return;
        };
        let name = made_up("Result");

        let is_taken =
            self.peek(name.symbol).is_some_and(|found| !self.names[found.entity].span.is_none());
        if is_taken && self.has(Feature::DeclaredResultsHold) {
            return;
        }
        self.here.scope = self.names.open_scope(self.here.scope, ScopeKind::Block);
        for name in std::iter::once(name)
            .chain(self.routine_facts[routine].result_name.filter(|own| own.symbol != name.symbol))
        {
            self.declare(name, Meaning::Variable(result));
        }
    }

    /// Brings the names of the parameter list into the block, where they stand for variables.
    fn declare_parameters(&mut self, routine: RoutineId) {
        let names = self.names[self.routine_facts[routine].formals].names.clone();
        for &entity in names.values() {
            let parameters = &self.routines[routine].parameters;
            self.names[entity].meaning = match self.names[entity].meaning {
                Meaning::Formal(position, _) => Meaning::Variable(parameters[position]),
                Meaning::FormalBound { position, depth, upper, .. }
                    if position < parameters.len() =>
                {
                    let array = self.variable_node(parameters[position], self.names[entity].span);
                    Meaning::Synonym(Box::new(self.conformant_bound(array, depth, upper)))
                }
                _ => Meaning::Error,
            };
        }
        self.names[self.here.scope].names = names;
    }

    fn conformant_bound(&self, array: Expression, depth: usize, upper: bool) -> Expression {
        let span = array.span;
        let Some(schema) = self.types.conformant(array.ty) else { return self.error_at(span) };
        let bound = |array, upper| {
            self.node(ExpressionKind::Bound { array: Box::new(array), upper }, schema.index, span)
        };
        if depth == 0 {
            return bound(array, upper);
        }
        // The index is never evaluated, so any will do.
        let index = Box::new(self.zero(schema.index, span));
        let first = self.node(
            ExpressionKind::Element { array: Box::new(array), index },
            schema.element,
            span,
        );
        self.conformant_bound(first.without(Checks::all()), depth - 1, upper)
    }

    /// Checks the statements of the current routine.
    pub fn body(
        &mut self,
        routine: RoutineId,
        mut statements: Vec<Statement>,
        compound: &ast::Compound,
    ) {
        self.declare_implicit_labels(compound);
        self.sequence(compound, &mut statements);
        if let Some(label) = self.routine_facts[routine].exit_label {
            statements.push(self.action(StatementKind::Label(label), compound.end));
        }
        self.check_labels(compound.span);
        let begin = Span::new(compound.span.start, compound.span.end.min(compound.span.start + 5));
        // A program without a heading has no other place, and debuggers need one.
        if self.routines[routine].span.is_none() {
            self.routines[routine].span = begin;
        }
        let body = Body { statements, begin, end: compound.end };
        if self.here.input.origin == Origin::Source {
            let (declared, facts, features) =
                (self.declared(), &self.variable_facts, self.here.features);
            let warnings =
                lints::of_routine(Subject { declared, facts, features, routine, body: &body });
            self.diagnostics.extend(warnings);
        }
        self.routines[routine].body = Some(body);
    }

    /// Gives a routine statements that stand in no source text.
    pub fn give_body(&mut self, routine: RoutineId, statements: Vec<Statement>) {
        let span = self.routines[routine].span;
        self.routines[routine].body = Some(Body { statements, begin: span, end: span });
    }
}
