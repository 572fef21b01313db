//! What the program does on each signal, and how it shares faults with C and with other copies of
//! this library.

use linux_raw_sys::general::{
    SIGBUS, SIGCONT, SIGFPE, SIGHUP, SIGILL, SIGINT, SIGPIPE, SIGQUIT, SIGSEGV, SIGTERM, SIGTSTP,
    SIGXFSZ,
};

use super::processor::SavedContext;
use super::signal::{Action, Signal, provide_stack, raise, unblock};
use super::stack;
use crate::global::Global;
use crate::sys::Fault;

const FAULTS: [u32; 4] = [SIGILL, SIGSEGV, SIGBUS, SIGFPE];

type Actions = [Action; FAULTS.len()];

/// What each of [`FAULTS`] did before, while they are handled here.
pub(super) static FORMER_ACTIONS: Global<Actions> = Global::new([Action::DEFAULT; _]);
static IS_HANDLING: Global<bool> = Global::new(false);

/// Has a fault in any thread offered to [`crate::fault::faulted`].
pub fn handle_faults() {
    if !IS_HANDLING.replace(true) {
        provide_stack();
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
pub(super) fn unblock_faults() {
    unblock(&FAULTS);
}

/// A closed pipe ends the program quietly, with its other files saved. A write past `ulimit -f`
/// fails like any other, with a report.
pub fn handle_failed_writes() {
    extern "C" fn save_files(number: u32, signal: &Signal, context: &SavedContext) {
        crate::file::shut_down_quietly();
        die(number, signal, context);
    }
    // Unlike ignoring the signal, this is not passed on to other programs.
    extern "C" fn carry_on(_: u32, _: &Signal, _: &SavedContext) {}

    Action::calling(save_files).blocking(SIGPIPE).install_over_default(SIGPIPE);
    Action::calling(carry_on).install_over_default(SIGXFSZ);
}

/// Has the terminal restored before a signal such as Ctrl-C ends the program, and while Ctrl-Z
/// stops it.
pub fn handle_termination() {
    for signal in [SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM] {
        Action::calling(die).blocking(signal).install_over_default(signal);
    }
    Action::calling(pause).install_over_default(SIGTSTP);
    Action::calling(go_on).install_over_default(SIGCONT);
}

extern "C" fn pause(number: u32, signal: &Signal, context: &SavedContext) {
    crate::terminal::suspend();
    let own = Action::DEFAULT.install(number);
    raise(number);
    own.install(number);
    // With no shell to continue it the program is not stopped, and no `SIGCONT` comes.
    go_on(number, signal, context);
}

extern "C" fn go_on(_: u32, _: &Signal, _: &SavedContext) {
    crate::terminal::resume();
}

/// The signal is blocked until this returns. The parent then sees that it ended the program.
extern "C" fn die(number: u32, _: &Signal, _: &SavedContext) {
    crate::terminal::restore();
    Action::DEFAULT.install(number);
    raise(number);
}

extern "C" fn on_fault(number: u32, signal: &Signal, context: &SavedContext) {
    if !signal.was_sent() {
        let (address, stopped) = (signal.address(), context.context());
        let fault = match number {
            SIGILL => Fault::Instruction,
            SIGFPE => Fault::Division,
            SIGSEGV if address.is_some_and(|it| stack::grow(it, stopped.stack_pointer())) => return,
            _ => Fault::Access(address),
        };
        crate::fault::faulted(fault, &stopped);
    }
    pass_on(number, signal, context);
}

/// Leaves to others a fault in which Pascal has no part.
fn pass_on(number: u32, signal: &Signal, context: &SavedContext) {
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
            raise(number);
        }
    }
}
