//! The state of one function under construction, and small pieces of code that all parts need.

use pasc_abi::{self as abi, Effect, Scalar};
use rustc_hash::FxHashMap;

use super::Lowering;
use super::control::Scopes;
use super::places::{Place, Route};
use crate::dialect::Machine;
use crate::ir::{self, Binary, BlockId, Builder, Condition, Effects, FunctionId, Type, Value};
use crate::source::Span;
use crate::typed::{Conduct, ModuleId, Origin, Program, RoutineId, Types, VariableId};

pub(super) struct Frame<'l, 'p> {
    pub shared: &'l mut Lowering<'p>,
    pub program: &'p Program,
    pub types: &'p Types,
    pub machine: &'static Machine,
    pub conduct: &'p Conduct,
    /// Missing in the code that starts the program.
    pub routine: Option<RoutineId>,
    pub in_library: bool,
    pub build: Builder,
    /// The places that this function's own reference parameters and aliases stand for.
    pub references: FxHashMap<VariableId, Place>,
    /// The aliases that follow what may move, and so find it again at each use.
    pub routes: FxHashMap<VariableId, Route<'p>>,
    pub scopes: Scopes<'p>,
    /// Whether no file has been used yet in the present source statement.
    pub begins_statement: bool,
}

impl<'l, 'p> Frame<'l, 'p> {
    pub fn new(
        shared: &'l mut Lowering<'p>,
        function: FunctionId,
        module: ModuleId,
        routine: Option<RoutineId>,
    ) -> Self {
        let program = shared.program;
        let build = Builder::new(&shared.object, function);
        Frame {
            shared,
            program,
            types: &program.types,
            machine: program.machine,
            conduct: &program.modules[module].conduct,
            routine,
            in_library: program.modules[module].origin == Origin::Library,
            build,
            references: FxHashMap::default(),
            routes: FxHashMap::default(),
            scopes: Scopes::default(),
            begins_statement: true,
        }
    }

    pub fn finish(self) {
        self.build.finish(&mut self.shared.object);
    }

    /// Gives the code that `emit` makes this place in the source.
    pub fn at<T>(&mut self, span: Span, emit: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.build.span;
        if !span.is_none() {
            self.build.span = span;
        }
        let result = emit(self);
        self.build.span = outer;
        result
    }

    pub fn int(&mut self, number: i64) -> Value {
        self.build.int(number)
    }

    /// A size or count as a constant.
    pub fn size(&mut self, size: u64) -> Value {
        self.build.int(size as i64)
    }

    /// The address of fresh storage in the frame.
    pub fn scratch(&mut self, size: u64, alignment: u64) -> Value {
        let slot = self.build.slot(ir::Slot::new(size, alignment.max(1) as u32));
        self.build.address(slot)
    }

    pub fn global(&mut self, global: ir::GlobalId) -> Value {
        self.build.address(ir::Variable::Global(global))
    }

    /// The address of these bytes in read-only data.
    pub fn bytes(&mut self, bytes: &[u8]) -> Value {
        let global = self.shared.constant_bytes(bytes.to_vec(), 1);
        self.global(global)
    }

    pub fn zero(&mut self, address: Value, size: u64) {
        let (byte, size) = (self.int(0), self.size(size));
        self.build.fill(address, byte, size);
    }

    /// The address of item `index` in a row of items of `size` bytes.
    pub fn item(&mut self, address: Value, index: Value, size: u64) -> Value {
        if let Some(index) = self.build.as_int(index) {
            return self.build.offset(address, index.wrapping_mul(size as i64));
        }
        let bytes =
            if size == 1 { index } else { self.build.binary_int(Binary::Mul, index, size as i64) };
        self.build.binary(Binary::Offset, address, bytes)
    }

    /// Adds a number, at once if the value is a constant too.
    pub fn plus(&mut self, value: Value, number: i64) -> Value {
        match self.build.as_int(value) {
            Some(constant) => self.int(constant.wrapping_add(number)),
            None if number == 0 => value,
            None => self.build.binary_int(Binary::Add, value, number),
        }
    }

    /// Subtracts, at once where the operands allow.
    pub fn minus(&mut self, left: Value, right: Value) -> Value {
        match self.build.as_int(right) {
            Some(constant) => self.plus(left, constant.wrapping_neg()),
            None => self.build.binary(Binary::Sub, left, right),
        }
    }

    /// Ends the present block with a jump to `block`, and goes on there.
    pub fn enter(&mut self, block: BlockId) {
        self.build.jump(block);
        self.build.switch_to(block);
    }

    /// Runs what `emit` makes only if the condition is not zero.
    pub fn when(&mut self, condition: Value, emit: impl FnOnce(&mut Self)) {
        let (then, end) = (self.build.block(), self.build.block());
        self.build.branch(condition, then, end);
        self.build.switch_to(then);
        emit(self);
        self.enter(end);
    }

    /// Gives `usual` if the condition is not zero, and else what `emit` works out in `other`.
    pub fn unless(
        &mut self,
        condition: Value,
        usual: Value,
        other: BlockId,
        emit: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let end = self.build.block();
        let result = self.build.block_parameter(end, Type::Int);
        self.build.branch(condition, edge(end, usual), other);
        self.build.switch_to(other);
        let value = emit(self);
        self.build.jump_with(end, &[value]);
        self.build.switch_to(end);
        result
    }

    /// Runs what `emit` makes for each number from 0 up to, but not including, `count`.
    pub fn repeat(&mut self, count: Value, mut emit: impl FnMut(&mut Self, Value)) {
        let unused = self.int(0);
        self.fold(count, unused, |frame, index, carried| {
            emit(frame, index);
            carried
        });
    }

    /// As [`Frame::repeat`], carrying an integer from each turn to the next.
    pub fn fold(
        &mut self,
        count: Value,
        first: Value,
        mut emit: impl FnMut(&mut Self, Value, Value) -> Value,
    ) -> Value {
        const UNROLLED: i64 = 4;
        if let Some(count @ ..=UNROLLED) = self.build.as_int(count) {
            return (0..count).fold(first, |carried, index| {
                let index = self.int(index);
                emit(self, index, carried)
            });
        }
        let [test, body, end] = [(); 3].map(|()| self.build.block());
        let [index, carried] = [(); 2].map(|()| self.build.block_parameter(test, Type::Int));
        let zero = self.int(0);
        self.build.jump_with(test, &[zero, first]);
        self.build.switch_to(test);
        let more = self.build.compare(Condition::Less, index, count);
        self.build.branch(more, body, end);
        self.build.switch_to(body);
        let next = [emit(self, index, carried), self.plus(index, 1)];
        self.build.jump_with(test, &[next[1], next[0]]);
        self.build.switch_to(end);
        carried
    }

    /// Calls the run-time library. An entry without a result gives zero.
    pub fn runtime(&mut self, entry: &abi::Entry, arguments: &[Value]) -> Value {
        let function = self.shared.import(entry);
        let results = self.build.call(&self.shared.object, function, arguments.to_vec());
        if entry.effect == Effect::Diverges {
            self.build.unreachable();
        }
        results.first().copied().unwrap_or_else(|| self.int(0))
    }
}

/// An edge to a block that has one parameter.
pub(super) fn edge(block: BlockId, argument: Value) -> ir::Edge {
    ir::Edge { block, arguments: ir::Values::from_slice(&[argument]) }
}

impl Lowering<'_> {
    pub fn import(&mut self, entry: &abi::Entry) -> FunctionId {
        *self.imports.entry(*entry).or_insert_with(|| {
            let ty = |scalar: &Scalar| if *scalar == Scalar::Real { Type::F64 } else { Type::Int };
            let signature = ir::Signature {
                parameters: entry.parameters.iter().map(ty).map(ir::Parameter::Value).collect(),
                results: entry.result.iter().map(ty).collect(),
                may_be_variadic: false,
            };
            let effects = match entry.effect {
                Effect::Pure => Effects::Pure,
                Effect::Fallible | Effect::Reads => Effects::RuntimeReadingArguments,
                Effect::Writes => Effects::Runtime,
                Effect::CallsBack | Effect::Diverges => Effects::Anything,
            };
            let mut function = ir::Function::import(entry.symbol, signature, effects);
            function.cold = entry.effect == Effect::Diverges;
            self.object.functions.push(function)
        })
    }
}
