//! Values that are known before the program runs.

use std::sync::Arc;

use super::{RoutineId, TypeId, TypeKind, Types, VariableId};

/// A value, read according to the type that goes with it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Constant {
    /// An integer, or the ordinal number of any other ordinal value.
    Ordinal(i128),
    /// Already rounded to its type's format.
    Real(f64),
    /// A real of a format that no double can hold, as the run-time library represents it.
    RealBits(u64),
    /// The ordinal numbers of characters, for any type that holds text.
    /// It fits the type, and fills a character array.
    Text(Arc<[u8]>),
    /// The members, as ascending ranges that neither overlap nor touch.
    Set(Arc<[(i64, i64)]>),
    /// An empty pointer, procedural value or dynamic array.
    Nil,
    /// An outer-level routine as a procedural value.
    Routine(RoutineId),
    /// The address of a static variable.
    Address(VariableId),
    /// Every element in order, as runs of (count, value).
    Array(Arc<[(u64, Constant)]>),
    /// Fields by their position in the record type; the others are zero.
    Record(Arc<[(usize, Constant)]>),
}

impl Constant {
    /// Whether it is stored as nothing but zeros.
    pub fn is_zeros(&self, types: &Types, ty: TypeId) -> bool {
        match (self, &types[ty].kind) {
            (Constant::Ordinal(0) | Constant::RealBits(0) | Constant::Nil, _) => true,
            (Constant::Real(number), _) => number.to_bits() == 0,
            (Constant::Text(text), TypeKind::ShortString(_) | TypeKind::LongString) => {
                text.is_empty()
            }
            (Constant::Set(ranges), _) => ranges.is_empty(),
            (Constant::Array(runs), TypeKind::Array(array)) => {
                runs.iter().all(|(_, value)| value.is_zeros(types, array.element))
            }
            (Constant::Record(values), TypeKind::Record(record)) => {
                values.iter().all(|(field, value)| value.is_zeros(types, record.fields[*field].ty))
            }
            _ => false,
        }
    }
}
