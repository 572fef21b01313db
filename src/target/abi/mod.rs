//! How C passes arguments and results on each target.
//!
//! A caller describes a [`Signature`] in terms that know neither Pascal nor the IR, and the target
//! answers with a [`Plan`]. Scalars need none: they travel whole, where the back end puts them.
//! What differs between conventions is whether an aggregate is taken apart, and how.

mod sysv;

use smallvec::SmallVec;

use super::{Architecture, Target};

/// The kind of register that holds a scalar. An address is an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bank {
    Integer,
    Real,
}

/// Some bytes of an aggregate that are one scalar, or that travel as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Piece {
    pub offset: u64,
    pub size: u64,
    pub bank: Bank,
}

pub(crate) type Pieces = SmallVec<[Piece; 2]>;

/// A structure or union that is passed by value.
pub(crate) struct Aggregate {
    pub size: u64,
    pub alignment: u64,
    /// Its scalars at any depth, in any order; those of a union overlap. Without them it travels
    /// in memory, and they need not be listed beyond [`Target::largest_in_registers`].
    pub leaves: Option<Vec<Piece>>,
}

pub(crate) enum Type {
    Scalar(Bank),
    Aggregate(Aggregate),
}

pub(crate) struct Signature<'t> {
    pub parameters: &'t [Type],
    pub result: Option<Type>,
    /// Whether the callee may be declared with `...`.
    pub may_be_variadic: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    /// One for each parameter that is an aggregate, in order.
    pub aggregates: Vec<Passing>,
    /// For a result that is an aggregate.
    pub result: Option<Returning>,
    /// Whether the caller must tell the callee that reals are in registers.
    pub announces_reals: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Passing {
    /// Each piece is an argument of its own. The last may reach beyond the aggregate's end.
    Registers(Pieces),
    /// A copy, padded to this size, lies among the arguments on the stack.
    Stack { size: u64 },
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Returning {
    /// Each piece is a result of its own. The last may reach beyond the aggregate's end.
    Registers(Pieces),
    /// The callee stores it at an address that the caller adds to the arguments.
    Memory { gives_address_back: bool },
}

impl Target {
    /// The size of the largest aggregate that is ever taken apart.
    pub fn largest_in_registers(&self) -> u64 {
        match self.architecture {
            Architecture::X86_64 => sysv::LARGEST_IN_REGISTERS,
        }
    }

    pub fn plan_call(&self, signature: &Signature) -> Plan {
        match self.architecture {
            Architecture::X86_64 => sysv::plan(signature),
        }
    }
}
