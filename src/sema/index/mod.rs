//! Where each name is declared and used, for the cross-reference and the language server.
//!
//! It is built only on request, and also for programs that hold errors.

pub(super) mod build;

use cranelift_entity::{PrimaryMap, entity_impl};

use crate::source::{Span, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct DefinitionId(u32);
entity_impl!(DefinitionId);

#[derive(Default)]
pub(crate) struct Index {
    /// Predeclared names are among them, and stand at [`Span::NONE`] or in library text.
    pub definitions: PrimaryMap<DefinitionId, Definition>,
    /// Every occurrence of a name but its definition, in no particular order.
    pub references: Vec<Reference>,
    /// Each `with` statement's body and the fields that it opens.
    pub opened_records: Vec<(Span, Vec<DefinitionId>)>,
}

pub(crate) struct Definition {
    /// As its declaration spells it.
    pub name: Symbol,
    pub kind: DefinitionKind,
    /// The name in its declaration.
    pub span: Span,
    /// For a module or routine, its whole text; else the same as `span`.
    pub extent: Span,
    /// The module, routine or record type that it is declared in.
    pub owner: Option<DefinitionId>,
    /// Whether other modules can use it: it is predeclared or stands in a unit's interface.
    pub exported: bool,
    /// A one-line declaration of it, as in `var count: integer`.
    pub declaration: String,
    /// The fields of the record that it is or yields, after any indexing and dereferencing.
    pub members: Vec<DefinitionId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DefinitionKind {
    Module,
    Label,
    Constant,
    Type,
    Variable,
    Parameter,
    Field,
    Procedure,
    Function,
}

#[derive(Clone, Copy)]
pub(crate) struct Reference {
    pub span: Span,
    pub definition: DefinitionId,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Used,
    Assigned,
    /// A label before its statement.
    Placed,
    /// A heading that completes an earlier one, or a parameter in it.
    Repeated,
}
