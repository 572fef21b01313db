//! Putting values in places, for every type.

use super::interference::{has_effects, is_threatened, is_variable};
use super::{Place, Purpose};
use crate::ir::Value;
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::types::{is_counted, record_of, scalar_type};
use crate::lower::values::retain;
use crate::typed::{Constant, Conversion, Expression, ExpressionKind, Intrinsic, TypeKind, Types};

impl Frame<'_, '_> {
    pub fn assignment(&mut self, target: &Expression, value: &Expression) {
        if self.append(target, value) || self.change_members(target, value) {
            return;
        }
        let program = self.program;
        if self.aliases.may_move(self.types, target) && has_effects(program, value) {
            // The function may move the elements that the target is among, so it goes first.
            let route = has_effects(program, target).then(|| self.route(target, Purpose::Write));
            let source = self.materialise(value);
            let route = route.unwrap_or_else(|| self.route(target, Purpose::Write));
            let target = self.arrive(route);
            return self.assign_from(&target, &source);
        }
        if let ExpressionKind::Field { record, field } = &target.kind {
            let record = self.place(record, Purpose::Write);
            let declaration = &record_of(self.types, record.ty).fields[*field];
            self.at(target.span, |frame| {
                frame.enter_variants(&record, declaration, Purpose::Write, target.checks)
            });
            let place = self.field(&record, *field);
            self.assign(&place, value);
            return self.watch_tag(&record, *field);
        }
        let place = self.place(target, Purpose::Write);
        self.require_complete(&place, target);
        self.assign(&place, value);
    }

    /// Replaces the value that a place holds.
    fn assign(&mut self, target: &Place, value: &Expression) {
        let ty = target.ty;
        if is_counted(self.types, ty) {
            let value = self.owned(value);
            self.replace_counted(target, value);
        } else if is_blank(self.types, value) {
            if self.types[ty].holds_counted {
                self.release_within(target);
            }
            self.clear(target);
        } else if self.types[ty].holds_counted && target.bounds.is_empty() {
            // The old value may be all that keeps the new one alive.
            let new = self.temporary(ty);
            self.initialise(&new, value);
            self.release_parts(target.address, ty);
            self.copy(target, &new);
        } else if scalar_type(self.types, ty).is_some() {
            let value = self.scalar(value);
            self.write(target, value);
        } else {
            match self.types[ty].kind {
                TypeKind::ShortString(_) | TypeKind::OpenString => self.assign_short(target, value),
                TypeKind::Set(_) => self.assign_set(target, value),
                _ if matches!(value.kind, ExpressionKind::Convert(Conversion::Text, _)) => {
                    self.assign_characters(target, value);
                }
                _ => {
                    let source = self.whole(value);
                    self.assign_from(target, &source);
                }
            }
        }
    }

    /// Replaces the value that a place holds by that of another place of its type.
    pub fn assign_from(&mut self, target: &Place, source: &Place) {
        let ty = target.ty;
        if scalar_type(self.types, ty).is_some() {
            let value = self.load(source);
            if !is_counted(self.types, ty) {
                return self.write(target, value);
            }
            retain(&mut self.build, value);
            return self.replace_counted(target, value);
        }
        if self.types[ty].holds_counted {
            self.retain_within(source);
            self.release_within(target);
        }
        self.copy(target, source);
    }

    /// Gives fresh storage a value, which it then owns. The expression cannot reach that storage.
    pub fn initialise(&mut self, target: &Place, value: &Expression) {
        let ty = target.ty;
        let is_scalar = scalar_type(self.types, ty).is_some();
        match &value.kind {
            _ if is_counted(self.types, ty) => {
                let value = self.owned(value);
                self.store(target, value);
            }
            ExpressionKind::Call { .. } if !is_scalar => {
                self.at(value.span, |frame| frame.call(value, Some(target)));
            }
            ExpressionKind::Intrinsic(Intrinsic::ReadComponent, operands) if !is_scalar => {
                let block = self.file(&operands[0]);
                self.watch_alteration(block, operands[0].ty);
                let component = self.next_component(block, value);
                self.copy(target, &component);
            }
            ExpressionKind::Concatenate(parts) => self.concatenate_short(target, parts),
            ExpressionKind::Array(elements) if !is_scalar => self.fill_elements(target, elements),
            _ if is_blank(self.types, value) => self.clear(target),
            _ if self.types[ty].holds_counted => {
                let source = self.whole(value);
                self.copy(target, &source);
                self.retain_within(target);
            }
            _ => self.assign(target, value),
        }
    }

    /// A copy of an expression's value, which lasts as long as the statement.
    pub fn materialise(&mut self, value: &Expression) -> Place {
        let place = self.temporary(value.ty);
        self.initialise(&place, value);
        self.possess_for_now(&place);
        place
    }

    /// Where a value is, in storage that the evaluation of `later` expressions cannot change.
    pub fn stable<'e>(
        &mut self,
        value: &Expression,
        later: impl IntoIterator<Item = &'e Expression>,
    ) -> Place {
        if is_threatened(self.program, value, later) && self.types[value.ty].size > 0 {
            self.materialise(value)
        } else {
            self.whole(value)
        }
    }

    /// The place of a structured value that is used as a whole.
    pub fn whole(&mut self, value: &Expression) -> Place {
        if let ExpressionKind::Constant(Constant::Text(text)) = &value.kind
            && matches!(self.types[value.ty].kind, TypeKind::StringLiteral)
        {
            let address = self.bytes(text);
            return self.context.place_at(address, value.ty);
        }
        let place = self.place(value, Purpose::Read);
        if is_variable(value) {
            self.require_complete(&place, value);
            self.require(&place, value);
        }
        place
    }

    /// Copies the bytes of one structured variable to another.
    pub fn copy(&mut self, target: &Place, source: &Place) {
        let size = self.size_of(target);
        self.build.copy(target.address, source.address, size);
        self.copy_state(target, source);
    }

    /// Fills a structured variable with zeros.
    fn clear(&mut self, target: &Place) {
        let (zero, size) = (self.int(0), self.size_of(target));
        self.build.fill(target.address, zero, size);
        self.define(target);
    }

    /// Loads the scalar that an expression denotes.
    pub fn read(&mut self, place: &Place, variable: &Expression) -> Value {
        self.require(place, variable);
        let value = self.load(place);
        self.watch_loaded(value, variable);
        value
    }

    /// Stores a scalar in one of the program's variables.
    pub fn write(&mut self, place: &Place, value: Value) {
        self.store(place, value);
        self.define(place);
    }
}

/// Whether a value is an array or record of nothing but zeros.
fn is_blank(types: &Types, value: &Expression) -> bool {
    matches!(types[value.ty].kind, TypeKind::Array(_) | TypeKind::Record(_))
        && value.constant().is_some_and(|constant| constant.is_zeros(types, value.ty))
}
