//! `with` statements, and what their aliases need to stay alive.
//!
//! Ordinarily the temporaries that the selection makes end with the statement. But a jump may come
//! into a body that has a label, after it was left or before it ever began. Such a statement moves
//! what it owns to [`Keeper`]s, which last until it runs again or the routine ends.

use super::scopes::{Cleanup, Scope};
use crate::ir::{Format, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Purpose, class};
use crate::typed::{Expression, Statement, VariableId};

/// A slot that starts as zeros, and whose contents the routine gives up.
pub(super) struct Keeper {
    address: Value,
    size: u64,
    cleanup: Cleanup,
}

impl<'p> Frame<'_, 'p> {
    pub(super) fn with_statement(
        &mut self,
        alias: VariableId,
        variable: &'p Expression,
        follows: bool,
        body: &'p [Statement],
    ) {
        let outside = self.scopes.mark();
        if self.shared.survey.may_be_entered(self.context.routine, body) {
            let place = self.place(variable, Purpose::Reference);
            self.stow(alias, place);
            let owns = |cleanup| matches!(cleanup, Cleanup::Reference(_) | Cleanup::Parts(..));
            for temporary in self.scopes.take(outside, owns) {
                self.move_to_keeper(temporary);
            }
        } else if follows && self.aliases.may_move(self.types, variable) {
            let route = self.route(variable, Purpose::Write);
            self.aliases.follow(alias, route);
        } else {
            let place = self.place(variable, Purpose::Reference);
            self.aliases.fix(alias, place);
        }
        if self.scopes.mark() != outside {
            self.scopes.open(Scope::Statements(body));
        }
        self.statements(body);
        self.aliases.forget(alias);
    }

    /// Surrounds the code that `emit` makes for a routine's statements, whose last block it ends.
    /// Only they tell which keepers they need, so the code that zeroes those is made afterwards.
    pub(super) fn providing_keepers(&mut self, body: &[Statement], emit: impl FnOnce(&mut Self)) {
        if !self.shared.survey.may_be_entered(self.context.routine, body) {
            return emit(self);
        }
        let (prologue, first, span) =
            (self.build.current_block(), self.build.block(), self.build.span);
        self.build.switch_to(first);
        emit(self);
        self.build.switch_to(prologue);
        self.at(span, |frame| {
            for Keeper { address, size, cleanup } in std::mem::take(&mut frame.scopes.keepers) {
                frame.zero(address, size);
                frame.scopes.defer(cleanup);
            }
            frame.build.jump(first);
        });
    }

    /// Has a new keeper own a temporary's values, in the place of those from the last time.
    fn move_to_keeper(&mut self, temporary: Cleanup) {
        let keeper = match temporary {
            Cleanup::Parts(source, ty) => {
                let size = self.types[ty].size;
                let address = self.scratch(size, self.types[ty].alignment);
                self.release_parts(address, ty);
                let bytes = self.size(size);
                self.build.copy(address, source, bytes);
                Keeper { address, size, cleanup: Cleanup::Parts(address, ty) }
            }
            Cleanup::Reference(value) => {
                let address = self.scratch(8, 8);
                let old = self.build.load(Format::I64, address, class::BOOKKEEPING);
                self.build.store(Format::I64, address, class::BOOKKEEPING, value);
                self.release(old);
                Keeper { address, size: 8, cleanup: Cleanup::KeptReference(address) }
            }
            _ => unreachable!("only counted values are kept"),
        };
        self.scopes.keepers.push(keeper);
    }
}
