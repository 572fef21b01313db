//! Writes the tables from which the run-time library makes its reports.

use std::hash::Hash;
use std::mem::offset_of;
use std::sync::Arc;

use pasc_abi::fault::Cause;
use pasc_abi::fault::tables::*;
use rustc_hash::FxHashMap;

use crate::codegen::Backend;
use crate::codegen::function::Compiled;
use crate::codegen::symbols::Symbol;
use crate::codegen::translate::{Test, zero_divisor_site};
use crate::ir::{self, InlinedId, Show, SiteId, debug};
use crate::source::{FileId, Location};

/// Where the header holds the distance to the object's code.
pub(super) const CODE_FIELD: u64 = offset_of!(Header, code) as u64;

pub(super) struct Tables {
    pub bytes: Vec<u8>,
    /// The offsets of the fields that hold the distance to a global, and its address.
    pub globals: Vec<(u64, Symbol, i64)>,
}

/// `functions` come with their offsets in the code, in that order.
pub(super) fn write(backend: &Backend, functions: &[(u64, &Compiled)], code_size: u64) -> Tables {
    let mut writer = Writer {
        backend,
        bytes: vec![0; size_of::<Header>()],
        texts: FxHashMap::default(),
        names: FxHashMap::default(),
        checks: Numbering::default(),
    };
    let routines: Vec<_> =
        functions.iter().map(|&(start, each)| writer.routine(start, each)).collect();
    let mut sites: Vec<_> = backend.object.sites.keys().map(|site| writer.site(site)).collect();
    debug_assert_eq!(zero_divisor_site(backend.object).as_u32() as usize, sites.len());
    let message = writer.text("division by zero");
    sites.push(Site { cause: Cause::Overflow as u32, message, style: plain(Notation::Signed) });
    let checks = std::mem::take(&mut writer.checks.records);
    let described =
        backend.object.globals.iter().filter_map(|(id, each)| Some((each.debug.as_ref()?, id)));
    let (globals, ids): (Vec<_>, Vec<_>) = writer.variables(described).into_iter().unzip();
    let header = Header {
        version: VERSION,
        code: 0,
        code_size: code_size as u32,
        big_endian: backend.object.debug.big_endian.into(),
        routines: writer.list(&routines),
        sites: writer.list(&sites),
        checks: writer.list(&checks),
        globals: writer.list(&globals),
    };
    writer.bytes[..size_of::<Header>()].copy_from_slice(Header::as_bytes(&[header]));

    let first_field = header.globals.offset as usize + offset_of!(Variable, location);
    let globals =
        (first_field as u64..).step_by(size_of::<Variable>()).zip(ids).map(|(field, id)| {
            let (symbol, offset) = backend.storage.first_address(backend.object, id);
            (field, symbol, offset)
        });
    Tables { bytes: writer.bytes, globals: globals.collect() }
}

/// Records that are kept once each, and known by their index.
struct Numbering<Key, T> {
    indices: FxHashMap<Key, u32>,
    records: Vec<T>,
}

impl<Key, T> Default for Numbering<Key, T> {
    fn default() -> Self {
        Numbering { indices: FxHashMap::default(), records: Vec::new() }
    }
}

impl<Key: Hash + Eq, T> Numbering<Key, T> {
    fn add(&mut self, key: Key, record: T) -> u32 {
        *self.indices.entry(key).or_insert_with(|| {
            self.records.push(record);
            self.records.len() as u32 - 1
        })
    }
}

type Scopes = Numbering<(Option<InlinedId>, Option<FileId>), Scope>;

struct Writer<'a> {
    backend: &'a Backend<'a>,
    bytes: Vec<u8>,
    texts: FxHashMap<&'a str, Text>,
    names: FxHashMap<*const String, List<Text>>,
    checks: Numbering<Check, Check>,
}

impl<'a> Writer<'a> {
    fn list<T: Record>(&mut self, records: &[T]) -> List<T> {
        let offset = self.bytes.len().next_multiple_of(align_of::<T>());
        self.bytes.resize(offset, 0);
        self.bytes.extend_from_slice(T::as_bytes(records));
        List::new(offset as u32, records.len() as u32)
    }

    fn text(&mut self, text: &'a str) -> Text {
        if let Some(&known) = self.texts.get(text) {
            return known;
        }
        let list = self.list(text.as_bytes());
        self.texts.insert(text, list);
        list
    }

    fn named(&mut self, names: &'a Arc<[String]>) -> Style {
        if !self.names.contains_key(&names.as_ptr()) {
            let texts: Vec<_> = names.iter().map(|name| self.text(name)).collect();
            let list = self.list(&texts);
            self.names.insert(names.as_ptr(), list);
        }
        Style { notation: Notation::Named, names: self.names[&names.as_ptr()] }
    }

    fn site(&mut self, site: SiteId) -> Site {
        let site = &self.backend.object.sites[site];
        let style = match &site.show {
            Show::Integer => plain(Notation::Signed),
            Show::Unsigned => plain(Notation::Unsigned),
            Show::Char => plain(Notation::Char),
            Show::Real => plain(Notation::Real),
            Show::Names(names) => self.named(names),
        };
        Site { cause: site.kind as u32, message: self.text(&site.cause), style }
    }

    fn routine(&mut self, start: u64, compiled: &Compiled) -> Routine {
        let function = &self.backend.object.functions[compiled.id];
        let mut scopes = Scopes::default();
        let rows: Vec<_> = (compiled.rows.iter())
            .map(|row| Row {
                offset: row.offset,
                place: self.place(&mut scopes, function, row.location, row.inlined),
            })
            .collect();
        let traps: Vec<_> = (compiled.traps.iter())
            .map(|trap| {
                let (low, high, biased) = match trap.check.test {
                    Test::Range(range) => (range.low, range.high, range.biased),
                    Test::Condition | Test::Overflow => (0, 0, false),
                };
                let check =
                    Check { low, high, site: trap.check.site.as_u32(), biased: biased.into() };
                let comparison = trap.comparison.unwrap_or(0);
                Trap { offset: trap.offset, comparison, check: self.checks.add(check, check) }
            })
            .collect();
        let slots = function.body.iter().flat_map(|body| &body.slots);
        let described =
            slots.filter_map(|(id, slot)| Some((slot.debug.as_ref()?, compiled.slots[id]?)));
        let variables: Vec<_> = (self.variables(described).into_iter())
            .map(|(variable, location)| Variable { location, ..variable })
            .collect();
        Routine {
            start: start as u32,
            scopes: self.list(&scopes.records),
            rows: self.list(&rows),
            traps: self.list(&traps),
            variables: self.list(&variables),
        }
    }

    fn place(
        &mut self,
        scopes: &mut Scopes,
        function: &'a ir::Function,
        location: Option<Location>,
        inlined: Option<InlinedId>,
    ) -> Place {
        let Backend { object, sources, .. } = *self.backend;
        let key = (inlined, location.map(|location| location.file));
        let scope = scopes.indices.get(&key).copied().unwrap_or_else(|| {
            let (owner, caller) = match inlined.zip(function.body.as_ref()) {
                Some((inlined, body)) => {
                    let ir::Inlined { callee, call } = body.inlined[inlined];
                    let caller =
                        self.place(scopes, function, sources.locate(call.span), call.inlined);
                    (&object.functions[callee], caller)
                }
                None => (function, Place { scope: NO_SCOPE, line: 0, column: 0 }),
            };
            let file = key.1.filter(|_| !owner.library).map_or("", |file| &sources.file(file).name);
            scopes
                .add(key, Scope { routine: self.text(&owner.name), file: self.text(file), caller })
        });
        let (line, column) = location.map_or((0, 0), |location| (location.line, location.column));
        Place { scope, line, column }
    }

    /// Those that the dump can show, in the order of their declarations.
    fn variables<T>(
        &mut self,
        all: impl Iterator<Item = (&'a debug::Variable, T)>,
    ) -> Vec<(Variable, T)> {
        let mut all: Vec<_> = all.collect();
        all.sort_by_key(|(variable, _)| variable.span);
        all.into_iter()
            .filter_map(|(variable, home)| Some((self.variable(variable)?, home)))
            .collect()
    }

    fn variable(&mut self, variable: &'a debug::Variable) -> Option<Variable> {
        use debug::{Kind, RealEncoding};
        let ty = &self.backend.object.debug.types[variable.ty];
        let style = match &ty.kind {
            Kind::Ordinal { style, signed, .. } => match style {
                debug::Style::Integer if *signed => plain(Notation::Signed),
                debug::Style::Integer => plain(Notation::Unsigned),
                debug::Style::Numbered(_) => plain(Notation::Signed),
                debug::Style::Boolean => plain(Notation::Boolean),
                debug::Style::Char => plain(Notation::Char),
                debug::Style::Names(names) => self.named(names),
            },
            Kind::Real(RealEncoding::Ieee) => plain(Notation::Real),
            Kind::Real(RealEncoding::Pdp11) => plain(Notation::PdpReal),
            Kind::Pointer(Some(_)) => plain(Notation::Pointer),
            Kind::ShortString => plain(Notation::ShortString),
            Kind::CountedString => plain(Notation::CountedString),
            _ => return None,
        };
        Some(Variable {
            location: 0,
            name: self.text(&variable.name),
            style,
            size: u16::try_from(ty.size).ok().filter(|&size| size > 0)?,
            bits: if let Kind::Ordinal { bits, .. } = ty.kind { bits } else { 64 },
            indirect: variable.indirect,
        })
    }
}

fn plain(notation: Notation) -> Style {
    Style { notation, names: List::EMPTY }
}
