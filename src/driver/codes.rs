//! The codes of mistakes in putting a program together from its files.

crate::diagnostic::codes! {
    explained in "codes.md";
    UNREADABLE = "E0701",
    UNKNOWN_DIALECT = "E0702",
    MISSING_UNIT = "E0703",
    UNIT_CYCLE = "E0704",
    STALE_UNIT = "E0705",
    OTHER_MACHINE = "E0706",
    BAD_OBJECT = "E0707",
    GIVEN_TWICE = "E0708",
    WRONG_KIND = "E0709",
    UNRESOLVED = "E0710",
    LINK_FAILED = "E0711",
    UNWRITABLE = "E0712",
    NAME_WITHHELD = "W0701",
}
