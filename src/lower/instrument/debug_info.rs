//! Descriptions of routines, variables and types, for debuggers and the post-mortem dump.

use pasc_abi::string;

use crate::dialect::{ByteOrder, RealFormat};
use crate::ir::debug::{self, Bound, Kind, Style};
use crate::ir::{self, Builder, Format, FunctionId, Show, Value};
use crate::lower::Lowering;
use crate::lower::frame::Frame;
use crate::lower::places::{Place, class};
use crate::lower::types::array_of;
use crate::typed::{
    Array, Extent, Field, ModuleId, Ordinal, OrdinalClass, Origin, RoutineId, TypeId, TypeKind,
    VariableId, VariableKind,
};

impl Lowering<'_> {
    pub fn describes(&self, module: ModuleId) -> bool {
        let module = &self.program.modules[module];
        module.origin == Origin::Source && (self.options.debug || module.conduct.dumps_variables)
    }

    pub fn describe_routine(&mut self, id: RoutineId, function: FunctionId) {
        let routine = &self.program.routines[id];
        if self.describes(routine.module) {
            let result = routine.result.map(|id| self.describe(self.program.variables[id].ty));
            let function = &mut self.object.functions[function];
            function.debug = Some(debug::Function { parent: function.parent, result });
        }
    }

    /// The description of a variable that the program names, if one is wanted.
    pub fn describe_variable(&mut self, id: VariableId) -> Option<debug::Variable> {
        let variable = &self.program.variables[id];
        (self.describes(variable.module) && !variable.name.as_str().is_empty()).then(|| {
            debug::Variable {
                name: variable.name.to_string(),
                span: variable.span,
                ty: self.describe(variable.ty),
                is_parameter: matches!(variable.kind, VariableKind::Parameter(_)),
                indirect: false,
            }
        })
    }

    fn describe(&mut self, id: TypeId) -> debug::TypeId {
        if let Some(&description) = self.notes.descriptions.get(&id) {
            return description;
        }
        let ty = &self.types[id];
        let name = ty.name.map(|name| name.to_string());
        // It is known before its parts are, since they may point back to it.
        let description =
            self.object.debug.types.push(debug::Type { name, size: ty.size, kind: Kind::Opaque });
        self.notes.descriptions.insert(id, description);
        self.object.debug.types[description].kind = self.describe_kind(id);
        description
    }

    fn describe_kind(&mut self, id: TypeId) -> Kind {
        let types = self.types;
        match &types[id].kind {
            TypeKind::Ordinal(ordinal) => {
                let bits = (8 * types[id].size) as u32;
                let bits = self.machine.word_bits().map_or(bits, |word| word.min(bits));
                Kind::Ordinal {
                    bits: bits as u8,
                    signed: ordinal.signed,
                    style: self.style_of(id, *ordinal),
                }
            }
            TypeKind::Real(RealFormat::PdpDouble) => Kind::Real(debug::RealEncoding::Pdp11),
            TypeKind::Real(_) => Kind::Real(debug::RealEncoding::Ieee),
            TypeKind::Pointer(pointee) if matches!(types[*pointee].kind, TypeKind::Untyped) => {
                Kind::Pointer(None)
            }
            TypeKind::Pointer(pointee) => Kind::Pointer(Some(self.describe(*pointee))),
            TypeKind::Routine(signature) if !signature.closure => Kind::Pointer(None),
            TypeKind::Set(set)
                if self.machine.byte_order == ByteOrder::Little || types[id].size == 1 =>
            {
                Kind::Set { element: self.describe(set.base), first: set.origin, last: set.high }
            }
            TypeKind::Array(array) if array.extent == Extent::Fixed => {
                let Some(index) = types.ordinal(array.index) else { return Kind::Opaque };
                let element = self.describe(array.element);
                self.describe_array(
                    *array,
                    [index.low, index.high].map(|it| Bound::Constant(it as i64)),
                    element,
                )
            }
            TypeKind::Record(record) => Kind::Record(
                record.fields.iter().filter_map(|it| self.describe_field(it)).collect(),
            ),
            TypeKind::ShortString(_) | TypeKind::OpenString => Kind::ShortString,
            TypeKind::LongString => Kind::CountedString,
            TypeKind::DynamicArray(element) => Kind::DynamicArray {
                element: self.describe(*element),
                length_offset: string::LENGTH_OFFSET,
            },
            _ => Kind::Opaque,
        }
    }

    fn style_of(&mut self, id: TypeId, ordinal: Ordinal) -> Style {
        if let OrdinalClass::Enumeration(enumeration) = ordinal.class
            && let members = &self.types[enumeration].members
            && members.iter().zip(0..).any(|(member, position)| member.1 != position)
        {
            return Style::Numbered(members.iter().map(|it| (it.0.to_string(), it.1)).collect());
        }
        match self.show(id) {
            _ if ordinal.class == OrdinalClass::Boolean => Style::Boolean,
            Show::Char => Style::Char,
            Show::Names(names) if !names.is_empty() => Style::Names(names),
            _ => Style::Integer,
        }
    }

    fn describe_array(
        &mut self,
        array: Array,
        [low, high]: [Bound; 2],
        element: debug::TypeId,
    ) -> Kind {
        let stride_bits = match array.packing {
            None => 8 * self.types[array.element].size,
            Some(packing) => {
                let is_dense =
                    packing.per_container * packing.first.width == 8 * packing.first.container;
                let is_big =
                    self.machine.byte_order == ByteOrder::Big && packing.first.container > 1;
                let is_in_order = packing.per_container == 1 || packing.descending == is_big;
                if !is_dense || !is_in_order {
                    return Kind::Opaque;
                }
                packing.first.width.into()
            }
        };
        Kind::Array { index: self.describe(array.index), low, high, element, stride_bits }
    }

    /// A packed field of a big-endian container is left out if it lies in more than one byte.
    fn describe_field(&mut self, field: &Field) -> Option<debug::Field> {
        let (offset, bits) = match field.bits {
            None => (field.offset, None),
            Some(bits) if self.machine.byte_order == ByteOrder::Little => {
                (field.offset + u64::from(bits.shift / 8), Some((bits.shift % 8, bits.width)))
            }
            Some(bits) if bits.shift % 8 + bits.width <= 8 => (
                field.offset + u64::from(bits.container - 1 - bits.shift / 8),
                Some((bits.shift % 8, bits.width)),
            ),
            Some(_) => return None,
        };
        Some(debug::Field {
            name: field.name.to_string(),
            ty: self.describe(field.ty),
            offset,
            bits,
        })
    }
}

impl Frame<'_, '_> {
    /// Shows a debugger where a variable is that stands for a place elsewhere.
    pub fn describe_reference(&mut self, id: VariableId, place: &Place) {
        let Some(mut variable) = self.shared.describe_variable(id) else { return };
        if self.types.array(place.ty).is_some() {
            variable.ty = self.describe_bounded(place, &variable, 1);
        }
        described_slot(
            &mut self.build,
            debug::Variable { indirect: true, ..variable },
            place.address,
        );
    }

    /// The type of an array, with slots for the bounds that only the argument tells.
    fn describe_bounded(
        &mut self,
        place: &Place,
        variable: &debug::Variable,
        dimension: u32,
    ) -> debug::TypeId {
        let Some(&(low, high)) = place.bounds.first() else {
            return self.shared.describe(place.ty);
        };
        let kind = Kind::Ordinal { bits: 64, signed: true, style: Style::Integer };
        let ty = self.shared.object.debug.types.push(debug::Type { name: None, size: 8, kind });
        let bounds = [("low", low), ("high", high)].map(|(which, mut value)| {
            if let Some(constant) = self.build.as_int(value) {
                return Bound::Constant(constant);
            }
            if self.program.machine.byte_order == ByteOrder::Big {
                value = self.build.unary(ir::Unary::SwapBytes(8), value);
            }
            let suffix = if dimension == 1 { String::new() } else { dimension.to_string() };
            let name = format!("{}_{which}{suffix}", variable.name);
            described_slot(
                &mut self.build,
                debug::Variable { name, ty, is_parameter: false, ..variable.clone() },
                value,
            )
        });
        let inner = place.first_element(self.types);
        let element = self.describe_bounded(&inner, variable, dimension + 1);
        let kind = self.shared.describe_array(array_of(self.types, place.ty), bounds, element);
        self.shared.object.debug.types.push(debug::Type { name: None, size: 0, kind })
    }
}

fn described_slot(build: &mut Builder, variable: debug::Variable, value: Value) -> Bound {
    let slot = build.slot(ir::Slot { debug: Some(variable), ..ir::Slot::new(8, 8) });
    let address = build.address(slot);
    build.store(Format::I64, address, class::BOOKKEEPING, value);
    let ir::Variable::Local(function, slot) = slot else { unreachable!("a slot is local") };
    Bound::Slot(function, slot)
}
