//! Turns the faults of instructions into failures.

use core::fmt;

use pasc_abi::fault::tables::{Check, Trap};

use super::Cause;
use super::chain::Chain;
use super::objects::Point;
use super::report::{Checked, Failure};
use super::start::word_at;
use crate::arch::Context;
use crate::sys::{Fault, stack};

/// An access below this address went through `nil`.
const NIL_PAGES: usize = 64 << 10;

/// Returns only if Pascal has no part in the fault.
pub fn faulted(fault: Fault, context: &Context) {
    let chain = Chain::from_context(context);
    if stack::extent().is_empty() && chain.innermost_object().is_none() {
        return;
    }
    if let Some(point) = Point::find(context.instruction)
        && let Some(trap) = point.trap()
    {
        super::stop_at_check(&failed_check(&point, trap, context), chain);
    }
    let stop = |cause, message: fmt::Arguments| -> ! {
        super::stop(&Failure { cause, message, value: None, chain: chain.clone() })
    };
    match fault {
        Fault::Division => stop(Cause::Overflow, format_args!("division by zero")),
        Fault::Instruction => {
            stop(Cause::Other, format_args!("an instruction that this processor cannot run"))
        }
        Fault::Access(None) => {
            stop(Cause::Pointer, format_args!("access to memory through an invalid pointer"))
        }
        Fault::Access(Some(address))
            if address.abs_diff(context.stack_pointer()) <= stack::GUARD_SIZE =>
        {
            stop(Cause::Stack, format_args!("stack overflow"))
        }
        Fault::Access(Some(..NIL_PAGES)) => {
            stop(Cause::Pointer, format_args!("access to memory through nil"))
        }
        Fault::Access(Some(address)) => stop(
            Cause::Pointer,
            format_args!("access to memory at the invalid address {address:#x}"),
        ),
    }
}

fn failed_check(point: &Point, trap: &Trap, context: &Context) -> Checked {
    let checks = point.object.list(point.object.header().checks);
    let Check { low, high, site, biased } = checks[trap.check as usize];
    let bias = if biased != 0 { low } else { 0 };
    // The other operand is a bound, or the value cut down to the range.
    let value = (trap.comparison != 0)
        .then(|| context.compared(point.code_from(trap.comparison), word_at))
        .into_iter()
        .flatten()
        .map(|operand| operand.wrapping_add(bias))
        .find(|value| !(low..=high).contains(value));
    Checked::new(point.object, site as usize, value, low, high)
}
