//! Warnings about what a program leaves undone. They only read what the checker has found.

mod leftover_lines;
mod unset_results;
mod unset_variables;
mod unused_names;

use cranelift_entity::SecondaryMap;
use enumset::EnumSet;

pub(super) use unused_names::unused_names;

use super::checker::VariableFacts;
use super::names::declared::Declared;
use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::typed::*;

/// A routine whose body has just been checked.
#[derive(Clone, Copy)]
pub(super) struct Subject<'c> {
    pub declared: Declared<'c>,
    pub facts: &'c SecondaryMap<VariableId, VariableFacts>,
    pub features: EnumSet<Feature>,
    pub routine: RoutineId,
    pub body: &'c Body,
}

pub(super) fn of_routine(subject: Subject) -> Vec<Diagnostic> {
    let mut warnings = leftover_lines::find(subject);
    warnings.extend(unset_variables::find(subject));
    warnings.extend(unset_results::find(subject));
    warnings
}

/// Whether a value is always set as a whole.
fn is_simple(ty: &Type) -> bool {
    matches!(
        ty.kind,
        TypeKind::Ordinal(_) | TypeKind::Real(_) | TypeKind::Pointer(_) | TypeKind::Set(_)
    )
}
