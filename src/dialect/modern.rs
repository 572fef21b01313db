//! The default dialect: the standard with procedural Turbo and Free Pascal.

use enumset::enum_set;
use pasc_abi::conventions::Conventions;

use super::Builtin::*;
use super::Feature::*;
use super::Predeclared::{File, Greatest, Routine, StandIn, Type};
use super::StandardType::*;
use super::predeclared::{
    CORE, FILES, HEAP, LINES, MATHEMATICS, PACKING, STANDARD_FILES, Table, USER_MANUAL,
};
use super::{Arithmetic, Check, Dialect, StandardFile, features, machine, notation};

pub(crate) const MODERN: Dialect = Dialect {
    notation: &notation::MODERN,
    machine: &machine::NATIVE,
    features: &[
        features::WIRTH,
        features::USER_MANUAL,
        &[
            LikeArrays,
            LikePointers,
            RoundedIntegers,
            NestedResultAssignments,
            OverlaidVariants,
            UnpackedStrings,
            VaryingStrings,
            Casts,
            StringsAsArrays,
            WrappedConstants,
            ProceduralValues,
            ParenthesizedVariables,
            ConformantValuesPassedOn,
            NewAsFunction,
            StringCases,
            EmptyReadsAndWrites,
            PointerArithmetic,
            BitwiseOperators,
            StringAddition,
            Overloading,
            RepeatedHeadings,
            StructuredResults,
            ResultVariables,
            DiscardedResults,
            PackedVariableArguments,
            StringVariableArguments,
            TagArguments,
            JumpsIntoStatements,
            ParameterControlVariables,
            OuterControlVariables,
            ThreatenedControlVariables,
            ReadingStrings,
            EnumerationText,
            UnlistedStandardFiles,
            ShortCircuit,
            RoundsToEven,
            NarrowestRealConstants,
            RoomySets,
            ZeroedGlobals,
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
        TYPES,
        ROUTINES,
    ],
    prelude: Some("modern"),
    arithmetic: Arithmetic::Widening,
    checks: enum_set!(
        Check::Index
            | Check::Range
            | Check::SetMember
            | Check::Nil
            | Check::Overflow
            | Check::Divisor
            | Check::RealDomain
            | Check::InputOutput
    ),
    conventions: Conventions::TURBO,
    conventions_with_heading_files: Some(Conventions::TURBO_WITH_STANDARD_LINES),
    widths: None,
    error_numbers: None,
};

const TYPES: Table = &[
    ("shortint", Type(Signed(1))),
    ("smallint", Type(Signed(2))),
    ("longint", Type(Signed(4))),
    ("int64", Type(Signed(8))),
    ("byte", Type(Unsigned(1))),
    ("word", Type(Unsigned(2))),
    ("longword", Type(Unsigned(4))),
    ("cardinal", Type(Unsigned(4))),
    ("qword", Type(Unsigned(8))),
    ("maxlongint", Greatest(Signed(4))),
    ("single", Type(Single)),
    ("double", Type(Double)),
    ("extended", Type(Extended)),
    ("comp", StandIn(Extended, "an integer of 64 bits")),
    ("currency", StandIn(Extended, "an exact number with four decimals")),
    ("real48", StandIn(Double, "a real of 6 bytes")),
    ("pointer", Type(Pointer)),
    ("pchar", Type(CharPointer)),
    ("shortstring", Type(ShortString)),
    ("ansistring", Type(LongString)),
    ("openstring", Type(OpenString)),
    ("anyfile", Type(AnyFile)),
    ("printablechar", Type(PrintableChar)),
    ("stdout", File(StandardFile::Output)),
    ("stderr", File(StandardFile::Error)),
    ("erroutput", File(StandardFile::Error)),
];

const ROUTINES: Table = &[
    ("inc", Routine(Inc)),
    ("dec", Routine(Dec)),
    ("low", Routine(Low)),
    ("high", Routine(High)),
    ("include", Routine(Include)),
    ("exclude", Routine(Exclude)),
    ("sizeof", Routine(SizeOf)),
    ("addr", Routine(Addr)),
    ("assigned", Routine(Assigned)),
    ("length", Routine(Length)),
    ("setlength", Routine(SetLength)),
    ("concat", Routine(Concat)),
    ("copy", Routine(Copy)),
    ("insert", Routine(Insert)),
    ("delete", Routine(Delete)),
    ("default", Routine(Default)),
    ("writestr", Routine(WriteStr)),
    ("str", Routine(Str)),
    ("val", Routine(Val)),
    ("break", Routine(Break)),
    ("continue", Routine(Continue)),
    ("exit", Routine(Exit)),
];
