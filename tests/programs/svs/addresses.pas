program addresses;
type pair = record left, right: integer end;
var global: pair; row: array [1..3] of longint; p: ^integer; q: ^longint; made: ^pair;
procedure inner;
var local: integer;
begin
  p := pointer(ord4(@local)); p^ := 5; write(local, ' ')
end;
begin
  inner;
  p := pointer(ord4(@global) + 2); p^ := 6; write(global.right, ' ');
  new(made); p := pointer(ord(@made^.left)); p^ := 7; writeln(made^.left);
  q := @row[3]; writeln(ord4(q) - ord4(@row), ' ', ord4(@inner) > 0, ' ', ord4(made) > 0);
  p := nil; write(ord4(p), ' ', p, ' ');
  p := pointer($200); writeln(p, p:4)
end.
=== flags
--dialect svs
=== stdout
5 6 7
8 True True
0 00000000 000002000200
