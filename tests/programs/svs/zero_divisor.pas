program divisor;
var i: integer;
begin
  i := 0;
  writeln(1 div i)
end.
=== flags
--dialect svs
=== stderr contains
zero_divisor.pas:5
zero
=== status
70
