//! Programs on a pseudo-terminal, with and without `crt`.

use std::fs::File;
use std::io::Write;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, ExitStatus};

use rustix::process::{Pid, Signal, ioctl_tiocsctty, kill_process, setsid};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{LocalModes, Winsize, tcgetattr, tcsetwinsize};

use crate::support::Scratch;
use crate::{await_text, built};

const CONTROL_C: &str = "\x03";
/// What puts back the colours and the cursor.
const PLAIN: &str = "\x1B[0m\x1B[?25h";

/// A program that runs on a terminal of 30 rows and 100 columns.
struct Session {
    user: File,
    line: File,
    program: Child,
    _folder: Scratch,
}

impl Session {
    fn start(text: &str) -> Self {
        let folder = built(text);
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let user = File::from(pty::openpt(flags).unwrap());
        pty::unlockpt(&user).unwrap();
        let line = File::from(pty::ioctl_tiocgptpeer(&user, flags).unwrap());
        tcsetwinsize(&user, Winsize { ws_row: 30, ws_col: 100, ws_xpixel: 0, ws_ypixel: 0 })
            .unwrap();
        let [input, output, errors] = [(); 3].map(|()| line.try_clone().unwrap());
        // A shell has its background jobs ignore Ctrl-C, and the tests may be one.
        let mut command = folder.command("env");
        command.args(["--default-signal=INT", "./program"]);
        command.stdin(input).stdout(output).stderr(errors);
        let take_terminal = || Ok(setsid().and_then(|_| ioctl_tiocsctty(rustix::stdio::stdin()))?);
        // SAFETY: the closure makes two system calls, and allocates nothing.
        let program = unsafe { command.pre_exec(take_terminal) }.spawn().unwrap();
        Self { user, line, program, _folder: folder }
    }

    #[track_caller]
    fn sees(&mut self, phrase: &str) -> String {
        await_text(&mut self.user, phrase)
    }

    fn types(&mut self, keys: &str) {
        self.user.write_all(keys.as_bytes()).unwrap();
    }

    fn edits_lines(&self) -> bool {
        tcgetattr(&self.line).unwrap().local_modes.contains(LocalModes::ICANON | LocalModes::ECHO)
    }

    /// Waits for the end, by which the terminal must be as it was.
    #[track_caller]
    fn ends(&mut self) -> ExitStatus {
        let status = self.program.wait().unwrap();
        assert!(self.edits_lines());
        status
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.program.kill().and_then(|()| self.program.wait()).ok();
    }
}

#[test]
fn text_shows_at_once_and_control_c_ends_the_program() {
    let mut session = Session::start("begin write('working'); repeat until false end.");
    session.sees("working");
    session.types(CONTROL_C);
    assert_eq!(session.ends().signal(), Some(Signal::INT.as_raw()));
}

#[test]
fn crt_draws_with_ansi_sequences() {
    let mut session = Session::start(
        r"uses crt;
        begin
          clrscr; gotoxy(5, 2); textcolor(yellow); textbackground(blue); write(screenwidth, #179);
          normvideo; clreol; window(11, 3, 20, 4); writeln('a'); write('b'); clrscr
        end.",
    );
    let expected = [
        "^2J^1;1H^2;5H^0;93m^0;93;44m100\u{B3}",
        "^0m^K^3;4r^3;11Ha\r\n^10Cb^3;11H^10X^4;11H^10X^3;11H",
    ];
    assert_eq!(session.sees(PLAIN), expected.concat().replace('^', "\x1B[") + PLAIN);
    assert!(session.ends().success());
}

#[test]
fn keys_come_singly_and_unechoed_while_lines_are_still_edited() {
    let mut session = Session::start(
        "uses crt;
        var n: integer; key: char;
        begin
          write(keypressed, '>');
          repeat key := readkey; write(ord(key), ' ') until key = #27;
          write('n? '); read(n); writeln(n * n);
          repeat until keypressed; write(readkey, '.')
        end.",
    );
    session.sees("FALSE>");
    assert!(!session.edits_lines());
    session.types("a\r\x7F\x1B[A\x1B[3~\x1BOP\x1B");
    assert_eq!(session.sees("n? "), "97 13 8 0 72 0 83 0 59 27 n? ");
    while !session.edits_lines() {
        std::thread::yield_now();
    }
    session.types("3\x7F2\r");
    session.sees("4\r\n");
    session.types("z");
    session.sees("z.");
    assert!(session.ends().success());
}

#[test]
fn keys_and_colours_are_given_up_for_control_z_and_come_back() {
    let mut session = Session::start(
        "uses crt; begin textcolor(red); write(keypressed); write(readkey, '.') end.",
    );
    session.sees("FALSE");
    // With no shell to continue it, the program goes on at once.
    kill_process(Pid::from_child(&session.program), Signal::TSTP).unwrap();
    session.sees(PLAIN);
    session.sees("\x1B[0;31m");
    assert!(!session.edits_lines());
    session.types("k");
    session.sees("k.");
    assert!(session.ends().success());
}

#[test]
fn the_terminal_is_asked_where_the_cursor_is() {
    let mut session = Session::start("uses crt; begin write(wherex, readkey, '.') end.");
    // Typed ahead, so that a slow test cannot outlast the program's patience.
    session.types("k\x1B[7;42R");
    session.sees("\x1B[6n");
    session.sees("42k.");
    assert!(session.ends().success());
}

#[test]
fn the_terminal_is_restored_after_a_failure_and_after_control_c() {
    let text = "uses crt;
        begin textcolor(red); cursoroff; write(keypressed); writeln(1 div (ord(readkey) - ord('0'))) end.";
    for (key, code, signal) in
        [("0", Some(70), None), (CONTROL_C, None, Some(Signal::INT.as_raw()))]
    {
        let mut session = Session::start(text);
        session.sees("FALSE");
        session.types(key);
        session.sees(PLAIN);
        let status = session.ends();
        assert_eq!((status.code(), status.signal()), (code, signal));
    }
}
