//! Start-up, exit and failure.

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
}

entries! {
    /// Ends the program with this status, after flushing its files.
    EXIT: Diverges fn exit(status: i64);

    /// Stops the program with a report. `cause` is a [`Cause`], and the message a lower-case phrase.
    FAIL: Diverges fn fail(cause: u8, message: *const u8, length: usize);

    /// Calls `routine(argument)`. If it fails, prints the report and gives the [`Cause`]; else 0.
    CATCH: CallsBack fn catch(routine: *const u8, argument: *mut u8) -> u8;

    /// The source line of the last failure that was caught.
    FAILED_LINE: Writes fn failed_line() -> i64;
}
