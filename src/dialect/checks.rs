//! The kinds of run-time check, and how many of them a build asks for.

use enumset::{EnumSet, EnumSetType};

#[derive(Debug, EnumSetType)]
pub(crate) enum Check {
    /// An index lies within its array's bounds.
    Index,
    /// A value fits the type that it is given to: subranges, `chr`, `succ`, `pred`, `trunc`.
    Range,
    /// A member fits the set that it is put in.
    SetMember,
    /// A pointer that is followed or disposed of is not `nil`.
    Nil,
    /// An integer result lies within its type.
    Overflow,
    /// An integer divisor is not zero, and a modulus that must be positive is.
    Divisor,
    /// A real divisor is not zero, and `sqrt` and `ln` get arguments that they are defined for.
    RealDomain,
    /// A real result is neither infinite nor NaN.
    RealOverflow,
    /// Some label of a `case` without `otherwise` fits.
    Case,
    /// A failure of input or output stops the program, rather than setting `ioresult`.
    InputOutput,
    /// A field that is used belongs to the variant that its tag field selects.
    Tag,
    /// Text fits the short string that it is given to, and a string's index is within its length.
    StringLength,
}

pub(crate) type Checks = EnumSet<Check>;

/// What `--checks` asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum CheckLevel {
    None,
    /// What the dialect's manual checks.
    #[default]
    Default,
    /// Every error of ISO 7185 Annex D.
    Full,
}
