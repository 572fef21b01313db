//! What can go wrong with a file, and whether that stops the program or is left for `ioresult`.

use alloc::vec::Vec;
use core::fmt;

use pasc_abi::conventions::ErrorCodes;

use super::{Binding, File, State};
use crate::emulate::alarm::{self, Event};
use crate::fault::{Cause, fail};
use crate::global::Global;
use crate::string::{Shown, view};
use crate::sys::Reason;

pub type Result<T> = core::result::Result<T, Error>;

#[derive(Clone, Copy)]
pub enum Error {
    Opening(Reason),
    Creating(Reason),
    Reading(Reason),
    Writing(Reason),
    Positioning(Reason),
    Erasing(Reason),
    Renaming(Reason),
    /// The file has neither a name nor contents.
    Undefined,
    NotOpen,
    StillOpen,
    NotForReading,
    NotForWriting,
    /// The program heading forbids the operation, or the kind of file does.
    NotAllowed,
    PastEnd,
    /// The end came where a numeral was to be read, and that counts as a bad numeral.
    NoNumeral,
    PastSegment,
    BrokenComponent,
    BadPosition,
    BadBlockSize(i64),
    /// The text in [`FOUND`] is not what was to be read.
    Unreadable(Wanted),
    TooManyLines(u32),
    LineTooLong(u32),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Integer,
    Unsigned,
    Real,
    Base,
    Name,
    Character,
    /// An integer between the [`BOUNDS`].
    InBounds,
    /// A number that is not too large.
    Smaller,
}

impl From<Reason> for Error {
    fn from(reason: Reason) -> Self {
        Self::Reading(reason)
    }
}

/// The text of the latest word read slowly, for a report.
pub static FOUND: Global<Vec<u8>> = Global::new(Vec::new());
pub static BOUNDS: Global<(i64, i64)> = Global::new((0, 0));

impl Error {
    /// Turbo Pascal's number for the error, and UCSD Pascal's.
    fn codes(self) -> (i64, i64) {
        match self {
            Self::Erasing(Reason::IsDirectory) | Self::BadBlockSize(_) => (2, 64),
            Self::Opening(reason)
            | Self::Creating(reason)
            | Self::Erasing(reason)
            | Self::Renaming(reason) => match reason {
                Reason::NotFound => (2, 10),
                Reason::NameTooLong | Reason::Invalid => (3, 7),
                Reason::TooManyFiles => (4, 64),
                Reason::DiskFull | Reason::OverQuota => (101, 8),
                Reason::Denied | Reason::NotPermitted | Reason::ReadOnlyDisk => (5, 16),
                _ => (5, 64),
            },
            Self::Writing(Reason::DiskFull | Reason::OverQuota | Reason::TooLarge) => (101, 8),
            Self::Writing(_) | Self::TooManyLines(_) | Self::LineTooLong(_) => (101, 64),
            Self::Reading(_) => (100, 64),
            Self::PastEnd | Self::PastSegment | Self::BrokenComponent => (100, 3),
            Self::Undefined => (102, 10),
            Self::StillOpen => (102, 12),
            Self::NotOpen => (103, 13),
            Self::NotForReading => (104, 3),
            Self::NotForWriting => (105, 16),
            Self::NotAllowed => (5, 3),
            Self::Unreadable(_) | Self::NoNumeral => (106, 14),
            Self::Positioning(_) => (156, 17),
            Self::BadPosition => (218, 17),
        }
    }

    fn raise_alarm(self, file: &File) {
        let name = match &file.binding {
            Binding::Path(path) => Shown(path.to_bytes()),
            _ => Shown(file.variable),
        };
        match self {
            Self::Opening(Reason::NotFound) => alarm::raise_about(Event::MissingFile, &name),
            Self::Opening(_) | Self::Creating(_) => alarm::raise_about(Event::UnusableFile, &name),
            Self::Reading(_) | Self::Writing(_) => alarm::raise(Event::FailedTransfer),
            Self::PastEnd | Self::BrokenComponent => alarm::raise(Event::PastEnd),
            Self::Unreadable(Wanted::Base) => alarm::raise(Event::BadBase),
            Self::Unreadable(Wanted::InBounds | Wanted::Smaller) => {
                alarm::raise(Event::LargeNumeral)
            }
            Self::Unreadable(_) => alarm::raise(Event::BadNumeral),
            _ => alarm::raise(Event::WrongFileState),
        }
    }
}

/// An error in words.
pub struct Report<'a>(pub &'a File, pub Error);

impl fmt::Display for Report<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let &Self(file, error) = self;
        let (action, reason) = match error {
            Error::Opening(reason) => ("open", reason),
            Error::Creating(reason) => ("create", reason),
            Error::Reading(reason) => ("read from", reason),
            Error::Writing(reason) => ("write to", reason),
            Error::Positioning(reason) => ("seek in", reason),
            Error::Erasing(reason) => ("erase", reason),
            Error::Renaming(reason) => ("rename", reason),
            Error::Undefined => {
                return write!(out, "{file} has no name and has never been written");
            }
            Error::NotOpen => return write!(out, "{file} is not open: reset or rewrite it first"),
            Error::StillOpen => return write!(out, "{file} is still open"),
            Error::NotForReading => return write!(out, "{file} is not open for reading"),
            Error::NotForWriting => return write!(out, "{file} is not open for writing"),
            Error::NotAllowed => return write!(out, "this operation is not allowed on {file}"),
            Error::PastEnd | Error::NoNumeral => return write!(out, "read past the end of {file}"),
            Error::PastSegment => return write!(out, "read past the end of a segment of {file}"),
            Error::BrokenComponent => {
                return write!(out, "{file} ends in the middle of a component");
            }
            Error::BadPosition => return write!(out, "seek to a position that {file} cannot have"),
            Error::BadBlockSize(size) => return write!(out, "block size {size} is less than 1"),
            Error::Unreadable(wanted) => return unreadable(out, file, wanted),
            Error::TooManyLines(limit) => {
                return write!(out, "{file} is over its limit of {limit} lines");
            }
            Error::LineTooLong(limit) => {
                return write!(out, "a line of {file} is over the limit of {limit} characters");
            }
        };
        write!(out, "cannot {action} {file}: {reason}")
    }
}

fn unreadable(out: &mut fmt::Formatter, file: &File, wanted: Wanted) -> fmt::Result {
    const LONGEST_SHOWN: usize = 40;
    out.write_str(match wanted {
        Wanted::Integer | Wanted::InBounds => "expected an integer",
        Wanted::Unsigned => "expected an integer that is not negative",
        Wanted::Real => "expected a number",
        Wanted::Base => "expected #b, #o or #h",
        Wanted::Name => "expected a value of the enumeration",
        Wanted::Character => "expected a character of this machine",
        Wanted::Smaller => "expected a smaller number",
    })?;
    if wanted == Wanted::InBounds {
        let (low, high) = BOUNDS.get();
        write!(out, " in {low}..{high}")?;
    }
    // SAFETY: the reader that filled it has returned.
    let found = unsafe { FOUND.borrow() };
    let ellipsis = if found.len() > LONGEST_SHOWN { "..." } else { "" };
    write!(out, " but found '{}{ellipsis}'", Shown(&found[..found.len().min(LONGEST_SHOWN)]))?;
    match &file.state {
        State::Reading(source) => write!(out, " on line {} of {file}", source.line()),
        _ => write!(out, " in {file}"),
    }
}

static UNCHECKED: Global<bool> = Global::new(false);
/// The code that `ioresult` would give, and the rules that it came under.
static CODE: Global<i64> = Global::new(0);
static RULES: Global<ErrorCodes> = Global::new(ErrorCodes::Sticky);

impl File {
    /// Runs an operation. If it fails and that does not stop the program, gives `harmless`.
    #[inline(always)]
    pub(crate) fn attempt<T>(
        &mut self,
        harmless: T,
        operation: impl FnOnce(&mut Self) -> Result<T>,
    ) -> T {
        if CODE.get() != 0 && self.is_held_up() {
            return harmless;
        }
        operation(self).unwrap_or_else(|error| {
            self.fail(error);
            harmless
        })
    }

    /// Whether an earlier error means that this operation is left out.
    #[cold]
    fn is_held_up(&self) -> bool {
        if matches!(&self.state, State::Writing(sink) if sink.is_in_memory()) {
            return false;
        }
        if !UNCHECKED.get() {
            let code = CODE.replace(0);
            if RULES.get() == ErrorCodes::Sticky {
                let advice = "call ioresult after each operation under {$I-}";
                fail(
                    Cause::Io,
                    format_args!("an earlier operation left I/O error {code}: {advice}"),
                );
            }
        }
        UNCHECKED.get()
    }

    #[cold]
    pub(super) fn fail(&mut self, error: Error) {
        let (turbo, ucsd) = error.codes();
        let rules = self.conventions.errors;
        if !note(rules, if rules == ErrorCodes::Sticky { turbo } else { ucsd }) {
            error.raise_alarm(self);
            let is_range = matches!(error, Error::Unreadable(Wanted::InBounds));
            fail(
                if is_range { Cause::Range } else { Cause::Io },
                format_args!("{}", Report(self, error)),
            );
        }
    }
}

/// Leaves the code for `ioresult`, if errors are unchecked.
fn note(rules: ErrorCodes, code: i64) -> bool {
    if UNCHECKED.get() {
        RULES.set(rules);
        CODE.set(code);
    }
    UNCHECKED.get()
}

pub fn io_unchecked(first: bool) {
    UNCHECKED.set(true);
    if first && RULES.get() == ErrorCodes::Latest {
        CODE.set(0);
    }
}

pub fn io_checked() {
    UNCHECKED.set(false);
}

pub fn io_result() -> i64 {
    match RULES.get() {
        ErrorCodes::Sticky => CODE.replace(0),
        ErrorCodes::Latest => CODE.get(),
    }
}

pub unsafe fn io_fail(file: &mut File, code: i64, message: *const u8, length: usize) {
    if CODE.get() == 0 && !note(file.conventions.errors, code) {
        // SAFETY: the entry's contract.
        fail(Cause::Io, format_args!("{} {file}", Shown(unsafe { view(message, length) })));
    }
}
