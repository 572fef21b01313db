//! The state behind `--checks full`.
//!
//! It lies beside the data, in two [planes](Plane) that have a byte for each byte of memory.
//! Both start as zeros, which claim nothing, so memory that C owns needs no care.

use super::file::File;

/// Where the counterparts of all bytes lie.
#[derive(Clone, Copy)]
pub struct Plane {
    /// The high bits that differ between an address and its counterpart's.
    pub flip: usize,
    /// Whole pages that are added. Two addresses that differ only in high bits fight over one
    /// place in the processor's cache, which makes a program several times slower.
    pub skew: usize,
}

impl Plane {
    pub const fn of(self, address: usize) -> usize {
        (address ^ self.flip) + self.skew
    }
}

/// In this plane a bit is set where the data's bit is undefined.
pub const UNDEFINED_PLANE: Plane = Plane { flip: 0x40 << 40, skew: 0x5000 };

/// In this plane one byte of each variant part tells which variant is active, counted from 1.
pub const VARIANT_PLANE: Plane = Plane { flip: 0x44 << 40, skew: 0xB000 };

/// Is set beside a variant's number when `new` chose it, and it may not change.
pub const FIXED: u8 = 0x80;

entries! {
    macro shadow_declarations;

    /// Makes the planes. It comes before any use of them, and may be repeated.
    START: Writes fn shadow_start();

    /// Whether no bit of a variable is defined.
    IS_UNDEFINED: Reads fn shadow_is_undefined(variable: *const u8, size: usize) -> bool;

    /// Whether all of a variable is defined.
    IS_DEFINED: Reads fn shadow_is_defined(variable: *const u8, size: usize) -> bool;

    /// Whether an address is other than that of a variable that was disposed of or released.
    IS_LIVE: Reads fn shadow_is_live(address: usize) -> bool;

    /// Notes that a reference depends on a dynamic variable, a control block or a variant's byte.
    PIN: Writes fn shadow_pin(key: usize);

    /// Ends the latest such reference.
    UNPIN: Writes fn shadow_unpin();

    /// Makes a variant active. If another was, the part's bytes become undefined.
    SELECT: Writes fn shadow_select(state: &mut u8, variant: u8, part: *const u8, size: usize);

    /// Comes before an operation that moves a file on, and so leaves its buffer variable undefined.
    ALTER_FILE: Writes fn shadow_alter_file(file: &mut File, size: usize);

    /// Comes before a use of the buffer variable, which is defined if the file can be read.
    USE_BUFFER: Writes fn shadow_use_buffer(file: &mut File, size: usize);
}
