//! How each dialect is written: its words, symbols, switches and grammar, as data.
//!
//! The parser reads the union of all notations. It asks whether the one in force
//! has a [`Construct`], and if not names the construct and the dialects that have it.

use enumset::{EnumSet, EnumSetType, enum_set, enum_set_union};

use super::directives::{self, Directive};

pub(crate) struct Notation {
    /// The name that `--dialect` takes.
    pub name: &'static str,
    /// How a message names the language.
    pub title: &'static str,
    pub constructs: EnumSet<Construct>,
    /// Lists of the words that cannot be identifiers.
    pub reserved_words: &'static [&'static str],
    /// How many characters of an identifier count, if not all.
    pub significant_length: Option<usize>,
    /// Other ways to write a symbol, each with the usual way.
    pub alternative_symbols: &'static [(&'static str, &'static str)],
    /// National letters that stand for an ASCII character inside a string.
    pub national_letters: &'static [(char, u8)],
    /// The switches of `{$R+}` and its kin, by lower-case name.
    pub switches: &'static [(&'static str, Switch)],
    pub directives: directives::Table,
}

impl Notation {
    pub const ALL: [&'static Notation; 8] =
        [&MODERN, &ISO, &PASCAL72, &PASCAL74, &PASCAL_S, &SEQUENTIAL, &RC8000, &SVS];

    pub fn has(&self, construct: Construct) -> bool {
        self.constructs.contains(construct)
    }

    /// Every reserved word, in lower case.
    pub fn reserved(&self) -> impl Iterator<Item = &'static str> {
        self.reserved_words.iter().flat_map(|list| list.split(' '))
    }

    pub fn switch(&self, name: &str) -> Option<Switch> {
        self.switches.iter().find(|&&(known, _)| known == name).map(|&(_, switch)| switch)
    }

    /// The directive that is no switch, by its name as a [table](directives::Table) writes it.
    pub fn directive(&self, name: &str) -> Option<Directive> {
        let mut rows = self.directives.iter();
        rows.find(|(names, _)| names.split(' ').any(|known| known == name)).map(|row| row.1)
    }

    /// Whether there is a switch or another directive of this name.
    pub fn knows(&self, name: &str) -> bool {
        self.switch(name.trim_end_matches('+')).is_some() || self.directive(name).is_some()
    }

    pub fn directive_names(&self) -> impl Iterator<Item = &'static str> {
        let others = self.directives.iter().flat_map(|(names, _)| names.split(' '));
        self.switches.iter().map(|&(name, _)| name).chain(others)
    }
}

/// What a directive in the source can turn on or off.
#[derive(Debug, EnumSetType)]
pub(crate) enum Switch {
    RangeChecks,
    OverflowChecks,
    IoChecks,
    /// Both operands of `and` and `or` are always evaluated.
    CompleteBooleans,
    /// `string` means `ansistring`.
    LongStrings,
    /// A short string passed by `var` must have the parameter's capacity.
    StrictVarStrings,
    Assertions,
    /// Typed constants can be assigned to.
    WritableConstants,
    /// A real result that is infinite or not a number is an error.
    RealChecks,
    /// The RC8000's `t+`: a subrange value is checked even where its type vouches for it.
    ThoroughChecks,
    /// Off under Sequential Pascal's option `CHECK`: pointer, variant and argument checks.
    ReferenceChecks,
    Listing,
    /// If it is anywhere on, the listing holds only those stretches.
    PartialListing,
    /// `%` may stand in an identifier.
    PercentInNames,
}

impl Switch {
    /// How it stands until a directive sets it, in the dialects that can ask.
    pub fn is_usually_on(self) -> bool {
        use Switch::*;
        matches!(self, RangeChecks | OverflowChecks | IoChecks | Assertions | WritableConstants)
    }
}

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

use Construct::*;

/// The words that every dialect reserves.
const CORE_WORDS: &str = "and array begin case const div do downto else end for function if in mod not of or \
                          procedure record repeat set then to type until var while with";
const WIRTH_WORDS: &str = "file goto label nil packed";

const ARROW: (&str, &str) = ("↑", "^");
const AT_SIGN: (&str, &str) = ("@", "^");
const LEFT_DIGRAPH: (&str, &str) = ("(.", "[");
const RIGHT_DIGRAPH: (&str, &str) = (".)", "]");

/// The constructs of `$base` and those listed.
macro_rules! adding {
    ($base:ident; $($construct:ident,)*) => {{
        const MORE: EnumSet<Construct> = enum_set!($($construct)|*);
        enum_set_union!($base, MORE)
    }};
}

const NOTHING: EnumSet<Construct> = EnumSet::empty();

/// What the Revised Report has and no later full Pascal dropped.
const WIRTH: EnumSet<Construct> = adding! { NOTHING;
    BraceComments, StarComments, Labels, SignedConstants, Enumerations, EnumerationsInRecords,
    SubrangeTypes, NamedIndexTypes, Sets, Files, Pointers, Packing, Variants, EmptyFieldLists,
    FinalSemicolons, NestedRoutines, Forward, RoutineParameters, With,
};

/// What Jensen and Wirth's User Manual adds.
const USER_MANUAL: EnumSet<Construct> = adding! { WIRTH;
    ProgramHeading, TaglessVariants, SetRanges,
};

pub(crate) const ISO: Notation = Notation {
    name: "iso",
    title: "ISO 7185",
    constructs: adding! { USER_MANUAL;
        MixedCommentBrackets, BareProgramHeading, RoutineParameterLists, ConformantArrays,
    },
    reserved_words: &[CORE_WORDS, WIRTH_WORDS, "program"],
    significant_length: None,
    alternative_symbols: &[ARROW, AT_SIGN, LEFT_DIGRAPH, RIGHT_DIGRAPH],
    national_letters: &[],
    switches: &[],
    directives: &[],
};

/// It reserves only the standard's words, so that a standard program may call a
/// variable `unit` or `string`; the parser knows the others by where they stand.
pub(crate) const MODERN: Notation = Notation {
    name: "modern",
    title: "modern Pascal",
    constructs: adding! { USER_MANUAL;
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
    directives: directives::MODERN,
    ..ISO
};

pub(crate) const PASCAL72: Notation = Notation {
    name: "pascal72",
    title: "the Revised Report",
    constructs: adding! { WIRTH;
        NoProgramHeading, TextAfterProgram, FileSpecifiers, LargeLabels, BareVariants,
        RoutineParameterGroups,
    },
    reserved_words: &[CORE_WORDS, WIRTH_WORDS],
    significant_length: Some(10),
    alternative_symbols: &[
        ARROW,
        ("∨", "or"),
        ("∧", "and"),
        ("¬", "not"),
        ("≠", "<>"),
        ("≤", "<="),
        ("≥", ">="),
    ],
    ..ISO
};

pub(crate) const PASCAL74: Notation = Notation {
    name: "pascal74",
    title: "Pascal 6000",
    constructs: adding! { USER_MANUAL;
        TextAfterProgram, SegmentedFiles, RoutineParameterGroups,
    },
    significant_length: Some(10),
    alternative_symbols: &[ARROW, AT_SIGN],
    switches: &[("t", Switch::RangeChecks), ("l", Switch::Listing)],
    directives: directives::PASCAL74,
    ..ISO
};

pub(crate) const PASCAL_S: Notation = Notation {
    name: "pascal-s",
    title: "Pascal-S",
    constructs: adding! { NOTHING;
        StarComments, ProgramHeading, TextAfterProgram, SignedConstants, EmptyFieldLists,
        FinalSemicolons, NestedRoutines, Forward,
    },
    significant_length: Some(10),
    alternative_symbols: &[ARROW, ("#", "<>"), ("&", "and")],
    ..ISO
};

pub(crate) const SEQUENTIAL: Notation = Notation {
    name: "sequential",
    title: "Sequential Pascal",
    constructs: adding! { NOTHING;
        QuoteComments, OptionList, Underscores, LeadingUnderscores, OrdinalEscapes, ProgramHeading,
        BareProgramHeading, Prefix, TextAfterProgram, AlternatingDefinitions, Enumerations,
        SubrangeTypes, NamedIndexTypes, Sets, Pointers, Variants, Forward, UniversalParameters,
        With, SetFinalComma, SelectorsOnResults,
    },
    reserved_words: &[CORE_WORDS, "forward program univ"],
    alternative_symbols: &[AT_SIGN, LEFT_DIGRAPH, RIGHT_DIGRAPH, ("&", "and")],
    ..ISO
};

pub(crate) const RC8000: Notation = Notation {
    name: "rc8000",
    title: "RC8000 Pascal",
    constructs: adding! { USER_MANUAL;
        Underscores, HashNumbers, DoubleQuotedStrings, EmptyStrings, ExternalFileNames, ValuePart,
        RoutineParameterGroups, CaseEndOtherwise,
    },
    reserved_words: &[
        CORE_WORDS,
        WIRTH_WORDS,
        "external fortran forward module otherwise pascal program random value",
    ],
    significant_length: Some(12),
    alternative_symbols: &[ARROW, ("Æ", "["), ("Å", "]"), ("æ", "{"), ("å", "}")],
    national_letters: &[
        ('Æ', b'['),
        ('Ø', b'\\'),
        ('Å', b']'),
        ('æ', b'{'),
        ('ø', b'|'),
        ('å', b'}'),
    ],
    switches: &[("l", Switch::PartialListing), ("t", Switch::ThoroughChecks)],
    directives: directives::RC8000,
};

pub(crate) const SVS: Notation = Notation {
    name: "svs",
    title: "SVS Pascal",
    constructs: adding! { USER_MANUAL;
        Underscores, LeadingUnderscores, DollarNumbers, DoubleExponents,
        EmptyStrings, BackslashEscapes, BareProgramHeading, Units, UntypedFiles, BoundedStrings,
        External, RoutineParameterLists, CaseOtherwise, CaseOtherwiseColon, AddressOperator,
        HexadecimalOutput,
    },
    reserved_words: &[
        CORE_WORDS,
        WIRTH_WORDS,
        "implementation interface otherwise program string unit uses",
    ],
    significant_length: Some(31),
    alternative_symbols: &[LEFT_DIGRAPH, RIGHT_DIGRAPH],
    national_letters: &[],
    switches: &[
        ("r", Switch::RangeChecks),
        ("i", Switch::IoChecks),
        ("n", Switch::RealChecks),
        ("l", Switch::Listing),
        ("%", Switch::PercentInNames),
    ],
    directives: directives::SVS,
};
