//! Global variable optimisation: acts on what the whole program does with each variable that no
//! pointer can reach, be it a global or a slot.
//!
//! One that is never read is not written; one that is never written, or only with one constant, is
//! that constant; and a global that only a function that runs once uses becomes its local.
//!
//! Budget: [`LARGEST_GLOBAL`] and [`MOST_CONSTANTS`]. Other variables stay as they are.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use crate::ir::edit::{Substitution, rewrite};
use crate::ir::*;
use crate::opt::analysis::Context;
use crate::opt::analysis::alias::{Direction, Location, Memory, variable_of};
use crate::opt::analysis::effects::Facts;
use crate::opt::bodies::{for_each_body, map_bodies};

/// In bytes. A larger global is not worth making local or constant.
const LARGEST_GLOBAL: u64 = 128;
/// In one variable: enough for a routine's code and environment.
const MOST_CONSTANTS: usize = 2;

/// A store of a constant that means the same wherever the variable can be read.
type ConstantStore = (i64, Format, Op);

#[derive(Clone)]
struct Usage {
    only_user: Option<FunctionId>,
    is_read: bool,
    is_written: bool,
    is_indexed: bool,
    /// All the writes, if they are a few stores of constants to separate places.
    constants: Option<Vec<ConstantStore>>,
}

impl Usage {
    fn of(id: FunctionId, body: &Body, op: &Op, location: &Location, mode: Direction) -> Usage {
        let constants = match *op {
            _ if mode == Direction::Read => Some(Vec::new()),
            Op::Store(access, stored) if location.is_fixed() && access.format == Format::I64 => {
                let is_own =
                    matches!(location.variable, Some(Variable::Local(owner, _)) if owner == id);
                let can_move = match body[stored] {
                    Op::Int(_) | Op::Address(Variable::Global(_)) => true,
                    Op::Code(_) | Op::Environment(_) => is_own,
                    _ => false,
                };
                can_move.then(|| vec![(location.offset, access.format, body[stored].clone())])
            }
            _ => None,
        };
        Usage {
            only_user: Some(id),
            is_read: mode == Direction::Read,
            is_written: mode == Direction::Write,
            is_indexed: !location.is_fixed(),
            constants,
        }
    }

    fn merge(&mut self, other: Usage) {
        self.only_user = self.only_user.filter(|&user| Some(user) == other.only_user);
        self.is_read |= other.is_read;
        self.is_written |= other.is_written;
        self.is_indexed |= other.is_indexed;
        self.constants =
            self.constants.take().zip(other.constants).and_then(|(mut known, more)| {
                for store in more {
                    if !known.contains(&store) {
                        let is_apart = known
                            .iter()
                            .all(|other| other.0.abs_diff(store.0) >= Format::I64.bytes());
                        (is_apart && known.len() < MOST_CONSTANTS).then(|| known.push(store))?;
                    }
                }
                Some(known)
            });
    }
}

type Census = FxHashMap<Variable, Usage>;

fn note(census: &mut Census, variable: Variable, usage: Usage) {
    match census.get_mut(&variable) {
        Some(known) => known.merge(usage),
        None => _ = census.insert(variable, usage),
    }
}

fn take_census(object: &Object, facts: &Facts) -> Census {
    let parts = map_bodies(object, |id, body| {
        let memory = Memory::new(Context { object, facts, id }, body);
        let mut census = Census::default();
        for op in body.instructions().map(|value| &body[value]) {
            memory.for_each_touch(body, op, |location, mode| {
                if let Some(variable) = location.variable {
                    note(&mut census, variable, Usage::of(id, body, op, &location, mode));
                }
            });
        }
        census
    });
    let mut census = Census::default();
    for (variable, usage) in parts.into_iter().flat_map(|(_, part)| part) {
        if !facts.exposed.contains(&variable) && !facts.described.contains(&variable) {
            note(&mut census, variable, usage);
        }
    }
    census
}

/// Blocks must be in reverse postorder.
pub(crate) fn global_variable_optimisation(object: &mut Object) {
    let facts = &Facts::new(object);
    let census = take_census(object, facts);
    let once = run_once(object, facts);
    let mut locals = FxHashMap::<FunctionId, Vec<GlobalId>>::default();
    for (id, global) in object.globals.iter_mut() {
        let Some(usage) = census.get(&Variable::Global(id)) else { continue };
        if !usage.is_written {
            global.constant |= global.size <= LARGEST_GLOBAL.max(global.bytes.len() as u64);
        } else if let Some(user) = usage.only_user.filter(|&user| once.contains(user))
            && !usage.is_indexed
            && global.size <= LARGEST_GLOBAL
            && global.bytes.is_empty()
            && global.relocations.is_empty()
        {
            locals.entry(user).or_default().push(id);
        }
    }
    for_each_body(object, |object, id, body| {
        drop_needless_accesses(&census, body);
        make_local(object, id, body, locals.get(&id).map_or(&[], Vec::as_slice));
    });
}

fn drop_needless_accesses(census: &Census, body: &mut Body) {
    let mut substitution = Substitution::default();
    for block in body.blocks.keys() {
        rewrite(body, block, |cursor, value| {
            let body = &mut *cursor.body;
            match body[value] {
                Op::Store(Access { base: to, .. }, _)
                | Op::Copy { to, .. }
                | Op::Fill { to, .. }
                    if variable_of(body, to)
                        .and_then(|it| census.get(&it))
                        .is_some_and(|it| !it.is_read) => {}
                // A slot starts undefined, so a load before the store may as well see it too.
                Op::Load(access)
                    if let Op::Address(variable @ Variable::Local(..)) = body[access.base]
                        && let Some(Usage { constants: Some(stores), .. }) =
                            census.get(&variable)
                        && let Some((.., constant)) = stores
                            .iter()
                            .find(|it| (it.0, it.1) == (access.offset.into(), access.format)) =>
                {
                    substitution.insert(value, body.constant(constant.clone(), Type::Int));
                }
                _ => cursor.keep(value),
            }
        });
    }
    substitution.apply(body);
}

fn make_local(object: &Object, function: FunctionId, body: &mut Body, globals: &[GlobalId]) {
    let mut substitution = Substitution::default();
    let place = Place { span: object.functions[function].span, inlined: None };
    let mut fills = Vec::new();
    for &id in globals {
        let Global { size, align, .. } = object.globals[id];
        let slot = body.slots.push(Slot::new(size, align));
        let to = body.constant(Op::Address(Variable::Local(function, slot)), Type::Int);
        substitution.insert(body.constant(Op::Address(Variable::Global(id)), Type::Int), to);
        let fill = Op::Fill { to, byte: body.int(0), size: body.int(size as i64) };
        fills.push(body.add(fill, Type::Void, place));
    }
    body[BlockId::ENTRY].instructions.splice(..0, fills);
    substitution.apply(body);
}

/// The functions that are entered at most once. Blocks must be in reverse postorder.
fn run_once(object: &Object, facts: &Facts) -> EntitySet<FunctionId> {
    let mut once = EntitySet::new();
    let calls = &facts.calls;
    let mut pending = Vec::from_iter(object.main.filter(|&main| calls.call_counts[main] == 0));
    while let Some(id) = pending.pop() {
        let Some(body) = object.functions[id].body.as_ref().filter(|_| !calls.open.contains(id))
        else {
            continue;
        };
        once.insert(id);
        // A block on a cycle lies between the two ends of some edge that goes back.
        let mut earliest_target = None;
        for (number, block) in body.blocks.iter().rev() {
            let targets = block.terminator.edges().iter().map(|edge| edge.block);
            earliest_target = targets.chain(earliest_target).min();
            if earliest_target.is_none_or(|target| target > number) {
                let callees = block.instructions.iter().filter_map(|&it| body[it].direct_callee());
                pending.extend(callees.filter(|&callee| calls.call_counts[callee] == 1));
            }
        }
    }
    once
}
