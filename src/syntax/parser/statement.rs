//! Statements.

use std::mem;

use super::Parser;
use super::recovery::{PART_WORDS, STATEMENT_WORDS};
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::syntax::ast::{
    BinaryOperator, Branch, Case, CaseArm, Compound, Element, Expression, ExpressionKind, For,
    ForRange, Statement, StatementKind,
};
use crate::syntax::codes;
use crate::syntax::token::{Kind, any_of};

impl Parser<'_> {
    /// compound-statement = "begin" statement-sequence "end"  (6.8.3.2)
    pub(super) fn compound_statement(&mut self) -> Compound {
        let (open, start) = (self.position, self.token.span);
        self.eat(Kind::Begin);
        let statements = self.statement_sequence();
        let end = self.close(open, Kind::End);
        Compound { statements, end, span: self.since(start) }
    }

    /// statement-sequence = statement { ";" statement }  (6.8.3.1)
    pub(super) fn statement_sequence(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        loop {
            let statement = self.statement();
            if !matches!(statement.kind, StatementKind::Empty) {
                statements.push(statement);
            }
            if self.eat(Kind::Semicolon) {
                self.regain_confidence();
                continue;
            }
            if self.at_end_of_sequence() {
                return statements;
            }
            // A mistake between two statements is no fault of the one that holds them.
            let outer = self.recovery.faulty;
            self.missing_separator(statements.last());
            self.recovery.faulty = outer;
        }
    }

    fn at_end_of_sequence(&self) -> bool {
        match self.token.kind {
            Kind::End | Kind::EndOfText => true,
            Kind::Until => self.open_repeats > 0,
            Kind::Period => self.peek(1).kind == Kind::EndOfText,
            Kind::Begin => false,
            kind if PART_WORDS.contains(kind) => self.token.starts_line,
            _ => self.at_finalization(),
        }
    }

    fn at_finalization(&self) -> bool {
        let continues_variable = any_of!(Becomes | LeftBracket | Period | Arrow | LeftParenthesis);
        self.token.word == Kind::Finalization
            && self.in_unit_section
            && !continues_variable.contains(self.peek(1).kind)
    }

    /// Reports what stands after a statement in place of `;`, and finds the next statement.
    fn missing_separator(&mut self, last: Option<&Statement>) {
        let after_semicolon = self.previous().kind == Kind::Semicolon;
        match self.token.kind {
            Kind::Else if after_semicolon && last.is_some_and(awaits_else) => {
                let (span, message) = (self.previous().span, "`;` cannot stand before `else`");
                let error = Diagnostic::new(codes::SEMICOLON_BEFORE_ELSE, span, message);
                self.slip(error.label("this ends the `if` statement").help("remove the `;`"));
                self.advance();
            }
            Kind::Else | Kind::Until => {
                let (opener, closer) = match self.token.kind {
                    Kind::Else => ("if", "else"),
                    _ => ("repeat", "until"),
                };
                let message = format!("this `{closer}` has no `{opener}`");
                let error = Diagnostic::new(codes::EARLY_END, self.token.span, message).detail(";");
                self.structural_error(error);
                self.skip(1);
            }
            _ if self.at_next_statement() && !after_semicolon => {
                let error = self.absence(Kind::Semicolon);
                let after_lone_name = self.position == self.item_start() + 1;
                if self.token.starts_line && !after_lone_name && !self.near_error() {
                    self.slip(error);
                } else {
                    self.error(error);
                }
            }
            _ => {
                if self.position == self.item_start() {
                    self.expected("a statement", "statement");
                } else {
                    self.error(self.absence(Kind::Semicolon));
                }
                self.skip(1);
                self.skip_to(
                    STATEMENT_WORDS | any_of!(Semicolon | End | Until | Procedure | Function),
                );
            }
        }
    }

    fn at_next_statement(&self) -> bool {
        self.at_statement() || self.at(Kind::Name) && self.token.starts_line
    }

    /// statement = [ label ":" ] ( simple-statement | structured-statement )  (6.8.1)
    fn statement(&mut self) -> Statement {
        let (first, start) = (self.position, self.start_item());
        let outer = mem::take(&mut self.recovery.faulty);
        let kind = self.nested(Self::statement_kind);
        if mem::replace(&mut self.recovery.faulty, outer) {
            self.spoil(first..self.position);
        }
        let span =
            if self.position == first { self.previous().span.after() } else { self.since(start) };
        Statement { kind, span }
    }

    fn boxed_statement(&mut self) -> Box<Statement> {
        Box::new(self.statement())
    }

    fn statement_kind(&mut self) -> StatementKind {
        match self.token.kind {
            Kind::Begin => StatementKind::Compound(self.compound_statement()),
            Kind::If => self.if_statement(),
            Kind::Case => self.case_statement(),
            Kind::While => self.while_statement(),
            Kind::Repeat => self.repeat_statement(),
            Kind::For => self.for_statement(),
            Kind::With => self.with_statement(),
            _ if self.at_word(Kind::Goto, any_of!(Integer)) => {
                self.advance_requiring(Construct::Labels);
                StatementKind::Goto(self.label())
            }
            Kind::Integer | Kind::Name if self.at_label() => self.labelled_statement(),
            Kind::Name if self.at_finalization() => StatementKind::Empty,
            Kind::Name => self.simple_statement(),
            Kind::LeftParenthesis if self.has(Construct::SelectorsOnValues) => {
                self.simple_statement()
            }
            _ => StatementKind::Empty,
        }
    }

    fn at_label(&self) -> bool {
        self.peek(1).kind == Kind::Colon && self.peek(2).kind != Kind::Equal
    }

    fn labelled_statement(&mut self) -> StatementKind {
        self.require(Construct::Labels, self.token.span);
        let label = self.label();
        self.advance();
        if self.at(Kind::Integer) && self.at_label() {
            self.require(Construct::RepeatedLabels, self.token.span);
        }
        StatementKind::Labelled(label, self.boxed_statement())
    }

    /// assignment-statement = variable-access ":=" expression  (6.8.2.2), or a
    /// procedure-statement  (6.8.2.3).
    fn simple_statement(&mut self) -> StatementKind {
        if let Some(what) = self.object_pascal_statement() {
            self.unsupported(what);
        }
        let target = self.primary();
        let operator = match self.token.kind {
            Kind::Becomes | Kind::Equal | Kind::Colon => None,
            Kind::PlusBecomes => Some(BinaryOperator::Add),
            Kind::MinusBecomes => Some(BinaryOperator::Subtract),
            Kind::StarBecomes => Some(BinaryOperator::Multiply),
            Kind::SlashBecomes => Some(BinaryOperator::Divide),
            _ if can_be_called(&target) => return StatementKind::Call(target),
            _ => {
                self.missing(Kind::Becomes);
                return StatementKind::Error;
            }
        };
        if operator.is_some() {
            self.advance_requiring(Construct::OperatorAssignments);
        } else {
            self.expect(Kind::Becomes);
        }
        StatementKind::Assignment { target, operator, value: self.expression() }
    }

    /// An expression after which `:=` can only be a slip for `=`.
    pub(super) fn condition(&mut self) -> Expression {
        let mut condition = self.expression();
        if self.at(Kind::Becomes) {
            self.wrong_symbol(Kind::Equal);
            condition.kind = ExpressionKind::Error;
            self.expression();
        }
        condition
    }

    /// if-statement = "if" Boolean-expression "then" statement [ "else" statement ]  (6.8.3.4)
    fn if_statement(&mut self) -> StatementKind {
        let mut branches = Vec::with_capacity(1);
        loop {
            let keyword = self.start_item();
            self.advance();
            let condition = self.condition();
            self.expect(Kind::Then);
            branches.push(Branch { keyword, condition, body: self.statement() });
            if !self.eat(Kind::Else) {
                return StatementKind::If { branches, otherwise: None };
            }
            if !self.at(Kind::If) {
                return StatementKind::If { branches, otherwise: Some(self.boxed_statement()) };
            }
        }
    }

    /// case-statement = "case" case-index "of" case-list-element { ";" case-list-element }
    ///                  [ ";" ] "end"  (6.8.3.5)
    fn case_statement(&mut self) -> StatementKind {
        let open = self.position;
        self.advance();
        let selector = self.expression();
        self.expect(Kind::Of);
        let mut arms = vec![self.case_list_element()];
        while self.case_separator(open) {
            arms.push(self.case_list_element());
        }
        let mut otherwise = self.at_otherwise().then(|| self.otherwise_part());
        let end = self.close(open, Kind::End);
        if self.token.word == Kind::Otherwise && !self.has(Construct::CaseOtherwise) {
            let start = self.advance_requiring(Construct::CaseEndOtherwise).span;
            let statements = vec![self.statement()];
            otherwise = Some(Compound { statements, end, span: self.since(start) });
        }
        StatementKind::Case(Box::new(Case { selector, arms, otherwise, end }))
    }

    /// case-list-element = case-constant-list ":" statement
    fn case_list_element(&mut self) -> CaseArm {
        self.start_item();
        let labels = self.case_constant_list();
        self.expect(Kind::Colon);
        CaseArm { labels, body: self.statement() }
    }

    /// Reads the `;` after a case, and says whether another case follows.
    fn case_separator(&mut self, open: usize) -> bool {
        loop {
            let separated = self.list_separator(Kind::End);
            if self.at_end_of_sequence() || self.at_otherwise() {
                return false;
            }
            let is_assignment = self.at(Kind::Name) && self.peek(1).kind == Kind::Becomes;
            let is_statement = is_assignment || self.at_any(STATEMENT_WORDS);
            if separated && is_statement && self.token.starts_line {
                // Indented as the `case` is, it belongs after the `end` that is missing.
                if self.indentation(self.position) <= self.indentation(open) {
                    return false;
                }
                self.start_item();
                let error = self.expectation("a case label", "constant");
                self.error(error.help("several statements in one case need `begin` and `end`"));
                self.statement();
            } else if separated {
                return true;
            } else {
                self.error(self.absence(Kind::Semicolon));
                if self.token.starts_line && self.at_expression() {
                    return true;
                }
                if !is_statement {
                    self.skip(1);
                    self.skip_to(STATEMENT_WORDS | any_of!(Semicolon | End | Procedure | Function));
                }
                self.statement();
            }
        }
    }

    pub(super) fn case_constant_list(&mut self) -> Vec<Element> {
        self.list(|parser| {
            let low = parser.constant();
            let high = parser.at(Kind::Range).then(|| {
                parser.advance_requiring(Construct::CaseRanges);
                parser.constant()
            });
            Element { low, high }
        })
    }

    fn at_otherwise(&self) -> bool {
        let labels_case = any_of!(Colon | Comma | Range).contains(self.peek(1).kind);
        self.at_any(any_of!(Else | Otherwise)) || self.token.word == Kind::Otherwise && !labels_case
    }

    /// ( "else" | "otherwise" [ ":" ] ) statement-sequence
    fn otherwise_part(&mut self) -> Compound {
        let start = self.token.span;
        if self.at(Kind::Else) {
            self.advance_requiring(Construct::CaseElse);
        } else if self.peek(1).kind == Kind::Colon {
            self.advance_requiring(Construct::CaseOtherwiseColon);
            self.advance();
        } else {
            self.advance_requiring(Construct::CaseOtherwise);
        }
        let statements = self.statement_sequence();
        Compound { statements, end: self.token.span, span: self.since(start) }
    }

    /// while-statement = "while" Boolean-expression "do" statement  (6.8.3.8)
    fn while_statement(&mut self) -> StatementKind {
        self.advance();
        let condition = self.condition();
        self.expect(Kind::Do);
        StatementKind::While { condition, body: self.boxed_statement() }
    }

    /// repeat-statement = "repeat" statement-sequence "until" Boolean-expression  (6.8.3.7)
    fn repeat_statement(&mut self) -> StatementKind {
        let open = self.position;
        let start = self.advance().span;
        self.open_repeats += 1;
        let statements = self.statement_sequence();
        self.open_repeats -= 1;
        let is_closed = self.at(Kind::Until);
        self.start_item();
        let end = self.close(open, Kind::Until);
        let body = Compound { statements, end, span: self.since(start) };
        let condition = if is_closed {
            self.condition()
        } else {
            Expression { kind: ExpressionKind::Error, span: end }
        };
        StatementKind::Repeat { body, condition }
    }

    /// for-statement = "for" control-variable ":=" initial-value ( "to" | "downto" ) final-value
    ///                 "do" statement  (6.8.3.9)
    fn for_statement(&mut self) -> StatementKind {
        self.advance();
        let variable = self.name();
        let range = if self.at(Kind::In) {
            self.advance_requiring(Construct::ForIn);
            ForRange::In(self.expression())
        } else {
            self.expect(Kind::Becomes);
            let first = self.expression();
            let downward = self.eat(Kind::Downto);
            if !downward {
                self.expect(Kind::To);
            }
            ForRange::Count { first, last: self.expression(), downward }
        };
        self.expect(Kind::Do);
        StatementKind::For(Box::new(For { variable, range, body: self.statement() }))
    }

    /// with-statement = "with" record-variable-list "do" statement  (6.8.3.10)
    fn with_statement(&mut self) -> StatementKind {
        self.advance_requiring(Construct::With);
        let mut records = vec![self.primary()];
        // `with a, b do` is `with a do with b do`.
        while self.eat(Kind::Comma) {
            self.deepen();
            records.push(self.primary());
        }
        self.expect(Kind::Do);
        StatementKind::With { records, body: self.boxed_statement() }
    }
}

/// Whether a designator alone may be a procedure statement.
fn can_be_called(designator: &Expression) -> bool {
    !matches!(designator.kind, ExpressionKind::Parenthesized(_))
}

/// Whether an `else` after this statement would have belonged to it.
fn awaits_else(statement: &Statement) -> bool {
    match &statement.kind {
        StatementKind::If { otherwise, .. } => otherwise.as_deref().is_none_or(awaits_else),
        StatementKind::Labelled(_, body)
        | StatementKind::While { body, .. }
        | StatementKind::With { body, .. } => awaits_else(body),
        StatementKind::For(counted) => awaits_else(&counted.body),
        _ => false,
    }
}
