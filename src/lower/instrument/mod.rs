//! Instruments: the code and data that watch a program, and play no part in its results.
//!
//! | File | Holds |
//! |---|---|
//! | [`site`] | What failed checks say |
//! | [`full`] | The state and the tests of `--checks full` |
//! | [`meter`] | Profiles and counts of steps |
//! | [`debug_info`] | Descriptions for debuggers and the post-mortem dump |

mod debug_info;
mod full;
mod meter;
mod site;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use self::full::PartLayout;
pub(super) use self::full::{Shadow, define_byte, wipe, wiping};
use crate::ir::{self, Show};
use crate::typed::{TypeId, VariableId};

/// What the instruments have worked out so far.
#[derive(Default)]
pub(crate) struct Notes {
    shows: FxHashMap<TypeId, Show>,
    descriptions: FxHashMap<TypeId, ir::debug::TypeId>,
    /// For full checks: the flags that say whether variables are defined, whether types have
    /// variants at any depth, and where records' variant parts lie.
    flags: SecondaryMap<VariableId, Option<ir::Variable>>,
    varying: FxHashMap<TypeId, bool>,
    part_layouts: FxHashMap<TypeId, Vec<PartLayout>>,
}
