//! Comparisons: the choice among the families of types, and equality of whole arrays and records.

use crate::dialect::RealFormat;
use crate::ir::{Binary, Builder, Condition, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::Place;
use crate::lower::types::scalar_type;
use crate::typed::{Comparison, Expression, Relation, TypeKind};

pub(super) fn signed(relation: Relation) -> Condition {
    match relation {
        Relation::Equal => Condition::Equal,
        Relation::NotEqual => Condition::NotEqual,
        Relation::Less => Condition::Less,
        Relation::LessOrEqual => Condition::LessEqual,
        Relation::Greater => Condition::Greater,
        Relation::GreaterOrEqual => Condition::GreaterEqual,
    }
}

pub(super) fn unsigned(relation: Relation) -> Condition {
    match relation {
        Relation::Equal | Relation::NotEqual => signed(relation),
        Relation::Less => Condition::Below,
        Relation::LessOrEqual => Condition::BelowEqual,
        Relation::Greater => Condition::Above,
        Relation::GreaterOrEqual => Condition::AboveEqual,
    }
}

/// Whether a relation holds between operands whose order is negative, zero or positive.
pub(super) fn holds(build: &mut Builder, relation: Relation, order: Value) -> Value {
    build.compare_int(signed(relation), order, 0)
}

impl Frame<'_, '_> {
    pub(super) fn comparison(
        &mut self,
        relation: Relation,
        how: Comparison,
        left: &Expression,
        right: &Expression,
    ) -> Value {
        let condition = match how {
            Comparison::Signed => signed(relation),
            Comparison::Unsigned => unsigned(relation),
            Comparison::Real => return self.compare_reals(relation, left, right),
            Comparison::Set => return self.compare_sets(relation, left, right),
            Comparison::Text => return self.compare_texts(relation, left, right),
            Comparison::Structure => return self.compare_structures(relation, left, right),
        };
        let (left, right) = (self.scalar(left), self.scalar(right));
        self.build.compare(condition, left, right)
    }

    fn compare_structures(
        &mut self,
        relation: Relation,
        left: &Expression,
        right: &Expression,
    ) -> Value {
        let (left, right) = (self.stable(left, [right]), self.whole(right));
        let differs = self.differs(&left, &right);
        holds(&mut self.build, relation, differs)
    }

    /// Zero if two variables of one type are equal. Padding plays no part.
    fn differs(&mut self, left: &Place, right: &Place) -> Value {
        let types = self.types;
        let none = self.int(0);
        match &types[left.ty].kind {
            TypeKind::Real(format) if *format != RealFormat::PdpDouble => {
                self.scalars_differ(left, right)
            }
            TypeKind::ShortString(_) | TypeKind::LongString => {
                let (left, right) = (self.view_of(left), self.view_of(right));
                self.order_views(left, right)
            }
            _ if scalar_type(types, left.ty).is_some() => self.scalars_differ(left, right),
            TypeKind::Array(array)
                if array.packing.is_some() || types.ordinal(array.element).is_none() =>
            {
                let count = self.count(left);
                self.fold(count, none, |frame, position, so_far| {
                    let (left, right) =
                        (frame.element(left, position), frame.element(right, position));
                    let differs = frame.differs(&left, &right);
                    frame.build.binary(Binary::Or, so_far, differs)
                })
            }
            TypeKind::Record(record) => {
                let varying = record.fields.iter().filter(|field| field.variant.is_some());
                let start = varying.map(|field| field.offset).min();
                let mut so_far = start.map_or(none, |start| self.bytes_differ(left, right, start));
                for (position, field) in record.fields.iter().enumerate() {
                    if field.variant.is_none() {
                        let (left, right) =
                            (self.field(left, position), self.field(right, position));
                        let differs = self.differs(&left, &right);
                        so_far = self.build.binary(Binary::Or, so_far, differs);
                    }
                }
                so_far
            }
            _ => self.bytes_differ(left, right, 0),
        }
    }

    fn scalars_differ(&mut self, left: &Place, right: &Place) -> Value {
        let (left, right) = (self.load(left), self.load(right));
        self.build.compare(Condition::NotEqual, left, right)
    }

    fn bytes_differ(&mut self, left: &Place, right: &Place, start: u64) -> Value {
        let size = self.size_of(left);
        let size = self.plus(size, -(start as i64));
        let [left, right] =
            [left, right].map(|place| self.build.offset(place.address, start as i64));
        self.build.compare_memory(left, right, size)
    }
}
