//! Types, in the forms that gdb prints as Pascal.

use gimli::write::{AttributeValue, Expression, UnitEntryId};
use gimli::{DwAt, DwAte, constants::*};
use pasc_abi::string::LENGTH_OFFSET;

use super::Describer;
use crate::ir::debug::{Bound, Field, Kind, RealEncoding, Style, Type, TypeId};

impl Describer<'_> {
    /// Types can form cycles and long chains, so an entry is made at once and filled in later.
    pub(super) fn type_entry(&mut self, id: TypeId) -> UnitEntryId {
        if let Some(entry) = self.types[id] {
            return entry;
        }
        let ty = &self.backend.object.debug.types[id];
        let tag = match ty.kind {
            Kind::Ordinal { style: Style::Names(_) | Style::Numbered(_), .. } => {
                DW_TAG_enumeration_type
            }
            Kind::Pointer(_) if ty.size == self.pointer_size() => DW_TAG_pointer_type,
            Kind::CountedString if ty.size == self.pointer_size() => DW_TAG_array_type,
            Kind::Ordinal { .. } | Kind::Real(_) | Kind::Pointer(_) | Kind::CountedString => {
                DW_TAG_base_type
            }
            Kind::Array { .. } | Kind::DynamicArray { .. } | Kind::Opaque => DW_TAG_array_type,
            Kind::Record(_) | Kind::ShortString => DW_TAG_structure_type,
            // gdb shows every set as empty whose members may be negative.
            Kind::Set { first: ..0, .. } => DW_TAG_array_type,
            Kind::Set { .. } => DW_TAG_set_type,
        };
        let entry = self.add(self.dwarf.unit.root(), tag);
        self.types[id] = Some(entry);
        self.pending_types.push((id, entry));
        entry
    }

    /// A debugger can follow no pointer of another size.
    fn pointer_size(&self) -> u64 {
        self.backend.options.target.pointer_size.into()
    }

    /// Whether a variable of this type points to elements whose number is stored before them.
    fn is_counted(&self, ty: &Type) -> bool {
        match ty.kind {
            Kind::CountedString => ty.size == self.pointer_size(),
            Kind::DynamicArray { .. } => true,
            _ => false,
        }
    }

    pub(super) fn describe_type(&mut self, id: TypeId, entry: UnitEntryId) {
        let ty @ Type { name, size, kind } = &self.backend.object.debug.types[id];
        if let Some(name) = name {
            self.set_text(entry, DW_AT_name, name);
        }
        if *size != 0 && !self.is_counted(ty) {
            self.set(entry, DW_AT_byte_size, AttributeValue::Udata(*size));
        }
        match *kind {
            Kind::Ordinal { signed, ref style, .. } => self.ordinal(entry, *size, signed, style),
            Kind::Real(RealEncoding::Ieee) => self.set_encoding(entry, DW_ATE_float),
            // No debugger knows this real, nor follows a pointer of another machine.
            Kind::Real(RealEncoding::Pdp11) => self.set_encoding(entry, DW_ATE_unsigned),
            Kind::Pointer(_) | Kind::CountedString if *size != self.pointer_size() => {
                self.set_encoding(entry, DW_ATE_unsigned);
            }
            Kind::Pointer(target) => {
                target.into_iter().for_each(|target| self.set_type(entry, target))
            }
            Kind::CountedString | Kind::DynamicArray { .. } => {
                let mut first = Expression::new();
                first.op(DW_OP_push_object_address);
                first.op_deref();
                self.set(entry, DW_AT_data_location, AttributeValue::Exprloc(first.clone()));
                self.counted_array(entry, kind, first);
            }
            Kind::Array { index, low, high, element, stride_bits } => {
                self.set_element_type(entry, element);
                let range = self.add(entry, DW_TAG_subrange_type);
                self.set_range_type(range, index);
                self.set_bounds(range, low, high);
                match stride_bits % 8 {
                    _ if stride_bits == 8 * self.backend.object.debug.types[element].size => {}
                    0 => self.set(entry, DW_AT_byte_stride, AttributeValue::Udata(stride_bits / 8)),
                    _ => self.set(entry, DW_AT_bit_stride, AttributeValue::Udata(stride_bits)),
                }
            }
            Kind::Record(ref fields) => fields.iter().for_each(|field| self.field(entry, field)),
            Kind::Opaque | Kind::Set { first: ..0, .. } => {
                self.byte_array(entry, DW_ATE_unsigned, *size)
            }
            Kind::Set { element, first, last } => {
                let range = self.add(self.dwarf.unit.root(), DW_TAG_subrange_type);
                self.set_range_type(range, element);
                self.set_bounds(range, Bound::Constant(first), Bound::Constant(last));
                self.set(entry, DW_AT_type, AttributeValue::UnitRef(range));
            }
            Kind::ShortString => self.short_string(entry, *size),
        }
    }

    fn set_encoding(&mut self, entry: UnitEntryId, encoding: DwAte) {
        self.set(entry, DW_AT_encoding, AttributeValue::Encoding(encoding));
        if self.backend.object.debug.big_endian {
            self.set(entry, DW_AT_endianity, AttributeValue::Endianity(DW_END_big));
        }
    }

    /// Gives `entry` a type that the program does not name.
    fn set_base_type(&mut self, entry: UnitEntryId, name: &str, encoding: DwAte, size: u64) {
        let ty = self.add(self.dwarf.unit.root(), DW_TAG_base_type);
        self.set_text(ty, DW_AT_name, name);
        self.set(ty, DW_AT_byte_size, AttributeValue::Udata(size));
        self.set_encoding(ty, encoding);
        self.set(entry, DW_AT_type, AttributeValue::UnitRef(ty));
    }

    fn set_byte_type(&mut self, entry: UnitEntryId, encoding: DwAte) {
        self.set_base_type(
            entry,
            if encoding == DW_ATE_unsigned_char { "char" } else { "byte" },
            encoding,
            1,
        );
    }

    fn ordinal(&mut self, entry: UnitEntryId, size: u64, signed: bool, style: &Style) {
        let integer = if signed { DW_ATE_signed } else { DW_ATE_unsigned };
        match style {
            Style::Integer => self.set_encoding(entry, integer),
            Style::Boolean => self.set_encoding(entry, DW_ATE_boolean),
            Style::Char => self.set_encoding(entry, DW_ATE_unsigned_char),
            Style::Names(names) => self.enumeration(entry, integer, size, names.iter().zip(0..)),
            Style::Numbered(members) => {
                self.enumeration(entry, integer, size, members.iter().map(|it| (&it.0, it.1)));
            }
        }
    }

    fn enumeration<'n>(
        &mut self,
        entry: UnitEntryId,
        encoding: DwAte,
        size: u64,
        members: impl Iterator<Item = (&'n String, i64)>,
    ) {
        self.set_base_type(entry, "integer", encoding, size);
        for (name, number) in members {
            let constant = self.add(entry, DW_TAG_enumerator);
            self.set_text(constant, DW_AT_name, name);
            self.set(constant, DW_AT_const_value, AttributeValue::Sdata(number));
        }
    }

    /// gdb counts a range of an enumeration by its names, and would close up any gaps.
    fn set_range_type(&mut self, range: UnitEntryId, ty: TypeId) {
        match self.backend.object.debug.types[ty] {
            Type { size, kind: Kind::Ordinal { style: Style::Numbered(_), .. }, .. } => {
                self.set_base_type(range, "integer", DW_ATE_signed, size);
            }
            _ => self.set_type(range, ty),
        }
    }

    fn set_bounds(&mut self, range: UnitEntryId, low: Bound, high: Bound) {
        self.set_bound(range, DW_AT_lower_bound, low);
        self.set_bound(range, DW_AT_upper_bound, high);
    }

    fn set_bound(&mut self, range: UnitEntryId, attribute: DwAt, bound: Bound) {
        let value = match bound {
            Bound::Constant(number) => Some(AttributeValue::Sdata(number)),
            Bound::Slot(function, slot) => {
                self.slots.get(&(function, slot)).copied().map(AttributeValue::UnitRef)
            }
        };
        value.into_iter().for_each(|value| self.set(range, attribute, value));
    }

    fn member(
        &mut self,
        record: UnitEntryId,
        name: &str,
        position: DwAt,
        offset: u64,
    ) -> UnitEntryId {
        let member = self.add(record, DW_TAG_member);
        self.set_text(member, DW_AT_name, name);
        self.set(member, position, AttributeValue::Udata(offset));
        member
    }

    fn field(&mut self, record: UnitEntryId, field: &Field) {
        let member = match field.bits {
            None => self.member(record, &field.name, DW_AT_data_member_location, field.offset),
            Some((lowest, width)) => {
                let member = self.member(
                    record,
                    &field.name,
                    DW_AT_data_bit_offset,
                    8 * field.offset + u64::from(lowest),
                );
                self.set(member, DW_AT_bit_size, AttributeValue::Udata(width.into()));
                member
            }
        };
        self.set_type(member, field.ty);
    }

    fn byte_array(&mut self, entry: UnitEntryId, encoding: DwAte, length: u64) {
        self.set_byte_type(entry, encoding);
        let range = self.add(entry, DW_TAG_subrange_type);
        self.set_bounds(range, Bound::Constant(1), Bound::Constant(length as i64));
    }

    /// gdb prints a record with just these two fields as a string.
    fn short_string(&mut self, entry: UnitEntryId, size: u64) {
        let length = self.member(entry, "length", DW_AT_data_member_location, 0);
        self.set_byte_type(length, DW_ATE_unsigned);
        let characters = self.add(self.dwarf.unit.root(), DW_TAG_array_type);
        // An open string has no size of its own.
        let capacity = if size > 1 { size - 1 } else { u8::MAX.into() };
        self.set(entry, DW_AT_byte_size, AttributeValue::Udata(capacity + 1));
        self.byte_array(characters, DW_ATE_unsigned_char, capacity);
        let text = self.member(entry, "st", DW_AT_data_member_location, 1);
        self.set(text, DW_AT_type, AttributeValue::UnitRef(characters));
    }

    /// gdb takes an array in an array for a further dimension, and so would misread a long string
    /// or dynamic array there. It does follow a reference to one.
    fn set_element_type(&mut self, array: UnitEntryId, element: TypeId) {
        if !self.is_counted(&self.backend.object.debug.types[element]) {
            return self.set_type(array, element);
        }
        let reference = self.references[element].unwrap_or_else(|| {
            let root = self.dwarf.unit.root();
            let reference = self.add(root, DW_TAG_reference_type);
            let target = self.add(root, DW_TAG_array_type);
            self.set(reference, DW_AT_byte_size, AttributeValue::Udata(self.pointer_size()));
            self.set(reference, DW_AT_type, AttributeValue::UnitRef(target));
            self.pending_targets.push((element, target));
            reference
        });
        self.references[element] = Some(reference);
        self.set(array, DW_AT_type, AttributeValue::UnitRef(reference));
    }

    /// Describes what a reference of `set_element_type` leads to.
    pub(super) fn describe_target(&mut self, id: TypeId, entry: UnitEntryId) {
        let mut first = Expression::new();
        first.op(DW_OP_push_object_address);
        self.counted_array(entry, &self.backend.object.debug.types[id].kind, first);
    }

    /// A long string or dynamic array. `first` gives the address of its first element, or nil.
    fn counted_array(&mut self, entry: UnitEntryId, kind: &Kind, first: Expression) {
        let (low, length_offset) = match *kind {
            Kind::DynamicArray { element, length_offset } => {
                self.set_element_type(entry, element);
                (0, length_offset)
            }
            _ => {
                self.set_byte_type(entry, DW_ATE_unsigned_char);
                (1, LENGTH_OFFSET)
            }
        };
        // Nil stands for itself as a length.
        let mut high = first;
        high.op(DW_OP_dup);
        high.op_constu(0);
        high.op(DW_OP_eq);
        let if_nil = high.op_bra();
        high.op_consts(length_offset);
        high.op(DW_OP_plus);
        high.op_deref();
        high.set_target(if_nil, high.next_index());
        high.op_consts(low - 1);
        high.op(DW_OP_plus);

        let range = self.add(entry, DW_TAG_subrange_type);
        self.set_bound(range, DW_AT_lower_bound, Bound::Constant(low));
        self.set(range, DW_AT_upper_bound, AttributeValue::Exprloc(high));
    }
}
