//! Arrays as wholes: their bounds, `pack` and `unpack`, and rows of elements.

use crate::dialect::{Check, Checks};
use crate::ir::{Binary, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Place, Purpose};
use crate::typed::{Expression, ExpressionKind, Intrinsic, TypeId, TypeKind};

impl Frame<'_, '_> {
    pub(super) fn bound(&mut self, array: &Expression, upper: bool) -> Value {
        match self.types[array.ty].kind {
            TypeKind::Array(_) => {
                let place = self.with_bounds_of(array);
                let (low, high) = self.bounds(&place);
                if upper { high } else { low }
            }
            TypeKind::DynamicArray(_) if upper => {
                let elements = self.scalar(array);
                let length = self.length(elements);
                self.plus(length, -1)
            }
            TypeKind::DynamicArray(_) => self.int(0),
            _ if upper => self.view(array).length,
            _ => self.int(1),
        }
    }

    /// A place with the bounds of this variable, for which no index need be evaluated.
    pub(super) fn with_bounds_of(&mut self, variable: &Expression) -> Place {
        match &variable.kind {
            ExpressionKind::Element { array, .. }
                if self.types.conformant(variable.ty).is_some() =>
            {
                let array = self.with_bounds_of(array);
                array.first_element(self.types)
            }
            _ => self.place(variable, Purpose::Read),
        }
    }

    /// `pack` and `unpack`.
    pub(super) fn transfer(
        &mut self,
        intrinsic: Intrinsic,
        operands: &[Expression],
        checks: Checks,
    ) {
        let packs = intrinsic == Intrinsic::Pack;
        let purposes =
            if packs { [Purpose::Read, Purpose::Write] } else { [Purpose::Write, Purpose::Read] };
        let unpacked = self.route(&operands[0], purposes[0]);
        let index = self.integer(&operands[1]);
        let packed = self.place(&operands[2], purposes[1]);
        let unpacked = self.arrive(unpacked);
        let (low, high) = self.bounds(&unpacked);
        let count = self.count(&packed);
        if checks.contains(Check::Index) {
            self.check_index(index, &operands[1], (low, high));
            let end = self.build.binary(Binary::Add, index.value, count);
            let last = self.plus(end, -1);
            let cause = "the packed array reaches index {value}, which is outside {low}..{high}";
            let site = self.typed_site(Check::Index, cause, operands[1].ty);
            self.build.check_range(last, low, high, site);
        }
        let first = self.minus(index.value, low);
        self.repeat(count, |frame, position| {
            let moved = frame.build.binary(Binary::Add, first, position);
            let elements = [frame.element(&unpacked, moved), frame.element(&packed, position)];
            let [source, target] = if packs { [0, 1] } else { [1, 0] }.map(|side| &elements[side]);
            frame.require_as(source, || "a component that is to be moved is undefined".into());
            frame.assign_from(target, source);
        });
    }

    /// Gives the elements of a fresh array their values.
    pub fn fill_elements(&mut self, array: &Place, elements: &[Expression]) {
        for (position, value) in (0..).zip(elements) {
            let position = self.int(position);
            let element = self.element(array, position);
            self.initialise(&element, value);
        }
    }

    /// The address of a row of temporaries that have these values.
    pub fn row(&mut self, elements: &[Expression], ty: TypeId) -> Value {
        let size = self.types[ty].size;
        let row = self.scratch(size * elements.len() as u64, self.types[ty].alignment);
        for (position, value) in (0..).zip(elements) {
            let address = self.build.offset(row, position * size as i64);
            let element = self.context.place_at(address, ty);
            self.initialise(&element, value);
            self.possess_for_now(&element);
        }
        row
    }
}
