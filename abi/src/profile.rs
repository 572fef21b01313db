//! Profiles and step counts.

/// The data symbol of the number of steps so far, a 64-bit word that compiled code raises.
pub const STEPS_SYMBOL: &str = "pasc_steps";

entries! {
    macro profile_declarations;

    /// Has the number of steps printed when the program ends.
    REPORT_STEPS: Writes fn report_steps();

    /// Has the profile's stacks written to a file when the program ends. The name is a constant.
    FOLD_STACKS: Writes fn fold_stacks(path: *const u8, length: usize);

    /// Begins an activation. `routine` is a constant that stands for the routine: its name, a
    /// blank, and its place.
    ENTER: Writes fn profile_enter(routine: *const u8, length: usize);

    /// Ends the latest activation of that routine.
    LEAVE: Writes fn profile_leave(routine: *const u8);
}
