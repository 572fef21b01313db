//! Conditional compilation: `{$define}`, `{$ifdef}`, `{$if}` and their kin.

use rustc_hash::FxHashMap;

use super::{Lexer, Scanner, directive};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::codes;

/// What every program finds defined. Programs test `fpc` to choose the dialect that `modern` follows.
const PREDEFINED: [(&str, i64); 4] =
    [("pasc", 1), ("fpc", 1), ("fpc_version", 3), ("fpc_fullversion", 30202)];

/// Longer conditions are refused, which bounds the evaluator's recursion.
const MAX_CONDITION_LENGTH: usize = 2000;

pub(super) struct Conditions {
    /// Each defined symbol in lower case, with its value unless that is mere text.
    defined: FxHashMap<String, Option<i64>>,
    /// The directives that still await their `$endif`.
    open: Vec<Span>,
}

impl Conditions {
    pub fn new(of_target: &[&str], defines: &[String]) -> Conditions {
        let defined = PREDEFINED
            .into_iter()
            .chain(of_target.iter().map(|&name| (name, 1)))
            .map(|(name, value)| (name.to_owned(), Some(value)));
        let mut conditions = Conditions { defined: defined.collect(), open: Vec::new() };
        defines.iter().for_each(|definition| conditions.define(definition));
        conditions
    }

    /// `name`, `name := 3` or `name=3`
    fn define(&mut self, definition: &str) {
        let (name, rest) = directive::split(definition);
        let value = match rest.trim_start().trim_start_matches(':').strip_prefix('=') {
            Some(text) => evaluate(text, self).filter(|it| it.guessed.is_none()).map(|it| it.value),
            None => Some(rest.trim().parse().unwrap_or(1)),
        };
        self.defined.insert(name, value);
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
    /// Obeys a directive of conditional compilation.
    pub(super) fn conditional(&mut self, name: &str, argument: &str, start: usize) {
        let needs_symbol = ["define", "undef", "ifdef", "ifndef"].contains(&name);
        if needs_symbol && directive::split(argument).0.is_empty() {
            self.not_obeyed(start, "it names no symbol");
        }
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
            _ => self.unknown_directive(name, start),
        }
    }

    fn holds(&mut self, name: &str, argument: &str, start: usize) -> bool {
        let conditions = &self.lexer.conditions;
        match name {
            "ifdef" => conditions.is_defined(argument),
            "ifndef" => !conditions.is_defined(argument),
            "ifopt" => {
                let (name, state) = directive::split(argument);
                let on = self.is_on(&name);
                if on.is_none() || !state.starts_with(['+', '-']) {
                    self.not_obeyed(start, "it takes a switch's letter, then `+` or `-`");
                }
                on.unwrap_or(false) == state.starts_with('+')
            }
            _ => self.is_true(argument, start),
        }
    }

    fn is_true(&mut self, condition: &str, start: usize) -> bool {
        let Some(Evaluation { value, guessed }) = evaluate(condition, &self.lexer.conditions)
        else {
            let message = "pasc cannot evaluate this condition";
            let error = Diagnostic::new(codes::FAULTY_DIRECTIVE, self.span(start), message);
            self.lexer.give_up(error.note(
                "a condition holds `defined(name)`, symbols, integers, comparisons, `not`, `and` \
                 and `or`",
            ));
            return true;
        };
        if let Some(symbol) = guessed {
            self.not_obeyed(
                start,
                &format!("the value of `{symbol}` is no integer, and counts as 1"),
            );
        }
        value != 0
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
            let Some(text) = directive else { continue };
            let (name, argument) = directive::split(text);
            match name.as_str() {
                "if" | "ifdef" | "ifndef" | "ifopt" => depth += 1,
                "endif" | "ifend" if depth > 0 => depth -= 1,
                "endif" | "ifend" => {
                    self.lexer.conditions.open.pop();
                    return;
                }
                "else" if seeking && depth == 0 => return,
                "elseif" if seeking && depth == 0 && self.holds(&name, argument, start) => return,
                _ if self.is_misspelt_branch(text) => self.unknown_directive(text, start),
                _ => {}
            }
        }
        self.lexer.check_conditions_closed();
    }

    /// Text that is left out may hold any compiler's directives, but a slip for `$else` is one here.
    fn is_misspelt_branch(&self, directive: &str) -> bool {
        let notation = self.lexer.notation;
        !notation.knows(&directive::split(directive).0)
            && directive::likeliest(directive, notation).is_some_and(|it| it.starts_with("else"))
    }
}

struct Evaluation {
    value: i64,
    /// A symbol that was taken for 1, since its value is mere text.
    guessed: Option<String>,
}

fn evaluate(condition: &str, conditions: &Conditions) -> Option<Evaluation> {
    let text = condition.to_ascii_lowercase();
    let mut evaluator = Evaluator { rest: &text, conditions, is_decided: false, guessed: None };
    let value = (text.len() <= MAX_CONDITION_LENGTH).then(|| evaluator.disjunction())??;
    evaluator.rest.trim().is_empty().then_some(Evaluation { value, guessed: evaluator.guessed })
}

/// Reads the condition of an `$if`, in which truth values are 0 and 1.
struct Evaluator<'a> {
    rest: &'a str,
    conditions: &'a Conditions,
    /// Whether the operand at hand cannot matter, and so may name an undefined symbol.
    is_decided: bool,
    guessed: Option<String>,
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
            value |= self.operand(value != 0, Self::conjunction)?;
        }
        Some(value)
    }

    fn conjunction(&mut self) -> Option<i64> {
        let mut value = self.comparison()?;
        while self.eat("and") {
            value &= self.operand(value == 0, Self::comparison)?;
        }
        Some(value)
    }

    fn operand(&mut self, is_decided: bool, read: fn(&mut Self) -> Option<i64>) -> Option<i64> {
        let outer = self.is_decided;
        self.is_decided |= is_decided;
        let value = read(self);
        self.is_decided = outer;
        value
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
        if self.eat("-") {
            return self.factor()?.checked_neg();
        }
        self.eat("+");
        if self.eat("$") {
            return i64::from_str_radix(&self.word(), 16).ok();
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
            "" => None,
            _ => word.parse().ok().or_else(|| self.symbol(word)),
        }
    }

    fn symbol(&mut self, name: String) -> Option<i64> {
        match self.conditions.defined.get(&name) {
            Some(&Some(value)) => Some(value),
            _ if self.is_decided => Some(0),
            Some(None) => {
                self.guessed = Some(name);
                Some(1)
            }
            None => None,
        }
    }
}
