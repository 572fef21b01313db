//! The directives that set something for the text after them: `{$R+,Q-}`, `{$packenum 1}`.

use super::Scanner;
use super::directive::split;
use crate::dialect::directives::{Directive, Packed};
use crate::dialect::notation::Switch;
use crate::syntax::{Packing, codes};

/// The word that `text` starts with, with `on` and `off` for the signs, and what follows.
fn first_word(text: &str) -> (String, &str) {
    let text = text.trim_start();
    match text.as_bytes().first() {
        Some(b'+') => ("on".to_owned(), &text[1..]),
        Some(b'-') => ("off".to_owned(), &text[1..]),
        _ => split(text),
    }
}

/// The number of bytes that an argument asks for, or none for what pasc does anyway.
fn packing_size(packed: Packed, argument: &str) -> Result<Option<u8>, &'static str> {
    use Packed::*;
    match (packed, argument) {
        (Records | Enumerations | Sets, "default" | "normal") => Ok(None),
        (Records, "c" | "8" | "16" | "32") | (Enumerations, "4" | "on") => Ok(None),
        (Sets, "0" | "fixed") | (Bits, "off") => Ok(None),
        (Records | Enumerations | Sets, "1") | (Records | Enumerations, "off") => Ok(Some(1)),
        (Records | Enumerations | Sets, "2") => Ok(Some(2)),
        (Records | Sets, "4") | (Records, "on") => Ok(Some(4)),
        (Sets, "8") => Ok(Some(8)),
        (Bits, "on") => Ok(Some(0)),
        (Bits, _) => Err("it takes `on` or `off`"),
        _ => Err("it takes a small power of 2, or `default`"),
    }
}

impl Scanner<'_, '_, '_> {
    /// `R+,Q-`, up to the first thing that is no switch.
    pub(super) fn switch_list(&mut self, mut list: &str, start: usize) {
        let notation = self.lexer.notation;
        if notation.directive_names().next().is_none() {
            return self.unknown_directive(list, start);
        }
        loop {
            let (name, rest) = split(list);
            let key = if name.len() == 1 { format!("{name}+") } else { name.clone() };
            match (notation.switch(&name), notation.directive(&key)) {
                (Some(switch), _) => self.set_switch(switch, rest.starts_with('+')),
                (
                    _,
                    Some(it @ (Directive::Packing(_) | Directive::Fixed { .. } | Directive::Idle)),
                ) => {
                    self.set(it, &name, &first_word(rest).0, &list[..=name.len()], start);
                }
                _ => self.unknown_directive(list, start),
            }
            let rest = self.signless_options(&rest[1..], start);
            match rest.strip_prefix(',').filter(|next| starts_with_switch(next)) {
                Some(next) => list = next,
                None => return self.check_remark(rest, start),
            }
        }
    }

    /// Takes the likes of `,Z4` from the start of a list's rest, and gives what follows them.
    fn signless_options<'t>(&mut self, mut list: &'t str, start: usize) -> &'t str {
        while let Some(next) = list.strip_prefix(',') {
            let (option, after) = next.split_at(next.find(',').unwrap_or(next.len()));
            match option.trim_end().as_bytes() {
                [letter] if letter.is_ascii_alphabetic() && !after.is_empty() => {
                    self.unknown_directive(option, start);
                }
                [letter, b'0'..=b'9', digits @ ..]
                    if letter.is_ascii_alphabetic() && digits.iter().all(u8::is_ascii_digit) =>
                {
                    self.directive(option, start);
                }
                _ => break,
            }
            list = after;
        }
        list
    }

    /// Obeys `rangechecks on`, and says whether `name` is that of a switch.
    pub(super) fn switch_by_word(&mut self, name: &str, rest: &str, start: usize) -> bool {
        let notation = self.lexer.notation;
        let Some(switch) = notation.switch(name) else { return false };
        let (state, remark) = first_word(rest.trim_start().trim_start_matches(['\'', '"']));
        match state.as_str() {
            "on" | "off" => self.set_switch(switch, state == "on"),
            _ if notation.directive(name).is_some() => return false,
            _ => self.not_obeyed(start, "a switch is followed by `+` or `-`"),
        }
        self.check_remark(remark, start);
        true
    }

    /// Takes a directive that is no switch, with the text after its name.
    pub(super) fn setting(&mut self, directive: Directive, name: &str, rest: &str, start: usize) {
        let (mut argument, remark) = match name.as_bytes() {
            [_, digit @ b'0'..=b'9'] => (char::from(*digit).to_string(), rest),
            _ => first_word(rest),
        };
        // What `{$modeswitch result-}` asks is the opposite of its word.
        if first_word(remark).0 == "off" {
            argument.push('-');
        }
        self.set(directive, name, &argument, &self.text[start..self.offset], start);
        if !matches!(directive, Directive::Idle) {
            self.check_remark(remark, start);
        }
    }

    /// `written` is how a warning quotes the directive.
    fn set(
        &mut self,
        directive: Directive,
        name: &str,
        argument: &str,
        written: &str,
        start: usize,
    ) {
        let span = self.span(start);
        let instead = match directive {
            Directive::Packing(packed) => packing_size(packed, argument)
                .map(|size| {
                    self.lexer.settings.pack(packed, size.map(|size| Packing { size, span }))
                })
                .err(),
            Directive::Fixed { granted, instead } => {
                (!granted.split_whitespace().any(|word| word == argument)).then_some(instead)
            }
            _ => {
                self.lexer.settings.set_idle(name, argument == "on");
                None
            }
        };
        match instead {
            Some(instead) => self.lexer.warn(codes::not_obeyed(written, span).note(instead)),
            None => self.record_settings(),
        }
    }

    /// A remark may follow a setting. Warns of one that was surely meant as a further setting.
    fn check_remark(&mut self, remark: &str, start: usize) {
        let text = remark.trim_start_matches([',', ';', ' ', '\t', '\r', '\n', '$']);
        let (name, rest) = split(text);
        let is_meant = name.len() == 1 && rest.starts_with(['+', '-'])
            || remark.starts_with(',') && self.lexer.notation.knows(&name);
        if is_meant {
            let warning = codes::not_obeyed(text.trim_end(), self.span(start));
            self.lexer.warn(
                warning.note("it is read as a remark").help("give it a directive of its own"),
            );
        }
    }

    /// Whether `{$ifopt}` finds a letter on; none if there is no such switch.
    pub(super) fn is_on(&self, name: &str) -> Option<bool> {
        let (notation, settings) = (self.lexer.notation, self.lexer.settings);
        if let Some(switch) = notation.switch(name) {
            return Some(settings.get(switch).unwrap_or(switch.is_usually_on()));
        }
        Some(match notation.directive(&format!("{name}+"))? {
            Directive::Fixed { granted, .. } => granted == "on",
            Directive::Packing(packed) => packing_size(packed, "on") == Ok(None),
            _ => settings.is_idle_on(name),
        })
    }

    pub(super) fn set_switch(&mut self, switch: Switch, on: bool) {
        self.lexer.settings.set(switch, on);
        self.record_settings();
    }

    pub(super) fn record_settings(&mut self) {
        self.lexer.tokens.settings.push((self.span(self.offset).start, self.lexer.settings));
    }
}

fn starts_with_switch(text: &str) -> bool {
    split(text).1.starts_with(['+', '-'])
}
