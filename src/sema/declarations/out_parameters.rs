//! An `out` parameter's long strings and dynamic arrays start empty.

use crate::dialect::Checks;
use crate::sema::Checker;
use crate::syntax::ast;
use crate::syntax::codes::not_obeyed;
use crate::typed::*;

/// Each part of a parameter takes statements of its own, so only this many are looked at.
const MAX_PARTS: usize = 256;

impl Checker<'_> {
    /// The statements that start the current routine, whose heading has these parameters.
    pub fn empty_out_parameters(&mut self, routine: RoutineId) -> Vec<Statement> {
        let mut statements = Vec::new();
        for position in self.routine_facts[routine].out_parameters.clone() {
            let Some(&variable) = self.routines[routine].parameters.get(position) else { continue };
            let span = self.variables[variable].span;
            let Some(parts) = self.counted_parts(self.variable_node(variable, span)) else {
                let instead = "so many strings or dynamic arrays keep their values, as with `var`";
                self.report(not_obeyed("out", span).note(instead));
                continue;
            };
            for part in parts {
                // A `const` parameter may be the same string, which so lives until the routine ends.
                let keeper = self.temporary(part.ty, span, VariableKind::Local);
                let (keeper, empty) = (self.variable_node(keeper, span), self.zero(part.ty, span));
                for (target, value) in [(keeper, part.clone()), (part, empty)] {
                    statements.push(self.action(StatementKind::Assign { target, value }, span));
                }
            }
        }
        statements
    }

    /// The long strings and dynamic arrays in a variable, unless they are too many.
    fn counted_parts(&self, whole: Expression) -> Option<Vec<Expression>> {
        let (mut pending, mut parts, mut room) = (vec![whole], Vec::new(), MAX_PARTS);
        while let Some(place) = pending.pop() {
            if !self.types[place.ty].holds_counted {
                continue;
            }
            room = room.checked_sub(1)?;
            let (span, outer) = (place.span, || Box::new(place.clone()));
            match &self.types[place.ty].kind {
                TypeKind::Record(record) => {
                    pending.extend(record.fields.iter().enumerate().map(|(field, it)| {
                        self.node(ExpressionKind::Field { record: outer(), field }, it.ty, span)
                    }));
                }
                TypeKind::Array(array) => {
                    let range = self.types.ordinal(array.index).filter(|range| {
                        array.extent == Extent::Fixed && range.high - range.low < room as i128
                    })?;
                    pending.extend((range.low..=range.high).map(|number| {
                        let index =
                            self.constant_node(Constant::Ordinal(number), array.index, span);
                        let kind = ExpressionKind::Element { array: outer(), index: index.into() };
                        self.node(kind, array.element, span).without(Checks::all())
                    }));
                }
                _ => parts.push(place),
            }
        }
        Some(parts)
    }
}

/// The positions of a heading's `out` parameters.
pub(crate) fn positions(signature: &ast::Signature) -> Vec<usize> {
    let groups = signature.parameters.iter().flatten();
    let kinds = groups.flat_map(|group| group.names.iter().map(|_| &group.kind));
    let is_out =
        |kind: &_| matches!(kind, ast::ParameterKind::Data { mode: ast::ParameterMode::Out, .. });
    kinds.enumerate().filter(|(_, kind)| is_out(kind)).map(|(position, _)| position).collect()
}
