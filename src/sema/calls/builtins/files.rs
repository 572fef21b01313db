//! The routines on files (ISO 7185, 6.6.5.2, 6.6.6.5 and 6.9).

use pasc_abi::conventions::Access;

use super::{Call, Site};
use crate::diagnostic::Diagnostic;
use crate::dialect::{Builtin, Feature, StandardType};
use crate::sema::Checker;
use crate::sema::calls::Argument;
use crate::sema::codes::{ARGUMENT_COUNT, BAD_BUILTIN_ARGUMENT, MISPLACED_FORMAT};
use crate::sema::expressions::Operand;
use crate::sema::statements::assignments::is_fixed_place;
use crate::sema::types::table::least_holding;
use crate::syntax::ast;
use crate::typed::*;

impl Checker<'_> {
    /// Where files go both ways, the prelude's `filemode` says which ways `reset` opens them.
    pub(super) fn reset(&mut self, call: Call, site: Site) -> Option<Vec<Statement>> {
        let reset = self.file_operation(Builtin::Reset, call, site)?;
        let has_mode = self.dialect().conventions.access == Access::Random
            && matches!(&reset.kind, ExpressionKind::Intrinsic(_, file) if !self.types.is_text_file(file[0].ty));
        let mode = has_mode.then(|| self.call_prelude("PassFileMode", Vec::new(), site.span));
        let calls = mode.into_iter().chain([reset]);
        Some(calls.map(|call| self.action(StatementKind::Evaluate(call), site.span)).collect())
    }

    /// A routine whose only argument is a file.
    pub(super) fn file_operation(
        &mut self,
        builtin: Builtin,
        call: Call,
        site: Site,
    ) -> Option<Expression> {
        let (intrinsic, default) = match builtin {
            Builtin::Reset => (Intrinsic::Reset, None),
            Builtin::Rewrite => (Intrinsic::Rewrite, None),
            Builtin::Get => (Intrinsic::Get, None),
            Builtin::Put => (Intrinsic::Put, None),
            Builtin::Eof => (Intrinsic::EndOfFile, Some(StandardFile::Input)),
            Builtin::Eoln => (Intrinsic::EndOfLine, Some(StandardFile::Input)),
            _ => (Intrinsic::Page, Some(StandardFile::Output)),
        };
        let file = match self.plain_arguments(call, usize::from(default.is_none())..=1)?.next() {
            Some(argument) => self.designated(argument, site)?,
            None => self.default_file(default?, site.span),
        };
        match (self.types.file(file.ty), builtin) {
            (Some(File::Text { .. }), _) => {}
            (Some(File::Typed(_) | File::Untyped) | None, Builtin::Eoln | Builtin::Page) => {
                return self.unsuitable(&file, "a text file", site);
            }
            (Some(File::Untyped), Builtin::Get | Builtin::Put) => {
                return self.unsuitable(&file, "a file with components", site);
            }
            (None, _) => return self.unsuitable(&file, "a file", site),
            _ => {}
        }
        let is_test = matches!(builtin, Builtin::Eof | Builtin::Eoln);
        Some(self.intrinsic(
            intrinsic,
            vec![file],
            if is_test { self.standard.boolean } else { self.standard.void },
            site.span,
        ))
    }

    /// Takes the file from the front of the arguments of `read` or `write`, and checks that it
    /// suits the call.
    fn take_file(
        &mut self,
        call: &mut Call,
        default: StandardFile,
        by_line: bool,
        site: Site,
    ) -> Option<Expression> {
        let first = call.arguments.first().and_then(|first| match &first.operand {
            Operand::Value(value) => Some(value.ty),
            _ => None,
        });
        if first.is_some_and(|ty| self.types.is_error(ty)) {
            return None;
        }
        let file = if first.is_some_and(|ty| self.types.file(ty).is_some()) {
            self.refuse_formats(&call.arguments[..1]);
            let file = self.designated(call.arguments.remove(0), site)?;
            self.require(Feature::FileArguments, file.span);
            file
        } else {
            self.default_file(default, site.span)
        };
        match self.types.file(file.ty)? {
            File::Text { .. } => {}
            File::Typed(_) if !by_line => {
                self.refuse_formats(&call.arguments);
                self.require(Feature::ComponentReadsAndWrites, site.span);
            }
            _ => {
                return self.unsuitable(
                    &file,
                    if by_line { "a text file" } else { "a file with components" },
                    site,
                );
            }
        }
        if call.arguments.is_empty() && !by_line && !self.has(Feature::EmptyReadsAndWrites) {
            self.error(
                ARGUMENT_COUNT,
                site.span,
                format!("{} needs something to {}", site, site.name.symbol),
            );
        }
        Some(file)
    }

    pub(super) fn read(
        &mut self,
        by_line: bool,
        mut call: Call,
        site: Site,
    ) -> Option<Vec<Statement>> {
        let file = self.take_file(&mut call, StandardFile::Input, by_line, site)?;
        if self.types.is_text_file(file.ty) {
            self.refuse_formats(&call.arguments);
        }
        Some(self.selecting_once(file, is_fixed_place, site.span, |this, file| {
            let read = |argument| {
                let variable = this.changed_variable(argument, site)?;
                this.read_into(variable, file.clone(), site)
            };
            let mut statements: Vec<Statement> =
                call.arguments.into_iter().filter_map(read).collect();
            statements
                .extend(by_line.then(|| this.perform(Intrinsic::ReadLine, vec![file], site.span)));
            statements
        }))
    }

    fn read_into(
        &mut self,
        variable: Expression,
        file: Expression,
        site: Site,
    ) -> Option<Statement> {
        let span = variable.span;
        let (intrinsic, ty) = match (self.types.file(file.ty)?, &self.types[variable.ty].kind) {
            (File::Typed(component), _) => (Intrinsic::ReadComponent, component),
            (_, TypeKind::Real(_)) => (Intrinsic::Read, variable.ty),
            (_, &TypeKind::Ordinal(range)) if range.class == OrdinalClass::Integer => {
                match self.has(Feature::UnsignedReads) && !least_holding(range).signed {
                    true => (Intrinsic::Read, self.types.standard_type(StandardType::Unsigned(8))),
                    false => (Intrinsic::Read, self.arithmetic_type(Binary::Add, range, range)),
                }
            }
            (_, &TypeKind::Ordinal(Ordinal { class: OrdinalClass::Character, .. })) => {
                (Intrinsic::Read, self.standard.char)
            }
            (
                _,
                &TypeKind::Ordinal(Ordinal { class: class @ OrdinalClass::Enumeration(_), .. }),
            ) => self
                .require(Feature::EnumerationText, span)
                .then(|| (Intrinsic::Read, self.types.full_type(class)))?,
            _ if self.relations().is_string(variable.ty) => {
                return self
                    .require(Feature::ReadingStrings, span)
                    .then(|| self.perform(Intrinsic::ReadText, vec![file, variable], span));
            }
            _ => return self.unsuitable(&variable, "a character or a number", site),
        };
        let value = self.intrinsic(intrinsic, vec![file], ty, span);
        Some(self.store(variable, value, site.span))
    }

    pub(super) fn write(
        &mut self,
        by_line: bool,
        mut call: Call,
        site: Site,
    ) -> Option<Vec<Statement>> {
        let file = self.take_file(&mut call, StandardFile::Output, by_line, site)?;
        Some(self.selecting_once(file, is_fixed_place, site.span, |this, file| {
            let write = |argument: Argument| match this.types.file(file.ty)? {
                File::Typed(component) => {
                    let value = this.coerce(argument.operand, component, "argument");
                    Some(this.perform(
                        Intrinsic::WriteComponent,
                        vec![file.clone(), value],
                        site.span,
                    ))
                }
                _ => {
                    let item = Box::new(this.formatted(argument, site)?);
                    Some(this.action(StatementKind::Write { file: file.clone(), item }, site.span))
                }
            };
            let mut statements: Vec<Statement> =
                call.arguments.into_iter().filter_map(write).collect();
            statements
                .extend(by_line.then(|| this.perform(Intrinsic::WriteLine, vec![file], site.span)));
            statements
        }))
    }

    /// `value:width:decimals`
    pub(super) fn formatted(&mut self, argument: Argument, site: Site) -> Option<Formatted> {
        let format = argument.format;
        let mut value = self.evaluate(argument.operand);
        let mut part = |part: Option<&ast::Expression>| part.map(|part| self.field_width(part));
        let mut width = part(format.and_then(|format| format.width.as_ref()));
        let decimals = part(format.and_then(|format| format.decimals.as_ref()));
        let is_address =
            self.types.pointee(value.ty).is_some() && !self.relations().is_char_pointer(value.ty);
        let hexadecimal = is_address || format.is_some_and(|format| format.hexadecimal);
        self.require_text_form(&value, site)?;
        if let Some(decimals) = decimals.as_ref().filter(|_| self.types.real(value.ty).is_none()) {
            let message = format!(
                "only a real has decimal places, and this is {}",
                self.types.quoted(value.ty)
            );
            self.report(
                Diagnostic::new(MISPLACED_FORMAT, decimals.span, message).detail("decimals"),
            );
        }
        if value.ty == self.standard.literal && width.is_some() {
            self.require(Feature::StringValues, value.span);
            // A narrow field treats strings and arrays differently.
            if self.has(Feature::VaryingStrings)
                && self.types.fixed_length(&value) <= Some(u8::MAX.into())
            {
                let string = self.types.standard_type(StandardType::ShortString);
                value = self.text_as(value, string);
            }
        }
        if width.is_none() && !hexadecimal {
            width =
                self.default_width(value.ty).map(|width| self.integer(width.into(), value.span));
        }
        let extended = self.types.is_standard(value.ty, StandardType::Extended);
        Some(Formatted { value, width, decimals, hexadecimal, extended })
    }

    fn field_width(&mut self, width: &ast::Expression) -> Expression {
        let width = self.value(width);
        if self.types.is_integer(width.ty) {
            width
        } else {
            self.mismatch(&width, self.standard.integer, "width")
        }
    }

    fn require_text_form(&mut self, value: &Expression, site: Site) -> Option<()> {
        let feature = match self.types[value.ty].kind {
            TypeKind::Error => return None,
            TypeKind::Ordinal(Ordinal { class: OrdinalClass::Enumeration(_), .. }) => {
                Feature::EnumerationText
            }
            TypeKind::Ordinal(_) | TypeKind::Real(_) => return Some(()),
            _ if self.relations().is_string(value.ty)
                || self.relations().is_char_pointer(value.ty) =>
            {
                return Some(());
            }
            TypeKind::Pointer(_) => Feature::PointerText,
            _ => {
                let message = format!("{} cannot be written as text", self.types.quoted(value.ty));
                let mut diagnostic = Diagnostic::new(BAD_BUILTIN_ARGUMENT, value.span, message)
                    .detail(site.name.symbol.as_str());
                if self
                    .types
                    .element_type(value.ty)
                    .is_some_and(|element| self.types.is_char(element))
                {
                    diagnostic = diagnostic
                        .note("a string is a `packed array [1..n] of char`, where n is 2 or more");
                }
                self.report(self.showing_type(diagnostic, value.ty));
                return None;
            }
        };
        self.require(feature, value.span).then_some(())
    }

    fn default_width(&self, ty: TypeId) -> Option<i64> {
        let widths = self.dialect().widths?;
        match self.types.class(ty) {
            Some(OrdinalClass::Integer) => Some(widths.integer),
            Some(OrdinalClass::Boolean) => Some(widths.boolean),
            _ => self.types.real(ty).map(|_| widths.real),
        }
    }
}
