//! Brinch Hansen's Sequential Pascal, as Solo's programs use it.

use enumset::enum_set;
use pasc_abi::conventions::Conventions;

use super::Feature::*;
use super::predeclared::CORE;
use super::{Arithmetic, Builtin, Check, Dialect, Predeclared, machine, notation};

pub(super) const SEQUENTIAL: Dialect = Dialect {
    notation: &notation::SEQUENTIAL,
    machine: &machine::PDP11,
    features: &[&[
        UnpackedStrings,
        StringValues,
        SetLogic,
        SuccOfAnyOrdinal,
        StructureEquality,
        TagArguments,
        SubrangeVariableArguments,
        ShortStringArguments,
        ParameterControlVariables,
        OuterControlVariables,
        ThreatenedControlVariables,
        ChangedControlVariables,
        EvenStrings,
        ConstantValueParameters,
        SmallEnumerations,
        CheckedArguments,
        CheckedMembership,
        UncheckedOrdinalFunctions,
        CaseGapsDoNothing,
        TagsClearVariants,
        RoomySets,
        CountsPastLimit,
        ProgramsAreRoutines,
        ZeroedVariables,
        OverlaidVariants,
    ]],
    predeclared: &[
        CORE,
        &[
            ("nil", Predeclared::Nil),
            ("new", Predeclared::Routine(Builtin::New)),
            ("conv", Predeclared::Routine(Builtin::Float)),
        ],
    ],
    prelude: Some("solo"),
    arithmetic: Arithmetic::Integer,
    checks: enum_set!(
        Check::Index
            | Check::SetMember
            | Check::Nil
            | Check::Overflow
            | Check::Divisor
            | Check::RealDomain
            | Check::RealOverflow
            | Check::Case
            | Check::Tag
            | Check::InputOutput
    ),
    conventions: Conventions::TURBO,
    conventions_with_heading_files: None,
    widths: None,
    error_numbers: None,
};
