{ A function must set its result on every path. }
program undefinedresult(output);
var n: integer;
function sign(x: integer): integer;
begin
  if x > 0 then sign := 1 else if x < 0 then sign := -1
end; { the error }
begin
  n := sign(4) + sign(0)
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-result.pas:7:
function `sign` ends without a result
=== status
70
