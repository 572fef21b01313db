//! [`pasc_abi`] under the names by which this crate offers it, with the library's own part in it.

pub use pasc_abi::services as host;
pub use pasc_abi::*;

pub mod conventions {
    pub use pasc_abi::conventions::*;

    #[deprecated = "it is called `FloatingPointForm`"]
    pub type RealFormat = FloatingPointForm;
}

pub mod fault {
    pub use pasc_abi::fault::*;

    pub use crate::fault::{finish, panicked};
}

pub mod file {
    pub use pasc_abi::file::*;

    pub use crate::file::File;

    impl File {
        /// The system's number for the file, if it is open.
        pub fn descriptor(&self) -> Option<i32> {
            self.handle().map(crate::sys::Handle::number)
        }
    }
}
