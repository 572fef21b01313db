//! How a dialect is written: its words, symbols, switches and grammar.

use enumset::{EnumSet, EnumSetType};

use super::directives::{self, Directive};
use super::{Construct, Mode};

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
    /// What `{$mode}` can name.
    pub modes: &'static [&'static Mode],
}

impl Notation {
    /// The standard's words, and nothing else.
    pub(super) const PLAIN: Notation = Notation {
        name: "",
        title: "",
        constructs: EnumSet::empty(),
        reserved_words: &[CORE_WORDS, WIRTH_WORDS, "program"],
        significant_length: None,
        alternative_symbols: &[],
        national_letters: &[],
        switches: &[],
        directives: &[],
        modes: &[],
    };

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

/// The words that every dialect reserves.
pub(super) const CORE_WORDS: &str = "and array begin case const div do downto else end for function if in mod not of or \
                          procedure record repeat set then to type until var while with";
pub(super) const WIRTH_WORDS: &str = "file goto label nil packed";

pub(super) const ARROW: (&str, &str) = ("↑", "^");
pub(super) const AT_SIGN: (&str, &str) = ("@", "^");
pub(super) const LEFT_DIGRAPH: (&str, &str) = ("(.", "[");
pub(super) const RIGHT_DIGRAPH: (&str, &str) = (".)", "]");
