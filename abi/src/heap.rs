//! Dynamic variables.
//!
//! A variable has no header and is aligned to [`GRAIN`]; its contents start undefined. For sizes
//! up to [`LARGEST_SMALL`], compiled code may work on [`SYMBOL`] itself, whose words are the target's:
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
    macro heap_declarations;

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

    /// Roughly how many bytes `new` can still have, at most 2^31 - 1.
    HEAP_AVAILABLE: Writes fn heap_available() -> usize;

    /// `getmem`: a block that knows its size.
    GET_MEMORY: Writes fn get_memory(size: i64) -> *mut u8;

    /// `freemem`. `size` matters only for a variable from [`NEW`], and is 0 if it is not known.
    FREE_MEMORY: Writes fn free_memory(block: *mut u8, size: usize);

    /// `reallocmem`: the block may be nil, and a size of 0 gives nil.
    RESIZE_MEMORY: Writes fn resize_memory(block: *mut u8, size: i64) -> *mut u8;
}
