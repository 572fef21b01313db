//! The command line. pasc exits 0, 1 for faulty input, or 2 for wrong usage.

mod build;
mod memory;

use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use crate::diagnostic::Catalogue;
use crate::{dialect, driver, tools};
pub use memory::Allocator;

/// The codes of every phase.
const CATALOGUES: &[Catalogue] = &[
    crate::codegen::CATALOGUE,
    driver::codes::CATALOGUE,
    crate::syntax::codes::CATALOGUE,
    crate::sema::codes::CATALOGUE,
    tools::codes::CATALOGUE,
];

const EXAMPLES: &str = "\
Examples:
  pasc run hello.pas                      Build out of sight, and run
  pasc build primes.pas                   Write ./primes
  pasc build --dialect iso old.pas        Hold a program to ISO 7185
  pasc run --checks full -g sort.pas      Look for every error, and show variables
  pasc build main.pas glue.c -lm          Link with C
  pasc build -c stack.pas                 Compile a unit to stack.o
  pasc explain E0703                      Read about a message";

/// A native-code compiler for standard, everyday and historical Pascal
#[derive(Parser)]
#[command(name = "pasc", version, after_help = EXAMPLES, args_override_self = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Compile and link a program, with the units that it uses
    Build(build::Build),
    /// Build a program out of sight, and run it
    Run(build::Run),
    /// Report mistakes, and make nothing
    Check(build::Check),
    /// Explain the code of a message, or list all codes
    Explain {
        /// A code such as E0201
        code: Option<String>,
    },
    /// Lay out sources afresh
    Fmt(tools::fmt::Arguments),
    /// List each name with the lines that it stands on
    Xref(tools::xref::Arguments),
    /// Serve an editor by the Language Server Protocol
    Lsp(tools::lsp::Arguments),
    /// Compare the dialects
    Dialects,
    /// Print a script that lets a shell complete pasc's commands
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let Arguments { command } = Arguments::parse();
    match command {
        // The program takes over this thread, so only its build gets another.
        Command::Run(_) => run(&command),
        _ => memory::with_room(|| run(&command)),
    }
}

fn run(command: &Command) -> ExitCode {
    match command {
        Command::Build(build) => build.run(),
        Command::Run(run) => run.run(),
        Command::Check(check) => check.run(),
        Command::Explain { code } => print(explain(code.as_deref())),
        Command::Dialects => print(dialect::comparison()),
        Command::Fmt(arguments) => tools::fmt::run(arguments),
        Command::Xref(arguments) => tools::xref::run(arguments),
        Command::Lsp(arguments) => tools::lsp::run(arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "pasc", &mut script);
            print(script)
        }
        Command::Man => match manual_page() {
            Ok(page) => print(page),
            Err(error) => fail("cannot make the manual page", &error),
        },
    }
}

fn explain(code: Option<&str>) -> String {
    let find = |code: &str| CATALOGUES.iter().find_map(|catalogue| catalogue.explain(code));
    let Some(code) = code else {
        let codes = CATALOGUES.iter().flat_map(|catalogue| catalogue.codes);
        let lines = codes.filter_map(|code| Some(format!("{code}  {}\n", find(code.0)?.title)));
        let mut lines: Vec<String> = lines.collect();
        lines.sort();
        return lines.concat();
    };
    match find(code) {
        Some(explanation) => explanation.to_string(),
        None => misuse("explain", format!("there is no code `{code}`; `pasc explain` lists them")),
    }
}

/// One page for pasc, with the options of each command in a section of their own.
fn manual_page() -> std::io::Result<Vec<u8>> {
    let mut command = Arguments::command().disable_help_subcommand(true);
    command.build();
    let mut page = Vec::new();
    let whole = clap_mangen::Man::new(command.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    for command in command.get_subcommands() {
        let (part, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
        part.render_synopsis_section(&mut text)?;
        part.render_description_section(&mut text)?;
        part.render_options_section(&mut text)?;
        let text = String::from_utf8_lossy(&text).replace("\n.SH", "\n.SS");
        page.extend(format!(".SH \"PASC {}\"\n{text}", command.get_name().to_uppercase()).bytes());
    }
    let examples = EXAMPLES.trim_start_matches("Examples:\n").replace('-', "\\-");
    page.extend(format!(".SH EXAMPLES\n.nf\n{examples}\n.fi\n").bytes());
    page.extend(
        b".SH \"EXIT STATUS\"\n0 for success, 1 for faulty input, 2 for wrong usage.\n\
          A compiled program that fails exits 70.\n\
          .SH ENVIRONMENT\n.TP\n.B CC\nThe C compiler that links programs with C in them.\n\
          .TP\n.B NO_COLOR\nTurns colour off.\n.TP\n.B TMPDIR\nWhere temporary files go.\n",
    );
    Ok(page)
}

fn print(text: impl AsRef<[u8]>) -> ExitCode {
    match driver::print(text.as_ref()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => fail("cannot write standard output", &error),
    }
}

fn fail(what: &str, error: &std::io::Error) -> ExitCode {
    anstream::eprintln!("error: {what}: {}", driver::reason(error));
    ExitCode::FAILURE
}

/// Ends pasc for a wrong use of `subcommand` that its grammar does not show.
fn misuse(subcommand: &str, message: impl std::fmt::Display) -> ! {
    let mut command = Arguments::command();
    command.build();
    let mut command = command.find_subcommand(subcommand).unwrap_or(&command).clone();
    command.error(ErrorKind::ArgumentConflict, message).exit()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grammar_is_consistent() {
        Arguments::command().debug_assert();
    }
}
