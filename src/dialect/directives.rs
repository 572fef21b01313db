//! What a `{$…}` directive can mean, apart from a switch.
//!
//! A directive is obeyed, or warned of, unless its row in the dialect's
//! [`Table`] says [`Idle`]. One that has no row is warned of as unknown.

use Directive::*;

/// Rows of lower-case names and their meaning. `r+` is the letter with either sign, as in
/// `{$R-}`, and `r` the letter with an argument, as in `{$R icons.res}`.
pub(crate) type Table = &'static [(&'static str, Directive)];

#[derive(Clone, Copy)]
pub(crate) enum Directive {
    Include,
    /// Names the file that holds the next units.
    UnitFile,
    /// Defines a symbol, or opens, divides or closes a condition.
    Conditional,
    Mode,
    Push,
    Pop,
    Library,
    Object,
    /// Its text is an error.
    Error,
    /// Its text is a warning.
    Remark,
    /// Its first word says whether its text is an error or a warning.
    Message,
    /// Asks for another layout, and so is warned of where that would change a type.
    Packing(Packed),
    /// pasc always does what the arguments in `granted` ask. Any other draws the warning
    /// that pasc does this `instead`.
    Fixed {
        granted: &'static str,
        instead: &'static str,
    },
    /// It cannot change what a correct program does.
    Idle,
}

/// What a directive may ask to be laid out otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Packed {
    /// By the greatest alignment of a field.
    Records,
    /// By their least size.
    Enumerations,
    /// By the unit of their size.
    Sets,
    /// Whether `packed` goes down to bits.
    Bits,
}

pub(super) const fn only(granted: &'static str, instead: &'static str) -> Directive {
    Fixed { granted, instead }
}

pub(super) const fn never(instead: &'static str) -> Directive {
    only("", instead)
}
