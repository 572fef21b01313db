program reals;
var x, zero: real;
begin
  zero := 0;
  x := 1 / zero; writeln(isinf(x));
  {$N+}
  x := 1 / zero
end.
=== flags
--dialect svs --checks default
=== stdout
True
=== stderr contains
real_toggle.pas:7
=== status
70
