//! Compiled programs among pipes, signals, limits and terminals.

#[path = "../support/mod.rs"]
mod support;

mod clock;
mod limits;
mod pipes;
mod terminal;

use std::io::Read;
use std::os::fd::AsFd;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use support::Scratch;

/// A folder in which `text` has been built as `program`.
fn built(text: &str) -> Scratch {
    let scratch = Scratch::with(&[("program.pas", text)]);
    scratch.pasc(&["build", "program.pas"]).succeeds();
    scratch
}

/// Reads from a running program until `phrase` has come, and gives all that came.
#[track_caller]
fn await_text(stream: &mut (impl Read + AsFd), phrase: &str) -> String {
    const PATIENCE: Timespec = Timespec { tv_sec: 120, tv_nsec: 0 };
    let mut text = String::new();
    while !text.ends_with(phrase) {
        let ready = poll(&mut [PollFd::new(stream, PollFlags::IN)], Some(&PATIENCE)) == Ok(1);
        let mut byte = [0];
        assert!(ready && stream.read_exact(&mut byte).is_ok(), "no {phrase:?} after {text:?}");
        text.push(byte[0].into());
    }
    text
}
