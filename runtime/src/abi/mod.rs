//! The contract between compiled code and the run-time library, declared once for both crates.
//!
//! Each file here lists one area's entry points with [`entries!`]. From one line the compiler gets
//! an [`Entry`] constant, and the library a C function that forwards to the implementation, so the
//! two cannot disagree.
//!
//! Calls follow System V with 64-bit scalars only. The library never reads or writes a multi-byte
//! scalar in Pascal memory, whose size and byte order are the emulated machine's: it returns values.

/// Declares an area's entry points, and lists them in its `ENTRIES`.
///
/// ```text
/// entries! {
///     /// The sine.
///     SIN: Pure fn sin(angle: f64) -> f64 = crate::maths::sin;
/// }
/// ```
///
/// exports `pasc_sin`. Parameter and result types implement [`Crossing`].
macro_rules! entries {
    ($(
        $(#[doc = $doc:literal])+
        $constant:ident: $effect:ident fn $name:ident($($parameter:ident: $type:ty),* $(,)?)
            $(-> $result:ty)? $(= $implementation:path)?;
    )*) => {
        $(
            $(#[doc = $doc])+
            pub const $constant: $crate::abi::Entry = $crate::abi::Entry {
                symbol: concat!("pasc_", stringify!($name)),
                parameters: &[$(<$type as $crate::abi::Crossing>::SCALAR),*],
                result: entries!(@result $($result)?),
                effect: $crate::abi::Effect::$effect,
            };
            entries!(@export $name($($parameter: $type),*) [$($result)?] $($implementation)?);
        )*

        /// Every entry point of this area.
        pub const ENTRIES: &[$crate::abi::Entry] = &[$($constant),*];
    };
    (@result) => { None };
    (@result $result:ty) => { Some(<$result as $crate::abi::Crossing>::SCALAR) };
    (@export $name:ident($($parameter:ident: $type:ty),*) [$($result:ty)?]) => {};
    (@export $name:ident($($parameter:ident: $type:ty),*) [$($result:ty)?] $implementation:path) => {
        const _: () = {
            #[cfg_attr(feature = "embedded", unsafe(export_name = concat!("pasc_", stringify!($name))))]
            #[allow(unused_unsafe, unreachable_code, clippy::diverging_sub_expression)]
            unsafe extern "C" fn $name(
                $($parameter: <$type as $crate::abi::Crossing>::Raw),*
            ) $(-> <$result as $crate::abi::Crossing>::Raw)? {
                // SAFETY: compiled code keeps the contract that the entry's documentation states.
                unsafe {
                    $(<$result as $crate::abi::Crossing>::into_raw)?(
                        $implementation($(<$type as $crate::abi::Crossing>::from_raw($parameter)),*)
                    )
                }
            }

            // Link-time optimisation would drop a function that only Pascal code calls.
            #[cfg_attr(feature = "embedded", used)]
            #[allow(dead_code)]
            static KEEP: $crate::abi::Keep = $crate::abi::Keep($name as *const ());
        };
    };
}

/// Lets `#[repr(u8)]` enumerations cross as integers.
macro_rules! crossing_enums {
    ($($type:ty),*) => {$(
        impl $crate::abi::Crossing for $type {
            const SCALAR: $crate::abi::Scalar = $crate::abi::Scalar::Integer;
            // A register's low byte is where System V passes one byte, whatever lies above it.
            type Raw = Self;
            fn from_raw(raw: Self) -> Self {
                raw
            }
            fn into_raw(self) -> Self {
                self
            }
        }
    )*};
}

pub mod conventions;
pub mod fault;
pub mod file;
pub mod heap;
pub mod host;
pub mod maths;
pub mod profile;
pub mod shadow;
pub mod string;
pub mod system;
pub mod text;
pub mod threads;

/// Rises when an entry point is added. None is ever removed or changed, so the library suits every
/// object that was compiled for this version or an earlier one.
pub const VERSION: u64 = 2;

/// Every entry point of the library.
pub fn all_entries() -> impl Iterator<Item = &'static Entry> {
    const AREAS: &[&[Entry]] = &[
        fault::ENTRIES,
        file::ENTRIES,
        heap::ENTRIES,
        host::ENTRIES,
        maths::ENTRIES,
        profile::ENTRIES,
        shadow::ENTRIES,
        string::ENTRIES,
        system::ENTRIES,
        text::ENTRIES,
        threads::ENTRIES,
    ];
    AREAS.iter().copied().flatten()
}

/// The entry point that library text names with `external name 'pasc_...'`.
pub fn find(symbol: &str) -> Option<&'static Entry> {
    all_entries().find(|entry| entry.symbol == symbol)
}

/// A function of the library that compiled code may call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    pub symbol: &'static str,
    pub parameters: &'static [Scalar],
    pub result: Option<Scalar>,
    pub effect: Effect,
}

/// What travels in one register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    /// An ordinal, extended to 64 bits.
    Integer,
    /// A double.
    Real,
    /// A 64-bit address.
    Address,
}

/// The most that a call may do, for the optimiser. Each level allows all that the one before does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Effect {
    /// The result depends on the arguments alone, and the call cannot fail.
    Pure,
    /// The result depends on the arguments alone, but the call may stop the program.
    Fallible,
    /// It may also read the memory that its address arguments point into.
    Reads,
    /// It may also write that memory, and use the library's own: control blocks and their buffer
    /// variables, free lists, the blocks of counted strings and arrays. It keeps no address.
    Writes,
    /// It may call Pascal code, and so touch anything.
    CallsBack,
    /// It never returns.
    Diverges,
}

/// A Rust type that an entry point may take or return.
pub trait Crossing {
    const SCALAR: Scalar;
    /// The type in the register.
    type Raw;
    fn from_raw(raw: Self::Raw) -> Self;
    fn into_raw(self) -> Self::Raw;
}

macro_rules! crossing {
    ($([$($generics:tt)*] $type:ty as $raw:ty: $scalar:ident, $from:expr, $into:expr;)*) => {$(
        impl<$($generics)*> Crossing for $type {
            const SCALAR: Scalar = Scalar::$scalar;
            type Raw = $raw;
            fn from_raw(raw: $raw) -> Self {
                $from(raw)
            }
            fn into_raw(self) -> $raw {
                $into(self)
            }
        }
    )*};
}

use core::convert::identity;

crossing! {
    [] i64 as i64: Integer, identity, identity;
    [] u64 as u64: Integer, identity, identity;
    [] usize as usize: Integer, identity, identity;
    [] u8 as u64: Integer, |raw| raw as u8, u64::from;
    [] bool as u64: Integer, |raw| raw != 0, u64::from;
    [] f64 as f64: Real, identity, identity;
    [T] *const T as *const T: Address, identity, identity;
    [T] *mut T as *mut T: Address, identity, identity;
    ['a, T] &'a T as &'a T: Address, identity, identity;
    ['a, T] &'a mut T as &'a mut T: Address, identity, identity;
}

/// Holds an entry point's address, so that it stays in the library.
#[allow(dead_code, reason = "only the linker reads it")]
struct Keep(*const ());

// SAFETY: the address is never followed.
unsafe impl Sync for Keep {}
