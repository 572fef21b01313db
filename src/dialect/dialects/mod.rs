//! One file a dialect, with all that makes it what it is.

mod iso;
mod modern;
mod pascal72;
mod pascal74;
mod pascal_s;
mod rc8000;
mod sequential;
mod svs;

use super::Dialect;

impl Dialect {
    /// The one list of the dialects, in the order in which messages name them.
    pub const ALL: &[&Dialect] = &[
        &modern::MODERN,
        &iso::ISO,
        &pascal72::PASCAL72,
        &pascal74::PASCAL74,
        &pascal_s::PASCAL_S,
        &sequential::SEQUENTIAL,
        &rc8000::RC8000,
        &svs::SVS,
    ];

    /// That of a file for which nothing names one.
    pub const DEFAULT: &Dialect = &modern::MODERN;

    /// The one that all of `library/` is written in.
    pub const OF_LIBRARY: &Dialect = &modern::MODERN;
}
