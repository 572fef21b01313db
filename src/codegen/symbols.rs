//! What code refers to, and where static data lies.
//!
//! Globals are packed into three areas, so that one register serves as the base of all variables.

use cranelift_codegen::ir::UserExternalName;
use cranelift_entity::{EntityRef, SecondaryMap};
use pasc_abi::fault::{FAIL_CHECK, REGISTER, REGISTRATION_SIZE, RUN, tables};

use crate::ir::{FunctionId, Global, GlobalId, Linkage, Object};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Area {
    Constants,
    Data,
    Zeros,
    /// No global lies here, but the tables behind reports.
    Tables,
}

impl Area {
    pub const ALL: [Area; 4] = [Area::Constants, Area::Data, Area::Zeros, Area::Tables];

    /// As listings show it.
    fn name(self) -> &'static str {
        [".rodata", ".data", ".bss", "pasc.tables"][self as usize]
    }

    fn of(global: &Global) -> Area {
        if !global.relocations.is_empty() {
            // A loader may have to write the addresses.
            Area::Data
        } else if global.constant && !global.bytes.is_empty() {
            Area::Constants
        } else if global.bytes.iter().all(|&byte| byte == 0) {
            Area::Zeros
        } else {
            Area::Data
        }
    }
}

/// A function that code generation calls of its own accord.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Helper {
    Copy,
    Fill,
    Compare,
    FailCheck,
    Register,
    Run,
}

impl Helper {
    const ALL: [Helper; 6] = [
        Helper::Copy,
        Helper::Fill,
        Helper::Compare,
        Helper::FailCheck,
        Helper::Register,
        Helper::Run,
    ];

    fn name(self) -> &'static str {
        ["memmove", "memset", "memcmp", FAIL_CHECK.symbol, REGISTER.symbol, RUN.symbol]
            [self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    Function(FunctionId),
    Area(Area),
    /// A global that may lie in another object.
    Global(GlobalId),
    Helper(Helper),
    /// Calls a variadic function, whose address follows so many bytes of arguments on the stack.
    Variadic(u32),
}

impl Symbol {
    pub fn to_cranelift(self) -> UserExternalName {
        let (namespace, index) = match self {
            Symbol::Function(function) => (0, function.index()),
            Symbol::Area(area) => (1, area as usize),
            Symbol::Global(global) => (2, global.index()),
            Symbol::Helper(helper) => (3, helper as usize),
            Symbol::Variadic(bytes) => (4, bytes as usize),
        };
        UserExternalName { namespace, index: index as u32 }
    }

    pub fn from_cranelift(name: &UserExternalName) -> Symbol {
        let index = name.index as usize;
        match name.namespace {
            0 => Symbol::Function(FunctionId::new(index)),
            1 => Symbol::Area(Area::ALL[index]),
            2 => Symbol::Global(GlobalId::new(index)),
            3 => Symbol::Helper(Helper::ALL[index]),
            _ => Symbol::Variadic(name.index),
        }
    }

    pub fn is_data(self) -> bool {
        matches!(self, Symbol::Area(_) | Symbol::Global(_))
    }

    pub fn linkage(self, object: &Object) -> Option<&Linkage> {
        match self {
            Symbol::Function(id) => Some(&object.functions[id].linkage),
            Symbol::Global(id) => Some(&object.globals[id].linkage),
            Symbol::Area(_) | Symbol::Helper(_) | Symbol::Variadic(_) => None,
        }
    }

    /// The name by which the object refers to it.
    pub fn name(self, object: &Object) -> &str {
        use Linkage::*;
        match (self, self.linkage(object)) {
            (_, Some(Exported(name) | Shared(name) | Imported(name) | Foreign(name))) => name,
            (_, Some(Offered { to_c, .. })) => to_c,
            (Symbol::Function(id), _) => &object.functions[id].name,
            (Symbol::Global(id), _) => &object.globals[id].name,
            (Symbol::Area(area), _) => area.name(),
            (Symbol::Helper(helper), _) => helper.name(),
            (Symbol::Variadic(_), _) => "pasc.call_variadic",
        }
    }

    /// Whether only the loader knows its address, which code then reads from a table.
    pub fn is_far(self, object: &Object) -> bool {
        match self.linkage(object) {
            Some(Linkage::Offered { .. }) => matches!(self, Symbol::Global(_)),
            linkage => matches!(linkage, Some(Linkage::Foreign(_))),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub size: u64,
    pub align: u64,
}

/// The place of each global that the object defines. The zeros start with the object's registration.
pub(super) struct Storage {
    homes: SecondaryMap<GlobalId, Option<(Area, u64)>>,
    pub extents: [Extent; Area::ALL.len()],
    /// A program moves the variables that it uses of a shared library into its own memory.
    pub may_be_moved: bool,
}

impl Storage {
    pub fn new(object: &Object, may_be_moved: bool) -> Storage {
        /// An array of this size starts a cache line, so that fewer vectors straddle two.
        const LARGE: u64 = 256;
        const CACHE_LINE: u64 = 64;

        let mut defined: Vec<_> = (object.globals.iter())
            .filter(|(_, global)| !global.linkage.is_defined_elsewhere())
            .collect();
        // Small variables come first, where displacements are short and no array puts them out of reach.
        defined.sort_by_key(|(_, global)| global.size);
        let mut storage = Storage {
            homes: SecondaryMap::new(),
            extents: [Extent { size: 0, align: 8 }; Area::ALL.len()],
            may_be_moved,
        };
        storage.extents[Area::Zeros as usize].size = REGISTRATION_SIZE as u64;
        storage.extents[Area::Tables as usize].align = tables::ALIGNMENT as u64;
        for (id, global) in defined {
            let area = Area::of(global);
            let extent = &mut storage.extents[area as usize];
            let align =
                u64::from(global.align).max(if global.size >= LARGE { CACHE_LINE } else { 1 });
            let offset = extent.size.next_multiple_of(align);
            *extent = Extent { size: offset + global.size, align: extent.align.max(align) };
            storage.homes[id] = Some((area, offset));
        }
        storage
    }

    /// Where the object keeps a global; `None` if it is imported.
    pub fn home(&self, global: GlobalId) -> Option<(Area, u64)> {
        self.homes[global]
    }

    /// The address by which the program knows a global.
    pub fn address(&self, object: &Object, global: GlobalId) -> (Symbol, i64) {
        match object.globals[global].linkage {
            Linkage::Offered { .. } if self.may_be_moved => (Symbol::Global(global), 0),
            _ => self.first_address(object, global),
        }
    }

    /// Where a global lies unless it is moved.
    pub fn first_address(&self, object: &Object, global: GlobalId) -> (Symbol, i64) {
        match (self.homes[global], &object.globals[global].linkage) {
            (None, _) | (_, Linkage::Shared(_)) => (Symbol::Global(global), 0),
            (Some((area, offset)), _) => (Symbol::Area(area), offset as i64),
        }
    }
}
