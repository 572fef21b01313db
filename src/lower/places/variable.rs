//! Entire variables and temporaries: where each lives, and the state that it starts in.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::Place;
use super::memory::class;
use crate::dialect::ByteOrder;
use crate::ir::{self, Format, GlobalId, Value};
use crate::lower::Lowering;
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::instrument::{Shadow, wiping};
use crate::lower::types::{is_managed, scalar_type};
use crate::typed::{Linkage, TypeId, TypeKind, VariableId, VariableKind};

/// How any function finds a variable.
#[derive(Clone)]
pub(crate) enum Home {
    Storage(ir::Variable),
    /// A place whose values are kept in these slots, in the order of [`Place::values`].
    Reference(Box<Place>, Vec<ir::Variable>),
}

/// The storage that has been given out so far.
#[derive(Default)]
pub(crate) struct Storage {
    pub(super) homes: SecondaryMap<VariableId, Option<Home>>,
    /// Data that is known by a symbol.
    pub(super) symbols: FxHashMap<String, GlobalId>,
}

impl Lowering<'_> {
    /// A number that nothing but its name reaches is kept in the target's order on every machine.
    pub(super) fn order_of(&self, id: VariableId) -> ByteOrder {
        let variable = &self.program.variables[id];
        let is_number = matches!(
            self.types[variable.ty].kind,
            TypeKind::Ordinal(_) | TypeKind::Real(_) | TypeKind::Pointer(_)
        );
        if is_number && self.is_private(id) && !self.describes(variable.module) {
            ByteOrder::Little
        } else {
            self.machine.byte_order
        }
    }

    /// Whether every use of a variable names it, and is in view.
    pub fn is_private(&self, id: VariableId) -> bool {
        !self.survey.addressed.contains(id)
            && match &self.program.variables[id].kind {
                VariableKind::Static { linkage: Linkage::Foreign { .. }, .. } => false,
                VariableKind::Static { .. } => !self.is_partial,
                _ => true,
            }
    }
}

impl Frame<'_, '_> {
    pub fn variable(&mut self, id: VariableId) -> Place {
        if let Some(place) = self.aliases.places.get(&id) {
            return place.clone();
        }
        match self.shared.home(id) {
            Home::Storage(storage) => {
                let address = self.build.address(storage);
                let place = self.context.place_at(address, self.program.variables[id].ty);
                Place { order: self.shared.order_of(id), shadow: self.shadow_of(id), ..place }
            }
            Home::Reference(mut place, slots) => {
                for (value, slot) in place.values().zip(slots) {
                    let address = self.build.address(slot);
                    *value = self.build.load(Format::I64, address, class::BOOKKEEPING);
                }
                *place
            }
        }
    }

    pub fn allocate_variable(&mut self, id: VariableId) -> Place {
        let ty = &self.types[self.program.variables[id].ty];
        let mut slot = ir::Slot::new(ty.size, ty.alignment.max(1) as u32);
        slot.debug = self.shared.describe_variable(id);
        self.shared.storage.homes[id] = Some(Home::Storage(self.build.slot(slot)));
        self.flag_local(id);
        let place = self.variable(id);
        self.scopes.defer(wiping(self.types, &place));
        place
    }

    /// Gives a routine parameter its storage, which holds its code and environment.
    pub fn allocate_closure(&mut self, id: VariableId) -> Value {
        let slot = self.build.slot(ir::Slot::new(16, 8));
        self.shared.storage.homes[id] = Some(Home::Storage(slot));
        self.build.address(slot)
    }

    /// Gives a variable that has just been made the state that it must start in.
    pub fn begin_variable(&mut self, place: &Place) {
        if self.context.conduct.zeroes_variables || is_managed(self.types, place.ty) {
            self.zero(place.address, self.types[place.ty].size);
        }
        self.begin_state(place);
    }

    /// Has a variable stand for a place elsewhere.
    pub fn refer(&mut self, id: VariableId, place: Place) -> Place {
        if self.shared.survey.captured.contains(id) {
            self.stow(id, place.clone());
        }
        self.describe_reference(id, &place);
        self.aliases.fix(id, place.clone());
        place
    }

    /// Keeps a place in slots, for code that its values do not dominate.
    pub fn stow(&mut self, id: VariableId, mut place: Place) {
        let mut slots = Vec::new();
        for &mut value in place.values() {
            let slot = self.build.slot(ir::Slot::new(8, 8));
            let address = self.build.address(slot);
            self.build.store(Format::I64, address, class::BOOKKEEPING, value);
            slots.push(slot);
        }
        self.shared.storage.homes[id] = Some(Home::Reference(Box::new(place), slots));
    }

    /// Fresh storage in the frame, for use until the scope ends.
    pub fn temporary(&mut self, ty: TypeId) -> Place {
        let address = self.scratch(self.types[ty].size, self.types[ty].alignment);
        let place = self.context.place_at(address, ty);
        if scalar_type(self.types, ty).is_some() {
            return Place { shadow: Shadow::None, ..place };
        }
        self.scopes.defer(wiping(self.types, &place));
        place
    }
}
