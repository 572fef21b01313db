//! Type denoters (ISO 7185, 6.4).

use super::signatures::Usage;
use crate::diagnostic::Diagnostic;
use crate::dialect::notation::Switch;
use crate::dialect::{Feature, StandardType};
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::sema::names::table::{Meaning, ScopeKind};
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

/// A type may be far larger than memory, as one that only a pointer reaches often is.
const MAX_TYPE_SIZE: u64 = 1 << 56;

impl<'a> Checker<'a> {
    pub fn denoter(&mut self, denoter: &'a ast::Type) -> TypeId {
        let ty = self.parameter_denoter(denoter);
        if matches!(self.types[ty].kind, TypeKind::OpenString | TypeKind::File(File::Any)) {
            let message = format!("only a parameter can be of type {}", self.types.quoted(ty));
            return self.error(WRONG_KIND_OF_NAME, denoter.span, message).ty;
        }
        if self.types[ty].size > MAX_TYPE_SIZE {
            let diagnostic =
                Diagnostic::new(TOO_LARGE, denoter.span, "this type is larger than any memory");
            return self.refuse(diagnostic.detail("storage")).ty;
        }
        if !matches!(denoter.kind, ast::TypeKind::Named { .. } | ast::TypeKind::Subrange { .. }) {
            self.warn_of_packing(ty, denoter.span);
        }
        ty
    }

    /// As [`Self::denoter`], where a type may leave its size to each argument.
    pub fn parameter_denoter(&mut self, denoter: &'a ast::Type) -> TypeId {
        let span = denoter.span;
        match &denoter.kind {
            ast::TypeKind::Named { unit, name } => self.named_type(*unit, *name),
            ast::TypeKind::Enumeration(members) => self.enumeration(members, span),
            ast::TypeKind::Subrange { low, high } => self.subrange_denoter(low, high, span),
            ast::TypeKind::Pointer(domain) => self.pointer(domain, span),
            ast::TypeKind::String { capacity } => self.string_denoter(capacity.as_deref(), span),
            ast::TypeKind::Array { packed, indices, element } => {
                self.array(*packed, indices, element, span)
            }
            ast::TypeKind::DynamicArray(element) => self.dynamic_array_denoter(element, span),
            ast::TypeKind::Record { packed, fields } => self.record(*packed, fields, span),
            ast::TypeKind::Set { packed, base } => {
                let base_type = self.ordinal_denoter(base, "a set's base type");
                self.declared_set(base_type, *packed, base.span, span)
            }
            ast::TypeKind::File { packed, component } => {
                self.file(*packed, component.as_deref(), span)
            }
            ast::TypeKind::Routine(signature) => {
                let usage = if signature.directives.cdecl { Usage::C } else { Usage::Pascal };
                self.signature(signature, usage).0
            }
            ast::TypeKind::OpenArray(element) => self.open_array(element.as_deref(), span),
            // A parameter list deals with a schema itself, and the parser allows none elsewhere.
            ast::TypeKind::ConformantArray { .. } | ast::TypeKind::Error => self.standard.error,
        }
    }

    fn named_type(&mut self, unit: Option<ast::Name>, name: ast::Name) -> TypeId {
        let found = match unit.map(|unit| (unit, self.module_named(unit))) {
            None => self.resolve(name),
            Some((unit, Some(module))) => self.resolve_in(module, unit, name),
            Some((unit, None)) => {
                if let Some(found) = self.resolve(unit) {
                    self.report_wrong_kind(unit, found.entity, "a unit");
                }
                None
            }
        };
        let Some(found) = found else { return self.standard.error };
        if let Meaning::Type(ty) = self.names[found.entity].meaning {
            return ty;
        }
        self.report_wrong_kind(name, found.entity, "a type");
        self.standard.error
    }

    /// `role` is what the type is for, as in "an index type".
    pub fn ordinal_denoter(&mut self, denoter: &'a ast::Type, role: &'static str) -> TypeId {
        let ty = self.denoter(denoter);
        if self.require_ordinal(ty, denoter.span, role) { ty } else { self.standard.error }
    }

    pub fn require_ordinal(&mut self, ty: TypeId, span: Span, role: &'static str) -> bool {
        if self.types.ordinal(ty).is_none() && !self.types.is_error(ty) {
            let message = format!("{role} must be ordinal, and {} is not", self.types.quoted(ty));
            let note = "the ordinal types are the integers, characters, Booleans and enumerations";
            self.report(Diagnostic::new(ORDINAL_NEEDED, span, message).note(note).detail(role));
        }
        self.types.ordinal(ty).is_some()
    }

    fn enumeration(
        &mut self,
        names: &[(ast::Name, Option<ast::Expression>)],
        span: Span,
    ) -> TypeId {
        let mut members: Vec<(_, i64)> = Vec::with_capacity(names.len());
        for (name, given) in names {
            let next = members.last().map_or(0, |last| last.1 + 1);
            let value = given.as_ref().and_then(|given| {
                let least = if members.is_empty() { i32::MIN.into() } else { next };
                self.integer_constant(given, least..=i32::MAX.into(), "this ordinal number")
            });
            members.push((name.spelling, value.unwrap_or(next)));
        }
        let most =
            self.dialect().limits.greatest_enumerated.unwrap_or(self.machine.integer_range.1);
        let (low, high) =
            (members.first().map_or(0, |it| it.1), members.last().map_or(0, |it| it.1));
        if high > most {
            self.error(
                TOO_LARGE,
                span,
                format!("an enumeration's ordinal numbers go no higher than {most}"),
            );
        }
        let class = OrdinalClass::Enumeration(self.types.enumerations.next_key());
        let ty = self.types.subrange(class, low.into(), high.into(), span);
        let scope = self.block_scope();
        for ((name, _), &(_, value)) in names.iter().zip(&members) {
            let entity = self.declare_in(
                scope,
                *name,
                Meaning::Constant(ty, Constant::Ordinal(value.into())),
            );
            self.names[entity].used = true;
        }
        self.types.enumerations.push(Enumeration { ty, members });
        ty
    }

    fn subrange_denoter(
        &mut self,
        low: &ast::Expression,
        high: &ast::Expression,
        span: Span,
    ) -> TypeId {
        let (low, high) = (self.constant(low), self.constant(high));
        if ![&low, &high].iter().all(|bound| self.require_ordinal(bound.ty, bound.span, "a bound"))
        {
            return self.standard.error;
        }
        let (Some(class), Some(first), Some(last)) =
            (self.types.class(low.ty), low.ordinal_value(), high.ordinal_value())
        else {
            return self.standard.error;
        };
        let fault = if self.types.class(high.ty) != Some(class) {
            format!(
                "the bounds are of different types, {} and {}",
                self.types.quoted(low.ty),
                self.types.quoted(high.ty)
            )
        } else if first > last {
            format!(
                "the range {} is empty: its lower bound comes first",
                self.types.speller().range(class, first, last)
            )
        } else if first < 0 && last > i64::MAX.into() {
            "no integer type holds both bounds".into()
        } else {
            return self.types.subrange(class, first, last, span);
        };
        self.error(BAD_BOUNDS, span, fault).ty
    }

    fn pointer(&mut self, domain: &'a ast::Type, span: Span) -> TypeId {
        if self.here.defining.is_some() {
            let pointer = self.types.new_type(TypeKind::Pointer(self.standard.error), span);
            self.open_pointers.push((pointer, domain, self.here.scope));
            return pointer;
        }
        let domain = self.domain_denoter(domain);
        self.types.composed_of(domain, TypeKind::Pointer(domain), span)
    }

    fn domain_denoter(&mut self, denoter: &'a ast::Type) -> TypeId {
        let ty = self.denoter(denoter);
        if self.has(Feature::StaticFiles) && self.types.file(ty).is_some() {
            self.error(MISPLACED_FILE, denoter.span, "a pointer cannot lead to a file");
        }
        ty
    }

    /// A record may hold a dynamic array of its own type, as it may a pointer to one.
    fn dynamic_array_denoter(&mut self, element: &'a ast::Type, span: Span) -> TypeId {
        let is_in_record = self.names[self.here.scope].kind == ScopeKind::Fields;
        if is_in_record
            && matches!(element.kind, ast::TypeKind::Named { unit: None, name } if Some(name.symbol) == self.here.defining)
        {
            let array = self.types.new_type(TypeKind::DynamicArray(self.standard.error), span);
            self.open_pointers.push((array, element, self.here.scope));
            return array;
        }
        let element = self.component(element);
        self.types.composed_of(element, TypeKind::DynamicArray(element), span)
    }

    /// Finds the domains of the pointer types of a type part that has ended.
    pub fn close_pointers(&mut self) {
        for (pointer, domain, scope) in std::mem::take(&mut self.open_pointers) {
            let domain = self.within(|here| here.scope = scope, |this| this.domain_denoter(domain));
            if let TypeKind::Pointer(open) | TypeKind::DynamicArray(open) =
                &mut self.types[pointer].kind
            {
                *open = domain;
            }
        }
    }

    fn string_denoter(&mut self, capacity: Option<&ast::Expression>, span: Span) -> TypeId {
        let Some(capacity) = capacity else { return self.plain_string(span) };
        match self.integer_constant(capacity, 1..=u8::MAX.into(), "a string's capacity") {
            Some(capacity) => self.types.new_type(TypeKind::ShortString(capacity as u8), span),
            None => self.standard.error,
        }
    }

    /// What the word `string` means at a place.
    pub fn plain_string(&mut self, span: Span) -> TypeId {
        let is_long = self.switch(Switch::LongStrings, span) == Some(true);
        self.types.standard_type(if is_long {
            StandardType::LongString
        } else {
            StandardType::ShortString
        })
    }

    /// The type of an array's elements or of a field.
    pub fn component(&mut self, denoter: &'a ast::Type) -> TypeId {
        let ty = self.denoter(denoter);
        if self.types.file(ty).is_some() {
            self.require(Feature::FileComponents, denoter.span);
        }
        ty
    }

    fn array(
        &mut self,
        packed: bool,
        indices: &'a [ast::Type],
        element: &'a ast::Type,
        span: Span,
    ) -> TypeId {
        let indices: Vec<TypeId> = indices.iter().map(|index| self.index_type(index)).collect();
        let element = self.component(element);
        let ty = indices.into_iter().rev().fold(element, |element, index| {
            let array = Array { index, element, packed, extent: Extent::Fixed, packing: None };
            let part = if self.types.is_error(index) { index } else { element };
            self.types.composed_of(part, TypeKind::Array(array), span)
        });
        if self.relations().is_string_array(ty) {
            self.require_even_length(self.types.length(ty).unwrap_or(0), span);
        }
        ty
    }

    fn index_type(&mut self, denoter: &'a ast::Type) -> TypeId {
        let ty = self.ordinal_denoter(denoter, "an index type");
        if ty == self.standard.integer && self.has(Feature::BoundedIndices) {
            let diagnostic = Diagnostic::new(
                TOO_LARGE,
                denoter.span,
                "`integer` has too many values for an index type",
            );
            return self.refuse(diagnostic.detail("an index type")).ty;
        }
        if self.count_operation(denoter.span) { ty } else { self.standard.error }
    }

    pub fn require_even_length(&mut self, length: u64, span: Span) {
        if self.has(Feature::EvenStrings) && length % 2 == 1 {
            let message =
                format!("a string must fill whole words, and this has {length} characters");
            self.report(Diagnostic::new(BAD_STRING, span, message).help("make the length even"));
        }
    }

    fn open_array(&mut self, element: Option<&'a ast::Type>, span: Span) -> TypeId {
        let element = match element {
            Some(element) => self.denoter(element),
            None => self.variant_record_type(span),
        };
        let array = Array {
            index: self.standard.integer,
            element,
            packed: false,
            extent: Extent::Open,
            packing: None,
        };
        self.types.composed_of(element, TypeKind::Array(array), span)
    }

    fn file(&mut self, packed: bool, component: Option<&'a ast::Type>, span: Span) -> TypeId {
        let Some(denoter) = component else {
            return self.types.new_type(TypeKind::File(File::Untyped), span);
        };
        let component = self.denoter(denoter);
        let is_text = self.has(Feature::CharacterFilesAreText)
            || (packed && self.has(Feature::PackedCharacterFilesAreText));
        if is_text
            && (component == self.standard.char
                || self.types.is_standard(component, StandardType::PrintableChar))
        {
            return self.types.standard_type(StandardType::Text);
        }
        let held = match &self.types[component] {
            ty if ty.holds_file => "files",
            ty if ty.holds_counted => "long strings or dynamic arrays",
            _ => {
                return self.types.composed_of(
                    component,
                    TypeKind::File(File::Typed(component)),
                    span,
                );
            }
        };
        self.error(MISPLACED_FILE, denoter.span, format!("a file cannot hold {held}")).ty
    }
}
