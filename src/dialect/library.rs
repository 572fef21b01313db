//! The Pascal text that ships inside pasc.

/// A unit of `library/`, written in [`Dialect::OF_LIBRARY`](super::Dialect::OF_LIBRARY).
pub(crate) struct LibraryUnit {
    pub name: &'static str,
    pub text: &'static str,
}

/// The unit of this name in `library/preludes`.
macro_rules! prelude {
    ($name:literal) => {
        $crate::dialect::LibraryUnit {
            name: $name,
            text: include_str!(concat!(
                env!("CARGO_MANIFEST_DIR"),
                "/library/preludes/",
                $name,
                ".pas"
            )),
        }
    };
}
pub(super) use prelude;
