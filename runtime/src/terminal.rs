//! The terminal, as the `crt` unit needs it: single keys, the cursor's place, and a window.
//!
//! The keyboard stays in key mode from the first request for a key until a line is read or the
//! program ends, so that what is typed between requests is neither echoed nor held back.

use alloc::vec::Vec;
use alloc::{format, vec};

use rustix::event::PollFlags;
use rustix::io::Result;
use rustix::termios::{self, LocalModes, OptionalActions, SpecialCodeIndex, Termios};

use crate::abi::conventions::Conventions;
use crate::fault;
use crate::file;
use crate::file::descriptor::Descriptor;
use crate::global::Global;
use crate::system::clock::span;

pub const NO_KEY: i64 = -1;
pub const NO_MORE_KEYS: i64 = -2;

/// Plain colours, a visible cursor, and scrolling of the whole screen with the cursor kept.
const UNDO_DECORATIONS: &[u8] = b"\x1B[0m\x1B[?25h\x1B7\x1B[r\x1B8";

/// The settings to go back to, while the keyboard is in key mode.
static LINE_MODE: Global<Option<Termios>> = Global::new(None);
static DECORATED: Global<bool> = Global::new(false);
/// The columns to the left of the window.
static MARGIN: Global<usize> = Global::new(0);
/// Bytes from the keyboard that came before the answer to a question.
static TYPED_AHEAD: Global<Vec<u8>> = Global::new(Vec::new());

/// False if standard input is not a terminal.
fn enter_key_mode() -> bool {
    // SAFETY: the reference ends with this expression.
    if unsafe { LINE_MODE.borrow() }.is_some() {
        return true;
    }
    let Ok(mut settings) = termios::tcgetattr(Descriptor::INPUT) else { return false };
    fault::on_termination();
    LINE_MODE.set(Some(settings.clone()));
    settings.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
    settings.special_codes[SpecialCodeIndex::VMIN] = 1;
    settings.special_codes[SpecialCodeIndex::VTIME] = 0;
    let _ = termios::tcsetattr(Descriptor::INPUT, OptionalActions::Now, &settings);
    true
}

/// Lets the terminal echo and edit lines again.
pub fn resume_lines() {
    // SAFETY: a signal handler that comes in between does the same, and does not return.
    if let Some(settings) = unsafe { LINE_MODE.borrow() } {
        let _ = termios::tcsetattr(Descriptor::INPUT, OptionalActions::Now, settings);
        LINE_MODE.set(None);
    }
}

/// Leaves the terminal as the program found it. A signal handler may call this.
pub fn restore() {
    resume_lines();
    if DECORATED.replace(false) {
        let _ = Descriptor::OUTPUT.write(UNDO_DECORATIONS, None);
    }
}

/// Writes to standard output, starting each line inside the window.
pub fn show(text: &[u8]) -> Result<()> {
    if MARGIN.get() == 0 {
        return Descriptor::OUTPUT.write(text, None);
    }
    let line_start = format!("\n\x1B[{}C", MARGIN.get());
    let lines: Vec<_> = text.split(|&byte| byte == b'\n').collect();
    Descriptor::OUTPUT.write(&lines.join(line_start.as_bytes()), None)
}

pub fn set_margin(columns: usize) {
    MARGIN.set(columns);
}

pub unsafe fn control(sequence: *const u8, length: usize) {
    file::flush_output();
    fault::on_termination();
    DECORATED.set(true);
    // SAFETY: the entry's contract.
    let _ = Descriptor::OUTPUT.write(unsafe { crate::string::view(sequence, length) }, None);
}

pub fn size() -> i64 {
    let Ok(size) = termios::tcgetwinsize(Descriptor::OUTPUT) else { return -1 };
    i64::from(size.ws_row) << 16 | i64::from(size.ws_col)
}

fn has_input(patience: i64) -> bool {
    Descriptor::INPUT.is_ready(PollFlags::IN, (patience >= 0).then_some(&span(patience)))
}

/// Adds a byte from the keyboard, and tells whether there was one.
fn receive(bytes: &mut Vec<u8>) -> bool {
    Descriptor::INPUT.read(bytes, 1, None) == Ok(1)
}

pub fn key(patience: i64, takes: bool) -> i64 {
    file::flush_output();
    if !enter_key_mode() {
        // Keys and lines come from one buffer, so that a program may mix them.
        let mut source = file::standard_source(&Conventions::TURBO);
        if source.ready().is_empty() && !has_input(patience) {
            return NO_KEY;
        }
        let byte = source.peek().ok().flatten();
        source.skip(takes.into());
        return byte.map_or(NO_MORE_KEYS, i64::from);
    }
    // SAFETY: nothing called here uses these bytes.
    let typed = unsafe { TYPED_AHEAD.borrow() };
    match typed.is_empty() {
        true if !has_input(patience) => NO_KEY,
        true if !receive(typed) => NO_MORE_KEYS,
        _ if takes => typed.remove(0).into(),
        _ => typed[0].into(),
    }
}

/// Where the answer `ESC [ row ; column R` starts at the end of the bytes, and what it says.
fn cursor_report(bytes: &[u8]) -> Option<(usize, i64)> {
    let start = bytes.iter().rposition(|&byte| byte == b'\x1B')?;
    let numbers =
        str::from_utf8(bytes[start..].strip_prefix(b"\x1B[")?.strip_suffix(b"R")?).ok()?;
    let (row, column) = numbers.split_once(';')?;
    Some((
        start,
        i64::from(row.parse::<u16>().ok()?) << 16 | i64::from(column.parse::<u16>().ok()?),
    ))
}

pub fn cursor() -> i64 {
    const PATIENCE: i64 = 500;
    file::flush_output();
    if !enter_key_mode() || Descriptor::OUTPUT.write(b"\x1B[6n", None).is_err() {
        return -1;
    }
    let mut bytes = TYPED_AHEAD.replace(vec![]);
    let mut report = None;
    while report.is_none() && has_input(PATIENCE) && receive(&mut bytes) {
        report = cursor_report(&bytes);
    }
    let (start, place) = report.unwrap_or((bytes.len(), -1));
    bytes.truncate(start);
    TYPED_AHEAD.set(bytes);
    place
}
