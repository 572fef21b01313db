//! Files, and the operations that all kinds of them have.
//!
//! A file variable holds the address of its control block, which is made at its first use. That
//! address is the file's value, and is what a file parameter receives.

use pasc_abi::conventions::Conventions;
use pasc_abi::{Entry, file, text};

use crate::dialect::{ByteOrder, Check, Checks};
use crate::ir::Value;
use crate::lower::emit::Emit;
use crate::lower::frame::{Context, Frame};
use crate::lower::instrument::Shadow;
use crate::lower::places::{Place, Purpose};
use crate::typed::{Expression, ExpressionKind, File, Intrinsic, TypeId, VariableKind};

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

    pub(super) fn io(&mut self, entry: &Entry, arguments: &[Value], checks: Checks) -> Value {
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

    pub(super) fn file_intrinsic(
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
}
