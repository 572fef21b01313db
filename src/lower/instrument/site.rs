//! What failed checks say.

use pasc_abi::fault::Cause;

use crate::dialect::{CharacterSet, Check};
use crate::ir::{Show, SiteId};
use crate::lower::Lowering;
use crate::lower::frame::{Context, Frame};
use crate::source::{Span, Symbol};
use crate::typed::{Expression, ExpressionKind, OrdinalClass, TypeId};

/// The most bytes of source text that a report quotes.
const LONGEST_QUOTE: usize = 40;

impl Lowering<'_> {
    /// How a report writes the values of an ordinal type.
    pub fn show(&mut self, ty: TypeId) -> Show {
        let Some(ordinal) = self.types.ordinal(ty) else { return Show::Integer };
        let (types, characters) = (self.types, self.machine.characters);
        let show = self.notes.shows.entry(ty).or_insert_with(|| match ordinal.class {
            OrdinalClass::Integer if ordinal.high > i64::MAX.into() => Show::Unsigned,
            OrdinalClass::Integer => Show::Integer,
            OrdinalClass::Boolean => Show::Names(["false", "true"].map(String::from).into()),
            OrdinalClass::Character => show_characters(characters),
            OrdinalClass::Enumeration(id) => {
                let dense = types[id].members.iter().zip(0..);
                let dense = dense.take_while(|&(&(_, number), position)| number == position);
                Show::Names(dense.map(|((name, _), _)| name.to_string()).collect())
            }
        });
        show.clone()
    }
}

fn show_characters(characters: &CharacterSet) -> Show {
    let Some(glyphs) = characters.alphabet.glyphs() else { return Show::Char };
    let name = |(code, glyph)| match glyph {
        '\n' => format!("chr({code})"),
        '\'' => "''''".to_owned(),
        _ => format!("'{glyph}'"),
    };
    Show::Names(glyphs.chars().enumerate().map(name).collect())
}

impl<'p> Context<'p> {
    /// A short piece of the source, to name what a report is about.
    pub fn quote(&self, span: Span) -> Option<&'p str> {
        let text = self.sources.text(span);
        let is_plain = !text.contains(['\n', '{', '}']);
        (is_plain && (1..=LONGEST_QUOTE).contains(&text.len())).then_some(text)
    }

    /// How a report speaks of an expression of some kind.
    pub(super) fn subject(&self, kind: &str, expression: &Expression) -> String {
        let name = match expression.kind {
            ExpressionKind::Variable(id) => self.program.variables[id].name.as_str(),
            _ => "",
        };
        let text = Some(name).filter(|name| !name.is_empty()).or(self.quote(expression.span));
        match text.filter(|_| !self.in_library) {
            Some(text) => format!("{kind} `{text}`"),
            None => format!("a {kind}"),
        }
    }
}

impl Frame<'_, '_> {
    /// A site for one of the checks that a dialect or a directive turns on.
    pub fn site(&mut self, check: Check, cause: &str, show: Show) -> SiteId {
        let (kind, switch) = match check {
            Check::Index | Check::Range | Check::SetMember | Check::StringLength => {
                (Cause::Range, Some('R'))
            }
            Check::Overflow => (Cause::Overflow, Some('Q')),
            Check::Divisor | Check::RealOverflow => (Cause::Overflow, None),
            Check::RealDomain => (Cause::Domain, None),
            Check::Nil => (Cause::Pointer, None),
            Check::Tag => (Cause::Variant, None),
            Check::InputOutput => (Cause::Io, None),
            Check::Case => (Cause::Range, None),
        };
        let Context { conduct, in_library, .. } = self.context;
        let cause = match switch.filter(|_| conduct.names_switches && !in_library) {
            Some(switch) => format!("{cause} ({{${switch}-}} turns this check off)"),
            None => cause.to_owned(),
        };
        self.shared.object.site(kind, cause, show)
    }

    /// A site that shows values of a type.
    pub fn typed_site(&mut self, check: Check, cause: &str, ty: TypeId) -> SiteId {
        let show = self.shared.show(ty);
        self.site(check, cause, show)
    }

    pub fn index_site(&mut self, index: TypeId) -> SiteId {
        self.typed_site(Check::Index, "index {value} is outside {low}..{high}", index)
    }

    pub fn nil_site(&mut self, pointer: &Expression) -> SiteId {
        let cause = format!("{} is nil", self.context.subject("pointer", pointer));
        self.site(Check::Nil, &cause, Show::Integer)
    }

    pub(super) fn variant_site(&mut self, field: Symbol, tag: Symbol, ty: TypeId) -> SiteId {
        let cause = format!("field `{field}` is not in the active variant: `{tag}` is {{value}}");
        self.typed_site(Check::Tag, &cause, ty)
    }
}
