//! The text of a report: place, cause, and the chain of calls with deep recursion folded.

use core::fmt::{self, Display, Formatter, Write};

use pasc_abi::fault::tables::Site;

use super::Cause;
use super::chain::{Call, Chain};
use super::dump::{self, Ordinal};
use super::objects::Object;
use crate::emulate::alarm;
use crate::sys::{Handle, process};

/// The most calls in a cycle that is folded.
const LONGEST_CYCLE: usize = 12;
/// Recursion of up to so many calls is shown in full.
const SHALLOW: usize = 10;
/// A chain that does not fold keeps so many of its first and last calls.
const FIRST_CALLS: usize = 30;
const LAST_CALLS: usize = 10;

pub struct Failure<'a> {
    pub cause: Cause,
    pub message: fmt::Arguments<'a>,
    /// The value that a check refused.
    pub value: Option<i64>,
    pub chain: Chain,
}

pub fn print(failure: &Failure) {
    let mut output = StandardError { buffer: [0; _], length: 0 };
    // There is nowhere left to report a failure to write.
    let _ = write!(output, "{failure}");
    output.flush();
}

impl Display for Failure<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if let Some(call) = self.chain.clone().next() {
            write!(f, "{call}: ")?;
        } else if let Some(program) = process::word(0) {
            write!(f, "{}: ", crate::string::Shown(program.to_bytes()))?;
        }
        writeln!(f, "run-time error: {}", self.message)?;
        if let Some(alarm) = alarm::quote(self.cause, self.value) {
            writeln!(f, "{alarm}")?;
        }
        write_chain(f, self.chain.clone())?;
        dump::write_globals(f)
    }
}

impl Display for Call {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file(), self.line, self.column)
    }
}

fn write_chain(f: &mut Formatter, mut chain: Chain) -> fmt::Result {
    let mut shown = 0;
    loop {
        if shown >= FIRST_CALLS {
            let hidden = chain.clone().count().saturating_sub(LAST_CALLS);
            if hidden > 1 {
                chain.nth(hidden - 1);
                writeln!(f, "  ... {hidden} more calls")?;
            }
            return chain.try_for_each(|call| write_call(f, &call, false));
        }
        let cycle = Cycle::starting(&chain);
        for _ in 0..cycle.as_ref().map_or(1, |cycle| cycle.length) {
            let Some(call) = chain.next() else { return Ok(()) };
            write_call(f, &call, shown == 0)?;
            shown += 1;
        }
        if let Some(Cycle { length, repeats, rest }) = cycle {
            match length {
                1 => writeln!(f, "  ... that call {repeats} more times")?,
                _ => writeln!(f, "  ... those {length} calls {repeats} more times")?,
            }
            chain = rest;
        }
    }
}

fn write_call(f: &mut Formatter, call: &Call, innermost: bool) -> fmt::Result {
    let link = if innermost { "in" } else { "called from" };
    writeln!(f, "  {link} {} at {call}", call.routine())?;
    dump::write_locals(f, call)
}

/// So many calls that occur so many times more, and the chain after them.
struct Cycle {
    length: usize,
    repeats: usize,
    rest: Chain,
}

impl Cycle {
    fn starting(chain: &Chain) -> Option<Cycle> {
        let mut rest = chain.clone();
        let mut calls = [None; LONGEST_CYCLE];
        (1..=LONGEST_CYCLE).find_map(|length| {
            calls[length - 1] = Some(rest.next()?);
            let cycle = Cycle::of(&calls[..length], rest.clone());
            (cycle.repeats > 1 && (cycle.repeats + 1) * length > SHALLOW).then_some(cycle)
        })
    }

    fn of(calls: &[Option<Call>], mut rest: Chain) -> Cycle {
        let mut repeats = 0;
        loop {
            let mut after = rest.clone();
            let mut comes_next =
                |call| after.next().is_some_and(|next| next.is_at_same_place(call));
            if !calls.iter().flatten().all(&mut comes_next) {
                return Cycle { length: calls.len(), repeats, rest };
            }
            repeats += 1;
            rest = after;
        }
    }
}

/// A check that failed, shown as its site's message with the operands filled in.
pub struct Checked {
    object: Object,
    site: &'static Site,
    pub value: Option<i64>,
    low: i64,
    high: i64,
}

impl Checked {
    pub fn new(object: Object, site: usize, value: Option<i64>, low: i64, high: i64) -> Checked {
        Checked { object, site: &object.list(object.header().sites)[site], value, low, high }
    }

    pub fn cause(&self) -> Cause {
        Cause::from_number(self.site.cause)
    }
}

impl Display for Checked {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let operands =
            [("{value}", self.value), ("{low}", Some(self.low)), ("{high}", Some(self.high))];
        let mut rest = self.object.text(self.site.message);
        while let Some(first) = rest.chars().next() {
            let operand = operands.iter().find(|(name, _)| rest.starts_with(name));
            match operand {
                Some(&(_, Some(number))) => {
                    Ordinal { object: self.object, style: self.site.style, number }.fmt(f)?;
                }
                Some((_, None)) => f.write_char('?')?,
                None => f.write_char(first)?,
            }
            rest = &rest[operand.map_or(first.len_utf8(), |(name, _)| name.len())..];
        }
        Ok(())
    }
}

/// Shares nothing with the program's files, whatever state they are in.
struct StandardError {
    buffer: [u8; 1024],
    length: usize,
}

impl StandardError {
    fn flush(&mut self) {
        _ = Handle::ERROR.write(&self.buffer[..core::mem::take(&mut self.length)], None);
    }
}

impl Write for StandardError {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            if self.length == self.buffer.len() {
                self.flush();
            }
            self.buffer[self.length] = byte;
            self.length += 1;
        }
        Ok(())
    }
}
