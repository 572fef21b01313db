(* Integers wrap in 24 bits, and packed data fills a word from its highest bits. *)
PROGRAM words(input, output);
VAR n: integer; step: real;
  cell: RECORD CASE integer OF
    1: (name: alfa);
    2: (word: ARRAY [1..4] OF integer);
    3: (half: PACKED ARRAY [1..8] OF -2048..2047);
    4: (byte: PACKED ARRAY [1..12] OF 0..255);
    5: (pair: PACKED RECORD sign: boolean; rest: 0..maxint END)
  END;
BEGIN
  read(n);
  writeln(n + 1:9, -n - 2:9, n * 2:9, sqr(n):9);
  cell.name := 'disc';
  writeln(cell.word[1], cell.half[1], cell.half[2], cell.byte[1], cell.byte[2], cell.byte[3]);
  cell.word[2] := 7846624;
  writeln(cell.half[3], cell.half[4], cell.byte[4], cell.byte[5], cell.byte[6]);
  cell.pair.sign := true; cell.pair.rest := 1;
  writeln(cell.word[1]);
  step := 1; n := 0;
  WHILE (1 + step) - 1 = step DO BEGIN step := step / 2; n := n + 1 END;
  writeln(n)
END.
=== flags
--dialect rc8000 --checks default
=== stdin
8388607
=== stdout
 -8388608  8388607       -2        1
 6580595    1606   -1677     100     105     115
    1915   -1312     119     186     224
-8388607
      35
