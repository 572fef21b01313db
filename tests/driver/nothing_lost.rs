//! No build loses a file or leaves one behind, and no program loses output in silence.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Stdio;

use rustix::process::{Pid, Signal, kill_process, kill_process_group};

use crate::HELLO;
use crate::support::{Scratch, pasc};

#[test]
fn an_output_never_replaces_an_input_or_a_source() {
    let files =
        [("p.pas", "{$I part} begin end."), ("part", "{}"), ("other.pas", HELLO), ("bare", HELLO)];
    let scratch = Scratch::with(&files);
    scratch.shell("ln -s other.pas soft; ln p.pas hard; mkdir folder").succeeds();
    for output in ["p.pas", "./folder/../p.pas", "part", "other.pas", "soft", "hard", "folder"] {
        scratch.pasc(&["build", "p.pas", "-o", output]).exits_saying(1, &["cannot write", "`-o`"]);
    }
    scratch.pasc(&["build", "bare"]).exits_saying(1, &["it is an input"]);
    scratch
        .pasc(&["build", "p.pas", "--emit", "listing=part"])
        .exits_saying(1, &["it is an input"]);
    for (name, text) in files {
        assert_eq!(scratch.read(name), text.as_bytes());
    }
}

#[test]
fn a_failed_build_leaves_the_old_output_and_no_litter() {
    let scratch = Scratch::with(&[("p.pas", HELLO), ("bad.pas", "begin x end."), ("bad.c", "?")]);
    scratch.shell("pasc build p.pas").succeeds();
    let (old, names) = (scratch.read("p"), scratch.names());
    for (command, phrase) in [
        ("pasc build bad.pas -o p", "`x`"),
        ("TMPDIR=. pasc build p.pas bad.c", "bad.c"),
        ("CC=absent-cc TMPDIR=. pasc build p.pas --linker cc", "`absent-cc`"),
        ("ulimit -f 4; pasc build p.pas -O0", "file too large"),
        ("pasc build p.pas -o absent/p", "no such file"),
        ("pasc build p.pas --emit ir > /dev/full", "no space left"),
    ] {
        scratch.shell(command).exits_saying(1, &[phrase]);
        assert!(scratch.read("p") == old && scratch.names() == names, "{command}");
    }
}

#[test]
fn an_interrupted_build_leaves_the_old_output_and_no_litter() {
    let slow_cc = "echo > started; exec sleep 100";
    let scratch = Scratch::with(&[("p.pas", HELLO), ("p", "old"), ("slow-cc", slow_cc)]);
    scratch.shell("mkfifo started").succeeds();
    let names = scratch.names();
    let mut build = scratch.command(pasc());
    build.args(["build", "p.pas", "--linker", "cc"]).env("CC", "sh slow-cc").env("TMPDIR", ".");
    let mut build = build.process_group(0).spawn().unwrap();
    scratch.shell("cat started").succeeds();
    kill_process_group(Pid::from_child(&build), Signal::TERM).unwrap();
    assert_eq!(build.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
    assert_eq!((scratch.read("p"), scratch.names()), (b"old".to_vec(), names));
}

#[test]
fn a_signal_that_was_ignored_does_not_end_a_build() {
    let hanging_up = "kill -HUP $PPID; exec cc \"$@\"";
    let scratch = Scratch::with(&[("p.pas", HELLO), ("hanging-up", hanging_up)]);
    let script = "trap '' HUP; CC='sh hanging-up' pasc build p.pas --linker cc && ./p";
    assert_eq!(scratch.shell(script).succeeds(), "hello\n");
}

#[test]
fn parallel_builds_share_a_folder_and_an_output() {
    let scratch = Scratch::with(&[("p.pas", HELLO)]);
    let script =
        "seq 8 | xargs -P 8 -I N sh -c 'pasc build p.pas -o pN && pasc build p.pas && ./p'";
    assert_eq!(scratch.shell(script).succeeds(), "hello\n".repeat(8));
    assert_eq!(scratch.names().len(), 10);
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let (first, second) = (Scratch::copy_of("examples"), Scratch::copy_of("examples"));
    for flags in [
        "calculator.pas",
        "units/hanoi.pas --linker cc",
        "-c units/pegs.pas",
        "units/pegs.pas --emit staticlib",
    ] {
        first.shell(&format!("RAYON_NUM_THREADS=1 pasc build {flags} -o out")).succeeds();
        second.shell(&format!("RAYON_NUM_THREADS=5 pasc build {flags} -o out")).succeeds();
        assert!(first.read("out") == second.read("out"), "{flags}");
    }
}

#[test]
fn a_device_or_link_stays_what_it_is() {
    let scratch = Scratch::with(&[("p.pas", HELLO), ("real", "")]);
    let script = "mkfifo pipe; cat pipe > copy & pasc build p.pas -o pipe; wait; test -p pipe
                  ln -s real link; pasc build p.pas -o link; test -L link; cmp real copy; ./real";
    assert_eq!(scratch.shell(script).succeeds(), "hello\n");
}

#[test]
fn file_names_reach_cc_as_plain_arguments() {
    let names = ["-one.c", "@two.c", "a b; $(touch wrong).c"];
    let scratch = Scratch::with(&[(
        "p.pas",
        "procedure f0; external; procedure f1; external;
        procedure f2; external; begin f0; f1; f2; write('ok') end.",
    )]);
    for (index, name) in names.iter().enumerate() {
        scratch.write(name, format!("void f{index}(void) {{}}"));
    }
    scratch.pasc(&[&["build", "-o=-x", "--", "p.pas"], &names[..]].concat()).succeeds();
    assert_eq!(scratch.shell("./-x; test ! -e wrong").succeeds(), "ok");
}

fn built(program: &str) -> Scratch {
    let scratch = Scratch::with(&[("p.pas", program)]);
    scratch.pasc(&["build", "p.pas"]).succeeds();
    scratch
}

#[test]
fn a_program_reports_a_full_disk_even_at_its_last_write() {
    built(HELLO).shell("./p > /dev/full").exits_saying(70, &["no space left"]);
}

#[test]
fn a_program_ends_quietly_when_its_reader_has_gone() {
    let ran = built("begin while true do writeln('y') end.").shell("./p | head -1");
    assert_eq!((ran.succeeds(), ran.exits(0)), ("y\n".into(), String::new()));
}

#[test]
fn a_program_reports_exhausted_memory() {
    let scratch = built("var p: ^string; begin write('kept'); while true do new(p) end.");
    let ran = scratch.shell("ulimit -v 200000; ./p");
    ran.exits_saying(70, &["p.pas:1:", "memory"]);
    assert_eq!(ran.stdout, b"kept");
}

#[test]
fn a_program_waits_out_short_reads_and_stops_and_dies_of_ctrl_c() {
    let scratch =
        built("var n: integer; begin repeat writeln('?'); readln(n); writeln(n) until false end.");
    let mut command = scratch.command("env");
    command.args(["--default-signal=INT", "./p"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (pid, mut input) = (Pid::from_child(&child), child.stdin.take().unwrap());
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(lines.next().unwrap(), "?");
    for byte in *b"123\r\n" {
        input.write_all(&[byte]).unwrap();
        kill_process(pid, Signal::STOP).and_then(|()| kill_process(pid, Signal::CONT)).unwrap();
    }
    assert_eq!(lines.next().unwrap(), "123");
    kill_process(pid, Signal::INT).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
}
