//! Typed expressions. Those that denote variables can also be assigned to.
//!
//! A *text operand* is a character, a one-dimensional array of characters, a string of any
//! kind or a pointer to characters. Its text is all of an array, and a pointer's up to a zero.

use super::{Constant, RoutineId, TypeId, VariableId};
use crate::dialect::Checks;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub kind: ExpressionKind,
    pub ty: TypeId,
    pub span: Span,
    /// The checks that are on for this node's own operation.
    pub checks: Checks,
}

type Operand = Box<Expression>;

#[derive(Clone, Debug)]
pub(crate) enum ExpressionKind {
    /// Something already reported. A program that is lowered has none.
    Error,
    Constant(Constant),

    Variable(VariableId),
    /// An element of an array or dynamic array, or a character of a string. A short string's
    /// indices run from 0 to its capacity, and a long string's from 1 to its length.
    /// The index has the right class and any range.
    Element {
        array: Operand,
        index: Operand,
    },
    /// A field, by its position in the record type. The record may be a function's result.
    Field {
        record: Operand,
        field: usize,
    },
    Dereference(Operand),
    /// A file's buffer variable.
    Buffer(Operand),
    /// The operand's bytes seen as this node's type. It is a variable if the operand is, and
    /// the sizes then need not agree.
    Reinterpret(Operand),

    /// The address of a variable.
    Address(Operand),
    /// A routine as a value of this node's type: a closure, a procedural value or a pointer.
    Routine(RoutineId),
    /// A bound of a conformant, open or dynamic array. For a long or short string the upper bound
    /// is its length.
    Bound {
        array: Operand,
        upper: bool,
    },
    /// The size in bytes of a variable whose type does not tell: an open string or array.
    Size(Operand),

    Convert(Conversion, Operand),
    Unary(Unary, Operand),
    /// Both operands have the result's class, or its real format. An integer result that is not
    /// within this node's type fails the overflow check; without that it wraps to the type where
    /// `wraps` is set. Arithmetic is unsigned where the type is `qword`.
    Binary {
        operator: Binary,
        left: Operand,
        right: Operand,
        wraps: bool,
    },
    /// The right operand is evaluated only if the left does not decide.
    ShortCircuit {
        is_and: bool,
        left: Operand,
        right: Operand,
    },
    Compare {
        relation: Relation,
        how: Comparison,
        left: Operand,
        right: Operand,
    },
    /// Text operands joined, as a long string or as a short one that is cut to its capacity.
    Concatenate(Vec<Expression>),

    /// Single members and ranges of any ordinal range. One outside this node's type is left
    /// out, or fails the set member check.
    Set(Vec<(Expression, Option<Expression>)>),
    /// Both operands have this node's range and layout.
    SetOperation {
        operator: SetOperator,
        left: Operand,
        right: Operand,
    },
    /// False for a member outside the set's type, unless it fails the set member check.
    /// A [`ExpressionKind::Set`] here is to be tested part by part, whatever its type.
    In {
        member: Operand,
        set: Operand,
    },
    /// The elements of an open-array argument or new dynamic array, each of the element type.
    Array(Vec<Expression>),

    /// Each argument has its parameter's type, except that
    /// - an ordinal variable may have another type of its class or be a packed component, and is
    ///   copied in and out if its storage differs;
    /// - an open or conformant array, open string, untyped or any-file parameter gets whatever
    ///   conforms, and a dynamic array conforms to an open one.
    Call {
        callee: Callee,
        arguments: Vec<Expression>,
    },
    Intrinsic(Intrinsic, Vec<Expression>),
    /// The text that `write` would put out, as a long string.
    Format(Box<Formatted>),
}

#[derive(Clone, Debug)]
pub(crate) enum Callee {
    Routine(RoutineId),
    /// A closure or procedural value, and the [`Signature`](super::Signature) to call it with.
    Value(Operand, TypeId),
    /// A routine that is called with another signature than its own, whose parameters have the
    /// same layout. It may have more of them, and then gets zeros or zeroed scratch variables.
    /// A variadic routine has fewer.
    Retyped(RoutineId, TypeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Conversion {
    /// Between any ordinal types. A value outside the new type fails the range check; without
    /// that it wraps to the type's storage.
    Ordinal,
    IntegerToReal,
    /// From one real format to another.
    Real,
    /// Towards zero. A result outside this node's type fails the range check; without that it is
    /// the type's least value.
    Truncate,
    /// To the nearest integer, and away from zero between two. Checked as `Truncate` is.
    Round,
    /// To the nearest integer, and to the even one between two. Checked as `Truncate` is.
    RoundToEven,
    /// Between pointers, procedural values and integers, by address. A long string or dynamic
    /// array gives the address of its first element; an empty string as a character pointer
    /// gives the address of a zero.
    Address,
    /// To a set of another range. A member outside it is left out, or fails the set member check.
    Set,
    /// From a text operand to a string, cut to its capacity, or to a character array, filled up
    /// with zeros. The text of an array that is indexed from 0 here ends before its first zero.
    Text,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    /// Of a real. (An integer is subtracted from zero.)
    Negate,
    /// Of an integer, which overflows as a [`Binary`] result does and otherwise wraps, or a real.
    Absolute,
    /// Of a Boolean, or of each bit of an integer within this node's type.
    Not,
    SquareRoot,
    Sine,
    Cosine,
    Exponential,
    Logarithm,
    Arctangent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    /// Of reals, or of integers with the quotient cut towards zero.
    Divide,
    /// With the dividend's sign.
    Remainder,
    /// Never negative, and defined for a positive divisor only.
    Modulo,
    /// Of Booleans, with both evaluated, or of the bits of integers.
    And,
    Or,
    Xor,
    /// Within the bits of this node's type, by a count taken modulo their number.
    ShiftLeft,
    /// Likewise, and bringing in zeros.
    ShiftRight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Signed,
    /// Of `qword`s, pointers, procedural values and dynamic arrays.
    Unsigned,
    /// Of reals of one format.
    Real,
    /// Of sets of one range and layout, by inclusion.
    Set,
    /// Of text operands, by ordinal numbers; a prefix is less than the whole.
    Text,
    /// Of arrays or records of one type, for equality of all their components. Variant parts are
    /// compared as bytes.
    Structure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SetOperator {
    Union,
    Intersection,
    Difference,
    SymmetricDifference,
}

/// Built-in routines that are not operators in disguise. The operands are as each lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Intrinsic {
    /// (number): its square, evaluating it once. It overflows as [`Unary::Absolute`] does.
    Square,

    /// (file)
    Reset,
    Rewrite,
    Get,
    Put,
    EndOfFile,
    /// (text file)
    EndOfLine,
    Page,
    ReadLine,
    WriteLine,
    /// (text file): a character, integer, real or enumerated value, as this node's type says.
    Read,
    /// (text file, variable): the rest of the line, or as much as the string or character array
    /// holds.
    ReadText,
    /// (typed file): the next component.
    ReadComponent,
    /// (typed file, value of the component type)
    WriteComponent,

    /// (constants of tag types...): a new variable for this node's pointer type.
    New,
    /// As `New`, but `nil` if memory is exhausted.
    NewOrNil,
    /// (pointer, constants of tag types...)
    Dispose,
    /// (pointer): frees its variable and all that were made after it.
    DisposeFromHere,
    /// (unpacked array, index into it, packed array)
    Pack,
    Unpack,
    /// (string or dynamic array variable, one length for each of its first dimensions...)
    SetLength,
    /// (dynamic array, first index, count): a copy of as much of that part as exists.
    Slice,
}

/// A value to write and how to lay it out.
#[derive(Clone, Debug)]
pub(crate) struct Formatted {
    /// An ordinal, a real, a text operand, or a pointer to write in hexadecimal.
    pub value: Expression,
    /// Integers, which the text conventions judge. Without a width the field is as narrow as
    /// the conventions have it.
    pub width: Option<Expression>,
    pub decimals: Option<Expression>,
    pub hexadecimal: bool,
    /// Whether a double is laid out as Free Pascal's `extended`.
    pub extended: bool,
}
