uses math;
var a, b: longint; wide: int64; x: double; data: array[1..4] of double = (2, 4, 4, 6);
begin
  a := 3; b := -8; wide := 5000000000; x := -2.5;
  writeln(min(a, b), ' ', max(a, b), ' ', max(a, wide), ' ', min(a + 1, 2), ' ', max(x, a):0:1);
  writeln(floor(x), ' ', ceil(x), ' ', floor(2), ' ', ceil64(1e10 + 0.5), ' ', sign(x), sign(a));
  writeln(power(2, 10):0:1, ' ', power(x, 3):0:3, ' ', power(9, 0.5):0:6, ' ', intpower(2, -2):0:2);
  writeln(trunc(log2(1024)), ' ', log10(1000):0:6, ' ', logn(3, 81):0:6, ' ', hypot(3, 4):0:6);
  writeln(tan(1):0:9, ' ', arcsin(0.5):0:9, ' ', arccos(-1):0:9, ' ', arctan2(-1, -1):0:9);
  writeln(sinh(1):0:9, ' ', cosh(1):0:9, ' ', tanh(0.001):0:12, ' ', arcsinh(x):0:9);
  writeln(radtodeg(pi):0:6, ' ', degtorad(90):0:6, ' ', roundto(1234.567, -2):0:3);
  writeln(inrange(a, 1, 3), ' ', ensurerange(b, 0, 9), ' ', ifthen(a > b, 1, 2), samevalue(x, -2.5));
  divmod(17, 5, a, b); writeln(a, ' ', b);
  writeln(sum(data):0:1, ' ', mean(data):0:1, ' ', stddev(data):0:6, ' ', maxvalue(data):0:1);
  writeln(minintvalue([4, -1, 7]), ' ', isinfinite(infinity), ' ', isnan(nan), ' ', infinity > 1e308)
end.
=== stdout
-8 3 5000000000 2 3.0
-3 -2 2 10000000000 -11
1024.0 -15.625 3.000000 0.25
10 3.000000 4.000000 5.000000
1.557407725 0.523598776 3.141592654 -2.356194490
1.175201194 1.543080635 0.000999999667 -1.647231146
180.000000 1.570796 1234.570
TRUE 0 1TRUE
3 2
16.0 4.0 1.632993 6.0
-1 TRUE TRUE TRUE
