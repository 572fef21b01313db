//! What a build is asked to do. The comments on the fields are the text of `--help`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};

use crate::dialect::{CheckLevel, Dialect};
use crate::target::{BASELINE_CPU, Target};

/// How to read Pascal text: the options of every command that does.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Language", about = None, long_about = None)]
pub(crate) struct Language {
    /// The dialect of files that name none with {$dialect NAME} [default: modern]
    #[arg(long, value_name = "NAME", value_parser = dialect_parser(), ignore_case = true)]
    pub dialect: Option<&'static Dialect>,

    /// Keep the dialect's language, but take this machine's numbers, characters and layout
    #[arg(long)]
    pub machine: Option<MachineChoice>,

    /// Ignore what stands after column N, such as the sequence numbers of punched cards
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub columns: Option<u32>,

    /// Look for units and include files in DIR too
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub search_path: Vec<PathBuf>,

    /// Define NAME for {$ifdef}
    #[arg(short = 'D', value_name = "NAME")]
    pub defines: Vec<String>,

    /// Who supplies the routines of a Sequential Pascal prefix
    #[arg(long, default_value = "host")]
    pub prefix: Prefix,

    #[arg(skip)]
    pub target: Target,
}

impl Language {
    /// That of a file which names none.
    pub(super) fn default_dialect(&self) -> &'static Dialect {
        self.dialect.unwrap_or(Dialect::DEFAULT)
    }
}

fn dialect_parser() -> impl TypedValueParser<Value = &'static Dialect> {
    PossibleValuesParser::new(Dialect::all().map(Dialect::name))
        .try_map(|name| Dialect::named(&name).ok_or("no such dialect"))
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum MachineChoice {
    #[value(name = "host")]
    Native,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Prefix {
    #[default]
    #[value(name = "host")]
    OperatingSystem,
    External,
}

/// How to make code and link it.
#[derive(Args, Clone)]
#[command(next_help_heading = "Code", about = None, long_about = None)]
pub(crate) struct Generation {
    /// Optimise (-O2) or do not (-O0) [default: 2, but 0 with -g]
    #[arg(short = 'O', value_name = "LEVEL")]
    pub level: Option<Level>,

    /// Which errors the program looks for as it runs
    #[arg(long, value_name = "WHICH", default_value = "default")]
    pub checks: CheckLevel,

    /// Describe the program for gdb, and list its variables when it fails
    #[arg(short = 'g')]
    pub debug: bool,

    /// The processor to make code for
    #[arg(long, default_value = BASELINE_CPU)]
    pub cpu: Cpu,

    /// Let the first character of each output line steer the printer
    #[arg(long)]
    pub carriage_control: bool,

    /// Print each routine's calls and times when the program ends
    #[arg(long, help_heading = "Measuring")]
    pub profile: bool,

    /// Profile, and write folded stacks for a flame graph to FILE
    #[arg(long, value_name = "FILE", help_heading = "Measuring", value_hint = ValueHint::FilePath)]
    pub folded_stacks: Option<String>,

    /// Print how many statements and loop turns the program ran
    #[arg(long, help_heading = "Measuring")]
    pub steps: bool,

    /// Stop the program after N steps
    #[arg(long, value_name = "N", help_heading = "Measuring")]
    pub max_steps: Option<u64>,

    /// Stop the program when it prints more than N lines
    #[arg(long, value_name = "N", help_heading = "Measuring", value_parser = limit_parser())]
    pub max_lines: Option<u64>,

    /// Stop the program when it prints a line of more than N characters
    #[arg(long, value_name = "N", help_heading = "Measuring", value_parser = limit_parser())]
    pub max_line_length: Option<u64>,

    /// Look for C libraries in DIR too
    #[arg(short = 'L', value_name = "DIR", help_heading = "Linking", value_hint = ValueHint::DirPath)]
    pub library_path: Vec<PathBuf>,

    /// Link the C library NAME
    #[arg(short = 'l', value_name = "NAME", help_heading = "Linking")]
    pub libraries: Vec<String>,

    /// Link inside pasc unless there is C to link, or always with $CC
    #[arg(long, help_heading = "Linking", default_value = "auto")]
    pub linker: Linker,
}

fn limit_parser() -> impl TypedValueParser<Value = u64> {
    clap::value_parser!(u64).range(1..=u32::MAX.into())
}

impl Generation {
    pub fn optimises(&self) -> bool {
        self.level.map_or(!self.debug, |level| level == Level::Full)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Level {
    #[value(name = "0")]
    None,
    #[value(name = "2")]
    Full,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Cpu {
    #[value(name = BASELINE_CPU)]
    Baseline,
    Native,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Linker {
    Auto,
    Cc,
}

impl ValueEnum for CheckLevel {
    fn value_variants<'a>() -> &'a [Self] {
        &[CheckLevel::None, CheckLevel::Default, CheckLevel::Full]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            CheckLevel::None => "none",
            CheckLevel::Default => "default",
            CheckLevel::Full => "full",
        }))
    }
}

/// Something that a build can make.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Artifact {
    #[value(skip)]
    Executable,
    #[value(skip)]
    Object,
    Ast,
    Ir,
    Clif,
    Asm,
    Header,
    Staticlib,
    Sharedlib,
    Depfile,
    Interface,
    Listing,
}

impl Artifact {
    /// Whether it is machine code. A build makes at most one such thing.
    pub fn is_product(self) -> bool {
        matches!(self, Artifact::Executable | Artifact::Object) || self.is_library()
    }

    pub fn is_library(self) -> bool {
        matches!(self, Artifact::Staticlib | Artifact::Sharedlib)
    }
}

/// A file on the command line.
#[derive(Clone)]
pub(crate) struct Input {
    pub path: PathBuf,
    /// The `NAME` of `NAME=file`, by which a Sequential Pascal program is run.
    pub name: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum InputKind {
    Pascal,
    /// A compiled unit or program, or an object from another compiler.
    Object,
    /// What only the C compiler understands: its sources, archives and shared libraries.
    Foreign,
}

impl Input {
    pub fn new(path: impl Into<PathBuf>) -> Input {
        Input { path: path.into(), name: None }
    }

    pub fn kind(&self) -> InputKind {
        InputKind::of(&self.path)
    }
}

impl From<OsString> for Input {
    fn from(word: OsString) -> Input {
        let is_name = |name: &str| {
            !name.is_empty()
                && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        };
        match word.to_str().and_then(|word| word.split_once('=')) {
            Some((name, path)) if is_name(name) && !Path::new(&word).exists() => {
                Input { path: path.into(), name: Some(name.to_owned()) }
            }
            _ => Input::new(word),
        }
    }
}

impl InputKind {
    pub fn of(path: &Path) -> InputKind {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("o" | "obj") => InputKind::Object,
            Some("c" | "a" | "so") => InputKind::Foreign,
            _ if name.starts_with("lib") && name.contains(".so.") => InputKind::Foreign,
            _ => InputKind::Pascal,
        }
    }
}

/// What the front end is to read.
#[derive(Clone, Default)]
pub(crate) struct Request {
    pub inputs: Vec<Input>,
    pub language: Language,
    pub checks: CheckLevel,
    /// Whether only the first input is to be compiled, against the interfaces of what it uses.
    pub separate: bool,
    /// Whether to record where each name is declared and used.
    pub index: bool,
}
