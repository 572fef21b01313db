//! The contract between compiled code and the run-time library, declared once for both crates.
//!
//! Each area lists its entry points with `entries!`. From one line the compiler gets an [`Entry`]
//! constant, and the library, through [`declarations!`], the signature of the C function that it
//! must export, so the two cannot disagree. Nothing here depends on the system that it is built for.
//!
//! Calls follow the target's C convention with 64-bit scalars only. The library never reads or
//! writes a multi-byte scalar in Pascal memory, whose size and byte order are the emulated
//! machine's: it returns values.
#![cfg_attr(not(test), no_std)]

use core::convert::identity;

/// The symbol of the entry point of this name.
#[macro_export]
macro_rules! symbol {
    ($name:ident) => {
        concat!("pasc_", stringify!($name))
    };
}

/// Declares an area's entry points, and lists them in its `ENTRIES` and its `declarations!`.
///
/// ```text
/// entries! {
///     macro maths_declarations;
///
///     /// The sine.
///     SIN: Pure fn sin(angle: f64) -> f64;
/// }
/// ```
///
/// declares `pasc_sin`. Parameter and result types implement [`Crossing`]. The first line is there
/// because Rust wants a name for each exported macro that is unique in the crate.
macro_rules! entries {
    (
        macro $declarations:ident;
        $(
            $(#[doc = $doc:literal])+
            $constant:ident: $effect:ident fn $name:ident($($parameter:ident: $type:ty),* $(,)?)
                $(-> $result:ty)?;
        )*
    ) => {
        $(
            $(#[doc = $doc])+
            pub const $constant: $crate::Entry = $crate::Entry {
                symbol: symbol!($name),
                parameters: &[$(<$type as $crate::Crossing>::SCALAR),*],
                result: entries!(@result $($result)?),
                effect: $crate::Effect::$effect,
            };
        )*

        /// Every entry point of this area.
        pub const ENTRIES: &[$crate::Entry] = &[$($constant),*];

        #[doc(hidden)]
        #[macro_export]
        macro_rules! $declarations {
            ($receiver:ident) => {
                $receiver! { $(fn $name($($parameter: $type),*) $(-> $result)?;)* }
            };
        }
        #[doc(hidden)]
        pub use $declarations as declarations;
    };
    (@result) => { None };
    (@result $result:ty) => { Some(<$result as $crate::Crossing>::SCALAR) };
}

/// Lets `#[repr(u8)]` enumerations cross as integers.
macro_rules! crossing_enums {
    ($($type:ty),*) => {$(
        impl $crate::Crossing for $type {
            const SCALAR: $crate::Scalar = $crate::Scalar::Integer;
            // A register's low byte is where C passes one byte, whatever lies above it.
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

/// Gathers the entry points of the modules that have some.
macro_rules! areas {
    ($($area:ident),*) => {
        /// Every entry point of the library.
        pub fn all_entries() -> impl Iterator<Item = &'static Entry> {
            [$($area::ENTRIES),*].into_iter().flatten()
        }

        /// Gives every entry point to the macro `$receiver`, as `fn name(parameter: Type) -> Type;`.
        ///
        /// The types are looked up where this is called, so the library supplies its own `File`.
        #[macro_export]
        macro_rules! declarations {
            ($receiver:ident) => {
                $($crate::$area::declarations!($receiver);)*
            };
        }
    };
}

pub mod conventions;
pub mod fault;
pub mod file;
pub mod heap;
pub mod maths;
pub mod pdp;
pub mod profile;
pub mod services;
pub mod shadow;
pub mod string;
pub mod system;
pub mod text;
pub mod threads;

areas!(fault, file, heap, services, maths, profile, shadow, string, system, text, threads);

/// Where pasc's build script finds these sources.
pub const SOURCE_DIR: &str = env!("CARGO_MANIFEST_DIR");

/// Rises when an entry point is added. None is ever removed or changed, so the library suits every
/// object that was compiled for this version or an earlier one.
pub const VERSION: u64 = 2;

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
