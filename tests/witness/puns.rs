//! Sees the same bytes as several types: by casts, variants, `absolute`, untyped parameters and `move`.
//!
//! A program has a block on the heap and one among its globals. It comes by its views of the first in
//! just one way, so that no other way, nor `@`, tells the compiler that there are puns.

use crate::expression::Number;
use crate::program::Generator;
use crate::types::Span;

/// A pointer, the array type that it points to, the last index and the span of an element.
type View = (&'static str, &'static str, i128, Span);

const LONGS: View = ("pl", "longs", 3, (i32::MIN as i128, i32::MAX as i128));
const VIEWS: [View; 3] = [LONGS, ("pw", "words", 7, (0, 65_535)), ("pb", "octets", 15, (0, 255))];

/// Statements that make `{view}`, a `p{type}`, point where `pl` does.
const WAYS: [&str; 8] = [
    "{view} := p{type}(pl)",
    "pointer({view}) := pl",
    "any := pl; {view} := any",
    "either.vpl := pl; {view} := either.v{view}",
    "{view} := over{view}",
    "move(pl, {view}, sizeof(pl))",
    "copypointer(pl, {view})",
    "{view} := pointer(@pl^)",
];

const TYPES: &str = "  longs = array [0..3] of longint; words = array [0..7] of word; octets = array [0..15] of byte;
  plongs = ^longs; pwords = ^words; poctets = ^octets;
  halves = record low, high: word end;
  choice = record case byte of 0: (vpl: plongs); 1: (vpw: pwords); 2: (vpb: poctets) end;
  overlay = record case byte of 0: (vpl: longs); 1: (vpw: words); 2: (vpb: octets) end;
";
const VARIABLES: &str = "pl: plongs; pw: pwords; pb: poctets; any: pointer; either: choice; \
    overpw: pwords absolute pl; overpb: poctets absolute pl; \
    fixed: longs; fixedpw: words absolute fixed; fixedpb: octets absolute fixed; laid: overlay; single: longint; ";

const ROUTINES: [(&str, &str); 3] = [
    (
        "procedure copypointer(const source; var target)",
        "begin pointer(target) := pointer(source) end",
    ),
    ("procedure poke(var bytes; at, value: longint)", "begin octets(bytes)[at] := value end"),
    (
        "procedure sethalf(var half: word; whole: longint; part: word)",
        "begin single := whole; half := part; writeln(single) end",
    ),
];

/// The historical dialects have only variants, and need words on both sides.
const OLD_TYPES: &str =
    "  pair = record first, second: integer end; cells = array [0..1] of integer;
  ppair = ^pair; pcells = ^cells;
  choice = record case tag: boolean of true: (vpair: ppair); false: (vcells: pcells) end;
";
const OLD_VARIABLES: &str = "pp: ppair; pc: pcells; either: choice; ";
const OLD_START: &str = "  new(pp); pp^.first := 1; pp^.second := 2; either.vpair := pp;
  for i0 := 1 to 200 do if i0 = 100 then pc := either.vcells;\n";

impl Generator {
    pub fn declare_puns(&mut self) {
        if !self.setting.dialect.is_modern {
            self.extras.types += OLD_TYPES;
            self.extras.variables += OLD_VARIABLES;
            self.extras.start += OLD_START;
            return;
        }
        self.extras.types += TYPES;
        self.extras.variables += VARIABLES;
        self.extras.routines.extend(ROUTINES);
        self.extras.start += "  new(pl);
  for i0 := 0 to 3 do begin pl^[i0] := i0; fixed[i0] := g1; laid.vpl[i0] := g2 end;\n";
        let way = self.pick(&WAYS);
        for (view, ty, ..) in &VIEWS[1..] {
            self.extras.start +=
                &format!("  {};\n", way.replace("{view}", view).replace("{type}", ty));
        }
        self.casts_variables = self.one_in(2);
        self.extras.report +=
            "  for i0 := 0 to 3 do writeln(pl^[i0], ' ', fixed[i0], ' ', laid.vpl[i0]);\n";
    }

    /// Part of the long word at `index` in one of the three blocks.
    fn view(&mut self, block: u64, index: i128) -> Number {
        if !self.setting.dialect.is_modern {
            let text = match self.one_in(2) {
                true => format!("pc^[{}]", index % 2),
                false => format!("pp^.{}", ["first", "second"][index as usize % 2]),
            };
            return Number { text, span: (-999, 999) };
        }
        let (view, ty, last, span) = self.pick(&VIEWS);
        let array = match block {
            0 | 1 => format!("{view}^"),
            2 if self.casts_variables => format!("{ty}(fixed)"),
            2 if view == LONGS.0 => "fixed".to_owned(),
            2 => format!("fixed{view}"),
            _ => format!("laid.v{view}"),
        };
        let parts = (last + 1) / 4;
        let index = match self.one_in(4) {
            true => self.index((0, last)),
            false => (index * parts + self.within((0, parts - 1))).to_string(),
        };
        Number { text: format!("{array}[{index}]"), span }
    }

    pub fn punned_number(&mut self) -> Number {
        let (block, index) = (self.below(4), self.within((0, 3)));
        self.view(block, index)
    }

    fn fitting(&mut self, span: Span) -> String {
        let number = self.number(1);
        let caution = std::mem::replace(&mut self.caution, u64::MAX);
        let text = self.fit(number, span).text;
        self.caution = caution;
        text
    }

    /// Mostly a few writes and reads of the same place, close together.
    pub fn pun_statement(&mut self) -> String {
        let (block, index) = (self.below(4), self.within((0, 3)));
        let may_print = self.frame.repeats < 50;
        let whole = self.pick(&["pl^", "pb^", "fixed", "laid"]);
        match if self.setting.dialect.is_modern { self.below(10) } else { 9 } {
            0 => {
                format!("fillchar({whole}, {}, {})", self.fitting((0, 16)), self.fitting((0, 255)))
            }
            1 => {
                let source = self.pick(&["pw^[1]", "pl^[2]", "fixedpb[3]", "laid.vpw[4]"]);
                format!("move({source}, {whole}, {})", self.fitting((0, 8)))
            }
            2 if self.casts_variables => {
                format!("poke({whole}, {}, {})", self.fitting((0, 15)), self.fitting((0, 255)))
            }
            3 if self.casts_variables && may_print => {
                let (half, whole) = (self.pick(&["low", "high"]), self.fitting((-999, 999)));
                format!(
                    "with halves(single) do sethalf({half}, {whole}, {})",
                    self.fitting((0, 65_535))
                )
            }
            _ => {
                let mut lines = Vec::new();
                for _ in 0..2 + self.below(2) {
                    let Number { text, span } = self.view(block, index);
                    lines.push(format!("{text} := {}", self.fitting(span)));
                }
                if may_print {
                    let number = self.view(block, index);
                    lines.push(self.print(&number.text));
                }
                format!("begin {} end", lines.join("; "))
            }
        }
    }
}
