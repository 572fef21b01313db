//! Value range propagation: removes the checks, wraps and branches that ranges decide, and cheapens
//! arithmetic, above all [`division`]. Bounds-check elimination is done here.
//!
//! Budget: one walk, after those of the [range analysis](crate::opt::analysis::ranges).

mod division;

use self::division::divide;
use crate::ir::edit::{Cursor, Emit, Substitution, rewrite};
use crate::ir::pattern::constant_operation;
use crate::ir::*;
use crate::opt::analysis::Context;
use crate::opt::analysis::alias::{Direction, Memory};
use crate::opt::analysis::induction::tests_before_steps;
use crate::opt::analysis::ranges::{Interval, ProgramRanges, Ranges, unchecked};

/// Whether division may become multiplication, which hides its result's range from later rounds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Division {
    Keep,
    Expand,
}

/// Gives what it saw of the ranges that cross functions. Leaves dead code behind.
pub(crate) fn range_propagation(
    body: &mut Body,
    context: Context,
    known: &ProgramRanges,
    division: Division,
) -> ProgramRanges {
    let graph = Graph::new(body);
    let memory = Memory::new(context, body);
    let mut ranges = Ranges::solve(known, context.id, body, &graph);
    let for_tests = tests_before_steps(body, &graph);
    let mut observed = ProgramRanges::default();
    let mut substitution = Substitution::default();
    let mut terminators = Vec::new();
    for &block in graph.preorder() {
        if !ranges.enter(body, block) {
            body[block].instructions.clear();
            terminators.push((block, Terminator::Unreachable));
            continue;
        }
        for parameter in body[block].parameters.clone() {
            if let Some(number) = ranges.of(body, parameter).single() {
                substitution.insert(parameter, body.int(number));
            }
        }
        rewrite(body, block, |cursor, value| {
            cursor.body[value].map_operands(|operand| substitution.get(operand));
            if always_passes(&ranges, cursor.body, value) {
                return;
            }
            ranges.step(cursor.body, value);
            observe(&memory, &ranges, cursor.body, value, &mut observed);
            let first_new = cursor.body.values.next_key();
            let stepped =
                for_tests.contains(&value).then(|| step_first(&mut ranges, cursor, value));
            match stepped.flatten().or_else(|| cheaper(&ranges, cursor, value, division)) {
                Some(other) => {
                    if other >= first_new {
                        ranges.define(other, ranges.of(cursor.body, value));
                    }
                    substitution.insert(value, other);
                }
                None => cursor.keep(value),
            }
        });
        body[block].terminator.map_operands(|operand| substitution.get(operand));
        if let Terminator::Return(results) = &body[block].terminator
            && let Some(&result) = results.first()
        {
            observed.observe_result(context.id, ranges.of(body, result));
        }
        ranges.leave(body, block);
        terminators.extend(without_dead_edges(&mut ranges, body, block).map(|new| (block, new)));
    }
    for (block, terminator) in terminators {
        body[block].terminator = terminator;
    }
    observed
}

fn always_passes(ranges: &Ranges, body: &Body, check: Value) -> bool {
    let of = |value| ranges.of(body, value);
    match body[check] {
        Op::Check { condition, .. } => !of(condition).contains(0),
        Op::CheckRange { value, low, high, .. } => {
            of(low).high <= of(value).low && of(value).high <= of(high).low
        }
        _ => false,
    }
}

fn observe(
    memory: &Memory,
    ranges: &Ranges,
    body: &Body,
    value: Value,
    observed: &mut ProgramRanges,
) {
    let op = &body[value];
    if op.is_pure() || matches!(op, Op::Load(_)) {
        return;
    }
    if let (Op::Call(call), Some(callee)) = (op, op.direct_callee()) {
        for (index, &argument) in call.arguments.iter().enumerate() {
            observed.observe_argument(callee, index, ranges.of(body, argument));
        }
    }
    let stored = match *op {
        Op::Store(access, stored) => Some((access, ranges.of(body, stored))),
        _ => None,
    };
    memory.for_each_touch(body, op, |location, mode| {
        if mode == Direction::Write {
            observed.observe_write(body, &location, stored);
        }
    });
}

/// Tests a loop's counter after its step instead of before, so that one register can hold it.
fn step_first(ranges: &mut Ranges, out: &mut Cursor, test: Value) -> Option<Value> {
    let Op::Compare(condition, counter, last) = out.body[test] else { return None };
    let (step, condition) = match condition {
        Condition::Less => (1, Condition::LessEqual),
        _ => (-1, Condition::GreaterEqual),
    };
    let range = ranges.of(out.body, counter).exactly(Binary::Add, Interval::only(step))?;
    let next = out.binary_int(Binary::Add, counter, step);
    ranges.define(next, range);
    Some(out.compare(condition, next, last))
}

/// Something cheaper that has the same value here.
fn cheaper(ranges: &Ranges, out: &mut Cursor, value: Value, division: Division) -> Option<Value> {
    let body = &*out.body;
    let of = |value| ranges.of(body, value);
    if body.ty(value) != Type::Int {
        return None;
    }
    if let (Some(number), true) = (of(value).single(), body[value].is_pure()) {
        return Some(out.int(number));
    }
    match body[value] {
        Op::Unary(Unary::Wrap { bits, signed }, operand) => {
            of(operand).is_within(Interval::of_bits(bits, signed)).then_some(operand)
        }
        Op::Unary(Unary::Abs, operand) => (of(operand).low >= 0).then_some(operand),
        Op::Binary(Binary::And, left, right) => {
            let mask = of(right).single().filter(|&mask| mask & mask.wrapping_add(1) == 0)?;
            of(left).is_within(Interval::new(0, mask.max(0))).then_some(left)
        }
        Op::Binary(op @ (Binary::Min | Binary::Max), left, right) => {
            let left_is_less = of(left).compare(Condition::LessEqual, of(right)).single()? != 0;
            Some(if left_is_less == (op == Binary::Min) { left } else { right })
        }
        Op::Binary(op, left, right) if division == Division::Expand && op.divides() => {
            let is_natural = of(left).join(of(right)).low >= 0;
            let op = match op {
                Binary::Div | Binary::Rem | Binary::Modulo => op,
                Binary::UnsignedDiv if is_natural => Binary::Div,
                Binary::UnsignedRem if is_natural => Binary::Rem,
                _ => return None,
            };
            let (left, right) = ((left, of(left)), (right, of(right)));
            divide(out, op, left, right)
        }
        Op::Compare(Condition::NotEqual, left, right) if of(right).single() == Some(0) => {
            of(left).is_within(Interval::TRUTH).then_some(left)
        }
        // A loop's counter is best tested after its step.
        Op::Compare(condition, left, right)
            if let Some((Binary::Add, operand, addend)) = constant_operation(body, left)
                && !condition.is_unsigned()
                && (body[operand] != Op::Parameter
                    || body[BlockId::ENTRY].parameters.contains(&operand)) =>
        {
            of(operand).exactly(Binary::Add, Interval::only(addend))?;
            let bound = body.as_int(right)?.checked_sub(addend)?;
            Some(out.compare_int(condition, operand, bound))
        }
        Op::Select(condition, then, otherwise) => {
            Some(if of(condition).single()? != 0 { then } else { otherwise })
        }
        Op::Checked { op, left, right, .. } => {
            let (op, is_unsigned) = unchecked(op);
            let all = of(left).exactly(op, of(right))?.join(of(left)).join(of(right));
            (!is_unsigned || all.low >= 0).then(|| out.binary(op, left, right))
        }
        _ => None,
    }
}

/// The block's terminator without the edges that are never taken, if it has such.
fn without_dead_edges(ranges: &mut Ranges, body: &Body, block: BlockId) -> Option<Terminator> {
    let terminator = &body[block].terminator;
    match terminator {
        Terminator::Branch(_, edges) => {
            let never = (0..2).find(|&edge| !ranges.can_take(body, terminator, edge))?;
            Some(Terminator::Jump(edges[1 - never].clone()))
        }
        Terminator::Switch { value, cases, edges } => {
            let range = ranges.of(body, *value);
            let is_possible =
                |case: &&Case| Interval::new(case.low, case.high).meet(range).is_some();
            if cases.iter().all(|case| is_possible(&case)) {
                return None;
            }
            let mut kept = vec![edges[0].clone()];
            let mut numbers = vec![None; edges.len()];
            numbers[0] = Some(0);
            let mut renumber = |case: &Case| {
                let edge = *numbers[case.edge].get_or_insert_with(|| {
                    kept.push(edges[case.edge].clone());
                    kept.len() - 1
                });
                Case { edge, ..*case }
            };
            let cases = cases.iter().filter(is_possible).map(&mut renumber).collect();
            Some(Terminator::Switch { value: *value, cases, edges: kept })
        }
        _ => None,
    }
}
