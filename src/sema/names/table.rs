//! Scopes, and the entities that their names stand for.

use std::ops::{Index, IndexMut};

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use crate::dialect::Builtin;
use crate::source::{Span, Symbol};
use crate::typed::{Constant, Expression, LabelId, ModuleId, RoutineId, TypeId, VariableId};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct EntityId(u32);
entity_impl!(EntityId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ScopeId(u32);
entity_impl!(ScopeId);

/// Something with a name.
pub(crate) struct Entity {
    pub symbol: Symbol,
    /// As its declaration spells it.
    pub spelling: Symbol,
    pub span: Span,
    pub meaning: Meaning,
    pub owner: Option<EntityId>,
    /// Whether other modules see it.
    pub exported: bool,
    /// Whether it has been used, or need not be.
    pub used: bool,
    /// The routine of the same name that was declared before it in its scope.
    pub overloads: Option<EntityId>,
}

#[derive(Clone)]
pub(crate) enum Meaning {
    /// Something already reported.
    Error,
    /// A name that was reported as unknown, by the diagnostic at this position.
    Unknown(usize),
    Constant(TypeId, Constant),
    Type(TypeId),
    Variable(VariableId),
    /// An `absolute` variable or a conformant array's bound.
    Synonym(Box<Expression>),
    /// A parameter by its position, until its routine's block makes it a variable.
    Formal(usize, TypeId),
    /// Likewise a bound of that parameter, in the dimension `depth`.
    FormalBound {
        position: usize,
        depth: usize,
        upper: bool,
        ty: TypeId,
    },
    Field {
        record: TypeId,
        position: usize,
    },
    Routine(RoutineId),
    Builtin(Builtin),
    Label(LabelId),
    Module(ModuleId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ScopeKind {
    Block,
    /// A heading's parameter list.
    Formals,
    /// A record type's fields.
    Fields,
    /// What another module's scope exports.
    Import(ScopeId),
    /// The fields of the record that an alias stands for.
    With(ScopeId, VariableId),
    /// What a `with` of something faulty or a missing unit would have opened.
    Lost,
}

pub(crate) struct Scope {
    pub parent: Option<ScopeId>,
    pub kind: ScopeKind,
    pub names: FxHashMap<Symbol, EntityId>,
    /// Names that were used here with an outer meaning, each with its first such use.
    pub borrowed: FxHashMap<Symbol, Span>,
}

/// An entity and the scope in which a search came upon it.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub entity: EntityId,
    pub scope: ScopeId,
}

#[derive(Default)]
pub(crate) struct Names {
    scopes: PrimaryMap<ScopeId, Scope>,
    pub entities: PrimaryMap<EntityId, Entity>,
    /// The scope of each record type's fields.
    pub field_scopes: FxHashMap<TypeId, ScopeId>,
}

impl Names {
    pub fn root_scope(&mut self) -> ScopeId {
        self.add_scope(None, ScopeKind::Block)
    }

    pub fn open_scope(&mut self, parent: ScopeId, kind: ScopeKind) -> ScopeId {
        self.add_scope(Some(parent), kind)
    }

    fn add_scope(&mut self, parent: Option<ScopeId>, kind: ScopeKind) -> ScopeId {
        let (names, borrowed) = Default::default();
        self.scopes.push(Scope { parent, kind, names, borrowed })
    }

    /// A scope and those around it, from the inside out.
    pub fn chain(&self, innermost: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(innermost), |&scope| self[scope].parent)
    }

    /// The names of a scope, or of the one that it gives a view of.
    fn listed(&self, scope: ScopeId) -> &FxHashMap<Symbol, EntityId> {
        match self[scope].kind {
            ScopeKind::Import(viewed) | ScopeKind::With(viewed, _) => &self[viewed].names,
            _ => &self[scope].names,
        }
    }

    /// The entities called `symbol` in one scope: more than one only for overloaded routines.
    pub fn all_named(&self, scope: ScopeId, symbol: Symbol) -> impl Iterator<Item = EntityId> {
        let is_import = matches!(self[scope].kind, ScopeKind::Import(_));
        let latest = self.listed(scope).get(&symbol).copied();
        std::iter::successors(latest, |&entity| self[entity].overloads)
            .filter(move |&entity| !is_import || self[entity].exported)
    }

    /// The routines of one name in one scope, the latest first.
    pub fn routines_in(&self, scope: ScopeId, symbol: Symbol) -> Vec<RoutineId> {
        let routine = |entity: EntityId| match self[entity].meaning {
            Meaning::Routine(routine) => Some(routine),
            _ => None,
        };
        self.all_named(scope, symbol).filter_map(routine).collect()
    }

    /// The innermost meaning of `symbol` as seen from a scope.
    pub fn find(&self, from: ScopeId, symbol: Symbol) -> Option<Found> {
        self.chain(from)
            .find_map(|scope| Some(Found { entity: self.all_named(scope, symbol).next()?, scope }))
    }

    /// The name in `scopes` that is most like `wanted`, if one is like it.
    pub fn most_like(&self, wanted: &str, scopes: impl Iterator<Item = ScopeId>) -> Option<Symbol> {
        let tolerance = (wanted.len() / 3).min(4);
        let candidates = scopes.enumerate().flat_map(|(depth, scope)| {
            (self.listed(scope).keys())
                .filter(move |symbol| symbol.as_str().len().abs_diff(wanted.len()) <= tolerance)
                .filter_map(move |&symbol| self.all_named(scope, symbol).next())
                .map(move |entity| (depth, &self[entity]))
        });
        candidates
            .filter(|(_, entity)| {
                !matches!(entity.meaning, Meaning::Unknown(_) | Meaning::Label(_))
            })
            .map(|(depth, entity)| {
                (strsim::osa_distance(wanted, entity.symbol.as_str()), depth, entity.spelling)
            })
            .filter(|&(distance, ..)| distance <= tolerance)
            .min()
            .map(|(.., spelling)| spelling)
    }
}

impl Index<ScopeId> for Names {
    type Output = Scope;

    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id]
    }
}

impl IndexMut<ScopeId> for Names {
    fn index_mut(&mut self, id: ScopeId) -> &mut Scope {
        &mut self.scopes[id]
    }
}

impl Index<EntityId> for Names {
    type Output = Entity;

    fn index(&self, id: EntityId) -> &Entity {
        &self.entities[id]
    }
}

impl IndexMut<EntityId> for Names {
    fn index_mut(&mut self, id: EntityId) -> &mut Entity {
        &mut self.entities[id]
    }
}
