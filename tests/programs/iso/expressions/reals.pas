program reals(output);
var x: real; n: integer;

procedure whole(x: real);
begin writeln(trunc(x):3, round(x):3) end;

begin
  whole(2.5); whole(-2.5); whole(3.5); whole(0.49); whole(-0.51); whole(7);
  n := 7; x := n;
  writeln(n / 2:5:2, x * n:6:1, x - 0.5:4:1, n < x + 0.1:6, n = x:6);
  writeln(sqrt(2):9:6, exp(1):9:6, ln(10):9:6, 4 * arctan(1):9:6);
  writeln(sin(x):9:6, cos(x):9:6, abs(-x):4:1, sqr(1.5):5:2)
end.
=== flags
--dialect iso
=== stdout
  2  3
 -2 -3
  3  4
  0  0
  0 -1
  7  7
 3.50  49.0 6.5  true  true
 1.414214 2.718282 2.302585 3.141593
 0.656987 0.753902 7.0 2.25
