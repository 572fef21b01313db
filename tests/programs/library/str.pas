type colour = (red, green);
var s: string; long: ansistring; narrow: string[3]; x: double; c: colour;
begin
  str(-42, s); writeln('[', s, ']');
  str(42:6, long); writeln('[', long, ']');
  x := 2 / 3;
  str(x:8:3, s); writeln('[', s, ']');
  str(x, s); writeln('[', s, ']');
  str(x:12, s); writeln('[', s, ']');
  str(123456, narrow); writeln('[', narrow, ']');
  c := green; str(c, s); writeln('[', s, ']')
end.
=== stdout
[-42]
[    42]
[   0.667]
[ 6.6666666666666663E-001]
[ 6.6667E-001]
[123]
[green]
