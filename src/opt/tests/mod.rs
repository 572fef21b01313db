//! A net under the optimiser.
//!
//! Each of the [`cases`] goes through the real pipeline, and its snapshot shows the first change
//! that its pass makes. The snapshot `pipeline` shows that every line of the pipeline has work to
//! do, in a case or in one of the [`sequels`].
//!
//! `INSTA_UPDATE=always cargo test --lib opt::` writes the snapshots again.

mod cases;
mod excerpt;
mod sequels;
pub(super) mod watch;

use std::fs;
use std::path::{Path, PathBuf};

use self::cases::CASES;
use self::excerpt::Excerpt;
use self::sequels::SEQUELS;
use crate::driver::{self, Disk, Input, Request};
use crate::ir::Linkage;
use crate::lower;

/// The routine of a case that is exported, so that it stays, and nothing is known of its arguments.
const EXAMPLE: &str = "example";

struct Case {
    /// The name of its pass, and then perhaps what sets it apart.
    name: &'static str,
    /// Declarations, in `modern`. Range and overflow checks are off unless a directive turns them on.
    source: &'static str,
}

impl Case {
    fn is_of(&self, pass: &str) -> bool {
        self.name.starts_with(pass)
    }

    /// What the pipeline changes in it, in order, with the lines that do so.
    fn changes(&self) -> Vec<(u32, Excerpt)> {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("case.pas");
        fs::write(&path, format!("{{$R-,Q-}} program main;{}\nbegin end.", self.source)).unwrap();
        let request = Request { inputs: vec![Input::new(path)], ..Request::default() };
        let analysis = driver::analyse(&request, &Disk);
        assert!(!analysis.has_errors(), "{}: {:#?}", self.name, analysis.diagnostics);
        let options = lower::Options { entry: lower::Entry::Program, ..Default::default() };
        let runs = watch::record(|| {
            let mut object = lower::lower(&analysis.checked.program, &analysis.sources, &options);
            let example = object.functions.values_mut().find(|it| it.name == EXAMPLE).unwrap();
            example.linkage = Linkage::Exported(EXAMPLE.to_owned());
            object
        });
        runs.iter().filter_map(|run| Some((run.line, Excerpt::of(run, self.source)?))).collect()
    }

    fn check(&self) {
        let places = places();
        let place_at = |line| places.iter().find(|place| place.line == line).unwrap();
        let mut changes = self.changes().into_iter().map(|(line, it)| (place_at(line), it));
        let Some((place, Excerpt { before, after })) = changes.find(|it| self.is_of(it.0.step))
        else {
            panic!("the pipeline runs no pass that changes the case {}", self.name);
        };
        let (source, Place { step, within, .. }) = (self.source.trim(), place);
        let text =
            format!("{source}\n\n=== before\n{before}\n=== after {step}, in {within}\n{after}");
        assert_snapshot(self.name, &text);
    }
}

fn assert_snapshot(name: &str, text: &str) {
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

/// A line of the pipeline that runs a pass, or a group of them.
struct Place {
    line: u32,
    step: &'static str,
    /// The function that holds the line.
    within: &'static str,
}

fn places() -> Vec<Place> {
    let name_after = |text: &'static str, opening| text.split_once(opening)?.1.split('(').next();
    let (mut places, mut within) = (Vec::new(), "");
    for (line, text) in (1..).zip(include_str!("../pipeline.rs").lines()) {
        within = name_after(text, "fn ").unwrap_or(within);
        places.extend(name_after(text, "run!(").map(|step| Place { line, step, within }));
    }
    places
}

/// The files and folders in a folder of the optimiser.
fn entries(folder: &str) -> impl Iterator<Item = PathBuf> + use<> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/opt").join(folder);
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn stem(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

/// The file or folder of each pass.
fn passes() -> impl Iterator<Item = PathBuf> {
    let holds_passes = |it: &PathBuf| it.is_dir() && !["analysis", "tests"].contains(&stem(it));
    let folders = entries("").filter(holds_passes);
    folders.flat_map(|folder| entries(stem(&folder))).filter(|path| stem(path) != "mod")
}

#[test]
fn every_pass_has_a_case() {
    let places = places();
    let is_group = |step| places.iter().any(|place| place.within == step);
    let steps = places.iter().map(|place| place.step).filter(|&step| !is_group(step));
    let files: Vec<_> = passes().collect();
    for pass in steps.chain(files.iter().map(|path| stem(path))) {
        assert!(CASES.iter().any(|case| case.name == pass), "{pass} has no case");
    }
}

#[test]
fn every_pass_is_in_the_manual_and_states_its_budget() {
    let manual = include_str!("../../../docs/performance.md");
    for path in passes() {
        assert!(manual.contains(&format!("`{}`", stem(&path))), "{path:?} is not in the manual");
        let file = if path.is_dir() { path.join("mod.rs") } else { path };
        let text = fs::read_to_string(&file).unwrap();
        assert!(text.contains("//! Budget: "), "{file:?} states no budget");
    }
}

/// Lists each line of the pipeline with a case that it changes: one of its own pass, if it can.
#[test]
fn every_place_in_the_pipeline_has_work() {
    let changes: Vec<_> = CASES.iter().chain(SEQUELS).map(|case| (case, case.changes())).collect();
    let mut text = String::new();
    for places in places().chunk_by(|one, other| one.within == other.within) {
        text += &format!("{}\n", places[0].within);
        for &Place { line, step, within } in places {
            let changed = changes.iter().filter(|(_, all)| all.iter().any(|it| it.0 == line));
            let Some((case, _)) = changed.min_by_key(|(case, _)| !case.is_of(step)) else {
                panic!("{step}, in {within} at line {line}, changes no case or sequel");
            };
            text += &format!("  {step:34}{}\n", case.name);
        }
    }
    assert_snapshot("pipeline", &text);
}
