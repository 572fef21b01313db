program integers(output);
var a, b: integer;

procedure divide(a, b: integer);
begin
  write(a div b:3);
  if b > 0 then write(a mod b:3);
  writeln
end;

begin
  divide(7, 3); divide(-7, 3); divide(7, -3); divide(-7, -3); divide(-6, 3);
  a := 7; b := 3;
  { A leading sign covers the whole term. }
  writeln(-a mod b:3, (-a) mod b:3, a - b - 2:3, a + b * 2:3, a div b * b:3);
  writeln(abs(-a):3, sqr(-a):3, succ(a):3, pred(-a):3, odd(-a):6, odd(a + b):6);
  a := maxint;
  writeln(a, -a:12, a div 2 + a div 2 + a mod 2)
end.
=== flags
--dialect iso
=== stdout
  2  1
 -2  2
 -2
  2
 -2  0
 -1  2  2 13  6
  7 49  8 -8  true false
 2147483647 -2147483647 2147483647
