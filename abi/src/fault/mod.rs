//! Start-up, exit and failure.
//!
//! Every object calls [`REGISTER`] from a constructor, and a program's `main` is a call of [`RUN`].
//! A check is a comparison and a jump to an undefined instruction, which the object's [`tables`]
//! explain; the offending value is read from the operands of the [`Comparison`].

pub mod tables;
mod x86_64;

pub use x86_64::{Comparison, Operand};

/// The exit status of a program that fails: `EX_SOFTWARE`.
pub const FAILURE_STATUS: i64 = 70;

/// The size of the zeroed memory that an object lends to [`REGISTER`].
pub const REGISTRATION_SIZE: usize = 16;

/// The most that a function may move the stack pointer without touching the stack, as a power of 2.
pub const PROBE_INTERVAL_LOG2: u8 = 16;

/// The kind of a failure, as a program that catches it sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Cause {
    /// A result too large for its type, or a zero divisor.
    Overflow = 1,
    /// A nil or dangling pointer.
    Pointer,
    /// A value outside its bounds.
    Range,
    /// A field of an inactive variant.
    Variant,
    /// No memory left.
    Heap,
    /// No stack left.
    Stack,
    /// A file operation that failed.
    Io,
    Other,
    /// An argument that `sqrt` or `ln` is not defined for.
    Domain,
}

impl Cause {
    /// Any number that is no cause's gives `Other`.
    pub fn from_number(number: u32) -> Cause {
        use Cause::*;
        let causes = [Overflow, Pointer, Range, Variant, Heap, Stack, Io, Domain];
        causes.into_iter().find(|&cause| cause as u32 == number).unwrap_or(Other)
    }
}

entries! {
    macro fault_declarations;

    /// Makes an object's tables known. The first three arguments are those of a constructor.
    REGISTER: Writes fn register(
        count: i64,
        arguments: *const *const u8,
        environment: *const *const u8,
        tables: *const tables::Header,
        registration: *mut u8,
    );

    /// Runs the main program on a stack with ample room beside its largest frame, and exits.
    RUN: CallsBack fn run(program: *const u8, low_memory: bool, largest_frame: usize);

    /// Comes before units are initialised for a C program. The result is for `RETURN_TO_C`.
    START_LIBRARY: CallsBack fn start_library() -> bool;

    /// Ends the program with this status, after flushing its files.
    EXIT: Diverges fn exit(status: i64);

    /// Has a routine without parameters run when the program ends other than by a failure.
    /// The last one given runs first.
    AT_EXIT: CallsBack fn at_exit(routine: *const u8);

    /// Stops the program with a report. `cause` is a [`Cause`], and the message a lower-case phrase.
    FAIL: Diverges fn fail(cause: u8, message: *const u8, length: usize);

    /// Stops the program for the site of this index in the caller's tables.
    FAIL_CHECK: Diverges fn fail_check(site: usize, value: i64, low: i64, high: i64);

    /// Calls `routine(argument)`, and gives 0. A failure inside ends only that call: it prints
    /// nothing, and gives its [`Cause`].
    CATCH: CallsBack fn catch(routine: *const u8, argument: *mut u8) -> u8;

    /// The source line of the last failure that was caught.
    FAILED_LINE: Writes fn failed_line() -> i64;
}
