//! Programs and units.

use rustc_hash::FxHashSet;

use super::Parser;
use super::declaration::Place;
use crate::dialect::Construct;
use crate::dialect::notation::Switch;
use crate::syntax::Extent;
use crate::syntax::ast::{
    Block, Compound, ModuleKind, Program, ProgramFile, ProgramHeading, Unit, UnitPart, UsedUnit,
};
use crate::syntax::token::{Kind, any_of};
use crate::syntax::{Options, Switches, interface};

impl Parser<'_> {
    pub(super) fn module(&mut self, options: &Options, switches: &mut Switches) -> ModuleKind {
        if self.at(Kind::LeftParenthesis) {
            self.option_list(switches);
        }
        if (self.at_name("library") || self.at_name("package")) && self.peek(1).kind == Kind::Name {
            self.unsupported("libraries and packages");
        }
        let kind = if self.at_word(Kind::Unit, any_of!(Name)) {
            ModuleKind::Unit(self.unit(options.extent))
        } else {
            ModuleKind::Program(self.program())
        };
        if self.recovery.faulty {
            self.spoil(0..self.tokens.list.len());
        }
        kind
    }

    /// Sequential Pascal's `(NUMBER, CHECK)`, in which only first letters count.
    fn option_list(&mut self, switches: &mut Switches) {
        self.advance_requiring(Construct::OptionList);
        self.list(|parser| {
            let option = parser.at(Kind::Name).then(|| parser.spelling().to_ascii_lowercase());
            match option.and_then(|option| option.chars().next()) {
                Some('c') => switches.set_everywhere(Switch::ReferenceChecks, false),
                // Fewer line numbers in reports, and the old compiler's listings.
                Some('n' | 't' | 'l' | 's') => {}
                _ => return parser.expected("`check`, `number` or `test`", "option"),
            }
            parser.advance();
        });
        self.expect(Kind::RightParenthesis);
    }

    /// program = program-heading ";" program-block "."  (6.10)
    fn program(&mut self) -> Program {
        let prefix = if self.has(Construct::Prefix) && self.has_heading() {
            self.declarations(Place::Prefix)
        } else {
            Vec::new()
        };
        let heading = if self.at_word(Kind::Program, any_of!(Name)) {
            Some(self.program_heading())
        } else if self.at(Kind::EndOfText) {
            None
        } else {
            self.require(Construct::NoProgramHeading, self.token.span);
            None
        };
        let uses = self.uses(Construct::Units);
        let block = self.program_block();
        Program { prefix, heading, uses, block }
    }

    fn has_heading(&self) -> bool {
        self.tokens.list.iter().any(|token| token.kind == Kind::Program)
    }

    /// program-heading = "program" identifier [ "(" program-parameter-list ")" ]  (6.10)
    fn program_heading(&mut self) -> ProgramHeading {
        let start = self.start_item();
        self.advance_requiring(Construct::ProgramHeading);
        let name = self.name();
        let (mut files, mut parameters) = (Vec::new(), Vec::new());
        if !self.at(Kind::LeftParenthesis) {
            if self.at(Kind::Semicolon) {
                self.require(Construct::BareProgramHeading, self.since(start));
            }
        } else if self.has(Construct::Prefix) {
            parameters = self.formal_parameter_list();
        } else {
            self.advance();
            if self.at(Kind::RightParenthesis) {
                self.require(Construct::EmptyParentheses, self.token.span);
            } else {
                files = self.list(Self::program_file);
            }
            self.expect(Kind::RightParenthesis);
        }
        let span = self.since(start);
        self.end_declaration();
        ProgramHeading { name, files, parameters, span }
    }

    fn program_file(&mut self) -> ProgramFile {
        let mut file = ProgramFile { name: self.name(), segmented: false, external_name: None };
        if self.at(Kind::Plus) {
            self.advance_requiring(Construct::SegmentedFiles);
            file.segmented = true;
        } else if self.at(Kind::Equal) {
            self.advance_requiring(Construct::ExternalFileNames);
            file.external_name = self.text();
        }
        file
    }

    /// The outermost block and its full stop. If the block ends early, what follows
    /// is still read, for the sake of its own mistakes.
    fn program_block(&mut self) -> Block {
        let mut block = self.block();
        while !self.full_stop() {
            self.skip_to(any_of!(Procedure | Function));
            if self.at(Kind::EndOfText) {
                break;
            }
            let rest = self.block();
            block.declarations.extend(rest.declarations);
            (block.body, block.span) = (rest.body, block.span.to(rest.span));
        }
        block
    }

    /// Reads the final `.`, and says whether the text ends there.
    fn full_stop(&mut self) -> bool {
        if self.at(Kind::Period) && self.peek(1).kind == Kind::EndOfText {
            self.advance();
            let rest = self.token.span;
            if rest.start < rest.end && self.last_error().is_none() {
                self.require(Construct::TextAfterProgram, rest);
            }
            return true;
        }
        if self.peek(1).kind == Kind::EndOfText {
            self.structural_error(self.absence(Kind::Period));
        } else {
            self.early_end();
        }
        false
    }

    /// [ "uses" identifier [ "in" string ] { "," identifier [ "in" string ] } ";" ]
    fn uses(&mut self, construct: Construct) -> Vec<UsedUnit> {
        if !self.at_word(Kind::Uses, any_of!(Name)) {
            return Vec::new();
        }
        self.start_item();
        self.advance_requiring(construct);
        let mut named = FxHashSet::default();
        let units = self.nested(|parser| {
            parser.list(|parser| {
                let used = parser.used_unit();
                // Each mention opens a scope, and only files limit how many units there are.
                if !named.insert(used.name.symbol) {
                    parser.deepen();
                }
                used
            })
        });
        self.end_declaration();
        // A faulty clause may name anything, and no unit should be looked for on its word.
        if self.recovery.faulty { Vec::new() } else { units }
    }

    fn used_unit(&mut self) -> UsedUnit {
        let files = &self.tokens.unit_files;
        let named = files[..files.partition_point(|&(before, _)| before <= self.position)].last();
        let name = self.name();
        let file =
            if self.eat(Kind::In) { self.text() } else { named.map(|(_, file)| file.clone()) };
        UsedUnit { name, file }
    }

    /// unit = "unit" identifier ";" "interface" part "implementation" part
    ///        [ ( "initialization" | "begin" ) statements ] [ "finalization" statements ] "end" "."
    fn unit(&mut self, extent: Extent) -> Unit {
        self.advance_requiring(Construct::Units);
        let name = self.name();
        self.end_declaration();
        let interface = self.unit_part(Kind::Interface, Place::Interface, Construct::Units);
        let is_interface_spoiled = self.recovery.faulty || self.token.word != Kind::Implementation;
        let interface_text =
            interface::text(self.tokens, self.position + 1, self.notation, self.sources);
        let mut unit = Unit {
            name,
            interface,
            implementation: None,
            initialization: None,
            finalization: None,
            interface_text,
            is_interface_spoiled,
        };
        let uses = Construct::ImplementationUses;
        if extent != Extent::Whole && self.token.word == Kind::Implementation {
            if extent == Extent::Uses {
                let start = self.advance().span;
                let (uses, declarations) = (self.uses(uses), Vec::new());
                unit.implementation =
                    Some(UnitPart { uses, declarations, span: self.since(start) });
            }
            return unit;
        }
        unit.implementation =
            Some(self.unit_part(Kind::Implementation, Place::Implementation, uses));
        let open = self.position;
        unit.initialization =
            self.unit_section(Kind::Initialization).or_else(|| self.unit_section(Kind::Begin));
        unit.finalization = self.unit_section(Kind::Finalization);
        if open == self.position {
            self.expect(Kind::End);
        } else {
            self.close(open, Kind::End);
        }
        self.full_stop();
        unit
    }

    fn unit_part(&mut self, word: Kind, place: Place, uses: Construct) -> UnitPart {
        let start = self.start_item();
        if self.token.word == word {
            self.advance();
        } else {
            self.structural_error(self.expectation(&word.description(), word.spelling()));
        }
        let uses = self.uses(uses);
        let declarations = self.declarations(place);
        UnitPart { uses, declarations, span: self.since(start) }
    }

    fn unit_section(&mut self, word: Kind) -> Option<Compound> {
        if self.token.word != word {
            return None;
        }
        let start = self.advance_requiring(Construct::UnitInitialization).span;
        self.in_unit_section = self.has(Construct::UnitInitialization);
        let statements = self.statement_sequence();
        Some(Compound { statements, end: self.token.span, span: self.since(start) })
    }
}
