//! Values and the operations that make them.
//!
//! An instruction and its result are one thing, a [`Value`]. Integers, truth values and addresses are all
//! 64 bits wide; narrower ones exist only in memory.

use cranelift_entity::entity_impl;

use super::{FunctionId, GlobalId, Place, Signature, SiteId, SlotId};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Value(u32);
entity_impl!(Value, "v");

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Type {
    /// Of an instruction with no result.
    Void,
    Int,
    F32,
    F64,
    /// 128 bits. Only the optimiser makes vectors.
    Vector(Lane),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Lane {
    I8,
    I16,
    I32,
    I64,
    F32,
    F64,
}

/// How a value lies in memory: little-endian, at any alignment.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Format {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    F32,
    F64,
    Vector(Lane),
}

impl Format {
    /// The integer format of 1, 2, 4 or 8 bytes.
    pub(crate) fn integer(bytes: u64, signed: bool) -> Format {
        match (bytes, signed) {
            (1, true) => Format::I8,
            (1, false) => Format::U8,
            (2, true) => Format::I16,
            (2, false) => Format::U16,
            (4, true) => Format::I32,
            (4, false) => Format::U32,
            _ => Format::I64,
        }
    }

    pub(crate) fn bytes(self) -> u64 {
        match self {
            Format::I8 | Format::U8 => 1,
            Format::I16 | Format::U16 => 2,
            Format::I32 | Format::U32 | Format::F32 => 4,
            Format::I64 | Format::F64 => 8,
            Format::Vector(_) => 16,
        }
    }

    /// The format that holds a whole value of a type.
    pub(crate) fn holding(ty: Type) -> Format {
        match ty {
            Type::F32 => Format::F32,
            Type::F64 => Format::F64,
            Type::Vector(lane) => Format::Vector(lane),
            Type::Int | Type::Void => Format::I64,
        }
    }

    pub(crate) fn is_signed(self) -> bool {
        matches!(self, Format::I8 | Format::I16 | Format::I32 | Format::I64)
    }

    pub(crate) fn ty(self) -> Type {
        match self {
            Format::F32 => Type::F32,
            Format::F64 => Type::F64,
            Format::Vector(lane) => Type::Vector(lane),
            _ => Type::Int,
        }
    }
}

/// The regions of memory that an access may lie in, one to a bit. Lowering says what they are.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
pub(crate) struct Class(pub(crate) u8);

impl Class {
    pub(crate) const ANY: Class = Class(u8::MAX);

    pub(crate) const fn or(self, other: Class) -> Class {
        Class(self.0 | other.0)
    }

    pub(crate) fn meets(self, other: Class) -> bool {
        self.0 & other.0 != 0
    }
}

/// The memory that a load or store touches: `format` at `base + offset`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Access {
    pub(crate) base: Value,
    pub(crate) offset: i32,
    pub(crate) format: Format,
    pub(crate) class: Class,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub(crate) enum Variable {
    Global(GlobalId),
    /// A slot of the function itself or, before the IR is flat, of one around it.
    Local(FunctionId, SlotId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Unary {
    /// Of integers, reals and vectors, as is `Abs`.
    Negate,
    Abs,
    /// Inverts every bit.
    Not,
    /// Keeps the low bits, 1 to 63 of them, and extends them again.
    Wrap {
        bits: u8,
        signed: bool,
    },
    /// Reverses the low 2, 4 or 8 bytes and clears the others.
    SwapBytes(u8),
    /// 64 for zero.
    TrailingZeros,
    Sqrt,
    /// Rounds a real to a whole real, as does `Nearest` (ties to even).
    Truncate,
    Nearest,
    /// From a signed integer to the instruction's real type.
    IntToReal,
    UnsignedToReal,
    /// Towards zero. Out of range it gives some value, and never fails.
    RealToInt,
    /// Between `F32` and `F64`.
    ResizeReal,
    /// The same bits as the instruction's type: `Int` and `F64`; `F32` and the low half of an `Int`
    /// whose upper half becomes zero; or two vectors.
    Reinterpret,
    /// A vector with the operand, or its low bits, in every lane.
    Splat,
    /// One lane of a vector; an integer is extended with its sign.
    Extract(u8),
    /// 1 if any lane of a vector is not zero, else 0.
    AnyLane,
}

/// Both operands have the result's type, but for a shift's count. Integers wrap.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Binary {
    Add,
    Sub,
    Mul,
    /// Of reals, or of integers towards zero. No integer division may have a zero divisor
    /// (the processor's fault is reported), nor a signed one divide the least integer by -1.
    Div,
    /// Has the sign of the dividend.
    Rem,
    /// Lies in `0..divisor`; the divisor must be positive.
    Modulo,
    UnsignedDiv,
    UnsignedRem,
    /// As `UnsignedDiv`, of operands known to be below 2^32; likewise `NarrowRem`.
    NarrowDiv,
    NarrowRem,
    And,
    Or,
    Xor,
    /// Counts are taken modulo the width.
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    /// Of signed integers, as is `Max`.
    Min,
    Max,
    /// An address plus a number of bytes. The result points into the same variable, which is how
    /// the optimiser tells variables apart: never compute an address with `Add`.
    Offset,
}

impl Binary {
    /// Whether, on integers, it faults for some right operands.
    pub(crate) fn divides(self) -> bool {
        use Binary::*;
        matches!(self, Div | Rem | Modulo | UnsignedDiv | UnsignedRem | NarrowDiv | NarrowRem)
    }
}

/// Between reals every condition but `NotEqual` is false for a NaN.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Condition {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    /// Unsigned, as are the three after it.
    Below,
    BelowEqual,
    Above,
    AboveEqual,
}

impl Condition {
    /// The same test with its operands exchanged.
    pub(crate) fn swapped(self) -> Condition {
        match self {
            Condition::Equal | Condition::NotEqual => self,
            Condition::Less => Condition::Greater,
            Condition::LessEqual => Condition::GreaterEqual,
            Condition::Greater => Condition::Less,
            Condition::GreaterEqual => Condition::LessEqual,
            Condition::Below => Condition::Above,
            Condition::BelowEqual => Condition::AboveEqual,
            Condition::Above => Condition::Below,
            Condition::AboveEqual => Condition::BelowEqual,
        }
    }

    pub(crate) fn is_unsigned(self) -> bool {
        use Condition::*;
        matches!(self, Below | BelowEqual | Above | AboveEqual)
    }

    /// The same test of unsigned numbers.
    pub(crate) fn unsigned(self) -> Condition {
        match self {
            Condition::Less => Condition::Below,
            Condition::LessEqual => Condition::BelowEqual,
            Condition::Greater => Condition::Above,
            Condition::GreaterEqual => Condition::AboveEqual,
            _ => self,
        }
    }

    /// The opposite test of integers.
    pub(crate) fn negated(self) -> Condition {
        match self {
            Condition::Equal => Condition::NotEqual,
            Condition::NotEqual => Condition::Equal,
            Condition::Less => Condition::GreaterEqual,
            Condition::LessEqual => Condition::Greater,
            Condition::Greater => Condition::LessEqual,
            Condition::GreaterEqual => Condition::Less,
            Condition::Below => Condition::AboveEqual,
            Condition::BelowEqual => Condition::Above,
            Condition::Above => Condition::BelowEqual,
            Condition::AboveEqual => Condition::Below,
        }
    }
}

/// 64-bit arithmetic that can overflow.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Checked {
    Add,
    Sub,
    Mul,
    UnsignedAdd,
    UnsignedSub,
    UnsignedMul,
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Callee {
    Direct(FunctionId),
    /// `environment` comes from [`Op::Environment`]. In flat IR it is `None`, having become a last
    /// argument, which a function that needs none ignores.
    Indirect {
        code: Value,
        environment: Option<Value>,
        signature: Signature,
    },
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Call {
    pub(crate) callee: Callee,
    pub(crate) arguments: Vec<Value>,
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Op {
    // Constants stand in no block and may be used anywhere.
    Int(i64),
    /// The bits of an `f64`, also when the type is `F32`.
    Real(u64),
    Address(Variable),
    /// The address of a function's code.
    Code(FunctionId),
    /// What a nested function needs to reach the variables around it. Not in flat IR.
    Environment(FunctionId),

    /// A parameter of a block; those of the entry block are the function's.
    Parameter,

    Unary(Unary, Value),
    Binary(Binary, Value, Value),
    /// 1 or 0. Between vectors, a vector of integer lanes that are all ones or all zeros.
    Compare(Condition, Value, Value),
    /// The second operand if the first is not zero, else the third. A vector mask chooses lane by lane.
    Select(Value, Value, Value),

    Load(Access),
    /// Keeps the low bytes of an integer.
    Store(Access, Value),
    /// The two ranges may overlap.
    Copy {
        to: Value,
        from: Value,
        size: Value,
    },
    Fill {
        to: Value,
        byte: Value,
        size: Value,
    },
    /// Orders two ranges as unsigned bytes: -1, 0 or 1.
    CompareMemory {
        left: Value,
        right: Value,
        size: Value,
    },

    /// Its value is the first result, if there is one.
    Call(Box<Call>),
    /// The second result of a call, which it directly follows.
    SecondResult(Value),

    /// Fails if `condition` is zero. The site shows no value.
    Check {
        condition: Value,
        site: SiteId,
    },
    /// Fails unless `low <= value <= high`, as signed numbers.
    CheckRange {
        value: Value,
        low: Value,
        high: Value,
        site: SiteId,
    },
    /// The result, or a failure if it does not fit. The site shows no value.
    Checked {
        op: Checked,
        left: Value,
        right: Value,
        site: SiteId,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Instruction {
    pub(crate) op: Op,
    pub(crate) ty: Type,
    pub(crate) place: Place,
}

/// One list of operands serves both the shared and the mutable visitor.
macro_rules! visit_operands {
    ($op:expr, $visit:ident $(, $mutable:tt)?) => {
        match $op {
            Op::Int(_) | Op::Real(_) | Op::Address(_) | Op::Code(_) | Op::Environment(_) | Op::Parameter => {}
            Op::Unary(_, a)
            | Op::Load(Access { base: a, .. })
            | Op::SecondResult(a)
            | Op::Check { condition: a, .. } => $visit(a),
            Op::Binary(_, a, b)
            | Op::Compare(_, a, b)
            | Op::Store(Access { base: a, .. }, b)
            | Op::Checked { left: a, right: b, .. } => {
                $visit(a);
                $visit(b);
            }
            Op::Select(a, b, c)
            | Op::Copy { to: a, from: b, size: c }
            | Op::Fill { to: a, byte: b, size: c }
            | Op::CompareMemory { left: a, right: b, size: c }
            | Op::CheckRange { value: a, low: b, high: c, .. } => {
                $visit(a);
                $visit(b);
                $visit(c);
            }
            Op::Call(call) => {
                if let Callee::Indirect { code, environment, .. } = &$($mutable)? call.callee {
                    $visit(code);
                    environment.into_iter().for_each(&mut $visit);
                }
                (&$($mutable)? call.arguments).into_iter().for_each(&mut $visit);
            }
        }
    };
}

impl Op {
    pub(crate) fn is_constant(&self) -> bool {
        matches!(self, Op::Int(_) | Op::Real(_) | Op::Address(_) | Op::Code(_) | Op::Environment(_))
    }

    /// Whether the result depends on the operands alone, and nothing else comes of it.
    pub(crate) fn is_pure(&self) -> bool {
        matches!(self, Op::Unary(..) | Op::Binary(..) | Op::Compare(..) | Op::Select(..))
    }

    pub(crate) fn is_check(&self) -> bool {
        matches!(self, Op::Check { .. } | Op::CheckRange { .. } | Op::Checked { .. })
    }

    pub(crate) fn direct_callee(&self) -> Option<FunctionId> {
        match self {
            Op::Call(call) if let Callee::Direct(callee) = call.callee => Some(callee),
            _ => None,
        }
    }

    pub(crate) fn for_each_operand(&self, mut visit: impl FnMut(Value)) {
        let mut visit = |operand: &Value| visit(*operand);
        visit_operands!(self, visit);
    }

    pub(crate) fn map_operands(&mut self, mut map: impl FnMut(Value) -> Value) {
        let mut visit = |operand: &mut Value| *operand = map(*operand);
        visit_operands!(self, visit, mut);
    }
}
