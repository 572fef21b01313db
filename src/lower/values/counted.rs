//! Values that own something: long strings, dynamic arrays, files, and variables that hold them.
//!
//! A variable owns a reference. An expression's value is borrowed unless [`Frame::owned`] asked
//! for it; one that had to be made is given up at the end of the innermost [`Frame::scoped`].

use pasc_abi as abi;
use pasc_abi::string::{self, Part, PartKind};

use crate::ir::{Builder, Class, Condition, Format, GlobalId, Value};
use crate::lower::Lowering;
use crate::lower::control::Cleanup;
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Place, class, is_threatened};
use crate::lower::types::{is_counted, is_managed};
use crate::typed::{Conversion, Expression, ExpressionKind, TypeId, TypeKind, Types};

impl Lowering<'_> {
    /// The constant that tells the run-time library where a type's counted values and files are.
    fn shape(&mut self, ty: TypeId) -> GlobalId {
        let mut parts = Vec::new();
        repetition(self.types, ty, 0, 1, &mut parts);
        let bytes = parts.into_iter().flat_map(Part::to_words).flat_map(u64::to_le_bytes);
        self.constant_bytes(bytes.collect(), align_of::<Part>() as u32)
    }
}

fn repetition(types: &Types, element: TypeId, offset: u64, count: u64, parts: &mut Vec<Part>) {
    let (offset, count, stride) = (offset as usize, count as usize, types[element].size as usize);
    parts.push(Part { kind: PartKind::Repeat, offset, count, stride });
    list_parts(types, element, 0, parts);
    parts.push(Part { kind: PartKind::End, offset: 0, count: 0, stride: 0 });
}

fn list_parts(types: &Types, ty: TypeId, offset: u64, parts: &mut Vec<Part>) {
    let single = |kind| Part { kind, offset: offset as usize, count: 0, stride: 0 };
    match &types[ty].kind {
        TypeKind::LongString | TypeKind::DynamicArray(_) => parts.push(single(PartKind::Counted)),
        TypeKind::File(_) => parts.push(single(PartKind::File)),
        TypeKind::Array(array) if is_managed(types, ty) => {
            repetition(types, array.element, offset, types.length(ty).unwrap_or(0), parts);
        }
        TypeKind::Record(record) if is_managed(types, ty) => {
            for field in &record.fields {
                list_parts(types, field.ty, offset + field.offset, parts);
            }
        }
        _ => {}
    }
}

impl Frame<'_, '_> {
    /// The address of a type's shape, or nil if it owns nothing.
    pub(super) fn shape(&mut self, ty: TypeId) -> Value {
        if !is_managed(self.types, ty) {
            return self.int(0);
        }
        let shape = self.shared.shape(ty);
        self.global(shape)
    }

    /// Has what a temporary owns given up at the end of the scope.
    pub fn possess_for_now(&mut self, place: &Place) {
        if self.types[place.ty].holds_counted {
            self.scopes.defer(Cleanup::Parts(place.address, place.ty));
        }
    }

    /// Has a reference given up at the end of the scope.
    pub(super) fn hold(&mut self, value: Value) -> Value {
        self.scopes.defer(Cleanup::Reference(value));
        value
    }

    /// A counted value that has to be made, borrowed from a temporary.
    pub(super) fn borrow_new(&mut self, expression: &Expression) -> Value {
        let value = self.owned(expression);
        self.hold(value)
    }

    /// A counted value with a reference that the caller must store or give up.
    pub fn owned(&mut self, expression: &Expression) -> Value {
        self.at(expression.span, |frame| match &expression.kind {
            ExpressionKind::Constant(constant) => frame.constant_scalar(constant, expression.ty),
            ExpressionKind::Call { .. } => frame.call(expression, None),
            ExpressionKind::Intrinsic(intrinsic, operands) => {
                frame.intrinsic(*intrinsic, operands, expression)
            }
            ExpressionKind::Concatenate(parts) => frame.concatenate_long(parts),
            ExpressionKind::Array(elements) => frame.new_dynamic_array(elements, expression.ty),
            ExpressionKind::Convert(Conversion::Text, _) | ExpressionKind::Format(_) => {
                let text = frame.fleeting_view(expression);
                frame.runtime(&string::STRING_NEW, &[text.address, text.length])
            }
            _ => {
                let value = frame.scalar(expression);
                retain(&mut frame.build, value);
                value
            }
        })
    }

    /// A borrowed scalar that outlasts the evaluation of `later` expressions.
    pub fn stable_scalar<'e>(
        &mut self,
        value: &Expression,
        later: impl IntoIterator<Item = &'e Expression>,
    ) -> Value {
        if is_counted(self.types, value.ty) && is_threatened(self.program, value, later) {
            self.borrow_new(value)
        } else {
            self.scalar(value)
        }
    }

    pub fn release(&mut self, value: Value) {
        self.runtime(&string::COUNTED_RELEASE, &[value]);
    }

    /// Stores an owned reference, and gives up the one that it replaces.
    pub fn replace_counted(&mut self, target: &Place, value: Value) {
        let old = self.load(target);
        self.store(target, value);
        self.release(old);
    }

    /// The number of a counted value's elements.
    pub fn length(&mut self, value: Value) -> Value {
        self.header_word(value, string::LENGTH_OFFSET, class::LENGTH)
    }

    /// One word before a counted value's elements, or zero for an empty value.
    pub fn header_word(&mut self, value: Value, offset: i64, class: Class) -> Value {
        // An empty value reads a constant's header, which keeps this free of branches.
        let header = self.shared.constant_bytes(vec![0; string::HEADER_SIZE + 8], 8);
        let header = self.global(header);
        let empty = self.build.offset(header, string::HEADER_SIZE as i64);
        let elements = self.build.select(value, value, empty);
        let address = self.build.offset(elements, offset);
        self.build.load(Format::I64, address, class)
    }

    /// Gives up what a variable owns: its counted values and its files.
    pub fn release_parts(&mut self, address: Value, ty: TypeId) {
        let entry = match self.types[ty].kind {
            TypeKind::LongString | TypeKind::DynamicArray(_) => &string::COUNTED_RELEASE,
            TypeKind::File(_) => &abi::file::FILE_DROP,
            _ => {
                let shape = self.shape(ty);
                self.runtime(&string::RELEASE_PARTS, &[address, shape]);
                return;
            }
        };
        let handle = self.load(&self.context.place_at(address, ty));
        self.runtime(entry, &[handle]);
    }

    /// As [`Frame::release_parts`], for an array of any extent too.
    pub fn release_within(&mut self, place: &Place) {
        self.for_each_fixed(place, &mut |frame, place| {
            frame.release_parts(place.address, place.ty)
        });
    }

    /// Adds a reference to each counted value in a variable.
    pub fn retain_within(&mut self, place: &Place) {
        self.for_each_fixed(place, &mut |frame, place| {
            if is_counted(frame.types, place.ty) {
                let value = frame.load(place);
                return retain(&mut frame.build, value);
            }
            let shape = frame.shape(place.ty);
            frame.runtime(&string::RETAIN_PARTS, &[place.address, shape]);
        });
    }

    /// Visits the largest components of a place that have a fixed size.
    fn for_each_fixed(&mut self, place: &Place, visit: &mut dyn FnMut(&mut Self, &Place)) {
        if place.bounds.is_empty() {
            return visit(self, place);
        }
        let count = self.count(place);
        self.repeat(count, |frame, position| {
            let element = frame.element(place, position);
            frame.for_each_fixed(&element, visit);
        });
    }
}

/// Adds a reference to a counted value.
pub(crate) fn retain(build: &mut Builder, value: Value) {
    build.when(value, |build| {
        let address = build.offset(value, string::COUNT_OFFSET);
        let count = build.load(Format::I64, address, class::COUNT);
        let is_variable = build.compare_int(Condition::Greater, count, 0);
        build.when(is_variable, |build| {
            let raised = build.plus(count, 1);
            build.store(Format::I64, address, class::COUNT, raised);
        });
    });
}
