//! Generates a whole program from a seed: its declarations, its routines and its final report.
//!
//! Every variable is initialised, every loop and recursion is bounded, and only statements have
//! side effects. The bounds of every number are tracked, so that nothing overflows by accident.

use crate::counted;
use crate::setting::Setting;
use crate::types::{self, Shape, Span, Type};

/// A program, and the unit that it uses if it has one.
pub struct Sources {
    pub program: String,
    pub unit: Option<String>,
}

/// What the puns and the counted values add to the outermost block.
#[derive(Default)]
pub struct Extras {
    pub types: String,
    pub variables: String,
    /// Headings and blocks.
    pub routines: Vec<(&'static str, &'static str)>,
    pub start: String,
    pub report: String,
}

/// A block in parts.
struct Block {
    labels: String,
    /// Its variables, but for its loop counters.
    variables: String,
    counters: String,
    /// Headings and blocks.
    routines: Vec<(String, String)>,
    body: String,
}

impl Block {
    fn routines(&self) -> String {
        self.routines.iter().map(|(heading, block)| format!("{heading};\n{block};\n")).collect()
    }

    fn text(&self, types: &str, helpers: &str) -> String {
        let Block { labels, variables, counters, body, .. } = self;
        format!("{labels}{types}var {variables}{counters}\n{helpers}{}{body}", self.routines())
    }
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    /// The span of a variable that must not be assigned, such as a loop's counter.
    pub fixed: Option<Span>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Parameter {
    Value(Type),
    Var(Type),
    /// A function without side effects from one small number to another.
    Function,
    /// Counts a recursion down to 0.
    Depth,
}

#[derive(Clone)]
pub struct Routine {
    pub name: String,
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
    pub is_pure: bool,
    /// About how many statements a call runs.
    pub cost: u64,
}

/// The routine whose body is being written.
#[derive(Clone, Default)]
pub struct Frame {
    /// Itself and its depth parameter, if it may still call itself.
    pub recursion: Option<(Routine, String)>,
    pub is_pure: bool,
    /// Where its own variables start among all that are visible.
    pub first_own: usize,
    /// Its loop counters that are not in use.
    pub counters: Vec<String>,
    /// The labels that lie ahead, here and in the routines around.
    pub labels: Vec<usize>,
    pub in_loop: bool,
    /// Whether it has a long string, a dynamic array and a record of both.
    pub has_counted: bool,
    /// How often the present statement runs, and the sum of that.
    pub repeats: u64,
    pub cost: u64,
}

pub struct Generator {
    state: u64,
    pub setting: Setting,
    pub extras: Extras,
    /// Whether the extras have their first values, and so may be used.
    pub has_extras: bool,
    /// Whether a variable may be cast, beside the one way in which pointers are.
    pub casts_variables: bool,
    /// The types that this program uses. Few, so that its variables often meet.
    pub types: Vec<Type>,
    /// One in so many values that could be out of bounds is left so.
    pub caution: u64,
    pub variables: Vec<Variable>,
    pub routines: Vec<Routine>,
    pub frame: Frame,
    names: usize,
}

pub fn generate(seed: u64, setting: Setting) -> Sources {
    let mut generator = Generator {
        state: seed.wrapping_mul(0x2545_f491_4f6c_dd1d),
        setting,
        extras: Extras::default(),
        has_extras: false,
        casts_variables: false,
        types: Vec::new(),
        caution: 0,
        variables: Vec::new(),
        routines: Vec::new(),
        frame: Frame::default(),
        names: 0,
    };
    generator.caution = generator.pick(&[10, 40, 200]);
    generator.program()
}

impl Generator {
    /// SplitMix64.
    pub fn below(&mut self, end: u64) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) % end
    }

    pub fn one_in(&mut self, count: u64) -> bool {
        self.below(count) == 0
    }

    pub fn within(&mut self, (low, high): Span) -> i128 {
        low + i128::from(self.below((high - low + 1) as u64))
    }

    pub fn try_pick<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        choices.get(self.below(choices.len().max(1) as u64) as usize).cloned()
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        self.try_pick(choices).unwrap()
    }

    pub fn any_type(&mut self) -> Type {
        if self.one_in(3) { Type::Small } else { self.pick(&self.types.clone()) }
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn variable(&mut self, prefix: &str, ty: Type) -> Variable {
        Variable { name: self.name(prefix), ty, fixed: None }
    }

    pub fn print(&self, number: &str) -> String {
        self.setting.dialect.printing.join(number)
    }

    fn program(&mut self) -> Sources {
        let Setting { dialect, .. } = self.setting;
        let allowed: Vec<_> =
            types::ALL.into_iter().filter(|ty| !dialect.lacks.contains(ty)).collect();
        let row = if allowed.contains(&Type::Row) { Type::Row } else { Type::Line };
        self.types = vec![Type::Small, Type::Integer, row];
        for _ in 0..4 {
            let ty = self.pick(&allowed);
            self.types.push(ty);
        }
        let mut kinds = [vec![Type::Small; 2], self.types.clone()].concat();
        kinds.extend([self.any_type(), self.any_type()]);
        let globals: Vec<_> = kinds.into_iter().map(|ty| self.variable("g", ty)).collect();
        let defined = |ty: &Type| Some(format!("  {} = {};\n", ty.name(), ty.definition()?));
        let definitions: String = allowed.iter().filter_map(defined).collect();
        let mut start = format!("  {};\n  sum := 0;\n", dialect.reading);
        self.variables.extend_from_slice(&globals[..3]);
        for global in &globals[3..] {
            start += &format!("  {};\n", self.initialise(&global.name, global.ty, 0));
        }
        self.variables.extend_from_slice(&globals[3..]);
        let mut report = String::new();
        for global in &globals {
            if !self.one_in(8) {
                let digest = self.digest(&global.name, global.ty, 0);
                report += &format!("  {digest};\n  {};\n", self.print("sum"));
            }
        }
        if self.setting.puns {
            self.declare_puns();
        }
        if self.setting.counts {
            self.declare_counted();
        }
        self.has_extras = true;
        let extras = std::mem::take(&mut self.extras);
        self.frame = Frame { repeats: 1, ..Frame::default() };
        let mut block =
            self.block(&globals, 0, &(start + &extras.start), &(report + &extras.report));
        block.variables += &extras.variables;
        block.counters += " sum, i0, i1, i2: integer;";
        let is_used = |(heading, _): &&(&str, &str)| {
            let name = format!("{}(", heading.split([' ', '(']).nth(1).unwrap());
            block.body.contains(&name) || block.routines.iter().any(|it| it.1.contains(&name))
        };
        let used: Vec<_> =
            extras.routines.iter().filter(is_used).map(|it| (it.0.into(), it.1.into())).collect();
        block.routines.splice(..0, used);
        self.assemble(&block, &format!("type\n{definitions}{}", extras.types))
    }

    fn assemble(&self, block: &Block, types: &str) -> Sources {
        let Setting { dialect, has_unit, counts_leaks, .. } = self.setting;
        let (heading, helpers) =
            (dialect.heading, if counts_leaks { counted::ALIVE } else { dialect.helpers });
        if !has_unit {
            let program = format!("{heading}{}.\n", block.text(types, helpers));
            let spell = |text: String, &(usual, own): &(&str, &str)| text.replace(usual, own);
            return Sources { program: dialect.spellings.iter().fold(program, spell), unit: None };
        }
        let Block { labels, variables, counters, routines, body } = block;
        let headings: String =
            routines.iter().map(|(heading, _)| format!("{heading};\n")).collect();
        let unit = format!(
            "unit u;\ninterface\n{types}var {variables}\n{headings}implementation\n{}end.\n",
            block.routines()
        );
        Sources {
            program: format!("{heading}uses u;\n{labels}var {counters}\n{helpers}{body}.\n"),
            unit: Some(unit),
        }
    }

    /// Statements that give every part of a global a value.
    fn initialise(&mut self, place: &str, ty: Type, depth: usize) -> String {
        match ty.shape() {
            Shape::Array(span, element) => {
                let name = format!("i{depth}");
                self.variables.push(Variable {
                    name: name.clone(),
                    ty: Type::Small,
                    fixed: Some(span),
                });
                let inner = self.initialise(&format!("{place}[{name}]"), element, depth + 1);
                self.variables.pop();
                format!("for {name} := {} to {} do {inner}", span.0, span.1)
            }
            Shape::Record(fields) => {
                let parts: Vec<_> = (fields.iter())
                    .map(|(name, ty)| self.initialise(&format!("{place}.{name}"), *ty, depth))
                    .collect();
                format!("begin {} end", parts.join("; "))
            }
            Shape::Link => {
                let load = self.initialise(&format!("{place}^.load"), Type::Triple, depth);
                format!("new({place}); {place}^.key := 1; {place}^.next := {place}; {load}")
            }
            _ => {
                let caution = std::mem::replace(&mut self.caution, u64::MAX);
                let value = self.value(ty, 2);
                self.caution = caution;
                format!("{place} := {value}")
            }
        }
    }

    /// Declarations and a body. `start` must initialise `locals`, which are visible already.
    fn block(&mut self, locals: &[Variable], level: usize, start: &str, end: &str) -> Block {
        let Setting { dialect, is_portable, has_unit, counts, .. } = self.setting;
        let has_labels = dialect.is_whole && !self.frame.is_pure && self.one_in(3);
        let labels: Vec<_> =
            (0..2).filter(|_| has_labels).map(|_| self.name("").parse().unwrap()).collect();
        let outer_routines = self.routines.len();
        if !(is_portable || has_unit && level == 0) {
            self.frame.labels.extend(labels.last());
        }
        let count = match level {
            0 => 2 + self.below(3),
            _ if dialect.nests_routines => self.below(5 - level as u64) / 2,
            _ => 0,
        };
        let routines = (0..count).map(|_| self.routine(level + 1)).collect();
        self.frame.has_counted = counts && level > 0 && !self.frame.is_pure;
        let counters = [(); 3].map(|()| self.name("c"));
        self.frame.counters = counters[1..].to_vec();
        let length = if level == 0 { 8 } else { 1 + self.below(4) };
        let body = self.body(length, &labels, &counters[0], outer_routines);
        self.routines.truncate(outer_routines);
        let mut variables: String =
            locals.iter().map(|it| format!("{}: {}; ", it.name, it.ty.name())).collect();
        let labels = match labels[..] {
            [first, second] => format!("label {first}, {second};\n"),
            _ => String::new(),
        };
        if self.frame.has_counted {
            variables += counted::LOCALS;
        }
        let counters = format!("{}: integer;", counters.join(", "));
        Block {
            labels,
            variables,
            counters,
            routines,
            body: format!("begin\n{start}{body}{end}end"),
        }
    }

    /// A heading and a block.
    fn routine(&mut self, level: usize) -> (String, String) {
        let is_strict = self.setting.dialect.is_strict;
        let is_pure = self.frame.is_pure || self.one_in(3);
        let result = (is_pure || !is_strict && self.one_in(3))
            .then(|| self.pick(&[Type::Small, Type::Small, Type::Boolean, Type::Integer]));
        let mut parameters: Vec<_> = (0..self.below(4)).map(|_| self.parameter()).collect();
        if is_pure && (is_strict || self.one_in(2)) {
            parameters = vec![Parameter::Value(Type::Small)];
        }
        if self.one_in(4) {
            parameters.push(Parameter::Depth);
        }
        let mut routine = Routine { name: self.name("r"), parameters, result, is_pure, cost: 1 };
        let (first_own, outer_routines) = (self.variables.len(), self.routines.len());
        let labels = if is_pure { Vec::new() } else { self.frame.labels.clone() };
        let frame = Frame { is_pure, first_own, labels, repeats: 1, ..Frame::default() };
        let outer = std::mem::replace(&mut self.frame, frame);
        let heading = self.heading(&routine);
        self.frame.first_own = self.variables.len();
        let (mut locals, mut start) = (Vec::new(), String::new());
        for _ in 0..self.below(4) {
            let ty = self.any_type();
            let local = self.variable("v", ty);
            start += &format!("  {} := {};\n", local.name, self.value(ty, 1));
            self.variables.push(local.clone());
            locals.push(local);
        }
        let mut end = String::new();
        if let Some(ty) = result {
            start += &format!("  {} := {};\n", routine.name, self.value(ty, 0));
            end = format!("  {} := {};\n", routine.name, self.value(ty, 2));
        }
        end += &self.tail_call();
        let block = self.block(&locals, level, &start, &end).text("", "");
        let turns = if routine.parameters.contains(&Parameter::Depth) { 16 } else { 1 };
        routine.cost = (1 + std::mem::replace(&mut self.frame, outer).cost) * turns;
        self.variables.truncate(first_own);
        self.routines.truncate(outer_routines);
        self.routines.push(routine);
        (heading, block)
    }

    fn parameter(&mut self) -> Parameter {
        let Setting { dialect, is_portable, .. } = self.setting;
        let has_function = self.routines.iter().any(Routine::can_be_passed);
        match self.below(8) {
            0 | 1 if has_function && dialect.has_function_parameters && !is_portable => {
                Parameter::Function
            }
            0..4 if dialect.is_strict => Parameter::Value(Type::Small),
            0..4 => Parameter::Value(self.any_type()),
            _ => Parameter::Var(self.any_type()),
        }
    }

    /// Also makes the parameters visible.
    fn heading(&mut self, routine: &Routine) -> String {
        let mut list = Vec::new();
        for &parameter in &routine.parameters {
            let name = self.name("p");
            let (mode, ty, fixed) = match parameter {
                Parameter::Value(ty) => {
                    ("", ty, self.setting.dialect.is_strict.then_some((-999, 999)))
                }
                Parameter::Var(ty) => ("var ", ty, None),
                Parameter::Depth => {
                    self.frame.recursion = Some((routine.clone(), name.clone()));
                    ("", Type::Small, Some((0, 3)))
                }
                Parameter::Function => {
                    list.push(format!("function {name}(x: {0}): {0}", Type::Small.name()));
                    let (parameters, result) =
                        (vec![Parameter::Value(Type::Small)], Some(Type::Small));
                    self.routines.push(Routine {
                        name,
                        parameters,
                        result,
                        is_pure: true,
                        cost: PASSED_COST,
                    });
                    continue;
                }
            };
            list.push(format!("{mode}{name}: {}", ty.name()));
            self.variables.push(Variable { name, ty, fixed });
        }
        let list = if list.is_empty() { String::new() } else { format!("({})", list.join("; ")) };
        match routine.result {
            Some(ty) => format!("function {}{list}: {}", routine.name, ty.name()),
            None => format!("procedure {}{list}", routine.name),
        }
    }

    /// Statements that fold every part of a variable into `sum`.
    fn digest(&self, place: &str, ty: Type, depth: usize) -> String {
        let (modulus, scale) =
            if self.setting.dialect.maxint < 1 << 30 { (997, 16) } else { (65_521, 65_536) };
        let mix = |number: String| format!("sum := (sum * 31 + {number}) mod {modulus}");
        let index = format!("i{depth}");
        match ty.shape() {
            Shape::Number(_) => mix(format!("{place} mod {modulus}")),
            Shape::Boolean => mix(format!("ord({place})")),
            Shape::Real => mix(format!("trunc({place} * {scale}) mod {modulus}")),
            Shape::Word => format!("writeln({place})"),
            Shape::Set(high) => {
                format!("for {index} := 0 to {high} do {}", mix(format!("ord({index} in {place})")))
            }
            Shape::Array((low, high), element) => {
                let inner = self.digest(&format!("{place}[{index}]"), element, depth + 1);
                format!("for {index} := {low} to {high} do {inner}")
            }
            Shape::Record(fields) => {
                let parts: Vec<_> = fields
                    .iter()
                    .map(|(name, ty)| self.digest(&format!("{place}.{name}"), *ty, depth))
                    .collect();
                format!("begin {} end", parts.join("; "))
            }
            Shape::Link => mix(format!("{place}^.key + {place}^.next^.load[1]")),
        }
    }
}

/// The most that a function passed as an argument may cost.
const PASSED_COST: u64 = 100;

impl Routine {
    pub fn can_be_passed(&self) -> bool {
        self.is_pure
            && self.cost <= PASSED_COST
            && self.result == Some(Type::Small)
            && self.parameters == [Parameter::Value(Type::Small)]
    }
}
