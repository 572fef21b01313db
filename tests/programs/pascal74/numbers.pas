program numbers(output);
var step: real; significantbits: integer;
begin
  step := 1; significantbits := 0;
  while (1 + step) - 1 = step do begin step := step / 2; significant := significant + 1 end;
  writeln(maxint:1, significantbits, (-significantbits) mod 5, round(2.5));
  writeln(9.87654321, true, 'x', -1.5:10, 1.25:6:2)
end.
=== flags
--dialect pascal74
=== stdout
281474976710655        48        -3         3
  9.8765432100000E+000      TRUEX -1.5E+000  1.25
