//! Long strings and dynamic arrays: shared, changed, passed, returned and left behind by jumps.

use crate::expression::Number;
use crate::program::Generator;

const TYPES: &str = "  list = array of longint;
  entry = record name: ansistring; items: list end;
";
const VARIABLES: &str = "s1, s2: ansistring; d1, d2: list; e1: entry; table: array of entry; ";
/// Those of every routine with effects.
pub const LOCALS: &str = "sl: ansistring; dl: list; el: entry; ";

const ROUTINES: [(&str, &str); 8] = [
    (
        "function total(const d: array of longint): longint",
        "var i, t: longint; begin t := 0; for i := 0 to high(d) do t := (t * 7 + d[i]) mod 997; total := t end",
    ),
    (
        "function code(s: ansistring): longint",
        "var c: char; t: longint; begin t := 0; for c in s do t := (t * 7 + ord(c)) mod 997; code := t end",
    ),
    (
        "function changed(s: ansistring; n: longint): ansistring",
        "begin if s <> '' then s[1] := chr(65 + n); changed := copy(s, 1, 20) + chr(97 + n) end",
    ),
    (
        "function counting(n: longint): list",
        "var d: list; i: longint; begin setlength(d, n); for i := 1 to n do d[i - 1] := i * n; counting := d end",
    ),
    (
        "function made(const s: ansistring; d: list): entry",
        "var e: entry; begin e.name := s; e.items := d; made := e end",
    ),
    ("procedure exchange(var a, b: entry)", "var e: entry; begin e := a; a := b; b := e end"),
    (
        "procedure lengthen(var d: list; n: longint)",
        "begin if length(d) < 30 then begin setlength(d, length(d) + 1); d[high(d)] := n end end",
    ),
    (
        "function moved(n: longint): longint",
        "begin setlength(table, 400); setlength(table, 3); moved := n end",
    ),
];

const REPORT: &str =
    "  writeln(s1, ' ', s2, ' ', total(d1), ' ', total(d2), ' ', e1.name, ' ', total(e1.items));
  for i0 := 0 to 2 do writeln(table[i0].name, ' ', total(table[i0].items));
";
/// The count that follows must be 0.
pub const LEAKS: &str = "leaks: ";
const CLEARING: &str =
    "  s1 := ''; s2 := ''; d1 := nil; d2 := nil; e1 := default(entry); table := nil;\n";
pub const ALIVE: &str = "{$ifdef PASC}function alive: int64; external name 'pasc_counted_alive';\n\
    {$else}const alive = 0;{$endif}\n";

impl Generator {
    pub fn declare_counted(&mut self) {
        self.extras.types += TYPES;
        self.extras.variables += VARIABLES;
        self.extras.routines.extend(ROUTINES);
        self.extras.start +=
            "  s1 := changed('witness', g1 mod 9); d1 := counting(g1 mod 9); d2 := d1;
  setlength(table, 3); table[1] := made(s1, d1);\n";
        self.extras.report += REPORT;
        if self.setting.counts_leaks {
            self.extras.report += &format!("{CLEARING}  writeln('{LEAKS}', alive);\n");
        }
    }

    /// One of these globals, or of the innermost routine's own variables if it has them.
    fn among(&mut self, globals: &[&str], local: &str) -> String {
        if self.frame.has_counted && self.one_in(3) {
            local.to_owned()
        } else {
            self.pick(globals).to_owned()
        }
    }

    fn entry(&mut self) -> String {
        match self.one_in(2) {
            true => format!("table[{}]", self.bounded(2)),
            false => self.among(&["e1"], "el"),
        }
    }

    fn string(&mut self) -> String {
        if self.one_in(3) { self.entry() + ".name" } else { self.among(&["s1", "s2"], "sl") }
    }

    fn list(&mut self) -> String {
        if self.one_in(3) { self.entry() + ".items" } else { self.among(&["d1", "d2"], "dl") }
    }

    /// A number from 0 up, which nothing in these statements changes.
    fn bounded(&mut self, most: i128) -> String {
        let (number, caution) = (self.scalar(), std::mem::replace(&mut self.caution, u64::MAX));
        let text = self.fit(number, (0, most)).text;
        self.caution = caution;
        text
    }

    fn string_value(&mut self) -> String {
        let string = self.string();
        match self.below(6) {
            0 => self.pick(&["''", "'x'", "'constant'"]).to_owned(),
            1 => format!("copy({string} + {}, 1 + {}, 20)", self.string(), self.bounded(3)),
            2 => format!("changed({string}, {})", self.bounded(9)),
            3 => format!("made({string}, {}).name", self.list()),
            _ => string,
        }
    }

    fn list_value(&mut self) -> String {
        match self.below(7) {
            0 => format!("counting({})", self.bounded(9)),
            1 => format!("copy({}, 0, {})", self.list(), self.bounded(9)),
            2 => format!("made({}, {}).items", self.string(), self.list()),
            _ => self.list(),
        }
    }

    pub fn counted_number(&mut self) -> Number {
        let text = match self.below(4) {
            0 => format!("total({})", self.list_value()),
            1 => format!("code({})", self.string_value()),
            2 => format!("length({})", self.list()),
            _ => format!("longint(ord({} < {}))", self.string(), self.string_value()),
        };
        Number { text, span: (-999, 999) }
    }

    pub fn counted_statement(&mut self, depth: u32) -> String {
        let (string, list, at, count) =
            (self.string(), self.list(), self.bounded(5), self.bounded(3));
        match self.below(21) {
            0 | 1 => format!("{string} := {}", self.string_value()),
            2..5 => format!("{list} := {}", self.list_value()),
            5 => format!(
                "if length({string}) < 30 then {string} := {string} + {}",
                self.string_value()
            ),
            6 => format!("if length({string}) > {at} then {string}[{at} + 1] := chr(48 + {count})"),
            7 => format!("if length({list}) > {at} then {list}[{at}] := {}", self.bounded(999)),
            8 => format!("delete({string}, 1 + {at}, {count})"),
            9 | 10 => format!("delete({list}, {count}, {})", self.bounded(2)),
            11 => format!(
                "if length({string}) < 30 then insert({}, {string}, 1 + {at})",
                self.string_value()
            ),
            12 => format!("if length({list}) < 30 then insert(longint({count}), {list}, {at})"),
            13 => format!("setlength({list}, {at})"),
            14 => format!("{} := {}", self.entry(), self.entry()),
            15 => {
                format!("{} := made({}, {})", self.entry(), self.string_value(), self.list_value())
            }
            16 => format!("exchange({}, {})", self.entry(), self.entry()),
            17 => format!("lengthen({list}, {at})"),
            18 => match self.one_in(2) {
                true => format!("setlength({list}, moved({at}))"),
                false => format!("lengthen({list}, moved({at}))"),
            },
            // The temporary lives through the statements, and through any jump out of them.
            19 if depth > 0 => {
                format!(
                    "with made({}, {}) do {}",
                    self.string_value(),
                    self.list_value(),
                    self.compound(depth - 1)
                )
            }
            _ if self.frame.repeats < 50 => format!("writeln({string}, total({list}))"),
            _ => format!("{list} := nil"),
        }
    }
}
