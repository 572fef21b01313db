//! The words that qualify a declaration: `cdecl`, `deprecated`, `cvar` and their kin.
//!
//! Each is recorded in the tree, warned of or refused, unless its row here says `Idle`.

use super::Parser;
use crate::dialect::Construct;
use crate::syntax::ast::Directives;
use crate::syntax::codes;
use crate::syntax::token::{Kind, any_of};

#[derive(Clone, Copy)]
enum Modifier {
    Recorded(fn(&mut Directives)),
    /// It cannot change what a correct program does.
    Idle,
    /// What pasc does instead.
    Unheeded(&'static str),
    Refused,
}

/// Remarks for a declaration's users, which may follow any kind of declaration.
const HINTS: &str = "deprecated experimental platform";

const AFTER_HEADINGS: [(&str, Modifier); 9] = [
    ("overload", Modifier::Recorded(|it| it.overload = true)),
    ("cdecl", Modifier::Recorded(|it| it.cdecl = true)),
    ("varargs", Modifier::Recorded(|it| it.varargs = true)),
    (HINTS, Modifier::Idle),
    // Advice for an optimiser or a linker, and names for this machine's one calling convention
    ("inline noinline noreturn export local far near register stdcall", Modifier::Idle),
    ("pascal", Modifier::Unheeded("arguments are passed in C's order")),
    ("safecall", Modifier::Unheeded("a call gives no status code")),
    ("assembler nostackframe", Modifier::Unheeded("the routine is compiled as any other")),
    (
        "alias public interrupt iocheck weakexternal syscall saveregisters softfloat cppdecl \
         mwpascal oldfpccall winapi vectorcall ms_abi_default ms_abi_cdecl sysv_abi_default \
         sysv_abi_cdecl compilerproc library unimplemented extern fortran",
        Modifier::Refused,
    ),
];

/// These follow a variable's `;`, and are all refused.
const AFTER_VARIABLES: &str = "cvar external weakexternal public export section";

impl Parser<'_> {
    fn at_one_of(&self, words: &str) -> bool {
        self.at(Kind::Name) && words.split(' ').any(|word| self.at_name(word))
    }

    fn modifier_here(&self) -> Option<Modifier> {
        AFTER_HEADINGS.iter().find(|(words, _)| self.at_one_of(words)).map(|row| row.1)
    }

    /// Whether the name after this token may qualify a declaration that ends here.
    pub(super) fn modifier_follows(&self) -> bool {
        let next = self.peek(1);
        let mut words = AFTER_HEADINGS.iter().flat_map(|(words, _)| words.split(' '));
        next.kind == Kind::Name && words.any(|word| self.tokens.name(next).symbol == word)
    }

    /// Reads a directive such as `inline`, if one stands here.
    pub(super) fn directive(&mut self, directives: &mut Directives) -> bool {
        if self.at(Kind::LeftBracket) && self.modifier_follows() {
            self.abandon(codes::not_compiled("directives in brackets", self.token.span));
        }
        let has_value = self.peek(1).kind == Kind::Colon && self.peek(2).kind == Kind::Quoted;
        let is_alias = has_value && self.peek(3).kind != Kind::Range && self.at_name("alias");
        if self.at_declared_name() && !is_alias {
            return false;
        }
        match self.modifier_here() {
            None => return false,
            Some(Modifier::Recorded(record)) => record(directives),
            Some(Modifier::Idle) => {}
            Some(Modifier::Unheeded(instead)) => self.not_obeyed(instead),
            Some(Modifier::Refused) => {
                self.refuse_modifier();
                return false;
            }
        }
        self.pass_modifier();
        true
    }

    /// Passes `deprecated` and its kin.
    pub(super) fn hints(&mut self) {
        while self.at_one_of(HINTS) && !self.at_declared_name() {
            self.pass_modifier();
        }
    }

    fn pass_modifier(&mut self) {
        let takes_text = self.at_name("deprecated");
        self.advance_requiring(Construct::RoutineDirectives);
        if self.at(Kind::Quoted) {
            if !takes_text {
                self.not_obeyed("only `deprecated` takes a string");
            }
            self.advance();
        }
    }

    /// Refuses `cvar` and its kin, where the next variable might start.
    pub(super) fn variable_modifier(&mut self) {
        let goes_on = any_of!(Semicolon | Quoted | Name).contains(self.peek(1).kind);
        if goes_on && self.at_one_of(AFTER_VARIABLES) {
            self.refuse_modifier();
        }
    }

    fn refuse_modifier(&mut self) {
        let what = format!("the directive `{}`", self.spelling());
        self.abandon(codes::not_compiled(&what, self.token.span));
    }

    /// Warns that the token here has no effect, and says what pasc does `instead`.
    pub(super) fn not_obeyed(&mut self, instead: &str) {
        let span = self.token.span;
        self.warn(codes::not_obeyed(self.sources.text(span), span).note(instead));
    }
}
