//! Set types, constructors and operators (ISO 7185, 6.4.3.4, 6.7.1 and 6.7.2.4).
//!
//! A set expression's type first only says which members it can have, and `[i]` can have any
//! integer. Whatever uses it then *settles* it from the top down in a *window*, a set type with a
//! layout. So `s := s + [i]` is worked out in the layout of `s`.

use super::fold;
use crate::diagnostic::Diagnostic;
use crate::dialect::{Check, CheckLevel, Feature};
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::source::Span;
use crate::syntax::ast::BinaryOperator;
use crate::typed::*;

/// The most values from a set's least possible member to its greatest.
const MAX_SPAN: i128 = 1 << 16;

fn is_bounded(low: i128, high: i128) -> bool {
    high - low < MAX_SPAN && high <= i64::MAX.into()
}

fn clamped(value: i128) -> i64 {
    value.clamp(i64::MIN.into(), i64::MAX.into()) as i64
}

/// The least range that holds two, either of which may be empty.
fn hull(a: (i64, i64), b: (i64, i64)) -> (i64, i64) {
    match (a.0 > a.1, b.0 > b.1) {
        (true, _) => b,
        (_, true) => a,
        _ => (a.0.min(b.0), a.1.max(b.1)),
    }
}

/// The range of a window for members within `range`. If that is too wide, it is centred on `anchor`.
fn window_range(range: (i64, i64), anchor: (i64, i64)) -> (i64, i64) {
    if is_bounded(range.0.into(), range.1.into()) {
        return range;
    }
    let is_anchored = anchor.0 <= anchor.1 && is_bounded(anchor.0.into(), anchor.1.into());
    let middle = match is_anchored {
        true => (i128::from(anchor.0) + i128::from(anchor.1) + 1).div_euclid(2),
        false => 0,
    };
    let low = (middle - MAX_SPAN / 2).min(i128::from(range.1) - MAX_SPAN + 1).max(range.0.into());
    (clamped(low), clamped(low + MAX_SPAN - 1))
}

fn covers(window: Set, set: Set) -> bool {
    set.low > set.high || (window.low <= set.low && set.high <= window.high)
}

impl Checker<'_> {
    /// `set of base`
    pub fn declared_set(
        &mut self,
        base: TypeId,
        packed: bool,
        base_span: Span,
        span: Span,
    ) -> TypeId {
        let Some(Ordinal { low, high, .. }) = self.types.ordinal(base) else {
            return self.standard.error;
        };
        if !self.require_members(low, high, base_span) {
            return self.standard.error;
        }
        if !is_bounded(low, high) {
            let message = format!(
                "a set's base type can have {MAX_SPAN} values, and {} has more",
                self.types.quoted(base)
            );
            return self
                .refuse(Diagnostic::new(SET_RANGE, base_span, message).help("use a subrange"))
                .ty;
        }
        let exact =
            Set { base, low: low as i64, high: high as i64, origin: 0, packed: Some(packed) };
        let room = match self.machine.set_limit {
            _ if !self.has(Feature::RoomySets) || low < 0 => None,
            Some(limit) => Some(limit),
            None => [31, 255].into_iter().find(|&room| exact.high <= room),
        };
        let ty = self.types.new_type(
            TypeKind::Set(room.map_or(exact, |high| Set { low: 0, high, ..exact })),
            span,
        );
        // Full checks keep members within the base type, in the same layout.
        if self.options.checks == CheckLevel::Full
            && self.machine.set_limit.is_none()
            && let TypeKind::Set(set) = &mut self.types[ty].kind
        {
            (set.low, set.high) = (exact.low, exact.high);
        }
        ty
    }

    /// Checks that the machine's sets can hold a range.
    fn require_members(&mut self, low: i128, high: i128, span: Span) -> bool {
        let Some(limit) =
            self.machine.set_limit.filter(|&limit| low <= high && (low < 0 || high > limit.into()))
        else {
            return true;
        };
        self.error(
            SET_RANGE,
            span,
            format!("on the {} a set's members lie within 0..{limit}", self.machine.title),
        );
        false
    }

    pub fn set_constructor(
        &mut self,
        parts: Vec<(Expression, Option<Expression>)>,
        span: Span,
    ) -> Expression {
        let Some((first, _)) = parts.first() else {
            return self.constant_node(Constant::Set([].into()), self.standard.empty_set, span);
        };
        if !self.require_ordinal(first.ty, first.span, "a set's member") {
            return self.error_at(span);
        }
        let base = self.types.full_type(self.types.range_of(first).class);
        let mut ranges = Vec::with_capacity(parts.len());
        let mut is_constant = true;
        for (low, high) in &parts {
            let high = high.as_ref().unwrap_or(low);
            if let Some(stray) = [low, high]
                .into_iter()
                .find(|bound| self.types.class(bound.ty) != self.types.class(base))
            {
                self.mismatch(stray, base, "member");
                return self.error_at(span);
            }
            let (first, last) = (self.types.range_of(low).low, self.types.range_of(high).high);
            let is_known = low.constant().is_some() && high.constant().is_some();
            if is_known && !self.require_members(first, last, low.span.to(high.span)) {
                return self.error_at(span);
            }
            is_constant &= is_known;
            ranges.push((clamped(first), clamped(last)));
        }
        let mut range = ranges.iter().fold((0, -1), |whole, &part| hull(whole, part));
        if let Some(limit) = self.machine.set_limit {
            range = (range.0.max(0), range.1.min(limit));
        }
        // Members that vary are checked against the range, which an empty one cannot serve for.
        if !is_constant && range.0 > range.1 {
            let least = clamped(self.types.range_of(first).low);
            range = self.machine.set_limit.map_or((least, least), |limit| (0, limit));
        }
        let ty = self.types.set_type(base, range, None);
        match is_constant && is_bounded(range.0.into(), range.1.into()) {
            true => self.constant_node(Constant::Set(fold::normalized(ranges).into()), ty, span),
            false => self.node(ExpressionKind::Set(parts), ty, span),
        }
    }

    pub fn set_operation(
        &mut self,
        operator: BinaryOperator,
        place: Span,
        left: Expression,
        right: Expression,
    ) -> Expression {
        let (operation, feature) = match operator {
            _ if !self.relations().sets_mix(left.ty, right.ty) => {
                return self.bad_operands(operator, place, &left, &right);
            }
            BinaryOperator::Add => (SetOperator::Union, Some(Feature::SetArithmetic)),
            BinaryOperator::Multiply => (SetOperator::Intersection, Some(Feature::SetArithmetic)),
            BinaryOperator::Or => (SetOperator::Union, Some(Feature::SetLogic)),
            BinaryOperator::And => (SetOperator::Intersection, Some(Feature::SetLogic)),
            BinaryOperator::Subtract => (SetOperator::Difference, None),
            BinaryOperator::SymmetricDifference => (SetOperator::SymmetricDifference, None),
            _ => return self.bad_operands(operator, place, &left, &right),
        };
        if let Some(feature) = feature {
            self.require(feature, place);
        }
        self.combine_sets(operation, left, right)
    }

    pub fn combine_sets(
        &mut self,
        operator: SetOperator,
        left: Expression,
        right: Expression,
    ) -> Expression {
        let (span, a, b) =
            (left.span.to(right.span), self.types.set_of(left.ty), self.types.set_of(right.ty));
        let range = match operator {
            SetOperator::Union | SetOperator::SymmetricDifference => {
                hull((a.low, a.high), (b.low, b.high))
            }
            SetOperator::Intersection => (a.low.max(b.low), a.high.min(b.high)),
            SetOperator::Difference => (a.low, a.high),
        };
        let ty = match (left.ty == self.standard.empty_set, right.ty == self.standard.empty_set) {
            (true, true) => left.ty,
            (left_is_empty, _) => self.types.set_type(
                if left_is_empty { b.base } else { a.base },
                range,
                a.packed.or(b.packed),
            ),
        };
        if let (Some(Constant::Set(left)), Some(Constant::Set(right))) =
            (left.constant(), right.constant())
            && is_bounded(range.0.into(), range.1.into())
        {
            let members = fold::combined(left, right, |in_left, in_right| match operator {
                SetOperator::Union => in_left || in_right,
                SetOperator::Intersection => in_left && in_right,
                SetOperator::Difference => in_left && !in_right,
                SetOperator::SymmetricDifference => in_left != in_right,
            });
            return self.constant_node(Constant::Set(members.into()), ty, span);
        }
        self.node(
            ExpressionKind::SetOperation { operator, left: Box::new(left), right: Box::new(right) },
            ty,
            span,
        )
    }

    pub fn membership(&mut self, place: Span, member: Expression, set: Expression) -> Expression {
        let span = member.span.to(set.span);
        let class = self.types.class(member.ty);
        let fits = |it: Set| {
            class.is_some()
                && (set.ty == self.standard.empty_set || self.types.class(it.base) == class)
        };
        if !self.types.set(set.ty).is_some_and(fits) {
            return self.bad_operands(BinaryOperator::In, place, &member, &set);
        }
        let is_checked = self.has(Feature::CheckedMembership);
        let set = match (self.machine.set_limit, &set.kind) {
            (Some(limit), _) if is_checked => {
                let window = self.types.set_type(self.types.set_of(set.ty).base, (0, limit), None);
                self.settle(set, window, true)
            }
            (_, ExpressionKind::Set(_)) => set,
            _ => self.settled(set),
        };
        if let (Some(value), Some(Constant::Set(members)), false) =
            (member.ordinal_value(), set.constant(), is_checked)
        {
            return self.truth(fold::has_member(members, clamped(value)), span);
        }
        let test = self.node(
            ExpressionKind::In { member: Box::new(member), set: Box::new(set) },
            self.standard.boolean,
            span,
        );
        if is_checked { test } else { test.without(Check::SetMember) }
    }

    fn window(&mut self, base: TypeId, range: (i64, i64), anchor: (i64, i64)) -> TypeId {
        self.types.set_type(base, window_range(range, anchor), None)
    }

    /// The window for the operands of an operation whose result goes to `wanted`.
    fn operands_window(&mut self, operation: &Expression, wanted: Set) -> TypeId {
        let own = self.types.set_of(operation.ty);
        if is_bounded(own.low.into(), own.high.into()) {
            return self.types.set_type(own.base, (own.low, own.high), None);
        }
        // Operands can have members beyond the result's range, which must not fail.
        let (all, bounded) = ((i64::MIN, i64::MAX), self.bounded_part(operation));
        let near_result = window_range(all, hull(bounded, (wanted.low, wanted.high)));
        let near_operands = window_range(all, bounded);
        let overlap = near_result.0 <= near_operands.1 && near_operands.0 <= near_result.1;
        let range = if overlap { hull(near_result, near_operands) } else { near_result };
        self.types.set_type(own.base, range, None)
    }

    /// The range of the parts of a set expression that have bounds.
    fn bounded_part(&self, value: &Expression) -> (i64, i64) {
        let set = self.types.set_of(value.ty);
        match &value.kind {
            _ if is_bounded(set.low.into(), set.high.into()) => (set.low, set.high),
            ExpressionKind::SetOperation { left, right, .. } => {
                hull(self.bounded_part(left), self.bounded_part(right))
            }
            _ => (0, -1),
        }
    }

    /// A value fit to be lowered: a set is settled in a window of its own.
    pub fn settled(&mut self, value: Expression) -> Expression {
        let Some(set) = self.types.set(value.ty) else { return value };
        let window = match is_bounded(set.low.into(), set.high.into()) {
            true => value.ty,
            false => self.window(set.base, (set.low, set.high), self.bounded_part(&value)),
        };
        self.settle(value, window, true)
    }

    /// Settles two sets in a window that holds both.
    pub fn in_one_window(
        &mut self,
        left: Expression,
        right: Expression,
    ) -> (Expression, Expression) {
        let (a, b) = (self.types.set_of(left.ty), self.types.set_of(right.ty));
        let holds = |window: Set, other| {
            covers(window, other) && is_bounded(window.low.into(), window.high.into())
        };
        let window = match (holds(a, b), holds(b, a)) {
            (true, _) => left.ty,
            (_, true) => right.ty,
            _ => {
                let anchor = hull(self.bounded_part(&left), self.bounded_part(&right));
                self.window(a.base, hull((a.low, a.high), (b.low, b.high)), anchor)
            }
        };
        (self.settle(left, window, true), self.settle(right, window, true))
    }

    /// Gives a set expression the type `window`. A member outside it fails if `strict` is set,
    /// and otherwise is left out.
    pub fn settle(&mut self, value: Expression, window: TypeId, strict: bool) -> Expression {
        let (own, wanted) = (self.types.set_of(value.ty), self.types.set_of(window));
        let may_fail = strict && !covers(wanted, own);
        // A constructor's members must suit the machine even where the window ignores them.
        let builds_in_window = strict || self.machine.set_limit.is_none();
        match value.kind {
            ExpressionKind::Constant(Constant::Set(ref members)) => {
                let kept = fold::combined(members, &[(wanted.low, wanted.high)], |member, fits| {
                    member && fits
                });
                if !strict || kept[..] == members[..] {
                    return self.constant_node(Constant::Set(kept.into()), window, value.span);
                }
                let bounds = self.types.speller().range(
                    self.types.range_of_type(wanted.base).class,
                    wanted.low.into(),
                    wanted.high.into(),
                );
                let failure = self.certain_failure(
                    Check::SetMember,
                    value.span,
                    format!("this set has a member outside {bounds}"),
                );
                failure.unwrap_or_else(|| self.conversion(Conversion::Set, value, window))
            }
            ExpressionKind::Set(_) if builds_in_window => {
                let built = Expression { ty: window, ..value };
                if strict { built } else { built.without(Check::SetMember) }
            }
            // Only a union keeps every member of its operands, so only there can they fail early.
            ExpressionKind::SetOperation { operator, left, right }
                if operator == SetOperator::Union || !may_fail =>
            {
                let left = Box::new(self.settle(*left, window, may_fail));
                let right = Box::new(self.settle(*right, window, may_fail));
                Expression {
                    kind: ExpressionKind::SetOperation { operator, left, right },
                    ty: window,
                    ..value
                }
            }
            ExpressionKind::SetOperation { .. } => {
                let wide = self.operands_window(&value, wanted);
                let value = self.settle_operands(value, wide);
                self.conversion(Conversion::Set, value, window)
            }
            _ if value.ty == window => value,
            _ if (own.low, own.high, self.types[value.ty].size)
                == (wanted.low, wanted.high, self.types[window].size) =>
            {
                Expression { ty: window, ..value }
            }
            _ => {
                let converted = self.conversion(Conversion::Set, value, window);
                if may_fail { converted } else { converted.without(Check::SetMember) }
            }
        }
    }

    /// Works out an operation in the widest window that there is for it.
    fn settle_operands(&mut self, value: Expression, window: TypeId) -> Expression {
        let is_whole = covers(self.types.set_of(window), self.types.set_of(value.ty));
        let ExpressionKind::SetOperation { operator, left, right } = value.kind else {
            return value;
        };
        let left = Box::new(self.settle(*left, window, !is_whole));
        let adds_members = operator == SetOperator::SymmetricDifference;
        let right = Box::new(self.settle(*right, window, !is_whole && adds_members));
        Expression {
            kind: ExpressionKind::SetOperation { operator, left, right },
            ty: window,
            ..value
        }
    }
}
