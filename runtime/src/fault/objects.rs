//! The tables of the program's objects, and the way from an address to what they say of it.

use core::ptr::null;

use pasc_abi::fault::REGISTRATION_SIZE;
use pasc_abi::fault::tables::{Header, List, Routine, Row, Text, Trap, VERSION};

use crate::global::Global;

/// A link in the list of objects.
pub struct Registration {
    object: Object,
    next: *const Registration,
}

const _: () = assert!(size_of::<Registration>() == REGISTRATION_SIZE);

static FIRST: Global<*const Registration> = Global::new(null());

/// # Safety
///
/// `tables` are an object's, and `registration` is memory that nothing else uses.
pub unsafe fn add(tables: *const Header, registration: *mut Registration) {
    let next = FIRST.replace(registration);
    // SAFETY: the caller's promise.
    unsafe { registration.write(Registration { object: Object(tables), next }) };
}

pub fn all() -> impl Iterator<Item = Object> {
    // SAFETY: `add` made every link.
    let follow = |link: *const Registration| unsafe { link.as_ref() };
    core::iter::successors(follow(FIRST.get()), move |link| follow(link.next))
        .map(|link| link.object)
        .filter(|object| object.header().version == VERSION)
}

/// The address that a field holds as a distance from itself.
pub fn relative(field: &'static i32) -> usize {
    (&raw const *field as usize).wrapping_add(*field as usize)
}

#[derive(Clone, Copy)]
pub struct Object(*const Header);

impl Object {
    pub fn header(self) -> &'static Header {
        // SAFETY: the promise of `add`'s caller.
        unsafe { &*self.0 }
    }

    /// `list` must come from this object's tables.
    pub fn list<T>(self, list: List<T>) -> &'static [T] {
        // SAFETY: a list is only ever followed to the object that it was found in, where the
        // compiler laid so many aligned records, in memory that never changes.
        unsafe {
            let first = self.0.byte_add(list.offset as usize).cast();
            core::slice::from_raw_parts(first, list.length as usize)
        }
    }

    pub fn text(self, text: Text) -> &'static str {
        str::from_utf8(self.list(text)).unwrap_or("")
    }

    fn code(self) -> &'static [u8] {
        let header = self.header();
        // SAFETY: the linker filled in where the object's code lies.
        unsafe {
            core::slice::from_raw_parts(relative(&header.code) as _, header.code_size as usize)
        }
    }
}

/// An address in compiled Pascal code.
#[derive(Clone, Copy)]
pub struct Point {
    pub object: Object,
    pub routine: &'static Routine,
    /// From the start of the routine.
    pub offset: u32,
    pub row: &'static Row,
}

impl Point {
    pub fn find(address: usize) -> Option<Point> {
        let object = all().find(|object| object.code().as_ptr_range().contains(&(address as _)))?;
        let offset = (address - object.code().as_ptr() as usize) as u32;
        let routines = object.list(object.header().routines);
        let routine = routines[..routines.partition_point(|each| each.start <= offset)].last()?;
        let offset = offset - routine.start;
        let rows = object.list(routine.rows);
        let row = rows[..rows.partition_point(|row| row.offset <= offset)].last()?;
        Some(Point { object, routine, offset, row })
    }

    pub fn in_prologue(&self) -> bool {
        self.row.offset == 0
    }

    pub fn trap(&self) -> Option<&'static Trap> {
        self.object.list(self.routine.traps).iter().find(|trap| trap.offset == self.offset)
    }

    /// The routine's code from `offset` on.
    pub fn code_from(&self, offset: u32) -> &'static [u8] {
        &self.object.code()[(self.routine.start + offset) as usize..]
    }
}
