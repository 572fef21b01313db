{ A loop that runs out leaves its variable undefined, and one that is left by a jump does not. }
program spentcontrolvariable(output);
label 1;
var i, n: integer;
begin
  for i := 1 to 5 do if i = 3 then goto 1;
1: n := i;
  for i := 1 to n do;
  n := i { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
spent-control-variable.pas:9:
variable `i` is undefined
=== status
70
