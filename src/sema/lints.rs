//! Warnings about what a program leaves undone: names unused, and variables and results unset.

use rustc_hash::FxHashSet;

use super::Checker;
use super::codes::*;
use super::scope::Meaning;
use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::source::Span;
use crate::typed::*;

impl Checker<'_> {
    pub fn warn_of_unused_names(&mut self) {
        for (id, entity) in &self.entities {
            let (is_used, verb) = match entity.meaning {
                Meaning::Routine(routine) => (
                    self.routine_facts[routine].is_needed
                        || entity.exported
                        || !self.is_users(routine),
                    "called",
                ),
                Meaning::Label(_) => (entity.used, "jumped to"),
                Meaning::Error | Meaning::Unknown(_) => continue,
                _ => (entity.used, "used"),
            };
            if !is_used {
                let kind = self.kind_of(id).trim_start_matches("a ");
                self.diagnostics.push(Diagnostic::new(
                    UNUSED_NAME,
                    entity.span,
                    format!("the {kind} `{}` is never {verb}", entity.spelling),
                ));
            }
        }
    }

    /// Whether a routine is one that the user wrote out, rather than just declared.
    fn is_users(&self, routine: RoutineId) -> bool {
        let Routine { module, body, .. } = &self.routines[routine];
        self.modules[*module].origin == Origin::Source
            && body.as_ref().is_some_and(|body| body.begin != body.end)
    }

    pub fn lint(&mut self, routine: RoutineId, body: &Body) {
        if self.here.input.origin != Origin::Source {
            return;
        }
        let mut reading = Reading {
            checker: self,
            set: FxHashSet::default(),
            suspects: Vec::new(),
            has_label: false,
            depth: Depth::default(),
            last_number: None,
            warnings: Vec::new(),
        };
        reading.statements(&body.statements);
        let Reading { mut warnings, suspects, .. } = reading;
        let mut reported = FxHashSet::default();
        for suspect in suspects.into_iter().filter(|suspect| reported.insert(suspect.variable)) {
            let Variable { name, span, .. } = self.variables[suspect.variable];
            let warning = Diagnostic::new(
                UNSET_VARIABLE,
                suspect.span,
                format!("`{name}` is read before it is given a value"),
            );
            warnings.push(warning.related(span, "it is declared here"));
        }
        self.diagnostics.append(&mut warnings);
        self.check_result(routine, body);
    }

    fn check_result(&mut self, routine: RoutineId, body: &Body) {
        let Routine { name, span, result: Some(result), .. } = self.routines[routine] else {
            return;
        };
        let facts = self.variable_facts[result];
        if !facts.changed {
            let code =
                if self.has(Feature::AssignedResults) { MISSING_RESULT } else { UNSET_RESULT };
            let diagnostic = Diagnostic::new(code, span, format!("`{name}` never sets its result"));
            self.report(diagnostic.help(format!("assign to its name: `{name} := …`")));
        } else if facts.changed_elsewhere.is_none()
            && self.is_simple(self.variables[result].ty)
            && self.course(&body.statements, result) != Course::Settled
        {
            let warning = Diagnostic::new(
                UNSET_RESULT,
                span,
                format!("`{name}` may end without setting its result"),
            );
            self.report(warning.related(body.end, "some path gets here with none"));
        }
    }

    /// Whether a value is always set as a whole.
    fn is_simple(&self, ty: TypeId) -> bool {
        matches!(
            self.types[ty].kind,
            TypeKind::Ordinal(_) | TypeKind::Real(_) | TypeKind::Pointer(_) | TypeKind::Set(_)
        )
    }

    fn course(&self, statements: &[Statement], result: VariableId) -> Course {
        let mut courses =
            statements.iter().map(|statement| self.statement_course(statement, result));
        courses.find(|&course| course != Course::Open).unwrap_or(Course::Open)
    }

    fn statement_course(&self, statement: &Statement, result: VariableId) -> Course {
        let worst = |bodies: &mut dyn Iterator<Item = &Vec<Statement>>| {
            bodies.map(|body| self.course(body, result)).max().unwrap_or(Course::Open)
        };
        let settled_if = |is_settled| if is_settled { Course::Settled } else { Course::Open };
        let may_skip = |body| self.course(body, result).max(Course::Open);
        match &statement.kind {
            StatementKind::Assign { target, value } => {
                settled_if(target.entire_variable() == Some(result) || self.passes(value, result))
            }
            StatementKind::Evaluate(call) => {
                settled_if(self.passes(call, result) || self.halts(call))
            }
            StatementKind::If { arms, otherwise } => {
                worst(&mut arms.iter().map(|arm| &arm.1).chain([otherwise]))
            }
            StatementKind::Case { arms, otherwise, .. } => {
                worst(&mut arms.iter().map(|arm| &arm.body).chain(otherwise))
            }
            StatementKind::While { condition, .. } if condition.ordinal_value() == Some(1) => {
                Course::Settled
            }
            StatementKind::Repeat { condition, .. } if condition.ordinal_value() == Some(0) => {
                Course::Settled
            }
            StatementKind::While { body, .. } => may_skip(body),
            StatementKind::For(counting) if counting.variable.entire_variable() == Some(result) => {
                Course::Settled
            }
            StatementKind::For(counting) => may_skip(&counting.body),
            StatementKind::Repeat { body, .. } | StatementKind::With { body, .. } => {
                self.course(body, result)
            }
            StatementKind::Goto(_) => Course::Settled,
            StatementKind::Return => Course::Returns,
            _ => Course::Open,
        }
    }

    fn passes(&self, call: &Expression, variable: VariableId) -> bool {
        let ExpressionKind::Call { arguments, .. } = &call.kind else { return false };
        arguments
            .iter()
            .any(|argument| self.outermost(argument).entire_variable() == Some(variable))
    }

    fn halts(&self, call: &Expression) -> bool {
        let ExpressionKind::Call { callee: Callee::Routine(routine), .. } = call.kind else {
            return false;
        };
        matches!(self.routine_facts[routine].symbol.as_str(), "halt" | "runerror")
    }
}

/// What statements do about a function's result, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Course {
    /// Every path sets it, or goes where it cannot be followed.
    Settled,
    Open,
    /// Some path leaves the function without it.
    Returns,
}

/// A read of a variable that nothing before it in the text sets.
struct Suspect {
    variable: VariableId,
    span: Span,
    /// Whether the first turn of the enclosing loops may pass it by.
    may_wait: bool,
}

#[derive(Clone, Copy, Default)]
struct Depth {
    loops: u32,
    /// Whether the text at hand is under a condition within a loop.
    is_conditional: bool,
}

/// A walk over one body in the order of its text.
struct Reading<'c, 'a> {
    checker: &'c Checker<'a>,
    set: FxHashSet<VariableId>,
    suspects: Vec<Suspect>,
    /// After a label, text order says nothing of the order of events.
    has_label: bool,
    depth: Depth,
    /// A `read` of a number that has left its line unfinished.
    last_number: Option<Span>,
    warnings: Vec<Diagnostic>,
}

impl Reading<'_, '_> {
    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            self.watch_lines(statement);
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Assign { target, value } => {
                self.read(value);
                self.write(target);
            }
            StatementKind::Evaluate(call) => self.read(call),
            StatementKind::Write { item, .. } => {
                item.operands().for_each(|operand| self.read(operand))
            }
            StatementKind::If { arms, otherwise } => {
                self.read_first(arms.first().map(|arm| &arm.0));
                self.perhaps(|this| {
                    for (number, (condition, body)) in arms.iter().enumerate() {
                        this.read_first(Some(condition).filter(|_| number > 0));
                        this.statements(body);
                    }
                    this.statements(otherwise);
                });
            }
            StatementKind::Case { selector, arms, otherwise } => {
                self.read(selector);
                self.perhaps(|this| {
                    arms.iter()
                        .map(|arm| &arm.body)
                        .chain(otherwise)
                        .for_each(|body| this.statements(body))
                });
            }
            StatementKind::While { condition, body } => {
                self.read(condition);
                self.looping(body, None);
            }
            StatementKind::Repeat { body, condition } => self.looping(body, Some(condition)),
            StatementKind::For(counting) => {
                self.read(&counting.first);
                self.read(&counting.last);
                self.write(&counting.variable);
                self.looping(&counting.body, None);
            }
            StatementKind::With { variable, body, .. } => {
                self.write(variable);
                self.statements(body);
            }
            StatementKind::Label(_) => self.has_label = true,
            StatementKind::Goto(_)
            | StatementKind::Break
            | StatementKind::Continue
            | StatementKind::Return => {}
        }
    }

    fn read_first(&mut self, condition: Option<&Expression>) {
        condition.into_iter().for_each(|condition| self.read(condition));
    }

    fn perhaps(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = self.depth;
        self.depth.is_conditional = outer.loops > 0;
        walk(self);
        self.depth = outer;
    }

    fn looping(&mut self, body: &[Statement], condition: Option<&Expression>) {
        let (outer, earlier) = (self.depth, self.suspects.len());
        self.depth = Depth { loops: outer.loops + 1, is_conditional: outer.loops > 0 };
        self.statements(body);
        self.read_first(condition);
        self.depth = outer;
        if outer.loops == 0 {
            let within = self.suspects.split_off(earlier);
            let stands =
                |suspect: &Suspect| !(suspect.may_wait && self.set.contains(&suspect.variable));
            let standing: Vec<Suspect> = within.into_iter().filter(stands).collect();
            self.suspects.extend(standing);
        }
    }

    fn write(&mut self, place: &Expression) {
        match &place.kind {
            &ExpressionKind::Variable(variable) => {
                self.set.insert(variable);
            }
            ExpressionKind::Reinterpret(inner) => self.write(inner),
            _ => self.read(place),
        }
    }

    fn read(&mut self, expression: &Expression) {
        let checker = self.checker;
        match &expression.kind {
            &ExpressionKind::Variable(variable)
                if !self.has_label
                    && !self.set.contains(&variable)
                    && self.is_watched(variable) =>
            {
                self.suspects.push(Suspect {
                    variable,
                    span: expression.span,
                    may_wait: self.depth.is_conditional,
                });
            }
            ExpressionKind::Address(place) => self.write(place),
            ExpressionKind::ShortCircuit { left, right, .. } => {
                self.read(left);
                self.perhaps(|this| this.read(right));
            }
            ExpressionKind::Call { callee, arguments } => {
                let ty = match *callee {
                    Callee::Routine(routine) => checker.routines[routine].ty,
                    Callee::Value(_, ty) | Callee::Retyped(_, ty) => ty,
                };
                let parameters =
                    checker.types.signature(ty).map_or(&[][..], |signature| &signature.parameters);
                for (argument, parameter) in std::iter::zip(arguments, parameters) {
                    if parameter.mode == Mode::Variable {
                        self.write(argument)
                    } else {
                        self.read(argument)
                    }
                }
            }
            _ => expression.for_each_operand(|operand| self.read(operand)),
        }
    }

    /// Whether only this body can give a variable its first value.
    fn is_watched(&self, variable: VariableId) -> bool {
        let checker = self.checker;
        let Variable { ty, kind, span, .. } = &checker.variables[variable];
        let starts_unset =
            matches!(kind, VariableKind::Local | VariableKind::Static { initial: None, .. });
        let facts = checker.variable_facts[variable];
        starts_unset
            && !span.is_none()
            && checker.is_own_variable(variable)
            && checker.is_simple(*ty)
            && facts.changed_elsewhere.is_none()
            && !facts.is_overlaid
            && !checker.has(Feature::ZeroedVariables)
    }

    /// Warns where `readln(s)` follows `read(n)`, and so gets just the end of that line.
    fn watch_lines(&mut self, statement: &Statement) {
        let intrinsic = |expression: &Expression| {
            let inner = if let ExpressionKind::Convert(_, inner) = &expression.kind {
                inner
            } else {
                expression
            };
            if let ExpressionKind::Intrinsic(intrinsic, _) = inner.kind {
                Some(intrinsic)
            } else {
                None
            }
        };
        let earlier = self.last_number.take();
        match &statement.kind {
            StatementKind::Assign { target, value }
                if intrinsic(value) == Some(Intrinsic::Read)
                    && self.checker.is_number(target.ty) =>
            {
                self.last_number = Some(statement.span);
            }
            StatementKind::Write { .. } => self.last_number = earlier,
            StatementKind::Evaluate(call) if intrinsic(call) == Some(Intrinsic::WriteLine) => {
                self.last_number = earlier
            }
            StatementKind::Evaluate(call)
                if intrinsic(call) == Some(Intrinsic::ReadText) && statement.counts =>
            {
                self.warnings.extend(earlier.map(|number| {
                    Diagnostic::new(
                        LEFTOVER_LINE,
                        statement.span,
                        "this gets only what follows the number on its line",
                    )
                    .related(number, "this leaves the end of the line unread")
                    .help("read the number with `readln`, if the string is on the next line")
                }));
            }
            _ => {}
        }
    }
}
