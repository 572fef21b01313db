//! The stack of exit scopes, and the one way out of them.
//!
//! All that must be given up, and every construct that a jump can aim at, is a [`Scope`] on one
//! stack. From the bottom it holds the routine's variables, its body, and then the loops, `with`
//! statements and temporaries around the code in hand. However control leaves, [`Frame::leave`]
//! goes down that stack, makes the code of each cleanup that it crosses, and stops at the scope
//! that catches that [`Exit`]. The body catches every jump, so the routine's own cleanups are made
//! only for its return and for unwinding through it.

use pasc_abi as abi;
use rustc_hash::FxHashMap;

use super::with::Keeper;
use crate::ir::{BlockId, Builder, Value};
use crate::lower::frame::Frame;
use crate::lower::instrument::wipe;
use crate::lower::survey::has_label;
use crate::typed::{LabelId, Statement, TypeId};

/// Something to give up.
#[derive(Clone, Copy)]
pub(crate) enum Cleanup {
    /// A reference to a counted value.
    Reference(Value),
    /// All that the variable of this type at this address owns.
    Parts(Value, TypeId),
    /// Either of those, if this keeper holds it.
    Kept(Keeper),
    /// What full checks know of so many bytes at this address.
    Definedness(Value, u64),
    /// The latest reference that full checks know of.
    Pin,
    /// The profile's record of a call of the routine with this label.
    Activation(Value),
}

#[derive(Clone, Copy)]
pub(crate) enum Scope<'p> {
    Cleanup(Cleanup),
    /// A cleanup for what is otherwise handed on, as a function's result is.
    IfUnwinding(Cleanup),
    Loop {
        next: BlockId,
        end: BlockId,
    },
    /// Statements that run within the scopes below, which a jump to a label among them stays in.
    Statements(&'p [Statement]),
    /// A routine's statements. Returning from them goes to `end`.
    Body {
        end: BlockId,
    },
}

/// A way of leaving.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Exit {
    /// Falling off the end of the scopes that were opened since.
    End(Mark),
    Break,
    Continue,
    Return,
    /// To a label of this routine.
    Goto(LabelId),
    /// With a jump out of a routine under way; see [`unwind`](super::unwind).
    Unwind,
}

/// A height of the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Mark(usize);

#[derive(Default)]
pub(crate) struct Scopes<'p> {
    /// Innermost last.
    stack: Vec<Scope<'p>>,
    labels: FxHashMap<LabelId, BlockId>,
    /// Where unwinding goes on once it has left the body, if it ever does.
    pub(super) unwinding: Option<BlockId>,
    /// Those of the routine's `with` statements so far.
    pub(super) keepers: Vec<Keeper>,
}

impl<'p> Scopes<'p> {
    pub fn mark(&self) -> Mark {
        Mark(self.stack.len())
    }

    /// Opens a scope, which lasts until the innermost [`Frame::scoped`] or the routine ends.
    pub fn open(&mut self, scope: Scope<'p>) {
        self.stack.push(scope);
    }

    pub fn defer(&mut self, cleanup: impl Into<Option<Cleanup>>) {
        self.stack.extend(cleanup.into().map(Scope::Cleanup));
    }

    /// Forgets the first scope that was opened after a mark.
    pub fn cancel(&mut self, mark: Mark) {
        self.stack.remove(mark.0);
    }

    /// Takes away the cleanups since a mark that `pick` accepts. The caller then answers for them.
    pub(super) fn take<T>(&mut self, mark: Mark, pick: impl Fn(Cleanup) -> Option<T>) -> Vec<T> {
        let pick = |scope: &Scope| match *scope {
            Scope::Cleanup(cleanup) => pick(cleanup),
            _ => None,
        };
        let taken = self.stack.extract_if(mark.0.., |scope| pick(scope).is_some());
        taken.filter_map(|scope| pick(&scope)).collect()
    }

    pub(super) fn label(&mut self, label: LabelId, build: &mut Builder) -> BlockId {
        *self.labels.entry(label).or_insert_with(|| build.block())
    }

    /// Where an exit goes, if this scope catches it.
    fn catch(&mut self, scope: Scope, exit: Exit, build: &mut Builder) -> Option<BlockId> {
        match (scope, exit) {
            (Scope::Loop { end, .. }, Exit::Break) | (Scope::Body { end }, Exit::Return) => {
                Some(end)
            }
            (Scope::Loop { next, .. }, Exit::Continue) => Some(next),
            (Scope::Statements(body), Exit::Goto(label)) if has_label(body, Some(label)) => {
                Some(self.label(label, build))
            }
            (Scope::Body { .. }, Exit::Goto(label)) => Some(self.label(label, build)),
            (Scope::Body { .. }, Exit::Unwind) => {
                Some(*self.unwinding.get_or_insert_with(|| build.cold_block()))
            }
            _ => None,
        }
    }
}

impl Frame<'_, '_> {
    /// Makes the code for one way out; the scopes stay open for the others. If none catches it,
    /// the present block is left for the caller to end.
    pub fn leave(&mut self, exit: Exit) {
        let floor = if let Exit::End(Mark(floor)) = exit { floor } else { 0 };
        for position in (floor..self.scopes.stack.len()).rev() {
            match self.scopes.stack[position] {
                Scope::Cleanup(cleanup) => self.clean_up(cleanup),
                Scope::IfUnwinding(cleanup) if exit == Exit::Unwind => self.clean_up(cleanup),
                scope => {
                    if let Some(block) = self.scopes.catch(scope, exit, &mut self.build) {
                        return self.build.jump(block);
                    }
                }
            }
        }
    }

    /// Closes the scopes that `emit` opens, such as its temporaries, as soon as it is done.
    pub(super) fn scoped<T>(&mut self, emit: impl FnOnce(&mut Self) -> T) -> T {
        let outside = self.scopes.mark();
        let result = emit(self);
        self.leave(Exit::End(outside));
        self.scopes.stack.truncate(outside.0);
        result
    }

    /// Ends the references that were pinned since a mark, ahead of the temporaries among them.
    pub fn unpin_since(&mut self, mark: Mark) {
        for pin in self.scopes.take(mark, |it| matches!(it, Cleanup::Pin).then_some(it)) {
            self.clean_up(pin);
        }
    }

    fn clean_up(&mut self, cleanup: Cleanup) {
        match cleanup {
            Cleanup::Reference(value) => self.release(value),
            Cleanup::Parts(address, ty) => self.release_parts(address, ty),
            Cleanup::Kept(keeper) => self.release_kept(keeper),
            Cleanup::Definedness(address, size) => wipe(&mut self.build, address, size),
            Cleanup::Pin => _ = self.runtime(&abi::shadow::UNPIN, &[]),
            Cleanup::Activation(label) => _ = self.runtime(&abi::profile::LEAVE, &[label]),
        }
    }
}
