//! Procedures and functions: headings, parameters and directives.

use std::mem;

use super::Parser;
use super::declaration::Place;
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::source::{Span, Symbol};
use crate::syntax::ast::{
    ConformantBounds, Directives, External, Name, ParameterGroup, ParameterKind, ParameterMode,
    Routine, RoutineBody, Signature, Type, TypeKind,
};
use crate::syntax::codes;
use crate::syntax::token::{Kind, any_of};

impl Parser<'_> {
    /// procedure-declaration = procedure-heading ";" ( directive | procedure-block )  (6.6.1)
    ///
    /// A function-declaration is alike  (6.6.2).
    pub(super) fn routine(&mut self, place: Place) -> Routine {
        let (first, start) = (self.position, self.token.span);
        if !self.near_error() {
            self.recovery.doubtful = false;
        }
        if self.depth > 0 {
            self.require(Construct::NestedRoutines, start);
        }
        let (name, mut signature, result_name) =
            if self.at(Kind::Name) { self.operator_heading() } else { self.routine_heading() };
        let heading_span = self.since(start);
        self.directive(&mut signature.directives);
        self.end_declaration();
        let mut body = None;
        loop {
            if !self.directive(&mut signature.directives) {
                let Some(given) = self.body_directive().filter(|_| body.is_none()) else { break };
                body = Some(given);
            }
            self.end_declaration();
        }
        let body = body.unwrap_or_else(|| match place {
            Place::Prefix | Place::Interface => RoutineBody::Elsewhere,
            Place::Implementation | Place::Block => self.routine_block(first),
        });
        Routine { name, signature, result_name, body, heading_span, span: self.since(start) }
    }

    /// ( "procedure" | "function" ) identifier signature
    fn routine_heading(&mut self) -> (Name, Signature, Option<Name>) {
        let is_function = self.advance().kind == Kind::Function;
        let name = self.name();
        if self.at_any(any_of!(Period | Less)) && self.peek(1).kind == Kind::Name {
            self.unsupported(if self.at(Kind::Less) { "generics" } else { "objects and classes" });
        }
        (name, self.signature(is_function), None)
    }

    /// Whether an operator's heading stands here, and not a type called `operator`.
    pub(super) fn at_operator_heading(&self) -> bool {
        if self.peek(2).kind != Kind::LeftParenthesis || !self.at_name("operator") {
            return false;
        }
        // `operator = (tag: (1))` gives a variable its value.
        if self.peek(1).kind == Kind::Equal && self.has(Construct::ValuePart) {
            return false;
        }
        let mut parameters = (3..).map(|distance| self.peek(distance).kind);
        let stops = any_of!(Colon | RightParenthesis | Semicolon | EndOfText);
        parameters.find(|&kind| stops.contains(kind)) == Some(Kind::Colon)
    }

    /// `"operator" symbol formal-parameter-list [ identifier ] ":" result-type`
    fn operator_heading(&mut self) -> (Name, Signature, Option<Name>) {
        self.advance_requiring(Construct::OverloadedOperators);
        let spelling = match super::expression::operator(self.token) {
            Some((_, operator)) => operator.spelling(),
            None if self.at(Kind::Not) => "not",
            None => {
                self.unsupported("operators that convert or enumerate");
                ""
            }
        };
        let (symbol, span) = (Symbol::intern(spelling), self.advance().span);
        let parameters = Some(self.formal_parameter_list());
        let result_name = self.at(Kind::Name).then(|| self.name());
        self.expect(Kind::Colon);
        let result = Some(Box::new(self.type_identifier("an operator's result")));
        let (directives, rest) = (Directives::default(), self.since(span.after()));
        let signature = Signature { is_function: true, parameters, result, directives, span: rest };
        (Name { symbol, spelling: symbol, span }, signature, result_name)
    }

    /// Reads the block of the routine whose heading starts at the index `first`.
    fn routine_block(&mut self, first: usize) -> RoutineBody {
        if self.at(Kind::Name) && self.peek(1).kind == Kind::Semicolon && !self.token.starts_line {
            let span = self.token.span;
            self.expected("`forward` or a block", "directive");
            self.skip(2);
            return RoutineBody::Forward(span);
        }
        let heading = first..self.position - 1;
        let outer = mem::take(&mut self.recovery.faulty);
        let errors_before = self.last_error();
        let block = self.nested(Self::block);
        if self.last_error() != errors_before {
            // What was lost may have set the function's result.
            self.spoil(heading);
            self.spoil(self.position - 1..self.position - 1);
        }
        self.recovery.faulty = outer;
        if self.at(Kind::Period) {
            self.unexpected_full_stop();
        } else {
            self.start_item();
            self.end_declaration();
        }
        RoutineBody::Block(block)
    }

    /// A routine has ended with `end.`, so either that is a slip or an `end` is missing inside it.
    fn unexpected_full_stop(&mut self) {
        let is_last = self.peek(1).span.start == self.peek(1).span.end;
        match self.last_opening() {
            Some(open) if is_last => self.unclosed(open, Kind::End),
            _ => self.structural_error(self.absence(Kind::Semicolon)),
        }
        self.advance();
    }

    /// `"forward" | "cexternal" | "external" [ library ] [ "name" constant ]`
    fn body_directive(&mut self) -> Option<RoutineBody> {
        if self.token.word == Kind::Forward {
            return Some(RoutineBody::Forward(self.advance_requiring(Construct::Forward).span));
        }
        let is_cexternal = self.at_name("cexternal");
        if self.token.word != Kind::External && !is_cexternal {
            return None;
        }
        self.advance_requiring(Construct::External);
        let names = any_of!(Quoted | Name);
        if self.at_any(names) {
            self.require(Construct::ExternalNames, self.token.span);
        }
        let library = (self.at_any(names) && !self.at_name("name")).then(|| self.expression());
        let name = self.at_name("name").then(|| {
            self.advance();
            self.expression()
        });
        Some(RoutineBody::External(External { is_cexternal, library, name }))
    }

    /// [ formal-parameter-list ] [ ":" result-type ]
    pub(super) fn signature(&mut self, is_function: bool) -> Signature {
        let start = self.previous().span.after();
        let parameters = self.at(Kind::LeftParenthesis).then(|| self.formal_parameter_list());
        let mut result = None;
        if self.at(Kind::Colon) {
            if !is_function {
                let error = self.absence(Kind::Semicolon);
                self.error(error.help("only a `function` has a result type"));
            }
            self.advance();
            result = Some(Box::new(self.type_identifier("a function's result")));
        }
        let directives = Directives::default();
        Signature { is_function, parameters, result, directives, span: self.since(start) }
    }

    /// formal-parameter-list = "(" formal-parameter-section { ";" formal-parameter-section } ")"
    /// (6.6.3.1)
    pub(super) fn formal_parameter_list(&mut self) -> Vec<ParameterGroup> {
        let start = self.advance().span;
        let mut groups = Vec::new();
        if self.eat(Kind::RightParenthesis) {
            self.require(Construct::EmptyParentheses, self.since(start));
            return groups;
        }
        loop {
            let start = self.start_item();
            groups.push(self.nested(|parser| parser.formal_parameter_section(start)));
            if !self.at_any(any_of!(Semicolon | RightParenthesis)) {
                self.expected("`;` or `)`", ")");
                self.doubt();
                self.skip_to(any_of!(Semicolon | RightParenthesis | Begin));
            }
            if self.at(Kind::Semicolon) && !self.parameters_follow() {
                self.expected("`)`", ")");
                self.doubt();
                return groups;
            }
            if !self.eat(Kind::Semicolon) {
                self.eat(Kind::RightParenthesis);
                return groups;
            }
        }
    }

    /// Whether the list goes on after the `;` here, or has lost its `)`.
    fn parameters_follow(&self) -> bool {
        let stops = any_of!(RightParenthesis | LeftParenthesis | Begin | Type | Label);
        let mut ahead = self.tokens.list[self.position..].iter().take(200);
        ahead.find(|token| stops.contains(token.kind)).is_none_or(|token| !token.kind.is_word())
    }

    fn formal_parameter_section(&mut self, start: Span) -> ParameterGroup {
        if self.at_any(any_of!(Procedure | Function)) {
            return self.routine_parameter(start);
        }
        let mode = self.parameter_mode();
        if !self.at(Kind::Name) && mode == ParameterMode::Value && !self.token.kind.is_word() {
            self.expected("a parameter", "parameter");
        }
        let names = self.list(Self::name);
        let (mut universal, mut ty, mut default) = (false, None, None);
        if mode != ParameterMode::Value && self.at_any(any_of!(Semicolon | RightParenthesis)) {
            self.require(Construct::UntypedParameters, self.since(start));
        } else {
            self.expect(Kind::Colon);
            universal = self.at_word(Kind::Univ, any_of!(Name));
            if universal {
                self.advance_requiring(Construct::UniversalParameters);
            }
            ty = Some(self.parameter_type());
        }
        if self.at(Kind::Equal) {
            self.advance_requiring(Construct::DefaultParameters);
            default = Some(self.expression());
        }
        let kind = ParameterKind::Data { mode, universal, ty, default };
        ParameterGroup { names, kind }
    }

    fn parameter_mode(&mut self) -> ParameterMode {
        let before_name = self.peek(1).kind == Kind::Name;
        if self.eat(Kind::Var) {
            return ParameterMode::Var;
        }
        let mode = match self.token.kind {
            Kind::Const => ParameterMode::Const,
            Kind::Name if before_name && self.at_name("constref") => {
                self.not_obeyed("it is taken for `const`, which may pass a copy");
                ParameterMode::Const
            }
            Kind::Name if before_name && self.at_name("out") => ParameterMode::Out,
            _ => return ParameterMode::Value,
        };
        self.advance_requiring(Construct::ConstParameters);
        mode
    }

    /// procedural-parameter-specification = procedure-heading  (6.6.3.1)
    fn routine_parameter(&mut self, start: Span) -> ParameterGroup {
        let is_function =
            self.advance_requiring(Construct::RoutineParameters).kind == Kind::Function;
        let names = self.list(Self::name);
        if names.len() > 1 {
            self.require(Construct::RoutineParameterGroups, self.since(start));
        }
        if self.at(Kind::LeftParenthesis) {
            self.require(Construct::RoutineParameterLists, self.token.span);
        }
        let signature = self.signature(is_function);
        if is_function && signature.result.is_none() {
            self.missing(Kind::Colon);
        }
        ParameterGroup { names, kind: ParameterKind::Routine(signature) }
    }

    /// type-identifier | conformant-array-schema | "array" "of" type-identifier
    fn parameter_type(&mut self) -> Type {
        let start = self.token.span;
        let packed = self.at(Kind::Packed);
        let ahead = |distance| self.peek(usize::from(packed) + distance).kind;
        let kind = match [ahead(0), ahead(1), ahead(2), ahead(3), ahead(4), ahead(5)] {
            [Kind::Array, Kind::Of, ..] => {
                self.require(Construct::OpenArrays, start);
                self.jump(self.position + usize::from(packed) + 2);
                let of_const = self.eat(Kind::Const);
                let element = (!of_const).then(|| self.type_identifier("an open array's element"));
                TypeKind::OpenArray(element.map(Box::new))
            }
            [Kind::Array, Kind::LeftBracket, Kind::Name, Kind::Range, Kind::Name, Kind::Colon] => {
                self.require(Construct::ConformantArrays, start);
                self.jump(self.position + usize::from(packed) + 2);
                self.nested(|parser| parser.conformant_array_schema(packed))
            }
            _ => return self.type_identifier("a parameter"),
        };
        Type { kind, span: self.since(start) }
    }

    /// What follows the `[` of a conformant-array-schema  (6.6.3.7.1). A packed one has one dimension.
    fn conformant_array_schema(&mut self, packed: bool) -> TypeKind {
        let mut bounds = Vec::new();
        loop {
            let low = self.name();
            self.expect(Kind::Range);
            let high = self.name();
            self.expect(Kind::Colon);
            bounds.push(ConformantBounds { low, high, ty: self.type_identifier("an index") });
            if packed || !self.eat(Kind::Semicolon) {
                break;
            }
            self.deepen();
        }
        self.expect(Kind::RightBracket);
        self.expect(Kind::Of);
        let element = if packed || self.peek(1).kind == Kind::Of {
            self.type_identifier("a conformant array's component")
        } else {
            self.parameter_type()
        };
        TypeKind::ConformantArray { packed, bounds, element: Box::new(element) }
    }

    /// A type that must be given by its name, because it is the type of `what`.
    pub(super) fn type_identifier(&mut self, what: &str) -> Type {
        let ty = self.type_denoter();
        if matches!(
            ty.kind,
            TypeKind::Named { .. }
                | TypeKind::String { .. }
                | TypeKind::File { component: None, .. }
                | TypeKind::Error
        ) {
            return ty;
        }
        let message = format!("the type of {what} must be given by a name");
        let error = Diagnostic::new(codes::TYPE_NAME_NEEDED, ty.span, message).detail("identifier");
        self.error(error.help("define it in a `type` part, and write its name here"));
        Type { kind: TypeKind::Error, span: ty.span }
    }
}
