//! What can be asked of a type or an expression, with the same answer in every dialect.

use super::TypeTable;
use crate::dialect::StandardType;
use crate::typed::*;

impl TypeTable {
    pub fn is_error(&self, ty: TypeId) -> bool {
        matches!(self[ty].kind, TypeKind::Error)
    }

    pub fn is_char(&self, ty: TypeId) -> bool {
        self.class(ty) == Some(OrdinalClass::Character)
    }

    pub fn is_integer(&self, ty: TypeId) -> bool {
        self.class(ty) == Some(OrdinalClass::Integer)
    }

    pub fn is_boolean(&self, ty: TypeId) -> bool {
        self.class(ty) == Some(OrdinalClass::Boolean)
    }

    pub fn is_number(&self, ty: TypeId) -> bool {
        self.is_integer(ty) || self.real(ty).is_some()
    }

    /// Whether a type is `extended`, or an array of that.
    pub fn has_extended_values(&self, ty: TypeId) -> bool {
        self.is_standard(self.element_type(ty).unwrap_or(ty), StandardType::Extended)
    }

    /// Whether a type is a string variable's: short, open or long.
    pub fn is_varying_string(&self, ty: TypeId) -> bool {
        matches!(
            self[ty].kind,
            TypeKind::ShortString(_) | TypeKind::OpenString | TypeKind::LongString
        )
    }

    pub fn is_short_string(&self, ty: TypeId) -> bool {
        matches!(self[ty].kind, TypeKind::ShortString(_) | TypeKind::OpenString)
    }

    pub fn is_untyped_pointer(&self, ty: TypeId) -> bool {
        self.pointee(ty) == Some(self.standard.untyped)
    }

    /// Whether a type's values are addresses of code.
    pub fn is_procedural(&self, ty: TypeId) -> bool {
        self.signature(ty).is_some_and(|signature| !signature.closure)
    }

    pub fn is_dynamic_array(&self, ty: TypeId) -> bool {
        matches!(self[ty].kind, TypeKind::DynamicArray(_))
    }

    pub fn is_open_array(&self, ty: TypeId) -> bool {
        self.array(ty).is_some_and(|array| array.extent == Extent::Open)
    }

    pub fn is_text_file(&self, ty: TypeId) -> bool {
        matches!(self.file(ty), Some(File::Text { .. }))
    }

    pub fn is_plain_structure(&self, ty: TypeId) -> bool {
        let ty = &self[ty];
        matches!(
            ty.kind,
            TypeKind::Array(Array { extent: Extent::Fixed, .. }) | TypeKind::Record(_)
        ) && !ty.holds_file
            && !ty.holds_counted
    }

    /// The type of the elements of any kind of array.
    pub fn element_type(&self, ty: TypeId) -> Option<TypeId> {
        match self[ty].kind {
            TypeKind::Array(Array { element, .. }) | TypeKind::DynamicArray(element) => {
                Some(element)
            }
            _ => None,
        }
    }

    pub fn set_of(&self, ty: TypeId) -> Set {
        self.set(ty).unwrap_or(Set {
            base: self.standard.error,
            low: 0,
            high: -1,
            origin: 0,
            packed: None,
        })
    }

    /// The values of an ordinal type. Any other type has been reported, and gets `integer`'s.
    pub fn range_of_type(&self, ty: TypeId) -> Ordinal {
        let (low, high) = self.machine.integer_range;
        let integer = Ordinal {
            class: OrdinalClass::Integer,
            low: low.into(),
            high: high.into(),
            signed: true,
        };
        self.ordinal(ty).unwrap_or(integer)
    }

    pub fn zero_constant(&self, ty: TypeId) -> Constant {
        match self[ty].kind {
            TypeKind::Ordinal(_) => Constant::Ordinal(0),
            TypeKind::Real(format) => crate::sema::expressions::fold::real_from_integer(0, format),
            TypeKind::Set(_) => Constant::Set([].into()),
            TypeKind::Record(_) => Constant::Record([].into()),
            TypeKind::Array(array) => Constant::Array(
                [(self.length(ty).unwrap_or(0), self.zero_constant(array.element))].into(),
            ),
            TypeKind::ShortString(_) | TypeKind::LongString => Constant::Text([].into()),
            _ => Constant::Nil,
        }
    }
}

impl TypeTable {
    /// The values that an ordinal expression can have.
    pub fn range_of(&self, value: &Expression) -> Ordinal {
        let range = self.range_of_type(value.ty);
        value.ordinal_value().map_or(range, |value| Ordinal { low: value, high: value, ..range })
    }

    /// The characters of a constant string or character.
    pub fn text_of(&self, value: &Expression) -> Option<std::sync::Arc<[u8]>> {
        match value.constant()? {
            Constant::Text(codes) => Some(codes.clone()),
            &Constant::Ordinal(code) if self.is_char(value.ty) => Some([code as u8].into()),
            _ => None,
        }
    }

    /// The number of characters of a string constant or a fixed array.
    pub fn fixed_length(&self, value: &Expression) -> Option<u64> {
        self.length(value.ty).or_else(|| Some(self.text_of(value)?.len() as u64))
    }

    /// Whether a text may have more characters than a short string holds.
    pub fn may_be_long(&self, text: &Expression) -> bool {
        matches!(self[text.ty].kind, TypeKind::LongString | TypeKind::Pointer(_))
            || self.fixed_length(text).is_some_and(|length| length > u8::MAX.into())
    }

    /// The value that `place` is a part of, unless it lies beyond a reference.
    pub fn container<'e>(&self, place: &'e Expression) -> Option<&'e Expression> {
        match &place.kind {
            ExpressionKind::Field { record: inner, .. } | ExpressionKind::Reinterpret(inner) => {
                Some(inner)
            }
            ExpressionKind::Element { array, .. } => {
                let is_reference =
                    matches!(self[array.ty].kind, TypeKind::Pointer(_) | TypeKind::DynamicArray(_));
                (!is_reference).then_some(array)
            }
            _ => None,
        }
    }

    /// The largest value that `place` is a part of.
    pub fn outermost<'e>(&self, place: &'e Expression) -> &'e Expression {
        std::iter::successors(Some(place), |place| self.container(place)).last().unwrap_or(place)
    }

    pub fn is_variable(&self, value: &Expression) -> bool {
        use ExpressionKind::*;
        matches!(
            self.outermost(value).kind,
            Variable(_) | Dereference(_) | Buffer(_) | Element { .. }
        )
    }

    /// The record type and variant part of which `place` is the tag field.
    pub fn tagged_part(&self, place: &Expression) -> Option<(&Record, usize)> {
        let ExpressionKind::Field { record, field } = &place.kind else { return None };
        let record = self.record(record.ty)?;
        Some((record, record.parts.iter().position(|part| part.tag == Some(*field))?))
    }
}
