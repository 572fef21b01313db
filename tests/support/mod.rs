//! What the integration tests share: a scratch folder, and commands run in it.

// Each test program uses its own part of this module.
#![allow(dead_code)]

use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

/// Ends a command that hangs. It is far above what any test needs.
const PATIENCE: Duration = Duration::from_secs(180);

/// The compiler under test: `$PASC`, or else the one that cargo has just built.
pub fn pasc() -> PathBuf {
    match std::env::var_os("PASC") {
        Some(path) => fs::canonicalize(path).expect("PASC names a file"),
        None => env!("CARGO_BIN_EXE_pasc").into(),
    }
}

/// Every file below `folder` with this extension, in a fixed order.
pub fn files_below(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}")) {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files_below(&path, extension));
        } else if path.extension().is_some_and(|actual| actual == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// How a command ended.
pub struct Outcome {
    /// The exit status, or 128 plus the signal, as a shell reports it.
    pub status: i32,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

impl Outcome {
    /// Insists on success, and returns standard output.
    #[track_caller]
    pub fn succeeds(&self) -> String {
        self.exits(0);
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    /// Insists on an exit status, and returns standard error.
    #[track_caller]
    pub fn exits(&self, status: i32) -> String {
        let stderr = String::from_utf8_lossy(&self.stderr).into_owned();
        let stdout = String::from_utf8_lossy(&self.stdout);
        assert_eq!(self.status, status, "stdout:\n{stdout}\nstderr:\n{stderr}");
        stderr
    }

    /// Insists on an exit status and on phrases in standard error.
    #[track_caller]
    pub fn exits_saying(&self, status: i32, phrases: &[&str]) {
        let stderr = self.exits(status);
        for phrase in phrases {
            assert!(stderr.contains(phrase), "`{phrase}` is missing from:\n{stderr}");
        }
    }
}

/// Runs `command` to its end with `input` on standard input.
pub fn finish(command: &mut Command, input: &[u8]) -> Outcome {
    let [mut stdin, stdout, stderr] = [(); 3].map(|()| tempfile::tempfile().unwrap());
    stdin.write_all(input).unwrap();
    stdin.rewind().unwrap();
    command.stdin(stdin).stdout(stdout.try_clone().unwrap()).stderr(stderr.try_clone().unwrap());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let start = Instant::now();
    let status = loop {
        if let Some(status) = child.try_wait().unwrap() {
            break status;
        }
        if start.elapsed() > PATIENCE {
            child.kill().unwrap();
        }
        std::thread::sleep(Duration::from_millis(1).max(start.elapsed() / 20));
    };
    let contents = |mut file: File| {
        let mut bytes = Vec::new();
        file.rewind().and_then(|()| file.read_to_end(&mut bytes)).unwrap();
        bytes
    };
    Outcome {
        status: status.code().or(status.signal().map(|signal| 128 + signal)).unwrap(),
        stdout: contents(stdout),
        stderr: contents(stderr),
    }
}

/// A folder that goes away with the test.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder that holds these files.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Self::new();
        for (name, text) in files {
            scratch.write(name, text);
        }
        scratch
    }

    /// A folder that holds a copy of what is in one of the project's own.
    pub fn copy_of(folder: &str) -> Self {
        let scratch = Self::new();
        let source = fs::canonicalize(folder).unwrap().join(".");
        finish(scratch.command("cp").arg("-R").arg(source).arg("."), b"").succeeds();
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn remove(&self, name: &str) {
        fs::remove_file(self.path(name)).unwrap();
    }

    /// The names in the folder, sorted.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A command that starts in the folder, with `pasc` on its path and colour off.
    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut path = pasc().parent().unwrap().as_os_str().to_owned();
        path.push(":");
        path.push(std::env::var_os("PATH").unwrap_or_default());
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("PATH", path).env("NO_COLOR", "1");
        command
    }

    /// Runs the compiler.
    pub fn pasc(&self, arguments: &[&str]) -> Outcome {
        finish(self.command(pasc()).args(arguments), b"")
    }

    /// Runs a shell script that stops at its first failure.
    pub fn shell(&self, script: &str) -> Outcome {
        finish(self.command("sh").args(["-ec", script]), b"")
    }
}
