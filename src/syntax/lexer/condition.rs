//! Conditional compilation: `{$define}`, `{$ifdef}`, `{$if}` and their kin.

use rustc_hash::FxHashMap;

use super::{Lexer, Scanner, directive};
use crate::diagnostic::Diagnostic;
use crate::dialect::notation::Switch;
use crate::source::Span;
use crate::syntax::codes;

/// What every program finds defined. Programs test `fpc` to choose the dialect that `modern` follows.
const PREDEFINED: [(&str, i64); 9] = [
    ("pasc", 1),
    ("fpc", 1),
    ("fpc_version", 3),
    ("fpc_fullversion", 30202),
    ("unix", 1),
    ("linux", 1),
    ("cpu64", 1),
    ("cpux86_64", 1),
    ("endian_little", 1),
];

/// Longer conditions are refused, which bounds the evaluator's recursion.
const MAX_CONDITION_LENGTH: usize = 2000;

pub(super) struct Conditions {
    /// Each defined symbol in lower case, with its value.
    defined: FxHashMap<String, i64>,
    /// The directives that still await their `$endif`.
    open: Vec<Span>,
}

impl Conditions {
    pub fn new(defines: &[String]) -> Conditions {
        let defined = PREDEFINED.into_iter().map(|(name, value)| (name.to_owned(), value));
        let mut conditions = Conditions { defined: defined.collect(), open: Vec::new() };
        defines.iter().for_each(|definition| conditions.define(definition));
        conditions
    }

    /// `name`, `name := 3` or `name=3`
    fn define(&mut self, definition: &str) {
        let (name, rest) = directive::split(definition);
        self.defined.insert(name, rest.trim_start_matches([' ', ':', '=']).parse().unwrap_or(1));
    }

    fn is_defined(&self, text: &str) -> bool {
        self.defined.contains_key(&directive::split(text).0)
    }
}

impl Lexer<'_, '_> {
    pub(super) fn check_conditions_closed(&mut self) {
        if let Some(&span) = self.conditions.open.last().filter(|_| !self.finished) {
            self.give_up(unclosed(span));
        }
    }
}

fn unclosed(span: Span) -> Diagnostic {
    Diagnostic::new(codes::FAULTY_DIRECTIVE, span, "this condition has no `$endif`")
}

impl Scanner<'_, '_, '_> {
    /// Obeys a directive of conditional compilation, and passes over any other.
    pub(super) fn conditional(&mut self, name: &str, argument: &str, start: usize) {
        match name {
            "define" => self.lexer.conditions.define(argument),
            "undef" => _ = self.lexer.conditions.defined.remove(&directive::split(argument).0),
            "if" | "ifdef" | "ifndef" | "ifopt" => {
                self.lexer.conditions.open.push(self.span(start));
                if !self.holds(name, argument, start) {
                    self.skip_branches(true);
                }
            }
            "else" | "elseif" | "endif" | "ifend" if self.lexer.conditions.open.is_empty() => {
                self.faulty_directive(start, &format!("this `${name}` has no `$if` or `$ifdef`"));
            }
            "else" | "elseif" => self.skip_branches(false),
            "endif" | "ifend" => _ = self.lexer.conditions.open.pop(),
            _ => {}
        }
    }

    fn holds(&mut self, name: &str, argument: &str, start: usize) -> bool {
        let conditions = &self.lexer.conditions;
        match name {
            "ifdef" => conditions.is_defined(argument),
            "ifndef" => !conditions.is_defined(argument),
            "ifopt" => {
                let (name, state) = directive::split(argument);
                let on = self.switch_named(&name).is_some_and(|switch| {
                    self.lexer.settings.get(switch).unwrap_or(ON_BY_DEFAULT.contains(&switch))
                });
                on == state.starts_with('+')
            }
            _ => evaluate(argument, conditions).unwrap_or_else(|| {
                let message = "pasc cannot evaluate this condition";
                let error = Diagnostic::new(codes::FAULTY_DIRECTIVE, self.span(start), message);
                self.lexer.give_up(error.note(
                    "a condition holds `defined(name)`, symbols, integers, comparisons, `not`, \
                     `and` and `or`",
                ));
                true
            }),
        }
    }

    /// Passes text up to the `$endif`, or if `seeking` up to a branch that holds.
    fn skip_branches(&mut self, seeking: bool) {
        let mut depth = 0;
        while self.offset < self.text.len() {
            self.skip_while(|byte| !matches!(byte, b'{' | b'(' | b'/' | b'\''));
            let start = self.offset;
            let directive = match (self.peek(0), self.peek(1)) {
                (b'{', _) | (b'(', b'*') | (b'/', b'/') => self.skip_comment(),
                (byte, _) => {
                    self.offset = self.text.len().min(start + 1);
                    if byte == b'\'' {
                        self.skip_while(|byte| !matches!(byte, b'\'' | b'\r' | b'\n'));
                        self.offset += usize::from(self.peek(0) == b'\'');
                    }
                    None
                }
            };
            let Some((name, argument)) = directive.map(directive::split) else { continue };
            match name.as_str() {
                "if" | "ifdef" | "ifndef" | "ifopt" => depth += 1,
                "endif" | "ifend" if depth > 0 => depth -= 1,
                "endif" | "ifend" => {
                    self.lexer.conditions.open.pop();
                    return;
                }
                "else" if seeking && depth == 0 => return,
                "elseif" if seeking && depth == 0 && self.holds(&name, argument, start) => return,
                _ => {}
            }
        }
        self.lexer.check_conditions_closed();
    }
}

const ON_BY_DEFAULT: [Switch; 5] = [
    Switch::RangeChecks,
    Switch::OverflowChecks,
    Switch::IoChecks,
    Switch::StrictVarStrings,
    Switch::WritableConstants,
];

fn evaluate(condition: &str, conditions: &Conditions) -> Option<bool> {
    let text = condition.to_ascii_lowercase();
    let mut evaluator = Evaluator { rest: &text, conditions };
    let value = (text.len() <= MAX_CONDITION_LENGTH).then(|| evaluator.disjunction())??;
    evaluator.rest.trim().is_empty().then_some(value != 0)
}

/// Reads the condition of an `$if`, in which truth values are 0 and 1.
struct Evaluator<'a> {
    rest: &'a str,
    conditions: &'a Conditions,
}

impl Evaluator<'_> {
    fn eat(&mut self, symbol: &str) -> bool {
        let text = self.rest.trim_start();
        let word = directive::split(text).0;
        let rest = text.strip_prefix(symbol).filter(|_| word.is_empty() || word == symbol);
        self.rest = rest.unwrap_or(text);
        rest.is_some()
    }

    fn word(&mut self) -> String {
        let word;
        (word, self.rest) = directive::split(self.rest.trim_start());
        word
    }

    fn disjunction(&mut self) -> Option<i64> {
        let mut value = self.conjunction()?;
        while self.eat("or") {
            value |= self.conjunction()?;
        }
        Some(value)
    }

    fn conjunction(&mut self) -> Option<i64> {
        let mut value = self.comparison()?;
        while self.eat("and") {
            value &= self.comparison()?;
        }
        Some(value)
    }

    fn comparison(&mut self) -> Option<i64> {
        let left = self.factor()?;
        let operators = ["<>", "<=", ">=", "<", ">", "="];
        let Some(operator) = operators.into_iter().find(|operator| self.eat(operator)) else {
            return Some(left);
        };
        let order = match left.cmp(&self.factor()?) {
            std::cmp::Ordering::Less => '<',
            std::cmp::Ordering::Equal => '=',
            std::cmp::Ordering::Greater => '>',
        };
        Some(operator.contains(order).into())
    }

    fn factor(&mut self) -> Option<i64> {
        if self.eat("(") {
            return self.disjunction().filter(|_| self.eat(")"));
        }
        let word = self.word();
        match word.as_str() {
            "not" => Some((self.factor()? == 0).into()),
            "true" => Some(1),
            "false" => Some(0),
            "defined" if self.eat("(") => {
                let defined = self.conditions.is_defined(&self.word());
                self.eat(")").then_some(defined.into())
            }
            _ => word.parse().ok().or_else(|| self.conditions.defined.get(&word).copied()),
        }
    }
}
