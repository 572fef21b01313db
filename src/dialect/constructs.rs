//! The pieces of syntax that differ between dialects.
//!
//! The parser reads the union of all notations. It asks whether the one in force
//! has a [`Construct`], and if not names the construct and the dialects that have it.

use enumset::{EnumSet, EnumSetType};

macro_rules! constructs {
    ($($name:ident = $description:literal,)*) => {
        /// A piece of syntax that some dialects have and others lack.
        #[derive(Debug, EnumSetType)]
        pub(crate) enum Construct {
            $(#[doc = $description] $name,)*
        }

        impl Construct {
            /// A singular phrase that fits "… is not in ISO 7185".
            pub fn description(self) -> &'static str {
                match self {
                    $(Construct::$name => $description,)*
                }
            }

            /// The variant's name, which is the detail of the diagnostic that refuses it.
            pub fn name(self) -> &'static str {
                match self {
                    $(Construct::$name => stringify!($name),)*
                }
            }
        }
    };
}

constructs! {
    // Comments and options
    BraceComments = "a comment in `{ }`",
    StarComments = "a comment in `(* *)`",
    LineComments = "a `//` comment",
    QuoteComments = "a comment in double quotes",
    MixedCommentBrackets = "a comment that opens with one kind of bracket and closes with the other",
    NestedComments = "a comment within a comment",
    OptionList = "a list of options before the program",
    // Words and literals
    Underscores = "`_` in an identifier",
    LeadingUnderscores = "`_` at the start of an identifier",
    EscapedNames = "`&` before an identifier",
    DollarNumbers = "a hexadecimal number with `$`",
    BinaryAndOctalNumbers = "a binary number with `%` or an octal one with `&`",
    HashNumbers = "a number with `#b`, `#o` or `#h`",
    DoubleExponents = "an exponent with `D`",
    BareDecimalPoints = "a real number with no digit after its point",
    HugeNumbers = "a number too large for its type",
    UnseparatedNumbers = "a word straight after a number",
    EmptyStrings = "an empty string",
    DoubleQuotedStrings = "a string in double quotes",
    CharacterCodes = "a character written as `#13` or `^M`",
    BackslashEscapes = "a `\\` escape in a string",
    OrdinalEscapes = "a `(:10:)` escape in a string",
    // Programs and units
    ProgramHeading = "a program heading",
    NoProgramHeading = "a program without a heading",
    BareProgramHeading = "a program heading without parameters",
    Prefix = "a prefix before the program heading",
    SegmentedFiles = "a segmented file",
    ExternalFileNames = "a file name in the program heading",
    FileSpecifiers = "a file specifier",
    Units = "a unit",
    UnitInitialization = "a unit's initialisation",
    ImplementationUses = "`uses` in a unit's implementation",
    QualifiedNames = "a type name qualified by its unit",
    TextAfterProgram = "text after the final `end.`",
    // Declarations
    FreeDeclarationOrder = "declaring in any order",
    AlternatingDefinitions = "mixing `const` and `type` parts",
    Labels = "a label or `goto`",
    NamedLabels = "a label that is a name",
    RepeatedLabels = "a second label on one statement",
    LargeLabels = "a label above 9999",
    SignedConstants = "a constant with a sign",
    ConstantExpressions = "an expression as a constant",
    TypedConstants = "a typed constant",
    InitializedVariables = "an initialised variable",
    AbsoluteVariables = "`absolute`",
    ValuePart = "a `value` part",
    // Types
    Enumerations = "an enumerated type",
    EnumerationValues = "an enumeration with given values",
    EnumerationsInRecords = "an enumerated type defined inside a record",
    DistinctAliases = "`type` before a type",
    SubrangeTypes = "a subrange type",
    NamedIndexTypes = "a type name as an array's index",
    Sets = "a set",
    Files = "a file type",
    UntypedFiles = "an untyped file",
    Pointers = "a pointer",
    Packing = "`packed`",
    Variants = "a variant part",
    TaglessVariants = "a variant part without a tag field",
    AnonymousTagTypes = "a tag type that is not a name",
    EmptyFieldLists = "an empty field list",
    BareVariants = "a variant without parentheses",
    FinalSemicolons = "`;` after the last field or case",
    RepeatedSemicolons = "a second `;` after a field or case",
    BoundedStrings = "`string[n]`",
    PlainStrings = "`string` without a length",
    DynamicArrays = "a dynamic array",
    RoutineTypes = "a procedural type",
    // Routines
    NestedRoutines = "a routine inside a routine",
    Forward = "`forward`",
    External = "an external routine",
    ExternalNames = "a library or `name` after `external`",
    RoutineDirectives = "a directive such as `inline` or `cdecl`",
    OverloadedOperators = "an overloaded operator",
    EmptyParentheses = "an empty parameter list",
    RoutineParameters = "a procedure or function as a parameter",
    RoutineParameterLists = "a parameter list for a procedure or function parameter",
    RoutineParameterGroups = "a list of names in a procedure or function parameter",
    ConformantArrays = "a conformant array",
    OpenArrays = "an open array",
    ConstParameters = "a `const` or `out` parameter",
    UntypedParameters = "an untyped parameter",
    DefaultParameters = "a default value for a parameter",
    UniversalParameters = "a `univ` parameter",
    // Statements
    With = "`with`",
    CaseRanges = "a range as a case label",
    CaseElse = "`else` in a case statement",
    CaseOtherwise = "`otherwise` without a colon",
    CaseOtherwiseColon = "`otherwise:`",
    CaseEndOtherwise = "`otherwise` after the `end` of a case statement",
    ForIn = "`for … in`",
    OperatorAssignments = "an assignment such as `+=`",
    // Expressions
    SetRanges = "a range in a set",
    SetFinalComma = "`,` after the last member of a set",
    SignedFactors = "a sign after an operator",
    ChainedComparisons = "a comparison of a comparison without parentheses",
    ExtraOperators = "an operator such as `xor`, `shl` or `shr`",
    AddressOperator = "`@` for an address",
    SelectorsOnResults = "selecting from a function's result",
    SelectorsOnValues = "selecting from a string or an expression in parentheses",
    HexadecimalOutput = "`hex` in a write parameter",
}

/// The constructs of `$base` and those listed.
macro_rules! adding {
    ($base:expr; $($construct:ident,)*) => {{
        use enumset::{EnumSet, enum_set, enum_set_union};
        use $crate::dialect::Construct;
        const BASE: EnumSet<Construct> = $base;
        const MORE: EnumSet<Construct> = enum_set!($(Construct::$construct)|*);
        enum_set_union!(BASE, MORE)
    }};
}
pub(super) use adding;

pub(super) const NOTHING: EnumSet<Construct> = EnumSet::empty();

/// What the Revised Report has and no later full Pascal dropped.
pub(super) const WIRTH: EnumSet<Construct> = adding! { NOTHING;
    BraceComments, StarComments, Labels, SignedConstants, Enumerations, EnumerationsInRecords,
    SubrangeTypes, NamedIndexTypes, Sets, Files, Pointers, Packing, Variants, EmptyFieldLists,
    FinalSemicolons, NestedRoutines, Forward, RoutineParameters, With,
};

/// What Jensen and Wirth's User Manual adds.
pub(super) const USER_MANUAL: EnumSet<Construct> = adding! { WIRTH;
    ProgramHeading, TaglessVariants, SetRanges,
};
