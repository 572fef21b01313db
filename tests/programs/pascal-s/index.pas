program index(output);
var a: array [1..3] of integer; n: integer;
begin for n := 1 to 4 do a[n] := n end.
=== flags
--dialect pascal-s
=== stderr contains
index 4 is outside 1..3
n = 4
=== status
70
