//! Open files, with transfers that ride out interruptions and short counts.

use core::mem::MaybeUninit;
use core::time::Duration;

use linux_raw_sys::general::{__NR_close, STDERR_FILENO, STDIN_FILENO, STDOUT_FILENO};
use rustix::event::{PollFd, PollFlags, poll};
use rustix::fd::{AsRawFd, BorrowedFd, IntoRawFd, OwnedFd, RawFd};
use rustix::fs::{self, FileType, SeekFrom};
use rustix::io::{self, Errno};

use super::clock::timespec;
use super::processor::call;
use crate::sys::{Position, Reason, Result};

/// A file that stays open while this is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Handle(RawFd);

impl Handle {
    pub const INPUT: Self = Self(STDIN_FILENO as RawFd);
    pub const OUTPUT: Self = Self(STDOUT_FILENO as RawFd);
    pub const ERROR: Self = Self(STDERR_FILENO as RawFd);

    /// Takes a file under a number that no standard stream has, even if one of them is closed.
    pub(super) fn adopt(mut file: OwnedFd) -> Result<Handle> {
        if Handle(file.as_raw_fd()).is_standard() {
            file = io::fcntl_dupfd_cloexec(file, Self::ERROR.0 + 1)?;
        }
        Ok(Handle(file.into_raw_fd()))
    }

    pub(super) fn descriptor(&self) -> BorrowedFd<'_> {
        // SAFETY: the number is not -1, and its owner closes it only after dropping its copies.
        unsafe { BorrowedFd::borrow_raw(self.0) }
    }

    /// The system's own number for the file.
    pub fn number(self) -> i32 {
        self.0
    }

    pub fn is_standard(self) -> bool {
        self.0 <= Self::ERROR.0
    }

    pub fn is_terminal(self) -> bool {
        rustix::termios::isatty(self.descriptor())
    }

    /// The size of a regular file; `None` for pipes, terminals and devices.
    pub fn size(self) -> Option<u64> {
        let status = fs::fstat(self.descriptor()).ok()?;
        FileType::from_raw_mode(status.st_mode).is_file().then_some(status.st_size as u64)
    }

    /// Whether a read can go ahead within the time.
    pub fn has_input(self, patience: Option<Duration>) -> bool {
        self.is_ready(PollFlags::IN, patience)
    }

    fn is_ready(self, transfer: PollFlags, patience: Option<Duration>) -> bool {
        let (descriptor, patience) = (self.descriptor(), patience.map(timespec));
        io::retry_on_intr(|| poll(&mut [PollFd::new(&descriptor, transfer)], patience.as_ref()))
            != Ok(0)
    }

    /// Repeats a transfer that a signal interrupted, or that would have had to wait.
    fn persist(
        self,
        kind: PollFlags,
        mut transfer: impl FnMut() -> io::Result<usize>,
    ) -> Result<usize> {
        loop {
            match transfer() {
                Err(Errno::INTR) => {}
                Err(Errno::AGAIN) => _ = self.is_ready(kind, None),
                result => return Ok(result?),
            }
        }
    }

    /// Fills so many bytes of the room, from `offset` if there is one: 0 at the end of the file.
    pub fn read(self, room: &mut [MaybeUninit<u8>], offset: Option<u64>) -> Result<usize> {
        self.persist(PollFlags::IN, || {
            let (filled, _) = match offset {
                Some(offset) => io::pread(self.descriptor(), &mut *room, offset),
                None => io::read(self.descriptor(), &mut *room),
            }?;
            Ok(filled.len())
        })
    }

    /// Writes all the bytes, at `offset` if there is one.
    pub fn write(self, bytes: &[u8], offset: Option<u64>) -> Result<()> {
        let mut done = 0;
        while done < bytes.len() {
            let count = self.persist(PollFlags::OUT, || match offset {
                Some(offset) => io::pwrite(self.descriptor(), &bytes[done..], offset + done as u64),
                None => io::write(self.descriptor(), &bytes[done..]),
            })?;
            if count == 0 {
                return Err(Reason::DiskFull);
            }
            done += count;
        }
        Ok(())
    }

    pub fn seek(self, position: Position) -> Result<()> {
        let position = match position {
            Position::Start => SeekFrom::Start(0),
            Position::End => SeekFrom::End(0),
            Position::Back(count) => SeekFrom::Current(-(count as i64)),
        };
        fs::seek(self.descriptor(), position)?;
        Ok(())
    }

    /// Drops all but so many bytes.
    pub fn truncate(self, kept: u64) -> Result<()> {
        Ok(fs::ftruncate(self.descriptor(), kept)?)
    }

    /// Some file systems report a failed write only now. The number is free even after `EINTR`.
    pub fn close(self) -> Result<()> {
        // SAFETY: closing touches no memory.
        match unsafe { call(__NR_close, [self.0 as usize]) } {
            Ok(_) | Err(Errno::INTR) => Ok(()),
            Err(errno) => Err(errno.into()),
        }
    }
}
