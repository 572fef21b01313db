//! `pasc xref` and `--emit listing`.

use serde_json::{Value, json};

use crate::explain::matches_snapshot;
use crate::support::Scratch;

const TALLY: &str = "\
program tally(output);
label 9;
type pair = record low, high: integer end;
var n: integer; p: pair;

procedure add(n: integer);
  function twice: integer;
  begin twice := 2 * n end;
begin
  p.low := p.low + twice
end;

begin
  p.low := 0;
  for n := 1 to 2 do add(n);
  goto 9;
9: writeln(p.low)
end.
";

#[test]
fn the_cross_reference_is_by_scope() {
    let table = Scratch::with(&[("tally.pas", TALLY)]).pasc(&["xref", "tally.pas"]).succeeds();
    assert!(matches_snapshot("xref.txt", &table));
}

#[test]
fn the_cross_reference_as_json_crosses_units() {
    let unit = "unit u; interface\nvar total: integer;\nimplementation end.";
    let scratch = Scratch::with(&[("u.pas", unit), ("p.pas", "uses u;\nbegin total := 1 end.")]);
    let table: Value =
        serde_json::from_str(&scratch.pasc(&["xref", "--json", "p.pas"]).succeeds()).unwrap();
    let scopes = table["scopes"].as_array().unwrap();
    let scope = scopes.iter().find(|scope| scope["scope"] == "module u").unwrap();
    let expected = json!({
        "name": "total",
        "kind": "variable",
        "declaration": "var total: integer",
        "occurrences": [
            { "file": "u.pas", "line": 2, "column": 5, "role": "declared" },
            { "file": "p.pas", "line": 2, "column": 7, "role": "assigned" },
        ],
    });
    assert_eq!(scope["names"][0], expected);
    assert_eq!(table["key_words"]["end"], 2);
}

fn listing(text: &str, status: i32) -> String {
    let scratch = Scratch::with(&[("tally.pas", text)]);
    let outcome = scratch.pasc(&["build", "--emit", "listing", "-W", "off", "tally.pas"]);
    outcome.exits(status);
    String::from_utf8(outcome.stdout).unwrap()
}

#[test]
fn a_listing_has_its_errors_in_place_and_a_survey() {
    assert!(matches_snapshot("listing.txt", &listing(&TALLY.replace("2 * n", "2 * m"), 1)));
}

fn listed_lines(text: &str) -> Vec<u32> {
    listing(text, 0).lines().filter_map(|line| line.get(..5)?.trim().parse().ok()).collect()
}

#[test]
fn svs_toggles_leave_stretches_out() {
    let text = "{$dialect svs}\nprogram p;\n{$L-}\nbegin\n{$L+}\nend.\n";
    assert_eq!(listed_lines(text), [1, 2, 3, 5, 6]);
}

#[test]
fn rc8000_toggles_pick_stretches() {
    let text = "{$dialect rc8000}\nprogram p(output);\n(*$l+*)\nbegin\n(*$l-*)\nend.\n";
    assert_eq!(listed_lines(text), [3, 4, 5]);
}
