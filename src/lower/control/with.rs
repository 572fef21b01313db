//! `with` statements, and what their aliases need to stay alive.
//!
//! Ordinarily the temporaries that the selection makes end with the statement. But a jump may come
//! into a body that has a label, after it was left or before it ever began. Such a statement hands
//! its counted temporaries to [`Keeper`]s, which hold them until it runs again or the routine ends.

use super::scopes::{Cleanup, Scope};
use crate::ir::{Format, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::{Purpose, class};
use crate::typed::{Expression, Statement, TypeId, VariableId};

/// A word in the frame that is zero, or else holds a reference or the address of a temporary.
#[derive(Clone, Copy)]
pub(crate) struct Keeper {
    address: Value,
    /// The temporary's type; missing for a reference.
    ty: Option<TypeId>,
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
            self.select_for_good(alias, variable);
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

    /// Selects a variable so that its alias holds however control comes into the body.
    fn select_for_good(&mut self, alias: VariableId, variable: &Expression) {
        let select = |frame: &mut Self| {
            let outside = frame.scopes.mark();
            let place = frame.place(variable, Purpose::Reference);
            frame.stow(alias, place);
            let owners = frame.scopes.take(outside, |cleanup| match cleanup {
                Cleanup::Reference(value) => Some((value, None)),
                Cleanup::Parts(address, ty) => Some((address, Some(ty))),
                _ => None,
            });
            let keep = |(held, ty)| {
                let address = frame.scratch(8, 8);
                frame.build.store(Format::I64, address, class::BOOKKEEPING, held);
                Keeper { address, ty }
            };
            owners.into_iter().map(keep).collect()
        };
        self.with_preface(select, |frame, keepers: Vec<Keeper>| {
            for keeper in keepers {
                frame.release_kept(keeper);
                frame.zero(keeper.address, 8);
                frame.scopes.keepers.push(keeper);
            }
        });
    }

    /// Surrounds the code that `emit` makes for a routine's statements, so that the keepers among
    /// them start empty and are given up with the routine's variables.
    pub(super) fn providing_keepers(&mut self, body: &[Statement], emit: impl FnOnce(&mut Self)) {
        if !self.shared.survey.may_be_entered(self.context.routine, body) {
            return emit(self);
        }
        self.with_preface(emit, |frame, ()| {
            for keeper in std::mem::take(&mut frame.scopes.keepers) {
                frame.zero(keeper.address, 8);
                frame.scopes.defer(Cleanup::Kept(keeper));
            }
        });
    }

    pub(super) fn release_kept(&mut self, keeper: Keeper) {
        let held = self.build.load(Format::I64, keeper.address, class::BOOKKEEPING);
        match keeper.ty {
            Some(ty) => self.when(held, |frame| frame.release_parts(held, ty)),
            None => self.release(held),
        }
    }
}
