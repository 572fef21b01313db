//! Tests of pasc as a command: its options, its files, and the programs that it works with.

mod c_interface;
mod command_line;
mod documents;
mod growth;
mod guest;
mod limits;
mod nothing_lost;
mod rebuilding;
#[path = "../support/mod.rs"]
mod support;
mod unit_cycles;
mod units;
mod word_machines;

const HELLO: &str = "program hello(output); begin writeln('hello') end.\n";
