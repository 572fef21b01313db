//! The arithmetic and transfer functions (ISO 7185, 6.6.6.2 and 6.6.6.3).

use super::Site;
use crate::dialect::{Builtin, Check, CheckLevel, Feature, RealFormat, StandardType};
use crate::sema::Checker;
use crate::sema::expressions::fold;
use crate::typed::*;

impl Checker<'_> {
    pub(super) fn numeric_function(
        &mut self,
        builtin: Builtin,
        number: Expression,
        site: Site,
    ) -> Option<Expression> {
        if !self.types.is_number(number.ty) {
            return self.unsuitable(&number, "a number", site);
        }
        let (function, exact): (Unary, fn(f64) -> f64) = match builtin {
            Builtin::Abs | Builtin::Sqr => {
                return Some(self.magnitude(builtin == Builtin::Sqr, number, site));
            }
            Builtin::Trunc | Builtin::Round => {
                return self.whole_number(builtin == Builtin::Round, number, site);
            }
            Builtin::Float => {
                let integer = self.require_integer(number, site)?;
                return Some(self.real_as(integer, self.standard.real));
            }
            Builtin::Sin => (Unary::Sine, f64::sin),
            Builtin::Cos => (Unary::Cosine, f64::cos),
            Builtin::Exp => (Unary::Exponential, f64::exp),
            Builtin::Ln => (Unary::Logarithm, f64::ln),
            Builtin::Arctan => (Unary::Arctangent, f64::atan),
            _ => (Unary::SquareRoot, f64::sqrt),
        };
        let ty = self.function_type(&number, function == Unary::SquareRoot);
        let number = self.convert(number, ty, "argument");
        Some(match (number.constant(), self.types.real(ty)) {
            (Some(&Constant::Real(value)), Some(format)) if self.here.in_constant => self
                .constant_node(Constant::Real(fold::rounded(exact(value), format)), ty, site.span),
            _ => {
                let call =
                    self.node(ExpressionKind::Unary(function, Box::new(number)), ty, site.span);
                // Only where `extended` is meant does `exp` have a limit beyond a double's.
                match function == Unary::Exponential && !self.types.has_extended_values(ty) {
                    true => call.without(Check::RealDomain),
                    false => call,
                }
            }
        })
    }

    /// The real type in which a function of `number` is worked out. Free Pascal keeps a
    /// variable's own type only for the functions that its processor has instructions for.
    fn function_type(&mut self, number: &Expression, has_instruction: bool) -> TypeId {
        let own = self.types.real(number.ty).map(|_| number.ty);
        if !self.has(Feature::NarrowestRealConstants) {
            return own.unwrap_or(self.standard.real);
        }
        own.filter(|_| has_instruction && number.constant().is_none())
            .unwrap_or_else(|| self.types.standard_type(StandardType::Extended))
    }

    /// `abs` or `sqr`
    fn magnitude(&mut self, squares: bool, mut number: Expression, site: Site) -> Expression {
        let span = site.span;
        let ty = if self.types.is_integer(number.ty) {
            let operator = if squares { Binary::Multiply } else { Binary::Divide };
            let range = self.operand_range(&number);
            match !squares && self.types.range_of_type(self.standard.integer).includes(range) {
                true => self.standard.integer,
                false => self.arithmetic_type(operator, range, range),
            }
        } else {
            let ty = self.function_type(&number, true);
            number = self.real_as(number, ty);
            ty
        };
        let wraps = self.overflow_wraps();
        let folded = match (number.constant(), self.types.real(ty)) {
            (Some(&Constant::Ordinal(value)), _) => {
                let exact = if squares { value.checked_mul(value) } else { Some(value.abs()) };
                let result = exact.and_then(|exact| self.integer_result(exact, ty, wraps, span));
                let fits = |it: &Expression| {
                    self.types.range_of_type(ty).includes(self.types.range_of(it))
                };
                result.map(|it| if !squares && fits(&it) { Expression { ty, ..it } } else { it })
            }
            (Some(&Constant::Real(value)), Some(format)) => {
                let result = fold::finite(if squares {
                    fold::rounded(value * value, format)
                } else {
                    value.abs()
                });
                result.map(|result| self.constant_node(result, ty, span))
            }
            _ => None,
        };
        folded.unwrap_or_else(|| match squares {
            true => self.intrinsic(Intrinsic::Square, vec![number], ty, span),
            false => self.node(ExpressionKind::Unary(Unary::Absolute, Box::new(number)), ty, span),
        })
    }

    /// `trunc` or `round`
    fn whole_number(&mut self, rounds: bool, number: Expression, site: Site) -> Option<Expression> {
        let ty = self.long_integer();
        if self.types.is_integer(number.ty) {
            return self
                .require(Feature::RoundedIntegers, site.span)
                .then(|| self.wrapping_as(number, ty));
        }
        let (conversion, exact): (Conversion, fn(f64) -> f64) = match rounds {
            false => (Conversion::Truncate, f64::trunc),
            true if self.has(Feature::RoundsToEven) => {
                (Conversion::RoundToEven, f64::round_ties_even)
            }
            true => (Conversion::Round, f64::round),
        };
        if let Some(&Constant::Real(value)) = number.constant()
            && self.types.real(number.ty) != Some(RealFormat::PdpDouble)
            && value.is_finite()
            && self.types.range_of_type(ty).contains(exact(value) as i128)
        {
            return Some(self.integer(exact(value) as i128, site.span));
        }
        let mut result = self.conversion(conversion, number, ty);
        let is_always_checked =
            self.has(Feature::CheckedRounding) && self.options.checks != CheckLevel::None;
        let is_checked_as_real =
            self.has(Feature::RoundingInRealDomain) && result.checks.contains(Check::RealDomain);
        if self.forgoes(Feature::UncheckedRounding) {
            result.checks -= Check::Range;
        } else if is_always_checked || is_checked_as_real {
            result.checks |= Check::Range;
        }
        Some(result)
    }
}
