//! The IR as text, for `--emit ir` and for tests. Constants are written where they are used.

use std::fmt::{self, Debug, Display, Formatter};

use super::*;

pub(crate) fn print(object: &Object) -> String {
    fmt::from_fn(|out| write_object(out, object)).to_string()
}

/// One function, whose body need not be in the object.
pub(crate) fn print_function(object: &Object, id: FunctionId, body: &Body) -> String {
    fmt::from_fn(|out| Printer { object, body, id }.function(out, &object.functions[id]))
        .to_string()
}

fn write_object(out: &mut Formatter, object: &Object) -> fmt::Result {
    for (id, global) in object.globals.iter().filter(|(_, global)| global.size > 0) {
        let kind = if global.constant { "constant" } else { "global" };
        write!(out, "{kind} {}.{id}: {} bytes", global.name, global.size)?;
        if !global.bytes.is_empty() {
            write!(out, " = \"{}\"", global.bytes.escape_ascii())?;
        }
        writeln!(out, "{}", linkage(&global.linkage))?;
    }
    object.bodies().try_for_each(|(id, body)| write!(out, "\n{}", print_function(object, id, body)))
}

fn linkage(linkage: &Linkage) -> String {
    match linkage {
        Linkage::Local => String::new(),
        Linkage::Exported(symbol) => format!(" exported as {symbol}"),
        Linkage::Shared(symbol) => format!(" shared as {symbol}"),
        Linkage::Imported(symbol) => format!(" imported as {symbol}"),
        Linkage::Offered { symbol, to_c } => format!(" exported as {symbol} and {to_c}"),
        Linkage::Foreign(symbol) => format!(" imported from C as {symbol}"),
        Linkage::Constructor => " constructor".to_owned(),
    }
}

/// A variant's name, as `shift_left` for `ShiftLeft`.
fn word(variant: impl Debug) -> String {
    let mut word = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_uppercase() && word.ends_with(char::is_alphabetic) {
            word.push('_');
        }
        word.push(letter.to_ascii_lowercase());
    }
    word
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

struct Printer<'a> {
    object: &'a Object,
    body: &'a Body,
    id: FunctionId,
}

impl Printer<'_> {
    fn function(&self, out: &mut Formatter, function: &Function) -> fmt::Result {
        write!(out, "function {}", self.name(self.id))?;
        if !function.signature.results.is_empty() {
            write!(out, " -> {}", list(function.signature.results.iter().map(word)))?;
        }
        if let Some(parent) = function.parent {
            write!(out, " in {}", self.name(parent))?;
        }
        writeln!(out, "{}", linkage(&function.linkage))?;
        for (id, slot) in self.body.slots.iter().filter(|(_, slot)| slot.size > 0) {
            writeln!(out, "  slot {id}: {} bytes", slot.size)?;
        }
        self.body.blocks.iter().try_for_each(|(id, block)| self.block(out, id, block))
    }

    fn block(&self, out: &mut Formatter, id: BlockId, block: &Block) -> fmt::Result {
        write!(out, "{id}")?;
        if !block.parameters.is_empty() {
            let typed = |&value: &Value| format!("{value}: {}", word(self.body.ty(value)));
            write!(out, "({})", list(block.parameters.iter().map(typed)))?;
        }
        writeln!(out, "{}:", if block.cold { " cold" } else { "" })?;
        for &value in &block.instructions {
            match self.body.ty(value) {
                Type::Void => write!(out, "  ")?,
                Type::Int => write!(out, "  {value} = ")?,
                ty => write!(out, "  {value}: {} = ", word(ty))?,
            }
            writeln!(out, "{}", self.instruction(&self.body[value]))?;
        }
        writeln!(out, "  {}", self.terminator(&block.terminator))
    }

    fn name(&self, function: FunctionId) -> String {
        format!("{}.{function}", self.object.functions[function].name)
    }

    fn value(&self, value: Value) -> String {
        match self.body[value] {
            Op::Int(number) => number.to_string(),
            Op::Real(bits) => format!("{:?}", f64::from_bits(bits)),
            Op::Address(Variable::Global(id)) => format!("&{}.{id}", self.object.globals[id].name),
            Op::Address(Variable::Local(owner, slot)) if owner == self.id => format!("&{slot}"),
            Op::Address(Variable::Local(owner, slot)) => format!("&{}.{slot}", self.name(owner)),
            Op::Code(function) => format!("&{}", self.name(function)),
            Op::Environment(function) => format!("environment({})", self.name(function)),
            _ => value.to_string(),
        }
    }

    fn values(&self, values: &[Value]) -> String {
        list(values.iter().map(|&value| self.value(value)))
    }

    fn access(&self, access: Access) -> String {
        let offset =
            if access.offset == 0 { String::new() } else { format!("{:+}", access.offset) };
        let Class(class) = access.class;
        format!("{} [{}{offset}]#{class}", word(access.format), self.value(access.base))
    }

    fn site(&self, site: SiteId) -> String {
        format!("{:?}", self.object.sites[site].cause)
    }

    fn instruction(&self, op: &Op) -> String {
        let mut operands = Vec::new();
        op.for_each_operand(|operand| operands.push(operand));
        let operands = self.values(&operands);
        match *op {
            Op::Unary(Unary::Wrap { bits, signed }, _) => {
                format!("wrap {}{bits} {operands}", if signed { 'i' } else { 'u' })
            }
            Op::Unary(op, _) => format!("{} {operands}", word(op)),
            Op::Binary(op, ..) => format!("{} {operands}", word(op)),
            Op::Compare(condition, ..) => format!("{} {operands}", word(condition)),
            Op::Select(..) => format!("select {operands}"),
            Op::Load(access) => format!("load {}", self.access(access)),
            Op::Store(access, value) => {
                format!("store {}, {}", self.access(access), self.value(value))
            }
            Op::Copy { .. } => format!("copy {operands}"),
            Op::Fill { .. } => format!("fill {operands}"),
            Op::CompareMemory { .. } => format!("compare_memory {operands}"),
            Op::Call(ref call) => match call.callee {
                Callee::Direct(callee) => format!("call {}({operands})", self.name(callee)),
                Callee::Indirect { .. } => format!("call_indirect {operands}"),
            },
            Op::SecondResult(_) => format!("second_result {operands}"),
            Op::Check { site, .. } => format!("check {operands} else {}", self.site(site)),
            Op::CheckRange { site, .. } => {
                format!("check_range {operands} else {}", self.site(site))
            }
            Op::Checked { op, site, .. } => {
                format!("checked {} {operands} else {}", word(op), self.site(site))
            }
            _ => word(op),
        }
    }

    fn edge(&self, edge: &Edge) -> String {
        match edge.arguments.as_slice() {
            [] => edge.block.to_string(),
            arguments => format!("{}({})", edge.block, self.values(arguments)),
        }
    }

    fn terminator(&self, terminator: &Terminator) -> String {
        let inputs = self.values(terminator.inputs());
        match terminator {
            Terminator::Jump(edge) => format!("jump {}", self.edge(edge)),
            Terminator::Branch(_, [then, otherwise]) => {
                format!("branch {inputs}, {}, {}", self.edge(then), self.edge(otherwise))
            }
            Terminator::Switch { cases, edges, .. } => {
                let case = |&Case { low, high, edge }: &Case| {
                    let to = if low == high { String::new() } else { format!("..{high}") };
                    format!("{low}{to}: {}", self.edge(&edges[edge]))
                };
                let cases = list(cases.iter().map(case));
                format!("switch {inputs} [{cases}] else {}", self.edge(&edges[0]))
            }
            Terminator::Return(_) => format!("return {inputs}").trim_end().to_owned(),
            Terminator::Fail { site, .. } => {
                format!("fail {} {inputs}", self.site(*site)).trim_end().to_owned()
            }
            Terminator::Unreachable => "unreachable".to_owned(),
        }
    }
}
