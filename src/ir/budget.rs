//! Limits on work that could otherwise grow faster than the function that it is done on.

use super::Body;

/// The steps that a pass may still take on one body. When they run out it leaves the rest undone.
pub(crate) struct Budget {
    left: usize,
}

impl Budget {
    /// Enough for a small body, whatever its shape.
    const ALLOWANCE: usize = 20_000;

    /// So many steps for each instruction.
    pub(crate) fn of(body: &Body, steps: usize) -> Budget {
        Budget::exactly(Budget::ALLOWANCE + steps * body.size())
    }

    pub(crate) fn exactly(steps: usize) -> Budget {
        Budget { left: steps }
    }

    /// `None` if there are not so many steps left, and from then on.
    pub(crate) fn spend(&mut self, steps: usize) -> Option<()> {
        let left = self.left.checked_sub(steps);
        self.left = left.unwrap_or(0);
        left.map(drop)
    }
}
