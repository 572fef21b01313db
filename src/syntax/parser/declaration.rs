//! Blocks, and their label, constant, type and variable parts.

use std::mem;

use super::Parser;
use super::recovery::{PART_WORDS, STATEMENT_WORDS};
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::source::{Span, Symbol};
use crate::syntax::ast::{
    Block, Compound, ConstantDefinition, Declaration, DeclarationKind, FileSpecifier, Initializer,
    Label, TypeDefinition, ValueDefinition, VariableDeclaration, VariableName,
};
use crate::syntax::codes;
use crate::syntax::token::{Kind, Kinds, Literal, any_of};

/// Where declarations stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Prefix,
    Interface,
    Implementation,
    Block,
}

/// The parts of a block, in the standard's order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Labels,
    Constants,
    Types,
    Variables,
    Values,
    Routine,
}

const UNIT_WORDS: Kinds = any_of!(Implementation | Initialization | Finalization);

const GREATEST_STANDARD_LABEL: u64 = 9999;

impl Parser<'_> {
    /// block = label-declaration-part constant-definition-part type-definition-part
    ///         variable-declaration-part procedure-and-function-declaration-part
    ///         statement-part  (6.2.1)
    ///
    /// It leaves `faulty` set if an error has made the meaning of its names doubtful.
    pub(super) fn block(&mut self) -> Block {
        let (first, start) = (self.position, self.token.span);
        let outer_string = self.string_is_declared;
        let declarations = self.declarations(Place::Block);
        let doubted = self.recovery.doubtful;
        let body = self.statement_part();
        self.recovery.faulty |= self.recovery.doubtful && !doubted;
        if self.recovery.faulty {
            self.spoil(first..self.position);
        }
        self.string_is_declared = outer_string;
        Block { declarations, body, span: self.since(start) }
    }

    fn statement_part(&mut self) -> Compound {
        if !self.at(Kind::Begin) {
            if self.at(Kind::EndOfText) && self.position == 0 {
                let error =
                    Diagnostic::new(codes::EXPECTED, self.token.span, "this file holds no program");
                self.structural_error(error.detail("program"));
            } else if self.surplus_end().is_some() {
                self.early_end();
            } else {
                self.structural_error(self.expectation("`begin`", "begin"));
            }
        }
        self.pairs.clear();
        self.compound_statement()
    }

    pub(super) fn declarations(&mut self, place: Place) -> Vec<Declaration> {
        let mut declarations = Vec::new();
        let mut last = None;
        loop {
            let start = self.start_item();
            let Some(part) = self.part_here() else {
                if self.at_end_of_declarations(place) {
                    return declarations;
                }
                self.stray_declaration();
                continue;
            };
            if part != Part::Routine && Some(part) <= last {
                let definitions = |part| matches!(part, Part::Constants | Part::Types);
                let alternating = definitions(part) && last.is_some_and(definitions);
                let construct = if alternating {
                    Construct::AlternatingDefinitions
                } else {
                    Construct::FreeDeclarationOrder
                };
                self.require(construct, start);
            }
            last = Some(part);
            let kind = self.declaration(part, place);
            declarations.push(Declaration { kind, span: self.since(start) });
        }
    }

    /// The part that starts here. A word that is not reserved starts one if a name follows it.
    fn part_here(&self) -> Option<Part> {
        let before_name = self.peek(1).kind == Kind::Name;
        Some(match self.token.word {
            Kind::Const => Part::Constants,
            Kind::Type => Part::Types,
            Kind::Var => Part::Variables,
            Kind::Procedure | Kind::Function => Part::Routine,
            Kind::Name if self.at_operator_heading() => Part::Routine,
            Kind::Label if self.at_word(Kind::Label, any_of!(Integer)) => Part::Labels,
            Kind::Value if self.at_word(Kind::Value, any_of!(Name)) => Part::Values,
            Kind::Name if before_name && self.has(Construct::FreeDeclarationOrder) => {
                match self.spelling().to_ascii_lowercase().as_str() {
                    "resourcestring" => Part::Constants,
                    "threadvar" => Part::Variables,
                    _ => return None,
                }
            }
            _ => return None,
        })
    }

    fn at_end_of_declarations(&self, place: Place) -> bool {
        self.at(Kind::EndOfText)
            || match place {
                Place::Prefix => self.at(Kind::Program),
                Place::Interface => self.token.word == Kind::Implementation,
                Place::Implementation => {
                    let at_last_end = self.at(Kind::End) && self.peek(2).kind == Kind::EndOfText;
                    at_last_end || self.at(Kind::Begin) || UNIT_WORDS.contains(self.token.word)
                }
                Place::Block => self.at_statement() || self.at_any(any_of!(End | Until)),
            }
    }

    /// Whether what stands here can only be a statement.
    pub(super) fn at_statement(&self) -> bool {
        let after_name = any_of!(Becomes | LeftParenthesis | Period | Arrow | Semicolon | End);
        let indexed =
            self.peek(1).kind == Kind::LeftBracket && !self.has(Construct::FileSpecifiers);
        self.at_any(STATEMENT_WORDS)
            || self.at(Kind::Name) && (after_name.contains(self.peek(1).kind) || indexed)
    }

    /// Reports what is no declaration, and passes to the next part.
    fn stray_declaration(&mut self) {
        if let Some(what) = self.object_pascal_declaration() {
            return self.unsupported(what);
        }
        let error = match (self.token.kind, self.peek(1).kind) {
            (Kind::Name, Kind::Colon | Kind::Comma) => self.expectation("`var`", "begin"),
            (Kind::Name, Kind::Equal) => self.expectation("`const` or `type`", "begin"),
            _ => self.expectation("a declaration or `begin`", "begin"),
        };
        self.error(error);
        self.skip(1);
        self.skip_to(PART_WORDS | Kind::Program);
    }

    fn declaration(&mut self, part: Part, place: Place) -> DeclarationKind {
        match part {
            Part::Labels => {
                self.advance_requiring(Construct::Labels);
                let labels = self.list(Self::label);
                self.end_declaration();
                DeclarationKind::Labels(labels)
            }
            Part::Constants => DeclarationKind::Constants(self.items(Self::constant_definition)),
            Part::Types => DeclarationKind::Types(self.items(Self::type_definition)),
            Part::Variables => {
                if !self.at(Kind::Var) {
                    self.not_obeyed("it is taken for `var`, which all threads share");
                }
                DeclarationKind::Variables(self.items(Self::variable_declaration))
            }
            Part::Values => {
                self.require(Construct::ValuePart, self.token.span);
                DeclarationKind::Values(self.items(Self::value_definition))
            }
            Part::Routine => DeclarationKind::Routine(Box::new(self.routine(place))),
        }
    }

    /// The word that opens a part, then item ";" { item ";" }.
    fn items<T>(&mut self, item: fn(&mut Self, Span) -> T) -> Vec<T> {
        let assigns = self.advance().kind != Kind::Var;
        let mut items = Vec::new();
        loop {
            if let Some(what) = self.object_pascal_declaration() {
                self.unsupported(what);
            }
            let (first, start) = (self.position, self.start_item());
            let outer = mem::take(&mut self.recovery.faulty);
            items.push(item(self, start));
            self.hints();
            self.end_declaration();
            if self.recovery.faulty {
                self.doubt();
            }
            self.recovery.faulty |= outer;
            if !assigns {
                self.variable_modifier();
            }
            // In a constant or type part, `:=` is more likely a slip than a statement.
            let slipped = assigns && self.peek(1).kind == Kind::Becomes;
            let at_item = if self.at(Kind::Name) {
                self.at_declared_name() && !self.at_operator_heading()
                    || self.part_here().is_none()
                        && !(self.has(Construct::Units) && UNIT_WORDS.contains(self.token.word))
                        && (slipped || !self.at_statement())
            } else {
                self.token.kind.is_word() && self.at_declared_name()
            };
            if !at_item || self.position == first {
                return items;
            }
        }
    }

    /// label = digit-sequence  (6.1.6), or a name.
    pub(super) fn label(&mut self) -> Label {
        let span = self.token.span;
        if self.at(Kind::Name) {
            self.require(Construct::NamedLabels, span);
        }
        match self.at(Kind::Integer).then(|| self.literal()) {
            Some(&Literal::Integer { value, .. }) => {
                if value > GREATEST_STANDARD_LABEL {
                    self.require(Construct::LargeLabels, span);
                }
                let symbol = Symbol::intern(&value.to_string());
                Label { symbol, spelling: symbol, span }
            }
            _ => self.name(),
        }
    }

    /// constant-definition = identifier "=" constant  (6.3)
    fn constant_definition(&mut self, start: Span) -> ConstantDefinition {
        let name = self.name();
        let is_typed = self.at(Kind::Colon) && self.peek(1).kind != Kind::Equal;
        let ty = is_typed.then(|| {
            self.advance_requiring(Construct::TypedConstants);
            self.type_denoter()
        });
        self.expect(Kind::Equal);
        let value = if is_typed { self.initializer() } else { Initializer::Value(self.constant()) };
        ConstantDefinition { name, ty, value, span: self.since(start) }
    }

    /// type-definition = identifier "=" type-denoter  (6.4.1)
    fn type_definition(&mut self, start: Span) -> TypeDefinition {
        let is_string = self.token.word == Kind::String;
        let name = self.name();
        if self.at(Kind::Less) && self.peek(1).kind == Kind::Name {
            self.unsupported("generics");
        }
        self.expect(Kind::Equal);
        if self.at(Kind::Type) && !self.token.starts_line {
            self.not_obeyed("the new name stands for the same type, in overloading too");
            self.advance_requiring(Construct::DistinctAliases);
        }
        let ty = self.type_denoter();
        self.string_is_declared |= is_string;
        TypeDefinition { name, ty, span: self.since(start) }
    }

    /// variable-declaration = identifier-list ":" type-denoter  (6.5.1)
    fn variable_declaration(&mut self, start: Span) -> VariableDeclaration {
        let names = self.list(|parser| VariableName {
            name: parser.name(),
            specifier: parser.file_specifier(),
        });
        self.expect(Kind::Colon);
        let ty = self.type_denoter();
        let (mut initializer, mut absolute) = (None, None);
        if self.at_any(any_of!(Equal | Becomes)) {
            self.require(Construct::InitializedVariables, self.token.span);
            self.expect(Kind::Equal);
            initializer = Some(self.initializer());
        } else if self.token.word == Kind::Absolute && !self.at_declared_name() {
            self.advance_requiring(Construct::AbsoluteVariables);
            absolute = Some(self.expression());
        }
        VariableDeclaration { names, ty, initializer, absolute, span: self.since(start) }
    }

    /// The Revised Report's `[in]` after the name of a file.
    fn file_specifier(&mut self) -> Option<(FileSpecifier, Span)> {
        let word = self.peek(1);
        if !self.at(Kind::LeftBracket) || !any_of!(In | Name).contains(word.kind) {
            return None;
        }
        let specifier = match self.tokens.name(word).symbol.as_str() {
            "in" => FileSpecifier::In,
            "ext" => FileSpecifier::Ext,
            "out" => FileSpecifier::Out,
            "print" => FileSpecifier::Print,
            "punch" => FileSpecifier::Punch,
            _ => return None,
        };
        let start = self.advance_requiring(Construct::FileSpecifiers).span;
        self.advance();
        self.expect(Kind::RightBracket);
        Some((specifier, self.since(start)))
    }

    /// identifier "=" initializer, in the RC8000's `value` part.
    fn value_definition(&mut self, start: Span) -> ValueDefinition {
        let variable = self.name();
        self.expect(Kind::Equal);
        ValueDefinition { variable, value: self.initializer(), span: self.since(start) }
    }
}
