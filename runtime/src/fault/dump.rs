//! The post-mortem dump: the simple variables of active routines, and then the globals.
//!
//! Only code that was compiled for it has variables in its tables. A variable may hold anything,
//! so no address is followed unless it can be read.

use core::fmt::{self, Display, Formatter, Write};

use pasc_abi::fault::tables::{Notation, Style, Variable};

use super::chain::Call;
use super::objects::{self, Object};
use super::start::word_at;
use crate::string::Shown;

/// The most characters shown of a string.
const LONGEST_STRING: usize = 60;

pub fn write_locals(f: &mut Formatter, call: &Call) -> fmt::Result {
    let (Some(frame), object) = (call.frame, call.point.object) else { return Ok(()) };
    object.list(call.point.routine.variables).iter().try_for_each(|variable| {
        write_variable(f, object, variable, frame.wrapping_add(variable.location as usize))
    })
}

pub fn write_globals(f: &mut Formatter) -> fmt::Result {
    let globals = |object: Object| object.list(object.header().globals);
    if objects::all().any(|object| !globals(object).is_empty()) {
        writeln!(f, "  globals")?;
    }
    for object in objects::all() {
        for variable in globals(object) {
            write_variable(f, object, variable, objects::relative(&variable.location))?;
        }
    }
    Ok(())
}

fn write_variable(
    f: &mut Formatter,
    object: Object,
    variable: &Variable,
    location: usize,
) -> fmt::Result {
    write!(f, "      {} = ", object.text(variable.name))?;
    let address = if variable.indirect { word_at(location) } else { Some(location) };
    match address.and_then(|address| write_value(f, object, variable, address)) {
        Some(result) => result?,
        None => f.write_str("(unreadable)")?,
    }
    f.write_char('\n')
}

fn write_value(
    f: &mut Formatter,
    object: Object,
    variable: &Variable,
    address: usize,
) -> Option<fmt::Result> {
    let size = usize::from(variable.size).min(8);
    let stored = (0..size).try_fold(0, |word, index| {
        let position = if object.header().big_endian != 0 { index } else { size - 1 - index };
        Some(word << 8 | u64::from(byte_at(address.wrapping_add(position))?))
    })?;
    let style = variable.style;
    let unused = 64 - u32::from(variable.bits);
    Some(match style.notation {
        Notation::Signed => {
            Ordinal { object, style, number: (stored << unused) as i64 >> unused }.fmt(f)
        }
        Notation::Unsigned | Notation::Boolean | Notation::Char | Notation::Named => {
            Ordinal { object, style, number: (stored << unused >> unused) as i64 }.fmt(f)
        }
        Notation::Real if size == 4 => write!(f, "{:?}", f32::from_bits(stored as u32)),
        Notation::Real => write!(f, "{:?}", f64::from_bits(stored)),
        Notation::PdpReal => write!(f, "{:?}", pasc_abi::pdp::to_double(stored)),
        Notation::Pointer if stored == 0 => f.write_str("nil"),
        Notation::Pointer => write!(f, "{stored:#x}"),
        Notation::ShortString => {
            let length = usize::from(byte_at(address)?).min(usize::from(variable.size) - 1);
            write_string(f, (1..=length).map_while(|index| byte_at(address + index)))
        }
        Notation::CountedString => {
            let first = word_at(address)?;
            write_string(f, (first..usize::MAX).map_while(byte_at).take_while(|&byte| byte != 0))
        }
    })
}

fn byte_at(address: usize) -> Option<u8> {
    Some(word_at(address & !7)?.to_ne_bytes()[address & 7])
}

fn write_string(f: &mut Formatter, mut bytes: impl Iterator<Item = u8>) -> fmt::Result {
    let mut start = [0; LONGEST_STRING];
    let length = start.iter_mut().zip(&mut bytes).map(|(kept, byte)| *kept = byte).count();
    f.write_char('\'')?;
    for run in start[..length].split_inclusive(|&byte| byte == b'\'') {
        write!(f, "{}{}", Shown(run), if run.ends_with(b"'") { "'" } else { "" })?;
    }
    f.write_str(if bytes.next().is_some() { "'..." } else { "'" })
}

/// An ordinal value, or the bits of a double, as the program's text would write it.
pub struct Ordinal {
    pub object: Object,
    pub style: Style,
    pub number: i64,
}

impl Display for Ordinal {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Ordinal { object, style, number } = *self;
        match (style.notation, number) {
            (Notation::Unsigned, _) => write!(f, "{}", number as u64),
            (Notation::Real, _) => write!(f, "{:?}", f64::from_bits(number as u64)),
            (Notation::Boolean, 0 | 1) => write!(f, "{}", number == 1),
            (Notation::Char, 0x27) => f.write_str("''''"),
            (Notation::Char, 0x20..0x7f) => write!(f, "'{}'", char::from(number as u8)),
            (Notation::Char, _) => write!(f, "chr({number})"),
            _ => match object.list(style.names).get(number as usize) {
                Some(&name) => f.write_str(object.text(name)),
                None => write!(f, "{number}"),
            },
        }
    }
}
