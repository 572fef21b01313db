//! Naming, opening and closing files.

use alloc::boxed::Box;
use alloc::ffi::CString;
use core::ffi::CStr;

use pasc_abi::conventions::Access;
use pasc_abi::file::Stream;

use super::error::{Error, Result};
use super::sink::Sink;
use super::source::Source;
use super::store::Store;
use super::{Binding, File, Held, State, flush_all, standard_sink, standard_source, with_writers};
use crate::global::Global;
use crate::string::view;
use crate::sys::{self, Contents, Direction, Handle, Position, Reason, c_string};
use crate::text::character::Recent;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Read,
    Write,
    Append,
    /// `reset` where `filemode` allows only reading, or only writing.
    OnlyRead,
    OnlyOverwrite,
}

/// What the next `reset` is for.
static NEXT_RESET: Global<Purpose> = Global::new(Purpose::Read);

/// A file name from a Pascal string, less the blanks and NULs that pad it.
///
/// # Safety
/// As for [`view`].
unsafe fn path_from(name: *const u8, length: usize) -> CString {
    // SAFETY: the caller's promise.
    c_string(c_string(unsafe { view(name, length) }).to_bytes().trim_ascii_end())
}

impl File {
    /// Whether, once open, the file may be written after `reset`, and read after `rewrite`.
    fn is_two_way(&self, purpose: Purpose) -> bool {
        !self.kind.is_text()
            && !matches!(purpose, Purpose::OnlyRead | Purpose::OnlyOverwrite)
            && match self.conventions.access {
                Access::Sequential => false,
                Access::Extensible => purpose == Purpose::Read && !self.heading.forbids_extending,
                Access::Random | Access::Window => true,
            }
    }

    /// Gives the handle, and whether it goes both ways.
    fn open_named(&self, path: &CStr, purpose: Purpose) -> Result<(Handle, bool)> {
        flush_all();
        let (one_way, contents, error): (_, _, fn(_) -> _) = match purpose {
            Purpose::Read | Purpose::OnlyRead => (Direction::Read, Contents::Keep, Error::Opening),
            Purpose::OnlyOverwrite => (Direction::Write, Contents::Keep, Error::Opening),
            Purpose::Write => (Direction::Write, Contents::Replace, Error::Creating),
            Purpose::Append => (Direction::Write, Contents::Extend, Error::Opening),
        };
        let found = sys::path::status(path).ok();
        if found.is_some_and(|status| status.is_directory) {
            return Err(error(Reason::IsDirectory));
        }
        // A pipe that is held open both ways never ends.
        if self.is_two_way(purpose)
            && found.is_none_or(|status| status.is_file)
            && let Ok(handle) = sys::path::open(path, Direction::Both, contents)
        {
            return Ok((handle, true));
        }
        Ok((sys::path::open(path, one_way, contents).map_err(error)?, false))
    }

    fn open_temporary(&mut self, purpose: Purpose) -> Result<Handle> {
        let handle = match (self.owned, purpose) {
            (Some(handle), _) => handle,
            (None, Purpose::Write) => return sys::path::temporary().map_err(Error::Creating),
            (None, _) => return Err(Error::Undefined),
        };
        if purpose == Purpose::Write {
            handle.truncate(0).map_err(Error::Writing)?;
        }
        let start = if purpose == Purpose::Append { Position::End } else { Position::Start };
        handle.seek(start).map_err(Error::Positioning)?;
        Ok(handle)
    }

    fn open(&mut self, purpose: Purpose) -> Result<()> {
        let size = match self.next_size.take() {
            Some(size @ ..1) => return Err(Error::BadBlockSize(size)),
            size => size.map_or(self.declared_size, |size| size as usize),
        };
        self.close()?;
        self.size = size;
        let reads = matches!(purpose, Purpose::Read | Purpose::OnlyRead);
        let (handle, two_way) = match &self.binding {
            &Binding::Standard(stream) => {
                self.open_standard(stream, reads);
                return Ok(());
            }
            Binding::Path(path) => self.open_named(path, purpose)?,
            Binding::Temporary => (self.open_temporary(purpose)?, self.is_two_way(purpose)),
        };
        self.owned = Some(handle);
        let external = matches!(self.binding, Binding::Path(_));
        self.enter(match (self.kind.is_text(), reads) {
            (true, true) => State::Reading(Held::Own(Box::new(Source::new(
                handle,
                &self.conventions,
                external,
            )))),
            (true, false) => State::Writing(Held::Own(Box::new(Sink::new(Some(handle), None)))),
            _ => State::Storing(Box::new(Store::new(handle, two_way || reads, two_way || !reads))),
        });
        Ok(())
    }

    fn open_standard(&mut self, stream: Stream, reads: bool) {
        let handle = if reads { Handle::INPUT } else { Handle::OUTPUT };
        self.enter(match (self.kind.is_text(), reads) {
            (true, true) => State::Reading(standard_source(&self.conventions)),
            (true, false) => State::Writing(standard_sink(stream, &self.conventions)),
            _ => {
                flush_all();
                State::Storing(Box::new(Store::new(handle, reads, !reads)))
            }
        });
    }

    pub(super) fn return_to_stream(&mut self, stream: Stream) {
        self.binding = Binding::Standard(stream);
        self.open_standard(stream, stream == Stream::Input);
    }

    fn enter(&mut self, state: State) {
        self.state = state;
        (self.loaded, self.sought, self.recent) = (false, false, Recent::Nothing);
        let writes = match &mut self.state {
            State::Reading(source) if self.heading.is_segmented => {
                source.make_segmented();
                false
            }
            State::Storing(store) => store.writable,
            state => matches!(state, State::Writing(_)),
        };
        if writes && !matches!(self.binding, Binding::Temporary) {
            with_writers(|writers| writers.push(self));
        }
    }

    /// Closes the file if it is open. A temporary file keeps its contents.
    fn close(&mut self) -> Result<()> {
        let flushed = self.flush();
        (self.state, self.loaded) = (State::Closed, false);
        with_writers(|writers| writers.retain(|&writer| writer != self));
        let finished = self.owned.take_if(|_| !matches!(self.binding, Binding::Temporary));
        flushed.and(finished.map_or(Ok(()), Handle::close).map_err(Error::Writing))
    }

    /// Closes the file, and drops the contents of a temporary one.
    pub(super) fn let_go(&mut self) -> Result<()> {
        if let Binding::Temporary = self.binding {
            self.state = State::Closed;
            let _ = self.owned.take().map(Handle::close);
        }
        self.close()
    }

    /// A failure to write the last of the old file is reported while this still has its name.
    fn bind(&mut self, path: CString) {
        if let Err(error) = self.let_go() {
            self.fail(error);
        }
        self.binding = match path.is_empty() {
            true => Binding::Standard(self.heading.stream.unwrap_or(Stream::Output)),
            false => Binding::Path(path),
        };
    }

    /// Turns from reading a text to writing it, where the conventions allow that at its end.
    #[cold]
    pub(crate) fn extend(&mut self) -> Result<()> {
        let State::Reading(source) = &mut self.state else { return Err(self.wrong_state(false)) };
        let may_extend =
            self.conventions.access == Access::Extensible && !self.heading.forbids_extending;
        if may_extend && self.owned.is_some() && source.is_at_end()? {
            return self.open(Purpose::Append);
        }
        Err(Error::NotForWriting)
    }

    #[cold]
    pub(crate) fn wrong_state(&self, to_read: bool) -> Error {
        match self.state {
            State::Closed => Error::NotOpen,
            _ if to_read => Error::NotForReading,
            _ => Error::NotForWriting,
        }
    }

    fn path(&self) -> Result<&CStr> {
        match (&self.state, &self.binding) {
            (State::Closed, Binding::Path(path)) => Ok(path),
            (State::Closed, _) => Err(Error::Undefined),
            _ => Err(Error::StillOpen),
        }
    }
}

pub fn bind(file: &mut File, position: usize) {
    let path = match sys::process::word(position) {
        Some(word) => word.into(),
        None => c_string(&file.variable.to_ascii_lowercase()),
    };
    file.heading.is_listed = true;
    file.bind(path);
}

pub unsafe fn assign(file: &mut File, name: *const u8, length: usize) {
    // SAFETY: the entry's contract.
    file.bind(unsafe { path_from(name, length) });
}

pub fn set_block_size(file: &mut File, size: i64) {
    file.next_size = Some(size);
}

pub fn unbuffer(file: &mut File) {
    if let State::Writing(sink) = &mut file.state {
        sink.unbuffer();
    }
}

pub fn make_segmented(file: &mut File) {
    file.heading.is_segmented = true;
    if let State::Reading(source) = &mut file.state {
        source.make_segmented();
    }
}

pub fn restrict(file: &mut File, may_extend: bool) {
    (file.heading.forbids_rewriting, file.heading.forbids_extending) = (true, !may_extend);
}

pub fn is_open(file: &mut File) -> bool {
    !matches!(file.state, State::Closed)
}

pub fn set_mode(mode: u8) {
    // The higher bits ask for ways of sharing, which are ignored: no file is locked.
    NEXT_RESET.set(match mode & 3 {
        0 => Purpose::OnlyRead,
        1 => Purpose::OnlyOverwrite,
        _ => Purpose::Read,
    });
}

pub fn reset(file: &mut File) {
    let purpose = NEXT_RESET.replace(Purpose::Read);
    file.attempt((), |file| file.open(if file.kind.is_text() { Purpose::Read } else { purpose }));
}

pub fn rewrite(file: &mut File) {
    file.attempt((), |file| match file.heading.forbids_rewriting {
        true => Err(Error::NotAllowed),
        false => file.open(Purpose::Write),
    });
}

pub fn append(file: &mut File) {
    file.attempt((), |file| file.open(Purpose::Append));
}

pub fn close(file: &mut File) {
    file.attempt((), |file| match file.state {
        State::Closed if !file.conventions.forgives_closed_files() => Err(Error::NotOpen),
        _ => file.close(),
    });
}

pub fn flush(file: &mut File) {
    file.attempt((), |file| match file.state {
        State::Closed | State::Reading(_) => Err(file.wrong_state(false)),
        _ => file.flush(),
    });
}

pub fn erase(file: &mut File) {
    file.attempt((), |file| match file.binding {
        Binding::Temporary if file.owned.is_some() => file.let_go(),
        _ => sys::path::remove(file.path()?).map_err(Error::Erasing),
    });
}

pub unsafe fn rename(file: &mut File, name: *const u8, length: usize) {
    // SAFETY: the entry's contract.
    let new_path = unsafe { path_from(name, length) };
    file.attempt((), |file| {
        sys::path::rename(file.path()?, &new_path).map_err(Error::Renaming)?;
        file.bind(new_path);
        Ok(())
    });
}

pub unsafe fn connect(file: &mut File, name: *const u8, length: usize) {
    // SAFETY: the entry's contract.
    let path = unsafe { path_from(name, length) };
    file.attempt((), |file| {
        match file.heading {
            heading if !heading.is_listed => return Err(Error::NotAllowed),
            heading if heading.is_connected => return Err(Error::StillOpen),
            _ => file.bind(path),
        }
        file.heading.is_connected = true;
        match file.heading.stream {
            Some(Stream::Input) => file.open(Purpose::Read),
            Some(_) => file.open(Purpose::Write),
            None => Ok(()),
        }
    });
}

pub fn disconnect(file: &mut File) {
    file.attempt((), |file| {
        let is_argument = file.heading.is_listed && file.heading.stream.is_none() && is_open(file);
        if !core::mem::take(&mut file.heading.is_connected) && !is_argument {
            return Err(Error::NotOpen);
        }
        file.close()?;
        if let Some(stream) = file.heading.stream {
            file.return_to_stream(stream);
        }
        Ok(())
    });
}
