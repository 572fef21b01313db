//! Files of any kind.
//!
//! A file variable is a slot, zero until its first use, that holds the address of a [`File`]. An
//! operation that fails stops the program, unless it stands between [`IO_UNCHECKED`] and
//! [`IO_CHECKED`]; it then leaves a code for `ioresult` and gives a harmless result.

use super::conventions::Conventions;

/// A file's control block. Only the library knows what is in it.
pub struct File {
    _opaque: [u8; 0],
}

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

impl Kind {
    pub fn is_text(self) -> bool {
        matches!(self, Self::Text | Self::Interactive)
    }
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
    macro file_declarations;

    /// Makes the control block of a closed file. `size` is a typed file's component's.
    /// `name` is the variable's, for reports; it and the conventions are constants.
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

    /// Has the next `reset`, unless it is of text, open its file as Turbo Pascal's `filemode` says.
    FILE_MODE: Writes fn file_mode(mode: u8);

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
    /// No code calls it; it stays because an entry point is never removed.
    BUFFER_IS_DEFINED: Writes fn buffer_is_defined(file: &mut File) -> bool;

    /// Comes just before a call that stands under `{$I-}`, after its arguments are evaluated.
    /// `first` is false for the later calls of one `read` or `write` statement.
    IO_UNCHECKED: Writes fn io_unchecked(first: bool);

    /// Comes just after that call.
    IO_CHECKED: Writes fn io_checked();

    /// What objects of format 1 call before control passes to C; see [`super::threads`].
    ENTER_C: Writes fn enter_c();

    /// `ioresult`.
    IO_RESULT: Writes fn io_result() -> i64;

    /// Fails as an operation on the file would. The report is the message, then the file's name.
    IO_FAIL: Writes fn io_fail(file: &mut File, code: i64, message: *const u8, length: usize);

    /// Forbids `rewrite`, as `f[in]` does, and also writing at the end unless `may_extend`.
    FILE_RESTRICT: Writes fn file_restrict(file: &mut File, may_extend: bool);

    /// Names a file of the program heading that is not yet connected. It opens `input` and `output`.
    FILE_CONNECT: Writes fn file_connect(file: &mut File, name: *const u8, length: usize);

    /// Closes a connected file. `input` and `output` go back to the standard streams.
    FILE_DISCONNECT: Writes fn file_disconnect(file: &mut File);

    /// Whether the file is open.
    FILE_IS_OPEN: Writes fn file_is_open(file: &mut File) -> bool;

    /// Opens a text file that exists, for writing at its end.
    APPEND: Writes fn append(file: &mut File);

    /// `close`. A temporary file keeps its contents.
    CLOSE: Writes fn close(file: &mut File);

    /// `flush`.
    FLUSH: Writes fn flush(file: &mut File);

    /// Removes a closed file.
    ERASE: Writes fn erase(file: &mut File);

    /// Gives a closed file another name.
    RENAME: Writes fn rename(file: &mut File, name: *const u8, length: usize);

    /// Goes to a component or block, counted from 0.
    SEEK: Writes fn seek(file: &mut File, position: i64);

    /// The number of components or blocks before the position.
    FILE_POSITION: Writes fn file_position(file: &mut File) -> i64;

    /// The number of whole components or blocks.
    FILE_SIZE: Writes fn file_size(file: &mut File) -> i64;

    /// Drops all that follows what was last read or written. It leaves a text file as it is.
    TRUNCATE: Writes fn truncate(file: &mut File);

    /// Reads `count` blocks, or as many as are left, and gives their number.
    BLOCK_READ: Writes fn block_read(file: &mut File, target: *mut u8, count: i64) -> i64;

    /// Writes `count` blocks, and gives their number.
    BLOCK_WRITE: Writes fn block_write(file: &mut File, source: *const u8, count: i64) -> i64;
}
