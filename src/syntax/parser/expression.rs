//! Expressions, variable accesses and constants.

use super::Parser;
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::source::Span;
use crate::syntax::ast::{
    Argument, BinaryOperator, Element, Expression, ExpressionKind, Format, Operation, UnaryOperator,
};
use crate::syntax::codes;
use crate::syntax::token::{Kind, Kinds, Literal, Token, any_of};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Precedence {
    Relational,
    Adding,
    Multiplying,
    Raising,
}

/// The operator that a token is when it follows an operand.
pub(super) fn operator(token: Token) -> Option<(Precedence, BinaryOperator)> {
    use Precedence::{Adding, Multiplying, Raising, Relational};
    Some(match token.word {
        Kind::Equal => (Relational, BinaryOperator::Equal),
        Kind::NotEqual => (Relational, BinaryOperator::NotEqual),
        Kind::Less => (Relational, BinaryOperator::Less),
        Kind::LessOrEqual => (Relational, BinaryOperator::LessOrEqual),
        Kind::Greater => (Relational, BinaryOperator::Greater),
        Kind::GreaterOrEqual => (Relational, BinaryOperator::GreaterOrEqual),
        Kind::In => (Relational, BinaryOperator::In),
        Kind::Plus => (Adding, BinaryOperator::Add),
        Kind::Minus => (Adding, BinaryOperator::Subtract),
        Kind::Or => (Adding, BinaryOperator::Or),
        Kind::Xor => (Adding, BinaryOperator::Xor),
        Kind::Star => (Multiplying, BinaryOperator::Multiply),
        Kind::Slash => (Multiplying, BinaryOperator::Divide),
        Kind::Div => (Multiplying, BinaryOperator::Div),
        Kind::Mod => (Multiplying, BinaryOperator::Mod),
        Kind::And => (Multiplying, BinaryOperator::And),
        Kind::Shl | Kind::LeftShift => (Multiplying, BinaryOperator::ShiftLeft),
        Kind::Shr | Kind::RightShift => (Multiplying, BinaryOperator::ShiftRight),
        Kind::Crossed => (Multiplying, BinaryOperator::SymmetricDifference),
        Kind::DoubleStar => (Raising, BinaryOperator::Power),
        _ => return None,
    })
}

pub(super) fn is_operator(token: Token) -> bool {
    operator(token).is_some()
}

const EXTRA_OPERATORS: Kinds =
    any_of!(Xor | Shl | Shr | LeftShift | RightShift | Crossed | DoubleStar);

const SELECTORS: Kinds = any_of!(LeftBracket | Period | Arrow | LeftParenthesis | At);

impl Parser<'_> {
    pub(super) fn at_expression(&self) -> bool {
        self.at_any(any_of!(
            Name | Integer
                | Real
                | Quoted
                | Nil
                | Not
                | Plus
                | Minus
                | LeftParenthesis
                | LeftBracket
                | At
                | Arrow
        ))
    }

    fn node(&self, kind: ExpressionKind, start: Span) -> Expression {
        Expression { kind, span: self.since(start) }
    }

    /// `constant = [ sign ] ( unsigned-number | constant-identifier ) | character-string`  (6.3)
    pub(super) fn constant(&mut self) -> Expression {
        if !self.at_expression() {
            self.expected("a constant", "constant");
        }
        let constant = self.expression();
        self.check_constant(&constant);
        constant
    }

    /// A constant that `=` may follow, as in `digit: 0..9 = 5`.
    pub(super) fn bound(&mut self) -> Expression {
        if !self.at_expression() {
            self.expected("a constant", "constant");
        }
        let bound = self.simple_expression();
        self.check_constant(&bound);
        bound
    }

    /// Reports an expression that is more than the notation allows a constant to be.
    pub(super) fn check_constant(&mut self, constant: &Expression) {
        let mut unsigned = &constant.kind;
        if let ExpressionKind::Unary(UnaryOperator::Plus | UnaryOperator::Minus, operand) = unsigned
        {
            self.require(Construct::SignedConstants, constant.span);
            unsigned = &operand.kind;
        }
        if !matches!(
            unsigned,
            ExpressionKind::Integer { .. }
                | ExpressionKind::Real { .. }
                | ExpressionKind::String(_)
                | ExpressionKind::Name(_)
                | ExpressionKind::Error
        ) {
            self.require(Construct::ConstantExpressions, constant.span);
        }
    }

    /// expression = simple-expression [ relational-operator simple-expression ]  (6.7.1)
    pub(super) fn expression(&mut self) -> Expression {
        let first = self.simple_expression();
        let expression = self.chain(first, Precedence::Relational, Self::comparand);
        if let ExpressionKind::Binary(_, operations) = &expression.kind
            && let [first, second, ..] = operations.as_slice()
            && is_relational(first.operator)
            && !self.has(Construct::ChainedComparisons)
        {
            let message = "comparisons cannot be chained";
            let error = Diagnostic::new(codes::CHAINED_COMPARISON, second.operator_span, message)
                .related(first.operator_span, "the first comparison")
                .help("`and` and `or` bind more tightly than comparisons: write `(a < b) and (c < d)`");
            self.error(error);
        }
        expression
    }

    fn comparand(&mut self) -> Expression {
        if self.at(Kind::Equal) && self.previous().kind == Kind::Equal {
            let span = self.previous().span.to(self.token.span);
            let error = Diagnostic::new(codes::WRONG_SYMBOL, span, "expected `=`, found `==`");
            self.slip(error.detail("expression"));
            self.advance();
        }
        self.simple_expression()
    }

    /// `simple-expression = [ sign ] term { adding-operator term }`  (6.7.1)
    pub(super) fn simple_expression(&mut self) -> Expression {
        let first =
            if self.has(Construct::SignedFactors) { self.term() } else { self.signed(Self::term) };
        self.chain(first, Precedence::Adding, Self::term)
    }

    /// term = factor { multiplying-operator factor }  (6.7.1)
    fn term(&mut self) -> Expression {
        let first = self.power();
        self.chain(first, Precedence::Multiplying, Self::power)
    }

    /// factor { "**" factor }
    fn power(&mut self) -> Expression {
        let first = self.factor();
        self.chain(first, Precedence::Raising, Self::factor)
    }

    /// first { operator operand }, for the operators of one precedence.
    #[inline]
    fn chain(
        &mut self,
        first: Expression,
        precedence: Precedence,
        operand: fn(&mut Self) -> Expression,
    ) -> Expression {
        let at_operator =
            |parser: &Self| operator(parser.token).filter(|&(found, _)| found == precedence);
        if at_operator(self).is_none() {
            return first;
        }
        let mut operations = Vec::with_capacity(1);
        while let Some((_, operator)) = at_operator(self) {
            if EXTRA_OPERATORS.contains(self.token.word) {
                self.require(Construct::ExtraOperators, self.token.span);
            }
            let operator_span = self.advance().span;
            operations.push(Operation { operator, operator_span, operand: operand(self) });
        }
        let start = first.span;
        self.node(ExpressionKind::Binary(Box::new(first), operations), start)
    }

    /// `[ sign ] operand`
    fn signed(&mut self, operand: fn(&mut Self) -> Expression) -> Expression {
        match self.token.kind {
            Kind::Plus => self.unary(UnaryOperator::Plus, operand),
            Kind::Minus => self.unary(UnaryOperator::Minus, operand),
            _ => operand(self),
        }
    }

    pub(super) fn signed_factor(&mut self) -> Expression {
        self.signed(Self::power)
    }

    fn unary(
        &mut self,
        operator: UnaryOperator,
        operand: fn(&mut Self) -> Expression,
    ) -> Expression {
        let start = self.advance().span;
        let operand = Box::new(self.nested(operand));
        self.node(ExpressionKind::Unary(operator, operand), start)
    }

    /// factor = variable-access | unsigned-constant | function-designator | set-constructor
    ///        | "(" expression ")" | "not" factor  (6.7.1)
    fn factor(&mut self) -> Expression {
        let start = self.token.span;
        match self.token.kind {
            Kind::Not => self.unary(UnaryOperator::Not, Self::factor),
            Kind::Plus | Kind::Minus => {
                self.require(Construct::SignedFactors, start);
                self.signed_factor()
            }
            Kind::At | Kind::Arrow if self.sources.text(start) == "@" => {
                self.advance_requiring(Construct::AddressOperator);
                let operand = Box::new(self.nested(Self::factor));
                self.node(ExpressionKind::Address(operand), start)
            }
            _ => self.primary(),
        }
    }

    /// An operand with its selectors and arguments.
    pub(super) fn primary(&mut self) -> Expression {
        let start = self.token.span;
        let kind = match self.token.kind {
            Kind::Name | Kind::String => ExpressionKind::Name(self.word()),
            Kind::File if self.has(Construct::UntypedFiles) => ExpressionKind::Name(self.word()),
            Kind::Integer | Kind::Real => {
                let kind = self.literal_kind();
                return Expression { kind, span: start };
            }
            Kind::Nil => {
                self.advance();
                return Expression { kind: ExpressionKind::Nil, span: start };
            }
            Kind::Quoted => self.string(),
            Kind::Arrow if self.control_character().is_some() => self.string(),
            Kind::LeftBracket => {
                let kind = self.nested(Self::set_constructor);
                return self.node(kind, start);
            }
            Kind::LeftParenthesis => {
                self.advance();
                let inner = self.nested(Self::condition);
                self.expect(Kind::RightParenthesis);
                ExpressionKind::Parenthesized(Box::new(inner))
            }
            _ => {
                self.expected("an expression", "expression");
                self.eat(Kind::Invalid);
                return Expression { kind: ExpressionKind::Error, span: start };
            }
        };
        let operand = self.node(kind, start);
        if self.at_any(SELECTORS) { self.selectors(operand) } else { operand }
    }

    fn literal_kind(&mut self) -> ExpressionKind {
        match *self.literal() {
            Literal::Integer { value, decimal } => ExpressionKind::Integer { value, decimal },
            Literal::Real { value, text, double } => ExpressionKind::Real { value, text, double },
            Literal::String(ref bytes) => ExpressionKind::String(bytes.clone()),
        }
    }

    /// The code of a character such as `^M`, which only the parser can tell from a pointer.
    fn control_character(&self) -> Option<u8> {
        let next = self.peek(1).span;
        let adjoins = self.at(Kind::Arrow) && next.start == self.token.span.end;
        match adjoins.then(|| self.sources.text(next).as_bytes()) {
            Some([letter]) if self.has(Construct::CharacterCodes) => {
                Some(letter.to_ascii_uppercase() ^ 0x40)
            }
            _ => None,
        }
    }

    /// A string, which control characters may adjoin.
    fn string(&mut self) -> ExpressionKind {
        if self.at(Kind::Quoted) && self.peek(1).kind != Kind::Arrow {
            return self.literal_kind();
        }
        let mut bytes = Vec::new();
        loop {
            if let Some(Literal::String(part)) = self.at(Kind::Quoted).then(|| self.literal()) {
                bytes.extend_from_slice(part);
            }
            let Some(code) = self.control_character() else { break };
            bytes.push(code);
            self.jump(self.position + 2);
        }
        ExpressionKind::String(bytes.into())
    }

    /// { "[" index-expression { "," index-expression } "]" | "." field-specifier | "^"
    ///   | actual-parameter-list }  (6.5)
    fn selectors(&mut self, mut operand: Expression) -> Expression {
        let (start, outer) = (operand.span, self.depth);
        while self.at_any(SELECTORS) && self.peek(1).kind != Kind::EndOfText {
            let needed = match operand.kind {
                ExpressionKind::Parenthesized(_) | ExpressionKind::String(_) => {
                    Some(Construct::SelectorsOnValues)
                }
                ExpressionKind::Call(..) => Some(Construct::SelectorsOnResults),
                ExpressionKind::Name(_) => None,
                _ => self.at(Kind::LeftParenthesis).then_some(Construct::RoutineTypes),
            };
            if let Some(construct) = needed {
                self.require(construct, self.token.span);
            }
            self.deepen();
            let base = Box::new(operand);
            if self.at(Kind::At) {
                self.foreign_arrow();
            }
            let kind = match self.advance().kind {
                Kind::LeftBracket => {
                    let indices = self.list(Self::expression);
                    self.expect(Kind::RightBracket);
                    ExpressionKind::Index(base, indices)
                }
                Kind::Period => ExpressionKind::Field(base, self.name()),
                Kind::LeftParenthesis => ExpressionKind::Call(base, self.actual_parameters()),
                _ => {
                    self.require(Construct::Pointers, self.previous().span);
                    ExpressionKind::Dereference(base)
                }
            };
            operand = self.node(kind, start);
        }
        self.depth = outer;
        operand
    }

    /// Reports an `@` that stands for `^`.
    pub(super) fn foreign_arrow(&mut self) {
        let error = codes::foreign(
            codes::NOT_IN_DIALECT,
            "`@` for `^`",
            self.notation,
            self.token.span,
            |other| other.alternative_symbols.contains(&("@", "^")),
        );
        self.error(error.detail("AlternativeSymbol"));
    }

    /// What follows the `(` of an actual-parameter-list  (6.7.3).
    fn actual_parameters(&mut self) -> Vec<Argument> {
        if self.at(Kind::RightParenthesis) {
            self.require(Construct::EmptyParentheses, self.previous().span.to(self.token.span));
            self.advance();
            return Vec::new();
        }
        let arguments =
            self.list(|parser| Argument { value: parser.expression(), format: parser.format() });
        if !self.at(Kind::RightParenthesis) {
            self.expected_on_line("`,` or `)`", Kind::RightParenthesis);
        }
        self.expect(Kind::RightParenthesis);
        arguments
    }

    /// [ ":" expression [ ":" expression ] ] [ "hex" ], in a write-parameter  (6.9.3)
    fn format(&mut self) -> Option<Box<Format>> {
        let start = self.token.span;
        let width = self.eat(Kind::Colon).then(|| self.expression());
        let decimals = self.eat(Kind::Colon).then(|| self.expression());
        let hexadecimal = self.at_name("hex");
        if hexadecimal {
            self.advance_requiring(Construct::HexadecimalOutput);
        }
        (width.is_some() || hexadecimal)
            .then(|| Box::new(Format { width, decimals, hexadecimal, span: self.since(start) }))
    }

    /// set-constructor = "[" [ member-designator { "," member-designator } ] "]"  (6.7.1)
    fn set_constructor(&mut self) -> ExpressionKind {
        self.advance_requiring(Construct::Sets);
        let mut members = Vec::new();
        while !self.at(Kind::RightBracket) {
            let low = self.expression();
            let high = self.at(Kind::Range).then(|| {
                self.advance_requiring(Construct::SetRanges);
                self.expression()
            });
            members.push(Element { low, high });
            if !self.eat(Kind::Comma) {
                break;
            }
            if self.at(Kind::RightBracket) {
                self.require(Construct::SetFinalComma, self.previous().span);
            }
        }
        self.expect(Kind::RightBracket);
        ExpressionKind::Set(members)
    }
}

fn is_relational(operator: BinaryOperator) -> bool {
    use BinaryOperator::{Equal, Greater, GreaterOrEqual, In, Less, LessOrEqual, NotEqual};
    matches!(operator, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | In)
}
