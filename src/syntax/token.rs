//! Tokens, and all else that the lexer learns about a module.

use enumset::{EnumSet, EnumSetType};

use super::Settings;
use super::ast::{Name, Text};
use crate::diagnostic::Diagnostic;
use crate::dialect::{Construct, Mode};
use crate::source::{FileId, Span, Symbol};

macro_rules! kinds {
    ($($name:ident = $spelling:literal,)*) => {
        #[derive(Debug, EnumSetType)]
        pub(crate) enum Kind {
            $($name,)*
        }

        impl Kind {
            /// The usual way to write a word or a symbol; for other tokens, a description.
            pub fn spelling(self) -> &'static str {
                match self {
                    $(Kind::$name => $spelling,)*
                }
            }

            /// The word or symbol that is usually written as `spelling`.
            pub fn spelt(spelling: &str) -> Option<Kind> {
                match spelling {
                    $($spelling => Some(Kind::$name),)*
                    _ => None,
                }
            }
        }
    };
}

kinds! {
    Name = "a name", Integer = "an integer", Real = "a real number", Quoted = "a string",
    Invalid = "text that is not Pascal", EndOfText = "the end of the file",

    Plus = "+", Minus = "-", Star = "*", DoubleStar = "**", Slash = "/", Equal = "=", NotEqual = "<>", Less = "<",
    LessOrEqual = "<=", Greater = ">", GreaterOrEqual = ">=", LeftShift = "<<", RightShift = ">>",
    Crossed = "><", Becomes = ":=", PlusBecomes = "+=", MinusBecomes = "-=", StarBecomes = "*=",
    SlashBecomes = "/=", LeftParenthesis = "(", RightParenthesis = ")", LeftBracket = "[",
    RightBracket = "]", Period = ".", Range = "..", Comma = ",", Colon = ":", Semicolon = ";",
    Arrow = "^", At = "@",

    Absolute = "absolute", And = "and", Array = "array", Begin = "begin", Case = "case",
    Const = "const", Div = "div", Do = "do", Downto = "downto", Else = "else", End = "end",
    External = "external", File = "file", Finalization = "finalization", For = "for",
    Fortran = "fortran", Forward = "forward", Function = "function", Goto = "goto", If = "if",
    Implementation = "implementation", In = "in", Initialization = "initialization",
    Interface = "interface", Label = "label", Mod = "mod", Module = "module", Nil = "nil",
    Not = "not", Of = "of", Or = "or", Otherwise = "otherwise", Packed = "packed",
    Pascal = "pascal", Procedure = "procedure", Program = "program", Random = "random",
    Record = "record", Repeat = "repeat", Set = "set", Shl = "shl", Shr = "shr", String = "string",
    Then = "then", To = "to", Type = "type", Unit = "unit", Univ = "univ", Until = "until",
    Uses = "uses", Value = "value", Var = "var", While = "while", With = "with", Xor = "xor",
}

pub(crate) type Kinds = EnumSet<Kind>;

/// A constant set of token kinds.
macro_rules! any_of {
    ($($kind:ident)|+) => {
        enumset::enum_set!($($crate::syntax::token::Kind::$kind)|+)
    };
}
pub(crate) use any_of;

impl Kind {
    pub fn is_word(self) -> bool {
        self as u8 >= Kind::Absolute as u8
    }

    /// How a message names a token of this kind.
    pub fn description(self) -> String {
        if self as u8 <= Kind::EndOfText as u8 {
            self.spelling().to_owned()
        } else {
            format!("`{}`", self.spelling())
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    /// What the token would be if its dialect reserved every word of any dialect.
    pub word: Kind,
    pub starts_line: bool,
    /// Where the value of a word or a literal stands in [`Tokens`].
    pub(super) value: u32,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum Literal {
    Integer { value: u64, decimal: bool },
    Real { value: f64, text: Symbol, double: bool },
    String(Box<[u8]>),
}

/// The tokens of a file and of those that it includes, in the order of reading.
#[derive(Debug, Default)]
pub(crate) struct Tokens {
    /// The last is `EndOfText`, which covers whatever follows the final `end.` and its comments.
    pub list: Vec<Token>,
    /// Comments, directives and the text that conditions leave out.
    pub comments: Vec<Span>,
    /// Each included file, with the directive that names it.
    pub includes: Vec<(FileId, Span)>,
    /// Each distinct word as it is compared and as it is spelt.
    pub(super) words: Vec<(Symbol, Symbol)>,
    pub(super) literals: Vec<Literal>,
    /// Each lexical error, with the index of the token at or after it.
    pub(super) faults: Vec<(usize, Diagnostic)>,
    pub(super) warnings: Vec<Diagnostic>,
    /// Each position from which new switch settings hold.
    pub(super) settings: Vec<(u32, Settings)>,
    /// Each `{$U file}`, with the index of the token after it.
    pub(super) unit_files: Vec<(usize, Text)>,
    pub(super) mode: Option<&'static Mode>,
    /// The notation's constructs, as the mode has changed them.
    pub(super) constructs: EnumSet<Construct>,
    pub(super) libraries: Vec<Text>,
    pub(super) objects: Vec<Text>,
}

impl Tokens {
    /// The name that a word spells, whether or not it is reserved.
    pub fn name(&self, token: Token) -> Name {
        let (symbol, spelling) = self.words[token.value as usize];
        Name { symbol, spelling, span: token.span }
    }

    pub(super) fn literal(&self, token: Token) -> &Literal {
        &self.literals[token.value as usize]
    }
}
