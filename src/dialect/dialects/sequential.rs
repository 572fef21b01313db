//! Brinch Hansen's Sequential Pascal, as Solo's programs use it.

use enumset::enum_set;
use pasc_abi::conventions::Conventions;

use crate::dialect::Feature::*;
use crate::dialect::constructs::{self, adding};
use crate::dialect::library::prelude;
use crate::dialect::notation::{AT_SIGN, CORE_WORDS, LEFT_DIGRAPH, Notation, RIGHT_DIGRAPH};
use crate::dialect::predeclared::CORE;
use crate::dialect::{Builtin, Check, Dialect, Limits, OperatingSystem, Predeclared, machine};

pub(super) static SEQUENTIAL: Dialect = Dialect {
    notation: &NOTATION,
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
        CheckedArguments,
        CheckedRounding,
        CheckedMembership,
        UncheckedOrdinalFunctions,
        CaseGapsDoNothing,
        TagsClearVariants,
        RoomySets,
        CountsPastLimit,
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
    preludes: &[prelude!("solo"), prelude!("solodisk")],
    operating_system: Some(OperatingSystem {
        prefix_length: 23,
        // Solo kept the source of `COPY` in `COPYTEXT`, and of `JOBOUTPUT` in `JOBOUTPUTTXT`.
        source_suffixes: &["TEXT", "TXT", "text", "txt"],
    }),
    limits: Limits {
        greatest_enumerated: Some(127),
        case_labels: Some((0, 127)),
        variant_labels: Some((0, 15)),
    },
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
    ..Dialect::PLAIN
};

const NOTATION: Notation = Notation {
    name: "sequential",
    title: "Sequential Pascal",
    constructs: adding! { constructs::NOTHING;
        QuoteComments, OptionList, Underscores, LeadingUnderscores, OrdinalEscapes, ProgramHeading,
        BareProgramHeading, Prefix, TextAfterProgram, AlternatingDefinitions, Enumerations,
        SubrangeTypes, NamedIndexTypes, Sets, Pointers, Variants, Forward, UniversalParameters,
        With, SetFinalComma, SelectorsOnResults,
    },
    reserved_words: &[CORE_WORDS, "forward program univ"],
    alternative_symbols: &[AT_SIGN, LEFT_DIGRAPH, RIGHT_DIGRAPH, ("&", "and")],
    ..Notation::PLAIN
};
