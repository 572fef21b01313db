//! Text on its way in.
//!
//! Nothing is read until it is needed. Text from outside the program is cleaned as it arrives, so
//! that readers see no byte-order mark, and a line feed for every kind of line end.

use alloc::vec::Vec;

use pasc_abi::conventions::{Conventions, LineEnds, Numerals};

use super::BUFFER_SIZE;
use crate::sys::{Handle, Position, Result};
use crate::terminal;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
const END_OF_MEDIUM: u8 = 25;
/// The line that ends a segment.
pub const SEGMENT_MARK: &[u8] = b"#EOR\n";

pub struct Source {
    bytes: Vec<u8>,
    /// Readers see `bytes[next..end]`. Only in a segmented file is there more beyond.
    next: usize,
    end: usize,
    handle: Handle,
    /// The lines that have been dropped from the buffer.
    lines_dropped: u64,
    /// The last byte that came, before cleaning.
    last: Option<u8>,
    exhausted: bool,
    /// A segmented file keeps all its text, and shows it a line at a time.
    segmented: bool,
    cleans: bool,
    ends_last_line: bool,
    stops_at_end_of_medium: bool,
}

fn count_lines(text: &[u8]) -> u64 {
    // Sums of bytes vectorise well, and a chunk this short cannot overflow one.
    let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
    text.chunks(192).map(|chunk| u64::from(in_chunk(chunk))).sum()
}

impl Source {
    pub fn new(handle: Handle, conventions: &Conventions, external: bool) -> Self {
        Self {
            bytes: Vec::new(),
            next: 0,
            end: 0,
            handle,
            lines_dropped: 0,
            last: None,
            exhausted: false,
            segmented: false,
            cleans: external,
            ends_last_line: !matches!(conventions.line_ends, LineEnds::Raw | LineEnds::Character)
                || external && conventions.line_ends == LineEnds::Character,
            stops_at_end_of_medium: conventions.numerals == Numerals::Sought,
        }
    }

    /// What can be read without asking the system.
    #[inline]
    pub fn ready(&self) -> &[u8] {
        // SAFETY: every method keeps `next <= end <= bytes.len()`.
        unsafe { self.bytes.get_unchecked(self.next..self.end) }
    }

    #[inline]
    pub fn skip(&mut self, count: usize) {
        self.next = self.end.min(self.next + count);
    }

    /// The next byte; `None` at the end of the file or segment.
    #[inline]
    pub fn peek(&mut self) -> Result<Option<u8>> {
        match self.ready().first() {
            Some(&byte) => Ok(Some(byte)),
            None => Ok(self.look_ahead(1)?.first().copied()),
        }
    }

    /// Makes `count` bytes ready, if there are so many.
    #[cold]
    pub fn look_ahead(&mut self, count: usize) -> Result<&[u8]> {
        while self.ready().len() < count && self.show_more()? {}
        Ok(self.ready())
    }

    /// The number of the line that the next byte is on.
    pub fn line(&self) -> u64 {
        self.lines_dropped + count_lines(&self.bytes[..self.next]) + 1
    }

    fn show_more(&mut self) -> Result<bool> {
        if self.segmented {
            let length =
                Some(self.next_line()?).filter(|&line| line != SEGMENT_MARK).map_or(0, <[u8]>::len);
            self.end += length;
            return Ok(length > 0);
        }
        self.lines_dropped += count_lines(&self.bytes[..self.next]);
        self.bytes.drain(..self.next);
        (self.next, self.end) = (0, self.bytes.len());
        let more = self.receive()?;
        self.end = self.bytes.len();
        Ok(more)
    }

    /// Adds to the buffer, perhaps nothing; false once the file has ended.
    fn receive(&mut self) -> Result<bool> {
        if self.exhausted {
            return Ok(false);
        }
        if self.handle.size().is_none() {
            super::flush_all();
            terminal::resume_lines();
        }
        let start = self.bytes.len();
        let mut count = super::receive(self.handle, &mut self.bytes, BUFFER_SIZE, None)?;
        if self.cleans && self.last.is_none() {
            while count > 0 && BYTE_ORDER_MARK[..2].starts_with(&self.bytes[start..]) {
                count = super::receive(self.handle, &mut self.bytes, BUFFER_SIZE, None)?;
            }
            if self.bytes[start..].starts_with(BYTE_ORDER_MARK) {
                self.bytes.drain(start..start + BYTE_ORDER_MARK.len());
            }
        }
        self.exhausted = count == 0;
        if self.stops_at_end_of_medium
            && let Some(mark) = self.bytes[start..].iter().position(|&byte| byte == END_OF_MEDIUM)
        {
            self.bytes.truncate(start + mark);
            self.exhausted = true;
        }
        let before = self.last;
        self.last = self.bytes[start..].last().copied().or(before);
        if self.cleans {
            self.clean_line_ends(start, before);
        }
        let line_is_open =
            self.last.is_some_and(|last| last != b'\n' && !(self.cleans && last == b'\r'));
        if self.exhausted && self.ends_last_line && line_is_open {
            self.bytes.push(b'\n');
        }
        Ok(true)
    }

    /// A return ends a line at once, so that no reader waits to see whether a line feed follows.
    fn clean_line_ends(&mut self, start: usize, mut before: Option<u8>) {
        if before != Some(b'\r') && !self.bytes[start..].contains(&b'\r') {
            return;
        }
        let mut kept = start;
        for index in start..self.bytes.len() {
            let byte = self.bytes[index];
            self.bytes[kept] = if byte == b'\r' { b'\n' } else { byte };
            kept += usize::from((before, byte) != (Some(b'\r'), b'\n'));
            before = Some(byte);
        }
        self.bytes.truncate(kept);
    }

    /// Leaves what has not been read for another process, if the file allows that.
    pub fn give_back(&mut self) {
        let added = self.exhausted && self.ends_last_line && self.last != Some(b'\n');
        let unread = (self.bytes.len() - self.next).saturating_sub(added.into());
        if self.handle.seek(Position::Back(unread)).is_ok() {
            self.bytes.truncate(self.next);
            (self.end, self.exhausted) = (self.next, false);
            self.last = self.bytes.last().copied();
        }
    }

    pub fn make_segmented(&mut self) {
        if !core::mem::replace(&mut self.segmented, true) {
            self.end = self.next;
        }
    }

    /// The line after those shown; empty at the end of the file.
    fn next_line(&mut self) -> Result<&[u8]> {
        loop {
            if let Some(last) = self.bytes[self.end..].iter().position(|&byte| byte == b'\n') {
                return Ok(&self.bytes[self.end..=self.end + last]);
            }
            if !self.receive()? {
                return Ok(&self.bytes[self.end..]);
            }
        }
    }

    /// Whether nothing is left, not even the mark at the end of a segment.
    #[inline]
    pub fn is_at_end(&mut self) -> Result<bool> {
        Ok(self.peek()?.is_none() && self.end == self.bytes.len())
    }

    /// Goes to the start of the segment `distance` away from this one, or as near as there is.
    pub fn move_by_segments(&mut self, distance: i64) -> Result<()> {
        self.make_segmented();
        if distance <= 0 {
            let lines = self.bytes[..self.next].split_inclusive(|&byte| byte == b'\n');
            let mut end = self.next;
            let mut starts = lines.rev().filter_map(|line| {
                end -= line.len();
                (line == SEGMENT_MARK).then_some(end + line.len())
            });
            let start = starts.nth(distance.unsigned_abs() as usize).unwrap_or(0);
            (self.next, self.end) = (start, start);
        }
        for _ in 0..distance {
            while self.show_more()? {}
            let mark = self.next_line()?.len();
            (self.next, self.end) = (self.end + mark, self.end + mark);
            if mark == 0 {
                break;
            }
        }
        Ok(())
    }
}
