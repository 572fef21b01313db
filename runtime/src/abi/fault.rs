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

entries! {}
