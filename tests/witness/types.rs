//! The types that generated programs use.

/// The least and the greatest value.
pub type Span = (i128, i128);

const INTEGER: Span = (i32::MIN as i128 + 1, i32::MAX as i128);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    /// An `integer` that the program keeps small.
    Small,
    Integer,
    Subrange,
    Byte,
    Short,
    Tiny,
    Boolean,
    Real,
    Word,
    SmallSet,
    LargeSet,
    Row,
    /// As `Row`, with no negative index.
    Line,
    Integers,
    Bytes,
    Shorts,
    Reals,
    Flags,
    Triple,
    Grid,
    Record,
    Packed,
    Records,
    Link,
}

use Type::*;

pub enum Shape {
    Number(Span),
    Boolean,
    Real,
    /// A packed array of five characters.
    Word,
    /// Of `0..=n`.
    Set(i128),
    Array(Span, Type),
    Record(&'static [(&'static str, Type)]),
    /// To a record with the fields [`NODE`], never nil unless the program is to fail.
    Link,
}

pub const NODE: &[(&str, Type)] = &[("key", Small), ("load", Triple), ("next", Link)];

/// Each after the types that it is made of.
pub const ALL: [Type; 24] = [
    Small, Integer, Subrange, Byte, Short, Tiny, Boolean, Real, Word, SmallSet, LargeSet, Row,
    Line, Integers, Bytes, Shorts, Reals, Flags, Triple, Grid, Record, Packed, Records, Link,
];

impl Type {
    pub fn name(self) -> String {
        match self {
            Boolean => "boolean".to_owned(),
            Real => "real".to_owned(),
            Integer => "integer".to_owned(),
            _ => format!("t{}", self as u8),
        }
    }

    pub fn shape(self) -> Shape {
        match self {
            Small => Shape::Number((-999, 999)),
            Integer => Shape::Number(INTEGER),
            Subrange => Shape::Number((-3, 24)),
            Byte => Shape::Number((0, 255)),
            Short => Shape::Number((-32768, 32767)),
            Tiny => Shape::Number((0, 5)),
            Boolean => Shape::Boolean,
            Real => Shape::Real,
            Word => Shape::Word,
            SmallSet => Shape::Set(40),
            LargeSet => Shape::Set(200),
            Row => Shape::Array((-3, 24), Small),
            Line => Shape::Array((0, 27), Small),
            Integers => Shape::Array((0, 30), Integer),
            Bytes => Shape::Array((0, 70), Byte),
            Shorts => Shape::Array((1, 40), Short),
            Reals => Shape::Array((0, 24), Real),
            Flags => Shape::Array((0, 50), Boolean),
            Triple => Shape::Array((0, 2), Small),
            Grid => Shape::Array((0, 2), Row),
            Record => Shape::Record(&[
                ("a", Small),
                ("b", Byte),
                ("r", Real),
                ("v", Triple),
                ("w", Integer),
            ]),
            Packed => Shape::Record(&[("f", Tiny), ("g", Subrange), ("h", Boolean), ("k", Short)]),
            Records => Shape::Array((1, 5), Record),
            Link => Shape::Link,
        }
    }

    /// `None` for a type that Pascal has already.
    pub fn definition(self) -> Option<String> {
        let fields = |fields: &[(&str, Type)]| {
            let fields: Vec<_> =
                fields.iter().map(|(name, ty)| format!("{name}: {}", ty.name())).collect();
            format!("record {} end", fields.join("; "))
        };
        Some(match self.shape() {
            _ if matches!(self, Integer | Boolean | Real) => return None,
            _ if self == Small => "integer".to_owned(),
            Shape::Number((low, high)) => format!("{low}..{high}"),
            Shape::Set(high) => format!("set of 0..{high}"),
            Shape::Array((low, high), element) => {
                format!("array [{low}..{high}] of {}", element.name())
            }
            Shape::Record(list) if self == Packed => format!("packed {}", fields(list)),
            Shape::Record(list) => fields(list),
            Shape::Link => format!("^node; node = {}", fields(NODE)),
            _ => "packed array [1..5] of char".to_owned(),
        })
    }

    /// Whether selectors lead from this type to `part`. A packed field cannot be passed as `var`.
    pub fn holds(self, part: Type, unpacked: bool) -> bool {
        self == part
            || match self.shape() {
                Shape::Array(_, element) => element.holds(part, unpacked),
                Shape::Record(_) if self == Packed && unpacked => false,
                Shape::Record(fields) => fields.iter().any(|field| field.1.holds(part, unpacked)),
                Shape::Link => matches!(part, Small | Triple),
                _ => false,
            }
    }
}
