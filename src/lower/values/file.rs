//! Input and output.
//!
//! A file variable holds the address of its control block, which is made at its first use. That
//! address is the file's value, and is what a file parameter receives.

use pasc_abi::conventions::{Conventions, Precision};
use pasc_abi::{Entry, file, text};
use smallvec::{SmallVec, smallvec};

use super::integer::{Integer, Range};
use super::text::View;
use crate::dialect::{ByteOrder, Check, Checks, RealFormat};
use crate::ir::{Condition, Value};
use crate::lower::emit::Emit;
use crate::lower::frame::{Context, Frame};
use crate::lower::instrument::Shadow;
use crate::lower::places::{Place, Purpose};
use crate::lower::types::real_format_of;
use crate::typed::{
    EnumerationId, Expression, ExpressionKind, File, Formatted, Intrinsic, Ordinal, OrdinalClass,
    TypeId, TypeKind, VariableKind,
};

/// An entry point that writes a value, and its arguments after the file.
type Writing = (&'static Entry, SmallVec<[Value; 5]>);

impl Context<'_> {
    /// A component on its way to or from a file.
    fn transit(&self, address: Value, ty: TypeId) -> Place {
        Place { shadow: Shadow::None, ..self.place_at(address, ty).recast(ty) }
    }
}

impl Frame<'_, '_> {
    /// The address of this module's conventions.
    pub fn conventions(&mut self) -> Value {
        let options = self.context.options;
        let limit =
            |limit: Option<u64>| limit.map_or(0, |limit| u32::try_from(limit).unwrap_or(u32::MAX));
        let conventions = Conventions {
            line_limit: limit(options.line_limit),
            line_length_limit: limit(options.line_length),
            carriage_control: options.carriage_control,
            ..self.context.conduct.conventions
        };
        let global = self
            .shared
            .constant_bytes(conventions.as_bytes().to_vec(), Conventions::ALIGNMENT as u32);
        self.global(global)
    }

    /// The control block of a file variable.
    pub fn file(&mut self, variable: &Expression) -> Value {
        let place = self.place(variable, Purpose::Write);
        let mut name = self.context.quote(variable.span).unwrap_or("file").to_owned();
        if let ExpressionKind::Variable(id) = variable.kind {
            let declaration = &self.program.variables[id];
            match declaration.kind {
                VariableKind::StandardFile(_) | VariableKind::Parameter(_) => {
                    return self.load(&place);
                }
                VariableKind::Alias => {}
                _ => name = declaration.name.to_string(),
            }
        }
        self.control_block(&place, &name)
    }

    pub fn control_block(&mut self, place: &Place, name: &str) -> Value {
        let (kind, size) = match self.types.file(place.ty) {
            Some(File::Text { interactive: true, .. }) => (file::Kind::Interactive, 1),
            Some(File::Text { .. }) => (file::Kind::Text, 1),
            Some(File::Typed(component)) => (file::Kind::Typed, self.types[component].size),
            _ => (file::Kind::Untyped, 0),
        };
        let (block, making) = (self.load(place), self.build.cold_block());
        self.unless(block, block, making, |frame| {
            let name = frame.constant_view(name.as_bytes());
            let (kind, size, conventions) =
                (frame.int(kind as i64), frame.size(size), frame.conventions());
            let block = frame
                .runtime(&file::FILE_NEW, &[kind, size, conventions, name.address, name.length]);
            frame.store(place, block);
            block
        })
    }

    /// Has a failure in what `emit` calls set `ioresult`, unless the checks are on.
    pub fn with_io_checks<T>(&mut self, checks: Checks, emit: impl FnOnce(&mut Self) -> T) -> T {
        if checks.contains(Check::InputOutput) || self.context.in_library {
            return emit(self);
        }
        let is_first = std::mem::take(&mut self.begins_statement);
        let is_first = self.int(is_first.into());
        self.runtime(&file::IO_UNCHECKED, &[is_first]);
        let result = emit(self);
        self.runtime(&file::IO_CHECKED, &[]);
        result
    }

    fn io(&mut self, entry: &Entry, arguments: &[Value], checks: Checks) -> Value {
        self.with_io_checks(checks, |frame| frame.runtime(entry, arguments))
    }

    pub fn buffer(&mut self, buffer: &Expression, file: &Expression, purpose: Purpose) -> Place {
        let block = self.file(file);
        let address = self.io(&file::BUFFER, &[block], buffer.checks);
        self.watch_buffer(block, file.ty, purpose);
        let mut place = self.context.place_at(address, buffer.ty);
        if let Some(File::Text { .. }) = self.types.file(file.ty) {
            place.order = ByteOrder::Little;
        }
        place.recast(buffer.ty)
    }

    pub fn file_intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        operands: &[Expression],
        whole: &Expression,
    ) -> Value {
        let block = self.file(&operands[0]);
        // The value comes before the operation begins, since it may use this same file.
        let component =
            (intrinsic == Intrinsic::WriteComponent).then(|| self.materialise(&operands[1]));
        if intrinsic == Intrinsic::Put {
            self.require_buffer(block, &operands[0]);
        }
        if !matches!(intrinsic, Intrinsic::EndOfFile | Intrinsic::EndOfLine) {
            self.watch_alteration(block, operands[0].ty);
        }
        let entry = match intrinsic {
            Intrinsic::Reset => &file::RESET,
            Intrinsic::Rewrite => &file::REWRITE,
            Intrinsic::Get => &file::GET,
            Intrinsic::Put => &file::PUT,
            Intrinsic::EndOfFile => &file::EOF,
            Intrinsic::EndOfLine => &text::EOLN,
            Intrinsic::Page => &text::PAGE,
            Intrinsic::ReadLine => &text::READ_LINE,
            Intrinsic::WriteLine => &text::WRITE_LINE,
            Intrinsic::Read => return self.read_value(block, whole),
            Intrinsic::ReadText => {
                self.read_text(block, &operands[1], whole.checks);
                return block;
            }
            Intrinsic::ReadComponent => {
                let component = self.next_component(block, whole);
                return self.load(&component);
            }
            Intrinsic::WriteComponent if let Some(component) = component => {
                let address = self.io(&file::BUFFER_TO_WRITE, &[block], whole.checks);
                self.assign_from(&self.context.transit(address, component.ty), &component);
                &file::PUT
            }
            _ => unreachable!("{intrinsic:?} takes no file"),
        };
        self.io(entry, &[block], whole.checks)
    }

    /// Reads from a typed file. The component stays where it is until the file's next operation.
    pub fn next_component(&mut self, block: Value, whole: &Expression) -> Place {
        let address = self.io(&file::READ_COMPONENT, &[block], whole.checks);
        self.context.transit(address, whole.ty)
    }

    fn read_value(&mut self, block: Value, whole: &Expression) -> Value {
        let Expression { ty, checks, .. } = *whole;
        let Some(ordinal) = self.types.ordinal(ty) else {
            let number = self.io(&text::READ_REAL, &[block], checks);
            return self.double_as(number, real_format_of(self.types, ty), checks);
        };
        let (value, range) = match ordinal.class {
            OrdinalClass::Character => {
                (self.io(&text::READ_CHARACTER, &[block], checks), Range { low: 0, high: 255 })
            }
            OrdinalClass::Integer if Range::of(ordinal).is_unsigned() => {
                (self.io(&text::READ_UNSIGNED, &[block], checks), Range::UNSIGNED)
            }
            OrdinalClass::Integer => {
                let range =
                    if checks.contains(Check::Range) { Range::of(ordinal) } else { Range::SIGNED };
                let (low, high) = (self.int(range.low as i64), self.int(range.high as i64));
                (self.io(&text::READ_INTEGER, &[block, low, high], checks), range)
            }
            OrdinalClass::Boolean => {
                let names = self.constant_view(b"false true");
                (
                    self.io(&text::READ_NAME, &[block, names.address, names.length], checks),
                    Range { low: 0, high: 1 },
                )
            }
            OrdinalClass::Enumeration(id) => {
                let names = self.names(id);
                let position =
                    self.io(&text::READ_NAME, &[block, names.address, names.length], checks);
                (self.renumber(position, id, false), Range::SIGNED)
            }
        };
        self.narrow(Integer { value, range }, ty, checks).value
    }

    fn read_text(&mut self, block: Value, variable: &Expression, checks: Checks) {
        let place = self.place(variable, Purpose::Write);
        match self.types[place.ty].kind {
            TypeKind::LongString => {
                let string = self.io(&text::READ_STRING, &[block], checks);
                self.replace_counted(&place, string);
            }
            TypeKind::Array(_) => self.fill_characters(&place, |frame, room| {
                frame.io(&text::READ_ARRAY, &[block, room.address, room.length], checks);
            }),
            _ => {
                let capacity = self.capacity(&place);
                self.io(&text::READ_SHORT_STRING, &[block, place.address, capacity], checks);
            }
        }
    }

    /// An enumeration's names, with blanks between.
    fn names(&mut self, id: EnumerationId) -> View {
        let names: Vec<_> = self.types[id].members.iter().map(|(name, _)| name.as_str()).collect();
        let names = names.join(" ").into_bytes();
        self.constant_view(&self.program.machine.characters.encode(&names).unwrap_or(names))
    }

    /// Turns an enumerated value into its position among the names, or the reverse.
    fn renumber(&mut self, given: Value, id: EnumerationId, to_position: bool) -> Value {
        let mut result = given;
        for (position, &(_, number)) in (0..).zip(&self.types[id].members) {
            if position != number {
                let (from, to) = if to_position { (number, position) } else { (position, number) };
                let (is_this, to) =
                    (self.build.compare_int(Condition::Equal, given, from), self.int(to));
                result = self.build.select(is_this, to, result);
            }
        }
        result
    }

    pub fn write_item(&mut self, file: &Expression, item: &Formatted, checks: Checks) {
        let block = self.file(file);
        let (entry, mut arguments) = self.writing(item);
        arguments.insert(0, block);
        self.watch_alteration(block, file.ty);
        self.at(item.value.span, |frame| frame.io(entry, &arguments, checks));
    }

    /// The text that `write` would put out. It holds until the next is made.
    pub fn format(&mut self, item: &Formatted) -> View {
        let (entry, mut arguments) = self.writing(item);
        let conventions = self.conventions();
        let block = self.runtime(&text::STR_BEGIN, &[conventions]);
        arguments.insert(0, block);
        self.runtime(entry, &arguments);
        View {
            address: self.runtime(&text::STR_TEXT, &[block]),
            length: self.runtime(&text::STR_LENGTH, &[block]),
        }
    }

    fn writing(&mut self, item: &Formatted) -> Writing {
        let ty = item.value.ty;
        let (entry, mut arguments): Writing = match self.types[ty].kind {
            TypeKind::Real(format) => return self.writing_real(item, format),
            TypeKind::Pointer(pointee)
                if self.types.class(pointee) != Some(OrdinalClass::Character)
                    || item.hexadecimal =>
            {
                self.writing_hexadecimal(&item.value, self.types[ty].size)
            }
            _ if item.hexadecimal => self.writing_hexadecimal(&item.value, 4),
            TypeKind::Ordinal(ordinal) => self.writing_ordinal(&item.value, ordinal),
            ref kind => {
                let text = self.stable_view(&item.value, &item.width);
                let entry = if matches!(kind, TypeKind::Array(_)) {
                    &text::WRITE_ARRAY
                } else {
                    &text::WRITE_STRING
                };
                (entry, smallvec![text.address, text.length])
            }
        };
        arguments.push(self.field_length(item.width.as_ref()));
        (entry, arguments)
    }

    fn writing_hexadecimal(&mut self, value: &Expression, bytes: u64) -> Writing {
        let value = self.scalar(value);
        let value = self.build.wrap(value, 8 * bytes as u8, false);
        (&text::WRITE_HEXADECIMAL, smallvec![value, self.size(2 * bytes)])
    }

    fn writing_ordinal(&mut self, value: &Expression, ordinal: Ordinal) -> Writing {
        let number = self.integer(value);
        let entry = match ordinal.class {
            OrdinalClass::Integer if number.range.is_unsigned() => &text::WRITE_UNSIGNED,
            OrdinalClass::Integer => &text::WRITE_INTEGER,
            OrdinalClass::Boolean => &text::WRITE_BOOLEAN,
            OrdinalClass::Character => &text::WRITE_CHARACTER,
            OrdinalClass::Enumeration(id) => {
                let (position, names) = (self.renumber(number.value, id, true), self.names(id));
                return (&text::WRITE_NAME, smallvec![position, names.address, names.length]);
            }
        };
        (entry, smallvec![number.value])
    }

    fn writing_real(&mut self, item: &Formatted, format: RealFormat) -> Writing {
        let precision = match format {
            RealFormat::Single => Precision::Single,
            _ if item.extended => Precision::Extended,
            _ => Precision::Double,
        };
        let value = self.scalar(&item.value);
        let value = self.as_double(value, format);
        let [width, decimals] =
            [&item.width, &item.decimals].map(|length| self.field_length(length.as_ref()));
        (&text::WRITE_REAL, smallvec![value, width, decimals, self.int(precision as i64)])
    }

    fn field_length(&mut self, length: Option<&Expression>) -> Value {
        match length {
            Some(length) => self.scalar(length),
            None => self.int(text::ABSENT),
        }
    }
}
