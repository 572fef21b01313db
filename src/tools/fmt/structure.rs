//! Decides from the syntax tree which tokens start lines, and at what level.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::source::{Span, Symbol};
use crate::syntax::ast::{
    Block, Case, Compound, Declaration, DeclarationKind, FieldList, ModuleKind, Program, Routine,
    RoutineBody, Statement, StatementKind, Type, TypeKind, Unit, UnitPart, UsedUnit,
};
use crate::syntax::token::{Kind, Token};

/// How a token stands to the one before it. Any other keeps the author's choice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Break {
    /// It starts a line at this level.
    Line(usize),
    /// It starts a line, and a blank line stands before it and its comments.
    Paragraph(usize),
    /// It starts a line, and the comments before it belong to the level within.
    Closing(usize),
    /// A short statement may stay on the line of the words that govern it.
    IfLong(usize),
    /// It starts a line under the first thing in the open parentheses.
    Aligned,
    Never,
}

pub(super) struct Structure<'a> {
    /// The tokens of the file being formatted, without those of its includes.
    tokens: &'a [Token],
    /// By the position at which a token starts.
    pub breaks: FxHashMap<u32, Break>,
    /// The statement parts, in which a `:` within parentheses gives a field width.
    pub bodies: Vec<Span>,
    /// The routines whose spelling is their name for the linker.
    pub linked: FxHashSet<Symbol>,
}

impl<'a> Structure<'a> {
    pub fn of(module: &ModuleKind, tokens: &'a [Token]) -> Structure<'a> {
        let mut structure = Structure {
            tokens,
            breaks: FxHashMap::default(),
            bodies: Vec::new(),
            linked: FxHashSet::default(),
        };
        match module {
            ModuleKind::Program(program) => structure.program(program),
            ModuleKind::Unit(unit) => structure.unit(unit),
        }
        structure
    }

    fn mark(&mut self, span: Span, how: Break) {
        self.breaks.insert(span.start, how);
    }

    /// Marks the token before `span`, if it is `word`.
    fn mark_before(&mut self, span: Span, word: Kind, how: Break) {
        let passed = self.tokens.partition_point(|token| token.span.end <= span.start);
        if let Some(token) = self.tokens[..passed].last().filter(|token| token.word == word) {
            self.mark(token.span, how);
        }
    }

    fn program(&mut self, program: &Program) {
        self.declarations(&program.prefix, 0, true);
        if let Some(heading) = &program.heading {
            let how = if program.prefix.is_empty() { Break::Line(0) } else { Break::Paragraph(0) };
            self.mark(heading.span, how);
        }
        self.uses(&program.uses);
        self.block(&program.block, 0, true);
    }

    fn uses(&mut self, units: &[UsedUnit]) {
        if let Some(first) = units.first() {
            self.mark_before(first.name.span, Kind::Uses, Break::Paragraph(0));
            self.mark(first.name.span, Break::IfLong(1));
        }
    }

    fn unit(&mut self, unit: &Unit) {
        for UnitPart { uses, declarations, span } in
            [&unit.interface].into_iter().chain(&unit.implementation)
        {
            self.mark(*span, Break::Paragraph(0));
            self.uses(uses);
            self.declarations(declarations, 0, true);
        }
        if let [.., end, _full_stop] = self.tokens {
            self.mark(end.span, Break::Paragraph(0));
        }
        for section in [&unit.initialization, &unit.finalization].into_iter().flatten() {
            self.bodies.push(section.span);
            self.compound(section, 0);
            self.mark(section.span, Break::Paragraph(0));
        }
    }

    fn block(&mut self, block: &Block, level: usize, is_outermost: bool) {
        let has_routines = self.declarations(&block.declarations, level, is_outermost);
        self.bodies.push(block.body.span);
        self.compound(&block.body, level);
        if is_outermost || has_routines {
            self.mark(block.body.span, Break::Paragraph(level));
        }
    }

    /// Says whether the last declaration is a routine.
    fn declarations(&mut self, parts: &[Declaration], level: usize, is_outermost: bool) -> bool {
        let mut last_routine: Option<&Routine> = None;
        for part in parts {
            let mut stands_apart = is_outermost || last_routine.is_some();
            let mut part_level = level;
            let previous = last_routine.take();
            match &part.kind {
                DeclarationKind::Labels(labels) => {
                    self.mark(labels[0].span, Break::IfLong(level + 1))
                }
                DeclarationKind::Constants(items) => {
                    items.iter().for_each(|item| self.item(item.span, item.ty.as_ref(), level + 1));
                }
                DeclarationKind::Types(items) => {
                    items.iter().for_each(|item| self.item(item.span, Some(&item.ty), level + 1));
                }
                DeclarationKind::Variables(items) => {
                    items.iter().for_each(|item| self.item(item.span, Some(&item.ty), level + 1));
                }
                DeclarationKind::Values(items) => {
                    items.iter().for_each(|item| self.item(item.span, None, level + 1));
                }
                DeclarationKind::Routine(routine) => {
                    let is_heading =
                        |routine: &Routine| !matches!(routine.body, RoutineBody::Block(_));
                    stands_apart = !(is_heading(routine) && previous.is_some_and(is_heading));
                    part_level += usize::from(!is_outermost);
                    self.routine(routine, part_level);
                    last_routine = Some(routine);
                }
            }
            let how = if stands_apart { Break::Paragraph } else { Break::Line };
            self.mark(part.span, how(part_level));
        }
        last_routine.is_some()
    }

    fn routine(&mut self, routine: &Routine, level: usize) {
        self.mark(routine.name.span, Break::Never);
        match &routine.body {
            RoutineBody::Block(block) => self.block(block, level, false),
            RoutineBody::Forward(span) => self.mark(*span, Break::Never),
            RoutineBody::External(_) => drop(self.linked.insert(routine.name.symbol)),
            RoutineBody::Elsewhere => {}
        }
    }

    /// A definition, a variable or a field.
    fn item(&mut self, span: Span, ty: Option<&Type>, level: usize) {
        self.mark(span, Break::Line(level));
        if let Some((fields, record)) = ty.and_then(record_in) {
            self.mark(record, Break::Never);
            self.fields(fields, level + 1);
            self.mark_before(record.after(), Kind::End, Break::Closing(level));
        }
    }

    fn fields(&mut self, fields: &FieldList, level: usize) {
        fields.fixed.iter().for_each(|group| self.item(group.span, Some(&group.ty), level));
        let Some(part) = &fields.variant_part else { return };
        self.mark(part.span, Break::Line(level));
        for variant in &part.variants {
            self.mark(variant.span, Break::Line(level + 1));
            let FieldList { fixed, variant_part } = &variant.fields;
            if let Some(first) = fixed.first().map(|group| group.span) {
                self.mark_before(first, Kind::LeftParenthesis, Break::IfLong(level + 2));
            }
            if variant_part.is_some() || fixed.iter().any(|group| record_in(&group.ty).is_some()) {
                self.fields(&variant.fields, level + 2);
            } else {
                for (index, group) in fixed.iter().enumerate() {
                    self.mark(group.span, if index == 0 { Break::Never } else { Break::Aligned });
                }
            }
            self.mark_before(variant.span.after(), Kind::RightParenthesis, Break::Never);
        }
    }

    fn compound(&mut self, compound: &Compound, level: usize) {
        self.mark(compound.span, Break::Line(level));
        compound.statements.iter().for_each(|statement| self.statement(statement, level + 1));
        self.mark(compound.end, Break::Closing(level));
    }

    /// The statement that a statement at `level` governs.
    fn governed(&mut self, body: &Statement, level: usize) {
        match body.kind {
            StatementKind::Compound(_) => self.statement(body, level),
            StatementKind::Assignment { .. } | StatementKind::Call(_) | StatementKind::Goto(_) => {
                self.mark(body.span, Break::IfLong(level + 1));
            }
            _ => self.statement(body, level + 1),
        }
    }

    fn statement(&mut self, statement: &Statement, level: usize) {
        if matches!(statement.kind, StatementKind::Empty) {
            return;
        }
        self.mark(statement.span, Break::Line(level));
        match &statement.kind {
            StatementKind::Labelled(label, body) => {
                self.mark(label.span, Break::Line(level.saturating_sub(1)));
                self.statement(body, level);
            }
            StatementKind::Compound(compound) => self.compound(compound, level),
            StatementKind::If { branches, otherwise } => {
                for (index, branch) in branches.iter().enumerate() {
                    if index > 0 {
                        self.mark_before(branch.keyword, Kind::Else, Break::Line(level));
                        self.mark(branch.keyword, Break::Never);
                    }
                    self.governed(&branch.body, level);
                }
                if let Some(otherwise) = otherwise {
                    self.mark_before(otherwise.span, Kind::Else, Break::Line(level));
                    self.governed(otherwise, level);
                }
            }
            StatementKind::Case(case) => self.case(case, level),
            StatementKind::While { body, .. } | StatementKind::With { body, .. } => {
                self.governed(body, level);
            }
            StatementKind::For(counted) => self.governed(&counted.body, level),
            StatementKind::Repeat { body, .. } => self.compound(body, level),
            _ => {}
        }
    }

    fn case(&mut self, case: &Case, level: usize) {
        for arm in &case.arms {
            self.mark(arm.labels[0].span(), Break::Line(level + 1));
            let is_compound = matches!(arm.body.kind, StatementKind::Compound(_));
            self.governed(&arm.body, level + 1 + usize::from(is_compound));
        }
        if let Some(otherwise) = &case.otherwise {
            self.compound(otherwise, level);
        }
        self.mark(case.end, Break::Closing(level));
    }
}

/// The fields and the span of the record that a type is, or is made of.
fn record_in(ty: &Type) -> Option<(&FieldList, Span)> {
    match &ty.kind {
        TypeKind::Record { fields, .. } => Some((fields, ty.span)),
        TypeKind::Array { element, .. }
        | TypeKind::DynamicArray(element)
        | TypeKind::File { component: Some(element), .. } => record_in(element),
        _ => None,
    }
}
