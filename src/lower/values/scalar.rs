//! Expressions as values that fit a register: the way from each kind of node to its file.

use crate::ir::{Type, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Purpose, is_variable};
use crate::lower::types::{is_counted, real_format_of, scalar_format, scalar_type};
use crate::typed::{Conversion, Expression, ExpressionKind, Intrinsic, TypeId, TypeKind};

impl Frame<'_, '_> {
    /// The value of an expression that fits a register. A counted value is only borrowed, and
    /// holds until a variable changes or the statement ends.
    pub fn scalar(&mut self, expression: &Expression) -> Value {
        match self.types[expression.ty].kind {
            TypeKind::Ordinal(_) => self.integer(expression).value,
            TypeKind::File(_) => self.file(expression),
            TypeKind::Set(_) => self.set_word(expression),
            _ => self.at(expression.span, |frame| frame.other_scalar(expression)),
        }
    }

    /// What is neither integer arithmetic nor an operation on sets.
    pub(super) fn other_scalar(&mut self, expression: &Expression) -> Value {
        let ty = expression.ty;
        match &expression.kind {
            _ if is_variable(expression) => {
                let place = self.place(expression, Purpose::Read);
                self.read(&place, expression)
            }
            ExpressionKind::Constant(constant) => self.constant_scalar(constant, ty),
            ExpressionKind::Reinterpret(operand) => self.reinterpret(operand, ty),
            ExpressionKind::Convert(Conversion::Address, operand) => {
                self.convert_address(operand, ty)
            }
            _ if is_counted(self.types, ty) => self.borrow_new(expression),
            ExpressionKind::Address(variable) => {
                let place = self.place(variable, Purpose::Write);
                place.first_byte(&mut self.build).unwrap_or(place.address)
            }
            ExpressionKind::Routine(id) => {
                let function = self.shared.gate(*id);
                self.build.code(function)
            }
            ExpressionKind::Bound { array, upper } => self.bound(array, *upper),
            ExpressionKind::Size(variable) => {
                let place = self.with_bounds_of(variable);
                self.size_of(&place)
            }
            ExpressionKind::Convert(Conversion::IntegerToReal, operand) => {
                let number = self.integer(operand);
                self.integer_to_real(number, real_format_of(self.types, ty))
            }
            ExpressionKind::Convert(Conversion::Real, operand) => {
                self.convert_real(operand, expression)
            }
            ExpressionKind::Convert(how, operand) => {
                self.real_to_integer(*how, operand, expression)
            }
            ExpressionKind::Unary(operator, operand) => {
                let operand = self.scalar(operand);
                self.real_unary(*operator, operand, expression)
            }
            ExpressionKind::Binary { operator, left, right, .. } => {
                let operands = [self.scalar(left), self.scalar(right)];
                self.real_binary(*operator, operands, expression)
            }
            ExpressionKind::ShortCircuit { is_and, left, right } => {
                self.short_circuit(*is_and, left, right)
            }
            ExpressionKind::Compare { relation, how, left, right } => {
                self.comparison(*relation, *how, left, right)
            }
            ExpressionKind::In { member, set } => self.membership(member, set, expression.checks),
            ExpressionKind::Call { .. } => self.call(expression, None),
            ExpressionKind::Intrinsic(intrinsic, operands) => {
                self.intrinsic(*intrinsic, operands, expression)
            }
            _ => unreachable!("the expression is no scalar"),
        }
    }

    /// Evaluates an expression for what it does.
    pub fn evaluate(&mut self, expression: &Expression) {
        if matches!(self.types[expression.ty].kind, TypeKind::Void) {
            self.at(expression.span, |frame| frame.other_scalar(expression));
        } else if scalar_type(self.types, expression.ty).is_some() {
            self.scalar(expression);
        } else {
            self.place(expression, Purpose::Read);
        }
    }

    /// An intrinsic with a scalar result or none.
    pub(super) fn intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        operands: &[Expression],
        whole: &Expression,
    ) -> Value {
        match intrinsic {
            Intrinsic::Square => {
                let operand = self.scalar(&operands[0]);
                return self.real_square(operand, whole);
            }
            Intrinsic::New | Intrinsic::NewOrNil => {
                return self.new_variable(intrinsic, operands, whole);
            }
            Intrinsic::Slice => return self.slice(operands),
            Intrinsic::Dispose | Intrinsic::DisposeFromHere => {
                self.dispose(intrinsic, operands, whole.checks)
            }
            Intrinsic::Pack | Intrinsic::Unpack => self.transfer(intrinsic, operands, whole.checks),
            Intrinsic::SetLength => self.set_length(&operands[0], &operands[1..]),
            _ => return self.file_intrinsic(intrinsic, operands, whole),
        }
        self.int(0)
    }

    /// The bytes of a value that is no variable, as a scalar of another type.
    fn reinterpret(&mut self, operand: &Expression, ty: TypeId) -> Value {
        let place = self.place(operand, Purpose::Read).recast(ty);
        self.load(&place)
    }

    fn convert_address(&mut self, operand: &Expression, ty: TypeId) -> Value {
        let value = self.scalar(operand);
        let pointee = self.types.pointee(ty).map(|pointee| &self.types[pointee].kind);
        if let (TypeKind::LongString, Some(TypeKind::Ordinal(_))) =
            (&self.types[operand.ty].kind, pointee)
        {
            let empty = self.bytes(&[0]);
            return self.build.select(value, value, empty);
        }
        self.wrap_to_format(value, ty)
    }

    /// Keeps the bits of an integer that a scalar type's storage has.
    pub fn wrap_to_format(&mut self, value: Value, ty: TypeId) -> Value {
        match scalar_format(self.types, ty) {
            Some(format) if format.ty() == Type::Int => {
                self.build.wrap(value, 8 * format.bytes() as u8, format.is_signed())
            }
            _ => value,
        }
    }
}
