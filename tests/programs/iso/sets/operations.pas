program operations(output);
type digits = set of 0..9;
var a, b: digits; low, high: integer;

procedure show(s: digits);
var n: integer;
begin
  write('[');
  for n := 0 to 9 do if n in s then write(n:1);
  write(']')
end;

begin
  low := 3; high := 6;
  a := [1, low..high]; b := [high - 1..9, 0];
  show(a + b); show(a * b); show(a - b); show([high..low]); show([]); writeln;
  writeln(a = a + []:6, a <> b:6, a * b <= a:6, a >= b:6, [] <= b:6);
  writeln(-1 in a:6, 1000 in a:6, low in [low]:6, 'q' in ['a'..'z'] - ['q']:6)
end.
=== flags
--dialect iso
=== stdout
[013456789][56][134][][]
  true  true  true false  true
 false false  true false
