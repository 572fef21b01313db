//! The buffer variable, and files of components and blocks.
//!
//! The buffer variable is filled only when it is asked for. While it is `loaded`, the store's
//! position is one component past the file's.

use pasc_abi::conventions::{Access, LineEnds};
use pasc_abi::file::Kind;

use super::error::{Error, Result};
use super::store::Store;
use super::{File, State};
use crate::shadow;
use crate::string::view;
use crate::text::character;

impl File {
    #[inline]
    fn store(&mut self) -> Result<&mut Store> {
        match &mut self.state {
            State::Storing(store) => Ok(store),
            State::Closed => Err(Error::NotOpen),
            _ => Err(Error::NotAllowed),
        }
    }

    #[inline]
    fn store_to_read(&mut self) -> Result<&mut Store> {
        Some(self.store()?).filter(|store| store.readable).ok_or(Error::NotForReading)
    }

    /// The store, at the file's own position.
    #[inline]
    fn store_to_write(&mut self) -> Result<&mut Store> {
        let only_at_end = self.conventions.access == Access::Extensible;
        let (loaded, size) = (self.loaded, self.size as u64);
        let store = self.store()?;
        if !store.writable || only_at_end && (loaded || !store.is_at_end()?) {
            return Err(Error::NotForWriting);
        }
        if loaded {
            store.seek(store.position() - size)?;
        }
        (self.loaded, self.sought) = (false, false);
        self.store()
    }

    /// Fills the buffer variable if there is a component to fill it with.
    #[inline]
    fn load(&mut self) -> Result<bool> {
        if self.loaded {
            return Ok(true);
        }
        let (window, size) = (self.window, self.size);
        let is_strict = !matches!(self.conventions.access, Access::Random | Access::Window);
        let store = self.store_to_read()?;
        // SAFETY: a typed file's window has a component's size.
        match unsafe { store.read(window, size) }? {
            count if count == size => self.loaded = true,
            0 => return Ok(false),
            _ if is_strict => return Err(Error::BrokenComponent),
            count => return store.seek(store.position() - count as u64).map(|()| false),
        }
        shadow::written(window, size);
        Ok(true)
    }

    /// Moves past one component, which stays in the buffer variable.
    #[inline]
    fn pass_component(&mut self) -> Result<()> {
        let found = self.load()?;
        (self.loaded, self.sought) = (false, false);
        if found { Ok(()) } else { Err(self.pass_remnant()) }
    }

    /// A read that fails in Free Pascal has still taken what there was of the component.
    #[cold]
    fn pass_remnant(&mut self) -> Error {
        if self.conventions.access == Access::Random
            && let Ok(store) = self.store()
            && let Ok(size) = store.size()
            && size > store.position()
        {
            return store.seek(size).err().unwrap_or(Error::PastEnd);
        }
        Error::PastEnd
    }

    #[inline]
    fn is_at_end(&mut self) -> Result<bool> {
        match &mut self.state {
            State::Reading(_) => character::is_at_end(self),
            State::Writing(_) if self.conventions.line_ends == LineEnds::Raw => {
                Err(Error::NotForReading)
            }
            State::Writing(_) => Ok(true),
            State::Closed if self.conventions.forgives_closed_files() => Ok(true),
            State::Closed => Err(Error::NotOpen),
            State::Storing(store) if self.kind == Kind::Untyped => match self.conventions.access {
                Access::Random => store.lacks(self.size),
                _ => store.is_at_end(),
            },
            State::Storing(store) => Ok(!store.readable || !self.sought && !self.load()?),
        }
    }

    /// The size of `count` blocks or components.
    fn span(&self, count: i64) -> Result<u64> {
        let bytes = count.checked_mul(self.size as i64).and_then(|bytes| bytes.try_into().ok());
        bytes.ok_or(Error::BadPosition)
    }
}

pub fn get(file: &mut File) {
    if file.kind.is_text() {
        return character::get(file);
    }
    file.attempt((), |file| {
        if !core::mem::take(&mut file.sought) {
            file.pass_component()?;
        }
        // A program may go on to seek elsewhere, and put this component there.
        if file.conventions.access == Access::Window {
            file.load()?;
        }
        Ok(())
    });
}

pub fn put(file: &mut File) {
    if file.kind.is_text() {
        return character::put(file);
    }
    // SAFETY: a typed file's window has a component's size.
    let component = unsafe { view(file.window, file.size) };
    file.attempt((), |file| file.store_to_write()?.write(component));
}

pub fn eof(file: &mut File) -> bool {
    file.attempt(true, File::is_at_end)
}

pub fn buffer(file: &mut File) -> *mut u8 {
    match &file.state {
        State::Reading(_) => file.attempt((), character::load),
        State::Storing(store) if store.readable && !file.sought => {
            _ = file.attempt(false, File::load)
        }
        _ => {}
    }
    file.window
}

pub fn buffer_to_write(file: &mut File) -> *mut u8 {
    file.window
}

pub fn read_component(file: &mut File) -> *const u8 {
    file.attempt((), File::pass_component);
    file.window
}

pub fn buffer_is_defined(file: &mut File) -> bool {
    !matches!(file.state, State::Closed | State::Writing(_)) && !eof(file)
}

pub fn seek(file: &mut File, position: i64) {
    file.attempt((), |file| {
        let position = file.span(position)?;
        file.store()?.seek(position)?;
        (file.loaded, file.sought) = (false, file.conventions.access == Access::Window);
        Ok(())
    });
}

pub fn position(file: &mut File) -> i64 {
    file.attempt(0, |file| {
        Ok((file.store()?.position() / file.size as u64) as i64 - i64::from(file.loaded))
    })
}

pub fn size(file: &mut File) -> i64 {
    file.attempt(0, |file| Ok((file.store()?.size()? / file.size as u64) as i64))
}

pub fn truncate(file: &mut File) {
    file.attempt((), |file| {
        if file.kind.is_text() {
            return Ok(());
        }
        // Where `get` fetches, the component in the buffer variable counts as read.
        file.loaded &= file.conventions.access != Access::Window;
        let size = file.size as u64;
        let store = file.store_to_write()?;
        store.truncate(store.position() / size * size)
    });
}

pub unsafe fn block_read(file: &mut File, target: *mut u8, count: i64) -> i64 {
    file.attempt(0, |file| {
        let (wanted, size) = (file.span(count.max(0))? as usize, file.size);
        if file.loaded {
            let position = position(file);
            seek(file, position);
        }
        // SAFETY: the entry's contract: the target has room for `count` blocks.
        let mut done = unsafe { file.store_to_read()?.read(target, wanted) }?;
        if file.conventions.access == Access::Window {
            // SAFETY: as above.
            unsafe { target.add(done).write_bytes(0, done.next_multiple_of(size) - done) };
            done = done.next_multiple_of(size);
        }
        shadow::written(target, done);
        Ok((done / size) as i64)
    })
}

pub unsafe fn block_write(file: &mut File, source: *const u8, count: i64) -> i64 {
    file.attempt(0, |file| {
        // SAFETY: the entry's contract: the source holds `count` blocks.
        let blocks = unsafe { view(source, file.span(count.max(0))? as usize) };
        file.store_to_write()?.write(blocks).map(|()| count.max(0))
    })
}
