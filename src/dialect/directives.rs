//! What each dialect's `{$…}` directives mean, apart from its switches.
//!
//! A directive is obeyed, or warned of, unless its row here says [`Idle`]. One that has no row
//! is warned of as unknown.

use Directive::*;

/// Rows of lower-case names and their meaning. `r+` is the letter with either sign, as in
/// `{$R-}`, and `r` the letter with an argument, as in `{$R icons.res}`.
pub(crate) type Table = &'static [(&'static str, Directive)];

#[derive(Clone, Copy)]
pub(crate) enum Directive {
    Include,
    /// Names the file that holds the next units.
    UnitFile,
    /// Defines a symbol, or opens, divides or closes a condition.
    Conditional,
    Mode,
    Push,
    Pop,
    Library,
    Object,
    /// Its text is an error.
    Error,
    /// Its text is a warning.
    Remark,
    /// Its first word says whether its text is an error or a warning.
    Message,
    /// Asks for another layout, and so is warned of where that would change a type.
    Packing(Packed),
    /// pasc always does what the arguments in `granted` ask. Any other draws the warning
    /// that pasc does this `instead`.
    Fixed {
        granted: &'static str,
        instead: &'static str,
    },
    /// It cannot change what a correct program does.
    Idle,
}

/// What a directive may ask to be laid out otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Packed {
    /// By the greatest alignment of a field.
    Records,
    /// By their least size.
    Enumerations,
    /// By the unit of their size.
    Sets,
    /// Whether `packed` goes down to bits.
    Bits,
}

const fn only(granted: &'static str, instead: &'static str) -> Directive {
    Fixed { granted, instead }
}

const fn never(instead: &'static str) -> Directive {
    only("", instead)
}

/// Turbo, Delphi and Free Pascal's.
pub(super) const MODERN: Table = &[
    ("i include", Include),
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

/// `P` asks for a dump after a failure, which changes only the report.
pub(super) const PASCAL74: Table = &[("p+", Idle)];

/// Chapter 6 of the guide: resident code, and a listing of the code.
pub(super) const RC8000: Table = &[("r+ c+", Idle)];

/// Chapter 9 of the manual.
pub(super) const SVS: Table = &[
    ("i include", Include),
    ("u", UnitFile),
    ("c+", only("on", "every routine gets its code")),
    ("e", never("errors go to standard error")),
    ("l", never("`--emit listing` makes a listing")),
    // Hardware reals, UCSD's leave to use `goto`, the stack's guard, prompts, progress, segments
    ("f+ g+ m+ p+ q+ s+ s", Idle),
];
