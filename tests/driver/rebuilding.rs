//! What `-c` reads, and so what `make` builds again.

use crate::support::Scratch;

/// Makes all files old, runs `change` and then `make`, and gives the units that were compiled.
fn remade(scratch: &Scratch, change: &str) -> Vec<String> {
    let printed = scratch.shell(&format!("touch -d yesterday *; {change}; make -j2")).succeeds();
    assert!(!scratch.shell("make").succeeds().contains("pasc"));
    let commands = printed.lines().filter_map(|line| line.strip_prefix("pasc build -c "));
    let mut units: Vec<String> =
        commands.filter_map(|it| Some(it.split_once('.')?.0.into())).collect();
    units.sort();
    units
}

#[test]
fn make_rebuilds_only_what_changed() {
    let scratch = Scratch::copy_of("examples/units");
    assert_eq!(remade(&scratch, "true"), ["hanoi", "pegs", "solver", "stacks"]);
    assert_eq!(remade(&scratch, "true"), [""; 0]);
    assert_eq!(remade(&scratch, "touch hanoi.pas"), ["hanoi"]);
    assert_eq!(remade(&scratch, "touch stacks.pas"), ["stacks"]);
    assert_eq!(
        remade(&scratch, "sed -i 's/^implementation/const new = 1; &/' solver.pas"),
        ["hanoi", "solver"]
    );
    assert!(scratch.shell("./hanoi").succeeds().ends_with("3 discs on C\n"));
}

#[test]
fn a_change_to_one_body_in_a_chain_rebuilds_one_object() {
    let scratch = Scratch::copy_of("examples/units");
    for n in 1..=100 {
        let (uses, before) = match n {
            1 => (String::new(), "0".to_owned()),
            _ => (format!("uses u{};", n - 1), format!("f{}", n - 1)),
        };
        let (public, private) = if n % 10 == 0 { ("", &*uses) } else { (&*uses, "") };
        let text = format!(
            "unit u{n}; interface {public} function f{n}: integer;
             implementation {private} function f{n}: integer; begin f{n} := {before} + 1 end; end."
        );
        scratch.write(&format!("u{n}.pas"), text);
    }
    scratch.write("hanoi.pas", "uses u100; begin write(f100) end.");
    let units = "sed -i \"s/^UNITS = .*/UNITS = $(seq -s ' ' -f u%g 100)/\" Makefile";
    assert_eq!(remade(&scratch, units).len(), 101);
    assert_eq!(remade(&scratch, "sed -i 's/+ 1/+ 6/' u42.pas"), ["u42"]);
    assert_eq!(scratch.shell("./hanoi").succeeds(), "105");
    // The interfaces up to that of `u49` rest on that of `u47`, and the implementation of `u50` too.
    let wider = "sed -i 's/f47: integer/f47: int64/g' u47.pas";
    assert_eq!(remade(&scratch, wider), ["hanoi", "u47", "u48", "u49", "u50"]);
}

fn first_rule(scratch: &Scratch, name: &str) -> String {
    scratch.shell(&format!("head -1 {name}")).succeeds()
}

#[test]
fn a_unit_depends_on_interfaces_alone() {
    let scratch = Scratch::with(&[
        ("top.pas", "unit top; interface implementation uses middle; begin write(size) end."),
        (
            "middle.pas",
            "unit middle; interface uses base; {$I size} implementation {$I absent} ? end.",
        ),
        ("size.inc", "const size = least + 1;"),
        ("base.pas", "unit base; interface const least = 1; implementation uses absent; end."),
        ("aside.pas", "unit aside; interface implementation end."),
    ]);
    scratch.shell("pasc build -c top.pas aside.pas --emit depfile").succeeds();
    assert_eq!(first_rule(&scratch, "top.d"), "top.o: top.pas middle.pas size.inc base.pas\n");
    assert_eq!(first_rule(&scratch, "aside.d"), "aside.o: aside.pas\n");
}

#[test]
fn an_interface_may_declare_the_word_that_ends_it() {
    let unit = "unit u; interface var a: integer; implementation { a name }: integer; b: integer;
                implementation begin b := 7 end.";
    let scratch = Scratch::with(&[("u.pas", unit), ("p.pas", "uses u; begin write(b) end.")]);
    assert_eq!(scratch.shell("pasc build -c p.pas u.pas; pasc run p.o u.o").succeeds(), "7");
}

#[test]
fn an_interface_file_counts_only_while_it_is_true() {
    let scratch = Scratch::with(&[
        ("u.pas", "unit u; interface const c = 1; implementation end."),
        ("v.pas", "unit v; interface implementation end."),
        ("p.pas", "uses u; begin end."),
    ]);
    let rule_after = |change: &str| {
        scratch.shell(&format!("{change}; pasc build -c p.pas --emit depfile")).succeeds();
        first_rule(&scratch, "p.d")
    };
    let refresh = "pasc build u.pas --emit interface";
    assert_eq!(rule_after(refresh), "p.o: p.pas u.interface\n");
    assert_eq!(rule_after("sed -i 's/= 1/= 2/' u.pas"), "p.o: p.pas u.pas\n");
    assert_eq!(rule_after(refresh), "p.o: p.pas u.interface\n");
    assert_eq!(rule_after("sed -i 's/end/uses v; &/' u.pas"), "p.o: p.pas u.pas v.pas\n");
    scratch.shell("pasc build u.pas --emit interface; pasc build p.pas --emit depfile").succeeds();
    assert_eq!(first_rule(&scratch, "p.d"), "p: p.pas u.pas v.pas\n");
    scratch
        .shell("pasc build p.pas --emit interface")
        .exits_saying(1, &["not the source of a unit"]);
}

#[test]
fn a_mode_that_users_would_not_read_counts_for_nobody() {
    let unit =
        "unit u; interface var s: string; implementation {$mode delphi} begin s := 'short' end.";
    let scratch =
        Scratch::with(&[("u.pas", unit), ("p.pas", "uses u; begin write(s, sizeof(s)) end.")]);
    scratch.shell("pasc build -c u.pas p.pas").exits_saying(0, &["does not obey `{$mode delphi}`"]);
    assert_eq!(scratch.shell("pasc run p.o u.o").succeeds(), "short256");
}

#[test]
fn make_learns_of_a_new_include() {
    let scratch = Scratch::copy_of("examples/units");
    remade(&scratch, "true");
    remade(&scratch, "touch more.inc; sed -i 's/^implementation/{$I more.inc} &/' solver.pas");
    assert_eq!(remade(&scratch, "echo 'const more = 1;' >more.inc"), ["hanoi", "solver"]);
}
