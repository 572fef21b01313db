//! The relational operators but for `in` (ISO 7185, 6.7.2.5).

use super::fold;
use super::integers::is_unsigned_pair;
use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::sema::Checker;
use crate::sema::codes::BAD_OPERANDS;
use crate::sema::types::TypeTable;
use crate::source::Span;
use crate::syntax::ast::BinaryOperator;
use crate::typed::*;

pub(crate) fn relation(operator: BinaryOperator) -> Option<Relation> {
    Some(match operator {
        BinaryOperator::Equal => Relation::Equal,
        BinaryOperator::NotEqual => Relation::NotEqual,
        BinaryOperator::Less => Relation::Less,
        BinaryOperator::LessOrEqual => Relation::LessOrEqual,
        BinaryOperator::Greater => Relation::Greater,
        BinaryOperator::GreaterOrEqual => Relation::GreaterOrEqual,
        _ => return None,
    })
}

impl Checker<'_> {
    pub fn comparison(
        &mut self,
        relation: Relation,
        operator: BinaryOperator,
        place: Span,
        left: Expression,
        right: Expression,
    ) -> Expression {
        let span = left.span.to(right.span);
        let is_equality = matches!(relation, Relation::Equal | Relation::NotEqual);
        let both = |test: fn(&TypeTable, TypeId) -> bool| {
            test(&self.types, left.ty) && test(&self.types, right.ty)
        };
        let is_reference = |types: &TypeTable, ty| {
            types.pointee(ty).is_some() || types.is_procedural(ty) || types.is_dynamic_array(ty)
        };
        let is_strict = matches!(relation, Relation::Less | Relation::Greater);

        let (how, (left, right)) = if self.types.class(left.ty).is_some()
            && self.types.class(left.ty) == self.types.class(right.ty)
        {
            return self.compare_ordinals(relation, left, right);
        } else if both(TypeTable::is_number) {
            (Comparison::Real, self.as_reals(left, right))
        } else if self.relations().sets_mix(left.ty, right.ty) && !is_strict {
            (Comparison::Set, self.in_one_window(left, right))
        } else if both(is_reference) && (is_equality || self.has(Feature::PointerArithmetic)) {
            if self
                .relations()
                .way(&left, right.ty)
                .or(self.relations().way(&right, left.ty))
                .is_none()
            {
                return self.bad_operands(operator, place, &left, &right);
            }
            (Comparison::Unsigned, (left, right))
        } else if self.relations().is_text_pair(&left, &right) {
            let Some(operands) = self.comparable_texts(place, left, right) else {
                return self.error_at(span);
            };
            (Comparison::Text, operands)
        } else if is_equality
            && self.types.is_plain_structure(left.ty)
            && self.relations().same_type(left.ty, right.ty)
        {
            self.require(Feature::StructureEquality, place);
            let right = self.relabel(right, left.ty);
            (Comparison::Structure, (left, right))
        } else {
            return self.bad_operands(operator, place, &left, &right);
        };
        self.compare(relation, how, left, right)
    }

    pub fn compare_ordinals(
        &mut self,
        relation: Relation,
        left: Expression,
        right: Expression,
    ) -> Expression {
        if is_unsigned_pair(self.types.range_of(&left), self.types.range_of(&right)) {
            return self.compare(relation, Comparison::Unsigned, left, right);
        }
        let (left, right) = (self.as_signed(left), self.as_signed(right));
        self.compare(relation, Comparison::Signed, left, right)
    }

    pub fn compare(
        &self,
        relation: Relation,
        how: Comparison,
        left: Expression,
        right: Expression,
    ) -> Expression {
        let span = left.span.to(right.span);
        let known = match (how, left.constant(), right.constant()) {
            (Comparison::Text, ..) => self
                .types
                .text_of(&left)
                .zip(self.types.text_of(&right))
                .map(|(left, right)| fold::holds(relation, &left, &right)),
            (_, Some(Constant::Ordinal(left)), Some(Constant::Ordinal(right))) => {
                Some(fold::holds(relation, left, right))
            }
            (_, Some(Constant::Real(left)), Some(Constant::Real(right))) => {
                Some(fold::holds(relation, left, right))
            }
            _ => None,
        };
        match known {
            Some(truth) => self.truth(truth, span),
            None => {
                let kind = ExpressionKind::Compare {
                    relation,
                    how,
                    left: Box::new(left),
                    right: Box::new(right),
                };
                self.node(kind, self.standard.boolean, span)
            }
        }
    }

    /// Two texts as they are compared, unless that has been reported to be impossible.
    fn comparable_texts(
        &mut self,
        place: Span,
        left: Expression,
        right: Expression,
    ) -> Option<(Expression, Expression)> {
        self.require(Feature::StringValues, place);
        let lengths = (self.types.fixed_length(&left), self.types.fixed_length(&right));
        if lengths.0.is_some() && lengths.0 == lengths.1 {
            return Some((left, right));
        }
        if self.has(Feature::VaryingStrings)
            && self.relations().serves_as_string(&left)
            && self.relations().serves_as_string(&right)
        {
            return Some((self.without_padding(left), self.without_padding(right)));
        }
        if self.has(Feature::PaddedStrings) {
            let (shorter, longer) =
                if lengths.0 < lengths.1 { (&left, &right) } else { (&right, &left) };
            if let (Some(_), Some(length)) = (shorter.constant(), self.types.fixed_length(longer)) {
                let padded = self.types.string_array(length as usize, self.standard.char, place);
                let mut pad = |text: Expression| {
                    if text.constant().is_some() { self.text_as(text, padded) } else { text }
                };
                return Some((pad(left), pad(right)));
            }
        }
        let message = match lengths {
            (Some(left), Some(right)) => {
                format!("strings of different lengths, {left} and {right}, cannot be compared")
            }
            _ => {
                format!(
                    "{} and {} cannot be compared",
                    self.types.quoted(left.ty),
                    self.types.quoted(right.ty)
                )
            }
        };
        self.report(Diagnostic::new(BAD_OPERANDS, place, message).detail("comparison"));
        None
    }
}
