program nocase(output);
var c: char;
begin c := 'b'; case c of 'a': ; 'c': end end.
=== flags
--dialect pascal-s
=== stderr contains
case
c = 'B'
=== status
70
