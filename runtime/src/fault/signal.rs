//! Turns signals into failures.

use core::fmt;

use pasc_abi::fault::Comparison;
use pasc_abi::fault::tables::{Check, Trap};

use super::chain::Chain;
use super::objects::Point;
use super::report::{Checked, Failure};
use super::system::{self, *};
use super::{Cause, stack};
use crate::global::Global;

const FAULTS: [i32; 4] = [SIGILL, SIGSEGV, SIGBUS, SIGFPE];

/// An access below this address went through `nil`.
const NIL_PAGES: usize = 64 << 10;

type Actions = [Action; FAULTS.len()];

/// What each of [`FAULTS`] did before, while they are handled here.
pub(super) static FORMER_ACTIONS: Global<Actions> = Global::new([Action::DEFAULT; _]);
static IS_HANDLING: Global<bool> = Global::new(false);

pub fn handle_faults() {
    if !IS_HANDLING.replace(true) {
        system::provide_signal_stack();
        FORMER_ACTIONS.set(FAULTS.map(|signal| Action::calling(on_fault).install(signal)));
    }
}

/// Puts the former actions back, but for those that have been replaced since.
pub fn stop_handling_faults() {
    for (position, former) in FORMER_ACTIONS.get().into_iter().enumerate() {
        let present = Action::of(FAULTS[position]);
        if present.calls(on_fault) {
            former.install(FAULTS[position]);
        } else {
            step_out_of_line(present, position, former);
        }
    }
}

/// Has the Pascal library that would pass a fault on to this one pass it to `former` instead.
fn step_out_of_line(mut later: Action, position: usize, former: Action) {
    while let Some(actions) = later.former_actions() {
        // SAFETY: the mark vouches for the type, and libraries are unloaded one at a time.
        let next = unsafe { &mut (*(actions as *mut Actions))[position] };
        if next.calls(on_fault) {
            *next = former;
            return;
        }
        later = *next;
    }
}

/// A fault that is blocked ends the process, whatever handles it.
pub fn unblock_faults() {
    system::unblock(&FAULTS);
}

/// A closed pipe ends the program quietly, with its other files saved. A write past `ulimit -f`
/// fails like any other, with a report.
pub fn handle_failed_writes() {
    extern "C" fn save_files(number: i32, signal: &Signal, context: &Context) {
        crate::file::shut_down_quietly();
        die(number, signal, context);
    }
    // Unlike ignoring the signal, this is not passed on to other programs.
    extern "C" fn carry_on(_: i32, _: &Signal, _: &Context) {}

    Action::calling(save_files).blocking(SIGPIPE).install_over_default(SIGPIPE);
    Action::calling(carry_on).install_over_default(SIGXFSZ);
}

/// Has the terminal restored before a signal such as Ctrl-C ends the program, and while Ctrl-Z
/// stops it.
pub fn on_termination() {
    for signal in [SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM] {
        Action::calling(die).blocking(signal).install_over_default(signal);
    }
    Action::calling(pause).install_over_default(SIGTSTP);
    Action::calling(go_on).install_over_default(SIGCONT);
}

extern "C" fn pause(number: i32, signal: &Signal, context: &Context) {
    crate::terminal::suspend();
    let own = Action::DEFAULT.install(number);
    system::raise(number);
    own.install(number);
    // With no shell to continue it the program is not stopped, and no `SIGCONT` comes.
    go_on(number, signal, context);
}

extern "C" fn go_on(_: i32, _: &Signal, _: &Context) {
    crate::terminal::resume();
}

/// The signal is blocked until this returns. The parent then sees that it ended the program.
extern "C" fn die(number: i32, _: &Signal, _: &Context) {
    crate::terminal::restore();
    Action::DEFAULT.install(number);
    system::raise(number);
}

extern "C" fn on_fault(number: i32, signal: &Signal, context: &Context) {
    if number == SIGSEGV
        && !signal.was_sent()
        && stack::grow(signal.address, context.stack_pointer())
    {
        return;
    }
    let chain = Chain::from_context(context);
    if signal.was_sent() || stack::extent().is_empty() && chain.innermost_object().is_none() {
        return pass_on(number, signal, context);
    }
    if let Some(point) = Point::find(context.instruction)
        && let Some(trap) = point.trap()
    {
        super::stop_at_check(&failed_check(&point, trap, context), chain);
    }
    let stop = |cause, message: fmt::Arguments| -> ! {
        super::stop(&Failure { cause, message, value: None, chain: chain.clone() })
    };
    let address = signal.address;
    match number {
        SIGFPE => stop(Cause::Overflow, format_args!("division by zero")),
        SIGILL => stop(Cause::Other, format_args!("an instruction that this processor cannot run")),
        _ if address.abs_diff(context.stack_pointer()) <= stack::GUARD_SIZE => {
            stop(Cause::Stack, format_args!("stack overflow"))
        }
        _ if signal.is_beyond_address_space() => {
            stop(Cause::Pointer, format_args!("access to memory through an invalid pointer"))
        }
        _ if address < NIL_PAGES => {
            stop(Cause::Pointer, format_args!("access to memory through nil"))
        }
        _ => stop(
            Cause::Pointer,
            format_args!("access to memory at the invalid address {address:#x}"),
        ),
    }
}

/// Leaves to others a fault in which Pascal has no part.
fn pass_on(number: i32, signal: &Signal, context: &Context) {
    let position = FAULTS.iter().position(|&fault| fault == number);
    // SAFETY: the reference ends before the former handler runs.
    let former = position.map(|at| unsafe { FORMER_ACTIONS.borrow() }[at].use_once());
    let former = former.unwrap_or(Action::DEFAULT);
    if let Some(handler) = former.handler() {
        return handler(number, signal, context);
    }
    // An instruction will cause the fault again.
    if !(signal.was_sent() && former.ignores()) {
        Action::DEFAULT.install(number);
        if signal.was_sent() {
            system::raise(number);
        }
    }
}

fn failed_check(point: &Point, trap: &Trap, context: &Context) -> Checked {
    let checks = point.object.list(point.object.header().checks);
    let Check { low, high, site, biased } = checks[trap.check as usize];
    let bias = if biased != 0 { low } else { 0 };
    // The other operand is a bound, or the value cut down to the range.
    let value = (trap.comparison != 0)
        .then(|| Comparison::decode(point.code_from(trap.comparison)))
        .flatten()
        .into_iter()
        .flat_map(|comparison| comparison.operands)
        .filter_map(|operand| Some(context.operand(operand)?.wrapping_add(bias)))
        .find(|value| !(low..=high).contains(value));
    Checked::new(point.object, site as usize, value, low, high)
}
