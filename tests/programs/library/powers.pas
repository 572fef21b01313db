uses math;
var base: int64; exponent: byte;
begin
  base := 3; exponent := 39;
  writeln(arsinh(1):0:5, ' ', arcosh(2):0:5, ' ', artanh(0.5):0:5);
  writeln(base ** exponent, ' ', (-2) ** 3, ' ', 7 ** 0, ' ', 2 ** -2, ' ', 2.25 ** 0.5:0:2, ' ', 2 * 3 ** 2)
end.
=== stdout
0.88137 1.31696 0.54931
4052555153018976267 -8 1 0 1.50 18
