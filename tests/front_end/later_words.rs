//! The words of later Pascals are ordinary names in every dialect that does not reserve them.

use crate::support::Scratch;

const WORDS: &str = "object class interface specialize generic try raise asm inherited constructor \
    destructor property private public library package exports operator threadvar resourcestring \
    bitpacked constref out alias cvar export interrupt inline cdecl deprecated platform absolute \
    unit uses implementation initialization finalization string xor shl otherwise value external \
    segmented univ name hex";

/// Each dialect, its heading, and the words above that it reserves.
const DIALECTS: [(&str, &str, &str); 8] = [
    ("modern", "", ""),
    ("iso", "program @;", ""),
    ("pascal72", "", ""),
    ("pascal74", "program p(output);", ""),
    ("pascal-s", "program @(output);", ""),
    ("sequential", "program p;", "univ"),
    ("rc8000", "program p(output);", "otherwise value external"),
    ("svs", "program p;", "interface unit uses implementation string otherwise"),
];

/// Blocks with `@` for the word. Each is tried in the dialects that take it with a plain name.
const BLOCKS: &[&str] = &[
    "const a = 1; @ = 2; b = @; var v: array [a..@] of char; w: array [@..b] of char; \
     begin case b of a: ; @: end; if @ < b then v[@] := 'a' end",
    "type t = integer; @ = t; u = @; r = record f: @; g: @ end; var v: array [1..2] of @; \
     function f(x: @; var y: @): integer; begin f := x end; begin end",
    "type @ = (a, b); p = ^@; s = set of @; r = record case k: @ of a: (x: @); b: (y: p) end; \
     begin end",
    "type @ = boolean; r = record case @ of true, false: () end; var f: file of @; begin end",
    "type e = (@, b); s = @..b; r = record case k: e of @: (x: e); b: (y: e) end; begin end",
    "var a: char; @: integer; begin @ := 1; for @ := 1 to @ do a := 'a'; \
     if a = 'b' then @ := 2 else @ := 3; repeat @ := @ + @ until @ > 1 end",
    "var @, b: array [1..2] of integer; begin @[1] := b[@[2]] end",
    "var @: ^integer; begin new(@); @^ := 1 end",
    "var r: record @: integer end; s: record a: char; @, b: integer end; begin r.@ := s.@ end",
    "var @: record f: char end; begin @.f := 'a'; with @ do f := 'b' end",
    "var r: record case @: boolean of true, false: () end; begin end",
    "procedure @; begin end; begin @; if true then @ else @; case 1 of 1: @ end; \
     repeat @ until true; @ end",
    "procedure @(n: integer); begin end; begin @(1) end",
    "var n: integer; function @(x: integer): integer; begin @ := 1 end; begin n := @(1) end",
    "procedure p(@: integer); begin end; procedure q(a: char; var @, b: char); begin end; begin end",
    "procedure p(procedure @); begin @ end; begin end",
    "var @: integer; begin @ := 1; write(@, @:@) end",
    "var a: char; @[out]: file of char; begin end",
    "var a: char; @: record case t: boolean of true, false: (n: integer) end; \
     value a = 'a'; @ = (true: (1)); begin end",
    "procedure @; begin end; begin case 1 of 1: @ otherwise @ end end",
    "procedure @; begin end; begin case 1 of 1: @ end otherwise @ end",
    "label @; begin goto @; @: end",
    "type @ = byte; s = @(1)..@(2); d = @ deprecated; f = function: @ cdecl; \
     var a: @ = 1; b: @ absolute a; const c: @ = 2; begin a := @(c) end",
    "const @ = 1; type s = @ shl 1..4; begin end",
    "type p = procedure; @ = p; var q: procedure; x: p; begin end",
    "var q: procedure; @: 'a'..'z'; r: record f: procedure; @: char end; begin end",
];

#[test]
fn each_word_is_a_name_in_each_position() {
    assert_eq!(pasc::probe::dialects().collect::<Vec<_>>(), DIALECTS.map(|(name, ..)| name));
    let mut tried = vec![false; BLOCKS.len()];
    for (dialect, heading, reserved) in DIALECTS {
        for (block, tried) in BLOCKS.iter().zip(&mut tried) {
            let scratch = Scratch::new();
            let check = |words: &[&str]| {
                let files: Vec<String> = words.iter().map(|word| format!("{word}.pas")).collect();
                for (word, file) in words.iter().zip(&files) {
                    scratch.write(file, format!("{heading}\n{block}.").replace('@', word));
                }
                let files = files.iter().map(String::as_str);
                let flags = ["check", "-W", "off", "--dialect", dialect].into_iter().chain(files);
                scratch.pasc(&flags.collect::<Vec<_>>())
            };
            if check(&["plain"]).status == 0 {
                let is_free = |word: &&str| !reserved.split(' ').any(|it| it == *word);
                check(&WORDS.split(' ').filter(is_free).collect::<Vec<_>>()).succeeds();
                *tried = true;
            }
        }
    }
    assert_eq!(tried, [true; BLOCKS.len()]);
}

#[test]
fn object_pascal_is_still_refused_by_name() {
    for text in [
        "type t = object n: integer end;",
        "type t = packed object public n: integer end;",
        "type t = class(tobject) end;",
        "type t = class of u;",
        "type t = class procedure p; end;",
        "type t = specialize list<integer>;",
        "function f: byte; begin end; property p: byte read f;",
        "procedure p; begin try p finally p end end;",
    ] {
        let scratch = Scratch::with(&[("p.pas", &format!("{text} begin end."))]);
        scratch.pasc(&["check", "p.pas"]).exits_saying(1, &["[E0103]"]);
    }
}
