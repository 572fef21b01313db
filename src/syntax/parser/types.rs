//! Type denoters.

use super::Parser;
use super::expression::is_operator;
use super::recovery::PART_WORDS;
use crate::dialect::Construct;
use crate::syntax::ast::{
    Expression, ExpressionKind, FieldGroup, FieldList, Type, TypeKind, Variant, VariantPart,
};
use crate::syntax::token::{Kind, any_of};

impl Parser<'_> {
    /// type-denoter = type-identifier | new-type  (6.4.1)
    pub(super) fn type_denoter(&mut self) -> Type {
        let start = self.token.span;
        let kind = self.nested(Self::type_kind);
        Type { kind, span: self.since(start) }
    }

    fn boxed_type(&mut self) -> Box<Type> {
        Box::new(self.type_denoter())
    }

    fn type_kind(&mut self) -> TypeKind {
        if let Some(what) = self.object_pascal_type() {
            self.unsupported(what);
        }
        let structures = any_of!(Array | Record | Set | File);
        let is_bitpacked = self.at_name("bitpacked") && structures.contains(self.peek(1).kind);
        let packed =
            self.at_word(Kind::Packed, structures) || is_bitpacked && self.has(Construct::Units);
        if is_bitpacked {
            self.not_obeyed("it is taken for `packed`");
        }
        if packed {
            self.advance_requiring(Construct::Packing);
        }
        // Any text file has segments, so the word changes nothing.
        if self.peek(1).kind == Kind::File && self.at_name("segmented") {
            self.advance_requiring(Construct::SegmentedFiles);
        }
        match self.token.kind {
            Kind::Array => self.array_type(packed),
            Kind::Record => self.record_type(packed),
            Kind::Set => {
                self.advance_requiring(Construct::Sets);
                self.expect(Kind::Of);
                TypeKind::Set { packed, base: self.boxed_type() }
            }
            _ if self.at_word(Kind::File, any_of!(Of)) => self.file_type(packed),
            _ if self.at_string_type() && (!packed || self.at(Kind::String)) => self.string_type(),
            _ if packed => {
                if let Some(what) = self.object_pascal_type() {
                    self.unsupported(what);
                }
                self.expected("`array`, `record`, `set` or `file`", "type");
                TypeKind::Error
            }
            Kind::Arrow | Kind::At if !self.at_control_character_range() => self.pointer_type(),
            Kind::Procedure | Kind::Function if self.peek(1).kind != Kind::Name => {
                self.routine_type()
            }
            Kind::LeftParenthesis if self.at_enumeration() => self.enumerated_type(),
            _ => self.simple_type(),
        }
    }

    /// A type-identifier, or subrange-type = constant ".." constant  (6.4.2.4)
    fn simple_type(&mut self) -> TypeKind {
        if !self.at_expression() {
            self.expected("a type", "type");
            return TypeKind::Error;
        }
        let ends = any_of!(Semicolon | RightParenthesis | RightBracket | Comma | End | Of | Equal);
        if self.at(Kind::Name) && ends.contains(self.peek(1).kind) {
            return TypeKind::Named { unit: None, name: self.name() };
        }
        let low = self.simple_expression();
        if self.at(Kind::Range) {
            self.check_constant(&low);
            if !self.reads_index {
                self.require(Construct::SubrangeTypes, self.token.span);
            }
            self.advance();
            return TypeKind::Subrange { low: Box::new(low), high: Box::new(self.bound()) };
        }
        if self.at(Kind::Less) && self.peek(1).kind == Kind::Name {
            self.unsupported("generics");
        }
        self.named_type(low)
    }

    /// The type that an expression names.
    fn named_type(&mut self, expression: Expression) -> TypeKind {
        match expression.kind {
            ExpressionKind::Name(name) => return TypeKind::Named { unit: None, name },
            ExpressionKind::Field(qualifier, name) => {
                if let ExpressionKind::Name(unit) = qualifier.kind {
                    self.require(Construct::QualifiedNames, expression.span);
                    return TypeKind::Named { unit: Some(unit), name };
                }
            }
            _ => {}
        }
        self.missing(Kind::Range);
        TypeKind::Error
    }

    /// Whether the `(` here opens an enumeration, and not a subrange such as `(n + 1)..m`.
    fn at_enumeration(&self) -> bool {
        let after_name = self.peek(2);
        !self.has(Construct::ConstantExpressions)
            || self.peek(1).kind == Kind::Name
                && match after_name.kind {
                    Kind::RightParenthesis => self.peek(3).kind != Kind::Range,
                    Kind::Equal => true,
                    kind => kind != Kind::LeftParenthesis && !is_operator(after_name),
                }
    }

    /// enumerated-type = "(" identifier-list ")"  (6.4.2.3)
    fn enumerated_type(&mut self) -> TypeKind {
        let start = self.advance_requiring(Construct::Enumerations).span;
        if self.open_records > 0 {
            self.require(Construct::EnumerationsInRecords, start);
        }
        let members = self.list(|parser| {
            let name = parser.name();
            let value = parser.at_any(any_of!(Equal | Becomes)).then(|| {
                parser.advance_requiring(Construct::EnumerationValues);
                parser.expression()
            });
            (name, value)
        });
        self.expect(Kind::RightParenthesis);
        TypeKind::Enumeration(members)
    }

    /// array-type = "array" "[" index-type { "," index-type } "]" "of" component-type  (6.4.3.2)
    fn array_type(&mut self, packed: bool) -> TypeKind {
        let start = self.advance().span;
        if self.eat(Kind::Of) {
            self.require(Construct::DynamicArrays, self.since(start));
            return TypeKind::DynamicArray(self.boxed_type());
        }
        let in_parentheses = self.at(Kind::LeftParenthesis);
        if in_parentheses {
            self.expected("`[`", "[");
            self.advance();
        } else {
            self.expect(Kind::LeftBracket);
        }
        let indices = self.list(Self::index_type);
        if !(in_parentheses && self.eat(Kind::RightParenthesis)) {
            self.expect(Kind::RightBracket);
        }
        self.expect(Kind::Of);
        TypeKind::Array { packed, indices, element: self.boxed_type() }
    }

    fn index_type(&mut self) -> Type {
        let outer = std::mem::replace(&mut self.reads_index, true);
        let index = self.type_denoter();
        self.reads_index = outer;
        if matches!(index.kind, TypeKind::Named { .. }) {
            self.require(Construct::NamedIndexTypes, index.span);
        }
        index
    }

    /// file-type = "file" "of" component-type  (6.4.3.5)
    fn file_type(&mut self, packed: bool) -> TypeKind {
        let start = self.advance_requiring(Construct::Files).span;
        let component = self.eat(Kind::Of).then(|| self.boxed_type());
        if component.is_none() {
            self.require(Construct::UntypedFiles, start);
        }
        TypeKind::File { packed, component }
    }

    fn at_string_type(&self) -> bool {
        let next = self.peek(1);
        let is_bound = || {
            let is_operand = !any_of!(Equal | Less).contains(next.kind) && is_operator(next);
            next.kind == Kind::Range || is_operand
        };
        self.token.word == Kind::String
            && (next.kind == Kind::LeftBracket || !self.string_is_declared && !is_bound())
    }

    /// "string" [ "[" constant "]" ]
    fn string_type(&mut self) -> TypeKind {
        let start = self.advance().span;
        if !self.eat(Kind::LeftBracket) {
            self.require(Construct::PlainStrings, start);
            return TypeKind::String { capacity: None };
        }
        self.require(Construct::BoundedStrings, start);
        let capacity = Some(Box::new(self.constant()));
        self.expect(Kind::RightBracket);
        TypeKind::String { capacity }
    }

    /// Whether `^A..^Z` stands here.
    fn at_control_character_range(&self) -> bool {
        self.has(Construct::CharacterCodes) && self.peek(2).kind == Kind::Range
    }

    /// new-pointer-type = "^" domain-type  (6.4.4)
    fn pointer_type(&mut self) -> TypeKind {
        if self.at(Kind::At) {
            self.foreign_arrow();
        }
        self.advance_requiring(Construct::Pointers);
        // The domain may be a `string` that the program has yet to define.
        if self.at(Kind::Name)
            && !self.has(Construct::PlainStrings)
            && self.peek(1).kind != Kind::Period
        {
            let name = self.name();
            let kind = TypeKind::Named { unit: None, name };
            return TypeKind::Pointer(Box::new(Type { kind, span: name.span }));
        }
        let domain = self.type_identifier("what a pointer points to");
        if matches!(domain.kind, TypeKind::File { .. }) {
            self.require(Construct::UntypedFiles, domain.span);
        }
        TypeKind::Pointer(Box::new(domain))
    }

    /// ( "procedure" | "function" ) signature { [ ";" ] directive }
    fn routine_type(&mut self) -> TypeKind {
        let is_function = self.advance_requiring(Construct::RoutineTypes).kind == Kind::Function;
        let mut signature = self.signature(is_function);
        if is_function && signature.result.is_none() {
            self.missing(Kind::Colon);
        }
        if self.at(Kind::Of) {
            self.unsupported("objects and classes");
        }
        loop {
            let before = self.position;
            self.eat(Kind::Semicolon);
            if !self.directive(&mut signature.directives) {
                self.jump(before);
                return TypeKind::Routine(signature);
            }
        }
    }

    /// record-type = "record" field-list "end"  (6.4.3.3)
    fn record_type(&mut self, packed: bool) -> TypeKind {
        let open = self.position;
        self.advance();
        self.open_records += 1;
        let fields = self.field_list(Kind::End);
        self.open_records -= 1;
        self.close(open, Kind::End);
        TypeKind::Record { packed, fields }
    }

    /// field-list = [ ( fixed-part [ ";" variant-part ] | variant-part ) [ ";" ] ]  (6.4.3.3)
    fn field_list(&mut self, closer: Kind) -> FieldList {
        let mut fields = FieldList::default();
        if self.at(closer) {
            self.require(Construct::EmptyFieldLists, self.token.span);
        }
        let mut more = !self.at(closer);
        while more {
            let start = self.start_item();
            if self.at(Kind::Case) {
                fields.variant_part =
                    Some(Box::new(self.nested(|parser| parser.variant_part(closer))));
                break;
            }
            let is_method = self.at_any(any_of!(Procedure | Function)) && !self.token.starts_line;
            if is_method || self.at_visibility() {
                self.unsupported("records with methods");
            }
            let names = self.list(Self::name);
            self.expect(Kind::Colon);
            fields.fixed.push(FieldGroup {
                names,
                ty: self.type_denoter(),
                span: self.since(start),
            });
            more = self.field_separator(closer) && !self.at_definition();
        }
        fields
    }

    fn at_visibility(&self) -> bool {
        (self.at_name("private") || self.at_name("public")) && !self.at_declared_name()
    }

    /// Whether the next type definition starts here, so that the record has lost its `end`.
    fn at_definition(&self) -> bool {
        self.at(Kind::Name) && self.peek(1).kind == Kind::Equal && self.token.starts_line
    }

    /// Reads the `;` after a field or a variant, and says whether another follows.
    fn field_separator(&mut self, closer: Kind) -> bool {
        let ends = PART_WORDS | any_of!(End | EndOfText) | closer;
        if !self.at_any(ends | Kind::Semicolon) {
            let error = self.absence(Kind::Semicolon);
            if self.token.starts_line && self.at(Kind::Name) && self.at_declared_name() {
                self.error(error);
                return true;
            }
            self.error(error);
            self.skip_to(ends | Kind::Semicolon);
        }
        self.list_separator(closer) && !self.at_any(ends)
            || self.at_any(ends) && self.at_declared_name() && !self.at(closer)
    }

    /// Reads `;` if it stands here, in a list of fields or cases that `closer` ends.
    pub(super) fn list_separator(&mut self, closer: Kind) -> bool {
        let span = self.token.span;
        if !self.eat(Kind::Semicolon) {
            return false;
        }
        while self.at(Kind::Semicolon) {
            self.advance_requiring(Construct::RepeatedSemicolons);
        }
        if self.at(closer) {
            self.require(Construct::FinalSemicolons, span);
        }
        true
    }

    /// variant-part = "case" [ tag-field ":" ] tag-type "of" variant { ";" variant }  (6.4.3.3)
    fn variant_part(&mut self, closer: Kind) -> VariantPart {
        let start = self.advance_requiring(Construct::Variants).span;
        let tag = (self.peek(1).kind == Kind::Colon).then(|| {
            let tag = self.name();
            self.eat(Kind::Colon);
            tag
        });
        let tag_type = self.type_denoter();
        if tag.is_none() {
            self.require(Construct::TaglessVariants, self.since(start));
        }
        if !matches!(tag_type.kind, TypeKind::Named { .. }) {
            self.require(Construct::AnonymousTagTypes, tag_type.span);
        }
        self.expect(Kind::Of);
        let mut variants = vec![self.variant(closer)];
        while self.field_separator(closer) && !self.at_definition() {
            let before = self.position;
            variants.push(self.variant(closer));
            if self.position == before {
                self.skip(1);
            }
        }
        VariantPart { tag, tag_type, variants, span: self.since(start) }
    }

    /// variant = case-constant-list ":" "(" field-list ")"  (6.4.3.3)
    fn variant(&mut self, closer: Kind) -> Variant {
        let start = self.start_item();
        let labels = self.case_constant_list();
        let is_bare = |parser: &Self| parser.at(Kind::Semicolon) || parser.at(closer);
        if !is_bare(self) {
            self.expect(Kind::Colon);
        }
        let mut fields = FieldList::default();
        if is_bare(self) {
            self.require(Construct::BareVariants, self.since(start));
        } else {
            self.expect(Kind::LeftParenthesis);
            fields = self.field_list(Kind::RightParenthesis);
            self.expect(Kind::RightParenthesis);
        }
        Variant { labels, fields, span: self.since(start) }
    }
}
