//! The parts of a block that define labels, constants, types and variables (ISO 7185, 6.2.1).

use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::dialect::notation::Switch;
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::sema::names::table::Meaning;
use crate::source::Span;
use crate::syntax::MAX_NESTING;
use crate::syntax::ast::{self, DeclarationKind};
use crate::typed::*;

/// The most bytes for the variables of one routine, or for all static ones. Code and static data
/// must lie within 2 GiB of each other.
const MAX_STORAGE: u64 = 1800 << 20;

/// How many selectors and overlays lead to a fixed place.
fn depth(place: &Expression) -> usize {
    match &place.kind {
        ExpressionKind::Field { record: inner, .. }
        | ExpressionKind::Element { array: inner, .. }
        | ExpressionKind::Reinterpret(inner) => 1 + depth(inner),
        _ => 0,
    }
}

impl<'a> Checker<'a> {
    /// Checks all the declarations of a block, and gives the statements that start each of its
    /// activations.
    pub fn declarations(&mut self, declarations: &'a [ast::Declaration]) -> Vec<Statement> {
        let prologue = self.declaration_list(declarations);
        self.report_missing_bodies();
        prologue
    }

    pub fn declaration_list(&mut self, declarations: &'a [ast::Declaration]) -> Vec<Statement> {
        let mut prologue = Vec::new();
        for declaration in declarations {
            let is_definition = matches!(
                declaration.kind,
                DeclarationKind::Types(_) | DeclarationKind::Constants(_)
            );
            if !is_definition {
                self.close_pointers();
            }
            match &declaration.kind {
                DeclarationKind::Labels(labels) => {
                    labels.iter().for_each(|&label| self.declare_label(label))
                }
                DeclarationKind::Constants(constants) => {
                    constants.iter().for_each(|it| self.constant_definition(it))
                }
                DeclarationKind::Types(types) => {
                    types.iter().for_each(|it| self.type_definition(it))
                }
                DeclarationKind::Variables(variables) => {
                    variables.iter().for_each(|it| self.variable_declaration(it, &mut prologue));
                }
                DeclarationKind::Values(values) => self.value_part(values, &mut prologue),
                DeclarationKind::Routine(routine) => self.routine(routine),
            }
        }
        self.close_pointers();
        prologue
    }

    fn constant_definition(&mut self, definition: &'a ast::ConstantDefinition) {
        self.start_counting_operations();
        let name = definition.name;
        if let Some(denoter) = &definition.ty {
            let ty = self.denoter(denoter);
            let initial = self.initializer(&definition.value, ty);
            let variable = self.static_variable(name, ty, initial);
            if self.switch(Switch::WritableConstants, name.span) == Some(false) {
                self.variable_facts[variable].read_only = Some("a constant");
            }
            self.declare(name, Meaning::Variable(variable));
            return;
        }
        let value = match &definition.value {
            ast::Initializer::Value(value) => self.constant(value),
            other => self.error_at(other.span()),
        };
        if value.ty == self.standard.literal {
            self.require(Feature::StringValues, value.span);
        }
        let meaning = match value.kind {
            ExpressionKind::Constant(constant) => {
                if self.here.in_interface {
                    self.modules[self.here.module].constants.push((
                        name.spelling,
                        value.ty,
                        constant.clone(),
                    ));
                }
                Meaning::Constant(value.ty, constant)
            }
            _ => Meaning::Error,
        };
        self.declare(name, meaning);
    }

    fn type_definition(&mut self, definition: &'a ast::TypeDefinition) {
        self.start_counting_operations();
        let name = definition.name;
        let first_field = self.names.entities.next_key();
        let ty = self
            .within(|here| here.defining = Some(name.symbol), |this| this.denoter(&definition.ty));
        if self.types[ty].name.is_none() && !self.types.is_error(ty) {
            (self.types[ty].name, self.types[ty].span) = (Some(name.spelling), name.span);
        }
        if self.here.in_interface {
            self.modules[self.here.module].types.push((name.spelling, ty));
        }
        let entity = self.declare(name, Meaning::Type(ty));
        self.adopt_fields(first_field, entity);
    }

    fn variable_declaration(
        &mut self,
        declaration: &'a ast::VariableDeclaration,
        prologue: &mut Vec<Statement>,
    ) {
        self.start_counting_operations();
        let ty = self.denoter(&declaration.ty);
        if let Some(overlaid) = &declaration.absolute {
            let meaning = self.overlay(overlaid, ty);
            for variable in &declaration.names {
                self.declare(variable.name, meaning.clone());
            }
            return;
        }
        let initial = declaration
            .initializer
            .as_ref()
            .and_then(|initializer| self.initializer(initializer, ty));
        for &ast::VariableName { name, specifier } in &declaration.names {
            let variable = if self.here.routine.is_none() || self.here.routine == self.main {
                self.static_variable(name, ty, initial.clone())
            } else {
                self.reserve(self.here.routine, ty, name.span);
                let variable = self.new_variable(name.spelling, name.span, ty, VariableKind::Local);
                prologue.extend(
                    initial.clone().map(|value| self.initialization(variable, value, name.span)),
                );
                variable
            };
            let entity = self.declare(name, Meaning::Variable(variable));
            if let Some((specifier, span)) = specifier {
                self.names[entity].used = true;
                self.specified_file(variable, specifier, span);
            }
        }
    }

    fn static_variable(
        &mut self,
        name: ast::Name,
        ty: TypeId,
        initial: Option<Constant>,
    ) -> VariableId {
        self.reserve(None, ty, name.span);
        let kind = VariableKind::Static { initial, linkage: self.interface_linkage(name, 0) };
        self.new_variable(name.spelling, name.span, ty, kind)
    }

    /// Counts a variable against the storage of its routine, or of the whole program.
    pub fn reserve(&mut self, routine: Option<RoutineId>, ty: TypeId, span: Span) {
        let taken = self.storage.entry(routine).or_default();
        let total = taken.saturating_add(self.types[ty].size);
        if total <= MAX_STORAGE {
            *taken = total;
            return;
        }
        let whose =
            if routine.is_some() { "this routine's variables" } else { "the global variables" };
        let message = format!(
            "{whose} would take {} MiB, and the limit is {}",
            total >> 20,
            MAX_STORAGE >> 20
        );
        self.report(
            Diagnostic::new(TOO_LARGE, span, message)
                .help("make the largest with `new`")
                .detail("storage"),
        );
    }

    /// `absolute variable`
    fn overlay(&mut self, overlaid: &ast::Expression, ty: TypeId) -> Meaning {
        let place = self.value(overlaid);
        if self.types.is_error(ty) || !self.require_variable(&place, "`absolute`") {
            return Meaning::Error;
        }
        if !crate::sema::statements::assignments::is_fixed_place(&place) {
            self.error(
                VARIABLE_NEEDED,
                place.span,
                "`absolute` needs a variable that is always in the same place",
            );
            return Meaning::Error;
        }
        // Each use of the new name is a copy of the whole chain of overlays.
        if depth(&place) > MAX_NESTING {
            let message = format!("this `absolute` is nested more than {MAX_NESTING} levels deep");
            self.error(TOO_LARGE, place.span, message);
            return Meaning::Error;
        }
        self.note_change(&place);
        if let Some(variable) = self.types.outermost(&place).entire_variable() {
            self.variable_facts[variable].is_overlaid = true;
        }
        let span = place.span;
        Meaning::Synonym(Box::new(self.node(
            ExpressionKind::Reinterpret(Box::new(place)),
            ty,
            span,
        )))
    }

    fn initialization(&mut self, variable: VariableId, value: Constant, span: Span) -> Statement {
        let target = self.variable_node(variable, span);
        let value = self.constant_node(value, target.ty, span);
        self.action(StatementKind::Assign { target, value }, span)
    }

    /// The RC8000's `value` part.
    fn value_part(&mut self, values: &[ast::ValueDefinition], prologue: &mut Vec<Statement>) {
        let mut given = rustc_hash::FxHashMap::default();
        for definition in values {
            self.start_counting_operations();
            let name = definition.variable;
            let Some(found) = self.resolve(name) else { continue };
            let variable = match self.names[found.entity].meaning {
                Meaning::Variable(variable) if self.is_own_variable(variable) => variable,
                _ => {
                    let message =
                        format!("`{}` is not a variable that this block declares", name.spelling);
                    self.error(BAD_INITIALIZER, name.span, message);
                    continue;
                }
            };
            if let Some(first) = given.insert(variable, name.span) {
                let message = format!("`{}` already has a value", name.spelling);
                self.report(
                    Diagnostic::new(BAD_INITIALIZER, name.span, message)
                        .related(first, "the first"),
                );
            }
            self.note_change(&self.variable_node(variable, name.span));
            let value = self.initializer(&definition.value, self.variables[variable].ty);
            prologue
                .extend(value.map(|value| self.initialization(variable, value, definition.span)));
        }
    }

    /// Whether the current block's variable part declares a variable.
    pub fn is_own_variable(&self, variable: VariableId) -> bool {
        let Variable { owner, kind, .. } = &self.variables[variable];
        let is_declared = matches!(kind, VariableKind::Local | VariableKind::Static { .. });
        is_declared && *owner == self.here.routine
    }

    pub fn is_own_value_parameter(&self, variable: VariableId) -> bool {
        let Variable { owner, kind, .. } = &self.variables[variable];
        matches!(kind, VariableKind::Parameter(ParameterMode::Value)) && *owner == self.here.routine
    }
}
