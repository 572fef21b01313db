//! The RC8000's own words for a failure, which its dialect's reports quote beside ours.

use core::fmt::{self, Write};

use crate::fault::Cause;
use crate::global::Global;

static QUOTED: Global<bool> = Global::new(false);
static RAISED: Global<Alarm> = Global::new(Alarm::EMPTY);

/// A message, cut to fit. It needs no heap, which may be what failed.
#[derive(Clone, Copy)]
pub struct Alarm {
    text: [u8; 120],
    length: usize,
}

impl Alarm {
    const EMPTY: Self = Self { text: [0; _], length: 0 };
}

impl Write for Alarm {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let place = self.text.get_mut(self.length..self.length + text.len()).ok_or(fmt::Error)?;
        place.copy_from_slice(text.as_bytes());
        self.length += text.len();
        Ok(())
    }
}

impl fmt::Display for Alarm {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "RC8000: {}", crate::string::Shown(&self.text[..self.length]))
    }
}

/// Has reports quote alarms from now on.
pub fn enable() {
    QUOTED.set(true);
}

/// Gives the words for the failure that comes next.
pub fn raise(message: fmt::Arguments) {
    let mut alarm = Alarm::EMPTY;
    let _ = alarm.write_fmt(message);
    RAISED.set(alarm);
}

pub unsafe fn raise_text(text: *const u8, length: usize) {
    // SAFETY: the entry's contract.
    raise(format_args!("{}", crate::string::Shown(unsafe { crate::string::view(text, length) })));
}

/// The line to add to a report, if any. `value` is the one that was out of range.
pub fn quote(cause: Cause, value: Option<i64>) -> Option<Alarm> {
    match (cause, value) {
        _ if RAISED.get().length > 0 => {}
        (Cause::Pointer, _) => raise(format_args!("illegal pointer value")),
        (Cause::Heap | Cause::Stack, _) => raise(format_args!("process too small")),
        (Cause::Domain, _) => raise(format_args!("negative argument to ln or sqrt")),
        (Cause::Range, Some(value)) => {
            raise(format_args!("index or subrange out of bounds, value is: {value}"));
        }
        _ => {}
    }
    Some(RAISED.replace(Alarm::EMPTY)).filter(|alarm| QUOTED.get() && alarm.length > 0)
}
