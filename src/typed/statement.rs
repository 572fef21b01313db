//! Typed statements. Compound and empty statements have dissolved into lists.

use super::{Expression, Formatted, LabelId, VariableId};
use crate::dialect::Checks;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub kind: StatementKind,
    pub span: Span,
    /// The checks that are on for this statement's own operation.
    pub checks: Checks,
    /// Whether it counts as a step. A source statement that became several counts once.
    pub counts: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum StatementKind {
    /// The value has the target's type, or its layout. A conformant array gets one with the same
    /// bounds, and an open string any text operand. The target is selected first.
    Assign {
        target: Expression,
        value: Expression,
    },
    /// A call or intrinsic, of which any result is dropped.
    Evaluate(Expression),
    Write {
        file: Expression,
        item: Box<Formatted>,
    },
    If {
        arms: Vec<(Expression, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    },
    /// Without `otherwise`, a value that fits no arm fails the case check or does nothing.
    Case {
        selector: Expression,
        arms: Vec<CaseArm>,
        otherwise: Option<Vec<Statement>>,
    },
    While {
        condition: Expression,
        body: Vec<Statement>,
    },
    Repeat {
        body: Vec<Statement>,
        condition: Expression,
    },
    For(Box<ForLoop>),
    /// Selects a variable once, for `alias` to stand for in the body. It is a record, or any
    /// variable that the body must not select twice, a packed component included. A value that
    /// is no variable is kept in a temporary. No nested routine uses an alias.
    With {
        alias: VariableId,
        variable: Expression,
        /// Whether the alias keeps up with an element that the body moves, as `setlength` may.
        follows: bool,
        body: Vec<Statement>,
    },
    /// The place of a label. Some dialects allow a jump to it from outside its statement list.
    Label(LabelId),
    /// To a label of this routine or of one that encloses it.
    Goto(LabelId),
    /// Of the innermost loop.
    Break,
    Continue,
    /// From the routine, with the result that it has; in the main program, to its end.
    Return,
}

#[derive(Clone, Debug)]
pub(crate) struct CaseArm {
    /// Ranges that overlap no other in the statement.
    pub labels: Vec<(i128, i128)>,
    pub body: Vec<Statement>,
}

/// The variable itself is the counter, so a routine that changes it changes the loop.
#[derive(Clone, Debug)]
pub(crate) struct ForLoop {
    /// An entire ordinal variable.
    pub variable: Expression,
    /// Of the variable's class and any range. If the body runs at all, both must pass the range
    /// check; without it they wrap to the variable's storage before they are compared.
    pub first: Expression,
    pub last: Expression,
    pub downwards: bool,
    pub ending: Ending,
    pub body: Vec<Statement>,
}

/// What becomes of a control variable when its loop runs out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// It has the last value, or its old one if the body never ran.
    Last,
    /// As `Last`, but full checks count it as undefined.
    Undefined,
    /// It is set before `last` is evaluated, and ends one step past it.
    Past,
}
