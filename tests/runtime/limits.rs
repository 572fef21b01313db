//! Programs under limits on memory, file size and open files.

use crate::built;

#[test]
fn exhausted_memory_is_reported_at_its_place() {
    let scratch = built(
        "var p: ^int64; s: ansistring; a: array of byte;
        begin case paramstr(1) of
          'new': repeat new(p) until false;
          'string': repeat s := s + s + 'x' until false;
          'array': setlength(a, high(int64))
        end end.",
    );
    for (kind, line) in [("new", 3), ("string", 4), ("array", 5)] {
        let outcome = scratch.shell(&format!("ulimit -v 100000; ./program {kind}"));
        outcome.exits_saying(70, &[&format!("program.pas:{line}"), "out of memory"]);
    }
}

#[test]
fn strings_arrays_and_blocks_that_are_dropped_take_no_more_memory() {
    // Each kind of value would take far more than the limit if it leaked.
    let scratch = built(
        "type entry = record name: ansistring; parts: array of ansistring end;
        function made(n: integer): entry;
        begin
          Result.name := stringofchar('x', 1000 + n mod 100);
          setlength(Result.parts, 100);
          Result.parts[n mod 100] := copy(Result.name, 2) + Result.name;
          if odd(n) then exit;
          Result.name := upcase(Result.name)
        end;
        var e: entry; p: ^entry; block: pointer; i: integer; total: int64;
        begin
          for i := 1 to 200000 do begin
            e := made(i);
            new(p); p^ := made(i + 1); inc(total, length(p^.name + e.name)); dispose(p);
            getmem(block, 1000); freemem(block)
          end;
          writeln(total)
        end.",
    );
    assert_eq!(scratch.shell("ulimit -v 100000; ./program").succeeds(), "419800000\n");
}

#[test]
fn a_limit_on_file_size_is_reported_like_a_full_disk() {
    let scratch = built(
        "var f: file of int64; begin assign(f, 'big'); rewrite(f); repeat write(f, 1) until false end.",
    );
    let outcome = scratch.shell("ulimit -f 100; ./program");
    outcome.exits_saying(70, &["program.pas:1", "cannot write to 'big': file too large"]);
}

#[test]
fn local_files_are_closed_and_leave_nothing_behind() {
    let scratch = built(
        "function echo(n: integer): integer;
        var f: text;
        begin rewrite(f); writeln(f, n); reset(f); read(f, Result) end;
        var i, total: integer;
        begin for i := 1 to 200 do inc(total, echo(i)); writeln(total) end.",
    );
    let script = "mkdir spare; ulimit -n 20; TMPDIR=spare ./program; ls -A spare";
    assert_eq!(scratch.shell(script).succeeds(), "20100\n");
}
