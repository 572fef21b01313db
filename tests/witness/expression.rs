//! Generates expressions without side effects, and knows the bounds of each number.

use crate::program::{Generator, Parameter, Routine};
use crate::setting::Setting;
use crate::types::{NODE, Shape, Span, Type};

/// The most statements that a routine may run, with its callees.
const MOST_COST: u64 = 4000;
/// No real variable is larger.
const LARGEST_REAL: i128 = 1000;

#[derive(Clone)]
pub struct Number {
    pub text: String,
    pub span: Span,
}

pub fn constant(number: i128) -> Number {
    let text = if number < 0 { format!("({number})") } else { number.to_string() };
    Number { text, span: (number, number) }
}

fn is_within(inner: Span, outer: Span) -> bool {
    outer.0 <= inner.0 && inner.1 <= outer.1
}

fn magnitude((low, high): Span) -> i128 {
    low.abs().max(high.abs())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Read,
    Write,
    /// As a `var` argument.
    Pass,
}

impl Generator {
    /// Whether to leave something that may fail a check.
    pub fn dares(&mut self) -> bool {
        self.setting.may_fail() && self.one_in(self.caution)
    }

    /// A variable or a part of one.
    pub fn place(&mut self, ty: Type, purpose: Purpose) -> Option<String> {
        let own_only = purpose == Purpose::Write && self.frame.is_pure;
        let unpacked = purpose == Purpose::Pass;
        let mut choices =
            self.variables[if own_only { self.frame.first_own } else { 0 }..].to_vec();
        choices.retain(|it| {
            it.fixed.is_none() && it.ty.holds(ty, unpacked) && !(own_only && it.ty == Type::Link)
        });
        // The innermost variables are the likeliest.
        let start = if self.one_in(2) { choices.len().saturating_sub(3) } else { 0 };
        let variable = self.try_pick(&choices[start..])?;
        let (mut text, mut current) = (variable.name, variable.ty);
        while current != ty || current == Type::Link && self.one_in(3) {
            let (fields, selector) = match current.shape() {
                Shape::Array(span, element) => {
                    text = format!("{text}[{}]", self.index(span));
                    current = element;
                    continue;
                }
                Shape::Record(fields) => (fields, "."),
                _ => (NODE, "^."),
            };
            let fields: Vec<_> =
                fields.iter().filter(|field| field.1.holds(ty, unpacked)).collect();
            let &(name, part) = self.pick(&fields);
            (text, current) = (format!("{text}{selector}{name}"), part);
        }
        Some(text)
    }

    fn counter(&mut self) -> Option<Number> {
        let fixed =
            |it: &crate::program::Variable| Some(Number { text: it.name.clone(), span: it.fixed? });
        let counters: Vec<_> = self.variables.iter().filter_map(fixed).collect();
        if self.one_in(3) { self.try_pick(&counters) } else { counters.last().cloned() }
    }

    pub fn index(&mut self, span: Span) -> String {
        if let Some(counter) = self.counter().filter(|_| !self.one_in(8)) {
            let reach = i128::from(self.dares());
            let shifts = (span.0 - counter.span.0 - reach, span.1 - counter.span.1 + reach);
            if shifts.0 <= shifts.1 {
                let shift =
                    if self.one_in(2) { 0.clamp(shifts.0, shifts.1) } else { self.within(shifts) };
                return format!("{} + {}", counter.text, constant(shift).text);
            }
        }
        if self.one_in(2) {
            return self.within(span).to_string();
        }
        let number = self.scalar();
        self.fit(number, span).text
    }

    /// A whole variable that holds a number, or a constant.
    pub fn scalar(&mut self) -> Number {
        let numbers = self.variables.iter().filter_map(|it| match it.ty.shape() {
            Shape::Number(span) => {
                Some(Number { text: it.name.clone(), span: it.fixed.unwrap_or(span) })
            }
            _ => None,
        });
        self.try_pick(&numbers.collect::<Vec<_>>()).unwrap_or(constant(1))
    }

    /// Brings a number into a span, unless it dares to miss it by a little.
    pub fn fit(&mut self, number: Number, span: Span) -> Number {
        if is_within(number.span, span) {
            return number;
        }
        if number.span.0 == number.span.1 {
            return constant(self.within(span));
        }
        let Number { text, .. } = number;
        let (size, maxint) = (span.1 - span.0 + 1, self.setting.dialect.maxint);
        let text = match size {
            _ if size > maxint => {
                let most = span.1.min(maxint);
                let text = if span.0 < 0 {
                    format!("({text} mod {most})")
                } else {
                    format!("abs({text} mod {most})")
                };
                return Number { text, span: (span.0.max(-most), most) };
            }
            _ if span.0 == -span.1 && span.1 > 99 => format!("({text} mod {})", span.1 + 1),
            _ => format!(
                "(abs({text} mod {}) + {})",
                size + i128::from(self.dares()),
                constant(span.0).text
            ),
        };
        Number { text, span }
    }

    pub fn number(&mut self, depth: u32) -> Number {
        let Setting { dialect, puns, counts, .. } = self.setting;
        if self.has_extras && self.one_in(8) {
            match self.one_in(2) {
                true if puns => return self.punned_number(),
                false if counts => return self.counted_number(),
                _ => {}
            }
        }
        match if depth == 0 { self.below(6) } else { self.below(18) } {
            0 => {
                let most = dialect.maxint - 3;
                let near = self.pick(&[0, 0, 0, 0, 0, 16, 255, most.min(32767), most, -most]);
                constant(near + self.within((-3, 3)))
            }
            1 => self.counter().unwrap_or_else(|| self.scalar()),
            2..6 => {
                let ty = self.pick(&[
                    Type::Small,
                    Type::Small,
                    Type::Integer,
                    Type::Byte,
                    Type::Short,
                    Type::Subrange,
                    Type::Tiny,
                ]);
                match (self.place(ty, Purpose::Read), ty.shape()) {
                    (Some(text), Shape::Number(span)) => Number { text, span },
                    _ => self.scalar(),
                }
            }
            6..12 => {
                let (left, right) = (self.number(depth - 1), self.number(depth - 1));
                let operator = self.pick(&['+', '+', '-', '*']);
                self.arithmetic(left, operator, right)
            }
            12 | 13 => self.division(depth - 1),
            14 => Number { text: format!("ord({})", self.condition(depth - 1)), span: (0, 1) },
            15 => {
                let Number { text, span } = self.number(depth - 1);
                Number { text: format!("abs({text})"), span: (0, magnitude(span)) }
            }
            16 if dialect.is_modern => self.bits(depth - 1),
            _ => match self.pure_call(Type::Small, depth - 1) {
                Some(text) => Number { text, span: (-999, 999) },
                None => self.number(depth - 1),
            },
        }
    }

    pub fn arithmetic(&mut self, left: Number, operator: char, right: Number) -> Number {
        let ((a, b), (c, d)) = (left.span, right.span);
        let ends = match operator {
            '+' => [a + c, a + c, b + d, b + d],
            '-' => [a - d, a - d, b - c, b - c],
            _ => [a * c, a * d, b * c, b * d],
        };
        let span = (ends.into_iter().min().unwrap(), ends.into_iter().max().unwrap());
        // Free Pascal takes a sum of unsigned numbers as unsigned, and what is computed from it too.
        let text = match self.setting.is_portable && a >= 0 {
            true => format!("(int64({}) {operator} {})", left.text, right.text),
            false => format!("({} {operator} {})", left.text, right.text),
        };
        let Setting { dialect, .. } = self.setting;
        let (is_standard, integer) = (!dialect.is_modern, (-dialect.maxint, dialect.maxint));
        let is_constant = a == b && c == d;
        if is_within(span, if is_standard || is_constant { integer } else { (-1 << 62, 1 << 62) }) {
            Number { text, span }
        } else if dialect.name == "iso"
            && !is_constant
            && self.setting.may_fail()
            && self.one_in(self.caution / 4)
        {
            Number { text, span: (integer.0 - 1, integer.1) }
        } else {
            let most = dialect.maxint.isqrt() * 2 / 3;
            let (left, right) = (self.fit(left, (-most, most)), self.fit(right, (-most, most)));
            self.arithmetic(left, operator, right)
        }
    }

    fn division(&mut self, depth: u32) -> Number {
        let left = self.number(depth);
        let right = match self.one_in(3) {
            true => {
                let number = self.scalar();
                let least = i128::from(!self.dares() || number.span.0 == number.span.1);
                self.fit(number, (least, 20))
            }
            false => {
                let divisor = self.pick(&[1, 2, 3, 7, 8, 10, 641, 65_536, 127_773, 1_000_003]);
                constant(self.setting.dialect.maxint.min(divisor))
            }
        };
        let (operator, most) = match self.one_in(2) {
            true => ("div", magnitude(left.span)),
            false => ("mod", right.span.1),
        };
        let span = (if left.span.0 < 0 { -most } else { 0 }, most);
        Number { text: format!("({} {operator} {})", left.text, right.text), span }
    }

    fn bits(&mut self, depth: u32) -> Number {
        let [left, right] = [(); 2].map(|()| {
            let number = self.number(depth);
            self.fit(number, (0, 65_535)).text
        });
        let text = match self.pick(&["and", "or", "xor", "shr"]) {
            "shr" => format!("({left} shr {})", self.below(9)),
            operator => format!("({left} {operator} {right})"),
        };
        Number { text, span: (0, 65_535) }
    }

    pub fn condition(&mut self, depth: u32) -> String {
        let relation = self.pick(&["<", "<=", "=", "<>", ">", ">=", "<", ">"]);
        let ty = self.any_type();
        let found = match self.below(if depth == 0 { 6 } else { 10 }) {
            0 => self.place(Type::Boolean, Purpose::Read),
            1 | 2 => match ty.shape() {
                Shape::Set(high) => {
                    Some(format!("{} in {}", self.member(high), self.value(ty, depth)))
                }
                Shape::Real | Shape::Word => {
                    Some(format!("{} {relation} {}", self.value(ty, 0), self.value(ty, depth)))
                }
                _ => None,
            },
            6 | 7 => {
                let operator = self.pick(&["and", "or"]);
                Some(format!(
                    "{} {operator} {}",
                    self.condition(depth - 1),
                    self.condition(depth - 1)
                ))
            }
            8 => Some(format!("not {}", self.condition(depth - 1))),
            9 => self.pure_call(Type::Boolean, depth - 1),
            _ => None,
        };
        let compared = |this: &mut Self| {
            format!("{} {relation} {}", this.number(depth).text, this.number(0).text)
        };
        format!("({})", found.unwrap_or_else(|| compared(self)))
    }

    fn member(&mut self, high: i128) -> String {
        let number = self.number(0);
        self.fit(number, (0, high)).text
    }

    /// A real, and a bound on its size. Its constants are integers, whose precision no compiler doubts.
    fn real(&mut self, depth: u32) -> (String, i128) {
        let Some(place) = self.place(Type::Real, Purpose::Read) else {
            let number = self.scalar();
            return (self.fit(number, (-999, 999)).text, LARGEST_REAL);
        };
        if depth == 0 {
            return (place, LARGEST_REAL);
        }
        let (other, size) = self.real(depth - 1);
        match self.below(6) {
            0 => (format!("({place} + {other})"), LARGEST_REAL + size),
            1 => (format!("({other} - {place})"), LARGEST_REAL + size),
            2 => (format!("({place} * {other})"), LARGEST_REAL * size),
            3 => (format!("({other} / {})", self.pick(&[2, 3, 7])), size),
            4 => (format!("sqrt(abs({other}))"), size),
            _ => (format!("({other} + {})", self.member(900)), size + 901),
        }
    }

    /// What can be assigned to a variable of a type.
    pub fn value(&mut self, ty: Type, depth: u32) -> String {
        let existing = self.place(ty, Purpose::Read);
        match ty.shape() {
            Shape::Number(span) => {
                let number = self.number(depth);
                self.assignable(number, ty, span)
            }
            Shape::Boolean => self.condition(depth),
            Shape::Real => match self.real(depth) {
                (text, ..=LARGEST_REAL) => text,
                (text, size) => format!("({text} / {})", size / LARGEST_REAL + 1),
            },
            Shape::Set(_) if depth > 0 => {
                let operator = self.pick(&['+', '-', '*', '+']);
                format!("({} {operator} {})", self.value(ty, depth - 1), self.value(ty, 0))
            }
            Shape::Set(high) => match existing.filter(|_| self.one_in(2)) {
                Some(place) => place,
                None if self.one_in(2) => format!("[{}]", self.member(high)),
                None => format!("[{}..{}]", self.within((0, high / 2)), self.member(high)),
            },
            Shape::Word => match existing.filter(|_| self.one_in(2)) {
                Some(place) => place,
                None => self.pick(&["'apple'", "'apply'", "'zebra'", "'a    '"]).to_owned(),
            },
            _ => existing.expect("a global has each type in use"),
        }
    }

    /// Without checks a number may wrap round into a type that fills its bytes.
    pub fn assignable(&mut self, number: Number, ty: Type, span: Span) -> String {
        let is_variable = number.text.contains(['g', 'v', 'p']) && !number.text.contains("div");
        let can_wrap = matches!(ty, Type::Byte | Type::Short | Type::Integer) && is_variable;
        match can_wrap && (self.setting.wraps() || self.dares()) {
            true => number.text,
            false => self.fit(number, span).text,
        }
    }

    pub fn can_afford(&self, routine: &Routine) -> bool {
        self.frame.cost + routine.cost * self.frame.repeats <= MOST_COST
    }

    fn pure_call(&mut self, result: Type, depth: u32) -> Option<String> {
        let mut choices = self.routines.clone();
        choices.retain(|it| it.is_pure && it.result == Some(result) && self.can_afford(it));
        let routine = self.try_pick(&choices)?;
        self.call(&routine, depth, None)
    }

    /// `recursion` is the argument for the depth, in a call of the routine by itself.
    pub fn call(
        &mut self,
        routine: &Routine,
        depth: u32,
        recursion: Option<String>,
    ) -> Option<String> {
        self.frame.cost += routine.cost * self.frame.repeats;
        let mut arguments = Vec::new();
        for parameter in &routine.parameters {
            arguments.push(match *parameter {
                Parameter::Value(ty) => self.value(ty, depth),
                Parameter::Var(ty) => self.place(ty, Purpose::Pass)?,
                Parameter::Depth => recursion.clone().unwrap_or_else(|| {
                    let number = self.scalar();
                    self.fit(number, (0, 3)).text
                }),
                Parameter::Function => {
                    let choices: Vec<_> =
                        self.routines.iter().filter(|it| it.can_be_passed()).cloned().collect();
                    self.try_pick(&choices)?.name
                }
            });
        }
        Some(match arguments.is_empty() {
            true => routine.name.clone(),
            false => format!("{}({})", routine.name, arguments.join(", ")),
        })
    }
}
