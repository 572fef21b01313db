uses sysutils;

procedure show(x: double);
begin
  write(floattostr(x), ' ', floattostrf(x, ffFixed, 15, 2), ' ', floattostrf(x, ffNumber, 15, 1));
  write(' ', floattostrf(x, ffExponent, 4, 2), ' ', floattostrf(x, ffGeneral, 4, 0));
  writeln(' ', formatfloat('0.00', x), ' ', formatfloat('#,##0.0', x), ' ', formatfloat('000', x))
end;

var name: string; x: double;
begin
  show(0); show(1); show(-0.5); show(0.1); show(1234567.891); show(0.00001234); show(-0.000001);
  show(2 / 3); show(100);
  writeln(floattostr(1e15), ' ', floattostr(123456789012345.0), ' ', floattostr(-1.5e-20));
  name := 'Ada'; x := 1234.5678;
  writeln(formatfloat('0.0##', x), ' ', formatfloat('$#.0## each', 0.25));
  writeln(format('%d|%5d|%-5d|%.3d|%x|%%', [1, -2, 3, -4, 255]));
  writeln(format('%s|%6s|%-6s|%.2s|%s', [name, 'ab', name, name, 'c']));
  writeln(format('%f|%10.1f|%n|%.4e|%.6g', [x, x, x, x, x]));
  writeln(format('%1:s %0:s %s|%*d', ['a', 'b', 4, 7]))
end.
=== stdout
0 0.00 0.0 0.000E+00 0 0.00 0.0 000
1 1.00 1.0 1.000E+00 1 1.00 1.0 001
-0.5 -0.50 -0.5 -5.000E-01 -0.5 -0.50 -0.5 -001
0.1 0.10 0.1 1.000E-01 0.1 0.10 0.1 000
1234567.891 1234567.89 1,234,567.9 1.235E+06 1.235E6 1234567.89 1,234,567.9 1234568
0.00001234 0.00 0.0 1.234E-05 0.00001234 0.00 0.0 000
-1E-6 0.00 0.0 -1.000E-06 -1E-6 -0.00 -0.0 -000
0.666666666666667 0.67 0.7 6.667E-01 0.6667 0.67 0.7 001
100 100.00 100.0 1.000E+02 100 100.00 100.0 100
1E15 123456789012345 -1.5E-20
1234.568 $.25 each
1|   -2|3    |-004|FF|%
Ada|    ab|Ada   |Ad|c
1234.57|    1234.6|1,234.57|1.235E+003|1234.57
b a b|   7
