//! Linking through the system's C compiler.

use std::path::{Path, PathBuf};
use std::{env, fs, process};

use super::{Error, format, runtime_object};
use crate::target::Target;

pub(crate) struct Command<'a> {
    pub target: &'a Target,
    /// Objects, archives and C sources, in the order to link them.
    pub inputs: &'a [PathBuf],
    pub library_paths: &'a [PathBuf],
    pub libraries: &'a [String],
    /// Whether C sources are compiled for a debugger.
    pub debug: bool,
    /// A folder that the link may leave files in.
    pub scratch: &'a Path,
    pub output: &'a Path,
}

/// Links an executable with `$CC`, or else `cc`, and gives what that printed.
pub(crate) fn with_cc(command: &Command) -> Result<String, Error> {
    link(command, format(command.target).executable_options)
}

/// Likewise a shared library, in which nothing is left unresolved.
pub(crate) fn shared_with_cc(command: &Command) -> Result<String, Error> {
    link(command, format(command.target).shared_options)
}

fn link(command: &Command, options: &[&str]) -> Result<String, Error> {
    let runtime = command.scratch.join("pasc-runtime.o");
    fs::write(&runtime, runtime_object(command.target))
        .map_err(|error| Error::Failed(format!("cannot write `{}`: {error}", runtime.display())))?;
    let mut cc = compiler(command);
    cc.args(options);
    // The library's variables come first, where no large array can push them out of reach.
    cc.arg(as_operand(&runtime)).args(command.inputs.iter().map(|input| as_operand(input)));
    for path in command.library_paths {
        cc.arg("-L").arg(as_operand(path));
    }
    run(cc.args(command.libraries.iter().map(|library| format!("-l{library}"))))
}

/// Makes one relocatable object of the inputs, without the run-time library or any other.
pub(crate) fn merge_with_cc(command: &Command) -> Result<String, Error> {
    let inputs = command.inputs.iter().map(|input| as_operand(input));
    run(compiler(command).args(format(command.target).merge_options).args(inputs))
}

/// What `-l` calls a library that a source names. That may also write `libz` or `libz.so.1`.
pub(crate) fn library_name(target: &Target, written: &str) -> String {
    let ((prefix, shared), (_, archive)) =
        (target.files.shared_library, target.files.static_library);
    match written.strip_prefix(prefix) {
        Some(rest) if rest.contains(&format!("{shared}.")) => format!(":{written}"),
        Some(rest) => rest.trim_end_matches(shared).trim_end_matches(archive).to_owned(),
        None => written.to_owned(),
    }
}

/// The file that `-l` would take for this name.
pub(crate) fn find_library(target: &Target, name: &str, folders: &[PathBuf]) -> Option<PathBuf> {
    let files = match name.strip_prefix(':') {
        Some(file) => vec![file.to_owned()],
        None => [target.files.shared_library, target.files.static_library]
            .map(|(before, after)| format!("{before}{name}{after}"))
            .to_vec(),
    };
    let given = folders.iter().flat_map(|folder| files.iter().map(|file| folder.join(file)));
    let usual = files.iter().filter_map(|file| {
        let answer = c_compiler().arg(format!("-print-file-name={file}")).output().ok()?;
        Some(PathBuf::from(String::from_utf8(answer.stdout).ok()?.trim_end()))
            .filter(|it| it.is_absolute())
    });
    given.chain(usual).find(|path| path.is_file())
}

fn c_compiler() -> process::Command {
    // As for `make`, the variable may hold options or a wrapper too.
    let setting = env::var("CC").unwrap_or_default();
    let mut words = setting.split_whitespace();
    let mut cc = process::Command::new(words.next().unwrap_or("cc"));
    cc.args(words);
    cc
}

fn compiler(command: &Command) -> process::Command {
    let mut cc = c_compiler();
    cc.arg(if command.debug { "-g" } else { "-O2" });
    // Frame pointers let a report's call chain pass through C.
    cc.arg("-fno-omit-frame-pointer").arg("-o").arg(as_operand(command.output));
    // Messages are searched for unresolved symbols, so they must not be translated.
    cc.env("LC_ALL", "C").env("TMPDIR", command.scratch).stdin(process::Stdio::null());
    cc
}

fn run(cc: &mut process::Command) -> Result<String, Error> {
    let program = cc.get_program().display().to_string();
    let outcome = cc.output().map_err(|error| {
        Error::Failed(format!("cannot run the C compiler `{program}`: {error}"))
    })?;
    let messages = String::from_utf8_lossy(&outcome.stderr).into_owned();
    if outcome.status.success() {
        return Ok(messages);
    }
    let missing = unresolved_symbols(&messages);
    Err(match missing.is_empty() {
        true => Error::Failed(format!("`{program}` failed\n{}", messages.trim_end())),
        false => Error::unresolved(missing),
    })
}

/// The same path, spelt so that it is neither an option nor a file of options.
fn as_operand(path: &Path) -> PathBuf {
    match path.as_os_str().as_encoded_bytes() {
        [b'-' | b'@', ..] => Path::new(".").join(path),
        _ => path.to_owned(),
    }
}

/// Understands GNU ld, gold, lld and mold.
fn unresolved_symbols(messages: &str) -> Vec<String> {
    let name = |line: &str| {
        let phrases = ["undefined reference to ", "undefined symbol: "];
        let (_, quoted) = phrases.iter().find_map(|phrase| line.split_once(phrase))?;
        Some(quoted.trim_matches(['`', '\'']).to_owned())
    };
    messages.lines().filter_map(name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_names_in_each_linkers_message() {
        let messages = "p.o:(.text+0x9): undefined reference to `first'\n\
                        ld.lld: error: undefined symbol: second\n\
                        collect2: error: ld returned 1 exit status";
        assert_eq!(unresolved_symbols(messages), ["first", "second"]);
    }
}
