//! Pascal calls C, and C calls Pascal, as the system's compiler builds it.

use crate::support::Scratch;

const LEVELS: [&str; 3] = ["-O0", "-O2", "--checks full"];
const STRICT_CC: &str = "cc -O2 -Wall -Wextra -Werror";

#[test]
fn pascal_passes_every_kind_of_value_to_c() {
    let scratch = Scratch::copy_of("tests/driver/c");
    scratch.shell(&format!("{STRICT_CC} -c mirror.c; ar rc libmirror.a mirror.o")).succeeds();
    for (level, c) in LEVELS.into_iter().zip(["mirror.o", "libmirror.a", "-L . -l mirror"]) {
        assert_eq!(
            scratch.shell(&format!("pasc run calls_c.pas {level} {c}")).succeeds(),
            "-127 255 -32767 65535 -1 4294967295\n\
             -9223372036854775807 18446744073709551615 1.5 -2.5 1024\n\
             TRUE 239 blue bc\n\
             201 -301 1 2 7 -6 -3 ab 3 1065\n\
             30 20 3311 45 2\n"
        );
    }
}

#[test]
fn c_passes_every_kind_of_value_to_pascal() {
    let scratch = Scratch::copy_of("tests/driver/c");
    for level in LEVELS {
        let script = format!(
            "pasc build mirror.pas --emit header,staticlib {level}
             {STRICT_CC} calls_pascal.c libmirror.a -Wl,--fatal-warnings; ./a.out"
        );
        assert_eq!(scratch.shell(&script).succeeds(), "all right\n");
    }
}

#[test]
fn a_c_main_gets_its_units_initialised_by_every_route() {
    let scratch = Scratch::copy_of("tests/driver/c");
    scratch.shell("pasc build -c mirror.pas --emit header").succeeds();
    for route in [
        "pasc run mirror.pas calls_pascal.c",
        "pasc run calls_pascal.c mirror.o",
        "pasc build mirror.o --emit staticlib; cc calls_pascal.c libmirror.a; ./a.out",
    ] {
        assert_eq!(scratch.shell(route).succeeds(), "all right\n", "{route}");
    }
}

#[test]
fn the_example_calls_zlib_and_qsort() {
    assert_eq!(
        Scratch::copy_of("examples/calling-c").shell("make -s; ./checksum").succeeds(),
        "CRC-32: 3421780262\nsorted: 4 9 15 26 31\nC has added 5 numbers\nfrom 4 to 31, mean 17.0\n"
    );
}

#[test]
fn the_example_is_called_from_c_and_output_keeps_its_order() {
    assert_eq!(
        Scratch::copy_of("examples/called-from-c").shell("make -s; ./harmonic").succeeds(),
        "H(1) = 1/1\nH(2) = 3/2\nH(3) = 11/6\nH(4) = 25/12\nH(5) = 137/60\n"
    );
}

#[test]
fn a_failure_under_a_c_main_is_reported_after_all_output() {
    let scratch = Scratch::with(&[
        (
            "u.pas",
            "unit u; interface procedure f(n: longint); implementation
                   procedure f(n: longint); begin write('b'); write(1 div n) end; end.",
        ),
        ("m.c", "#include <stdio.h>\nvoid u_f(int); int main(void) { printf(\"a\"); u_f(0); }"),
    ]);
    let ran = scratch.shell("pasc build u.pas --emit staticlib; cc m.c libu.a; ./a.out");
    ran.exits_saying(70, &["u.pas:2:", "zero"]);
    assert_eq!(ran.stdout, b"ab");
}

#[test]
fn an_unresolved_external_is_reported_at_its_declaration() {
    let scratch = Scratch::with(&[
        (
            "u.pas",
            "unit u; interface procedure f; implementation\n\
                   procedure absent; external;\nprocedure f; begin absent end; end.",
        ),
        ("p.pas", "uses u; begin f end."),
    ]);
    for command in ["pasc build p.pas", "pasc build -c u.pas; pasc build p.pas u.o"] {
        scratch.shell(command).exits_saying(1, &["nothing defines `absent`", "u.pas:2:11"]);
    }
}
