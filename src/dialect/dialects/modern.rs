//! The default dialect: the standard with procedural Turbo and Free Pascal.

use enumset::enum_set;
use pasc_abi::conventions::Conventions;

use crate::dialect::Builtin::{self, *};
use crate::dialect::Feature::*;
use crate::dialect::Predeclared::{File, Greatest, Routine, StandIn, Type};
use crate::dialect::StandardType::*;
use crate::dialect::constructs::{self, adding};
use crate::dialect::directives::{
    self,
    Directive::{self, *},
    Packed, never, only,
};
use crate::dialect::library::prelude;
use crate::dialect::modes;
use crate::dialect::notation::{ARROW, LEFT_DIGRAPH, Notation, RIGHT_DIGRAPH, Switch};
use crate::dialect::predeclared::{
    CORE, FILES, HEAP, LINES, MATHEMATICS, PACKING, STANDARD_FILES, Table, USER_MANUAL,
};
use crate::dialect::{Arithmetic, Check, Dialect, StandardFile, features, machine};

pub(super) static MODERN: Dialect = Dialect {
    notation: &NOTATION,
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
            TypedRoutineAddresses,
            ParenthesizedVariables,
            ConformantValuesPassedOn,
            NewAsFunction,
            StringCases,
            EmptyReadsAndWrites,
            PointerArithmetic,
            BitwiseOperators,
            StringAddition,
            Overloading,
            DeclaredOperators,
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
            IndexedLiterals,
            NarrowestIntegerConstants,
            ExactIntegerConstants,
            WrappedOverflow,
            ComplementsKeepSize,
            ByteResults,
            LongConstantSizes,
            UnsignedReads,
            RoundingInRealDomain,
            SwitchesInReports,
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
    preludes: &[prelude!("modern")],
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
    mode_of_headings_with_files: Some(&modes::STANDARD_HEADING),
    ..Dialect::PLAIN
};

/// It reserves only the standard's words, so that a standard program may call a
/// variable `unit` or `string`; the parser knows the others by where they stand.
const NOTATION: Notation = Notation {
    name: "modern",
    title: "modern Pascal",
    constructs: adding! { constructs::USER_MANUAL;
        LineComments, NestedComments, Underscores, LeadingUnderscores,
        EscapedNames, DollarNumbers, BinaryAndOctalNumbers, BareDecimalPoints, UnseparatedNumbers,
        EmptyStrings, CharacterCodes, NoProgramHeading, BareProgramHeading, Units,
        UnitInitialization, ImplementationUses, QualifiedNames, TextAfterProgram,
        FreeDeclarationOrder, AlternatingDefinitions, NamedLabels, LargeLabels, ConstantExpressions,
        TypedConstants, InitializedVariables, AbsoluteVariables, EnumerationValues, UntypedFiles,
        AnonymousTagTypes, BoundedStrings, PlainStrings, DynamicArrays, RoutineTypes, External,
        ExternalNames, RoutineDirectives, EmptyParentheses, RoutineParameterLists, ConformantArrays,
        OpenArrays, ConstParameters, UntypedParameters, DefaultParameters, CaseRanges, CaseElse,
        CaseOtherwise, ForIn, OperatorAssignments, SignedFactors, ChainedComparisons,
        ExtraOperators, AddressOperator, SelectorsOnResults, SelectorsOnValues, HugeNumbers,
        RepeatedLabels, RepeatedSemicolons, DistinctAliases, OverloadedOperators,
    },
    alternative_symbols: &[ARROW, LEFT_DIGRAPH, RIGHT_DIGRAPH],
    switches: &[
        ("r", Switch::RangeChecks),
        ("rangechecks", Switch::RangeChecks),
        ("q", Switch::OverflowChecks),
        ("overflowchecks", Switch::OverflowChecks),
        ("i", Switch::IoChecks),
        ("iochecks", Switch::IoChecks),
        ("b", Switch::CompleteBooleans),
        ("booleval", Switch::CompleteBooleans),
        ("h", Switch::LongStrings),
        ("longstrings", Switch::LongStrings),
        ("v", Switch::StrictVarStrings),
        ("varstringchecks", Switch::StrictVarStrings),
        ("c", Switch::Assertions),
        ("assertions", Switch::Assertions),
        ("j", Switch::WritableConstants),
        ("writeableconst", Switch::WritableConstants),
    ],
    modes: &[&modes::FPC, &modes::OBJFPC, &modes::DELPHI, &modes::TP, &modes::ISO],
    directives: DIRECTIVES,
    ..Notation::PLAIN
};

/// Turbo, Delphi and Free Pascal's.
const DIRECTIVES: directives::Table = &[
    ("i include", Directive::Include),
    ("define undef if ifdef ifndef ifopt else elseif endif ifend", Conditional),
    ("mode", Mode),
    ("push", Push),
    ("pop", Pop),
    ("linklib", Library),
    ("l link", Object),
    ("error fatal stop", Error),
    ("warning note hint info", Remark),
    ("message", Message),
    ("a+ a1 a2 a4 a8 align packrecords", Packing(Packed::Records)),
    ("z+ z1 z2 z4 minenumsize packenum", Packing(Packed::Enumerations)),
    ("packset", Packing(Packed::Sets)),
    ("bitpacking", Packing(Packed::Bits)),
    ("macro", only("off", "a symbol's value counts in conditions, and replaces no text")),
    ("p+ openstrings", only("off", "only a parameter of the type `openstring` is open")),
    ("t+ typedaddress", only("off", "`@` gives an untyped pointer")),
    ("x+ extendedsyntax goto coperators pointermath", only("on", "this syntax is always allowed")),
    ("scopedenums", only("off", "an enumeration's names belong to the block around it")),
    ("zerobasedstrings", only("off", "a string's first character has the index 1")),
    ("checkpointer", only("off", "only `--checks full` finds dangling pointers")),
    ("minfpconstprec", only("32 default", "a real constant that a `single` holds exactly is one")),
    ("excessprecision", only("off", "an operation has the precision of its operands")),
    ("mmx saturation", only("off", "there is no arithmetic on arrays")),
    ("fputype", only("sse64 sse2 sse3 ssse3 sse41 sse42", "`--cpu` chooses the instructions")),
    ("codealign", never("variables have their types' alignment")),
    ("codepage", never("a string holds the bytes that stand in the source")),
    ("calling", only("default register stdcall", "only a heading's own `cdecl` counts")),
    (
        "modeswitch",
        only(
            "defaultparameters initfinal out pchartostring pointertoprocvar result",
            "only `{$mode}` changes the language",
        ),
    ),
    ("includepath unitpath objectpath", never("`-I` names the folders to search")),
    ("librarypath", never("`-L` names the folders to search")),
    ("e extension libprefix libsuffix", never("`-o` names the output")),
    ("pascalmainname", never("the program starts at `main`")),
    // Optimisation, and the code of other processors
    ("e+ f+ g+ k+ n+ o+ o u+ w+ inline optimization pic smartlink stackframes", Idle),
    // The stack and the heap, which are large and always guarded
    ("m s+ memory maxstacksize minstacksize", Idle),
    // Information for debuggers, editors and other systems' loaders
    ("d+ d l+ r y+ debuginfo localsymbols referenceinfo region endregion", Idle),
    ("apptype copyright description externalsym hppemit nodefine resource version", Idle),
    // Another compiler's messages
    ("hints notes warn warnings", Idle),
    // What is refused where it is used: assembler, classes and exceptions
    ("m+ asmmode implicitexceptions interfaces objectchecks typeinfo", Idle),
];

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
    ("include", Routine(Builtin::Include)),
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
