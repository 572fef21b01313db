//! Files: their control blocks, the standard streams, and the flushing of them all.
//!
//! An open file is a [`Source`] or a [`Sink`] of text, or a [`Store`] of components. [`open`] moves
//! it between those states, [`component`] and [`crate::text`] use it, and [`error`] reports on it.

pub mod component;
pub mod error;
pub mod open;
mod printer;
pub mod sink;
pub mod source;
mod store;

use alloc::boxed::Box;
use alloc::ffi::CString;
use alloc::format;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Deref, DerefMut};
use core::ptr::null_mut;

use pasc_abi::conventions::{Access, Conventions};
use pasc_abi::file::{Kind, Stream};

use self::error::{Report, Result};
use self::printer::Printer;
use self::sink::Sink;
use self::source::Source;
use self::store::Store;
use crate::emulate::alarm;
use crate::global::Global;
use crate::heap::own;
use crate::string::{Shown, view};
use crate::sys::{self, Handle};
use crate::text::character::Recent;
use crate::threads;

const BUFFER_SIZE: usize = 64 << 10;

/// A file's control block, opaque to compiled code.
pub struct File {
    pub(crate) state: State,
    pub(crate) kind: Kind,
    pub(crate) conventions: Conventions,
    /// The buffer variable, and whether it holds the item at the position.
    pub(crate) window: *mut u8,
    pub(crate) loaded: bool,
    /// Whether each byte of this text is a character, with no more to think of.
    pub(crate) is_plain: bool,
    pub(crate) recent: Recent,
    /// The size of a component as declared, and of a component or block of the open file.
    declared_size: usize,
    size: usize,
    /// The size of blocks at the next opening.
    next_size: Option<i64>,
    /// Whether `seek` has left the buffer variable waiting for `get` or `put`.
    sought: bool,
    variable: &'static [u8],
    binding: Binding,
    /// The handle that this file must close. A temporary file keeps it between openings.
    owned: Option<Handle>,
    heading: Heading,
}

/// What the program heading says of a file.
#[derive(Clone, Copy, Default)]
struct Heading {
    is_listed: bool,
    /// The stream that the variable stands for, when it is not connected to a named file.
    stream: Option<Stream>,
    is_connected: bool,
    is_segmented: bool,
    forbids_rewriting: bool,
    forbids_extending: bool,
}

/// What `reset` and `rewrite` open.
enum Binding {
    Temporary,
    /// Standard input for reading; for writing, this.
    Standard(Stream),
    Path(CString),
}

pub(crate) enum State {
    Closed,
    Reading(Held<Source>),
    Writing(Held<Sink>),
    Storing(Box<Store>),
}

/// A file's own buffer, or the one that all files on a standard stream share.
pub(crate) enum Held<T> {
    Own(Box<T>),
    Shared(*mut T),
}

impl<T> Deref for Held<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        match self {
            Self::Own(buffer) => buffer,
            // SAFETY: shared buffers are never freed, and serve one operation at a time.
            Self::Shared(buffer) => unsafe { &**buffer },
        }
    }
}

impl<T> DerefMut for Held<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        match self {
            Self::Own(buffer) => buffer,
            // SAFETY: as for `deref`.
            Self::Shared(buffer) => unsafe { &mut **buffer },
        }
    }
}

impl<T> Held<T> {
    fn share(place: &Global<*mut T>, make: impl FnOnce() -> T) -> Self {
        if place.get().is_null() {
            place.set(Box::into_raw(Box::new(make())));
        }
        Self::Shared(place.get())
    }

    fn existing(place: &Global<*mut T>) -> Option<Self> {
        Some(place.get()).filter(|buffer| !buffer.is_null()).map(Self::Shared)
    }
}

static INPUT: Global<*mut Source> = Global::new(null_mut());
static OUTPUT: Global<*mut Sink> = Global::new(null_mut());
static ERROR: Global<*mut Sink> = Global::new(null_mut());
static STANDARD_FILES: [Global<*mut File>; 3] = [const { Global::new(null_mut()) }; 3];
/// The files, temporary ones apart, that may hold output.
static WRITERS: Global<Vec<*mut File>> = Global::new(Vec::new());

pub(crate) fn standard_source(conventions: &Conventions) -> Held<Source> {
    Held::share(&INPUT, || Source::new(Handle::INPUT, conventions, true))
}

fn standard_sink(stream: Stream, conventions: &Conventions) -> Held<Sink> {
    match stream {
        Stream::Error => Held::share(&ERROR, || Sink::new(Some(Handle::ERROR), None)),
        _ => Held::share(&OUTPUT, || Sink::new(Some(Handle::OUTPUT), Printer::new(conventions))),
    }
}

impl File {
    pub(crate) fn new(
        kind: Kind,
        size: usize,
        conventions: &Conventions,
        variable: &'static [u8],
    ) -> Self {
        const UCSD_BLOCK: usize = 512;
        const TURBO_BLOCK: usize = 128;
        let size = match kind {
            Kind::Text | Kind::Interactive => size_of::<u64>(),
            Kind::Untyped if conventions.access == Access::Window => UCSD_BLOCK,
            Kind::Untyped => TURBO_BLOCK,
            Kind::Typed => size.max(1),
        };
        let window = own::allocate(size);
        // SAFETY: the block has just been allocated with this size.
        unsafe { window.write_bytes(0, size) };
        alarm::follow(conventions);
        Self {
            state: State::Closed,
            kind,
            conventions: *conventions,
            window,
            loaded: false,
            is_plain: crate::text::character::is_plain(kind, conventions),
            recent: Recent::Nothing,
            declared_size: size,
            size,
            next_size: None,
            sought: false,
            variable,
            binding: Binding::Temporary,
            owned: None,
            heading: Heading::default(),
        }
    }

    /// `None` if the file is closed.
    pub(crate) fn handle(&self) -> Option<Handle> {
        let standard = match (&self.state, &self.binding) {
            (State::Closed, _) => return None,
            (State::Reading(_), _) => Handle::INPUT,
            (State::Storing(store), _) if store.readable => Handle::INPUT,
            (_, Binding::Standard(Stream::Error)) => Handle::ERROR,
            _ => Handle::OUTPUT,
        };
        Some(self.owned.unwrap_or(standard))
    }

    fn flush(&mut self) -> Result<()> {
        match &mut self.state {
            State::Writing(sink) => sink.flush(),
            State::Storing(store) => store.flush(),
            _ => Ok(()),
        }
    }
}

impl Drop for File {
    fn drop(&mut self) {
        // SAFETY: `new` allocated the window with this size.
        unsafe { own::free(self.window, self.declared_size) }
    }
}

impl fmt::Display for File {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.binding {
            Binding::Path(path) => write!(out, "'{}'", Shown(path.to_bytes())),
            _ if self.heading.stream.is_some() => Shown(self.variable).fmt(out),
            _ if self.variable.is_empty() => out.write_str("the file"),
            _ => write!(out, "file {}", Shown(self.variable)),
        }
    }
}

pub unsafe fn new_file(
    kind: Kind,
    size: usize,
    conventions: &Conventions,
    name: *const u8,
    length: usize,
) -> *mut File {
    // SAFETY: the entry's contract: the name is a constant.
    Box::into_raw(Box::new(File::new(kind, size, conventions, unsafe { view(name, length) })))
}

pub fn standard(stream: Stream, conventions: &Conventions) -> *mut File {
    let place = &STANDARD_FILES[stream as usize];
    if place.get().is_null() {
        let name = ["input", "output", "stderr"][stream as usize];
        let file = Box::leak(Box::new(File::new(Kind::Text, 0, conventions, name.as_bytes())));
        file.heading = Heading { is_listed: true, stream: Some(stream), ..Heading::default() };
        file.return_to_stream(stream);
        place.set(file);
    }
    place.get()
}

pub unsafe fn drop_file(file: *mut File) {
    if file.is_null() || STANDARD_FILES.iter().any(|standard| standard.get() == file) {
        return;
    }
    // SAFETY: the entry's contract: the block came from `new_file`, and is used no more.
    let mut file = unsafe { Box::from_raw(file) };
    if let Err(error) = file.let_go() {
        file.fail(error);
    }
}

/// Appends at most `most` bytes, from `offset` if there is one. Gives 0 at the end of the file.
pub fn receive(
    handle: Handle,
    bytes: &mut Vec<u8>,
    most: usize,
    offset: Option<u64>,
) -> sys::Result<usize> {
    if handle == Handle::INPUT {
        threads::await_input(|| _ = handle.has_input(None));
    }
    handle.read_more(bytes, most, offset)
}

fn with_writers<T>(action: impl FnOnce(&mut Vec<*mut File>) -> T) -> T {
    // SAFETY: no action uses the list but through its argument.
    action(unsafe { WRITERS.borrow() })
}

/// No writer may be in the middle of an operation that will go on.
fn each_writer(mut action: impl FnMut(&mut File)) {
    for index in 0..with_writers(|writers| writers.len()) {
        // SAFETY: a file leaves the list when it is closed, so before it is freed.
        action(unsafe { &mut *with_writers(|writers| writers[index]) });
    }
}

/// Passes on what is waiting for standard output. A failure is kept for the next operation.
pub fn flush_output() {
    if let Some(mut sink) = Held::existing(&OUTPUT) {
        sink.pass_on();
    }
}

/// Passes on what is waiting for every file, so that it can be seen from outside.
pub fn flush_all() {
    each_writer(|file| match &mut file.state {
        State::Writing(sink) => sink.pass_on(),
        _ => file.flush().unwrap_or_else(|error| file.fail(error)),
    });
}

/// Readies the files for another process: it finds all output written, and the input not yet read.
pub fn hand_over() {
    flush_all();
    if let Some(mut source) = Held::existing(&INPUT) {
        source.give_back();
    }
}

fn flush_finally(file: &mut File) -> Result<()> {
    if let State::Writing(sink) = &mut file.state {
        sink.finish_printing();
    }
    file.flush()
}

/// Flushes every file as the program ends. Reports each failure, and tells whether there was none.
pub fn shut_down() -> bool {
    let mut all_written = true;
    each_writer(|file| {
        if let Err(error) = flush_finally(file) {
            let report = format!("error: {}\n", Report(file, error));
            let _ = Handle::ERROR.write(report.as_bytes(), None);
            all_written = false;
        }
    });
    all_written
}

/// Saves what can be saved of the named files, when a closed pipe ends the program.
pub fn shut_down_quietly() {
    each_writer(|file| {
        if file.owned.is_some_and(|handle| handle.size().is_some()) {
            let _ = flush_finally(file);
        }
    });
}
