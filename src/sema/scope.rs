//! Scopes, and the entities that their names stand for.

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use crate::dialect::Builtin;
use crate::source::{Span, Symbol};
use crate::typed::{Constant, Expression, LabelId, ModuleId, RoutineId, TypeId, VariableId};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct EntityId(u32);
entity_impl!(EntityId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ScopeId(u32);
entity_impl!(ScopeId);

/// Something with a name.
pub(super) struct Entity {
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
pub(super) enum Meaning {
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
pub(super) enum ScopeKind {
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

pub(super) struct Scope {
    pub parent: Option<ScopeId>,
    pub kind: ScopeKind,
    pub names: FxHashMap<Symbol, EntityId>,
    /// Names that were used here with an outer meaning, each with its first such use.
    pub borrowed: FxHashMap<Symbol, Span>,
}

pub(super) type Entities = PrimaryMap<EntityId, Entity>;

/// An entity and the scope in which a search came upon it.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub entity: EntityId,
    pub scope: ScopeId,
}

#[derive(Default)]
pub(super) struct Scopes(PrimaryMap<ScopeId, Scope>);

impl Scopes {
    pub fn root(&mut self) -> ScopeId {
        self.add(None, ScopeKind::Block)
    }

    pub fn open(&mut self, parent: ScopeId, kind: ScopeKind) -> ScopeId {
        self.add(Some(parent), kind)
    }

    fn add(&mut self, parent: Option<ScopeId>, kind: ScopeKind) -> ScopeId {
        self.0.push(Scope { parent, kind, names: Default::default(), borrowed: Default::default() })
    }

    /// A scope and those around it, from the inside out.
    pub fn chain(&self, innermost: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(innermost), |&scope| self[scope].parent)
    }

    /// The names of a scope, or of the one that it gives a view of.
    pub fn names(&self, scope: ScopeId) -> &FxHashMap<Symbol, EntityId> {
        match self[scope].kind {
            ScopeKind::Import(viewed) | ScopeKind::With(viewed, _) => &self[viewed].names,
            _ => &self[scope].names,
        }
    }

    /// The entities called `symbol` in one scope: more than one only for overloaded routines.
    pub fn all_named<'s>(
        &self,
        scope: ScopeId,
        symbol: Symbol,
        entities: &'s Entities,
    ) -> impl Iterator<Item = EntityId> + use<'s> {
        let is_import = matches!(self[scope].kind, ScopeKind::Import(_));
        let latest = self.names(scope).get(&symbol).copied();
        std::iter::successors(latest, |&entity| entities[entity].overloads)
            .filter(move |&entity| !is_import || entities[entity].exported)
    }

    /// The innermost meaning of `symbol` as seen from a scope.
    pub fn find(&self, from: ScopeId, symbol: Symbol, entities: &Entities) -> Option<Found> {
        self.chain(from).find_map(|scope| {
            Some(Found { entity: self.all_named(scope, symbol, entities).next()?, scope })
        })
    }
}

impl std::ops::Index<ScopeId> for Scopes {
    type Output = Scope;

    fn index(&self, scope: ScopeId) -> &Scope {
        &self.0[scope]
    }
}

impl std::ops::IndexMut<ScopeId> for Scopes {
    fn index_mut(&mut self, scope: ScopeId) -> &mut Scope {
        &mut self.0[scope]
    }
}
