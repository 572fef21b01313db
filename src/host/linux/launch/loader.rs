//! Starts a static executable as the kernel would, where the kernel cannot be given it as a file.

use std::convert::Infallible;
use std::io;

use libc::c_char;
use object::LittleEndian as Little;
use object::elf::{self, FileHeader64, ProgramHeader64};
use object::read::elf::{FileHeader, ProgramHeader};

use crate::host::x86_64::{PAGE_SIZE, enter};

/// What the kernel tells a new process about the machine rather than about its executable.
const MACHINE_FACTS: [libc::c_ulong; 5] =
    [libc::AT_PAGESZ, libc::AT_HWCAP, libc::AT_HWCAP2, libc::AT_RANDOM, libc::AT_SYSINFO_EHDR];

pub(super) struct Image<'a> {
    bytes: &'a [u8],
    segments: &'a [ProgramHeader64<Little>],
    entry: u64,
}

impl<'a> Image<'a> {
    /// None if the executable needs the dynamic linker.
    pub fn of(bytes: &'a [u8]) -> Option<Image<'a>> {
        let header = FileHeader64::<Little>::parse(bytes).ok()?;
        let segments = header.program_headers(Little, bytes).ok()?;
        let is_plain = |segment: &ProgramHeader64<Little>| {
            !matches!(segment.p_type(Little), elf::PT_INTERP | elf::PT_DYNAMIC | elf::PT_TLS)
        };
        let is_static = header.e_type(Little) == elf::ET_EXEC && segments.iter().all(is_plain);
        is_static.then_some(Image { bytes, segments, entry: header.e_entry(Little) })
    }

    /// # Safety
    ///
    /// Both lists are of C strings that are never freed, and end with a null pointer.
    pub unsafe fn start(
        &self,
        arguments: &[*const c_char],
        environment: *const *const c_char,
    ) -> io::Result<Infallible> {
        let mut loaded = self.segments.iter().filter(|it| it.p_type(Little) == elf::PT_LOAD);
        loaded.try_for_each(|segment| self.map(segment))?;
        // SAFETY: the list is read up to its null pointer.
        let variables = (0..).map(|index| unsafe { *environment.add(index) });
        let variables = variables.take_while(|variable| !variable.is_null());
        let strings = arguments.iter().copied().chain(variables).map(|string| string as u64);
        // SAFETY: any key may be asked for.
        let facts = MACHINE_FACTS.map(|key| [key, unsafe { libc::getauxval(key) }]);
        let mut words = vec![arguments.len() as u64 - 1];
        words.extend(strings.chain([0]).chain(facts.into_iter().flatten()));
        words.extend([libc::AT_NULL, 0]);
        // SAFETY: the code at the entry is mapped, and the words are those of a new process.
        unsafe { enter(self.entry, &words) }
    }

    fn map(&self, segment: &ProgramHeader64<Little>) -> io::Result<()> {
        let (address, size) = (segment.p_vaddr(Little), segment.p_memsz(Little));
        let contents = segment.data(Little, self.bytes).ok().filter(|it| it.len() as u64 <= size);
        let contents = contents.ok_or(io::ErrorKind::InvalidData)?;
        let slack = address % PAGE_SIZE;
        let (start, length) = ((address - slack) as *mut libc::c_void, (size + slack) as usize);
        let protections = [
            (elf::PF_R, libc::PROT_READ),
            (elf::PF_W, libc::PROT_WRITE),
            (elf::PF_X, libc::PROT_EXEC),
        ];
        let granted =
            protections.into_iter().filter(|(flag, _)| segment.p_flags(Little) & flag != 0);
        let protection = granted.fold(libc::PROT_NONE, |all, (_, one)| all | one);
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_FIXED_NOREPLACE;
        // SAFETY: the mapping replaces no other, and the contents fit within it.
        let is_mapped = unsafe {
            libc::mmap(start, length, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0) == start
                && {
                    std::ptr::copy_nonoverlapping(
                        contents.as_ptr(),
                        address as *mut u8,
                        contents.len(),
                    );
                    libc::mprotect(start, length, protection) == 0
                }
        };
        if is_mapped { Ok(()) } else { Err(io::Error::last_os_error()) }
    }
}
