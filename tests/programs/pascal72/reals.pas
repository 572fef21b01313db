{ Each result is rounded to 48 bits. }
var step: real; bits: integer;
begin
  step := 1; bits := 0;
  while (1 + step) - 1 = step do begin step := step / 2; bits := bits + 1 end;
  write(bits:3, eol);
  write(sqrt(6.25):4:1, sin(0):4:1, cos(0):4:1, exp(1):7:4, ln(100):7:4, 4 * arctan(1):7:4, eol)
end.
=== flags
--dialect pascal72
=== stdout
 48
 2.5 0.0 1.0 2.7183 4.6052 3.1416
