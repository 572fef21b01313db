//! Tools that edit a finished body. They keep its meaning, and leave it to their callers to judge
//! what pays.
//!
//! This file makes instructions and replaces values; [`duplicate`] copies and adds blocks, and
//! [`splice`] copies one body into another.

pub(crate) mod duplicate;
pub(crate) mod splice;

use cranelift_entity::SecondaryMap;
use cranelift_entity::packed_option::PackedOption;

use crate::ir::*;

/// Something that makes instructions.
pub(crate) trait Emit {
    fn body(&mut self) -> &mut Body;

    fn emit(&mut self, op: Op, ty: Type) -> Value;

    fn int(&mut self, number: i64) -> Value {
        self.body().int(number)
    }

    fn unary(&mut self, op: Unary, operand: Value) -> Value {
        let ty = self.body().ty(operand);
        self.emit(Op::Unary(op, operand), ty)
    }

    fn binary(&mut self, op: Binary, left: Value, right: Value) -> Value {
        let ty = self.body().ty(left);
        self.emit(Op::Binary(op, left, right), ty)
    }

    fn binary_int(&mut self, op: Binary, left: Value, right: i64) -> Value {
        let right = self.int(right);
        self.binary(op, left, right)
    }

    fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        self.emit(Op::Compare(condition, left, right), Type::Int)
    }

    fn compare_int(&mut self, condition: Condition, left: Value, right: i64) -> Value {
        let right = self.int(right);
        self.compare(condition, left, right)
    }

    fn select(&mut self, condition: Value, then: Value, otherwise: Value) -> Value {
        let ty = self.body().ty(then);
        self.emit(Op::Select(condition, then, otherwise), ty)
    }

    fn load(&mut self, access: Access) -> Value {
        self.emit(Op::Load(access), access.format.ty())
    }

    fn store(&mut self, access: Access, value: Value) {
        self.emit(Op::Store(access, value), Type::Void);
    }

    /// What a load in `format` gives after a store of `value` to the same bytes.
    fn reread(&mut self, value: Value, format: Format) -> Value {
        let value = match format.ty() {
            ty if ty == self.body().ty(value) => value,
            ty => self.emit(Op::Unary(Unary::Reinterpret, value), ty),
        };
        let is_loaded = matches!(self.body()[value], Op::Load(access) if access.format == format);
        if format.ty() != Type::Int || format == Format::I64 || is_loaded {
            return value;
        }
        self.unary(
            Unary::Wrap { bits: format.bytes() as u8 * 8, signed: format.is_signed() },
            value,
        )
    }
}

/// Appends instructions to a block.
pub(crate) struct Cursor<'a> {
    pub(crate) body: &'a mut Body,
    pub(crate) block: BlockId,
    pub(crate) place: Place,
}

impl<'a> Cursor<'a> {
    pub(crate) fn at_end(body: &'a mut Body, block: BlockId) -> Self {
        Cursor { place: body[block].place, body, block }
    }

    /// Appends an instruction that exists already.
    pub(crate) fn keep(&mut self, value: Value) {
        self.body[self.block].instructions.push(value);
    }
}

impl Emit for Cursor<'_> {
    fn body(&mut self) -> &mut Body {
        self.body
    }

    fn emit(&mut self, op: Op, ty: Type) -> Value {
        let value = self.body.add(op, ty, self.place);
        self.keep(value);
        value
    }
}

/// Empties `block`, and lets `visit` fill it again, given each old instruction and a cursor at its place.
pub(crate) fn rewrite(body: &mut Body, block: BlockId, mut visit: impl FnMut(&mut Cursor, Value)) {
    let fresh = Vec::with_capacity(body[block].instructions.len());
    for value in std::mem::replace(&mut body[block].instructions, fresh) {
        visit(&mut Cursor { place: body.values[value].place, body, block }, value);
    }
}

/// Values that stand for others.
#[derive(Default)]
pub(crate) struct Substitution {
    replacements: SecondaryMap<Value, PackedOption<Value>>,
    used: bool,
}

impl Substitution {
    pub(crate) fn insert(&mut self, old: Value, new: Value) {
        self.replacements[old] = self.get(new).into();
        self.used = true;
    }

    pub(crate) fn get(&self, mut value: Value) -> Value {
        while let Some(replacement) = self.replacements[value].expand() {
            value = replacement;
        }
        value
    }

    pub(crate) fn apply(&self, body: &mut Body) {
        if self.used {
            body.map_operands(|value| self.get(value));
        }
    }
}

/// Drops the block parameters that fail `keep`, with their arguments. The function's own stay.
pub(crate) fn retain_parameters(body: &mut Body, keep: impl Fn(Value) -> bool) {
    for block in body.blocks.keys() {
        let mut terminator = std::mem::take(&mut body[block].terminator);
        for edge in terminator.edges_mut() {
            let mut parameters = body[edge.block].parameters.iter();
            edge.arguments.retain(|_| parameters.next().is_some_and(|&value| keep(value)));
        }
        body[block].terminator = terminator;
    }
    for block in body.blocks.values_mut().skip(1) {
        block.parameters.retain(|&value| keep(value));
    }
}
