{ A global starts as 0, whatever its type says. }
var table: array [1..10] of integer; day: 1..10;
begin
  if paramcount > 0 then day := 3;
  table[day] := 1
end.
=== flags
--checks default
=== stderr contains
index 0 is outside 1..10
=== status
70
