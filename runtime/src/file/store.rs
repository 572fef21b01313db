//! The bytes of a file that is not text, behind one buffer that serves reading and writing alike.

use alloc::vec::Vec;
use core::ops::Range;

use super::BUFFER_SIZE;
use super::error::{Error, Result};
use crate::string;
use crate::sys::{Handle, Reason};

/// Reads start this small after a jump, and double while they follow one another.
const LEAST_READ: usize = 2 << 10;

pub struct Store {
    /// A copy of the file from `origin` on. The position is at `next`, which is at most its length.
    bytes: Vec<u8>,
    origin: u64,
    next: usize,
    /// The part of `bytes` that the file does not have yet.
    changed: Range<usize>,
    /// The size as last known; `None` for a stream, which has no positions.
    size: Option<u64>,
    read_size: usize,
    handle: Handle,
    pub readable: bool,
    pub writable: bool,
}

impl Store {
    pub fn new(handle: Handle, readable: bool, writable: bool) -> Self {
        // A standard stream is shared with other processes, so it is read and written in order.
        let size = handle.size().filter(|_| !handle.is_standard());
        let (bytes, changed) = (Vec::new(), 0..0);
        Self {
            bytes,
            origin: 0,
            next: 0,
            changed,
            size,
            read_size: LEAST_READ,
            handle,
            readable,
            writable,
        }
    }

    pub fn position(&self) -> u64 {
        self.origin + self.next as u64
    }

    fn offset(&self, index: usize) -> Option<u64> {
        self.size.map(|_| self.origin + index as u64)
    }

    /// What cannot be written is dropped.
    pub fn flush(&mut self) -> Result<()> {
        let changed = core::mem::take(&mut self.changed);
        if changed.is_empty() {
            return Ok(());
        }
        let (offset, end) = (self.offset(changed.start), self.origin + changed.end as u64);
        self.size = self.size.map(|size| size.max(end));
        self.handle.write(&self.bytes[changed], offset).map_err(Error::Writing)
    }

    /// Empties the buffer, and has it stand for the file from `origin` on.
    fn restart(&mut self, origin: u64) -> Result<()> {
        let result = self.flush();
        self.bytes.clear();
        (self.origin, self.next) = (origin, 0);
        result
    }

    #[inline]
    pub fn is_at_end(&mut self) -> Result<bool> {
        if self.next < self.bytes.len() { Ok(false) } else { Ok(!self.fill()?) }
    }

    /// Whether no whole block of this size is left. Of a stream it is only known whether a byte is.
    pub fn lacks(&mut self, block: usize) -> Result<bool> {
        let block_end = (self.position() / block as u64 + 1).saturating_mul(block as u64);
        if block_end <= self.origin + self.bytes.len() as u64 || self.size.is_none() {
            return self.is_at_end();
        }
        Ok(block_end > self.size()?)
    }

    #[cold]
    fn fill(&mut self) -> Result<bool> {
        let is_appending = !self.changed.is_empty() && Some(self.position()) >= self.size;
        if is_appending || !self.readable {
            return Ok(false);
        }
        self.restart(self.position())?;
        if self.size.is_none() {
            super::flush_all();
        }
        let (most, offset) = (self.read_size, self.offset(0));
        self.read_size = BUFFER_SIZE.min(most * 2);
        Ok(super::receive(self.handle, &mut self.bytes, most, offset)? > 0)
    }

    /// Gives the number of bytes read, which falls short only at the end of the file.
    ///
    /// # Safety
    /// `target` must have room for `count` bytes.
    #[inline]
    pub unsafe fn read(&mut self, target: *mut u8, count: usize) -> Result<usize> {
        let mut done = 0;
        while done < count && !self.is_at_end()? {
            let ready = &self.bytes[self.next..];
            let length = ready.len().min(count - done);
            // SAFETY: the caller's promise.
            unsafe { string::copy(ready.as_ptr(), target.add(done), length) };
            (self.next, done) = (self.next + length, done + length);
        }
        Ok(done)
    }

    #[inline]
    pub fn write(&mut self, data: &[u8]) -> Result<()> {
        for piece in data.chunks(BUFFER_SIZE) {
            if self.next + piece.len() > BUFFER_SIZE {
                self.restart(self.position())?;
            }
            let (start, end) = (self.next, self.next + piece.len());
            self.bytes.reserve(end.saturating_sub(self.bytes.len()));
            // SAFETY: there is now room up to `end`, and no gap, as `start` is within the length.
            unsafe {
                string::copy(piece.as_ptr(), self.bytes.as_mut_ptr().add(start), piece.len());
                self.bytes.set_len(self.bytes.len().max(end));
            }
            self.changed = match self.changed.is_empty() {
                true => start..end,
                false => self.changed.start.min(start)..self.changed.end.max(end),
            };
            self.next = end;
        }
        Ok(())
    }

    pub fn seek(&mut self, position: u64) -> Result<()> {
        match position.checked_sub(self.origin).filter(|&index| index <= self.bytes.len() as u64) {
            Some(index) => self.next = index as usize,
            None if self.size.is_none() => return Err(Error::Positioning(Reason::NotSeekable)),
            None => {
                self.read_size = LEAST_READ;
                self.restart(position)?;
            }
        }
        Ok(())
    }

    pub fn size(&mut self) -> Result<u64> {
        self.size = self.size.and(self.handle.size());
        let written =
            if self.changed.is_empty() { 0 } else { self.origin + self.changed.end as u64 };
        Ok(self.size.ok_or(Error::Positioning(Reason::NotSeekable))?.max(written))
    }

    /// Drops all but so many bytes.
    pub fn truncate(&mut self, kept: u64) -> Result<()> {
        self.restart(self.position())?;
        self.size = self.size.and(Some(kept));
        self.handle.truncate(kept).map_err(Error::Writing)
    }
}
