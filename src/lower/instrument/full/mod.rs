//! The code that `--checks full` adds: the errors that cannot be seen in the data alone.
//!
//! The state that it keeps is laid out in [`pasc_abi::shadow`]. Every method here does
//! nothing at other levels. The library's code keeps the state up to date, but is not checked.

mod defined;
mod dynamic;
mod variant;

use pasc_abi::fault::Cause;
use pasc_abi::shadow::{self, Plane};

pub(crate) use self::defined::{Shadow, define_byte, wipe, wiping};
pub(crate) use self::variant::PartLayout;
use crate::dialect::CheckLevel;
use crate::ir::{Binary, Builder, Op, Show, Value};
use crate::lower::control::Cleanup;
use crate::lower::frame::{Context, Frame};

impl Context<'_> {
    pub fn is_full(&self) -> bool {
        self.options.checks == CheckLevel::Full
    }

    /// Whether this code is to be checked, as well as to keep the state.
    pub fn is_watched(&self) -> bool {
        self.is_full() && !self.in_library
    }
}

impl Frame<'_, '_> {
    fn insist(&mut self, condition: Value, kind: Cause, cause: impl Into<String>) {
        let site = self.shared.object.site(kind, cause, Show::Integer);
        self.build.check(condition, site);
    }

    pub fn start_shadow(&mut self) {
        if self.context.is_full() {
            self.runtime(&shadow::START, &[]);
        }
    }

    /// Notes that the reference being made depends on something, until the scope ends.
    fn pin(&mut self, key: Value) {
        self.runtime(&shadow::PIN, &[key]);
        self.scopes.defer(Cleanup::Pin);
    }
}

/// The counterpart of an address in a plane. It is reached by the same offsets, so that the
/// optimiser can treat a component and its counterpart alike.
pub(super) fn in_plane(build: &mut Builder, plane: Plane, address: Value) -> Value {
    if let Op::Binary(Binary::Offset, whole, bytes) = *build.op(address) {
        let whole = in_plane(build, plane, whole);
        return build.binary(Binary::Offset, whole, bytes);
    }
    let flipped = build.binary_int(Binary::Xor, address, plane.flip as i64);
    build.offset(flipped, plane.skew as i64)
}

pub(super) fn fill_plane(build: &mut Builder, plane: Plane, address: Value, size: Value, byte: u8) {
    let (start, byte) = (in_plane(build, plane, address), build.int(byte.into()));
    build.fill(start, byte, size);
}
