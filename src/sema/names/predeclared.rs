//! The types and other entities that a dialect predeclares.

use super::lookup::made_up;
use super::table::{EntityId, Meaning, ScopeId};
use crate::diagnostic::Diagnostic;
use crate::dialect::{Dialect, Feature, Predeclared, StandardType};
use crate::sema::Checker;
use crate::sema::codes::STAND_IN;
use crate::source::{Span, Symbol};
use crate::typed::*;

/// What has been made so far of the things that are made at their first use.
#[derive(Default)]
pub(crate) struct Predeclarations {
    files: [Option<VariableId>; 3],
    scopes: Vec<(&'static str, ScopeId)>,
    /// The types that are not what they say, until the first use of each is warned of.
    stand_ins: Vec<(EntityId, &'static str)>,
}

impl Checker<'_> {
    pub fn standard_file(&mut self, file: StandardFile) -> VariableId {
        if let Some(variable) = self.predeclarations.files[file as usize] {
            return variable;
        }
        let name = Symbol::intern(["input", "output", "stderr"][file as usize]);
        let ty = self.types.standard_type(StandardType::Text);
        let (module, kind) = (self.here.module, VariableKind::StandardFile(file));
        let variable =
            self.variables.push(Variable { name, span: Span::NONE, ty, module, owner: None, kind });
        self.predeclarations.files[file as usize] = Some(variable);
        variable
    }

    /// The scope of the current dialect's predeclared names.
    pub fn standard_scope(&mut self) -> ScopeId {
        let dialect = self.dialect();
        if let Some(&(_, scope)) =
            self.predeclarations.scopes.iter().find(|(name, _)| *name == dialect.name())
        {
            return scope;
        }
        let scope = self.names.root_scope();
        for (name, predeclared) in dialect.predeclared() {
            // Where a heading must list the standard files, that is what declares them.
            if matches!(predeclared, Predeclared::File(_))
                && !self.has(Feature::UnlistedStandardFiles)
            {
                continue;
            }
            let (name, meaning) = (made_up(name), self.meaning_of(predeclared, dialect));
            let entity = self.new_entity(name, meaning);
            self.names[entity].exported = true;
            self.names[entity].owner = None;
            self.names[scope].names.insert(name.symbol, entity);
            if let Predeclared::StandIn(_, meant) = predeclared {
                self.predeclarations.stand_ins.push((entity, meant));
            }
        }
        self.predeclarations.scopes.push((dialect.name(), scope));
        scope
    }

    pub fn warn_of_stand_in(&mut self, entity: EntityId, span: Span) {
        let stand_ins = &mut self.predeclarations.stand_ins;
        if let Some(position) = stand_ins.iter().position(|&(it, _)| it == entity)
            && self.here.input.origin == Origin::Source
        {
            let (name, meant) = (self.names[entity].spelling, stand_ins.remove(position).1);
            let message = format!("`{name}` is a `double` in pasc, and not {meant}");
            let warning = Diagnostic::new(STAND_IN, span, message);
            self.report(warning.note("results may differ, and other compilers' files are misread"));
        }
    }

    fn meaning_of(&mut self, predeclared: Predeclared, dialect: &Dialect) -> Meaning {
        let ordinal = |ty, value: i128| Meaning::Constant(ty, Constant::Ordinal(value));
        match predeclared {
            Predeclared::Type(which) | Predeclared::StandIn(which, _) => {
                Meaning::Type(self.types.standard_type(which))
            }
            Predeclared::Boolean(value) => ordinal(self.standard.boolean, value.into()),
            Predeclared::Greatest(which) => {
                let ty = self.types.standard_type(which);
                ordinal(ty, self.types.ordinal(ty).map_or(0, |range| range.high))
            }
            Predeclared::Integer(value) => ordinal(self.standard.integer, value.into()),
            Predeclared::Character(code) => {
                // `--machine host` keeps the character, not its number.
                let byte = dialect.machine.characters.byte(code);
                ordinal(
                    self.standard.char,
                    self.machine.characters.code(byte).unwrap_or(code).into(),
                )
            }
            Predeclared::Nil => Meaning::Constant(self.standard.nil, Constant::Nil),
            Predeclared::File(file) => Meaning::Variable(self.standard_file(file)),
            Predeclared::Routine(builtin) => Meaning::Builtin(builtin),
        }
    }
}
