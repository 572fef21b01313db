//! What one expression may do to another, judged without evaluating either.
//!
//! Operands are evaluated from left to right but used where they lie, so one is copied first if a
//! later one might change it. These questions tell when that cannot happen.

use crate::typed::{
    Callee, Expression, ExpressionKind, Origin, Parameter, ParameterMode, Program, RoutineId,
    TypeKind,
};

/// Whether an expression denotes storage that exists without its being evaluated into some.
pub(crate) fn is_variable(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Variable(_)
        | ExpressionKind::Element { .. }
        | ExpressionKind::Field { .. }
        | ExpressionKind::Dereference(_)
        | ExpressionKind::Buffer(_) => true,
        ExpressionKind::Reinterpret(operand) => is_variable(operand),
        _ => false,
    }
}

/// Whether two accesses are sure to denote the same variable, and to do nothing else.
pub(crate) fn is_same_variable(left: &Expression, right: &Expression) -> bool {
    use ExpressionKind::{Constant, Convert, Dereference, Element, Field, Variable};
    match (&left.kind, &right.kind) {
        (Variable(a), Variable(b)) => a == b,
        (Constant(a), Constant(b)) => a == b,
        (Dereference(a), Dereference(b)) => is_same_variable(a, b),
        (Convert(how, a), Convert(other, b)) => {
            how == other && left.ty == right.ty && is_same_variable(a, b)
        }
        (Field { record: a, field }, Field { record: b, field: other }) => {
            field == other && is_same_variable(a, b)
        }
        (Element { array: a, index }, Element { array: b, index: other }) => {
            is_same_variable(a, b) && is_same_variable(index, other)
        }
        _ => false,
    }
}

/// Whether evaluating an expression may change one of the program's variables.
pub(crate) fn has_effects(program: &Program, expression: &Expression) -> bool {
    expression.any(&|part| match &part.kind {
        ExpressionKind::Call { callee: Callee::Routine(id), .. } => !is_sealed(program, *id),
        kind => matches!(kind, ExpressionKind::Call { .. }),
    })
}

/// Whether a routine is the library's, and is given no way to the program's variables.
fn is_sealed(program: &Program, routine: RoutineId) -> bool {
    let (routine, types) = (&program.routines[routine], &program.types);
    let is_plain = |parameter: &Parameter| {
        let ty = types.array(parameter.ty).map_or(parameter.ty, |array| array.element);
        parameter.mode != ParameterMode::Variable
            && matches!(
                types[ty].kind,
                TypeKind::Ordinal(_)
                    | TypeKind::Real(_)
                    | TypeKind::Set(_)
                    | TypeKind::ShortString(_)
                    | TypeKind::OpenString
                    | TypeKind::LongString
            )
    };
    program.modules[routine.module].origin == Origin::Library
        && types.signature(routine.ty).is_some_and(|it| it.parameters.iter().all(is_plain))
}

/// Whether evaluating `later` expressions might change the variable that a value is.
pub(crate) fn is_threatened<'e>(
    program: &Program,
    value: &Expression,
    later: impl IntoIterator<Item = &'e Expression>,
) -> bool {
    is_variable(value) && later.into_iter().any(|later| has_effects(program, later))
}
