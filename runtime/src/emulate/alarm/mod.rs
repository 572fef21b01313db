//! An old system's own words for a failure, which reports quote beside ours.

mod rc8000;

use core::fmt::{self, Display, Write};

use pasc_abi::conventions::Conventions;

use crate::fault::Cause;
use crate::global::Global;

static QUOTED: Global<Option<&Wording>> = Global::new(None);
static RAISED: Global<Alarm> = Global::new(Alarm::EMPTY);

/// What one system says of each event.
pub struct Wording {
    system: &'static str,
    words: fn(Event) -> &'static str,
}

/// A failure that some system has words for.
#[derive(Clone, Copy)]
pub enum Event {
    BadPointer,
    ForeignDispose,
    NoMemory,
    BadArgument,
    /// The value follows its words.
    OutOfRange,
    NegativeWidth,
    /// The file's name follows the words of these two.
    MissingFile,
    UnusableFile,
    FailedTransfer,
    PastEnd,
    BadBase,
    LargeNumeral,
    BadNumeral,
    WrongFileState,
}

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

impl Display for Alarm {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let system = QUOTED.get().map_or("", |wording| wording.system);
        write!(formatter, "{system}: {}", crate::string::Shown(&self.text[..self.length]))
    }
}

/// Has reports quote alarms from now on, if these conventions ask for that.
pub fn follow(conventions: &Conventions) {
    if conventions.quotes_alarms {
        QUOTED.set(Some(&rc8000::RC8000));
    }
}

/// Says what the failure that comes next is.
pub fn raise(event: Event) {
    raise_about(event, &"");
}

pub fn raise_about(event: Event, subject: &dyn Display) {
    if let Some(wording) = QUOTED.get() {
        keep(format_args!("{}{subject}", (wording.words)(event)));
    }
}

fn keep(message: fmt::Arguments) {
    let mut alarm = Alarm::EMPTY;
    let _ = alarm.write_fmt(message);
    RAISED.set(alarm);
}

pub unsafe fn raise_text(text: *const u8, length: usize) {
    // SAFETY: the entry's contract.
    keep(format_args!("{}", crate::string::Shown(unsafe { crate::string::view(text, length) })));
}

/// The line to add to a report, if any. `value` is the one that was out of range.
pub fn quote(cause: Cause, value: Option<i64>) -> Option<Alarm> {
    match (cause, value) {
        _ if RAISED.get().length > 0 => {}
        (Cause::Pointer, _) => raise(Event::BadPointer),
        (Cause::Heap | Cause::Stack, _) => raise(Event::NoMemory),
        (Cause::Domain, _) => raise(Event::BadArgument),
        (Cause::Range, Some(value)) => raise_about(Event::OutOfRange, &value),
        _ => {}
    }
    Some(RAISED.replace(Alarm::EMPTY)).filter(|alarm| QUOTED.get().is_some() && alarm.length > 0)
}
