//! Transfers to and from an open file that ride out interruptions and short counts.

use alloc::vec::Vec;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fd::{AsFd, BorrowedFd, RawFd};
use rustix::fs::{self, FileType};
use rustix::io::{self, Errno, Result};

/// The number of a file that stays open while this is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Descriptor(pub RawFd);

impl AsFd for Descriptor {
    fn as_fd(&self) -> BorrowedFd<'_> {
        // SAFETY: the number is not -1, and its `File` closes it only after dropping these.
        unsafe { BorrowedFd::borrow_raw(self.0) }
    }
}

impl Descriptor {
    pub const INPUT: Self = Self(0);
    pub const OUTPUT: Self = Self(1);
    pub const ERROR: Self = Self(2);

    /// The size of a regular file; `None` for pipes, terminals and devices.
    pub fn size(self) -> Option<u64> {
        let status = fs::fstat(self).ok()?;
        FileType::from_raw_mode(status.st_mode).is_file().then_some(status.st_size as u64)
    }

    pub fn is_terminal(self) -> bool {
        rustix::termios::isatty(self)
    }

    /// Whether a transfer can go ahead within the time.
    pub fn is_ready(self, transfer: PollFlags, patience: Option<&Timespec>) -> bool {
        io::retry_on_intr(|| poll(&mut [PollFd::new(&self, transfer)], patience)) != Ok(0)
    }

    /// Repeats a transfer that a signal interrupted, or that would have had to wait.
    fn persist(
        self,
        kind: PollFlags,
        mut transfer: impl FnMut() -> Result<usize>,
    ) -> Result<usize> {
        loop {
            match transfer() {
                Err(Errno::INTR) => {}
                Err(Errno::AGAIN) => _ = self.is_ready(kind, None),
                result => return result,
            }
        }
    }

    /// Appends at most `most` bytes, from `offset` if there is one. Gives 0 at the end of the file.
    pub fn read(self, bytes: &mut Vec<u8>, most: usize, offset: Option<u64>) -> Result<usize> {
        if self == Descriptor::INPUT {
            crate::threads::await_input(|| _ = self.is_ready(PollFlags::IN, None));
        }
        bytes.reserve(most);
        let count = self.persist(PollFlags::IN, || {
            let room = &mut bytes.spare_capacity_mut()[..most];
            let (filled, _) = match offset {
                Some(offset) => io::pread(self, room, offset),
                None => io::read(self, room),
            }?;
            Ok(filled.len())
        })?;
        // SAFETY: the system has filled that many more bytes.
        unsafe { bytes.set_len(bytes.len() + count) };
        Ok(count)
    }

    /// Writes all the bytes, at `offset` if there is one.
    pub fn write(self, bytes: &[u8], offset: Option<u64>) -> Result<()> {
        let mut done = 0;
        while done < bytes.len() {
            let count = self.persist(PollFlags::OUT, || match offset {
                Some(offset) => io::pwrite(self, &bytes[done..], offset + done as u64),
                None => io::write(self, &bytes[done..]),
            })?;
            if count == 0 {
                return Err(Errno::NOSPC);
            }
            done += count;
        }
        Ok(())
    }

    /// Some file systems report a failed write only now. The number is free even after `EINTR`.
    pub fn close(self) -> Result<()> {
        // SAFETY: closing touches no memory.
        match unsafe { crate::system::call(crate::system::CLOSE, [self.0 as usize]) } {
            Ok(_) | Err(Errno::INTR) => Ok(()),
            Err(error) => Err(error),
        }
    }
}
