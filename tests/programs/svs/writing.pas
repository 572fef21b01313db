program writing;
var name: packed array [1..5] of char; s: string[10]; n: integer; long: longint;
  cell: record case boolean of true: (truth: boolean); false: (code: 0..127) end;
begin
  name := 'cargo'; s := 'hold'; n := -42; long := $12ABCD;
  writeln(n, '|', n:5, '|', n:1, '|', 'c':2, '|', long);
  writeln(name, '|', name:3, '|', name:6, '|', s, '|', s:2, '|', s:5);
  cell.code := 7;
  writeln(true, '|', false:1, '|', true:5, '|', cell.truth);
  writeln(1.5, '|', -1.5:10, '|', 1.5d0, '|', 12.25:7:2, '|', -0.5:1:1);
  writeln(long hex, '|', long:4 hex, '|', long:10 hex)
end.
=== flags
--dialect svs --checks default
=== stdout
-42|  -42|-42| c|1223629
cargo|car| cargo|hold|hold| hold
True|False| True|UNDEF
 1.500000E+00|-1.500E+00| 1.500000000000000E+00|  12.25|-0.5
0012ABCD|ABCD|  0012ABCD
