//! What is known of each entity, for those who only read it.

use cranelift_entity::PrimaryMap;

use super::table::{EntityId, Meaning, Names};
use crate::sema::types::TypeTable;
use crate::typed::*;

#[derive(Clone, Copy)]
pub(crate) struct Declared<'c> {
    pub names: &'c Names,
    pub types: &'c TypeTable,
    pub modules: &'c PrimaryMap<ModuleId, Module>,
    pub routines: &'c PrimaryMap<RoutineId, Routine>,
    pub variables: &'c PrimaryMap<VariableId, Variable>,
}

impl<'c> Declared<'c> {
    /// What an entity is, as in "a constant".
    pub fn kind_of(&self, entity: EntityId) -> &'static str {
        match self.names[entity].meaning {
            Meaning::Error | Meaning::Unknown(_) => "unknown",
            Meaning::Constant(..) => "a constant",
            Meaning::Type(_) => "a type",
            Meaning::Variable(variable) => match self.variables[variable].kind {
                VariableKind::Parameter(_) => "a parameter",
                _ => "a variable",
            },
            Meaning::Synonym(ref expression)
                if matches!(expression.kind, ExpressionKind::Bound { .. }) =>
            {
                "a bound"
            }
            Meaning::Synonym(_) => "a variable",
            Meaning::Formal(..) => "a parameter",
            Meaning::FormalBound { .. } => "a bound",
            Meaning::Field { .. } => "a field",
            Meaning::Routine(routine) if self.is_function(routine) => "a function",
            Meaning::Routine(_) => "a procedure",
            Meaning::Builtin(_) => "a built-in routine",
            Meaning::Label(_) => "a label",
            Meaning::Module(_) => "a program or unit",
        }
    }

    /// The type that an entity is, has or gives.
    pub fn type_of(&self, entity: EntityId) -> Option<TypeId> {
        match self.names[entity].meaning {
            Meaning::Constant(ty, _)
            | Meaning::Type(ty)
            | Meaning::Formal(_, ty)
            | Meaning::FormalBound { ty, .. } => Some(ty),
            Meaning::Variable(variable) => Some(self.variables[variable].ty),
            Meaning::Synonym(ref expression) => Some(expression.ty),
            Meaning::Field { record, position } => {
                Some(self.types.record(record)?.fields[position].ty)
            }
            Meaning::Routine(routine) => Some(self.signature_of(routine).result),
            _ => None,
        }
    }

    pub fn signature_of(&self, routine: RoutineId) -> &'c Signature {
        match &self.types[self.routines[routine].ty].kind {
            TypeKind::Routine(signature) => signature,
            _ => unreachable!("a routine's type is made from its signature"),
        }
    }

    pub fn is_function(&self, routine: RoutineId) -> bool {
        self.signature_of(routine).result != self.types.standard.void
    }
}
