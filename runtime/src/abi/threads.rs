//! The border with C, at which output is flushed and threads take turns.

use crate::threads;

entries! {
    /// Starts a routine that C may have called. The result is for [`RETURN_TO_C`].
    COME_FROM_C: CallsBack fn come_from_c() -> bool = threads::come_from_c;

    /// Ends that routine.
    RETURN_TO_C: CallsBack fn return_to_c(is_outermost: bool) = threads::return_to_c;

    /// Comes before a call of what may be C. The result is for [`RETURN_FROM_C`].
    GO_TO_C: CallsBack fn go_to_c() -> bool = threads::go_to_c;

    /// Comes after that call.
    RETURN_FROM_C: CallsBack fn return_from_c(was_held: bool) = threads::return_from_c;
}
