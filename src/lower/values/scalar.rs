//! Expressions as scalars and as branches.

use crate::dialect::RealFormat;
use crate::ir::{self, BlockId, Builder, Condition, Type, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::Purpose;
use crate::lower::survey::is_variable;
use crate::lower::types::{is_counted, real_format_of, scalar_format, scalar_type};
use crate::typed::{
    Comparison, Constant, Conversion, Expression, ExpressionKind, Intrinsic, Relation, TypeId,
    TypeKind, Unary,
};

pub(super) fn signed(relation: Relation) -> Condition {
    match relation {
        Relation::Equal => Condition::Equal,
        Relation::NotEqual => Condition::NotEqual,
        Relation::Less => Condition::Less,
        Relation::LessOrEqual => Condition::LessEqual,
        Relation::Greater => Condition::Greater,
        Relation::GreaterOrEqual => Condition::GreaterEqual,
    }
}

pub(super) fn unsigned(relation: Relation) -> Condition {
    match relation {
        Relation::Equal | Relation::NotEqual => signed(relation),
        Relation::Less => Condition::Below,
        Relation::LessOrEqual => Condition::BelowEqual,
        Relation::Greater => Condition::Above,
        Relation::GreaterOrEqual => Condition::AboveEqual,
    }
}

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
    pub fn other_scalar(&mut self, expression: &Expression) -> Value {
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
                let place = self.shape_of(variable);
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
    pub fn intrinsic(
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

    pub fn constant_scalar(&mut self, constant: &Constant, ty: TypeId) -> Value {
        match constant {
            Constant::Ordinal(number) => self.int(*number as i64),
            Constant::Real(number) if self.types.real(ty) == Some(RealFormat::PdpDouble) => {
                let double = self.build.real(*number, Type::F64);
                self.double_as(double, RealFormat::PdpDouble, Default::default())
            }
            Constant::Real(number) => {
                self.build.real(*number, scalar_type(self.types, ty).unwrap_or(Type::F64))
            }
            Constant::RealBits(bits) => self.int(*bits as i64),
            _ => match self.shared.constant_pointer(constant, ty) {
                Some((ir::Target::Function(function), _)) => self.build.code(function),
                Some((ir::Target::Global(global), offset)) => {
                    let address = self.global(global);
                    self.build.offset(address, offset)
                }
                None => self.int(0),
            },
        }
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

    fn comparison(
        &mut self,
        relation: Relation,
        how: Comparison,
        left: &Expression,
        right: &Expression,
    ) -> Value {
        let condition = match how {
            Comparison::Signed => signed(relation),
            Comparison::Unsigned => unsigned(relation),
            Comparison::Real => return self.compare_reals(relation, left, right),
            Comparison::Set => return self.compare_sets(relation, left, right),
            Comparison::Text => return self.compare_texts(relation, left, right),
            Comparison::Structure => return self.compare_structures(relation, left, right),
        };
        let (left, right) = (self.scalar(left), self.scalar(right));
        self.build.compare(condition, left, right)
    }

    fn short_circuit(&mut self, is_and: bool, left: &Expression, right: &Expression) -> Value {
        let [undecided, decided, end] = [(); 3].map(|()| self.build.block());
        let result = self.build.block_parameter(end, Type::Int);
        let targets = if is_and { [undecided, decided] } else { [decided, undecided] };
        self.branch(left, targets[0], targets[1]);
        self.build.switch_to(decided);
        let answer = self.int((!is_and).into());
        self.build.jump_with(end, &[answer]);
        self.build.switch_to(undecided);
        let right = self.scoped(|frame| frame.integer(right));
        let answer = if right.range.is_within(0, 1) {
            right.value
        } else {
            self.build.compare_int(Condition::NotEqual, right.value, 0)
        };
        self.build.jump_with(end, &[answer]);
        self.build.switch_to(end);
        result
    }

    /// Ends the present block with a test of a Boolean.
    pub fn branch(&mut self, condition: &Expression, then: BlockId, otherwise: BlockId) {
        match &condition.kind {
            ExpressionKind::Constant(Constant::Ordinal(truth)) => {
                self.build.jump(if *truth == 0 { otherwise } else { then });
            }
            ExpressionKind::Unary(Unary::Not, operand) => self.branch(operand, otherwise, then),
            ExpressionKind::ShortCircuit { is_and, left, right } => {
                let next = self.build.block();
                let targets = if *is_and { [next, otherwise] } else { [then, next] };
                self.branch(left, targets[0], targets[1]);
                self.build.switch_to(next);
                self.branch(right, then, otherwise);
            }
            _ => self.at(condition.span, |frame| {
                let truth = frame.scoped(|frame| frame.scalar(condition));
                frame.build.branch(truth, then, otherwise);
            }),
        }
    }
}

/// Whether a relation holds between operands whose order is negative, zero or positive.
pub(super) fn holds(build: &mut Builder, relation: Relation, order: Value) -> Value {
    build.compare_int(signed(relation), order, 0)
}
