//! Declares the interfaces of units in C.
//!
//! Every name is `unit_name` in lower case. A type that C cannot describe becomes a structure of
//! bytes, and a routine that C cannot call becomes a comment that says why.

mod names;

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use self::names::{SPELLING_MACRO, Scope, is_usable};
use super::c_names;
use super::codes;
use crate::diagnostic::Diagnostic;
use crate::dialect::{RealFormat, machine};
use crate::host::is_in_c_library;
use crate::source::{Span, Symbol};
use crate::typed::*;

const THREADS: &str = "   Any thread may call these functions, but only one runs Pascal code at a time: the others\n   \
    wait until it returns or calls C. The variables have no such protection.";

/// The text of a header for every unit of `program` that is not the library's.
pub(super) fn header(
    program: &Program,
    withheld: &FxHashSet<String>,
) -> Result<String, Box<Diagnostic>> {
    let refuse = |message: &str, help: &str| {
        Err(Box::new(Diagnostic::new(codes::WRONG_KIND, Span::NONE, message).help(help)))
    };
    let main = program.main.map(|main| program.routines[main].module);
    let is_unit =
        |&(id, module): &(_, &Module)| module.origin != Origin::Library && Some(id) != main;
    let units: Vec<_> = program.modules.iter().filter(is_unit).collect();
    let started = program.start_order.iter().map(|&id| (id, &program.modules[id]));
    let Some((_, last)) = started.rev().find(is_unit) else {
        let help = "move the routines that C is to call into a unit";
        return refuse("a header declares units, and there is none", help);
    };
    if *program.machine != machine::NATIVE {
        let message = format!("C cannot declare the {}'s variables", program.machine.title);
        return refuse(&message, "build the units with `--machine host`");
    }
    let mut header = Header::new(program, withheld);
    for &(id, unit) in &units {
        header.unit(id, unit);
    }
    let guard = format!("PASC_{}_H", last.name.as_str().to_uppercase());
    let spelling = if header.text.contains("PASC_NAME(") { SPELLING_MACRO } else { "" };
    Ok(format!(
        "/* Written by `pasc build --emit header`.\n{THREADS} */\n#ifndef {guard}\n#define {guard}\n\n\
         #include <stdbool.h>\n#include <stdint.h>\n\n{spelling}\
         #ifdef __cplusplus\nextern \"C\" {{\n#endif\n{}\n#ifdef __cplusplus\n}}\n#endif\n\n#endif\n",
        header.text
    ))
}

struct Header<'a> {
    program: &'a Program,
    text: String,
    /// The typedef of each type that has one so far.
    names: FxHashMap<TypeId, String>,
    /// The tag of each record that an interface names, which a pointer may use early.
    tags: FxHashMap<TypeId, String>,
    withheld: &'a FxHashSet<String>,
    /// The names that are taken. Pascal keeps units apart; C does not.
    declared: FxHashSet<String>,
    macros: FxHashSet<String>,
}

impl<'a> Header<'a> {
    fn new(program: &'a Program, withheld: &'a FxHashSet<String>) -> Header<'a> {
        let (text, names, tags, macros) = Default::default();
        let declared = c_names::members(program).map(|member| member.c_name).collect();
        Header { program, text, names, tags, withheld, declared, macros }
    }

    /// Takes a name for a constant or a type, or else says why it is left out.
    fn claim(&mut self, name: &str) -> bool {
        let is_free =
            is_usable(name) && !is_in_c_library(name) && self.declared.insert(name.to_owned());
        if !is_free {
            self.leave_out(name);
        }
        is_free
    }

    fn leave_out(&mut self, name: &str) {
        self.line(format_args!("/* {name} is left out: something else has that name. */"));
    }

    /// The name of a variable or routine, if it is a member of an interface and C is given it.
    fn member(&mut self, linkage: &Linkage) -> Option<String> {
        let (Linkage::Exported(symbol) | Linkage::Imported(symbol)) = linkage else { return None };
        let name = symbol::for_c(symbol)?;
        if self.withheld.contains(&name) || !is_usable(&name) {
            self.leave_out(&name);
            return None;
        }
        Some(name)
    }

    fn line(&mut self, line: impl std::fmt::Display) {
        _ = writeln!(self.text, "{line}");
    }

    fn unit(&mut self, id: ModuleId, unit: &Module) {
        let program = self.program;
        let qualified = |name: Symbol| format!("{}_{name}", unit.name).to_lowercase();
        // Two headers may both hold a unit that theirs use.
        let guard = format!("PASC_UNIT_{}", unit.name.as_str().to_uppercase());
        self.line(format_args!("\n/* unit {} */\n#ifndef {guard}\n#define {guard}\n", unit.name));
        for (name, _, value) in &unit.constants {
            if let Some(value) = Header::constant(value).filter(|_| self.claim(&qualified(*name))) {
                self.line(format_args!("#define {} {value}", qualified(*name)));
                self.macros.insert(qualified(*name));
            }
        }
        let types: Vec<_> =
            unit.types.iter().filter(|(name, _)| self.claim(&qualified(*name))).collect();
        for &&(name, ty) in &types {
            if program.types.record(ty).is_some() && !self.tags.contains_key(&ty) {
                self.line(format_args!("struct {};", qualified(name)));
                self.tags.insert(ty, qualified(name));
            }
        }
        for &(name, ty) in types {
            self.define(qualified(name), ty, &qualified);
        }
        for variable in program.variables.values().filter(|variable| variable.module == id) {
            if let VariableKind::Static { linkage, .. } = &variable.kind
                && let Some(symbol) = self.member(linkage)
            {
                self.line(format!("extern {};", self.declare(variable.ty, &symbol)));
            }
        }
        for routine in program.routines.values().filter(|routine| routine.module == id) {
            let signature = program.types.signature(routine.ty);
            let Some((symbol, signature)) = self.member(&routine.linkage).zip(signature) else {
                continue;
            };
            self.line(match self.function(signature, &symbol) {
                Ok(declaration) => format!("{declaration};"),
                Err(reason) => format!("/* C cannot call {symbol}: {reason}. */"),
            });
        }
        self.line("\n#endif");
    }

    fn constant(value: &Constant) -> Option<String> {
        match value {
            Constant::Ordinal(value) if i32::try_from(*value).is_ok() => Some(format!("({value})")),
            Constant::Ordinal(value) if *value < 0 => Some(format!("({}LL - 1)", value + 1)),
            Constant::Ordinal(value) if i64::try_from(*value).is_ok() => Some(format!("{value}LL")),
            Constant::Ordinal(value) => Some(format!("{value}ULL")),
            Constant::Real(value) if value.is_finite() => Some(format!("({value:?})")),
            Constant::Text(bytes) => {
                let escape = |&byte: &u8| match byte {
                    b'"' | b'\\' | b'?' => format!("\\{}", byte as char),
                    b' '..=b'~' => (byte as char).to_string(),
                    _ => format!("\\{byte:03o}"),
                };
                Some(format!("\"{}\"", bytes.iter().map(escape).collect::<String>()))
            }
            _ => None,
        }
    }

    fn define(&mut self, name: String, ty: TypeId, qualified: &impl Fn(Symbol) -> String) {
        let types = &self.program.types;
        self.line(format!("typedef {};", self.declare(ty, &name)));
        if let Some(OrdinalClass::Enumeration(id)) = types.class(ty) {
            let members =
                types[id].members.iter().map(|&(member, value)| (qualified(member), value));
            let members: Vec<String> = members
                .filter(|(member, _)| is_usable(member) && !is_in_c_library(member))
                .filter(|(member, _)| self.declared.insert(member.clone()))
                .map(|(member, value)| format!("{member} = {value}"))
                .collect();
            if !members.is_empty() {
                self.line(format_args!("enum {{ {} }};", members.join(", ")));
            }
        }
        // `type count = integer` must not rename every integer.
        if types[ty].name.is_some_and(|first| qualified(first) == name) {
            self.names.entry(ty).or_insert(name);
        }
    }

    /// A declaration of `declarator` with the type `ty`, as in `int32_t (*name)[10]`.
    fn declare(&self, ty: TypeId, declarator: &str) -> String {
        let types = &self.program.types;
        let simple = |name: &str| format!("{name} {declarator}").trim_end().to_owned();
        let opaque = || {
            let Type { size, alignment, .. } = types[ty];
            simple(&format!("struct {{ uint{}_t bits[{}]; }}", 8 * alignment, size / alignment))
        };
        if let Some(name) = self.names.get(&ty) {
            return simple(name);
        }
        match &types[ty].kind {
            TypeKind::Ordinal(ordinal) => simple(&match (ordinal.class, types[ty].size) {
                (OrdinalClass::Boolean, 1) => "bool".to_owned(),
                (OrdinalClass::Character, 1) => "char".to_owned(),
                (_, size) => format!("{}int{}_t", if ordinal.signed { "" } else { "u" }, 8 * size),
            }),
            TypeKind::Real(RealFormat::Single) => simple("float"),
            TypeKind::Real(_) => simple("double"),
            TypeKind::Set(_) if is_word(types[ty].size) => {
                simple(&format!("uint{}_t", 8 * types[ty].size))
            }
            TypeKind::Pointer(target) => self.pointer(*target, declarator),
            TypeKind::Array(array) if array.packing.is_none() => {
                let length = types.length(ty).unwrap_or(0);
                self.declare(array.element, &format!("{}[{length}]", tight(declarator)))
            }
            TypeKind::Record(record) if record.fields.iter().all(|field| field.bits.is_none()) => {
                simple(&self.structure(ty, record))
            }
            TypeKind::ShortString(capacity) => {
                simple(&format!("struct {{ uint8_t length; char text[{capacity}]; }}"))
            }
            TypeKind::Routine(signature) => {
                let function = self.function(signature, &format!("(*{declarator})"));
                function.unwrap_or_else(|_| simple("void *").replace("* ", "*"))
            }
            TypeKind::LongString | TypeKind::DynamicArray(_) => format!("void *{declarator}"),
            TypeKind::Void | TypeKind::Untyped => simple("void"),
            _ => opaque(),
        }
    }

    fn pointer(&self, target: TypeId, declarator: &str) -> String {
        let types = &self.program.types;
        let is_plain = matches!(types[target].kind, TypeKind::Ordinal(_) | TypeKind::Real(_));
        match self.tags.get(&target) {
            _ if is_plain || self.names.contains_key(&target) => {
                self.declare(target, &format!("*{declarator}"))
            }
            Some(tag) => format!("struct {tag} *{declarator}"),
            None => format!("void *{declarator}"),
        }
    }

    /// A record as a structure. Each field of a variant stands at its own offset in a union.
    fn structure(&self, ty: TypeId, record: &Record) -> String {
        let types = &self.program.types;
        let packed = if record.packed { " __attribute__((packed))" } else { "" };
        let tag = self.tags.get(&ty).map_or_else(String::new, |tag| format!(" {tag}"));
        let mut scope =
            Scope::new(&self.macros, record.fields.iter().map(|field| field.name.as_str()));
        let member = |field: &Field, scope: &mut Scope| {
            self.declare(field.ty, &scope.field(field.name.as_str())) + ";"
        };
        let (fixed, varying): (Vec<&Field>, Vec<&Field>) =
            record.fields.iter().partition(|field| field.variant.is_none());
        let mut lines: Vec<String> =
            fixed.into_iter().map(|field| member(field, &mut scope)).collect();
        if let Some(start) = varying.iter().map(|field| field.offset).min() {
            lines.push("union {".to_owned());
            for variant in varying.chunk_by(|first, second| first.variant == second.variant) {
                let (mut end, mut members) = (start, Vec::new());
                for field in variant {
                    let alignment = if record.packed { 1 } else { types[field.ty].alignment };
                    if end.next_multiple_of(alignment) < field.offset {
                        let gap = scope.made_up(&format!("before_{}", field.name));
                        members.push(format!("char {gap}[{}];", field.offset - end));
                    }
                    members.push(member(field, &mut scope));
                    end = field.offset + types[field.ty].size;
                }
                lines.push(format!("    struct{packed} {{ {} }};", members.join(" ")));
            }
            lines.push("};".to_owned());
        }
        let body = lines.join("\n").replace('\n', "\n    ");
        format!("struct{packed}{tag} {{\n    {body}\n}}")
    }

    fn function(&self, signature: &Signature, declarator: &str) -> Result<String, &'static str> {
        let types = &self.program.types;
        let mut parameters = Vec::new();
        let mut scope =
            Scope::new(&self.declared, signature.parameters.iter().map(|it| it.name.as_str()));
        let result = &types[signature.result];
        if result.holds_counted {
            return Err("its result is a long string or dynamic array");
        }
        let is_direct = self.is_direct(signature.result) || matches!(result.kind, TypeKind::Void);
        if !is_direct {
            parameters.push(self.address(signature.result, &scope.made_up("result")));
        }
        for parameter in &signature.parameters {
            parameters.push(self.parameter(parameter, &mut scope)?);
        }
        if signature.variadic.is_some() && !parameters.is_empty() {
            parameters.push("...".to_owned());
        }
        let list = if parameters.is_empty() { "void".to_owned() } else { parameters.join(", ") };
        let call = format!("{declarator}({list})");
        Ok(if is_direct { self.declare(signature.result, &call) } else { format!("void {call}") })
    }

    fn parameter(&self, parameter: &Parameter, scope: &mut Scope) -> Result<String, &'static str> {
        let (types, name) = (&self.program.types, scope.declare(parameter.name.as_str()));
        let mut number =
            |role: &str| format!(", int64_t {}", scope.made_up(&format!("{name}_{role}")));
        let ty = parameter.ty;
        let address = match parameter.mode {
            ParameterMode::Variable => self.address(ty, &name),
            ParameterMode::Value | ParameterMode::Constant => {
                format!("const {}", self.address(ty, &name))
            }
        };
        match &types[ty].kind {
            _ if types[ty].holds_file => Err("it takes a file"),
            _ if types[ty].holds_counted => Err("it takes a long string or dynamic array"),
            TypeKind::Array(Array { extent: Extent::Open, .. }) => Ok(address + &number("high")),
            TypeKind::Array(Array { extent: Extent::Conformant, .. }) => {
                let inner = |array: &Array| types.conformant(array.element);
                let bounds = std::iter::successors(types.array(ty), inner)
                    .zip(1..)
                    .map(|(_, n)| number(&format!("low{n}")) + &number(&format!("high{n}")));
                Ok(address + &bounds.collect::<String>())
            }
            TypeKind::OpenString => Ok(address + &number("capacity")),
            TypeKind::Routine(signature) if signature.closure => {
                Err("it takes a routine parameter; give that a procedural type")
            }
            TypeKind::Record(_) if parameter.mode == ParameterMode::Constant => Ok(address),
            _ if parameter.mode != ParameterMode::Variable && self.is_direct(ty) => {
                Ok(self.declare(ty, &name))
            }
            _ => Ok(address),
        }
    }

    /// The address of a variable. An array's is that of its first element, as C has it.
    fn address(&self, ty: TypeId, name: &str) -> String {
        match self.program.types.array(ty) {
            Some(array)
                if array.packing.is_none()
                    && array.extent == Extent::Fixed
                    && self.names.contains_key(&ty) =>
            {
                self.declare(ty, name)
            }
            Some(array) if array.packing.is_none() => self.address(array.element, name),
            _ => self.pointer(ty, name),
        }
    }

    /// Whether a value of this type is passed as itself, not by its address.
    fn is_direct(&self, ty: TypeId) -> bool {
        let ty = &self.program.types[ty];
        match ty.kind {
            TypeKind::Ordinal(_) | TypeKind::Real(_) | TypeKind::Pointer(_) => true,
            TypeKind::Record(_) | TypeKind::Routine(_) => true,
            TypeKind::Set(_) => is_word(ty.size),
            _ => false,
        }
    }
}

fn is_word(size: u64) -> bool {
    matches!(size, 1 | 2 | 4 | 8)
}

/// `*name` needs parentheses before a subscript.
fn tight(declarator: &str) -> String {
    if declarator.starts_with('*') { format!("({declarator})") } else { declarator.to_owned() }
}
