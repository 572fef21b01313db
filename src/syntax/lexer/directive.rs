//! Directives: each is obeyed as its dialect's table says, or else warned of.

use super::Scanner;
use crate::diagnostic::Diagnostic;
use crate::dialect::directives::Directive;
use crate::dialect::notation::Notation;
use crate::syntax::ast::Text;
use crate::syntax::codes;
use crate::syntax::token::Kind;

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

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['\'', '"'])
}

/// The directive of `notation` that `text` is most likely a slip for.
pub(super) fn likeliest(text: &str, notation: &Notation) -> Option<String> {
    let (name, rest) = split(text.trim_start());
    if let Some(sign @ ('+' | '-')) = rest.trim_start().chars().next()
        && name.len() == 1
    {
        return notation
            .knows(&format!("{name}+"))
            .then(|| format!("{}{sign}", name.to_uppercase()));
    }
    // Other languages shorten this one by more than a slip would.
    let name = if name == "elif" { "elseif".to_owned() } else { name };
    let tolerance = if name.len() < 3 { 0 } else { (name.len() / 3).min(3) };
    let names = notation.directive_names().chain(["dialect"]);
    let near = names.filter(|known| known.len().abs_diff(name.len()) <= tolerance);
    let (distance, nearest) =
        near.map(|known| (strsim::osa_distance(known, &name), known)).min()?;
    (distance <= tolerance).then(|| nearest.to_owned())
}

impl Scanner<'_, '_, '_> {
    /// Obeys the directive that runs from the offset `start` to here.
    pub(super) fn directive(&mut self, directive: &str, start: usize) {
        let (name, rest) = split(directive);
        if name == "dialect" {
            return self.dialect(rest.trim(), start);
        }
        if rest.starts_with(['+', '-']) {
            return self.switch_list(directive, start);
        }
        let argument = unquoted(rest);
        let is_astray = name.len() == 1 && matches!(argument, "+" | "-");
        match self.lexer.notation.directive(&name) {
            Some(Directive::Include) => self.include(argument, start),
            // `{$R -}` names no resource.
            _ if is_astray => self.unknown_directive(directive, start),
            _ if self.switch_by_word(&name, rest, start) => {}
            Some(meaning) => self.obey(meaning, &name, rest, start),
            None => self.unknown_directive(directive, start),
        }
    }

    fn obey(&mut self, directive: Directive, name: &str, rest: &str, start: usize) {
        let argument = unquoted(rest);
        let text = |value: &str| Text { value: value.to_owned(), span: self.span(start) };
        match directive {
            Directive::Include => self.include(argument, start),
            Directive::UnitFile => {
                let file = (self.lexer.tokens.list.len(), text(argument));
                self.lexer.tokens.unit_files.push(file);
            }
            Directive::Conditional => self.conditional(name, argument, start),
            Directive::Mode => self.mode(argument, start),
            Directive::Push => self.lexer.saved_settings.push(self.lexer.settings),
            Directive::Pop => self.pop(start),
            Directive::Library | Directive::Object if argument.is_empty() => {
                self.not_obeyed(start, "it names no file");
            }
            Directive::Library => self.library(argument, start),
            Directive::Object => {
                let object = text(argument);
                self.lexer.tokens.objects.push(object);
            }
            Directive::Error => self.message(true, argument, start),
            Directive::Remark => self.message(false, argument, start),
            Directive::Message => match split(rest.trim_start()) {
                (kind, text) if ["error", "fatal"].contains(&kind.as_str()) => {
                    self.message(true, unquoted(text), start);
                }
                (kind, text) if ["warn", "warning", "note", "hint"].contains(&kind.as_str()) => {
                    self.message(false, unquoted(text), start);
                }
                _ => self.message(false, argument, start),
            },
            Directive::Packing(_) | Directive::Fixed { .. } | Directive::Idle => {
                self.setting(directive, name, rest, start);
            }
        }
    }

    pub(super) fn faulty_directive(&mut self, start: usize, message: &str) {
        self.lexer.report(Diagnostic::new(codes::FAULTY_DIRECTIVE, self.span(start), message));
    }

    /// Warns that the directive from `start` to here has no effect, for `reason`.
    pub(super) fn not_obeyed(&mut self, start: usize, reason: &str) {
        let written = &self.text[start..self.offset];
        self.lexer.warn(codes::not_obeyed(written, self.span(start)).note(reason));
    }

    /// Warns of `text`, which is all or part of the directive from `start` to here.
    pub(super) fn unknown_directive(&mut self, text: &str, start: usize) {
        // A row of dollar signs is an ornament.
        if !text.contains(|it: char| it.is_alphabetic()) || self.lexer.has_warned_enough() {
            return;
        }
        let (notation, (name, rest)) = (self.lexer.notation, split(text.trim_start()));
        let sign = rest.chars().next().filter(|sign| matches!(sign, '+' | '-'));
        let key = if sign.is_some() && name.len() == 1 { format!("{name}+") } else { name.clone() };
        let is_plain = !name.is_empty() && !split(text).0.is_empty() && !notation.knows(&key);
        let what = match is_plain {
            true => {
                format!("the directive `${}`", &text[..name.len() + usize::from(sign.is_some())])
            }
            false => "this directive".to_owned(),
        };
        let span = self.span(start);
        let has_it = |other: &Notation| is_plain && other.knows(&key);
        let warning = codes::foreign(codes::UNKNOWN_DIRECTIVE, &what, notation, span, has_it);
        self.lexer.warn(match likeliest(text, notation) {
            Some(meant) => warning.help(format!("did you mean `${meant}`?")),
            None => warning,
        });
    }

    /// Whoever opened the file has obeyed its first `$dialect` already.
    fn dialect(&mut self, name: &str, start: usize) {
        if !self.lexer.tokens.list.is_empty() {
            self.faulty_directive(start, "`$dialect` must stand before the program");
        } else if !name.eq_ignore_ascii_case(self.lexer.notation.name) {
            self.not_obeyed(start, &format!("this is read as {}", self.lexer.notation.title));
        }
    }

    fn message(&mut self, is_error: bool, text: &str, start: usize) {
        let words: Vec<&str> = text.split_whitespace().collect();
        let text =
            if words.is_empty() { "the source asks for this message" } else { &words.join(" ") };
        match is_error {
            true => self.faulty_directive(start, text),
            false => self.lexer.warn(Diagnostic::new(codes::REMARK, self.span(start), text)),
        }
    }

    fn pop(&mut self, start: usize) {
        match self.lexer.saved_settings.pop() {
            Some(settings) => {
                self.lexer.settings = settings;
                self.record_settings();
            }
            None => self.faulty_directive(start, "this `$pop` has no `$push`"),
        }
    }

    fn mode(&mut self, argument: &str, start: usize) {
        let name = split(argument).0;
        let modes = self.lexer.notation.modes;
        let Some(&mode) = modes.iter().find(|mode| mode.name == name) else {
            let names: Vec<&str> = modes.iter().map(|mode| mode.name).collect();
            return self.not_obeyed(start, &format!("the modes are {}", names.join(", ")));
        };
        if self.is_within_unit_part() {
            return self
                .not_obeyed(start, "a unit's mode stands before its first `uses` or declaration");
        }
        self.lexer.tokens.mode = Some(mode);
        self.lexer.tokens.constructs = mode.constructs(self.lexer.tokens.constructs);
        for &(switch, is_on) in mode.switches {
            self.set_switch(switch, is_on);
        }
    }

    /// A unit's users may read only a part of it, and must see it in the same mode.
    fn is_within_unit_part(&self) -> bool {
        /// `unit`, a name with its dots, `;` and `interface` take fewer tokens.
        const LONGEST_HEADING: usize = 16;
        let [first, read @ .., _] = &self.lexer.tokens.list[..] else { return false };
        first.word == Kind::Unit
            && read.iter().take(LONGEST_HEADING).any(|token| token.word == Kind::Interface)
    }

    /// `name`, `name, shared` or `name, static`
    fn library(&mut self, argument: &str, start: usize) {
        let (name, kind) = argument.split_once(',').unwrap_or((argument, "shared"));
        if !kind.trim().eq_ignore_ascii_case("shared") {
            let warning = codes::not_obeyed(kind.trim(), self.span(start));
            self.lexer.warn(warning.note("the linker takes a shared library if there is one"));
        }
        let library = Text { value: unquoted(name).to_owned(), span: self.span(start) };
        self.lexer.tokens.libraries.push(library);
    }

    fn include(&mut self, name: &str, start: usize) {
        let span = self.span(start);
        if self.depth == MAX_INCLUDE_DEPTH {
            let message = format!("includes are nested more than {MAX_INCLUDE_DEPTH} deep");
            let error = Diagnostic::new(codes::LIMIT_EXCEEDED, span, message);
            return self.lexer.give_up(error.note("a file may be including itself"));
        }
        self.lexer.size += INCLUDE_COST;
        let mut load = |name| (self.lexer.loader)(name, self.file, self.lexer.sources);
        // A remark may follow the name.
        let loaded = load(name).or_else(|reason| match name.split_once(char::is_whitespace) {
            Some((first, _)) => load(unquoted(first)).map_err(|_| reason),
            None => Err(reason),
        });
        match loaded {
            Ok(file) => {
                self.lexer.tokens.includes.push((file, span));
                self.lexer.read(file, self.depth + 1);
                self.record_settings();
            }
            Err(_) if name.starts_with('%') && name.ends_with('%') => {
                let what = format!("the insertion of `{name}`");
                self.lexer.give_up(codes::not_compiled(&what, span).help("write the value out"));
            }
            Err(reason) => {
                let message = format!("cannot include `{name}`: {reason}");
                self.lexer.give_up(Diagnostic::new(codes::INCLUDE_FAILED, span, message));
            }
        }
    }
}
