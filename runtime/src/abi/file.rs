//! Files of any kind.
//!
//! A file variable is a slot, zero until its first use, that holds the address of a [`File`]. An
//! operation that fails stops the program, unless it stands between [`IO_UNCHECKED`] and
//! [`IO_CHECKED`]; it then leaves a code for `ioresult` and gives a harmless result.

use super::conventions::Conventions;

/// A file's control block, opaque to compiled code.
pub struct File;

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Kind {
    /// Components of one size, stored as they lie in memory.
    Typed,
    /// Lines. The buffer variable is 8 bytes: a character's code, then zeros.
    Text,
    /// Text whose `eoln`, `eof` and buffer variable tell of the last character read, not the next.
    Interactive,
    /// Blocks, with no buffer variable.
    Untyped,
}

/// The streams that a process starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Stream {
    Input,
    Output,
    Error,
}

crossing_enums!(Kind, Stream);

entries! {
    /// Makes the control block of a closed file. `size` is a component's. `name` is the variable's,
    /// for reports; it and the conventions are constants.
    FILE_NEW: Writes fn file_new(
        kind: Kind, size: usize, conventions: &Conventions, name: *const u8, length: usize,
    ) -> *mut File;

    /// The control block of `input`, `output` or `stderr`: always the same one, open, and never
    /// dropped. The first call for a stream fixes its conventions.
    FILE_STANDARD: Writes fn file_standard(stream: Stream, conventions: &Conventions) -> *mut File;

    /// Closes and frees the control block of a variable that dies. Null is allowed.
    FILE_DROP: Writes fn file_drop(file: *mut File);

    /// Binds a program parameter to command-line argument `position`, counted from 1, or when there
    /// are fewer, to the variable's name in lower case.
    FILE_BIND: Writes fn file_bind(file: &mut File, position: usize);

    /// Names the external file that `reset` and `rewrite` will open, less trailing blanks and NULs.
    /// An empty name means a standard stream. A file that never gets a name is temporary.
    FILE_ASSIGN: Writes fn file_assign(file: &mut File, name: *const u8, length: usize);

    /// Sets the size of an untyped file's blocks, as `reset(f, size)` does, for its next opening.
    FILE_BLOCK_SIZE: Writes fn file_block_size(file: &mut File, size: i64);

    /// Has every write passed on at once, until the file is closed. Call it after opening.
    FILE_UNBUFFER: Writes fn file_unbuffer(file: &mut File);

    /// Marks a text file as segmented, as `input+` does, before it is first read.
    FILE_SEGMENTED: Writes fn file_segmented(file: &mut File);

    /// `reset`.
    RESET: Writes fn reset(file: &mut File);

    /// `rewrite`.
    REWRITE: Writes fn rewrite(file: &mut File);

    /// `get`.
    GET: Writes fn get(file: &mut File);

    /// `put`.
    PUT: Writes fn put(file: &mut File);

    /// `eof`.
    EOF: Writes fn eof(file: &mut File) -> bool;

    /// The address of `f^`, which is first filled if input is owed to it. It is aligned to 8 bytes
    /// and stays the same for the life of the file.
    BUFFER: Writes fn buffer(file: &mut File) -> *mut u8;

    /// The address of `f^`, not filled: `write(f, x)` to a typed file stores there, then calls [`PUT`].
    BUFFER_TO_WRITE: Writes fn buffer_to_write(file: &mut File) -> *mut u8;

    /// `read(f, x)` from a typed file: moves on, and gives the address of the component passed,
    /// which holds until the file's next operation.
    READ_COMPONENT: Writes fn read_component(file: &mut File) -> *const u8;

    /// Whether the file is open for reading and not at its end, so that `f^` has a value.
    BUFFER_IS_DEFINED: Writes fn buffer_is_defined(file: &mut File) -> bool;

    /// Comes just before a call that stands under `{$I-}`, after its arguments are evaluated.
    /// `first` is false for the later calls of one `read` or `write` statement.
    IO_UNCHECKED: Writes fn io_unchecked(first: bool);

    /// Comes just after that call.
    IO_CHECKED: Writes fn io_checked();

    /// Comes just before control passes to C, by a call or a return, so that the two languages'
    /// output keeps its order. Nothing is needed on the way back.
    ENTER_C: Writes fn enter_c();
}
