program powers;
begin
  writeln(pwroften(39))
end.
=== flags
--dialect svs
=== stderr contains
pwroften_range.pas:3
39
=== status
70
