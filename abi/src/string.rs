//! Strings, dynamic arrays and runs of bytes.
//!
//! Any string is read through a *view*: the address of its characters and their number. A view may
//! lie inside the string that the call changes.
//!
//! A *short string* is a length byte, then the characters.
//!
//! A *counted* value, an `ansistring` or a dynamic array, is nil when empty, and else the address
//! of its elements, which follow a [`Header`]; a NUL follows them. Compiled code adds a reference
//! by raising a positive count. A function here that takes a counted value and returns one takes
//! over the reference, and the caller owns the result.

/// What precedes a counted value's elements, in the target's byte order.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Header {
    /// The size of the whole block.
    pub size: usize,
    /// The shape of an element, or null if it has no parts.
    pub shape: *const Part,
    /// The number of references; [`CONSTANT_COUNT`] in a literal, whose first two fields are 0.
    pub count: i64,
    /// The number of elements.
    pub length: usize,
}

pub const HEADER_SIZE: usize = size_of::<Header>();
/// Where the count is, from the elements.
pub const COUNT_OFFSET: i64 = -16;
/// Where the length is, from the elements.
pub const LENGTH_OFFSET: i64 = -8;
pub const CONSTANT_COUNT: i64 = -1;

/// One step of a *shape*: a constant list that says where a type holds counted values and files.
/// It is a `Repeat` of count 1 at offset 0 whose stride is the type's size, the parts, and an `End`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Part {
    pub kind: PartKind,
    /// From the start of the enclosing repetition.
    pub offset: usize,
    pub count: usize,
    pub stride: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u64)]
pub enum PartKind {
    /// Closes a `Repeat`.
    End,
    /// The parts up to the matching `End` occur `count` times, `stride` bytes apart.
    Repeat,
    /// A counted value.
    Counted,
    /// A file variable of 8 bytes.
    File,
}

impl Part {
    /// The form in which the library takes this part.
    pub fn to_words(self) -> [u64; 4] {
        [self.kind as u64, self.offset as u64, self.count as u64, self.stride as u64]
    }
}

entries! {
    macro string_declarations;

    /// Orders two views by their bytes, then by length: -1, 0 or 1.
    COMPARE: Reads fn compare(
        left: *const u8, left_length: usize, right: *const u8, right_length: usize,
    ) -> i64;

    /// The number of bytes before the first NUL, at most `limit`. Nil has none.
    C_LENGTH: Reads fn c_length(text: *const u8, limit: usize) -> usize;

    /// Copies bytes, which may overlap. A count below 1 does nothing.
    MOVE: Writes fn move_bytes(source: *const u8, target: *mut u8, count: i64);

    /// Sets bytes to one value. A count below 1 does nothing.
    FILL: Writes fn fill_bytes(target: *mut u8, count: i64, value: u8);

    /// Assigns a view to a short string, cut to fit.
    SHORT_ASSIGN: Writes fn short_assign(
        string: *mut u8, capacity: usize, text: *const u8, length: usize,
    );

    /// Appends a view to a short string, cut to fit.
    SHORT_APPEND: Writes fn short_append(
        string: *mut u8, capacity: usize, text: *const u8, length: usize,
    );

    /// Assigns a view to an array of `size` characters, cut to fit or filled with `padding`.
    ARRAY_ASSIGN: Writes fn array_assign(
        array: *mut u8, size: usize, text: *const u8, length: usize, padding: u8,
    );

    /// A counted string with a copy of the view.
    STRING_NEW: Writes fn string_new(text: *const u8, length: usize) -> *mut u8;

    /// A counted string with a copy of both views.
    STRING_CONCAT: Writes fn string_concat(
        left: *const u8, left_length: usize, right: *const u8, right_length: usize,
    ) -> *mut u8;

    /// `s := s + view`, in place when `s` is not shared, and in constant time on average.
    STRING_APPEND: Writes fn string_append(string: *mut u8, text: *const u8, length: usize) -> *mut u8;

    /// `s := s + character`, likewise.
    STRING_PUSH: Writes fn string_push(string: *mut u8, character: u8) -> *mut u8;

    /// The same string with a count of 1, so that its characters may be changed.
    STRING_UNIQUE: Writes fn string_unique(string: *mut u8) -> *mut u8;

    /// `setlength` of a counted string, which is then not shared. New characters are NULs.
    STRING_RESIZE: Writes fn string_resize(string: *mut u8, length: i64) -> *mut u8;

    /// `setlength` of one dimension of a dynamic array, which is then not shared. New elements are
    /// zeroed. `size` and `shape`, which may be null, are an element's.
    ARRAY_RESIZE: Writes fn array_resize(
        array: *mut u8, length: i64, size: usize, shape: *const Part,
    ) -> *mut u8;

    /// `copy` of a dynamic array, whose reference stays the caller's. The range is cut to fit.
    ARRAY_SLICE: Writes fn array_slice(
        array: *const u8, start: i64, count: i64, size: usize,
    ) -> *mut u8;

    /// Drops a reference to a counted value, which may be nil; the last frees it and its parts.
    COUNTED_RELEASE: Writes fn counted_release(value: *mut u8);

    /// How many long strings and dynamic arrays have been made and not freed, for tests of leaks.
    COUNTED_ALIVE: Writes fn counted_alive() -> i64;

    /// Adds a reference to each counted part of a variable.
    RETAIN_PARTS: Writes fn retain_parts(variable: *mut u8, shape: *const Part);

    /// Releases each counted part of a variable, and drops each file in it.
    RELEASE_PARTS: Writes fn release_parts(variable: *mut u8, shape: *const Part);

    /// `pos`: where the pattern first occurs in the text, counted from 1; 0 if nowhere, or if empty.
    FIND: Reads fn find(
        pattern: *const u8, pattern_length: usize, text: *const u8, length: usize,
    ) -> usize;
}
