//! What passes find out about a program. Nothing here changes one.
//!
//! | Of | Analyses |
//! |---|---|
//! | The object | [`call_graph`], [`nesting`], [`effects`] |
//! | A body | [`alias`], [`ranges`], [`frequency`] |
//! | A loop | [`induction`], [`scalar_evolution`] |

pub(super) mod alias;
pub(super) mod call_graph;
pub(super) mod effects;
pub(super) mod frequency;
pub(super) mod induction;
pub(super) mod nesting;
pub(super) mod ranges;
pub(super) mod scalar_evolution;

use self::effects::Facts;
use crate::ir::{FunctionId, Object};

/// What a pass on one body knows of the rest of the program, whose bodies it cannot see.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) object: &'a Object,
    pub(super) facts: &'a Facts,
    pub(super) id: FunctionId,
}
