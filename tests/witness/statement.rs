//! Generates statements, each on a line of its own so that a report's place means something.

use crate::expression::{Number, Purpose, constant};
use crate::program::{Generator, Routine, Variable};
use crate::setting::Setting;
use crate::types::{Shape, Span, Type};

impl Generator {
    /// The statements of a block, which call the routines from `first_nested` on if they can.
    /// With two labels they hold a cycle with two ways in, counted in `hops`.
    pub fn body(
        &mut self,
        length: u64,
        labels: &[usize],
        hops: &str,
        first_nested: usize,
    ) -> String {
        self.frame.labels.extend(labels.last());
        self.frame.repeats = if labels.is_empty() { 1 } else { 3 };
        let mut lines: Vec<_> = (0..length).map(|_| self.statement(3)).collect();
        let nested = self.routines[first_nested..].to_vec();
        for routine in nested {
            let at = self.below(lines.len() as u64 + 1) as usize;
            lines.splice(at..at, self.call_statement(&routine, None));
        }
        if self.one_in(2) {
            lines.extend(self.recursive_call());
        }
        if let &[again, end] = labels {
            let ahead = self.condition(1);
            lines[0] =
                format!("{hops} := 0;\n  if {ahead} then goto {end};\n  {again}: {}", lines[0]);
            lines.push(format!("{end}: {hops} := {hops} + 1;\n  if {hops} < 3 then goto {again}"));
        }
        lines.iter().map(|line| format!("  {line};\n")).collect()
    }

    fn recursive_call(&mut self) -> Option<String> {
        let (routine, depth) = self.frame.recursion.clone()?;
        let call = self.call_statement(&routine, Some(format!("{depth} - 1")))?;
        Some(format!("if {depth} > 0 then {call}"))
    }

    /// A routine's last statement, if it is recursive.
    pub fn tail_call(&mut self) -> String {
        let Some((routine, depth)) = self.frame.recursion.clone() else { return String::new() };
        let Some(call) = self.call(&routine, 1, Some(format!("{depth} - 1"))) else {
            return String::new();
        };
        let target =
            if routine.result.is_some() { format!("{} := ", routine.name) } else { String::new() };
        format!("  if {depth} > 0 then {target}{call};\n")
    }

    fn call_statement(&mut self, routine: &Routine, recursion: Option<String>) -> Option<String> {
        (self.can_afford(routine) && self.frame.is_pure <= routine.is_pure).then_some(())?;
        let call = self.call(routine, 1, recursion)?;
        let Some(result) = routine.result else { return Some(call) };
        // Which variable is assigned must not depend on whether the call comes first.
        let target = self.place(result, Purpose::Write).filter(|it| !it.contains(['[', '^']));
        Some(match (target, result) {
            (Some(target), _) => format!("{target} := {call}"),
            (None, Type::Boolean) => format!("if {call} then {}", self.compound(0)),
            (None, _) => format!("if {call} > 0 then {}", self.compound(0)),
        })
    }

    pub fn compound(&mut self, depth: u32) -> String {
        let lines: Vec<_> = (0..self.pick(&[1, 1, 2, 3])).map(|_| self.statement(depth)).collect();
        format!("begin\n  {}\n  end", lines.join(";\n  "))
    }

    fn statement(&mut self, depth: u32) -> String {
        self.frame.cost += self.frame.repeats;
        let inner = depth.saturating_sub(1);
        let Setting { dialect, puns, counts, .. } = self.setting;
        if !self.frame.is_pure && self.one_in(3) {
            match self.one_in(2) {
                true if puns => return self.pun_statement(),
                false if counts => return self.counted_statement(depth),
                _ => {}
            }
        }
        let made = match self.below(if depth == 0 { 12 } else { 26 }) {
            0 | 1 => {
                let routine = self.try_pick(&self.routines.clone());
                routine.and_then(|routine| self.call_statement(&routine, None))
            }
            2 if !self.frame.is_pure && self.frame.repeats < 50 => {
                let number = self.number(1);
                Some(self.print(&number.text))
            }
            3 => self.jump().map(|jump| format!("if {} then {jump}", self.condition(1))),
            4 => self.heap_statement(),
            12 | 13 => Some(format!("if {} then {}", self.condition(2), self.compound(inner))),
            14 | 15 => {
                let condition = self.condition(1);
                Some(format!(
                    "if {condition} then {} else {}",
                    self.compound(0),
                    self.compound(inner)
                ))
            }
            16..19 => self.for_loop((-3, 24), |this| this.compound(inner)),
            19..22 => self.array_loop(),
            22 | 23 => self.counting_loop(inner),
            24 => Some(self.case(inner)),
            25 if dialect.is_whole => self.with(inner),
            _ => None,
        };
        made.unwrap_or_else(|| self.assignment())
    }

    fn assignment(&mut self) -> String {
        let numbers =
            [Type::Small, Type::Integer, Type::Byte, Type::Subrange, Type::Short, Type::Real];
        let ty = if self.one_in(2) { self.pick(&numbers) } else { self.any_type() };
        let ty = if self.place(ty, Purpose::Write).is_some() { ty } else { Type::Small };
        let depth = self.below(3) as u32;
        let target = self.place(ty, Purpose::Write);
        target.map_or(String::new(), |target| format!("{target} := {}", self.value(ty, depth)))
    }

    fn jump(&mut self) -> Option<String> {
        if self.frame.in_loop && self.setting.dialect.is_modern && self.one_in(2) {
            return Some(self.pick(&["break", "continue"]).to_owned());
        }
        Some(format!("goto {}", self.try_pick(&self.frame.labels.clone())?))
    }

    fn heap_statement(&mut self) -> Option<String> {
        let link = self.place(Type::Link, Purpose::Write)?;
        if self.dares() {
            return Some(format!("{link} := nil"));
        }
        let spare = (self.variables.iter().rev())
            .find(|it| it.ty == Type::Link && it.name.starts_with('v'))?;
        let (spare, old) =
            (spare.name.clone(), &self.variables.iter().find(|it| it.ty == Type::Link)?.name);
        let made = format!("new({spare}); {spare}^ := {old}^");
        let (old, key) = (old.clone(), self.scalar());
        Some(match self.one_in(2) {
            true => format!(
                "begin {made}; {spare}^.key := {}; {old}^.next := {spare} end",
                self.fit(key, (-999, 999)).text
            ),
            false => format!(
                "begin {made}; {old}^.key := -{spare}^.load[0]; dispose({spare}); {spare} := {old} end"
            ),
        })
    }

    /// Writes the body of a loop over `span`, given its counter's name.
    fn looping(
        &mut self,
        span: Span,
        write: impl FnOnce(&mut Self, &str) -> String,
    ) -> Option<String> {
        let turns = (span.1 - span.0 + 1) as u64;
        (self.frame.repeats * turns <= 1000).then_some(())?;
        let name = self.frame.counters.pop()?;
        let outer = (self.frame.repeats, self.frame.in_loop);
        (self.frame.repeats, self.frame.in_loop) = (outer.0 * turns, true);
        self.variables.push(Variable { name: name.clone(), ty: Type::Small, fixed: Some(span) });
        let text = write(self, &name);
        self.variables.pop();
        (self.frame.repeats, self.frame.in_loop) = outer;
        self.frame.counters.push(name);
        Some(text)
    }

    /// The part of `room` that a loop may run over, and its two ends.
    fn extent(&mut self, room: Span) -> (Span, String, String) {
        let low = room.0 + self.pick(&[0, 1, 3]);
        let high =
            if self.one_in(5) { low + self.within((0, 4)) } else { room.1 - self.pick(&[0, 1, 2]) };
        let third = (high - low) / 3;
        let [first, last] =
            [(low, (low, low + third)), (high, (high - third, high))].map(|(end, near)| {
                let number = if self.one_in(2) { constant(end) } else { self.scalar() };
                self.fit(number, near).text
            });
        ((low, high), first, last)
    }

    fn for_loop(&mut self, room: Span, body: impl FnOnce(&mut Self) -> String) -> Option<String> {
        let (span, first, last) = self.extent(room);
        let range = if self.one_in(4) {
            format!("{last} downto {first}")
        } else {
            format!("{first} to {last}")
        };
        self.looping(span, |this, name| format!("for {name} := {range} do {}", body(this)))
    }

    fn counting_loop(&mut self, depth: u32) -> Option<String> {
        let ((low, high), first, last) = self.extent((0, 20));
        let step = if self.one_in(2) { constant(1) } else { self.scalar() };
        let step = self.fit(step, (1, 3)).text;
        self.looping((low, high + 1), |this, name| {
            // `continue` would skip the step.
            this.frame.in_loop = false;
            let (body, step) = (this.compound(depth), format!("{name} := {name} + {step}"));

            let looped = match this.below(3) {
                0 => format!("repeat {body}; {step} until {name} > {last}"),
                1 => format!(
                    "while ({name} <= {last}) and {} do begin {body}; {step} end",
                    this.condition(0)
                ),
                _ => format!("while {name} < {last} do begin {body}; {step} end"),
            };
            format!("begin {name} := {first}; {looped} end")
        })
    }

    /// A loop over arrays of one type, of the kind that can be vectorised.
    fn array_loop(&mut self) -> Option<String> {
        let mut arrays = self.types.clone();
        arrays.retain(|ty| matches!(ty.shape(), Shape::Array((_, 20..), _)));
        let array = self.pick(&arrays);
        let Shape::Array(span, element) = array.shape() else { return None };
        let rows = [Purpose::Write, Purpose::Read, Purpose::Read]
            .map(|purpose| self.place(array, purpose));
        let [Some(target), Some(left), Some(right)] = rows else { return None };
        self.for_loop(span, |this| {
            let lines = (0..this.pick(&[1, 1, 2])).map(|_| {
                let [to, a, b] =
                    [&target, &left, &right].map(|row| format!("{row}[{}]", this.index(span)));
                this.element_statement(element, to, a, b)
            });
            format!("begin\n  {}\n  end", lines.collect::<Vec<_>>().join(";\n  "))
        })
    }

    fn element_statement(&mut self, ty: Type, to: String, a: String, b: String) -> String {
        let relation = self.pick(&["<", ">", "<=", "=", "<>"]);
        let total = self.place(if ty == Type::Small { ty } else { Type::Integer }, Purpose::Write);
        match (self.below(8), ty.shape(), total) {
            (0, ..) => format!("{to} := {}", self.value(ty, 0)),
            (1, ..) => format!("{to} := {a}"),
            (2, ..) => format!("if {a} {relation} {b} then {to} := {a} else {to} := {b}"),
            (_, Shape::Real, _) => {
                format!("{to} := ({a} {} {b}) / 1024", self.pick(&['+', '-', '*']))
            }
            (_, Shape::Boolean, _) => {
                format!("{to} := {a} {} not {b}", self.pick(&["and", "or", "<>"]))
            }
            (3, _, Some(total)) => format!("if {a} {relation} {total} then {total} := {a}"),
            (4, _, Some(total)) if ty != Type::Small && self.setting.wraps() => {
                format!("{total} := {total} + {a}")
            }
            (choice, Shape::Number(span), _) => {
                let left = Number { text: a, span };
                let right = if choice == 5 { self.scalar() } else { Number { text: b, span } };
                let operator = self.pick(&['+', '-', '*']);
                let number = self.arithmetic(left, operator, right);
                format!("{to} := {}", self.assignable(number, ty, span))
            }
            _ => String::new(),
        }
    }

    fn case(&mut self, depth: u32) -> String {
        let (number, last) = (self.number(1), self.within((1, 5)));
        let selector = self.fit(number, (0, last)).text;
        let arms: Vec<_> =
            (0..=last).map(|label| format!("{label}: {}", self.statement(depth / 2))).collect();
        format!("case {selector} of\n  {}\n  end", arms.join(";\n  "))
    }

    fn with(&mut self, depth: u32) -> Option<String> {
        let place = self.place(Type::Record, Purpose::Write)?;
        let Shape::Record(fields) = Type::Record.shape() else { return None };
        let outer = self.variables.len();
        self.variables.extend(fields.iter().map(|&(name, ty)| Variable {
            name: name.into(),
            ty,
            fixed: None,
        }));
        let body = self.compound(depth);
        self.variables.truncate(outer);
        Some(format!("with {place} do {body}"))
    }
}
