//! Records what each line of the pipeline does to the IR.

use std::cell::RefCell;

use crate::ir::{self, Body, FunctionId, Object};
use crate::opt::{Level, optimise};

/// One run of a line of the pipeline, with its body or object as text.
pub(super) struct Run {
    pub(super) line: u32,
    pub(super) before: String,
    pub(super) after: String,
}

struct Recording {
    /// Names the functions and globals of a body that is out of its object.
    names: Object,
    /// The owner of the body that passes are given.
    function: Option<FunctionId>,
    runs: Vec<Run>,
}

thread_local! {
    /// Cases are too small for the optimiser to start other threads.
    static RECORDING: RefCell<Option<Recording>> = const { RefCell::new(None) };
}

/// Optimises what `lower` makes, twice: first for the names of all that the passes will add.
pub(super) fn record(lower: impl Fn() -> Object) -> Vec<Run> {
    let mut names = lower();
    optimise(&mut names, Level::Full);
    RECORDING.set(Some(Recording { names, function: None, runs: Vec::new() }));
    optimise(&mut lower(), Level::Full);
    RECORDING.take().unwrap().runs
}

fn if_recording<T>(act: impl FnOnce(&mut Recording) -> T) -> Option<T> {
    RECORDING.with_borrow_mut(|recording| recording.as_mut().map(act))
}

pub(in crate::opt) fn enter(function: FunctionId) {
    if_recording(|recording| recording.function = Some(function));
}

/// What a pass changes.
pub(in crate::opt) trait Subject {
    fn text(&self) -> Option<String>;
}

impl Subject for Object {
    fn text(&self) -> Option<String> {
        if_recording(|_| ir::print(self))
    }
}

impl Subject for Body {
    fn text(&self) -> Option<String> {
        if_recording(|it| ir::print_function(&it.names, it.function.unwrap(), self))
    }
}

pub(in crate::opt) struct Watch(Option<String>);

impl Watch {
    pub(in crate::opt) fn before(subject: &impl Subject) -> Watch {
        Watch(subject.text())
    }

    pub(in crate::opt) fn after(self, subject: &impl Subject, line: u32) {
        if let Some((before, after)) = self.0.zip(subject.text()) {
            if_recording(|recording| recording.runs.push(Run { line, before, after }));
        }
    }
}
