//! What lowering must know of the whole program before it starts on any routine.

use cranelift_entity::{EntitySet, SecondaryMap};
use pasc_abi::heap;
use rustc_hash::FxHashMap;

use crate::typed::{
    Callee, Constant, Ending, Expression, ExpressionKind, Extent, Formatted, Intrinsic, LabelId,
    Linkage, Mode, Origin, Parameter, Program, RoutineId, Statement, StatementKind, TypeKind,
    VariableId, VariableKind,
};

#[derive(Default)]
pub(super) struct Survey {
    /// Variables that a routine other than their owner names.
    pub captured: EntitySet<VariableId>,
    /// Variables whose bytes something other than their name may reach.
    pub addressed: EntitySet<VariableId>,
    /// Routines that are used as values.
    pub taken: EntitySet<RoutineId>,
    /// Whether one of those is written in C.
    pub takes_foreign: bool,
    /// Routines that declare a label.
    pub labelled: EntitySet<RoutineId>,
    /// Whether dynamic variables may ever be freed, and buffer variables ever be used.
    pub frees: bool,
    pub uses_buffers: bool,
    /// Control variables that a loop leaves undefined.
    pub spent_counters: EntitySet<VariableId>,
    routines: SecondaryMap<RoutineId, Reach>,
    /// What a call of unknown code may do.
    unknown: Reach,
}

/// What a call of a routine may do, through its callees too.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Reach {
    /// The depth of the outermost routine to which it may leave by a jump.
    pub jumps_to: Option<u32>,
}

/// The depth of a jump whose target is unknown, which is outside every routine.
const OUTERMOST: u32 = 0;

impl Reach {
    /// Adds what a callee does, for a routine at this depth.
    fn with(self, callee: Reach, depth: u32) -> Reach {
        let jumps_to = self.jumps_to.into_iter().chain(callee.jumps_to).min();
        Reach { jumps_to: jumps_to.filter(|&target| target < depth) }
    }
}

impl Survey {
    /// `is_partial` says that other objects may call this one and be called by it.
    pub fn of(program: &Program, is_partial: bool) -> Survey {
        let survey = Survey { frees: is_partial, uses_buffers: is_partial, ..Survey::default() };
        let mut walker = Walker {
            program,
            survey,
            depths: SecondaryMap::new(),
            callers: SecondaryMap::new(),
            unknown_callers: Vec::new(),
            aliases: FxHashMap::default(),
        };
        for label in program.labels.values() {
            walker.survey.labelled.insert(label.owner);
        }
        for variable in program.variables.values() {
            if let VariableKind::Static { initial: Some(initial), .. } = &variable.kind {
                walker.constant(initial);
            }
        }
        for (id, routine) in &program.routines {
            walker.depths[id] = routine.parent.map_or(OUTERMOST, |id| walker.depths[id]) + 1;
            if let Some(body) = &routine.body {
                walker.statements(id, &body.statements);
            }
        }
        walker.propagate(is_partial);
        walker.survey
    }

    /// What a call of this routine, or of a routine value, may do.
    pub fn reach(&self, program: &Program, routine: Option<RoutineId>) -> Reach {
        match routine {
            Some(id) if !is_unknown(program, id) => self.routines[id],
            _ => self.unknown,
        }
    }
}

/// Whether a routine's code is out of sight, and may call the program's own.
fn is_unknown(program: &Program, routine: RoutineId) -> bool {
    matches!(program.routines[routine].linkage, Linkage::Imported(_) | Linkage::Foreign { .. })
}

struct Walker<'p> {
    program: &'p Program,
    survey: Survey,
    depths: SecondaryMap<RoutineId, u32>,
    callers: SecondaryMap<RoutineId, Vec<RoutineId>>,
    unknown_callers: Vec<RoutineId>,
    aliases: FxHashMap<VariableId, &'p Expression>,
}

impl<'p> Walker<'p> {
    fn propagate(&mut self, is_partial: bool) {
        self.spread(self.program.routines.keys().collect());
        let survey = &mut self.survey;
        let escapes = |id| survey.taken.contains(id) && survey.routines[id].jumps_to.is_some();
        if is_partial || self.program.routines.keys().any(escapes) {
            survey.unknown.jumps_to = Some(OUTERMOST);
        }
        for &id in &self.unknown_callers {
            survey.routines[id] = survey.routines[id].with(survey.unknown, self.depths[id]);
        }
        self.spread(self.unknown_callers.clone());
    }

    /// Passes what these routines do on to their callers, until nothing changes.
    fn spread(&mut self, mut changed: Vec<RoutineId>) {
        let reaches = &mut self.survey.routines;
        while let Some(callee) = changed.pop() {
            for &caller in &self.callers[callee] {
                let reach = reaches[caller].with(reaches[callee], self.depths[caller]);
                if reach != reaches[caller] {
                    reaches[caller] = reach;
                    changed.push(caller);
                }
            }
        }
    }

    fn note(&mut self, routine: RoutineId, reach: Reach) {
        let known = &mut self.survey.routines[routine];
        *known = known.with(reach, self.depths[routine]);
    }

    fn statements(&mut self, routine: RoutineId, statements: &'p [Statement]) {
        for statement in statements {
            match &statement.kind {
                StatementKind::Goto(label) => {
                    let jumps_to = Some(self.depths[self.program.labels[*label].owner]);
                    self.note(routine, Reach { jumps_to });
                }
                StatementKind::For(it) if it.ending == Ending::Undefined => {
                    if let ExpressionKind::Variable(id) = it.variable.kind {
                        self.survey.spent_counters.insert(id);
                    }
                }
                StatementKind::With { alias, variable, .. } => {
                    self.aliases.insert(*alias, variable);
                }
                _ => {}
            }
            for_each_part(statement, |part| match part {
                Part::Expression(expression) => self.expression(routine, expression),
                Part::Statements(statements) => self.statements(routine, statements),
            });
        }
    }

    fn expression(&mut self, routine: RoutineId, expression: &Expression) {
        use ExpressionKind as Kind;
        match &expression.kind {
            Kind::Constant(constant) => self.constant(constant),
            Kind::Variable(id) => {
                if self.program.variables[*id].owner != Some(routine) {
                    self.survey.captured.insert(*id);
                }
            }
            Kind::Routine(id) => self.take(*id),
            Kind::Call { callee, arguments } => self.call(routine, callee, arguments),
            Kind::Buffer(_) | Kind::Intrinsic(Intrinsic::Put, _) => self.survey.uses_buffers = true,
            Kind::Intrinsic(Intrinsic::Dispose | Intrinsic::DisposeFromHere, _) => {
                self.survey.frees = true
            }
            // These take a scalar variable only for its value.
            Kind::Element { .. }
            | Kind::Field { .. }
            | Kind::Dereference(_)
            | Kind::Bound { .. }
            | Kind::Size(_)
            | Kind::Convert(..)
            | Kind::Unary(..)
            | Kind::Binary { .. }
            | Kind::ShortCircuit { .. }
            | Kind::Compare { .. }
            | Kind::Concatenate(_)
            | Kind::Set(_)
            | Kind::SetOperation { .. }
            | Kind::In { .. }
            | Kind::Array(_)
            | Kind::Intrinsic(..)
            | Kind::Format(_) => {}
            _ => for_each_operand(expression, |operand| self.address(operand)),
        }
        for_each_operand(expression, |operand| self.expression(routine, operand));
    }

    fn call(&mut self, routine: RoutineId, callee: &Callee, arguments: &[Expression]) {
        let program = self.program;
        let (target, ty) = match *callee {
            Callee::Routine(id) => (Some(id), program.routines[id].ty),
            Callee::Value(_, ty) => (None, ty),
            Callee::Retyped(id, ty) => (Some(id), ty),
        };
        match target.filter(|&id| !is_unknown(program, id)) {
            Some(id) if program.routines[id].body.is_some() => self.callers[id].push(routine),
            Some(id) => {
                let frees =
                    [heap::RELEASE, heap::FREE_MEMORY, heap::RESIZE_MEMORY].map(|it| it.symbol);
                self.survey.frees |= matches!(&program.routines[id].linkage, Linkage::Runtime(symbol) if frees.contains(&symbol.as_str()));
            }
            None => self.unknown_callers.push(routine),
        }
        let parameters = program.types.signature(ty).map_or(&[][..], |it| &it.parameters);
        for (parameter, argument) in parameters.iter().zip(arguments) {
            let takes_address = match program.types[parameter.ty].kind {
                TypeKind::Untyped => true,
                TypeKind::Array(array) if array.extent == Extent::Open => true,
                _ => parameter.mode == Mode::Variable,
            };
            if takes_address {
                self.address(argument);
            }
        }
    }

    fn address(&mut self, variable: &Expression) {
        if let ExpressionKind::Variable(id) = variable.kind {
            self.survey.addressed.insert(id);
            if let Some(&selected) = self.aliases.get(&id) {
                self.address(selected);
            }
        }
    }

    fn take(&mut self, routine: RoutineId) {
        self.survey.taken.insert(routine);
        self.survey.takes_foreign |=
            matches!(self.program.routines[routine].linkage, Linkage::Foreign { .. });
    }

    fn constant(&mut self, constant: &Constant) {
        match constant {
            Constant::Routine(id) => self.take(*id),
            Constant::Address(id) => _ = self.survey.addressed.insert(*id),
            Constant::Array(runs) => runs.iter().for_each(|(_, value)| self.constant(value)),
            Constant::Record(fields) => fields.iter().for_each(|(_, value)| self.constant(value)),
            _ => {}
        }
    }
}

/// Whether evaluating an expression may change one of the program's variables.
pub(super) fn has_effects(program: &Program, expression: &Expression) -> bool {
    let mut found = match &expression.kind {
        ExpressionKind::Call { callee: Callee::Routine(id), .. } => !is_sealed(program, *id),
        ExpressionKind::Call { .. } => true,
        _ => false,
    };
    for_each_operand(expression, |operand| found = found || has_effects(program, operand));
    found
}

/// Whether a routine is the library's, and is given no way to the program's variables.
fn is_sealed(program: &Program, routine: RoutineId) -> bool {
    let (routine, types) = (&program.routines[routine], &program.types);
    let is_plain = |parameter: &Parameter| {
        let ty = types.array(parameter.ty).map_or(parameter.ty, |array| array.element);
        parameter.mode != Mode::Variable
            && matches!(
                types[ty].kind,
                TypeKind::Ordinal(_)
                    | TypeKind::Real(_)
                    | TypeKind::Set(_)
                    | TypeKind::ShortString(_)
                    | TypeKind::OpenString
                    | TypeKind::LongString
            )
    };
    program.modules[routine.module].origin == Origin::Library
        && types.signature(routine.ty).is_some_and(|it| it.parameters.iter().all(is_plain))
}

/// Whether this label, or else any, stands among these statements at any depth.
pub(super) fn has_label(statements: &[Statement], wanted: Option<LabelId>) -> bool {
    statements.iter().any(|statement| {
        let mut found =
            matches!(statement.kind, StatementKind::Label(it) if wanted.is_none_or(|id| id == it));
        for_each_part(statement, |part| {
            found = found || matches!(part, Part::Statements(inner) if has_label(inner, wanted));
        });
        found
    })
}

/// Whether two accesses are sure to denote the same variable, and to do nothing else.
pub(super) fn is_same_variable(left: &Expression, right: &Expression) -> bool {
    use ExpressionKind::{Constant, Convert, Dereference, Element, Field, Variable};
    match (&left.kind, &right.kind) {
        (Variable(a), Variable(b)) => a == b,
        (Constant(a), Constant(b)) => a == b,
        (Dereference(a), Dereference(b)) => is_same_variable(a, b),
        (Convert(how, a), Convert(other, b)) => {
            how == other && left.ty == right.ty && is_same_variable(a, b)
        }
        (Field { record: a, field }, Field { record: b, field: other }) => {
            field == other && is_same_variable(a, b)
        }
        (Element { array: a, index }, Element { array: b, index: other }) => {
            is_same_variable(a, b) && is_same_variable(index, other)
        }
        _ => false,
    }
}

/// Whether an expression denotes storage that exists without its being evaluated into some.
pub(super) fn is_variable(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Variable(_)
        | ExpressionKind::Element { .. }
        | ExpressionKind::Field { .. }
        | ExpressionKind::Dereference(_)
        | ExpressionKind::Buffer(_) => true,
        ExpressionKind::Reinterpret(operand) => is_variable(operand),
        _ => false,
    }
}

enum Part<'t> {
    Expression(&'t Expression),
    Statements(&'t [Statement]),
}

fn for_each_part<'t>(statement: &'t Statement, mut visit: impl FnMut(Part<'t>)) {
    match &statement.kind {
        StatementKind::Assign { target, value } => {
            visit(Part::Expression(target));
            visit(Part::Expression(value));
        }
        StatementKind::Evaluate(expression) => visit(Part::Expression(expression)),
        StatementKind::Write { file, item } => {
            visit(Part::Expression(file));
            operands_of(item).map(Part::Expression).for_each(visit);
        }
        StatementKind::If { arms, otherwise } => {
            for (condition, body) in arms {
                visit(Part::Expression(condition));
                visit(Part::Statements(body));
            }
            visit(Part::Statements(otherwise));
        }
        StatementKind::Case { selector, arms, otherwise } => {
            visit(Part::Expression(selector));
            let bodies = arms.iter().map(|arm| &arm.body).chain(otherwise);
            bodies.for_each(|body| visit(Part::Statements(body)));
        }
        StatementKind::While { condition: expression, body }
        | StatementKind::Repeat { body, condition: expression }
        | StatementKind::With { variable: expression, body, .. } => {
            visit(Part::Expression(expression));
            visit(Part::Statements(body));
        }
        StatementKind::For(it) => {
            for expression in [&it.variable, &it.first, &it.last] {
                visit(Part::Expression(expression));
            }
            visit(Part::Statements(&it.body));
        }
        StatementKind::Label(_)
        | StatementKind::Goto(_)
        | StatementKind::Break
        | StatementKind::Continue
        | StatementKind::Return => {}
    }
}

fn operands_of(item: &Formatted) -> impl Iterator<Item = &Expression> {
    [&item.value].into_iter().chain(&item.width).chain(&item.decimals)
}

fn for_each_operand<'t>(expression: &'t Expression, mut visit: impl FnMut(&'t Expression)) {
    use ExpressionKind as Kind;
    match &expression.kind {
        Kind::Error | Kind::Constant(_) | Kind::Variable(_) | Kind::Routine(_) => {}
        Kind::Field { record: operand, .. }
        | Kind::Bound { array: operand, .. }
        | Kind::Dereference(operand)
        | Kind::Buffer(operand)
        | Kind::Reinterpret(operand)
        | Kind::Address(operand)
        | Kind::Size(operand)
        | Kind::Convert(_, operand)
        | Kind::Unary(_, operand) => visit(operand),
        Kind::Element { array: left, index: right }
        | Kind::In { member: left, set: right }
        | Kind::Binary { left, right, .. }
        | Kind::ShortCircuit { left, right, .. }
        | Kind::Compare { left, right, .. }
        | Kind::SetOperation { left, right, .. } => {
            visit(left);
            visit(right);
        }
        Kind::Concatenate(operands) | Kind::Array(operands) | Kind::Intrinsic(_, operands) => {
            operands.iter().for_each(visit);
        }
        Kind::Set(parts) => {
            for (first, last) in parts {
                visit(first);
                last.iter().for_each(&mut visit);
            }
        }
        Kind::Call { callee, arguments } => {
            if let Callee::Value(value, _) = callee {
                visit(value);
            }
            arguments.iter().for_each(visit);
        }
        Kind::Format(item) => operands_of(item).for_each(visit),
    }
}
