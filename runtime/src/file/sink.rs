//! Text on its way out.
//!
//! Writing never fails on the spot: a failure is kept until [`Sink::settle`] asks for it.

use alloc::vec::Vec;

use super::BUFFER_SIZE;
use super::error::{Error, Result};
use super::printer::Printer;
use crate::number::real::Output;
use crate::sys::Handle;
use crate::sys::process::flush_c_streams;
use crate::{string, terminal};

pub struct Sink {
    bytes: Vec<u8>,
    /// How full the buffer may get with no more ado. It is at most the capacity.
    room: usize,
    /// `None` keeps the text in memory, for `str`.
    handle: Option<Handle>,
    /// Whether every write is passed on at once. The first write decides for terminals.
    eager: bool,
    failure: Option<Error>,
    printer: Option<Printer>,
    /// Whether the text passed on so far stops in the middle of a line.
    left_line_open: bool,
}

impl Sink {
    pub fn new(handle: Option<Handle>, printer: Option<Printer>) -> Self {
        let eager = handle == Some(Handle::ERROR);
        Self {
            bytes: Vec::new(),
            room: 0,
            handle,
            eager,
            failure: None,
            printer,
            left_line_open: false,
        }
    }

    pub fn unbuffer(&mut self) {
        self.eager = true;
    }

    pub fn is_in_memory(&self) -> bool {
        self.handle.is_none()
    }

    pub fn pending(&self) -> &[u8] {
        &self.bytes
    }

    pub fn clear(&mut self) {
        self.bytes.clear();
    }

    pub fn line_is_open(&self) -> bool {
        match &self.printer {
            Some(printer) => printer.line_is_open(),
            None => self
                .bytes
                .last()
                .map_or(self.left_line_open, |&last| !matches!(last, b'\n' | b'\x0C')),
        }
    }

    /// Writes at most `N` bytes, of which `fill` gives the number, straight into the buffer.
    #[inline]
    pub fn write_with<const N: usize>(&mut self, fill: impl FnOnce(&mut [u8; N]) -> usize) {
        let length = self.bytes.len();
        if length + N > self.room {
            let mut text = [0; N];
            let count = fill(&mut text);
            return self.write_slowly(&text[..count]);
        }
        // SAFETY: the room is within the capacity, and the place is zeroed before it is lent.
        unsafe {
            let place = self.bytes.as_mut_ptr().add(length).cast::<[u8; N]>();
            place.write([0; N]);
            let count = fill(&mut *place).min(N);
            self.bytes.set_len(length + count);
        }
    }

    #[cold]
    fn write_slowly(&mut self, text: &[u8]) {
        if self.bytes.capacity() == 0 {
            self.bytes.reserve(BUFFER_SIZE);
            self.room = if self.printer.is_some() { 0 } else { BUFFER_SIZE };
            self.eager |= self.handle.is_some_and(Handle::is_terminal);
        }
        for piece in text.chunks(BUFFER_SIZE) {
            if self.bytes.len() + piece.len() > BUFFER_SIZE {
                self.pass_on();
            }
            match &mut self.printer {
                Some(printer) => {
                    self.failure = self.failure.or(printer.print(piece, &mut self.bytes).err())
                }
                None => self.bytes.extend_from_slice(piece),
            }
        }
    }

    /// Writes a line that is not for the printer, after ending one that is open.
    pub fn write_mark(&mut self, line: &[u8]) {
        if self.line_is_open() {
            self.bytes(b"\n");
        }
        self.finish_printing();
        self.bytes.extend_from_slice(line);
    }

    /// Writes the line end that a printer is holding back.
    pub fn finish_printing(&mut self) {
        if let Some(printer) = &mut self.printer {
            printer.finish(&mut self.bytes);
        }
    }

    /// Empties the buffer into the file. What cannot be written is dropped.
    pub fn pass_on(&mut self) {
        let Some(handle) = self.handle.filter(|_| !self.bytes.is_empty()) else { return };
        let result = match handle {
            Handle::OUTPUT => {
                flush_c_streams();
                terminal::show(&self.bytes)
            }
            Handle::ERROR => {
                super::flush_output();
                flush_c_streams();
                handle.write(&self.bytes, None)
            }
            _ => handle.write(&self.bytes, None),
        };
        self.failure = self.failure.or(result.map_err(Error::Writing).err());
        self.left_line_open = self.line_is_open();
        self.bytes.clear();
    }

    /// Ends an operation, and gives any failure since the last.
    #[inline]
    pub fn settle(&mut self) -> Result<()> {
        if self.eager || self.failure.is_some() { self.flush() } else { Ok(()) }
    }

    #[cold]
    pub fn flush(&mut self) -> Result<()> {
        self.pass_on();
        self.failure.take().map_or(Ok(()), Err)
    }
}

impl Output for Sink {
    #[inline]
    fn bytes(&mut self, text: &[u8]) {
        let length = self.bytes.len();
        if length + text.len() > self.room {
            return self.write_slowly(text);
        }
        // SAFETY: the room is within the capacity.
        unsafe {
            string::copy(text.as_ptr(), self.bytes.as_mut_ptr().add(length), text.len());
            self.bytes.set_len(length + text.len());
        }
    }

    #[inline]
    fn repeat(&mut self, byte: u8, count: i64) {
        if count > 0 {
            self.repeat_some(byte, count as usize);
        }
    }
}

impl Sink {
    fn repeat_some(&mut self, byte: u8, mut count: usize) {
        const RUN: usize = 16;
        while count > 0 && self.failure.is_none() {
            let run = count.min(RUN);
            self.write_with(|place: &mut [u8; RUN]| {
                place.fill(byte);
                run
            });
            count -= run;
        }
    }
}
