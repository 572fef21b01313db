program ranges;
var digit: 0..9; i: integer;
begin
  i := 12;
  {$R-} digit := i; (*$r+*)
  writeln(digit);
  digit := i
end.
=== flags
--dialect svs --checks default
=== stdout
12
=== stderr contains
range_toggle.pas:7
12
=== status
70
