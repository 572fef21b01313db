//! Builds a function's body, one instruction after another.
//!
//! The builder borrows nothing, so a nested function can be built while its parent is half done.
//! It folds nothing: the optimiser does that at every level. A value may be used wherever its
//! definition dominates; values that meet at a join go through a slot or a block parameter.

use rustc_hash::FxHashMap;

use super::*;
use crate::source::Span;

pub(crate) struct Builder {
    function: FunctionId,
    body: Body,
    /// `None` after a terminator.
    current: Option<BlockId>,
    /// The place given to the instructions that follow.
    pub(crate) span: Span,
}

impl Builder {
    /// Starts in the entry block of a function that `object` already declares.
    pub(crate) fn new(object: &Object, function: FunctionId) -> Self {
        let declared = &object.functions[function];
        let mut body = Body::default();
        let entry = body.add_block();
        for parameter in &declared.signature.parameters {
            body.add_parameter(entry, parameter.ty());
        }
        Builder { function, body, current: Some(entry), span: declared.span }
    }

    /// Gives the function its body. A block left without a terminator is taken to be unreachable.
    pub(crate) fn finish(self, object: &mut Object) {
        object.functions[self.function].body = Some(self.body);
    }

    pub(crate) fn parameter(&self, index: usize) -> Value {
        self.body[BlockId::ENTRY].parameters[index]
    }

    pub(crate) fn ty(&self, value: Value) -> Type {
        self.body.ty(value)
    }

    pub(crate) fn op(&self, value: Value) -> &Op {
        &self.body[value]
    }

    pub(crate) fn as_int(&self, value: Value) -> Option<i64> {
        self.body.as_int(value)
    }

    pub(crate) fn slot(&mut self, slot: Slot) -> Variable {
        Variable::Local(self.function, self.body.slots.push(slot))
    }

    pub(crate) fn block(&mut self) -> BlockId {
        self.body.add_block()
    }

    pub(crate) fn cold_block(&mut self) -> BlockId {
        self.body.blocks.push(Block { cold: true, ..Block::default() })
    }

    pub(crate) fn block_parameter(&mut self, block: BlockId, ty: Type) -> Value {
        self.body.add_parameter(block, ty)
    }

    /// Goes on at the end of `block`, which has no terminator yet.
    pub(crate) fn switch_to(&mut self, block: BlockId) {
        self.current = Some(block);
    }

    /// Code after a terminator goes to a fresh block that nothing reaches.
    pub(crate) fn current_block(&mut self) -> BlockId {
        *self.current.get_or_insert_with(|| self.body.add_block())
    }

    fn place(&self) -> Place {
        Place { span: self.span, inlined: None }
    }

    fn push(&mut self, op: Op, ty: Type) -> Value {
        let value = self.body.add(op, ty, self.place());
        let block = self.current_block();
        self.body[block].instructions.push(value);
        value
    }

    pub(crate) fn int(&mut self, number: i64) -> Value {
        self.body.int(number)
    }

    pub(crate) fn real(&mut self, number: f64, ty: Type) -> Value {
        self.body.real(number, ty)
    }

    pub(crate) fn address(&mut self, variable: Variable) -> Value {
        self.body.constant(Op::Address(variable), Type::Int)
    }

    pub(crate) fn code(&mut self, function: FunctionId) -> Value {
        self.body.constant(Op::Code(function), Type::Int)
    }

    /// Goes with [`Builder::code`] to an indirect call. Any function has one, nested or not.
    pub(crate) fn environment(&mut self, function: FunctionId) -> Value {
        self.body.constant(Op::Environment(function), Type::Int)
    }

    /// An operation whose result has its operand's type.
    pub(crate) fn unary(&mut self, op: Unary, operand: Value) -> Value {
        self.convert(op, operand, self.ty(operand))
    }

    pub(crate) fn convert(&mut self, op: Unary, operand: Value, to: Type) -> Value {
        self.push(Op::Unary(op, operand), to)
    }

    /// Keeps the low `bits` and extends them again; 64 bits change nothing.
    pub(crate) fn wrap(&mut self, value: Value, bits: u8, signed: bool) -> Value {
        if bits >= 64 { value } else { self.unary(Unary::Wrap { bits, signed }, value) }
    }

    pub(crate) fn binary(&mut self, op: Binary, left: Value, right: Value) -> Value {
        self.push(Op::Binary(op, left, right), self.ty(left))
    }

    pub(crate) fn binary_int(&mut self, op: Binary, left: Value, right: i64) -> Value {
        let right = self.int(right);
        self.binary(op, left, right)
    }

    /// The address `bytes` further on in the same variable.
    pub(crate) fn offset(&mut self, address: Value, bytes: i64) -> Value {
        if bytes == 0 { address } else { self.binary_int(Binary::Offset, address, bytes) }
    }

    pub(crate) fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        self.push(Op::Compare(condition, left, right), Type::Int)
    }

    pub(crate) fn compare_int(&mut self, condition: Condition, left: Value, right: i64) -> Value {
        let right = self.int(right);
        self.compare(condition, left, right)
    }

    pub(crate) fn select(&mut self, condition: Value, then: Value, otherwise: Value) -> Value {
        self.push(Op::Select(condition, then, otherwise), self.ty(then))
    }

    pub(crate) fn load(&mut self, format: Format, address: Value, class: Class) -> Value {
        self.push(Op::Load(Access { base: address, offset: 0, format, class }), format.ty())
    }

    pub(crate) fn store(&mut self, format: Format, address: Value, class: Class, value: Value) {
        self.push(Op::Store(Access { base: address, offset: 0, format, class }, value), Type::Void);
    }

    pub(crate) fn copy(&mut self, to: Value, from: Value, size: Value) {
        self.push(Op::Copy { to, from, size }, Type::Void);
    }

    pub(crate) fn fill(&mut self, to: Value, byte: Value, size: Value) {
        self.push(Op::Fill { to, byte, size }, Type::Void);
    }

    pub(crate) fn compare_memory(&mut self, left: Value, right: Value, size: Value) -> Value {
        self.push(Op::CompareMemory { left, right, size }, Type::Int)
    }

    /// Calls `callee` and gives its results.
    pub(crate) fn call(
        &mut self,
        object: &Object,
        callee: FunctionId,
        arguments: Vec<Value>,
    ) -> Values {
        let results = &object.functions[callee].signature.results;
        self.push_call(Call { callee: Callee::Direct(callee), arguments }, results)
    }

    /// Without an environment, `code` must be a function of the outermost level.
    pub(crate) fn call_indirect(
        &mut self,
        code: Value,
        environment: Option<Value>,
        signature: Signature,
        arguments: Vec<Value>,
    ) -> Values {
        let results = signature.results.clone();
        self.push_call(
            Call { callee: Callee::Indirect { code, environment, signature }, arguments },
            &results,
        )
    }

    fn push_call(&mut self, call: Call, results: &[Type]) -> Values {
        let first =
            self.push(Op::Call(Box::new(call)), results.first().copied().unwrap_or(Type::Void));
        match *results {
            [] => Values::new(),
            [_] => Values::from_slice(&[first]),
            [_, second, ..] => {
                Values::from_slice(&[first, self.push(Op::SecondResult(first), second)])
            }
        }
    }

    /// Fails if `condition` is zero: a false test, a nil pointer, a zero divisor.
    pub(crate) fn check(&mut self, condition: Value, site: SiteId) {
        self.push(Op::Check { condition, site }, Type::Void);
    }

    pub(crate) fn check_range(&mut self, value: Value, low: Value, high: Value, site: SiteId) {
        self.push(Op::CheckRange { value, low, high, site }, Type::Void);
    }

    pub(crate) fn checked(
        &mut self,
        op: Checked,
        left: Value,
        right: Value,
        site: SiteId,
    ) -> Value {
        self.push(Op::Checked { op, left, right, site }, Type::Int)
    }

    fn terminate(&mut self, terminator: Terminator) {
        let place = self.place();
        if let Some(block) = self.current.take() {
            self.body[block].terminator = terminator;
            self.body[block].place = place;
        }
    }

    pub(crate) fn jump(&mut self, block: BlockId) {
        self.jump_with(block, &[]);
    }

    pub(crate) fn jump_with(&mut self, block: BlockId, arguments: &[Value]) {
        self.terminate(Terminator::Jump(Edge { block, arguments: Values::from_slice(arguments) }));
    }

    pub(crate) fn branch(
        &mut self,
        condition: Value,
        then: impl Into<Edge>,
        otherwise: impl Into<Edge>,
    ) {
        self.terminate(Terminator::Branch(condition, [then.into(), otherwise.into()]));
    }

    /// `ranges` are disjoint `(low, high, block)`, in any order.
    pub(crate) fn switch(
        &mut self,
        value: Value,
        ranges: &[(i64, i64, BlockId)],
        default: BlockId,
    ) {
        let mut edges = vec![Edge::from(default)];
        let mut edge_to = FxHashMap::from_iter([(default, 0)]);
        let mut cases = Vec::with_capacity(ranges.len());
        for &(low, high, block) in ranges {
            let edge = *edge_to.entry(block).or_insert_with(|| {
                edges.push(block.into());
                edges.len() - 1
            });
            cases.push(Case { low, high, edge });
        }
        cases.sort_unstable_by_key(|case| case.low);
        self.terminate(Terminator::Switch { value, cases, edges });
    }

    pub(crate) fn ret(&mut self, results: &[Value]) {
        self.terminate(Terminator::Return(Values::from_slice(results)));
    }

    pub(crate) fn fail(&mut self, site: SiteId, value: Option<Value>) {
        self.terminate(Terminator::Fail { site, value });
    }

    pub(crate) fn unreachable(&mut self) {
        self.terminate(Terminator::Unreachable);
    }
}
