//! Directives: switches, includes, and the few others that mean something here.

use super::Scanner;
use crate::diagnostic::Diagnostic;
use crate::dialect::notation::{Construct, Switch};
use crate::syntax::ast::{Mode, Text};
use crate::syntax::codes;

const MAX_INCLUDE_DEPTH: usize = 32;

/// What each include counts for at least towards the limit on source size, which
/// so bounds the number of files that are opened.
const INCLUDE_COST: usize = 1024;

/// The name of a directive in lower case, and what follows it.
pub(super) fn split(directive: &str) -> (String, &str) {
    let is_letter = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '_' | '%');
    let rest = directive.trim_start_matches(is_letter);
    (directive[..directive.len() - rest.len()].to_ascii_lowercase(), rest)
}

impl Scanner<'_, '_, '_> {
    /// Obeys the directive that runs from the offset `start` to here.
    pub(super) fn directive(&mut self, directive: &str, start: usize) {
        let (name, rest) = split(directive);
        if rest.starts_with(['+', '-']) {
            return self.switch_list(directive);
        }
        let argument = rest.trim().trim_matches(['\'', '"']);
        let text = Text { value: argument.to_owned(), span: self.span(start) };
        match name.as_str() {
            "dialect" if !self.lexer.tokens.list.is_empty() => {
                self.faulty_directive(start, "`$dialect` must stand before the program");
            }
            "i" | "include" if self.has(Construct::Includes) => self.include(text),
            "u" if self.has(Construct::UnitFiles) => {
                self.lexer.tokens.unit_files.push((self.lexer.tokens.list.len(), text));
            }
            _ if !self.has(Construct::Conditionals) => {}
            "mode" => self.mode(argument),
            "linklib" => self.lexer.tokens.libraries.push(text),
            "error" | "fatal" => self.faulty_directive(start, argument),
            "push" => self.lexer.saved_settings.push(self.lexer.settings),
            "pop" => match self.lexer.saved_settings.pop() {
                Some(settings) => {
                    self.lexer.settings = settings;
                    self.record_settings();
                }
                None => self.faulty_directive(start, "this `$pop` has no `$push`"),
            },
            _ => match argument.to_ascii_lowercase().as_str() {
                state @ ("on" | "off") if self.switch_named(&name).is_some() => {
                    self.switch(&name, state == "on");
                }
                _ => self.conditional(&name, argument, start),
            },
        }
    }

    pub(super) fn faulty_directive(&mut self, start: usize, message: &str) {
        self.lexer.report(Diagnostic::new(codes::FAULTY_DIRECTIVE, self.span(start), message));
    }

    /// `R+,Q-`, up to the first thing that is no switch.
    fn switch_list(&mut self, list: &str) {
        for item in list.split(',') {
            let (name, rest) = split(item);
            if !rest.starts_with(['+', '-']) {
                return;
            }
            self.switch(&name, rest.starts_with('+'));
            if rest.len() > 1 {
                return;
            }
        }
    }

    pub(super) fn switch_named(&self, name: &str) -> Option<Switch> {
        let mut switches = self.lexer.notation.switches.iter();
        switches.find(|&&(known, _)| known == name).map(|&(_, switch)| switch)
    }

    fn switch(&mut self, name: &str, on: bool) {
        if let Some(switch) = self.switch_named(name) {
            self.lexer.settings.set(switch, on);
            self.record_settings();
        }
    }

    fn record_settings(&mut self) {
        self.lexer.tokens.settings.push((self.span(self.offset).start, self.lexer.settings));
    }

    fn mode(&mut self, name: &str) {
        let mut modes = Mode::ALL.into_iter();
        let Some(mode) = modes.find(|mode| mode.name().eq_ignore_ascii_case(name)) else { return };
        self.lexer.tokens.mode = Some(mode);
        if !matches!(mode, Mode::Fpc | Mode::ObjFpc) {
            self.lexer.constructs.remove(Construct::NestedComments);
        }
        match mode {
            Mode::Delphi => self.switch("longstrings", true),
            Mode::Iso => self.lexer.constructs |= Construct::MixedCommentBrackets,
            _ => {}
        }
    }

    fn include(&mut self, Text { value: name, span }: Text) {
        if self.depth == MAX_INCLUDE_DEPTH {
            let message = format!("includes are nested more than {MAX_INCLUDE_DEPTH} deep");
            let error = Diagnostic::new(codes::LIMIT_EXCEEDED, span, message);
            return self.lexer.give_up(error.note("a file may be including itself"));
        }
        self.lexer.size += INCLUDE_COST;
        match (self.lexer.loader)(&name, self.file, self.lexer.sources) {
            Ok(file) => {
                self.lexer.read(file, self.depth + 1);
                self.record_settings();
            }
            Err(reason) => {
                let message = format!("cannot include `{name}`: {reason}");
                self.lexer.give_up(Diagnostic::new(codes::INCLUDE_FAILED, span, message));
            }
        }
    }
}
