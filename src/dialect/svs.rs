//! SVS Pascal 2.0 for the MC68000.

use enumset::enum_set;
use pasc_runtime::abi::conventions::Conventions;

use super::Feature::*;
use super::Predeclared::{File, Routine, Type};
use super::predeclared::{CORE, LINES, MATHEMATICS, STANDARD_FILES, USER_MANUAL};
use super::{
    Arithmetic, Builtin, Check, Dialect, StandardFile, StandardType, features, machine, notation,
};

pub(super) const SVS: Dialect = Dialect {
    notation: &notation::SVS,
    machine: &machine::MC68000,
    features: &[
        features::WIRTH,
        features::USER_MANUAL,
        &[
            VaryingStrings,
            NestedResultAssignments,
            TagArguments,
            JumpsIntoStatements,
            ThreatenedControlVariables,
            ChangedControlVariables,
            PointerText,
            BitwiseOperators,
            OrdOfPointers,
            ReadingStrings,
            UnlistedStandardFiles,
            ConstantsInRange,
            BoundedIndices,
            ShortCircuit,
            PackedCharacterFilesAreText,
            UncheckedIntegers,
            UncheckedOrdinalFunctions,
            UncheckedRounding,
            OptionWords,
            IgnoredProgramParameters,
            PascalExternals,
            ZeroedGlobals,
            OverlaidVariants,
            RawMemory,
        ],
    ],
    predeclared: &[
        CORE,
        MATHEMATICS,
        STANDARD_FILES,
        LINES,
        USER_MANUAL,
        &[
            ("longint", Type(StandardType::Signed(4))),
            ("double", Type(StandardType::Double)),
            ("text", Type(StandardType::Text)),
            ("interactive", Type(StandardType::Interactive)),
            ("stderr", File(StandardFile::Error)),
            ("get", Routine(Builtin::Get)),
            ("put", Routine(Builtin::Put)),
            ("new", Routine(Builtin::NewOrNil)),
            ("dispose", Routine(Builtin::DisposeAndClear)),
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
    checks: enum_set!(
        Check::Index
            | Check::Range
            | Check::StringLength
            | Check::Nil
            | Check::Divisor
            | Check::InputOutput
    ),
    conventions: Conventions::UCSD,
    conventions_with_heading_files: None,
    widths: None,
    error_numbers: None,
};
