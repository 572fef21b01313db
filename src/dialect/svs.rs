//! SVS Pascal 2.0 for the MC68000.

use enumset::enum_set;
use pasc_runtime::abi::conventions::Conventions;

use super::Feature::*;
use super::Predeclared::{Routine, Type};
use super::predeclared::{
    CORE, FILES, HEAP, LINES, MATHEMATICS, PACKING, STANDARD_FILES, USER_MANUAL,
};
use super::{Arithmetic, Builtin, Check, Dialect, StandardType, features, machine, notation};

pub(super) const SVS: Dialect = Dialect {
    notation: &notation::SVS,
    machine: &machine::MC68000,
    features: &[
        features::WIRTH,
        features::USER_MANUAL,
        features::BEFORE_THE_STANDARD,
        &[
            VaryingStrings,
            BitwiseOperators,
            OrdOfPointers,
            ReadingStrings,
            UnlistedStandardFiles,
            ConstantsInRange,
            ShortCircuit,
            RawMemory,
        ],
    ],
    predeclared: &[
        CORE,
        MATHEMATICS,
        STANDARD_FILES,
        LINES,
        FILES,
        HEAP,
        PACKING,
        USER_MANUAL,
        &[
            ("longint", Type(StandardType::Signed(4))),
            ("double", Type(StandardType::Double)),
            ("interactive", Type(StandardType::Interactive)),
            ("new", Routine(Builtin::NewOrNil)),
            ("ord4", Routine(Builtin::LongOrd)),
            ("pointer", Routine(Builtin::ToPointer)),
            ("sizeof", Routine(Builtin::SizeOf)),
            ("length", Routine(Builtin::Length)),
            ("concat", Routine(Builtin::Concat)),
            ("exit", Routine(Builtin::ExitRoutine)),
        ],
    ],
    prelude: Some("svs"),
    arithmetic: Arithmetic::ByOperandSize,
    checks: enum_set!(Check::Nil | Check::Divisor | Check::InputOutput),
    conventions: Conventions::UCSD,
    conventions_with_heading_files: None,
    widths: None,
    error_numbers: None,
};
