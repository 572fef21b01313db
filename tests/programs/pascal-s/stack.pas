program stack(output);
function deeper(n: integer): integer;
begin deeper := deeper(n + 1) div 2 - deeper(n) end;
begin writeln(deeper(0)) end.
=== flags
--dialect pascal-s
=== stderr contains
stack
=== status
70
