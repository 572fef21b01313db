//! Undefined variables, components and results.
//!
//! A value is undefined only if none of its bits is defined, so padding and overlays raise no
//! alarm. A structure may be copied while parts of it are undefined; they stay so in the copy.

use pasc_abi::fault::Cause;
use pasc_abi::shadow::{self, UNDEFINED_PLANE, VARIANT_PLANE};

use super::{fill_plane, in_plane};
use crate::dialect::{ByteOrder, CheckLevel};
use crate::ir::{self, Binary, Builder, Condition, Format, Unary, Value};
use crate::lower::Lowering;
use crate::lower::control::Cleanup;
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Cell, Place, class};
use crate::lower::types::{is_managed, scalar_type};
use crate::lower::values::holds_bytes;
use crate::source::Symbol;
use crate::typed::{
    Expression, Linkage, OrdinalClass, Origin, TypeKind, Types, VariableId, VariableKind,
};

/// Code that keeps no state may write a variable through any address that it learns. So where
/// there is such code, undefined variables are filled with this byte, and must still hold it to
/// be reported.
const UNTOUCHED: u8 = 0xA5;

/// A shorter number could too well have that filling as its true value.
const FEWEST_TELLING_BYTES: u64 = 4;

/// Where a place's definedness is recorded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shadow {
    /// Nowhere: it is always defined.
    None,
    /// In a byte of its own at this address, which the optimiser can see through.
    Flag(Value),
    Plane,
}

impl Lowering<'_> {
    fn shares_memory(&self) -> bool {
        self.is_partial || self.options.links_c
    }

    /// Whether a variable is read and written only whole, and by name.
    fn is_flagged(&self, id: VariableId) -> bool {
        let ty = self.program.variables[id].ty;
        let is_atom = scalar_type(self.types, ty).is_some() || self.types.set(ty).is_some();
        is_atom && self.is_private(id)
    }

    fn starts_undefined(&self, id: VariableId) -> bool {
        let variable = &self.program.variables[id];
        let module = &self.program.modules[variable.module];
        let is_blank = match &variable.kind {
            VariableKind::Static { initial, linkage: Linkage::Internal | Linkage::Exported(_) } => {
                initial.is_none() && !module.conduct.defines_globals
            }
            kind => matches!(kind, VariableKind::Local),
        };
        is_blank && module.origin == Origin::Source && !module.conduct.zeroes_variables
    }

    fn needs_flag(&self, id: VariableId) -> bool {
        self.options.checks == CheckLevel::Full
            && self.is_flagged(id)
            && (self.starts_undefined(id) || self.survey.spent_counters.contains(id))
    }

    /// Gives a static variable its flag, if it needs one.
    pub fn flag_static(&mut self, id: VariableId) {
        if self.needs_flag(id) {
            let bytes = vec![u8::from(!self.starts_undefined(id))];
            let flag = self
                .object
                .globals
                .push(ir::Global { bytes, ..ir::Global::zeroed("defined", 1, 1) });
            self.notes.flags[id] = Some(ir::Variable::Global(flag));
        }
    }
}

impl Frame<'_, '_> {
    /// Gives one of this routine's variables its flag, if it needs one.
    pub fn flag_local(&mut self, id: VariableId) {
        if self.shared.needs_flag(id) {
            let flag = self.build.slot(ir::Slot::new(1, 1));
            self.shared.notes.flags[id] = Some(flag);
            let address = self.build.address(flag);
            set_flag(&mut self.build, address, true);
        }
    }

    pub fn shadow_of(&mut self, id: VariableId) -> Shadow {
        match self.shared.notes.flags[id] {
            Some(flag) => Shadow::Flag(self.build.address(flag)),
            None if self.context.is_full() && !self.shared.is_flagged(id) => Shadow::Plane,
            None => Shadow::None,
        }
    }

    /// The cell of the plane that stands for a scalar, or for the first byte of anything else.
    fn shadow_cell(&mut self, place: &Place) -> Cell {
        let is_scalar = place.packed.is_some() || scalar_type(self.types, place.ty).is_some();
        let bytes = if is_scalar { place.cell(self.types).format.bytes() } else { 1 };
        let order = if place.packed.is_some() { place.order } else { ByteOrder::Little };
        let address = in_plane(&mut self.build, UNDEFINED_PLANE, place.address);
        Cell { address, format: Format::integer(bytes, true), order, class: class::SHADOW }
    }

    /// Notes that all of a variable has a value.
    pub fn define(&mut self, place: &Place) {
        self.set_defined(place, true);
    }

    /// Notes that a variable has no value.
    pub fn undefine(&mut self, place: &Place) {
        if self.context.in_library {
            return;
        }
        let hides_writes = place.shadow == Shadow::Plane && self.shared.shares_memory();
        if hides_writes && place.packed.is_none() && !is_managed(self.types, place.ty) {
            let (byte, size) = (self.int(UNTOUCHED.into()), self.size_of(place));
            self.build.fill(place.address, byte, size);
        }
        self.set_defined(place, false);
    }

    fn set_defined(&mut self, place: &Place, is_defined: bool) {
        match place.shadow {
            Shadow::None => {}
            Shadow::Flag(flag) => set_flag(&mut self.build, flag, is_defined),
            Shadow::Plane
                if place.packed.is_some() || scalar_type(self.types, place.ty).is_some() =>
            {
                let cell = self.shadow_cell(place);
                let mut bits = self.int(if is_defined { 0 } else { -1 });
                if let Some(packed) = place.packed {
                    let (old, mask) = (cell.load(&mut self.build), packed.mask(&mut self.build));
                    let all = self.build.binary(Binary::Or, old, mask);
                    bits = if is_defined { self.build.binary(Binary::Xor, all, mask) } else { all };
                }
                cell.store(&mut self.build, bits);
            }
            Shadow::Plane => {
                let size = self.size_of(place);
                fill_plane(
                    &mut self.build,
                    UNDEFINED_PLANE,
                    place.address,
                    size,
                    if is_defined { 0 } else { u8::MAX },
                );
            }
        }
    }

    /// Gives fresh storage the state that it starts in.
    pub fn begin_state(&mut self, place: &Place) {
        if !self.context.conduct.zeroes_variables {
            self.undefine(place);
        }
        self.forget_variants(place);
    }

    /// Makes the static variables undefined that the plane speaks for.
    pub fn undefine_statics(&mut self) {
        if !self.context.is_full() {
            return;
        }
        for (id, variable) in &self.program.variables {
            let is_static = matches!(variable.kind, VariableKind::Static { .. });
            if is_static && self.shared.starts_undefined(id) && !self.shared.is_flagged(id) {
                let place = self.variable(id);
                self.undefine(&place);
            }
        }
    }

    /// Gives a copy the state of its original.
    pub fn copy_state(&mut self, target: &Place, source: &Place) {
        if target.shadow != Shadow::Plane || source.shadow != Shadow::Plane {
            self.define(target);
            return self.forget_variants(target);
        }
        let size = self.size_of(target);
        let variants = self.shared.has_variants(target.ty).then_some(VARIANT_PLANE);
        for plane in [UNDEFINED_PLANE].into_iter().chain(variants) {
            let [to, from] =
                [target, source].map(|place| in_plane(&mut self.build, plane, place.address));
            self.build.copy(to, from, size);
        }
    }

    /// Checks that the variable that an expression denotes has a value.
    pub fn require(&mut self, place: &Place, variable: &Expression) {
        if let Some(is_defined) = self.has_value(place) {
            let cause = format!("{} is undefined", self.context.subject("variable", variable));
            self.at(variable.span, |frame| frame.insist(is_defined, Cause::Other, cause));
        }
    }

    /// As [`Frame::require`], for a place that the text does not name.
    pub fn require_as(&mut self, place: &Place, cause: impl FnOnce() -> String) {
        if let Some(is_defined) = self.has_value(place) {
            self.insist(is_defined, Cause::Other, cause());
        }
    }

    pub fn require_result(&mut self, result: &Place, function: Symbol) {
        self.require_as(result, || format!("function `{function}` ends without a result"));
    }

    /// Checks that every character of an array has a value, where no terminator can end its text.
    pub fn require_characters(&mut self, array: &Place, variable: &Expression) {
        let is_checked = self.context.is_watched()
            && !self.context.conduct.has_raw_memory
            && !self.shared.shares_memory();
        if !is_checked || array.shadow != Shadow::Plane || self.types.array(array.ty).is_none() {
            return;
        }
        let cause =
            format!("a character of {} is undefined", self.context.subject("string", variable));
        let count = self.count(array);
        if holds_bytes(self.types, array) {
            let is_defined = self.runtime(&shadow::IS_DEFINED, &[array.address, count]);
            return self.insist(is_defined, Cause::Other, cause);
        }
        self.repeat(count, |frame, position| {
            let element = frame.element(array, position);
            frame.require_as(&element, || cause.clone());
        });
    }

    /// Not zero if a place is defined, unless that is not to be checked.
    fn has_value(&mut self, place: &Place) -> Option<Value> {
        if !self.context.is_watched() || is_managed(self.types, place.ty) {
            return None;
        }
        match (place.shadow, &self.types[place.ty].kind) {
            (Shadow::None, _) | (_, TypeKind::Untyped | TypeKind::StringLiteral) => None,
            (Shadow::Flag(flag), _) => Some(self.build.load(Format::U8, flag, class::SHADOW)),
            (Shadow::Plane, TypeKind::Array(_) | TypeKind::Record(_)) => self.has_any_value(place),
            (Shadow::Plane, _) if self.shared.shares_memory() => {
                let is_touched = self.is_touched(place)?;
                let defined = self.defined_bits(place);
                Some(self.build.binary(Binary::Or, defined, is_touched))
            }
            (Shadow::Plane, _) => Some(self.defined_bits(place)),
        }
    }

    fn defined_bits(&mut self, place: &Place) -> Value {
        let cell = self.shadow_cell(place);
        let undefined = cell.load(&mut self.build);
        let defined = self.build.unary(Unary::Not, undefined);
        let Some(packed) = place.packed else { return defined };
        let mask = packed.mask(&mut self.build);
        self.build.binary(Binary::And, defined, mask)
    }

    /// Not zero if a scalar no longer holds the filling, unless that could well be a true value.
    fn is_touched(&mut self, place: &Place) -> Option<Value> {
        scalar_type(self.types, place.ty).filter(|_| place.packed.is_none())?;
        let bytes = self.types[place.ty].size;
        if bytes < FEWEST_TELLING_BYTES && self.types.class(place.ty) != Some(OrdinalClass::Boolean)
        {
            return None;
        }
        let format = Format::integer(bytes, false);
        let cell = Cell { format, class: ir::Class::ANY, ..place.cell(self.types) };
        let data = cell.load(&mut self.build);
        let filling = u64::from_ne_bytes([UNTOUCHED; 8]) >> (64 - 8 * bytes);
        Some(self.build.compare_int(Condition::NotEqual, data, filling as i64))
    }

    fn has_any_value(&mut self, place: &Place) -> Option<Value> {
        if self.shared.shares_memory()
            || (self.types[place.ty].size == 0 && place.bounds.is_empty())
        {
            return None;
        }
        let size = self.size_of(place);
        let search = |frame: &mut Self| {
            let is_undefined = frame.runtime(&shadow::IS_UNDEFINED, &[place.address, size]);
            frame.build.compare_int(Condition::Equal, is_undefined, 0)
        };
        if !place.bounds.is_empty() {
            return Some(search(self));
        }
        let (first, searching) = (self.defined_bits(place), self.build.cold_block());
        Some(self.unless(first, first, searching, search))
    }
}

fn set_flag(build: &mut Builder, flag: Value, is_defined: bool) {
    let value = build.int(is_defined.into());
    build.store(Format::U8, flag, class::SHADOW, value);
}

pub(crate) fn wipe(build: &mut Builder, address: Value, size: u64) {
    let size = build.size(size);
    fill_plane(build, UNDEFINED_PLANE, address, size, 0);
}

/// Notes that one byte of a string has a value.
pub(crate) fn define_byte(build: &mut Builder, string: &Place, address: Value) {
    if string.shadow == Shadow::Plane {
        let one = build.int(1);
        fill_plane(build, UNDEFINED_PLANE, address, one, 0);
    }
}

/// What leaves the plane clean when a variable in the frame dies, for whoever comes next.
pub(crate) fn wiping(types: &Types, place: &Place) -> Option<Cleanup> {
    (place.shadow == Shadow::Plane)
        .then(|| Cleanup::Definedness(place.address, types[place.ty].size))
}
