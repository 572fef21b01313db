//! The code that `--checks full` adds: the errors that cannot be seen in the data alone.
//!
//! The state that it keeps is laid out in [`pasc_abi::shadow`]. Every method here does
//! nothing at other levels. The library's code keeps the state up to date, but is not checked.

mod defined;
mod dynamic;
mod variant;

use pasc_abi::fault::Cause;
use pasc_abi::shadow::{self, Plane};

pub(crate) use self::defined::Shadow;
pub(crate) use self::variant::PartLayout;
use crate::dialect::CheckLevel;
use crate::ir::{Binary, Op, Show, Value};
use crate::lower::Lowering;
use crate::lower::control::Cleanup;
use crate::lower::frame::Frame;

impl Lowering<'_> {
    pub fn is_full(&self) -> bool {
        self.options.checks == CheckLevel::Full
    }
}

impl Frame<'_, '_> {
    /// Whether this code is to be checked, as well as to keep the state.
    pub fn is_watched(&self) -> bool {
        self.shared.is_full() && !self.in_library
    }

    /// The counterpart of an address in a plane. It is reached by the same offsets, so that the
    /// optimiser can treat a component and its counterpart alike.
    fn in_plane(&mut self, plane: Plane, address: Value) -> Value {
        if let Op::Binary(Binary::Offset, whole, bytes) = *self.build.op(address) {
            let whole = self.in_plane(plane, whole);
            return self.build.binary(Binary::Offset, whole, bytes);
        }
        let flipped = self.build.binary_int(Binary::Xor, address, plane.flip as i64);
        self.build.offset(flipped, plane.skew as i64)
    }

    fn fill_plane(&mut self, plane: Plane, address: Value, size: Value, byte: u8) {
        let (start, byte) = (self.in_plane(plane, address), self.int(byte.into()));
        self.build.fill(start, byte, size);
    }

    fn insist(&mut self, condition: Value, kind: Cause, cause: impl Into<String>) {
        let site = self.shared.object.site(kind, cause, Show::Integer);
        self.build.check(condition, site);
    }

    pub fn start_shadow(&mut self) {
        if self.shared.is_full() {
            self.runtime(&shadow::START, &[]);
        }
    }

    /// Notes that the reference being made depends on something, until the scope ends.
    fn pin(&mut self, key: Value) {
        self.runtime(&shadow::PIN, &[key]);
        self.scopes.defer(Cleanup::Pin);
    }
}
