//! What lowering must know of the whole program before it starts on any routine.

use cranelift_entity::{EntitySet, SecondaryMap};
use pasc_abi::heap;
use rustc_hash::FxHashMap;

use crate::typed::{
    Callee, Constant, Ending, Expression, ExpressionKind, Extent, Intrinsic, LabelId, Linkage,
    ParameterMode, Program, RoutineId, Statement, StatementKind, TypeKind, VariableId,
    VariableKind, Visitor,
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
    labelled: EntitySet<RoutineId>,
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
        let mut surveyor = Surveyor {
            program,
            survey,
            routine: RoutineId::from_u32(0),
            depths: SecondaryMap::new(),
            callers: SecondaryMap::new(),
            unknown_callers: Vec::new(),
            aliases: FxHashMap::default(),
        };
        for label in program.labels.values() {
            surveyor.survey.labelled.insert(label.owner);
        }
        for variable in program.variables.values() {
            if let VariableKind::Static { initial: Some(initial), .. } = &variable.kind {
                surveyor.constant(initial);
            }
        }
        for (id, routine) in &program.routines {
            surveyor.depths[id] = routine.parent.map_or(OUTERMOST, |id| surveyor.depths[id]) + 1;
            if let Some(body) = &routine.body {
                surveyor.routine = id;
                surveyor.statements(&body.statements);
            }
        }
        surveyor.propagate(is_partial);
        surveyor.survey
    }

    /// Whether control may come into these statements of a routine other than from their start,
    /// and so without the values that were worked out before them.
    pub fn may_be_entered(&self, routine: Option<RoutineId>, statements: &[Statement]) -> bool {
        routine.is_some_and(|id| self.labelled.contains(id)) && has_label(statements, None)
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

struct Surveyor<'p> {
    program: &'p Program,
    survey: Survey,
    /// The routine whose body is in hand.
    routine: RoutineId,
    depths: SecondaryMap<RoutineId, u32>,
    callers: SecondaryMap<RoutineId, Vec<RoutineId>>,
    unknown_callers: Vec<RoutineId>,
    aliases: FxHashMap<VariableId, &'p Expression>,
}

impl Surveyor<'_> {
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

    fn call(&mut self, callee: &Callee, arguments: &[Expression]) {
        let program = self.program;
        let (target, ty) = match *callee {
            Callee::Routine(id) => (Some(id), program.routines[id].ty),
            Callee::Value(_, ty) => (None, ty),
            Callee::Retyped(id, ty) => (Some(id), ty),
        };
        match target.filter(|&id| !is_unknown(program, id)) {
            Some(id) if program.routines[id].body.is_some() => self.callers[id].push(self.routine),
            Some(id) => {
                let frees =
                    [heap::RELEASE, heap::FREE_MEMORY, heap::RESIZE_MEMORY].map(|it| it.symbol);
                if let Linkage::Runtime(symbol) = &program.routines[id].linkage {
                    self.survey.frees |= frees.contains(&symbol.as_str());
                }
            }
            None => self.unknown_callers.push(self.routine),
        }
        let parameters = program.types.signature(ty).map_or(&[][..], |it| &it.parameters);
        for (parameter, argument) in parameters.iter().zip(arguments) {
            let takes_address = match program.types[parameter.ty].kind {
                TypeKind::Untyped => true,
                TypeKind::Array(array) if array.extent == Extent::Open => true,
                _ => parameter.mode == ParameterMode::Variable,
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

impl<'p> Visitor<'p> for Surveyor<'p> {
    fn statement(&mut self, statement: &'p Statement) {
        match &statement.kind {
            StatementKind::Goto(label) => {
                let jumps_to = Some(self.depths[self.program.labels[*label].owner]);
                let known = &mut self.survey.routines[self.routine];
                *known = known.with(Reach { jumps_to }, self.depths[self.routine]);
            }
            StatementKind::For(it) if it.ending == Ending::Undefined => {
                self.survey.spent_counters.extend(it.variable.entire_variable());
            }
            StatementKind::With { alias, variable, .. } => {
                self.aliases.insert(*alias, variable);
            }
            _ => {}
        }
        statement.walk(self);
    }

    fn expression(&mut self, expression: &'p Expression) {
        use ExpressionKind as Kind;
        match &expression.kind {
            Kind::Constant(constant) => self.constant(constant),
            Kind::Variable(id) => {
                if self.program.variables[*id].owner != Some(self.routine) {
                    self.survey.captured.insert(*id);
                }
            }
            Kind::Routine(id) => self.take(*id),
            Kind::Call { callee, arguments } => self.call(callee, arguments),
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
            _ => expression.for_each_operand(|operand| self.address(operand)),
        }
        expression.walk(self);
    }
}

/// Whether this label, or else any, stands among these statements at any depth.
pub(super) fn has_label(statements: &[Statement], wanted: Option<LabelId>) -> bool {
    let is_wanted = |statement: &Statement| match statement.kind {
        StatementKind::Label(label) => wanted.is_none_or(|wanted| wanted == label),
        _ => false,
    };
    statements.iter().any(|statement| statement.any(is_wanted))
}
