program many(output);
var n: integer;
begin for n := 1 to 9 do writeln(n:1) end.
=== flags
--dialect pascal-s --max-lines 2
=== stdout
1
2
=== stderr contains
2 lines
n = 3
=== status
70
