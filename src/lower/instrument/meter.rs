//! The code that `--profile`, `--steps` and `--max-steps` add. The library's routines get none.

use pasc_abi::fault::Cause;
use pasc_abi::profile;

use crate::ir::{Format, Show};
use crate::lower::control::Cleanup;
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::class;
use crate::typed::Routine;

impl Frame<'_, '_> {
    /// Asks for the reports that come when the program ends.
    pub fn order_reports(&mut self) {
        let options = self.context.options;
        if options.steps {
            self.runtime(&profile::REPORT_STEPS, &[]);
        }
        if let Some(path) = &options.folded_stacks {
            let path = self.constant_view(path.as_bytes());
            self.runtime(&profile::FOLD_STACKS, &[path.address, path.length]);
        }
    }

    /// Counts a statement, or a turn of a loop.
    pub fn step(&mut self) {
        let options = self.context.options;
        if self.context.in_library || !(options.steps || options.max_steps.is_some()) {
            return;
        }
        let counter = self.shared.imported_data(profile::STEPS_SYMBOL, 8);
        let counter = self.global(counter);
        let before = self.build.load(Format::I64, counter, class::STEPS);
        let count = self.plus(before, 1);
        if let Some(limit) = options.max_steps {
            let cause = format!("the program has used up its limit of {limit} steps");
            let site = self.shared.object.site(Cause::Other, cause, Show::Integer);
            self.check_between(count, 0, i64::try_from(limit).unwrap_or(i64::MAX), site);
        }
        self.build.store(Format::I64, counter, class::STEPS, count);
    }

    /// Has this activation timed, however it ends.
    pub fn time_activation(&mut self, routine: &Routine) {
        let options = self.context.options;
        if self.context.in_library || !(options.profile || options.folded_stacks.is_some()) {
            return;
        }
        let sources = self.context.sources;
        let start = routine.body.as_ref().map(|body| body.begin);
        let location = sources.locate(routine.span).or_else(|| sources.locate(start?));
        let place = location.map(|it| format!("{}:{}", sources.file(it.file).name, it.line));
        let label = format!("{} {}", routine.name, place.unwrap_or_default());
        let label = self.constant_view(label.as_bytes());
        self.runtime(&profile::ENTER, &[label.address, label.length]);
        self.scopes.defer(Cleanup::Activation(label.address));
    }
}
