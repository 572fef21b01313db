//! The border with C, at which output is flushed and threads take turns.

entries! {
    macro threads_declarations;

    /// Starts a routine that C may have called. The result is for [`RETURN_TO_C`].
    COME_FROM_C: CallsBack fn come_from_c() -> bool;

    /// Ends that routine.
    RETURN_TO_C: CallsBack fn return_to_c(is_outermost: bool);

    /// Comes before a call of what may be C. The result is for [`RETURN_FROM_C`].
    GO_TO_C: CallsBack fn go_to_c() -> bool;

    /// Comes after that call.
    RETURN_FROM_C: CallsBack fn return_from_c(was_held: bool);
}
