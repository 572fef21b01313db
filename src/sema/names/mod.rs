//! Names: the table of scopes and entities, and how names enter it and are found there.

pub(crate) mod declared;
pub(crate) mod lookup;
pub(crate) mod predeclared;
pub(crate) mod table;
