//! Jumps out of routines.
//!
//! A jump writes its label's number in the *landing* of the activation that it aims at, raises a
//! flag and returns. Each caller that a jump may pass tests the flag, and either finds its own
//! landing set or gives up its variables and returns in turn. Other calls pay nothing.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::scopes::Exit;
use crate::ir::{self, Builder, Format, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::class;
use crate::typed::{LabelId, Program, RoutineId};

const FLAG: &str = "pasc.unwinding";

/// What stands for a label in a landing; zero is none.
fn number(label: LabelId) -> i64 {
    label.index() as i64 + 1
}

/// The routines that nested ones jump to.
pub(crate) struct Landings {
    /// The labels of each that such jumps aim at.
    labels: FxHashMap<RoutineId, Vec<LabelId>>,
    /// Where each finds the label of the jump that is under way.
    variables: FxHashMap<RoutineId, ir::Variable>,
}

impl Landings {
    pub fn of(program: &Program) -> Landings {
        let mut labels = FxHashMap::<_, Vec<_>>::default();
        for (id, label) in program.labels.iter().filter(|(_, label)| label.nonlocal) {
            labels.entry(label.owner).or_default().push(id);
        }
        Landings { labels, variables: FxHashMap::default() }
    }
}

impl Frame<'_, '_> {
    fn flag(&mut self) -> Value {
        let flag = self.shared.common_data(FLAG, 8);
        self.global(flag)
    }

    /// Gives a routine a landing, if a nested one jumps to it.
    pub fn prepare_landing(&mut self, routine: RoutineId) {
        if !self.shared.landings.labels.contains_key(&routine) {
            return;
        }
        let landing = if self.program.main == Some(routine) {
            ir::Variable::Global(
                self.shared.object.globals.push(ir::Global::zeroed("landing", 8, 8)),
            )
        } else {
            self.build.slot(ir::Slot::new(8, 8))
        };
        self.shared.landings.variables.insert(routine, landing);
        let address = self.build.address(landing);
        set_word_at(&mut self.build, address, 0);
    }

    /// Jumps to a label of an enclosing routine.
    pub(super) fn jump_out(&mut self, label: LabelId) {
        let landing =
            self.build.address(self.shared.landings.variables[&self.program.labels[label].owner]);
        set_word_at(&mut self.build, landing, number(label));
        let flag = self.flag();
        set_word_at(&mut self.build, flag, 1);
        self.leave(Exit::Unwind);
    }

    /// Comes after a call that may have ended in a jump.
    pub fn follow_jump(&mut self) {
        let flag = self.flag();
        let is_raised = self.build.load(Format::I64, flag, class::BOOKKEEPING);
        let (jumping, returned) = (self.build.cold_block(), self.build.block());
        self.build.branch(is_raised, jumping, returned);
        self.build.switch_to(jumping);
        self.leave(Exit::Unwind);
        self.build.switch_to(returned);
    }

    /// Sends the jumps that end in this routine to their labels. If any can reach it, says so and
    /// goes on with those that pass through.
    pub fn land(&mut self, routine: RoutineId) -> bool {
        let Some(block) = self.scopes.unwinding else { return false };
        self.build.switch_to(block);
        let Some(&landing) = self.shared.landings.variables.get(&routine) else { return true };
        let landing = self.build.address(landing);
        let target = self.build.load(Format::I64, landing, class::BOOKKEEPING);
        let (ending, passing) = (self.build.cold_block(), self.build.cold_block());
        self.build.branch(target, ending, passing);

        self.build.switch_to(ending);
        let flag = self.flag();
        set_word_at(&mut self.build, flag, 0);
        set_word_at(&mut self.build, landing, 0);
        let labels = self.shared.landings.labels[&routine].clone();
        let cases: Vec<_> = labels
            .into_iter()
            .map(|label| (number(label), number(label), self.scopes.label(label, &mut self.build)))
            .collect();
        self.build.switch(target, &cases, passing);

        self.build.switch_to(passing);
        true
    }
}

fn set_word_at(build: &mut Builder, address: Value, number: i64) {
    let number = build.int(number);
    build.store(Format::I64, address, class::BOOKKEEPING, number);
}
