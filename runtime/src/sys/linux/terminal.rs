//! The modes of the keyboard on standard input, and the size of the screen on standard output.

use rustix::termios::{self, LocalModes, OptionalActions, SpecialCodeIndex, Termios};

use crate::sys::Handle;

/// The keyboard's settings as the program found them. A signal handler may use these.
#[derive(Clone)]
pub struct LineMode(Termios);

impl LineMode {
    /// `None` if standard input is not a terminal.
    pub fn present() -> Option<LineMode> {
        termios::tcgetattr(Handle::INPUT.descriptor()).ok().map(LineMode)
    }

    /// Puts these settings back or, if `gives_keys`, has each key come at once and with no echo.
    pub fn apply(self, gives_keys: bool) {
        let LineMode(mut settings) = self;
        if gives_keys {
            settings.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
            settings.special_codes[SpecialCodeIndex::VMIN] = 1;
            settings.special_codes[SpecialCodeIndex::VTIME] = 0;
        }
        _ = termios::tcsetattr(Handle::INPUT.descriptor(), OptionalActions::Now, &settings);
    }
}

/// The rows and the columns, if standard output is a terminal.
pub fn screen_size() -> Option<(u16, u16)> {
    termios::tcgetwinsize(Handle::OUTPUT.descriptor()).ok().map(|size| (size.ws_row, size.ws_col))
}
