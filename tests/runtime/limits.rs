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

#[test]
fn freed_memory_serves_other_sizes() {
    // Together the rounds take twenty times the limit.
    let scratch = built(
        "var blocks: array of pointer; texts: array of ansistring; size, i: longint;
        begin
          size := 16;
          while size < 200000 do begin
            setlength(blocks, 20000000 div (size + 16)); setlength(texts, length(blocks) div 2);
            for i := 0 to high(blocks) do getmem(blocks[i], size);
            for i := 0 to high(texts) do setlength(texts[i], size);
            for i := 0 to high(blocks) do freemem(blocks[i]);
            texts := nil;
            size := size + size div 4 + 16
          end;
          writeln('done')
        end.",
    );
    assert_eq!(scratch.shell("ulimit -v 65536; ./program").succeeds(), "done\n");
}

#[test]
fn nine_tenths_of_a_limited_address_space_serve_each_use_in_turn() {
    let scratch = built(
        "const goal = 61000000;
        type link = ^node; node = record next: link; load: array [1..3] of int64 end;
        var first, other: link; bytes: array of byte; block: pointer; i: longint;
        function deep(n: longint): longint;
        var frame: array [0..1999] of longint;
        begin frame[n mod 2000] := 0; if n = 0 then deep := 0 else deep := deep(n - 1) + frame[n mod 2000] + 1 end;
        begin
          for i := 1 to goal div 32 do begin new(other); other^.next := first; first := other end;
          while first <> nil do begin other := first^.next; dispose(first); first := other end;
          setlength(bytes, goal); bytes := nil;
          writeln(deep(goal div 8100));
          for i := 1 to 61 do reallocmem(block, i * 1000000);
          writeln('done')
        end.",
    );
    assert_eq!(scratch.shell("ulimit -v 65536; ./program").succeeds(), "7530\ndone\n");
}

#[test]
fn a_stack_that_takes_all_of_a_limited_address_space_is_reported() {
    let scratch = built("procedure p(n: int64); begin p(n + 1); writeln(n) end; begin p(0) end.");
    scratch.shell("ulimit -v 65536; ./program").exits_saying(70, &["stack overflow"]);
}

#[test]
fn a_freed_block_serves_the_stack_and_grown_values_keep_little_to_spare() {
    let scratch = built(
        "var block: pointer; rows: array [1..5000] of array of byte; i, j: longint;
        function deep(n: longint): longint;
        var frame: array [0..1999] of longint;
        begin frame[n mod 2000] := 0; if n = 0 then deep := 0 else deep := deep(n - 1) + frame[n mod 2000] + 1 end;
        begin
          getmem(block, 50000000); freemem(block);
          writeln(deep(6000));
          for i := 1 to 5000 do for j := 1 to 100 do setlength(rows[i], j * 100)
        end.",
    );
    assert_eq!(scratch.shell("ulimit -v 65536; ./program").succeeds(), "6000\n");
}

#[test]
fn a_program_goes_on_when_new_gives_nil() {
    let scratch = built(
        "{$dialect svs} program full; type link = ^node; node = record next: link end;
        var first, other: link; before: longint;
        begin
          before := memavail; first := nil;
          repeat new(other); if other <> nil then begin other^.next := first; first := other end until other = nil;
          writeln('full');
          while first <> nil do begin other := first^.next; dispose(first); first := other end;
          if memavail >= before then writeln('empty')
        end.",
    );
    assert_eq!(scratch.shell("ulimit -v 65536; ./program").succeeds(), "full\nempty\n");
}
