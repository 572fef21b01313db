//! The terminal, as the `crt` unit needs it: single keys, the cursor's place, and a window.
//!
//! The keyboard stays in key mode from the first request for a key until a line is read or the
//! program ends, so that what is typed between requests is neither echoed nor held back.
//!
//! The system may call [`suspend`], [`resume`] and [`restore`] in the middle of anything else, so
//! they do not use the heap.

pub mod cursor;

use alloc::vec::Vec;
use alloc::{format, vec};
use core::time::Duration;

use pasc_abi::conventions::Conventions;
use pasc_abi::system::{NO_KEY, NO_MORE_KEYS};

use crate::file;
use crate::global::Global;
use crate::sys::terminal::{LineMode, screen_size};
use crate::sys::{Handle, Result, events};

/// Plain colours, a visible cursor, and scrolling of the whole screen with the cursor kept.
const UNDO_DECORATIONS: &[u8] = b"\x1B[0m\x1B[?25h\x1B7\x1B[r\x1B8";

/// The settings to go back to, while the keyboard is in key mode.
static LINE_MODE: Global<Option<LineMode>> = Global::new(None);
/// Whether key mode is to come back when a stopped program goes on.
static WANTS_KEYS: Global<bool> = Global::new(false);
static DECORATED: Global<bool> = Global::new(false);
/// The latest sequences that set the colours, the cursor's visibility and the scrolling region, each
/// with its length. They are not on the heap, since [`resume`] sends them again.
static DECORATIONS: Global<[([u8; 24], usize); 3]> = Global::new([([0; _], 0); _]);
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
    let Some(settings) = LineMode::present() else { return false };
    events::handle_termination();
    LINE_MODE.set(Some(settings));
    WANTS_KEYS.set(true);
    set_keyboard(true);
    true
}

/// Does nothing outside key mode.
fn set_keyboard(gives_keys: bool) {
    // SAFETY: the reference ends with the copy, and only a handler that never returns changes them.
    if let Some(settings) = unsafe { LINE_MODE.borrow() }.clone() {
        settings.apply(gives_keys);
    }
}

/// Lets the terminal echo and edit lines again.
pub fn resume_lines() {
    WANTS_KEYS.set(false);
    set_keyboard(false);
    LINE_MODE.set(None);
}

/// Lends the terminal to the shell, as the program found it.
pub fn suspend() {
    set_keyboard(false);
    if DECORATED.get() {
        let _ = Handle::OUTPUT.write(UNDO_DECORATIONS, None);
    }
}

/// Takes the terminal back when a stopped program goes on.
pub fn resume() {
    if WANTS_KEYS.get() {
        set_keyboard(true);
    }
    if DECORATED.get() {
        let [colours, visibility, region] = DECORATIONS.get();
        // Setting the region sends the cursor home, so its place is saved.
        let [colours, visibility, region] =
            [&colours, &visibility, &region].map(|(bytes, length)| &bytes[..*length]);
        for sequence in [b"\x1B7", region, b"\x1B8", colours, visibility] {
            let _ = Handle::OUTPUT.write(sequence, None);
        }
    }
}

/// Leaves the terminal as the program found it.
pub fn restore() {
    WANTS_KEYS.set(false);
    suspend();
    LINE_MODE.set(None);
    DECORATED.set(false);
}

/// Writes to standard output, starting each line inside the window.
pub fn show(text: &[u8]) -> Result<()> {
    cursor::pass(text);
    if MARGIN.get() == 0 {
        return Handle::OUTPUT.write(text, None);
    }
    let line_start = format!("\n\x1B[{}C", MARGIN.get());
    let lines: Vec<_> = text.split(|&byte| byte == b'\n').collect();
    Handle::OUTPUT.write(&lines.join(line_start.as_bytes()), None)
}

pub fn set_margin(columns: usize) {
    MARGIN.set(columns);
}

pub unsafe fn control(sequence: *const u8, length: usize) {
    file::flush_output();
    events::handle_termination();
    DECORATED.set(true);
    // SAFETY: the entry's contract.
    let sequence = unsafe { crate::string::view(sequence, length) };
    remember(sequence);
    let _ = Handle::OUTPUT.write(sequence, None);
}

fn remember(sequence: &[u8]) {
    let mut decorations = DECORATIONS.get();
    let (bytes, length) = match sequence.last() {
        Some(b'm') => &mut decorations[0],
        Some(b'h' | b'l') => &mut decorations[1],
        Some(b'r') => &mut decorations[2],
        _ => return,
    };
    if let Some(place) = bytes.get_mut(..sequence.len()) {
        place.copy_from_slice(sequence);
        *length = sequence.len();
        DECORATIONS.set(decorations);
    }
}

pub fn size() -> i64 {
    screen_size().map_or(-1, |(rows, columns)| i64::from(rows) << 16 | i64::from(columns))
}

fn has_input(patience: i64) -> bool {
    Handle::INPUT.has_input(patience.try_into().ok().map(Duration::from_millis))
}

/// Adds a byte from the keyboard, and tells whether there was one.
fn receive(bytes: &mut Vec<u8>) -> bool {
    file::receive(Handle::INPUT, bytes, 1, None) == Ok(1)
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
    if !enter_key_mode() || Handle::OUTPUT.write(b"\x1B[6n", None).is_err() {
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
