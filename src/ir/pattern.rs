//! Recognises the small shapes of instructions that many passes look for.

use super::*;

/// Matches `operand op constant`.
pub(crate) fn constant_operation(body: &Body, value: Value) -> Option<(Binary, Value, i64)> {
    match body[value] {
        Op::Binary(op, left, right) if body.ty(value) == Type::Int => {
            Some((op, left, body.as_int(right)?))
        }
        _ => None,
    }
}

/// Matches a product with a constant, in either of its forms.
pub(crate) fn scaled(body: &Body, value: Value) -> Option<(Value, i64)> {
    match constant_operation(body, value)? {
        (Binary::Mul, operand, factor) => Some((operand, factor)),
        (Binary::ShiftLeft, operand, count) => Some((operand, 1 << (count & 63))),
        _ => None,
    }
}

/// An integer with the same low `bits` as `value`.
pub(crate) fn unwrapped(body: &Body, value: Value, bits: u8) -> Value {
    match body[value] {
        Op::Unary(Unary::Wrap { bits: kept, .. }, operand) if kept >= bits => operand,
        _ => value,
    }
}

/// An address as a base and a constant number of bytes.
pub(crate) fn split_address(body: &Body, mut address: Value) -> (Value, i64) {
    let mut offset = 0_i64;
    while let Op::Binary(Binary::Offset, base, bytes) = body[address]
        && let Some(bytes) = body.as_int(bytes)
    {
        (address, offset) = (base, offset.wrapping_add(bytes));
    }
    (address, offset)
}
