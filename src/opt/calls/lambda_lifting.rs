//! Lambda lifting: moves each nested function as far out as it can go, which is to the innermost
//! function whose frame it needs. One that needs none is no longer nested.
//!
//! Budget: none, since closure conversion needs it done.

use crate::ir::*;
use crate::opt::analysis::nesting::{NeededFrames, ancestors, needed_frames};

pub(crate) fn lambda_lifting(object: &mut Object) -> NeededFrames {
    let needs = needed_frames(object);
    let innermost = |id| ancestors(object, id).find(|outer| needs[id].contains(outer));
    let parents: Vec<_> = object.functions.keys().map(innermost).collect();
    for (function, parent) in object.functions.values_mut().zip(parents) {
        function.parent = parent;
    }
    needs
}
