//! Linux's error numbers as [`Reason`]s.

use rustix::io::Errno;

use crate::sys::Reason;

const REASONS: &[(Errno, Reason)] = &[
    (Errno::NOENT, Reason::NotFound),
    (Errno::ACCESS, Reason::Denied),
    (Errno::PERM, Reason::NotPermitted),
    (Errno::ISDIR, Reason::IsDirectory),
    (Errno::NOTDIR, Reason::NotDirectory),
    (Errno::NAMETOOLONG, Reason::NameTooLong),
    (Errno::LOOP, Reason::TooManyLinks),
    (Errno::ROFS, Reason::ReadOnlyDisk),
    (Errno::NOSPC, Reason::DiskFull),
    (Errno::DQUOT, Reason::OverQuota),
    (Errno::FBIG, Reason::TooLarge),
    (Errno::MFILE, Reason::TooManyFiles),
    (Errno::NFILE, Reason::TooManyFiles),
    (Errno::PIPE, Reason::BrokenPipe),
    (Errno::SPIPE, Reason::NotSeekable),
    (Errno::BADF, Reason::Closed),
    (Errno::IO, Reason::Device),
    (Errno::NOMEM, Reason::OutOfMemory),
    (Errno::XDEV, Reason::OtherDisk),
    (Errno::TXTBSY, Reason::Running),
    (Errno::NOEXEC, Reason::NotProgram),
    (Errno::INVAL, Reason::Invalid),
];

impl From<Errno> for Reason {
    fn from(errno: Errno) -> Reason {
        Reason::from_number(errno.raw_os_error())
    }
}

impl Reason {
    #[cold]
    #[inline(never)]
    pub fn from_number(number: i32) -> Reason {
        let known = REASONS.iter().find(|(errno, _)| errno.raw_os_error() == number);
        known.map_or(Reason::Other(number), |&(_, reason)| reason)
    }

    #[cold]
    #[inline(never)]
    pub fn number(self) -> i32 {
        if let Reason::Other(number) = self {
            return number;
        }
        let known = REASONS.iter().find(|&&(_, reason)| reason == self);
        known.map_or(Errno::INVAL, |&(errno, _)| errno).raw_os_error()
    }
}
