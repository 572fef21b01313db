//! The state behind `--checks full`.

/// Notes that the library wrote these bytes of a Pascal variable.
pub fn written(_address: *const u8, _size: usize) {}

/// Notes that the library copied these bytes.
pub fn moved(_to: *const u8, _from: *const u8, _size: usize) {}

/// Notes that these bytes went back to the heap.
pub fn freed(_address: *const u8, _size: usize) {}
