program overflow;
var i: integer;
begin
  i := maxint;
  writeln(i + 1)
end.
=== flags
--dialect svs --checks full
=== stderr contains
overflow_under_full_checks.pas:5
overflow
=== status
70
