program functions;
type colour = (red, green, blue);
var x: real; d: double;
begin
  writeln(abs(-3), ' ', abs(-2.5):3:1, ' ', sqr(12), ' ', sqr(1.5):4:2);
  writeln(sin(1):7:5, ' ', cos(1):7:5, ' ', arctan(1):7:5, ' ', exp(1):7:5, ' ', ln(10):7:5);
  x := 2; d := 2;
  writeln(sqrt(x):14:12, ' ', sqrt(d):14:12, ' ', x / 3:14:12, ' ', d / 3:14:12);
  writeln(pwroften(0):3:1, ' ', pwroften(5):8:1, ' ', pwroften(38) = 1E38);
  writeln(trunc(2.9), ' ', trunc(-2.9), ' ', round(2.5), ' ', round(-2.5), ' ', round(1E6));
  writeln(ord('m'), ' ', chr(109), ' ', ord(blue), ' ', ord(3 > 2), ' ', ord4('m') * 1000);
  writeln(succ('a'), pred('z'), ' ', succ(red) = pred(blue), ' ', true, ' ', false)
end.
=== flags
--dialect svs
=== stdout
3 2.5 144 2.25
0.84147 0.54030 0.78540 2.71828 2.30259
1.414213538170 1.414213562373 0.666666686535 0.666666666667
1.0 100000.0 True
2 -2 3 -3 1000000
109 m 2 1 109000
by True True False
