//! Puts diagnostics on standard error, as the user wants them.

use std::io::{self, Write};

use clap::{Args, ColorChoice, ValueEnum};
use rustc_hash::FxHashSet;

use super::{Analysis, Disk, Request, analysis};
use crate::diagnostic::{self, Diagnostic, Format, Severity};
use crate::source::Sources;

/// The most errors, and the most warnings, that one analysis shows.
const MAX_SHOWN: usize = 50;

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Messages", about = None, long_about = None)]
pub(crate) struct Messages {
    /// Show warnings, hide them, or fail on them
    #[arg(short = 'W', long, value_name = "WHAT", default_value = "on")]
    warnings: Warnings,

    /// Hide the warning with this code
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = warning_code)]
    allow: Vec<String>,

    /// With source lines, as FILE:LINE:COL lines, or as one JSON object a line
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,

    /// When to colour messages; auto honours NO_COLOR
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

fn warning_code(word: &str) -> Result<String, &'static str> {
    match word.strip_prefix(['W', 'w']) {
        Some(digits) if digits.len() == 4 && digits.parse::<u16>().is_ok() => {
            Ok(word.to_uppercase())
        }
        _ => Err("a warning's code is W and four digits"),
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Warnings {
    #[default]
    On,
    Off,
    Error,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum MessageFormat {
    #[default]
    Human,
    Short,
    Json,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    found: usize,
    shown: usize,
}

pub(crate) struct Reporter<'a> {
    messages: &'a Messages,
    format: Format,
    /// Several inputs may use one unit, whose mistakes are still shown once.
    shown: FxHashSet<String>,
    failed: bool,
}

impl<'a> Reporter<'a> {
    pub fn new(messages: &'a Messages) -> Reporter<'a> {
        let colour = match messages.color {
            ColorChoice::Auto => {
                anstream::AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never
            }
            choice => choice == ColorChoice::Always,
        };
        let format = match messages.message_format {
            MessageFormat::Human => Format::Human { colour },
            MessageFormat::Short => Format::Short,
            MessageFormat::Json => Format::Json,
        };
        Reporter { messages, format, shown: FxHashSet::default(), failed: false }
    }

    /// Whether any error has been reported.
    pub fn failed(&self) -> bool {
        self.failed
    }

    /// Reports what an analysis found, and tells whether the build may go on.
    pub fn review(&mut self, request: &Request, analysis: &Analysis) -> bool {
        let errors = self.report(&analysis.diagnostics, &analysis.sources);
        if analysis.has_errors() {
            let passing = analysis::dialects_that_pass(request, analysis, &Disk);
            let flags: Vec<_> =
                passing.iter().map(|it| format!("`--dialect {}`", it.name())).collect();
            match &flags[..] {
                [] => {}
                [only] => self.note(&format!("this compiles with {only}")),
                [most @ .., last] => {
                    self.note(&format!("this compiles with {} or {last}", most.join(", ")));
                }
            }
        }
        errors == 0
    }

    /// Shows diagnostics, and returns how many count as errors.
    pub fn report(&mut self, diagnostics: &[Diagnostic], sources: &Sources) -> usize {
        let Messages { warnings, allow, .. } = self.messages;
        let is_hidden = |warning: &Diagnostic| {
            *warnings == Warnings::Off || allow.iter().any(|code| code == warning.code.0)
        };
        let (mut errors, mut others) = (Tally::default(), Tally::default());
        let mut kinds = FxHashSet::default();
        for found in diagnostics.iter().filter(|found| found.is_error() || !is_hidden(found)) {
            let is_fatal = found.is_error() || *warnings == Warnings::Error;
            let tally = if is_fatal { &mut errors } else { &mut others };
            tally.found += 1;
            // A flood of one warning must not hide another.
            let is_new_warning = !found.is_error() && kinds.insert(found.code.0);
            if tally.found <= MAX_SHOWN || is_new_warning {
                tally.shown += 1;
                let severity = if is_fatal { Severity::Error } else { Severity::Warning };
                let shown = Diagnostic { severity, ..found.clone() };
                let text = diagnostic::render(&shown, sources, self.format);
                if self.shown.insert(text.clone()) {
                    put(&text);
                }
            }
        }
        for (Tally { found, shown }, kind) in [(others, "warnings"), (errors, "errors")] {
            if shown < found {
                self.note(&format!("only {shown} of {found} {kind} are shown"));
            }
        }
        self.failed |= errors.found > 0;
        errors.found
    }

    /// Passes on what the C compiler printed.
    pub fn relay(&self, text: &str) {
        match self.format {
            Format::Json if !text.is_empty() => self.note(text.trim_end()),
            _ => put(text),
        }
    }

    fn note(&self, text: &str) {
        put(&match self.format {
            Format::Human { .. } => format!("note: {text}\n"),
            Format::Short => format!("pasc: note: {text}\n"),
            Format::Json => {
                format!("{}\n", serde_json::json!({ "severity": "note", "message": text }))
            }
        });
    }
}

/// If standard error is closed there is nobody left to tell, and the exit status must do.
fn put(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}
