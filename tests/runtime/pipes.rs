//! Standard streams that are slow, closed, full or interrupted.

use std::io::Write;
use std::process::Stdio;

use crate::support::Scratch;
use crate::{await_text, built};

#[test]
fn a_prompt_shows_before_the_read_and_one_line_is_enough_to_answer_it() {
    let scratch = built(
        "var n: integer;
        begin repeat write('n? '); readln(n); writeln(n * n) until n = 0 end.",
    );
    let mut command = scratch.command("./program");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut questions, mut answers) = (child.stdout.take().unwrap(), child.stdin.take().unwrap());
    await_text(&mut questions, "n? ");
    // The second answer starts with the line feed of the first one's CR LF.
    for (answer, reply) in [("7\r", "49\nn? "), ("\n12\n", "144\nn? "), ("0\n", "0\n")] {
        answers.write_all(answer.as_bytes()).unwrap();
        assert_eq!(await_text(&mut questions, reply), reply);
    }
    assert!(child.wait().unwrap().success());
}

const ENDLESS: &str = "var log: text;
    begin assign(log, 'log'); rewrite(log); writeln(log, 'kept'); repeat writeln('y') until false end.";

#[test]
fn a_closed_pipe_ends_the_program_quietly_and_other_files_are_saved() {
    let scratch = built(ENDLESS);
    let outcome = scratch.shell("(./program || echo $? >status) | head -1");
    assert_eq!((outcome.succeeds().as_str(), outcome.exits(0).as_str()), ("y\n", ""));
    assert_eq!((scratch.read("status"), scratch.read("log")), (b"141\n".into(), b"kept\n".into()));
}

#[test]
fn a_closed_pipe_is_reported_where_its_signal_is_ignored() {
    let scratch = built(ENDLESS);
    let outcome = scratch.shell("trap '' PIPE; (./program || echo $? >status) | head -1");
    outcome.exits_saying(0, &["program.pas:2", "cannot write to output: broken pipe"]);
    assert_eq!(scratch.read("status"), b"70\n");
}

#[test]
fn output_that_cannot_be_written_is_a_failure_even_at_the_end() {
    let scratch = built("begin writeln('short') end.");
    scratch.shell("./program >/dev/full").exits_saying(70, &["output: no space left on device"]);
    scratch.shell("./program >&-").exits_saying(70, &["output: the stream is closed"]);
}

#[test]
fn a_file_does_not_take_the_place_of_a_closed_standard_stream() {
    let scratch = built(
        "var f: text; begin assign(f, 'data'); rewrite(f); writeln(f, 'own'); writeln('stray') end.",
    );
    scratch.shell("./program >&-").exits(70);
    assert_eq!(scratch.read("data"), b"own\n");
}

#[test]
fn output_and_errors_keep_their_order() {
    let scratch = built("begin write('a'); write(stderr, 'b'); write('c') end.");
    assert_eq!(scratch.shell("./program 2>&1").succeeds(), "abc");
}

#[test]
fn interrupted_short_and_refused_transfers_lose_nothing() {
    let pascal = "procedure pester(nonblocking: longint); cdecl; external;
        var n: longint;
        begin pester(paramcount); while not eof do begin readln(n); writeln(n) end end.";
    let c = "#include <fcntl.h>
        #include <signal.h>
        #include <sys/time.h>
        static void tick(int number) {}
        void pester(int nonblocking) {
            sigaction(SIGALRM, &(struct sigaction){.sa_handler = tick}, 0);
            setitimer(ITIMER_REAL, &(struct itimerval){{0, 500}, {0, 500}}, 0);
            for (int stream = 0; nonblocking && stream < 2; stream++) fcntl(stream, F_SETFL, O_NONBLOCK);
        }";
    let scratch = Scratch::with(&[("program.pas", pascal), ("pester.c", c)]);
    let script = "pasc build program.pas pester.c; seq 100000 >expected
        for mode in '' nonblocking; do
            (sleep 0.1; dd bs=999 <expected 2>/dev/null) | ./program $mode | (sleep 0.2; dd bs=777 2>/dev/null) >actual
            cmp expected actual
        done";
    scratch.shell(script).succeeds();
}

#[test]
fn a_byte_order_mark_may_arrive_in_pieces() {
    let scratch = built("var n: integer; begin read(n); writeln(n) end.");
    let script = r"(printf '\357'; sleep 0.1; printf '\273\277'; sleep 0.1; echo 5) | ./program";
    assert_eq!(scratch.shell(script).succeeds(), "5\n");
}
