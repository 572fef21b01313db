//! The files in a program's heading (ISO 7185, 6.10).

use crate::diagnostic::Diagnostic;
use crate::dialect::Feature;
use crate::sema::Checker;
use crate::sema::codes::{DUPLICATE_NAME, PROGRAM_PARAMETER};
use crate::sema::index::Role;
use crate::sema::names::lookup::made_up;
use crate::sema::names::table::Meaning;
use crate::source::Span;
use crate::syntax::ast;
use crate::syntax::codes::{NOT_OBEYED, not_obeyed};
use crate::typed::*;

/// How much of a specified file's name the operating system gets.
const LOGICAL_NAME_LENGTH: usize = 7;

fn standard_file_named(name: ast::Name) -> Option<StandardFile> {
    match name.symbol.as_str() {
        "input" => Some(StandardFile::Input),
        "output" => Some(StandardFile::Output),
        _ => None,
    }
}

impl Checker<'_> {
    /// Listing `input` or `output` declares it, where it is not predeclared.
    pub fn declare_standard_files(&mut self, heading: Option<&ast::ProgramHeading>) {
        let Some(heading) = heading.filter(|_| !self.has(Feature::UnlistedStandardFiles)) else {
            return;
        };
        for &ast::ProgramFile { name, .. } in &heading.files {
            if let Some(file) = standard_file_named(name)
                && !std::mem::replace(
                    &mut self.module_facts[self.here.module].listed_files[file as usize],
                    true,
                )
            {
                let meaning = Meaning::Variable(self.standard_file(file));
                let entity = self.declare(name, meaning);
                self.names[entity].used = true;
            }
        }
        if self.has(Feature::OutputInHeading) {
            self.default_file(StandardFile::Output, heading.span);
        }
    }

    /// The file that a call without one uses.
    pub fn default_file(&mut self, file: StandardFile, span: Span) -> Expression {
        if !std::mem::replace(
            &mut self.module_facts[self.here.module].listed_files[file as usize],
            true,
        ) {
            let name = made_up(if file == StandardFile::Input { "input" } else { "output" });
            if !self.peek(name.symbol).is_some_and(|found| {
                matches!(self.names[found.entity].meaning, Meaning::Unknown(_))
            }) {
                self.report(self.unlisted_file(ast::Name { span, ..name }));
            }
        }
        let variable = self.standard_file(file);
        self.variable_node(variable, span)
    }

    pub fn unlisted_file(&self, name: ast::Name) -> Diagnostic {
        let file = name.symbol;
        let program = &self.modules[self.here.module];
        Diagnostic::new(
            PROGRAM_PARAMETER,
            name.span,
            format!("the program heading does not list `{file}`"),
        )
        .help(format!("list it, as in `program {}({file})`", program.name))
        .detail(file.as_str())
    }

    /// Finds the variable of each file in the heading, once the program's block has declared them.
    pub fn bind_program_parameters(&mut self, files: &[ast::ProgramFile]) {
        if self.has(Feature::IgnoredProgramParameters) {
            return;
        }
        let mut listed = rustc_hash::FxHashMap::default();
        for file in files {
            let name = file.name;
            if let Some(first) = listed.insert(name.symbol, name.span) {
                let message = format!("`{}` is listed twice", name.spelling);
                self.report(
                    Diagnostic::new(DUPLICATE_NAME, name.span, message)
                        .related(first, "the first time"),
                );
                continue;
            }
            let external_name =
                file.external_name.as_ref().map(|name| name.value.clone().into_bytes());
            let is_special = file.segmented || external_name.is_some();
            let variable = match standard_file_named(name) {
                Some(standard) => is_special.then(|| self.standard_file(standard)),
                None => self.program_parameter(name),
            };
            if let Some(variable) = variable {
                self.program_parameters.push(ProgramParameter {
                    variable,
                    name: self.variables[variable].name,
                    external_name,
                    segmented: file.segmented,
                    permission: Permission::Rewrite,
                });
            }
        }
    }

    fn program_parameter(&mut self, name: ast::Name) -> Option<VariableId> {
        let found = self.peek(name.symbol);
        let meaning = found.map(|found| (found, &self.names[found.entity].meaning));
        let variable = match meaning {
            Some((_, Meaning::Error | Meaning::Unknown(_))) => return None,
            Some((_, &Meaning::Variable(variable)))
                if matches!(self.variables[variable].kind, VariableKind::StandardFile(_)) =>
            {
                return None;
            }
            Some((found, &Meaning::Variable(variable))) if found.scope == self.here.scope => {
                self.note_use(found.entity, name.span, Role::Used);
                variable
            }
            _ => {
                let message = format!(
                    "`{}` is in the heading, but is not a variable of the program",
                    name.spelling
                );
                let help = format!("declare it, as in `var {}: text;`", name.spelling);
                self.report(Diagnostic::new(PROGRAM_PARAMETER, name.span, message).help(help));
                return None;
            }
        };
        // The standard leaves the binding of any other variable to the implementation: it has none.
        let ty = self.variables[variable].ty;
        if self.types.file(ty).is_none() && !self.types.is_error(ty) {
            let message =
                format!("`{}` is no file, so the heading binds it to nothing", name.spelling);
            self.report(Diagnostic::new(NOT_OBEYED, name.span, message));
        }
        self.types.file(ty).map(|_| variable)
    }

    /// A file with one of the Revised Report's specifiers is a parameter of the program.
    pub fn specified_file(
        &mut self,
        variable: VariableId,
        specifier: ast::FileSpecifier,
        span: Span,
    ) {
        if self.types.file(self.variables[variable].ty).is_none() || self.here.routine != self.main
        {
            self.error(
                PROGRAM_PARAMETER,
                span,
                "only a file of the main program can have a specifier",
            );
            return;
        }
        if matches!(specifier, ast::FileSpecifier::Print | ast::FileSpecifier::Punch) {
            let warning = not_obeyed(self.sources.text(span), span);
            self.report(warning.note("there is no such device, so the file stays on the disk"));
        }
        self.program_parameters.push(ProgramParameter {
            variable,
            name: self.variables[variable].name.truncated(LOGICAL_NAME_LENGTH),
            external_name: None,
            segmented: false,
            permission: match specifier {
                ast::FileSpecifier::In => Permission::Read,
                ast::FileSpecifier::Ext => Permission::Extend,
                _ => Permission::Rewrite,
            },
        });
    }
}
