program reading(input, output);
var a, b, c: integer; x, y, z: real; next: char;
begin
  read(a, b, c, next);
  writeln(a:1, b:4, c:3, next:2);
  readln;
  readln(x, y, z);
  writeln(x:6:2, y:8:1, z:4:1);
  read(a); write(a:1, input^);
  readln; writeln(eof:6)
end.
=== flags
--dialect iso
=== stdin
  12

 -34 +5x and the rest
1.25 -2.5e3
  7 ignored
3.5
=== stdout
12 -34  5 x
  1.25 -2500.0 7.0
3.  true
