//! Types and constants as Pascal text, for messages, hovers and `--emit ast`.

use super::*;

/// How deep a description goes into types without names.
const DEPTH: u32 = 4;

#[derive(Clone, Copy)]
pub(crate) struct Speller<'a> {
    pub types: &'a Types,
    pub machine: &'a Machine,
}

impl Speller<'_> {
    pub fn ty(self, ty: TypeId) -> String {
        self.name_or_structure(ty, DEPTH)
    }

    /// What a type is made of, even if it has a name.
    pub fn definition(self, ty: TypeId) -> String {
        self.structure(ty, DEPTH)
    }

    fn name_or_structure(self, ty: TypeId, depth: u32) -> String {
        match (self.types[ty].name, depth) {
            (Some(name), _) => name.to_string(),
            (None, 0) => "…".into(),
            (None, _) => self.structure(ty, depth - 1),
        }
    }

    fn structure(self, ty: TypeId, depth: u32) -> String {
        let inner = |ty| self.name_or_structure(ty, depth);
        let packing = |packed| if packed { "packed " } else { "" };
        match &self.types[ty].kind {
            TypeKind::Error => "?".into(),
            TypeKind::Void => "no value".into(),
            TypeKind::Ordinal(Ordinal { class: OrdinalClass::Enumeration(id), .. })
                if self.types[*id].ty == ty =>
            {
                let members = &self.types[*id].members;
                let names: Vec<&str> =
                    members.iter().take(4).map(|(name, _)| name.as_str()).collect();
                format!("({}{})", names.join(", "), if members.len() > 4 { ", …" } else { "" })
            }
            TypeKind::Ordinal(ordinal) => self.range(ordinal.class, ordinal.low, ordinal.high),
            TypeKind::Real(_) => "real".into(),
            TypeKind::Pointer(pointee)
                if matches!(self.types[*pointee].kind, TypeKind::Untyped) =>
            {
                "pointer".into()
            }
            TypeKind::Pointer(pointee) => format!("^{}", inner(*pointee)),
            TypeKind::Set(set) => {
                format!("{}set of {}", packing(set.packed == Some(true)), inner(set.base))
            }
            TypeKind::Array(Array { extent: Extent::Open, element, .. })
            | TypeKind::DynamicArray(element) => {
                format!("array of {}", inner(*element))
            }
            TypeKind::Array(array) => {
                let bounds = if array.extent == Extent::Conformant { "…: " } else { "" };
                let (index, element) = (inner(array.index), inner(array.element));
                format!("{}array [{bounds}{index}] of {element}", packing(array.packed))
            }
            TypeKind::Record(record) => format!("{}record … end", packing(record.packed)),
            TypeKind::File(File::Text { .. }) => "text".into(),
            TypeKind::File(File::Typed(component)) => format!("file of {}", inner(*component)),
            TypeKind::File(File::Untyped | File::Any) => "file".into(),
            TypeKind::ShortString(capacity) => format!("string[{capacity}]"),
            TypeKind::OpenString | TypeKind::StringLiteral => "string".into(),
            TypeKind::LongString => "ansistring".into(),
            TypeKind::Routine(signature) => self.heading_to_depth("", signature, depth),
            TypeKind::Untyped => "untyped".into(),
        }
    }

    /// `function name(a, b: t): r`
    pub fn heading(self, name: &str, signature: &Signature) -> String {
        self.heading_to_depth(name, signature, DEPTH)
    }

    fn heading_to_depth(self, name: &str, signature: &Signature, depth: u32) -> String {
        let is_function = !matches!(self.types[signature.result].kind, TypeKind::Void);
        let mut text = String::from(if is_function { "function" } else { "procedure" });
        if !name.is_empty() {
            text = format!("{text} {name}");
        }
        let sections: Vec<String> =
            (signature.parameters.chunk_by(|_, next| next.continues_section))
                .map(|section| self.section(section, depth))
                .collect();
        if !sections.is_empty() {
            text = format!("{text}({})", sections.join("; "));
        }
        if is_function {
            format!("{text}: {}", self.name_or_structure(signature.result, depth))
        } else {
            text
        }
    }

    fn section(self, section: &[Parameter], depth: u32) -> String {
        let names: Vec<&str> = section.iter().map(|parameter| parameter.name.as_str()).collect();
        let (names, first) = (names.join(", "), &section[0]);
        let mode = match first.mode {
            ParameterMode::Value => "",
            ParameterMode::Constant => "const ",
            ParameterMode::Variable => "var ",
        };
        match &self.types[first.ty].kind {
            TypeKind::Routine(inner) if inner.closure && depth > 0 => {
                self.heading_to_depth(&names, inner, depth - 1)
            }
            TypeKind::Untyped => format!("{mode}{names}"),
            _ => format!("{mode}{names}: {}", self.name_or_structure(first.ty, depth)),
        }
    }

    pub fn range(self, class: OrdinalClass, low: i128, high: i128) -> String {
        format!("{}..{}", self.ordinal(class, low), self.ordinal(class, high))
    }

    pub fn ordinal(self, class: OrdinalClass, value: i128) -> String {
        let named = match class {
            OrdinalClass::Integer => None,
            OrdinalClass::Boolean => [(0, "false"), (1, "true")]
                .iter()
                .find(|row| row.0 == value)
                .map(|row| row.1.into()),
            OrdinalClass::Character => {
                Some(match u8::try_from(value).map(|code| self.machine.characters.byte(code)) {
                    Ok(b'\'') => "''''".into(),
                    Ok(byte @ b' '..=b'~') => format!("'{}'", char::from(byte)),
                    _ => format!("chr({value})"),
                })
            }
            OrdinalClass::Enumeration(id) => {
                let members = &self.types[id].members;
                let position = members.binary_search_by_key(&value, |member| member.1.into());
                position.ok().map(|position| members[position].0.to_string())
            }
        };
        named.unwrap_or_else(|| value.to_string())
    }

    pub fn constant(self, constant: &Constant, ty: TypeId) -> String {
        let class = |ty| self.types.class(ty).unwrap_or(OrdinalClass::Integer);
        match constant {
            Constant::Ordinal(value) => self.ordinal(class(ty), *value),
            Constant::Real(value) => format!("{value:?}"),
            Constant::RealBits(bits) => format!("{:?}", pasc_abi::pdp::to_double(*bits)),
            Constant::Text(codes) => {
                let bytes: Vec<u8> =
                    codes.iter().map(|&code| self.machine.characters.byte(code)).collect();
                let text = String::from_utf8_lossy(&bytes).replace('\'', "''");
                format!("'{}'", text.replace(char::is_control, "·"))
            }
            Constant::Set(ranges) => {
                let class = class(self.types.set(ty).map_or(ty, |set| set.base));
                let part = |&(low, high): &(i64, i64)| match low == high {
                    true => self.ordinal(class, low.into()),
                    false => self.range(class, low.into(), high.into()),
                };
                format!("[{}]", ranges.iter().map(part).collect::<Vec<_>>().join(", "))
            }
            Constant::Nil => "nil".into(),
            Constant::Routine(_) | Constant::Address(_) => "@…".into(),
            Constant::Array(_) | Constant::Record(_) => "(…)".into(),
        }
    }
}
