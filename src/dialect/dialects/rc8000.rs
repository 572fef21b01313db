//! RC8000 Pascal, from Regnecentralen's guide of 1981.

use enumset::enum_set;
use pasc_abi::conventions::Conventions;

use crate::dialect::Check::*;
use crate::dialect::Feature::*;
use crate::dialect::constructs::{self, adding};
use crate::dialect::directives::{self, Directive::*};
use crate::dialect::library::prelude;
use crate::dialect::notation::{ARROW, CORE_WORDS, Notation, Switch, WIRTH_WORDS};
use crate::dialect::predeclared::{
    CORE, FILES, HEAP, LINES, MATHEMATICS, PACKING, STANDARD_FILES, USER_MANUAL,
};
use crate::dialect::{
    Builtin, DefaultWidths, Dialect, Predeclared, StandardType, features, machine,
};

pub(super) static RC8000: Dialect = Dialect {
    notation: &NOTATION,
    machine: &machine::RC8000,
    features: &[
        features::WIRTH,
        features::USER_MANUAL,
        features::BEFORE_THE_STANDARD,
        &[
            LikePointers,
            PaddedStrings,
            StructureEquality,
            RepeatedHeadings,
            SubrangeVariableArguments,
            BoundedIndices,
            StaticFiles,
            ConstantsInRange,
            OutputInHeading,
            CharacterFilesAreText,
            PackedCharacterFilesAreText,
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
            ("iso", Predeclared::Type(StandardType::Char)),
            ("char", Predeclared::Type(StandardType::PrintableChar)),
            ("dispose", Predeclared::Routine(Builtin::DisposeFromHere)),
        ],
    ],
    preludes: &[prelude!("rc8000")],
    checks: enum_set!(Index | Range | SetMember | Nil | Divisor | RealDomain | InputOutput),
    conventions: Conventions::RC8000,
    widths: Some(DefaultWidths { integer: 8, real: 14, boolean: 6 }),
    ..Dialect::PLAIN
};

const NOTATION: Notation = Notation {
    name: "rc8000",
    title: "RC8000 Pascal",
    constructs: adding! { constructs::USER_MANUAL;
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
    directives: DIRECTIVES,
    ..Notation::PLAIN
};

/// Chapter 6 of the guide: resident code, and a listing of the code.
const DIRECTIVES: directives::Table = &[("r+ c+", Idle)];
