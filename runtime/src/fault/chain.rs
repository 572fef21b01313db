//! The chain of active routines, found by following frame pointers.
//!
//! It holds the routines that the user wrote, inlined or not, and so is the same at every level of
//! optimisation. Frames of the run-time library and of C are passed over.

use pasc_abi::fault::tables::{NO_SCOPE, Place, Scope};

use super::objects::{Object, Point};
use super::start::word_at;
use crate::arch::{Context, FRAME_LINK, RETURN_ADDRESS};

/// An active routine, and the place that it has reached.
#[derive(Clone, Copy)]
pub struct Call {
    pub line: u32,
    pub column: u32,
    pub scope: &'static Scope,
    pub point: Point,
    /// Its frame pointer, unless it was inlined or has not yet set up its variables.
    pub frame: Option<usize>,
}

impl Call {
    pub fn routine(&self) -> &'static str {
        self.point.object.text(self.scope.routine)
    }

    pub fn file(&self) -> &'static str {
        self.point.object.text(self.scope.file)
    }

    pub fn is_at_same_place(&self, other: &Call) -> bool {
        (self.line, self.column, self.scope.routine, self.scope.file)
            == (other.line, other.column, other.scope.routine, other.scope.file)
    }
}

/// Yields the innermost call first.
#[derive(Clone)]
pub struct Chain {
    /// The code that `frame` belongs to, if it is Pascal's, and the place in it to yield next.
    current: Option<(Point, Place)>,
    frame: usize,
    /// The next return address, if it is not yet in `frame`.
    unlinked: Option<usize>,
    /// The last return address looked up: deep recursion meets it again and again.
    known: (usize, Option<Point>),
}

impl Chain {
    /// The callers of the library function that owns `frame`.
    pub fn from_frame(frame: usize) -> Chain {
        Chain { current: None, frame, unlinked: None, known: (0, None) }
    }

    /// The code that a fault stopped, and its callers.
    pub fn from_context(context: &Context) -> Chain {
        let point = Point::find(context.instruction);
        let unlinked = match point {
            Some(point) => context.unlinked_return(point.offset, word_at),
            // A function that makes no frame, such as `memcpy`, or a jump to nowhere.
            None => context.unlinked_return(0, word_at).filter(|&to| Point::find(to).is_some()),
        };
        let current = point.map(|point| (point, point.row.place));
        Chain { current, unlinked, ..Chain::from_frame(context.frame_pointer()) }
    }

    /// The object of the innermost Pascal code, the user's or not.
    pub fn innermost_object(&self) -> Option<Object> {
        let mut chain = self.clone();
        while chain.current.is_none() {
            chain.leave_frame()?;
        }
        chain.current.map(|(point, _)| point.object)
    }

    fn leave_frame(&mut self) -> Option<()> {
        let return_address = match self.unlinked.take() {
            Some(address) => address,
            None => {
                let address = word_at(self.frame.checked_add(RETURN_ADDRESS)?)?;
                // C need not link its frames, but a true chain only leads up the stack.
                let outer = word_at(self.frame.checked_add(FRAME_LINK)?);
                self.frame = outer.filter(|&outer| outer > self.frame)?;
                address
            }
        };
        if self.known.0 != return_address {
            // The address itself may already belong to the next statement.
            self.known = (return_address, Point::find(return_address.wrapping_sub(1)));
        }
        self.current = self.known.1.map(|point| (point, point.row.place));
        Some(())
    }
}

impl Iterator for Chain {
    type Item = Call;

    fn next(&mut self) -> Option<Call> {
        loop {
            let Some((point, place)) = self.current.filter(|(_, place)| place.scope != NO_SCOPE)
            else {
                self.leave_frame()?;
                continue;
            };
            let scope = &point.object.list(point.routine.scopes)[place.scope as usize];
            self.current = Some((point, scope.caller));
            if scope.file.length != 0 {
                let has_frame = scope.caller.scope == NO_SCOPE && !point.in_prologue();
                let frame = has_frame.then_some(self.frame);
                return Some(Call { line: place.line, column: place.column, scope, point, frame });
            }
        }
    }
}
