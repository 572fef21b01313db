//! The process's surroundings, for library text. Times are in milliseconds unless they say.

/// What [`TERMINAL_KEY`] gives when nothing is typed in time.
pub const NO_KEY: i64 = -1;
/// What it gives at the end of the input.
pub const NO_MORE_KEYS: i64 = -2;

entries! {
    macro system_declarations;

    /// The number of command-line arguments, the program's name apart.
    ARGUMENT_COUNT: Reads fn argument_count() -> usize;

    /// An argument as a C string, empty if there is none; number 0 is the program's name.
    ARGUMENT: Reads fn argument(index: usize) -> *const u8;

    /// The full path of the running program, as a new counted string.
    EXECUTABLE: Writes fn executable() -> *mut u8;

    /// The value of an environment variable as a C string, empty if it is not set.
    ENVIRONMENT: Reads fn environment(name: *const u8, length: usize) -> *const u8;

    /// Gives the RC8000's words for the failure that is about to be reported.
    ALARM: Writes fn alarm(text: *const u8, length: usize);

    /// The time since 1970 began, in UTC.
    UNIX_TIME: Writes fn unix_time() -> i64;

    /// The seconds that local time is ahead of UTC, at a time in seconds since 1970.
    ZONE_OFFSET: Writes fn zone_offset(time: i64) -> i64;

    /// The date of a time in seconds since 1970, as the number YYYYMMDD.
    CALENDAR_DATE: Pure fn calendar_date(time: i64) -> i64;

    /// The time on a clock that never goes back.
    ELAPSED_TIME: Writes fn elapsed_time() -> i64;

    /// The processor time that the program has used.
    PROCESSOR_TIME: Writes fn processor_time() -> i64;

    /// Flushes standard output, and waits.
    SLEEP: Writes fn sleep(time: i64);

    /// A number that differs from run to run.
    ENTROPY: Writes fn entropy() -> u64;

    /// Starts the random numbers of a 32-bit seed.
    RANDOM_SEED: Writes fn random_seed(seed: u64);

    /// The next of them, 32 bits long.
    RANDOM_NEXT: Writes fn random_next() -> u64;

    /// The next byte typed, left for the next call unless `takes`. It waits for `patience`, which
    /// is endless if negative, and may give [`NO_KEY`] or [`NO_MORE_KEYS`].
    TERMINAL_KEY: Writes fn terminal_key(patience: i64, takes: bool) -> i64;

    /// The screen's rows · 65536 + its columns; -1 if standard output is not a terminal.
    TERMINAL_SIZE: Writes fn terminal_size() -> i64;

    /// The cursor's row · 65536 + its column, from 1; -1 if the terminal does not say.
    TERMINAL_CURSOR: Writes fn terminal_cursor() -> i64;

    /// Sends an escape sequence, whose effect on colours, cursor and scrolling ends with the program.
    TERMINAL_CONTROL: Writes fn terminal_control(sequence: *const u8, length: usize);

    /// Has each new line of standard output start this many columns in.
    TERMINAL_MARGIN: Writes fn terminal_margin(columns: usize);

    /// Has the cursor followed through standard output, from a place in a window of this size.
    TERMINAL_FOLLOW: Writes fn terminal_follow(column: i64, row: i64, width: i64, height: i64);

    /// The row · 65536 + the column in that window, from 1, to which the output has taken it.
    TERMINAL_FOLLOWED: Writes fn terminal_followed() -> i64;
}
