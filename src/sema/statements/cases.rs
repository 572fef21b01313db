//! The `case` statement (ISO 7185, 6.8.3.5), and the labels that variant parts have too.

use super::assignments::is_fixed_place;
use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

/// The labels of one statement or variant part.
pub(crate) struct LabelTable {
    pub selector: TypeId,
    pub labels: Vec<CaseLabel>,
    /// Whether no mistake has been found in it.
    pub is_sound: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct CaseLabel {
    pub low: i128,
    pub high: i128,
    pub span: Span,
}

impl LabelTable {
    pub fn new(selector: TypeId) -> LabelTable {
        LabelTable { selector, labels: Vec::new(), is_sound: true }
    }
}

impl Checker<'_> {
    pub fn case_labels(
        &mut self,
        elements: &[ast::Element],
        table: &mut LabelTable,
    ) -> Vec<(i128, i128)> {
        self.start_counting_operations();
        let first = table.labels.len();
        for element in elements {
            match self.case_label(element, table.selector) {
                Some(label) => table.labels.push(label),
                None => table.is_sound = false,
            }
        }
        table.labels[first..].iter().map(|label| (label.low, label.high)).collect()
    }

    fn case_label(&mut self, element: &ast::Element, selector: TypeId) -> Option<CaseLabel> {
        let mut bound = |expression| {
            let value = self.constant(expression);
            if self.types.class(value.ty) != self.types.class(selector) {
                self.mismatch(&value, selector, "case label");
                return None;
            }
            value.ordinal_value()
        };
        let (low, span) = (bound(&element.low)?, element.span());
        let high = element.high.as_ref().map_or(Some(low), bound)?;
        if low > high {
            self.error(BAD_BOUNDS, span, "this range is empty: its lower bound comes first");
            return None;
        }
        Some(CaseLabel { low, high, span })
    }

    /// Sorts the labels, and reports each that covers a value of another.
    pub fn report_repeated_labels(&mut self, table: &mut LabelTable) {
        table.labels.sort_by_key(|label| label.low);
        let class = self.types.range_of_type(table.selector).class;
        let mut highest: Option<CaseLabel> = None;
        for &label in &table.labels {
            if let Some(other) = highest.filter(|other| other.high >= label.low) {
                let (first, second) = (other.span.min(label.span), other.span.max(label.span));
                let message = format!(
                    "`{}` is a label twice",
                    self.types.speller().ordinal(class, label.low)
                );
                self.report(
                    Diagnostic::new(DUPLICATE_CASE_LABEL, second, message)
                        .related(first, "the first time"),
                );
                table.is_sound = false;
            }
            highest = highest.filter(|other| other.high >= label.high).or(Some(label));
        }
    }

    pub fn case_statement(&mut self, case: &ast::Case, span: Span) -> Vec<Statement> {
        let selector = self.value(&case.selector);
        if self.has(Feature::StringCases) && self.relations().is_string(selector.ty) {
            return self.selecting_once(selector, is_fixed_place, span, |this, selector| {
                vec![this.case_of_strings(case, selector, span)]
            });
        }
        let is_ordinal = self.require_ordinal(selector.ty, selector.span, "a case selector");
        let mut table = LabelTable::new(if is_ordinal { selector.ty } else { self.standard.error });
        let mut state = self.before_alternatives();
        let arm = |arm: &ast::CaseArm| {
            let labels = self.case_labels(&arm.labels, &mut table);
            CaseArm { labels, body: self.alternative(&mut state, |this| this.governed(&arm.body)) }
        };
        let mut arms: Vec<CaseArm> = case.arms.iter().map(arm).collect();
        self.report_repeated_labels(&mut table);
        if let Some((low, high)) = self.dialect().limits.case_labels
            && let Some(stray) =
                table.labels.iter().find(|label| label.low < low || label.high > high)
        {
            let message = format!("a case label's ordinal number must be within {low}..{high}");
            self.error(OUT_OF_RANGE, stray.span, message);
        }
        if self.forgoes(Feature::CaseGapsDoNothing) {
            let gaps = table.labels.windows(2).map(|pair| (pair[0].high + 1, pair[1].low - 1));
            let labels: Vec<_> = gaps.filter(|(low, high)| low <= high).collect();
            arms.extend((!labels.is_empty()).then(|| CaseArm { labels, body: Vec::new() }));
        }
        let otherwise = self.otherwise(case, &mut state);
        vec![self.action(StatementKind::Case { selector, arms, otherwise }, span)]
    }

    fn otherwise(&mut self, case: &ast::Case, state: &mut (bool, bool)) -> Option<Vec<Statement>> {
        let (compound, mut statements) = (case.otherwise.as_ref()?, Vec::new());
        self.alternative(state, |this| this.sequence(compound, &mut statements));
        Some(statements)
    }

    fn case_of_strings(&mut self, case: &ast::Case, selector: Expression, span: Span) -> Statement {
        let mut seen = rustc_hash::FxHashMap::default();
        let mut state = self.before_alternatives();
        let mut arms = Vec::new();
        for arm in &case.arms {
            self.start_counting_operations();
            let mut condition: Option<Expression> = None;
            for label in &arm.labels {
                let mut test = |bound: &ast::Expression, operator| {
                    let value = self.constant(bound);
                    if let Some(first) =
                        self.types.text_of(&value).and_then(|text| seen.insert(text, value.span))
                    {
                        self.report(
                            Diagnostic::new(
                                DUPLICATE_CASE_LABEL,
                                value.span,
                                "this is a label twice",
                            )
                            .related(first, "the first time"),
                        );
                    }
                    self.binary(
                        operator,
                        value.span,
                        Expression { span: value.span, ..selector.clone() },
                        value,
                    )
                };
                let fits = match &label.high {
                    None => test(&label.low, ast::BinaryOperator::Equal),
                    Some(high) => {
                        let (above, below) = (
                            test(&label.low, ast::BinaryOperator::GreaterOrEqual),
                            test(high, ast::BinaryOperator::LessOrEqual),
                        );
                        self.binary(ast::BinaryOperator::And, label.span(), above, below)
                    }
                };
                condition = Some(match condition {
                    Some(earlier) if self.count_operation(label.span()) => {
                        self.binary(ast::BinaryOperator::Or, label.span(), earlier, fits)
                    }
                    _ => fits,
                });
            }
            let body = self.alternative(&mut state, |this| this.governed(&arm.body));
            arms.extend(condition.map(|condition| (condition, body)));
        }
        let otherwise = self.otherwise(case, &mut state).unwrap_or_default();
        self.action(StatementKind::If { arms, otherwise }, span)
    }
}
