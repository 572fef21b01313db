//! Run-time checks.
//!
//! A check is a comparison and a jump to a trap of its own. Nothing is done to keep the offending
//! value: the report finds it in the operands of that comparison. Only where the bounds vary too
//! does a check need a cold block, which hands all three to the library.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder, TrapCode};
use cranelift_entity::EntityRef;

use super::{Role, Translator};
use crate::codegen::symbols::Helper;
use crate::ir::{Checked, Object, SiteId, Value};

/// Traps are told apart by their addresses.
pub(super) const TRAP: TrapCode = TrapCode::unwrap_user(1);

#[derive(Clone, Copy)]
pub(in crate::codegen) struct Check {
    pub site: SiteId,
    pub test: Test,
}

#[derive(Clone, Copy)]
pub(in crate::codegen) enum Test {
    Condition,
    /// Of the flag that the instruction before has set.
    Overflow,
    /// The report shows the value.
    Range(Range),
}

#[derive(Clone, Copy)]
pub(in crate::codegen) struct Range {
    pub low: i64,
    pub high: i64,
    /// Whether `low` is taken from the value before the comparison.
    pub biased: bool,
}

/// The site of a division that the program did not check. It follows the object's own.
pub(in crate::codegen) fn zero_divisor_site(object: &Object) -> SiteId {
    object.sites.next_key()
}

impl Translator<'_> {
    /// Gives the next instruction, which must be the one that traps, an origin to itself.
    pub(super) fn trapping<T>(
        &mut self,
        site: SiteId,
        test: Test,
        emit: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.set_origin(self.place, true, Role::Check(Check { site, test }));
        let result = emit(self);
        self.set_origin(self.place, false, Role::Ordinary);
        result
    }

    pub(super) fn check(&mut self, condition: Value, site: SiteId) {
        let condition = self.condition(condition, false);
        self.trapping(site, Test::Condition, |this| this.ins().trapz(condition, TRAP));
    }

    pub(super) fn check_range(&mut self, value: Value, low: Value, high: Value, site: SiteId) {
        let constants = [value, low, high].map(|operand| self.body.as_int(operand));
        let [None, Some(low), Some(high)] = constants else {
            return self.check_in_two_steps(value, low, high, site);
        };
        let x = self.value(value);
        let mut range = Range { low, high, biased: false };
        let (outside, left, right) = match (low, high) {
            _ if low > high => {
                let operands = [x, self.int(low), self.int(high)];
                let never = self.int(0);
                return self.fail_unless([never], site, operands);
            }
            (i64::MIN, _) => (IntCC::SignedGreaterThan, x, self.int(high)),
            (_, i64::MAX) => (IntCC::SignedLessThan, x, self.int(low)),
            (-0x8000_0000, 0x7fff_ffff) => (IntCC::NotEqual, self.wrap(value, 32, true), x),
            _ => {
                range.biased = true;
                let biased = self.plus(value, low.wrapping_neg());
                (IntCC::UnsignedGreaterThan, biased, self.int(high.wrapping_sub(low)))
            }
        };
        let outside = self.ins().icmp(outside, left, right);
        self.trapping(site, Test::Range(range), |this| this.ins().trapnz(outside, TRAP));
    }

    fn check_in_two_steps(&mut self, value: Value, low: Value, high: Value, site: SiteId) {
        let constants = [value, low, high].map(|operand| self.body.as_int(operand));
        let operands @ [x, low, high] = [value, low, high].map(|operand| self.value(operand));
        let may_be_below = constants[1] != Some(i64::MIN)
            && (constants[0].zip(constants[1])).is_none_or(|(x, low)| x < low);
        let may_be_above = constants[2] != Some(i64::MAX)
            && (constants[0].zip(constants[2])).is_none_or(|(x, high)| x > high);
        let from = may_be_below.then(|| self.ins().icmp(IntCC::SignedGreaterThanOrEqual, x, low));
        let through = may_be_above.then(|| self.ins().icmp(IntCC::SignedLessThanOrEqual, x, high));
        if may_be_below || may_be_above {
            self.fail_unless(from.into_iter().chain(through), site, operands);
        }
    }

    fn fail_unless(
        &mut self,
        conditions: impl IntoIterator<Item = clif::Value>,
        site: SiteId,
        operands: [clif::Value; 3],
    ) {
        let (failure, mut next) = (self.builder.create_block(), None);
        for condition in conditions {
            if let Some(block) = next {
                self.start_block(block, false);
            }
            let passed = *next.insert(self.builder.create_block());
            // Cranelift allocates a second successor first. At the end, it would keep its operands live.
            self.ins().brif(condition, passed, &[], failure, &[]);
        }
        self.start_block(failure, true);
        self.report(site, operands);
        self.start_block(next.expect("there is a condition"), false);
    }

    /// Ends the block with the failure of `site`, for a value and its bounds.
    fn report(&mut self, site: SiteId, [value, low, high]: [clif::Value; 3]) {
        self.set_origin(self.place, true, Role::Ordinary);
        let site = self.int(site.index() as i64);
        self.call_helper(Helper::FailCheck, &[site, value, low, high]);
        self.ins().trap(TRAP);
    }

    pub(super) fn fail(&mut self, site: SiteId, value: Option<Value>) {
        match value {
            Some(value) => {
                let (value, unused) = (self.value(value), self.int(0));
                self.report(site, [value, unused, unused]);
            }
            None => _ = self.trapping(site, Test::Condition, |this| this.ins().trap(TRAP)),
        }
    }

    pub(super) fn checked(
        &mut self,
        op: Checked,
        left: Value,
        right: Value,
        site: SiteId,
    ) -> clif::Value {
        let (x, y) = (self.value(left), self.value(right));
        let (result, overflowed) = match op {
            Checked::Add => self.ins().sadd_overflow(x, y),
            Checked::Sub => self.ins().ssub_overflow(x, y),
            Checked::Mul => self.ins().smul_overflow(x, y),
            Checked::UnsignedAdd => {
                return self.trapping(site, Test::Condition, |this| {
                    this.ins().uadd_overflow_trap(x, y, TRAP)
                });
            }
            Checked::UnsignedSub => self.ins().usub_overflow(x, y),
            Checked::UnsignedMul => self.ins().umul_overflow(x, y),
        };
        self.trapping(site, Test::Overflow, |this| this.ins().trapnz(overflowed, TRAP));
        result
    }
}
