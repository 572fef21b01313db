//! Global value numbering: one walk down the dominator tree that eliminates common subexpressions
//! and redundant loads ([`available_loads`]), folds constants and algebra ([`constant_folding`]),
//! and decides the tests that an earlier test has decided.
//!
//! Budget: the walk is linear, and remembers only the last [`available_loads::MOST_KNOWN`] places.

mod available_loads;
mod constant_folding;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use self::available_loads::Available;
use self::constant_folding::{bare_condition, fold};
use crate::ir::edit::{Emit, Substitution};
use crate::ir::evaluate;
use crate::ir::pattern::{split_address, unwrapped};
use crate::ir::*;
use crate::opt::analysis::Context;
use crate::opt::analysis::alias::{Location, Memory, Reach};
use crate::opt::analysis::ranges::{Interval, evident_range};

/// What may be reused, with what the pass must then know.
#[derive(Clone, Copy)]
pub(crate) enum Reuse<'a> {
    /// The results of operations that depend on their operands alone.
    Values(&'a Object),
    /// Also what was loaded or stored, and the results of calls without effects.
    Memory(Context<'a>),
}

/// Leaves dead code behind.
pub(crate) fn value_numbering(body: &mut Body, reuse: Reuse) {
    let (object, memory) = match reuse {
        Reuse::Values(object) => (object, None),
        Reuse::Memory(context) => (context.object, Some(Memory::new(context, body))),
    };
    Numbering::new(object, memory, body).run();
}

#[derive(Clone, Default)]
enum Exit {
    /// The block never runs, or has not been visited.
    #[default]
    None,
    Any,
    /// Always by the edge of this index.
    Only(u32),
}

struct Numbering<'a> {
    object: &'a Object,
    memory: Option<Memory<'a>>,
    body: &'a mut Body,
    /// The instructions of the present block so far.
    output: Vec<Value>,
    place: Place,
    substitution: Substitution,
    /// The operations that dominate the present point, and the comparisons that are decided there.
    computed: FxHashMap<(Op, Type), Value>,
    journal: Journal<((Op, Type), Option<Value>)>,
    available: Available,
    exits: SecondaryMap<BlockId, Exit>,
    available_at_exit: SecondaryMap<BlockId, Available>,
}

impl Emit for Numbering<'_> {
    fn body(&mut self) -> &mut Body {
        self.body
    }

    fn emit(&mut self, op: Op, ty: Type) -> Value {
        self.compute(op, ty, None)
    }
}

impl<'a> Numbering<'a> {
    fn new(object: &'a Object, memory: Option<Memory<'a>>, body: &'a mut Body) -> Self {
        Numbering {
            object,
            memory,
            body,
            output: Vec::new(),
            place: Place::default(),
            substitution: Substitution::default(),
            computed: FxHashMap::default(),
            journal: Journal::default(),
            available: Available::default(),
            exits: SecondaryMap::new(),
            available_at_exit: SecondaryMap::new(),
        }
    }

    fn run(mut self) {
        let graph = Graph::new(self.body);
        let loops = self.memory.is_some().then(|| Loops::new(&graph));
        for &block in graph.preorder() {
            self.journal.enter(graph.depth(block), |(key, old)| match old {
                Some(old) => _ = self.computed.insert(key, old),
                None => _ = self.computed.remove(&key),
            });
            if self.enter(&graph, loops.as_ref(), block) {
                self.block(block);
            }
        }
        for (id, block) in self.body.blocks.iter_mut() {
            match self.exits[id] {
                Exit::None => (block.instructions, block.terminator) = Default::default(),
                Exit::Any => {}
                Exit::Only(edge) => {
                    let edge = block.terminator.edges()[edge as usize].clone();
                    block.terminator = Terminator::Jump(edge);
                }
            }
        }
    }

    /// Takes in what the edges into a block say, and tells whether it can run.
    fn enter(&mut self, graph: &Graph, loops: Option<&Loops>, block: BlockId) -> bool {
        let Some(dominator) = graph.dominator(block) else { return true };
        let mut live = SmallVec::<[Incoming; 4]>::new();
        let (mut is_header, mut is_irreducible) = (false, false);
        for &incoming in graph.incoming(block) {
            match self.exits[incoming.block] {
                _ if graph.dominates(block, incoming.block) => is_header = true,
                _ if graph.goes_back(incoming.block, block) => is_irreducible = true,
                Exit::Any => live.push(incoming),
                Exit::Only(edge) if edge == incoming.edge => live.push(incoming),
                _ => {}
            }
        }
        if matches!(self.exits[dominator], Exit::None) || live.is_empty() && !is_irreducible {
            return false;
        }
        if let (&[incoming], false) = (live.as_slice(), is_irreducible) {
            if let Terminator::Branch(condition, _) = self.body[incoming.block].terminator {
                self.assume(condition, incoming.edge == 0);
            }
            let parameters = self.body[block].parameters.iter().filter(|_| !is_header);
            for (&parameter, &argument) in parameters.zip(&self.body[incoming].arguments) {
                self.substitution.insert(parameter, argument);
            }
        }
        self.available = Available::default();
        if let (Some(memory), Some(loops), false) = (&self.memory, loops, is_irreducible) {
            let sources: SmallVec<[_; 4]> =
                live.iter().map(|&edge| (edge, &self.available_at_exit[edge.block])).collect();
            self.available = Available::merge(self.body, block, &sources, !is_header);
            match loops.innermost(block) {
                _ if !is_header => {}
                Some(id) => {
                    self.available.survive_loop(&memory.writes(self.body, &loops.all[id].blocks))
                }
                None => self.available = Available::default(),
            }
        }
        true
    }

    fn block(&mut self, block: BlockId) {
        let instructions = std::mem::take(&mut self.body[block].instructions);
        self.output.reserve(instructions.len());
        for value in instructions {
            let mut op = std::mem::replace(&mut self.body[value], Op::Parameter);
            op.map_operands(|operand| self.substitution.get(operand));
            self.place = self.body.values[value].place;
            if let Some(result) = self.instruction(op, value).filter(|&result| result != value) {
                self.substitution.insert(value, result);
            }
        }
        self.body[block].instructions = std::mem::take(&mut self.output);
        self.exits[block] = self.terminator(block);
        self.available_at_exit[block] = std::mem::take(&mut self.available);
    }

    fn terminator(&mut self, block: BlockId) -> Exit {
        let mut terminator = std::mem::take(&mut self.body[block].terminator);
        terminator.map_operands(|operand| self.substitution.get(operand));
        let decided = match &mut terminator {
            Terminator::Branch(condition, _) => {
                if let (bare, false) = bare_condition(self.body, *condition) {
                    *condition = bare;
                }
                self.truth(*condition).map(i64::from)
            }
            Terminator::Switch { value, .. } => self.body.as_int(*value),
            _ => None,
        };
        let edge = decided.map(|number| evaluate::edge_taken(&terminator, number));
        self.body[block].terminator = terminator;
        edge.map_or(Exit::Any, |edge| Exit::Only(edge as u32))
    }

    /// Gives the value that stands for the instruction, if it has one.
    fn instruction(&mut self, op: Op, value: Value) -> Option<Value> {
        let ty = self.body.ty(value);
        match op {
            Op::Select(condition, then, otherwise) if let Some(truth) = self.truth(condition) => {
                return Some(if truth { then } else { otherwise });
            }
            _ if op.is_pure() => return Some(self.compute(op, ty, Some(value))),
            Op::Load(access) => return Some(self.load_once(access, value)),
            Op::Store(access, stored) => self.store_once(access, stored, value),
            Op::Check { condition, site } => {
                let condition = match bare_condition(self.body, condition) {
                    (bare, false) => bare,
                    _ => condition,
                };
                if self.truth(condition) != Some(true) {
                    self.keep(Op::Check { condition, site }, value);
                    self.assume(condition, true);
                }
            }
            Op::CheckRange { value: checked, low, high, .. } => {
                let [range, least, most] =
                    [checked, low, high].map(|it| evident_range(self.body, it));
                let holds =
                    |condition, bound| self.decided(condition, checked, bound) == Some(true);
                let above = least.high <= range.low || holds(Condition::GreaterEqual, low);
                if !(above && (range.high <= most.low || holds(Condition::LessEqual, high))) {
                    self.keep(op, value);
                    self.decide(Condition::GreaterEqual, checked, low, true);
                    self.decide(Condition::LessEqual, checked, high, true);
                }
            }
            Op::Checked { op: arithmetic, left, right, .. } => {
                let constants = self.body.as_int(left).zip(self.body.as_int(right));
                return Some(
                    match constants.and_then(|(a, b)| evaluate::checked(arithmetic, a, b)) {
                        Some(number) => self.int(number),
                        None => self.share(op, ty, Some(value)),
                    },
                );
            }
            Op::Call(call) => return Some(self.call(call, value)),
            Op::Copy { size, .. } | Op::Fill { size, .. } if self.body.as_int(size) == Some(0) => {}
            _ => self.keep_clobbering(op, value),
        }
        None
    }

    fn keep(&mut self, op: Op, value: Value) {
        self.body[value] = op;
        self.output.push(value);
    }

    fn keep_clobbering(&mut self, op: Op, value: Value) {
        if let Some(memory) = &self.memory {
            self.available.survive(memory, self.body, &op);
        }
        self.keep(op, value);
    }

    /// The value of a pure operation; `spare` is used for it if it has to be computed.
    fn compute(&mut self, op: Op, ty: Type, spare: Option<Value>) -> Value {
        fold(self, &op, ty).unwrap_or_else(|| self.share(op, ty, spare))
    }

    fn share(&mut self, op: Op, ty: Type, spare: Option<Value>) -> Value {
        let key = (op, ty);
        if let Some(&value) = self.computed.get(&key) {
            return value;
        }
        let value = spare.unwrap_or_else(|| self.body.add(Op::Parameter, ty, self.place));
        self.keep(key.0.clone(), value);
        self.remember(key, value);
        value
    }

    fn remember(&mut self, key: (Op, Type), value: Value) {
        let old = self.computed.insert(key.clone(), value);
        self.journal.record((key, old));
    }

    fn decided(&self, condition: Condition, left: Value, right: Value) -> Option<bool> {
        let find = |op| self.body.as_int(*self.computed.get(&(op, Type::Int))?);
        let truth = find(Op::Compare(condition, left, right))
            .or_else(|| find(Op::Compare(condition.swapped(), right, left)));
        truth.map(|truth| truth != 0)
    }

    fn decide(&mut self, condition: Condition, left: Value, right: Value, truth: bool) {
        let truth = self.int(truth.into());
        self.remember((Op::Compare(condition, left, right), Type::Int), truth);
    }

    /// Whether a condition is known to be other than zero here.
    fn truth(&mut self, condition: Value) -> Option<bool> {
        match self.body[condition] {
            Op::Int(number) => Some(number != 0),
            Op::Address(_) | Op::Code(_) => Some(true),
            Op::Compare(test, left, right) => self.decided(test, left, right),
            _ => {
                let zero = self.int(0);
                self.decided(Condition::NotEqual, condition, zero)
            }
        }
    }

    fn assume(&mut self, condition: Value, truth: bool) {
        let (test, left, right) = match self.body[condition] {
            Op::Compare(test, left, right) => (test, left, right),
            _ => (Condition::NotEqual, condition, self.int(0)),
        };
        self.decide(test, left, right, truth);
        if self.body.ty(left) != Type::Int {
            return;
        }
        self.decide(test.negated(), left, right, !truth);
        match if truth { test } else { test.negated() } {
            Condition::Less => self.decide(Condition::LessEqual, left, right, true),
            Condition::Greater => self.decide(Condition::GreaterEqual, left, right, true),
            _ => {}
        }
    }

    fn absorb_offset(&self, access: Access) -> Access {
        let (base, more) = split_address(self.body, access.base);
        match i32::try_from(more.wrapping_add(access.offset.into())) {
            Ok(offset) => Access { base, offset, ..access },
            Err(_) => access,
        }
    }

    /// Where an access goes, if what it finds or leaves there can be relied on later.
    fn steady_location(&self, access: Access) -> Option<Location> {
        let memory = self.memory.as_ref()?;
        Some(memory.locate(self.body, access)).filter(|location| !memory.is_volatile(location))
    }

    fn load_once(&mut self, access: Access, value: Value) -> Value {
        let access = self.absorb_offset(access);
        if let Op::Address(Variable::Global(id)) = self.body[access.base]
            && let global @ Global { constant: true, linkage: Linkage::Local, .. } =
                &self.object.globals[id]
            && let Some(constant) =
                evaluate::load(self.body, global, access.offset.into(), access.format)
        {
            return constant;
        }
        let Some(location) = self.steady_location(access) else {
            self.keep(Op::Load(access), value);
            return value;
        };
        let result = match self.available.find(&location, access.format) {
            Some((known, true)) => return known,
            Some((known, false)) => self.reread(known, access.format),
            None if location.reach == Reach::Constant => {
                return self.share(Op::Load(access), access.format.ty(), Some(value));
            }
            None => {
                self.keep(Op::Load(access), value);
                value
            }
        };
        self.available.loaded(location, access.format, result);
        result
    }

    fn store_once(&mut self, access: Access, stored: Value, value: Value) {
        let access = self.absorb_offset(access);
        let bare = unwrapped(self.body, stored, access.format.bytes() as u8 * 8);
        let Some(location) = self.steady_location(access) else {
            return self.keep_clobbering(Op::Store(access, bare), value);
        };
        if self.available.find(&location, access.format).is_some_and(|(known, _)| known == stored) {
            return;
        }
        self.available.stored(location, access.format, stored);
        if evident_range(self.body, stored).is_within(Interval::of_format(access.format)) {
            self.available.loaded(location, access.format, stored);
        }
        self.keep(Op::Store(access, bare), value);
    }

    fn call(&mut self, mut call: Box<Call>, value: Value) -> Value {
        if let Callee::Indirect { code, environment, signature } = &call.callee
            && let Op::Code(id) = self.body[*code]
            && let callee = &self.object.functions[id]
            && callee.signature == *signature
            && (callee.parent.is_none()
                || environment.is_some_and(|it| self.body[it] == Op::Environment(id)))
        {
            call.callee = Callee::Direct(id);
        }
        let op = Op::Call(call);
        let has_one_result = (op.direct_callee())
            .is_some_and(|callee| self.object.functions[callee].signature.results.len() == 1);
        let summary = self.memory.as_ref().and_then(|memory| memory.summary(&op));
        if has_one_result && summary.is_some_and(|summary| summary.is_repeatable()) {
            return self.share(op, self.body.ty(value), Some(value));
        }
        self.keep_clobbering(op, value);
        value
    }
}
