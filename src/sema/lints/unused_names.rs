//! Names that nothing uses.

use crate::diagnostic::Diagnostic;
use crate::sema::codes::UNUSED_NAME;
use crate::sema::names::declared::Declared;
use crate::sema::names::table::Meaning;
use crate::typed::*;

pub(crate) fn unused_names(
    declared: Declared,
    is_called: impl Fn(RoutineId) -> bool,
) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (id, entity) in &declared.names.entities {
        let (is_used, verb) = match entity.meaning {
            Meaning::Routine(routine) => {
                (is_called(routine) || entity.exported || !is_users(declared, routine), "called")
            }
            Meaning::Label(_) => (entity.used, "jumped to"),
            Meaning::Error | Meaning::Unknown(_) => continue,
            _ => (entity.used, "used"),
        };
        if !is_used {
            let kind = declared.kind_of(id).trim_start_matches("a ");
            warnings.push(Diagnostic::new(
                UNUSED_NAME,
                entity.span,
                format!("the {kind} `{}` is never {verb}", entity.spelling),
            ));
        }
    }
    warnings
}

/// Whether a routine is one that the user wrote out, rather than just declared.
fn is_users(declared: Declared, routine: RoutineId) -> bool {
    let Routine { module, body, .. } = &declared.routines[routine];
    declared.modules[*module].origin == Origin::Source
        && body.as_ref().is_some_and(|body| body.begin != body.end)
}
