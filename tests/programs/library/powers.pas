uses math;
var base: int64; exponent: byte;
begin
  base := 3; exponent := 39;
  writeln(base ** exponent, ' ', (-2) ** 3, ' ', 7 ** 0, ' ', 2 ** -2, ' ', 2.25 ** 0.5:0:2, ' ', 2 * 3 ** 2)
end.
=== stdout
4052555153018976267 -8 1 0 1.50 18
