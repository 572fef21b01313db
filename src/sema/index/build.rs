//! Building the [`Index`] from the checker's entities.

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::*;
use crate::sema::Input;
use crate::sema::names::declared::Declared;
use crate::sema::names::table::{EntityId, Meaning, ScopeId};
use crate::source::Span;
use crate::syntax::ast::ModuleKind;
use crate::typed::*;

#[derive(Default)]
pub(crate) struct Occurrences {
    /// By position. A later entry is a better guess, such as the overload that was chosen.
    names: FxHashMap<u32, (EntityId, Span, Role)>,
    /// Where the names of changed variables start, and where those of changed fields end.
    changed_starts: FxHashSet<u32>,
    changed_ends: FxHashSet<u32>,
    openings: Vec<(Span, ScopeId)>,
}

impl Occurrences {
    pub fn note(&mut self, entity: EntityId, span: Span, role: Role) {
        self.names.insert(span.start, (entity, span, role));
    }

    pub fn note_assignment(&mut self, variable: Span, place: Span) {
        self.changed_starts.insert(variable.start);
        self.changed_ends.insert(place.end);
    }

    pub fn note_opening(&mut self, body: Span, fields: ScopeId) {
        self.openings.push((body, fields));
    }
}

/// `extent` gives a routine's whole text.
pub(crate) fn build(
    declared: Declared,
    inputs: &[Input],
    extent: impl Fn(RoutineId) -> Span,
    occurrences: &Occurrences,
) -> Index {
    let mut ids: SecondaryMap<EntityId, Option<DefinitionId>> = SecondaryMap::new();
    let mut index = Index::default();
    for (id, entity) in &declared.names.entities {
        let Some(kind) = definition_kind(declared, id) else { continue };
        let extent = match entity.meaning {
            Meaning::Routine(routine) => extent(routine),
            Meaning::Module(module) => inputs[module.index()].module.span,
            _ => entity.span,
        };
        let (name, span, exported, declaration) =
            (entity.spelling, entity.span, entity.exported, declaration(declared, inputs, id));
        ids[id] = Some(index.definitions.push(Definition {
            name,
            kind,
            span,
            extent,
            owner: None,
            exported,
            declaration,
            members: Vec::new(),
        }));
    }
    let fields = |scope: ScopeId| {
        let mut fields: Vec<DefinitionId> =
            declared.names[scope].names.values().filter_map(|&field| ids[field]).collect();
        fields.sort();
        fields
    };
    for (entity, id) in ids.iter().filter_map(|(entity, id)| Some((entity, (*id)?))) {
        index.definitions[id].owner = declared.names[entity].owner.and_then(|owner| ids[owner]);
        index.definitions[id].members = declared
            .type_of(entity)
            .and_then(|ty| fields_within(declared, ty))
            .map_or(Vec::new(), fields);
    }
    let Occurrences { names, changed_starts, changed_ends, openings } = occurrences;
    index.opened_records = openings.iter().map(|&(body, scope)| (body, fields(scope))).collect();
    index.references = (names.values())
        .filter_map(|&(entity, span, role)| {
            let is_field = matches!(declared.names[entity].meaning, Meaning::Field { .. });
            let is_changed = changed_starts.contains(&span.start)
                || (is_field && changed_ends.contains(&span.end));
            let role = if is_changed && role == Role::Used { Role::Assigned } else { role };
            (span != declared.names[entity].span).then_some(Reference {
                span,
                definition: ids[entity]?,
                role,
            })
        })
        .collect();
    index
}

fn definition_kind(declared: Declared, entity: EntityId) -> Option<DefinitionKind> {
    Some(match declared.names[entity].meaning {
        Meaning::Error | Meaning::Unknown(_) => return None,
        Meaning::Constant(..) => DefinitionKind::Constant,
        Meaning::Type(_) => DefinitionKind::Type,
        Meaning::Variable(variable)
            if matches!(declared.variables[variable].kind, VariableKind::Parameter(_)) =>
        {
            DefinitionKind::Parameter
        }
        Meaning::Variable(_) | Meaning::Synonym(_) => DefinitionKind::Variable,
        Meaning::Formal(..) | Meaning::FormalBound { .. } => DefinitionKind::Parameter,
        Meaning::Field { .. } => DefinitionKind::Field,
        Meaning::Routine(routine) if declared.is_function(routine) => DefinitionKind::Function,
        Meaning::Routine(_) | Meaning::Builtin(_) => DefinitionKind::Procedure,
        Meaning::Label(_) => DefinitionKind::Label,
        Meaning::Module(_) => DefinitionKind::Module,
    })
}

/// The fields of the record that a few indices and arrows reach from a type.
fn fields_within(declared: Declared, ty: TypeId) -> Option<ScopeId> {
    const MOST_SELECTORS: usize = 16;
    let inner = |&ty: &TypeId| match declared.types[ty].kind {
        TypeKind::Pointer(inner) | TypeKind::File(File::Typed(inner)) => Some(inner),
        _ => declared.types.element_type(ty),
    };
    std::iter::successors(Some(ty), inner)
        .take(MOST_SELECTORS)
        .find_map(|ty| declared.names.field_scopes.get(&ty).copied())
}

fn declaration(declared: Declared, inputs: &[Input], entity: EntityId) -> String {
    let (name, speller) = (declared.names[entity].spelling, declared.types.speller());
    let ty = declared.type_of(entity).unwrap_or(declared.types.standard.error);
    match &declared.names[entity].meaning {
        Meaning::Constant(_, value) if speller.constant(value, ty) == name.as_str() => {
            format!("const {name}: {}", speller.ty(ty))
        }
        Meaning::Constant(_, value) => {
            format!("const {name} = {}", speller.constant(value, ty))
        }
        Meaning::Type(_) if declared.types[ty].name == Some(name) => {
            format!("type {name} = {}", speller.definition(ty))
        }
        Meaning::Type(_) => format!("type {name} = {}", speller.ty(ty)),
        &Meaning::Routine(routine) => {
            speller.heading(name.as_str(), declared.signature_of(routine))
        }
        Meaning::Builtin(_) => format!("{name} (built in)"),
        Meaning::Label(_) => format!("label {name}"),
        &Meaning::Module(module) => match inputs[module.index()].module.kind {
            ModuleKind::Program(_) => format!("program {name}"),
            ModuleKind::Unit(_) => format!("unit {name}"),
        },
        &Meaning::Variable(variable) => match declared.variables[variable].kind {
            VariableKind::Parameter(ParameterMode::Value) => format!("{name}: {}", speller.ty(ty)),
            VariableKind::Parameter(ParameterMode::Constant) => {
                format!("const {name}: {}", speller.ty(ty))
            }
            _ => format!("var {name}: {}", speller.ty(ty)),
        },
        _ => format!("{name}: {}", speller.ty(ty)),
    }
}
