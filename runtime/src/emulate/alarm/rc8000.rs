//! The alarms of RC8000 Pascal.

use super::{Event, Wording};

pub static RC8000: Wording = Wording {
    system: "RC8000",
    words: |event| match event {
        Event::BadPointer => "illegal pointer value",
        Event::ForeignDispose => "dispose outside used area",
        Event::NoMemory => "process too small",
        Event::BadArgument => "negative argument to ln or sqrt",
        Event::OutOfRange => "index or subrange out of bounds, value is: ",
        Event::NegativeWidth => "negative field width",
        Event::MissingFile => "file does not exist: ",
        Event::UnusableFile => "file cannot be connected for I/O: ",
        Event::FailedTransfer => "giveup, blocklength = 0",
        Event::PastEnd => "try to read past eof",
        Event::BadBase => "b, o or h expected",
        Event::LargeNumeral => "integer overflow",
        Event::BadNumeral => "digit expected",
        Event::WrongFileState => "illegal zonestate",
    },
};
