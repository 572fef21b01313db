//! Small pieces of code that need nothing but the IR's builder: constants, addresses, tests, loops.
//!
//! They are a trait so that the closures of [`Emit::when`] and its like get back all that the
//! caller had, be that a bare [`Builder`] or a [`Frame`](super::frame::Frame).

use crate::ir::{self, Binary, BlockId, Builder, Condition, SiteId, Type, Value};
use crate::source::Span;

/// A loop that is known to have no more turns than this is written out.
pub(super) const MOST_UNROLLED_TURNS: i64 = 4;

pub(super) trait Emit: Sized {
    fn builder(&mut self) -> &mut Builder;

    /// Gives the code that `emit` makes this place in the source.
    fn at<T>(&mut self, span: Span, emit: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.builder().span;
        if !span.is_none() {
            self.builder().span = span;
        }
        let result = emit(self);
        self.builder().span = outer;
        result
    }

    fn int(&mut self, number: i64) -> Value {
        self.builder().int(number)
    }

    fn zero_of(&mut self, ty: Type) -> Value {
        if ty == Type::Int { self.int(0) } else { self.builder().real(0.0, ty) }
    }

    /// A size or count as a constant.
    fn size(&mut self, size: u64) -> Value {
        self.builder().int(size as i64)
    }

    /// The address of fresh storage in the frame.
    fn scratch(&mut self, size: u64, alignment: u64) -> Value {
        let slot = self.builder().slot(ir::Slot::new(size, alignment.max(1) as u32));
        self.builder().address(slot)
    }

    fn global(&mut self, global: ir::GlobalId) -> Value {
        self.builder().address(ir::Variable::Global(global))
    }

    /// Fills so many bytes with zeros.
    fn zero(&mut self, address: Value, size: u64) {
        let (byte, size) = (self.int(0), self.size(size));
        self.builder().fill(address, byte, size);
    }

    /// The address of item `index` in a row of items of `size` bytes.
    fn item(&mut self, address: Value, index: Value, size: u64) -> Value {
        if let Some(index) = self.builder().as_int(index) {
            return self.builder().offset(address, index.wrapping_mul(size as i64));
        }
        let bytes = if size == 1 {
            index
        } else {
            self.builder().binary_int(Binary::Mul, index, size as i64)
        };
        self.builder().binary(Binary::Offset, address, bytes)
    }

    /// Adds a number, at once if the value is a constant too.
    fn plus(&mut self, value: Value, number: i64) -> Value {
        match self.builder().as_int(value) {
            Some(constant) => self.int(constant.wrapping_add(number)),
            None if number == 0 => value,
            None => self.builder().binary_int(Binary::Add, value, number),
        }
    }

    /// Subtracts, at once where the operands allow.
    fn minus(&mut self, left: Value, right: Value) -> Value {
        match self.builder().as_int(right) {
            Some(constant) => self.plus(left, constant.wrapping_neg()),
            None => self.builder().binary(Binary::Sub, left, right),
        }
    }

    fn clamp(&mut self, value: Value, low: i64, high: i64) -> Value {
        let raised = self.builder().binary_int(Binary::Max, value, low);
        self.builder().binary_int(Binary::Min, raised, high)
    }

    /// Whether a value lies in one of these ranges.
    fn is_among(&mut self, value: Value, ranges: &[(i128, i128)]) -> Value {
        let ranges = ranges.iter().filter(|(low, high)| low <= high);
        let mut tests = ranges.map(|&(low, high)| (low as i64, (high - low) as i64));
        let mut test = |this: &mut Self| {
            let (low, span) = tests.next()?;
            if span == 0 {
                return Some(this.builder().compare_int(Condition::Equal, value, low));
            }
            let distance = this.plus(value, low.wrapping_neg());
            Some(this.builder().compare_int(Condition::BelowEqual, distance, span))
        };
        let Some(mut any) = test(self) else { return self.int(0) };
        while let Some(next) = test(self) {
            any = self.builder().binary(Binary::Or, any, next);
        }
        any
    }

    /// Fails unless a value lies between two numbers.
    fn check_between(&mut self, value: Value, low: i64, high: i64, site: SiteId) {
        let (low, high) = (self.int(low), self.int(high));
        self.builder().check_range(value, low, high, site);
    }

    /// Fails if the condition is zero, and shows a value.
    fn check_showing(&mut self, condition: Value, value: Value, site: SiteId) {
        let (good, bad) = (self.builder().block(), self.builder().cold_block());
        self.builder().branch(condition, good, bad);
        self.builder().switch_to(bad);
        self.builder().fail(site, Some(value));
        self.builder().switch_to(good);
    }

    /// Ends the present block with a jump to `block`, and goes on there.
    fn enter(&mut self, block: BlockId) {
        self.builder().jump(block);
        self.builder().switch_to(block);
    }

    /// Runs what `preface` makes before what `emit` makes, though it depends on what `emit` finds.
    fn with_preface<T>(
        &mut self,
        emit: impl FnOnce(&mut Self) -> T,
        preface: impl FnOnce(&mut Self, T),
    ) {
        let build = self.builder();
        let (before, first, span) = (build.current_block(), build.block(), build.span);
        build.switch_to(first);
        let found = emit(self);
        let last = self.builder().current_block();
        self.builder().switch_to(before);
        self.at(span, |this| {
            preface(this, found);
            this.builder().jump(first);
        });
        self.builder().switch_to(last);
    }

    /// Runs what `emit` makes only if the condition is not zero.
    fn when(&mut self, condition: Value, emit: impl FnOnce(&mut Self)) {
        let (then, end) = (self.builder().block(), self.builder().block());
        self.builder().branch(condition, then, end);
        self.builder().switch_to(then);
        emit(self);
        self.enter(end);
    }

    /// Gives `usual` if the condition is not zero, and else what `emit` works out in `other`.
    fn unless(
        &mut self,
        condition: Value,
        usual: Value,
        other: BlockId,
        emit: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let end = self.builder().block();
        let result = self.builder().block_parameter(end, Type::Int);
        self.builder().branch(condition, edge(end, usual), other);
        self.builder().switch_to(other);
        let value = emit(self);
        self.builder().jump_with(end, &[value]);
        self.builder().switch_to(end);
        result
    }

    /// Runs what `emit` makes for each number from 0 up to, but not including, `count`.
    fn repeat(&mut self, count: Value, mut emit: impl FnMut(&mut Self, Value)) {
        let unused = self.int(0);
        self.fold(count, unused, |this, index, carried| {
            emit(this, index);
            carried
        });
    }

    /// As [`Emit::repeat`], carrying an integer from each turn to the next.
    fn fold(
        &mut self,
        count: Value,
        first: Value,
        mut emit: impl FnMut(&mut Self, Value, Value) -> Value,
    ) -> Value {
        if let Some(count @ ..=MOST_UNROLLED_TURNS) = self.builder().as_int(count) {
            return (0..count).fold(first, |carried, index| {
                let index = self.int(index);
                emit(self, index, carried)
            });
        }
        let [test, body, end] = [(); 3].map(|()| self.builder().block());
        let [index, carried] = [(); 2].map(|()| self.builder().block_parameter(test, Type::Int));
        let zero = self.int(0);
        self.builder().jump_with(test, &[zero, first]);
        self.builder().switch_to(test);
        let more = self.builder().compare(Condition::Less, index, count);
        self.builder().branch(more, body, end);
        self.builder().switch_to(body);
        let next = [emit(self, index, carried), self.plus(index, 1)];
        self.builder().jump_with(test, &[next[1], next[0]]);
        self.builder().switch_to(end);
        carried
    }
}

impl Emit for Builder {
    fn builder(&mut self) -> &mut Builder {
        self
    }
}

/// An edge to a block that has one parameter.
fn edge(block: BlockId, argument: Value) -> ir::Edge {
    ir::Edge { block, arguments: ir::Values::from_slice(&[argument]) }
}
