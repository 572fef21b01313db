program past(input, output);
var n: integer;
begin readln(n); read(n) end.
=== flags
--dialect pascal-s
=== stdin
1
=== stderr contains
end of
n = 1
=== status
70
