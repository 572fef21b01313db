program numbers;
var
  view: record
    case integer of
      0: (bytes: packed array [1..4] of char);
      1: (high, low: integer);
      2: (long, second: longint);
      3: (x: real);
      4: (d: double);
      5: (c: char);
      6: (p: ^integer)
  end;
  zero: real;
procedure show(x: real);
begin
  view.x := x; write(view.long hex, ' ');
  view.d := x; writeln(view.long hex, view.second hex)
end;
begin
  with view do begin
    long := $41424344; writeln(bytes, ' ', high:4 hex, ' ', low:4 hex);
    c := 'z'; writeln(ord(bytes[1]), bytes[2]);
    high := -2; writeln(ord(bytes[1]), ' ', ord(bytes[2]));
    p := nil; writeln(long)
  end;
  zero := 0;
  show(zero); show(-zero); show(1); show(-1); show(2); show(3); show(1 / zero); show(-1 / zero);
  view.long := $7F800001; writeln(isnan(view.x))
end.
=== flags
--dialect svs --checks default
=== stdout
ABCD 4142 4344
0z
255 254
0
00000000 0000000000000000
80000000 8000000000000000
3F800000 3FF0000000000000
BF800000 BFF0000000000000
40000000 4000000000000000
40400000 4008000000000000
7F800000 7FF0000000000000
FF800000 FFF0000000000000
True
