//! The rules of meaning that differ between dialects.

use enumset::EnumSetType;

macro_rules! features {
    ($($name:ident = $description:literal,)*) => {
        /// Something that a dialect allows, demands or does.
        #[derive(Debug, EnumSetType)]
        pub(crate) enum Feature {
            $(#[doc = $description] $name,)*
        }

        impl Feature {
            /// A singular phrase. That of an allowance fits "… is not in ISO 7185".
            pub fn description(self) -> &'static str {
                match self {
                    $(Feature::$name => $description,)*
                }
            }

            /// The detail of a diagnostic about it.
            pub fn key(self) -> &'static str {
                match self {
                    $(Feature::$name => stringify!($name),)*
                }
            }
        }
    };
}

features! {
    // What it allows: types
    LikeArrays = "treating two array, set or subrange types of one shape as one",
    LikePointers = "treating two pointer or file types of one shape as one",
    FileComponents = "a file within an array or record",
    StringValues = "a string that is not simply written out",
    StringsOfAnyBounds = "using a packed array of characters with any bounds as a string",
    LikeRecords = "treating two record types of one shape as one",
    UnpackedStrings = "using any array of characters as a string",
    VaryingStrings = "a string of varying length",
    PaddedStrings = "a string shorter than its array",
    IndexedLiterals = "indexing a string constant",
    PackedIndexing = "indexing a packed array",
    IntegersAsReals = "using an integer as a real",
    StringsAsArrays = "assigning a string of any length to an array of characters",
    WrappedConstants = "a typed constant beyond its type, of which the low bits are kept",
    Casts = "a type cast",
    ImplicitDereference = "selecting a field of a pointer without `^`",
    PointerArithmetic = "arithmetic on a pointer",
    // What it allows: operators
    BitwiseOperators = "`and`, `or` or `not` on integers",
    SetArithmetic = "`+` or `*` on sets",
    SetLogic = "`or` or `and` on sets",
    StringAddition = "`+` on strings",
    StructureEquality = "comparing whole arrays or records",
    OrdOfAnyOrdinal = "`ord` of anything but a character",
    SuccOfAnyOrdinal = "`succ` or `pred` of anything but a character",
    RoundedIntegers = "`trunc` or `round` of an integer",
    OrdOfPointers = "`ord` of a pointer",
    // What it allows: routines
    Overloading = "overloading a routine",
    DeclaredOperators = "giving an operator a meaning for a program's own types",
    RepeatedHeadings = "repeating the parameters of a routine declared earlier",
    StructuredResults = "a function result that is not a simple value or pointer",
    ResultVariables = "using a function's result as a variable",
    NestedResultAssignments = "assigning a function's result in a nested routine",
    VariableParametersInFunctions = "a `var` parameter of a function",
    ProceduralValues = "a routine, even a predeclared one, as a value with a type of its own",
    ParenthesizedVariables = "taking a variable in parentheses as the variable",
    ConformantValuesPassedOn = "passing a conformant array on by value",
    NewAsFunction = "`new` as a function of a pointer type",
    DiscardedResults = "calling a function as a procedure",
    PackedVariableArguments = "passing a component of a packed variable to a `var` parameter",
    TagArguments = "passing a tag field to a `var` parameter",
    SubrangeVariableArguments = "passing a variable of another subrange to a `var` parameter",
    StringVariableArguments = "passing a string of another capacity to a `var` parameter",
    ShortStringArguments = "passing a string of another length to a constant parameter",
    // What it allows: statements
    StringCases = "a string as a case selector",
    UndeclaredLabels = "a label that is not declared",
    JumpsIntoStatements = "a jump into a structured statement",
    ParameterControlVariables = "a control variable that is a parameter",
    OuterControlVariables = "a control variable that belongs to another block",
    ThreatenedControlVariables = "a control variable that a nested routine can change",
    ChangedControlVariables = "changing a control variable within its loop",
    // What it allows: input and output
    ComponentReadsAndWrites = "`read` or `write` on a file that is not text",
    FileArguments = "naming the file to `read` or `write`",
    EmptyReadsAndWrites = "`read` or `write` of nothing",
    PointerText = "writing a pointer",
    ReadingStrings = "reading a string",
    EnumerationText = "reading or writing an enumerated value",
    UnlistedStandardFiles = "using `input` or `output` without listing it in the program heading",

    // What it demands
    StrictScopes = "a name means one thing throughout its block",
    PlacedLabels = "every declared label is put on a statement",
    AssignedResults = "every function has an assignment to its result",
    CongruentSections = "a routine argument groups its parameters as the formal one does",
    CompleteVariants = "every value of a tag type selects a variant",
    PackedSetsDiffer = "a packed set and an unpacked one do not mix",
    EvenStrings = "an array of characters has an even length",
    ConstantValueParameters = "a parameter without `var` is a constant",
    ConstantsInRange = "a constant out of range is refused, not left to fail when it is reached",
    StaticFiles = "no pointer leads to a file",
    BoundedIndices = "`integer` is no index type",
    SeparateStrings = "no character variable or array serves as a string of varying length",
    OutputInHeading = "the program heading lists `output`",

    // What it does
    ShortCircuit = "`and` and `or` stop early",
    PositiveModulo = "`mod` is never negative",
    NamesAreCalls = "within a parameterless function its name is a call of it",
    TypedRoutineAddresses = "`@` before a routine gives a value of its type, not an untyped pointer",
    RoutineVariablesAsAddresses = "`@` before a procedural variable gives the address that it holds",
    UnsetNamesAreCalls = "within a parameterless function its name is a call until its result is set",
    DeclaredResultsHold = "an outer declaration of `result` is not hidden within functions",
    RoundsToEven = "`round` takes a half to the even number",
    NarrowestIntegerConstants = "a plain integer constant counts as of the least type that holds it",
    ExactIntegerConstants = "a constant may be any signed or unsigned 64-bit number",
    WrappedOverflow = "an overflow that no check reports wraps around, on any machine",
    ComplementsKeepSize = "`not` of a variable has its size, and `not` of a constant 64 bits",
    ByteResults = "`ord` of a byte and `length` of a short string are bytes",
    LongConstantSizes = "a constant length or size has the long integer type",
    UnsignedReads = "`read` takes any unsigned 64-bit number for a variable without a sign",
    NarrowestRealConstants = "a real constant is `single` if that holds it exactly",
    CharacterFilesAreText = "`file of char` is `text`",
    PackedCharacterFilesAreText = "`packed file of char` is `text`",
    UncheckedIntegers = "a value given to `integer` or `longint` is not checked",
    UncheckedOrdinalFunctions = "`chr`, `succ` and `pred` are not checked",
    UncheckedRounding = "`trunc` and `round` are not checked",
    CheckedArguments = "an ordinal value is checked when it is passed",
    CheckedRounding = "`trunc` and `round` are checked, even where ranges are not",
    RoundingInRealDomain = "`trunc` and `round` are checked wherever real operations are",
    CheckedMembership = "`in` fails for a value that no set can hold",
    CaseGapsDoNothing = "a value between two case labels does nothing",
    TagsClearVariants = "assigning a tag clears a variant part that holds pointers",
    OptionWords = "a word passed to a predeclared routine is one of its options, whatever it names",
    IgnoredProgramParameters = "the program heading's parameters mean nothing",
    ExternalsFindPascal = "`external` finds a Pascal routine of that name first",
    CapitalExternals = "the symbol of an `external` routine is its name in capitals",
    ReversedCArguments = "C lists the parameters of a `cexternal` routine in the opposite order",
    RoomySets = "a set holds whatever its storage has room for",
    NewSetsTags = "`new` with tag values assigns the tag fields",
    UndefinedAfterLoops = "a control variable is undefined after its loop",
    CountsPastLimit = "a control variable is set before the limit is evaluated, and ends past it",
    ZeroedVariables = "every variable starts as zero",
    ZeroedGlobals = "global variables start as zero",
    OverlaidVariants = "one variant of a record may be read through another",
    RawMemory = "a variable's bytes can be reached through other types",
    SwitchesInReports = "a failed check names the switch that turns it off",
    PostMortemDump = "a failure always lists the variables",
}

/// What every Pascal of Wirth's line allows, Pascal-S included.
pub(super) const WIRTH: &[Feature] =
    &[Feature::IntegersAsReals, Feature::VariableParametersInFunctions];

/// What Jensen and Wirth's User Manual adds.
pub(super) const USER_MANUAL: &[Feature] = &[
    Feature::PackedIndexing,
    Feature::SetArithmetic,
    Feature::ComponentReadsAndWrites,
    Feature::FileArguments,
    Feature::FileComponents,
    Feature::OrdOfAnyOrdinal,
    Feature::SuccOfAnyOrdinal,
    Feature::StringValues,
];

/// What compilers let pass before the standard forbade it.
pub(super) const BEFORE_THE_STANDARD: &[Feature] = &[
    Feature::TagArguments,
    Feature::JumpsIntoStatements,
    Feature::ParameterControlVariables,
    Feature::OuterControlVariables,
    Feature::ThreatenedControlVariables,
    Feature::OverlaidVariants,
];
