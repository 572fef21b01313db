//! Dynamic variables.
//!
//! A variable has no header and is aligned to [`GRAIN`]; its contents start undefined. For sizes
//! up to [`LARGEST_SMALL`], compiled code may work on [`SYMBOL`] itself, whose words are the host's:
//!
//! ```text
//! new:      p := list;  if p <> nil then list := p^                 { list: free_list_offset }
//!           else if top + small_size <= limit then begin p := top; top := top + small_size end
//!           else p := pasc_new(size)
//! dispose:  p^ := list;  list := p
//! ```

/// The data symbol of the allocator's state.
pub const SYMBOL: &str = "pasc_heap";
/// The offset in it of the first unused address.
pub const TOP_OFFSET: usize = 0;
/// The offset in it of the address that the top may not pass.
pub const LIMIT_OFFSET: usize = 8;
pub const GRAIN: usize = 8;
pub const LARGEST_SMALL: usize = 512;

/// The bytes that a small variable takes.
pub const fn small_size(size: usize) -> usize {
    if size == 0 { GRAIN } else { size.next_multiple_of(GRAIN) }
}

/// The offset in [`SYMBOL`] of the free list for a small variable.
pub const fn free_list_offset(size: usize) -> usize {
    LIMIT_OFFSET + small_size(size) / GRAIN * 8
}

entries! {
    /// `new`. Fails when no memory is left.
    NEW: Writes fn new(size: usize) -> *mut u8;

    /// `new` that gives nil when no memory is left.
    NEW_OR_NIL: Writes fn new_or_nil(size: usize) -> *mut u8;

    /// `dispose` of a variable that is not nil, with the size that it was made with.
    DISPOSE: Writes fn dispose(variable: *mut u8, size: usize);

    /// `dispose` where the heap is a stack: frees this variable and every later one.
    UNSTACK: Writes fn unstack(variable: *mut u8);

    /// `mark`: the present level of the heap.
    MARK: Writes fn mark() -> *mut u8;

    /// `release`: frees every variable made since the mark, which may be released again.
    RELEASE: Writes fn release(mark: *mut u8);
}
