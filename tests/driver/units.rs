//! Units from their sources and from objects.

use crate::support::Scratch;

const HANOI: &str = "disc 1 to C\ndisc 2 to B\ndisc 1 to B\ndisc 3 to C\ndisc 1 to A\ndisc 2 to C\n\
                     disc 1 to C\n3 discs on C\n";

fn compiled_hanoi() -> Scratch {
    let scratch = Scratch::copy_of("examples/units");
    scratch.shell("pasc build -c stacks.pas pegs.pas solver.pas hanoi.pas").succeeds();
    scratch
}

fn edit(scratch: &Scratch, name: &str, old: &str, new: &str) {
    let text = String::from_utf8(scratch.read(name)).unwrap();
    assert!(text.contains(old));
    scratch.write(name, text.replacen(old, new, 1));
}

#[test]
fn a_program_builds_from_sources() {
    assert_eq!(Scratch::copy_of("examples/units").pasc(&["run", "hanoi.pas"]).succeeds(), HANOI);
}

#[test]
fn a_program_builds_from_objects_and_any_mixture() {
    let scratch = compiled_hanoi();
    for command in [
        "pasc run hanoi.o",
        "pasc run hanoi.pas pegs.o",
        "rm stacks.pas pegs.pas solver.pas; pasc run hanoi.pas",
        "pasc run hanoi.pas -O0 --checks full",
        "rm hanoi.pas; pasc run stacks.o hanoi.o solver.o pegs.o",
        "mkdir lib; mv pegs.o stacks.o lib; pasc run hanoi.o -I lib --linker cc",
    ] {
        assert_eq!(scratch.shell(command).succeeds(), HANOI, "{command}");
    }
}

#[test]
fn a_depfile_names_includes_and_escapes_for_make() {
    let scratch = Scratch::with(&[("p.pas", "{$I 'a b#$.inc'} begin end."), ("a b#$.inc", "")]);
    scratch.pasc(&["build", "p.pas", "--emit", "depfile", "-o", "out"]).succeeds();
    assert_eq!(scratch.read("out.d"), b"out: p.pas a\\ b\\#$$.inc\n\na\\ b\\#$$.inc:\n");
    scratch.pasc(&["build", "p.pas", "--emit", "depfile", "-o", "only.d"]).succeeds();
    assert_eq!(scratch.names(), ["a b#$.inc", "only.d", "out", "out.d", "p.pas"]);
}

#[test]
fn a_changed_interface_makes_its_users_stale() {
    let scratch = compiled_hanoi();
    let link = ["run", "hanoi.o", "solver.o", "pegs.o", "stacks.o"];
    edit(&scratch, "stacks.pas", "interface", "interface { a comment changes nothing }");
    edit(&scratch, "stacks.pas", "inc(s.depth)", "s.depth += 1");
    scratch.pasc(&["build", "-c", "stacks.pas"]).succeeds();
    assert_eq!(scratch.pasc(&link).succeeds(), HANOI);

    edit(&scratch, "stacks.pas", "1..64", "1..99");
    scratch.pasc(&["build", "-c", "stacks.pas"]).succeeds();
    let mend = "pasc build -c pegs.pas";
    scratch.pasc(&link).exits_saying(1, &["`pegs.o` is out of date", "unit `stacks`", mend]);
    // The text of `pegs` is as it was, but its variable has grown.
    scratch.shell(mend).succeeds();
    scratch.pasc(&link).exits_saying(1, &["`solver.o` is out of date", "unit `pegs`"]);
}

#[test]
fn a_compiled_program_must_know_every_unit_to_initialise() {
    let scratch = compiled_hanoi();
    scratch.write("extra.pas", "unit extra; interface implementation begin writeln('extra') end.");
    edit(&scratch, "solver.pas", "implementation", "implementation uses extra;");
    let phrases = ["`hanoi.o` is out of date", "`solver` now uses `extra`"];
    scratch.pasc(&["run", "hanoi.o"]).exits_saying(1, &phrases);
}

#[test]
fn units_start_once_in_order_and_finish_in_reverse() {
    let unit = |name: &str, uses: &str| {
        format!(
            "unit {name}; interface implementation {uses}
             initialization write('+{name}') finalization write('-{name}') end."
        )
    };
    let scratch = Scratch::with(&[
        ("a.pas", &unit("a", "")),
        ("b.pas", &unit("b", "uses a;")),
        ("c.pas", &unit("c", "uses a, b;")),
        ("p.pas", "uses c, b; begin write(' main '); halt end."),
    ]);
    for command in
        ["pasc run p.pas", "pasc build -c a.pas b.pas c.pas; rm [abc].pas; pasc run p.pas"]
    {
        assert_eq!(scratch.shell(command).succeeds(), "+a+b+c main -c-b-a");
    }
}

#[test]
fn an_interface_means_the_same_without_its_source() {
    let unit = "{$H+} unit u; interface uses math; {$I more}
        const limits: array [1..2] of real = (0.5, 1.5); title = 'a''b'#10;
        var greeting: string = 'x'; log: text;
        function twice(s: string): string; overload;
        function twice(n: integer = 4): integer; overload;
        implementation
        function twice(s: string): string; begin twice := s + s end;
        function twice(n: integer): integer; begin twice := 2 * max(n, 0) end;
        begin rewrite(log); writeln(log, 'logged'); greeting := stringofchar('x', 300) end.";
    let program = "uses u; var line: string; begin
        reset(log); readln(log, line);
        writeln(title, length(twice(u.greeting)), ' ', twice(), ' ', limits[2]:0:1, ' ', green, ' ', line) end.";
    let scratch = Scratch::with(&[
        ("u.pas", unit),
        ("more.inc", "type hue = (red, green);"),
        ("p.pas", program),
    ]);
    for command in ["pasc run p.pas", "pasc build -c u.pas; rm u.pas more.inc; pasc run p.pas"] {
        assert_eq!(scratch.shell(command).succeeds(), "a'b\n600 8 1.5 green logged\n");
    }
}

#[test]
fn a_unit_for_another_machine_is_refused() {
    let unit = "unit old; interface function big: integer; implementation
                function big; begin big := maxint end; end.";
    let scratch = Scratch::with(&[("old.pas", unit), ("p.pas", "uses old; begin write(big) end.")]);
    let phrases = ["`old.o` is for the MC68000", "--machine host"];
    scratch
        .shell("pasc build -c old.pas --dialect svs; pasc run p.pas old.o")
        .exits_saying(1, &phrases);
    let mended = "pasc build -c old.pas --dialect svs --machine host; pasc run p.pas old.o";
    assert_eq!(scratch.shell(mended).succeeds(), "2147483647");
}

#[test]
fn a_missing_or_unusable_object_is_named() {
    let scratch = compiled_hanoi();
    scratch.shell("rm *.pas").succeeds();
    let object = scratch.read("stacks.o");
    let place = object.windows(10).position(|bytes| bytes == b"\"format\":2").unwrap();
    let patched = |byte: u8| [&object[..place + 9], &[byte], &object[place + 10..]].concat();
    for (bytes, phrase) in [
        (patched(b'9'), "`stacks.o` comes from a later release"),
        (patched(b'?'), "`stacks.o` is damaged"),
        (object[..object.len() / 2].to_vec(), "`stacks.o` is not an ELF object"),
    ] {
        scratch.write("stacks.o", bytes);
        scratch.pasc(&["build", "hanoi.o"]).exits_saying(1, &[phrase]);
    }
    scratch.remove("stacks.o");
    scratch.pasc(&["build", "hanoi.o"]).exits_saying(1, &["cannot find unit `stacks`", "-I"]);
}

#[test]
fn a_users_own_names_come_before_the_librarys() {
    let scratch = Scratch::with(&[
        ("crt.pas", "unit crt; interface const mine = 1; implementation end."),
        ("modern.pas", "unit modern; interface const also = 2; implementation end."),
        (
            "math.pas",
            "program p; uses crt, math, modern; begin write(max(mine, also), pos('b', 'ab')) end.",
        ),
    ]);
    assert_eq!(scratch.pasc(&["run", "math.pas"]).succeeds(), "22");
}

#[test]
fn what_the_first_release_wrote_still_opens() {
    let scratch = Scratch::copy_of("tests/driver/format-1");
    scratch.remove("ledger.pas");
    scratch.write(
        "p.pas",
        "uses ledger; var f: book; e: entry; begin
           assign(f, 'ledger.dat'); writeln(balance(f));
           reset(f); read(f, e); writeln(describe(e), ' ', 31 in e.days); read(f, e); writeln(e.side);
           close(f); assign(f, 'again.dat'); save(f) end.",
    );
    for linker in ["auto", "cc"] {
        let printed = scratch.pasc(&["run", "p.pas", "--linker", linker]).succeeds();
        assert_eq!(printed, "4999999342\nwages at 0.25 TRUE\ndebit\nclosed\n");
        assert_eq!(scratch.read("again.dat"), scratch.read("ledger.dat"));
    }
}

#[test]
fn an_array_of_const_passes_to_and_from_the_first_release() {
    let scratch = Scratch::copy_of("tests/driver/format-1");
    scratch.write(
        "p.pas",
        "uses sysutils, journal;
         procedure show(const values: array of const); begin writeln(format('%d %s %.1f', values)) end;
         begin note('%d %s %d', [1, 'two', 5000000000]); relay(show) end.",
    );
    assert_eq!(
        scratch.shell("pasc run p.pas journal.o").succeeds(),
        "1 two 5000000000\n3 four 5.5\n"
    );
}

#[test]
fn objects_of_both_formats_use_one_another() {
    let scratch = Scratch::copy_of("tests/driver/format-1");
    let expected = "3 8 2\n";
    assert_eq!(scratch.shell("pasc run old_user.o counter.o").succeeds(), expected);
    scratch
        .shell(
            "pasc build -c old_user.pas -o new_user.o; pasc build -c counter.pas -o new_counter.o",
        )
        .succeeds();
    scratch.shell("rm counter.pas old_user.pas").succeeds();
    for objects in ["old_user.o new_counter.o", "new_user.o counter.o"] {
        for linker in ["auto", "cc"] {
            assert_eq!(
                scratch.shell(&format!("pasc run {objects} --linker {linker}")).succeeds(),
                expected
            );
        }
    }
    scratch.write("main.c", "#include <stdio.h>\n#include \"counter.h\"\nint main(void) { printf(\"%d\", counter_twice(4)); }");
    let script = "pasc build counter.o --emit header,sharedlib; cc main.c ./libcounter.so; ./a.out";
    assert_eq!(scratch.shell(script).succeeds(), "8");
}
