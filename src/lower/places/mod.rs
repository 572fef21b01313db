//! Places: where variables and their components are, and how values get in and out of them.
//!
//! A [`Place`] says all that a load or a store must know.
//!
//! | File | Holds |
//! |---|---|
//! | [`variable`], [`statics`], [`heap`] | Entire variables: in a frame, static, or made by `new` |
//! | [`component`] | One step from a place to a part of it |
//! | [`route`] | A whole variable access, with its checks, and aliases for one |
//! | [`memory`] | Loads and stores of scalars |
//! | [`assign`] | Assignment and initialisation, for every type |
//! | [`interference`] | Whether one operand can disturb another |

mod assign;
mod component;
mod heap;
mod interference;
mod memory;
mod route;
mod statics;
mod variable;

use smallvec::SmallVec;

pub(super) use self::component::enclosing_variants;
pub(super) use self::interference::{has_effects, is_same_variable, is_threatened, is_variable};
pub(super) use self::memory::{Cell, class};
pub(super) use self::route::Aliases;
pub(super) use self::variable::{Home, Storage};
use super::emit::Emit;
use super::frame::Context;
use super::instrument::Shadow;
use super::types::array_of;
use crate::dialect::ByteOrder;
use crate::ir::{Binary, Builder, Class, Value};
use crate::typed::{Bits, TypeId, Types};

#[derive(Clone)]
pub(super) struct Place {
    /// Of the variable, or of the container that it is packed in.
    pub address: Value,
    pub ty: TypeId,
    pub packed: Option<Packed>,
    /// What the type leaves open: the index range of each conformant dimension or of an open
    /// array, or zero and the capacity of an open string.
    pub bounds: SmallVec<[(Value, Value); 1]>,
    pub order: ByteOrder,
    pub class: Class,
    pub shadow: Shadow,
}

/// Which bits of its container a packed component has.
#[derive(Clone, Copy)]
pub(super) struct Packed {
    pub bits: Bits,
    /// Stands in for `bits.shift`, since an element's is known only at run time.
    pub shift: Value,
}

/// What a place is selected for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Read,
    /// To change it, or to take its address.
    Write,
    /// For a `with` statement or a variable parameter.
    Reference,
}

impl Place {
    /// All the values that say where it is.
    fn values(&mut self) -> impl Iterator<Item = &mut Value> {
        let shift = self.packed.as_mut().map(|packed| &mut packed.shift);
        let bounds = self.bounds.iter_mut().flat_map(|(low, high)| [low, high]);
        let flag = if let Shadow::Flag(flag) = &mut self.shadow { Some(flag) } else { None };
        [&mut self.address].into_iter().chain(shift).chain(bounds).chain(flag)
    }

    /// A component of this place.
    fn part(&self, address: Value, ty: TypeId) -> Place {
        Place { address, ty, packed: None, bounds: SmallVec::new(), ..*self }
    }

    /// The same bytes as another type.
    pub fn recast(&self, ty: TypeId) -> Place {
        Place { packed: self.packed, ..self.part(self.address, ty) }
    }

    pub fn first_element(&self, types: &Types) -> Place {
        let mut element = self.part(self.address, array_of(types, self.ty).element);
        element.bounds.extend(self.bounds.iter().skip(1).copied());
        element
    }

    /// The address of a variable's first byte, unless it shares that byte.
    pub fn first_byte(&self, build: &mut Builder) -> Option<Value> {
        let Some(Packed { bits, shift }) = self.packed else { return Some(self.address) };
        if bits.width % 8 != 0 || bits.shift % 8 != 0 {
            return None;
        }
        let mut position = build.binary_int(Binary::ShiftRight, shift, 3);
        if self.order == ByteOrder::Big {
            let last = build.int((bits.container - bits.width / 8).into());
            position = build.minus(last, position);
        }
        Some(build.item(self.address, position, 1))
    }
}

impl Context<'_> {
    /// A variable of this type at an address.
    pub fn place_at(&self, address: Value, ty: TypeId) -> Place {
        let order = self.program.machine.byte_order;
        let shadow = if self.is_full() { Shadow::Plane } else { Shadow::None };
        let (packed, bounds, class) = (None, SmallVec::new(), class::REACHABLE);
        Place { address, ty, packed, bounds, order, class, shadow }
    }
}
